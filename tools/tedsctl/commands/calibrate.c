// SPDX-License-Identifier: MIT
/* tedsctl calibrate: put a certificate's points into a file or a sensor. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "arguments/measurement.h"
#include "arguments/sensors.h"

#define WIDTH 16

struct request {
	const struct invocation *invocation;
	struct teds_calibration_options options;
	const char *name; /* of the table */
	uint8_t *table;
	size_t size;
};

static void show_heading(FILE *stream, const char *name, const char *unit)
{
	char text[128];
	size_t length = 0;

	snprintf(text, sizeof(text), "%s [%s]", name, unit);
	for (const char *c = text; *c; c++)
		length += (*c & 0xc0) != 0x80;
	fprintf(stream, "%*s", length < WIDTH ? (int)(WIDTH - length) : 1, "");
	put_escaped(stream, text);
}

/* Without the minus of a number that rounds to zero. */
static void show_fixed(FILE *stream, double number, int decimals)
{
	if (isnan(number))
		fprintf(stream, "%*s", WIDTH, "left out");
	else
		fprintf(stream, " %*.*f", WIDTH - 1, decimals,
			fabs(number) < 0.5 * pow(10, -decimals) ? 0 : number);
}

static void show_points(FILE *stream, const struct teds_calibration_result *result)
{
	const struct teds_calibration_point *end = result->points + result->point_count;
	bool is_response = result->kind == TEDS_CALIBRATION_RESPONSE;
	double largest = fmax(fabs(result->points->input), fabs(end[-1].input));

	show_heading(stream, "Input", result->input_unit);
	show_heading(stream, is_response ? "Mean" : "Output", result->output_unit);
	if (!is_response)
		show_heading(stream, "Residual", result->input_unit);
	show_heading(stream, "Residual", "%");
	fputs("  Readings\n", stream);
	for (const struct teds_calibration_point *point = result->points; point < end; point++) {
		fprintf(stream, " %*.8g %*.8g", WIDTH - 1, point->input, WIDTH - 1, point->output);
		if (!is_response)
			show_fixed(stream, point->residual,
				   (int)fmax(0, 6 - floor(log10(largest))));
		show_fixed(stream, point->percent, 4);
		fprintf(stream, "%10zu\n", point->readings);
	}
}

static void show_result(FILE *stream, const struct teds_calibration_result *result)
{
	bool is_response = result->kind == TEDS_CALIBRATION_RESPONSE;
	const char *whole = is_response ? "" : " of the span";

	fputs("Columns: ", stream);
	put_escaped(stream, result->columns);
	fputc('\n', stream);
	show_points(stream, result);
	fprintf(stream, "Largest residual: %.4f %%%s", result->worst, whole);
	if (result->kind == TEDS_CALIBRATION_TABLE)
		fprintf(stream, ", with a table; without, %.4f %% is above the tolerance of %g %%",
			result->worst_without_table, result->tolerance);
	else if (!is_response && result->worst <= result->tolerance)
		fprintf(stream, ", within the tolerance of %g %%", result->tolerance);
	else if (!is_response)
		fputs("; a sensitivity takes no table", stream);
	fputc('\n', stream);
	if (!isnan(result->hysteresis))
		fprintf(stream, "Largest hysteresis: %.4f %%%s\n", result->hysteresis, whole);
	if (!isnan(result->spread))
		fprintf(stream, "Largest spread of a point's readings: %.4f %%%s%s\n",
			result->spread, whole,
			isnan(result->hysteresis) && !is_response ?
				"; the hysteresis is unknown, as no run is seen to descend" :
				"");
}

/* To the sensor of the request's write, if it has one; else to the file. */
static enum exit_status calibrate(const struct request *request, const struct teds_document *before)
{
	const struct invocation *invocation = request->invocation;
	const char *path = option_value(invocation, "output");
	const struct teds_calibration_result *result;
	struct teds_calibration *calibration;
	enum exit_status status;
	struct teds_error error;
	const char *warning;

	if (teds_calibration_new(before, request->table, request->size, &request->options,
				 &calibration, &error)) {
		print_failure("cannot calibrate %s from %s: %s", invocation->operands[0],
			      request->name, error.message);
		return teds_document_fault(before) ? EXIT_DAMAGED : EXIT_FAILED;
	}
	result = teds_calibration_result(calibration);
	show_result(strcmp(path ? path : invocation->operands[0], "-") ? stdout : stderr, result);
	for (size_t i = 0; (warning = teds_calibration_warning(calibration, i)); i++)
		print_warning("%s", warning);
	if (request->options.write)
		status = write_document(invocation, request->options.write, result->document);
	else
		status = save_edited(invocation, before, result->document);
	teds_calibration_free(calibration);
	return status;
}

static enum exit_status calibrate_file(struct request *request)
{
	const struct invocation *invocation = request->invocation;
	struct teds_document *before;
	enum exit_status status = source_load_file(invocation, invocation->operands[0], &before);
	enum teds_form form;
	unsigned int flags;

	if (!status) {
		form = edited_form(invocation, before, &flags);
		if ((form ? form : teds_document_stored_form(before)) == TEDS_FORM_DS2430A)
			request->options.chip = TEDS_CHIP_DS2430A;
		status = calibrate(request, before);
	}
	teds_document_free(before);
	return status;
}

static enum exit_status calibrate_sensor(struct request *request)
{
	const struct invocation *invocation = request->invocation;
	const struct teds_document *before;
	enum exit_status status;

	if (request->options.chip)
		return print_usage_error(invocation, "--chip goes with a file, not a sensor");
	status = write_begin_edit(invocation, invocation->operands[0], &request->options.write,
				  &before);
	if (!status)
		status = calibrate(request, before);
	teds_write_end(request->options.write);
	return status;
}

static enum exit_status read_options(const struct invocation *invocation,
				     struct teds_calibration_options *options)
{
	const char *tolerance = option_value(invocation, "tolerance");
	const char *chip = option_value(invocation, "chip");
	struct teds_error error;
	const char *rest;

	options->date = option_value(invocation, "date");
	options->initials = option_value(invocation, "initials");
	options->force = option_value(invocation, "force");
	if (chip && teds_chip_parse(chip, &options->chip, &error))
		return print_usage_error(invocation, "--chip: %s", error.message);
	if (tolerance && (teds_number_parse(tolerance, &options->tolerance, &rest, NULL) ||
			  options->tolerance <= 0 || rest[strspn(rest, " %")]))
		return print_usage_error(invocation, "--tolerance is a percentage above 0");
	return option_whole(invocation, "channel", 1, UINT16_MAX, &options->channel);
}

static enum exit_status run(const struct invocation *invocation)
{
	const char *path = invocation->operands[1];
	bool is_piped = strcmp(path, "-") == 0;
	struct request request = { invocation, .name = is_piped ? "standard input" : path };
	enum exit_status status = read_options(invocation, &request.options);
	struct teds_error error;

	if (status)
		return status;
	if (is_piped && strcmp(invocation->operands[0], "-") == 0)
		return print_usage_error(invocation, "only one operand can be standard input");
	if (source_read_bytes(path, &request.table, &request.size, &error))
		return print_error(NULL, &error);
	status = source_is_file(source_resolve(invocation, invocation->operands[0])) ?
			 calibrate_file(&request) :
			 calibrate_sensor(&request);
	free(request.table);
	return status;
}

static const struct command_option options[] = {
	{ "output", 'o', "FILE",
	  "write a file's calibrated copy to FILE, in the form that its name says" },
	{ "date", 0, "DATE", "when it was calibrated (default: today)" },
	{ "initials", 0, "ABC", "by whom; without this, the old initials are cleared" },
	{ "tolerance", 0, "PERCENT", "the residual above which a table is added (default: 0.02)" },
	{ "chip", 0, "NAME", "the chip that a file must fit, such as DS2431" },
	{ "channel", 0, "N", "which transducer of a TEDS that describes several" },
	{ "force", 0, NULL, "take points that are far from the old calibration" },
	{ 0 },
};

const struct command calibrate_command = {
	.name = "calibrate",
	.operands = "SOURCE POINTS.csv",
	.summary = "calibrate a sensor or a file from the points of a certificate",
	.min_operands = 2,
	.max_operands = 2,
	.options = options,
	.shared_options = write_options,
	.run = run,
};
