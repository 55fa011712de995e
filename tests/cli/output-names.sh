#!/bin/sh
# SPDX-License-Identifier: MIT
# An output's name chooses its form, and set keeps people's own keys.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

set_up() {
	cp "$TOP/tests/data/dumps/clean.hex" source
}

# start FILE: its first four bytes, in hex.
start() {
	head -c 4 "$1" | xxd -p
}

test_the_name_chooses_the_form_in_every_command() {
	for command in 'decode source' 'read source' 'encode source' 'set source MeasID=1'; do
		# {, <?xm, the bits of [, the text 1700, and those bytes.
		for pair in json:7b0a2020 XML:3c3f786d Ted:01010001 hex:31373030 BIN:17005860; do
			# shellcheck disable=SC2086 # the words are meant to split
			tedsctl $command -o "out.${pair%:*}"
			assert_equal "$command ${pair%:*}:$(start "out.${pair%:*}")" "$command $pair"
		done
	done
	for pair in JSON:7b0a2020 xml:3c3f786d ted:01010001 hex:30313031 bin:01010001; do
		tedsctl new 25 -o "new.${pair%:*}"
		assert_equal "${pair%:*}:$(start "new.${pair%:*}")" "$pair"
	done
}

test_a_flag_outranks_the_name() {
	tedsctl encode source --format stream -o a.json
	tedsctl encode source --chip DS2430A -o b.ted
	tedsctl encode source --hex -o c.xml
	tedsctl encode source --format json -o d.hex
	tedsctl encode source --chip DS2430A -o e.hex
	assert_equal "$(start a.json) $(start b.ted) $(start c.xml) $(start d.hex) $(start e.hex)" \
		"17005860 17005860 31373030 7b0a2020 31373030"
}

test_a_file_edited_in_place_keeps_its_form() {
	cp source misnamed.json
	tedsctl set misnamed.json MeasID=1
	assert_equal "$(start misnamed.json)" 31373030
}

test_set_never_replaces_source_code() {
	cp "$TOP/tests/data/dumps/c-array.txt" teds.c
	run tedsctl set teds.c serial=1
	assert_status 1
	cmp teds.c "$TOP/tests/data/dumps/c-array.txt"
	tedsctl set teds.c serial=1 -o copy.hex
	assert_equal "$(tedsctl get copy.hex serial)" 1
}

test_a_block_named_ted_is_its_bytes() {
	tedsctl new 1451.0/meta --format block -o block
	tedsctl encode block -o block.ted
	cmp block block.ted
}

test_set_keeps_the_keys_of_a_json_file() {
	tedsctl new 25 42 TF_Table=2 | jq '.["asset \"no\""] = {bay: [7]} | .comment = "top" |
		.basic._why = 1 | (.templates[0].fields[] | select(.tag == "CalDate")).note = "sheet 4" |
		(.templates[1].fields[] | select(.rows)).rows[1][0].comment = "second"' >a.json
	tedsctl set a.json serial=5 Transducer_type=Force TF_Table=3
	assert_equal "$(jq -c '[.basic.serial, .["asset \"no\""], .comment, .basic._why,
		(.. | objects | select(.note) | .tag, .note),
		(.templates[1].fields[] | .rows // empty | map(.[0].comment))]' a.json)" \
		'[5,{"bay":[7]},"top",1,"CalDate","sheet 4",[null,"second",null]]'
	tedsctl set a.json serial=6 -o b.xml
	assert_contains "$(grep CalDate b.xml)" 'note="sheet 4"'
	assert_equal "$(tedsctl get b.xml serial)" 6
}

test_set_keeps_the_keys_of_an_xml_file() {
	tedsctl new 25 --format xml |
		sed 's|tag="CalDate"|& comment="a \&amp; b"|; s|</teds>|<note by="A"/><note by="B"/>&|' >a.xml
	tedsctl set a.xml CalDate=2024-03-01
	assert_contains "$(grep 2024-03-01 a.xml)" 'comment="a &amp; b"'
	assert_equal "$(grep -c '<note by="[AB]"/>' a.xml)" 2
}

run_tests
