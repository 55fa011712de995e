// SPDX-License-Identifier: MIT
/* Samples as text: one a line, or in the columns of a table. */
#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "samples/table.h"

static bool read_sample(struct table *table, char *cell, double *sample)
{
	char *mark = strpbrk(cell, ".,");
	char decimal = (char)(mark ? *mark : 0);
	bool known = decimal == ',' && (table->decimal == ',' || table->delimiter == ';');
	struct teds_error error;
	enum teds_status status;

	*sample = (double)NAN;
	if (!*cell || is_no_value(cell))
		return true;
	status = teds_number_parse(cell, sample, NULL, &error);
	if (status == TEDS_ERR_AMBIGUOUS && known) {
		*mark = '.';
		status = teds_number_parse(cell, sample, NULL, &error);
	}
	if (status == TEDS_ERR_AMBIGUOUS)
		return input_fail(table->input,
				  "the comma in \"%.60s\" could mark decimals (--decimal-comma), "
				  "columns (--column) or thousands",
				  cell);
	if (status && !table->layout->columns && strchr(cell, ','))
		return input_fail(table->input, "\"%.60s\" is not a number: a table needs --column",
				  cell);
	if (status)
		return input_fail(table->input, "%s", error.message);
	if (decimal && table->decimal && decimal != table->decimal)
		return input_fail(table->input,
				  "\"%.60s\" has a '%c', but the decimal mark so far is '%c'", cell,
				  decimal, table->decimal);
	if (decimal == ',' && !table->decimal && !table->layout->columns && table->delimiter == ' ')
		print_warning("%s: line %" PRIu64
			      ": the comma in \"%.60s\" is taken as a decimal mark "
			      "(--decimal-comma); if it parts columns, choose a --column",
			      table->input->name, table->input->line, cell);
	if (decimal)
		table->decimal = decimal;
	return true;
}

/* Start a line of --append, whose @record has just been split. */
static void put_row_start(const struct table *table, const char *record)
{
	fputs(record, stdout);
	putchar(table->delimiter == ' ' ? '\t' : table->delimiter);
	for (size_t i = table->cells.count; i < table->width && table->delimiter != ' '; i++)
		putchar(table->delimiter);
}

static bool has_cell(const struct cells *cells, const char *text)
{
	for (size_t i = 0; i < cells->count; i++) {
		if (strcasecmp(cells->cell[i], text) == 0)
			return true;
	}
	return false;
}

/* The new column is named for its unit, and numbered if that name is taken. */
static void put_heading(struct table *table)
{
	const char *unit = teds_scaler_output_unit(table->scaling->scaler);

	for (size_t line = table->header; line < table->first_row; line++) {
		char name[SETTING_TEXT_SIZE];

		if (table->held[line].remark)
			continue;
		cells_split(&table->cells, table->held[line].text, table->delimiter);
		snprintf(name, sizeof(name), "%s", unit);
		for (size_t n = 2; line == table->header && has_cell(&table->cells, name); n++)
			snprintf(name, sizeof(name), "%.200s_%zu", unit, n);
		put_row_start(table, table->held[line].text);
		put_csv_cell(stdout, name);
		putchar('\n');
	}
}

static bool read_frame(struct table *table, size_t filled)
{
	struct cells *cells = &table->cells;

	if (!table->layout->columns && filled != table->inputs)
		return input_fail(table->input,
				  "%zu values where the TEDS takes %zu: a table needs --column",
				  filled, table->inputs);
	/* A decimal comma would shift every column after it. */
	if (table->delimiter == ',' && filled > table->width)
		return input_fail(table->input, "%zu cells, where the first row has %zu", filled,
				  table->width);
	for (size_t i = 0; i < table->inputs; i++) {
		const struct teds_conversion *unit = &table->scaling->units[i];

		if (table->columns[i] >= cells->count)
			return input_fail(table->input, "column %zu has no value",
					  table->columns[i] + 1);
		if (!read_sample(table, cells->cell[table->columns[i]], &table->frame[i]))
			return false;
		table->frame[i] = table->frame[i] * unit->scale + unit->offset;
	}
	return true;
}

static void put_result(const struct table *table, const char *record, double result)
{
	char text[32];
	char *point;

	snprintf(text, sizeof(text), "%.12g", isnan(result) ? (double)NAN : result + 0);
	point = strchr(text, '.');
	if (table->layout->append)
		put_row_start(table, record);
	if (point && table->layout->append && table->decimal == ',' && table->delimiter != ',')
		*point = ',';
	puts(text);
}

/* A spreadsheet may end in "Total" or "Mean". */
static void check_row_start(struct table *table)
{
	const char *start = table->cells.cell[0];

	if (!table->scaling->count)
		table->numbered = isdigit((unsigned char)start[*start == '-']);
	if (!table->numbered || !isalpha((unsigned char)*start) || is_no_value(start))
		return;
	table->numbered = false;
	print_warning("%s: line %" PRIu64
		      " starts with \"%.60s\", unlike the rows above, but is taken as a sample",
		      table->input->name, table->input->line, start);
}

static void scale_row(struct table *table, const char *record)
{
	struct scaling *scaling = table->scaling;
	size_t filled;
	double result;

	if (!cells_split(&table->cells, record, table->delimiter)) {
		input_fail(table->input, "more than the limit of %d columns", MAX_COLUMNS);
		return;
	}
	filled = cells_filled(&table->cells);
	if (!filled || !read_frame(table, filled))
		return;
	check_row_start(table);
	scaling_check_range(scaling, table->frame[0], scaling->count++);
	scaling->outside += teds_scaler_convert(scaling->scaler, table->frame, &result, 1);
	put_result(table, record, result);
}

static void scale_rows(struct table *table)
{
	struct sample_input *input = table->input;
	const char *record;

	if (table->layout->append)
		put_heading(table);
	for (size_t line = table->first_row; line < table->held_count && !input->status; line++) {
		input->line = table->held[line].number;
		if (!table->held[line].remark)
			scale_row(table, table->held[line].text);
	}
	while (!input->status && (record = input_record(input))) {
		if (!is_remark(record))
			scale_row(table, record);
	}
}

void scale_text(struct scaling *scaling, const struct text_layout *layout)
{
	struct table *table = calloc(1, sizeof(*table));

	if (!table) {
		scaling->input->status = print_failure("out of memory");
		return;
	}
	table->scaling = scaling;
	table->input = scaling->input;
	table->layout = layout;
	table->inputs = teds_scaler_input_count(scaling->scaler);
	table->decimal = layout->decimal_comma ? ',' : 0;
	if (heading_read(table))
		scale_rows(table);
	free(table);
}
