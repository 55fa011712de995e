#!/bin/sh
# SPDX-License-Identifier: MIT
# Dumps and source code give the bytes that they spell, or say why not.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

dumps=$TOP/tests/data/dumps

set_up() {
	xxd -r -p "$dumps/clean.hex" >stream
}

# expect_bytes DUMP FILE [OPTION...]: the dump decodes quietly, to the bytes of FILE.
expect_bytes() {
	dump=$1 file=$2
	shift 2
	run tedsctl encode "$dump" -o got "$@"
	assert_equal "$dump: $status $err" "$dump: 0 "
	cmp got "$file" || fail "$dump gives other bytes"
}

test_every_shape_gives_the_same_bytes_however_it_is_saved() {
	for shape in "$dumps"/*.txt "$dumps/intel.hex"; do
		expected=stream
		case $shape in *hexdump-words.txt)
			# The register, the checksum, then the page.
			echo "170058600c55bc00 $(cat "$dumps/page-without-register.hex")" | xxd -r -p >image
			expected=image
			;;
		esac
		expect_bytes "$shape" $expected
		sed 's/$/\r/' "$shape" | iconv -f UTF-8 -t UTF-16 >windows
		expect_bytes windows $expected
	done
}

test_od_hexdump_and_xxd_give_their_input() {
	tedsctl encode stream --chip DS2433 -o pages
	tedsctl encode stream --chip DS2430A -o ds2430a
	tedsctl new 36 manufacturer_id=47 user_text=Furnace --format stream -o couple
	tedsctl new 1451.0/meta --format block -o block
	for input in stream pages ds2430a couple block; do
		while read -r command; do
			$command $input >"$input by $command"
			expect_bytes "$input by $command" $input
		done <<-EOF
			od
			od -b
			od -d
			od -Ad -tx1z
			od -Ao -tu1 -w8
			od -Ax -td1z
			od -Ax -tx2z --endian=big
			od -Ax -to2
			od -Ad -tx4
			od -tx4 --endian=big
			od -td4
			od -tx8
			od -An -v -tx1z
			od -An -v -tu1
			hexdump
			hexdump -C
			hexdump -b
			hexdump -d
			hexdump -x
			xxd
			xxd -a -u -c 8 -g 4
			xxd -d -g 1
			xxd -e
			xxd -e -g 2
			xxd -b
			xxd -i
			xxd -p
		EOF
	done
}

test_a_lost_row_or_digit_is_refused() {
	sed 2d "$dumps/offsets-two-digits.txt" >lost-row
	sed 1d "$dumps/offsets-0x.txt" >lost-first-row
	sed 2d "$dumps/od.txt" >lost-last-row
	sed 2d "$dumps/intel.hex" | sed '1s/58/59/' >bad-record
	sed 's/ 58 / 5 /' "$dumps/od.txt" >lost-digit
	hexdump -C stream | sed '$d; 2s/  00 00/  O0 00/' >typo
	head -c 64 /dev/zero | cat stream - | od -An -tx1 >uncounted
	cat "$dumps/c-array.txt" "$dumps/c-array.txt" >two-arrays
	echo 'teds = [23, 0, 88] + [0] * 28' >expression
	for pair in "lost-row:a line is missing" "lost-first-row:a line is missing" \
		"lost-last-row:a line is missing" "bad-record:checksum of Intel HEX" \
		"lost-digit:line 1, column 14" "typo:line 2" "uncounted:only offsets could count" \
		"two-arrays:further data" "expression:column 20"; do
		run tedsctl decode "${pair%%:*}"
		assert_status 1
		assert_contains "$err" "${pair#*:}"
	done
}

test_a_damaged_image_is_damaged_in_any_spelling() {
	tedsctl encode stream --chip DS2430A --hex | sed 's/f8a4/f8a5/' | xxd -r -p >bad
	od bad >octal
	hexdump bad >words
	xxd -b -c 1 bad | cut -d ' ' -f 2 | rev | tr -d '\n' >bits
	for file in octal words bits; do
		run tedsctl decode $file
		assert_status 3
		assert_contains "$err" "fails its checksum"
	done
}

test_two_rows_with_octal_offsets_may_be_three_with_hex_ones() {
	head -c 8 /dev/zero | cat stream - | od -Ax -tx1 | sed 2d >gap
	run tedsctl decode gap
	assert_contains "$err" "if they are hex, a line is missing"
}

test_bits_may_end_inside_a_byte_but_are_never_padded() {
	# Template 25 ends at bit 177 here.
	cut -c 1-180 "$dumps/bits.txt" >whole
	assert_equal "$(tedsctl get whole serial 2>&1)" 48213
	cut -c 1-173 "$dumps/bits.txt" >short
	run tedsctl decode short
	assert_status 3
}

test_two_readings_are_named_and_input_chooses() {
	echo '0000 0000 0100 0200 6464 13f8 a405 2984 3861 41b4 4501 0f0f 0000' >words
	# The serial number is 0x10, or 10.
	sed 's/0x55, 0xbc/10, 0/' "$dumps/c-array.txt" >mixed
	run tedsctl decode mixed
	assert_status 1
	assert_contains "$err" "--input hex or --input decimal"
	assert_equal "$(tedsctl get --input hex mixed serial 2>/dev/null)" 16
	assert_equal "$(tedsctl get --input stream,DECIMAL mixed serial 2>/dev/null)" 10
	assert_equal "$(tedsctl get --input big-endian words serial 2>/dev/null)" $((0x200))
	assert_equal "$(tedsctl get --input little-endian words serial 2>/dev/null)" $((0x20001))
}

test_a_checksum_does_not_vouch_for_the_order_of_words() {
	tedsctl new 25 manufacturer_id=9999 serial=7 --chip DS2431 -o pages
	hexdump pages >words
	run tedsctl get words serial
	assert_equal "$out" 7
	assert_contains "$err" "read as little-endian; if that is wrong, give --input big-endian"
	expect_bytes words pages --input little-endian
}

test_a_page_without_its_register_says_so() {
	xxd -r -p "$dumps/page-without-register.hex" | hexdump >words
	# With an identity of zeros, the page's checksum holds without the register.
	tedsctl new 25 --chip DS2430A | tail -c 32 >sums
	for file in "$dumps/page-without-register.hex" words sums; do
		run tedsctl decode "$file"
		assert_status 3
		assert_equal "$out" ""
		assert_contains "$err" "register is missing"
	done
}

test_a_cleared_chip_is_blank() {
	ones=$(head -c 31 /dev/zero | tr '\0' '\377' | xxd -p -c 31)
	echo "ffffffffffffffff 27 $ones" >ds2430a
	xxd -r -p "$dumps/cleared-chip.hex" >pages
	hexdump pages >words
	for source in "$dumps/cleared-chip.hex" ds2430a words "--nodes 2d-000000000001=pages"; do
		# shellcheck disable=SC2086 # the words are meant to split
		run tedsctl decode $source
		assert_status 1
		assert_contains "$err" "blank"
	done
}

test_what_is_implausible_without_a_checksum_gets_a_warning() {
	head -c 8 stream >identity
	tedsctl set stream manufacturer_id=9999 -o stranger
	tedsctl set stream "user_text=$(printf 'k\001\021z\002')" -o noisy
	for pair in "identity:no template" "stranger:9999 is not registered" "noisy:noise"; do
		run tedsctl decode "${pair%%:*}"
		assert_status 0
		assert_contains "$err" "${pair#*:}"
		tedsctl encode "${pair%%:*}" --format pages -o pages
		assert_equal "$(tedsctl decode pages 2>&1 >/dev/null)" ""
	done
}

test_new_documents_are_plausible() {
	for id in $(seq 25 43); do
		tedsctl new "$id" --format stream --hex -o new
		run tedsctl decode new
		assert_status 0
		assert_lacks "$err" "no TEDS"
		assert_lacks "$err" "is read as"
	done
}

test_the_samples_are_plausible() {
	need_samples
	for file in "$SAMPLES"/*/*.hex "$SAMPLES"/ni/*.ted; do
		run tedsctl decode "$file"
		assert_lacks "$err" "no TEDS"
		assert_lacks "$err" "--input"
	done
}

test_long_input_takes_linear_time() {
	{
		printf '0000:'
		yes '  20' | head -n 200000 | tr -d '\n'
	} >row
	yes '([{"' | head -n 200000 | tr -d '\n' >brackets
	yes '/* (1 ' | head -n 200000 >comments
	for file in row brackets comments; do
		run timeout 60 tedsctl decode $file
		test "$status" -le 3
	done
}

run_tests
