#!/bin/sh
# SPDX-License-Identifier: MIT
# The peak memory of one "tedsctl scale" after a short stream, and after one 100 times as long.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
tedsctl new 36 TCType=K -o couple.ted
mkfifo samples

peak_kib() {
	awk '/^VmHWM/ { print $2 }' "/proc/$1/status"
}

# measure NAME LINE OPTION...: the stream is LINE over and over.
measure() {
	name=$1 line=$2
	shift 2
	tedsctl scale couple.ted --cj 20 "$@" <samples >/dev/null &
	exec 3>samples
	yes "$line" | head -n 50000 >&3
	short=$(peak_kib $!)
	yes "$line" | head -n 4950000 >&3
	long=$(peak_kib $!)
	exec 3>&-
	wait $!
	printf '%-28s %5d KiB after 50000 rows, %5d KiB after 5000000\n' "memory, $name" "$short" "$long"
	[ "$long" -le $((short + 64)) ] || { echo "MISSED: the memory grows" >&2 && exit 1; }
}

measure text 0.004096
measure CSV '1;"0,004096";µV' --column 2
measure float32 aaa --format float32
