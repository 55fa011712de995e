// SPDX-License-Identifier: MIT
/*
 * NIST's inverse polynomials are off by up to 0.06 °C, and solving the reference function for each
 * sample is slow. So it is solved once, for a table of cubics. Below -200 °C (250 °C for type B)
 * the inverse is too steep for those, and each sample is solved.
 */
#include "measure/mapping.h"

/* From 0 V to the highest voltage. One cubic starts at 0 V, where type N has a kink. */
#define STEPS 768

/* These admit the ends of a range as tables print them, to 1 µV, and as floats hold them. */
#define MARGIN_VOLTS 0.5e-6
#define MARGIN_CELSIUS 1e-3

typedef double pair __attribute__((vector_size(16), aligned(8)));

/* c0 + c1 x + x² (c2 + c3 x), with x in steps from 0 V. Both brackets are worked out at once. */
struct cubic {
	pair even; /* c0 and c2 */
	pair odd;
};

static double reference_volts(const void *function, double celsius)
{
	return its90_volts(function, celsius);
}

static double solve_celsius(const struct thermocouple *couple, double volts)
{
	if (volts <= couple->volts.low)
		return volts >= couple->volts.low - MARGIN_VOLTS ? couple->celsius.low : NO_VALUE;
	if (volts >= couple->volts.high)
		return volts <= couple->volts.high + MARGIN_VOLTS ? couple->celsius.high : NO_VALUE;
	/* Exact by definition, where solving would leave a trace of rounding. */
	if (volts == 0)
		return 0;
	return solve(reference_volts, &couple->reference, volts, couple->celsius);
}

/* Convert samples up to the first that the cubics do not cover. Returns how many. */
static size_t convert_by_table(const struct thermocouple *couple, double junction,
			       struct teds_conversion unit, const double *input, double *output,
			       size_t count)
{
	/* Copies, which the compiler can keep in registers while @output is written. */
	const struct cubic *cubics = couple->cubics;
	double steps_per_volt = couple->steps_per_volt;
	double origin = junction * steps_per_volt;
	double first = couple->first_step;
	double end = couple->cubic_count;

	for (size_t i = 0; i < count; i++) {
		double x = input[i] * steps_per_volt + origin;
		double position = x - first;
		const struct cubic *cubic;
		pair halves;

		if (!(position >= 0 && position < end))
			return i;
		cubic = &cubics[(ptrdiff_t)position];
		halves = cubic->even + cubic->odd * x;
		output[i] = (halves[0] + x * x * halves[1]) * unit.scale + unit.offset;
	}
	return count;
}

size_t thermocouple_convert(const struct mapping *mapping, double junction,
			    struct teds_conversion unit, const double *input, double *output,
			    size_t count)
{
	const struct thermocouple *couple = &mapping->thermocouple;
	size_t outside = 0;

	for (size_t i = 0; i < count; i++) {
		i += convert_by_table(couple, junction, unit, input + i, output + i, count - i);
		if (i == count)
			break;
		output[i] = solve_celsius(couple, input[i] + junction) * unit.scale + unit.offset;
		outside += isnan(output[i]) ? 1 : 0;
	}
	return outside;
}

static double thermocouple_to_physical(const void *mapping, double volts)
{
	double celsius;

	thermocouple_convert(mapping, 0, (struct teds_conversion){ 1, 0 }, &volts, &celsius, 1);
	return celsius;
}

static double thermocouple_to_electrical(const void *data, double celsius)
{
	const struct its90_function *reference =
		&((const struct mapping *)data)->thermocouple.reference;
	struct interval range = { reference->low - MARGIN_CELSIUS,
				  reference->high + MARGIN_CELSIUS };

	return interval_holds(range, celsius) ? its90_volts(reference, celsius) : NO_VALUE;
}

/* Through the temperatures at 0, 1/3, 2/3 and 1 of a step. */
static struct cubic fit_cubic(const struct thermocouple *couple, double step)
{
	double c[4];

	for (int i = 0; i < 4; i++)
		c[i] = solve_celsius(couple, (step + i / 3.0) / couple->steps_per_volt);
	/* Newton's divided differences, which are then multiplied out. */
	for (int order = 1; order < 4; order++) {
		for (int i = 3; i >= order; i--)
			c[i] = (c[i] - c[i - 1]) * 3 / order;
	}
	for (int node = 2; node >= 0; node--) {
		for (int i = node; i < 3; i++)
			c[i] -= (step + node / 3.0) * c[i + 1];
	}
	return (struct cubic){ .even = { c[0], c[2] }, .odd = { c[1], c[3] } };
}

static void tabulate(struct reader *reader, struct thermocouple *couple, double from_celsius)
{
	double from_volts =
		its90_volts(&couple->reference, fmax(from_celsius, couple->celsius.low));
	struct cubic *cubics;

	couple->steps_per_volt = STEPS / couple->volts.high;
	couple->first_step = fmax(floor(from_volts * couple->steps_per_volt),
				  ceil(couple->volts.low * couple->steps_per_volt));
	couple->cubic_count = STEPS - couple->first_step;
	cubics = reader_allocate(reader, (size_t)couple->cubic_count, sizeof(*cubics));
	for (int i = 0; cubics && i < (int)couple->cubic_count; i++)
		cubics[i] = fit_cubic(couple, couple->first_step + i);
	couple->cubics = cubics;
}

bool read_compensated(struct reader *reader, const struct teds_field *source)
{
	return reader_choice(reader, source, "CJC not provided by sensor", 2) == 1;
}

void thermocouple_read(struct reader *reader, struct mapping *mapping)
{
	struct thermocouple *couple = &mapping->thermocouple;
	size_t index =
		reader_choice(reader, reader_require(reader, "TCType"), "B|E|J|K|N|R|S|T", 8);
	char type = "BEJKNRST"[index];

	if (reader->status)
		return;
	its90_function(type, &couple->reference);
	/* Type B gives each of its voltages up to 42 °C twice. */
	couple->celsius.low = type == 'B' ? 50 : couple->reference.low;
	couple->celsius.high = couple->reference.high;
	couple->volts.low = its90_volts(&couple->reference, couple->celsius.low);
	couple->volts.high = its90_volts(&couple->reference, couple->celsius.high);
	tabulate(reader, couple, type == 'B' ? 250 : -200);
	mapping->electrical_unit = "V";
	mapping->to_physical = thermocouple_to_physical;
	mapping->to_electrical = thermocouple_to_electrical;
}
