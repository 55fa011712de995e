#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck disable=SC2016 # the commands of hooks are in single quotes
# Hooks: how soon they run, that they cannot harm each other, and many ports at once.

# shellcheck source=tests/guest/support/hotplug.sh
. /tests/guest/support/hotplug.sh

set_up() {
	accelerometer_image >sensor.bin
}

tear_down() {
	clean_up
}

# assert_prompt_hook COMMAND...: within a second of the guest's time from the command's start.
assert_prompt_hook() {
	add_hook time '[ "$1" != plug ] || echo "$(cut -d " " -f 1 /proc/uptime | tr -d .)0 $TEDS_SENSITIVITY" >>heard'
	udevadm settle
	start=$(uptime_ms)
	"$@"
	sleep 2
	read -r end sensitivity <heard
	assert_near "$sensitivity" 0.001395018 1e-9
	assert_between $((end - start)) 0 1000
}

test_a_hook_has_the_sensitivity_within_a_second_on_class_1() {
	port=$(teds-sim add-port --class 1)
	assert_prompt_hook teds-sim plug "$port" DS2431 sensor.bin
}

test_a_hook_has_the_sensitivity_within_a_second_on_class_2() {
	port=$(teds-sim add-port --class 2)
	assert_prompt_hook teds-sim plug "$port" DS2431 sensor.bin
}

# "plug" hurries the port along; the end of a fault does not.
test_a_hook_has_the_sensitivity_within_a_second_by_polling_alone() {
	port=$(teds-sim add-port --class 2)
	teds-sim plug "$port" DS2431 sensor.bin
	teds-sim fault "$port" cut-after 0
	wait_until grep -qx empty "$MMI/$port/status"
	assert_prompt_hook teds-sim fault "$port" none
}

test_hooks_that_hang_or_fail_harm_nothing_else() {
	port=$(teds-sim add-port --class 1)
	udevadm control --property=MMI_HOOK_TIMEOUT=20
	add_hook a-hangs 'echo "$1" >>slow; [ "$1" != plug ] || { sleep 1000 & echo $! >sleeper; wait; }'
	add_hook b-fails 'echo "no front end" >&2; exit 7'
	add_hook c-not-executable 'touch wrong'
	add_hook d-old.dpkg-old 'touch wrong'
	chmod -x $HOOKS/c-not-executable
	add_recording_hook
	teds-sim plug "$port" DS2431 sensor.bin
	udevadm settle --timeout=2
	teds-sim unplug "$port"
	assert_lines events "plug 1 ok" "unplug 1 ok"
	assert_equal "$(ls -A /run/teds)" ""
	assert_equal "$(cat "/run/teds-hotplug/$port/hooks/b-fails/output")" \
		"$(printf 'no front end\nteds-hotplug: b-fails failed with status 7')"
	assert_equal "$(cat slow)" plug
	[ -e "/proc/$(cat sleeper)/exe" ]

	sleep 20
	udevadm control --property=MMI_HOOK_TIMEOUT=
	assert_lines slow plug unplug
	[ ! -e "/proc/$(cat sleeper)/exe" ] || fail "the hook's child lives on"
	[ ! -e wrong ] || fail "a file that is no hook has run"
}

test_a_slow_hook_hears_every_event_in_order_with_its_own_document() {
	port=$(teds-sim add-port --class 1)
	make_teds second DS2431
	add_hook slow 'sleep 2; echo "$1 $TEDS_SERIAL $(grep -o "serial.: [0-9]*" | tr -cd 0-9)" >>events'
	for image in sensor.bin second.bin; do
		teds-sim plug "$port" DS2431 $image
		udevadm settle
		teds-sim unplug "$port"
		udevadm settle
	done
	assert_lines events "plug 1234 1234" "unplug 1234 1234" "plug 1001 1001" "unplug 1001 1001"
}

# 1.395 mV/(m/s²) times 500 m/s² is 698 mV, which takes 0.0213 mV a count or more at 32767 counts.
test_the_example_hook_sets_the_finest_scale_that_fits() {
	port=$(teds-sim add-port --class 1 --label spindle)
	echo 0.1875 0.125 0.0625 0.03125 0.015625 0.0078125 >in_voltage_scale_available
	printf '# channels\nother %s 32767 1\nspindle %s 32767 500' "$PWD/in_voltage1" \
		"$PWD/in_voltage0" >/etc/teds/iio-range.conf
	cp /usr/share/teds/hooks/iio-range $HOOKS
	teds-sim plug "$port" DS2431 sensor.bin
	assert_lines in_voltage0_scale 0.03125
	teds-sim unplug "$port"
	assert_lines in_voltage0_scale 0.1875
	[ ! -e in_voltage1_scale ] || fail "another port's channel was set"
}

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
