#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck disable=SC2016 # commands for the guest are in single quotes
# sigrok's decoders, which know nothing of us, read the pulses of a write and judge their timing.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

URN=2d-0000005ca657
ROM=0x190000005ca6572d
ROW=5445445331343531

# One guest makes every trace, each after a line that names it.
traces=$(mktemp -d)
trap 'rm -rf "$traces"' EXIT
"$TOP/tools/teds-vm" --precise --env URN=$URN '
	set -e
	udevadm control --exit
	record() {
		echo "= $1"
		port=$(teds-sim add-port --class 2 --property poll-interval-ms=0 $2)
		teds-sim fault $port rise "$3"
		echo 0123456789abcdef | teds-sim plug $port DS2431 - --urn $URN >/dev/null
		echo 1 >/sys/class/mmi/$port/rescan
		teds-sim clear-stats $port
		printf TEDS1451 | dd of=/sys/class/mmi/$port:$URN/eeprom bs=8 seek=1 status=none
		teds-sim trace $port
		teds-sim remove-port $port
	}
	record standard --gpio 0
	record long --two-pins 8500
	record overdrive "--gpio --overdrive" 0' >"$traces/all" || exit 1
awk -v folder="$traces" '$1 == "=" { file = folder "/" $2; next } { print >file }' "$traces/all"

# decode TRACE ANNOTATIONS
decode() {
	sigrok-cli -I vcd:downsample=50 -i "$traces/$1" -P onewire_link,onewire_network,ds243x -A "$2"
}

assert_decodes() {
	decode "$1" onewire_link=warnings:overdrive,onewire_network,ds243x >decoded
	assert_equal "$(grep '^onewire_link' decoded | grep -vi 'overdrive mode' || true)" ''
	assert_equal "$(grep 'network-1: ROM: ' decoded | sort -u)" "onewire_network-1: ROM: $ROM"
	assert_equal "$(grep 'CRC: ' decoded | sort -u)" 'ds243x-1: CRC: ok'
	bytes=$(sed -n 's/.*network-1: Data: 0x//p' decoded | tr -d '\n')
	# The page as it was, the row to the scratchpad, its copy, and the row read back
	for transaction in f0000030313233343536373839 0f0800$ROW 55080007aa f00800$ROW; do
		assert_contains "$bytes" "$transaction"
	done
}

test_standard_speed() {
	assert_decodes standard
}

test_the_longest_line() {
	assert_decodes long
}

test_overdrive() {
	assert_decodes overdrive
	assert_contains "$(cat decoded)" 'Entering overdrive mode'
}

test_the_decoder_does_warn() {
	awk '/^#/ { $1 = "#" int(substr($1, 2) * 0.85) } { print }' "$traces/standard" >"$traces/hasty"
	[ -n "$(decode hasty onewire_link=warnings)" ] || fail "pulses 15 % too short passed"
}

run_tests
