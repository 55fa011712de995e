#!/bin/sh
# SPDX-License-Identifier: MIT
# Power cuts all through a write, and flipped bits, for the three common chips. The counts are printed.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh
# shellcheck source=tests/sensors.sh
. /tests/sensors.sh

CHIPS=${CHIPS:-DS2430A DS2431 DS2433}
READS=${READS:-400}
exec 4>&1

# prepare CHIP TEXT_LENGTH: two TEDS whose calibration and every page of text differ.
prepare() {
	make_teds "/tmp/$1-old" "$1" "user_text=$(text "$2" old)"
	make_teds "/tmp/$1-new" "$1" "user_text=$(text "$2" new)" Sens@Ref=50mV/g CalDate=2026-03-01
}
prepare DS2430A 15 && prepare DS2431 110 && prepare DS2433 110 || exit 1

tear_down() {
	remove_ports
}

# endure CHIP FAULT NUMBER ARGUMENT: sets $counts.
endure() {
	port=$(teds-sim add-port --class 1)
	urn=$(teds-sim plug "$port" "$1" "/tmp/$1-old.bin")
	udevadm settle
	# Nothing here needs udev, whose helper would run after every copy.
	udevadm control --exit 2>/dev/null || true
	counts=$(TEDS_STATE_DIR=$PWD/state wire-faults "$port" "$urn" "/tmp/$1-old.bin" "$2" "$3" "$4")
	echo "$1 $2 $3: $(echo "$counts" | xargs)" >&4
}

count() {
	echo "$counts" | value_of "$1"
}

# sweep CHIP FAULT STEP
sweep() {
	endure "$@" "/tmp/$1-new.bin"
	assert_equal "$(count wrong) $(count failed)" "0 0"
	assert_equal "$(count restored)" "$(count total)"
}

test_a_cut_at_any_slot_never_gives_a_mix_and_restore_recovers() {
	for chip in $CHIPS; do
		sweep "$chip" cut-after "${CUT_STEP:-401}"
		assert_equal "$(count wrong_elsewhere)" 0
		assert_between "$(count old)" 1 99999
		assert_between "$(count new)" 1 99999
	done
}

test_a_cut_after_every_copy_never_gives_a_mix_and_restore_recovers() {
	for expected in "DS2430A 1" "DS2431 16" "DS2433 5"; do
		sweep "${expected% *}" cut-after-copies 1
		assert_equal "$(count wrong_elsewhere) $(count new)" "0 1"
		assert_equal "$(count total)" "${expected#* }"
	done
}

test_a_cut_inside_every_copy_never_gives_a_mix_and_restore_recovers() {
	for chip in $CHIPS; do
		sweep "$chip" tear-copy 1
		assert_between "$(count damaged)" 1 "$(count total)"
	done
}

test_one_flipped_bit_in_a_thousand_gives_no_wrong_data() {
	for chip in $CHIPS; do
		endure "$chip" flip 1000000 "$READS"
		assert_equal "$(($(count old) + $(count failed)))" "$READS"
		assert_between "$(sim_stat "$port" flips)" $((READS / 2)) 999999
	done
}

test_one_flipped_bit_in_a_hundred_thousand_fails_no_read() {
	for chip in $CHIPS; do
		endure "$chip" flip 10000 "$READS"
		assert_equal "$(count old)" "$READS"
		assert_between "$(sim_stat "$port" flips)" 1 999
	done
}

run_tests
