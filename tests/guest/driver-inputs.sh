# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# teds-vm: --arch arm64 --kernel 6.12 --overlay tests/guest/support/pi-buses.dts --overlay dts/teds-carrier-8ch-adc.dts --overlay tests/guest/support/carrier-contacts.dts
# Stock converters on Linux 6.12: the carrier's, named in a device tree, and one under a trigger.

# shellcheck source=tests/guest/support/adc.sh
. /tests/guest/support/adc.sh

# The tree's ports stay.
tear_down() {
	:
}

test_the_ports_come_before_their_converter_and_outlive_it() {
	wait_until test -e "$MMI/mmi7"
	assert_fails "$ENODEV" cat "$MMI/mmi3/input"
	modprobe -a spi-gpio ti-ads8688
	wait_until holds /sys/bus/iio/devices/iio:device0/name ads8688
	for P in "$MMI"/mmi?; do
		assert_holds "$P/input" "iio:device0/voltage$(tr -d ch <"$P/label")"
	done

	rmmod ti_ads8688
	assert_fails "$ENODEV" cat "$MMI/mmi3/input"
}

test_a_trigger_fills_the_buffer_of_an_ads1015() {
	add_adc --chip ads1015 mmi0 mmi1
	teds-sim signal mmi1 dc 1.25
	add_trigger 100
	start_buffer 16 voltage1
	# 1250 mV, in the upper 12 bits
	assert_equal "$(take 3 2 | od -An -v -td2 | xargs)" '20000 20000 20000'
	stop_buffer
	teds-sim remove-adc "$adc"
}

run_tests
