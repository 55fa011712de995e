# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# For the tests that use a simulated converter.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh

tear_down() {
	remove_adcs
	remove_ports
}

# add_adc ARGUMENT...: sets $adc to its name, $device to IIO's for it, and $A to its directory.
add_adc() {
	adc=$(teds-sim add-adc "$@")
	A=$(dirname "$(grep -lx "$adc" /sys/bus/iio/devices/iio:device*/name)")
	device=${A##*/}
}

# add_trigger HZ: for the converter $A. Debian has the module from Linux 6.12.
add_trigger() {
	modprobe iio-trig-hrtimer
	[ -d /sys/kernel/config/iio ] || mount -t configfs configfs /sys/kernel/config
	mkdir -p /sys/kernel/config/iio/triggers/hrtimer/timer
	echo "$1" >"$(dirname "$(grep -lx timer /sys/bus/iio/devices/trigger*/name)")/sampling_frequency"
	echo timer >"$A/trigger/current_trigger"
}

# start_buffer LENGTH ELEMENT...: the samples can then be read from descriptor 6.
start_buffer() {
	echo "$1" >"$A/buffer/length"
	shift
	for element; do echo 1 >"$A/scan_elements/in_${element}_en"; done
	exec 6<"/dev/$device"
	echo 1 >"$A/buffer/enable"
}

stop_buffer() {
	echo 0 >"$A/buffer/enable"
	exec 6<&-
}

# take SCANS SIZE: print that many from the buffer.
take() {
	dd bs=$(($1 * $2)) count=1 iflag=fullblock status=none <&6
}

# counts CHANNELS: from scans of le:s24/32 on standard input, a line of numbers each.
counts() {
	od -An -v -tu4 -w$((4 * $1)) |
		awk '{ for (i = 1; i <= NF; i++) if ($i >= 8388608) $i -= 16777216; $1 = $1; print }'
}

# sine_error HZ RATE PEAK: how far the numbers on standard input stray from that sine, at the phase
# that fits best. They must be whole periods. Rounding alone gives up to 1.2, half of it through
# the phase. The guest's awk has no sin().
sine_error() {
	jq -s "(8 * (1 | atan) * $1 / $2) as \$step | $3 as \$peak"' |
		to_entries | map(.key *= $step) |
		atan2(map(.value * (.key | cos)) | add; map(.value * (.key | sin)) | add) as $phase |
		map(.value - $peak * (.key + $phase | sin) | fabs) | max'
}
