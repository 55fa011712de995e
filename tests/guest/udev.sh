#!/bin/sh
# SPDX-License-Identifier: MIT
# The rules and their helper, under the real udevd: properties, documents and permissions.

# shellcheck source=tests/guest/support/hotplug.sh
. /tests/guest/support/hotplug.sh

set_up() {
	port=$(teds-sim add-port --class 1 --label spindle)
	accelerometer_image >sensor.bin
}

tear_down() {
	clean_up
}

# plug CHIP [IMAGE]: sets $urn, and waits for udev.
plug() {
	urn=$(teds-sim plug "$port" "$@")
	udevadm settle
}

test_a_plug_gives_the_node_its_properties() {
	make_teds sensor DS2431
	plug DS2431 sensor.bin
	udevadm info --query=property --path="$MMI/$port:$urn" >node.env
	assert_contains "$(variable node TEDS_MANUFACTURER)" Metra
	assert_equal "$(variable node TEDS_MODEL)" 70
	assert_equal "$(variable node TEDS_SERIAL)" 1001
	assert_equal "$(variable node TEDS_TEMPLATE)" 25
	assert_near "$(variable node TEDS_SENSITIVITY)" 0.0101972 0.000002 # 0.1 / 9.80665
	assert_equal "$(variable node TEDS_SENSITIVITY_UNIT)" "V/(m/s²)"
	assert_equal "$(variable node TEDS_CAL_DUE)" 2020-12-31 # a leap year
	assert_equal "$(variable node TEDS_PORT)" "$port"
	assert_equal "$(variable node TEDS_LABEL)" spindle
	assert_equal "$(variable node TEDS_STATE)" ok
}

test_the_document_is_the_teds_with_its_settings_and_goes_with_the_sensor() {
	add_recording_hook
	plug DS2431 sensor.bin
	tedsctl config sensor.bin --format json >config.json
	assert_equal "$(jq -r --slurpfile config config.json \
		'"\(.basic.serial) \(.port) \(.urn) \(.state) \(.settings == $config[0].settings)"' \
		"/run/teds/$port.json")" "1234 $port $urn ok true"
	assert_near "$(document "$port" sensitivity)" 0.001395018 1e-9
	assert_equal "$(run-as user tedsctl decode "/run/teds/$port.json" --format pages | head -c 32 | hex)" \
		"$(hex sensor.bin)"
	assert_lines events "plug 1 ok"
	assert_equal "$(json_value serial plug.json)" 1234
	assert_equal "$(variable plug TEDS_DOCUMENT)" "/run/teds/$port.json"
	tedsctl config sensor.bin --format shell | tr -d "'" >settings
	assert_equal "$(grep -Fxvf plug.env settings)" ""

	teds-sim unplug "$port"
	assert_lines events "unplug 1 ok"
	assert_equal "$(variable unplug TEDS_SERIAL)" 1234
	assert_equal "$(ls -A /run/teds)" ""
}

test_the_helper_never_touches_the_line() {
	plug DS2431 sensor.bin
	plug DS1993
	other=$(teds-sim add-port --class 2 --property poll-interval-ms=3600000)
	teds-sim plug "$other" DS2431 sensor.bin
	teds-sim plug "$other" FD
	udevadm settle
	rm /run/teds/*
	teds-sim clear-stats "$port"
	teds-sim clear-stats "$other"
	udevadm trigger --settle --action=add --subsystem-match=mmi
	for each in "$port" "$other"; do
		assert_equal "$(document "$each" serial)" 1234
		assert_equal "$(sim_stat "$each" switches) $(sim_stat "$each" resets)" "0 0"
	done
}

test_a_sensor_that_was_there_before_udev_is_announced_at_boot() {
	udevadm control --exit
	urn=$(teds-sim plug "$port" DS2431 sensor.bin)
	add_recording_hook
	systemd-udevd --daemon
	[ ! -e "/run/teds/$port.json" ] || fail "the test lets udev see the plug"
	udevadm trigger --settle --action=add --subsystem-match=mmi
	assert_lines events "plug 1 ok"
	assert_equal "$(document "$port" serial)" 1234
	assert_equal "$(property "$port:$urn" TEDS_SERIAL)" 1234

	udevadm trigger --settle --action=change --subsystem-match=mmi
	assert_lines events
	udevadm trigger --settle --action=add --subsystem-match=mmi
	assert_lines events "plug 1 ok"
}

test_a_damaged_teds_is_announced_as_damaged_and_gives_no_number() {
	add_recording_hook
	damaged_image >damaged.bin
	plug DS2431 damaged.bin
	assert_lines events "plug 1 damaged" "error 8 damaged"
	assert_contains "$(variable plug TEDS_MESSAGE)" checksum
	assert_lacks "$(cat plug.env)" TEDS_SENSITIVITY
	assert_equal "$(property "$port:$urn" TEDS_STATE)" damaged
	assert_equal "$(property "$port:$urn" TEDS_SENSITIVITY)" ""
	assert_equal "$(document "$port" state) $(document "$port" sensitivity)" "damaged "
	run tedsctl decode "/run/teds/$port.json"
	assert_status 3
}

test_a_blank_chip_is_announced_and_all_follows_a_write() {
	add_recording_hook
	plug DS2431
	assert_lines events "plug 1 blank"
	assert_equal "$(document "$port" state)" blank
	run tedsctl decode "/run/teds/$port.json"
	assert_status 1
	assert_equal "$out" ""

	make_teds new DS2431
	tedsctl write "$port" new.json >/dev/null
	assert_lines events "change 2 ok"
	tedsctl set "$port" Sens@Ref=50mV/g "user_text=$(text 70 abc)" --access cal >/dev/null
	assert_lines events "change 2 ok"
	assert_near "$(variable change TEDS_SENSITIVITY)" 0.0050986 0.000001
	assert_near "$(property "$port:$urn" TEDS_SENSITIVITY)" 0.0050986 0.000001
	assert_near "$(document "$port" sensitivity)" 0.0050986 0.000001
	assert_contains "$(cat "/run/teds/$port.json")" '"warnings": []'
}

test_a_write_that_is_cut_short_withdraws_the_numbers() {
	make_teds old DS2431
	plug DS2431 old.bin
	teds-sim fault "$port" cut-after-copies 1
	run tedsctl set "$port" Sens@Ref=50mV/g "user_text=$(text 70 abc)" --access cal
	assert_status 1
	teds-sim fault "$port" none
	tedsctl list --refresh >/dev/null 2>&1
	udevadm settle
	assert_equal "$(document "$port" state) $(document "$port" sensitivity)" "damaged "

	# The record of that write is root's.
	run-as operator tedsctl restore "$port" >/dev/null
	udevadm settle
	assert_near "$(document "$port" sensitivity)" 0.0101972 0.000002
	assert_contains "$(cat "/run/teds/$port.json")" '"warnings": []'
}

test_a_transducer_of_two_nodes_is_announced_once_and_complete() {
	make_two_nodes
	add_recording_hook
	teds-sim plug "$port" DS2431 rest.bin --urn $REST_URN
	teds-sim plug "$port" DS2431 list.bin --urn $LIST_URN
	assert_lines events "plug 1 ok"
	assert_equal "$(variable plug TEDS_USER_TEXT)" "$(text 110 abc)"
	assert_equal "$(jq -r '.nodes + .others | join(" ")' "/run/teds/$port.json")" "$LIST_URN $REST_URN"
	assert_equal "$(property "$port:$REST_URN" TEDS_SERIAL)" 1001
	teds-sim unplug "$port"
	assert_lines events "unplug 1 ok"

	plug DS2431 list.bin --urn $LIST_URN
	assert_lines events "error 7 missing-node"
	plug DS2431 rest.bin --urn $REST_URN
	assert_lines events "plug 1 ok"
	assert_equal "$(property "$port:$LIST_URN" TEDS_STATE)" ok
}

# plug_programmable SERIAL: 10 mV/g by default, or 100. Sets $memory.
plug_programmable() {
	memory=$(teds-sim plug "$port" DS2431 --serial "$1")
	switch=$(teds-sim plug "$port" DS2406)
	tedsctl new 25 serial="$1" extended_functionality=programmable DefaultFR=1 Passive=1 \
		'Sens@Ref[01]=10mV/g' 'Sens@Ref[10]=100mV/g' -o sensor.json 2>/dev/null
	tedsctl write "$memory,$switch" sensor.json >/dev/null
	udevadm settle
}

test_all_follows_the_state_in_force_whoever_sets_it() {
	plug_programmable 1
	add_recording_hook
	tedsctl control "$port" sens=high >/dev/null
	assert_lines events "change 2 ok"
	assert_near "$(variable change TEDS_SENSITIVITY)" 0.0101972 0.000002
	assert_near "$(document "$port" sensitivity)" 0.0101972 0.000002
	assert_near "$(tedsctl get "/run/teds/$port.json" Sens@Ref --unit mV/g)" 100 0.03
	run-as operator tedsctl control "$port" sens=low >/dev/null
	assert_lines events "change 2 ok"
	assert_near "$(property "$port:$memory" TEDS_SENSITIVITY)" 0.00101972 0.0000002
}

test_of_several_transducers_the_document_leads_with_the_active_one() {
	plug_programmable 1
	plug_programmable 2
	plug DS18B20
	for serial in 2 1; do
		tedsctl control "2d-00000000000$serial" passive=off >/dev/null
		udevadm settle
		assert_equal "$(document "$port" serial)" $serial
	done
	assert_equal "$(jq -c '[., .others[] | [.basic.serial, .passive]]' "/run/teds/$port.json")" \
		"[[1,false],[2,true],[null,false]]"
	assert_equal "$(tedsctl get "/run/teds/$port.json" serial)" 1
}

test_a_removed_port_counts_as_an_unplug() {
	add_recording_hook
	plug DS2431 sensor.bin
	teds-sim remove-port "$port"
	assert_lines events "plug 1 ok" "unplug 1 ok"
	assert_equal "$(variable unplug TEDS_LABEL)" spindle
	assert_equal "$(ls -A /run/teds)" ""
}

test_a_port_that_is_removed_while_shorted_is_unplugged_and_not_recovered() {
	add_recording_hook
	port=$(teds-sim add-port --class 2)
	accelerometer_image | teds-sim plug "$port" DS2431 -
	teds-sim fault "$port" short
	wait_until grep -q short events
	udevadm settle
	: >events
	teds-sim remove-port "$port"
	assert_lines events "unplug 1 ok"
}

test_events_that_pile_up_and_helpers_that_race_tell_each_thing_once() {
	plug DS2431 sensor.bin --serial 1
	add_recording_hook
	udevadm control --stop-exec-queue
	teds-sim unplug "$port"
	teds-sim plug "$port" DS2433
	teds-sim unplug "$port"
	teds-sim plug "$port" DS2431 sensor.bin --serial 1
	for _ in 1 2 3 4; do /usr/lib/udev/teds-hotplug port "$port" teds & done
	udevadm control --start-exec-queue
	wait
	assert_lines events "unplug 1 ok" "plug 1 ok"
	assert_equal "$(ls -A /run/teds)" "$port.json"
}

test_a_plug_into_a_locked_port_waits_for_the_unlock() {
	add_recording_hook
	tedsctl mode "$port" lock >/dev/null
	plug DS2431 sensor.bin
	assert_lines events "pending 1 not-cached"
	assert_equal "$(ls -A /run/teds)" ""
	tedsctl mode "$port" unlock >/dev/null
	assert_lines events "plug 1 ok"
}

test_text_from_a_sensor_stays_text() {
	# shellcheck disable=SC2016 # meant as text
	words=' "a" $(touch x) `touch y`; %k $env{PATH} '\''b'\'
	make_teds odd DS2433 "user_text=$(printf '%s\nTEDS_SERIAL=6\033[2J' "$words")"
	add_recording_hook
	plug DS2433 odd.bin
	assert_lines events "plug 1 ok"
	expected="$words"'\x0aTEDS_SERIAL=6\x1b[2J'
	assert_equal "$(variable plug TEDS_USER_TEXT)" "$expected"
	assert_equal "$(property "$port:$urn" TEDS_USER_TEXT)" "$expected"
	assert_equal "$(variable plug TEDS_SERIAL) $(property "$port:$urn" TEDS_SERIAL)" "1001 1001"
	assert_equal "$(jq -r .user_text "/run/teds/$port.json" | head -n 1)" "$words"
	[ ! -e x ] && [ ! -e y ] && [ ! -e /x ] && [ ! -e /y ]
}

test_the_group_may_write_with_a_backup_and_others_may_not() {
	make_teds old DS2431
	plug DS2431 old.bin
	run run-as user tedsctl set "$port" MeasID=2
	assert_status 1
	assert_contains "$err" "group teds"

	run-as operator sh -c "umask 077 && tedsctl set $port MeasID=3" >/dev/null
	assert_equal "$(stat -c '%U %G %a' /var/lib/teds/*)" "operator teds 644"
	run-as operator env TEDS_STATE_DIR=/tmp/own/backups tedsctl set "$port" MeasID=4 >/dev/null
	assert_equal "$(stat -c %U /tmp/own/backups/*.backup)" operator
	assert_equal "$(tedsctl get "$port" MeasID)" 4
	for change in digital analog lock unlock; do
		run-as operator tedsctl mode "$port" $change >/dev/null
	done
	assert_equal "$(stat -c '%U %G %a' "/dev/$port")" "root root 600"
}

test_a_link_in_a_shared_folder_is_replaced_and_not_followed() {
	echo precious >mine
	ln -s "$PWD/mine" "/run/teds/$port.json"
	ln -s "$PWD/mine" /var/lib/teds/2d-000000000001.unfinished
	plug DS2431 sensor.bin --serial 1
	tedsctl set "$port" MeasID=2 >/dev/null 2>&1
	assert_equal "$(cat mine)" precious
	assert_equal "$(document "$port" serial)" 1234
}

run_tests
