#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl scale.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

# 0 to 10 V for 100 to 300 N.
set_up() {
	tedsctl new 30 'Physical measurand=N' MinPhysVal=100 MaxPhysVal=300 -o force.ted
}

# scale SAMPLES OPTION...: SAMPLES has printf's escapes.
scale() {
	printf '%b' "$1" >samples
	shift
	run tedsctl scale force.ted samples "$@"
}

assert_results() {
	assert_status 0
	assert_equal "$(printf %s "$out" | tr '\n' ' ')" "$1"
}

assert_refused() {
	assert_status 1
	assert_contains "$err" "$1"
}

test_one_number_a_line_gives_one_result_a_line() {
	assert_equal "$(printf '0\n2.5\n' | tedsctl scale force.ted | tr '\n' ' ')" '100 150 '
	scale ' 1e1 \n\n# remark\n-0.5' --unit kN
	assert_results '0.3 0.09'
	assert_equal "$err" ''
	scale '250\n' --inverse
	assert_results 7.5
	scale ''
	assert_results ''
}

test_a_line_that_is_not_a_number_gets_its_number() {
	scale '1\r\n\r\n2 V\r\n3\r\n'
	assert_refused 'line 3'
	assert_equal "$out" 120
	scale '1\nabc\n'
	assert_refused 'line 2: "abc" is not a number'
	scale 'abc\n'
	assert_refused 'line 1'
	scale '1.2.3\n4\n'
	assert_refused 'line 1'
	scale '1\n#DIV/0!\n'
	assert_refused 'line 2'
}

test_samples_as_people_save_them_give_the_same_results() {
	for text in '\0357\0273\02770.5\r\n2\r\n' '0.5\r2\r' '0,5\n2\n' '"0.5"\n"2"\n' \
		'Me\0337wert (V)\n0.5\n2\n' '0.5\r\n2\r\n\0032'; do
		scale "$text"
		assert_results '110 140'
	done
	for encoding in UTF-16 UTF-16LE UTF-16BE; do
		printf 't\tµ\r\n0\t0,5\r\n1\t2\r\n' | iconv -f UTF-8 -t $encoding >samples
		run tedsctl scale force.ted samples --column µ
		assert_results '110 140'
	done
}

test_a_column_is_chosen_by_name_or_number() {
	table='time,"note, quoted",Volts\n0,"a ""b""\nc",0.5\n1,5" pipe,2\n'
	scale "$table" --column volts
	assert_results '110 140'
	scale "$table" --column 3
	assert_results '110 140'
	scale 'logger 7\n0 0.5\n1   2\n' --column 2 --skip 1
	assert_results '110 140'
	scale "$table" --column amps
	assert_refused 'no column is called "amps"'
	scale "$table"
	assert_refused '--column'
	scale 't,v\n0,1\n1\n' --column v
	assert_refused 'line 3: column 2 has no value'
}

test_appending_keeps_the_rows_and_their_decimal_comma() {
	scale 'sep=;\nt;U\n0,1;1,234\n' --column U --append
	assert_results 't;U;N 0,1;1,234;124,68'
}

test_an_ambiguous_comma_is_refused() {
	scale '1,234\n'
	assert_refused '--decimal-comma'
	scale '1,234\n' --decimal-comma
	assert_results 124.68
	scale '0,5\n1.234\n'
	assert_refused 'line 2'
	scale 't,v\n0,1,5\n' --column v
	assert_refused 'line 2: 3 cells'
}

test_samples_outside_the_domain_give_nan_and_are_counted() {
	tedsctl new 36 TCType=K -o force.ted
	scale '0\n0.1\nNaN\n' --cj 0
	assert_results '0 nan nan'
	assert_contains "$err" '2 of 3 samples'
	scale '0\n'
	assert_refused '--cj'
}

# At 0 V a thermocouple is as warm as its cold junction.
test_a_temperature_may_have_any_unit() {
	tedsctl new 36 TCType=K -o couple.ted
	for temperature in 25 25C 77F 77f '77 °F' 77degF 298.15K 298,15K; do
		assert_near "$(echo 0 | tedsctl scale couple.ted --cj "$temperature")" 25 0.001
	done
	tedsctl new 25 Sens@Ref=100mV/g 'Transfer function=Present' TempCoef=0.1 RefTemp=23 -o sensor.ted
	assert_near "$(echo 0.11 | tedsctl scale sensor.ted -u g --temperature 253.4F)" 1 0.001
}

# 99.99 x + 0.02 x² - 0.005 x³ is 49.999375 % at half of the span.
test_the_only_convention_that_fits_a_curve_is_used_and_named() {
	term='CalCurve[0].CalCurve_Poly'
	tedsctl new 30 41 'Physical measurand=N' MinPhysVal=100 MaxPhysVal=300 CalCurve_Domain=Physical \
		CalCurve=1 'CalCurve[0].CalCurve_PieceStart=0' "$term=3" \
		"${term}[0].CalCurve_Power=1" "${term}[0].CalCurve_Coef=99.99" \
		"${term}[1].CalCurve_Power=2" "${term}[1].CalCurve_Coef=0.02" \
		"${term}[2].CalCurve_Power=3" "${term}[2].CalCurve_Coef=-0.005" -o force.ted
	scale '200\n' --inverse
	assert_near "$out" 4.9999375 0.000001
	assert_contains "$err" '"hbm"'
	scale '4.9999375\n' --curve hbm
	assert_near "$out" 200 0.0001
	assert_equal "$err" ''
	scale '5\n' --curve percent
	assert_refused 'hbm fits, so name that convention (--curve)'
	assert_contains "$err" --nominal
	assert_contains "$(tedsctl config force.ted -f shell)" "TEDS_CALIBRATION='curve'"
}

# The bytes of 2.0 and of 140.0, in the order of this machine.
test_raw_samples_come_out_in_the_same_format() {
	if [ "$(printf '\001\000' | od -An -tu2 | tr -d ' ')" = 1 ]; then
		single='\0\0\0\0100' double='\0\0\0\0\0\0\0\0100'
	else
		single='\0100\0\0\0' double='\0100\0\0\0\0\0\0\0'
	fi
	assert_near "$(printf %b "$single" | tedsctl scale force.ted -f float32 | od -An -tf4 | tr -d ' ')" 140 0
	assert_near "$(printf %b "$double" | tedsctl scale force.ted -f float64 | od -An -tf8 | tr -d ' ')" 140 0
	# Pieces of seven bytes split the samples.
	head -c 70000 /dev/zero | dd bs=7 2>/dev/null | tedsctl scale force.ted -f float32 >results
	assert_equal "$(od -An -v -w4 -tf4 results | uniq -c | tr -s ' ')" ' 17500 100'
	scale "$single\\0" --format float32
	assert_refused 'into sample 2'
	scale "$double"
	assert_refused 'line 1'
}

test_a_result_does_not_wait_for_the_next_sample() {
	mkfifo samples results
	tedsctl scale force.ted <samples >results &
	exec 3>samples 4<results
	echo 5 >&3
	assert_equal "$(timeout 60 head -n 1 <&4)" 200
	exec 3>&-
	wait $!
}

test_a_line_past_the_limit_is_refused() {
	run sh -c 'yes 1 | tr -d "\n" | tedsctl scale force.ted'
	assert_refused 'line 1: longer than the limit of 65536 bytes'
}

test_a_full_disk_ends_an_endless_stream() {
	run sh -c 'yes 1 | tedsctl scale force.ted >/dev/full'
	assert_refused 'No space left'
}

test_mistakes_in_the_options_are_usage_errors() {
	for options in '--cj warm' '--cj 77mV' '--curve maybe' '--format csv' '-f float32 --column 1' '--channel 0'; do
		# shellcheck disable=SC2086 # several words
		scale '1\n' $options
		assert_status 2
	done
	run tedsctl scale -
	assert_status 2
}

test_a_damaged_teds_scales_nothing() {
	need_samples
	echo 1 >samples
	run tedsctl scale "$SAMPLES/vendors/metra-ds2430a-bad-checksum.hex" samples
	assert_status 3
	assert_equal "$out" ''
}

test_other_peoples_sensors_scale_by_their_stated_values() {
	need_samples
	assert_near "$(echo 0.001395 | tedsctl scale "$SAMPLES/vendors/metra-ds2430a.hex")" 1 0.0002
	assert_near "$(echo 49.03 | tedsctl scale "$SAMPLES/ni/Accelerometer.ted" -u g)" 1 0.0002
	assert_near "$(echo 1.99981 | tedsctl scale "$SAMPLES/ni/Microphone.ted")" 1 0.0001
	assert_near "$(echo 0.004096 | tedsctl scale "$SAMPLES/ni/TempTC.ted" --cj 0)" 100 0.02
	# 1 / (1.3e-3 + 2.3e-4 ln 5000 + 1e-7 ln³ 5000)
	assert_near "$(echo 5000 | tedsctl scale "$SAMPLES/ni/ThermistorIex.ted" -u K)" 301.138 0.001
}

run_tests
