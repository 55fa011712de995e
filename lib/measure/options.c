// SPDX-License-Identifier: MIT
/* Making and setting the options of a measurement. */
#include "measure/options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

static const struct teds_measure_options defaults = {
	.cold_junction = (double)NAN,
	.temperature = (double)NAN,
};

const struct teds_measure_options *options_or_defaults(const struct teds_measure_options *options)
{
	return options ? options : &defaults;
}

struct teds_measure_options *teds_measure_options_new(void)
{
	struct teds_measure_options *options = malloc(sizeof(*options));

	if (options)
		*options = defaults;
	return options;
}

void teds_measure_options_free(struct teds_measure_options *options)
{
	if (!options)
		return;
	free(options->unit);
	free(options);
}

enum teds_status teds_measure_options_set_unit(struct teds_measure_options *options,
					       const char *unit, struct teds_error *error)
{
	char *copy = unit ? strdup(unit) : NULL;

	if (unit && !copy)
		return error_no_memory(error);
	free(options->unit);
	options->unit = copy;
	return TEDS_OK;
}

void teds_measure_options_set_inverse(struct teds_measure_options *options, bool inverse)
{
	options->inverse = inverse;
}

void teds_measure_options_set_cold_junction(struct teds_measure_options *options, double celsius)
{
	options->cold_junction = celsius;
}

void teds_measure_options_set_temperature(struct teds_measure_options *options, double celsius)
{
	options->temperature = celsius;
}

void teds_measure_options_set_curve(struct teds_measure_options *options,
				    enum teds_curve_convention convention)
{
	options->curve = convention;
}

void teds_measure_options_set_nominal(struct teds_measure_options *options, bool nominal)
{
	options->nominal = nominal;
}

void teds_measure_options_set_channel(struct teds_measure_options *options, size_t channel)
{
	options->channel = channel;
}

void teds_measure_options_set_channel_teds(struct teds_measure_options *options,
					   const struct teds_document *channel)
{
	options->channel_teds = channel;
}

void teds_measure_options_set_allow_unverified(struct teds_measure_options *options, bool allow)
{
	options->allow_unverified = allow;
}
