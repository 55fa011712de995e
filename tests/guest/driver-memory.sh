# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Nodes: the cache, reads, writes, noise and raw transactions.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh

CHIPS='DS2430A:32:32 DS2431:128:8 DS2433:512:32 DS28E04:512:32 DS28EC20:2560:32'

# patch FILE OFFSET TEXT
patch() {
	printf %s "$3" >piece
	put_bytes piece "$1" "$2"
}

test_every_chip_is_read_and_written_a_changed_row_at_a_time() {
	for entry in $CHIPS; do
		chip=${entry%%:*} row=${entry##*:} size=${entry#*:} size=${size%:*}
		add_quiet_port
		plug_pattern "$chip" "$size"
		assert_holds "$N/chip" "$chip"
		assert_holds "$N/row_size" "$row"
		cmp "$N/eeprom" image

		put_bytes image "$N/eeprom"
		assert_stat copies 0
		patch "$N/eeprom" $((size - 3)) end
		patch image $((size - 3)) end
		assert_memory image
		assert_stat copies 1

		pattern "$size" 2 >new
		put_bytes new "$N/eeprom"
		assert_memory new
		cmp "$N/cache" new
		assert_stat copies $((1 + size / row))
		assert_stat pullups $((1 + size / row))
		assert_stat starved 0
		assert_holds "$P/write_errors" 0
	done
}

test_the_cache_ends_with_the_first_blank_page_and_never_ends_a_read_short() {
	{ pattern 64 && head -c 32 /dev/zero && pattern 416; } >image
	add_port --class 1
	plug DS2433 image
	assert_holds "$N/cached_bytes" 96
	head -c 96 image | cmp - "$N/cache"
	assert_equal "$(get_pages "$N/eeprom" 0 3 | hex)" "$(head -c 96 image | hex)"
	assert_fails "$EBUSY" get_pages "$N/eeprom" 0 4
	assert_fails "$EBUSY" cat "$N/eeprom"

	echo digital >"$P/mode"
	teds-sim clear-stats "$port"
	get_pages "$N/eeprom" 3 1 >/dev/null
	assert_stat slots $((2 * (9 + 3 + 32) * 8))
	assert_holds "$N/cached_bytes" 128
	patch "$N/eeprom" 64 x
	patch image 64 x
	echo analog >"$P/mode"
	cmp "$N/eeprom" image
}

test_a_scan_costs_no_more_for_a_large_chip_than_for_a_small_one() {
	for chip in DS2431 DS28EC20; do
		add_quiet_port
		plug_pattern $chip 40
		teds-sim clear-stats "$port"
		echo 1 >"$P/rescan"
		# One search, and three pages twice.
		assert_stat slots $((200 + 2 * (9 + 3 + 96) * 8))
	done
}

test_cached_reads_stay_off_the_wire_on_class_2() {
	add_quiet_port
	plug_pattern DS2430A 40
	teds-sim clear-stats "$port"
	cat "$N/app_register_cache" "$N/cache" | cmp - image
	assert_holds "$N/cached_bytes" 32
	assert_stat resets 0
}

test_a_sensor_pulled_at_any_point_of_a_read_gives_its_bytes_or_enodev() {
	{ pattern 40 && head -c 88 /dev/zero | tr '\0' '\377'; } >image
	add_quiet_port
	plug_and_scan DS2431 image
	for slots in 0 50 96 200 415 700 1120 1200 1300 1500; do
		teds-sim fault "$port" cut-after $slots
		assert_fails "$ENODEV" get_pages "$N/eeprom" 0 4
		teds-sim fault "$port" none
		cmp "$N/eeprom" image
	done
}

test_a_blank_chip_is_told_from_an_absent_one_beside_another() {
	add_quiet_port
	plug DS2433
	plug_and_scan DS2431
	assert_equal "$(hex "$N/eeprom" | tr -d f)" ''
	teds-sim unplug "$port" "$urn"
	assert_fails "$ENODEV" cat "$N/eeprom"
	assert_holds "$P/status" ok
}

test_a_write_that_touches_a_protected_page_changes_nothing() {
	add_quiet_port
	plug_pattern DS2431 128
	teds-sim fault "$port" protect 2
	assert_holds "$N/protection" 'rw rw ro rw'
	pattern 128 2 >new
	assert_fails "$EROFS" put_bytes new "$N/eeprom"
	assert_stat copies 0

	patch image 0 unprotected
	put_bytes image "$N/eeprom"
	assert_memory image
}

test_a_page_in_eprom_mode_only_clears_bits() {
	add_quiet_port
	plug_and_scan DS2431
	raw 010000 030b00 0f8000 ffaaffffffffffff 010000 030300 558000 070d00 07
	assert_holds "$N/protection" 'rw eprom rw rw'
	patch "$N/eeprom" 32 c
	patch "$N/eeprom" 32 a
	assert_fails "$EROFS" patch "$N/eeprom" 32 b
	assert_equal "$(teds-sim dump "$port" "$urn" | hex -j 32 -N 1)" 61
}

test_a_refused_copy_is_an_error() {
	add_quiet_port
	plug_pattern DS2433 512
	teds-sim fault "$port" protect 0
	assert_fails "$EIO" patch "$N/eeprom" 0 refused
	cmp "$N/cache" image
}

test_a_cut_write_leaves_the_first_rows_and_no_false_cache() {
	add_quiet_port
	plug_pattern DS2431 128
	pattern 128 2 >new
	teds-sim fault "$port" cut-after-copies 3
	assert_fails "$ENODEV" put_bytes new "$N/eeprom"
	{ head -c 24 new && tail -c +25 image; } >mixed
	assert_memory mixed

	teds-sim fault "$port" none
	echo 1 >"$N/check"
	assert_fails "$ENODATA" cat "$N/cache"
	echo 1 >"$P/rescan"
	cmp "$N/cache" mixed
}

test_a_sensor_swapped_in_during_a_write_gets_nothing() {
	pattern 128 2 >new
	pattern 128 3 >spare
	add_quiet_port
	for fault in 'swap-after 4000' 'swap-after 4200' 'swap-after-copies 2'; do
		plug_pattern DS2431 128
		spare=$(teds-sim plug "$port" DS2431 spare --spare)
		# shellcheck disable=SC2086 # two words
		teds-sim fault "$port" $fault
		assert_fails "$ENODEV" put_bytes new "$N/eeprom"
		teds-sim dump "$port" "$spare" | cmp - spare
		teds-sim unplug "$port"
	done
}

test_the_register_of_a_ds2430a_is_locked_once_and_only_on_purpose() {
	add_port --class 1
	plug_pattern DS2430A 32
	assert_holds "$N/app_locked" 0
	assert_equal "$(hex "$N/app_register")/$(hex "$N/app_register_cache")" ffffffffffffffff/
	assert_fails "$EBUSY" put 0123456789abcdef "$N/app_program_and_lock"

	echo digital >"$P/mode"
	for value in 1 0123456789abcdeg 0123456789abcdef0; do
		assert_fails "$EINVAL" put $value "$N/app_program_and_lock"
	done
	echo 0123456789abcdef >"$N/app_program_and_lock"
	assert_fails "$EEXIST" put 0000000000000000 "$N/app_program_and_lock"
	echo analog >"$P/mode"
	assert_holds "$N/app_locked" 1
	assert_equal "$(hex "$N/app_register")" 0123456789abcdef
	{ unhex 0123456789abcdef && cat image; } >whole
	assert_memory whole
}

test_a_ds2406_has_latches_and_read_only_memory() {
	add_quiet_port
	plug_pattern DS2406 128
	cmp "$N/eeprom" image
	assert_fails "$EROFS" patch "$N/eeprom" 0 x
	echo 1 >"$N/latches"
	assert_equal "$(teds-sim show "$port" "$urn" | value_of latches)" 1
	teds-sim set "$port" "$urn" latches 2
	assert_holds "$N/latches" 2
}

# The contents are a line of text, so that one awk can do all the reading and comparing.
test_no_read_in_a_thousand_is_wrong_at_one_flip_in_a_thousand() {
	add_quiet_port
	{ pattern 64 | hex | head -c 127 && echo; } >image
	plug_and_scan DS2431 image
	teds-sim fault "$port" flip 0.001
	awk -v file="$N/eeprom" '{
		for (i = 0; i < 1000; i++) {
			if ((getline got <file) > 0) count[got == $0]++
			close(file)
		}
		print count[1] + 0, count[0] + 0
	}' image >counts
	read -r right wrong <counts
	assert_equal "$wrong" 0
	assert_between "$right" 990 1000
	[ "$(sim_stat "$port" flips)" -gt 1000 ] || fail "there was too little noise"
}

test_writes_and_scans_get_through_noise() {
	pattern 128 2 >new
	add_quiet_port
	teds-sim fault "$port" flip 0.001
	for chip in DS2431 DS2433 DS2430A; do
		plug_and_scan $chip
		assert_holds "$P/status" ok
		head -c "$(stat -c %s "$N/eeprom")" new >part
		put_bytes part "$N/eeprom"
		teds-sim dump "$port" "$urn" | head -c 128 | cmp - part
	done
	assert_equal "$(cat "$P":*/chip | xargs)" 'DS2430A DS2433 DS2431'
	[ "$(cat "$P/read_errors")" -gt 0 ] || fail "no error was counted"
}

test_a_hopeless_line_gives_an_error_and_no_bytes() {
	add_quiet_port
	plug_pattern DS2431 128
	teds-sim fault "$port" flip 0.01
	assert_fails "$EBADMSG" cat "$N/eeprom"
	assert_equal "$out" ''
	cmp "$N/cache" image
}

test_overdrive_is_used_and_falls_back() {
	add_quiet_port --overdrive
	plug_pattern DS2431 128
	teds-sim clear-stats "$port"
	cmp "$N/eeprom" image
	assert_stat overdrive $((2 * (8 + 3 + 128) * 8))

	teds-sim fault "$port" slow-line
	cmp "$N/eeprom" image
	assert_holds "$P/speed" standard
	assert_holds "$P/overdrive_fallbacks" 1

	teds-sim unplug "$port"
	plug_pattern DS2433 512
	cmp "$N/cache" image
	assert_holds "$P/overdrive_fallbacks" 2
}

test_a_raw_transaction_reads_a_thermometer() {
	add_quiet_port
	plug_and_scan DS18B20 --parasitic
	teds-sim set "$port" "$urn" temperature 25.0625
	# The data sheet's code for this temperature is 0191.
	assert_equal "$(raw 010000 07ee02 44 010000 030100 be 040200)" 9101
	assert_fails "$EBADMSG" raw 010000 030100 be 050100 00
	teds-sim unplug "$port"
	assert_fails "$ENODEV" raw 010000 030100 be 040200
}

test_a_raw_write_refreshes_the_cache_and_replies_keep_to_their_files() {
	add_quiet_port
	plug_pattern DS2431 128
	unhex "$(cat "$N/rom")" 010000 030300 f00000 040800 >first
	exec 4<>"/dev/$port"
	dd if=first status=none >&4
	assert_equal "$(raw 010000 030b00 0f0000 0102030405060708 010000 030300 550000 070d00 07 040100)" aa
	assert_equal "$(hex -N 8 "$N/cache")" 0102030405060708
	assert_equal "$(hex <&4)" "$(hex -N 8 image)"

	teds-sim remove-port "$port"
	assert_fails "$ENODEV" sh -c 'dd if=first status=none >&4'
}

test_bad_raw_requests_never_reach_the_wire() {
	add_port --class 1
	plug DS2431
	assert_equal "$(stat -c %a "/dev/$port")" 600
	assert_fails "$EBUSY" raw 010000
	echo digital >"$P/mode"
	teds-sim clear-stats "$port"
	for steps in '' 01 010100 040100 '010000 090000' '010000 030200 00' '010000 070100'; do
		assert_fails "$EINVAL" raw "$steps"
	done
	assert_fails "$EMSGSIZE" raw 010000 040110
	assert_fails "$EMSGSIZE" raw 010000 068913
	assert_stat resets 0
}

test_a_write_by_the_kernels_own_driver_does_not_leave_a_stale_cache() {
	modprobe w1_ds2431
	add_port --class 1
	plug_pattern DS2431 128
	wait_until test -e "/sys/bus/w1/devices/$urn/eeprom"
	echo digital >"$P/mode"
	patch "/sys/bus/w1/devices/$urn/eeprom" 0 foreign
	echo analog >"$P/mode"
	patch image 0 foreign
	cmp "$N/eeprom" image
}

run_tests
