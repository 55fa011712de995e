// SPDX-License-Identifier: MIT
/* What happens to a sample before the scaler gets it: its unit, and a check of its size. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "samples/samples.h"

/* The TEDS of an IEPE sensor has no range, but its supply allows no more than this. */
#define IEPE_VOLTS 10.0

static void set_range(struct scaling *scaling, const struct teds_settings *settings, bool inverse)
{
	const struct teds_setting *min =
		teds_settings_find(settings, inverse ? "range_min" : "input_min");
	const struct teds_setting *max =
		teds_settings_find(settings, inverse ? "range_max" : "input_max");

	if (min && max && min->number != max->number) {
		scaling->low = fmin(min->number, max->number);
		scaling->high = fmax(min->number, max->number);
	} else if (!inverse && teds_settings_find(settings, "iepe_current_usual")) {
		scaling->low = -IEPE_VOLTS;
		scaling->high = IEPE_VOLTS;
	}
}

enum exit_status scaling_prepare(struct scaling *scaling, const struct invocation *invocation,
				 const struct measurement *measurement)
{
	const char *unit = option_value(invocation, "input-unit");
	size_t inputs = teds_scaler_input_count(scaling->scaler);
	struct teds_settings *settings;
	struct teds_error error;

	scaling->low = scaling->high = (double)NAN;
	scaling->unit_given = unit;
	scaling->units = calloc(inputs, sizeof(*scaling->units));
	if (!scaling->units)
		return print_failure("out of memory");
	for (size_t i = 0; i < inputs; i++) {
		scaling->units[i].scale = 1;
		if (unit && teds_unit_conversion(unit, teds_scaler_input_unit(scaling->scaler, i),
						 &scaling->units[i], &error))
			return print_usage_error(invocation, "--input-unit: %s", error.message);
	}
	if (teds_settings_new(measurement->document, measurement->options, &settings, &error))
		return error.code == TEDS_ERR_NO_MEMORY ? print_error(NULL, &error) : EXIT_DONE;
	set_range(scaling, settings, option_value(invocation, "inverse"));
	teds_settings_free(settings);
	return EXIT_DONE;
}

void scaling_check_range(struct scaling *scaling, double value, uint64_t index)
{
	double span = scaling->high - scaling->low;
	const char *unit;

	if (!(value < scaling->low - span || value > scaling->high + span) || isinf(value))
		return;
	unit = teds_scaler_input_unit(scaling->scaler, 0);
	print_warning(
		"%s: sample %" PRIu64 " is %g %s, far outside the sensor's range of %g to %g %s: "
		"if the samples are in another unit, give --input-unit",
		scaling->input->name, index + 1, value, unit, scaling->low, scaling->high, unit);
	scaling->low = scaling->high = (double)NAN;
}
