# SPDX-License-Identifier: MIT
# Other machines, under qemu-user, and the small build.

SMALL := $(BUILD)/small
CROSS_RUNS := cross-s390x cross-armhf

triplet_s390x := s390x-linux-gnu
triplet_armhf := arm-linux-gnueabihf
emulator_s390x := qemu-s390x
emulator_armhf := qemu-arm

.PHONY: check-cross cross-arm64 $(CROSS_RUNS) check-small small-build

check-cross: $(CROSS_RUNS) cross-arm64 ## build for ARM and a big-endian machine, and test there

# Static, because the emulator starts such a program sooner. XML would need ICU and C++ too.
$(CROSS_RUNS): cross-%:
	$(Q)tools/ensure-packages build cross
	$(Q)root=$$(tests/cross/get-libraries $*) && export CK_FORK=no SLOW_BUILD=1 \
		PKG_CONFIG_SYSROOT_DIR=$$root PKG_CONFIG_LIBDIR=$$root/usr/lib/$(triplet_$*)/pkgconfig && \
	$(MAKE) --no-print-directory BUILD=$(BUILD)/$@ CROSS_COMPILE=$(triplet_$*)- \
		CC=$(triplet_$*)-gcc PKG_CONFIG='pkg-config --static' UDEV=0 XML=0 CFLAGS=-O0 \
		INI=0 LDFLAGS=-static EMULATOR=$(emulator_$*) $(BUILD)/$@/tedsctl check-unit
	$(Q)$(TEST_ENVIRONMENT) TOOL='$(emulator_$*) $(abspath $(BUILD))/$@/tedsctl' \
		sh tests/cross/same-results.sh

# The arm64 guest's build.
cross-arm64:
	$(Q)tools/ensure-packages build cross
	$(Q)mkdir -p $(GUEST) && flock $(GUEST)/lock $(FRESH_MAKE) BUILD=$(BUILD) $(GUEST)/arm64/tedsctl
	$(Q)$(TEST_ENVIRONMENT) TOOL='qemu-aarch64 $(abspath $(GUEST))/arm64/tedsctl' \
		sh tests/cross/same-results.sh

$(CROSS_RUNS) cross-arm64: $(BUILD)/tedsctl

small-build:
	$(Q)$(MAKE) --no-print-directory BUILD=$(SMALL) UDEV=0 XML=0 JSON=0 \
		$(SMALL)/tedsctl $(SMALL)/libteds.so.$(VERSION)

check-small: small-build $(BUILD)/tedsctl ## build with UDEV=0 XML=0 JSON=0, and try the result
	$(Q)$(TEST_ENVIRONMENT) TOOL=$(abspath $(SMALL))/tedsctl sh tests/cross/same-results.sh
	$(Q)$(TEST_ENVIRONMENT) sh tests/cross/small.sh
