# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# For guests that have owfs. Its server and clients talk over the guest's own loopback.

start_owserver() {
	owserver --w1 --foreground -p 127.0.0.1:4304 >/dev/null 2>&1 &
	wait_until owfs_has_a_master
}

owfs_has_a_master() {
	owdir / 2>/dev/null | grep -q bus.1
}

stop_owserver() {
	killall -q -KILL owserver || true
}

# owfs_name: of $urn, whose serial number it spells from the lowest byte.
owfs_name() {
	# shellcheck disable=SC2154 # the caller's
	echo "$urn" | tr a-f A-F | sed -E 's/(..)-(..)(..)(..)(..)(..)(..)/\1.\7\6\5\4\3\2/'
}
