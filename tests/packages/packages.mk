# SPDX-License-Identifier: MIT
# What users install. Nothing reaches this machine's own folders.

.PHONY: check-packages check-clone check-deb

check-packages: check-deb check-clone ## install the packages, and a clone, in scratch roots

check-clone:
	$(Q)tools/ensure-packages build dts
	$(Q)$(TEST_ENVIRONMENT) sh tests/packages/clone.sh

check-deb: export DEB_BUILD_OPTIONS = noopt noautodbgsym parallel=1
check-deb: deb
	$(Q)tools/ensure-packages guest
	$(Q)$(TEST_ENVIRONMENT) sh tests/packages/deb.sh
