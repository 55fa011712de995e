#!/bin/sh
# SPDX-License-Identifier: MIT
# The manual's "console" examples on files run as written, and print what it shows.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

# split_page PAGE: its commands into the file "script", and their output into "shown".
split_page() {
	awk '
		/^```/ { inside = $0 == "```console"; next }
		!inside { next }
		/^\$ / || continued || here_document {
			if (!continued && !here_document)
				$0 = substr($0, 3)
			print >"script"
			continued = /\\$/
			here_document = /<<.END.$/ || (here_document && $0 != "END")
			next
		}
		$0 != "..." { print >"shown" }' "$1"
}

test_every_example_runs_and_prints_what_is_shown() {
	pages=$(grep -l '^```console' "$TOP/README.md" "$TOP"/Documentation/*.md)
	assert_contains "$pages" README.md
	for page in $pages; do
		mkdir "$scratch/${page##*/}" && cd "$scratch/${page##*/}" && : >shown
		split_page "$page"
		# Examples with a port are for a guest.
		if grep -q mmi0 script; then continue; fi
		sh -e script >printed 2>&1 || fail "$page: $(cat printed)"
		assert_equal "$page: $(grep -vxFf printed shown)" "$page: "
	done
}

run_tests
