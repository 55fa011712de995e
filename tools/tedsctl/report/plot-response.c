// SPDX-License-Identifier: MIT
/* The magnitude and phase of a frequency response, as plots. */
#include <math.h>

#include "report/plot.h"

static double decibels_at(const struct plot *plot, double hertz)
{
	return 20 * log10(teds_response_magnitude(plot->data, hertz) / plot->level);
}

static double phase_at(const struct plot *plot, double hertz)
{
	return teds_response_phase(plot->data, hertz);
}

static double frequency(const struct plot *plot, size_t index)
{
	return teds_response_frequency(plot->data, index);
}

struct axis response_axis(const struct teds_response *response)
{
	struct axis axis = { .label = "Frequency", .unit = "Hz", .logarithmic = true };

	teds_response_span(response, &axis.low, &axis.high);
	/* A table of one row. */
	if (axis.low == axis.high) {
		axis.low /= 2;
		axis.high *= 2;
	}
	return axis;
}

size_t response_plots(const struct teds_response *response, struct axis hertz, double level,
		      struct plot plots[2])
{
	bool table = teds_response_source(response) == TEDS_RESPONSE_TABLE;

	plots[0] = (struct plot){
		.x = hertz,
		.y = { .label = "Magnitude", .unit = "dB", .low = -0.1, .high = 0.1 },
		.function = decibels_at,
		.knot = frequency,
		.data = response,
		.level = level,
		.dots = table,
	};
	plots[1] = plots[0];
	plots[1].y = (struct axis){ .label = "Phase", .unit = "degrees", .low = -1, .high = 1 };
	plots[1].function = phase_at;
	return table ? 1 : 2;
}
