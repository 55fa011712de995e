/* SPDX-License-Identifier: MIT */
/* Calibration tables and curves (B.5.2). Each is a function from its domain to its range. */
#pragma once

#include "measure/mapping.h"
#include "measure/scaler.h"

/* A function, and the data to call it with. */
struct transfer {
	real_function *function;
	const void *data;
};

/*
 * The calibrated function of @mapping in the direction that the reader's options ask for. Gives
 * @scaler the kind of calibration, and a table's points in the units of @mapping.
 */
struct transfer calibration_read(struct reader *reader, const struct mapping *mapping,
				 struct teds_scaler *scaler);

/* In percent of the span. To move a stated end point further is a misreading, not a correction. */
#define END_POINT_LIMIT 5.0

/* What tables and curves have in common. */
struct calibration {
	const struct mapping *mapping;
	real_function *to_range; /* of the mapping */
	real_function *to_domain;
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

/* The span for makers whose 0 % is zero, and not the minimum. */
static inline struct interval from_zero(struct interval span)
{
	return (struct interval){ 0, span.high };
}

/* The size of a @difference in the range, in percent of its span. */
static inline double percent_moved(const struct calibration *calibration, double difference)
{
	return fabs(difference / (calibration->range.high - calibration->range.low)) * 100;
}

/* These leave it to the reader's status to say that they failed. */
struct transfer table_read(struct reader *reader, const struct teds_field *array,
			   const struct calibration *calibration, struct teds_scaler *scaler);
struct transfer curve_read(struct reader *reader, const struct teds_field *array,
			   const struct calibration *calibration);

/* Fail unless @transfer moves one way only from each of the @points' x to the next. */
void require_monotonic(struct reader *reader, const struct teds_field *array,
		       struct transfer transfer, const struct point *points, size_t count);
