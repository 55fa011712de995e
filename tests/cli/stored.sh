#!/bin/sh
# SPDX-License-Identifier: MIT
# What users stored with a release opens whole. tests/data/schema-1 is as version 0.1.0 wrote it:
# never make those files anew.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

STORED=$TOP/tests/data/schema-1

test_each_stored_document_gives_its_bytes() {
	for document in "$STORED"/*.json "$STORED"/*.xml; do
		assert_equal "$(tedsctl encode "$document" --hex)" "$(cat "${document%.*}.hex")"
	done
}

test_json_still_has_every_stored_key_and_value() {
	for document in "$STORED"/*.json; do
		tedsctl decode "${document%.*}.hex" --format json >now.json
		assert_equal "$(jq -c --slurpfile now now.json '[paths(type | . != "object" and . != "array")
			as $path | select(getpath($path) != ($now[0] | getpath($path))) | $path]' \
			"$document")" '[]'
	done
}

run_tests
