#!/bin/sh
# SPDX-License-Identifier: MIT
# $TOOL, another build of tedsctl with its emulator if it needs one, against this machine's own.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

# shellcheck disable=SC2086 # a list of words
other() { $TOOL "$@"; }

assert_same() {
	tedsctl "$@" >expected
	other "$@" >actual
	diff expected actual
}

test_it_encodes_and_decodes_alike() {
	set -- 25 manufacturer_id=17 serial=56789 Sens@Ref=100mV/g CalDate=2040-02-29 user_text=left
	assert_same new "$@" --format pages
	mv actual sensor.bin
	assert_same decode sensor.bin
	assert_near "$(other get sensor.bin Sens@Ref --unit mV/g)" 100 0.02
}

test_it_scales_alike() {
	other new 33 MinPhysVal=0 MaxPhysVal=500 MinElecVal=0 MaxElecVal=0.002 -o cell.ted
	assert_same config cell.ted
	assert_near "$(echo 0.001 | other scale cell.ted | tail -n 1)" 250 0.001
}

test_it_notices_damage() {
	tedsctl new 25 manufacturer_id=17 --format pages -o sensor.bin
	printf x | dd of=sensor.bin bs=1 seek=12 conv=notrunc
	run other decode sensor.bin
	assert_status 3
}

run_tests
