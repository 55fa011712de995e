# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Made-up sensors for the tests of tedsctl, on the host and in a guest.

# make_teds NAME CHIP [TAG=VALUE...]: an accelerometer, as NAME.json and as the image NAME.bin.
make_teds() {
	teds_name=$1 teds_chip=$2
	shift 2
	tedsctl new 25 >"$teds_name.json"
	tedsctl set "$teds_name.json" manufacturer_id=61 model=70 version_letter=A version_number=2 \
		serial=1001 Sens@Ref=100mV/g CalDate=2020-01-01 CalPeriod=365 MeasID=1 "$@" >/dev/null 2>"$teds_name.log" ||
		fail "$(cat "$teds_name.log")"
	tedsctl encode "$teds_name.json" --chip "$teds_chip" -o "$teds_name.bin"
}

# text LENGTH WORD: the word again and again.
text() {
	yes "$2" | tr -d '\n' | head -c "$1"
}

# filled SIZE OCTAL: so many bytes of one value.
filled() {
	head -c "$1" /dev/zero | tr '\000' "\\$2"
}

# poke FILE OFFSET: overwrite with standard input.
poke() {
	dd of="$1" bs=1 seek="$2" conv=notrunc 2>/dev/null
}
