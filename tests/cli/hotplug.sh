#!/bin/sh
# SPDX-License-Identifier: MIT
# What of monitor and doctor needs no driver.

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

run_tests
