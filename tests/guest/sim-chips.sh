# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# The models against their data sheets, in raw transactions that bypass the driver's chip code.
# The CRCs were worked out apart, with CRC-16/MAXIM (check value 44C2h).

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

ROW=0102030405060708

set_up() {
	port=$(teds-sim add-port --class 2 --property poll-interval-ms=3600000)
}

tear_down() {
	remove_ports
}

plug() {
	urn=$(teds-sim plug "$port" "$@")
}

step() {
	printf '%02x%02x%02x%s' "$1" $(($2 % 256)) $(($2 / 256)) "${3:-}"
}

# talk WORD...: print what is read. M selects the chip, rN reads N bytes, wN waits N ms, and any
# other word is sent.
talk() {
	steps=$(cat "$MMI/$port:$urn/rom")
	for word; do
		case $word in
		M) steps=$steps$(step 1 0) ;;
		r*) steps=$steps$(step 4 "${word#r}") ;;
		w*) steps=$steps$(step 6 "${word#w}") ;;
		*) steps=$steps$(step 3 $((${#word} / 2)) "$word") ;;
		esac
	done
	unhex "$steps" >request
	{ dd if=request bs=4096 status=none >&3 && hex <&3; } 3<>"/dev/$port"
}

# memory OFFSET LENGTH
memory() {
	teds-sim dump "$port" "$urn" | hex -j "$1" -N "$2"
}

test_the_rom_is_that_of_a_real_ds2431() {
	plug DS2431 --serial 5ca657
	assert_equal "$urn" 2d-0000005ca657
	assert_equal "$(teds-sim show "$port" "$urn" | value_of rom)" 2d57a65c00000019
}

test_a_ds2431_writes_a_row_as_its_data_sheet_shows() {
	plug DS2431
	assert_equal "$(talk M 0f2000 $ROW r3 M aa r14 M 55200007 w10 r2 M aa r3)" \
		"3e45ff200007${ROW}1912ffaaaa200087"
	assert_equal "$(memory 32 8)" $ROW
}

test_a_ds2431_refuses_a_wrong_key_and_a_part_of_a_row() {
	plug DS2431
	assert_equal "$(talk M 0f2000 $ROW M 55200006 w10 r1)" ff
	assert_equal "$(talk M 0f2000 010203 M aa r3 M 55200022 w10 r1)" 200022ff
	assert_equal "$(talk M 0f2400 01020304 M 55240007 w10 r1)" ff
	assert_equal "$(sim_stat "$port" copies)" 0
}

test_a_ds2431_obeys_its_protection_bytes_for_ever() {
	pattern 64 | tr '\000-\377' '\360' >image
	plug DS2431 image
	assert_equal "$(talk M 0f8000 55aa000000000000 M 55800007 w10 r1)" aa
	talk M 0f0000 3333333333333333 M 55000007 w10 M 0f2000 3333333333333333 M 55200007 w10
	assert_equal "$(memory 0 1)$(memory 32 1)" f030
	assert_equal "$(talk M 0f8000 0000000000000000 M 55800007 w10 M f08000 r6)" 55aa00000055
}

test_a_slot_during_a_copy_spoils_the_row() {
	plug DS2431
	assert_equal "$(talk M 0f2000 $ROW M 55200007 r1)" ff
	assert_lacks "$ROW ffffffffffffffff" "$(memory 32 8)"
	assert_equal "$(sim_stat "$port" starved)" 1
}

test_a_ds2433_copies_part_of_a_page_and_has_a_crc_only_at_its_end() {
	plug DS2433
	assert_equal "$(talk M 0f1e00 aabb r2 M aa r7 M 551e001f w5 r1)" 93051e001faabbffffaa
	assert_equal "$(memory 29 4)" ffaabbff
}

test_a_ds28e04_reads_its_scratchpad_up_to_the_ending_offset() {
	plug DS28E04
	assert_equal "$(talk M 0f2100 0102030405 M aa r10)" 2100050102030405b462
}

test_a_ds28ec20_ends_each_page_of_an_extended_read_with_a_crc() {
	unhex 000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f >image
	plug DS28EC20 image
	assert_equal "$(talk M a51e00 r38)" "1e1ffda6$(printf %064d 0 | tr 0 f)fe5b"
}

test_reading_a_ds28ec20_blocks_the_copy() {
	plug DS28EC20
	assert_equal "$(talk M 0f0000 11 M f00000 r1 M 55000000 w10 r1)" ffff
	assert_equal "$(talk M 0f0000 11 M 55000000 w10 r1)" aa
}

test_reading_a_ds2430a_reloads_its_scratchpad_and_wraps() {
	unhex 000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f >image
	plug DS2430A image
	assert_equal "$(talk M 0f00 aa M aa1f r2 M f01f r2 M aa00 r1)" 1faa1f0000
}

test_the_register_of_a_ds2430a_is_a_scratchpad_until_it_is_locked_once() {
	plug DS2430A
	assert_equal "$(talk M 9900 $ROW M c300 r8 M 6600 r1)" ${ROW}ff
	assert_equal "$(teds-sim dump "$port" "$urn" | wc -c)" 32
	assert_equal "$(talk M 9900 $ROW M 5aa5 w10 M 6600 r1)" fc
	assert_equal "$(talk M 9900 0000 M 5aa5 w10 M c300 r8)" $ROW
	assert_equal "$(memory 0 9)" ${ROW}ff
}

test_a_ds2406_switches_by_channel_access() {
	plug DS2406
	assert_equal "$(talk M f555ff r4)" cfff47a6
	assert_equal "$(talk M f505ff r1 00 r2)" cf16e6
	assert_equal "$(teds-sim show "$port" "$urn" | value_of latches)" 1
	assert_equal "$(talk M f544ff r2)" da00
}

# The data sheet sends FF after the CRC; owfs does not.
test_a_ds2406_takes_its_status_byte_with_or_without_a_closing_ff() {
	plug DS2406
	assert_equal "$(talk M 5507005f r2 ff r1 | cut -c 5-)" df
	assert_equal "$(teds-sim show "$port" "$urn" | value_of latches)" 1
	assert_equal "$(talk M 5507003f r2 M aa0700 r1 | cut -c 5-)" bf
	assert_equal "$(teds-sim show "$port" "$urn" | value_of latches)" 2
	assert_equal "$(talk M 5507001f M aa0700 r1)" bf
}

test_a_ds18b20_reads_85_degrees_unless_its_conversion_could_finish() {
	plug DS18B20
	teds-sim set "$port" "$urn" temperature 25.0625
	assert_equal "$(talk M 44 w100 M be r9)" 50054b467fff0c101c
	assert_equal "$(talk M 44 w750 M be r2)" 9101
	assert_equal "$(talk M 4e00001f M 44 w94 M be r2)" 9001
}

test_a_ds1993_confirms_a_copy_with_zeros() {
	plug DS1993
	assert_equal "$(cat "$MMI/$port:$urn/chip")" unknown
	assert_equal "$(talk M 0f2600 1122 M aa r5 M 55260007 r1)" 260007112200
	assert_equal "$(memory 38 2)" 1122
}

test_family_fd_describes_itself_and_keeps_to_that() {
	plug FD
	assert_equal "$(talk M f07fff r29)" 1a05000310200c000000b41e69c3000000000000000000000000000fc4
	assert_equal "$(talk M 1e1000 11 M b4 r4 M 69100000 w10 r1)" 10000011aa
	assert_equal "$(memory 16 1)" 11
}

run_tests
