/* SPDX-License-Identifier: MIT */
/* A certificate's table as averaged points, in the units of a mapping. */
#pragma once

#include "bench/sheet.h"
#include "measure/mapping.h"

/* In percent of the span. Readings or a fit that are further off are a mistake, not a sensor. */
#define GROSS_ERROR 5.0

enum quantity {
	QUANTITY_NONE,
	QUANTITY_PHYSICAL,
	QUANTITY_ELECTRICAL,
	QUANTITY_FREQUENCY,
	QUANTITY_SENSITIVITY, /* electrical per physical */
	QUANTITY_DEVIATION, /* as a ratio, 1 where there is none */
	QUANTITY_COUNT,
};

struct column {
	const char *name;
	size_t index;
	struct teds_conversion shown; /* from the mapping's unit to the column's */
	double level; /* 0 dB in the mapping's unit; 0 unless the column is in decibels */
	enum quantity quantity;
	bool is_fallback; /* no run of its own, as a mean is not */
	bool descends;
	char unit[HEADING_UNIT_SIZE];
};

/* A column of outputs, and that of its inputs. */
struct run {
	const struct column *input;
	const struct column *output;
};

struct mean {
	double input;
	double output;
	size_t readings;
	size_t line; /* of one of them */
};

struct certificate {
	struct sheet sheet;
	size_t first_row; /* below the heading and any units */
	size_t width;
	struct run *runs;
	size_t run_count;
	struct mean *means; /* by rising input */
	size_t count;
	double hysteresis; /* these two as in struct teds_calibration_result */
	double spread;
};

static inline bool certificate_is_response(const struct certificate *certificate)
{
	return certificate->runs->input->quantity == QUANTITY_FREQUENCY;
}

/* columns.c: read the sheet, and find its runs by the units of @mapping. */
void certificate_open(struct reader *reader, struct certificate *certificate,
		      const struct mapping *mapping, const void *table, size_t size);

/* From the mapping's unit to the column's, and back. */
double column_show(const struct column *column, double value);
double column_take(const struct column *column, double shown);

/* readings.c: with @from_zero, the span of the outputs includes zero. */
void certificate_average(struct reader *reader, struct certificate *certificate, bool from_zero);
