#!/bin/sh
# SPDX-License-Identifier: MIT
# The circuits of boards.md in ngspice, against the data sheets, IEEE 1451.4 and the page's tables.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

CIRCUITS=$TOP/Documentation/circuits
PAGE=$TOP/Documentation/boards.md
PORTS='class2 class2-one-pin class1 class1-silicon'
LONGEST=65
# Name, programming current in mA, and lowest voltage. The DS2430A's current is that of Table 19.
CHIPS='DS2430A 0.6 2.8
DS2431 0.8 2.8
DS24B33 2 2.8
DS28E04 1 2.8
DS28EC20 0.9 4.0'

# simulate PORT METRES [MILLIAMPERES [SUPPLY CELSIUS]]: the default corner is the weakest.
# $change, a sed script, alters the port.
simulate() {
	conditions=$*
	{
		echo "$conditions"
		cat "$CIRCUITS/parts.cir"
		case $1 in
		class1) cat "$CIRCUITS/class1.cir" ;;
		class1-silicon) sed s/BAT54/1N4148/ "$CIRCUITS/class1.cir" ;;
		*) printf '.subckt sensor a b\nR1 a b 1m\n.ends\n' | cat - "$CIRCUITS/$1.cir" ;;
		esac | sed "${change:-}"
		case $1 in
		class1*) echo .param sign=-1 ;;
		*) echo .param sign=1 ;;
		esac
		echo ".param metres=$2 milliamperes=${3:-0} supply=${4:-5.0}"
		echo ".temp ${5:--40}"
		cat "$TOP/tests/circuits/bench.cir"
	} >circuit.cir
	ngspice -n -b circuit.cir >results 2>&1 || fail "$conditions: $(cat results)"
}

result() {
	awk -v name="$1" '$1 == name && $2 == "=" { print $3 + 0; exit }' results
}

# expect RESULT OPERATOR LIMIT
expect() {
	value=$(result "$1")
	{ [ -n "$value" ] && awk "BEGIN { exit !($value $2 $3) }"; } ||
		fail "$conditions: $1 is '$value', not $2 $3"
}

# cell ROW COLUMN: of the page's table whose row starts so.
cell() {
	awk -F ' *[|] *' -v row="$1" -v column="$2" '$2 ~ "^" row { print $(column + 1) + 0 }' "$PAGE"
}

# check_levels PORT METRES SUPPLY CELSIUS
check_levels() {
	simulate "$1" "$2" 0 "$3" "$4"
	# The data sheets: the DS28EC20's supply, every chip's, and an early DS2431's logic 0.
	expect rest '>=' 4.0
	expect highest '<=' 5.25
	expect lowest '>=' -0.5
	expect pulse '<=' 0.3
	# Table 19. A silicon diode takes a sensor's 0 beyond it.
	expect line_rest '>=' 3.4
	expect line_zero '<=' 0.8
	expect limit '<=' 4.0
	[ "$1" = class1-silicon ] || expect answer '<=' 1.0
	# What the driver needs. On one pin the threshold is too low.
	expect answer_sensed == 0
	expect rise '<=' 8.5
	[ "$1" = class2-one-pin ] || expect rise '>=' "$(result chip_rise)"
}

# check_programming PORT MILLIAMPERES VOLTS
check_programming() {
	simulate "$1" $LONGEST "$2"
	expect programming '>=' "$3"
}

test_levels_at_every_corner_of_supply_temperature_and_length() {
	for port in $PORTS; do
		for metres in 1 $LONGEST; do
			for supply in 5.0 5.2; do
				check_levels "$port" "$metres" $supply -40
				check_levels "$port" "$metres" $supply 85
			done
		done
	done
}

# The DS24B33 draws more than the 1.5 mA of 8.5.3, so this covers that too.
test_every_chip_programs_at_the_voltage_in_the_table() {
	echo "$CHIPS" | while read -r chip current volts; do
		assert_equal "$(cell "$chip" 2)" "$current"
		assert_near "$(cell "$chip" 3)" "$volts" 0
		for column in 4:class2 4:class2-one-pin 5:class1 6:class1-silicon; do
			check_programming "${column#*:}" "$current" "$volts"
			assert_near "$(cell "$chip" "${column%:*}")" "$(result programming)" 0.01
		done
	done
}

test_the_table_of_cable_lengths() {
	for metres in 1 10 30 $LONGEST 120; do
		for column in 2:class2:rise 3:class1:rise 4:class2-one-pin:rise 5:class2:half_rise; do
			port=${column#*:}
			simulate "${port%:*}" "$metres"
			assert_near "$(cell "$metres m" "${column%%:*}")" "$(result "${column##*:}")" 0.06
		done
	done
}

test_the_drawings_show_the_parts_of_the_netlists() {
	for port in class1 class2 class2-one-pin; do
		# The first drawing after the link to the netlist
		sed -n "/(circuits\/$port.cir)/,\$p" "$PAGE" | awk '/^```/ { n++ } n == 1' |
			grep -oE '\b[DMQRSU][0-9t]+ [0-9A-Z][0-9A-Za-z.]*' | sort >drawn
		awk '/^(X[SU]|[DMQR])[0-9t]/ { sub(/^X/, ""); print $1, $NF }' "$CIRCUITS/$port.cir" |
			sort | diff - drawn
	done
}

# fails RESULT CHECK...: the check must fail, on that result.
fails() {
	name=$1
	shift
	if message=$("$@" 2>&1); then fail "$* passes with $change"; fi
	assert_contains "$message" ": $name is"
}

test_a_resistor_instead_of_the_source_cannot_program() {
	change='s/^Q2.*/Rpull line rail 2.2k/'
	fails programming check_programming class2 2 2.8
	fails programming check_programming class2 0.9 4.0
	fails programming check_programming class1 0.8 2.8
}

test_without_rt_the_chip_sees_no_pulse() {
	change=/^Rt/d
	fails pulse check_levels class1 1 5.0 -40
}

test_a_low_threshold_is_noticed() {
	change='s/^R9.*/R9 minus 0 15k/'
	fails rise check_levels class2 10 5.0 -40
}

run_tests
