/* SPDX-License-Identifier: MIT */
/*
 * The correction engine of IEEE 1451.2 (5.3.2), which IEEE 1451.0 took over: a multinomial of
 * several inputs, with its own coefficients for each combination of their segments.
 */
#pragma once

#include <teds/unit.h>

#include "digital/digital.h"

#define CORRECTION_MOST_INPUTS 255

enum side {
	SIDE_TRANSDUCER,
	SIDE_NCAP,
};

/* In the order of IConvert and OConvert. */
enum operation {
	OPERATION_NONE,
	OPERATION_RECIPROCAL,
	OPERATION_LOG10,
	OPERATION_EXP10,
	OPERATION_LOG,
	OPERATION_EXP,
};

struct correction_input {
	double channel; /* both as block_number() gives them */
	double side;
	size_t degree;
	size_t segments;
	const double *boundaries; /* one more than there are segments */
	const double *offsets;
};

struct correction {
	size_t input_count;
	struct correction_input *inputs;
	size_t cells;
	size_t terms; /* in each cell */
	const double *coefficients; /* in cells and in terms, the last input varies fastest */
	enum operation before; /* on each input */
	enum operation after;
	struct teds_conversion to_si;
};

/* From a Calibration TEDS of either standard, into @arena. Fails unless it can be evaluated. */
enum teds_status correction_read(const struct teds_document *document, struct arena *arena,
				 struct correction *correction, struct teds_error *error);

/* Warn of whatever keeps the correction from use. If @strict, a contradiction is a fault. */
void correction_review(struct teds_document *document, bool strict);

/* Without @to_si; NaN outside the boundaries. Overwrites the inputs in @values. */
double correction_evaluate(const struct correction *correction, double *values);
