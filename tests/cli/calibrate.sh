#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl calibrate on files. The expected values are worked out in the comments, or by awk.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

HEADING='Force [kN],Output [mV/V]'

set_up() {
	tedsctl new 33 Physical_measurand=N MinPhysVal=0 MaxPhysVal=40kN MinElecVal=0 \
		MaxElecVal=2mV/V CalDate=2020-01-01 CalInitials=OLD -o cell.ted
	tedsctl new 25 Sens@Ref=100mV/g Sign=Positive Reffreq=100 -o accel.ted 2>/dev/null
}

# points LINE...
points() {
	printf '%s\n' "$@" >points.csv
}

# bowed COUNT: from 0 to 40 kN, 2 mV/V with a bow of 1 % in the middle.
bowed() {
	awk -v n="$1" -v heading="$HEADING" 'BEGIN {
		print heading
		for (i = 0; i < n; i++) { x = i / (n - 1); printf "%.6f,%.7f\n", 40 * x, 2 * x + 0.08 * x * (1 - x) }
	}' >points.csv
}

# calibrate FILE [OPTION...]
calibrate() {
	run tedsctl calibrate "$@" points.csv
	assert_status 0
}

# assert_refused FILE MESSAGE [OPTION...]
assert_refused() {
	file=$1 message=$2
	shift 2
	cp "$file" before
	run tedsctl calibrate "$file" points.csv "$@"
	assert_status 1
	assert_contains "$err" "$message"
	cmp "$file" before
}

# assert_field FILE TAG UNIT EXPECTED TOLERANCE
assert_field() {
	assert_near "$(tedsctl get "$1" "$2" --unit "$3")" "$4" "$5"
}

# assert_scales FILE ELECTRICAL UNIT EXPECTED TOLERANCE
assert_scales() {
	assert_near "$(echo "$2" | tedsctl scale "$1" --unit "$3")" "$4" "$5"
}

# printed INPUT COLUMN: of the residuals that the last run printed.
printed() {
	echo "$out" | awk -v input="$1" -v column="$2" '$1 == input { print $column }'
}

# The means are 20 kN and 1.0111 mV/V. The slope is (20 × 2.0100 + 10 × 1.0052) / 1000 = 0.050252,
# so the line runs from 0.00606 to 2.01614.
test_a_load_cell_gets_the_line_of_least_squares() {
	points "$HEADING" 0,0.0060 10,0.5086 20,1.0111 30,1.5138 40,2.0160
	calibrate cell.ted --initials abc --date 2026-03-01
	assert_field cell.ted MinElecVal mV/V 0.00606 0.0000126
	assert_field cell.ted MaxElecVal mV/V 2.01614 0.0000126
	assert_field cell.ted MaxPhysVal kN 40 0
	assert_equal "$(tedsctl get cell.ted udid | grep -c I40)" 0
	assert_equal "$(tedsctl get cell.ted CalInitials) $(tedsctl get cell.ted CalDate)" 'ABC 2026-03-01'
	# Stored in steps of 0.000025, as 0.00605 and 2.01615: (1.5138 - 0.00605) / 2.0101 × 40 - 30.
	assert_near "$(printed 30 3)" 0.00348 0.000006
	assert_near "$(printed 30 4)" 0.0087 0.00006
}

test_old_initials_never_stay_and_the_date_is_today() {
	points "$HEADING" 0,0 40,2.01
	calibrate cell.ted -o new.json
	assert_contains "$err" '"OLD" were those of the old calibration'
	assert_equal "$(tedsctl get new.json CalInitials)" ''
	assert_equal "$(tedsctl get new.json CalDate)" "$(date +%F)"
	jq -e .templates new.json
	calibrate cell.ted --dry-run
	assert_contains "$out" 'MaxElecVal: 0.002 V/V -> 0.00201 V/V'
	assert_equal "$(tedsctl get cell.ted CalInitials)" OLD
	assert_refused cell.ted 'needs --access cal' --access usr
	tedsctl calibrate - points.csv <cell.ted >piped.ted
	assert_field piped.ted MaxElecVal mV/V 2.01 0.00001
}

test_a_nonlinear_sensor_gets_a_table_that_a_linear_calibration_drops() {
	bowed 5
	calibrate cell.ted
	# The bow is 0, 0.015, 0.02, 0.015, 0, with a mean of 0.01: 0.5 % of 2 mV/V.
	assert_contains "$out" 'without, 0.5000 %'
	assert_scales cell.ted 0.00102 kN 20 0.0002
	assert_scales cell.ted 0.000515 kN 10 0.0002
	bowed 9
	calibrate cell.ted
	assert_equal "$(tedsctl get cell.ted CalTable)" 9

	tedsctl set cell.ted 41=present CalCurve=1
	calibrate cell.ted --tolerance 1%
	assert_contains "$err" 'old calibration table is outdated'
	assert_contains "$err" 'old calibration curve is outdated'
	assert_equal "$(tedsctl get cell.ted udid | grep -c I4)" 0
	# The mean of the bow at nine points is 0.08 × 84 / 576.
	assert_scales cell.ted 0.00102 kN 20.16667 0.0005
}

test_runs_are_averaged_and_the_hysteresis_is_stated() {
	# 0.004 of a span of 2 mV/V, as rows, as columns, and as pairs of columns.
	for table in "$HEADING|0,0|20,0.998|40,2|Descending|20,1.002|0,0" \
		'Force [kN],Output up [mV/V],Output down [mV/V],Mean [mV/V],Uncertainty [mV/V]|0,0,0,0,1|20,0.998,1.002,7,1|40,2,,2,1' \
		'Force [kN],Up [mV/V],Force [kN],Down [mV/V]|0,0,40,2|20.02,0.999,19.98,1.001|40,2,0,0'; do
		echo "$table" | tr '|' '\n' >points.csv
		calibrate cell.ted
		assert_contains "$out" 'hysteresis: 0.2000 %'
		assert_equal "$(printed 20 2) $(printed 20 5)" '1 2'
	done
	points "$HEADING" 0,0 20,0.998 40,2 0,0 20,1.002 40,2
	calibrate cell.ted
	assert_contains "$out" 'readings: 0.2000 % of the span; the hysteresis is unknown'
}

test_an_accelerometer_gets_its_sensitivity_and_sign() {
	# -(101 + 2 × 203 + 5 × 507) / 30 = -101.4 mV/g, stored in steps of 0.03 %.
	points 'Output (mV),Acceleration (g)' -101,1 -203,2 -507,5
	calibrate accel.ted
	assert_field accel.ted Sens@Ref mV/g 101.4 0.016
	assert_equal "$(tedsctl get accel.ted Sign)" Negative
	assert_contains "$err" 'reverse the polarity'

	tedsctl new 25 25 25 -o triaxial.ted
	points 'a / (m/s²),U / V' 10,0.1
	assert_refused triaxial.ted --channel
	calibrate triaxial.ted --channel 2
	assert_field triaxial.ted 25#2:Sens@Ref mV/m/s² 10 0.0016
	assert_equal "$(echo "$out" | grep -e '->' | cut -d : -f 1 | uniq)" 25#2
}

test_deviations_make_a_response_table() {
	# 10^(-1/20) = 0.891251
	points 'Frequency [Hz],Deviation [dB],Phase [deg]' 10,-1,3 100,0,0 5000,0.5,-2
	calibrate accel.ted
	assert_field accel.ted 'TF_Table[0].TF_Table_Ampl' % -10.8749 0.0001
	assert_field accel.ted Sens@Ref mV/g 100 0.016
	points 'Frequency [kHz],Deviation [%]' 0.0005,-9 0.1,0 2,1.5
	calibrate accel.ted
	assert_contains "$err" 'starts at 1 Hz'
	assert_equal "$(tedsctl get accel.ted TF_Table)" 2
	assert_field accel.ted 'TF_Table[1].TF_Table_Freq' Hz 2000 0.5
	assert_field accel.ted 'TF_Table[1].TF_Table_Ampl' % 1.5 0.0001
}

test_sensitivities_make_the_sensitivity_at_the_reference_and_a_response_table() {
	points 'Frequency [Hz],Sensitivity [mV/g]' 10,99.96 100,102 1000,105.06
	tedsctl new 25 25 all:Sign=Negative all:Reffreq=100 -o two.ted
	calibrate two.ted --channel 1
	assert_equal "$(tedsctl get two.ted udid)" I25-0-0-0I42I25-0-0-0U
	assert_field two.ted 25#1:Sens@Ref mV/g 102 0.016
	assert_equal "$(tedsctl get two.ted 25#1:Sign)" Negative
	assert_field two.ted 'TF_Table[0].TF_Table_Ampl' % -2 0.0001
	assert_field two.ted 'TF_Table[2].TF_Table_Ampl' % 3 0.0001
	assert_near "$(printed 1000 3)" \
		"$(tedsctl get two.ted 25#1:Sens@Ref --unit mV/g | awk '{ print $1 / 1.02 - 100 }')" 0.0001

	# -26 dB re 1 V/Pa is 50.1187 mV/Pa.
	tedsctl new microphone -o mic.ted
	points 'Frequency [Hz],Sensitivity [dB re 1 V/Pa]' 250,-26
	calibrate mic.ted
	assert_field mic.ted Sens@Ref mV/Pa 50.1187 0.006
	assert_field mic.ted Reffreq Hz 250 4.5
}

test_other_mappings_are_fitted_or_corrected() {
	# R = 12000 / x + 100
	tedsctl new 32 Physical_measurand=N MapMeth='Inverse m/(x+b)' -o fsr.ted
	points 'Force [N],Resistance [Ohm]' 10,1300 20,700 40,400
	calibrate fsr.ted
	assert_scales fsr.ted 500 N 30 0.001
	points 'Force [N],Resistance [Ohm]' 0,1300 20,700
	assert_refused fsr.ted 'can be fitted' --force

	# IEC 60751 has 100, 119.397 and 138.506 Ohm.
	tedsctl new rtd MinPhysVal=0 MaxPhysVal=100 MinElecVal=100 MaxElecVal=139 -o rtd.ted
	points 'Temperature [°C],R [Ω]' 0,100.04 50,119.46 100,138.59
	calibrate rtd.ted
	assert_scales rtd.ted 119.46 degC 50 0.001
	points 'Temperature [°C],R [Ω]' 0,100 50,123 100,146
	assert_refused rtd.ted 'cannot be fitted: its standard curve misses'
	points 'Temperature [K],R [Ω]' 0,100.04 50,119.46 100,138.59
	assert_refused rtd.ted 'the old calibration reads 273.2'
}

test_the_range_grows_to_the_points_and_never_shrinks() {
	points "$HEADING" 0,0 10,0.51
	calibrate cell.ted
	assert_contains "$err" 'cover 25 %'
	assert_field cell.ted MaxElecVal mV/V 2.04 0.00001
	points "$HEADING" -40,-2 0,0.01 50,2.5
	calibrate cell.ted
	assert_field cell.ted MinPhysVal kN -40 0
	assert_scales cell.ted 0.0025 kN 50 0.001
}

# A DS2431 holds 4 × 248 = 992 bits. The Basic TEDS takes 64, template 33 with its selector 227,
# the table's head 18 and the end 2. That leaves 681, for 18 rows of 37.
test_a_table_that_does_not_fit_says_how_many_points_would() {
	bowed 19
	assert_refused cell.ted '18 points would fit' --chip DS2431
	bowed 18
	calibrate cell.ted --chip DS2431 -o fits.json
	tedsctl encode fits.json --chip DS2431 -o fits.bin
	bowed 130
	assert_refused cell.ted 'its template: 127 points would fit'

	bowed 5
	tedsctl encode cell.ted --chip DS2430A -o small.bin
	assert_refused small.bin '0 points would fit; use a larger chip, or do without the table with --tolerance 0.5'
	calibrate small.bin --tolerance 0.501
	tedsctl set cell.ted user_text='too long for a DS2430A'
	assert_refused cell.ted 'even without a table' --chip DS2430A
}

test_points_that_make_no_sense_are_refused() {
	while IFS='>' read -r table message; do
		echo "$table" | tr '|' '\n' >points.csv
		assert_refused cell.ted "$message"
	done <<END
$HEADING|0,0|20,1.2|30,1.1|40,2>line 4: the points are not monotonic
Pressure [bar],Output [mV/V]|0,0|1,2>line 1 has "bar", "mV/V", but this TEDS needs a column in a unit that converts to N
Force [kN],Output / mV|0,0|40,20>one that converts to V/V
Force,Output|0,0|40,2>no heading names a unit
$HEADING|40,2|40,2.001>too few points
$HEADING>no points follow
Force [N],Output [mV/V]|0,0|40,2>1000 times what it was
$HEADING|0,0|20,1.O|40,2>line 3, column 2: "1.O" is not a number
$HEADING|0,0|x20,1|40,2>line 3, column 1: "x20" is not a number
$HEADING|0,0|20,1,001|40,2>line 3, column 3: "001" has no heading
$HEADING|0,0|"20,1|40,2>line 3: a quote is not closed
Force [N];Output [mV/V]|0;0,5|40.000;2>the point in "40.000" could mark thousands
Force [N]	Output [mV/V]|0	0.5|40,000	2>could mark decimals or thousands
$HEADING,Zero [mV/V]|0,0,0|40,2,0>line 3: the readings at 40 kN differ by 100 %
Frequency [Hz],Response [%]|10,99|100,100>never comes near 0 %
Frequency [Hz],Deviation [%]|100,0>a response needs two frequencies
END
	points 'Force [N],Output [mV/V]' 0,0 40,2
	calibrate cell.ted --force
	assert_scales cell.ted 0.001 N 20 0.001

	points 'Acceleration [g],Output [mV]' 0,20 1,120
	assert_refused accel.ted 'a line through zero misses'
	tedsctl new 1451.0/meta -o meta.json
	assert_refused meta.json 'IEEE 1451.4'
}

test_tables_as_spreadsheets_save_them_give_one_result() {
	points "$HEADING" 0,0.001 20,1.012 40,2.003
	calibrate cell.ted -o expected.ted
	while read -r table; do
		for encoding in UTF-8 UTF-16 CP1252; do
			printf '%b' "$table" | sed 's/$/\r/' | iconv -f UTF-8 -t $encoding >points.csv
			calibrate cell.ted -o got.ted
			cmp got.ted expected.ted || fail "$encoding: $table"
		done
	done <<'END'
Prüfschein 7, ACME\nCapacity;40 kN\n;;\nForce (kN);Output (mV/V);\n0;0,001;\n20;1,012;\n40;2,003;\n
sep=;\nNo.;Output / µV/V;Force / N;T [°C]\n1;1;0;21\n2;1012;20000;21\n3;2003;40000;22\nSigned;A. B.\n
FORCE\tOUTPUT\nKN\tMV/V\n0\t0,001\n20\t1,012\n40\t2,003\n
"Force\n[kN]","Output, run 1 (up) [mV/V]"\n"0","0,001"\n"20","1,012"\n"40","2,003"\n
F/kN,Output in mV/V,Deviation [mV/V],Reference [mV/V],As found [mV/V]\n40,2.003,9,2,2\n20 kN,1.012,9,1,1\n0,1e-3,9,0,0\n
END
}

run_tests
