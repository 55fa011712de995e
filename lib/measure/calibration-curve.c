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
	bool in_percent;
};

static double value_at_percent(const void *data, double percent)
{
	const struct curve *curve = data;
	const struct piece *piece = &curve->pieces[curve->count - 1];
	double x = curve->in_percent ? percent : from_percent(curve->spans.domain, percent);
	double sum = 0;

	while (piece > curve->pieces && percent < piece->start)
		piece--;
	for (size_t i = 0; i < piece->term_count; i++)
		sum += piece->terms[i].coefficient * pow(x, piece->terms[i].power);
	return curve->in_percent ? from_percent(curve->spans.range, sum) : sum;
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

struct transfer curve_read(struct reader *reader, const struct teds_field *array,
			   const struct calibration *calibration)
{
	struct curve *curve = reader_allocate(reader, 1, sizeof(*curve));
	struct piece *pieces =
		reader_allocate(reader, (size_t)array->value.integer, sizeof(*pieces));
	struct transfer transfer = { calibration->inverted ? curve_backward : curve_forward,
				     curve };

	if (!curve || !pieces)
		return transfer;
	*curve = (struct curve){
		.spans = *calibration,
		.pieces = pieces,
		.in_percent = reader->options->curve == TEDS_CURVE_PERCENT,
	};
	for (const struct teds_field *row = array->children.first; row; row = row->next) {
		struct piece *piece = &pieces[curve->count++];

		read_piece(reader, row, piece);
		if (piece > pieces && piece->start <= piece[-1].start)
			reader_fail(reader, TEDS_ERR_INVALID,
				    "CalCurve_PieceStart must rise from each piece to the next");
	}
	if (!reader->status && calibration->inverted)
		check_invertible(reader, array, curve);
	return transfer;
}
