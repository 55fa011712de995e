# SPDX-License-Identifier: MIT
# shellcheck shell=sh disable=SC2034 # the variables are for the tests
# For the tests that use the driver through plain sysfs.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

EBADMSG='Bad message'
EBUSY='Device or resource busy'
ECOMM='Communication error on send'
EEXIST='File exists'
EINVAL='Invalid argument'
EIO='Input/output error'
EMSGSIZE='Message too long'
ENODATA='No data available'
ENODEV='No such device'
EROFS='Read-only file system'

tear_down() {
	remove_ports
}

# add_port OPTION...: sets $port, and $P to its directory.
add_port() {
	port=$(teds-sim add-port "$@")
	P=$MMI/$port
}

# A Class 2 port that never polls, so that only the test uses the wire.
# shellcheck disable=SC2120 # the options are optional
add_quiet_port() {
	add_port --class 2 --property poll-interval-ms=0 "$@"
}

# plug CHIP [IMAGE]: sets $urn, and $N to the node's directory.
plug() {
	urn=$(teds-sim plug "$port" "$@")
	N=$MMI/$port:$urn
}

# plug_and_scan CHIP [IMAGE]: for a port that cannot notice.
plug_and_scan() {
	plug "$@"
	echo 1 >"$P/rescan"
}

# plug_pattern CHIP SIZE: the contents are also in the file "image".
plug_pattern() {
	pattern "$2" >image
	plug "$1" image
	[ -e "$N" ] || echo 1 >"$P/rescan"
}

# holds FILE TEXT
holds() {
	read -r held <"$1" && [ "$held" = "$2" ]
}

assert_holds() {
	holds "$1" "$2" || fail "$1 holds '$held', expected '$2'"
}

# assert_stat NAME VALUE: of the simulator, for $port.
assert_stat() {
	assert_equal "$1 $(sim_stat "$port" "$1")" "$1 $2"
}

# assert_memory FILE: the chip's true memory.
assert_memory() {
	teds-sim dump "$port" "$urn" | cmp - "$1"
}

# caches FILE: whether the node's cache is that.
caches() {
	cmp -s "$N/cache" "$1" 2>/dev/null
}

# assert_fails MESSAGE COMMAND...
assert_fails() {
	message=$1
	shift
	run "$@"
	[ "$status" -ne 0 ] || fail "$* succeeded"
	assert_contains "$err" "$message"
}

# put TEXT FILE
put() {
	echo "$1" >"$2"
}

# put_bytes SOURCE FILE [OFFSET]: in one system call.
put_bytes() {
	dd if="$1" of="$2" bs=4096 seek="${3:-0}" oflag=seek_bytes conv=notrunc status=none
}

# get_pages FILE FIRST COUNT: in one system call.
get_pages() {
	dd if="$1" bs=$(($3 * 32)) skip=$(($2 * 32)) iflag=skip_bytes count=1 status=none
}

# raw STEP...: run a transaction, given in hex, with the node $N, and print the reply in hex.
raw() {
	unhex "$(cat "$N/rom")" "$@" >request
	{ dd if=request bs=8192 status=none >&3 && hex - <&3; } 3<>"/dev/$port"
}
