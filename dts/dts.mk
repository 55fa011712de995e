# SPDX-License-Identifier: MIT
# The device-tree overlays, and the check of them and of the bindings.

OVERLAYS := $(patsubst %.dts,$(BUILD)/%.dtbo,$(wildcard dts/*.dts))
OVERLAYS += $(subst /teds-rpi-,/teds-rpi5-,$(filter $(BUILD)/dts/teds-rpi-%,$(OVERLAYS)))

.PHONY: overlays check-dts

overlays: $(OVERLAYS) ## compile the device-tree overlays into build/dts

# dtc takes the Raspberry Pi's dormant fragments for devices that lack a reg property.
COMPILE_OVERLAY = dtc -Wno-unit_address_vs_reg -@ -I dts -O dtb -o $@

$(BUILD)/dts/%.dtbo: dts/%.dts
	$(call say,DTC)
	@mkdir -p $(@D)
	$(Q)$(COMPILE_OVERLAY) $<

$(BUILD)/dts/teds-carrier-8ch-adc.dtbo: dts/teds-carrier-8ch.dts

# On a Raspberry Pi 5, mainline's tree knows the header's pins as rp1_gpio only.
$(BUILD)/dts/teds-rpi5-%.dtbo: dts/teds-rpi-%.dts
	$(call say,DTC)
	@mkdir -p $(@D)
	$(Q)sed 's/&gpio /\&rp1_gpio /; s/bcm2835/bcm2712/' $< | $(COMPILE_OVERLAY)

check-dts: ## check the bindings, and the overlays against them
	$(Q)tools/ensure-packages dts
	$(Q)$(MAKE) --no-print-directory overlays
	$(Q)TOP=$(CURDIR) BUILD=$(abspath $(BUILD)) sh tests/dts/bindings.sh
