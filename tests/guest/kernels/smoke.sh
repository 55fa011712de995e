# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# teds-vm: --kernel newest --env PREEMPT_RT=1
# teds-vm: --kernel newest --env PREEMPT_RT=1 --precise
# teds-vm: --kernel 5.10
# The oldest and the newest kernel: the modules load, and a sensor can be listed, read and written.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

tear_down() {
	remove_ports
}

test_the_kernel_is_real_time_where_expected() {
	assert_equal "$(uname -v | grep -cw PREEMPT_RT)" "${PREEMPT_RT:-0}"
}

test_timers_have_high_resolution() {
	assert_equal "$(awk '/\.resolution:/ { print $2; exit }' /proc/timer_list)" 1
}

# use_a_sensor OPTION...: on a new port with these options.
use_a_sensor() {
	port=$(teds-sim add-port --class 1 "$@")
	urn=$(accelerometer_image | teds-sim plug "$port" DS2431 -)
	assert_contains "$(tedsctl list --refresh)" 1234
	assert_contains "$(tedsctl read "$port")" Accelerometer
	tedsctl set "$port" MeasID=77
	teds-sim dump "$port" "$urn" >chip.bin
	assert_equal "$(tedsctl get chip.bin MeasID)" 77
	assert_equal "$(sim_stat "$port" analog)" 1
}

test_a_port_at_slot_level() {
	use_a_sensor
}

test_a_port_on_one_pin_warns_under_preempt_rt() {
	use_a_sensor --gpio
	assert_equal "$(dmesg | grep -c 'data-gpios may sleep')" "${PREEMPT_RT:-0}"
	assert_equal "$(sim_stat "$port" bad_slots)" 0
	assert_equal "$(sim_stat "$port" bad_resets)" "$(cat "$MMI/$port/stretched_resets")"
}

test_a_port_behind_a_bridge() {
	use_a_sensor --bridge ds2482
}

test_a_port_on_two_pins_keeps_the_limits() {
	use_a_sensor --two-pins
	assert_equal "$(sim_stat "$port" bad_slots) $(sim_stat "$port" bad_resets)" '0 0'
}

run_tests
