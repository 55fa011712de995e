#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl monitor, and through it the library's; and tedsctl doctor.

# shellcheck source=tests/guest/support/hotplug.sh
. /tests/guest/support/hotplug.sh

set_up() {
	port=$(teds-sim add-port --class 1 --label spindle)
	accelerometer_image >sensor.bin
	monitor=
}

tear_down() {
	[ -z "$monitor" ] || kill -KILL "$monitor" 2>/dev/null || true
	clean_up
}

# start_monitor [OPTION...]: as a user without rights. It prints to the file lines.
start_monitor() {
	: >lines
	run-as user tedsctl monitor "$@" >>lines &
	monitor=$!
	sleep 0.5
}

# assert_events "EVENT ID STATE"...: of a monitor that prints JSON, since the last call.
assert_events() {
	wait_until has_lines lines $#
	sleep 0.7
	assert_equal "$(sed -E 's/.*"event": "([a-z]*)", "id": ([0-9]*),.*"state": "([a-z-]*)".*/\1 \2 \3/' lines)" \
		"$(printf '%s\n' "$@")"
	cp lines last
	: >lines
}

test_the_monitor_tells_of_a_plug_a_change_and_an_unplug_without_switching() {
	start_monitor --format json
	teds-sim clear-stats "$port"
	urn=$(teds-sim plug "$port" DS2431 sensor.bin)
	assert_events "plug 1 ok"
	assert_equal "$(jq -r '"\(.port) \(.urn) \(.basic.serial)"' last)" "$port $urn 1234"
	assert_equal "$(sim_stat "$port" switches)" 2 # the driver's one scan
	tedsctl set "$port" "user_text=$(text 70 abc)" >/dev/null
	assert_events "change 2 ok"
	tedsctl read "$port" --format pages -o whole.bin
	udevadm trigger --action=change --subsystem-match=mmi
	teds-sim unplug "$port"
	assert_events "unplug 1 ok"
	assert_equal "$(json_value serial last)" 1234
}

test_the_monitor_prints_text_for_one_port_and_can_start_with_what_is_there() {
	other=$(teds-sim add-port --class 1)
	teds-sim plug "$other" DS2431 sensor.bin
	urn=$(teds-sim plug "$port" DS2431 sensor.bin)
	start_monitor spindle --present --count 2
	teds-sim unplug "$other"
	teds-sim remove-port "$port"
	wait "$monitor"
	assert_equal "$(cut -d ' ' -f 2-4 lines)" "$(printf '%s\n' "plug $port $urn" "unplug $port $urn")"
	assert_contains "$(head -n 1 lines)" "serial 1234"
}

test_a_short_is_event_4_and_its_end_is_told() {
	port=$(teds-sim add-port --class 2)
	teds-sim plug "$port" DS2431 sensor.bin
	start_monitor --format json
	teds-sim fault "$port" short
	assert_events "error 4 short"
	assert_equal "$(json_value urn last)" null
	teds-sim fault "$port" none
	assert_events "recover 2 ok"
}

test_a_sensor_that_stops_answering_is_event_5() {
	urn=$(teds-sim plug "$port" DS2431 sensor.bin)
	start_monitor --format json
	teds-sim fault "$port" cut-after 0
	! echo 1 >"$MMI/$port:$urn/check" || fail "the sensor answers"
	assert_events "change 2 disconnected" "error 5 disconnected"
}

test_twins_are_event_6() {
	teds-sim plug "$port" DS2431 sensor.bin
	start_monitor --format json
	teds-sim plug "$port" DS2431 sensor.bin
	wait_until grep -q '"error", "id": 6.*"duplicate"' lines
}

test_a_missing_node_is_event_7_and_the_plug_waits_for_it() {
	make_two_nodes
	start_monitor --format json
	teds-sim plug "$port" DS2431 list.bin --urn $LIST_URN
	assert_events "error 7 missing-node"
	teds-sim plug "$port" DS2431 rest.bin --urn $REST_URN
	assert_events "plug 1 ok"
}

test_a_bad_checksum_is_event_8() {
	damaged_image >damaged.bin
	start_monitor --format json
	teds-sim plug "$port" DS2431 damaged.bin
	assert_events "plug 1 damaged" "error 8 damaged"
}

test_a_line_that_cannot_be_searched_is_event_9() {
	start_monitor --format json
	teds-sim fault "$port" flip 0.2
	teds-sim plug "$port" DS2431 sensor.bin || true
	assert_events "error 9 noise"
}

test_a_monitor_that_lost_uevents_catches_up() {
	teds-sim plug "$port" DS2431 sensor.bin
	udevadm control --exit
	start_monitor --format json
	kill -STOP "$monitor"
	for _ in $(seq 1000); do echo change >/sys/class/mem/null/uevent; done
	teds-sim unplug "$port"
	later=$(teds-sim add-port --class 1)
	teds-sim plug "$later" DS2431 sensor.bin
	drops=$(awk '$2 == 15 { sum += $9 } END { print sum }' /proc/net/netlink)
	systemd-udevd --daemon
	kill -CONT "$monitor"
	assert_between "$drops" 1 2000
	assert_events "unplug 1 ok" "plug 1 ok"
}

test_the_doctor_finds_nothing_on_a_sound_system_and_never_switches() {
	make_teds sensor DS2431 CalDate=today
	urn=$(teds-sim plug "$port" DS2431 sensor.bin)
	udevadm settle
	teds-sim clear-stats "$port"
	run run-as operator tedsctl doctor
	assert_status 0
	assert_equal "$(echo "$out" | grep -v '^ok ')" ""
	assert_contains "$out" "$port:$urn"
	assert_equal "$(sim_stat "$port" switches)" 0
}

# assert_problem ADVICE COMMAND...
assert_problem() {
	advice=$1
	shift
	run "$@"
	assert_status 1
	assert_contains "$(echo "$out" | grep '^PROBLEM ')" "$advice"
}

test_the_doctor_says_what_to_do_about_permissions_and_udev() {
	teds-sim plug "$port" DS2431 sensor.bin
	udevadm settle
	assert_problem "usermod -aG teds" run-as user tedsctl doctor
	assert_problem "/var/lib/new/teds: Permission denied" \
		run-as operator env TEDS_STATE_DIR=/var/lib/new/teds tedsctl doctor
	run-as operator env TEDS_STATE_DIR=/tmp/new/teds tedsctl doctor
	rm "/run/teds/$port.json"
	assert_problem "$port.json is missing; run 'udevadm trigger -s mmi'" tedsctl doctor
	udevadm trigger -s mmi --settle
	echo true >$HOOKS/gain
	chmod g-w "$MMI/$port/rescan"
	run tedsctl doctor
	assert_status 0
	assert_contains "$out" "gain does not run; use chmod +x"
	assert_contains "$out" "install the udev rules"
}

test_the_doctor_says_what_to_do_about_each_port() {
	damaged_image >damaged.bin
	teds-sim plug "$port" DS2431 damaged.bin
	assert_problem checksum tedsctl doctor
	teds-sim unplug "$port"
	tedsctl mode "$port" digital
	assert_problem "tedsctl mode $port analog" tedsctl doctor
	tedsctl mode "$port" analog
	teds-sim fault "$port" short
	echo 1 >"$MMI/$port/rescan"
	assert_problem "shorted; check the cable" tedsctl doctor

	remove_ports
	assert_problem "there are no ports" tedsctl doctor
	port=$(teds-sim add-port --class 1 --no-detect)
	tedsctl mode "$port" lock
	udevadm settle
	run tedsctl doctor
	assert_status 0
	assert_contains "$out" "cannot notice a plug"
	assert_contains "$out" "tedsctl mode $port unlock"
}

run_tests
