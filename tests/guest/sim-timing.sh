# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# teds-vm: --precise
# The GPIO master's pulses, as the simulator measures them in counted guest time.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh

# sensor_on OPTION...: a blank DS2430A on a pulse-level port. Sets $port and $node.
sensor_on() {
	port=$(teds-sim add-port --gpio --property poll-interval-ms=3600000 "$@")
	node=$MMI/$port:$(teds-sim plug "$port" DS2430A)
}

check_times() {
	for _ in $(seq "$1"); do echo 1 >"$node/check"; done
}

assert_within_limits() {
	teds-sim stats "$port"
	assert_equal "$(sim_stat "$port" bad_slots)" 0
}

test_the_simulator_faults_w1_gpio_for_sampling_late() {
	port=$(teds-sim add-port --w1-gpio)
	teds-sim plug "$port" DS2430A
	echo 1 >"/sys/bus/w1/devices/$port/w1_master_search"
	wait_until grep -q 14- "/sys/bus/w1/devices/$port/w1_master_slaves"
	# It holds the line for 6 us and waits 9 more, so any time spent on the pins makes it late.
	teds-sim stats "$port" >figures
	teds-sim remove-port "$port"
	assert_between "$(value_of read_sample_max_ns <figures)" 15001 17000
	assert_between "$(value_of bad_slots <figures)" 128 1000
}

test_the_simulator_counts_recovery_from_the_threshold() {
	port=$(teds-sim add-port --w1-gpio)
	teds-sim fault "$port" rise 8000
	teds-sim plug "$port" DS2430A
	echo 1 >"/sys/bus/w1/devices/$port/w1_master_search"
	wait_until grep -q 14- "/sys/bus/w1/devices/$port/w1_master_slaves"
	teds-sim stats "$port" >figures
	teds-sim remove-port "$port"
	# w1-gpio rests for 10 us after a zero.
	assert_between "$(value_of recovery_min_ns <figures)" 1900 3000
}

# keeps_the_limits OPTIONS FAULT...: a write, to a chip that gives no more than its data sheet.
keeps_the_limits() {
	# shellcheck disable=SC2086 # a list of words
	add_quiet_port $1
	shift
	for fault in worst-chips "$@"; do
		# shellcheck disable=SC2086 # likewise
		teds-sim fault "$port" $fault
	done
	teds-sim clear-stats "$port"
	plug_pattern DS2431 8
	pattern 8 2 >row
	put_bytes row "$N/eeprom"
	assert_equal "$(teds-sim dump "$port" "$urn" | hex -N 8)" "$(hex row)"
	assert_equal "$(cat "$P"/*_errors "$P/overdrive_fallbacks" | xargs)" '0 0 0 0'
	assert_within_limits
	assert_stat bad_resets 0
}

test_the_longest_line_is_measured_and_keeps_the_limits() {
	keeps_the_limits --gpio 'rise 8500'
	assert_near "$(cat "$P/rise_ns")" 8500 300
	assert_contains "$(tedsctl doctor)" 'use a shorter cable'
}

test_a_raspberry_pi_5_keeps_the_limits_on_one_pin_and_on_two() {
	keeps_the_limits '--gpio --overdrive' pi5-pins
	assert_holds "$P/speed" standard
	keeps_the_limits --two-pins pi5-pins 'rise 8500'
}

test_overdrive_is_not_tried_on_a_line_that_is_too_slow_for_it() {
	keeps_the_limits '--gpio --overdrive' 'rise 3000'
	assert_holds "$P/speed" standard
	assert_stat overdrive 0
	assert_near "$(tedsctl doctor | sed -n 's/^ok .*a margin of \([0-9.]*\) .*/\1/p')" 5.5 0.3
}

test_a_line_that_is_too_slow_is_called_that() {
	add_port --class 2 --gpio
	accelerometer_image >image
	plug DS2431 image
	for rise in 10000 106000; do
		teds-sim fault "$port" rise $rise
		assert_fails 'Timer expired' cat "$N/eeprom"
		assert_equal "$(cat "$P/status" "$P/too_slow" "$P/shorts" "$P"/*_errors | xargs)" 'error 1 0 0 0 0'
		assert_near "$(cat "$P/rise_ns")" $rise 300
		assert_fails 'the line is too slow' tedsctl read "$port"
		assert_lacks "$err" nois
	done
	run tedsctl doctor
	assert_contains "$out" "PROBLEM $port: the line is too slow"
	teds-sim fault "$port" rise 0
	wait_until holds "$P/status" ok
}

# Such a pulse costs a DS2430A its scratchpad, which it would program all the same.
test_resets_that_drain_a_ds2430a_do_not_lock_its_register_with_garbage() {
	add_quiet_port --gpio
	# Only an interrupt in the reset just before the copy does harm, so many phases are tried.
	for gap in $(seq 4000 170 12000); do
		teds-sim unplug "$port"
		plug_and_scan DS2430A
		teds-sim fault "$port" interrupts "$gap" 1000
		run put 0123456789abcdef "$N/app_program_and_lock"
		teds-sim fault "$port" none
		[ "$(teds-sim show "$port" "$urn" | value_of locked)" = 0 ] ||
			assert_equal "$(teds-sim dump "$port" "$urn" | hex -N 8)" 0123456789abcdef
	done
	assert_between "$(cat "$P/stretched_resets")" 4 9999
}

test_a_class_1_port_keeps_the_limits_and_breaks_before_it_makes() {
	sensor_on --class 1 --two-pins --inverted --analog-enable --property break-time-us=300
	teds-sim clear-stats "$port"
	check_times 1
	assert_within_limits
	assert_equal "$(sim_stat "$port" bad_resets) $(sim_stat "$port" switches)" '0 2'
	assert_equal "$(sim_stat "$port" missed_breaks) $(sim_stat "$port" pulses_while_analog)" '0 0'
	assert_between "$(sim_stat "$port" break_ns)" 300000 1000000
	# 5 ms of settling, and at most 20 ms for the check.
	assert_between "$(sim_stat "$port" digital_ns)" 5000000 25000000
}

test_interrupts_spoil_no_slot_and_stretched_resets_are_repeated() {
	sensor_on --class 2
	teds-sim fault "$port" interrupts 1100 200
	check_times 10
	assert_within_limits
	stretched=$(cat "$MMI/$port/stretched_resets")
	assert_between "$stretched" 1 100
	assert_equal "$(sim_stat "$port" bad_resets)" "$stretched"
}

test_interrupts_are_never_off_for_100_us() {
	sensor_on --class 2
	teds-sim fault "$port" rise 8500
	teds-sim fault "$port" interrupts 10 0
	check_times 1
	assert_between "$(sim_stat "$port" interrupts_off_max_ns)" 60000 100000
}

test_overdrive_keeps_its_own_limits() {
	pattern 32 >image
	port=$(teds-sim add-port --class 2 --gpio --overdrive --property poll-interval-ms=3600000)
	node=$MMI/$port:$(teds-sim plug "$port" DS2431 image)
	teds-sim clear-stats "$port"
	dd if="$node/eeprom" bs=32 count=1 status=none | cmp - image
	assert_between "$(sim_stat "$port" overdrive)" 512 2000
	assert_within_limits
}

run_tests
