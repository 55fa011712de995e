// SPDX-License-Identifier: MIT
/* tedsctl scale: a filter from electrical values to physical ones. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "samples/samples.h"

enum format {
	FORMAT_TEXT,
	FORMAT_CSV,
	FORMAT_FLOAT32,
	FORMAT_FLOAT64,
};

struct request {
	const char *path; /* NULL for standard input */
	enum format format;
	struct text_layout layout;
};

/* A wrong unit shows in any of them, and to look at all would slow the fastest path. */
#define RANGE_CHECKS_PER_BLOCK 128

static double raw_value(const void *samples, size_t sample_size, size_t index)
{
	return sample_size == sizeof(float) ? (double)((const float *)samples)[index] :
					      ((const double *)samples)[index];
}

static void prepare_raw(struct scaling *scaling, void *samples, size_t sample_size, size_t frames)
{
	size_t inputs = teds_scaler_input_count(scaling->scaler);

	for (size_t input = 0; input < inputs && scaling->unit_given; input++) {
		struct teds_conversion unit = scaling->units[input];

		for (size_t i = input; i < frames * inputs; i += inputs) {
			double value =
				raw_value(samples, sample_size, i) * unit.scale + unit.offset;

			if (sample_size == sizeof(float))
				((float *)samples)[i] = (float)value;
			else
				((double *)samples)[i] = value;
		}
	}
	for (size_t i = 0; i < frames; i += frames / RANGE_CHECKS_PER_BLOCK + 1)
		scaling_check_range(scaling, raw_value(samples, sample_size, i * inputs),
				    scaling->count + i);
}

static void scale_raw(struct scaling *scaling, size_t sample_size)
{
	struct sample_input *input = scaling->input;
	size_t frame_size = sample_size * teds_scaler_input_count(scaling->scaler);

	/* Less than a frame is ever left over, so each fill starts the buffer, and is aligned. */
	while (input_fill(input, frame_size)) {
		size_t frames = input->end / frame_size;
		void *samples = input->bytes;

		prepare_raw(scaling, samples, sample_size, frames);
		if (sample_size == sizeof(float))
			scaling->outside += teds_scaler_convert_float(scaling->scaler, samples,
								      samples, frames);
		else
			scaling->outside +=
				teds_scaler_convert(scaling->scaler, samples, samples, frames);
		fwrite(samples, sample_size, frames, stdout);
		scaling->count += frames;
		input->start = frames * frame_size;
	}
	if (!input->status && input->end > input->start)
		input->status = print_failure("%s ends %zu bytes into sample %" PRIu64
					      ", which takes %zu: check --format",
					      input->name, input->end - input->start,
					      scaling->count + 1, frame_size);
}

static void scale_samples(struct scaling *scaling, const struct request *request)
{
	bool text = request->format < FORMAT_FLOAT32;

	if (!input_start(scaling->input, text ? 1 : sizeof(float)))
		return;
	if (text)
		scale_text(scaling, &request->layout);
	else
		scale_raw(scaling,
			  request->format == FORMAT_FLOAT32 ? sizeof(float) : sizeof(double));
}

static enum exit_status scale_input(struct scaling *scaling, const struct request *request)
{
	struct sample_input *input = calloc(1, sizeof(*input));
	enum exit_status status;

	if (!input)
		return print_failure("out of memory");
	scaling->input = input;
	input->name = request->path ? request->path : "standard input";
	input->fd = request->path ? open(request->path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
	if (input->fd < 0)
		input->status = print_failure("%s: %s", input->name, strerror(errno));
	else
		scale_samples(scaling, request);

	fflush(stdout);
	if (scaling->outside)
		print_warning("%" PRIu64 " of %" PRIu64
			      " samples gave NaN: missing, or outside the function's domain",
			      scaling->outside, scaling->count);
	if (request->path && input->fd >= 0)
		close(input->fd);
	status = input->status;
	free(input->decoded);
	free(input);
	return status;
}

static enum exit_status read_layout(const struct invocation *invocation, enum format format,
				    struct text_layout *layout)
{
	static const char *const delimiters[] = {
		"auto", "comma", "semicolon", "tab", "space", NULL
	};
	size_t delimiter;

	*layout = (struct text_layout){
		.columns = option_value(invocation, "column"),
		.decimal_comma = option_value(invocation, "decimal-comma"),
		.append = option_value(invocation, "append"),
	};
	if (option_choice(invocation, "delimiter", delimiters, &delimiter) ||
	    option_whole(invocation, "skip", 0, UINT32_MAX, &layout->skip))
		return EXIT_USAGE;
	layout->delimiter = "\0,;\t "[delimiter];
	if (format >= FORMAT_FLOAT32 && (layout->columns || layout->append || layout->skip))
		return print_usage_error(invocation, "--column, --append and --skip are for text");
	if (format == FORMAT_CSV && !layout->columns)
		return print_usage_error(invocation, "--format csv needs a --column");
	if (layout->columns && (!*layout->columns || strlen(layout->columns) > MAX_LINE_BYTES))
		return print_usage_error(invocation, "--column takes a name, or a number from 1");
	return EXIT_DONE;
}

static enum exit_status read_request(const struct invocation *invocation, struct request *request)
{
	static const char *const formats[] = { "text", "csv", "float32", "float64", NULL };
	char *const *operands = invocation->operands;
	size_t format;

	*request = (struct request){ 0 };
	if (invocation->operand_count == 2 && strcmp(operands[1], "-") != 0)
		request->path = operands[1];
	if (!request->path && invocation->operand_count && strcmp(operands[0], "-") == 0)
		return print_usage_error(
			invocation, "the TEDS is on standard input, so name a FILE of samples");
	if (option_choice(invocation, "format", formats, &format))
		return EXIT_USAGE;
	request->format = (enum format)format;
	return read_layout(invocation, request->format, &request->layout);
}

static enum exit_status scale(const struct invocation *invocation,
			      const struct measurement *measurement, const struct request *request)
{
	struct scaling scaling = { 0 };
	struct teds_scaler *scaler;
	struct teds_error error;
	enum exit_status status;

	if (teds_scaler_new(measurement->document, measurement->options, &scaler, &error))
		return print_error(measurement->source, &error);
	for (size_t i = 0; teds_scaler_warning(scaler, i); i++)
		print_warning("%s", teds_scaler_warning(scaler, i));
	scaling.scaler = scaler;
	status = scaling_prepare(&scaling, invocation, measurement);
	if (!status)
		status = scale_input(&scaling, request);
	free(scaling.units);
	teds_scaler_free(scaler);
	return status;
}

static enum exit_status load_channel(const struct invocation *invocation,
				     struct measurement *measurement,
				     struct teds_document **channel)
{
	const char *path = option_value(invocation, "channel-teds");
	struct invocation as_channel = *invocation;
	enum exit_status status;

	if (!path)
		return EXIT_DONE;
	if (!teds_document_kind(measurement->document))
		return print_usage_error(invocation,
					 "--channel-teds goes with IEEE 1451.0 and 1451.2");
	as_channel.kind = TEDS_KIND_CHANNEL;
	status = source_load_file(&as_channel, path, channel);
	teds_measure_options_set_channel_teds(measurement->options, *channel);
	return status;
}

static enum exit_status run_scale(const struct invocation *invocation)
{
	struct teds_document *channel = NULL;
	struct measurement measurement;
	struct request request;
	enum exit_status status = read_request(invocation, &request);

	if (status)
		return status;
	status = measurement_load(invocation, &measurement);
	if (!status)
		status = load_channel(invocation, &measurement, &channel);
	if (!status)
		status = scale(invocation, &measurement, &request);
	measurement_release(&measurement);
	teds_document_free(channel);
	return status;
}

static const struct command_option options[] = {
	UNIT_OPTION,
	{ "input-unit", 0, "UNIT", "the unit of the samples, instead of what their header says" },
	{ "inverse", 0, NULL, "physical values in, electrical out, as for an actuator" },
	{ "cj", 0, "TEMP", "of a thermocouple's cold junction: 25 (°C), 77F, 298K" },
	TEMPERATURE_OPTION,
	CURVE_OPTION,
	NOMINAL_OPTION,
	{ "channel-teds", 0, "FILE", "the Channel TEDS that goes with a Calibration TEDS" },
	{ "format", 'f', "text|csv|float32|float64", "of the samples, in and out" },
	{ "column", 'c', "N|NAME", "the column of a table; one for each input, joined by commas" },
	{ "append", 0, NULL, "copy each row, with the result as a further cell" },
	{ "delimiter", 0, "comma|semicolon|tab|space", "instead of detecting it" },
	{ "decimal-comma", 0, NULL, "read 1,234 as 1.234" },
	{ "skip", 0, "LINES", "pass over the first lines" },
	{ 0 },
};

const struct command scale_command = {
	.name = "scale",
	.operands = "[SOURCE [FILE]]",
	.summary = SCALE_SUMMARY,
	.max_operands = 2,
	.options = options,
	.shared_options = measure_options,
	.run = run_scale,
};
