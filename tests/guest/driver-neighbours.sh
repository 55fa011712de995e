# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# What plain users and the kernel's slave drivers cannot do to a port.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh

tear_down() {
	touch stop
	wait
	remove_ports
}

# A thermometer's driver holds the master for each conversion, of 750 ms. Sets $thermometer.
plug_thermometer() {
	modprobe w1_therm
	plug DS18B20
	thermometer=$W1/$urn/w1_slave
	wait_until test -e "$thermometer"
}

# crowd COUNT FILE: so many processes of a plain user read it, again and again.
crowd() {
	# shellcheck disable=SC2016 # for the inner shell
	run-as user sh -c 'for _ in $(seq $1); do
		while [ ! -e stop ]; do cat $2 >/dev/null || sleep 1; echo; done &
	done; wait' sh "$@" >>reads 2>/dev/null &
	wait_until test -s reads
}

set_up() {
	chmod 755 .
}

test_the_line_returns_while_a_user_holds_the_master() {
	add_port --class 1
	echo digital >"$P/mode"
	plug_thermometer
	echo analog >"$P/mode"
	for request in mode=analog locked=1 lease_ms=0 lease_ms=1; do
		echo 0 >"$P/locked"
		echo 60000 >"$P/lease_ms"
		teds-sim clear-stats "$port"
		run-as user cat "$thermometer" >result 2>&1 &
		wait_until is_converting
		# This one waits for the master in the port's name.
		echo 1 2>/dev/null >"$N/check" &
		echo "${request#*=}" >"$P/${request%=*}"
		wait_until holds "$P/mode" analog
		[ ! -s result ] || fail "$request waited for the thermometer"
		wait
	done
}

is_converting() {
	[ "$(sim_stat "$port" pullups)" -gt 0 ]
}

test_reading_through_the_w1_core_does_not_empty_the_cache() {
	modprobe w1_ds2431
	add_port --class 1
	plug_pattern DS2431 128
	wait_until test -e "$W1/$urn/eeprom"
	generation=$(cat "$P/generation")
	echo 60000 >"$P/lease_ms"
	run-as user cat "$W1/$urn/eeprom" | cmp - image
	echo 1 >"$P/lease_ms"
	wait_until holds "$P/mode" analog
	cmp "$N/cache" image
	assert_holds "$P/generation" "$generation"
}

test_a_write_through_the_w1_core_withdraws_the_cache_with_an_event() {
	modprobe w1_ds2431
	add_port --class 1
	plug_pattern DS2431 128
	wait_until test -e "$W1/$urn/eeprom"
	generation=$(cat "$P/generation")
	echo digital >"$P/mode"
	pattern 8 2 >row
	assert_fails 'Permission denied' run-as user dd if=row of="$W1/$urn/eeprom"
	put_bytes row "$W1/$urn/eeprom"
	assert_fails "$ENODATA" cat "$N/cache"
	echo 1 >"$P/locked"
	assert_holds "$P/generation" $((generation + 1))
	assert_stat starved 0
}

# The plug waits for a scan, which would come after every one of them.
test_a_crowd_at_the_w1_cores_files_does_not_stall_hotplug() {
	add_port --class 2
	plug_thermometer
	teds-sim clear-stats "$port"
	crowd 30 "$thermometer"
	plug DS2431
	[ -e "$N" ] || fail "the plug was not noticed"
	assert_between "$(sim_stat "$port" pullups)" 1 15
}

test_a_crowd_at_a_nodes_files_does_not_stall_hotplug() {
	add_quiet_port --bridge ds2482
	plug_pattern DS2431 128
	crowd 30 "$N/eeprom"
	before=$(wc -l <reads)
	echo 1 >"$P/rescan"
	assert_between $(($(wc -l <reads) - before)) 0 5
}

# A DS2431's first row becomes "01234567", unless the master refuses.
write_by_netlink() {
	run-as user w1-netlink "$(sed s/.*master// "$P/w1_master")" alarm search \
		reset cc0f00003031323334353637 reset cc55000007
}

test_a_user_reaches_the_chip_by_netlink_only_once_root_allows_it() {
	add_quiet_port
	plug_pattern DS2431 128
	wait_until test -e "$W1/$urn"
	slave=$(stat -c %i "$W1/$urn/")
	assert_fails 'Permission denied' run-as operator dd if=image of="$P/netlink"
	teds-sim clear-stats "$port"
	write_by_netlink
	assert_stat resets 0
	assert_stat slots 0
	cmp "$N/cache" image
	assert_equal "$(stat -c %i "$W1/$urn/")" "$slave"

	echo 1 >"$P/netlink"
	write_by_netlink
	printf 01234567 | dd of=image conv=notrunc status=none
	assert_memory image
	wait_until caches image
}

test_polling_can_be_slowed_and_stopped() {
	add_port --class 2
	assert_holds "$P/poll_ms" 250
	echo 0 >"$P/poll_ms"
	assert_holds "$P/hotplug" none
	teds-sim clear-stats "$port"
	sleep 3
	assert_stat resets 0
	echo 2000 >"$P/poll_ms"
	assert_holds "$P/hotplug" poll
	sleep 5
	assert_stat resets 2
	for value in '' -1 3600001; do assert_fails "$EINVAL" put "$value" "$P/poll_ms"; done
	assert_fails "$EINVAL" put 2 "$P/netlink"
}

run_tests
