#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl serve with 64 sensors. The guest's clock counts instructions, so the host's load is no matter.
set -e

# shellcheck source=tests/guest/support/hotplug.sh
. /tests/guest/support/hotplug.sh
# shellcheck source=tests/service/client.sh
. /tests/service/client.sh
# shellcheck source=tests/bench/support.sh
. /tests/bench/support.sh

PORTS=64
CLIENTS=50

# requests COUNT OPERATION...: print curl's orders for so many, over the operations and ports in turn.
requests() {
	count=$1
	shift
	awk -v count="$count" -v names="$*" -v base="$base" -v token="$token" -v ports=$PORTS 'BEGIN {
		given["GetXdcrChannelProperty"] = "{\"XdcrChannelID\":\"mmi%d\",\"PropertyName\":\"Sens@Ref\"}"
		given["ReadParameter"] = "{\"PublicXdcrID\":\"mmi%d\",\"ParameterName\":\"Sens@Ref\"}"
		given["GetTransducerInterfaceStatus"] = "{\"MMIID\":%d}"
		given["GetTBlockVersion"] = "{}"
		for (kinds = split(names, name); i < count; i++) {
			operation = name[int(i / ports) % kinds + 1]
			if (i) print "next"
			print "url " base "/api/v1/operations/" operation
			print "oauth2-bearer " token
			printf "data " given[operation] "\n", i % ports
			print "write-out \"took %{time_total}\\n\""
		}
	}'
}

completed() {
	grep -c '"code": *"MJ_COMPLETE"' answers
}

resident_kib() {
	awk '/^VmRSS/ { print $2 }' "/proc/$server/status"
}

# Of all the server's threads, past and present.
server_ticks() {
	awk '{ print $14 + $15 }' "/proc/$server/stat"
}

# time_of OPERATION: from one client. Sets $wait, the median, and $work, the server's share, in µs.
time_of() {
	requests 2000 "$1" >orders
	ticks=$(server_ticks)
	curl --config orders >answers
	work=$((($(server_ticks) - ticks) * 10000 / 2000))
	assert_equal "$(completed)" 2000
	wait=$(sed -n 's/^took //p' answers | sort | awk 'NR == 1000 { print $1 * 1e6 }')
}

udevadm control --exit
for serial in $(seq $PORTS); do
	make_teds sensor DS2431 "serial=$serial"
	teds-sim plug "$(teds-sim add-port --class 1)" DS2431 sensor.bin >/dev/null
done
start tedsctl serve --listen 127.0.0.1:0
follow events

requests 1000 GetXdcrChannelProperty ReadParameter GetTransducerInterfaceStatus GetTBlockVersion >orders
good=0
for round in $(seq 10); do
	curl --parallel --parallel-immediate --parallel-max $CLIENTS --no-progress-meter \
		--config orders >answers
	good=$((good + $(completed)))
	[ "$round" -gt 1 ] || first=$(resident_kib)
done
row "Answers complete, $CLIENTS clients, $PORTS ports; requests" $good 10000 'ratio == 1'
row "Resident KiB after 10,000 requests; after 1,000" "$(resident_kib)" "$first" 'ratio <= 1.1'

time_of GetTBlockVersion
constant_wait=$wait constant_work=$work
time_of GetXdcrChannelProperty
row "A cached property, us; GetTBlockVersion" "$wait" "$constant_wait" 'ratio <= 3'
row "The same, in the server's CPU time" $work $constant_work 'ratio <= 3'
stop TERM
