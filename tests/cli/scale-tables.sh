#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl scale, on tables as oscilloscopes, loggers and programs export them.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

# 0 to 10 V for 0 to 10 N.
set_up() {
	tedsctl new 30 'Physical measurand=N' MinPhysVal=0 MaxPhysVal=10 -o unity.ted
}

# stored FILE OPTION...
stored() {
	file=$1
	shift
	run tedsctl scale unity.ted "$TOP/tests/data/tables/$file" "$@"
}

# scale SAMPLES OPTION...: SAMPLES has printf's escapes.
scale() {
	printf '%b' "$1" >samples
	shift
	run tedsctl scale unity.ted samples "$@"
}

assert_results() {
	assert_status 0
	assert_equal "$(printf %s "$out" | tr '\n' ' ')" "$1"
}

assert_quiet_results() {
	assert_results "$1"
	assert_equal "$err" ''
}

assert_refused() {
	assert_status 1
	assert_contains "$err" "$1"
	assert_equal "$out" ''
}

test_a_header_is_split_as_the_rows_are() {
	stored blank-in-a-name.txt -c left
	assert_quiet_results '0.1 0.3'
	scale 'Time (s) left (mV) right\n0 100 200 \n' -c left
	assert_quiet_results 0.1
	scale 'Run time   Left arm   Right arm\n0 0.1 0.2\n' -c 'left arm'
	assert_quiet_results 0.1
	scale 't U\n0,1 0,5\n' -c U
	assert_quiet_results 0.5
	scale 'U, left\n0,5\n' -c 'U, left'
	assert_quiet_results 0.5
}

test_a_header_that_splits_differently_picks_no_column() {
	for table in 'Run time left right\n0 0.1 0.2\n' 'Time, s,left,right\n0,0.1,0.2\n' \
		'"left" "right"\n"1" 0.1 0.2\n' 'left\tright\n1\t0.1\t0.2\n'; do
		scale "$table" -c left
		assert_refused "give the column's number"
	done
	scale 'Run time left [mV]\n0 1 2 3 4\n' -c 2
	assert_results 1
	assert_contains "$err" 'gives them no unit'
}

test_the_unit_comes_from_the_name_of_the_column() {
	for column in 2 'AI 1' 'AI 1 [mV]'; do
		stored unit-in-the-name.csv -c "$column"
		assert_quiet_results '0.1 0.2'
	done
	for name in 'U (mV)' U/mV u_mv 'U in mV' mV 'U (left) [ MV ]' 'U [millivolts]'; do
		scale "t,$name\n0,100\n" -c 2
		assert_quiet_results 0.1
	done
	for row in s,- -,- n/a,50; do
		scale "t,U [mV]\n$row\n0,100\n" -c 2
		assert_results 0.1
		assert_contains "$err" 'line 2'
	done
	scale 'Scale,500 mV\n0,1\n' -c 2
	assert_quiet_results 1
	scale 'U (\0265V)\n100000\n'
	assert_results 0.1
	scale '# made by savetxt\n# t U[mV]\n0 100\n' -c U
	assert_quiet_results 0.1
	scale 't,F [kN]\n0,0.002\n' -c F --inverse
	assert_quiet_results 2
}

test_the_unit_comes_from_a_row_of_units_or_the_preamble() {
	for column in 2 'Channel A'; do
		stored units-row.csv -c "$column"
		assert_quiet_results '0.1 0.2'
	done
	for preamble in 'Vertical Units,mV\nHorizontal Units,s' 'Unit: mV' 'Units,V,mV'; do
		scale "$preamble\nt,a,b\n0,100,100\n" -c b
		assert_quiet_results 0.1
	done
}

test_a_unit_that_does_not_fit_is_never_passed_over() {
	scale 't,I [mA]\n0,4\n' -c 2
	assert_refused 'the column is in mA, but the TEDS takes V'
	scale 't,U [mV/V]\n0,4\n' -c 2
	assert_refused '--input-unit'
	scale 't,U [counts]\n0,4\n' -c 2
	assert_results 4
	assert_contains "$err" '"counts" does not convert'
}

test_the_input_unit_overrides_the_header() {
	scale 't,U [mA]\n0,100\n' -c 2 --input-unit mV
	assert_quiet_results 0.1
	scale '1\n' --input-unit kg
	assert_status 2
	# These bytes are 3.0039215 in either order.
	printf @@@@ | tedsctl scale unity.ted -f float32 --input-unit mV >results
	assert_near "$(od -An -tf4 results | tr -d ' ')" 0.0030039215 0.000000001
}

test_the_header_is_found_under_a_preamble() {
	for column in CH1 2; do
		stored preamble.csv -c $column
		assert_results '0.1 0.2'
	done
	stored numbered-header.csv -c 2
	assert_results '0.1 0.2'
	scale 'x-axis,1,2\n0,0.1,0.5\n' -c 2
	assert_results 0.1
	assert_contains "$err" 'the samples start at line 2'
}

# exported NAME NUMBER TABLE: that column holds 0.1 V and 0.2 V.
exported() {
	for column in "$1" "$2"; do
		scale "$3" -c "$column"
		assert_results '0.1 0.2'
	done
}

test_exports_of_instruments_give_their_samples() {
	exported CH1 2 'X,CH1,Start,Increment,\nSequence,Volt,-6e-3,1e-5\n0,1e-1,\n1,2e-1,\n'
	exported CH1 2 'Source,CH1\nVertical Scale,0.5\n\nTIME,CH1\n0,0.1\n1,0.2\n'
	exported U 3 '"TOA5","hut"\n"TIMESTAMP","RECORD","U"\n"TS","RN","mV"\n"","","Smp"\n"2026-03-01 10:00:00",0,100\n"2026-03-01 10:00:01",1,200\n'
	exported Voltage 2 'LabVIEW Measurement\t\nDecimal_Separator\t,\n***End_of_Header***\t\n\t\nChannels\t1\t\nSamples\t2\t\nY_Unit_Label\tmV\t\nX0\t0,0E+0\t\n***End_of_Header***\t\t\nX_Value\tVoltage\tComment\n\t100,000000\n\t200,000000\n'
	scale 'Record Length,2,,0,0.1,\nSource,CH1,,1,0.2,\n,,,2,0.3,\n' -c 5
	assert_quiet_results '0.1 0.2 0.3'
}

test_rows_that_start_with_a_word_are_samples() {
	scale 'left,0.1\nright,0.2\n' -c 2
	assert_quiet_results '0.1 0.2'
	scale 'side,U\nu,0.1\nv,0.2\n' -c U
	assert_quiet_results '0.1 0.2'
	scale '0,0.1\nTotal,0.1\n' -c 2
	assert_contains "$err" 'line 2 starts with "Total"'
	scale 'side,U\nleft,0.1\nright,oops\n' -c U
	assert_status 1
	assert_contains "$err" 'line 3'
	scale 't,U\n10:00,OVER\n10:01,0.2\n' -c 2
	assert_refused 'line 2'
}

test_a_live_row_that_starts_with_a_word_does_not_wait_for_the_next() {
	mkfifo samples results
	tedsctl scale unity.ted -c 2 <samples >results &
	exec 3>samples 4<results
	printf 'left,5\r\n' >&3
	assert_equal "$(timeout 60 head -n 1 <&4)" 5
	exec 3>&-
	wait $!
}

test_an_empty_cell_is_a_missing_sample() {
	stored empty-cell.csv -c v
	assert_results '0.1 nan 0.3'
	assert_contains "$err" '1 of 3 samples'
}

test_a_comma_that_could_part_columns_gets_a_warning() {
	stored index-and-count.csv
	assert_equal "$(echo "$err" | grep -c 'taken as a decimal mark')" 1
	stored index-and-count.csv --decimal-comma
	assert_quiet_results '0.2048 1.2051 2.2047'
}

test_samples_far_outside_the_range_get_one_warning() {
	scale '-10\n20\n'
	assert_quiet_results '-10 20'
	scale '1\n2048\n2051\n'
	assert_results '1 2048 2051'
	assert_contains "$err" "sample 2 is 2048 V, far outside the sensor's range of 0 to 10 V"
	assert_equal "$(echo "$err" | wc -l)" 1
	scale '500\n' --inverse
	assert_contains "$err" '0 to 10 N'
	printf EEEE | tedsctl scale unity.ted -f float32 >results 2>warnings
	assert_contains "$(cat warnings)" 'far outside'
	tedsctl new 25 Sens@Ref=100mV/g -o unity.ted
	scale '2048\n'
	assert_contains "$err" 'far outside'
}

test_files_with_a_header_of_their_own_are_not_raw_samples() {
	for format in float32 float64 text; do
		scale 'RIFF\044\0\0\0WAVEfmt ' -f $format
		assert_refused 'a WAV file'
		scale '\0223NUMPY\01\0' -f $format
		assert_refused 'a NumPy file'
	done
}

test_appending_never_repeats_a_name() {
	scale 't,U,N,n_2\n0,1,1,1\n' -c U --append
	assert_results 't,U,N,n_2,N_3 0,1,1,1,1'
	stored units-row.csv -c 2 --append
	assert_results 'Time,Channel A,N (ms),(mV),N 0.0,100.0,0.1 0.1,200.0,0.2'
	scale 't,U,Comment\n0,1\n1,2,hit\n' -c U --append
	assert_results 't,U,Comment,N 0,1,,1 1,2,hit,2'
}

run_tests
