// SPDX-License-Identifier: MIT
/* Roots of functions, and sorted tables of points. */
#include "measure/numeric.h"

#include <stdlib.h>

#define MAX_ITERATIONS 100

/* False position with the Illinois rule, which keeps one end from standing still. */
double solve(real_function *function, const void *data, double target, struct interval within)
{
	struct point kept = { within.low, function(data, within.low) - target };
	struct point latest = { within.high, function(data, within.high) - target };
	double tolerance = 1e-14 * (fabs(within.low) + fabs(within.high));

	if (kept.y == 0)
		return kept.x;
	if (latest.y != 0 && !(kept.y * latest.y < 0))
		return NO_VALUE;
	for (int i = 0; i < MAX_ITERATIONS; i++) {
		struct point next;

		if (latest.y == 0 || fabs(latest.x - kept.x) <= tolerance)
			return latest.x;
		/* Halve the interval beside a pole, or where the faster rule has not got there. */
		if (i < MAX_ITERATIONS / 2 && isfinite(latest.y - kept.y))
			next.x = latest.x - latest.y * (latest.x - kept.x) / (latest.y - kept.y);
		else
			next.x = (latest.x + kept.x) / 2;
		next.y = function(data, next.x) - target;
		if (isnan(next.y))
			return NO_VALUE;
		if ((next.y < 0) != (latest.y < 0))
			kept = latest;
		else
			kept.y /= 2;
		latest = next;
	}
	return latest.x;
}

static int compare_points(const void *left, const void *right)
{
	const struct point *a = left;
	const struct point *b = right;

	return (a->x > b->x) - (a->x < b->x);
}

bool points_sort(struct point *points, size_t count)
{
	qsort(points, count, sizeof(*points), compare_points);
	for (size_t i = 1; i < count; i++) {
		if (points[i].x == points[i - 1].x && points[i].y != points[i - 1].y)
			return false;
	}
	return true;
}

double points_interpolate(const struct point *points, size_t count, double x)
{
	const struct point *low = points;
	const struct point *high = points + count - 1;

	if (x <= low->x)
		return low->y;
	if (x >= high->x)
		return high->y;
	while (high - low > 1) {
		const struct point *middle = low + (high - low) / 2;

		if (x < middle->x)
			high = middle;
		else
			low = middle;
	}
	return low->y + (high->y - low->y) * (x - low->x) / (high->x - low->x);
}
