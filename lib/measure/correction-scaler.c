// SPDX-License-Identifier: MIT
/* The correction engine behind the scaler. */
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "digital/correction.h"
#include "measure/scaler.h"

struct engine {
	struct correction correction;
	size_t frame_size;
	size_t request; /* the input that @from_request applies to: an actuator's own */
	struct teds_conversion from_request;
	struct teds_conversion to_result;
};

static size_t convert(const void *data, const double *input, double *output, size_t frames)
{
	const struct engine *engine = data;
	double values[CORRECTION_MOST_INPUTS];
	size_t outside = 0;

	for (size_t i = 0; i < frames; i++, input += engine->frame_size) {
		double *request = &values[engine->request];
		double result;

		memcpy(values, input, engine->frame_size * sizeof(double));
		*request = *request * engine->from_request.scale + engine->from_request.offset;
		result = isfinite(*request) ? correction_evaluate(&engine->correction, values) :
					      (double)NAN;
		result = result * engine->to_result.scale + engine->to_result.offset;
		if (!isfinite(result)) {
			result = (double)NAN;
			outside++;
		}
		output[i] = result;
	}
	return outside;
}

static const struct scaler_ops ops = { .convert = convert };

/* What the Channel TEDS adds: the unit, the direction, and who corrects. */
static enum teds_status read_channel(const struct teds_document *document,
				     const struct teds_measure_options *options, const char **unit,
				     bool *is_actuator, struct teds_error *error)
{
	const struct block_standard *standard = document->schema->standard;
	const struct teds_document *channel = options->channel_teds;
	const struct teds_field *units;
	const struct teds_field *first;

	*unit = "";
	*is_actuator = options->inverse;
	if (!channel && options->unit)
		return error_set(
			error, TEDS_ERR_UNIT,
			"a Calibration TEDS does not name its unit: give its Channel TEDS too");
	if (!channel)
		return TEDS_OK;
	if (channel->standard != document->standard || channel->kind != TEDS_KIND_CHANNEL ||
	    channel->fault)
		return error_set(error, TEDS_ERR_INVALID,
				 "what is given as its channel is no sound %s Channel TEDS",
				 teds_standard_name(document->standard));
	first = block_fields(channel);
	if (block_is_among(block_number(first, standard->calibration_key),
			   standard->keys_corrected_in_module))
		return error_set(
			error, TEDS_ERR_INVALID,
			"the channel's calibration key says that the module corrects its data: use them as they are");
	units = block_find(first, standard->physical_units);
	*unit = units && units->value.text ? units_symbol(units->value.text) : "";
	*is_actuator = block_number(first, standard->channel_type) == CHANNEL_TYPE_ACTUATOR;
	if (options->inverse && !*is_actuator)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "the channel is no actuator, and a correction is never inverted");
	return TEDS_OK;
}

static bool is_identity(struct teds_conversion conversion)
{
	return conversion.scale == 1 && conversion.offset == 0;
}

/* An actuator's function takes the request on the NCAP side of its own channel. */
static enum teds_status aim_at_actuator(struct engine *engine, size_t channel,
					struct teds_conversion physical, struct teds_error *error)
{
	size_t candidates = 0;

	for (size_t i = engine->correction.input_count; i-- > 0;) {
		const struct correction_input *input = &engine->correction.inputs[i];

		if (input->side == SIDE_NCAP && (!channel || input->channel == (double)channel)) {
			engine->request = i;
			candidates++;
		}
	}
	if (!candidates)
		return error_set(
			error, TEDS_ERR_UNSUPPORTED,
			"no input is the NCAP side of the channel, as an actuator's is, and a correction is never inverted");
	if (candidates > 1 && !is_identity(physical))
		return error_set(
			error, TEDS_ERR_AMBIGUOUS,
			"several inputs are on the NCAP side: give the actuator's own number");
	engine->from_request =
		(struct teds_conversion){ 1 / physical.scale, -physical.offset / physical.scale };
	return TEDS_OK;
}

static bool warn(struct teds_scaler *scaler, bool condition, const char *message)
{
	return !condition || message_list_add(&scaler->warnings, &scaler->arena, message);
}

static bool add_warnings(struct teds_scaler *scaler, const struct correction *correction,
			 const struct teds_measure_options *options)
{
	bool may_be_actuator = !options->inverse && !options->channel_teds;

	for (size_t i = 0; i < correction->input_count; i++)
		may_be_actuator &= correction->inputs[i].side == SIDE_NCAP;
	return warn(scaler, may_be_actuator && !is_identity(correction->to_si),
		    "SIConvrt is applied to the result, as for a sensor; for an actuator ask for the inverse") &&
	       warn(scaler,
		    !isnan(options->cold_junction) || !isnan(options->temperature) ||
			    options->nominal || options->curve,
		    "a Calibration TEDS has no use for a cold junction, a temperature, a curve or nominal values");
}

/* For hardware that scales by itself. */
static void simplify_line(struct teds_scaler *scaler, const struct engine *engine)
{
	const struct correction *correction = &engine->correction;
	const struct correction_input *input = correction->inputs;
	const double *line = correction->coefficients;

	if (correction->input_count != 1 || correction->cells != 1 || correction->terms != 2 ||
	    correction->before || correction->after || !isinf(input->boundaries[0]) ||
	    !(input->boundaries[0] < input->boundaries[1]) || !isinf(input->boundaries[1]))
		return;
	scaler->ops = NULL;
	scaler->line.scale = engine->to_result.scale * line[1] * engine->from_request.scale;
	scaler->line.offset =
		engine->to_result.scale *
			(line[0] + line[1] * (engine->from_request.offset - input->offsets[0])) +
		engine->to_result.offset;
}

static enum teds_status prepare(struct teds_scaler *scaler, struct engine *engine,
				const struct teds_document *document,
				const struct teds_measure_options *options,
				struct teds_error *error)
{
	struct teds_conversion physical = { .scale = 1 };
	const char **input_units;
	const char *unit;
	bool is_actuator;
	enum teds_status status = read_channel(document, options, &unit, &is_actuator, error);

	if (!status && options->unit)
		status = teds_unit_conversion(unit, options->unit, &physical, error);
	if (!status)
		status = correction_read(document, &scaler->arena, &engine->correction, error);
	if (status)
		return status;
	physical.offset += physical.scale * engine->correction.to_si.offset;
	physical.scale *= engine->correction.to_si.scale;
	engine->from_request.scale = 1;
	engine->to_result = is_actuator ? engine->from_request : physical;
	if (is_actuator && aim_at_actuator(engine, options->channel, physical, error))
		return error->code;
	/* A correction without inputs is a constant, which still needs frames to count. */
	engine->frame_size = MAX_OF(engine->correction.input_count, 1);
	unit = arena_string(&scaler->arena, options->unit ? options->unit : unit);
	input_units = arena_array(&scaler->arena, engine->frame_size, sizeof(*input_units));
	if (!unit || !input_units || !add_warnings(scaler, &engine->correction, options))
		return error_no_memory(error);
	for (size_t i = 0; i < engine->frame_size; i++)
		input_units[i] = is_actuator && i == engine->request ? unit : "";
	scaler->input_count = engine->frame_size;
	scaler->input_units = input_units;
	scaler->output_unit = is_actuator ? "" : unit;
	scaler->engine = engine;
	scaler->ops = &ops;
	simplify_line(scaler, engine);
	return TEDS_OK;
}

enum teds_status block_scaler_prepare(struct teds_scaler *scaler,
				      const struct teds_document *document,
				      const struct teds_measure_options *options,
				      struct teds_error *error)
{
	struct engine *engine = arena_alloc(&scaler->arena, sizeof(*engine));
	struct teds_error cause;

	if (document->kind != TEDS_KIND_CALIBRATION)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "a %s holds no correction: give the channel's Calibration TEDS",
				 document->first_section->title);
	if (!engine)
		return error_no_memory(error);
	return prepare(scaler, engine, document, options, &cause) ? error_copy(error, &cause) :
								    TEDS_OK;
}
