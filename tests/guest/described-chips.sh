#!/bin/sh
# SPDX-License-Identifier: MIT
# Chips that the driver has no code for.
# teds-vm: --add Documentation/examples/ds1993.xml:/examples/ds1993.xml

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

DS1993=/examples/ds1993.xml

set_up() {
	port=$(teds-sim add-port --class 1)
	[ -e /tmp/sensor.bin ] ||
		tedsctl new 25 serial=77 Sens@Ref=100mV/g --format pages -o /tmp/sensor.bin
	cp /tmp/sensor.bin .
}

tear_down() {
	# Only the first test needs udev, for the group's rights, and its work on each plug is slow.
	udevadm control --exit 2>/dev/null || true
	remove_ports
}

# assert_holds URN FILE: the chip's true memory starts with it.
assert_holds() {
	assert_equal "$(teds-sim dump "$port" "$1" | head -c "$(wc -c <"$2")" | hex)" "$(hex "$2")"
}

# assert_written_and_restored CHIP [OPTION...]
assert_written_and_restored() {
	urn=$(teds-sim plug "$port" "$1" sensor.bin)
	shift
	assert_equal "$(cat "$MMI/$port:$urn/chip")" unknown
	assert_near "$(tedsctl get "$port" Sens@Ref --unit mV/g "$@")" 100 0.03
	tedsctl set "$port" MeasID=42 "$@"
	teds-sim dump "$port" "$urn" >after.bin
	assert_equal "$(tedsctl get after.bin MeasID)" 42
	tedsctl restore "$port" "$@"
	assert_holds "$urn" sensor.bin
	assert_equal "$(cat "$MMI/$port/mode")" analog
}

test_only_root_may_run_a_description_but_others_can_read_a_neighbour() {
	urn=$(teds-sim plug "$port" FD sensor.bin)
	udevadm settle
	teds-sim clear-stats "$port"
	run run-as operator tedsctl chip "$urn" memory
	assert_status 1
	assert_contains "$err" "only root"
	assert_equal "$(sim_stat "$port" switches)" 0
	tedsctl set sensor.bin serial=78 --access id
	urn=$(teds-sim plug "$port" DS2431 sensor.bin)
	udevadm settle
	assert_equal "$(run-as operator tedsctl get "$urn" serial)" 78
}

test_a_description_lets_an_unknown_memory_be_read_written_and_restored() {
	assert_written_and_restored DS1993 --devices $DS1993
	assert_contains "$(tedsctl read "$port" --templates /examples)" 77
	run tedsctl read "$port"
	assert_status 1
}

test_family_fd_needs_no_description() {
	assert_written_and_restored FD
	assert_contains "$(tedsctl chip)" "main memory, 384 bytes"
	assert_equal "$(tedsctl chip memory | tr -d ' \n')" "$(teds-sim dump "$port" "$urn" | hex)"
}

test_looking_at_a_described_chip_never_switches_the_port() {
	teds-sim plug "$port" FD sensor.bin
	teds-sim plug "$port" DS1993 sensor.bin
	teds-sim clear-stats "$port"
	run tedsctl list --devices $DS1993
	assert_contains "$out" DS1993
	run tedsctl read "$port" --cached --devices $DS1993
	assert_contains "$err" "no cache"
	assert_equal "$(sim_stat "$port" switches) $(sim_stat "$port" slots)" "0 0"
}

test_noise_never_gives_wrong_bytes_from_a_chip_without_a_crc() {
	urn=$(teds-sim plug "$port" DS1993 sensor.bin)
	sed 's/<Pages>16/<Pages>2/' $DS1993 >short.xml
	expected=$(teds-sim dump "$port" "$urn" | head -c 64 | hex)
	teds-sim fault "$port" flip 0.001
	succeeded=0
	for _ in $(seq 5); do
		run tedsctl chip "$urn" memory --devices short.xml
		[ "$status" -eq 0 ] || continue
		assert_equal "$(echo "$out" | tr -d ' \n')" "$expected"
		succeeded=$((succeeded + 1))
	done
	assert_between $succeeded 4 5
}

test_a_write_that_needs_12_volts_changes_nothing() {
	urn=$(teds-sim plug "$port" DS1993 sensor.bin)
	sed 's/{L,1}/{U}/' $DS1993 >eprom.xml
	run tedsctl set "$port" MeasID=42 --devices eprom.xml
	assert_status 1
	assert_contains "$err" "12 V"
	assert_equal "$(sim_stat "$port" copies)" 0
	assert_holds "$urn" sensor.bin
}

test_a_ds18b20_gives_its_temperature_beside_a_sensor() {
	teds-sim plug "$port" DS2431 sensor.bin
	urn=$(teds-sim plug "$port" DS18B20)
	for celsius in 25.0625 -10.125; do
		teds-sim set "$port" "$urn" temperature $celsius
		assert_equal "$(tedsctl chip "$port" temperature)" $celsius
	done
	assert_equal "$(sim_stat "$port" copies)" 0
	assert_equal "$(tedsctl get "$port" serial)" 77
}

test_a_setup_that_programs_eeprom_runs_once_for_each_plug() {
	teds-sim plug "$port" DS18B20
	cat >thermometer.xml <<-EOF
		<DeviceDescriptions><Device FamilyCode="0x28">
		<TemperatureChannel min="-55" max="125" step="0.0625">
		<Setup>{M} 4E 01 02 7F {M} {P} 48 {L,10} {N}</Setup>
		<Read>{M} {P} 44 {L,750} {N} {M} BE {d0} {d1}</Read>
		</TemperatureChannel></Device></DeviceDescriptions>
	EOF
	assert_equal "$(tedsctl chip temperature --devices thermometer.xml)" 25
	assert_equal "$(tedsctl chip temperature --devices thermometer.xml)" 25
	assert_equal "$(sim_stat "$port" copies)" 1
}

test_a_described_switch_is_set_and_read() {
	urn=$(teds-sim plug "$port" DS2406)
	tedsctl chip "$urn" switch 1 on
	assert_equal "$(teds-sim show "$port" "$urn" | value_of latches)" 2
	assert_equal "$(tedsctl chip "$urn" switch 1 | xargs)" "latch on level low"
	assert_equal "$(tedsctl chip "$urn" switch 0 | xargs)" "latch off level high"
	tedsctl chip "$urn" switch 1 off
	assert_equal "$(teds-sim show "$port" "$urn" | value_of latches)" 0
}

test_a_given_description_of_a_ds2406_sets_its_switch() {
	urn=$(teds-sim plug "$port" DS2406)
	cat >only-b.xml <<-EOF
		<DeviceDescriptions><Device FamilyCode="0x12"><SwitchChannel>
		<ReadLatch AndMask="2" Polarity="0">{M} F5 49 FF {d0}</ReadLatch>
		<EnableLatch>{M} F5 09 FF FF 00</EnableLatch>
		<DisableLatch>{M} F5 09 FF FF FF</DisableLatch>
		</SwitchChannel></Device></DeviceDescriptions>
	EOF
	tedsctl chip "$urn" switch 0 on --devices only-b.xml
	assert_equal "$(teds-sim show "$port" "$urn" | value_of latches)" 2
	assert_equal "$(tedsctl chip "$urn" switch 0 --devices only-b.xml)" "latch on"
	tedsctl chip "$urn" switch 0 off --devices only-b.xml
	assert_equal "$(teds-sim show "$port" "$urn" | value_of latches)" 0
}

# Two bytes of a DS1993's RAM stand for the latches of a switch that nothing has code for.
test_a_described_switch_serves_the_function_register() {
	for address in 00 01; do
		cat <<-EOF
			<SwitchChannel>
			<ReadLatch AndMask="1" Polarity="0">{M} F0 $address 00 {d0}</ReadLatch>
			<EnableLatch>{M} 0F $address 00 00 {M} 55 $address 00 $address</EnableLatch>
			<DisableLatch>{M} 0F $address 00 01 {M} 55 $address 00 $address</DisableLatch>
			</SwitchChannel>
		EOF
	done >channels
	echo "<DeviceDescriptions><Device FamilyCode='0x06'>$(cat channels)</Device></DeviceDescriptions>" >switch.xml
	memory=$(teds-sim plug "$port" DS2431)
	switch=$(teds-sim plug "$port" DS1993)
	tedsctl new 25 extended_functionality=programmable DefaultFR=1 'Sens@Ref[01]=10mV/g' \
		'Sens@Ref[10]=100mV/g' -o sensor.json
	tedsctl write "$memory,$switch" sensor.json
	tedsctl control "$port" sens=high --devices switch.xml
	unhex 0001 >latches
	assert_holds "$switch" latches
	assert_near "$(tedsctl get "$port" Sens@Ref --unit mV/g --devices switch.xml)" 100 0.03
	run tedsctl get "$port" Sens@Ref
	assert_status 1
	assert_contains "$err" "no description"
}

run_tests
