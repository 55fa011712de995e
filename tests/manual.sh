# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Running the examples of the manual, on the host and in a guest.

# run_page PAGE CONDITION: run the commands of each block that meets the awk CONDITION on its
# "language" and its "text", here and in order. A "console" block must print what it shows.
run_page() {
	: >script
	: >shown
	awk '
		function split_block(    count, lines, i, line, continued, here_document) {
			count = split(text, lines, "\n")
			for (i = 1; i < count; i++) {
				line = lines[i]
				if (language == "console" && !continued && !here_document &&
				    !sub(/^\$ /, "", line)) {
					if (line != "...")
						print line >"shown"
					continue
				}
				print line >"script"
				continued = line ~ /\\$/
				here_document = line ~ /<<.END.$/ || (here_document && line != "END")
			}
		}
		/^```/ && !inside { inside = 1; language = substr($0, 4); text = ""; next }
		/^```/ { inside = 0; if ('"$2"') split_block(); next }
		inside { text = text $0 "\n" }' "$1"
	[ -s script ] || fail "$1 has no such example"
	sh -e script >printed 2>&1 || fail "$1: $(cat printed)"
	assert_equal "$1: $(grep -vxFf printed shown)" "$1: "
}
