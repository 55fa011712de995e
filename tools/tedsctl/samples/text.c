// SPDX-License-Identifier: MIT
/* Samples as text: one a line, or in the columns of a table. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "samples/samples.h"

struct table {
	struct scaling *scaling;
	struct sample_input *input;
	const struct text_layout *layout;
	size_t inputs;
	size_t width; /* the cells in the first row; 0 before that */
	char delimiter;
	char decimal; /* the mark that the samples use; 0 until one has shown it */
	size_t columns[MAX_COLUMNS];
	double frame[MAX_COLUMNS];
	struct cells cells;
	struct cells names;
};

/* As loggers and spreadsheets write a sample that is missing or overflowed. */
static bool is_no_value(const char *cell)
{
	cell += *cell == '-' || *cell == '+';
	return !strcasecmp(cell, "nan") || !strcasecmp(cell, "inf") ||
	       !strcasecmp(cell, "infinity") || !strcasecmp(cell, "#N/A");
}

static bool looks_like_name(const char *cell)
{
	const char *rest;
	double number;

	return !is_no_value(cell) && !strchr("0123456789+-.", *cell) &&
	       teds_number_parse(cell, &number, &rest, NULL) == TEDS_ERR_SYNTAX;
}

static bool read_sample(struct table *table, char *cell, double *sample)
{
	char *mark = strpbrk(cell, ".,");
	char decimal = (char)(mark ? *mark : 0);
	bool known = decimal == ',' && (table->decimal == ',' || table->delimiter == ';');
	struct teds_error error;
	enum teds_status status;

	*sample = (double)NAN;
	if (is_no_value(cell))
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
	if (decimal)
		table->decimal = decimal;
	return true;
}

static bool find_column(struct table *table, const char *name, const char *record, size_t *column)
{
	char *end;
	unsigned long number = strtoul(name, &end, 10);
	size_t found = 0;

	if (!*end && number >= 1 && number <= MAX_COLUMNS) {
		*column = number - 1;
		return true;
	}
	*column = 0;
	for (size_t i = 0; i < table->cells.count; i++) {
		if (!strcasecmp(table->cells.cell[i], name)) {
			*column = i;
			found++;
		}
	}
	if (found == 1 || (!found && !strcasecmp(record, name)))
		return true;
	return input_fail(
		table->input,
		"%s column is called \"%.60s\" in \"%.200s\": give its number, from 1, or --skip the lines above the header",
		found ? "more than one" : "no", name, record);
}

static bool find_columns(struct table *table, const char *record)
{
	struct cells *names = &table->names;

	if (!table->layout->columns) {
		for (size_t i = 0; i < table->inputs; i++)
			table->columns[i] = i;
		return true;
	}
	/* One name may have a comma of its own. */
	cells_split(names, table->layout->columns, table->inputs > 1 ? ',' : '\0');
	if (names->count != table->inputs)
		return input_fail(table->input,
				  "the TEDS takes %zu inputs, so --column must name %zu",
				  table->inputs, table->inputs);
	for (size_t i = 0; i < table->inputs; i++) {
		if (!find_column(table, names->cell[i], record, &table->columns[i]))
			return false;
	}
	return true;
}

static bool split(struct table *table, const char *record)
{
	struct cells *cells = &table->cells;

	if (!cells_split(cells, record, table->delimiter))
		return input_fail(table->input, "more than the limit of %d columns", MAX_COLUMNS);
	/* Spreadsheets pad rows with empty cells. */
	while (cells->count && !*cells->cell[cells->count - 1])
		cells->count--;
	return true;
}

static void put_cell_start(const struct table *table, const char *record)
{
	if (table->layout->append)
		printf("%s%c", record, table->delimiter == ' ' ? '\t' : table->delimiter);
}

static void pass_header(struct table *table, const char *record)
{
	if (!table->layout->columns)
		print_warning("%s: line %" PRIu64
			      ": \"%.60s\" is not a number, and is taken as a header",
			      table->input->name, table->input->line, record);
	if (!table->layout->append)
		return;
	put_cell_start(table, record);
	put_csv_cell(stdout, teds_scaler_output_unit(table->scaling->scaler));
	putchar('\n');
}

/* Work out the table from its first row. Returns whether that row holds samples. */
static bool start_table(struct table *table, const char *record)
{
	const struct text_layout *layout = table->layout;
	bool single = !layout->columns && table->inputs == 1;
	const char *first;

	table->delimiter = layout->delimiter;
	if (!table->delimiter)
		table->delimiter = detect_delimiter(record, !single && !layout->decimal_comma);
	if (!cells_split(&table->cells, record, table->delimiter))
		return split(table, record);
	table->width = table->cells.count;
	if (!find_columns(table, record))
		return false;
	first = table->columns[0] < table->width ? table->cells.cell[table->columns[0]] : "";
	if (!looks_like_name(first) && !(layout->columns && looks_like_name(layout->columns)))
		return true;
	if (single && detect_delimiter(record, !layout->decimal_comma) != ' ')
		return input_fail(table->input, "\"%.200s\" heads a table: choose a --column",
				  record);
	pass_header(table, record);
	return false;
}

static bool read_frame(struct table *table)
{
	struct cells *cells = &table->cells;

	if (!table->layout->columns && cells->count != table->inputs)
		return input_fail(table->input,
				  "%zu values where the TEDS takes %zu: a table needs --column",
				  cells->count, table->inputs);
	/* A decimal comma would shift every column after it. */
	if (table->delimiter == ',' && cells->count > table->width)
		return input_fail(table->input, "%zu cells, where the first row has %zu",
				  cells->count, table->width);
	for (size_t i = 0; i < table->inputs; i++) {
		if (table->columns[i] >= cells->count || !*cells->cell[table->columns[i]])
			return input_fail(table->input, "column %zu has no value",
					  table->columns[i] + 1);
		if (!read_sample(table, cells->cell[table->columns[i]], &table->frame[i]))
			return false;
	}
	return true;
}

static void put_result(const struct table *table, const char *record, double result)
{
	char text[32];
	char *point;

	snprintf(text, sizeof(text), "%.12g", isnan(result) ? (double)NAN : result + 0);
	point = strchr(text, '.');
	put_cell_start(table, record);
	if (point && table->layout->append && table->decimal == ',' && table->delimiter != ',')
		*point = ',';
	puts(text);
}

/* Excel's "sep=" line counts as one, since the next row shows the delimiter as well. */
static bool is_remark(const char *record)
{
	record += strspn(record, " \t");
	if (strncasecmp(record, "sep=", 4) == 0)
		return true;
	/* Spreadsheets write errors such as #DIV/0! where a value should be. */
	return !*record || (record[0] == '#' && !(record[1] >= 'A' && record[1] <= 'Z'));
}

static void scale_rows(struct table *table)
{
	struct scaling *scaling = table->scaling;
	struct sample_input *input = table->input;
	uint64_t first_line = 0;
	const char *record;

	while (!input->status && (record = input_record(input))) {
		double result;

		if (input->line <= table->layout->skip || is_remark(record))
			continue;
		if (!table->width) {
			first_line = input->line;
			if (!start_table(table, record))
				continue;
		}
		if (!split(table, record) || !table->cells.count || !read_frame(table))
			continue;
		scaling->outside += teds_scaler_convert(scaling->scaler, table->frame, &result, 1);
		scaling->count++;
		put_result(table, record, result);
	}
	input->line = first_line;
	if (!input->status && first_line && !scaling->count)
		input_fail(input, "this is not a number, and no samples follow");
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
	scale_rows(table);
	free(table);
}
