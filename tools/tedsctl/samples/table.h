/* SPDX-License-Identifier: MIT */
/* A table of samples: what heading.c finds out about it, and text.c reads it by. */
#pragma once

#include "samples/samples.h"

#define MAX_HELD_LINES 512

struct held_line {
	const char *text;
	uint64_t number;
	bool remark; /* then @text follows the "#" */
};

struct table {
	struct column_unit *units; /* for each input */
	struct sample_input *input;
	const struct text_layout *layout;
	size_t inputs;
	uint64_t rows; /* read so far */
	const char *record; /* the latest of them */
	size_t record_cells;
	size_t width; /* the cells of the header or the first row, whichever has more */
	char delimiter;
	char decimal; /* the mark that the samples use; 0 until one has shown it */
	bool numbered; /* the rows so far have started with a number or a time */
	size_t columns[MAX_COLUMNS];
	double frame[MAX_COLUMNS];
	struct cells cells;
	struct cells names; /* as --column gives them */

	/* The start of the input: a preamble, the header, rows such as that of units, samples. */
	struct held_line held[MAX_HELD_LINES];
	size_t held_count;
	size_t header; /* @first_row if there is none */
	size_t first_row;
	size_t next_held;
	char held_text[2 * MAX_RECORD_SIZE];
};

/* text.c */

/* Read up to the samples. For free(); NULL if there are none, or after a failure of @input. */
struct table *table_open(struct sample_input *input, const struct text_layout *layout,
			 struct column_unit *units, size_t inputs);

/* Read a row into @frame, in the wanted units. False at the end. */
bool table_next_row(struct table *table);

/* Copy the heading with further @names, or the latest row with further @results. */
void table_put_heading(struct table *table, FILE *stream, const char *const *names, size_t count);
void table_put_row(const struct table *table, FILE *stream, const double *results, size_t count);

/* heading.c */

/* From 1; 0 for a name. */
size_t column_number(const char *name);

/* Hold lines until the samples start, and work out the table. False if there is nothing to do. */
bool heading_read(struct table *table);

/* column-unit.c */

/* Whether @cell of a row below the header is the unit of input @index. */
bool is_unit_cell(const struct table *table, size_t index, const char *cell);

/* Whether @label, the first cell of a line of the preamble, announces the samples' unit. */
bool is_unit_label(const char *label);

/* Give input @index the unit that @cell names on @line. False if it names none. */
bool take_unit(struct table *table, size_t index, const struct held_line *line, const char *cell,
	       bool is_name);
