#!/bin/sh
# SPDX-License-Identifier: MIT
# Each allocation of a tedsctl process fails in its turn, those inside other libraries included.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

set_up() {
	tedsctl new 25 manufacturer_id=17 Sens@Ref=100mV/g TF_HP_S=0.3 user_text=left -o sensor.ted \
		2>/dev/null
}

# short_of_memory DOOMED OPERAND...
short_of_memory() {
	doomed=$1 status=0
	shift
	DOOMED=$doomed ALLOCATIONS=count LD_PRELOAD=$BUILD/tests/faults/refuse-memory.so \
		tedsctl "$@" >out 2>err || status=$?
}

# assert_withstands OPERAND...: the result is right, or the command fails and blames memory.
assert_withstands() {
	short_of_memory 0 "$@"
	[ $status -eq 0 ] || fail "$(cat err)"
	mv out expected
	refusals=0 wrong=0
	for which in $(seq "$(cat count)"); do
		short_of_memory "$which" "$@"
		if [ $status -eq 1 ] && grep -q memory err; then
			refusals=$((refusals + 1))
		elif [ $status -eq 127 ] && [ "$(cat err)" = 'out of memory' ]; then
			: # glibc's loader gives up so over the C++ library, which Debian's libxml2 brings.
		elif [ $status -ne 0 ] || ! cmp -s out expected; then
			echo "tedsctl $*: allocation $which: status $status: $(head -n 1 err)"
			wrong=$((wrong + 1))
		fi
	done
	assert_equal $wrong 0
	[ $refusals -gt 3 ] || fail "tedsctl $*: only $refusals allocations could be made to fail"
}

test_showing_a_teds_withstands_it() {
	for format in text bits json xml; do assert_withstands decode sensor.ted --format $format; done
	assert_withstands get sensor.ted Sens@Ref --unit mV/g
}

test_reading_documents_withstands_it() {
	tedsctl new 36 serial=56789 user_text='a text that is longer than a first buffer' -o small.json
	tedsctl decode small.json --format xml -o small.xml
	assert_withstands encode small.json --hex -o -
	assert_withstands encode small.xml --hex -o -
}

test_editing_and_comparing_withstand_it() {
	assert_withstands new 39 serial=7 --format pages --hex
	assert_withstands diff sensor.ted sensor.ted
}

test_an_edited_file_is_old_or_new_and_never_lost() {
	cp sensor.ted old.ted
	short_of_memory 0 set sensor.ted user_text=right
	mv sensor.ted new.ted
	for which in $(seq "$(cat count)"); do
		cp old.ted sensor.ted
		short_of_memory "$which" set sensor.ted user_text=right
		[ $status -le 1 ] || fail "allocation $which: status $status"
		cmp -s sensor.ted new.ted || { [ $status -eq 1 ] && cmp sensor.ted old.ted; }
	done
}

test_measuring_withstands_it() {
	printf '0.1\n0.2\n' >samples.csv
	assert_withstands config sensor.ted
	assert_withstands scale sensor.ted samples.csv
	assert_withstands scale --map 1=sensor.ted samples.csv -u g --rate 10 --correct-response
	assert_withstands response sensor.ted
	assert_withstands report sensor.ted
}

test_the_bench_withstands_it() {
	tedsctl new 33 Physical_measurand=N -o cell.ted
	printf 'Force [kN],Output [mV/V]\n0,0\n1,1.01\n2,2\n' >points.csv
	printf 'serial,MeasID\n1,7\n' >rows.csv
	assert_withstands calibrate cell.ted points.csv --date 2026-03-01 -o -
	assert_withstands batch cell.ted rows.csv --out-dir out.d
}

test_talking_to_a_stim_withstands_it() {
	tedsctl new 1451.2/meta -o meta.teds
	tedsctl new 1451.2/channel -o channel.teds Calibration_Key=CAL_FIXED Channel_Data_Model_Length=1
	tedsctl new 1451.2/calibration -o calibration.teds Correction_Input_Channel_List=1 \
		Segment_Boundary_Values_Table=0,256 Multinomial_Coefficient_Table=7,2
	echo 1 >data-1
	assert_withstands stim sim:. list
	assert_withstands stim sim:. read
}

test_template_folders_withstand_it() {
	mkdir folder
	tedsctl template seal "$TOP/tests/fuzz/seeds/every-type.tdl" -o folder/probe.tdl
	echo '0x0011, Maker' >folder/makers.xdl
	assert_withstands new 17/3 manufacturer_id=17 --format text --templates folder
}

run_tests
