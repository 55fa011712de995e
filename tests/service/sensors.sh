#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl serve on simulated sensors, as a member of the group teds. Waiting is free in a guest, so
# the limits on time are tried here too.

# shellcheck source=tests/guest/support/hotplug.sh
. /tests/guest/support/hotplug.sh
# shellcheck source=tests/service/client.sh
. /tests/service/client.sh
# shellcheck source=tests/manual.sh
. /tests/manual.sh

set_up() {
	port=$(teds-sim add-port --class 1)
}

tear_down() {
	if [ -n "${server:-}" ]; then stop TERM; fi
	clean_up
}

serve_as_operator() {
	udevadm settle
	start run-as operator tedsctl serve --listen 127.0.0.1:0 --allow-write
}

# on_port OPERATION [MEMBERS]
on_port() {
	call "$1" "{\"MMIID\": ${port#mmi}${2:+, $2}}"
}

# property_of CHANNEL NAME [VALUE]: print the arguments that name it.
property_of() {
	echo "{\"XdcrChannelID\": \"$1\", \"PropertyName\": \"$2\"${3:+, \"Property\": $3}}"
}

has_events() {
	[ "$(grep -c '^data: ' "$1")" -ge "$2" ]
}

# assert_events FILE 'MMIID NAME ID CAUSE'...: all that the stream has given.
assert_events() {
	stream=$1
	shift
	eventually has_events "$stream" $#
	assert_equal "$(sed -n 's/^data: //p' "$stream" |
		jq -r '"mmi\(.MMIID) \(.EventName) \(.EventTypeID) \(.Cause)"')" "$(printf '%s\n' "$@")"
}

test_the_manuals_example() {
	accelerometer_image | teds-sim plug "$port" DS2431 -
	run_page /manual/service.md 'text ~ /mmi0/'
	assert_equal "$(grep -c MJ_COMPLETE printed)" 2
}

test_every_stream_hears_what_the_mask_lets_through() {
	accelerometer_image >sensor.bin
	damaged_image >damaged.bin
	serve_as_operator
	follow first
	follow second
	teds-sim plug "$port" DS2431 sensor.bin
	eventually has_events first 1
	call GetXdcrChannelProperty "$(property_of "$port" Sens@Ref)"
	assert_near "$(member Value)" 0.001395018 1e-9
	teds-sim unplug "$port"
	eventually has_events first 2
	call GetMMXdcrListInTransducerInterface "{\"MMIID\": \"$port\"}"
	assert_equal "$(member Active)" false

	on_port SetTransducerInterfaceEventMask '"EventMask": {"HOTSWAP_EVENT": false}'
	assert_answer 200 MJ_COMPLETE
	teds-sim plug "$port" DS2431 damaged.bin
	eventually has_events first 3
	on_port RefreshTransducerInterface
	assert_answer 200 MJ_COMPLETE

	later=$(teds-sim add-port --class 2)
	teds-sim plug "$later" DS2431 sensor.bin
	assert_events first "$port HOTSWAP_EVENT 1 plug" "$port HOTSWAP_EVENT 1 unplug" \
		"$port ERROR_EVENT 8 error" "$port REFRESH_EVENT 2 refresh" "$later HOTSWAP_EVENT 1 plug"
	eventually has_events second 5
	assert_equal "$(grep ^data second)" "$(grep ^data first)"
}

test_a_locked_port_is_busy_and_is_never_switched() {
	make_teds sensor DS2431 MeasID=5
	teds-sim plug "$port" DS2431 sensor.bin
	serve_as_operator
	on_port LockTransducerInterfaceMode
	assert_answer 200 MJ_COMPLETE
	assert_equal "$(cat "$MMI/$port/locked")" 1
	teds-sim clear-stats "$port"
	on_port ResetTransducerInterface
	assert_answer 200 MJ_BUSY locked
	call SetXdcrChannelProperty "$(property_of "$port" MeasID 6)"
	assert_answer 200 MJ_BUSY locked
	call GetXdcrChannelProperty "$(property_of "$port" MeasID)"
	assert_equal "$(member Value) $(sim_stat "$port" switches)" '5 0'
	on_port UnLockTransducerInterfaceMode
	assert_equal "$(cat "$MMI/$port/locked")" 0
}

test_a_triaxial_sensor_on_three_ports_is_one_vector() {
	for axis in z:30 x:10 y:20; do
		make_teds axis DS2431 "Direction=${axis%:*}" "MeasID=${axis#*:}"
		teds-sim plug "$(teds-sim add-port --class 1)" DS2431 axis.bin
	done
	serve_as_operator
	call GetPublicXdcrList
	assert_equal "$(jq -c '[.PublicXdcrList[] | .Type, .Dimension]' reply)" '["VECTOR",3]'
	call ReadParameter "{\"PublicXdcrID\": $(member PublicXdcrID), \"ParameterName\": \"MeasID\"}"
	assert_contains "$(tr -d ' ' <reply)" '[10,20,30]'
}

test_a_write_reaches_the_chip_and_its_backup_restores() {
	make_teds wanted DS2431 MeasID=77
	make_teds sensor DS2431
	urn=$(teds-sim plug "$port" DS2431 sensor.bin)
	serve_as_operator
	call SetXdcrChannelProperty "$(property_of "$port" MeasID 77)"
	assert_answer 200 MJ_COMPLETE
	teds-sim dump "$port" "$urn" | cmp -n 128 - wanted.bin
	tedsctl restore "$port"
	teds-sim dump "$port" "$urn" | cmp -n 128 - sensor.bin
}

is_copying() {
	[ "$(sim_stat "$port" copies)" -gt 0 ]
}

# Sets $client, whose answer goes to the file written. Behind a bridge, this takes seconds.
start_slow_write() {
	port=$(teds-sim add-port --class 1 --bridge ds2482)
	make_teds wanted DS2433 "user_text=$(text 300 new)"
	make_teds sensor DS2433 "user_text=$(text 300 old)"
	urn=$(teds-sim plug "$port" DS2433 sensor.bin)
	serve_as_operator
	in_background written /api/v1/operations/SetXdcrChannelProperty \
		-d "$(property_of "$port" user_text "\"$(text 300 new)\"")"
	client=$!
	eventually is_copying
}

is_analog() {
	[ "$(cat "$MMI/$port/mode") $(cat "$MMI/$port/lease_ms")" = 'analog 0' ]
}

assert_written_whole() {
	teds-sim dump "$port" "$urn" | cmp -n 512 - wanted.bin
	is_analog || fail "the line was kept"
}

test_a_slow_write_holds_up_no_other_port_and_ends_before_the_server() {
	other=$port
	accelerometer_image | teds-sim plug "$other" DS2431 -
	start_slow_write
	call SetXdcrChannelProperty "$(property_of "$other" MeasID 9)"
	assert_answer 200 MJ_COMPLETE
	on_port RefreshTransducerInterface
	assert_answer 200 MJ_BUSY
	assert_equal "$(cat written)" ''
	stop TERM
	wait $client
	assert_contains "$(cat written)" MJ_COMPLETE
	assert_written_whole
	assert_equal "$(tedsctl get "$other" MeasID)" 9
}

test_a_client_killed_during_a_write_leaves_it_whole_and_no_lease() {
	start_slow_write
	kill -KILL $client
	assert_equal "$(cat written)" ''
	eventually is_analog
	assert_written_whole
	call GetXdcrChannelProperty "$(property_of "$port" user_text)"
	assert_answer 200 MJ_COMPLETE newnewnew
}

# The guest has no network, so every address is still its own loopback.
test_off_loopback_tls_vouches_for_the_name() {
	run_page /manual/service.md 'text ~ /openssl/ && sub(/tedsctl serve.*/, "", text)'
	serve --listen 0.0.0.0:0 --certificate box.pem --key box.key
	base=https://box:${base##*:}
	set -- --cacert box.pem --connect-to ::127.0.0.1:
	call GetTBlockVersion '' "$@" -H "Origin: $base"
	assert_answer 200 MJ_COMPLETE
	call GetTBlockVersion '' "$@" -H 'Origin: https://other.example'
	assert_answer 403 MJ_SERVICE_UNAVAILABLE Origin
}

# stall NAME: send standard input to the server; NAME gets the milliseconds until that hangs up.
stall() {
	began=$(uptime_ms)
	nc 127.0.0.1 "${base##*:}" >/dev/null || :
	echo $(($(uptime_ms) - began)) >"$1"
}

drip() {
	printf '%b' "$1"
	for _ in $(seq 30); do printf x && sleep 1; done
}

test_a_client_that_idles_or_drips_is_dropped_and_a_stream_is_kept() {
	serve
	follow events
	head="POST /api/v1/operations/GetTBlockVersion HTTP/1.1\r\nHost: localhost\r\n"
	head="${head}Authorization: Bearer $token\r\n"
	sleep 30 | stall silent &
	{ printf '%b' "$head\r\n" && sleep 30; } | stall answered &
	drip "${head}Slow: " | stall header &
	drip "${head}Content-Length: 100\r\n\r\n" | stall body &
	sleep 45
	for way in silent answered header body; do assert_between "$(cat $way)" 9900 11500; done
	assert_between "$(grep -c '^: ' events)" 4 6
	accelerometer_image | teds-sim plug "$port" DS2431 -
	assert_events events "$port HOTSWAP_EVENT 1 plug"
}

run_tests
