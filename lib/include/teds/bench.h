/* SPDX-License-Identifier: MIT */
/*
 * The calibration bench: a TEDS from a certificate's points, and many from the rows of a table.
 *
 * A table is text as a spreadsheet saves or copies it, in any encoding that teds_text_decode()
 * takes, with commas, semicolons or tabs between the cells. An error's column counts cells.
 */
#ifndef TEDS_BENCH_H
#define TEDS_BENCH_H

#include <teds/node.h>

/* A table past one of these is refused with TEDS_ERR_LIMIT. */
#define TEDS_MAX_TABLE_ROWS 20000
#define TEDS_MAX_TABLE_COLUMNS 256

/* In percent of the span. */
#define TEDS_DEFAULT_TOLERANCE 0.02

TEDS_BEGIN_DECLS

struct teds_batch;
struct teds_calibration;
struct teds_write;

/* Zeros give the defaults. */
struct teds_calibration_options {
	double tolerance; /* the residual, in percent of the span, above which a table is added */
	const char *date; /* as for teds_date_parse(); NULL for today */
	const char *initials; /* NULL clears the old ones, with a warning */
	size_t channel; /* as for teds_measure_options_set_channel() */
	struct teds_write *write; /* whose sensor the result must fit; it is prepared in trying */
	enum teds_chip chip; /* which the result must fit */
	bool force; /* take points that are so far from the old calibration as to suggest a slip */
};

enum teds_calibration_kind {
	TEDS_CALIBRATION_MAPPING, /* the end points, the sensitivity or a standard curve alone */
	TEDS_CALIBRATION_TABLE, /* with template 40 on top */
	TEDS_CALIBRATION_RESPONSE, /* inputs are frequencies */
};

/* The mean of the readings at one input, in the certificate's units. */
struct teds_calibration_point {
	double input;
	double output;
	double residual; /* what the new TEDS makes of @output, less @input; NaN for a response */
	double percent; /* that of the span; for a response, of the magnitude, and NaN if left out
			 */
	size_t readings;
};

/* Only the library makes these, and it may add members at the end. */
struct teds_calibration_result {
	const struct teds_document *document;
	const struct teds_calibration_point *points; /* by rising input */
	size_t point_count;
	const char *columns; /* the headings of those that were used */
	const char *input_unit;
	const char *output_unit;
	double tolerance; /* from here on in percent, as the points have it */
	double worst; /* the size of the largest residual */
	double worst_without_table;
	double hysteresis; /* the most between rising and falling readings; NaN without both */
	double spread; /* the most between any two readings of a point; NaN if none is repeated */
	enum teds_calibration_kind kind;
};

/*
 * Calibrate a copy of @document from the @size bytes of a certificate's table, whose headings name
 * their units. @options may be NULL. Neither is needed afterwards. TEDS_ERR_TOO_BIG says how many
 * points would fit, and TEDS_ERR_AMBIGUOUS is also the refusal that the option "force" overrides.
 */
TEDS_API enum teds_status teds_calibration_new(const struct teds_document *document,
					       const void *table, size_t size,
					       const struct teds_calibration_options *options,
					       struct teds_calibration **calibration,
					       struct teds_error *error);
TEDS_API void teds_calibration_free(struct teds_calibration *calibration);

/* It lives, with its document, as long as @calibration. */
TEDS_API const struct teds_calibration_result *
teds_calibration_result(const struct teds_calibration *calibration);

/* NULL past the last. */
TEDS_API const char *teds_calibration_warning(const struct teds_calibration *calibration,
					      size_t index);

/* A fault of a row or a heading, with its line and column; or a warning, whose code is TEDS_OK. */
typedef void teds_batch_handler(const struct teds_error *finding, void *user_data);

/*
 * Read a table with a column for each field of @base to set, "serial" among them. @base must
 * outlive the batch. Each faulty heading goes to @handler, which may be NULL, and fails the call.
 */
TEDS_API enum teds_status teds_batch_new(const struct teds_document *base, const void *table,
					 size_t size, teds_batch_handler *handler, void *user_data,
					 struct teds_batch **batch, struct teds_error *error);
TEDS_API void teds_batch_free(struct teds_batch *batch);
TEDS_API size_t teds_batch_count(const struct teds_batch *batch);

/* The line on which row @index, from 0, starts; 0 past the last. */
TEDS_API size_t teds_batch_line(const struct teds_batch *batch, size_t index);

/*
 * Try every row, for a @chip unless that is TEDS_CHIP_NONE. All faults go to the handler, and any
 * fails the call. Warnings go there too, the first time.
 */
TEDS_API enum teds_status teds_batch_check(struct teds_batch *batch, enum teds_chip chip,
					   struct teds_error *error);

/* The TEDS of row @index, for the caller to free. */
TEDS_API enum teds_status teds_batch_make(const struct teds_batch *batch, size_t index,
					  struct teds_document **document,
					  struct teds_error *error);

/*
 * Put the next row that the CSV file @log does not list on the blank chip of @write, which is begun
 * and no more, and give its *@serial. The log ties the serial to the chip before the chip changes,
 * so a write that was cut short is finished on that chip and on no other. Processes may share a
 * log.
 *
 * Any other chip that is not blank is TEDS_ERR_PROTECTED, and TEDS_ERR_NOT_FOUND means that no row
 * is left. All rows are checked before the first chip of each kind.
 */
TEDS_API enum teds_status teds_batch_write(struct teds_batch *batch, const char *log,
					   struct teds_write *write, uint32_t *serial,
					   struct teds_error *error);

/* Count the rows of a checked batch that @log does not list, and those that it has as unfinished.
 */
TEDS_API enum teds_status teds_batch_progress(const struct teds_batch *batch, const char *log,
					      size_t *left, size_t *unfinished,
					      struct teds_error *error);

TEDS_END_DECLS

#endif
