#!/bin/sh
# SPDX-License-Identifier: MIT
# The tree against the list of folders in Documentation/architecture.md.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

# shellcheck disable=SC2016 # no expansion is meant
FOLDERS=$(sed -n '/^```layout/,/^```$/s|^\([a-z0-9/]*\)/ .*|\1|p' "$TOP/Documentation/architecture.md")

# sources PATTERN: from the top of the tree.
sources() {
	(cd "$TOP" && find Documentation kernel lib tests tools udev -name "$1" | sort)
}

object_of() {
	case $1 in
	kernel/*) echo "$MODULES/${1#kernel/}" ;;
	*) echo "$BUILD/$1" ;;
	esac | sed 's/\.c$/.o/'
}

# symbols SOURCE OBJECT: lines of "SOURCE TYPE NAME".
symbols() {
	nm -gP "$2" >symbols.one
	awk -v source="$1" '{ print source, $2, $1 }' symbols.one
}

all_symbols() {
	for folder in $FOLDERS; do
		for source in "$TOP/$folder"/*.c; do
			source=${source#"$TOP/"}
			symbols "$source" "$(object_of "$source")"
		done
	done
}

# An #include "FOLDER/FILE" of the library or the tool uses a name that the header defines.
all_includes() {
	(cd "$TOP" && grep -ro '^#include "[a-z0-9]*/[^"]*' lib tools/tedsctl) | awk -F ':#include "' '{
		header = ($1 ~ /^lib/ ? "lib/" : "tools/tedsctl/") $2
		print $1, "U", header
		print header, "T", header
	}'
}

# upward FILE: of such lines, the uses of a name from a later folder of the same part.
upward() {
	awk -v folders="$FOLDERS" '
		function folder_of(path) { sub(/\/[^\/]*$/, "", path); return path }
		function part_of(path) { sub(/\/.*/, "", path); return path }
		BEGIN { for (i = split(folders, list); i > 0; i--) rank[list[i]] = i }
		NR == FNR { if ($2 != "U") home[part_of($1), $3] = folder_of($1); next }
		$2 == "U" && folder_of($1) in rank && rank[home[part_of($1), $3]] > rank[folder_of($1)] {
			print $1, "uses", $3, "of", home[part_of($1), $3]
		}' "$1" "$1"
}

test_no_folder_uses_a_later_one() {
	{ all_symbols && all_includes; } >uses
	assert_equal "$(upward uses)" ''
}

test_a_planted_upward_call_is_found_in_each_part() {
	all_symbols >uses
	for plant in lib/dot4:teds_decode kernel/core/chips:mmi_scan tools/tedsctl/print:option_value; do
		echo "void ${plant#*:}(void); void planted(void) { ${plant#*:}(); }" | cc -c -x c -o planted.o -
		symbols "${plant%:*}/planted.c" planted.o >>uses
	done
	assert_equal "$(upward uses | cut -d ' ' -f 3- | xargs)" \
		'teds_decode of lib/io mmi_scan of kernel/core/nodes option_value of tools/tedsctl/arguments'
}

test_the_list_names_every_folder() {
	assert_equal "$(sources '*.c' | grep -E '^(kernel/core|lib|tools/tedsctl/.*)/' | sed 's|/[^/]*$||' |
		sort -u)" "$(echo "$FOLDERS" | sort)"
}

test_no_folder_has_more_than_24_c_files() {
	assert_equal "$(sources '*.c' | sed 's|/[^/]*$||' | sort | uniq -c | awk '$1 > 24')" ''
}

test_every_source_says_its_job_after_its_licence() {
	files=$(sources '*.[ch]' && sources '*.sh' && sources '*.mk')
	# shellcheck disable=SC2086 # a list of paths
	assert_equal "$(cd "$TOP" && awk '/^#!|SPDX|^# (shellcheck|teds-vm:)/ { next }
		!/^(\/\*|# )/ { print FILENAME } { nextfile }' $files)" ''
}

test_the_librarys_messages_name_no_flag() {
	assert_equal "$(strings -d "$BUILD/libteds.so" | grep -E '(^|[ (])--[a-z]{2}' || true)" ''
}

# The tool knows a message by its words, so a hint whose words have changed would be lost in silence.
test_every_hint_has_its_words_in_the_library() {
	{
		strings -d -eS "$BUILD/libteds.so"
		for level in CAL ID; do strings -d "$BUILD/libteds.so" | sed -n "s/%s access/$level access/p"; done
	} >messages
	sed -n 's/^\t{ "\([^"]*\)",.*/\1/p' "$TOP/tools/tedsctl/print/hints.c" >hints
	[ -s hints ] || fail "no hints were found"
	while read -r words; do grep -qF "$words" messages || fail "no message has '$words'"; done <hints
}

run_tests
