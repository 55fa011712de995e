#!/bin/sh
# SPDX-License-Identifier: MIT
# Vectors and virtual TEDS in "tedsctl list", on plain files that stand in for sysfs.

# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tests/sysfs.sh
. "$TOP/tests/sysfs.sh"

# axis N TAG=VALUE...: a sensor on the port mmiN.
axis() {
	number=$1
	shift
	make_teds "axis$number" DS2431 "$@"
	add_port "mmi$number"
	add_node "mmi$number" "2d-00000000000$((number + 1))" DS2431 "axis$number.bin" 8
}

members() {
	tedsctl list --format json | jq -r '.sensors[].vector | "\(.index):\(.members | length)"' | xargs
}

set_up() {
	export TEDS_SYSFS_DIR="$PWD/sys" TEDS_CHANNELS="$PWD/channels.conf"
	: >channels.conf
	axis 0 Direction=z
	axis 1 Direction=x
}

test_three_ports_with_one_triaxial_sensor_are_one_vector() {
	axis 2 Direction=y
	axis 3 Direction=x serial=1002
	assert_equal "$(members)" '2:3 0:3 1:3 null:0'
	run tedsctl list
	assert_contains "$out" 'vector of 3, CC_CARTESIAN: '
	assert_equal "$(echo "$out" | tail -n 3 | xargs)" \
		'mmi1:2d-000000000002 mmi2:2d-000000000003 mmi0:2d-000000000001'
}

test_a_damaged_axis_and_a_second_of_one_direction_stay_out() {
	axis 2 Direction=y
	axis 3 Direction=x
	printf x | poke sys/mmi2:*/eeprom 40
	assert_equal "$(members)" '1:2 0:2 null:0 null:0'
}

test_a_virtual_teds_takes_part() {
	make_teds side DS2431 Direction=y
	printf '[side]\nteds = side.json\ninput = iio:adc/voltage0\n[lost]\nteds = lost.ted\ninput = iio:adc/voltage1\n' \
		>channels.conf
	assert_equal "$(members)" '2:3 0:3 1:3 null:0'
	assert_equal "$(tedsctl list -f json | jq -c 'select(.channel == "side") |
		[.port, .sensors[0].state, .sensors[0].basic.serial, .sensors[0].vector.members[1]]')" \
		'[null,"ok",1001,"side"]'
	assert_equal "$(tedsctl list -f csv | awk -F , '$2 == "side" { print NF, $9, $15 }')" '17 ok 1001'
	run tedsctl list
	assert_contains "$out" 'lost.ted: No such file'
	run tedsctl list --due 0
	assert_contains "$err" '3 sensors are due'
}

test_a_virtual_teds_needs_no_driver() {
	rm -r sys
	printf '[side]\nteds = axis0.json\ninput = iio:adc/voltage0\n' >channels.conf
	run tedsctl list
	assert_status 0
	assert_contains "$out" 'side: virtual TEDS'
}

test_a_fault_in_the_list_of_channels_does_not_hide_the_ports() {
	echo nonsense >channels.conf
	run tedsctl list
	assert_status 1
	assert_contains "$err" channels.conf
	assert_contains "$out" 'vector of 2'
}

run_tests
