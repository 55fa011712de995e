# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Time on the wire, in counted guest time, each figure beside its baseline. Run by "make bench-wire".
# Arguments choose among the benchmarks, which are named at the end.
set -e

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

# The shortest that a DS2431 allows
RESET_NS=960000 SLOT_NS=65000
SETTLE_NS=5000000 ANALOG_SETTLE_NS=500000000
NO_POLLING=poll-interval-ms=3600000

verdict() {
	if awk "BEGIN { exit !($1) }"; then echo ok; else echo MISSED; fi
}

# ratio NAME NANOSECONDS BASELINE_NAME BASELINE_NANOSECONDS TARGET
ratio() {
	awk -v name="$1" -v ns="$2" -v base="$3" -v base_ns="$4" -v target="$5" \
		-v verdict="$(verdict "$2 / $4 $5")" 'BEGIN {
		printf "%-40s %9.3f ms  %-26s %9.3f ms  ratio %6.3f  (%s) %s\n",
		       name, ns / 1e6, base, base_ns / 1e6, ns / base_ns, target, verdict
	}'
}

# count NAME NUMBER TARGET
count() {
	printf '%-40s %9s     (%s) %s\n' "$1" "$2" "$3" "$(verdict "$2 $3")"
}

# sensor CHIP IMAGE OPTION...: sets $port and $node, and waits until the guest is quiet.
sensor() {
	chip=$1 image=$2
	shift 2
	port=$(teds-sim add-port --gpio --property $NO_POLLING "$@")
	node=$MMI/$port:$(teds-sim plug "$port" "$chip" "$image")
	rest
}

rest() {
	sleep 1
	udevadm settle
}

# measure COMMAND...: leaves the port's figures for that command in the file "figures".
measure() {
	teds-sim clear-stats "$port"
	"$@"
	teds-sim stats "$port" >figures
}

figure() {
	value_of "$1" <figures
}

read_whole() {
	dd if="$1/eeprom" of=copy bs=128 count=1 status=none
	cmp copy full
}

poke() {
	echo 1 >"$1"
}

scan() {
	poke "$MMI/$port/rescan"
}

read_teds() {
	tedsctl read "$port" >/dev/null
}

full_read() {
	modprobe w1_ds2431
	port=$(teds-sim add-port --w1-gpio)
	slave=/sys/bus/w1/devices/$(teds-sim plug "$port" DS2431 full)
	poke "/sys/bus/w1/devices/$port/w1_master_search"
	wait_until test -e "$slave/eeprom"
	rest
	measure read_whole "$slave"
	stock=$(figure wire_ns)
	teds-sim remove-port "$port"

	sensor DS2431 full --class 2
	measure read_whole "$node"
	standard=$(figure wire_ns)
	ratio 'verified read of a DS2431' "$standard" 'w1-gpio with w1_ds2431' "$stock" '<= 2/3'
	ratio 'verified read of a DS2431' "$standard" "$(figure resets) resets, $(figure slots) slots" \
		$(($(figure resets) * RESET_NS + $(figure slots) * SLOT_NS)) '<= 1.05'

	sensor DS2431 full --class 2 --overdrive
	measure read_whole "$node"
	ratio 'the same in overdrive' "$(figure wire_ns)" 'standard speed' "$standard" '<= 1/4'
	count 'overdrive slots outside their limits' "$(figure bad_slots)" '== 0'
	print_ranges
}

# Sets $digital: how long a Class 1 port goes without its signal, less the settling time.
measure_digital() {
	measure "$@"
	digital=$(($(figure digital_ns) - SETTLE_NS))
}

# compare_chips NAME COMMAND: 1% allows for where the timer ticks fall.
compare_chips() {
	port=$small_port
	measure_digital "$2"
	small=$digital small_slots=$(figure slots)
	port=$big_port
	measure_digital "$2"
	ratio "$1 of a short TEDS, DS28EC20" "$digital" DS2431 "$small" '<= 1.01'
	count '    slots' "$(figure slots)" "<= $small_slots"
}

short_teds() {
	sensor DS28EC20 short --class 1
	big_port=$port
	sensor DS2431 short --class 1
	small_port=$port
	measure_digital poke "$node/check"
	ratio 'Class 1 digital to check a sensor' "$digital" allowed 20000000 '<= 1'
	compare_chips scan scan
	compare_chips 'tedsctl read' read_teds
}

print_ranges() {
	awk '/_min_ns/ { low = $2 } /_max_ns/ && !/interrupts|slot|recovery|reset_high/ {
		sub(/_max_ns/, "", $1)
		printf "    %-36s %9.2f to %.2f us\n", $1, low / 1e3, $2 / 1e3
	} /(slot|recovery|reset_high)_min_ns/ {
		sub(/_min_ns/, "", $1)
		printf "    %-36s %9.2f us or more\n", $1, $2 / 1e3
	}' figures
}

read_and_check() {
	read_whole "$node"
	for _ in $(seq 20); do poke "$node/check"; done
}

under_load() {
	sensor DS2431 full --class 2
	measure read_whole "$node"
	count 'slots outside their limits, idle' "$(figure bad_slots)" '== 0'
	print_ranges

	teds-sim fault "$port" interrupts 1100 200
	measure read_and_check
	count 'with 200 us interrupts every 1.3 ms' "$(figure bad_slots)" '== 0'
	print_ranges
	count "stretched resets noticed, of $(figure resets)" "$(cat "$MMI/$port/stretched_resets")" \
		"== $(figure bad_resets)"

	teds-sim fault "$port" interrupts 10 0
	measure poke "$node/check"
	teds-sim fault "$port" none
	ratio 'interrupts off, at most' "$(figure interrupts_off_max_ns)" allowed 100000 '<= 1'
}

now() {
	awk '/^now at/ { print $3; exit }' /proc/timer_list
}

# time_list SENSORS: with that many in all.
time_list() {
	while [ $((sensors += 1)) -le "$1" ]; do
		teds-sim plug "$(teds-sim add-port --class 1)" DS2431 short >/dev/null
	done
	sensors=$1
	sleep 5
	udevadm settle
	[ "$(tedsctl list | grep -c 1234)" -eq "$1" ] || fail "tedsctl list does not show $1 sensors"
	start=$(now)
	for _ in $(seq 20); do tedsctl list >/dev/null; done
	elapsed=$((($(now) - start) / 20))
}

many_ports() {
	sensors=0
	time_list 1
	one=$elapsed
	time_list 64
	ratio 'tedsctl list with 64 sensors' "$elapsed" 'with one' "$one" '<= 10'
}

# fill PORT...: with sensors that the ports have seen.
fill() {
	for port; do
		[ -e "$MMI/$port:$(teds-sim plug "$port" DS2431 short)" ] || scan
	done
	rest
}

time_refresh() {
	start=$(now)
	tedsctl list --refresh >listed
	elapsed=$(($(now) - start))
	[ "$(grep -c 1234 listed)" -eq "$1" ] || fail "tedsctl list does not show $1 sensors"
}

add_settling_port() {
	teds-sim add-port --class 1 --property analog-settle-us=$((ANALOG_SETTLE_NS / 1000)) "$@"
}

settling_ports() {
	fill "$(add_settling_port)"
	time_refresh 1
	one=$elapsed
	for _ in $(seq 15); do fill "$(add_settling_port)"; done
	time_refresh 16
	ratio 'list --refresh of 16 ports that settle' "$elapsed" 'of one' "$one" '<= 1.5'
}

# The time on the wire is the floor for the resets and slots, which waiting cannot add to.
multiplexer() {
	# shellcheck disable=SC2046 # a list of ports
	set -- $(add_settling_port --channels 64)
	fill "$@"
	teds-sim clear-stats "$port"
	scan
	alone=$(sim_stat "$port" digital_ns)
	for port; do teds-sim clear-stats "$port"; done
	time_refresh 64
	for port; do teds-sim stats "$port"; done >figures
	floor=$(awk -v reset=$RESET_NS -v slot=$SLOT_NS '$1 == "resets" { ns += $2 * reset }
		$1 == "slots" { ns += $2 * slot } END { printf "%.0f", ns }' figures)
	ratio 'the same of 64 behind a multiplexer' "$elapsed" 'the wire and one settling' \
		$((floor + ANALOG_SETTLE_NS)) '<= 1.15'
	ratio '    longest time digital' "$(sed -n 's/^digital_ns //p' figures | sort -n | tail -n 1)" \
		'scanned alone' "$alone" '<= 1.15'
}

# The time in which the processor was not idle, so that interrupts count too.
busy() {
	awk '/^now at/ { now = $3 } /idle_sleeptime/ { printf "%.0f", now - $3; exit }' /proc/timer_list
}

# Sets $used: the processor's time in 2 s, which is one round of eight polls.
time_polls() {
	start=$(busy)
	sleep 2
	used=$(($(busy) - start))
}

# polling NAME PORT...: less what the guest uses while they do not poll.
polling() {
	name=$1
	shift
	for port; do echo 0 >"$MMI/$port/poll_ms"; done
	rest
	time_polls
	without=$used
	for port; do echo 250 >"$MMI/$port/poll_ms"; done
	sleep 2
	time_polls
	for port; do echo 0 >"$MMI/$port/poll_ms"; done
	ratio "processor, $name" $((used - without)) 'time passed' 2000000000 '< 0.01'
}

add_polled_port() {
	teds-sim add-port --class 2 --gpio --property $NO_POLLING "$@"
}

# shellcheck disable=SC2046 # lists of ports
empty_polls() {
	polling '64 empty ports' $(for _ in $(seq 64); do add_polled_port; done)
	remove_ports
	polling '64 empty channels' $(add_polled_port --channels 64)
}

# shellcheck disable=SC2046 # a list of ports
occupied_polls() {
	set -- $(for _ in $(seq 64); do add_polled_port; done)
	fill "$@"
	polling '64 ports with sensors' "$@"
}

pattern 128 >full
accelerometer_image >short
[ $# -gt 0 ] || set -- full_read short_teds under_load many_ports settling_ports multiplexer \
	empty_polls occupied_polls
for benchmark; do
	$benchmark
	remove_ports
done
