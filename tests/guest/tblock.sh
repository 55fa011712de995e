#!/bin/sh
# SPDX-License-Identifier: MIT
# What only the driver shows of the Transducer Block: switches, the tunnel and the self-test.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

set_up() {
	port=$(teds-sim add-port --class 1)
	mmiid="\"MMIID\": \"$port\""
}

tear_down() {
	remove_ports
}

plug_accelerometer() {
	accelerometer_image >image.bin
	memory=$(teds-sim plug "$port" DS2431 image.bin --serial 1)
	echo 1 >"$MMI/$port/rescan"
}

test_a_switch_is_set_and_a_refresh_restores_its_default() {
	switch=$(teds-sim plug "$port" DS2406 --serial 1)
	memory=$(teds-sim plug "$port" DS2431 /dev/null --serial 1)
	tedsctl new 25 serial=1 extended_functionality=programmable DefaultFR=1 Passive=1 \
		'Sens@Ref[01]=10mV/g' 'Sens@Ref[10]=100mV/g' -o sensor.json 2>/dev/null
	tedsctl write "$memory,$switch" sensor.json >/dev/null
	name='"PublicXdcrID": 1, "ParameterName"'
	run block-invoke WriteAndUpdateParameter "{$name: \"Sens\", \"Parameter\": \"100 mV/g\"}" \
		ReadParameter "{$name: \"Sens@Ref\"}"
	assert_contains "$out" '"Value": 0.01019'
	assert_equal "$(teds-sim show "$port" "$switch" | value_of latches)" 1
	run block-invoke RefreshTransducerInterface "{$mmiid}" UpdateAndReadParameter "{$name: \"Sens\"}"
	assert_contains "$out" '"Value": "01"'
	assert_equal "$(teds-sim show "$port" "$switch" | value_of latches)" 2
	assert_equal "$(cat "$MMI/$port/mode")" analog
}

test_the_tunnel_reads_and_a_failure_is_an_event() {
	plug_accelerometer
	request="{$mmiid, \"BufferIn\": \"$(cat "$MMI/$port:$memory/rom") 010000 030300f00000 040400\"}"
	assert_contains "$(block-invoke TunnelProtocol "$request")" \
		'"BufferOut": "7c11800a", "CommandResult": 1'
	teds-sim unplug "$port" "$memory"
	run block-invoke TunnelProtocol "$request"
	assert_contains "$out" '"CommandResult": 0'
	assert_contains "$out" '"EventTypeID": 5'
	assert_equal "$(cat "$MMI/$port/mode")" analog
}

test_the_self_test_finds_a_short() {
	plug_accelerometer
	assert_contains "$(block-invoke SelfTestTransducerInterface "{$mmiid}")" '"SelfTestResult": 1'
	teds-sim fault "$port" short
	run block-invoke SelfTestTransducerInterface "{$mmiid}"
	assert_contains "$out" '"SelfTestResult": 0'
	assert_contains "$out" '"EventTypeID": 4'
}

test_a_missing_node_is_event_7() {
	switch=$(teds-sim plug "$port" DS2406 --serial 1)
	memory=$(teds-sim plug "$port" DS2431 /dev/null --serial 1)
	tedsctl new 25 serial=1 -o sensor.json 2>/dev/null
	tedsctl write "$memory,$switch" sensor.json >/dev/null
	teds-sim unplug "$port" "$switch"
	run block-invoke RefreshTransducerInterface "{$mmiid}" GetPropertyList '{"XdcrChannelID": 1}'
	assert_contains "$out" MJ_COMMUNICATION_ERROR
	assert_contains "$out" '"EventTypeID": 7'
}

run_tests
