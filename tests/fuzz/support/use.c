// SPDX-License-Identifier: MIT
/* Everything that a program may do with a document, sound or not. */
#include <math.h>

#include "fuzz.h"

#define MOST_INPUTS 256

static void use_field(const struct teds_field *field)
{
	double number;

	free(teds_field_format(field, TEDS_STYLE_BARE));
	free(teds_field_format(field, TEDS_STYLE_DISPLAY));
	(void)teds_field_in_force(field);
	(void)teds_field_number(field, teds_field_unit(field), &number, NULL);
}

/* Finding and editing take time by the size of the document, so only one field gets them. */
static void edit_field(const struct teds_document *document, const struct teds_field *field)
{
	char *value = teds_field_format(field, TEDS_STYLE_BARE);
	struct teds_document *edited = NULL;
	char path[512];

	teds_field_path(field, path, sizeof(path));
	if (!teds_document_set(document, path, value, &edited, NULL))
		teds_document_diff(document, edited, NULL, NULL);
	teds_document_free(edited);
	free(value);
}

static void use_fields(const struct teds_document *document)
{
	const struct teds_field *field = NULL;
	size_t choice = 0;
	size_t count = 0;

	while ((field = teds_document_next_field(document, field))) {
		uint64_t raw = 0;

		use_field(field);
		teds_field_raw(field, &raw);
		choice += (size_t)raw;
		count++;
	}
	if (!count)
		return;
	for (size_t i = 0; i <= choice % count; i++)
		field = teds_document_next_field(document, field);
	edit_field(document, field);
}

static void use_scaler(const struct teds_document *document,
		       const struct teds_measure_options *options)
{
	static const double samples[] = { 0, 0.001, -2.5, 120, 1e300, (double)NAN };
	struct teds_scaler *scaler;
	double frame[MOST_INPUTS];

	if (teds_scaler_new(document, options, &scaler, NULL))
		return;
	require(teds_scaler_input_count(scaler) <= MOST_INPUTS, "too many inputs");
	for (size_t i = 0; i < sizeof(samples) / sizeof(samples[0]); i++) {
		double result;
		size_t refused;

		for (size_t input = 0; input < teds_scaler_input_count(scaler); input++)
			frame[input] = samples[i];
		refused = teds_scaler_convert(scaler, frame, &result, 1);
		require(refused ? isnan(result) : isfinite(result), "a result is right or marked");
	}
	teds_scaler_free(scaler);
}

static void use_measurements(const struct teds_document *document)
{
	struct teds_measure_options *options = teds_measure_options_new();
	struct teds_settings *settings;
	struct teds_response *response;

	teds_measure_options_set_cold_junction(options, 21);
	teds_measure_options_set_curve(options, TEDS_CURVE_PERCENT);
	teds_measure_options_set_allow_unverified(options, true);
	if (teds_document_channel_count(document) > 1)
		teds_measure_options_set_channel(options, 2);
	if (!teds_settings_new(document, options, &settings, NULL))
		teds_settings_free(settings);
	if (!teds_response_new(document, options, TEDS_RESPONSE_AUTO, &response, NULL)) {
		(void)teds_response_magnitude(response, 1000);
		(void)teds_response_phase(response, 1000);
		teds_response_free(response);
	}
	use_scaler(document, options);
	teds_measure_options_set_inverse(options, true);
	use_scaler(document, options);
	teds_measure_options_free(options);
}

static void use_control(const struct teds_document *document)
{
	const struct teds_function *function;
	struct teds_control *control;

	if (teds_control_new(document, &control, NULL))
		return;
	for (size_t i = 0; i < 4 && (function = teds_control_function(control, i)); i++) {
		const struct teds_state *state = teds_function_state(function, 1);
		const struct teds_choice choice = { teds_function_name(function),
						    state ? teds_state_pattern(state) : "default" };

		(void)teds_control_set(control, &choice, 1, NULL);
	}
	(void)teds_control_reset(control, NULL);
	teds_control_free(control);
}

void use_document(const struct teds_document *document)
{
	int64_t due;

	(void)teds_document_calibration_due(document, &due);
	use_fields(document);
	use_measurements(document);
	use_control(document);
}
