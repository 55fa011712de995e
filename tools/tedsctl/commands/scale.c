// SPDX-License-Identifier: MIT
/* tedsctl scale: a filter from electrical values to physical ones. */
#include <string.h>

#include "recordings/job.h"

static bool is_mapped(const struct invocation *invocation)
{
	return HAVE_SNDFILE && option_value(invocation, "map");
}

static enum exit_status read_layout(const struct invocation *invocation, enum sample_format format,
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
	if (format >= FORMAT_FLOAT32 &&
	    (layout->append || layout->skip ||
	     (layout->columns && !(HAVE_SNDFILE && option_value(invocation, "channels")))))
		return print_usage_error(invocation, "--column, --append and --skip are for text");
	if (format == FORMAT_CSV && !layout->columns && !is_mapped(invocation))
		return print_usage_error(invocation, "--format csv needs a --column");
	if (layout->columns && (!*layout->columns || strlen(layout->columns) > MAX_LINE_BYTES))
		return print_usage_error(invocation, "--column takes a name, or a number from 1");
	return EXIT_DONE;
}

static enum exit_status read_request(const struct invocation *invocation,
				     struct sample_request *request)
{
	static const char *const formats[] = { "text", "csv", "float32", "float64", NULL };
	const char *name = HAVE_SNDFILE ? option_value(invocation, "format") : NULL;
	size_t sources = is_mapped(invocation) ? 0 : 1;
	char *const *operands = invocation->operands;
	size_t format = FORMAT_INTEGERS;

	*request = (struct sample_request){ 0 };
	if (!sources && invocation->operand_count > 1)
		return print_usage_error(invocation, "with --map, the only operand is the FILE");
	if (invocation->operand_count > sources && strcmp(operands[sources], "-") != 0)
		request->path = operands[sources];
	if (!request->path && sources && operands[0] && strcmp(operands[0], "-") == 0)
		return print_usage_error(
			invocation, "the TEDS is on standard input, so name a FILE of samples");
	if (!(name && strpbrk(name, ":/")) && option_choice(invocation, "format", formats, &format))
		return EXIT_USAGE;
	request->format = (enum sample_format)format;
	return read_layout(invocation, request->format, &request->layout);
}

static enum exit_status run_filter(const struct invocation *invocation,
				   const struct sample_request *request)
{
	struct scaling scaling = { 0 };
	enum exit_status status = scaling_load(&scaling, invocation, invocation->operands[0]);

	if (!status)
		status = scaling_prepare(&scaling, invocation);
	if (!status) {
		scaling.input = input_open(request->path);
		status = EXIT_FAILED;
	}
	if (scaling.input) {
		filter_samples(&scaling, request);
		scaling_report(&scaling, "");
		status = input_close(scaling.input);
	}
	scaling_release(&scaling);
	return status;
}

static enum exit_status run_scale(const struct invocation *invocation)
{
	struct sample_request request;

	if (read_request(invocation, &request))
		return EXIT_USAGE;
	return HAVE_SNDFILE ? job_run(invocation, &request) : run_filter(invocation, &request);
}

#if HAVE_SNDFILE
#define FORMAT_HELP "of bare samples; or raw integers, as le:s24/32"
#else
#define FORMAT_HELP "of the samples, in and out"
#endif

static const struct command_option options[] = {
	UNIT_OPTION,
	{ "input-unit", 0, "UNIT", "of the samples, whatever their header says" },
	{ "inverse", 0, NULL, "physical values in, electrical out, as for an actuator" },
	{ "cj", 0, "TEMP", "of a thermocouple's cold junction: 25 (°C), 77F, 298K" },
	TEMPERATURE_OPTION,
	CURVE_OPTION,
	NOMINAL_OPTION,
	{ "channel-teds", 0, "FILE", "the Channel TEDS that goes with a Calibration TEDS" },
	{ "format", 'f', "text|csv|float32|float64", FORMAT_HELP },
	{ "column", 'c', "N|NAME", "of the samples; join several with commas" },
	{ "append", 0, NULL, "copy each row, and add the result" },
	{ "delimiter", 0, "comma|semicolon|tab|space", "instead of detecting it" },
	{ "decimal-comma", 0, NULL, "read 1,234 as 1.234" },
	{ "skip", 0, "LINES", "pass over the first lines" },
#if HAVE_SNDFILE
	{ "output", 'o', "FILE", "write to a .wav, .npy, .csv, .txt, .f32 or .f64 file" },
	{ "output-format", 0, "text|csv|float32|float64|wav|npy", "whatever the output is called" },
	{ "map", 0, "COLUMN=SOURCE",
	  "a sensor and its column, instead of SOURCE; may be repeated" },
	{ "cj-column", 0, "N|NAME", "the column that has the cold junction's temperature" },
	{ "full-scale", 0, "VOLTS", "the peak voltage at which the converter's range ends" },
	{ "gain", 0, "RATIO", "volts at the converter for each V, A, Ohm or V/V of the sensor" },
	{ "channels", 0, "N", "how many are interleaved in raw samples" },
	{ "rate", 0, "HZ", "samples a second, where the file does not say" },
	{ "correct-response", 0, NULL, "apply the inverse of the frequency response" },
	{ "band", 0, "LOW:HIGH", "correct only between these frequencies, in Hz" },
	{ "max-boost", 0, "DB", "amplify no frequency by more than this, instead of 20 dB" },
	{ "use", 0, "poles|table", "where the TEDS has both; the table unless told" },
#endif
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
	.missing_libraries = HAVE_SNDFILE ? NULL : "libsndfile",
};
