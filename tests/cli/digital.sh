#!/bin/sh
# SPDX-License-Identifier: MIT
# The commands on IEEE 1451.0 and IEEE 1451.2 blocks.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

samples=${SAMPLES:-}/ieee1451-0

value_of() {
	tedsctl get "$@" 2>/dev/null || [ $? -eq 3 ]
}

hex_of() {
	tr -d ' \n' | tr a-f A-F
}

# A module whose blocks agree. Channel 1 is corrected with the help of channel 2.
make_module() {
	tedsctl new 1451.2/meta -o meta.teds Number_of_Implemented_Channels=2 \
		Worst-Case_Channel_Data_Model_Length=2 Worst-Case_Channel_Update_Time=0.5
	tedsctl new 1451.2/channel -o two.teds Channel_Data_Model_Length=1 Channel_Update_Time=0.5
	tedsctl new 1451.2/channel -o one.teds Channel_Data_Model_Length=2 Physical_Units=K \
		Calibration_Key=CAL_FIXED
	tedsctl new 1451.2/calibration -o cal.teds Last_Calibration_Date-Time=2024-03-01 \
		Calibration_Interval=365days Correction_Input_Channel_List=1,2 \
		Number_of_Segments_List=2,1 Segment_Boundary_Values_Table=0,100,200,0,10 \
		Segment_Offset_Values_Table=0,100,5 Multinomial_Coefficient_Table=1,2,3,4,10,20,30,40
}

# assert_finding PART FILE ASSIGNMENT...: the module with that change draws that warning.
assert_finding() {
	part=$1 file=$2
	shift 2
	cp "$file" original
	tedsctl set "$file" "$@" >/dev/null
	run tedsctl decode meta.teds one.teds cal.teds two.teds
	assert_status 0
	assert_contains "$err" "$part"
	mv original "$file"
}

# edit_field TAG JQ-UPDATE: block.json with that field updated, as edited.json.
edit_field() {
	jq "(.. | objects | select(.tag == \"$1\")) |= ($2)" block.json >edited.json
}

test_samples_give_their_stated_values() {
	need_samples
	assert_near "$(value_of "$samples/digi2-meta-unframed.hex" OholdOff)" 1.2 1e-7
	assert_near "$(value_of "$samples/digi2-meta-unframed.hex" SHoldOff)" 1.2 1e-7
	assert_equal "$(value_of "$samples/digi2-meta-unframed.hex" TestTime)" 10
	assert_equal "$(value_of "$samples/digi2-meta-unframed.hex" MaxChan)" 2
	assert_equal "$(value_of "$samples/digi2-channel-unframed.hex" CalKey)" TIM_CAL_SELF
	assert_equal "$(value_of "$samples/digi2-channel-unframed.hex" ChanType)" sensor
	assert_near "$(value_of "$samples/digi2-channel-unframed.hex" HiLimit)" 33.3 1e-5
	# 14367 and 381218 arc seconds.
	assert_contains "$(value_of "$samples/stim1451-meta.hex" UUID)" "3.99083° N, 105.89389° W, 2005-"
	assert_equal "$(value_of "$samples/stim1451-meta.hex" TestTime)" -5
	assert_equal "$(value_of "$samples/epos-name.hex" kind)" name
	assert_equal "$(value_of "$samples/epos-phy.hex" kind)" other
}

test_samples_give_their_stated_faults() {
	need_samples
	run tedsctl decode "$samples/stim1451-channel-bad-checksum.hex"
	assert_status 3
	assert_contains "$err" "stored 0xEF2C, computed 0xEF33"
	assert_contains "$out" "353 K (unverified)"
	run tedsctl decode "$samples/slide-meta-bad-header.hex"
	assert_status 3
	assert_contains "$err" "at offset 10"
	assert_contains "$err" "the header is wrong"
}

test_sound_samples_encode_to_the_same_bytes() {
	need_samples
	for file in "$samples"/digi2-* "$samples"/epos-* "$samples/stim1451-meta.hex"; do
		for format in json xml; do
			tedsctl decode --format $format "$file" >document
			assert_equal "$(tedsctl encode --hex document | hex_of)" "$(hex_of <"$file")"
		done
	done
}

test_every_new_kind_encodes_and_fits_the_schema() {
	for name in 0/meta 0/channel 0/calibration 0/name 2/meta 2/channel 2/calibration \
		2/meta-identification 2/channel-identification 2/calibration-identification \
		2/end-user 2/extension; do
		tedsctl new "1451.$name" -o new.xml
		xmllint --noout --schema "$TOP/lib/io/teds.xsd" new.xml
		tedsctl encode new.xml -o new.bin
		tedsctl decode --kind "${name#*/}" --format json new.bin >new.json
		assert_equal "$(jq -r '.standard + "/" + .kind' new.json)" "IEEE 1451.$name"
	done
}

test_a_kind_that_is_in_doubt_is_asked_for() {
	run tedsctl new meta
	assert_status 1
	assert_contains "$err" "1451.0/meta or 1451.2/meta"
	tedsctl new --kind cal-id Calibration_Description=OK -o text.teds
	run tedsctl decode text.teds
	assert_status 1
	assert_contains "$err" "--kind end-user"
	assert_equal "$(tedsctl get --kind end-user text.teds "End-Users' Data")" OK
	run tedsctl decode --kind sensor text.teds
	assert_status 2
}

test_the_value_rules_over_raw() {
	tedsctl new 1451.0/channel PhyUnits=K LowLimit=200 DAngles=1,2 >block.json
	edit_field LowLimit '.value = 250'
	assert_equal "$(value_of edited.json LowLimit)" 250
	edit_field LowLimit '.value = 26.85 | .unit = "degC"'
	assert_equal "$(value_of edited.json LowLimit)" 300
	edit_field DAngles '.value[1] = 0.5'
	assert_equal "$(value_of edited.json DAngles)" "1 0.5"
	edit_field ChanType '.value = "actuator"'
	assert_equal "$(value_of edited.json ChanType)" actuator
}

test_units_are_edited_by_name_or_by_exponent() {
	tedsctl new 1451.0/channel PhyUnits=K LowLimit=200 >block.json
	edit_field PhyUnits '.value = "V"'
	run tedsctl get edited.json PhyUnits
	assert_equal "$out" V
	assert_contains "$err" "LowLimit: the number is kept"
	edit_field Kelvins '.value = 2'
	assert_equal "$(value_of edited.json PhyUnits)" "K²"
	edit_field PhyUnits '.value = "V" | .fields[1].value = 2'
	run tedsctl get edited.json PhyUnits
	assert_status 1
	assert_contains "$err" disagree
}

test_a_document_needs_only_tags_and_values() {
	echo '{"standard": "IEEE 1451.0", "kind": "meta", "fields": [{"tag": "MaxChan", "value": 2}]}' >in
	assert_equal "$(tedsctl encode --hex in | hex_of)" 0000000C0304000101010D020002FFD8
	assert_equal "$(tedsctl encode --hex --format tuples in | hex_of)" 0304000101010D020002
	run tedsctl encode --format ted in
	assert_status 1
	tedsctl new 1451.2/channel | jq 'del(.fields[0])' >in
	run tedsctl encode in
	assert_status 1
	assert_contains "$err" "Calibration Key is missing"
}

test_set_shows_what_it_changed_and_leaves_a_file_alone_on_failure() {
	tedsctl new 1451.0/meta -o meta.teds
	cp meta.teds before.teds
	run tedsctl set meta.teds MaxChan=3 VGroup.GrpType=rectangular VGroup.MemList=1,2,3
	assert_equal "$err" ""
	assert_contains "$out" "VGroup.MemList: (absent) -> 1 2 3"
	assert_equal "$(tedsctl diff before.teds meta.teds)" "$out"
	run tedsctl set before.teds MaxChan=3 TupleLength=9
	assert_status 1
	assert_equal "$(value_of before.teds MaxChan)" 1
}

test_blocks_given_together_are_checked_against_each_other() {
	make_module
	run tedsctl decode meta.teds one.teds cal.teds two.teds
	assert_equal "$err" ""
	assert_finding "meta.teds: Worst-Case Channel Update Time is 0.5, but the worst of the channels has 2" \
		one.teds Channel_Update_Time=2
	assert_finding "Model Length is 4" meta.teds Worst-Case_Channel_Data_Model_Length=4
	assert_finding "2 Channel TEDS are given" meta.teds Number_of_Implemented_Channels=1
	assert_finding "has no Calibration TEDS" one.teds Calibration_Key=CAL_NONE
	assert_finding "two.teds: the calibration key of channel 2 promises" two.teds Calibration_Key=1
	assert_finding "do not fit" one.teds Calibration_Key=CAL_MODIFIABLE
	assert_finding "takes channel 3" cal.teds Correction_Input_Channel_List=1,3
	assert_finding "takes the result of channel 2" cal.teds Correction_Input_Channel-Key_List=0,1
	tedsctl set one.teds Channel_Data_Repetitions=3
	assert_finding "with 5 repetitions" two.teds Channel_Data_Repetitions=5
	tedsctl new 1451.2/meta-id Group_Name=xyz -o id.teds
	run tedsctl decode meta.teds id.teds
	assert_contains "$err" "it names 1 groups"
}

test_1451_0_blocks_are_checked_against_each_other_too() {
	tedsctl new 1451.0/meta TestTime=1 -o meta.teds
	tedsctl new 1451.0/channel TestTime=2 -o channel.teds
	tedsctl new 1451.0/calibration LinOnly.ChanNum=4 LinOnly.CoefSet=0,1 -o cal.teds
	run tedsctl report meta.teds channel.teds cal.teds
	assert_contains "$err" "TestTime is 1"
	assert_contains "$err" "has no Calibration TEDS"
	assert_contains "$err" "takes channel 4"
}

test_scale_takes_a_column_for_each_input() {
	make_module
	printf '2 8\n100 5\n102 8\n200 5\n' >samples
	run tedsctl scale cal.teds samples
	assert_equal "$(echo "$out" | tr '\n' ' ')" "37 10 370 nan "
	assert_contains "$err" "1 of 4 samples"
	assert_near "$(printf 'b,a\n8,102\n' |
		tedsctl scale cal.teds --column a,b --channel-teds one.teds --unit degC | tail -n 1)" 96.85 1e-9
	run tedsctl scale one.teds samples
	assert_status 1
	assert_contains "$err" "give the channel's Calibration TEDS"
}

test_a_report_has_the_dates_and_keeps_text_as_text() {
	make_module
	tedsctl new 1451.0/name 'TCName=<script>' -o name.teds
	run tedsctl report --date 2025-06-01 cal.teds one.teds name.teds
	assert_status 0
	assert_contains "$out" "<time>2024-03-01</time></td><td><time>2025-03-01</time>"
	assert_contains "$out" "Physical Units</dt><dd>K"
	assert_contains "$out" "&#60;script"
	assert_lacks "$out" "<script>"
}

test_the_bits_format_shows_bytes() {
	run tedsctl new 1451.0/meta MaxChan=258 --format bits
	assert_contains "$out" "    36     2  0102"
}

test_a_block_without_its_standard_says_so() {
	tedsctl new 1451.0/name | jq 'del(.standard)' >nameless.json
	run tedsctl encode nameless.json
	assert_status 1
	assert_contains "$err" 'a block needs its "standard"'
}

run_tests
