#!/bin/sh
# SPDX-License-Identifier: MIT
# What of monitor, doctor and the example hook needs no driver.

# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

set_up() {
	export TEDS_SYSFS_DIR="$PWD/absent"
}

test_without_the_driver_both_commands_say_how_to_load_it() {
	run tedsctl doctor
	assert_status 1
	assert_contains "$out" "modprobe w1_mmi_gpio"
	run tedsctl monitor
	assert_status 1
	assert_contains "$err" "modprobe w1_mmi_gpio"
}

test_the_monitor_refuses_a_bad_count_or_format() {
	for option in --count=0 --count=-1 --count=2x --count= --format=csv; do
		run tedsctl monitor "$option"
		assert_status 2
	done
}

# scale_for PEAK VARIABLE=VALUE...: on a converter whose ranges are 10 V, 1 V and 0.1 V.
scale_for() {
	echo "mmi0 $PWD/in_voltage3 1000 $1" >table
	echo 1.000 10.000 0.100 >in_voltage3_scale_available
	echo untouched >in_voltage3_scale
	shift
	env IIO_RANGE_TABLE=table TEDS_EVENT=plug TEDS_PORT=mmi0 TEDS_ELECTRICAL_UNIT=V "$@" \
		"$TOP/udev/examples/iio-range"
	cat in_voltage3_scale
}

test_the_example_hook_picks_the_range_that_holds_the_signal() {
	assert_equal "$(scale_for 9 TEDS_SCALE=100)" 0.100
	assert_equal "$(scale_for 11 TEDS_SCALE=-100)" 1.000
	assert_equal "$(scale_for 9 TEDS_SCALE=100 TEDS_OFFSET=-250)" 10.000
	assert_equal "$(scale_for '' TEDS_INPUT_MIN=-0.5 TEDS_INPUT_MAX=0.05)" 1.000
	assert_equal "$(scale_for 9 TEDS_STATE=damaged)" 10.000
	assert_equal "$(scale_for 9 TEDS_SCALE=100 TEDS_PASSIVE=1)" untouched
}

run_tests
