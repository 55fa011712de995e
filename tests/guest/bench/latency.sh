# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# What a port adds to a real-time thread's worst wake-up. Run by "make bench-latency".
set -e

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh

TARGET_US=80

# worst SECONDS: in microseconds. The period shares no factor with a slot or a poll.
worst() {
	cyclictest -q -m -p 80 -i 211 -D "$1" 2>/dev/null | sed -n 's/.*Max: *//p'
}

# compare NAME SECONDS
compare() {
	teds-sim clear-stats "$port"
	late=$(worst "$2")
	printf '%-28s %4d us late, %4d with no port: adds %3d (<= %d) %s; %d resets, %d slots, %d bad\n' \
		"$1" "$late" "$alone" $((late - alone)) $TARGET_US \
		"$([ $((late - alone)) -le $TARGET_US ] && echo ok || echo MISSED)" \
		"$(sim_stat "$port" resets)" "$(sim_stat "$port" slots)" "$(sim_stat "$port" bad_slots)"
}

while_reading() {
	rm -f stop
	while [ ! -e stop ]; do cmp "$N/eeprom" image; done &
	compare "$1" 2
	touch stop
	wait $!
}

uname -rv
mkdir -p /dev/shm
udevadm control --exit
alone=$(worst 10)

add_port --class 2 --two-pins
plug_pattern DS2431 128
compare 'idle' 10
while_reading 'reading'

# So many resets that the thread's wake-up falls on the worst moment of one.
echo 1 >"$P/poll_ms"
compare 'polled without pause' 10
teds-sim fault "$port" rise 8500
compare 'the same, 8.5 us of rise' 10
teds-sim unplug "$port"
compare 'the same, empty' 10
