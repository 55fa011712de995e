# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# What guest tests share. It brings in the harness, so a test file sources only this.

# shellcheck source=tests/harness.sh
. /tests/harness.sh

MMI=/sys/class/mmi
# shellcheck disable=SC2034 # for the tests
W1=/sys/bus/w1/devices

# With $BRIDGE set, every port that a test adds is behind that master.
if [ -n "${BRIDGE:-}" ]; then
	mkdir -p /tmp/bridged
	# shellcheck disable=SC2016 # for the script
	printf '#!/bin/sh\n[ "$1" != add-port ] || set -- "$@" --bridge %s\n. /usr/bin/teds-sim\n' \
		"$BRIDGE" >/tmp/bridged/teds-sim
	chmod +x /tmp/bridged/teds-sim
	PATH=/tmp/bridged:$PATH
fi

# Remove every port, as a tear_down.
remove_ports() {
	for each_port in "$MMI"/mmi*; do
		case $each_port in *:*) continue ;; esac
		if [ -e "$each_port" ]; then teds-sim remove-port "${each_port##*/}"; fi
	done
}

# Remove every converter, likewise.
remove_adcs() {
	for each_adc in /sys/bus/iio/devices/iio:device*; do
		if [ -e "$each_adc" ]; then teds-sim remove-adc "$(cat "$each_adc/name")"; fi
	done
}

# value_of NAME: from lines of "name value" on standard input.
value_of() {
	while read -r each_name each_value; do
		if [ "$each_name" = "$1" ]; then echo "$each_value" && return; fi
	done
	fail "there is no value called $1"
}

# sim_stat PORT NAME
sim_stat() {
	teds-sim stats "$1" | value_of "$2"
}

# pattern SIZE [SEED]: print bytes that vary, and never make a blank page.
pattern() {
	awk -v size="$1" -v x="${2:-1}" 'BEGIN {
		for (i = 0; i < size; i++) { x = (x * 75 + 74) % 65537; printf "%02x", x % 256 }
	}' | xxd -r -p
}

# hex [FILE]: print the bytes as one word of hex digits.
hex() {
	od -An -v -tx1 "$@" | tr -d ' \n'
}

# unhex DIGITS...: print the bytes.
unhex() {
	echo "$*" | tr -d ' ' | xxd -r -p
}

# wait_until COMMAND...: for at most 10 s of the guest's time.
wait_until() {
	tries_left=500
	until "$@"; do
		[ $((tries_left -= 1)) -gt 0 ] || fail "gave up waiting for: $*"
		sleep 0.02
	done
}

# assert_between ACTUAL LOWEST HIGHEST: of whole numbers.
assert_between() {
	if ! { [ "$1" -ge "$2" ] && [ "$1" -le "$3" ]; }; then fail "got '$1', expected $2 to $3"; fi
}

# Print a one-page chip image: template 25, serial number 1234, 1.395018 mV/(m/s²).
accelerometer_image() {
	unhex 7c11800a2004d204006420756684822544190100b445000e0000000000000000
}
