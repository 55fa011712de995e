#!/bin/sh
# SPDX-License-Identifier: MIT
# What makers' sensors and files do beyond the standard's examples, on made-up bytes.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tests/sensors.sh
. "$TOP/tests/sensors.sh"

DATA=$TOP/tests/data/schema-1/corrected
UNKNOWN=$DATA/hbm-unknown.hex # 20 kN at 2 mV/V, then templates 31/7 and 31/10

# own_template COMMAND...: template 16382/1 in the folder own.
own_template() {
	mkdir -p own
	printf '%s\n' 'Template 16382, 4, 1, "Own"' 'TDL_Version_Number 2' "$@" EndTemplate >own/own.tdl
	tedsctl template seal own/own.tdl
}

test_hbm_templates_are_built_in_and_marked() {
	run tedsctl decode "$DATA/hbm-load-cell.hex"
	assert_status 0
	assert_equal "$err" ""
	assert_contains "$out" "31/7: HBM channel name (inferred)"
	assert_contains "$out" "Left strut"
	assert_contains "$out" "the date is a placeholder"
	assert_near "$(tedsctl get "$DATA/hbm-load-cell.hex" MDEF_DisplayFactor)" 0.001 1e-9
	assert_contains "$(tedsctl template list)" "31/3"
}

test_an_unknown_template_is_passed_over_only_on_request() {
	echo 0.001 >samples
	for words in "get $UNKNOWN serial" "config $UNKNOWN" "scale $UNKNOWN samples" "report $UNKNOWN"; do
		# shellcheck disable=SC2086 # the words are meant to split
		set -- $words
		run tedsctl "$@"
		assert_status 3
		assert_contains "$err" --allow-incomplete
		run tedsctl "$@" --allow-incomplete
		assert_status 0
		assert_contains "$err" "warning: $UNKNOWN: only the complete templates"
		assert_contains "$err" 31/10
	done
	assert_near "$(tedsctl scale "$UNKNOWN" samples --allow-incomplete)" 10000 0.01
}

test_damage_is_never_allowed() {
	run tedsctl encode "$UNKNOWN" --chip DS2431 -o sound.bin
	tedsctl config sound.bin --allow-incomplete
	for offset in 20 50 100; do
		cp sound.bin damaged.bin
		printf U | poke damaged.bin $offset
		run tedsctl config damaged.bin --allow-incomplete
		assert_status 3
		assert_contains "$err" "fails its checksum"
		assert_equal "$out" ""
	done
	head -c 140 "$UNKNOWN" >cut.hex
	run tedsctl config cut.hex --allow-incomplete
	assert_status 3
}

test_legacy_template_0_is_confirmed_and_24_is_not() {
	run tedsctl config "$DATA/legacy-0.hex" --allow-unverified
	assert_contains "$out" "9.94"
	assert_equal "$err" ""
	assert_equal "$(tedsctl config "$DATA/legacy-0.hex")" "$out"
	assert_near "$(tedsctl get "$DATA/legacy-0.hex" Reffreq)" 159 0.01
	run tedsctl get "$DATA/legacy-24.hex" Reffreq
	assert_near "$out" 100 0.01
	assert_contains "$err" unverified
}

test_the_registry_of_manufacturers_can_be_dropped_in() {
	mkdir lists
	printf '%s\r\n' 'Registry,Assignment,Organization Name,Organization Address' \
		'MAN_ID,17,Plain Ltd,"1 Road, Town"' 'MAN_ID,900,"A ""B"", Inc.","2 Road' '19, Town"' \
		'"MAN_ID","901","Quoted",""' >lists/manid.csv
	echo "17, not a list" >lists/points.csv
	for pair in "17=Plain Ltd" '900=A "B", Inc.' 901=Quoted "19=Kistler Instrument Corporation" \
		"2524=PRÜFTECHNIK Dieter Busch AG" "16284=ZETLAB Company"; do
		tedsctl new 25 "manufacturer_id=${pair%%=*}" -o sensor.ted
		assert_equal "$(tedsctl get sensor.ted manufacturer --templates lists 2>&1)" "${pair#*=}"
	done
}

test_a_unit_with_an_offset_follows_table_15() {
	own_template 'Physical_Unit "Fahr", (0,0,0,0,0,0,0,1,0,0,1.8,-255.372222)' \
		'Physical_Unit "rod", (0,0,0,1,0,0,0,0,0,0,5.0292,0)' \
		'%MDEF_Named, "", CAL, 32, Single, "", "Fahr"' '%MDEF_Length, "", CAL, 32, Single, "", "rod"' \
		'%MDEF_InPlace, "", CAL, 32, Single, "", (0,0,0,0,0,0,0,1,0,0,1.8,-255.372222)'
	tedsctl new --templates own 16382/1 MDEF_Named=212 MDEF_InPlace=32 MDEF_Length=2 -o own.ted
	assert_near "$(tedsctl get --templates own own.ted MDEF_Named --unit degC)" 100 1e-5
	assert_near "$(tedsctl get --templates own own.ted MDEF_InPlace --unit degC)" 0 1e-5
	assert_near "$(tedsctl get --templates own own.ted MDEF_Length --unit m)" 10.0584 1e-9
}

test_a_makers_own_unit_without_dimension_converts_to_any_ratio() {
	own_template 'Physical_Unit "permil", (0,0,0,0,0,0,0,0,0,0,0.001,0)' \
		'%MDEF_Share, "", CAL, 32, Single, "", "permil"'
	tedsctl new --templates own 16382/1 MDEF_Share=2 -o own.ted
	for pair in %=0.2 mV/V=2 microstrain=2000; do
		assert_near "$(tedsctl get --templates own own.ted MDEF_Share --unit "${pair%=*}")" \
			"${pair#*=}" 1e-6
	done
}

test_the_enumerations_of_annex_a_are_predefined() {
	for pair in ACDCCouplingEnum=AC BridgeTypeEnum=Half CalSetEnum=Physical DirectionEnum=y \
		"CJSourceEnum=Sensor compensated for 0 °C cold junction" "ElecSigTypeEnum=Current Sensor" \
		"ExciteTypeEnum=Bipolar DC" "GageTypeEnum=Two Poisson elements" "MapMethEnum=Inverse m/(x+b)" \
		"MicSizeEnum=1/2 inch" MicTypeEnum=Pressure "PolarizationEnum=28 V" Resp_TypeEnum=Corrected \
		SignEnum=Negative TCTypeEnum=E YesNoEnum=Yes; do
		own_template "%MDEF_Item, \"\", ID, 0, ${pair%%=*}, \"e\", \"\" = 1"
		tedsctl new --templates own 16382/1 -o own.ted
		assert_equal "$(tedsctl get --templates own own.ted MDEF_Item)" "${pair#*=}"
	done
}

test_a_value_without_a_case_survives_a_document() {
	own_template 'SelectCase "Kind", ID, 2' 'Case "2", 0' EndCase 'Case "gone", 2' EndCase EndSelect \
		'%MeasID, "", USR, 8, UnInt, "", ""'
	tedsctl new --templates own 16382/1 Kind=gone MeasID=9 -o own.ted
	own_template 'SelectCase "Kind", ID, 2' 'Case "2", 0' EndCase EndSelect \
		'%MeasID, "", USR, 8, UnInt, "", ""'
	run tedsctl get --templates own own.ted MeasID
	assert_status 0
	assert_equal "$out" 9
	assert_contains "$err" "has no case 2"
	for format in json xml; do
		tedsctl decode --templates own own.ted --format $format | tedsctl encode --templates own - |
			cmp - own.ted
	done
}

run_tests
