#!/bin/sh
# SPDX-License-Identifier: MIT
# The manual's examples on files run as written. Those on sensors are in tests/guest/manual.sh.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tests/manual.sh
. "$TOP/tests/manual.sh"

test_every_example_runs_and_prints_what_is_shown() {
	pages=$(grep -l '^```console' "$TOP/README.md" "$TOP"/Documentation/*.md)
	assert_contains "$pages" README.md
	for page in $pages; do
		if grep -q '^\$ .*mmi0' "$page"; then continue; fi
		mkdir "$scratch/${page##*/}" && cd "$scratch/${page##*/}"
		run_page "$page" 'language == "console"'
	done
}

run_tests
