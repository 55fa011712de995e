# SPDX-License-Identifier: MIT
# make demo.

.PHONY: demo

demo: ## list, read, rewrite and measure simulated sensors in a guest, installing what that needs
	$(Q)tools/ensure-packages build guest
	$(Q)$(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc)) all
	$(Q)BUILD=$(BUILD) tools/teds-vm tools/vm/demo
