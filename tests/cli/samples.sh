#!/bin/sh
# SPDX-License-Identifier: MIT
# Other people's IEEE 1451.4 TEDS give the values that their makers state.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

set_up() {
	need_samples
}

# expect_values FILE TAG=VALUE...
expect_values() {
	file=$SAMPLES/$1
	shift
	for pair; do
		run tedsctl get "$file" "${pair%%=*}"
		assert_status 0
		assert_equal "${pair%%=*}=$out" "$pair"
	done
}

# expect_near FILE TAG UNIT VALUE TOLERANCE
expect_near() {
	assert_near "$(tedsctl get "$SAMPLES/$1" "$2" --unit "$3")" "$4" "$5"
}

sample_bytes() {
	case $1 in
	*.hex) xxd -r -p "$1" ;;
	*) cat "$1" ;;
	esac
}

test_metra_accelerometer() {
	metra=vendors/metra-ds2430a.hex
	expect_values $metra manufacturer_id=61 model=70 version_letter=A version_number=2 \
		serial=514 Sign=Positive RefTemp=23 CalDate=2008-06-23 CalInitials=BUR \
		CalPeriod=365 MeasID=2 calibration_due=2009-06-23 udid=I25-0-0-0U
	expect_near $metra Sens@Ref 'mV/(m/s²)' 1.395 0.0005
	expect_near $metra TF_HP_S Hz 0.295 0.0005
	expect_near $metra Weight g 34 0.5
	expect_near $metra Reffreq Hz 80.3 0.05
	run tedsctl get "$SAMPLES/$metra" Direction
	assert_status 1
	assert_contains "$err" "not specified"
}

test_metra_as_printed_fails_its_checksum() {
	run tedsctl decode "$SAMPLES/vendors/metra-ds2430a-bad-checksum.hex"
	assert_status 3
	assert_equal "$out" ""
	assert_contains "$err" "page 0 fails its checksum: stored 0x89, computed 0x21"
}

test_pcb_decodes_as_template_25_with_harmless_text() {
	run tedsctl decode "$SAMPLES/vendors/pcb-ds2430a.hex"
	assert_status 0
	assert_contains "$out" "Template 25"
	assert_equal "$(printf %s "$out" | tr -d '\n' | tr -cd '\000-\037')" ""
}

test_pcb_legacy_is_recognised_and_never_edited() {
	legacy=vendors/pcb-333m07-legacy.hex
	expect_values $legacy manufacturer_id=23 serial=17704 CalDate=2001-03-21
	expect_near $legacy TF_HP_S Hz 0.025 0.0005
	assert_contains "$(tedsctl decode "$SAMPLES/$legacy")" 333M07
	tedsctl decode --format json "$SAMPLES/$legacy" >legacy.json
	assert_equal "$(jq -r '.standard, ([.templates[0].fields[].unverified] | any)' legacy.json)" \
		"IEEE P1451.4 v0.9
false"
	jq '.templates[0].fields[0].value = "2020-01-01"' legacy.json >edited.json
	run tedsctl encode edited.json -o out
	assert_status 1
	assert_contains "$err" "never written"
}

test_dewetron_bridge_in_both_forms() {
	for name in ds2431-pages.bin ds2431-stream.hex; do
		expect_values dewetron/$name manufacturer_id=31 model=393 BridgeType=Half \
			SensorImped=40 ExciteAmplNom=2.5 ExciteAmplMin=1 ExciteAmplMax=6 RespTime=1e-06
		assert_equal "$(tedsctl decode --format json "$SAMPLES/dewetron/$name" |
			jq -c '.templates[0] | [.id, (.fields[] | select(.tag == "CalDate").raw)]')" \
			"[33,37254]"
	done
	tedsctl encode "$SAMPLES/dewetron/ds2431-stream.hex" --chip DS2431 -o image
	cmp -n 64 image "$SAMPLES/dewetron/ds2431-pages.bin"
}

test_ni_virtual_teds() {
	expect_values ni/Voltage.ted manufacturer_id=17 model=1 version_letter=A version_number=1 \
		"Physical measurand=K"
	assert_equal "$(tedsctl encode "$SAMPLES/ni/Voltage.ted" --format stream --hex)" \
		"$(grep -o '[0-9a-f]\{56\}' "$SAMPLES/README.md")"
	expect_values ni/Accelerometer.ted manufacturer_id=0 serial=0
	expect_near ni/Accelerometer.ted Sens@Ref V/g 49.03 0.005
	expect_near ni/Microphone.ted Sens@Ref mV/Pa 1999.81 0.005
	expect_values ni/ForceBridge.ted "Physical measurand=lb" BridgeType=Full SensorImped=350
	assert_contains "$(tedsctl get "$SAMPLES/ni/LVDT.ted" udid)" I34
	expect_values ni/StrainGage.ted BridgeType=Half
	expect_near ni/StrainGage.ted GageFactor "" 2.01 0.005
	expect_near ni/StrainGage.ted SensorImped Ohm 120 0.05
	expect_values ni/TempTC.ted TCType=K
	expect_near ni/ThermistorIex.ted SteinhartA 1/K 1.3e-3 0.05e-3
	expect_near ni/ThermistorIex.ted SteinhartB 1/K 2.3e-4 0.05e-4
	expect_near ni/ThermistorIex.ted SteinhartC 1/K 1.0e-7 0.05e-7
}

test_hbm_sensors_need_no_option_and_give_no_warning() {
	for name in u10m-load-cell potentiometer-table strain-adapter; do
		run tedsctl decode --format json "$SAMPLES/hbm/$name.hex"
		assert_status 0
		assert_equal "$err$(echo "$out" | jq -c '[.user_text, .calibration_due]')" '["",null]'
	done
	expect_values hbm/u10m-load-cell.hex "MDEF_ChannelName=U10M 500kN" MDEF_DisplayUnit=kN
	assert_near "$(echo 0.002 | tedsctl scale "$SAMPLES/hbm/u10m-load-cell.hex" - --unit kN)" 500 1e-3
	run tedsctl decode "$SAMPLES/hbm/encoder.hex"
	assert_status 3
	assert_contains "$err" "unknown template 31/10"
}

test_vibration_research_sensors() {
	legacy=vibration-research/pcb-356a02-legacy-x.hex
	expect_values $legacy serial=999923 Direction=x
	run tedsctl config "$SAMPLES/$legacy" --unit g --format json
	assert_equal "$err" ""
	assert_near "$(echo "$out" | jq '.. | .sensitivity?.value // empty')" 0.0100006 1e-7
	expect_near vibration-research/dytran-3056b2.hex Sens@Ref mV/g 101.98 0.005
	expect_near vibration-research/microphone.hex Sens@Ref mV/Pa 9.9995 0.00005
}

# Without HBM's templates, and with the rounded frequencies, a document is as release 0.1.0 wrote it.
test_documents_of_the_first_release_keep_their_bytes() {
	mkdir other
	printf 'Template 31, 4, 0, ""\nTDL_Version_Number 2\nEndTemplate\n' >other/hbm.tdl
	for file in "$SAMPLES"/hbm/*.hex "$SAMPLES"/*/*legacy*.hex; do
		tedsctl decode --templates other --format json "$file" | jq '(.templates[] |
			select(.id == 0).fields[] | select(.tag == "Reffreq")) |=
			(.value = 10 * pow(1.03; .raw))' >old.json
		run tedsctl encode old.json -o again
		sample_bytes "$file" | cmp - again
	done
}

test_every_sound_sample_keeps_its_bytes_and_fits_the_schema() {
	for file in "$SAMPLES"/ni/*.ted "$SAMPLES"/dewetron/ds2431* "$SAMPLES"/vendors/pcb* \
		"$SAMPLES/vendors/metra-ds2430a.hex" "$SAMPLES"/hbm/[psu]* "$SAMPLES"/vibration*/*; do
		for format in json xml; do
			tedsctl decode --format $format "$file" >document.$format
			tedsctl encode document.$format -o again
			sample_bytes "$file" | cmp - again
		done
		xmllint --noout --schema "$TOP/lib/io/teds.xsd" document.xml
	done
}

run_tests
