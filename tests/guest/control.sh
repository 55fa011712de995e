#!/bin/sh
# SPDX-License-Identifier: MIT
# Programmable sensors: a TEDS in a DS2431, and the switches in DS2406s.
# The simulator's latches have PIO-A in bit 0, so the register 10 is 1 there, and 01 is 2.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

set_up() {
	port=$(teds-sim add-port --class 1)
}

tear_down() {
	# Only the first test needs udev, for the group's rights, and its work on each plug is slow.
	udevadm control --exit 2>/dev/null || true
	remove_ports
	rm -f /run/teds/* /etc/teds/templates/*
}

# write_once NAME NODES NEW_OPERAND...: make the transducer, and keep its image for later tests.
write_once() {
	name=$1 nodes=$2
	shift 2
	[ -e "/tmp/$name.bin" ] && return
	tedsctl new "$@" -o "/tmp/$name.json" 2>/dev/null
	tedsctl write "$nodes" "/tmp/$name.json" >/dev/null
	teds-sim dump "$port" "$memory" >"/tmp/$name.bin"
}

# plug_memory NAME SERIAL: sets $memory.
plug_memory() {
	if [ -e "/tmp/$1.bin" ]; then image=/tmp/$1.bin; else image=/dev/null; fi
	memory=$(teds-sim plug "$port" DS2431 "$image" --serial "$2")
}

# plug_accelerometer SERIAL [PASSIVE]: 10 mV/g by default, or 100. Sets $memory and $switch.
plug_accelerometer() {
	switch=$(teds-sim plug "$port" DS2406 --serial "$1")
	plug_memory "sensor-$1" "$1"
	write_once "sensor-$1" "$memory,$switch" 25 serial="$1" extended_functionality=programmable \
		DefaultFR=1 Passive="${2:-1}" 'Sens@Ref[01]=10mV/g' 'Sens@Ref[10]=100mV/g'
}

# assert_latches URN EXPECTED
assert_latches() {
	assert_equal "$(teds-sim show "$port" "$1" | value_of latches)" "$2"
}

# assert_sensitivity MV_PER_G [OPTION...]
assert_sensitivity() {
	expected=$1
	shift
	assert_near "$(tedsctl get "$memory" Sens@Ref --unit mV/g "$@")" "$expected" 0.03
}

# assert_no_sensitivity REASON [OPTION...]
assert_no_sensitivity() {
	reason=$1
	shift
	run tedsctl get "$memory" Sens@Ref "$@"
	assert_status 1
	assert_equal "$out" ""
	assert_contains "$err" "$reason"
}

# plug_amplifier SED_SCRIPT: the Node-List names the switches against the order of their URNs.
plug_amplifier() {
	mkdir -p /etc/teds/templates
	sed "$1" /tests/data/amplifier.tdl >/etc/teds/templates/amplifier.tdl
	stages=$(teds-sim plug "$port" DS2406 --serial 22)
	output=$(teds-sim plug "$port" DS2406 --serial 11)
	plug_memory amplifier 33
	write_once amplifier "$memory,$stages,$output" 16382/7 Passive=1 'Gain[1x0x]=9.9' \
		'Gain[x10x]=10.2' 'TF_HP_S[xx01]=20'
}

test_everyone_gets_the_sensitivity_that_was_set() {
	plug_accelerometer 1
	udevadm settle
	assert_sensitivity 10
	before=$(sim_stat "$port" switches)
	(umask 077 && tedsctl control "$port" sensitivity=high)
	assert_equal $(($(sim_stat "$port" switches) - before)) 2
	assert_equal "$(cat "$MMI/$port/mode")" analog
	assert_latches "$switch" 1
	assert_sensitivity 100

	teds-sim clear-stats "$port"
	assert_near "$(run-as user tedsctl get "$port" Sens@Ref --unit mV/g --cached)" 100 0.03
	assert_near "$(echo 0.980665 | tedsctl scale "$port" --cached)" 96.17 0.03
	assert_contains "$(tedsctl control --cached)" "switches 10 (remembered)"
	assert_equal "$(sim_stat "$port" switches)" 0

	udevadm settle
	run-as operator tedsctl control "$port" --defaults
	assert_latches "$switch" 2
	assert_sensitivity 10 --cached
}

test_a_passive_sensor_has_no_sensitivity() {
	plug_accelerometer 1
	tedsctl control "$port" passive=on
	assert_no_sensitivity passive
	assert_near "$(tedsctl get "$port" 'Sens@Ref[10]' --unit mV/g)" 100 0.03
	run tedsctl control "$port" sens=high
	assert_status 1
	assert_latches "$switch" 0
}

test_what_was_set_lapses_when_the_sensor_is_plugged_in_anew() {
	plug_accelerometer 1
	tedsctl control "$port" sens=high
	teds-sim unplug "$port"
	plug_accelerometer 1
	assert_sensitivity 10 --cached
	assert_sensitivity 10
}

test_switches_that_changed_unseen_make_the_state_unknown_until_it_is_set() {
	plug_accelerometer 1
	tedsctl control "$port" sens=high
	teds-sim set "$port" "$switch" latches 0
	assert_no_sensitivity "lost power"
	assert_no_sensitivity "lost power" --cached
	tedsctl control "$port" sens=high
	assert_sensitivity 100

	# As after a restart of the host alone.
	rm /run/teds/*
	assert_no_sensitivity unknown
}

test_a_cut_while_the_switches_change_leaves_the_state_unknown() {
	plug_accelerometer 1
	teds-sim clear-stats "$port"
	tedsctl control "$port" sens=high
	slots=$(sim_stat "$port" slots)
	for left in 10 200; do
		tedsctl control "$port" sens=high
		teds-sim fault "$port" cut-after $((slots - left))
		run tedsctl control "$port" sens=low
		assert_status 1
		teds-sim fault "$port" none
		assert_no_sensitivity unknown --cached
	done
}

test_nothing_changes_without_the_line_the_right_or_a_record() {
	plug_accelerometer 1
	run run-as user tedsctl control "$port" sens=high
	assert_status 1
	assert_contains "$err" permission
	run env TEDS_RUNTIME_DIR=/proc/none tedsctl control "$port" sens=high
	assert_status 1
	assert_contains "$err" "cannot note down"
	tedsctl control "$port" sens=high --dry-run
	echo 1 >"$MMI/$port/locked"
	run tedsctl control "$port" sens=high
	assert_status 1
	assert_contains "$err" locked
	assert_latches "$switch" 0
	assert_sensitivity 10 --cached
}

test_a_teds_without_its_switches_keeps_its_default() {
	tedsctl new 25 extended_functionality=programmable DefaultFR=1 'Sens@Ref[01]=10mV/g' \
		--format pages -o alone.bin
	memory=$(teds-sim plug "$port" DS2431 alone.bin)
	run tedsctl control "$port" sens=high
	assert_status 1
	assert_contains "$err" "needs 2 switches"
	assert_sensitivity 10
}

test_selecting_a_transducer_makes_the_others_passive() {
	plug_accelerometer 1
	first_memory=$memory first_switch=$switch
	plug_accelerometer 2
	run tedsctl control "$port" sens=high
	assert_status 1
	assert_contains "$err" "$first_memory"

	tedsctl control "$first_memory" sens=high
	assert_latches "$first_switch" 1
	assert_no_sensitivity passive
	tedsctl control "$memory" passive=off
	assert_latches "$first_switch" 0
	assert_latches "$switch" 2
	tedsctl control "$first_memory" passive=off
	assert_latches "$first_switch" 1
	assert_latches "$switch" 0
}

test_a_neighbour_without_a_passive_mode_stops_a_selection() {
	plug_accelerometer 3 0
	plug_accelerometer 2
	run tedsctl control "$memory" passive=off
	assert_status 1
	assert_contains "$err" "cannot be made passive"
	assert_latches "$switch" 0
	run tedsctl control "$memory" sens=high
	assert_status 0
	assert_contains "$err" "may mix"
}

test_the_standards_amplifier_sets_its_switches_in_node_list_order() {
	plug_amplifier ''
	run tedsctl get "$port" TF_HP_S
	assert_status 1
	assert_contains "$err" "not been initialized"
	tedsctl control "$port" --initialize
	assert_equal "$(tedsctl get "$port" TF_HP_S)" 0

	tedsctl control "$port" gain=10dB filter=on
	assert_latches "$stages" 2
	assert_latches "$output" 2
	assert_near "$(tedsctl get "$port" TF_HP_S)" 20 0.03
	tedsctl control "$port" gain=20dB
	assert_latches "$stages" 3
	assert_latches "$output" 2
	tedsctl control "$port" passive=on
	assert_latches "$stages" 0
	assert_latches "$output" 1
}

test_functions_that_can_be_read_are_read_from_the_latches() {
	plug_amplifier '/ReadWrite/s/= 3/= 0/'
	teds-sim set "$port" "$stages" latches 3
	assert_contains "$(tedsctl control "$port")" "switches 1100 (read)"
	tedsctl control "$port" --initialize
	assert_latches "$stages" 0
}

test_a_manual_function_is_unknown_and_its_switch_is_left_alone() {
	plug_amplifier '/^%Passive\[/d; /Gain.ReadWrite/s/= 3/= 1/; s/"1101"/"1100"/; s/"00x0"/"00xx"/'
	teds-sim set "$port" "$stages" latches 3
	assert_contains "$(tedsctl control "$port" filter=on)" "switches xx01"
	assert_latches "$stages" 3
	assert_latches "$output" 2
}

run_tests
