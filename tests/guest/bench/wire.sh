# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Time on the wire, in counted guest time, each figure beside its baseline. Run by "make bench-wire".
set -e

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

# The shortest that a DS2431 allows
RESET_NS=960000 SLOT_NS=65000
SETTLE_NS=5000000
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
		$(($(figure resets) * RESET_NS + $(figure slots) * SLOT_NS)) '<= 1.15'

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

pattern 128 >full
accelerometer_image >short
for benchmark in full_read short_teds under_load many_ports; do
	$benchmark
	remove_ports
done
