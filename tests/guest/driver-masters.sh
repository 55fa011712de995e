# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# The real masters on simulated pins: probing, wiring variants, and attaching to w1-gpio.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh

set_up() {
	dmesg -c >/dev/null
}

# Ports of the module parameter are not the simulator's to remove.
tear_down() {
	rmmod w1_mmi_attach
	modprobe w1_mmi_attach
	for name in ${board:-}; do teds-sim remove-port "$name"; done
	remove_ports
}

reads_and_writes() {
	plug_pattern DS2431 24
	# The polls of an empty line may run late.
	teds-sim clear-stats "$port"
	head -c 24 "$N/cache" | cmp - image
	echo 5000 >"$P/lease_ms"
	pattern 8 2 >row
	put_bytes row "$N/eeprom" 8
	echo 0 >"$P/lease_ms"
	assert_equal "$(teds-sim dump "$port" "$urn" | hex -j 8 -N 8)" "$(hex row)"
	assert_stat pulses_while_analog 0
	assert_stat starved 0
}

# assert_refused MESSAGE OPTION...
assert_refused() {
	expected=$1
	shift
	assert_fails refused teds-sim add-port "$@"
	assert_contains "$(dmesg -c)" "$expected"
}

unbind() {
	device=$(readlink -f "$P/device")
	echo "${device##*/}" >"$device/driver/unbind"
}

test_every_wiring_works_within_the_limits() {
	for wiring in '2 --gpio' '2 --two-pins --strong-pullup' '1 --inverted --polled-detect' \
		'1 --two-pins --inverted --analog-enable'; do
		# shellcheck disable=SC2086 # a list of words
		add_port --class $wiring
		reads_and_writes
		assert_stat bad_slots 0
		assert_stat bad_resets 0
		assert_stat missed_breaks 0
		assert_stat pulses_against_pullup 0
		remove_ports
	done
}

test_a_short_on_the_pins_is_not_presence() {
	add_port --class 2 --gpio
	teds-sim fault "$port" short
	wait_until holds "$P/status" short
}

test_channels_share_the_pins_and_not_their_sensors() {
	ports=$(teds-sim add-port --class 2 --channels 3)
	seed=0
	for port in $ports; do
		pattern 32 $((seed += 1)) >"$port.image"
		plug DS2431 "$port.image"
	done
	for port in $ports; do get_pages "$MMI/$port":*/eeprom 0 1 >"$port.read" & done
	wait
	for port in $ports; do cmp "$port.read" "$port.image"; done
	assert_equal "$seed $(cat "$MMI"/mmi?/read_errors | xargs)" '3 0 0 0'
}

test_bad_properties_fail_the_probe_by_name() {
	assert_refused interface-class --gpio --class 2 --property interface-class=3
	assert_refused polarity-gpios --class 1 --without polarity
	assert_refused data-gpios --class 2 --strong-pullup --without data
	assert_refused sense-gpios --class 2 --two-pins --without sense
	assert_refused analog-enable-gpios --class 2 --analog-enable
	assert_refused digital-settle-us --class 1 --gpio --property digital-settle-us=99999999
	assert_refused label --class 2 --gpio --label "$(printf %064d 0)"
	assert_refused select-gpios --class 2 --channels 2 --without select
}

test_unbinding_and_unloading_leave_analog_mode() {
	add_port --class 1 --analog-enable
	board=$port
	plug DS2431
	echo digital >"$P/mode"
	unbind
	assert_stat analog 1
	[ ! -e "$N" ] || fail "the node outlived its port"

	echo "${device##*/}" >/sys/bus/platform/drivers/w1-mmi-gpio/bind
	wait_until test -e "$N"
	echo 60000 >"$P/lease_ms"
	rmmod w1_mmi_gpio
	assert_stat analog 1
	modprobe w1_mmi_gpio
}

test_a_class_1_port_attaches_to_w1_gpio_and_survives_its_removal() {
	add_port --class 1 --attach
	board=$port
	teds-sim clear-stats "$port"
	reads_and_writes
	sleep 11
	assert_stat pulses_while_analog 0

	echo digital >"$P/mode"
	cat "$N/eeprom" >/dev/null 2>&1 &
	rmmod w1_gpio
	wait $! || true
	[ ! -e "$P" ] || fail "the port outlived its master"
	assert_stat analog 1

	modprobe w1_gpio
	wait_until test -e "$N"
	assert_equal "$(hex -j 8 -N 8 "$N/cache")" "$(hex row)"
}

test_a_short_behind_w1_gpio_is_not_read_as_zeros() {
	add_port --class 2 --attach
	plug_pattern DS2431 32
	teds-sim fault "$port" short
	assert_fails "$ECOMM" cat "$N/eeprom"
}

test_one_modprobe_makes_ports_of_masters_present_and_to_come() {
	pattern 32 >image
	first=$(teds-sim add-port --w1-gpio)
	urn=$(teds-sim plug "$first" DS2431 image)
	rmmod w1_mmi_attach
	assert_fails "$EINVAL" modprobe w1_mmi_attach masters=usb
	modprobe w1_mmi_attach masters=all
	second=$(teds-sim add-port --w1-gpio)
	board="$first $second"

	wait_until test -e "$MMI/mmi0:$urn"
	get_pages "$MMI/mmi0:$urn/eeprom" 0 1 | cmp - image
	wait_until test -e "$MMI/mmi1"
	assert_holds "$MMI/mmi1/w1_master" "$second"

	# The simulator tells this port nothing, so only polling can find the plug.
	wait_until holds "$MMI/mmi1/status" empty
	urn=$(teds-sim plug "$second" DS2431)
	wait_until test -e "$MMI/mmi1:$urn"

	# A port's own master must not get a second port.
	add_port --class 2
	sleep 0.2
	[ ! -e "$MMI/mmi3" ] || fail "a port was attached to a port"
}

run_tests
