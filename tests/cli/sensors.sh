#!/bin/sh
# SPDX-License-Identifier: MIT
# list, read, write and restore on plain files that stand in for sysfs. What needs the driver or a
# wire is in tests/guest/tedsctl-*.sh.

# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tests/sysfs.sh
. "$TOP/tests/sysfs.sh"

ONE=2d-000000000001 TWO=2d-000000000002

memory() {
	echo "sys/mmi0:${1:-$ONE}/eeprom"
}

backups() {
	find state -name '*.backup' 2>/dev/null | sort
}

set_up() {
	export TEDS_SYSFS_DIR="$PWD/sys" TEDS_STATE_DIR="$PWD/state"
	add_port mmi0 label=rig
	make_teds old DS2431 "user_text=$(text 70 old)"
	add_node mmi0 $ONE DS2431 old.bin 8
}

test_a_sensor_has_many_names() {
	for name in mmi0 rig $ONE mmi0:$ONE; do assert_equal "$(tedsctl get "$name" serial)" 1001; done
	assert_equal "$(tedsctl read --format json | jq .basic.serial)" 1001
	run tedsctl read rog
	assert_status 1
	assert_contains "$err" "did you mean 'rig'"
	run tedsctl read $TWO
	assert_contains "$err" "no such sensor"
}

test_a_missing_module_is_named() {
	rm -r sys
	run tedsctl list
	assert_status 1
	assert_contains "$err" "w1_mmi is not loaded"
}

test_list_shows_every_kind_of_node_in_port_order() {
	filled 128 377 >blank.bin
	cp old.bin bad.bin
	printf x | poke bad.bin 40
	add_port mmi10 status=empty
	add_port mmi2
	add_node mmi2 $TWO DS2431 blank.bin 8
	add_node mmi2 2d-000000000003 DS2431 bad.bin 8
	add_node mmi2 7b-000000000004 unknown
	assert_equal "$(tedsctl list --format json | jq -c '[.port, .status, .sensors[].state]' | tr -d '"\n')" \
		'[mmi0,ok,ok][mmi2,ok,blank,damaged,unknown-family][mmi10,empty]'
	run tedsctl list
	assert_status 0
	assert_contains "$out" "overdue since 2020-12-31"
	assert_contains "$out" "page 1 fails its checksum"
	assert_contains "$out" "unknown family 7b"
	assert_equal "$(tedsctl list --format csv | awk -F, '{ print NF }' | sort -u)" 17
	run tedsctl read
	assert_status 1
	assert_contains "$err" "more than one sensor"
}

test_a_label_stays_text() {
	label=$(printf '=1,"a"\033[2J')
	put sys/mmi0 "label=$label"
	assert_equal "$(tedsctl list --format json | jq -r .label)" "$label"
	assert_lacks "$(tedsctl list; tedsctl list --format csv)" "$(printf '\033')"
	assert_lacks "$(tedsctl list --format csv)" ',"=1'
}

test_list_due_fails_from_the_day_that_is_in_reach() {
	tedsctl set mmi0 CalDate=today CalPeriod=30 --access cal
	run tedsctl list --due 28
	assert_status 0
	assert_equal "$out" ""
	run tedsctl list --due 30
	assert_status 1
	assert_contains "$out" $ONE
	run tedsctl list --due soon
	assert_status 2
	printf xy | poke "$(memory)" 3
	run tedsctl list --due 28
	assert_status 3
}

test_list_due_counts_a_calibration_date_in_the_future() {
	tedsctl set mmi0 CalDate=2090-01-01 CalPeriod=365 --access cal </dev/null
	run tedsctl list --due 0
	assert_status 1
	assert_contains "$out" 'calibration dated 2090-01-01, in the future'
	run tedsctl doctor
	assert_contains "$out" 'calibration dated 2090-01-01, in the future'
}

test_a_placeholder_is_not_a_date_in_the_future() {
	run tedsctl set mmi0 manufacturer_id=HBM CalDate=2099-12-31 CalPeriod=365 --access id
	assert_status 0
	assert_lacks "$err" future
	tedsctl list --due 0
}

test_the_chip_form_gives_the_true_bytes_even_of_damage() {
	printf x | poke "$(memory)" 40
	run tedsctl read --format pages -o got.bin
	assert_status 3
	assert_contains "$err" "page 1"
	cmp got.bin "$(memory)"
}

test_a_chip_that_lost_its_first_page_is_not_called_blank() {
	filled 32 377 | poke "$(memory)" 0
	run tedsctl read
	assert_status 3
	filled 128 377 >"$(memory)"
	run tedsctl read
	assert_status 1
	assert_contains "$err" blank
}

test_two_sensors_on_a_port_are_both_read_and_written_by_urn() {
	make_teds other DS2431 serial=1002
	add_node mmi0 $TWO DS2431 other.bin 8
	assert_equal "$(tedsctl read mmi0 --format json | jq .basic.serial | xargs)" "1001 1002"
	run tedsctl set mmi0 MeasID=5
	assert_status 1
	assert_contains "$err" "$ONE, $TWO"
	tedsctl set $TWO MeasID=5
	assert_equal "$(tedsctl get $TWO MeasID)" 5
	cmp old.bin "$(memory)"
}

test_access_levels_hold() {
	for attempt in "CalPeriod=9 usr cal" "Sens@Ref=50mV/g usr cal" "serial=7 cal id"; do
		# shellcheck disable=SC2086 # three words
		set -- $attempt
		cp "$(memory)" before.bin
		run tedsctl set mmi0 "$1" --access "$2"
		assert_status 1
		assert_contains "$err" "--access $3"
		cmp before.bin "$(memory)"
		tedsctl set mmi0 "$1" --access "$3"
	done
	tedsctl set mmi0 MeasID=9 user_text=here
	assert_equal "$(backups | wc -l)" 4
}

test_a_blank_chip_needs_no_level_and_keeps_its_erased_pages() {
	filled 128 377 >"$(memory)"
	make_teds new DS2431
	tedsctl write mmi0 new.json
	{ head -c 32 new.bin && filled 96 377; } | cmp - "$(memory)"
}

# answering ANSWER COMMAND: run it on a terminal.
answering() {
	printf '%s\n' "$1" >answer
	run script -qec "$2" /dev/null <answer
}

test_a_likely_slip_waits_for_a_yes_on_a_terminal() {
	# 101 V/(m/s²) against 100 mV/g is 101 * 9.80665 / 0.1 = 9905; 49.5 against 100 is 0.495.
	for slip in 'Sens@Ref=101|becomes 990' 'Sens@Ref=49.5mV/g|becomes 0.49' \
		'CalDate=2126-01-01|2126-01-01 is in the future'; do
		for answer in n '' yellow; do
			answering "$answer" "tedsctl set mmi0 ${slip%|*} --access cal"
			assert_status 1
			assert_contains "$out" "${slip#*|}"
			cmp old.bin "$(memory)"
		done
		answering Y "tedsctl set mmi0 ${slip%|*} --access cal"
		assert_status 0
		assert_contains "$out" "Wrote and verified"
		answering n "tedsctl restore mmi0"
		cmp old.bin "$(memory)"
	done
	answering n "tedsctl set mmi0 Sens@Ref=199mV/g CalDate=today --access cal"
	assert_status 0
}

test_a_script_is_warned_of_a_slip_once_and_goes_on() {
	run tedsctl set mmi0 CalDate=2126-01-01 --access cal
	assert_status 0
	assert_contains "$err" "in the future"
	run tedsctl set mmi0 MeasID=2
	assert_equal "$(echo "$err" | grep -c 'today is')" 0
}

test_end_points_are_judged_by_their_slope() {
	tedsctl new 33 MinPhysVal=0 MaxPhysVal=1000 MinElecVal=0 MaxElecVal=0.002 |
		tedsctl encode - --chip DS2431 -o "$(memory)"
	run tedsctl set mmi0 MaxPhysVal=5000 MaxElecVal=0.01 --access cal --dry-run
	assert_equal "$(echo "$err" | grep -c times)" 0
	run tedsctl set mmi0 MaxPhysVal=1 --access cal --dry-run
	assert_contains "$err" "becomes 1000 times"
}

test_a_yes_stands_for_id_access_on_a_new_chip_alone() {
	text 128 undefined >new-chip.bin
	cp old.bin damaged.bin
	printf x | poke damaged.bin 40
	for refused in "new-chip n" "damaged y"; do
		cp "${refused% *}.bin" "$(memory)"
		answering "${refused#* }" "tedsctl write mmi0 old.json"
		assert_status 1
		cmp "${refused% *}.bin" "$(memory)"
	done
	cp new-chip.bin "$(memory)"
	echo y >answer
	run tedsctl write mmi0 old.json <answer
	assert_contains "$err" "--access id"
	answering y "tedsctl write mmi0 old.json"
	tedsctl diff --exit-code mmi0 old.json
}

test_a_dry_run_shows_the_change_and_leaves_no_trace() {
	run tedsctl set mmi0 CalPeriod=730 --dry-run
	assert_status 0
	assert_contains "$out" 730
	assert_contains "$err" "--access cal"
	cmp old.bin "$(memory)"
	[ ! -e state ]
}

test_without_a_backup_nothing_is_written() {
	: >state
	run tedsctl set mmi0 MeasID=2
	assert_status 1
	assert_contains "$err" TEDS_STATE_DIR
	cmp old.bin "$(memory)"
}

test_no_old_text_shows_through_whatever_the_length() {
	for length in 0 7 8 9 42 43 44 45; do
		cp old.bin "$(memory)"
		filled 32 377 | poke "$(memory)" 96
		make_teds new DS2431 "user_text=$(text $length '!')"
		tedsctl write mmi0 new.json
		assert_equal "$(tedsctl get mmi0 user_text)" "$(text $length '!')"
		tedsctl diff --exit-code mmi0 new.json
	done
}

test_an_image_is_written_byte_for_byte_and_the_rest_is_kept() {
	make_teds new DS2431 MeasID=2 "user_text=$(text 70 new)"
	head -c 32 new.bin >short.bin
	run tedsctl write mmi0 short.bin
	assert_status 0
	assert_contains "$err" "shows as user text"
	{ cat short.bin && tail -c 96 old.bin; } | cmp - "$(memory)"
}

test_what_cannot_be_stored_is_refused_before_any_change() {
	make_teds big DS2433 "user_text=$(text 200 big)"
	run tedsctl write mmi0 big.bin
	assert_status 1
	assert_contains "$err" "too big"
	cp old.bin bad.bin
	printf x | poke bad.bin 40
	run tedsctl write mmi0 bad.bin --access id
	assert_status 3
	put "sys/mmi0:$ONE" "protection=rw rw ro rw"
	run tedsctl set mmi0 "user_text=$(text 70 new)"
	assert_status 1
	assert_contains "$err" "page 2 is write-protected"
	cmp old.bin "$(memory)"
	[ ! -e state ]
}

test_legacy_and_sibling_documents_are_refused() {
	need_samples
	run tedsctl write mmi0 "$SAMPLES/vendors/pcb-333m07-legacy.hex" --access id
	assert_status 1
	assert_contains "$err" "never written"
	run tedsctl write mmi0 "$SAMPLES/ieee1451-0/stim1451-meta.hex" --access id
	assert_status 1
	assert_contains "$err" "IEEE 1451.0"
	cmp old.bin "$(memory)"
}

test_an_unknown_template_survives_and_its_bits_need_id_access() {
	cat >private.tdl <<-EOF
		Template 61, 8, 1, "Private"
		TDL_Version_Number 2
		%MDEF_Trim, "Trim", USR, 16, UnInt, "0", ""
		EndTemplate
	EOF
	tedsctl new --templates . 25 61/1 >both.json
	for trim in 1 2; do
		tedsctl set --templates . both.json manufacturer_id=61 MDEF_Trim=$trim
		tedsctl encode --templates . both.json --chip DS2431 -o trim$trim.bin
	done
	cp trim1.bin "$(memory)"
	tedsctl set mmi0 MeasID=5
	assert_equal "$(tedsctl get --templates . mmi0 MDEF_Trim)" 1
	run tedsctl write mmi0 trim2.bin --access cal
	assert_status 1
	assert_contains "$err" "--access id"
}

test_restore_undoes_a_write_once_and_needs_no_level() {
	tedsctl set mmi0 serial=2 --access id
	tedsctl restore mmi0
	cmp old.bin "$(memory)"
	tedsctl restore
	cmp old.bin "$(memory)"
	tedsctl restore mmi0 "$(backups | tail -n 1)"
	assert_equal "$(tedsctl get mmi0 serial)" 2
}

test_backups_of_damage_and_damaged_backups_hide_no_sound_one() {
	tedsctl set mmi0 MeasID=2
	tedsctl set mmi0 MeasID=3
	sed -i '5s/^\(.\)\(.\)\(.\)/\1\2\3\3/' "$(backups | tail -n 1)"
	printf x | poke "$(memory)" 40
	make_teds new DS2431 MeasID=4
	run tedsctl write mmi0 new.bin --access cal
	assert_contains "$err" "--access id"
	tedsctl write mmi0 new.bin --access id
	tedsctl restore mmi0
	cmp old.bin "$(memory)"
	run tedsctl restore mmi0 "$(backups | sed -n 2p)"
	assert_status 1
	assert_contains "$err" checksum
}

test_a_backup_is_as_the_manual_says() {
	tedsctl set mmi0 MeasID=2
	file=$(backups)
	tedsctl diff --exit-code "$file" old.bin
	assert_contains "$file" "state/${ONE}_000001_2"
	assert_equal "$(grep -v '^#' "$file" | tr -d '\n' | tr A-F a-f)" "$(od -An -v -tx1 old.bin | tr -d ' \n')"
	assert_equal "$(tail -n 1 "$file")" "# cksum $(head -n -1 "$file" | cksum | cut -d ' ' -f 1)"
}

# as_record KIND URN IMAGE [LINE]: in format 1, which later releases must go on reading.
as_record() {
	{
		printf '# libteds-backup 1\n# time 20260301T101500Z\n# kind %s\n%b# node %s\n' "$1" "${4:-}" "$2"
		od -An -v -tx1 -w32 "$3" | tr -d ' '
	} >record
	cat record
	echo "# cksum $(cksum <record | cut -d ' ' -f 1)"
}

test_a_backup_that_went_through_windows_restores_another_chip() {
	make_teds dead DS2433 serial=5
	as_record sound 23-000000000009 dead.bin '# newer key\n' | sed 's/$/\r/' >dead.backup
	run tedsctl restore mmi0 dead.backup
	assert_contains "$err" "--access id"
	tedsctl restore mmi0 dead.backup --access id
	tedsctl diff --exit-code mmi0 dead.json
	run tedsctl restore mmi0 dead.json
	assert_status 1
	assert_contains "$err" "not a backup"
}

test_after_an_unfinished_write_a_valid_checksum_is_not_enough() {
	make_teds new DS2431 CalPeriod=2
	make_teds torn DS2431 CalPeriod=3
	mkdir state
	as_record sound $ONE old.bin >state/${ONE}_000001_x.backup
	as_record unfinished $ONE new.bin "# previous ${ONE}_000001_x.backup\n" >state/$ONE.unfinished
	for image in old new; do
		cp $image.bin "$(memory)"
		run tedsctl read
		assert_status 0
		assert_contains "$err" "unfinished write left the $image TEDS"
	done
	cp torn.bin "$(memory)"
	run tedsctl get mmi0 CalPeriod
	assert_status 3
	assert_equal "$out" ""
	tedsctl write mmi0 new.bin --access cal
	run tedsctl read
	assert_equal "$err" ""
	tedsctl restore mmi0
	cmp old.bin "$(memory)"
}

test_a_new_transducer_of_two_nodes_is_written_read_and_taken_apart() {
	filled 128 377 >blank.bin
	add_node mmi0 $TWO DS2431 blank.bin 8
	make_teds long DS2433 "user_text=$(text 200 long)"
	run tedsctl write $TWO,$ONE long.json
	assert_contains "$err" "Node-List needs ID"
	run tedsctl write $TWO,$ONE long.json --access id
	assert_status 0
	assert_contains "$err" "other makers' equipment"
	tedsctl diff --exit-code $ONE long.json
	assert_equal "$(tedsctl list --format json | jq -r '.sensors[].nodes[].urn' | xargs)" "$TWO $ONE"
	first=$(backups | head -n 1)
	run tedsctl set mmi0 MeasID=3
	assert_status 0
	assert_equal "$err" ""
	assert_equal "$(tedsctl get mmi0 user_text)" "$(text 200 long)"
	tedsctl restore $ONE "$first"
	cmp old.bin "$(memory)"
	cmp blank.bin "$(memory $TWO)"
}

test_a_transducer_with_a_node_missing_is_not_written() {
	add_node mmi0 $TWO DS2431 old.bin 8
	tedsctl write $ONE,$TWO old.json --access id
	rm -r "sys/mmi0/mmi0:$TWO" "sys/mmi0:$TWO"
	run tedsctl read
	assert_status 3
	assert_contains "$err" $TWO
	run tedsctl write mmi0 old.json --access id
	assert_status 1
	assert_contains "$err" "written whole"
}

test_mode_shows_switches_and_locks() {
	put sys/mmi0 interface_class=1 mode=analog
	assert_equal "$(tedsctl mode)" analog
	assert_equal "$(tedsctl mode rig lock)" "analog locked"
	assert_equal "$(tedsctl mode unlock)" analog
	assert_equal "$(tedsctl mode mmi0 digital)" digital
	run tedsctl mode mmi0 sideways
	assert_status 2
}

run_tests
