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

# These now decode differently: HBM's templates, a fill as text, and rounded reference frequencies.
test_documents_with_corrected_readings_give_their_bytes() {
	for document in "$STORED"/corrected/*.json "$STORED"/corrected/*.xml; do
		assert_equal "$(tedsctl encode "$document" --hex | tr -d '\n')" \
			"$(cat "${document%.*}.hex")"
	done
}

test_a_stored_legacy_value_still_cannot_be_changed() {
	for tag in Reffreq Sens@Ref; do
		jq --arg tag $tag '(.templates[0].fields[] | select(.tag == $tag).value) *= 2' \
			"$STORED/corrected/legacy-0.json" >edited.json
		run tedsctl encode edited.json --hex
		assert_status 1
		assert_contains "$err" "never written"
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
