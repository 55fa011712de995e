# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# The simulator's signals and converters, through plain sysfs, and a port's input.

# shellcheck source=tests/guest/support/adc.sh
. /tests/guest/support/adc.sh

# 1 V of 10, in 24 bits
VOLT=838861
RAIL=-8388608

# A little-endian scan of one channel and a timestamp has 16 bytes. Prints the counts, and the
# nanoseconds since the first.
timed_counts() {
	od -An -v -tu4 -w16 | awk 'NR == 1 { low = $3; high = $4 }
		{ printf "%d %.0f\n", $1 - ($1 >= 8388608) * 16777216, ($4 - high) * 4294967296 + $3 - low }'
}

test_each_input_has_its_ports_signal_and_its_own_range() {
	add_quiet_port && first=$port
	add_port --class 1 --gpio
	add_adc "$first" "$port"
	teds-sim signal "$first" dc 1
	teds-sim signal "$port" dc -0.05
	assert_holds "$A/in_voltage0_raw" $VOLT
	assert_holds "$A/in_voltage1_raw" -41943

	assert_equal "$(awk '{ for (i = 1; i <= NF; i++) printf "%.7g ", $i * 8388608 / 1000 }' \
		"$A/in_voltage1_scale_available")" '10 5 2.5 1.25 0.625 0.3125 0.15625 0.078125 '
	echo 0.000009313 >"$A/in_voltage1_scale"
	assert_holds "$A/in_voltage1_scale" 0.000009313225746
	assert_holds "$A/in_voltage1_raw" -5368709
	assert_holds "$A/in_voltage0_raw" $VOLT
	for scale in 0.001 0 -0.001192093 0.001192093x 99999999999999999999999; do
		assert_fails "$EINVAL" put $scale "$A/in_voltage1_scale"
	done

	teds-sim signal "$port" dc 0.08
	assert_holds "$A/in_voltage1_raw" 8388607
	teds-sim signal "$port" dc -1000
	assert_holds "$A/in_voltage1_raw" $RAIL
}

test_a_sine_is_right_to_the_last_count_at_any_rate() {
	add_quiet_port
	add_adc "$port"
	for pair in 204800:61440 44100:441 7:0.07; do
		rate=${pair%:*} hz=${pair#*:}
		echo "$rate" >"$A/sampling_frequency"
		teds-sim signal "$port" sine "$hz" 9
		start_buffer 1024 voltage0
		take 100 4 >samples
		stop_buffer
		assert_near "$(counts 1 <samples | sine_error "$hz" "$rate" 7549747.2)" 0 1.2
	done
	for rate in 0 204801 100.5 fast; do assert_fails "$EINVAL" put $rate "$A/sampling_frequency"; done
}

test_a_slow_reader_loses_samples_and_the_timestamps_show_it() {
	add_quiet_port
	add_adc "$port"
	echo 1000.000000 >"$A/sampling_frequency"
	start_buffer 64 voltage0 timestamp
	sleep 1
	take 80 16 >samples
	timed_counts <samples >timed
	assert_equal "$(sed -n '2p;64p' timed | xargs)" '0 1000000 0 63000000'
	assert_between "$(awk 'NR == 65 { print $2 / 1e6 }' timed)" 1000 2000
	assert_near "$(od -An -td8 -j 8 -N 8 samples | xargs)" "$(date +%s)e9" 4e9
}

test_while_the_buffer_runs_only_the_scale_can_change() {
	add_quiet_port
	add_adc "$port"
	teds-sim signal "$port" dc 1
	echo 100 >"$A/sampling_frequency"
	start_buffer 512 voltage0
	assert_fails "$EBUSY" cat "$A/in_voltage0_raw"
	assert_fails "$EBUSY" put 200 "$A/sampling_frequency"
	echo 0.000596046 >"$A/in_voltage0_scale"
	assert_equal "$(take 200 4 | counts 1 | uniq | xargs)" "$VOLT 1677722"
}

test_class_1_is_at_the_rail_while_digital_and_then_settles() {
	for level in '' --gpio; do
		add_port --class 1 $level
		add_adc "$port"
		teds-sim signal "$port" dc 1
		echo 1000 >"$A/sampling_frequency"
		start_buffer 4096 voltage0
		sleep 0.01
		echo 100 >"$P/lease_ms"
		take 1300 4 | counts 1 >samples
		stop_buffer
		assert_equal "$(sed -n '1p;$p' samples | xargs)" "$VOLT $VOLT"
		assert_between "$(grep -cx -- $RAIL samples)" 105 115
		# In each 50 ms, what is left shrinks by e.
		awk -v rail=$RAIL -v volt=$VOLT '$1 == rail { last = NR } { left[NR] = volt - $1 }
			END { for (i = last + 1; i < last + 150; i += 17) print left[i] / left[i + 50] }' \
			samples >ratios
		while read -r ratio; do assert_near "$ratio" 2.71828 0.00002; done <ratios
		echo digital >"$P/mode"
		assert_holds "$A/in_voltage0_raw" $RAIL
	done
}

test_a_switch_between_two_samples_still_disturbs_the_second() {
	add_port --class 1
	add_adc "$port"
	echo 2 >"$A/sampling_frequency"
	start_buffer 16 voltage0
	take 1 4 >samples
	echo 1 >"$P/lease_ms"
	take 1 4 >>samples
	assert_equal "$(counts 1 <samples | awk '{ print ($1 < -100) }' | xargs)" '0 1'
}

test_every_layout_puts_its_bits_where_its_type_says() {
	add_quiet_port
	teds-sim signal "$port" dc -2.5
	while read -r type raw bytes; do
		add_adc --type "$type" "$port"
		assert_contains "$(cat "$A/scan_elements/in_voltage0_type")" "$type"
		assert_holds "$A/in_voltage0_raw" "$raw"
		start_buffer 16 voltage0
		assert_equal "$type $(take 1 $((${#bytes} / 2)) | hex)" "$type $bytes"
		stop_buffer
	done <<-EOF
		le:s24/32 -2097152 0000e000
		be:s24/32>>8 -2097152 e0000000
		be:u12/16>>4 1536 6000
		le:s12/16>>2 -512 0038
		le:u8/8 96 60
		be:u32/32 1610612736 60000000
		le:s32/64>>16 -536870912 0000000000e00000
	EOF
}

test_the_options_choose_the_files() {
	add_quiet_port
	add_adc "$port" "$port" --no-buffer --shared-scale --type=le:u10/16 --label 'left rack'
	assert_equal "$(cd "$A" && echo in_* buffer*)" "in_voltage0_raw in_voltage0_raw_available \
in_voltage1_raw in_voltage1_raw_available in_voltage_offset in_voltage_scale \
in_voltage_scale_available buffer*"
	assert_holds "$A/label" 'left rack'
	assert_holds "$A/in_voltage_offset" -512
	assert_holds "$A/in_voltage1_raw_available" '[0 1 1023]'
	teds-sim signal "$port" dc 1.25
	echo 4.8828125 >"$A/in_voltage_scale"
	assert_equal "$(cat "$A"/in_voltage?_raw | xargs)" '768 768'

	add_adc --no-timestamp "$port"
	assert_equal "$(cd "$A/scan_elements" && echo ./*_en)" ./in_voltage0_en
}

test_mistakes_are_refused_and_leave_no_converter() {
	add_quiet_port
	for type in s24/32 le:s24/24 le:s33/64 'le:s12/16>>5' le:x8/8 le:s8/8X2 'le:s8/8>>'; do
		assert_fails 'a type is like' teds-sim add-adc --type "$type" "$port"
	done
	assert_fails 'needs a port' teds-sim add-adc --no-buffer
	assert_fails 'needs a value' teds-sim add-adc "$port" --type
	assert_fails "'mmi99' is not a simulated port" teds-sim add-adc "$port" mmi99
	# shellcheck disable=SC2046 # a list of words
	assert_fails 'at most 32 inputs' teds-sim add-adc $(yes "$port" | head -n 33)
	assert_fails 'has 4 inputs' teds-sim add-adc --chip ads1015 "$port" "$port" "$port" "$port" "$port"
	assert_fails 'does not go with --chip' teds-sim add-adc --chip ads1015 --no-buffer "$port"
	assert_fails 'no converter' teds-sim add-adc --chip ads9 "$port"
	assert_fails 'not a simulated converter' teds-sim remove-adc sim-adc0
	assert_fails 'plain numbers' teds-sim signal "$port" dc 1V
	assert_fails 'within 1000 V' teds-sim signal "$port" dc 1e30
	assert_fails 'a frequency must be' teds-sim signal "$port" sine -5 1
	assert_fails "a signal is 'dc VOLTS'" teds-sim signal "$port" sine 5
	assert_equal "$(ls /sys/bus/iio/devices)" ''
}

test_a_port_a_converter_or_the_module_can_go_while_the_buffer_runs() {
	add_quiet_port
	add_adc "$port"
	teds-sim signal "$port" dc 1
	echo 100 >"$A/sampling_frequency"
	start_buffer 512 voltage0
	teds-sim remove-port "$port"
	assert_equal "$(take 200 4 | counts 1 | uniq | xargs)" "$VOLT 0"
	teds-sim remove-adc "$adc"
	assert_fails "$ENODEV" take 1 4

	add_quiet_port
	add_adc --io-channels "$port"
	start_buffer 512 voltage0
	exec 6<&-
	rmmod w1_mmi_sim
	[ ! -e "$A" ] || fail "the converter outlived its module"
}

test_a_port_names_its_input_for_as_long_as_both_exist() {
	add_quiet_port && first=$port
	add_port --class 1 --gpio
	add_adc "$first" "$port"
	assert_holds "$P/input" ''
	add_adc --io-channels "$first" "$port"
	assert_holds "$MMI/$first/input" iio:device1/voltage0

	teds-sim remove-port "$first"
	assert_equal "$(teds-sim add-port --class 2)" "$first"
	assert_holds "$MMI/$first/input" ''
	assert_holds "$P/input" iio:device1/voltage1
	teds-sim remove-adc "$adc"
	assert_holds "$P/input" ''
}

# The data sheet's steps are 1 mV at a range of 2.048 V, 3 mV at 6.144 V and 0.125 mV at 0.256 V.
test_the_stock_driver_reads_an_ads1015() {
	for volts in 1.5 0.2 3 0.1; do
		add_port --class 1
		teds-sim signal "$port" dc $volts
		set -- "$@" "$port"
	done
	add_adc --chip ads1015 "$@"
	assert_equal "$adc" ads1015
	assert_equal "$(cat "$A"/in_voltage?_raw | xargs)" '1500 200 2047 100'
	assert_equal "$(cat "$A"/in_voltage?-voltage?_raw | xargs)" '1300 1400 100 2047'
	echo 3 >"$A/in_voltage2_scale"
	echo 0.125 >"$A/in_voltage3_scale"
	echo 128 >"$A/in_voltage2_sampling_frequency"
	echo 3300 >"$A/in_voltage3_sampling_frequency"
	assert_equal "$(cat "$A"/in_voltage?_raw | xargs)" '1500 200 1000 800'

	# The driver powers the chip down after 2 s.
	sleep 4
	echo digital >"$P/mode"
	assert_holds "$A/in_voltage3_raw" -2048
}

run_tests
