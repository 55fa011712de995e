# SPDX-License-Identifier: MIT
# Debian packages. debian/ must be at the top of its tree, so they are built in a copy.

DEB := $(BUILD)/deb
DEB_SOURCE := $(DEB)/libteds-$(VERSION)
DEB_DATE = $(or $(shell git log -1 --format=%cD 2>/dev/null),$(shell date -R))

.PHONY: deb

deb: ## build the Debian packages into build/deb
	$(Q)tools/ensure-packages build deb
	$(Q)rm -rf $(DEB) && mkdir -p $(DEB_SOURCE)
	$(Q)cp -R $(wildcard Makefile LICENSE README.md) Documentation dts kernel lib tests tools udev \
		tools/packaging/debian $(DEB_SOURCE)
	$(Q)sed 's/@VERSION@/$(VERSION)/g; s/@DATE@/$(DEB_DATE)/' tools/packaging/debian/changelog.in \
		>$(DEB_SOURCE)/debian/changelog
	$(Q)cd $(DEB_SOURCE) && env -u MAKEFLAGS -u MAKELEVEL -u BUILD \
		dpkg-buildpackage --build=binary --no-sign --no-pre-clean >../log 2>&1 || \
		{ tail -n 40 ../log >&2; exit 1; }
	$(Q)ls $(DEB)/*.deb
