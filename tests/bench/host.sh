#!/bin/sh
# SPDX-License-Identifier: MIT
# The speed of decoding, and the size of the small build.
set -eu
# shellcheck source=tests/bench/support.sh
. "$TOP/tests/bench/support.sh"

small=$BUILD/small/tedsctl

measure_decoding() {
	tedsctl new 25 manufacturer_id=17 model=1234 serial=56789 Sens@Ref=100mV/g TF_HP_S=0.3 \
		Direction=z Weight=5 Reffreq=100 RefTemp=23 CalDate=2024-02-29 CalInitials=ABC \
		CalPeriod=365 MeasID=1 --format stream -o sensor.bin 2>/dev/null
	"$BUILD/tests/bench/decode-rate" sensor.bin >rates
	read -r rate baseline <rates
	row 'Template 25 a second; a fixed layout' "$rate" "$baseline" 'ratio >= 0.25'

	compare 500 "$BUILD/tedsctl" decode sensor.bin vs "$(command -v cat)" sensor.bin
	time_row 'tedsctl decode, us; cat' 'ratio <= 2'
	compare 500 "$small" decode sensor.bin vs "$(command -v cat)" sensor.bin
	time_row 'The same in the small build' 'ratio <= 2'
}

measure_small_build() {
	echo '#include <math.h>
		int main(int argc, char **argv) { return pow(argc, 0.3) < 0; }' |
		cc -O2 -s -x c -o trivial - -lm
	strip -o tedsctl "$small"
	strip -o libteds.so "$BUILD/small/libteds.so"
	for file in tedsctl libteds.so; do
		row "Small $file, stripped, KiB; a trivial program" $(($(wc -c <$file) / 1024)) \
			$(($(wc -c <trivial) / 1024)) 'figure <= 250'
	done
	compare 21 ./tedsctl decode sensor.bin vs ./trivial
	memory_row 'Small tedsctl decode, resident KiB; the same' 'figure <= 3072'
}

measure_decoding
measure_small_build
