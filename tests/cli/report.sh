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
