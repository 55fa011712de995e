/* SPDX-License-Identifier: MIT */
/* Calibration tables and curves (B.5.2). Each is a function from its domain to its range. */
#pragma once

#include "measure/mapping.h"

/* A function, and the data to call it with. */
struct transfer {
	real_function *function;
	const void *data;
};

/* The calibrated function of @mapping in the direction that the reader's options ask for. */
struct transfer calibration_read(struct reader *reader, const struct mapping *mapping);

/* What tables and curves have in common. */
struct calibration {
	const struct mapping *mapping;
	struct interval domain; /* the values at 0 and 100 % */
	struct interval range;
	bool physical_domain;
	bool inverted; /* wanted from its range to its domain */
};

static inline double from_percent(struct interval span, double percent)
{
	return span.low + (span.high - span.low) * percent / 100;
}

static inline double to_percent(struct interval span, double value)
{
	return (value - span.low) / (span.high - span.low) * 100;
}

/* These leave it to the reader's status to say that they failed. */
struct transfer table_read(struct reader *reader, const struct teds_field *array,
			   const struct calibration *calibration);
struct transfer curve_read(struct reader *reader, const struct teds_field *array,
			   const struct calibration *calibration);

/* Fail unless @transfer moves one way only from each of the @points' x to the next. */
void require_monotonic(struct reader *reader, const struct teds_field *array,
		       struct transfer transfer, const struct point *points, size_t count);
