// SPDX-License-Identifier: MIT
/* Straight lines, the three inverse forms and strain gages are all ratios of two lines. */
#include "measure/mapping.h"

static double divide(double dividend, double divisor)
{
	return divisor > 0 ? dividend / divisor : NO_VALUE;
}

static double determinant(const struct rational *f)
{
	return f->a * f->d - f->b * f->c;
}

static double rational_to_physical(const void *data, double x)
{
	const struct rational *f = &((const struct mapping *)data)->rational;

	return divide(f->a * x + f->b, f->c * x + f->d);
}

static double rational_to_electrical(const void *data, double y)
{
	const struct rational *f = &((const struct mapping *)data)->rational;
	double sign = copysign(1, determinant(f));

	return divide(sign * (f->d * y - f->b), sign * (f->a - f->c * y));
}

bool mapping_set_rational(struct mapping *mapping, struct rational rational)
{
	mapping->linear = rational.c == 0;
	if (mapping->linear)
		rational =
			(struct rational){ rational.a / rational.d, rational.b / rational.d, 0, 1 };
	mapping->rational = rational;
	mapping->to_physical = rational_to_physical;
	mapping->to_electrical = rational_to_electrical;
	return isnormal(determinant(&rational));
}

/* Each inverse form is a straight line between x or 1/x, and y or 1/y. */
static struct rational through(enum method method, struct interval x, struct interval y)
{
	double slope;
	double intercept;

	if (method == METHOD_INVERSE_2 || method == METHOD_INVERSE_3)
		x = (struct interval){ 1 / x.low, 1 / x.high };
	if (method == METHOD_INVERSE_1 || method == METHOD_INVERSE_3)
		y = (struct interval){ 1 / y.low, 1 / y.high };
	slope = (y.high - y.low) / (x.high - x.low);
	intercept = y.low - slope * x.low;

	switch (method) {
	case METHOD_INVERSE_1:
		return (struct rational){ 0, 1, slope, intercept };
	case METHOD_INVERSE_2:
		return (struct rational){ intercept, slope, 1, 0 };
	case METHOD_INVERSE_3:
		return (struct rational){ 1, 0, intercept, slope };
	default:
		return (struct rational){ slope, intercept, 0, 1 };
	}
}

void end_points_read(struct reader *reader, struct mapping *mapping)
{
	const struct teds_field *physical = reader_require(reader, "MinPhysVal");
	const struct teds_field *electrical = reader_require(reader, "MinElecVal");
	struct interval x;
	struct interval y;
	struct rational f;

	if (!physical || !electrical)
		return;
	mapping->physical_unit = teds_field_unit(physical);
	mapping->electrical_unit = electrical_unit_of(electrical);
	y = reader_physical_range(reader, mapping->physical_unit);
	x = reader_electrical_range(reader, mapping->electrical_unit);
	f = through(mapping->method, x, y);
	if (f.c * x.low + f.d < 0)
		f = (struct rational){ -f.a, -f.b, -f.c, -f.d };
	if (!mapping_set_rational(mapping, f) || isnan(rational_to_physical(mapping, x.high)))
		reader_fail(reader, TEDS_ERR_INVALID,
			    "no function of the form that MapMeth names joins MinElecVal and "
			    "MinPhysVal (%g, %g) to MaxElecVal and MaxPhysVal (%g, %g)",
			    x.low, y.low, x.high, y.high);
}

/*
 * Table B.7 as one formula, with p = ν for a gage that has Poisson elements and else 0:
 * strain = gain V / (F ((1 + p) - bend V (1 - p)))
 */
struct gage {
	uint8_t gain;
	uint8_t bend;
	bool poisson;
};

static const struct gage gages[] = {
	{ 4, 2, false }, /* single element, and each grid of a rosette */
	{ 4, 2, true }, /* two Poisson elements */
	{ 2, 0, false }, /* two elements, opposite sign */
	{ 2, 1, false }, /* two elements, same sign */
	{ 2, 0, false }, /* two elements, chevron */
	{ 2, 1, true }, /* four Poisson elements, same sign */
	{ 2, 0, true }, /* four Poisson elements, opposite sign */
	{ 1, 0, false }, /* four uniaxial elements */
	{ 1, 0, false }, /* four elements, dual chevron */
};

#define GAGE_TYPE_COUNT 17

/* What rounding leaves of a zero that is stored as a start plus steps. */
#define NEGLIGIBLE 1e-12

void strain_gage_read(struct reader *reader, struct mapping *mapping)
{
	size_t type =
		reader_choice(reader, reader_require(reader, "GageType"), "", GAGE_TYPE_COUNT);
	const struct gage *gage = &gages[type < ARRAY_SIZE(gages) ? type : 0];
	double factor = reader_number(reader, "GageFactor", NULL);
	double offset = reader_number(reader, "GageOffset", "V/V");
	const struct teds_field *transverse = reader_require(reader, "GageTransSens");
	double kt = reader_value(reader, transverse, "");
	double poisson = 0;
	struct rational f;

	if (gage->poisson || fabs(kt) > NEGLIGIBLE)
		poisson = reader_number(reader, "PoissonCoef", NULL);

	/* Equation B.1. */
	factor *= 1 - poisson * kt;
	poisson = gage->poisson ? (poisson - kt) / (1 - poisson * kt) : 0;

	f.a = gage->gain / factor;
	f.b = -f.a * offset;
	f.c = -gage->bend * (1 - poisson);
	f.d = 1 + poisson - f.c * offset;
	mapping->electrical_unit = "V/V";
	mapping->physical_unit = "strain";
	if (!mapping_set_rational(mapping, f))
		reader_fail(reader, TEDS_ERR_INVALID, "GageFactor gives no strain");
}
