/* SPDX-License-Identifier: MIT */
/* Streams of samples, read with fixed memory and passed on as they arrive. */
#pragma once

#include <signal.h>

#include "arguments/measurement.h"
#include "samples/progress.h"

#define MAX_LINE_BYTES 65536
#define MAX_RECORD_SIZE (3 * (size_t)MAX_LINE_BYTES + 1) /* Windows-1252 grows up to threefold */
#define MAX_COLUMNS 4096
#define INPUT_BYTES 65536

/* input.c */

struct sample_input {
	const char *name;
	int fd;
	enum exit_status status; /* a failure, which has been printed, ends the input */
	enum teds_utf16 utf16;
	volatile sig_atomic_t signal; /* one that ends the input, as a failure does */
	bool after_return;
	struct progress progress; /* in MB */
	uint64_t bytes_read;
	uint64_t line; /* where the latest record starts */
	uint64_t lines_read;
	char *decoded;
	size_t start; /* of the bytes that are not yet used */
	size_t end;
	_Alignas(double) unsigned char bytes[INPUT_BYTES +
					     sizeof(uint64_t)]; /* so any is a word's start */
	char record[MAX_LINE_BYTES + 4];
};

/* @path is NULL for standard input. NULL after a failure, which has been printed. */
struct sample_input *input_open(const char *path);

/* Returns its status. */
enum exit_status input_close(struct sample_input *input);

/* Have @wanted bytes ready, flushing standard output before each wait. False at the end. */
bool input_fill(struct sample_input *input, size_t wanted);

/* Milliseconds on a monotonic clock, and whether more input is there by such a time. */
int64_t clock_ms(void);
bool input_arrives_by(const struct sample_input *input, int64_t deadline);

/* False at the end, or after refusing a file with a header of its own, such as WAV. */
bool input_start(struct sample_input *input, size_t wanted);

/* The next line as UTF-8, with its continuations if a quoted cell is open; NULL at the end. */
char *input_record(struct sample_input *input);

/* Print a failure at the latest record, and end the input. Returns false. */
bool input_fail(struct sample_input *input, const char *format, ...) PRINTF_LIKE(2, 3);

/* scaling.c */

/* The unit of the samples in a column. */
struct column_unit {
	const char *wanted;
	struct teds_conversion conversion; /* to that */
	bool given; /* by the user, so that no header counts */
};

/* One sensor's run over an input. */
struct scaling {
	struct measurement measurement;
	struct teds_document *channel; /* of --channel-teds */
	struct teds_scaler *scaler;
	struct sample_input *input;
	uint64_t count;
	uint64_t outside;
	struct column_unit *units; /* for each input of the scaler */
	double low; /* the range of the first input; NaN if unknown, or once warned of */
	double high;
};

/* Load the TEDS into a @scaling of zeros. Release it whatever the result. */
enum exit_status scaling_load(struct scaling *scaling, const struct invocation *invocation,
			      const char *source);

/* Then make the scaler, from the options of the measurement. */
enum exit_status scaling_prepare(struct scaling *scaling, const struct invocation *invocation);
void scaling_release(struct scaling *scaling);

/* Warn, once, of a @value that is more than a whole span outside the range. */
void scaling_check_range(struct scaling *scaling, double value, uint64_t index);

/* Warn of the samples that gave NaN, if there are any. */
void scaling_report(const struct scaling *scaling, const char *prefix);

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

/* Print a result, and no line end. */
void put_sample(FILE *stream, double value, char decimal);

/* filter.c */

enum sample_format {
	FORMAT_TEXT,
	FORMAT_CSV,
	FORMAT_FLOAT32,
	FORMAT_FLOAT64,
	FORMAT_INTEGERS,
};

/* What the command line says of the input. */
struct sample_request {
	const char *path; /* NULL for standard input */
	enum sample_format format;
	struct text_layout layout;
};

/* What every build can do: one sensor, from text or raw floats to the same on standard output. */
void filter_samples(struct scaling *scaling, const struct sample_request *request);

/* At the end of raw samples, fail if a part of frame @count + 1 is left. */
void input_end_frames(struct sample_input *input, uint64_t count, size_t frame_size);

/* cells.c */

struct cells {
	size_t count;
	char *cell[MAX_COLUMNS];
	char text[MAX_RECORD_SIZE];
};

/* Which of tab, semicolon and comma divides @record; else a space. */
char detect_delimiter(const char *record, bool comma_allowed);

/* Without quotes and outer blanks. False for more than MAX_COLUMNS. */
bool cells_split(struct cells *cells, const char *record, char delimiter);

/* For a header whose names are parted by blanks, and have some of their own. */
enum name_rule {
	NAMES_END_AT_GAPS, /* of two blanks or more */
	NAMES_KEEP_BRACKETS, /* "Time (s)" is one */
};

void cells_split_names(struct cells *cells, const char *record, enum name_rule rule);

/* A line of a preamble, such as "Unit: mV", as its label and its value. */
void cells_split_setting(struct cells *cells, const char *record);

/* The count without the empty cells that spreadsheets pad rows with. */
size_t cells_filled(const struct cells *cells);

/* As loggers and spreadsheets write a sample that is missing or overflowed. */
bool is_no_value(const char *cell);

/* A blank line, a comment, or Excel's "sep=", which the next row makes needless. */
bool is_remark(const char *record);
