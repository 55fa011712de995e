#!/bin/sh
# SPDX-License-Identifier: MIT
# The packages of "make deb", installed by dpkg into a root that vanishes afterwards.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tools/vm/cache.sh
. "$TOP/tools/vm/cache.sh"

in_scratch_root() {
	run env READABLE="$cache" "$TOP/tests/packages/in-scratch-root" "$1"
	[ "$status" -ne 77 ] || skip "this needs root, and an overlay in a mount namespace"
	assert_status 0
}

test_the_packages_install_work_and_purge() {
	cp "$BUILD"/deb/libteds*.deb "$BUILD"/deb/tedsctl_*.deb "$TOP/tests/packages/use-installed" .
	in_scratch_root '
		dpkg --force-unsafe-io --no-triggers -i ./*.deb >&2
		ldconfig
		./use-installed
		getent group teds | cut -d : -f 1
		grep -q /usr/lib/udev/teds-hotplug /lib/udev/rules.d/60-teds.rules
		test -x /usr/lib/udev/teds-hotplug
		dpkg --no-triggers --purge tedsctl libteds-dev libteds0 >&2
		ls -d /usr/bin/teds* /usr/share/teds /etc/teds /usr/lib/*/libteds* 2>/dev/null || :'
	assert_equal "$(echo "$out" | xargs)" '100.0 100.0 100.0 teds'
}

fetch_dkms() {
	unpack "$(dpkg --print-architecture)" dkms .
}

# DKMS only builds: the modules are never installed, and the guest tests load the same source.
test_dkms_builds_every_module_from_its_package() {
	kernel=$("$TOP/tools/vm/get-kernel" amd64 6.1)
	release=$(ls "$kernel/root/lib/modules")
	cp -R "$(cached dkms fetch_dkms)" dkms
	cp "$BUILD"/deb/teds-dkms_*.deb teds.deb
	assert_contains "$(dpkg-deb --field teds.deb Depends)" dkms
	in_scratch_root "
		cp -R dkms/etc dkms/usr dkms/var / 2>/dev/null || :
		dpkg-deb --extract teds.deb /
		echo sign_file=/bin/true mok_signing_key=/dev/null >>/etc/dkms/framework.conf
		KCFLAGS=-g0 dkms build teds/$(dpkg-deb --field teds.deb Version) -j 1 -k $release \
			--kernelsourcedir $kernel/build >&2
		cd /var/lib/dkms/teds/*/$release/*/module && ls"
	assert_equal "$(echo "$out" | LC_ALL=C sort | xargs)" \
		'w1_mmi.ko w1_mmi_attach.ko w1_mmi_gpio.ko w1_mmi_sim.ko'
}

run_tests
