#!/bin/sh
# SPDX-License-Identifier: MIT
# The manual's examples on sensors run as written. Each test lays out what its page assumes.
# teds-vm: --add Documentation:/manual

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh
# shellcheck source=tests/manual.sh
. /tests/manual.sh

ON_SENSORS='language ~ /^(sh|console)$/ && text ~ /mmi|2d-/ && text !~ /systemd|sudo/'

tedsctl new 25 serial=1 Sens@Ref=100mV/g Sign=Positive TF_HP_S=1 -o /tmp/sensor.json 2>/dev/null
tedsctl encode /tmp/sensor.json --chip DS2431 -o /tmp/sensor.bin

set_up() {
	cp /tmp/sensor.json .
	teds-sim add-port --class 1
}

tear_down() {
	# Only the first test needs udev, and its work on each plug is slow.
	udevadm control --exit 2>/dev/null || true
	remove_ports
}

test_hotplug_and_the_first_read() {
	teds-sim plug mmi0 DS2431 /tmp/sensor.bin
	udevadm settle
	syslogd -O /tmp/logged
	mkdir -p /etc/udev/rules.d
	run_page /manual/hotplug.md "$ON_SENSORS"
	wait_until grep -qs 'plug on mmi0: serial 1, 0.0101' /tmp/logged
	run_page /manual/boards.md "$ON_SENSORS"
}

test_sensors_and_measuring() {
	teds-sim plug mmi0 DS2431 /tmp/sensor.bin
	run_page /manual/sensors.md "$ON_SENSORS"

	mkdir sensors
	tedsctl new 36 TCType=K CJSource=0 -o couple.ted
	cp couple.ted sensors
	echo 0.25 >volts.txt
	printf 'time,ch3\n0,0.001\n' >log.csv
	printf '#!/bin/sh\nhead -c 16 /dev/zero\n' >adc-stream
	chmod +x adc-stream
	PATH=$PWD:$PATH
	run_page /manual/measuring.md "$ON_SENSORS"
	assert_equal "$(wc -c <pascals.f32)" 16
}

test_writing() {
	teds-sim plug mmi0 DS2431 /tmp/sensor.bin
	teds-sim add-port --class 2
	teds-sim plug mmi1 DS2431 --serial 1
	teds-sim plug mmi1 DS2431 --serial 2
	cp sensor.json amplifier.json
	run_page /manual/writing.md "$ON_SENSORS"
}

# programmable PORT SERIAL
programmable() {
	tedsctl write "$(teds-sim plug "$1" DS2431 --serial "$2"),$(teds-sim plug "$1" DS2406)" \
		programmable.json
}

test_control() {
	tedsctl new 25 extended_functionality=programmable DefaultFR=1 Passive=1 \
		'Sens@Ref[01]=10mV/g' 'Sens@Ref[10]=100mV/g' -o programmable.json
	programmable mmi0 51d001
	programmable "$(teds-sim add-port --class 1)" 5ca657
	run_page /manual/control.md "$ON_SENSORS"
}

test_described_chips() {
	teds-sim plug mmi0 DS18B20
	teds-sim plug "$(teds-sim add-port --class 2)" DS1993
	cp /manual/examples/ds1993.xml .
	run_page /manual/device-descriptions.md "$ON_SENSORS"
}

test_the_kernel_from_a_shell() {
	run_page /manual/kernel.md "$ON_SENSORS"
}

run_tests
