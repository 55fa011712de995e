#!/bin/sh
# SPDX-License-Identifier: MIT
# The speed of decoding, how its cost grows, and the size of the small build.
set -eu

# In this locale cat loads nothing, which makes it the hardest baseline.
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
full=$BUILD/tedsctl small=$BUILD/small/tedsctl

# cost RUNS COMMAND...: sets $time in microseconds and $memory in KiB.
cost() {
	"$BUILD/tests/bench/cost" "$@" >cost
	read -r time memory <cost
}

# row WHAT FIGURE BASELINE TARGET: TARGET is an awk condition on "figure" or "ratio".
row() {
	awk -v what="$1" -v figure="$2" -v baseline="$3" -v target="$4" "BEGIN {
		ratio = figure / baseline
		printf \"%-52s %9d %9d %6.2f  %s%s\\n\", what, figure, baseline, ratio, target,
			($4) ? \"\" : \"  MISSED\"
	}"
}

measure_decoding() {
	tedsctl new 25 manufacturer_id=17 model=1234 serial=56789 Sens@Ref=100mV/g TF_HP_S=0.3 \
		Direction=z Weight=5 Reffreq=100 RefTemp=23 CalDate=2024-02-29 CalInitials=ABC \
		CalPeriod=365 MeasID=1 --format stream -o sensor.bin 2>/dev/null
	"$BUILD/tests/bench/decode-rate" sensor.bin >rates
	read -r rate baseline <rates
	row 'Template 25 a second; a fixed layout' "$rate" "$baseline" 'figure >= 500000'

	cost 500 "$(command -v cat)" sensor.bin
	baseline=$time
	cost 500 "$full" decode sensor.bin
	row 'tedsctl decode, us; cat' "$time" "$baseline" 'ratio <= 5'
	cost 500 "$small" decode sensor.bin
	row 'The same in the small build' "$time" "$baseline" 'ratio <= 5'
}

# make_inputs DIRECTORY ROWS
make_inputs() (
	mkdir "$1" && cd "$1"
	{
		echo 'Template 17, 4, 4, "Long" TDL_Version_Number 2'
		seq -f '%%MDEF_p%.0f, "P", CAL, 12, ConRes, 0, 0.5, "0.0", ""' "$2"
		echo EndTemplate
	} >tdl
	tedsctl template seal tdl
	tedsctl new 17/3 manufacturer_id=17 MDEF_rows="$2" --templates ../templates -o json
	tedsctl decode json --templates ../templates --format xml -o xml
	tedsctl encode json --templates ../templates --format stream -o stream
	tedsctl encode json --templates ../templates --format pages --hex -o hex
) >/dev/null

# tenfold WHAT FILE COMMAND...
tenfold() {
	what=$1 file=$2
	shift 2
	cost 9 "$full" "$@" "once/$file"
	time_once=$time memory_once=$memory
	cost 5 "$full" "$@" "tenfold/$file"
	row "Ten times the $what, us; once" "$time" "$time_once" 'ratio <= 12'
	row "Ten times the $what, KiB; once" "$memory" "$memory_once" 'ratio <= 12'
}

measure_growth() {
	mkdir templates
	cat >templates/table.tdl <<-'END'
		Template 17, 4, 3, "Table" TDL_Version_Number 2
		StructArray MDEF_rows, "Rows", CAL, 20
		%MDEF_level, "Level", CAL, 12, ConRes, 0, 0.5, "0.0", ""
		EndStructArray
		EndTemplate
	END
	tedsctl template seal templates/table.tdl >/dev/null
	make_inputs once 6000
	make_inputs tenfold 60000
	for form in stream hex json xml; do tenfold "$form" "$form" decode --templates templates; done
	tenfold TDL tdl template check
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
	cost 21 ./trivial
	baseline=$memory
	cost 21 ./tedsctl decode sensor.bin
	row 'Small tedsctl decode, resident KiB; the same' "$memory" "$baseline" 'figure <= 3072'
}

printf '%-52s %9s %9s %6s  %s\n' 'Figure; baseline' figure baseline ratio target
measure_decoding
measure_growth
measure_small_build
