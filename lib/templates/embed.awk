# SPDX-License-Identifier: MIT
# Turn the template files into C data. They are TDL, plus two kinds of line:
#
#   @use NAME     stands for the file fragments/NAME.tdl
#   @measurands   stands for a Case for each line of fragments/measurands.txt
#
# The templates repeat one another a lot, so their joined text is packed as lib/tdl/builtin.c
# expects it. Comments and indentation are left out.

BEGIN {
	SHORTEST_COPY = 4
	LONGEST_COPY = SHORTEST_COPY + 127 + 255
	LONGEST_RUN = 128
	FARTHEST = 65535
	CANDIDATES = 256
	for (i = 1; i < 256; i++)
		code_of[sprintf("%c", i)] = i
}

function add_measurands(file,    unit, code) {
	while ((getline unit < file) > 0) {
		if (unit ~ /^#/)
			continue
		expand("Case \"" unit "\", " code++)
		expand("%MinPhysVal, \"Physical minimum\", CAL, 32, Single, \"\", \"" unit "\"")
		expand("%MaxPhysVal, \"Physical maximum\", CAL, 32, Single, \"\", \"" unit "\"")
		expand("EndCase")
	}
	close(file)
}

function add_fragment(file,    line, found) {
	while ((found = (getline line < file)) > 0)
		expand(line)
	if (found < 0) {
		print FILENAME ": cannot read " file > "/dev/stderr"
		exit 1
	}
	close(file)
}

function expand(line,    word) {
	sub(/^[ \t]+/, "", line)
	split(line, word, " ")
	if (word[1] == "@use")
		add_fragment(fragments "/" word[2] ".tdl")
	else if (word[1] == "@measurands")
		add_measurands(fragments "/measurands.txt")
	else if (line != "" && line !~ /^\/\//)
		template = template line "\n"
}

function remember(position,    key) {
	key = substr(text, position, SHORTEST_COPY)
	earlier[position] = latest[key]
	latest[key] = position
}

# The length of the longest earlier text that repeats at position; sets distance.
function longest_copy(position,    best, from, tries, count) {
	best = SHORTEST_COPY - 1
	from = latest[substr(text, position, SHORTEST_COPY)]
	for (; from && position - from <= FARTHEST && tries++ < CANDIDATES; from = earlier[from]) {
		for (count = best + 1; count <= LONGEST_COPY && position + count <= size + 1; count++) {
			if (substr(text, from, count) != substr(text, position, count))
				break
			best = count
			distance = position - from
		}
	}
	return best
}

function flush_run() {
	if (run_length)
		print run_length - 1 "," run
	run = ""
	run_length = 0
}

function print_copy(count) {
	printf "%d,%d,%d,", 128 + (count < 127 ? count : 127), distance % 256, int(distance / 256)
	print (count < 127 ? "" : (count - 127) ",")
}

function pack(    position, count) {
	size = length(text)
	for (position = 1; position <= size;) {
		count = longest_copy(position)
		if (count < SHORTEST_COPY) {
			count = 1
			run = run code_of[substr(text, position, 1)] ","
			run_length++
		}
		if (count > 1 || run_length == LONGEST_RUN)
			flush_run()
		if (count > 1)
			print_copy(count - SHORTEST_COPY)
		while (count--)
			remember(position++)
	}
	flush_run()
}

$1 == "Template" { name = ($2 + 0) ", " ($4 + 0) }

{ expand($0) }

$1 == "EndTemplate" {
	builtins = builtins "{ " name ", " length(text) ", " length(template) " },\n"
	text = text template
	template = ""
}

END {
	print "static const uint8_t packed_text[] = {"
	pack()
	print "};"
	print "static const struct builtin builtins[] = {\n" builtins "};"
	expand("@use enumerations")
	gsub(/"/, "\\\"", template)
	gsub(/\n/, " ", template)
	print "const char builtin_enumerations[] = \"" template "\";"
}
