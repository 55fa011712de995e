#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck disable=SC2016 # the commands of hooks are in single quotes
# Hooks: how soon they run, and that they cannot harm each other.

# shellcheck source=tests/guest/support/hotplug.sh
. /tests/guest/support/hotplug.sh

exec 4>&1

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
	echo "plug to hook: $((end - start)) ms" >&4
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

test_a_rule_lets_hooks_use_the_templates_before_an_unknown_one() {
	mkdir -p /run/udev/rules.d
	echo 'SUBSYSTEM=="mmi", ENV{MMI_ALLOW_INCOMPLETE}="1"' >/run/udev/rules.d/50-incomplete.rules
	udevadm control --reload
	tedsctl encode /tests/data/schema-1/corrected/hbm-unknown.hex --chip DS2431 -o unknown.bin || :
	port=$(teds-sim add-port --class 1)
	add_recording_hook
	urn=$(teds-sim plug "$port" DS2431 unknown.bin)
	assert_lines events "plug 1 ok"
	assert_contains "$(variable plug TEDS_WARNINGS)" "unknown template 31/10"
	assert_near "$(variable plug TEDS_SCALE)" 1e7 1
	assert_equal "$(property "$port:$urn" TEDS_STATE)" ok
	rm /run/udev/rules.d/50-incomplete.rules
	udevadm control --reload
}

test_hooks_that_hang_or_fail_harm_nothing_else() {
	mkdir -p /run/udev/rules.d
	echo 'SUBSYSTEM=="mmi", ENV{MMI_LABEL}=="hasty", ENV{MMI_HOOK_TIMEOUT}="20"' \
		>/run/udev/rules.d/70-timeout.rules
	udevadm control --reload
	port=$(teds-sim add-port --class 1 --label hasty)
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

run_tests
