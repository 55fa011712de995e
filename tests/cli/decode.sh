#!/bin/sh
# SPDX-License-Identifier: MIT
# decode and get: forms, formats, exit codes and bad input.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

set_up() {
	tedsctl new 25 manufacturer_id=19 model=8 version_letter=C serial=42 Sens@Ref=100mV/g \
		CalDate=2020-01-01 CalPeriod=366 -o sensor.json 2>/dev/null
	tedsctl encode sensor.json --chip DS2431 -o sensor.bin
}

test_the_text_is_a_data_sheet() {
	run tedsctl decode sensor.bin
	assert_status 0
	assert_contains "$out" "Kistler Instrument Corporation"
	assert_contains "$out" "10.198 mV/(m/s²) = 100 mV/g"
	assert_contains "$out" "2021-01-01 (overdue)"
}

test_every_form_is_detected_raw_and_as_hex() {
	for form in stream pages ds2430a ted; do
		tedsctl encode sensor.json --format $form -o raw
		tedsctl encode sensor.json --format $form --hex -o plain
		xxd raw >columns
		xxd -u -g 1 raw | sed 's/$/\r/' >upper
		xxd -i <raw >c-array
		hexdump -C raw | iconv -t UTF-16 >dump
		for file in raw plain columns upper c-array dump; do
			assert_equal "$form $(tedsctl decode --format json $file |
				jq -r '"\(.storage.form) \(.basic.serial)"')" "$form $form 42"
		done
	done
}

test_bits_shows_offset_width_bits_and_value() {
	assert_contains "$(tedsctl decode --format bits - <sensor.bin | tr -s ' ')" \
		" 40 24 000000000000000000101010 42 serial 42"
}

test_several_files_give_a_json_object_a_line() {
	run tedsctl decode --format json sensor.bin missing sensor.json
	assert_status 1
	assert_contains "$err" "cannot open missing: No such file"
	assert_equal "$(echo "$out" | wc -l) $(echo "$out" | jq -s 'map(.basic.serial) | add')" "2 84"
}

test_a_damaged_image_exits_3_with_its_sound_part_and_is_never_encoded() {
	tedsctl new 25 33 serial=42 --format pages -o two.bin
	printf '\377' | dd of=two.bin bs=1 seek=63 conv=notrunc 2>/dev/null
	run tedsctl decode --format json two.bin
	assert_status 3
	assert_contains "$err" "page 1 fails its checksum"
	assert_equal "$(echo "$out" | jq -c '[.basic.serial, .templates[].id, .fault.code]')" \
		'[42,25,"damaged"]'
	echo "$out" >damaged.json
	for file in two.bin damaged.json; do
		run tedsctl encode $file -o out
		assert_status 3
		test ! -e out
	done
	run tedsctl get two.bin MaxPhysVal
	assert_status 3
}

test_input_overrides_detection() {
	tedsctl encode sensor.json --format stream -o stream
	truncate -s 64 stream
	run tedsctl get stream serial
	assert_status 3
	assert_equal "$(tedsctl get --input stream stream serial)" 42
	run tedsctl decode --input ds2430a stream
	assert_contains "$err" "64 bytes are not the 40"
}

test_what_is_no_teds_says_why() {
	head -c 128 /dev/zero | tr '\0' '\377' >erased
	: >empty
	echo "[ ]" >no-digits
	echo "3d 80 11 2O" >typo
	echo '{"basic": ' >cut.json
	for pair in "erased:blank" "empty:empty" "no-digits:empty" "typo:line 1, column 11" \
		"cut.json:bad JSON" ".:Is a directory" "/dev/zero:limit of 16 MiB"; do
		run tedsctl decode "${pair%%:*}"
		assert_status 1
		assert_contains "$err" "${pair#*:}"
	done
}

test_a_virtual_teds_with_a_bad_byte_is_damaged() {
	tedsctl encode sensor.json -o sensor.ted
	for offset in 3 100; do
		cp sensor.ted bad.ted
		printf '\002' | dd of=bad.ted bs=1 seek=$offset conv=notrunc 2>/dev/null
		run tedsctl decode bad.ted
		assert_status 3
	done
}

test_get_converts_and_suggests() {
	assert_near "$(tedsctl get sensor.bin sens@ref --unit mV/g)" 100 0.015
	assert_equal "$(tedsctl get sensor.bin manufacturer)" "Kistler Instrument Corporation"
	run tedsctl get sensor.bin SensRef
	assert_status 1
	assert_contains "$err" "nearest is Sens@Ref"
	run tedsctl get sensor.bin Sens@Ref --unit Pa
	assert_status 1
	assert_contains "$err" "does not convert to Pa"
}

test_get_prints_a_repeated_property_a_line_each() {
	tedsctl new 42 TF_Table=2 'TF_Table[0].TF_Table_Ampl=1' 'TF_Table[1].TF_Table_Ampl=-2' >t.json
	assert_equal "$(tedsctl get t.json TF_Table_Ampl | xargs)" "1 -2"
}

test_text_from_a_sensor_stays_text() {
	text=$(printf '\033]0;x\007<&"\\u0041\177z')
	tedsctl set sensor.bin "user_text=$text" >change
	for format in text bits json xml; do
		tedsctl decode --format $format sensor.bin >shown.$format
	done
	assert_equal "$(cat change shown.* | tr -d '\n' | tr -cd '\000-\037\177')" ""
	assert_equal "$(jq -r .user_text shown.json)" "$text"
	assert_equal "$(tedsctl decode --format json shown.xml | jq -r .user_text)" "$text"
}

test_a_terminal_gets_hex_in_place_of_raw_bytes() {
	for command in 'encode sensor.bin' 'set sensor.bin serial=1 -o -'; do
		expected=$(sh -c "tedsctl $command" 2>/dev/null | xxd -p | tr -d '\n')
		script -qec "tedsctl $command 2>/dev/null" /dev/null >shown
		assert_equal "$(tr -d '\r\n' <shown)" "$expected"
	done
}

test_nodes_are_decoded_by_urn() {
	run tedsctl decode --nodes --format json 2d-000000000001=sensor.bin 12-000000000002=
	assert_status 0
	assert_equal "$(echo "$out" | jq -c .nodes)" '["2d-000000000001"]'
	run tedsctl decode --nodes 2d-000000000001=sensor.bin 2d-000000000002=sensor.bin
	assert_status 3
	assert_contains "$err" "duplicate"
}

test_bad_usage_exits_2() {
	for words in "" frobnicate decode "decode --frob x" "decode --format" "get a b c" \
		"decode --format pdf x" "decode --input pdf x" "decode --chip Z80 x" \
		"decode --format xml a b" "decode --format json --hex x" "template" "template frob"; do
		# shellcheck disable=SC2086 # the words are meant to split
		run tedsctl $words
		assert_status 2
	done
	assert_contains "$(tedsctl --help)" decode
	assert_contains "$(tedsctl help get)" "--unit UNIT"
	assert_contains "$(tedsctl --version)" "tedsctl "
}

test_a_full_disk_is_a_failure() {
	run sh -c 'tedsctl decode sensor.bin >/dev/full'
	assert_status 1
	run tedsctl encode sensor.json -o /dev/full
	assert_status 1
}

run_tests
