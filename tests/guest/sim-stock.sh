# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# The kernel's own slave drivers and w1-gpio, which know nothing of us, judge the simulated chips.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

tear_down() {
	remove_ports
}

# plug_under DRIVER CHIP [IMAGE]: sets $port, $urn and $slave.
plug_under() {
	modprobe "$1"
	shift
	port=$(teds-sim add-port --class 2)
	urn=$(teds-sim plug "$port" "$@")
	slave=/sys/bus/w1/devices/$urn
	wait_until test -e "$slave/name"
}

# w1_ds28e04 loses count of a read of more than 255 bytes.
read_by_pages() {
	dd if="$slave/eeprom" bs=32 status=none
}

# reads_and_writes DRIVER CHIP SIZE
reads_and_writes() {
	pattern "$3" 1 >old
	pattern "$3" 2 >new
	plug_under "$1" "$2" old
	wait_until test -e "$slave/eeprom"
	read_by_pages | cmp - old

	cat new >"$slave/eeprom"
	teds-sim dump "$port" "$urn" | cmp - new

	printf 'abc' | dd of="$slave/eeprom" bs=3 seek=21 conv=notrunc status=none
	{ head -c 63 new && printf abc && tail -c +67 new; } >patched
	teds-sim dump "$port" "$urn" | cmp - patched
	read_by_pages | cmp - patched
	assert_equal "$(sim_stat "$port" starved)" 0
}

test_w1_ds2431_reads_and_writes_a_ds2431() {
	reads_and_writes w1_ds2431 DS2431 128
}

test_w1_ds2433_reads_and_writes_a_ds2433() {
	reads_and_writes w1_ds2433 DS2433 512
}

test_w1_ds28e04_reads_and_writes_a_ds28e04() {
	plug_under w1_ds28e04 DS28E04
	wait_until test -e "$slave/crccheck"
	echo 0 >"$slave/crccheck"
	remove_ports
	reads_and_writes w1_ds28e04 DS28E04 512
}

test_w1_therm_reads_a_ds18b20() {
	plug_under w1_therm DS18B20
	wait_until test -e "$slave/temperature"
	teds-sim set "$port" "$urn" temperature -10.125
	assert_equal "$(cat "$slave/temperature")" -10125
	# The data sheet's table of codes has FF5Eh for it.
	assert_contains "$(cat "$slave/w1_slave")" "5e ff 4b 46 7f"
}

test_w1_ds2406_works_the_switches_of_a_ds2406() {
	plug_under w1_ds2406 DS2406
	wait_until test -e "$slave/output"
	# That driver's bits are the flip-flops: 0 conducts.
	printf 2 >"$slave/output"
	assert_equal "$(teds-sim show "$port" "$urn" | value_of latches)" 1
	teds-sim set "$port" "$urn" latches 2
	assert_equal "$(head -c 1 "$slave/state")" 1
}

test_w1_gpio_finds_and_reads_a_chip_from_pulse_widths() {
	modprobe w1_ds2431
	pattern 128 >image
	master=$(teds-sim add-port --w1-gpio)
	urn=$(teds-sim plug "$master" DS2431 image)
	echo 1 >"/sys/bus/w1/devices/$master/w1_master_search"
	wait_until test -e "/sys/bus/w1/devices/$urn/eeprom"
	dd if="/sys/bus/w1/devices/$urn/eeprom" of=row bs=8 count=1
	assert_equal "$(hex row)" "$(hex -N 8 image)"
	teds-sim remove-port "$master"
}

run_tests
