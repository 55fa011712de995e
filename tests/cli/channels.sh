#!/bin/sh
# SPDX-License-Identifier: MIT
# channels.conf, a channel as a SOURCE, and doctor's verdicts, on plain files that stand in for
# sysfs. What takes samples is in tests/guest/channels.sh.

# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tests/sysfs.sh
. "$TOP/tests/sysfs.sh"

# conf LINE...
conf() {
	printf '%s\n' "$@" >"$TEDS_CHANNELS"
}

# verdicts: what doctor says of channels.
verdicts() {
	tedsctl doctor 2>/dev/null | grep -i channel || true
}

# virtual 'OPERAND...' [LINE...]: the channel v, with such a TEDS.
virtual() {
	eval "tedsctl new $1 -o etc/v.ted"
	shift
	conf '[v]' 'teds = v.ted' "$@"
}

set_up() {
	export TEDS_SYSFS_DIR="$PWD/sys" TEDS_STATE_DIR="$PWD/state" TEDS_CHANNELS="$PWD/etc/channels.conf"
	mkdir etc
	add_port mmi0 label=rig
	make_teds sensor DS2431 Sign=Positive
	add_node mmi0 2d-000000000001 DS2431 sensor.bin 8
	put sys/iio/iio:device0 name=adc label=front in_voltage0_raw=0 in_voltage_scale=0.125 \
		'in_voltage_scale_available=0.125 0.0625' in_current1_raw=0 in_current1_scale=0.001 \
		in_temp_raw=0 in_voltage2-voltage3_raw=0
	put sys/iio/iio:device0/scan_elements in_voltage0_type='le:s16/16>>0'
	conf '[spindle]' 'port = rig' 'input = iio:adc/voltage0' 'unit = g'
}

test_a_channels_name_is_a_source() {
	assert_equal "$(tedsctl get spindle serial)" 1001
	assert_equal "$(tedsctl read spindle --format json | jq .basic.serial)" 1001
	assert_equal "$(tedsctl mode spindle)" both
	tedsctl diff --exit-code spindle sensor.bin
	assert_near "$(echo 0.25 | tedsctl scale spindle)" 2.5 0.001
	assert_near "$(echo 0.25 | tedsctl scale spindle --unit m/s²)" 24.517 0.01
	echo gain=0.25 >>"$TEDS_CHANNELS"
	assert_near "$(echo 0.25 | tedsctl scale spindle --full-scale 1)" 10 0.004
	assert_contains "$(echo 0.25 | tedsctl scale spindle 2>&1)" 'the gain of 0.25 is left out'
	tedsctl set spindle MeasID=7
	assert_equal "$(tedsctl get mmi0 MeasID)" 7
}

test_a_virtual_teds_is_a_source_without_the_driver() {
	virtual '25 serial=5 Sens@Ref=10mV/g Sign=Positive' 'input = iio:adc/voltage0'
	rm -r sys
	assert_equal "$(tedsctl get v serial)" 5
	tedsctl set v MeasID=9
	assert_equal "$(tedsctl get etc/v.ted MeasID)" 9
	run tedsctl write v sensor.json
	assert_status 1
	assert_contains "$err" 'has no chip'
}

test_the_file_is_read_as_people_save_it() {
	printf '; rig 4\r\n[ spindle ]  # left\r\n  PORT=mmi0\r\n\tInput : IIO:front/in_Voltage0 ; x\r\n  unit = "µm/s²"\r\n  peak = "50"\r\n  gain = 0,5' >saved
	for encoding in UTF-8 UTF-16 UTF-16BE WINDOWS-1252; do
		iconv -t $encoding saved >"$TEDS_CHANNELS"
		assert_contains "$(verdicts)" 'ok      channel spindle: iio:device0/voltage0 reads in µm/s²'
	done
}

# refused WORDS LINE...
refused() {
	words=$1
	shift
	conf "$@"
	assert_contains "$(verdicts)" "PROBLEM $TEDS_CHANNELS: $words"
}

test_a_slip_in_the_file_is_named_with_its_line() {
	refused "line 3, column 1: unknown key 'gian'; did you mean 'gain'?" '[a]' port=mmi0 gian=2
	refused 'line 3, column 1: gain: it cannot be 0' '[a]' port=mmi0 gain=0
	refused 'line 3, column 1: peak: it cannot be -5' '[a]' port=mmi0 peak=-5
	refused 'line 3, column 1: gain: the comma' '[a]' port=mmi0 gain=1,000
	refused 'line 3, column 1: port: it is given twice' '[a]' port=mmi0 port=mmi1
	refused 'line 3, column 1: axis: ' '[a]' port=mmi0 axis=1.5
	refused 'line 2, column 1: input: ' '[a]' input=ads1015
	refused 'line 3, column 1: there are two channels called a' '[a]' port=mmi0 '[a]' port=mmi1
	refused 'line 2, column 1: [a] needs either a port or a teds' '[a]' '[b]' port=mmi0
	refused 'line 3, column 1: [a] needs either' '[a]' port=mmi0 teds=x.ted
	refused 'line 2, column 1: [a] needs an input' '[a]' teds=x.ted
	refused 'line 1, column 1: port comes before' port=mmi0
	refused 'line 2, column 1: expected' '[a]' 'port mmi0' gian=1
	refused 'line 1, column 1: [mmi1] cannot name' '[mmi1]' port=mmi0
	refused 'line 2, column 1: a line may have 197 bytes' '[a]' "teds = $(text 200 x)"
	refused 'the channel rig is not on mmi0' '[rig]' port=mmi1
	refused 'line 2049, column 1: there are more than 1024' "$(seq 1025 | sed 's/.*/[c&]\nport=mmi0/')"
}

test_a_slip_in_the_file_keeps_no_port_from_being_read() {
	conf '[a]' gian=2
	run tedsctl get mmi0 serial
	assert_equal "$out $err" '1001 '
	run tedsctl get rig serial
	assert_equal "$out" 1001
	assert_contains "$err" gian
	run tedsctl measure
	assert_status 1
	rm "$TEDS_CHANNELS"
	assert_contains "$(verdicts)" 'No such file'
}

test_an_input_that_cannot_be_used_is_a_problem() {
	for case in 'dac/voltage0:no IIO converter' 'adc/voltage7:has no input voltage7' \
		'adc/temp:no voltage, current' 'adc/voltage2-voltage3:has no scale' \
		'device0/current1:the sensor gives V, but current1 takes A'; do
		conf '[a]' port=mmi0 "input=iio:${case%%:*}"
		assert_contains "$(verdicts | grep '^PROBLEM channel a: ')" "${case#*:}"
	done
	conf '[a]' port=mmi0
	assert_contains "$(verdicts)" 'it has no input'
	put sys/iio/iio:device1 name=adc
	conf '[a]' port=mmi0 input=iio:adc/voltage0
	assert_contains "$(verdicts)" '2 converters are called adc'
}

test_a_teds_that_does_not_suit_is_a_problem() {
	input='input=iio:adc/voltage0'
	virtual '25 Sens@Ref=10mV/g Sign=Positive' $input unit=Pa
	assert_contains "$(verdicts)" 'PROBLEM channel v: '
	virtual '39' $input
	assert_contains "$(verdicts)" 'PROBLEM channel v: '
	virtual '37 MinPhysVal=0 MaxPhysVal=100 MinElecVal=100 MaxElecVal=139' $input
	assert_contains "$(verdicts)" 'PROBLEM channel v: the sensor gives 100 to 139 V at voltage0, which ends at 4.09588 V'
	echo gain=0.001 >>"$TEDS_CHANNELS"
	assert_equal "$(verdicts)" 'ok      channel v: iio:device0/voltage0 reads in °C'
	virtual '36 TCType=K CJSource=0' $input
	assert_contains "$(verdicts)" 'cold junction'
	echo 'cold_junction = 77 °F' >>"$TEDS_CHANNELS"
	assert_lacks "$(verdicts)" PROBLEM
}

test_doubts_are_notes() {
	echo peak=50 >>"$TEDS_CHANNELS"
	assert_contains "$(verdicts)" 'note    channel spindle: calibration overdue since 2020-12-31'
	assert_contains "$(verdicts)" "V, past the converter's range of 4.09588 V"
	virtual '31 MinPhysVal=0 MaxPhysVal=100' input=iio:adc/voltage0 '[w]' teds=v.ted input=iio:adc/current1
	assert_contains "$(verdicts)" 'note    channel v: the sensor gives A and the channel has no gain'
	assert_contains "$(verdicts)" 'note    channel w: iio:device0 does not tell its largest reading'
	echo counts=32767 >>"$TEDS_CHANNELS"
	assert_lacks "$(verdicts)" 'note    channel w'
}

test_a_port_with_an_input_is_a_channel_until_the_file_has_it() {
	put sys/mmi0 input=iio:device0/voltage0
	conf
	assert_contains "$(verdicts)" 'channel rig: iio:device0/voltage0 reads in m/s²'
	conf '[spindle]' port=mmi0 unit=g
	assert_equal "$(verdicts | grep ^ok)" 'ok      channel spindle: iio:device0/voltage0 reads in g'
}

test_bad_usage_of_measure_and_record() {
	for words in 'measure --seconds 0' 'measure --rate -1' 'measure --format csv' 'record --rate 1' \
		'record --rate 1 -o x.mp3' 'record -o x.wav'; do
		# shellcheck disable=SC2086 # several words
		run tedsctl $words
		assert_status 2
	done
	run tedsctl measure spindel
	assert_contains "$err" "did you mean 'spindle'"
	conf
	run tedsctl measure
	assert_contains "$err" 'there are no channels'
}

run_tests
