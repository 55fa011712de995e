# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# teds-sim's verbs and faults.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

tear_down() {
	remove_ports
}

# A DS2431 that holds "old", on a port that leaves it alone. Sets $port, $urn and $node.
quiet_sensor() {
	pattern 128 1 >old
	pattern 128 2 >new
	port=$(teds-sim add-port --class 2 --property poll-interval-ms=3600000)
	urn=$(teds-sim plug "$port" DS2431 old)
	node=$MMI/$port:$urn
	teds-sim clear-stats "$port"
}

write_new() {
	run dd if=new of="$node/eeprom" bs=128 conv=notrunc
}

# assert_new_up_to BYTES
assert_new_up_to() {
	assert_equal "$(teds-sim dump "$port" "$urn" | hex)" "$(hex -N "$1" new)$(hex -j "$1" old)"
}

test_a_class_1_port_rests_in_analog_mode_and_notices_plugs() {
	port=$(teds-sim add-port --class 1 --label 'front left')
	assert_equal "$(cat "$MMI/$port/label")" 'front left'
	assert_equal "$(teds-sim stats "$port" | head -n 4 | xargs)" 'switches 0 resets 0 slots 0 copies 0'
	urn=$(teds-sim plug "$port" DS2431)
	[ -d "$MMI/$port:$urn" ]
	assert_equal "$(sim_stat "$port" switches) $(sim_stat "$port" analog)" '2 1'
	teds-sim unplug "$port"
	[ ! -d "$MMI/$port:$urn" ]
}

test_a_port_without_a_detect_input_notices_nothing() {
	port=$(teds-sim add-port --class 1 --no-detect)
	urn=$(teds-sim plug "$port" DS2431)
	sleep 1
	[ ! -d "$MMI/$port:$urn" ]
}

test_chips_are_unplugged_one_by_one_and_swapped_together() {
	port=$(teds-sim add-port --class 2)
	teds-sim plug "$port" DS2431 --serial 1
	teds-sim plug "$port" DS2433 --serial 2
	teds-sim plug "$port" DS2433 --urn 7b-000000000003 --spare
	teds-sim plug "$port" ds2406 --serial 4 --spare
	teds-sim unplug "$port" 2d-000000000001
	assert_equal "$(cat "$MMI/$port":*/urn)" 23-000000000002
	teds-sim swap "$port"
	assert_equal "$(cat "$MMI/$port":*/urn | xargs)" '12-000000000004 7b-000000000003'
}

test_an_image_is_padded_with_ff() {
	port=$(teds-sim add-port --class 2)
	for chip_and_size in DS2430A:32 DS2431:128 DS24B33:512 DS28E04:512 DS28EC20:2560; do
		urn=$(printf ab | teds-sim plug "$port" "${chip_and_size%:*}" -)
		teds-sim dump "$port" "$urn" >memory
		assert_equal "$(wc -c <memory) $(tr -d '\377' <memory)" "${chip_and_size#*:} ab"
	done
}

test_40_bytes_lock_the_register_of_a_ds2430a() {
	pattern 40 >image
	port=$(teds-sim add-port --class 2)
	urn=$(teds-sim plug "$port" DS2430A image)
	teds-sim dump "$port" "$urn" | cmp - image
	assert_equal "$(cat "$MMI/$port:$urn/app_locked")" 1
	cat "$MMI/$port:$urn/app_register" "$MMI/$port:$urn/eeprom" | cmp - image
}

test_only_a_parasitic_switch_forgets_in_analog_mode() {
	port=$(teds-sim add-port --class 1)
	powered=$(teds-sim plug "$port" DS2406)
	parasitic=$(teds-sim plug "$port" DS2406 --parasitic)
	echo digital >"$MMI/$port/mode"
	echo 3 | tee "$MMI/$port":*/latches
	echo analog >"$MMI/$port/mode"
	assert_equal "$(teds-sim show "$port" "$powered" | value_of latches)" 3
	assert_equal "$(teds-sim show "$port" "$parasitic" | value_of latches)" 0
}

test_a_cut_comes_after_exactly_so_many_slots_and_none_ends_it() {
	quiet_sensor
	echo 1 >"$node/check"
	slots=$(sim_stat "$port" slots)
	teds-sim fault "$port" cut-after $((2 * slots))
	echo 1 >"$node/check"
	assert_equal "$(sim_stat "$port" cut)" 0
	echo 1 >"$node/check"
	assert_equal "$(sim_stat "$port" cut)" 1
	echo 1 >"$MMI/$port/rescan"
	[ ! -d "$node" ]
	teds-sim fault "$port" none
	cmp "$node/eeprom" old
}

test_a_cut_after_a_copy_leaves_whole_rows() {
	quiet_sensor
	teds-sim fault "$port" cut-after-copies 3
	write_new
	assert_status 1
	assert_new_up_to 24
	assert_equal "$(sim_stat "$port" copies)" 3
}

test_a_torn_copy_leaves_one_row_neither_old_nor_new() {
	quiet_sensor
	teds-sim fault "$port" tear-copy 2
	write_new
	teds-sim dump "$port" "$urn" >memory
	assert_equal "$(hex -N 8 memory) $(hex -j 16 memory)" "$(hex -N 8 new) $(hex -j 16 old)"
	assert_lacks "$(hex -j 8 -N 8 old) $(hex -j 8 -N 8 new)" "$(hex -j 8 -N 8 memory)"
}

test_a_swap_can_come_in_the_middle_of_a_write() {
	quiet_sensor
	other=$(teds-sim plug "$port" DS2431 old --spare)
	teds-sim fault "$port" swap-after-copies 2
	write_new
	assert_status 1
	assert_new_up_to 16
	wait_until test -d "$MMI/$port:$other"
}

test_bits_flip_at_the_rate_given_in_any_of_its_forms() {
	quiet_sensor
	for rate in 0.002 2e-3 500 1/500; do
		teds-sim fault "$port" flip $rate
		teds-sim clear-stats "$port"
		while [ "$(sim_stat "$port" slots)" -lt 100000 ]; do
			cat "$node/eeprom" "$node/eeprom" "$node/eeprom" >/dev/null || true
		done
		assert_between $(($(sim_stat "$port" slots) / $(sim_stat "$port" flips))) 380 680
	done
}

test_a_short_lasts_until_none() {
	quiet_sensor
	teds-sim fault "$port" short
	echo 1 >"$MMI/$port/rescan"
	assert_equal "$(cat "$MMI/$port/status")" short
	teds-sim fault "$port" none
	assert_equal "$(cat "$MMI/$port/status")" ok
}

test_a_protected_page_shows_in_the_protection_bytes_until_none() {
	quiet_sensor
	teds-sim fault "$port" protect 2
	assert_equal "$(cat "$node/protection")" 'rw rw ro rw'
	teds-sim fault "$port" none
	assert_equal "$(cat "$node/protection")" 'rw rw rw rw'
}

test_a_chip_without_protection_bytes_just_refuses_the_copy() {
	quiet_sensor
	urn=$(teds-sim plug "$port" DS2433 old)
	node=$MMI/$port:$urn
	teds-sim fault "$port" protect 1
	write_new
	assert_status 1
	assert_equal "$(teds-sim dump "$port" "$urn" | hex -N 128)" "$(hex -N 32 new)$(hex -j 32 old)"
}

# refused STATUS MESSAGE ARGUMENT...
refused() {
	expected=$1 message=$2
	shift 2
	run teds-sim "$@"
	assert_status "$expected"
	assert_contains "$err" "$message"
}

test_bad_requests_say_what_is_wrong_and_change_nothing() {
	quiet_sensor
	pattern 20000 >huge
	refused 2 '--class 1 or --class 2' add-port --class 3
	refused 1 'whole number' add-port --class 2 --gpio --channels many
	refused 1 'not a simulated port' stats mmi99
	refused 1 "no model of 'DS9999'" plug "$port" DS9999
	refused 1 'holds 128 bytes' plug "$port" DS2431 huge
	refused 1 'cannot read the image' plug "$port" DS2431 missing
	refused 1 already plug "$port" DS2431 --urn "$urn"
	refused 1 '12 hex digits' plug "$port" DS2431 --serial 1234567890123
	refused 1 'has no chip' unplug "$port" 2d-000000000000
	refused 1 'has a page 4' fault "$port" protect 4
	refused 1 'whole number' fault "$port" cut-after -1
	refused 2 'a rate is' fault "$port" flip often
	refused 2 'no fault' fault "$port" melt
	refused 1 "no 'latches'" set "$port" "$urn" latches 1
	run run-as user teds-sim stats "$port"
	assert_contains "$err" 'root only'
	assert_equal "$(cd $MMI && echo *)" "$port $port:$urn"
}

test_unloading_takes_the_ports_away() {
	quiet_sensor
	rmmod w1_mmi_sim
	assert_equal "$(ls $MMI)" ''
}

run_tests
