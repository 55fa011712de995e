#!/bin/sh
# SPDX-License-Identifier: MIT
# What sets the build with UDEV=0 XML=0 JSON=0 apart.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

small=$BUILD/small

test_it_needs_only_libc_and_libm() {
	for file in tedsctl libteds.so; do
		assert_equal "$(readelf -d "$small/$file" | sed -n 's/.*NEEDED.*\[\(.*\)\.so.*/\1/p' |
			grep -v '^ld-' | sort | xargs)" 'libc libm'
	done
}

test_it_has_the_whole_api() {
	"$TOP/tests/abi/abi" declared "$TOP/lib" >expected
	"$TOP/tests/abi/abi" exported "$small/libteds.so" | diff expected -
}

test_it_says_which_forms_it_lacks() {
	tedsctl new 25 -o sensor.json
	run "$small/tedsctl" decode sensor.json
	assert_status 1
	assert_contains "$err" 'built without JSON'
}

test_it_refuses_what_it_leaves_out() {
	tedsctl new 1451.0/meta --format block -o meta
	tedsctl new 25 Sens@Ref=100mV/g TF_HP_S=1 -o sensor.ted
	for words in "decode meta" "new 1451.2/meta" "report sensor.ted" chip \
		"response --format svg sensor.ted" calibrate batch; do
		# shellcheck disable=SC2086 # the words are meant to split
		run "$small/tedsctl" $words
		assert_status 1
		assert_contains "$err" EXTRAS=1
	done
}

test_scale_says_what_it_lacks() {
	tedsctl new 30 MinPhysVal=0 MaxPhysVal=1 -o sensor.ted
	echo 1 | tedsctl scale sensor.ted --rate 1 -o recording.wav
	for words in recording.wav "--map 1=sensor.ted" "-o out.csv"; do
		# shellcheck disable=SC2086 # the words are meant to split
		run "$small/tedsctl" scale sensor.ted $words
		assert_contains "$err" libsndfile
	done
}

run_tests
