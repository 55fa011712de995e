# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Ports: polarity, leases, locking, scans and events.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh

read_every_file() {
	find "$P/" "/sys/bus/w1/devices/$(cat "$P/w1_master")/" -type f -perm -444 \
		-exec cat {} + >/dev/null 2>&1 || true
}

# A raw transaction has looked for its node and selected it, and has got no further.
was_reset_twice() {
	[ "$(sim_stat "$port" resets)" -eq 2 ]
}

test_reading_every_file_and_w1_searches_never_switch() {
	add_port --class 1 --label 'front left'
	plug_pattern DS2430A 40
	plug DS2406
	plug_pattern DS2431 40
	wait_until test -e "/sys/bus/w1/devices/$urn"
	teds-sim clear-stats "$port"

	read_every_file
	echo 1 >"/sys/bus/w1/devices/$(cat "$P/w1_master")/w1_master_search"
	sleep 15
	assert_stat switches 0
	assert_stat pulses_while_analog 0
	assert_holds "$P/mode" analog
	assert_holds "$P/label" 'front left'
	assert_holds "$P/hotplug" detect
	[ -e "/sys/bus/w1/devices/$urn" ] || fail "the search dropped the slave"
}

test_a_locked_port_never_switches_and_scans_when_unlocked() {
	add_port --class 1
	plug_pattern DS2431 128
	echo 1 >"$P/locked"
	teds-sim clear-stats "$port"

	assert_fails "$EBUSY" put digital "$P/mode"
	assert_fails "$EBUSY" put 100 "$P/lease_ms"
	assert_fails "$EBUSY" put 1 "$P/rescan"
	assert_fails "$EBUSY" put 1 "$N/check"
	assert_fails "$EBUSY" put x "$N/eeprom"
	echo analog >"$P/mode"
	cmp "$N/eeprom" image
	teds-sim unplug "$port"
	[ ! -e "$N" ] || fail "an unplugged node is still listed"
	plug DS2433
	assert_holds "$P/status" pending
	[ ! -e "$N" ] || fail "the plug was scanned"
	assert_stat switches 0

	echo 0 >"$P/locked"
	assert_holds "$N/chip" DS2433
	assert_holds "$P/status" ok
	assert_stat analog 1
}

test_a_switch_breaks_before_it_makes() {
	add_port --class 1 --property break-time-us=3000
	echo digital >"$P/mode"
	assert_stat digital 1
	echo analog >"$P/mode"
	assert_stat analog 1
	assert_stat missed_breaks 0
	[ "$(sim_stat "$port" break_ns)" -ge 3000000 ] || fail "the break was too short"
}

test_the_line_returns_after_its_reader_is_killed() {
	add_port --class 1
	plug_pattern DS2431 128
	(echo 500 >"$P/lease_ms" && cmp "$N/eeprom" image && touch done.txt && exec sleep 60) &
	wait_until test -e done.txt
	kill -9 $!
	assert_stat digital 1
	sleep 0.5
	assert_stat analog 1
	assert_holds "$P/lease_ms" 0
}

test_a_lease_is_renewed_without_a_switch_and_ended_by_zero_or_a_lock() {
	add_port --class 1
	echo 1000 >"$P/lease_ms"
	teds-sim clear-stats "$port"
	echo 9000 >"$P/lease_ms"
	sleep 2
	assert_between "$(cat "$P/lease_ms")" 6000 7000
	assert_stat switches 0
	echo 0 >"$P/lease_ms"
	assert_stat analog 1

	echo 9000 >"$P/lease_ms"
	echo 1 >"$P/locked"
	assert_stat analog 1
}

test_a_lease_does_not_end_digital_mode_that_was_set() {
	add_port --class 1
	echo 50 >"$P/lease_ms"
	echo digital >"$P/mode"
	echo 50 >"$P/lease_ms"
	sleep 0.2
	echo 0 >"$P/lease_ms"
	assert_stat digital 1
}

test_locking_stops_a_long_write_between_rows() {
	add_port --class 1
	plug DS28EC20
	pattern 2560 >new
	echo 60000 >"$P/lease_ms"
	put_bytes new "$N/eeprom" 2>writer.err &
	sleep 0.3
	echo 1 >"$P/locked"
	! wait $! || fail "the write ran to its end"
	assert_contains "$(cat writer.err)" "$EBUSY"

	written=$(($(sim_stat "$port" copies) * 32))
	assert_between $written 32 2000
	{ head -c $written new && head -c $((2560 - written)) /dev/zero | tr '\0' '\377'; } >expected
	assert_memory expected
}

test_the_old_node_never_gives_or_changes_a_swapped_sensors_bytes() {
	pattern 128 2 >other
	add_port --class 1 --no-detect
	plug_pattern DS2431 128
	old=$N
	teds-sim unplug "$port"
	plug DS2431 other
	cmp "$old/eeprom" image

	echo digital >"$P/mode"
	assert_fails "$ENODEV" cat "$old/eeprom"
	assert_fails "$ENODEV" put_bytes image "$old/eeprom"
	assert_fails "$ENODEV" cat "$old/protection"
	echo analog >"$P/mode"
	assert_fails "$ENODEV" cat "$old/eeprom"
	assert_fails "$ENODEV" cat "$old/cache"
	assert_memory other

	echo 1 >"$P/rescan"
	[ ! -e "$old" ] || fail "the old node is still listed"
	cmp "$N/eeprom" other
}

test_check_costs_one_search_and_gives_the_line_back() {
	add_port --class 1 --no-detect
	plug_pattern DS2431 128
	teds-sim clear-stats "$port"
	echo 1 >"$N/check"
	assert_stat resets 1
	assert_stat slots 200
	assert_stat analog 1

	teds-sim unplug "$port"
	assert_fails "$ENODEV" put 1 "$N/check"
	assert_holds "$P/status" empty
}

test_a_sensor_that_turns_up_elsewhere_leaves_its_old_port() {
	add_port --class 1 --no-detect
	plug_and_scan DS2431
	old=$N
	teds-sim unplug "$port"
	add_port --class 2
	plug DS2431 --urn "$urn"
	[ ! -e "$old" ] || fail "it is on both ports"
	wait_until test -e "/sys/bus/w1/devices/$(cat "$P/w1_master")/$urn"
}

test_the_w1_core_gets_a_rom_only_when_no_other_master_has_it() {
	add_port --class 2
	first=$port
	plug DS2431
	wait_until test -e "/sys/bus/w1/devices/$urn"
	add_port --class 2
	plug DS2431 --urn "$urn"
	sleep 1
	assert_lacks "$(dmesg)" 'duplicate filename'
	teds-sim unplug "$first"
	wait_until test -e "/sys/bus/w1/devices/$(cat "$P/w1_master")/$urn"
}

test_a_short_is_told_from_an_empty_port_and_polling_sees_both_end() {
	add_port --class 2
	assert_holds "$P/status" empty
	assert_holds "$P/mode" both
	plug_pattern DS2431 128
	teds-sim fault "$port" short
	wait_until holds "$P/status" short
	assert_fails "$ECOMM" cat "$N/eeprom"
	assert_holds "$P/shorts" 1
	teds-sim fault "$port" none
	assert_holds "$P/status" ok

	teds-sim fault "$port" cut-after 0
	wait_until holds "$P/status" empty
	wait_until test ! -e "$N"
}

test_a_search_finds_close_serials_and_unknown_families() {
	add_quiet_port
	for serial in 000000000001 000000000002 000000000003 800000000001 ffffffffffff; do
		plug DS2431 --serial $serial
		echo "$urn"
	done >expected
	plug DS28E04 --serial 000000001234
	echo "$urn" >>expected
	plug_and_scan DS18B20
	echo "$urn" >>expected

	assert_equal "$(cat "$P":*/urn)" "$(sort expected)"
	assert_holds "$N/chip" unknown
	assert_holds "$N/rom" "$(teds-sim show "$port" "$urn" | value_of rom)"
	[ ! -e "$N/eeprom" ] || fail "an unknown chip has memory"
}

test_events_announce_nodes_first_and_then_the_port_once() {
	add_quiet_port
	udevadm monitor --kernel --property --subsystem-match=mmi >events &
	wait_until grep -q KERNEL events
	plug DS2431 --serial 000000000001
	plug_and_scan DS2433 --serial 000000000001
	echo 1 >"$P/rescan"
	echo x >"$N/eeprom"
	teds-sim unplug "$port"
	assert_fails "$ENODEV" cat "$N/eeprom"
	echo 1 >"$P/rescan"
	wait_until grep -q MMI_GENERATION=5 events
	kill $!

	assert_equal "$(sed -n 's/^\(ACTION\|MMI_EVENT\|MMI_CHIP\|MMI_NODES\)=//p' events | xargs)" \
		"add DS2431 add DS2433 change scan 2 change write 2 change status 2 \
remove DS2431 remove DS2433 change scan 0"
}

test_a_busy_wire_holds_up_neither_its_cache_nor_another_port() {
	add_quiet_port
	plug_pattern DS2431 128
	idle=$N
	add_quiet_port
	plug_pattern DS2431 128
	teds-sim clear-stats "$port"
	raw 010000 068813 &
	wait_until was_reset_twice

	cmp "$N/cache" image
	assert_holds "$P/status" ok
	cmp "$idle/eeprom" image
	was_reset_twice || fail "these waited for the transaction's delay to end"
	wait $!
}

test_anyone_may_read_and_not_write() {
	add_port --class 1
	plug_pattern DS2431 128
	run-as user cat "$N/eeprom" | cmp - image
	for file in "$P/mode" "$P/lease_ms" "$P/locked" "$P/rescan" "$N/eeprom" "$N/check" "/dev/$port"; do
		assert_fails 'Permission denied' run-as user dd if=image of="$file"
	done
}

test_bad_values_are_refused() {
	add_port --class 1
	plug DS2406
	for value in '' 2 -1 yes; do
		assert_fails "$EINVAL" put "$value" "$P/locked"
		assert_fails "$EINVAL" put "$value" "$P/rescan"
	done
	assert_fails "$EINVAL" put both "$P/mode"
	assert_fails "$EINVAL" put 60001 "$P/lease_ms"
	assert_fails "$EINVAL" put 4 "$N/latches"
	assert_stat analog 1
}

test_suspend_leaves_analog_mode() {
	add_port --class 1 --no-detect
	echo digital >"$P/mode"
	echo devices >/sys/power/pm_test
	echo 0 >/sys/module/suspend/parameters/pm_test_delay
	echo freeze >/sys/power/state
	assert_stat analog 1
	assert_holds "$P/mode" analog
}

run_tests
