#!/bin/sh
# SPDX-License-Identifier: MIT
# The bench page's requests with curl, so that the sanitizers see them. tests/page has the browser.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tests/service/client.sh
. "$TOP/tests/service/client.sh"
# shellcheck source=tests/sysfs.sh
. "$TOP/tests/sysfs.sh"

URN=2d-000000000001

set_up() {
	[ -x "$BUILD/tedsctl-edit" ] || skip "built without libmicrohttpd"
	export TEDS_SYSFS_DIR="$PWD/sys" TEDS_STATE_DIR="$PWD/state" TEDS_RUNTIME_DIR="$PWD/run"
	export TEDS_CHANNELS=/dev/null
	mkdir state run
}

tear_down() {
	if [ -n "${server:-}" ]; then stop TERM; fi
}

# act STATUS ACTION [BODY]: BODY is a jq filter on the last reply that was kept.
act() {
	[ -s kept ] || echo '{}' >kept
	jq "${3:-.}" kept >body
	ask "/api/v1/page/$2" -H "Authorization: Bearer $token" --data-binary @body
	[ "$http" = "$1" ] || fail "$2 gave $http $reply, expected $1"
}

# edit PATH VALUE [UNIT]: of the kept sheet, whose fingerprint stays.
edit() {
	act 200 set "{document: .sheet.document, path: \"$1\", value: \"$2\", unit: \"${3:-}\"}"
	jq -s add kept reply >merged
	mv merged kept
}

# load [BODY]
load() {
	act 200 load "$@"
	cp reply kept
}

# The page's copy of a document must encode to the same bits as the file itself.
assert_opens() {
	ask /api/v1/page/open -H "Authorization: Bearer $token" \
		-d "{\"bytes\": \"$(xxd -p "$1" | tr -d '\n')\"}"
	if ! tedsctl encode "$1" --hex >expected 2>/dev/null; then
		[ "$http" = 422 ] || assert_equal "$1 $(jq .sheet.form.damaged reply)" "$1 true"
		return
	fi
	cp reply kept
	act 200 export '{document: .sheet.document, form: "auto"}'
	assert_equal "$1 $(member bytes)" "$1 $(tr -d ' \n' <expected | tr A-F a-f)"
}

test_every_kind_of_file_has_a_form() {
	start tedsctl edit --no-browser none
	for file in "$TOP"/tests/data/schema-1/*.hex "$TOP"/tests/data/schema-1/corrected/*.hex; do
		assert_opens "$file"
	done
}

test_other_peoples_files_have_forms() {
	need_samples
	start tedsctl edit --no-browser none
	for file in "$SAMPLES"/*/*.hex "$SAMPLES"/*/*.ted; do assert_opens "$file"; done
}

test_a_row_leaves_a_table_within_a_table() {
	tedsctl new 41 CalCurve=2 'CalCurve[1].CalCurve_Poly=2' \
		'CalCurve[1].CalCurve_Poly[1].CalCurve_Coef=0.5' -o curve.ted
	start tedsctl edit --no-browser curve.ted
	load
	edit 'CalCurve[1].CalCurve_Poly[0]' absent
	edit 'CalCurve[0]' absent
	act 200 report '{document: .sheet.document}'
	act 200 write '{document: .sheet.document, fingerprint}'
	assert_equal "$(tedsctl get curve.ted 'CalCurve[0].CalCurve_Poly[0].CalCurve_Coef')" 0.5
	assert_equal "$(tedsctl get curve.ted CalCurve) $(tedsctl get curve.ted CalCurve_Poly)" '1 1'
}

test_a_difference_of_temperatures_has_no_offset() {
	tedsctl new 1451.0/channel PhyUnits=K -o channel.teds
	start tedsctl edit --no-browser channel.teds
	load
	edit OError 9 °F
	edit HiLimit 212 °F
	assert_equal "$(jq -c '[.. | select(.path? == ("HiLimit", "OError")) | .views[]? |
		select(.unit == "°C") | .value]' kept)" '["100","5"]'
}

test_source_code_is_not_replaced() {
	cp "$TOP/tests/data/dumps/c-comments.txt" dump.c
	start tedsctl edit --no-browser dump.c
	load
	act 422 write '{document: .sheet.document, fingerprint}'
	assert_contains "$reply" 'source code'
	cmp dump.c "$TOP/tests/data/dumps/c-comments.txt"
}

test_what_is_no_teds_is_not_edited() {
	echo 'Buy cables.' >notes.txt
	for file in notes.txt .; do
		run tedsctl edit --no-browser "$file"
		assert_status 1
		assert_equal "$out" ''
	done
	run tedsctl edit --no-browser -
	assert_status 2
}

test_a_sensor_is_calibrated_written_and_restored() {
	tedsctl new 33 manufacturer_id=17 Physical_measurand=N MinPhysVal=0 MaxPhysVal=10 MinElecVal=0 \
		MaxElecVal=2mV/V --chip DS2431 -o old.bin
	add_port mmi0
	add_node mmi0 $URN DS2431 old.bin 8
	serve --allow-write
	act 200 ports
	assert_equal "$(member urn) $(member state)" "$URN ok"
	load '{sensor: "mmi0"}'
	act 200 calibrate '{document: .sheet.document, table: "F [N],U [mV/V]\n0,0\n10,2.05\n"}'
	jq -s add kept reply >merged && mv merged kept
	act 200 plan '{sensor: "mmi0", document: .sheet.document, fingerprint}'
	assert_equal "$(member access) $(member lock)" 'CAL false'
	act 422 write '{sensor: "mmi0", document: .sheet.document, fingerprint, access: "USR"}'
	act 200 write '{sensor: "mmi0", document: .sheet.document, fingerprint, access: "CAL"}'
	assert_near "$(tedsctl get mmi0 MaxElecVal)" 0.00205 1e-9
	act 409 write '{sensor: "mmi0", backup: 1, fingerprint, access: "CAL"}'
	act 200 backups "{urn: \"$URN\"}"
	assert_equal "$(jq -c '[.list.backups[] | .number, .state]' reply)" '[1,"ok"]'
	load '{sensor: "mmi0"}'
	for number in 2 -1; do act 422 write "{sensor: \"mmi0\", backup: $number, fingerprint}"; done
	act 200 write '{sensor: "mmi0", backup: 1, fingerprint, access: "CAL"}'
	cmp old.bin "sys/mmi0:$URN/eeprom"
}

test_a_write_that_waits_holds_nobody_up_and_sees_what_came_before_its_turn() {
	make_teds old DS2431 MeasID=1
	make_teds theirs DS2431 MeasID=2
	add_port mmi0
	add_node mmi0 $URN DS2431 old.bin 8
	serve --allow-write
	load '{sensor: "mmi0"}'
	edit MeasID 3
	jq '{sensor: "mmi0", document: .sheet.document, fingerprint}' kept >request
	exec 7>>sys/mmi0/rescan
	flock 7
	in_background outcome /api/v1/page/write --data-binary @request
	writing=$!
	eventually grep -q -- "-> FLOCK .* $server " /proc/locks
	act 200 ports
	edit MeasID 4
	cat theirs.bin >"sys/mmi0:$URN/eeprom"
	flock -u 7
	wait $writing
	assert_contains "$(cat outcome)" 'has changed since it was loaded'
	cmp theirs.bin "sys/mmi0:$URN/eeprom"
}

test_without_the_driver_the_page_says_so() {
	serve
	act 200 ports
	assert_equal "$(jq -c .ports reply)" '[]'
	assert_contains "$(member message)" module
	ask /page/nothing.js
	assert_equal "$http" 404
}

run_tests
