# SPDX-License-Identifier: GPL-2.0
# Builds the modules into $(MODULE_DIR). Kbuild writes beside its sources, so it is given a tree
# of links to them. ARCH, CROSS_COMPILE, W and C pass through to it.

# Without headers for the running kernel, as in a container, take the newest that are installed.
KDIR ?= $(firstword $(wildcard /lib/modules/$(shell uname -r)/build) \
	$(shell ls -dvr /lib/modules/*/build 2>/dev/null))
BUILD ?= ../build
MODULE_DIR ?= $(BUILD)/kernel

# No BTF is made, so pahole is not needed, and Kbuild need not warn about its version.
KBUILD = $(MAKE) -C $(KDIR) M=$(abspath $(MODULE_DIR)) CONFIG_DEBUG_INFO_BTF_MODULES= \
	PAHOLE_VERSION='$$(CONFIG_PAHOLE_VERSION)'

.PHONY: modules modules_install links clean

modules: links
	+$(KBUILD) modules

modules_install: modules
	+$(KBUILD) INSTALL_MOD_PATH=$(DESTDIR) modules_install

links:
	@test -f "$(KDIR)/Makefile" || \
		{ echo "No kernel headers at '$(KDIR)': install them, or set KDIR." >&2; exit 1; }
	@mkdir -p $(MODULE_DIR)
	@find $(MODULE_DIR) -xtype l -delete
	@cp -rsf $(addprefix $(CURDIR)/,$(filter-out Makefile,$(wildcard *))) $(MODULE_DIR)

clean:
	rm -rf $(MODULE_DIR)
