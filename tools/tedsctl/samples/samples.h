/* SPDX-License-Identifier: MIT */
/* Streams of samples, read with fixed memory and passed on as they arrive. */
#pragma once

#include "arguments/measurement.h"

#define MAX_LINE_BYTES 65536
#define MAX_COLUMNS 4096

/* input.c */

struct sample_input {
	const char *name;
	int fd;
	enum exit_status status; /* a failure, which has been printed, ends the input */
	enum teds_utf16 utf16;
	bool after_return;
	uint64_t line; /* where the latest record starts */
	uint64_t lines_read;
	char *decoded;
	size_t start; /* of the bytes that are not yet used */
	size_t end;
	_Alignas(double) unsigned char bytes[65536];
	char record[MAX_LINE_BYTES + 4];
};

/* Have @wanted bytes ready, flushing standard output before each wait. False at the end. */
bool input_fill(struct sample_input *input, size_t wanted);

/* The next line as UTF-8, with its continuations if a quoted cell is open; NULL at the end. */
char *input_record(struct sample_input *input);

/* Print a failure at the latest record, and end the input. Returns false. */
bool input_fail(struct sample_input *input, const char *format, ...) PRINTF_LIKE(2, 3);

/* One run of a scaler over an input. */
struct scaling {
	const struct teds_scaler *scaler;
	struct sample_input *input;
	uint64_t count;
	uint64_t outside;
};

/* text.c */

/* How samples stand in text. */
struct text_layout {
	const char *columns; /* numbers or names, joined by commas; NULL for all of each line */
	size_t skip;
	char delimiter; /* 0 to detect it; a space stands for any run of blanks */
	bool decimal_comma;
	bool append;
};

void scale_text(struct scaling *scaling, const struct text_layout *layout);

/* cells.c */

struct cells {
	size_t count;
	char *cell[MAX_COLUMNS];
	char text[3 * MAX_LINE_BYTES + 1]; /* a byte of Windows-1252 takes up to three */
};

/* Which of tab, semicolon and comma divides @record; else a space. */
char detect_delimiter(const char *record, bool comma_allowed);

/* Without quotes and outer blanks. False for more than MAX_COLUMNS. */
bool cells_split(struct cells *cells, const char *record, char delimiter);
