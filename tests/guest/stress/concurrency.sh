# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Everything at once, for the kernel with KASAN and lockdep: "make check-debug-kernel".
# Most operations fail, since ports keep vanishing. What counts is that the kernel stays silent,
# that no read returns wrong bytes, and that every kind of operation also succeeded.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

SECONDS_TO_RUN=${1:-120}
CHIPS='DS2431 DS2433 DS2430A DS28EC20 DS28E04 DS2406'

# pick WORD...: sets $picked.
pick() {
	seed=$(((seed * 1103515245 + 12345) % 2147483648))
	shift $((seed / 65536 % $#))
	picked=$1
}

# An open request keeps the simulator loaded. Everything else goes on during an unload.
sim() {
	[ ! -e unloading ] && teds-sim "$@"
}

pick_port() {
	pick "$MMI"/mmi? && port=${picked##*/}
}

pick_node() {
	pick "$MMI"/mmi*:* && node=$picked
}

# The first 16 bytes of a chip are never written, though a torn copy can spoil a bigger row.
read_memory() {
	pick_node
	bytes=$(dd if="$node/eeprom" bs=16 count=1 status=none | hex)
	case $node,$bytes in
	*,) return 1 ;;
	*:2d-*) [ "$bytes" = "$known" ] || echo "$node: $bytes" >>wrong ;;
	esac
}

read_files() {
	pick_node && pick_port
	cat "$node"/[a-z]*e "$node/protection" "$MMI/$port"/[lms]*[edl] /sys/bus/w1/devices/*/eeprom
	cat "$MMI/$port/status"
}

write_memory() {
	pick_node
	printf %08x "$seed" | dd of="$node/eeprom" bs=8 seek=3 conv=notrunc status=none
}

talk_raw() {
	pick_node
	port=${node##*/}
	unhex "$(cat "$node/rom")" 010000 030300f00000 040800 >"request"
	[ -c "/dev/${port%:*}" ] && dd if=request of="/dev/${port%:*}" conv=notrunc status=none
}

switch_mode() {
	pick_port
	pick mode=digital mode=digital mode=analog lease_ms=5 lease_ms=300 lease_ms=0 locked=1 \
		locked=0 locked=0 locked=0 rescan=1
	echo "${picked#*=}" >"$MMI/$port/${picked%=*}"
}

# Few serial numbers, so that a chip often turns up on another port.
plug() {
	pick_port
	# shellcheck disable=SC2086 # a list of words
	pick DS2431 $CHIPS && chip=$picked
	pick 1 2 3
	sim plug "$port" "$chip" image --serial "$picked"
}

disturb() {
	pick_port
	pick "unplug $port" "swap $port" "fault $port cut-after 300" "fault $port short" \
		"fault $port flip 0.001" "fault $port swap-after 500"
	# shellcheck disable=SC2086 # a list of words
	sim $picked && sleep 0.2 && sim fault "$port" none && sleep 1
}

use_tedsctl() {
	pick_port
	tedsctl read "$port"
	tedsctl list
}

replace_port() {
	if [ -e "$MMI/mmi4" ]; then
		pick_port
		sim remove-port "$port"
	fi
	pick '1' '1' '2' '2' '2 --overdrive' '1 --gpio' '2 --channels 2' '1 --attach'
	# shellcheck disable=SC2086 # a list of words
	sim add-port --class $picked && sleep 1
}

rebind() {
	pick /sys/bus/platform/drivers/w1-*/w1-*
	echo "${picked##*/}" >"${picked%/*}/unbind" && echo "${picked##*/}" >"${picked%/*}/bind" && sleep 3
}

unload() {
	sleep $((SECONDS_TO_RUN / 5))
	touch unloading
	rmmod w1_mmi_attach w1_mmi_gpio w1_gpio
	for _ in $(seq 10); do
		if rmmod w1_mmi_sim; then break; fi
		sleep 1
	done
	rmmod w1_mmi
	unloaded=$?
	modprobe -a w1_mmi_sim w1_mmi_gpio w1_mmi_attach
	rm unloading
	return "$unloaded"
}

keep_doing() {
	seed=$2
	while [ ! -e stop ]; do
		if $1; then echo "$1" >>succeeded; else sleep 0.2; fi
	done >/dev/null 2>&1
}

test_everything_at_once_leaves_the_kernel_silent_and_the_data_right() {
	# The hooks of udev would take most of the processor.
	udevadm control --exit
	set +e
	pattern 32 >image
	known=$(hex -N 16 image)
	operations='read_memory read_files write_memory talk_raw switch_mode plug disturb use_tedsctl
		replace_port rebind unload'
	for operation in $operations read_memory write_memory switch_mode; do
		keep_doing "$operation" $((workers += 1)) &
	done
	sleep "$SECONDS_TO_RUN"
	touch stop
	wait

	sort succeeded | uniq -c >/tmp/tally
	[ ! -e wrong ] || fail "wrong bytes: $(cat wrong)"
	for operation in $operations; do grep -qx "$operation" succeeded || fail "no $operation succeeded"; done
	grep -q 'debug_locks: *1' /proc/lockdep_stats || fail "lockdep has switched itself off"
}

trap 'cat /tmp/tally' EXIT
run_tests
