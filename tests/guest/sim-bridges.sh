# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# The kernel's own drivers, which know nothing of us, judge the simulated bridges.

# shellcheck source=tests/guest/support/helpers.sh
. /tests/guest/support/helpers.sh

tear_down() {
	remove_ports
	for each in "$W1"/w1_bus_master*; do
		if [ -e "$each" ]; then teds-sim remove-port "${each##*/}"; fi
	done
}

# find_chip MASTER URN
find_chip() {
	echo 1 >"$W1/$1/w1_master_search"
	wait_until test -e "$W1/$1/$2/eeprom"
}

# reads_and_writes BRIDGE: with a second chip, so that the search has to branch.
reads_and_writes() {
	modprobe w1_ds2431
	pattern 128 1 >old
	pattern 128 2 >new
	master=$(teds-sim add-port --bridge "$1" --bare)
	urn=$(teds-sim plug "$master" DS2431 old)
	other=$(teds-sim plug "$master" DS2431 old)
	find_chip "$master" "$urn"
	find_chip "$master" "$other"
	cmp "$W1/$urn/eeprom" old

	cat new >"$W1/$urn/eeprom"
	teds-sim dump "$master" "$urn" | cmp - new
	cmp "$W1/$urn/eeprom" new
	cmp "$W1/$other/eeprom" old
	assert_equal "$(sim_stat "$master" starved)" 0
}

# come_and_go BRIDGE
come_and_go() {
	modprobe w1_ds2431
	first=$(teds-sim add-port --bridge "$1" --bare)
	second=$(teds-sim add-port --bridge "$1" --bare)
	teds-sim remove-port "$first"
	test ! -e "$W1/$first"
	third=$(teds-sim add-port --bridge "$1" --bare)
	find_chip "$second" "$(teds-sim plug "$second" DS2431)"
	find_chip "$third" "$(teds-sim plug "$third" DS2431)"
}

test_w1_ds2431_finds_reads_and_writes_through_a_ds2482() {
	reads_and_writes ds2482
}

test_several_ds2482_come_and_go() {
	come_and_go ds2482
}

test_w1_ds2431_finds_reads_and_writes_through_a_ds2490() {
	reads_and_writes ds2490
}

test_several_ds2490_come_and_go() {
	come_and_go ds2490
}

test_options_that_do_not_fit_a_bridge_are_refused() {
	assert_contains "$(teds-sim add-port --bridge ds2480 2>&1)" "takes ds2482 or ds2490"
	assert_contains "$(teds-sim add-port --bridge ds2482 --two-pins 2>&1)" "does not go with"
	assert_contains "$(teds-sim add-port --class 2 --bare 2>&1)" "needs --bridge"
}

run_tests
