# SPDX-License-Identifier: MIT
# Lets the test stand between the GPIO link and the kernel, and keep the clock.

$(BUILD)/tests/unit/stim/gpio: private ALL_LDFLAGS += \
	$(foreach name,ioctl ppoll clock_gettime,-Wl,--wrap=$(name))

.PHONY: check-stim-gpio
check-stim-gpio: $(BUILD)/tests/unit/stim/gpio ## try the STIM link on gpio-sim, in the debug kernel
	$(Q)$(VM) --kernel debug --real-time --add $<:/usr/bin/stim-gpio \
		--add $$(ldd $< | awk '/libsubunit/ { print $$3 ":/usr/lib/" $$1 }') tests/guest/kernels/stim-gpio.sh
