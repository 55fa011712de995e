# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# teds-vm: --env BRIDGE=ds2482
# teds-vm: --env BRIDGE=ds2490
# Other files' tests of reading, writing, restoring, hotplug and power cuts, behind each bridge.
# A bridge is slow to emulate, so these are a choice; any file runs so with BRIDGE set.

failed=0
only=${TEST_FILTER:-}

# choose FILE TESTS
choose() {
	TEST_FILTER=${only:-$2} sh "/tests/guest/$1.sh" || failed=1
}

choose driver-memory 'every_chip_is_read|register_of|blank_chip_is_told|cut_write'
choose tedsctl-sensors 'reading_switches_once|each_fault|only_the_rows|torn_copy'
choose udev 'a_plug_gives|goes_with_the_sensor'
CHIPS=DS2430A CUT_STEP=1009 choose tedsctl-faults 'at_any_slot'
CHIPS=DS2433 choose tedsctl-faults 'inside_every_copy'
exit $failed
