#!/bin/sh
# SPDX-License-Identifier: MIT
# What new and set make of the values on a data sheet.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

# make_new WORDS: new.json, without a word about rounding.
make_new() {
	# shellcheck disable=SC2086 # the words are meant to split
	run tedsctl new $1 -o new.json
	assert_equal "$1: $status" "$1: 0"
	assert_lacks "$err" "stored as"
}

# Each line of the input is WORDS|TAG|TEXT.
assert_texts() {
	while IFS='|' read -r words tag expected; do
		make_new "$words"
		assert_equal "$words: $(tedsctl get new.json "$tag")" "$words: $expected"
	done
}

# assert_numbers RELATIVE-ERROR: each line of the input is WORDS|TAG|NUMBER.
assert_numbers() {
	while IFS='|' read -r words tag expected; do
		make_new "$words"
		got=$(tedsctl get new.json "$tag")
		awk "BEGIN { exit !(($got / $expected - 1) ^ 2 < $1 ^ 2) }" ||
			fail "$words: $got is not $expected"
	done
}

test_a_precision_is_chosen_that_holds_the_values() {
	assert_numbers 1e-6 <<-'EOF'
		33 MaxElecVal=1.5mV/V|MaxElecVal|0.0015
		33 MaxElecVal=2.01371mV/V MinElecVal=-10.5mV/V|MaxElecVal|0.00201371
		33 MinElecVal=-10.5mV/V MaxElecVal=2.01371mV/V|MaxElecVal|0.00201371
		30 MaxElecVal=4.096|MaxElecVal|4.096
		31 MinElecVal=0 MaxElecVal=10|MaxElecVal|0.01
		31 MinElecVal=0|MaxElecVal|0.02
		32 MaxElecVal=138.5|MaxElecVal|138.5
		34 MaxElecVal=123.4mV/V|MaxElecVal|0.1234
		39 MaxElecVal=0.95|MaxElecVal|0.95
		39 MaxElecVal=95%|MaxElecVal|0.95
	EOF
}

test_the_precision_is_the_smallest_that_will_do() {
	assert_texts <<-'EOF'
		33 MinElecVal=0 MaxElecVal=2mV/V|Electrical_precision|mV/V
		33 MinElecVal=0.01234mV/V MaxElecVal=2.0137mV/V|Electrical_precision|uV/V
		33 MaxElecVal=30.5mV/V|Electrical_precision|Full
		33 MaxElecVal=2mV/V Electrical_precision=Full|Electrical_precision|Full
		33 MaxElecVal=1.5mV/V Electrical_precision=Full|MaxElecVal|0.00150000001
		30 MinElecVal=-10|Electrical_precision|±10 V
		30 MaxElecVal=5|Electrical_precision|20 mV steps
		32 MinElecVal=0 MaxElecVal=100k|Electrical_precision|1 kOhm steps
	EOF
}

test_set_widens_a_precision_and_keeps_the_other_value() {
	make_new "33 MinElecVal=-2mV/V MaxElecVal=2mV/V"
	run tedsctl set new.json MaxElecVal=1.5mV/V
	assert_contains "$out" "Electrical precision: mV/V -> uV/V"
	assert_contains "$out" "MaxElecVal: 2 mV/V -> 1.5 mV/V"
	assert_equal "$(tedsctl get new.json MinElecVal)" -0.002
}

test_a_named_precision_stays_and_the_warning_names_the_remedy() {
	for words in "Electrical_precision=mV/V MaxElecVal=1.5mV/V MeasID=1" \
		"MaxElecVal=1.5mV/V MeasID=1 Electrical_precision=mV/V"; do
		# shellcheck disable=SC2086 # the words are meant to split
		run tedsctl new 33 $words -o new.json
		assert_contains "$err" "1.5 mV/V is stored as 2 mV/V, which is 33.3 % off"
		assert_contains "$err" "'Electrical precision=uV/V'"
		assert_equal "$(tedsctl get new.json MaxElecVal)" 0.002
	done
}

# A weight has steps of 20 %: 0.1 g times 1.2 to the 21st is 4.6005 g.
test_only_a_rounding_that_matters_is_a_warning() {
	make_new "25 Sens@Ref=100.2mV/g TF_HP_S=1 Weight=4.6g"
	run tedsctl set new.json Weight=4.8g
	assert_contains "$err" "4.8 g is stored as 4.6005"
}

test_a_value_that_a_later_case_drops_is_a_warning() {
	run tedsctl new 33 MaxPhysVal=100 Physical_measurand=N MeasID=1
	assert_contains "$err" "MaxPhysVal is stored as not specified"
}

# The resistances are those of IEC 60751 at 100 °C.
test_a_new_rtd_is_the_ordinary_one() {
	for example in :138.5055 Curve=385:138.5055 R0=1000:1385.055 R0=Pt500:692.5275; do
		make_new "rtd ${example%:*}"
		assert_equal "$(echo "${example#*:}" | tedsctl scale new.json - | xargs printf %.2f)" 100.00
	done
}

test_names_are_taken_as_printed() {
	assert_texts <<-'EOF'
		37 Curve=0 Curve=3850|Curve|Alpha 0.003851
		37 Curve=0.00375|Curve|Alpha 0.00375
		37 Curve=3920|Curve|Alpha 0.003920
		37 Curve=2|Curve|Alpha 0.003911
		37 R0=1k|R0|1000 Ohm
		37 R0=1|R0|120 Ohm
		25 model=352C33|model|352
		25 model=352C33|version_letter|C
		25 model=4507-B-004|version_number|4
		25 model=0x10|model|16
		25 model=1e3|model|1000
		25 manufacturer_id=PCB|manufacturer_id|23
		25 Manufacturer=gras|manufacturer_id|24
		25 manufacturer_id=B&K|manufacturer_id|17
		accelerometer Axis=z|Direction|z
		accelerometer Serial_number=7|serial|7
		thermocouple TCType=K|TCType|K
		load_cell Physical_measurand=N·m|Physical_measurand|Nm
		30 Electrical_precision=20_mV_steps|Electrical_precision|20 mV steps
		25 CalPeriod=12months|CalPeriod|365
		25 CalPeriod=6months|CalPeriod|182
		25 CalPeriod=1y|CalPeriod|365
	EOF
}

# The factors are those of NIST Special Publication 811, and a sensitivity has steps of 0.03 %.
test_units_are_taken_as_printed() {
	assert_numbers 2e-4 <<-'EOF'
		25 Sens@Ref=10mV/ms-2|Sens@Ref|0.01
		25 Sens@Ref=10mV/m/s²|Sens@Ref|0.01
		microphone Sens@Ref=-26dB|Sens@Ref|0.0501187
		microphone Sens@Ref=-146dBre1V/uPa|Sens@Ref|0.0501187
		33 Physical_measurand=Nm MaxPhysVal=50N·m|MaxPhysVal|50
		33 Physical_measurand=Nm MaxPhysVal=1ft-lb|MaxPhysVal|1.355818
		33 Physical_measurand=oz-in MaxPhysVal=1Nm|MaxPhysVal|141.6119
		33 Physical_measurand=N MaxPhysVal=1t|MaxPhysVal|9806.65
		33 Physical_measurand=kg MaxPhysVal=2t|MaxPhysVal|2000
		33 Physical_measurand=lb MaxPhysVal=5kip|MaxPhysVal|5000
		35 MaxPhysVal=5%|MaxPhysVal|0.05
	EOF
}

test_what_is_doubtful_or_wrong_is_refused() {
	while IFS='|' read -r words first second; do
		# shellcheck disable=SC2086 # the words are meant to split
		run tedsctl new $words
		assert_status 1
		assert_contains "$err" "$first"
		assert_contains "$err" "$second"
	done <<-'EOF'
		force|25 for Accelerometer|43 for Charge amplifier
		37 Curve=392|0.003916|0.003920
		25 model=4E2|model 400|version_letter E
		25 model=3056B2T|model:|user_text
		25 manufacturer_id=Piezotronics|23 for PCB|66 for Sinocera
		25 manufacturer_id=Nobody|manufacturer_id:|give its number
		33 Physical_measurand=kg MaxPhysVal=1ton|1000 kg|2000 lb
		33 Physical_measurand=Nm MaxPhysVal=1J|"J"|converts to Nm
		33 MaxPhysVal=5kN|converts to K|'Physical measurand=N'
		33 Electrical_precision=uV/V MaxElecVal=30mV/V|out of range|'Electrical precision=mV/V'
		33 MaxElecVal=1000microstrain|"microstrain"|converts to V/V
		40 CalTable=1 CalPoint_DomainValue=1mV/V|"mV/V"|converts to %
		25 Sens@Ref=-26dB|"dB"|converts to V/(m/s²)
		25 25 CalDate=today|25#2:CalDate|all:CalDate
		25 Extended_functionality=1 all:Sens@Ref=1|Sens@Ref[01]|Sens@Ref[10]
	EOF
}

test_one_assignment_reaches_every_axis() {
	make_new "25 25 25 all:CalDate=2026-03-01 25#2:Axis=y"
	assert_equal "$(tedsctl get new.json CalDate | xargs)" "2026-03-01 2026-03-01 2026-03-01"
	assert_equal "$(tedsctl get new.json 25#2:Direction)" y
}

test_a_change_is_shown_in_the_unit_that_was_typed() {
	make_new "27 Sens@Ref=10mV/Pa"
	run tedsctl set new.json Sensitivity=-26dB
	assert_equal "$(echo "$out" | awk '{ printf "%.2f %s %.2f %s", $2, $3, $5, $6 }')" \
		"-40.00 dB -26.00 dB"
}

run_tests
