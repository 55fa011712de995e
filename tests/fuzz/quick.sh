#!/bin/sh
# SPDX-License-Identifier: MIT
# Each fuzzer runs its seeds and a fixed number of mutations of them.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

# fuzz NAME RUNS
fuzz() {
	"$TOP/tests/fuzz/run" "$FUZZERS/$1" "$BUILD/seeds/$1" corpus -seed=1451 -runs="$2"
}

test_templates_withstand_fuzzing() { fuzz tdl 1000; }
test_1451_4_teds_withstand_fuzzing() { fuzz dot4 500; }
test_1451_0_teds_withstand_fuzzing() { fuzz dot0 1000; }
test_1451_2_teds_withstand_fuzzing() { fuzz dot2 1000; }
test_hex_and_virtual_teds_withstand_fuzzing() { fuzz hex 2000; }
test_json_documents_withstand_fuzzing() { fuzz json 1000; }
test_xml_documents_withstand_fuzzing() { fuzz xml 1000; }
test_device_descriptions_withstand_fuzzing() { fuzz devices 1000; }
test_lists_of_channels_withstand_fuzzing() { fuzz channels 2000; }
test_requests_to_the_block_withstand_fuzzing() { fuzz tblock 2000; }

run_tests
