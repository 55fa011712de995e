#!/bin/sh
# SPDX-License-Identifier: MIT
# The example programs do what their first lines say.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

test_one_example_reads_what_the_other_makes() {
	"$BUILD/examples/make-image" image
	assert_equal "$(wc -c <image) $(tedsctl get image CalDate)" "128 2026-03-01"
	assert_equal "$("$BUILD/examples/sensitivity" image mV/g)" "serial 1001: 100.2 mV/g"
	run "$BUILD/examples/sensitivity" image Pa
	assert_status 1
}

run_tests
