#!/bin/sh
# SPDX-License-Identifier: MIT
# A chip from the factory need not be blank.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh
# shellcheck source=tests/sensors.sh
. /tests/sensors.sh

# assert_programmable CHIP SIZE: nothing tells its bytes from a damaged TEDS, which ID access guards.
assert_programmable() {
	add_port --class 1
	plug_pattern "$1" "$2"
	make_teds new "$1"
	assert_fails "a new chip that is not blank" tedsctl write "$port" new.json
	assert_memory image

	tedsctl write "$port" new.json --access id >/dev/null
	assert_memory new.bin
	echo 1 >"$P/rescan"
	run tedsctl diff "$port" new.json
	assert_status 0
	assert_equal "$out$err" ""
}

test_a_ds2431_full_of_random_bytes_takes_a_teds() {
	assert_programmable DS2431 128
}

test_a_ds28ec20_full_of_random_bytes_takes_a_teds() {
	assert_programmable DS28EC20 2560
}

run_tests
