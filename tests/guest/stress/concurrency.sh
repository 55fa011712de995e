# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Everything at once, for the kernel with KASAN and lockdep: "make check-debug-kernel".
# Workers read, write and switch without pause, while each round plugs, breaks and unloads under
# them. So much of what they try fails. What counts is that the kernel stays silent, that no read
# returns wrong bytes, and that every kind of operation also succeeded.
# A process is dear on that kernel, so the workers use only what is built into the shell.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh
# shellcheck source=tests/guest/support/owfs.sh
. /tests/guest/support/owfs.sh

ROUNDS=${1:-3}
WORKERS='read_memory read_files write_memory talk_raw switch_mode read_through_w1 hold_port'

# pick WORD...: sets $picked.
pick() {
	seed=$(((seed * 1103515245 + 12345) % 2147483648))
	shift $((seed / 65536 % $#))
	picked=$1
}

# Every chip's memory starts with the line "ok", which every write repeats.
read_memory() {
	pick "$MMI"/mmi*:*/eeprom
	read -r line <"$picked" || return
	[ "$line" = ok ] || echo "$picked: $line" >>wrong
}

write_memory() {
	pick "$MMI"/mmi*:*/eeprom
	[ -f "$picked" ] && printf 'ok\n%s' "$seed" >"$picked"
}

read_files() {
	pick "$MMI"/mmi*/protection "$MMI"/mmi*/cache "$MMI"/mmi*/latches "$MMI"/mmi*/status \
		"$MMI"/mmi*/app_locked "$MMI"/mmi*/lease_ms "$MMI"/mmi*/input
	read -r line <"$picked"
}

read_through_w1() {
	pick /sys/bus/w1/devices/2d-*/eeprom
	read -r line <"$picked"
}

# To the DS2431 with serial number 5ca657: select, send F0 00 00, read 8 bytes.
talk_raw() {
	pick "$MMI"/mmi*:2d-0000005ca657
	picked=${picked##*/}
	[ -c "/dev/${picked%:*}" ] &&
		printf '\055\127\246\134\0\0\0\031\1\0\0\3\3\0\360\0\0\4\10\0' >"/dev/${picked%:*}"
}

switch_mode() {
	pick "$MMI"/mmi?
	port=$picked
	pick mode=digital mode=digital mode=analog lease_ms=5 lease_ms=300 lease_ms=0 locked=1 \
		locked=0 locked=0 locked=0 rescan=1 poll_ms=0 poll_ms=100 poll_ms=250
	[ -d "$port" ] && echo "${picked#*=}" >"$port/${picked%=*}"
}

hold_port() {
	pick "$MMI"/mmi?
	[ -c /dev/mmi-hold ] && echo "${picked##*/}" >/dev/mmi-hold
}

keep_doing() {
	set +e
	seed=$2
	while [ ! -e stop ]; do
		# shellcheck disable=SC3045 # busybox's read can wait
		if $1; then echo "$1" >>succeeded; else read -r -t 0.05 line <>silence; fi
	done >/dev/null 2>&1
}

sim() {
	teds-sim "$@" || fail "teds-sim $* failed"
	echo "$1" >>succeeded
}

# It samples until the module is unloaded, and so outlives a port.
start_converter() {
	sim add-adc --io-channels "$@"
	for setting in sampling_frequency=50 scan_elements/in_voltage0_en=1 buffer/enable=1; do
		echo "${setting#*=}" >"/sys/bus/iio/devices/iio:device0/${setting%=*}"
	done
}

plug_and_break() {
	one=$(sim add-port --class 1) two=$(sim add-port --class 2 --overdrive)
	start_converter "$one" "$two"
	sim plug "$two" DS2431 image --serial 5ca657
	pick DS2430A DS2433 DS28EC20 DS28E04 DS2406
	sim plug "$one" "$picked" image
	sim plug "$two" "$picked" image --spare
	for fault in 'cut-after 700' short; do
		pick "$one" "$two"
		# shellcheck disable=SC2086 # a list of words
		sim fault "$picked" $fault
		sim fault "$picked" none
	done
	# The sensor moves to the other port.
	sim fault "$two" swap-after 500
	sim plug "$one" DS2431 image --serial 5ca657
	sim unplug "$two"
	sim plug "$two" DS2433 image
	sim remove-port "$one"
}

# Only on the ports' own masters: on any other, its search would leave the master locked for good.
visit_with_owfs() {
	port=$(sim add-port --class 2)
	urn=$(sim plug "$port" DS2433 image)
	echo 1 >"$MMI/$port/netlink"
	start_owserver
	owdir /uncached/alarm >/dev/null
	owdir /uncached >/dev/null
	if owwrite "/$(owfs_name)/pages/page.1" "$seed"; then echo owwrite >>succeeded; fi
	owread "/uncached/$(owfs_name)/memory" >/dev/null 2>&1 &
	sim remove-port "$port"
	stop_owserver
	wait $! || true
}

add_a_bridge() {
	case $(($1 % 2)) in
	0) port=$(sim add-port --class 1 --bridge ds2482) ;;
	1) port=$(sim add-port --class 2 --bridge ds2490) ;;
	esac
	sim plug "$port" DS2431 image
	sleep 3
	sim remove-port "$port"
}

# Pulses make no sense in real time, but these masters' locking is the same.
add_and_unbind_a_master() {
	case $(($1 % 3)) in
	0) sim add-port --class 2 --channels 2 --property poll-interval-ms=5000 ;;
	1) sim add-port --class 1 --gpio ;;
	2) sim add-port --class 1 --attach ;;
	esac
	for device in /sys/bus/platform/drivers/w1-*gpio/w1-*; do
		echo "${device##*/}" >"${device%/*}/unbind"
		echo "${device##*/}" >"${device%/*}/bind"
	done
}

unload() {
	for module in w1_gpio w1_mmi_attach w1_mmi_gpio w1_mmi_sim w1_mmi; do
		wait_until is_unloaded $module
	done
	echo unload >>succeeded
}

is_unloaded() {
	[ ! -e "/sys/module/$1" ] || rmmod "$1"
}

tear_down() {
	touch stop
	wait
	sort succeeded | uniq -c >/tmp/tally
}

test_everything_at_once_leaves_the_kernel_silent_and_the_data_right() {
	# The hooks of udev would take most of the processor.
	udevadm control --exit
	echo ok >image
	mkfifo silence
	seed=0
	for worker in $WORKERS; do
		keep_doing "$worker" $((seed += 1)) &
		renice -n 5 -p $!
	done
	for round in $(seq "$ROUNDS"); do
		modprobe -a w1_mmi_sim w1_mmi_gpio w1_mmi_attach w1_ds2431
		plug_and_break
		visit_with_owfs
		add_a_bridge "$round"
		add_and_unbind_a_master "$round"
		unload
		echo "round $round is over" >/dev/console
	done

	[ ! -e wrong ] || fail "wrong bytes: $(cat wrong)"
	for worker in $WORKERS owwrite; do grep -qx "$worker" succeeded || fail "no $worker succeeded"; done
	grep -q 'debug_locks: *1' /proc/lockdep_stats || fail "lockdep is off"
}

trap 'cat /tmp/tally' EXIT
run_tests
