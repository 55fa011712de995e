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

struct transfer table_read(struct reader *reader, const struct teds_field *array,
			   const struct calibration *calibration)
{
	const struct mapping *mapping = calibration->mapping;
	struct table *table = reader_allocate(reader, 1, sizeof(*table));
	struct point *points =
		reader_points(reader, array, "CalPoint_DomainValue", "%", "CalPoint_RangeValue");
	struct transfer forward = { table_forward, table };

	if (!table || !points)
		return forward;
	*table = (struct table){
		.mapping = mapping,
		.to_range = calibration->physical_domain ? mapping->to_electrical :
							   mapping->to_physical,
		.to_domain = calibration->physical_domain ? mapping->to_physical :
							    mapping->to_electrical,
		.points = points,
		.count = (size_t)array->value.integer,
	};
	for (size_t i = 0; i < table->count; i++) {
		points[i].x = from_percent(calibration->domain, points[i].x);
		points[i].y *= (calibration->range.high - calibration->range.low) / 100;
	}
	points_sort(points, table->count); /* a span may run downwards */
	if (!calibration->inverted)
		return forward;
	require_monotonic(reader, array, forward, points, table->count);
	return (struct transfer){ table_backward, table };
}
