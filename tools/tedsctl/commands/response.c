// SPDX-License-Identifier: MIT
/* tedsctl response: the frequency response as a plot or as CSV. */
#include <math.h>
#include <string.h>

#include "report/plot.h"

#define POINTS_PER_DECADE 20
#define MAX_POINTS 100000

enum format {
	FORMAT_TEXT,
	FORMAT_CSV,
	FORMAT_SVG,
};

static const char *const formats[] = { "text", "csv", "svg", NULL };

struct view {
	const struct teds_response *response;
	struct axis hertz;
	double level; /* the magnitude that is shown as 0 dB */
	size_t points; /* 0 unless given */
	enum format format;
};

static void put_row(FILE *stream, const struct view *view, double hertz)
{
	double magnitude = teds_response_magnitude(view->response, hertz) / view->level;
	double cells[] = { magnitude, 20 * log10(magnitude),
			   teds_response_phase(view->response, hertz) };

	fprintf(stream, "%.9g", hertz);
	for (size_t i = 0; i < ARRAY_SIZE(cells); i++) {
		putc(',', stream);
		if (isfinite(cells[i]))
			fprintf(stream, "%.9g", cells[i]);
	}
	putc('\n', stream);
}

static void put_csv(FILE *stream, const struct view *view)
{
	const struct axis *axis = &view->hertz;
	size_t points = view->points;

	fputs("frequency_hz,magnitude,magnitude_db,phase_deg\n", stream);
	if (!points && teds_response_source(view->response) == TEDS_RESPONSE_TABLE) {
		for (size_t i = 0; teds_response_frequency(view->response, i) <= axis->high; i++) {
			if (teds_response_frequency(view->response, i) >= axis->low)
				put_row(stream, view, teds_response_frequency(view->response, i));
		}
		return;
	}
	if (!points)
		points = 1 +
			 (size_t)ceil(POINTS_PER_DECADE * (log10(axis->high) - log10(axis->low)));
	for (size_t i = 0; i < points; i++)
		put_row(stream, view,
			i ? axis_value(axis, (double)i / (double)(points - 1)) : axis->low);
}

static void put_plots(FILE *stream, const struct view *view, const struct teds_document *document)
{
	struct plot plots[2];
	size_t count = response_plots(view->response, view->hertz, view->level, plots);
	char title[IDENTITY_SIZE + 32] = "Frequency response: ";

	format_identity(document, title + strlen(title));
	if (HAVE_EXTRAS && view->format == FORMAT_SVG) {
		plots_as_svg(stream, plots, count, title, true);
		return;
	}
	fprintf(stream, "%s\n", title);
	for (size_t i = 0; i < count; i++) {
		putc('\n', stream);
		plot_as_text(stream, &plots[i]);
	}
}

/* Without --format, --at means CSV and the name of the output decides. */
static enum exit_status read_format(const struct invocation *invocation, enum format *format)
{
	const char *path = option_value(invocation, "output");
	bool at = option_value(invocation, "at");
	size_t index;

	if (option_choice(invocation, "format", formats, &index))
		return EXIT_USAGE;
	*format = (enum format)index;
	if (!option_value(invocation, "format")) {
		if (at || path_has_extension(path, "csv"))
			*format = FORMAT_CSV;
		else if (path_has_extension(path, "svg"))
			*format = FORMAT_SVG;
	}
	if (at && *format != FORMAT_CSV)
		return print_usage_error(invocation, "--at is for CSV");
	return EXIT_DONE;
}

static enum exit_status read_frequencies(const struct invocation *invocation, struct view *view)
{
	struct axis *axis = &view->hertz;

	*axis = response_axis(view->response);
	if (option_real(invocation, "from", &axis->low) ||
	    option_real(invocation, "to", &axis->high) ||
	    option_whole(invocation, "points", 2, MAX_POINTS, &view->points) ||
	    option_real(invocation, "at", &axis->low))
		return EXIT_USAGE;
	if (option_value(invocation, "at")) {
		axis->high = axis->low;
		view->points = 1;
	}
	if (!(axis->low > 0) || !isfinite(axis->high / axis->low) ||
	    (view->points != 1 && axis->high <= axis->low))
		return print_usage_error(invocation,
					 "from %g to %g Hz: frequencies must be above 0, and rise",
					 axis->low, axis->high);
	return EXIT_DONE;
}

static enum exit_status show_response(const struct invocation *invocation, struct view *view,
				      const struct teds_document *document)
{
	const struct teds_response *response = view->response;
	struct result result;

	if (read_frequencies(invocation, view))
		return EXIT_USAGE;
	if (option_value(invocation, "relative"))
		view->level = teds_response_magnitude(response, teds_response_reference(response));
	if (!(view->level > 0))
		return print_failure(
			"--relative needs a Reffreq at which the response has a value");
	for (size_t i = 0; teds_response_warning(response, i); i++)
		print_warning("%s", teds_response_warning(response, i));
	if (result_open(&result))
		return EXIT_FAILED;
	if (view->format == FORMAT_CSV)
		put_csv(result.stream, view);
	else
		put_plots(result.stream, view, document);
	return result_close(invocation, &result);
}

static enum exit_status run_response(const struct invocation *invocation)
{
	static const char *const sources[] = { "auto", "poles", "table", NULL };
	struct teds_response *response = NULL;
	struct measurement measurement;
	struct view view = { .level = 1 };
	struct teds_error error;
	enum exit_status status;
	size_t source;

	if (read_format(invocation, &view.format) ||
	    option_choice(invocation, "use", sources, &source))
		return EXIT_USAGE;
	if (!HAVE_EXTRAS && view.format == FORMAT_SVG)
		return print_missing_extra("SVG");
	status = measurement_load(invocation, invocation->operands[0], &measurement);
	if (!status && teds_response_new(measurement.document, measurement.options,
					 (enum teds_response_source)source, &response, &error))
		status = print_error(measurement.source, &error);
	view.response = response;
	if (!status)
		status = show_response(invocation, &view, measurement.document);
	teds_response_free(response);
	measurement_release(&measurement);
	return status;
}

static const struct command_option options[] = {
	{ "format", 'f', "text|csv|svg", "a plot in the terminal, numbers, or an image" },
	{ "output", 'o', "FILE", "write to this file; .csv and .svg choose the format" },
	{ "from", 0, "HZ", "the lowest frequency" },
	{ "to", 0, "HZ", "the highest frequency" },
	{ "points", 0, "N", "the rows of CSV, evenly spaced on a logarithmic scale" },
	{ "at", 0, "HZ", "one row of CSV, for this frequency" },
	{ "relative", 0, NULL, "divide by the magnitude at the reference frequency" },
	{ "use", 0, "poles|table", "where the TEDS has both; the table unless told" },
	{ 0 },
};

const struct command response_command = {
	.name = "response",
	.operands = "[SOURCE]",
	.summary = "show a sensor's magnitude and phase against frequency",
	.max_operands = 1,
	.options = options,
	.shared_options = measure_options,
	.run = run_response,
};
