#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl control and tedsctl chip, as far as they go without a sensor.

# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

EXAMPLE=$TOP/Documentation/examples/ds1993.xml

set_up() {
	tedsctl new 25 extended_functionality=programmable DefaultFR=2 Passive=1 \
		'Sens@Ref[01]=10mV/g' 'Sens@Ref[10]=100mV/g' -o sensor.ted
}

test_a_file_is_in_its_default_state() {
	run tedsctl control sensor.ted
	assert_status 0
	assert_contains "$out" "switches 10 (default)"
	assert_contains "$out" "* [10] Sensitivity, high range"
	assert_contains "$(tedsctl decode sensor.ted | grep -F 'Sens@Ref[10]')" "(in force)"
	assert_lacks "$(tedsctl decode sensor.ted | grep -F 'Sens@Ref[01]')" "(in force)"
	assert_near "$(tedsctl get sensor.ted Sens@Ref --unit mV/g)" 100 0.03
	assert_near "$(tedsctl get sensor.ted 'Sens@Ref[01]' --unit mV/g)" 10 0.003
}

test_a_file_can_only_try_a_setting() {
	cp sensor.ted before.ted
	run tedsctl control sensor.ted sens=low
	assert_status 1
	assert_contains "$err" --dry-run
	run tedsctl control sensor.ted passive=on --dry-run --format json
	assert_equal "$(echo "$out" | jq -c '[.register, .origin, .functions[1].enabled]')" \
		'["00","planned",false]'
	assert_near "$(echo "$out" | jq '.functions[1].states[0].value')" 0.010197 0.000003
	cmp sensor.ted before.ted
}

test_editing_a_sensitivity_needs_its_mask() {
	run tedsctl set sensor.ted Sens@Ref=50mV/g --access cal
	assert_status 1
	assert_contains "$err" 'Sens@Ref[01]'
}

test_a_plain_sensor_has_nothing_to_control() {
	tedsctl new 25 -o plain.ted
	assert_equal "$(tedsctl control plain.ted)" "plain.ted: not programmable"
	run tedsctl control plain.ted gain=high --dry-run
	assert_status 1
}

test_words_that_make_no_sense_are_bad_usage() {
	run tedsctl control sensor.ted high
	assert_status 2
	run tedsctl chip mmi0 switch 1 maybe
	assert_status 2
}

test_descriptions_load_from_an_option_or_a_folder_however_they_were_saved() {
	assert_lacks "$(tedsctl chip --list)" DS1993
	assert_contains "$(tedsctl chip --list --devices "$EXAMPLE")" "06 DS1993"
	mkdir folder
	sed 's/$/\r/' "$EXAMPLE" | iconv -t UTF-16 >folder/CHIP.XML
	echo '<other/>' >folder/other.xml
	run tedsctl chip --list --templates folder
	assert_contains "$out" "06 DS1993"
	assert_equal "$err" ""
}

test_a_faulty_description_is_an_error_if_named_and_a_warning_in_a_folder() {
	mkdir folder
	sed 's/{R}/{Z}/' "$EXAMPLE" >folder/bad.xml
	run tedsctl chip --list --devices folder/bad.xml
	assert_status 1
	assert_contains "$err" "bad.xml: line $(grep -n '{Z}' folder/bad.xml | cut -d: -f1): <ReadMemory>"
	run tedsctl decode sensor.ted --templates folder
	assert_status 0
	assert_contains "$err" bad.xml
}

run_tests
