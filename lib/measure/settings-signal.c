// SPDX-License-Identifier: MIT
/* The settings that say what a transducer's signal means. */
#include <string.h>

#include "base/text.h"
#include "measure/scaler.h"
#include "measure/settings.h"

#define UNIT_SIZE 160

/* Bandwidth times the 10 to 90 % rise time, for a system of the first order. */
#define RISE_TIME_PRODUCT 0.35

static const char *unit_ratio(char buffer[UNIT_SIZE], const char *above, const char *below)
{
	bool wrap_above = strchr(above, '/');
	bool wrap_below = strpbrk(below, "/ *-") || strstr(below, "·");

	text_print(buffer, UNIT_SIZE, "%s%s%s/%s%s%s", wrap_above ? "(" : "", above,
		   wrap_above ? ")" : "", wrap_below ? "(" : "", below, wrap_below ? ")" : "");
	return buffer;
}

/* A setting that the TEDS cannot give is a warning, unless an option asked for it. */
static void excuse(struct settings_builder *builder, const char *what,
		   const struct teds_error *cause, bool asked_for)
{
	struct reader *reader = &builder->reader;

	if (asked_for || cause->code == TEDS_ERR_NO_MEMORY)
		reader_fail(reader, cause->code, "%s", cause->message);
	else
		reader_warn(reader, "no %s: %s", what, cause->message);
}

static void add_nominal(struct settings_builder *builder, const struct teds_scaler *scaler)
{
	const char *electrical = teds_scaler_input_unit(scaler, 0);
	const char *physical = teds_scaler_output_unit(scaler);
	struct teds_conversion line;
	char unit[UNIT_SIZE];

	settings_word(builder, "electrical_unit:Electrical unit", electrical);
	settings_word(builder, "physical_unit:Physical unit", physical);
	if (!teds_scaler_linear(scaler, &line))
		return;
	if (has_sensitivity(&builder->reader) &&
	    settings_choice(builder, "polarity:Polarity", "Sign", "positive|negative") == 1)
		line.scale = -line.scale;
	settings_number(builder, "sensitivity:Sensitivity", 1 / line.scale,
			unit_ratio(unit, electrical, physical));
}

static void add_calibrated(struct settings_builder *builder, const struct teds_scaler *scaler)
{
	struct reader *reader = &builder->reader;
	const char *physical = teds_scaler_output_unit(scaler);
	struct teds_conversion line;
	char unit[UNIT_SIZE];

	if (teds_scaler_linear(scaler, &line)) {
		settings_number(builder, "scale:Scale", line.scale,
				unit_ratio(unit, physical, teds_scaler_input_unit(scaler, 0)));
		settings_number(builder, "offset:Offset", line.offset, physical);
	} else if (scaler->calibration) {
		settings_word(builder, "calibration:Calibration applied", scaler->calibration);
	}
	for (size_t i = 0; teds_scaler_warning(scaler, i); i++)
		reader_warn(reader, "%s", teds_scaler_warning(scaler, i));
}

void settings_add_scaling(struct settings_builder *builder)
{
	struct reader *reader = &builder->reader;
	struct teds_measure_options options = *reader->options;
	const struct teds_field *minimum = reader_find(reader, "MinPhysVal");
	const struct teds_field *source = reader_optional(reader, "CJSource");
	struct teds_scaler *scaler;
	struct teds_error cause;

	if (minimum) {
		const char *unit = options.unit ? options.unit : teds_field_unit(minimum);

		settings_property(builder, "range_min:Physical range, minimum", "MinPhysVal", unit);
		settings_property(builder, "range_max:Physical range, maximum", "MaxPhysVal", unit);
	}
	if (reader_optional(reader, "MapMeth"))
		settings_nth(
			builder, "mapping:Mapping",
			"linear|inverse-1|inverse-2|inverse-3|thermocouple|thermistor|rtd|bridge",
			read_method(reader));

	/* No setting depends on the cold junction. */
	options.cold_junction = source && !read_compensated(reader, source) ? 0 : NO_VALUE;
	options.inverse = false;
	options.nominal = true;
	if (teds_scaler_new(reader->document, &options, &scaler, &cause) == TEDS_OK) {
		add_nominal(builder, scaler);
		teds_scaler_free(scaler);
		options.nominal = reader->options->nominal;
		teds_scaler_new(reader->document, &options, &scaler, &cause);
	}
	if (scaler)
		add_calibrated(builder, scaler);
	else
		excuse(builder, "scaling", &cause, options.unit || !isnan(options.temperature));
	teds_scaler_free(scaler);
}

void settings_add_bandwidth(struct settings_builder *builder)
{
	struct reader *reader = &builder->reader;
	const struct teds_field *time = reader_optional(reader, "RespTime");
	struct teds_response *response;
	struct teds_error cause;
	double low;
	double high;

	if (teds_response_new(reader->document, reader->options, TEDS_RESPONSE_AUTO, &response,
			      &cause) == TEDS_OK) {
		teds_response_band(response, M_SQRT1_2, M_SQRT2, &low, &high);
		settings_number(builder, "bandwidth_low:Within 3 dB, from", low, "Hz");
		settings_number(builder, "bandwidth_high:Within 3 dB, up to", high, "Hz");
		teds_response_band(response, 0.95, 1.05, &low, &high);
		settings_number(builder, "flat_low:Within 5 %, from", low, "Hz");
		settings_number(builder, "flat_high:Within 5 %, up to", high, "Hz");
		teds_response_free(response);
	} else if (cause.code != TEDS_ERR_NOT_FOUND) {
		excuse(builder, "bandwidth", &cause, false);
	}
	settings_property(builder, "response_time:Response time", "RespTime", "s");
	if (time && teds_field_number(time, "s", &high, NULL) == TEDS_OK)
		settings_number(builder, "bandwidth_estimate:Bandwidth, from response time",
				RISE_TIME_PRODUCT / high, "Hz");
}
