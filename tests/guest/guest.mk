# SPDX-License-Identifier: MIT
# The kernel modules, the guests that load them, and the tests that run there.
# A guest is named ARCH-SERIES, such as amd64-6.1; see teds-vm(1).

GUEST := $(BUILD)/guest
KERNEL_SOURCES := $(shell find kernel -name '*.[ch]' -o -name Kbuild)
GUEST_FILES := tools/vm/pack $(shell find tools/vm/root -type f)
GUEST_TESTS ?= $(wildcard tests/guest/*.sh)

guest_arch = $(firstword $(subst -, ,$1))
guest_kernel = $$(tools/vm/get-kernel $(subst -, ,$1))
guest_tools.arm64 := ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-
guest_tools.amd64 := ARCH=x86 CROSS_COMPILE=

.PHONY: modules check-guest check-modules

# For KDIR, else for the running kernel, else for the guest's.
KDIR ?= $(wildcard /lib/modules/$(shell uname -r)/build)
modules:
	tools/vm/build-modules "$(or $(KDIR),$(call guest_kernel,amd64-6.1)/build)" $(BUILD)/modules \
		$(if $(ARCH),ARCH=$(ARCH)) $(if $(CROSS_COMPILE),CROSS_COMPILE=$(CROSS_COMPILE))

.PRECIOUS: $(GUEST)/%/modules.stamp
$(GUEST)/%/modules.stamp: $(KERNEL_SOURCES)
	kernel=$(call guest_kernel,$*) && tools/vm/build-modules "$$kernel/build" $(@D)/modules \
		$(guest_tools.$(call guest_arch,$*)) W=1 KCFLAGS='-Werror -g0'
	touch $@

$(GUEST)/stage-amd64.stamp: $(BUILD)/tedsctl $(wildcard tools/teds-sim)
	rm -rf $(basename $@)
	install -D -t $(basename $@)/usr/bin $^
	touch $@

pack_guest = kernel=$(call guest_kernel,$(notdir $(@D))) && \
	tools/vm/pack $1 "$$kernel" $(@D)/modules $(GUEST)/stage-$1 >$@.new && mv $@.new $@

$(GUEST)/amd64-%/initramfs: $(GUEST)/amd64-%/modules.stamp $(GUEST)/stage-amd64.stamp $(GUEST_FILES)
	$(call pack_guest,amd64)

check-guest:
	BUILD=$(BUILD) SAMPLES=$(SAMPLES) tests/guest/run $(GUEST_TESTS)
