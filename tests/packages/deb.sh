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
	cp "$BUILD"/deb/python3-teds_*.deb "$TOP/tests/python/use-installed.py" .
	in_scratch_root '
		dpkg --force-unsafe-io --no-triggers -i ./*.deb >&2
		ldconfig
		./use-installed
		python3 use-installed.py
		getent group teds | cut -d : -f 1
		grep -q /usr/lib/udev/teds-hotplug /lib/udev/rules.d/60-teds.rules
		test -x /usr/lib/udev/teds-hotplug
		dpkg --no-triggers --purge python3-teds tedsctl libteds-dev libteds0 >&2
		ls -d /usr/bin/teds* /usr/share/teds /etc/teds /usr/lib/*/libteds* 2>/dev/null || :'
	assert_equal "$(echo "$out" | xargs)" '100.0 100.0 100.0 100.0 teds'
}

fetch_dkms() {
	unpack "$(dpkg --print-architecture)" dkms .
}

# build_with_dkms [FILE]: with an error planted in FILE. Prints each module and its description.
# DKMS only builds: the modules are never installed, and the guest tests load the same source.
build_with_dkms() {
	kernel=$("$TOP/tools/vm/get-kernel" amd64 6.1)
	release=$(ls "$kernel/root/lib/modules")
	cp -R "$(cached dkms fetch_dkms)" dkms
	cp "$BUILD"/deb/teds-dkms_*.deb teds.deb
	version=$(dpkg-deb --field teds.deb Version)
	in_scratch_root "
		cp -R dkms/etc dkms/usr dkms/var / 2>/dev/null || :
		dpkg-deb --extract teds.deb /
		${1:+sed -i '1i #error planted' /usr/src/teds-$version/$1}
		echo sign_file=/bin/true mok_signing_key=/dev/null >>/etc/dkms/framework.conf
		KCFLAGS=-g0 dkms build teds/$version -j 1 -k $release --kernelsourcedir $kernel/build >&2 ||
			{ echo failed && cat /var/lib/dkms/teds/$version/build/make.log && exit; }
		cd /var/lib/dkms/teds/$version/$release/*/module
		for module in *; do echo \$module \$(modinfo -d ./\$module); done"
}

assert_every_module_was_built() {
	assert_equal "$(echo "$out" | cut -d ' ' -f 1 | xargs)" \
		'w1_mmi.ko w1_mmi_attach.ko w1_mmi_gpio.ko w1_mmi_sim.ko'
}

test_dkms_builds_every_module_from_its_package() {
	build_with_dkms
	assert_contains "$(dpkg-deb --field teds.deb Depends)" dkms
	assert_every_module_was_built
	assert_equal "$(echo "$out" | grep Stand-in)" ''
}

test_dkms_survives_a_simulator_that_does_not_build() {
	build_with_dkms sim/control.c
	assert_every_module_was_built
	assert_contains "$out" 'w1_mmi_sim.ko Stand-in'
}

test_dkms_fails_with_a_driver_that_does_not_build() {
	build_with_dkms w1_mmi.h
	assert_equal "${out%%[!a-z]*}" failed
	assert_contains "$out" '#error planted'
}

run_tests
