#!/bin/sh
# SPDX-License-Identifier: MIT
# The library against the recorded ABI, and the comparison against changes that it must notice.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

abi=$TOP/tests/abi/abi

# compare LIB: sets $status to 0 if it is compatible. The flags are enums that no function names,
# so those types are compared too; new ones are no harm.
compare() {
	[ "$(getconf LONG_BIT)" = 64 ] || skip "the ABI is recorded for 64-bit machines"
	"$abi" dump "$1" >now.abi
	run abidiff --no-added-syms "$TOP/tests/abi/libteds.abi" now.abi
	[ "$status" -eq 0 ] || return 0
	run abidiff --no-added-syms --non-reachable-types "$TOP/tests/abi/libteds.abi" now.abi
	[ "$status" -eq 0 ] || assert_contains "$out" 'Unreachable types summary'
	case $out in
	*'Unreachable types summary: 0 removed, 0 changed'*) status=0 ;;
	esac
}

# edit FILE SED: in a copy of lib/.
edit() {
	[ -d lib ] || { mkdir lib && (cd "$TOP/lib" && cp -R include lib.mk libteds.sym "$OLDPWD/lib"); }
	sed -i "$2" "lib/$1"
	if cmp -s "lib/$1" "$TOP/lib/$1"; then fail "'$2' changes nothing in $1"; fi
}

# assert_noticed FILE SED PART
assert_noticed() {
	edit "$1" "$2"
	compare lib
	[ "$status" -ge 4 ] || fail "the change went unnoticed"
	assert_contains "$out" "$3"
}

test_the_library_is_compatible_with_the_recorded_abi() {
	compare "$TOP/lib"
	assert_status 0
}

test_exactly_the_declared_functions_are_exported() {
	"$abi" declared "$TOP/lib" >expected
	"$abi" exported "$BUILD/libteds.so" | diff expected - || fail "run 'make update-abi'"
	assert_contains "$(readelf -d "$BUILD/libteds.so")" '[libteds.so.0]'
}

test_the_static_library_keeps_its_other_names_to_itself() {
	"$abi" declared "$TOP/lib" >expected
	nm -g --defined-only "$BUILD/libteds.a" | awk 'NF == 3 { print $3 }' | LC_ALL=C sort |
		diff expected -
}

test_additions_pass() {
	edit include/teds/codec.h 's/^\tTEDS_ENCODE_HEX.*/&\nTEDS_ENCODE_NEW = 1 << 20,/'
	edit include/teds/field.h 's/^\tTEDS_STYLE_DISPLAY.*/&\nTEDS_STYLE_NEW = 100,/'
	edit include/teds/base.h 's/^TEDS_END_DECLS/enum teds_new { NEW }; TEDS_API int teds_new(void);/'
	"$abi" add-symbols lib
	compare lib
	assert_status 0
	grep -q "function-decl name='teds_new'" now.abi
}

test_a_removed_function_is_noticed() {
	assert_noticed libteds.sym '/teds_decode_file;/d' teds_decode_file
}

test_a_renumbered_status_is_noticed() {
	assert_noticed include/teds/error.h 's/^\tTEDS_ERR_DAMAGED,/TEDS_ERR_NEW, &/' TEDS_ERR_DAMAGED
}

test_a_renumbered_flag_is_noticed() {
	assert_noticed include/teds/codec.h 's/HEX = 1 << 0/HEX = 1 << 20/' TEDS_ENCODE_HEX
}

test_a_changed_public_structure_is_noticed() {
	assert_noticed include/teds/document.h 's/uint32_t serial/uint64_t serial/' teds_basic
}

test_a_new_parameter_is_noticed() {
	assert_noticed include/teds/base.h 's/teds_version(void)/teds_version(int part)/' teds_version
}

run_tests
