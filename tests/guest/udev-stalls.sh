#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck disable=SC2016 # commands for other shells are in single quotes
# What must not hold hotplug up, or keep it busy.
# teds-vm: --add /usr/bin/flock:/usr/bin/flock

# shellcheck source=tests/guest/support/hotplug.sh
. /tests/guest/support/hotplug.sh

HELPER=/usr/lib/udev/teds-hotplug
PRIVATE=/run/teds-hotplug

set_up() {
	port=$(teds-sim add-port --class 1)
	accelerometer_image >sensor.bin
	damaged_image >damaged.bin
	: >started
}

tear_down() {
	xargs -r kill -KILL <started 2>/dev/null || true
	udevadm control --start-exec-queue
	clean_up
	rm -rf $PRIVATE
}

# lock_all PATH...: a plain user locks all that it can open there, and lists that in "locked".
lock_all() {
	: >locked
	find "$@" -xdev ! -type l | run-as user sh -c 'fd=10
		while read -r path; do
			[ -r "$path" ] || continue
			eval "exec $((fd += 1))<\"\$path\"" && flock -n $fd && echo "$path"
		done
		echo end
		exec sleep 1000' >>locked &
	echo $! >>started
	wait_until grep -qx end locked
}

assert_a_swap_is_announced() {
	make_teds second DS2431
	teds-sim unplug "$port"
	wait_until test ! -e "/run/teds/$port.json"
	teds-sim plug "$port" DS2431 second.bin
	assert_lines events "unplug 1 ok" "plug 1 ok"
	assert_equal "$(document "$port" serial) $(variable plug TEDS_SERIAL)" "1001 1001"
}

test_a_user_who_locks_everything_holds_up_neither_a_swap_nor_a_write() {
	add_recording_hook
	teds-sim plug "$port" DS2431 sensor.bin
	assert_lines events "plug 1 ok"
	lock_all $PRIVATE /run/teds /var/lib/teds /etc/teds "$MMI/$port/" "/dev/$port"
	assert_contains "$(cat locked)" "/run/teds/$port.json"
	assert_a_swap_is_announced
	timeout 20 tedsctl set "$port" MeasID=2
	assert_lines events "change 2 ok"
	assert_equal "$(run-as user find $PRIVATE /run/teds /var/lib/teds -exec test -w {} ';' -print)" ""
}

test_a_lock_on_a_queue_that_an_earlier_release_made_holds_up_no_hook() {
	mkdir -p "$PRIVATE/$port/hooks/record"
	lock_all "$PRIVATE/$port/hooks"
	assert_contains "$(cat locked)" hooks/record
	add_recording_hook
	teds-sim plug "$port" DS2431 sensor.bin
	assert_lines events "plug 1 ok"
	lock_all "$PRIVATE/$port"
	assert_a_swap_is_announced
}

test_a_pipe_in_place_of_a_record_is_not_waited_for() {
	memory=$(teds-sim plug "$port" DS2431)
	switch=$(teds-sim plug "$port" DS2406)
	tedsctl new 25 serial=1 extended_functionality=programmable DefaultFR=1 Passive=1 \
		'Sens@Ref[01]=10mV/g' 'Sens@Ref[10]=100mV/g' -o sensor.json 2>/dev/null
	tedsctl write "$memory,$switch" sensor.json >/dev/null
	tedsctl control "$port" sens=high
	udevadm settle
	udevadm control --stop-exec-queue

	record=$(ls /run/teds/"$switch".*)
	rm "$record"
	run-as operator mkfifo "$record"
	timeout 20 $HELPER port "$port" teds
	assert_equal "$(document "$port" sensitivity)" ""
	run-as operator mkfifo "/var/lib/teds/$memory.unfinished"
	timeout 20 $HELPER port "$port" teds
	assert_contains "$(cat "/run/teds/$port.json")" "an unfinished write may have damaged"
}

# replace_port_under PID: the port goes and returns, with a damaged TEDS, while that one waits.
replace_port_under() {
	wait_until grep -q poll "/proc/$1/wchan"
	kill -STOP "$1"
	teds-sim remove-port "$port"
	assert_equal "$(teds-sim add-port --class 1)" "$port"
	teds-sim plug "$port" DS2431 damaged.bin
	kill -CONT "$1"
}

# syscr counts the reads of a process and of the children that it has waited for.
test_the_helper_does_not_spin_on_a_port_that_went_and_returned() {
	udevadm settle
	udevadm control --stop-exec-queue
	teds-sim plug "$port" DS2431 damaged.bin
	sh -c '"$@" & echo $! >helper; wait $! && cat /proc/$$/io >io' sh $HELPER port "$port" teds &
	wait_until test -s helper
	replace_port_under "$(cat helper)"
	wait $!
	assert_between "$(value_of syscr: <io)" 1 500
	assert_equal "$(document "$port" state)" damaged
}

test_the_monitor_does_not_spin_on_a_port_that_went_and_returned() {
	tedsctl monitor >lines &
	monitor=$!
	echo $monitor >>started
	wait_until grep -q poll "/proc/$monitor/wchan"
	teds-sim plug "$port" DS2431 damaged.bin
	replace_port_under $monitor
	wait_until grep -q error lines
	sleep 2
	assert_between "$(value_of syscr: <"/proc/$monitor/io")" 1 500
}

run_tests
