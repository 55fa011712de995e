#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl on the real driver and simulated chips.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh
# shellcheck source=tests/sensors.sh
. /tests/sensors.sh

(
	cd /tmp
	make_teds old DS2431 "user_text=$(text 70 old)"
	make_teds new DS2431 Sens@Ref=50mV/g "user_text=$(text 70 new)"
	make_teds other DS2431 serial=1002
	make_teds small DS2430A
) || exit 1

set_up() {
	export TEDS_STATE_DIR="$PWD/state"
	cp /tmp/*.json /tmp/*.bin .
}

tear_down() {
	remove_ports
}

# connect CLASS CHIP IMAGE [OPTION...]: sets $port and $urn.
connect() {
	class=$1 chip=$2 image=$3
	shift 3
	port=$(teds-sim add-port --class "$class" "$@")
	urn=$(teds-sim plug "$port" "$chip" ${image:+"$image"})
	udevadm settle
	teds-sim clear-stats "$port"
}

assert_holds() {
	teds-sim dump "$port" "$urn" | cmp - "$1"
}

assert_fails_with() {
	assert_status 1
	assert_contains "$err" "$1"
}

test_makers_dumps_read_back_with_their_stated_values() {
	need_samples
	xxd -r -p "$SAMPLES/vendors/metra-ds2430a.hex" >metra.bin
	connect 1 DS2430A metra.bin
	tedsctl read "$port" --format json >got.json
	assert_equal "$(jq -c '.basic | [.manufacturer_id, .model, .version_letter, .version_number, .serial]' got.json)" '[61,70,"A",2,514]'
	assert_near "$(tedsctl get "$port" Sens@Ref --unit 'mV/(m/s²)')" 1.395 0.0005
	assert_near "$(tedsctl get "$port" TF_HP_S)" 0.295 0.001
	assert_equal "$(tedsctl get "$port" CalDate)" 2008-06-23
	assert_equal "$(tedsctl get "$port" CalInitials)" BUR
	tedsctl read "$port" --format ds2430a | cmp - metra.bin

	xxd -r -p "$SAMPLES/vendors/pcb-ds2430a.hex" >pcb.bin
	connect 1 DS2430A pcb.bin
	assert_equal "$(tedsctl read "$port" --format json | jq '.templates[0].id')" 25

	connect 2 DS2431 "$SAMPLES/dewetron/ds2431-pages.bin"
	assert_equal "$(tedsctl read "$port" --format json | jq -c '[.basic.manufacturer_id, .basic.model, .templates[0].id]')" '[31,393,33]'
	assert_equal "$(tedsctl get "$port" BridgeType)" Half
	assert_near "$(tedsctl get "$port" SensorImped)" 40 0.05
	assert_near "$(tedsctl get "$port" ExciteAmplNom)" 2.5 0.05
}

test_looking_never_switches_and_reading_switches_once() {
	connect 1 DS2431 old.bin
	for format in text json csv; do assert_contains "$(tedsctl list --format $format)" 1001; done
	tedsctl read --cached
	cat "$MMI/$port"/* "$MMI/$port:$urn"/* >/dev/null 2>&1 || true
	assert_equal "$(sim_stat "$port" switches) $(sim_stat "$port" slots)" "0 0"
	tedsctl read
	assert_equal "$(sim_stat "$port" switches) $(tedsctl mode)" "2 analog"
	tedsctl set "$port" MeasID=2
	assert_equal "$(sim_stat "$port" switches) $(tedsctl mode)" "4 analog"
}

test_a_locked_port_never_switches() {
	connect 1 DS2431 old.bin
	tedsctl mode "$port" lock
	for command in read "write $port new.bin --access cal" "set $port MeasID=2" restore "mode digital"; do
		# shellcheck disable=SC2086 # several words
		run tedsctl $command
		assert_fails_with "the port is locked"
	done
	assert_contains "$(tedsctl list --refresh)" locked
	assert_equal "$(tedsctl get "$port" serial --cached)" 1001
	assert_equal "$(sim_stat "$port" switches)" 0
}

is_mode() {
	[ "$(cat "$MMI/$port/mode")" = "$1" ]
}

test_the_line_comes_back_after_a_reader_is_killed() {
	# At pulse level a read takes long enough to be caught at it.
	connect 1 DS2433 old.bin --gpio
	tedsctl read --format pages -o got.bin &
	wait_until is_mode digital
	kill -9 $!
	wait $! || true
	is_mode digital
	sleep 2
	is_mode analog
}

test_after_a_swap_the_old_node_never_gives_the_new_bytes() {
	connect 1 DS2431 old.bin --no-detect
	tedsctl list --refresh
	teds-sim unplug "$port"
	teds-sim plug "$port" DS2431 other.bin
	assert_equal "$(tedsctl get "$urn" serial --cached)" 1001
	run tedsctl read "$urn"
	assert_fails_with "stopped answering"
	assert_equal "$out" ""
	assert_equal "$(tedsctl get "$port" serial)" 1002
}

test_each_fault_has_its_own_message() {
	connect 1 DS2431 old.bin
	run run-as user tedsctl read
	assert_fails_with "no permission"
	run-as user tedsctl read --cached
	teds-sim fault "$port" cut-after 500
	run tedsctl read "$port"
	assert_fails_with "stopped answering"
	teds-sim fault "$port" none
	teds-sim fault "$port" short
	run tedsctl read "$port"
	assert_fails_with shorted
	teds-sim fault "$port" none
	teds-sim unplug "$port"
	run tedsctl read "$port"
	assert_fails_with "the port is empty"
	teds-sim plug "$port" DS2431
	run tedsctl read "$port"
	assert_fails_with blank
}

test_anyone_reads_class_2_and_the_group_writes() {
	connect 2 DS2431 old.bin
	unset TEDS_STATE_DIR
	assert_equal "$(run-as user tedsctl get "$port" serial)" 1001
	run run-as user tedsctl set "$port" MeasID=2
	assert_fails_with "no permission"
	run-as operator tedsctl set "$port" MeasID=2
	assert_equal "$(tedsctl get "$port" MeasID)" 2
}

test_a_short_teds_costs_no_more_in_a_large_chip() {
	connect 1 DS2431 other.bin
	tedsctl read "$port"
	small=$(sim_stat "$port" slots)
	connect 1 DS28EC20 other.bin
	tedsctl read "$port"
	assert_between "$(sim_stat "$port" slots)" 512 "$small"
	tedsctl read "$port" --format pages -o got.bin
	assert_holds got.bin
}

test_a_page_of_zeros_inside_the_teds_does_not_end_the_read() {
	tedsctl new 25 40 >table.json
	tedsctl set table.json manufacturer_id=61 CalTable=20
	# shellcheck disable=SC2046 # an assignment a word
	tedsctl set table.json user_text=behind $(for row in $(seq 0 19); do
		echo "CalTable[$row].CalPoint_DomainValue=0 CalTable[$row].CalPoint_RangeValue=-100"
	done)
	tedsctl encode table.json --chip DS2433 -o table.bin
	filled 32 000 >zeros.bin
	head -c 96 table.bin | tail -c 32 | cmp - zeros.bin
	connect 1 DS2433 table.bin
	run tedsctl read --cached
	assert_fails_with "past the pages that are cached"
	assert_equal "$(tedsctl get "$port" user_text)" behind
	assert_equal "$(tedsctl get "$port" user_text --cached)" behind
}

test_only_the_rows_that_change_are_copied() {
	connect 2 DS2431 old.bin
	tedsctl write old.json
	assert_equal "$(sim_stat "$port" copies)" 0
	tedsctl set "$port" MeasID=2
	assert_equal "$(sim_stat "$port" copies)" 2
}

test_a_teds_moves_between_all_kinds_of_chip() {
	for chip in DS2431 DS2433 DS28EC20 DS28E04; do
		connect 2 $chip ''
		tedsctl write "$port" small.bin
		teds-sim dump "$port" "$urn" >got.bin
		tedsctl diff --exit-code got.bin small.bin
	done
}

test_the_one_time_register_needs_its_flag_and_works_once() {
	connect 1 DS2430A ''
	for file in small.bin small.json; do
		run tedsctl write $file
		assert_fails_with --lock-otp
	done
	tedsctl set small.json model=0 serial=0 -o nameless.json
	run tedsctl write nameless.json --lock-otp --dry-run
	assert_contains "$err" "would stay so for ever"
	run tedsctl write small.json --lock-otp --dry-run
	assert_equal "$err" ""
	assert_equal "$(sim_stat "$port" copies)" 0
	teds-sim fault "$port" cut-after-copies 1
	run tedsctl write small.json --lock-otp
	teds-sim fault "$port" none
	assert_equal "$(teds-sim dump "$port" "$urn" | wc -c)" 32
	run tedsctl read
	assert_status 3
	tedsctl write small.json --lock-otp
	assert_holds small.bin
	run tedsctl set "$port" serial=5 --access id --lock-otp
	assert_fails_with "one-time register is locked"
	run tedsctl restore
	assert_fails_with "cannot be undone"
	assert_holds small.bin
}

test_a_protected_page_leaves_the_chip_as_it_was() {
	connect 2 DS2431 old.bin
	teds-sim fault "$port" protect 2
	run tedsctl write "$port" new.bin --access cal
	assert_fails_with "page 2 is write-protected"
	assert_equal "$(sim_stat "$port" copies)" 0

	# This chip has no way to tell beforehand.
	connect 2 DS2433 old.bin
	teds-sim dump "$port" "$urn" >before.bin
	teds-sim fault "$port" protect 2
	run tedsctl write "$port" new.bin --access cal
	assert_fails_with "holds its old contents"
	assert_holds before.bin
}

test_two_writers_take_turns() {
	connect 1 DS2431 old.bin
	writers=
	for change in MeasID=7 CalPeriod=8 CalInitials=ABC user_text=four; do
		tedsctl set "$port" $change --access cal &
		writers="$writers $!"
	done
	for writer in $writers; do wait "$writer"; done
	tedsctl set old.bin MeasID=7 CalPeriod=8 CalInitials=ABC user_text=four
	assert_holds old.bin
}

test_a_sensor_swapped_in_during_a_write_gets_nothing() {
	for moment in "swap-after 300" "swap-after-copies 1" "swap-after-copies 5"; do
		connect 1 DS2431 old.bin
		urn=$(teds-sim plug "$port" DS2431 other.bin --spare)
		# shellcheck disable=SC2086 # two words
		teds-sim fault "$port" $moment
		run tedsctl write "$port" new.bin --access id
		assert_fails_with "stopped answering"
		assert_holds other.bin
	done
}

test_a_torn_copy_is_remembered_until_it_is_mended() {
	connect 1 DS2431 old.bin
	teds-sim fault "$port" tear-copy 3
	run tedsctl write new.bin --access cal
	assert_fails_with "tedsctl restore"
	teds-sim fault "$port" none
	run tedsctl read
	assert_status 3
	assert_contains "$err" "unfinished write"
	for attempt in 1 2; do
		teds-sim fault "$port" tear-copy $attempt
		run tedsctl write new.bin --access cal
		assert_fails_with "stopped answering"
		teds-sim fault "$port" none
	done
	tedsctl restore
	assert_holds old.bin
	run tedsctl read
	assert_equal "$status $err" "0 "
}

test_no_cut_lets_a_node_of_a_transducer_pass_on_its_own() {
	connect 1 DS2431 ''
	second=$(teds-sim plug "$port" DS2430A)
	third=$(teds-sim plug "$port" DS2433)
	tedsctl write "$second,$urn,$third" old.json
	teds-sim dump "$port" "$urn" >before.bin
	for copies in 1 2 4; do
		teds-sim fault "$port" cut-after-copies $copies
		run tedsctl write new.json --access cal
		assert_status 1
		teds-sim fault "$port" none
		run env TEDS_STATE_DIR=/elsewhere tedsctl read "$urn"
		assert_status 3
		tedsctl restore "$port"
		assert_holds before.bin
	done
	tedsctl diff --exit-code "$port" old.json
}

run_tests
