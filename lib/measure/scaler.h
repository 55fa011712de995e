/* SPDX-License-Identifier: MIT */
/* The inside of a scaler. Each standard has an engine that fills one in. */
#pragma once

#include "document/document.h"
#include "measure/line.h"
#include "measure/numeric.h"
#include "measure/options.h"

/* As the public calls of the same names, whose promises they must keep. */
struct scaler_ops {
	size_t (*convert)(const void *engine, const double *input, double *output, size_t frames);
	/* Optional. */
	bool (*set_cold_junction)(void *engine, double celsius);
};

/* Floats reach an engine as doubles, through a buffer of this many on the stack. */
#define SCALER_MAX_INPUTS 256

struct teds_scaler {
	struct arena arena; /* owns the scaler and all that it points to */
	const struct scaler_ops *ops; /* NULL where @line says it all */
	void *engine;
	struct teds_conversion line;
	struct float_line float_line; /* made from @line once the engine is done */
	size_t input_count; /* from 1 to SCALER_MAX_INPUTS */
	const char *const *input_units;
	const char *output_unit;
	const char *calibration; /* "table" or "curve", where one is applied */
	struct point *points; /* of that table: x is electrical, and y physical */
	size_t point_count;
	struct message_list warnings;
};

/* An engine gets a zeroed @scaler, a whole @document, and @options that are not NULL. */
enum teds_status dot4_scaler_prepare(struct teds_scaler *scaler,
				     const struct teds_document *document,
				     const struct teds_measure_options *options,
				     struct teds_error *error);
enum teds_status block_scaler_prepare(struct teds_scaler *scaler,
				      const struct teds_document *document,
				      const struct teds_measure_options *options,
				      struct teds_error *error);
