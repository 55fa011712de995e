# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# teds-vm: --precise
# The GPIO master's pulses, as the simulator measures them in counted guest time.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

tear_down() {
	remove_ports
}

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
