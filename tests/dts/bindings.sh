#!/bin/sh
# SPDX-License-Identifier: MIT
# The bindings under dt-schema, and the overlays under the bindings.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

BINDINGS=$TOP/Documentation/devicetree/bindings
SCHEMA=$BUILD/dts/schema.json
BOARD=$BUILD/dts/board.dtb

# validate OVERLAY...: merge each into the board. dt-validate always succeeds, so $err is what counts.
validate() {
	for overlay; do
		fdtoverlay -i "$BOARD" -o "$(basename "$overlay" .dtbo).dtb" "$overlay"
	done
	run dt-validate -s "$SCHEMA" -l w1-mmi ./*.dtb
	assert_status 0
}

# port NAME PROPERTIES [COMPATIBLE]: an overlay with one node.
port() {
	echo "/dts-v1/; /plugin/; &{/} { $1 { compatible = \"${3:-w1-mmi-gpio}\"; $2 }; };" |
		dtc -q -@ -o "$1.dtbo"
}

test_the_bindings_pass_the_meta_schema() {
	run dt-doc-validate -u "$BINDINGS" "$BINDINGS"
	assert_equal "$out$err" ''
	assert_status 0
}

test_the_examples_of_the_bindings_are_valid() {
	mkdir -p dt-bindings/gpio
	printf '#define GPIO_%s\n' 'ACTIVE_HIGH 0' 'ACTIVE_LOW 1' 'OPEN_DRAIN 6' >dt-bindings/gpio/gpio.h
	for name in gpio attach; do
		dt-extract-example "$BINDINGS/w1/w1-mmi-$name.yaml" |
			cpp -nostdinc -undef -x assembler-with-cpp -I. | dtc -q -o $name.dtb
	done
	validate
	assert_equal "$out$err" ''
}

test_every_overlay_merges_and_is_valid() {
	validate "$BUILD"/dts/*.dtbo
	assert_equal "$out$err" ''
	assert_equal "$(fdtget teds-carrier-8ch.dtb /teds-carrier/channel@7 label)" ch7
}

test_every_parameter_of_an_overlay_names_a_property_that_is_there() {
	for source in "$TOP"/dts/teds-rpi-*.dts; do
		sed -n 's/.*>, "\([a-z-]*\):[0-9]*".*/\1/p' "$source" >properties
		[ -s properties ] || fail "$source has no parameters"
		while read -r property; do
			grep -q "^[[:space:]]*$property = " "$source" || fail "$source lacks $property"
		done <properties
	done
}

# pins OVERLAY: the numbers of the pins of &gpio that it takes.
pins() {
	fdtoverlay -i "$BOARD" -o merged.dtb "$BUILD/dts/$1.dtbo"
	dtc -q -O dts merged.dtb | sed -n 's/.*-gpios = <\(.*\)>;/\1/p' | xargs -n 3 printf '%d %d %d\n' |
		sed -n "s/^$(fdtget merged.dtb /gpio-0 phandle) \([0-9]*\) .*/\1/p" | sort -n | xargs
}

test_boards_that_are_built_keep_their_pins() {
	assert_equal "$(pins teds-rpi-class1)" '17 22 27'
	assert_equal "$(pins teds-rpi-class2)" 4
	assert_equal "$(pins teds-carrier-8ch)" '4 5 6 7 8 9 10 11 12 13 16 17 19 20 21 22 23 24 25 26 27'
}

# The header has pins 0 to 27. The HAT's EEPROM is on 0 and 1, I2C on 2 and 3, SPI0 on 7 to 11, the
# UART on 14 and 15, and I2S on 18 to 21.
test_the_carrier_for_an_adc_leaves_the_buses_free() {
	assert_equal "$(pins teds-carrier-8ch-adc)" '4 5 6 12 13 16 17 22 23 24 25 26 27'
}

test_each_channel_of_that_carrier_has_its_own_input() {
	fdtoverlay -i "$BOARD" -o merged.dtb "$BUILD/dts/teds-carrier-8ch-adc.dtbo"
	adc=$(fdtget merged.dtb /bus/adc@0 phandle)
	for channel in 0 1 2 3 4 5 6 7; do
		assert_equal "$(fdtget merged.dtb /teds-carrier/channel@$channel io-channels)" "$adc $channel"
	done
}

test_the_pi_5_needs_only_the_label_that_mainline_has() {
	for name in class1 class2 class2-2pin; do
		assert_equal "$(fdtget -p "$BUILD/dts/teds-rpi5-$name.dtbo" /__fixups__)" rp1_gpio
	done
}

test_the_beaglebone_takes_each_of_its_pins_from_the_universal_cape() {
	fdtoverlay -i "$BOARD" -o merged.dtb "$BUILD/dts/teds-beaglebone-black.dtbo"
	for pin in P8_11 P8_12 P9_12 P9_15 P9_23; do
		assert_equal "$(fdtget merged.dtb /ocp/${pin}_pinmux status)" disabled
	done
}

test_mistakes_are_refused() {
	data='data-gpios = <&gpio 1 6>;' two='interface-class = <2>;'
	port no-class "$data"
	port class-three "$data interface-class = <3>;"
	port no-polarity "$data interface-class = <1>;"
	port needless-polarity "$data $two polarity-gpios = <&gpio 2 0>;"
	port no-pins "$two"
	port no-sense "$two drive-gpios = <&gpio 1 0>;"
	port both-kinds "$data $two drive-gpios = <&gpio 2 0>; sense-gpios = <&gpio 3 0>;"
	port long-debounce "$data $two debounce-delay-ms = <99999>;"
	port misspelt "$data $two overdrives;"
	port two-inputs "$data $two io-channels = <&adc 0>, <&adc 1>;"
	port no-master "$two" w1-mmi-attach
	validate ./*.dtbo
	for overlay in *.dtbo; do
		assert_contains "$err" ": ${overlay%.dtbo}:"
	done
}

dtc -@ -o "$BOARD" "$TOP/tests/dts/board.dts" && dt-mk-schema -j "$BINDINGS" >"$SCHEMA" && run_tests
