#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl batch and calibrate on chips.

# shellcheck source=tests/guest/support/driver.sh
. /tests/guest/support/driver.sh
# shellcheck source=tests/sensors.sh
. /tests/sensors.sh

udevadm control --exit 2>/dev/null || true
tedsctl new 25 manufacturer_id=61 model=70 Sens@Ref=100mV/g -o /tmp/base.ted

set_up() {
	export TEDS_STATE_DIR="$PWD/state"
	mkdir state
	printf 'serial,Sens@Ref [mV/g]\n11,101\n12,102\n' >lot.csv
	: >said
}

tear_down() {
	# shellcheck disable=SC2086 # a list of numbers
	kill -9 ${started:-} 2>/dev/null || true
	remove_ports
}

# Sets $pid.
start() {
	tedsctl batch /tmp/base.ted lot.csv --port "$port" >>said 2>&1 &
	pid=$! started="${started:-} $!"
}

stop() {
	kill -9 "$pid"
	wait "$pid" 2>/dev/null || true
}

says() {
	(wait_until grep -qF "$1" said) || fail "$(cat said)"
}

# assert_log LINE...: without the times.
assert_log() {
	assert_equal "$(sed 1d lot.log.csv | cut -d , -f 1-3 | xargs)" "$*"
}

# assert_chip SERIAL MILLIVOLTS: by the simulator's own memory.
assert_chip() {
	teds-sim dump "$port" "$urn" >chip.bin
	assert_equal "$(tedsctl get chip.bin serial)" "$1"
	assert_near "$(tedsctl get chip.bin Sens@Ref --unit mV/g)" "$2" 0.016
}

# replace CHIP [IMAGE] [OPTION...]
replace() {
	teds-sim unplug "$port"
	plug "$@"
}

test_blank_chips_get_the_rows_and_others_are_left_alone() {
	add_port --class 1 --no-detect
	start
	says 'Waiting for a blank chip'
	plug DS2431
	first=$urn
	says "serial 11 on $port:$urn"
	assert_chip 11 101

	tedsctl encode /tmp/base.ted --chip DS2431 -o used.bin
	{ filled 96 377 && pattern 32; } >hidden.bin
	for image in used.bin hidden.bin; do
		replace DS2431 $image
		says "$urn is not blank"
		assert_memory $image
	done
	replace DS2431 --urn "$first"
	says "$urn is in the log as serial 11"

	replace DS2433
	wait "$pid"
	assert_chip 12 102
	assert_log "11,$first,written" "12,$urn,written"
	assert_contains "$(tedsctl batch /tmp/base.ted lot.csv --port "$port")" 'Every row is written'
}

test_a_ds2430a_needs_consent_and_room_for_every_row() {
	add_quiet_port
	plug DS2430A
	assert_fails 'add --lock-otp' tedsctl batch /tmp/base.ted lot.csv --port "$port"
	printf 'serial,user_text\n11,\n12,%s\n' "$(text 40 x)" >lot.csv
	assert_fails 'line 3: the TEDS is too big' tedsctl batch /tmp/base.ted lot.csv --port "$port" --lock-otp
	assert_stat copies 0
	[ ! -e lot.log.csv ]
	printf 'serial\n11\n' >lot.csv
	tedsctl batch /tmp/base.ted lot.csv --port "$port" --lock-otp
	assert_chip 11 100
}

has_copied() {
	[ "$(sim_stat "$port" copies)" -gt 0 ]
}

test_a_kill_inside_a_write_keeps_the_serial_for_its_chip() {
	printf 'serial,user_text\n11,%s\n12,\n' "$(text 2000 long)" >lot.csv
	add_quiet_port
	plug DS28EC20
	first=$urn
	start
	wait_until has_copied
	stop
	assert_log "11,$first,unfinished"
	teds-sim dump "$port" "$urn" >half.bin

	replace DS28EC20
	second=$urn
	assert_fails '1 unfinished serial' tedsctl batch /tmp/base.ted lot.csv --port "$port"
	assert_chip 12 100
	replace DS28EC20 half.bin --urn "$first"
	tedsctl batch /tmp/base.ted lot.csv --port "$port"
	assert_chip 11 100
	assert_log "11,$first,written" "12,$second,written"
}

test_a_kill_between_the_write_and_the_log_writes_nothing_again() {
	add_quiet_port
	plug DS2431
	start
	says 'serial 11'
	stop
	# The log is replaced atomically, so this is all that such a kill leaves.
	sed -i s/written/unfinished/ lot.log.csv
	teds-sim clear-stats "$port"
	: >said
	start
	says 'serial 11'
	stop
	assert_stat copies 0
	assert_log "11,$urn,written"

	sed -i s/written/unfinished/ lot.log.csv
	tedsctl set "$port" MeasID=7
	start
	says 'is not blank'
	stop
	echo '12,what' >>lot.log.csv
	assert_fails 'lot.log.csv: line 3' tedsctl batch /tmp/base.ted lot.csv --port "$port"
}

test_a_chip_that_loses_power_is_finished_when_it_is_back() {
	add_quiet_port
	plug DS2431
	teds-sim fault "$port" tear-copy 2
	start
	says 'The write is unfinished'
	assert_log "11,$urn,unfinished"
	wait_until holds "$P/status" empty
	teds-sim fault "$port" none
	says 'serial 11'
	assert_chip 11 101
}

test_runs_at_once_share_the_rows() {
	add_quiet_port
	plug DS2431
	first=$urn other=$port
	add_quiet_port
	plug DS2431
	start
	start
	port=$other start
	for pid in $started; do wait "$pid"; done
	assert_equal "$(grep -c 'Wrote and verified' said)" 2
	assert_equal "$({ tedsctl get "$urn" serial && tedsctl get "$first" serial; } | sort | xargs)" '11 12'
}

test_a_sensor_is_calibrated_by_the_safe_write_within_its_own_chip() {
	tedsctl new 33 Physical_measurand=N MinPhysVal=0 MaxPhysVal=40kN MinElecVal=0 MaxElecVal=2mV/V \
		--chip DS2431 -o cell.bin
	add_quiet_port
	plug_and_scan DS2431 cell.bin
	awk 'BEGIN { print "Force [kN],Output [mV/V]"
		for (f = 0; f <= 40; f += 2) print f "," f / 20 + f * (40 - f) / 20000 }' >points.csv
	assert_fails '18 points would fit' tedsctl calibrate "$port" points.csv --access cal
	sed -i 3,5d points.csv
	assert_fails 'add --access cal' tedsctl calibrate "$port" points.csv
	tedsctl calibrate "$port" points.csv --dry-run
	assert_memory cell.bin

	tedsctl calibrate "$port" points.csv --access cal
	assert_near "$(echo 0.00102 | tedsctl scale "$port" --unit kN)" 20 0.0002
	tedsctl set "$port" 40=absent --access cal
	assert_near "$(echo 0.00102 | tedsctl scale "$port" --unit kN)" 20.4 0.0002
	tedsctl diff state/"$urn"_*1_*.backup cell.bin
}

run_tests
