# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Holds on ports, and the time since a port returned to analog.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh

HOLD=/dev/mmi-hold

# start_holder PORT: sets $holder to a process that holds the port.
start_holder() {
	rm -f holding
	(echo "$1" >&5 && touch holding && exec sleep 1000) 5>$HOLD &
	holder=$!
	wait_until test -e holding
}

kill_holder() {
	kill -9 "$1"
	wait "$1" || true
}

assert_state() {
	assert_equal "locked $(cat "$P/locked"), holds $(cat "$P/holds")" "$1"
}

test_a_hold_locks_a_port_until_its_process_is_killed() {
	add_port --class 1
	echo digital >"$P/mode"
	start_holder "$port"
	assert_stat analog 1
	assert_state 'locked 1, holds 1'
	assert_fails "$EBUSY" put digital "$P/mode"
	assert_fails "$EBUSY" put 100 "$P/lease_ms"
	assert_fails "$EBUSY" put 1 "$P/rescan"

	kill_holder "$holder"
	assert_state 'locked 0, holds 0'
	echo digital >"$P/mode"
}

test_the_write_returns_after_the_settling_time() {
	add_port --class 1 --property analog-settle-us=2000000
	echo digital >"$P/mode"
	before=$(date +%s)
	printf %s "$port" >$HOLD
	assert_between $(($(date +%s) - before)) 2 3
}

test_the_lock_and_each_hold_count_alone() {
	add_port --class 1
	start_holder "$port" && first=$holder
	start_holder "$port"
	echo 0 >"$P/locked"
	assert_state 'locked 1, holds 2'
	kill_holder "$first"
	assert_state 'locked 1, holds 1'
	echo 1 >"$P/locked"
	kill_holder "$holder"
	assert_state 'locked 1, holds 0'
	echo 0 >"$P/locked"
	assert_state 'locked 0, holds 0'
}

test_one_file_holds_several_ports_once_each() {
	add_port --class 2 && other=$port
	add_port --class 1
	exec 5>$HOLD
	for each in "$port" "$other" "$port"; do echo "$each" >&5; done
	assert_equal "$(cat "$P/holds" "$MMI/$other/holds" | xargs)" '1 1'
	exec 5>&-
	assert_equal "$(cat "$P/locked" "$MMI/$other/locked" | xargs)" '0 0'
}

test_only_a_port_can_be_held() {
	add_port --class 1
	plug DS2431
	for name in mmi99 '' mmi "$port:$urn" "$port $port"; do
		assert_fails "$ENODEV" put "$name" $HOLD
	done
	assert_state 'locked 0, holds 0'
}

test_a_plug_is_scanned_when_the_last_hold_ends_and_then_that_is_announced() {
	add_port --class 1
	start_holder "$port" && first=$holder
	start_holder "$port"
	udevadm monitor --kernel --property --subsystem-match=mmi >events &
	monitor=$!
	wait_until grep -q KERNEL events
	plug DS2433
	kill_holder "$first"
	assert_holds "$P/status" pending
	assert_stat switches 0

	kill_holder "$holder"
	assert_holds "$N/chip" DS2433
	wait_until grep -q MMI_EVENT=release events
	kill $monitor
	assert_equal "$(sed -n 's/^MMI_\(EVENT\|STATUS\)=//p' events | xargs)" \
		'status pending scan ok release ok'
}

test_a_scan_waits_for_the_lock_after_the_hold() {
	add_port --class 1
	start_holder "$port"
	echo 1 >"$P/locked"
	plug DS2433
	kill_holder "$holder"
	assert_stat switches 0
	echo 0 >"$P/locked"
	assert_holds "$N/chip" DS2433
}

test_a_hold_does_not_pass_to_the_next_port_of_that_name() {
	add_port --class 1 && removed=$port
	start_holder "$port" && first=$holder
	plug DS2431
	teds-sim remove-port "$port"
	add_port --class 1
	assert_equal "$port" "$removed"
	assert_state 'locked 0, holds 0'
	start_holder "$port"
	kill_holder "$first"
	assert_state 'locked 1, holds 1'
	kill_holder "$holder"
}

test_a_hold_outlives_the_master_and_keeps_the_core_loaded() {
	add_port --class 1
	start_holder "$port"
	plug DS2431
	rmmod w1_mmi_sim w1_mmi_gpio w1_mmi_attach
	assert_fails 'temporarily unavailable' rmmod w1_mmi
	kill_holder "$holder"
	rmmod w1_mmi
	[ ! -e $HOLD ] || fail "$HOLD outlived its module"
	modprobe -a w1_mmi_sim w1_mmi_gpio w1_mmi_attach
}

test_analog_ms_counts_from_registration_a_return_or_a_plug_while_held() {
	add_port --class 1
	sleep 5
	assert_between "$(cat "$P/analog_ms")" 5000 6000
	echo digital >"$P/mode"
	sleep 1
	assert_holds "$P/analog_ms" 0
	echo analog >"$P/mode"
	sleep 3
	start_holder "$port"
	assert_between "$(cat "$P/analog_ms")" 3000 4000
	plug DS2431
	sleep 1
	assert_between "$(cat "$P/analog_ms")" 1000 2000
	kill_holder "$holder"

	add_port --class 2
	[ ! -e "$P/analog_ms" ] || fail "Class 2 has analog_ms"
}

run_tests
