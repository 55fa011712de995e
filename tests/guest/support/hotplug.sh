# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# What the tests of udev's helper and of the monitor share.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh
# shellcheck source=tests/sensors.sh
. /tests/sensors.sh

HOOKS=/etc/teds/hooks.d

# add_hook NAME COMMANDS: they run in the test's folder.
add_hook() {
	printf '#!/bin/sh\ncd %s || exit\n%s\n' "$PWD" "$2" >"$HOOKS/.$1"
	chmod +x "$HOOKS/.$1"
	mv "$HOOKS/.$1" "$HOOKS/$1"
}

# A hook that writes "EVENT ID STATE" to the file events, and keeps what it got in EVENT.*.
add_recording_hook() {
	: >events
	# shellcheck disable=SC2016 # for the hook
	add_hook record 'env >"$1.env"; cat >"$1.json"; echo "$1 $TEDS_EVENT_ID $TEDS_STATE" >>events'
}

clean_up() {
	rm -f "$HOOKS"/*
	remove_ports
	udevadm settle
	rm -rf /run/teds/* /var/lib/teds/* /etc/teds/templates
}

# has_lines FILE COUNT
has_lines() {
	[ -e "$1" ] && [ "$(wc -l <"$1")" -ge "$2" ]
}

# assert_lines FILE LINE...: these and no more, once all has come to rest. Empties the file.
assert_lines() {
	lines_file=$1
	shift
	udevadm settle
	wait_until has_lines "$lines_file" $#
	sleep 0.7
	assert_equal "$(cat "$lines_file")" "$(printf '%s\n' "$@")"
	: >"$lines_file"
}

# variable EVENT NAME: as the recording hook last got it.
variable() {
	sed -n "s/^$2=//p" "$1.env"
}

# property NODE NAME
property() {
	udevadm info --query=property --path="$MMI/$1" | sed -n "s/^$2=//p"
}

# json_value KEY [FILE]: the first scalar of that name, or a setting's value. In a guest jq takes
# the better part of a second to start, so it is kept for where the structure matters.
json_value() {
	grep -o "\"$1\": \({\"value\": \)\?[^,}]*" "${2:--}" | sed 's/.*: //; s/"//g; q'
}

# document PORT KEY
document() {
	json_value "$2" "/run/teds/$1.json"
}

# Milliseconds since the guest started, to the nearest ten.
uptime_ms() {
	read -r uptime_seconds _ </proc/uptime
	echo "${uptime_seconds%.*}${uptime_seconds#*.}0"
}

# Make list.bin and rest.bin, the two nodes of one transducer: serial number 1001, 100 mV/g.
LIST_URN=2d-0000000000a1
REST_URN=2d-0000000000a2
make_two_nodes() {
	bench=$(teds-sim add-port --class 1)
	teds-sim plug "$bench" DS2431 --urn $LIST_URN >/dev/null
	teds-sim plug "$bench" DS2431 --urn $REST_URN >/dev/null
	make_teds long DS2433 "user_text=$(text 110 abc)"
	tedsctl write $LIST_URN,$REST_URN long.json >/dev/null
	teds-sim dump "$bench" $LIST_URN >list.bin
	teds-sim dump "$bench" $REST_URN >rest.bin
	teds-sim remove-port "$bench"
	udevadm settle
}

# Print accelerometer_image with one bit wrong.
damaged_image() {
	accelerometer_image | hex - | sed 's/6420/6421/' | xxd -r -p
}
