# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# The models against real chips. Neither chip that was captured has a model, so each is held against
# its nearest relative, as far as their data sheets agree. A capture does not say who sent a byte:
# the counts here do.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh

set_up() {
	add_quiet_port
	steps='' answers=''
}

# play CAPTURE COMMAND SENT ANSWERED: add the first transaction with that function command. The
# master sends so many bytes, and so many of the real chip's answer are compared.
play() {
	bytes=$(grep -m 1 "^$2" "/captures/$1") || fail "$1 has no command $2"
	[ ${#bytes} -ge $((2 * ($3 + $4))) ] || fail "$1 has only $bytes"
	sent=$(echo "$bytes" | cut -c "-$((2 * $3))")
	steps="$steps 010000 03$(printf %02x "$3")00 $sent 04$(printf %02x "$4")00"
	answers=$answers$(echo "${bytes#"$sent"}" | cut -c "-$((2 * $4))")
}

assert_same_answers() {
	assert_equal "$(raw "$steps")" "$answers"
}

# The E/S byte, which follows the address, differs by design.
test_a_ds2431_takes_a_row_with_the_crc_and_the_address_of_a_ds2432() {
	plug_and_scan DS2431
	play ds2432 0f 11 2
	play ds2432 aa 1 2
	assert_same_answers
}

# The DS2432 was given a wrong signature; to a DS2431, its E/S byte is a wrong key.
test_a_ds2431_refuses_a_copy_as_a_ds2432_does() {
	plug_and_scan DS2431
	play ds2432 0f 11 2
	play ds2432 55 24 1
	assert_same_answers
	assert_stat copies 0
}

# Both are blank. A page comes as its redirection byte, a CRC, 32 bytes and a CRC.
test_a_ds2406_gives_its_four_pages_in_an_extended_read_as_a_ds1985_does() {
	plug_and_scan DS2406
	play ds1985_main_memory a5 3 $((4 * 37))
	assert_same_answers
}

run_tests
