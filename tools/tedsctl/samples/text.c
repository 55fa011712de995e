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

/* Start a line of --append with a @record of so many @cells. Returns what parts its cells. */
static char put_row_start(const struct table *table, FILE *stream, const char *record, size_t cells)
{
	fputs(record, stream);
	if (table->delimiter == ' ')
		return '\t';
	for (size_t i = cells; i < table->width; i++)
		putc(table->delimiter, stream);
	return table->delimiter;
}

static bool has_cell(const struct cells *cells, const char *text)
{
	for (size_t i = 0; i < cells->count; i++) {
		if (strcasecmp(cells->cell[i], text) == 0)
			return true;
	}
	return false;
}

/* A name that is taken gets a number. */
void table_put_heading(struct table *table, FILE *stream, const char *const *names, size_t count)
{
	for (size_t line = table->header; line < table->first_row; line++) {
		char name[SETTING_TEXT_SIZE];
		char delimiter;

		if (table->held[line].remark)
			continue;
		cells_split(&table->cells, table->held[line].text, table->delimiter);
		delimiter =
			put_row_start(table, stream, table->held[line].text, table->cells.count);
		for (size_t i = 0; i < count; i++) {
			snprintf(name, sizeof(name), "%s", names[i]);
			for (size_t n = 2; line == table->header && has_cell(&table->cells, name);
			     n++)
				snprintf(name, sizeof(name), "%.200s_%zu", names[i], n);
			putc(delimiter, stream);
			put_csv_cell(stream, name);
		}
		putc('\n', stream);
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
		const struct teds_conversion *unit = &table->units[i].conversion;

		if (table->columns[i] >= cells->count)
			return input_fail(table->input, "column %zu has no value",
					  table->columns[i] + 1);
		if (!read_sample(table, cells->cell[table->columns[i]], &table->frame[i]))
			return false;
		table->frame[i] = table->frame[i] * unit->scale + unit->offset;
	}
	return true;
}

void put_sample(FILE *stream, double value, char decimal)
{
	char text[32];
	char *point;

	snprintf(text, sizeof(text), "%.12g", isnan(value) ? (double)NAN : value + 0);
	point = strchr(text, '.');
	if (point)
		*point = decimal;
	fputs(text, stream);
}

void table_put_row(const struct table *table, FILE *stream, const double *results, size_t count)
{
	char delimiter = put_row_start(table, stream, table->record, table->record_cells);

	for (size_t i = 0; i < count; i++) {
		putc(delimiter, stream);
		put_sample(stream, results[i],
			   table->decimal == ',' && delimiter != ',' ? ',' : '.');
	}
	putc('\n', stream);
}

/* A spreadsheet may end in "Total" or "Mean". */
static void check_row_start(struct table *table)
{
	const char *start = table->cells.cell[0];

	if (!table->rows)
		table->numbered = isdigit((unsigned char)start[*start == '-']);
	if (!table->numbered || !isalpha((unsigned char)*start) || is_no_value(start))
		return;
	table->numbered = false;
	print_warning("%s: line %" PRIu64
		      " starts with \"%.60s\", unlike the rows above, but is taken as a sample",
		      table->input->name, table->input->line, start);
}

/* The lines that were held come first. */
static const char *next_record(struct table *table)
{
	const char *record;

	while (table->next_held < table->held_count) {
		const struct held_line *line = &table->held[table->next_held++];

		table->input->line = line->number;
		if (!line->remark)
			return line->text;
	}
	do
		record = input_record(table->input);
	while (record && is_remark(record));
	return record;
}

bool table_next_row(struct table *table)
{
	size_t filled = 0;

	while (!filled) {
		table->record = next_record(table);
		if (!table->record)
			return false;
		if (!cells_split(&table->cells, table->record, table->delimiter))
			return input_fail(table->input, "more than the limit of %d columns",
					  MAX_COLUMNS);
		table->record_cells = table->cells.count;
		filled = cells_filled(&table->cells);
	}
	if (!read_frame(table, filled))
		return false;
	check_row_start(table);
	table->rows++;
	return true;
}

struct table *table_open(struct sample_input *input, const struct text_layout *layout,
			 struct column_unit *units, size_t inputs)
{
	struct table *table = calloc(1, sizeof(*table));

	if (!table) {
		input->status = print_failure("out of memory");
		return NULL;
	}
	table->units = units;
	table->input = input;
	table->layout = layout;
	table->inputs = inputs;
	table->decimal = layout->decimal_comma ? ',' : 0;
	if (!heading_read(table)) {
		free(table);
		return NULL;
	}
	table->next_held = table->first_row;
	return table;
}

void scale_text(struct scaling *scaling, const struct text_layout *layout)
{
	const char *unit = teds_scaler_output_unit(scaling->scaler);
	struct table *table = table_open(scaling->input, layout, scaling->units,
					 teds_scaler_input_count(scaling->scaler));
	double result;

	if (table && layout->append)
		table_put_heading(table, stdout, &unit, 1);
	while (table && table_next_row(table)) {
		scaling_check_range(scaling, table->frame[0], scaling->count++);
		scaling->outside += teds_scaler_convert(scaling->scaler, table->frame, &result, 1);
		if (layout->append) {
			table_put_row(table, stdout, &result, 1);
		} else {
			put_sample(stdout, result, '.');
			putchar('\n');
		}
	}
	free(table);
}
