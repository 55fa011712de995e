#!/bin/sh
# SPDX-License-Identifier: MIT
# "make install" and "make uninstall" from a fresh clone, which is built once for all tests.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

clone=$BUILD/clone
prefix=$BUILD/clone-prefix
rm -rf "$clone" "$prefix"
trap 'rm -rf "$clone" "$prefix"' EXIT

in_clone() {
	env -u MAKEFLAGS -u BUILD make -s -C "$clone" CFLAGS=-O0 PREFIX="$prefix" \
		SYSCONFDIR="$prefix/etc" "$@" >/dev/null
}

# Staged and then moved, as a package is: without DESTDIR, root would also run ldconfig.
set_up() {
	[ -e "$TOP/.git" ] || skip "this is not a git checkout"
	[ -d "$clone" ] || git clone -q "file://$TOP" "$clone"
	umask 077
	in_clone install DESTDIR="$scratch/staged here"
	rm -rf "$prefix"
	cp -a "staged here$prefix" "$prefix"
	PATH=$prefix/bin:/usr/bin:/bin
}

test_the_tool_and_a_program_work_without_the_clone() {
	mv "$clone" away
	run env PKG_CONFIG_PATH="$prefix/lib/pkgconfig" LD_LIBRARY_PATH="$prefix/lib" \
		"$TOP/tests/packages/use-installed"
	mv away "$clone"
	assert_status 0
	assert_equal "$(echo "$out" | xargs)" '100.0 100.0 100.0'
}

test_everything_is_installed_for_everyone_to_read() {
	cd "$prefix"
	ls bin/teds-sim lib/udev/rules.d/60-teds.rules lib/udev/teds-hotplug share/teds/teds.xsd \
		share/teds/devices/devices.xml share/teds/overlays/teds-rpi-class1.dtbo
	assert_equal "$(find . ! -type l ! -perm -o+r)" ''
}

test_each_command_has_a_man_page() {
	commands=$(tedsctl --help | sed -n 's/^  \([a-z]*\) .*/tedsctl-\1/p')
	assert_contains "$commands" tedsctl-decode
	for page in tedsctl $commands; do grep -q '^\.SH NAME' "$prefix/share/man/man1/$page.1"; done
}

test_templates_are_found_in_the_installed_folders() {
	tedsctl template seal "$TOP/tests/fuzz/seeds/every-type.tdl" \
		-o "$prefix/share/teds/templates/probe.tdl"
	echo '0x0011, A local name' >"$prefix/etc/teds/templates/makers.xdl"
	assert_contains "$(tedsctl new 17/3 manufacturer_id=17 --format text)" 'A local name'
}

# complete_words WORD...: what bash offers for the last.
complete_words() {
	bash -c '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _tedsctl "$1"
		echo "${COMPREPLY[*]}"' "$prefix/share/bash-completion/completions/tedsctl" tedsctl "$@"
}

test_bash_completes_commands_options_and_choices() {
	assert_equal "$(complete_words dec)" decode
	assert_equal "$(complete_words write --l)" --lock-otp
	assert_equal "$(complete_words write --access '')" 'usr cal id'
	assert_equal "$(complete_words decode -f j)" json
	assert_equal "$(complete_words decode --input p)" pages
	assert_equal "$(complete_words scale --curve '')" 'percent absolute hbm'
	assert_equal "$(complete_words decode -o '')" ''
	assert_equal "$(complete_words nonsense --)" ''
}

test_uninstalling_leaves_only_the_users_own_files() {
	touch "staged here$prefix/etc/teds/templates/mine.tdl"
	in_clone uninstall DESTDIR="$scratch/staged here"
	cd "staged here$prefix"
	assert_equal "$(find . ! -type d)" ./etc/teds/templates/mine.tdl
	assert_equal "$(find share include -name '*teds*')" ''
}

test_building_leaves_the_clone_clean() {
	assert_equal "$(git -C "$clone" status --porcelain --ignored)" '!! build/'
}

run_tests
