# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# libiio's own programs on the simulated converters. The counts are worked out here, from volts.

# shellcheck source=tests/guest/support/adc.sh
. /tests/guest/support/adc.sh

test_iio_readdev_reads_two_ports_with_no_setup() {
	add_port --class 1 && first=$port
	add_quiet_port
	add_adc "$first" "$port"
	teds-sim signal "$first" sine 1024 0.1
	teds-sim signal "$port" dc -7.5
	iio_attr -u local: -d "$adc" sampling_frequency 51200
	iio_attr -u local: -c "$adc" voltage0 scale 0.000018626

	iio_readdev -u local: -b 1024 -s 2000 "$adc" voltage0 voltage1 | counts 2 >samples
	assert_equal "$(wc -l <samples)" 2000
	assert_equal "$(cut -d ' ' -f 2 samples | uniq)" $((-8388608 * 3 / 4))
	# 0.1 V of 0.15625, in 24 bits
	assert_near "$(cut -d ' ' -f 1 samples | sine_error 1024 51200 5368709.12)" 0 1.2
}

test_iio_readdev_reads_another_layout_with_timestamps() {
	add_quiet_port
	add_adc --type 'be:u12/16>>4' --label rack "$port"
	teds-sim signal "$port" dc 5
	assert_contains "$(iio_info -u local:)" 'format: be:u12/16>>4'
	assert_equal "$(iio_attr -u local: -c rack voltage0 offset)" -2048

	iio_readdev -u local: -s 2 rack >samples
	assert_equal "$(hex -N 2 samples)" c000
	# shellcheck disable=SC2046 # four numbers
	set -- $(od -An -v -td8 samples)
	assert_equal $(($4 - $2)) 100000
}

test_iio_attr_reads_an_ads1015() {
	add_quiet_port
	add_adc --chip ads1015 "$port"
	teds-sim signal "$port" dc 0.75
	iio_attr -u local: -c ads1015 voltage0 scale 0.5
	assert_equal "$(iio_attr -u local: -c ads1015 voltage0 raw)" 1500
}

run_tests
