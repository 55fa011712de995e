# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# teds-vm: --precise
# Ports settle together, wait for a shared line in analog mode, and poll cheaply while empty.
# Times are the guest's, which counts instructions.

# shellcheck source=tests/guest/support/adc.sh
. /tests/guest/support/adc.sh

SETTLING=analog-settle-us=2000000

tear_down() {
	remove_adcs
	remove_ports
	rm -f /etc/teds/channels.conf
}

# sensor SERIAL: plugged into $port, whether that notices or not.
sensor() {
	tedsctl new 25 "serial=$1" Sens@Ref=100mV/g Sign=Positive --chip DS2431 -o "$1.bin"
	plug DS2431 "$1.bin"
}

# Sets $ports to three with sensors 7001 to 7003. Only the second notices a plug.
three_ports() {
	ports='' serial=7000
	for detect in --no-detect '' --no-detect; do
		add_port --class 1 --property $SETTLING $detect
		sensor $((serial += 1))
		ports="$ports $port"
	done
	clear_stats
}

clear_stats() {
	for port in $ports; do teds-sim clear-stats "$port"; done
}

# each STATISTIC: of all $ports, on one line.
each() {
	for port in $ports; do sim_stat "$port" "$1"; done | xargs
}

largest() {
	each "$1" | tr ' ' '\n' | sort -n | tail -n 1
}

now_ms() {
	awk '{ printf "%.0f", $1 * 1000 }' /proc/uptime
}

# takes LEAST_MS MOST_MS COMMAND...: leaves its output in the file "output".
takes() {
	least=$1 most=$2 start=$(now_ms)
	shift 2
	"$@" >output
	assert_between $(($(now_ms) - start)) "$least" "$most"
}

serials() {
	grep -o 'serial 700[0-9]' output | cut -d ' ' -f 2 | uniq | xargs
}

test_a_refresh_settles_once_and_lists_in_order() {
	three_ports
	takes 2000 3000 tedsctl list --refresh
	assert_equal "$(serials)" '7001 7002 7003'
	assert_equal "$(each switches)" '2 2 2'
	tedsctl list | cmp - output

	echo 1 >"$MMI/mmi0/locked"
	echo 1 >"$MMI/mmi2/locked"
	run tedsctl list --refresh
	assert_equal "$status $(echo "$err" | grep -o 'mmi. is locked' | xargs)" \
		'0 mmi0 is locked mmi2 is locked'
	assert_equal "$(each switches)" '2 4 2'
}

without_threads() {
	[ -e /sys/fs/cgroup/cgroup.procs ] || mount -t cgroup2 none /sys/fs/cgroup
	echo +pids >/sys/fs/cgroup/cgroup.subtree_control
	mkdir -p /sys/fs/cgroup/alone
	echo 1 >/sys/fs/cgroup/alone/pids.max
	sh -c 'echo 0 >/sys/fs/cgroup/alone/cgroup.procs && exec "$@"' sh "$@"
}

test_without_threads_the_ports_take_turns() {
	three_ports
	takes 6000 7000 without_threads tedsctl list --refresh
	assert_equal "$(serials)" '7001 7002 7003'
}

test_report_and_diff_settle_once() {
	three_ports
	takes 2000 3000 tedsctl report mmi2 7001.bin mmi1 mmi0
	assert_equal "$(each switches)" '2 2 2'
	tedsctl diff 7003.bin 7002.bin >expected
	takes 2000 3000 tedsctl diff "$urn" mmi1
	cmp output expected
	tedsctl diff --cached mmi0 mmi1
	assert_equal "$(each switches)" '2 4 4'
}

test_a_source_that_fails_among_others_fails_as_it_does_alone() {
	three_ports
	echo 1 >"$MMI/mmi2/rescan"
	teds-sim unplug mmi2
	echo 1 >"$MMI/mmi0/locked"
	run tedsctl diff "$urn" mmi0
	assert_equal "$status" 1
	assert_contains "$err" "mmi2:$urn: cannot read the memory: the sensor stopped answering"
	assert_contains "$err" 'mmi0: cannot scan the port: the port is locked'
}

test_measure_scans_together_the_ports_that_cannot_notice() {
	three_ports
	# shellcheck disable=SC2086 # a list of ports
	add_adc --io-channels $ports
	takes 2000 3900 tedsctl measure --seconds 0.1
	assert_equal "$(each switches)" '2 0 2'
}

# channels PROPERTY: six of Class 1, each with a blank chip.
channels() {
	ports=$(teds-sim add-port --class 1 --channels 6 --property "$1")
	for port in $ports; do plug DS2431; done
	tedsctl list --refresh
	clear_stats
}

test_first_scans_overlap() {
	takes 2000 3000 teds-sim add-port --class 1 --channels 6 --property $SETTLING
	assert_equal "$(cat "$MMI"/mmi?/status | uniq)" empty
}

test_channels_wait_for_the_shared_line_in_analog_mode() {
	channels $SETTLING
	echo 1 >"$MMI/$port/rescan"
	alone=$(sim_stat "$port" digital_ns)
	clear_stats
	takes 2000 3000 tedsctl list --refresh
	assert_between "$(largest digital_ns)" $((alone * 9 / 10)) $((alone * 13 / 10))
	assert_equal "$(each bad_slots)" '0 0 0 0 0 0'
}

test_channels_that_are_slow_to_turn_digital_overlap_too() {
	channels digital-settle-us=2000000
	takes 2000 3000 tedsctl list --refresh
}

busy_us() {
	awk '/^now at/ { now = $3 } /idle_sleeptime/ { printf "%.0f", (now - $3) / 1000; exit }' \
		/proc/timer_list
}

test_the_poll_of_an_empty_port_sleeps_and_keeps_the_limits() {
	add_port --class 2 --gpio --property poll-interval-ms=4
	udevadm settle
	teds-sim clear-stats "$port"
	start=$(busy_us)
	sleep 3
	used=$(($(busy_us) - start))
	teds-sim stats "$port" >figures
	assert_between $((used / $(value_of resets <figures))) 1 200
	assert_between "$(value_of reset_low_min_ns <figures)" 504000 640000
	assert_between "$(value_of presence_min_ns <figures)" 67000 75000
}

# Each port keeps the processor from the other, which would stretch a pulse that slept.
test_the_poll_of_a_port_with_a_sensor_never_stretches_a_pulse() {
	ports=''
	for _ in 1 2; do
		add_port --class 2 --gpio --property poll-interval-ms=4
		plug DS2406
		ports="$ports $port"
	done
	clear_stats
	sleep 0.5
	assert_between "$(largest resets)" 16 1000
	assert_equal "$(each bad_resets)" '0 0'
}

# The chip's answer lasts for the window alone. Interrupts can make a sample miss it.
test_the_next_poll_finds_a_plug() {
	add_port --class 2 --gpio
	teds-sim fault "$port" worst-chips
	plug DS2430A --spare
	for gap in '' $(seq 150 5 200); do
		[ -z "$gap" ] || teds-sim fault "$port" interrupts "$gap" 25
		teds-sim fault "$port" swap-after 0
		sleep 0.3
		assert_between "$(sim_stat "$port" slots)" 1 100000
		wait_until holds "$P/status" ok
		teds-sim fault "$port" swap-after 0
		wait_until holds "$P/status" empty
		teds-sim clear-stats "$port"
	done
}

run_tests
