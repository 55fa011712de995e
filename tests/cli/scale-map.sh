#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl scale with several sensors, and with the cold junction in a column.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tests/recordings.sh
. "$TOP/tests/recordings.sh"

sensors() {
	tedsctl new 36 TCType=K -o couple.ted
	tedsctl new 30 'Physical measurand=°C' MinPhysVal=0 MaxPhysVal=100 -o probe.ted
}

# cell ROW COLUMN
cell() {
	echo "$out" | sed -n "$1p" | cut -d, -f"$2"
}

test_each_column_has_its_sensor_and_its_own_unit() {
	printf 't;"a, left [mV]";b\n0;2500;1,5\n1;;2\n' >table
	run tedsctl scale --map 'a, left=force.ted' --map 3=unity.ted table
	assert_results '"a, left [N]",column 3 [N] 150,1.5 nan,2'
	assert_contains "$err" 'a, left [N]: 1 of 2 samples gave NaN'
	tedsctl scale --map 2=force.ted --map b=unity.ted --append -o out.csv <table
	assert_equal "$(cat out.csv)" 't;"a, left [mV]";b;column 2 [N];b [N]
0;2500;1,5;150;1,5
1;;2;nan;2'
}

test_a_unit_goes_to_the_sensors_that_it_fits() {
	sensors
	echo 5,5 >table
	run tedsctl scale --map 1=force.ted --map 2=probe.ted table -u kN
	assert_results 'column 1 [kN],column 2 [°C] 0.2,50'
	run tedsctl scale --map 1=force.ted --map 2=probe.ted table -u degF -u kN
	assert_equal "$(cell 2 1-)" 0.2,122
	run tedsctl scale --map 1=force.ted --map 2=probe.ted table -u kN -u Pa
	assert_refused 2 '--unit Pa fits none'
	run tedsctl scale --map 1=force.ted table --input-unit mA
	assert_refused 2 --input-unit
}

# By NIST's table, type K gives 4.096 mV at 100 °C, 1.000 mV at 25 °C and 2.023 mV at 50 °C.
test_the_cold_junction_follows_a_column() {
	sensors
	printf 'U [mV],cj [°F]\n4.096,32\n3.096,77\n3.096,\n2.073,122\n' >table
	for options in '' '--input-unit mV'; do
		# shellcheck disable=SC2086
		run tedsctl scale couple.ted table -c U --cj-column cj $options
		for row in 1 2 4; do assert_near "$(cell $row 1)" 100 0.03; done
		assert_equal "$(cell 3 1)" nan
	done
}

test_the_cold_junction_may_be_another_sensor() {
	sensors
	printf 'U [mV],ref [V]\n3.096,2.5\n2.073,5\n' >table
	run tedsctl scale --map U=couple.ted --map ref=probe.ted --cj-column ref -u degF table
	assert_equal "$err" ''
	assert_near "$(cell 2 1)" 212 0.05
	assert_near "$(cell 3 1)" 212 0.05
	assert_equal "$(cell 3 2)" 122
	echo 0.003096,2.5 >>bare
	sed -i '1i U,ref' bare
	run tedsctl scale --map U=couple.ted --map ref=probe.ted --cj-column 2 bare
	assert_refused 2 'call it ref here too'
	run tedsctl scale --map U=couple.ted --map ref=force.ted --cj-column ref table
	assert_refused 2 'gives no temperature'
	run tedsctl scale --map U=force.ted --cj-column ref table
	assert_refused 2 'no sensor needs'
	printf '\1\1' >raw
	run tedsctl scale couple.ted raw -f le:s8/8 --channels 2 -c 1 --cj-column 2 --full-scale 1
	assert_refused 2 'holds no temperatures'
}

test_each_axis_has_its_own_channel() {
	tedsctl new 30 30 'all:Physical measurand=N' all:MinPhysVal=0 30#1:MaxPhysVal=2 30#2:MaxPhysVal=4 -o pair.ted
	echo 5,5 >table
	run tedsctl scale --map 1=pair.ted --channel 2 --map 2=pair.ted --channel 1 table
	assert_results 'column 1 [N],column 2 [N] 2,1'
	run tedsctl scale --channel 1 --map 1=force.ted table
	assert_refused 2 'straight after'
}

test_slips_are_refused() {
	printf 'a,b\n1,2\n' >table
	run tedsctl scale --map force.ted table
	assert_refused 2 COLUMN=SOURCE
	run tedsctl scale --map a=force.ted force.ted table
	assert_refused 2 'only operand'
	run tedsctl scale --map a=force.ted --map c=force.ted table
	assert_refused 1 'no column is called "c"'
	run tedsctl scale --map a=force.ted --map b=./absent.ted table
	assert_refused 1 absent.ted
}

run_tests
