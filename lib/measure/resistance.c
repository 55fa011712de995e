// SPDX-License-Identifier: MIT
/* Resistance thermometers (B.3.3). */
#include "measure/mapping.h"

#define ZERO_CELSIUS 273.15

/* IEC 60751's range, and a margin that admits the rounded ends of its table. */
#define RTD_LOWEST (-200.0)
#define RTD_HIGHEST 850.0
#define RTD_MARGIN 0.05

/* ln(R / Ohm) of any real thermistor. */
static const struct interval thermistor_logarithms = { -7, 28 };

/* Callendar-Van Dusen: R / R0 - 1. */
static double rtd_change(const void *data, double t)
{
	const struct rtd *rtd = data;

	return t * (rtd->a + t * (rtd->b + (t < 0 ? rtd->c * (t - 100) * t : 0)));
}

static double rtd_to_electrical(const void *data, double celsius)
{
	const struct rtd *rtd = &((const struct mapping *)data)->rtd;

	if (!interval_holds(rtd->celsius, celsius))
		return NO_VALUE;
	return rtd->r0 * (1 + rtd_change(rtd, celsius));
}

static double rtd_to_physical(const void *data, double ohms)
{
	const struct rtd *rtd = &((const struct mapping *)data)->rtd;
	double change = ohms / rtd->r0 - 1;
	double discriminant = rtd->a * rtd->a + 4 * rtd->b * change;
	double celsius;

	if (change < 0)
		return solve(rtd_change, rtd, change, (struct interval){ rtd->celsius.low, 0 });
	if (!(discriminant >= 0))
		return NO_VALUE;
	/* This form of the root loses no digits near 0 °C, and holds for B = 0. */
	celsius = 2 * change / (rtd->a + sqrt(discriminant));
	return interval_holds(rtd->celsius, celsius) ? celsius : NO_VALUE;
}

void rtd_read(struct reader *reader, struct mapping *mapping)
{
	const struct teds_field *maximum = reader_optional(reader, "MaxPhysVal");
	struct rtd *rtd = &mapping->rtd;

	rtd->r0 = reader_number(reader, "RTDCoef_R0", "Ohm");
	rtd->a = reader_number(reader, "RTDCoef_A", NULL);
	rtd->b = reader_number(reader, "RTDCoef_B", NULL);
	rtd->c = reader_number(reader, "RTDCoef_C", NULL);
	rtd->celsius.low = RTD_LOWEST - RTD_MARGIN;
	rtd->celsius.high = fmax(RTD_HIGHEST, reader_value(reader, maximum, "°C")) + RTD_MARGIN;
	if (rtd->r0 <= 0 || rtd->a <= 0)
		reader_fail(reader, TEDS_ERR_INVALID, "%s must be above 0",
			    rtd->r0 <= 0 ? "RTDCoef_R0" : "RTDCoef_A");
	mapping->to_physical = rtd_to_physical;
	mapping->to_electrical = rtd_to_electrical;
}

/* Steinhart-Hart: 1 / T, with T in kelvin. */
static double thermistor_coldness(const void *data, double logarithm)
{
	const struct thermistor *thermistor = data;

	return thermistor->a + logarithm * (thermistor->b + thermistor->c * logarithm * logarithm);
}

/* With C below 0 the cubic turns back, and only the part before that describes the sensor. */
static struct interval thermistor_domain(const struct thermistor *thermistor)
{
	double turn = thermistor->c < 0 ? sqrt(thermistor->b / (-3 * thermistor->c)) : HUGE_VAL;

	return (struct interval){ fmax(thermistor_logarithms.low, -turn),
				  fmin(thermistor_logarithms.high, turn) };
}

static double thermistor_to_physical(const void *data, double ohms)
{
	const struct thermistor *thermistor = &((const struct mapping *)data)->thermistor;
	double logarithm = ohms > 0 ? log(ohms) : NO_VALUE;
	double coldness = thermistor_coldness(thermistor, logarithm);

	if (!interval_holds(thermistor_domain(thermistor), logarithm) || coldness <= 0)
		return NO_VALUE;
	return 1 / coldness - ZERO_CELSIUS;
}

static double thermistor_to_electrical(const void *data, double celsius)
{
	const struct thermistor *thermistor = &((const struct mapping *)data)->thermistor;

	if (!isfinite(celsius) || celsius <= -ZERO_CELSIUS)
		return NO_VALUE;
	return exp(solve(thermistor_coldness, thermistor, 1 / (celsius + ZERO_CELSIUS),
			 thermistor_domain(thermistor)));
}

void thermistor_read(struct reader *reader, struct mapping *mapping)
{
	struct thermistor *thermistor = &mapping->thermistor;

	thermistor->a = reader_number(reader, "SteinhartA", NULL);
	thermistor->b = reader_number(reader, "SteinhartB", NULL);
	thermistor->c = reader_number(reader, "SteinhartC", NULL);
	if (thermistor->b <= 0)
		reader_fail(reader, TEDS_ERR_INVALID, "%s must be above 0", "SteinhartB");
	mapping->to_physical = thermistor_to_physical;
	mapping->to_electrical = thermistor_to_electrical;
}
