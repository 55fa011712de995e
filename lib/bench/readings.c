// SPDX-License-Identifier: MIT
/* A certificate's readings, and their mean at each input. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "bench/certificate.h"

/* A standard never quite repeats a load. Inputs are one point within both of these, ... */
#define SAME_OF_VALUE 0.01
#define SAME_OF_SPAN 0.002
/* ... or near zero within this. */
#define SAME_AT_ZERO 1e-4
#define SAME_FREQUENCY 0.001

struct reading {
	double input;
	double output;
	size_t line;
	bool returns; /* against the way in which the run began */
};

struct readings {
	struct reading *all;
	size_t count;
};

static bool is_missing(const char *cell)
{
	return !cell[strspn(cell, "-")] || text_same(cell, "n/a") || text_same(cell, "\u2013") ||
	       text_same(cell, "\u2014");
}

static double read_cell(struct reader *reader, const struct sheet *sheet,
			const struct sheet_row *row, const struct column *column)
{
	char *cell = row->cells[column->index];
	const char *rest = "";
	double number = 0;

	if (reader->status)
		return NO_VALUE;
	reader->status = sheet_settle_number(sheet, cell, reader->error);
	if (!reader->status)
		reader->status = teds_number_parse(cell, &number, &rest, reader->error);
	rest = text_skip_space(rest);
	number = column_take(column, number);
	if ((*rest && strcmp(rest, column->unit) != 0) || !(fabs(number) < 1e30))
		reader_fail(reader, TEDS_ERR_SYNTAX, "\"%.60s\" is not a number of %s", cell,
			    column->unit);
	if (column->quantity == QUANTITY_FREQUENCY && number <= 0)
		reader_fail(reader, TEDS_ERR_RANGE, "a frequency must be above 0");
	if (reader->status)
		error_locate(reader->error, row->line, column->index + 1);
	return number;
}

static bool starts_with_number(const char *cell)
{
	const char *rest;
	double number;

	return is_digit(*cell) || cell_is_number(cell) ||
	       !teds_number_parse(cell, &number, &rest, NULL);
}

/* A title such as "Descending", or the heading once more, does not end the table. */
static bool is_subheading(const struct certificate *certificate, const struct sheet_row *row)
{
	const struct sheet_row *rows = certificate->sheet.rows;

	return (row->count == 1 && !starts_with_number(row->cells[0])) ||
	       strcmp(row->text, rows[0].text) == 0 ||
	       strcmp(row->text, rows[certificate->first_row - 1].text) == 0;
}

static void read_run(struct reader *reader, const struct certificate *certificate,
		     const struct run *run, struct readings *readings)
{
	const struct sheet *sheet = &certificate->sheet;
	const struct sheet_row *footer = NULL;

	for (size_t i = certificate->first_row; i < sheet->count && !reader->status; i++) {
		const struct sheet_row *row = &sheet->rows[i];
		struct reading *reading = &readings->all[readings->count];

		if (is_subheading(certificate, row) ||
		    is_missing(sheet_cell(row, run->output->index)))
			continue;
		if (!starts_with_number(sheet_cell(row, run->input->index))) {
			footer = footer ? footer : row;
			continue;
		}
		if (footer) {
			reader_fail(reader, TEDS_ERR_SYNTAX,
				    "\"%.60s\" is not a number, and more points follow",
				    sheet_cell(footer, run->input->index));
			error_locate(reader->error, footer->line, run->input->index + 1);
			return;
		}
		reader->status = row_check_width(row, certificate->width, reader->error);
		reading->input = read_cell(reader, sheet, row, run->input);
		reading->output = read_cell(reader, sheet, row, run->output);
		reading->line = row->line;
		readings->count++;
	}
	if (footer && run == certificate->runs)
		reader_warn(reader, "line %zu and what follows hold no points, and are not used",
			    footer->line);
}

/* One step back, and then on again, is the start of another run. */
static void mark_returns(struct reading *run, size_t count, bool descends)
{
	double way = 0;

	for (size_t i = 0; i < count; i++) {
		double step = i ? run[i].input - run[i - 1].input : 0;
		double next = i + 1 < count ? run[i + 1].input - run[i].input : 0;
		bool was = i && run[i - 1].returns;

		if (way == 0)
			way = step;
		run[i].returns = descends || (step == 0 && was) ||
				 (step * way < 0 && (was || next * way <= 0));
	}
}

static int compare_readings(const void *left, const void *right)
{
	const struct reading *a = left;
	const struct reading *b = right;

	if (a->input != b->input)
		return a->input > b->input ? 1 : -1;
	return (a->line > b->line) - (a->line < b->line);
}

/* How the readings of one point differ, in the unit of the outputs. */
struct scatter {
	double hysteresis;
	double spread;
};

/* The @slope takes out what a slightly different input explains. */
static struct scatter average(const struct reading *readings, size_t count, double slope,
			      struct mean *mean)
{
	struct interval extent = { HUGE_VAL, -HUGE_VAL };
	double sums[2] = { 0, 0 };
	double counts[2] = { 0, 0 };
	struct point sum = { 0, 0 };

	for (const struct reading *reading = readings; reading < readings + count; reading++) {
		double output = reading->output - slope * (reading->input - readings->input);

		sum.x += reading->input;
		sum.y += reading->output;
		sums[reading->returns] += output;
		counts[reading->returns]++;
		extent = (struct interval){ fmin(extent.low, output), fmax(extent.high, output) };
	}
	*mean = (struct mean){ sum.x / (double)count, sum.y / (double)count, count,
			       readings->line };
	return (struct scatter){
		.hysteresis = counts[0] > 0 && counts[1] > 0 ?
				      fabs(sums[0] / counts[0] - sums[1] / counts[1]) :
				      NO_VALUE,
		.spread = count > 1 ? extent.high - extent.low : NO_VALUE,
	};
}

static double output_span(const struct readings *readings, bool from_zero)
{
	double first = from_zero ? 0 : readings->all->output;
	struct interval extent = { first, first };

	for (size_t i = 0; i < readings->count; i++) {
		extent.low = fmin(extent.low, readings->all[i].output);
		extent.high = fmax(extent.high, readings->all[i].output);
	}
	return extent.high - extent.low;
}

static void average_all(struct reader *reader, struct certificate *certificate,
			const struct readings *readings, bool from_zero)
{
	const struct reading *first = readings->all;
	const struct reading *last = first + readings->count - 1;
	bool is_response = certificate_is_response(certificate);
	double span = last->input - first->input;
	double slope = is_response || span == 0 ? 0 : (last->output - first->output) / span;
	double whole = output_span(readings, from_zero);

	for (size_t count; first <= last; first += count) {
		struct mean *mean = &certificate->means[certificate->count++];
		double reach =
			is_response ?
				SAME_FREQUENCY * first->input :
				fmax(SAME_AT_ZERO * span,
				     fmin(SAME_OF_VALUE * fabs(first->input), SAME_OF_SPAN * span));
		struct scatter scatter;

		for (count = 1;
		     first + count <= last && first[count].input - first->input <= reach;)
			count++;
		scatter = average(first, count, slope, mean);
		if (is_response)
			whole = fabs(mean->output);
		else
			certificate->hysteresis =
				fmax(certificate->hysteresis, 100 * scatter.hysteresis / whole);
		certificate->spread = fmax(certificate->spread, 100 * scatter.spread / whole);
		if (certificate->spread > GROSS_ERROR && (span > 0 || from_zero || is_response))
			reader_fail(
				reader, TEDS_ERR_INVALID,
				"line %zu: the readings at %g %s differ by %.3g %%, too much for "
				"runs of one sensor: correct a slip, or remove a column that is "
				"no output",
				mean->line, column_show(certificate->runs->input, mean->input),
				certificate->runs->input->unit, certificate->spread);
	}
}

void certificate_average(struct reader *reader, struct certificate *certificate, bool from_zero)
{
	size_t most = certificate->sheet.count * certificate->run_count;
	struct readings readings = { 0 };

	if (most > TEDS_MAX_FIELDS) {
		reader_fail(reader, TEDS_ERR_LIMIT, "more readings than the limit of %d",
			    TEDS_MAX_FIELDS);
		return;
	}
	readings.all = reader_allocate(reader, most, sizeof(*readings.all));
	certificate->means = reader_allocate(reader, most, sizeof(*certificate->means));
	for (size_t i = 0; i < certificate->run_count && !reader->status; i++) {
		size_t start = readings.count;

		read_run(reader, certificate, &certificate->runs[i], &readings);
		mark_returns(readings.all + start, readings.count - start,
			     certificate->runs[i].output->descends);
	}
	if (!readings.count)
		reader_fail(reader, TEDS_ERR_INVALID, "no points follow the heading in line %zu",
			    certificate->sheet.rows->line);
	if (reader->status)
		return;
	certificate->hysteresis = NO_VALUE;
	certificate->spread = NO_VALUE;
	qsort(readings.all, readings.count, sizeof(*readings.all), compare_readings);
	average_all(reader, certificate, &readings, from_zero);
}
