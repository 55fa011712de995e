#!/bin/sh
# SPDX-License-Identifier: MIT
# From a plug to numbers: udev, measure and record on simulated sensors and converters.
# teds-vm: --add Documentation:/manual

# shellcheck source=tests/guest/support/adc.sh
. /tests/guest/support/adc.sh
# shellcheck source=tests/guest/support/hotplug.sh
. /tests/guest/support/hotplug.sh
# shellcheck source=tests/manual.sh
. /tests/manual.sh

# image NAME OPERAND...: /tmp/NAME.bin, for a DS2431.
image() {
	name=$1
	shift
	tedsctl new "$@" manufacturer_id=61 CalDate=today CalPeriod=365 --chip DS2431 \
		-o "/tmp/$name.bin" 2>/dev/null
}

image 100mV 25 serial=1 Sens@Ref=100mV/g Sign=Positive TF_HP_S=5
image 10mV 25 serial=2 Sens@Ref=10mV/g Sign=Positive TF_HP_S=5
image microphone 27 serial=3 Sens@Ref=50mV/Pa Sign=Positive

tear_down() {
	rm -f /etc/teds/channels.conf
	remove_adcs
	remove_ports
	udevadm settle
}

# channel NAME PORT INPUT [KEY=VALUE...]
channel() {
	printf '[%s]\nport = %s\ninput = iio:%s/voltage%s\n' "$1" "$2" "$adc" "$3"
	shift 3
	printf '%s\n' "$@"
} >>/etc/teds/channels.conf

# rig CLASS [ADC_OPTION...]: the channel "a", in g, with the 100 mV/g sensor.
rig() {
	add_port --class "$1"
	shift
	add_adc "$@" "$port"
	channel a "$port" 0 unit=g peak=20
	udevadm trigger -s iio
	plug DS2431 /tmp/100mV.bin
	udevadm settle
}

# measured KEY: of the last run.
measured() {
	echo "$out" | json_value "$1"
}

# column N FILE: the least and the most, and the number of values and of NaNs.
column() {
	awk -F, -v n="$1" 'NR > 1 { if ($n == "nan") { nans++; next }
		if (!count++ || $n + 0 < least) least = $n + 0
		if (count == 1 || $n + 0 > most) most = $n + 0 }
		END { print least, most, count + 0, nans + 0 }' "$2"
}

# start_recording ARGUMENT...: returns once there are samples in out.csv.
start_recording() {
	tedsctl record "$@" -o out.csv 2>errors &
	recorder=$!
	wait_until has_lines out.csv 10
}

# end_of_recording STATUS
end_of_recording() {
	status=0
	wait "$recorder" || status=$?
	err=$(cat errors) out=
	assert_status "$1"
}

# assert_range VOLTS [FILE]: a count is 2^-23 of the range, in millivolts.
assert_range() {
	assert_near "$(awk '{ print $1 * 8388608 / 1000 }' "$A/${2:-in_voltage0_scale}")" "$1" 0.0001
}

test_a_swapped_sensor_gets_its_range_and_reads_the_same() {
	rig 1
	assert_range 2.5
	# 2.5 V over 2^23 counts, at 0.1 V a g.
	assert_near "$(property "$port:$urn" TEDS_CHANNEL_SCALE)" 2.98023e-6 2e-9
	assert_equal "$(property "$port:$urn" TEDS_CHANNEL_UNIT)" g
	teds-sim signal "$port" sine 50 0.1414214
	run tedsctl measure a --seconds 0.2 --rate 2000 --format json
	assert_equal "$status $err $(measured unit) $(measured overload) $(measured samples)" '0  g false 400'
	assert_near "$(measured rms)" 1 0.001
	assert_near "$(measured mean)" 0 0.001
	assert_near "$(measured peak)" 1.414 0.006

	teds-sim unplug "$port"
	udevadm settle
	assert_range 10
	plug DS2431 /tmp/10mV.bin
	udevadm settle
	assert_range 0.3125
	assert_near "$(jq '.channels[0].scale' "/run/teds/$port.json")" 3.72529e-6 2e-9
	teds-sim signal "$port" sine 50 0.01414214
	run run-as operator tedsctl measure --seconds 0.2
	assert_equal "$status $err" '0 '
	assert_contains "$out" 'mean  0.0000 g  RMS '
	assert_near "$(echo "$out" | sed 's/.*RMS \([0-9.]*\) g.*/\1/')" 1 0.001
}

test_a_converter_that_comes_last_and_a_shared_range() {
	add_port --class 2 && first=$port
	plug DS2431 /tmp/10mV.bin && first_node=$port:$urn
	add_port --class 2
	adc=late
	channel a "$first" 0 unit=g peak=20
	channel b "$port" 1 unit=g peak=20
	udevadm trigger -s mmi && udevadm settle
	assert_contains "$(property "$first_node" TEDS_CHANNEL_MESSAGE)" 'no IIO converter'
	add_adc --shared-scale --label late "$first" "$port"
	udevadm settle
	assert_range 0.3125 in_voltage_scale
	plug DS2431 /tmp/100mV.bin
	udevadm settle
	assert_range 2.5 in_voltage_scale
	assert_near "$(property "$first_node" TEDS_CHANNEL_SCALE)" 2.98023e-5 2e-8
}

test_io_channels_make_a_channel_and_a_microphone_has_a_level() {
	add_port --class 2 --label front
	add_adc --io-channels "$port"
	plug DS2431 /tmp/microphone.bin
	teds-sim signal "$port" sine 1000 0.0707107
	run tedsctl measure front --seconds 0.1 --rate 8000 --format json
	assert_near "$(measured db_spl)" 93.98 0.02
	assert_contains "$(tedsctl doctor)" "ok      channel front: $device/voltage0 reads in Pa"
}

test_every_layout_and_single_reads_give_the_same() {
	add_port --class 2
	plug DS2431 /tmp/100mV.bin
	teds-sim signal "$port" dc -1.25
	for options in --type=be:u12/16'>>4' --type=le:s8/8 --type=be:s20/32'>>7' --type=le:u32/32 \
		--type=be:s30/64'>>19' '--type=be:s16/16 --no-timestamp' '--type=le:u16/16 --no-buffer'; do
		# shellcheck disable=SC2086 # one or two words
		add_adc $options --io-channels "$port"
		run tedsctl measure "$port" --unit g --seconds 0.05 --format json
		assert_equal "$options $status $err" "$options 0 "
		assert_near "$(measured mean)" -12.5 0.01
		remove_adcs
	done
}

test_an_overload_is_marked_and_has_its_time() {
	rig 2
	teds-sim signal "$port" dc 0.5
	start_recording --rate 100 --seconds 3
	sleep 1
	teds-sim signal "$port" sine 10 3
	end_of_recording 0
	assert_contains "$err" 'a: overload at 1.'
	assert_equal "$(jq -c '[.state, (.events | length), .events[0].event, .events[0].until > 2.9]' out.csv.json)" \
		'["complete",1,"overload",true]'
	assert_contains "$(tedsctl measure --seconds 0.2)" OVERLOAD
}

test_a_recording_waits_out_the_settling_and_cannot_be_disturbed() {
	rig 1
	teds-sim signal "$port" dc 0.2
	sleep 2
	echo digital >"$P/mode"
	start_recording a --rate 100 --seconds 3
	run tedsctl read a
	assert_contains "$err" 'locked for a measurement that is running'
	assert_contains "$(tedsctl mode a unlock 2>&1)" 'stays locked'
	run tedsctl record a --rate 200 --seconds 1 -o second.csv
	assert_contains "$err" 'is busy'
	end_of_recording 0
	read -r least most count nans <<-END
		$(column 2 out.csv)
	END
	assert_near "$least" 2 0.002
	assert_near "$most" 2 0.002
	assert_equal "$count $nans $(cat "$P/locked")" '300 0 0'
	assert_equal "$(sed -n '1p; $s/,.*//p' out.csv | xargs)" 'time [s],a [g] 2.99'
	assert_equal "$(jq -c '[.frames, .rate] + (.channels[0] | [.teds.basic.serial, .overdue,
		.calibration_date, .settings.coupling.value])' out.csv.json)" \
		"[300,100,1,false,\"$(date +%F)\",\"ac\"]"

	# The same without the wait shows that there was something to wait for.
	echo settling=0 >>/etc/teds/channels.conf
	echo digital >"$P/mode"
	run tedsctl measure a --seconds 0.1 --format json
	[ "$(measured peak | cut -d. -f1)" -gt 3 ] || fail "no disturbance in $out"
}

test_a_killed_recorder_leaves_no_lock_and_a_readable_file() {
	rig 1
	teds-sim signal "$port" dc 0.25
	tedsctl record --rate 1000 --seconds 100 -o out.wav &
	wait_until test -e out.wav.json
	sleep 1
	assert_holds "$P/locked" 1
	kill -9 $!
	wait $! || true
	assert_holds "$P/locked" 0
	start=$(($(grep -abo data out.wav | sed 's/:.*//; q') + 8))
	size=$(od -An -tu4 -j $((start - 4)) -N4 out.wav)
	assert_between "$size" 3600 $(($(wc -c <out.wav) - start))
	assert_near "$(od -An -tf4 -j $((start + size - 4)) -N4 out.wav | xargs)" 2.5 0.002
	assert_equal "$(json_value state out.wav.json)" recording
	tedsctl measure --seconds 0.1
}

test_an_unplug_ends_its_channel_alone_and_ranges_wait() {
	add_port --class 2 && first=$port
	plug DS2431 /tmp/100mV.bin
	add_port --class 2
	plug DS2431 /tmp/100mV.bin
	add_adc "$first" "$port"
	channel a "$first" 0 unit=g peak=20
	channel b "$port" 1 unit=g peak=20
	teds-sim signal "$first" dc 0.1
	teds-sim signal "$port" dc 0.2
	start_recording --rate 100 --seconds 6
	sleep 1
	teds-sim unplug "$port"
	plug DS2431 /tmp/10mV.bin
	udevadm settle
	assert_range 2.5 in_voltage1_scale
	end_of_recording 1
	assert_contains "$err" 'b: at 1.'
	assert_contains "$err" 'the sensor was unplugged'
	assert_equal "$(column 2 out.csv | cut -d ' ' -f 3-)" '600 0'
	assert_between "$(column 3 out.csv | cut -d ' ' -f 4)" 400 500
	assert_equal "$(jq -c '[.state, .events[].event]' out.csv.json)" '["incomplete","unplug"]'
	udevadm settle
	assert_range 0.3125 in_voltage1_scale
}

test_a_locked_port_that_sees_a_plug_and_a_foreign_range_end_a_channel() {
	rig 1
	start_recording --rate 100 --seconds 20
	teds-sim unplug "$port"
	end_of_recording 1
	assert_contains "$err" unplugged
	plug DS2431 /tmp/100mV.bin
	rm out.csv
	start_recording --rate 100 --seconds 20
	cut -d ' ' -f 1 "$A/in_voltage0_scale_available" >"$A/in_voltage0_scale"
	end_of_recording 1
	assert_contains "$err" "changed the converter's range"
}

# stall: for longer than the kernel's queue of 256 samples lasts.
stall() {
	kill -STOP "$recorder"
	sleep 4
	kill -CONT "$recorder"
}

test_an_overrun_keeps_the_time_true() {
	rig 2
	teds-sim signal "$port" sine 1 0.1
	start_recording --rate 100 --seconds 7
	stall
	end_of_recording 1
	assert_contains "$err" 'overrun at 2.'
	assert_between "$(column 2 out.csv | cut -d ' ' -f 4)" 130 160
	assert_equal "$(wc -l <out.csv)" 701
	# Six whole periods apart, on either side of the gap.
	for row in 5 30; do
		assert_near "$(sed -n "$((row + 600))s/.*,//p" out.csv)" "$(sed -n "${row}s/.*,//p" out.csv)" 0.0001
	done
}

test_an_overrun_without_timestamps_ends_the_recording_before_the_gap() {
	rig 2 --no-timestamp
	teds-sim signal "$port" sine 1 0.1
	start_recording --rate 100 --seconds 7
	stall
	end_of_recording 1
	assert_contains "$err" overrun
	rows=$(wc -l <out.csv)
	assert_between "$rows" 260 330
	assert_near "$(sed -n '$s/.*,//p' out.csv)" "$(sed -n "$((rows - 200))s/.*,//p" out.csv)" 0.0001
}

test_a_damaged_teds_gives_no_numbers_and_no_file() {
	rig 2
	teds-sim unplug "$port"
	damaged_image >damaged.bin
	plug DS2431 damaged.bin
	run tedsctl measure a
	assert_equal "$status $out" '3 '
	run tedsctl record --rate 100 --seconds 1 -o out.wav
	assert_equal "$status $(ls out.wav* 2>/dev/null)" '3 '
}

test_a_plain_user_reads_singly_and_notices_a_switch() {
	rig 1
	teds-sim signal "$port" dc 0.1
	run run-as user tedsctl measure --seconds 0.1 --format json
	assert_near "$(measured mean)" 1 0.002
	assert_contains "$err" 'no permission to lock'
	(sleep 1.5 && echo 1 >"$P/rescan") &
	run run-as user tedsctl measure --seconds 2
	assert_equal "$status $out" '1 '
	assert_contains "$err" 'switched to digital'
}

test_the_manual_runs_on_the_stock_ads1015_driver() {
	add_port --class 2 && first=$port
	assert_equal "$first" mmi0
	plug DS2431 /tmp/100mV.bin
	add_port --class 2
	add_adc --chip ads1015 "$first" "$port"
	teds-sim signal "$first" dc 1.5
	teds-sim signal "$port" dc 1.2
	mkdir -p /etc/teds/sensors
	tedsctl new 31 'Physical Measurand=Pa' MinPhysVal=0 MaxPhysVal=1000 \
		-o /etc/teds/sensors/pressure.ted
	# shellcheck disable=SC2016 # no expansion is meant
	sed -n '/^```ini/,/^```$/{/^```/!p}' /manual/channels.md >/etc/teds/channels.conf
	run_page /manual/channels.md 'language == "sh"'
	assert_near "$(sed -n 's/^spindle *mean *\([0-9.]*\) g.*/\1/p' printed)" 15 0.04
	assert_near "$(sed -n 's/^oil *mean *\([0-9.]*\) Pa.*/\1/p' printed)" 500 1
	assert_equal "$(json_value frames run.wav.json)" 200
}

# The kernel's own virtual terminal draws it, and shows the result in vcs1.
test_a_terminal_gets_a_meter_that_is_drawn_over_itself() {
	rig 2
	teds-sim signal "$port" sine 100 0.1414214
	printf '\033c' >/dev/tty1
	tedsctl measure a >/dev/tty1 &
	sleep 4
	kill $!
	wait $!
	fold -w 80 /dev/vcs1 | grep -a '[^ ]' >screen
	assert_equal "$(wc -l <screen)" 1
	assert_between "$(sed 's/.*RMS *\([0-9.]*\) g.*/\1/' screen | awk '{ printf "%.0f", $1 * 100 }')" 99 101
}

run_tests
