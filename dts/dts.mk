# SPDX-License-Identifier: MIT
# The device-tree overlays, and the check of them and of the bindings.

OVERLAYS := $(patsubst %.dts,$(BUILD)/%.dtbo,$(wildcard dts/*.dts))

.PHONY: overlays check-dts

overlays: $(OVERLAYS) ## compile the device-tree overlays into build/dts

# dtc takes the Raspberry Pi's dormant fragments for devices that lack a reg property.
$(BUILD)/dts/%.dtbo: dts/%.dts
	$(call say,DTC)
	@mkdir -p $(@D)
	$(Q)dtc -Wno-unit_address_vs_reg -@ -I dts -O dtb -o $@ $<

check-dts: ## check the bindings, and the overlays against them
	$(Q)tools/ensure-packages dts
	$(Q)$(MAKE) --no-print-directory overlays
	$(Q)TOP=$(CURDIR) BUILD=$(abspath $(BUILD)) sh tests/dts/bindings.sh
