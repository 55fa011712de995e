# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# teds-vm: --env BRIDGE=ds2482
# teds-vm: --env BRIDGE=ds2490
# What is particular to ports behind a bridge. Other files run their tests behind each, too.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh

test_an_empty_port_is_empty_with_no_errors_and_no_events() {
	add_port
	generation=$(cat "$P/generation")
	dmesg -c >/dev/null
	sleep 5
	assert_holds "$P/generation" "$generation"
	assert_between "$(dmesg | wc -l)" 0 3

	# Only polling can find a swap, or a cut.
	plug DS2431 --spare
	teds-sim fault "$port" swap-after 0
	wait_until holds "$P/status" ok
	teds-sim fault "$port" cut-after 0
	wait_until test ! -e "$N"
	sleep 3
	assert_equal "$(cat "$P/status" "$P"/*_errors "$P/shorts" | xargs)" 'empty 0 0 0 0'
	assert_holds "$P/generation" $((generation + 2))
}

test_the_programming_time_is_held_with_and_without_the_masters_pullup() {
	add_quiet_port
	plug_pattern DS28E04 32
	for pullup in 1 0; do
		echo $pullup >"$W1/$(cat "$P/w1_master")/w1_master_pullup"
		teds-sim clear-stats "$port"
		pattern 32 $((pullup + 2)) >page
		put_bytes page "$N/eeprom"
		assert_equal "$(teds-sim dump "$port" "$urn" | hex -N 32)" "$(hex page)"
		assert_stat copies 1
		assert_stat starved 0
		assert_stat pullups $pullup
	done
}

# The copy of a DS2431 takes all of the 10 ms.
test_a_raw_wait_counts_from_the_last_slot() {
	add_quiet_port
	plug_and_scan DS2431
	for wait in '070a00 07' '030100 07 060a00'; do
		assert_equal "$(raw 010000 030b00 0f0000 0102030405060708 010000 030300 550000 \
			"$wait" 040100)" aa
	done
	assert_stat starved 0
}

# A slot on its own takes at least 3 transfers on either bus.
test_triplets_and_blocks_save_transfers() {
	add_quiet_port
	plug_pattern DS2431 128
	echo 0 >"$W1/$(cat "$P/w1_master")/w1_master_search"
	for file in "$N/check" "$P/rescan"; do
		teds-sim clear-stats "$port"
		echo 1 >"$file"
		assert_between "$(sim_stat "$port" transfers)" 1 $((2 * $(sim_stat "$port" slots)))
	done
}

run_tests
