#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl batch into a folder. Chips are in tests/guest/batch.sh.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

set_up() {
	tedsctl new 25 manufacturer_id=17 model=352 Sens@Ref=100mV/g user_text=base -o base.json
}

# batch LINE...
batch() {
	printf '%s\n' "$@" >table.csv
	run tedsctl batch base.json table.csv --out-dir made
}

test_each_row_becomes_a_file() {
	batch 'Lot 7, March' 'Serial number;Sens@Ref [mV/g];Axis;CalDate;user_text;# Note' \
		'0101;101,250;z;1.3.2026;"a;b";first' '' '102;9,8 mV/(m/s²);x;2026-03-02;;'
	assert_status 0
	assert_equal "$(echo made/*)" 'made/101.ted made/102.ted'
	assert_near "$(tedsctl get made/101.ted Sens@Ref --unit mV/g)" 101.25 0.016
	assert_near "$(tedsctl get made/102.ted Sens@Ref)" 0.0098 0.0000015
	assert_equal "$(for tag in model serial Axis CalDate user_text; do
		tedsctl get made/101.ted $tag && tedsctl get made/102.ted $tag
	done | xargs)" '352 352 101 102 z x 2026-03-01 2026-03-02 a;b base'
}

test_a_unit_may_stand_in_any_usual_place() {
	for heading in 'SENS@REF (MV/g)' 'Sensitivity / mV/g' 'sens@ref in mV/g' "$(printf 'Sens@Ref\n,mV/g')"; do
		batch "serial,$heading" 1,50.5
		assert_near "$(tedsctl get made/1.ted Sens@Ref --unit mV/g)" 50.5 0.008
		rm -r made
	done
	batch serial,Sens@Ref 1,101 2,
	assert_contains "$err" 'line 2: the sensitivity is 990'
	assert_contains "$err" 'line 3, column 2: the cell is empty'
}

test_all_faults_are_named_before_anything_is_written() {
	batch serial,MeasID 5,1
	cp made/5.ted old.ted
	batch 'serial,Sens@Ref [mV/g],CalDate' 1,100,2026-01-01 2,1e9,soon ,100, 0x1,100, 5,99, \
		6,100,5,2026-01-01 16777216,100,
	assert_status 1
	for fault in 'line 3, column 2: Sens@Ref' 'line 3, column 3: CalDate' \
		'line 4, column 1: the serial is missing' 'line 5, column 1: serial 1 is a duplicate of line 2' \
		'line 6: made/5.ted exists, and differs' 'line 7, column 4' 'line 8, column 1: serial'; do
		assert_contains "$err" "$fault"
	done
	assert_equal "$(echo made/*)" made/5.ted

	batch serial,MeasID 4,1 5,2
	assert_status 1
	assert_equal "$(echo made/*)" made/5.ted
	batch serial,MeasID 4,1 5,1
	assert_status 0
	cmp made/5.ted old.ted
	[ -s made/4.ted ]
}

test_faulty_headings_are_named() {
	batch 'serial,Sens@Rev,MeasID,Location ID' 1,2,3,4
	assert_status 1
	assert_contains "$err" 'line 1, column 2'
	assert_contains "$err" 'the nearest is Sens@Ref'
	assert_contains "$err" 'line 1, column 4: column 3 sets'
	batch MeasID 1
	assert_contains "$err" 'no column is headed "serial"'
	batch serial
	assert_contains "$err" 'no rows'
	[ ! -e made ]
}

test_every_row_must_fit_the_chip() {
	printf 'serial,user_text\n1,a\n2,%s\n' 'more text than a DS2430A has room for' >table.csv
	run tedsctl batch base.json table.csv --out-dir made --chip DS2430A
	assert_status 1
	assert_contains "$err" 'line 3: the TEDS is too big'
	tedsctl batch base.json table.csv --out-dir made --chip DS2431 --dry-run
	[ ! -e made ]
}

test_a_table_past_the_limit_is_refused() {
	{ echo serial && seq 20000; } >table.csv
	run tedsctl batch base.json table.csv --out-dir made
	assert_status 1
	assert_contains "$err" 'limit of 20000'
}

run_tests
