#!/bin/sh
# SPDX-License-Identifier: MIT
# new, encode, set and diff on files.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

set_up() {
	tedsctl new 25 manufacturer_id=17 serial=5 MeasID=1 >sensor.json
}

# with_field TAG JQ-UPDATE: sensor.json with that field updated.
with_field() {
	jq "(.templates[0].fields[] | select(.tag == \"$1\")) |= ($2)" sensor.json
}

raw_of() {
	tedsctl decode --format json "$1" | jq ".templates[0].fields[] | select(.tag == \"$2\").raw"
}

test_every_new_template_encodes_and_fits_the_schema() {
	for id in $(seq 25 43); do
		tedsctl new "$id" -o new.xml
		xmllint --noout --schema "$TOP/lib/io/teds.xsd" new.xml
		tedsctl encode new.xml -o new.ted
		assert_contains "$(tedsctl get new.ted udid)" "I$id"
	done
}

test_the_value_rules_over_raw() {
	# ln(0.0102 / 5e-7) / ln(1.0003) = 33082.6
	with_field Sens@Ref '.value = 0.0102' >edited.json
	run tedsctl encode edited.json -o out
	assert_status 0
	assert_equal "$err" ""
	assert_equal "$(raw_of out Sens@Ref)" 33083
	with_field Sens@Ref '.value = 10.2 | .unit = "mV/(m/s2)" | del(.raw) | .comment = "sheet 4"' >edited.json
	assert_equal "$(raw_of edited.json Sens@Ref)" 33083
	with_field Sens@Ref '.value = "10,2 mV/(m/s2)"' >edited.json
	assert_equal "$(raw_of edited.json Sens@Ref)" 33083
}

test_a_value_added_to_xml_rules_over_unspecified() {
	tedsctl encode sensor.json --format xml | sed 's/tag="RefTemp"/& value="23"/' >edited.xml
	assert_equal "$(raw_of edited.xml RefTemp)" 16
}

test_mistakes_in_a_document_are_named() {
	while IFS=@ read -r tag update message; do
		with_field "$tag" "$update" >bad.json
		run tedsctl encode bad.json -o out
		assert_status 1
		assert_contains "$err" "$message"
		test ! -e out
	done <<-'EOF'
		MeasID@.value = 5000@MeasID: 5000 is out of range: it holds 0 to 2046
		MeasID@.tag = "MesID"@MesID: there is no such field; the nearest is MeasID
		MeasID@empty@MeasID is missing
		MeasID@del(.value)@MeasID has no "value"
		MeasID@.value = [1]@MeasID
		Weight@.units = "kg"@unknown key "units"; the nearest is "unit"
		Weight@.value = 1 | .unit = "V"@converts to g
		MapMeth@.value = "RTD"@MapMeth: the template fixes it at Linear
		MapMeth@.tag = "Stiffness"@a case that is not chosen
	EOF
	while IFS=@ read -r update message; do
		jq "$update" sensor.json >bad.json
		run tedsctl encode bad.json -o out
		assert_status 1
		assert_contains "$err" "$message"
	done <<-'EOF'
		.schema = 2@needs a newer libteds
		del(.basic)@"basic" is missing
		.basic.serial = 16777216@serial: 16777216 is out of range
		.templates[0].id = 99@template 99 is not known
		.templates[0].fields[0].value = "Gyro"@Accelerometer | Force
		.template = .templates | del(.templates)@the nearest is "templates"
		.storage.tail = "999999999999:"@limit
		., .@a file holds one document
	EOF
}

test_xml_never_reads_another_file() {
	echo "CANARY" >secret
	cat >entity.xml <<-EOF
		<?xml version="1.0"?>
		<!DOCTYPE teds [<!ENTITY e SYSTEM "file://$PWD/secret">]>
		<teds><warning>&e;</warning></teds>
	EOF
	run tedsctl decode entity.xml
	assert_status 1
	assert_contains "$err" DOCTYPE
	assert_lacks "$out$err" CANARY
}

test_deep_nesting_is_refused() {
	awk 'BEGIN { printf "{\"a\":"; for (i = 0; i < 5000; i++) printf "[" }' >deep.json
	awk 'BEGIN { printf "<teds>"; for (i = 0; i < 5000; i++) printf "<field>" }' >deep.xml
	for file in deep.json deep.xml; do
		run tedsctl decode $file
		assert_status 1
		assert_contains "$err" "limit of 32 levels"
	done
}

test_an_endless_xml_tag_is_refused() {
	{ echo '<teds' && seq -f 'a%.0f=">"' 257 && echo '/>'; } >long.xml
	run tedsctl decode long.xml
	assert_status 1
	assert_contains "$err" "limit of 256"
}

test_documents_from_windows_give_the_same_bytes() {
	tedsctl set sensor.json RefTemp=23
	tedsctl encode sensor.json -o expected
	tedsctl encode sensor.json --format xml -o sensor.xml
	for file in sensor.json sensor.xml; do
		for encoding in UTF-16 UTF-16BE WINDOWS-1252; do
			sed 's/$/\r/' $file | iconv -f UTF-8 -t $encoding | tedsctl encode - | cmp - expected
		done
	done
}

test_set_keeps_the_form_the_mode_and_a_link() {
	tedsctl encode sensor.json --format ds2430a --hex -o real.hex
	chmod 640 real.hex
	ln -s real.hex link.hex
	run tedsctl set link.hex Sens@Ref=100.2mV/g CalDate=2026-03-01
	assert_status 0
	assert_contains "$out" "CalDate: not specified -> 2026-03-01"
	assert_equal "$err" ""
	assert_equal "$(wc -c <real.hex) $(stat -c %a real.hex)" "81 640"
	assert_equal "$(raw_of real.hex CalDate)" 10286
	test -L link.hex
}

test_a_refused_set_changes_nothing() {
	tedsctl encode sensor.json --format ds2430a -o chip
	cp chip before
	for words in "MeasID=2 Weight=1e9" MesID=2 "user_text=$(seq -s , 20)" \
		"--access usr CalPeriod=1" "--access cal serial=6"; do
		# shellcheck disable=SC2086 # the words are meant to split
		run tedsctl set chip $words
		assert_status 1
	done
	assert_contains "$(tedsctl set --dry-run chip MeasID=2)" "MeasID: 1 -> 2"
	cmp chip before
}

test_set_is_a_filter_on_standard_input() {
	assert_equal "$(tedsctl set - MeasID=9 <sensor.json | tedsctl get - MeasID)" 9
}

test_a_new_case_keeps_what_still_applies() {
	tedsctl new 33 Physical_measurand=N MaxPhysVal=4448.2216152605 MeasID=3 >cell.json
	tedsctl set cell.json Physical_measurand=lb
	assert_equal "$(tedsctl get cell.json MaxPhysVal) $(tedsctl get cell.json MeasID)" "1000 3"
	run tedsctl set cell.json Physical_measurand=Pa
	assert_contains "$out" "MaxPhysVal: 1000 lb -> not specified"
}

test_an_image_grows_into_its_erased_pages() {
	tedsctl encode sensor.json --format pages -o chip
	head -c 96 /dev/zero | tr '\0' '\377' >>chip
	tedsctl set chip "user_text=$(seq -s , 10)"
	assert_equal "$(wc -c <chip) $(tail -c 64 chip | tr -d '\377' | wc -c)" "128 0"
	assert_equal "$(tedsctl get chip user_text)" 1,2,3,4,5,6,7,8,9,10
}

test_diff_is_by_field_and_not_by_form() {
	tedsctl encode sensor.json --chip DS2433 -o chip
	run tedsctl diff --exit-code sensor.json chip
	assert_status 0
	assert_equal "$out" ""
	tedsctl new 25 40 manufacturer_id=17 serial=6 MeasID=1 Transducer_type=Force >other.json
	run tedsctl diff chip other.json
	assert_status 0
	assert_contains "$out" "serial: 5 -> 6"
	assert_contains "$out" "Stiffness: (absent) -> not specified"
	assert_contains "$out" "CalTable: (absent) -> 0"
	assert_lacks "$out" MeasID
	run tedsctl diff --exit-code other.json chip
	assert_status 1
}

test_a_template_is_chained_and_filled_in_one_command() {
	tedsctl set sensor.json user_text=left 42=present TF_Table=1 'TF_Table[0].TF_Table_Ampl=-2'
	assert_equal "$(tedsctl get sensor.json udid)" I25-0-0-0I42U
	assert_near "$(tedsctl get sensor.json TF_Table_Ampl)" -2 0.00005
	assert_equal "$(tedsctl set sensor.json 42=present)" 'No value changes.'
	tedsctl set sensor.json 42#2=present calibration_table='after 25' Transfer_function=present
	assert_equal "$(tedsctl get sensor.json udid)" I25-0-0-1I40I42I42U
	assert_equal "$(tedsctl get sensor.json user_text)" left
}

test_a_template_is_removed_by_its_use() {
	tedsctl new 25 42 42 42#1:TF_Table=1 42#2:TF_Table=2 user_text=left -o sensor.ted
	cp sensor.ted old.ted
	for refusal in '42=absent:name one, as in 42#2' '40=absent:has no template 40' \
		'42#4=present:next use is #3' '42#0=absent:count from 1' '40=after 33:no template 33'; do
		run tedsctl set sensor.ted MeasID=2 "${refusal%%:*}"
		assert_status 1
		assert_contains "$err" "${refusal#*:}"
	done
	run tedsctl set sensor.ted 42#1=absent --access usr
	assert_contains "$err" 'needs --access cal'
	cmp sensor.ted old.ted
	tedsctl set sensor.ted 42#1=absent
	assert_equal "$(tedsctl get sensor.ted TF_Table) $(tedsctl get sensor.ted user_text)" '2 left'
}

run_tests
