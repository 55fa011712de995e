// SPDX-License-Identifier: MIT
/* A sensor's scaler, the unit of its samples, and checks of their size. */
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

enum exit_status scaling_load(struct scaling *scaling, const struct invocation *invocation,
			      const char *source)
{
	const char *path = option_value(invocation, "channel-teds");
	enum exit_status status = measurement_load(invocation, source, &scaling->measurement);
	struct invocation as_channel = *invocation;

	if (status || !path)
		return status;
	if (!teds_document_kind(scaling->measurement.document))
		return print_usage_error(invocation,
					 "--channel-teds goes with IEEE 1451.0 and 1451.2");
	as_channel.kind = TEDS_KIND_CHANNEL;
	status = source_load_file(&as_channel, path, &scaling->channel);
	teds_measure_options_set_channel_teds(scaling->measurement.options, scaling->channel);
	return status;
}

enum exit_status scaling_prepare(struct scaling *scaling, const struct invocation *invocation)
{
	const struct measurement *measurement = &scaling->measurement;
	const char *given = option_value(invocation, "input-unit");
	struct teds_settings *settings;
	struct teds_error error;
	size_t inputs;

	if (teds_scaler_new(measurement->document, measurement->options, &scaling->scaler, &error))
		return print_error(measurement->source, &error);
	for (size_t i = 0; teds_scaler_warning(scaling->scaler, i); i++)
		print_warning("%s", teds_scaler_warning(scaling->scaler, i));
	inputs = teds_scaler_input_count(scaling->scaler);
	scaling->low = scaling->high = (double)NAN;
	scaling->units = calloc(inputs, sizeof(*scaling->units));
	if (!scaling->units)
		return print_failure("out of memory");
	for (size_t i = 0; i < inputs; i++) {
		struct column_unit *unit = &scaling->units[i];

		unit->wanted = teds_scaler_input_unit(scaling->scaler, i);
		unit->conversion.scale = 1;
		unit->given = given;
		if (given && teds_unit_conversion(given, unit->wanted, &unit->conversion, &error))
			return print_usage_error(invocation, "--input-unit: %s", error.message);
	}
	if (teds_settings_new(measurement->document, measurement->options, &settings, &error))
		return error.code == TEDS_ERR_NO_MEMORY ? print_error(NULL, &error) : EXIT_DONE;
	set_range(scaling, settings, option_value(invocation, "inverse"));
	teds_settings_free(settings);
	return EXIT_DONE;
}

void scaling_release(struct scaling *scaling)
{
	free(scaling->units);
	teds_scaler_free(scaling->scaler);
	measurement_release(&scaling->measurement);
	teds_document_free(scaling->channel);
}

void scaling_report(const struct scaling *scaling, const char *prefix)
{
	if (scaling->outside)
		print_warning("%s%" PRIu64 " of %" PRIu64
			      " samples gave NaN: missing, or outside the function's domain",
			      prefix, scaling->outside, scaling->count);
}

void scaling_check_range(struct scaling *scaling, double value, uint64_t index)
{
	double span = scaling->high - scaling->low;
	const char *unit;

	if (!(value < scaling->low - span || value > scaling->high + span) || isinf(value))
		return;
	unit = scaling->units->wanted;
	print_warning(
		"%s: sample %" PRIu64 " is %g %s, far outside the sensor's range of %g to %g %s: "
		"if the samples are in another unit, give --input-unit",
		scaling->input->name, index + 1, value, unit, scaling->low, scaling->high, unit);
	scaling->low = scaling->high = (double)NAN;
}
