#!/bin/sh
# SPDX-License-Identifier: MIT
# The template command, template folders, name lists and Appended TEDS.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

set_up() {
	mkdir folder
	cat >folder/Probe.TDL <<-'EOF'
		Template 17, 4, 3, "Probe"
		TDL_Version_Number 2
		%MDEF_Depth, "Depth", CAL, 8, ConRes, 0, 0.5, "0.0", "m"
		%Appended_TEDS, "Appended", USR, 1, YesNo, "e", ""
		%Appended_TEDS_location, "Where", USR, 5, String5, "", ""
		EndTemplate
	EOF
	tedsctl template seal folder/Probe.TDL
	tedsctl new --templates folder 17/3 manufacturer_id=17 model=4394 version_letter=A \
		serial=3235 MDEF_Depth=12.5 -o probe.ted
}

test_list_has_the_ieee_templates_and_the_loaded_ones() {
	run tedsctl template list --templates folder
	assert_equal "$(echo "$out" | cut -d ' ' -f 1 | xargs)" "$(seq 25 43 | xargs) 31/3 31/7 17/3"
	assert_contains "$out" "18 to 173 bits, from folder/Probe.TDL"
	assert_equal "$err" ""
}

test_show_prints_a_sealed_file_that_checks() {
	tedsctl template show 33 >33.tdl
	run tedsctl template check 33.tdl
	assert_status 0
	assert_equal "$out$err" 'Template 33 "Bridge sensor": 209 to 251 bits'
}

test_the_keycode_is_the_sum_of_the_bytes_before_it() {
	sum=$(sed '$d' folder/Probe.TDL | od -An -v -tu1 | xargs -n 1 | awk '{ s += $1 } END { print s }')
	assert_equal "$(tail -n 1 folder/Probe.TDL)" "Validation_Keycode $sum"
}

test_check_points_at_the_mistake() {
	sed 's/ConRes/ConRez/' folder/Probe.TDL >bad.tdl
	run tedsctl template check bad.tdl
	assert_status 1
	assert_equal "$err" 'bad.tdl:3:31: error: expected a data type, or an enumeration that is defined above, not ConRez
    %MDEF_Depth, "Depth", CAL, 8, ConRez, 0, 0.5, "0.0", "m"
                                  ^'
	run tedsctl template seal bad.tdl
	assert_status 1
}

test_a_makers_template_needs_its_folder() {
	assert_equal "$(tedsctl get --templates folder probe.ted MDEF_Depth)" 12.5
	run tedsctl decode probe.ted
	assert_status 3
	assert_contains "$out" 3235
	assert_contains "$err" "unknown template"
	run tedsctl decode --templates nowhere probe.ted
	assert_status 1
}

test_bits_of_an_unknown_template_survive_json_and_an_edit() {
	run tedsctl decode --format json probe.ted
	echo "$out" | jq '.basic.serial = 7' | tedsctl encode - -o edited.ted
	assert_equal "$(tedsctl diff --templates folder probe.ted edited.ted)" "serial: 3235 -> 7"
}

test_a_wrong_keycode_and_a_broken_neighbour_are_warnings() {
	sed -i 's/"Depth"/"Reach"/' folder/Probe.TDL
	echo "Template" >folder/broken.tdl
	run tedsctl get --templates folder probe.ted MDEF_Depth
	assert_status 0
	assert_equal "$out" 12.5
	assert_contains "$err" "Validation_Keycode"
	assert_contains "$err" "broken.tdl:1:9"
}

test_name_lists_are_dropped_in() {
	printf '\357\273\277Public list\r\nof 2026\r\nID, Name\r\n0x0011, Br\303\274el, Kj\303\246r' \
		>folder/publist.xdl
	printf 'Models\n4393, Other\n0x112A, Type 4394-X\n' >folder/17.xdl
	assert_equal "$(tedsctl decode --templates folder --format json probe.ted |
		jq -r '.basic | .manufacturer + "/" + .model_name')" "Brüel, Kjær/Type 4394-X"
}

test_an_appended_teds_is_found_by_its_name_alone() {
	tedsctl set --templates folder probe.ted Appended_TEDS=Yes Appended_TEDS_location=../OTHER
	mkdir OTHER
	printf '%%CableLen, "Cable", CAL, 0, Single, "", "m" = 9\r\n' \
		>OTHER/IEEE1451_4_17_4394_A_0_3235.ted
	run tedsctl decode --templates folder probe.ted
	assert_status 0
	assert_contains "$err" "Appended TEDS was not found: put IEEE1451_4_17_4394_A_0_3235.ted"
	sed 's/9/2/' OTHER/*.ted >folder/ieee1451_4_17_4394_a_0_PD.ted
	assert_equal "$(tedsctl get --templates folder probe.ted CableLen)" 2
	cp OTHER/*.ted folder
	assert_equal "$(tedsctl get --templates folder probe.ted CableLen)" 9
	tedsctl decode --templates folder --format json probe.ted |
		tedsctl encode --templates folder - | cmp - probe.ted
}

test_the_sensor_outranks_its_appended_teds() {
	tedsctl set --templates folder probe.ted Appended_TEDS=Yes
	echo '%MDEF_Depth, , , 0, Single, , "m" = 1' >folder/IEEE1451_4_17_4394_A_3235.ted
	assert_equal "$(tedsctl get --templates folder probe.ted MDEF_Depth)" 12.5
	assert_equal "$(tedsctl get --templates folder probe.ted appended:MDEF_Depth)" 1
}

test_a_preamplifier_finds_the_appended_teds_of_its_microphone() {
	tedsctl new 28 Appended_microphone_TEDS=Present Attached_MfgrID=24 Attached_ModelNum=40 \
		Attached_VersionLetter=B Attached_VersionNum=1 Attached_SerialNum=9 -o preamp.ted
	echo '%Cmic, , , 0, Single, , "pF" = 14' >folder/IEEE1451_4_24_40_B_1_9.ted
	assert_equal "$(tedsctl get --templates folder preamp.ted Cmic)" 14
}

run_tests
