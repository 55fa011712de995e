#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl config.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

# 4 to 20 mA for 0 to 1600 Pa.
set_up() {
	tedsctl new 31 'Physical measurand=Pa' MinPhysVal=0 MaxPhysVal=1600 LoopSupplyMin=9 -o loop.ted
}

test_text_is_for_people() {
	run tedsctl config loop.ted
	assert_status 0
	assert_contains "$(echo "$out" | tr -s ' ')" 'Electrical range, minimum 4 mA'
}

test_json_has_a_value_and_a_unit_for_each_setting() {
	tedsctl config loop.ted --format json --unit kPa >settings.json
	assert_equal "$(jq -c '.settings | [.signal.value, .scale.value, .scale.unit, .offset.value]' settings.json)" \
		'["current",100,"kPa/A",-0.4]'
}

test_shell_variables_can_be_evaluated() {
	eval "$(tedsctl config loop.ted --format shell)"
	assert_equal "${TEDS_EXCITATION:-} ${TEDS_LOOP_SUPPLY_MIN:-} ${TEDS_SCALE_UNIT:-}" 'loop 9 Pa/A'
}

test_a_unit_from_a_template_stays_text() {
	mkdir templates
	cat >templates/odd.tdl <<-'END'
		Template 17, 8, 1, "Odd"
		TDL_Version_Number 2
		%Sens, "", ID, 0, Single, "", "V/it's $(touch made) <b>" = 2
		EndTemplate
	END
	tedsctl template seal templates/odd.tdl
	tedsctl new 17/1 --templates templates -o odd.ted
	eval "$(tedsctl config odd.ted --templates templates --format shell)"
	assert_equal "${TEDS_PHYSICAL_UNIT:-}" "it's \$(touch made) <b>"
	[ ! -e made ] || fail "the unit was run"
	assert_equal "$(tedsctl config odd.ted --templates templates --format json | jq -r .settings.physical_unit.value)" "$TEDS_PHYSICAL_UNIT"
	assert_lacks "$(tedsctl report odd.ted --templates templates)" '<b>'
}

test_a_missing_property_is_named_and_the_rest_is_given() {
	tedsctl new 25 -o blank.ted
	run tedsctl config blank.ted --format shell
	assert_contains "$err" Sens@Ref
	assert_contains "$out" "TEDS_COUPLING='ac'"
	assert_lacks "$out" TEDS_SCALE
}

test_a_real_bridge_gets_its_makers_settings() {
	need_samples
	tedsctl config "$SAMPLES/dewetron/ds2431-pages.bin" --format json >settings.json
	assert_equal "$(jq -c '.settings | [.bridge, .impedance, .excitation_nominal, .excitation_min, .excitation_max] | map(.value)' settings.json)" \
		'["half",40,2.5,1,6]'
}

run_tests
