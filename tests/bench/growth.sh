#!/bin/sh
# SPDX-License-Identifier: MIT
# What ten times the input costs, for each way in which a TEDS can be long.
set -eu
# shellcheck source=tests/bench/support.sh
. "$TOP/tests/bench/support.sh"

FIELD='"P", CAL, 12, ConRes, 0, 0.5, "0.0", ""'

# template NAME: a folder with template 17/3, whose commands are on standard input.
template() {
	mkdir "$1"
	{
		echo 'Template 17, 4, 3, "Long" TDL_Version_Number 2'
		cat
		echo EndTemplate
	} >"$1/long.tdl"
	tedsctl template seal "$1/long.tdl"
}

# pair NAME UPDATE [OPTION...]: NAME.json and what jq's UPDATE makes of it, as bytes too.
pair() {
	name=$1 update=$2
	shift 2
	jq -c "$update" "$name.json" >"$name-changed.json"
	for file in "$name" "$name-changed"; do tedsctl encode "$file.json" -o "$file.bin" "$@"; done
}

make_table() {
	printf 'StructArray MDEF_rows, "", CAL, 20\n%%MDEF_level, %s\nEndStructArray\n' "$FIELD" |
		template table
	tedsctl new 17/3 MDEF_rows="$1" --templates table -o table.json
	tedsctl encode table.json --templates table --format xml -o table.xml
	tedsctl encode table.json --templates table --format stream -o table.bin
	tedsctl encode table.json --templates table --format pages --hex -o table.hex
}

# make_properties NAME FORMAT COUNT: seq's FORMAT gives each its tag.
make_properties() {
	seq -f "$2" "$3" | sed "s|\\([^ ]*\\).*|%\\1, $FIELD|" | template "$1"
	tedsctl new 17/3 --templates "$1" -o "$1.json"
	pair "$1" '.templates[0].fields |= (map(.value = 1) | reverse)' --templates "$1" -f stream
}

make_templates() {
	tedsctl new 25 | jq -c ".templates |= [range($1) as \$_ | .[0]]" >templates.json
	pair templates '.templates |= map((.fields[] | select(.tag == "MeasID")).value = 1)' -f stream
}

make_tuples() {
	tedsctl new 1451.0/name |
		jq -c ".fields += [range($1) | {tag: \"Type200\", value: \"01\"}]" >tuples.json
	pair tuples '.fields |= map(if .tag == "Type200" then .value = "02" else . end)'
}

# make_inputs FOLDER FIELDS
make_inputs() (
	mkdir "$1" && cd "$1"
	make_table "$2"
	make_properties distinct MDEF_p%.0f "$2"
	make_properties namesakes 'MDEF_p %.0f' "$2"
	make_templates $(($2 / 20))
	make_tuples "$2"
) >/dev/null

# tenfold WHAT ARGUMENTS: of tedsctl, with @ for the folder of the inputs.
tenfold() {
	# shellcheck disable=SC2046 # lists of words
	compare 15 "$BUILD/tedsctl" $(echo "$2" | sed 's|@|tenfold/|g') \
		vs "$BUILD/tedsctl" $(echo "$2" | sed 's|@|once/|g')
	time_row "$1, tenfold, us; once" 'ratio <= 12'
	memory_row '  the same, KiB' 'ratio <= 12'
}

make_inputs once 6000
make_inputs tenfold 60000
for form in bin hex json xml; do
	tenfold "decode a table as $form" "decode @table.$form --templates @table"
done
tenfold 'decode templates' 'decode @templates.bin'
tenfold 'report of channels' 'report @templates.bin'
tenfold 'decode tuples' 'decode @tuples.bin'
tenfold 'template check' 'template check @distinct/long.tdl'
tenfold 'encode fields out of order' 'encode @distinct-changed.json --templates @distinct'
tenfold 'set one of many namesakes' 'set -n @namesakes.bin MDEF_p#5=1 --templates @namesakes'
for name in distinct namesakes; do
	tenfold "diff of $name" "diff @$name.bin @$name-changed.bin --templates @$name"
done
for name in templates tuples; do
	tenfold "diff of $name" "diff @$name.bin @$name-changed.bin"
done
