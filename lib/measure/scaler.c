// SPDX-License-Identifier: MIT
/* The public calls of a scaler, whatever its engine. */
#include "measure/scaler.h"

#include "base/error.h"
#include "measure/line.h"
#include "measure/reader.h"

static enum teds_status prepare(struct teds_scaler *scaler, const struct teds_document *document,
				const struct teds_measure_options *options,
				struct teds_error *error)
{
	if (document_is_block(document))
		return block_scaler_prepare(scaler, document, options, error);
	return dot4_scaler_prepare(scaler, document, options, error);
}

enum teds_status teds_scaler_new(const struct teds_document *document,
				 const struct teds_measure_options *options,
				 struct teds_scaler **scaler, struct teds_error *error)
{
	enum teds_status status = refuse_damage(document, error);
	struct arena arena = { 0 };

	*scaler = NULL;
	if (status)
		return status;
	*scaler = arena_alloc(&arena, sizeof(**scaler));
	if (!*scaler)
		return error_no_memory(error);
	(*scaler)->arena = arena;
	status = prepare(*scaler, document, options_or_defaults(options), error);
	if (status) {
		teds_scaler_free(*scaler);
		*scaler = NULL;
	} else if (!(*scaler)->ops) {
		(*scaler)->float_line = float_line_prepare((*scaler)->line);
	}
	return status;
}

void teds_scaler_free(struct teds_scaler *scaler)
{
	struct arena arena;

	if (!scaler)
		return;
	arena = scaler->arena;
	arena_release(&arena);
}

const char *teds_scaler_warning(const struct teds_scaler *scaler, size_t index)
{
	return index < scaler->warnings.count ? scaler->warnings.messages[index] : NULL;
}

size_t teds_scaler_input_count(const struct teds_scaler *scaler)
{
	return scaler->input_count;
}

const char *teds_scaler_input_unit(const struct teds_scaler *scaler, size_t input)
{
	return input < scaler->input_count ? scaler->input_units[input] : "";
}

const char *teds_scaler_output_unit(const struct teds_scaler *scaler)
{
	return scaler->output_unit;
}

bool teds_scaler_linear(const struct teds_scaler *scaler, struct teds_conversion *line)
{
	if (!scaler->ops)
		*line = scaler->line;
	return !scaler->ops;
}

bool teds_scaler_calibration_point(const struct teds_scaler *scaler, size_t index,
				   double *electrical, double *physical)
{
	if (index >= scaler->point_count)
		return false;
	*electrical = scaler->points[index].x;
	*physical = scaler->points[index].y;
	return true;
}

size_t teds_scaler_convert(const struct teds_scaler *scaler, const double *input, double *output,
			   size_t frames)
{
	if (!scaler->ops)
		return line_convert(scaler->line, input, output, frames);
	return scaler->ops->convert(scaler->engine, input, output, frames);
}

static size_t convert_as_doubles(const struct teds_scaler *scaler, const float *input,
				 float *output, size_t frames)
{
	double values[SCALER_MAX_INPUTS] = { 0 };
	size_t outside = 0;

	while (frames > 0) {
		size_t count = MIN_OF(frames, SCALER_MAX_INPUTS / scaler->input_count);

		for (size_t i = 0; i < count * scaler->input_count; i++)
			values[i] = (double)*input++;
		teds_scaler_convert(scaler, values, values, count);
		for (size_t i = 0; i < count; i++, output++) {
			*output = (float)values[i];
			if (!isfinite(*output)) {
				*output = NAN;
				outside++;
			}
		}
		frames -= count;
	}
	return outside;
}

size_t teds_scaler_convert_float(const struct teds_scaler *scaler, const float *input,
				 float *output, size_t frames)
{
	if (scaler->float_line.scale_block)
		return float_line_convert(scaler->float_line, input, output, frames);
	return convert_as_doubles(scaler, input, output, frames);
}

bool teds_scaler_set_cold_junction(struct teds_scaler *scaler, double celsius)
{
	return scaler->ops && scaler->ops->set_cold_junction &&
	       scaler->ops->set_cold_junction(scaler->engine, celsius);
}
