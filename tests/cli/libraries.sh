#!/bin/sh
# SPDX-License-Identifier: MIT
# The libraries that are loaded at first use: when that is, and what happens without one.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

soname() {
	sed -n "s/^#define SONAME_$1 \"\(.*\)\"/\1/p" "$BUILD/generated/sonames.inc"
}

set_up() {
	[ -n "$(soname JANSSON)" ] || skip "the libraries are linked"
	for file in sensor.ted sensor.json sensor.xml; do
		tedsctl new 25 manufacturer_id=17 serial=56789 -o $file 2>/dev/null
	done
	printf '[left]\nteds = sensor.ted\ninput = iio:adc/voltage0\n' >channels.conf
	export TEDS_CHANNELS="$PWD/channels.conf"
	mkdir broken
}

# without LIBRARY OPERAND...: the loader finds an empty file under its name, and gives up.
without() {
	touch "broken/$(soname "$1")"
	shift
	run env LD_LIBRARY_PATH="$PWD/broken" tedsctl "$@"
}

# assert_needs LIBRARY OPERAND...
assert_needs() {
	without "$@"
	assert_status 1
	assert_contains "$err" "needs the library $(soname "$1")"
}

test_decoding_needs_none_of_them() {
	for library in LIBUDEV LIBXML JANSSON INIH; do
		without $library decode sensor.ted
		assert_status 0
		assert_contains "$out" 56789
	done
}

test_the_shared_library_is_linked_to_none_of_them() {
	[ -e "$BUILD/libteds.so" ] || skip "it is not built"
	for library in LIBUDEV LIBXML JANSSON INIH; do
		assert_lacks "$(readelf -d "$BUILD/libteds.so")" "[$(soname $library)]"
	done
}

test_a_missing_library_is_named() {
	assert_needs LIBXML decode sensor.xml
	assert_needs JANSSON decode sensor.json
	assert_needs JANSSON decode sensor.ted --format json
	assert_needs INIH get left serial
}

test_a_file_stays_as_it_is_without_its_library() {
	cp sensor.json before.json
	assert_needs JANSSON encode sensor.ted -o sensor.json
	cmp sensor.json before.json
}

test_a_library_that_lacks_a_function_is_refused() {
	echo 'void json_array_get(void) {}' | cc -shared -fPIC -x c -o "broken/$(soname JANSSON)" -
	assert_needs JANSSON decode sensor.json
	assert_contains "$err" json_array_size
}

run_tests
