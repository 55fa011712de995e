/* SPDX-License-Identifier: MIT */
/* Bytes spelled as text: dumps, lists of numbers and source code. */
#pragma once

#include <teds/codec.h>

#include "base/buffer.h"

/* What ends a number. */
#define DUMP_SEPARATORS " \t,;:-{}[]()\"'"

/* One way to read a dump. */
struct reading {
	unsigned int spelling; /* enum teds_spelling */
	unsigned int radix; /* 0 for the characters of a string */
	size_t word_size; /* bytes to a number; 0 where the digits just run on */
	unsigned int offset_radix; /* 0 if the rows have no offsets */
};

/* What a reading makes of the text. */
struct dump {
	struct buffer bytes;
	size_t spare_bits; /* at the end of the last byte */
	size_t offset_count;
	bool may_lack_row; /* the offsets are octal, or hex with a gap */
	bool column_differs; /* a column of text does not spell its row */
	const char *problem; /* why the reading fails, as a predicate to the word at @position */
	const char *position; /* NULL if the reading fails on the text as a whole */
};

/* dump.c */

/* The first row of @text with data, past comments and a row that numbers the columns. */
const char *dump_first_row(const char *text);

/* Whether the rows start with what can only be offsets, be they right or wrong. */
bool dump_has_offsets(const char *rows);

/* Fill the zeroed @dump. False if the @reading does not fit. */
bool dump_read(const char *rows, const struct reading *reading, struct dump *dump);

static inline bool dump_reject(struct dump *dump, const char *position, const char *problem)
{
	dump->position = position;
	dump->problem = problem;
	return false;
}

/* dump-source.c */

/* If @text is source code, blank all but its data, and set *@other to any data that follows. */
bool source_isolate(char *text, const char **other);

/* As dump_read(), for string literals with escapes. */
bool source_read_string(const char *text, struct dump *dump);
