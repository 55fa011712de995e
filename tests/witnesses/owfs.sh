# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# owfs, as a judge of the models and as a neighbour on the w1 core's netlink.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh
# shellcheck source=tests/guest/support/owfs.sh
. /tests/guest/support/owfs.sh

tear_down() {
	stop_owserver
	[ -n "${wedged:-}" ] || remove_ports
}

# assert_owfs_agrees CHIP SIZE: it lists the chip, reads all of it, and writes its second page.
assert_owfs_agrees() {
	pattern "$2" >image
	# owfs takes a DS28E04 only with all its address pins high, as the ROM's CRC has them.
	plug "$1" image --serial 51d07f
	assert_contains "$(owdir /uncached)" "$(owfs_name)"
	# Of a DS28E04, it reads the registers behind the memory too.
	owread "/uncached/$(owfs_name)/memory" | head -c "$2" | cmp - image
	page=$(($2 > 32))
	pattern 32 7 >new
	owwrite --hex "/$(owfs_name)/$([ $page = 1 ] && echo pages/page.1 || echo memory)" "$(hex new)"
	put_bytes new image $((32 * page))
	assert_memory image
	assert_stat starved 0
}

test_without_leave_it_sees_nothing_and_changes_nothing() {
	modprobe w1_ds2431
	add_quiet_port
	plug_pattern DS2431 128
	wait_until test -e "$W1/$urn/eeprom"
	teds-sim clear-stats "$port"

	start_owserver
	assert_lacks "$(owdir /uncached/alarm) $(owdir /uncached)" "$(owfs_name)"
	for name in "$(owfs_name)" "bus.1/$(owfs_name)"; do
		run owwrite --hex "/$name/pages/page.0" "$(pattern 32 7 | hex)"
	done
	run owwrite /simultaneous/temperature 1
	assert_stat resets 0
	assert_stat slots 0
	assert_memory image
	cmp "$N/cache" image
	run-as user cat "$W1/$urn/eeprom" | cmp - image
}

test_with_leave_it_lists_reads_and_writes_every_memory() {
	add_port --class 2 --property poll-interval-ms=10
	echo 1 >"$P/netlink"
	start_owserver
	for chip in 'DS2430A 32' 'DS2431 128' 'DS2433 512' 'DS28E04 512' 'DS28EC20 2560'; do
		# shellcheck disable=SC2086 # two words
		assert_owfs_agrees $chip
		wait_until caches image
	done
	assert_contains "$(tedsctl doctor)" "$port: open to owfs"
}

test_it_works_the_switches_of_a_ds2406() {
	add_port --class 2
	plug DS2406
	echo 1 >"$P/netlink"
	start_owserver
	owwrite "/$(owfs_name)/PIO.B" 1
	assert_equal "$(teds-sim show "$port" "$urn" | value_of latches)" 2
}

test_no_poll_and_no_scan_lands_inside_a_conversion() {
	add_port --class 2
	plug DS18B20
	teds-sim set "$port" "$urn" temperature 25.0625
	echo 1 >"$P/netlink"
	start_owserver
	owdir /uncached
	(sleep 0.4 && echo 1 >"$P/rescan") &
	assert_equal "$(owread "/uncached/$(owfs_name)/temperature" | xargs)" 25.0625
	wait $!
	assert_stat starved 0
}

test_its_searches_leave_the_master_unlocked_and_its_slaves_in_place() {
	add_port --class 1
	master=$W1/$(cat "$P/w1_master")
	echo 0 >"$master/w1_master_search"
	plug DS2431
	echo 1 >"$P/netlink"
	echo digital >"$P/mode"
	start_owserver
	for _ in 1 2; do
		assert_contains "$(owdir /uncached)" "$(owfs_name)"
		owdir /uncached/alarm
		assert_holds "$master/w1_master_slaves" "$urn"
	done
	assert_holds "$master/w1_master_slave_count" 1
}

test_beside_an_attached_port_it_writes_once_polling_is_stopped() {
	add_port --bridge ds2482
	plug_pattern DS2431 128
	echo 1 >"$W1/$(cat "$P/w1_master")/w1_master_search"
	wait_until test -e "$W1/$urn"
	assert_contains "$(tedsctl doctor)" "echo 0 >$P/poll_ms"
	echo 0 >"$P/poll_ms"
	assert_lacks "$(tedsctl doctor)" owfs

	start_owserver
	pattern 128 7 >new
	owwrite --hex "/$(owfs_name)/memory" "$(hex new)"
	assert_memory new
	assert_stat starved 0
	echo 1 >"$P/rescan"
	cmp "$N/cache" new
}

# Last, since the w1 core can never remove this master.
test_a_master_that_it_has_left_locked_stops_neither_the_return_nor_hotplug() {
	add_port --class 1 --bridge ds2482
	wedged=true
	plug_pattern DS2431 32
	echo digital >"$P/mode"
	start_owserver
	owdir /uncached
	cat "$W1/$(cat "$P/w1_master")/w1_master_name" >name &
	sleep 1
	[ ! -s name ] || skip "this kernel's netlink search leaves the master unlocked"

	echo analog >"$P/mode"
	assert_stat analog 1
	teds-sim unplug "$port"
	plug_pattern DS2433 64
	get_pages "$N/cache" 0 2 | cmp - image
	assert_stat analog 1
}

run_tests
