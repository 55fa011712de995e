// SPDX-License-Identifier: MIT
/* A calibration curve is the whole function, as a polynomial for each piece of the domain. */
#include "measure/calibration.h"

/* In percent. Admits the ends of the span as a float holds them. */
#define MARGIN 1e-4
#define MONOTONIC_CHECKS 512

struct term {
	double coefficient;
	double power;
};

struct piece {
	double start; /* in percent of the span, whatever the convention */
	struct term *terms;
	size_t term_count;
};

struct curve {
	struct calibration spans;
	struct piece *pieces;
	size_t count;
	enum teds_curve_convention convention;
};

static double value_at_percent(const void *data, double percent)
{
	const struct curve *curve = data;
	const struct piece *piece = &curve->pieces[curve->count - 1];
	bool absolute = curve->convention == TEDS_CURVE_ABSOLUTE;
	double x = curve->convention == TEDS_CURVE_HBM ? percent / 100 : percent;
	double sum = 0;

	if (absolute)
		x = from_percent(curve->spans.domain, percent);
	while (piece > curve->pieces && percent < piece->start)
		piece--;
	for (size_t i = 0; i < piece->term_count; i++)
		sum += piece->terms[i].coefficient * pow(x, piece->terms[i].power);
	return absolute ? sum : from_percent(curve->spans.range, sum);
}

static double curve_forward(const void *data, double x)
{
	const struct curve *curve = data;
	double first = curve->pieces[0].start;
	double percent = to_percent(curve->spans.domain, x);

	if (!interval_holds((struct interval){ first - MARGIN, 100 + MARGIN }, percent))
		return NO_VALUE;
	return value_at_percent(curve, fmax(percent, first));
}

static double curve_backward(const void *data, double y)
{
	const struct curve *curve = data;
	struct interval percents = { curve->pieces[0].start, 100 + MARGIN };
	double percent = solve(value_at_percent, curve, y, percents);

	if (isnan(percent) &&
	    fabs(to_percent(curve->spans.range, y) -
		 to_percent(curve->spans.range, value_at_percent(curve, percents.low))) <= MARGIN)
		percent = percents.low;
	return from_percent(curve->spans.domain, percent);
}

static void read_piece(struct reader *reader, const struct teds_field *row, struct piece *piece)
{
	const struct teds_field *terms = row_member(row, "CalCurve_Poly");

	piece->start = reader_cell(reader, row, "CalCurve_PieceStart", "%");
	if (!terms || !terms->children.first) {
		reader_fail(reader, TEDS_ERR_NOT_FOUND, "a piece of CalCurve has no CalCurve_Poly");
		return;
	}
	piece->terms = reader_allocate(reader, (size_t)terms->value.integer, sizeof(struct term));
	for (row = terms->children.first; row && piece->terms; row = row->next) {
		struct term *term = &piece->terms[piece->term_count++];

		term->power = reader_cell(reader, row, "CalCurve_Power", NULL);
		term->coefficient = reader_cell(reader, row, "CalCurve_Coef", NULL);
	}
}

static void check_invertible(struct reader *reader, const struct teds_field *array,
			     const struct curve *curve)
{
	struct interval percents = { curve->pieces[0].start, 100 };
	struct point points[MONOTONIC_CHECKS + 1];

	for (int i = 0; i <= MONOTONIC_CHECKS; i++)
		points[i].x = from_percent(percents, 100.0 * i / MONOTONIC_CHECKS);
	require_monotonic(reader, array, (struct transfer){ value_at_percent, curve }, points,
			  ARRAY_SIZE(points));
}

static const char convention_names[][9] = { "", "percent", "absolute", "hbm" };

/* A mapping that is not drawn through the stated end points has ends of its own. */
static double end_moved(const struct curve *curve, const struct calibration *stated, double x,
			double y)
{
	double value = curve_forward(curve, x);

	if (isnan(value))
		return (double)INFINITY;
	return fmin(percent_moved(stated, value - y),
		    percent_moved(stated, value - stated->to_range(stated->mapping, x)));
}

/* Read @curve in this way. Returns how far that moves an end point. */
static double read_as(struct curve *curve, const struct calibration *stated,
		      enum teds_curve_convention convention, bool zero_based)
{
	double moved;

	curve->convention = convention;
	curve->spans.domain = zero_based ? from_zero(stated->domain) : stated->domain;
	curve->spans.range = zero_based ? from_zero(stated->range) : stated->range;
	moved = end_moved(curve, stated, stated->domain.high, stated->range.high);
	if (!zero_based && curve->pieces[0].start > MARGIN)
		return moved; /* it says nothing about the minimum */
	return fmax(moved, end_moved(curve, stated, stated->domain.low, stated->range.low));
}

/* How many conventions fit the end points; *@fitting is one of them. */
static size_t count_fitting(struct curve *curve, const struct calibration *stated, bool zero_based,
			    enum teds_curve_convention *fitting)
{
	size_t count = 0;

	for (enum teds_curve_convention each = TEDS_CURVE_PERCENT; each <= TEDS_CURVE_HBM; each++) {
		if (read_as(curve, stated, each, zero_based) <= END_POINT_LIMIT) {
			*fitting = each;
			count++;
		}
	}
	return count;
}

/* Returns whether the curve has to be counted from zero. */
static bool choose_convention(struct reader *reader, struct curve *curve,
			      const struct calibration *stated)
{
	enum teds_curve_convention named = reader->options->curve;
	enum teds_curve_convention fitting = TEDS_CURVE_UNKNOWN;
	size_t count = count_fitting(curve, stated, false, &fitting);
	bool zero_based = !count;
	double moved;

	if (named == TEDS_CURVE_UNKNOWN) {
		if (zero_based)
			count = count_fitting(curve, stated, true, &fitting);
		if (count > 1)
			reader_fail(
				reader, TEDS_ERR_AMBIGUOUS,
				"name its convention (percent, absolute or hbm), as several fit");
		else if (!count)
			reader_fail(
				reader, TEDS_ERR_INVALID,
				"in every convention (percent, absolute or hbm) it moves a stated "
				"end point by over %g %% of the span",
				END_POINT_LIMIT);
		read_as(curve, stated, fitting, zero_based);
		return zero_based;
	}
	moved = read_as(curve, stated, named, false);
	if (moved <= END_POINT_LIMIT)
		return false;
	if (read_as(curve, stated, named, true) > END_POINT_LIMIT)
		reader_fail(
			reader, TEDS_ERR_INVALID,
			"CalCurve moves a stated end point by %.3g %% of the span, where %g %% is "
			"the limit: %s%s",
			moved, END_POINT_LIMIT, convention_names[fitting],
			count ? " fits, so name that convention" :
				"check it and the end points against the calibration sheet");
	return true;
}

struct transfer curve_read(struct reader *reader, const struct teds_field *array,
			   const struct calibration *calibration)
{
	struct curve *curve = reader_allocate(reader, 1, sizeof(*curve));
	struct piece *pieces =
		reader_allocate(reader, (size_t)array->value.integer, sizeof(*pieces));
	struct transfer transfer = { calibration->inverted ? curve_backward : curve_forward,
				     curve };
	bool zero_based;

	if (!curve || !pieces)
		return transfer;
	*curve = (struct curve){ .spans = *calibration, .pieces = pieces };
	for (const struct teds_field *row = array->children.first; row; row = row->next) {
		struct piece *piece = &pieces[curve->count++];

		read_piece(reader, row, piece);
		if (piece > pieces && piece->start <= piece[-1].start)
			reader_fail(reader, TEDS_ERR_INVALID,
				    "CalCurve_PieceStart must rise from each piece to the next");
	}
	if (reader->status)
		return transfer;
	zero_based = choose_convention(reader, curve, calibration);
	if (!reader->status && calibration->inverted)
		check_invertible(reader, array, curve);
	if (!reader->status && (zero_based || reader->options->curve == TEDS_CURVE_UNKNOWN))
		reader_warn(
			reader,
			"the calibration curve is read in the convention \"%s\"%s, which alone fits the end points",
			convention_names[MIN_OF((size_t)curve->convention, (size_t)TEDS_CURVE_HBM)],
			zero_based ? " and counted from zero" : "");
	return transfer;
}
