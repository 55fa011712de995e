#!/bin/sh
# SPDX-License-Identifier: MIT
# Scaling one column of a large CSV file, beside mawk doing the same.
set -eu
# shellcheck source=tests/bench/support.sh
. "$TOP/tests/bench/support.sh"

tedsctl new 25 Sens@Ref=100mV/g Sign=Positive -o sensor.ted
scale=$(tedsctl config sensor.ted --format json | jq .settings.scale.value)
for columns in 2 8; do
	mawk -v columns=$columns 'BEGIN {
		for (row = 0; row < 1000000; row++) {
			printf "%.6f", row / 51200
			for (i = 1; i < columns; i++) printf ",%.6f", 10 * rand() - 5
			print ""
		}
	}' >table.csv
	compare 5 "$BUILD/tedsctl" scale sensor.ted table.csv --column 2 --append \
		vs "$(command -v mawk)" -F , "{ printf \"%s,%.12g\\n\", \$0, \$2 * $scale }" table.csv
	time_row "--append, a million rows of $columns cells, CPU us; mawk" 'ratio <= 0.333'
done
