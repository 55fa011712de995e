# SPDX-License-Identifier: MIT
# Every test. Separate runs of make must not build the same files at once, so whatever the tests
# share is built first, in a stage of its own.

CHECK_PACKAGES := test guest guest-arm64 dts lint sanitizers cross deb abi systemd witnesses circuits \
	python browser

# The longest come first, so that both cores are busy to the end.
CHECKS := check-sanitizers $(GUEST_RUNS) check-cross check-packages check-small check-threads \
	check-vm check-systemd check-fuzz check-dts check-abi check-faults check-captures \
	check-page check-service \
	check-trace check-owfs check-iio check-circuits check-layout check-unit check-cli lint
CHECKS += check-pip guest-python check-python

.PHONY: check check-ready check-all check-quick check-host-ready check-host

check: ## install what is missing, build, and run every test (JOBS at a time, default 3)
	$(Q)+BUILD=$(BUILD) MAKE='$(MAKE)' tests/check check-ready check-all $(CHECK_PACKAGES)

check-quick: ## the same, but only the unit and command-line tests
	$(Q)+BUILD=$(BUILD) MAKE='$(MAKE)' tests/check check-host-ready check-host test

# The kernels of the guests: both series, and both architectures.
check-ready: $(GUEST)/amd64-6.1/modules.stamp $(GUEST)/arm64-6.12/modules.stamp
check-ready: $(BUILD)/seeds.stamp overlays man $(UNIT_PROGRAMS) all

check-all: $(CHECKS)

check-host-ready: $(UNIT_PROGRAMS)
check-host: check-cli check-unit
