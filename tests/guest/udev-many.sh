#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck disable=SC2016 # the commands of hooks are in single quotes
# Many ports at once, with no wait for udev between one plug and the next.

# shellcheck source=tests/guest/support/hotplug.sh
. /tests/guest/support/hotplug.sh

# serial_image SERIAL: accelerometer_image with that low byte, from 210 up, and its checksum.
serial_image() {
	printf '%02x11800a2004%02x04006420756684822544190100b445000e%016d' \
		$(((0x7c + 210 - $1) & 255)) "$1" 0 | xxd -r -p
}

test_after_200_random_plugs_and_unplugs_on_64_ports_all_matches() {
	mkdir plugged heard
	for number in $(seq 0 63); do
		teds-sim add-port --class $((number % 2 + 1))
	done >ports
	for low in $(seq 210 225); do serial_image "$low" >$((1024 + low)).bin; done
	add_hook mirror 'case $1 in
		plug) set -C; echo "$TEDS_URN $TEDS_SERIAL" >"heard/$TEDS_PORT" ;;
		unplug) rm "heard/$TEDS_PORT" ;;
		*) false ;;
		esac || echo "$1 $TEDS_PORT" >>surprises'
	awk '{ port[NR] = $1 } END {
		srand(1451)
		for (i = 0; i < 200; i++) print port[1 + int(rand() * NR)], 1234 + int(rand() * 16)
	}' ports | while read -r port serial; do
		if [ -e "plugged/$port" ]; then
			teds-sim unplug "$port"
			rm "plugged/$port"
		else
			echo "$(teds-sim plug "$port" DS2431 "$serial.bin") $serial" >"plugged/$port"
		fi
	done
	udevadm settle
	sleep 1

	cd plugged || return
	expected=$(grep '' -- *)
	assert_between "$(echo "$expected" | wc -l)" 16 48
	assert_equal "$(ls -A /run/teds)" "$(printf '%s.json\n' *)"
	assert_equal "$(jq -r '"\(.port):\(.urn) \(.basic.serial)"' /run/teds/*)" "$expected"
	cd ../heard || return
	assert_equal "$(grep '' -- *)" "$expected"
	[ ! -e ../surprises ] || fail "$(cat ../surprises)"
}

run_tests
