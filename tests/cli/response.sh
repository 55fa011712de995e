#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl response.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

# The lowest codes, which are exact: a high pass at 0.005 Hz, and a reference at 0.35 Hz.
set_up() {
	tedsctl new 25 serial=77 TF_HP_S=0.005 Reffreq=0.35 -o sensor.ted
}

cell() {
	echo "$out" | sed -n "$1p" | cut -d, -f"$2"
}

test_csv_has_magnitude_and_phase() {
	run tedsctl response sensor.ted --format csv --from 0.005 --to 0.5 --points 3
	assert_equal "$(cell 1 1-)" frequency_hz,magnitude,magnitude_db,phase_deg
	assert_near "$(cell 2 3)" -3.0103 0.0001
	assert_near "$(cell 2 4)" 45 0.000001
	assert_near "$(cell 3 1)" 0.05 1e-12
	assert_near "$(cell 3 2)" 0.995037 0.000001
	run tedsctl response sensor.ted --at 0.35 --relative
	assert_near "$(cell 2 2)" 1 1e-9
}

test_a_table_gives_its_own_rows_and_no_phase() {
	tedsctl new 25 42 TF_Table=1 'TF_Table[0].TF_Table_Freq=1' 'TF_Table[0].TF_Table_Ampl=-50' -o table.ted
	run tedsctl response table.ted --format csv
	assert_equal "$(cell '2,$' 1,2,4)" 1,0.5,
}

test_the_plot_fits_a_terminal() {
	run tedsctl response sensor.ted
	assert_status 0
	assert_contains "$out" 'Magnitude (dB)'
	assert_contains "$out" 'Phase (degrees)'
	# The high pass ends up level at 0 dB.
	echo "$out" | grep -q '^ *0 |.*\*\{20\}$' || fail "no pass band in: $out"
	assert_equal "$(echo "$out" | awk 'length > 80')" ''
}

test_the_name_of_the_output_chooses_svg() {
	tedsctl response sensor.ted -o plot.svg
	assert_contains "$(head -n 1 plot.svg)" '<svg xmlns="http://www.w3.org/2000/svg"'
	assert_contains "$(cat plot.svg)" 'serial 77'
	assert_lacks "$(cat plot.svg)" nan
}

test_a_failure_leaves_the_output_alone() {
	tedsctl new 36 -o couple.ted
	echo earlier >plot.svg
	run tedsctl response couple.ted -o plot.svg
	assert_status 1
	assert_contains "$err" 'no frequency response'
	run tedsctl response sensor.ted --from 10 --to 1 -o plot.svg
	assert_status 2
	assert_equal "$(cat plot.svg)" earlier
}

run_tests
