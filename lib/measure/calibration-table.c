// SPDX-License-Identifier: MIT
/* A calibration table holds deviations from the mapping, in percent of the range's span. */
#include "measure/calibration.h"

struct table {
	const struct mapping *mapping;
	real_function *to_range;
	real_function *to_domain;
	struct point *points; /* in the units of the mapping */
	size_t count;
};

struct search {
	const struct table *table;
	double wanted;
};

static double table_forward(const void *data, double x)
{
	const struct table *table = data;

	return table->to_range(table->mapping, x) +
	       points_interpolate(table->points, table->count, x);
}

/* How far @guess lies above the result that its own deviation leads to. */
static double overshoot(const void *data, double guess)
{
	const struct search *search = data;
	const struct table *table = search->table;
	double deviation = points_interpolate(table->points, table->count, guess);

	return guess - table->to_domain(table->mapping, search->wanted - deviation);
}

static double table_backward(const void *data, double y)
{
	const struct table *table = data;
	struct search search = { table, y };
	struct interval ends = { table->points[0].x, table->points[table->count - 1].x };
	double past = overshoot(&search, ends.low);

	if (past >= 0)
		return ends.low - past;
	past = overshoot(&search, ends.high);
	if (past <= 0)
		return ends.high - past;
	return solve(overshoot, &search, 0, ends);
}

/* Turn @rows, in percent, into the points of @table. Returns how far that moves an end point. */
static double place_points(struct table *table, const struct point *rows,
			   const struct calibration *calibration, bool zero_based)
{
	struct interval domain = calibration->domain;
	struct interval range = calibration->range;
	struct point *points = table->points;

	for (size_t i = 0; i < table->count; i++) {
		points[i].x = from_percent(zero_based ? from_zero(domain) : domain, rows[i].x);
		/* From zero, a row deviates from the line on which both percentages are equal. */
		points[i].y = zero_based ? from_percent(from_zero(range), rows[i].x + rows[i].y) -
						   table->to_range(table->mapping, points[i].x) :
					   rows[i].y * (range.high - range.low) / 100;
	}
	points_sort(points, table->count); /* a span may run downwards */
	return fmax(
		percent_moved(calibration, points_interpolate(points, table->count, domain.low)),
		percent_moved(calibration, points_interpolate(points, table->count, domain.high)));
}

/* Rows that stop short of an end point could agree with it by chance. */
static bool reaches_both_ends(const struct table *table, struct interval domain)
{
	double first = to_percent(domain, table->points[0].x);
	double last = to_percent(domain, table->points[table->count - 1].x);

	return fmin(first, last) <= END_POINT_LIMIT && fmax(first, last) >= 100 - END_POINT_LIMIT;
}

static void fit_end_points(struct reader *reader, struct table *table, const struct point *rows,
			   const struct calibration *calibration)
{
	double moved = place_points(table, rows, calibration, false);

	if (moved <= END_POINT_LIMIT + 1e-6)
		return;
	if (table->mapping->linear && calibration->domain.high != 0 &&
	    place_points(table, rows, calibration, true) <= END_POINT_LIMIT &&
	    reaches_both_ends(table, calibration->domain))
		reader_warn(
			reader,
			"the calibration table is counted from zero, which fits the end points: "
			"counted from the minimum, it would move one by %.3g %% of the span",
			moved);
	else
		reader_fail(
			reader, TEDS_ERR_INVALID,
			"CalTable moves a stated end point by %.3g %% of the span, where %g %% is "
			"the limit: check it and the end points against the calibration sheet",
			moved, END_POINT_LIMIT);
}

struct transfer table_read(struct reader *reader, const struct teds_field *array,
			   const struct calibration *calibration, struct teds_scaler *scaler)
{
	size_t count = (size_t)array->value.integer;
	struct table *table = reader_allocate(reader, 1, sizeof(*table));
	struct point *points = reader_allocate(reader, count, sizeof(*points));
	struct point *rows =
		reader_points(reader, array, "CalPoint_DomainValue", "%", "CalPoint_RangeValue");
	struct transfer forward = { table_forward, table };

	if (!table || !points || !rows)
		return forward;
	*table = (struct table){
		.mapping = calibration->mapping,
		.to_range = calibration->to_range,
		.to_domain = calibration->to_domain,
		.points = points,
		.count = count,
	};
	fit_end_points(reader, table, rows, calibration);
	for (size_t i = 0; i < count; i++) {
		double x = points[i].x;
		double y = table_forward(table, x);

		rows[i] = calibration->physical_domain ? (struct point){ y, x } :
							 (struct point){ x, y };
	}
	scaler->points = rows;
	scaler->point_count = count;
	if (!calibration->inverted)
		return forward;
	require_monotonic(reader, array, forward, points, count);
	return (struct transfer){ table_backward, table };
}
