# SPDX-License-Identifier: MIT
# Turn the template files into C data. They are TDL, plus two kinds of line:
#
#   @use NAME     stands for the file blocks/NAME.tdl
#   @measurands   stands for a Case for each line of blocks/measurands.txt
#
# The text is cut into pieces, and equal pieces are stored once. Comments are left out.

function add_piece(text) {
	if (text == "")
		return
	if (!(text in offset_of)) {
		offset_of[text] = stored_size + 0
		stored_size += length(text) + 1
		stored[++stored_count] = text
	}
	order = order offset_of[text] ",\n"
	piece_count++
}

function add_line(line) {
	sub(/^[ \t]+/, "", line)
	if (line != "" && line !~ /^\/\//)
		add_piece(line "\n")
}

function add_measurands(file,    line, code) {
	while ((getline line < file) > 0) {
		if (line ~ /^#/)
			continue
		add_piece("Case \"" line "\", " code++ "\n")
		add_piece("%MinPhysVal, \"Physical minimum\", CAL, 32, Single, \"\", \"")
		add_piece(line)
		add_piece("\"\n%MaxPhysVal, \"Physical maximum\", CAL, 32, Single, \"\", \"")
		add_piece(line)
		add_piece("\"\nEndCase\n")
	}
	close(file)
}

function add_block(file,    line, found) {
	while ((found = (getline line < file)) > 0)
		expand(line)
	if (found < 0) {
		print FILENAME ": cannot read " file > "/dev/stderr"
		exit 1
	}
	close(file)
}

function expand(line,    word) {
	split(line, word, " ")
	if (word[1] == "@use")
		add_block(blocks "/" word[2] ".tdl")
	else if (word[1] == "@measurands")
		add_measurands(blocks "/measurands.txt")
	else
		add_line(line)
}

$1 == "Template" {
	id = $4 + 0
	first_piece = piece_count + 0
}

{ expand($0) }

$1 == "EndTemplate" {
	builtins = builtins "{ " id ", " first_piece ", " piece_count - first_piece " },\n"
}

END {
	print "static const char piece_texts[] ="
	for (i = 1; i <= stored_count; i++) {
		text = stored[i]
		gsub(/"/, "\\\"", text)
		gsub(/\n/, "\\n", text)
		print "\"" text "\\0\""
	}
	print ";"
	print "static const uint16_t piece_order[] = {\n" order "};"
	print "static const struct builtin builtins[] = {\n" builtins "};"
}
