#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl report.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

# Due on 2024-03-31.
set_up() {
	tedsctl new 25 serial=77 Sens@Ref=100mV/g TF_HP_S=1 CalDate=2024-03-01 CalPeriod=30 -o sensor.ted
}

inventory_row() {
	echo "$out" | grep "href=\"#sheet-$1\""
}

test_a_calibration_is_overdue_from_the_day_after_it_is_due() {
	run tedsctl report sensor.ted --date 2024-04-01
	assert_status 0
	assert_contains "$(inventory_row 1)" '2024-03-31'
	assert_contains "$(inventory_row 1)" 'Overdue</b> <small>by 1 day<'
	run tedsctl report sensor.ted --date 2024-03-31
	assert_contains "$(inventory_row 1)" 'Due soon'
	run tedsctl report sensor.ted --date 2024-03-20 --due 10
	assert_contains "$(inventory_row 1)" 'Valid'
}

test_a_calibration_is_not_valid_before_its_date() {
	run tedsctl report sensor.ted --date 2024-02-29 --due 0
	assert_contains "$(inventory_row 1)" 'Future date'
	run tedsctl report sensor.ted --date 2024-03-01 --due 0
	assert_contains "$(inventory_row 1)" Valid
}

# triaxial DATE DATE DATE, each in JSON.
triaxial() {
	tedsctl decode sensor.ted --format json | jq --argjson dates "[$1, $2, $3]" '.templates |=
		[$dates[] as $date | .[0] | (.fields[] | select(.tag == "CalDate")).value = $date]' >axes.json
	run tedsctl report axes.json --date 2024-03-02 --due 0
}

test_a_triaxial_row_has_the_dates_of_the_axis_that_is_due_first() {
	triaxial '"2024-03-01"' '"2024-01-01"' '"2024-03-01"'
	assert_contains "$(inventory_row 1)" '2024-01-01</time></td><td><time>2024-01-31'
	triaxial '"2024-03-01"' '"2024-03-01"' '"2042-03-01"'
	assert_contains "$(inventory_row 1)" 'Future date</b> <small>calibration dated 2042-03-01'
	triaxial null '"2024-03-01"' null
	assert_contains "$(inventory_row 1)" 'No due date</b> <small>for 2 of 3 channels'
}

test_an_identity_has_a_version_only_if_there_is_one() {
	for case in 'version_number=0:4189, serial' 'version_number=2:4189, version 2, serial' \
		'version_letter=A:4189 A2, serial'; do
		tedsctl set sensor.ted model=4189 "${case%:*}"
		run tedsctl report sensor.ted
		assert_contains "$(inventory_row 1)" "model ${case#*:}"
	done
}

# At 1 mV/V the cell bears 0.1 % of 1000 N more than half.
test_calibration_points_are_in_the_units_of_a_certificate() {
	tedsctl new 33 40 'Physical measurand=N' MinPhysVal=0 MaxPhysVal=1000 MinElecVal=0 MaxElecVal=2mV/V \
		CalTable_Domain=Electrical CalTable=1 'CalTable[0].CalPoint_DomainValue=50' \
		'CalTable[0].CalPoint_RangeValue=0.1' -o cell.ted
	run tedsctl report cell.ted
	assert_contains "$out" '<td>501.0 N</td><td>1.0000 mV/V</td><td>1.0020 mV/V</td>'
}

test_a_sheet_names_the_cause_of_a_failure() {
	: >empty.ted
	run tedsctl report sensor.ted ./absent.ted empty.ted
	assert_contains "$out" 'absent.ted: No such file'
	assert_contains "$out" '<p class="note">empty.ted: '
}

test_a_sheet_has_settings_fields_and_plots() {
	tedsctl new 37 40 MinPhysVal=0 MaxPhysVal=200 MinElecVal=100 MaxElecVal=180 CalTable=1 \
		'CalTable[0].CalPoint_DomainValue=0' 'CalTable[0].CalPoint_RangeValue=0.1234' -o rtd.ted
	run tedsctl report sensor.ted rtd.ted
	for part in mV/g 'Magnitude (dB)' 'Signal (Ohm)' 'Signal deviation (% of span)' '<td>0.1234'; do
		assert_contains "$out" "$part"
	done
	assert_contains "$(inventory_row 2)" 'No due date'
}

test_the_page_needs_no_other_file() {
	run tedsctl report sensor.ted
	for part in 'src=' '<script' '<link' 'url(' '@import' '://'; do
		assert_lacks "$out" "$part"
	done
}

test_text_from_a_sensor_stays_text() {
	tedsctl set sensor.ted 'user_text=<script>"&'
	mv sensor.ted '<i>.ted'
	run tedsctl report '<i>.ted' --title '<u>'
	assert_contains "$out" '&#60;script&#62;&#34;&#38;'
	assert_lacks "$out" '<i>'
	assert_lacks "$out" '<u>'
}

test_a_source_that_fails_keeps_its_line() {
	run tedsctl report sensor.ted ./absent.ted
	assert_status 1
	assert_contains "$(inventory_row 2)" Unreadable
	echo earlier >report.html
	run tedsctl report ./absent.ted -o report.html
	assert_equal "$(cat report.html)" earlier
}

test_a_damaged_teds_is_marked_and_not_used() {
	need_samples
	run tedsctl report "$SAMPLES/vendors/metra-ds2430a-bad-checksum.hex"
	assert_status 3
	assert_contains "$(inventory_row 1)" Damaged
	assert_contains "$out" checksum
	assert_lacks "$out" '<svg'
}

test_each_of_many_channels_has_its_own_settings() {
	tedsctl decode sensor.ted --format json | jq '.templates |= [range(300) as $n | .[0] |
		(.fields[] | select(.tag == "Sens@Ref")).value = (if $n == 298 then 0.5 else 0.002 end)]' >many.json
	run tedsctl report many.json
	assert_status 0
	assert_equal "$(echo "$out" | grep -c 'Settings of channel')" 300
	for channel in 298=0.002 299=0.5 300=0.002; do
		assert_near "$(tedsctl config many.json --channel "${channel%=*}" --format shell |
			sed -n 's/^TEDS_SENSITIVITY=//p' | tr -d "'")" "${channel#*=}" 0.0002
	done
}

test_every_template_makes_a_sheet() {
	for id in $(seq 25 43); do
		tedsctl new "$id" -o "$id.ted" 2>/dev/null
	done
	run tedsctl report [0-9]*.ted
	assert_status 0
	assert_equal "$(echo "$out" | grep -c '<section')" 19
}

run_tests
