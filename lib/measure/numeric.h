/* SPDX-License-Identifier: MIT */
/* Solving and interpolating, in bounded time and without allocation. */
#pragma once

#include <math.h>
#include <teds/base.h>

#define NO_VALUE ((double)NAN)

struct interval {
	double low;
	double high;
};

struct point {
	double x;
	double y;
};

/* False for NaN. */
static inline bool interval_holds(struct interval interval, double value)
{
	return value >= interval.low && value <= interval.high;
}

typedef double real_function(const void *data, double x);

/* Where @function equals @target; NaN unless its values at the ends of @within enclose that. */
double solve(real_function *function, const void *data, double target, struct interval within);

/* Sort by x. False if one x has two values. */
bool points_sort(struct point *points, size_t count);

/* Straight lines between sorted points, and level past the ends. @count is at least 1. */
double points_interpolate(const struct point *points, size_t count, double x);
