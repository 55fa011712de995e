# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# teds-vm: --arch arm64 --kernel 6.12 --overlay dts/teds-rpi-class1.dts --overlay dts/teds-rpi-class2.dts
# teds-vm: --arch arm64 --kernel 6.12 --overlay dts/teds-rpi-class2-2pin.dts
# teds-vm: --arch arm64 --kernel 6.12 --overlay dts/teds-carrier-8ch.dts
# The shipped overlays, probed by Debian's arm64 kernel, with simulated sensors on their pins.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

has_port() {
	grep -qsx "$1" "$MMI"/mmi*/label
}

# port_labelled LABEL: sets $port, once its first scan is over.
port_labelled() {
	wait_until has_port "$1"
	port=$(grep -lx "$1" "$MMI"/mmi*/label | cut -d / -f 5)
	wait_until grep -qv pending "$MMI/$port/status"
}

assert_reads_the_accelerometer() {
	assert_near "$(tedsctl get "$1" Sens@Ref)" 0.001395018 0.000000001
}

assert_no_rule_was_broken() {
	teds-sim stats "$1"
	for figure in bad_slots bad_resets missed_breaks pulses_while_analog; do
		assert_equal "$figure $(sim_stat "$1" $figure)" "$figure 0"
	done
}

test_class1_a_port_borrows_the_line_to_read() {
	port_labelled iepe
	accelerometer_image | teds-sim plug "$port" DS2431 -
	echo 1 >"$MMI/$port/rescan"
	assert_reads_the_accelerometer iepe
	assert_equal "$(sim_stat "$port" analog)" 1
	assert_no_rule_was_broken "$port"
}

test_class2_a_port_reads_and_writes() {
	port_labelled bridge
	urn=$(accelerometer_image | teds-sim plug "$port" DS2431 -)
	# The polls of an empty line may run late.
	teds-sim clear-stats "$port"
	assert_reads_the_accelerometer bridge
	printf location | dd of="$MMI/$port:$urn/eeprom" bs=8 seek=12 conv=notrunc
	assert_equal "$(teds-sim dump "$port" "$urn" | hex -j 96 -N 8)" "$(printf location | hex)"
	assert_no_rule_was_broken "$port"
	teds-sim unplug "$port"
}

test_carrier_channels_notice_their_own_sensors() {
	port_labelled ch0 && idle=$port
	port_labelled ch2 && other=$port
	port_labelled ch5
	other_urn=$(teds-sim plug "$other" DS2430A)
	urn=$(accelerometer_image | teds-sim plug "$port" DS2431 -)
	assert_equal "$(cat "$MMI/$other":*/urn) $(cat "$MMI/$port":*/urn)" "$other_urn $urn"
	assert_reads_the_accelerometer ch5
	assert_no_rule_was_broken "$port"
	assert_equal "$(sim_stat "$idle" switches) $(sim_stat "$idle" slots)" '0 0'
}

test_carrier_a_channel_returns_while_another_keeps_the_shared_line() {
	for port in mmi1 mmi2; do
		teds-sim plug $port DS2431
		echo digital >"$MMI/$port/mode"
	done
	# A raw transaction: select, and leave the line idle for 5 s.
	{ unhex "$(cat "$MMI"/mmi1:*/rom)" 010000 068813 | dd of=/dev/mmi1 status=none && touch over; } &
	sleep 0.5
	cat "$MMI"/mmi2:*/protection >/dev/null 2>&1 &
	sleep 0.5
	echo analog >"$MMI/mmi2/mode"
	[ ! -e over ] || fail "the return waited for the other channel"
	assert_equal "$(sim_stat mmi2 analog)" 1
	wait
	[ -e over ] || fail "the transaction failed"
	echo analog >"$MMI/mmi1/mode"
}

# Each overlay has its own tests.
overlays=$(printf '%s\n' /proc/device-tree/teds-* | sed 's/.*-//' | xargs | tr ' ' '|')
TEST_FILTER="^test_($overlays)_.*${TEST_FILTER:-}"
run_tests
