// SPDX-License-Identifier: MIT
/*
 * Finding the header, the units and the first samples of a table.
 *
 * Lines are held until one is plainly a row: it starts with a number or a time. What stands above
 * it is judged against that row. "Record Length,2" and "left,0.5" look alike until more follows,
 * so such a line waits for the next ones, but only briefly, since the input may be live.
 */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "samples/table.h"

#define PATIENCE_MS 200
#define NO_LINE SIZE_MAX

static bool is_number(const char *cell)
{
	double number;

	return is_no_value(cell) || teds_number_parse(cell, &number, NULL, NULL) != TEDS_ERR_SYNTAX;
}

static bool looks_like_name(const char *cell)
{
	const char *digit = cell + strspn(cell, "+-.");
	const char *rest;
	double number;

	return *cell && !(*digit >= '0' && *digit <= '9') && !is_no_value(cell) &&
	       teds_number_parse(cell, &number, &rest, NULL) == TEDS_ERR_SYNTAX;
}

static const char *cell_at(const struct table *table, size_t column)
{
	return column < table->cells.count ? table->cells.cell[column] : "";
}

/* Spreadsheets may leave the first columns empty, and LabVIEW that of the time. */
static const char *first_cell(const struct table *table)
{
	size_t column = 0;

	while (column < table->cells.count && !*table->cells.cell[column])
		column++;
	return cell_at(table, column);
}

static bool is_single(const struct table *table)
{
	return !table->layout->columns && table->inputs == 1;
}

static char delimiter_of(const struct table *table, size_t line)
{
	if (table->layout->delimiter)
		return table->layout->delimiter;
	return detect_delimiter(table->held[line].text,
				!is_single(table) && !table->layout->decimal_comma);
}

/* Returns the number of cells. A row with too many is refused when it is read. */
static size_t split(struct table *table, size_t line, char delimiter)
{
	cells_split(&table->cells, table->held[line].text, delimiter);
	return table->cells.count;
}

/* Names that loggers put after those of the samples, over cells that most rows leave out. */
static bool is_optional(const char *name)
{
	static const char names[][8] = { "comment", "note", "remark", "event", "start" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (strncasecmp(name, names[i], strlen(names[i])) == 0)
			return true;
	}
	return false;
}

/* Split @line, and say whether its cells stand over those of the first row. */
static bool split_like_rows(struct table *table, size_t line, char delimiter)
{
	struct cells *cells = &table->cells;
	size_t most = split(table, table->first_row, delimiter);
	size_t least = cells_filled(cells);

	split(table, line, delimiter);
	if (delimiter != ' ')
		return cells->count >= least &&
		       (cells_filled(cells) <= most || is_optional(cells->cell[most]) ||
			is_optional(cells->cell[least]));
	if (cells->count != most)
		cells_split_names(cells, table->held[line].text, NAMES_END_AT_GAPS);
	if (cells->count != most)
		cells_split_names(cells, table->held[line].text, NAMES_KEEP_BRACKETS);
	return cells->count == most;
}

size_t column_number(const char *name)
{
	char *end;
	unsigned long number = strtoul(name, &end, 10);

	return !*end && number <= MAX_COLUMNS ? number : 0;
}

/* How many cells are @name or, failing that, @name and a unit in brackets. */
static size_t find_name(const struct cells *cells, const char *name, size_t *column)
{
	size_t length = strlen(name);
	size_t found = 0;

	for (int exact = 1; exact >= 0 && !found; exact--) {
		for (size_t i = 0; i < cells->count; i++) {
			const char *rest = cells->cell[i];

			if (strncasecmp(rest, name, length) != 0)
				continue;
			rest += length + strspn(rest + length, " ");
			if (exact ? !*rest : *rest == '[' || *rest == '(') {
				*column = i;
				found++;
			}
		}
	}
	return found;
}

/* Whether @line may be the header that has @name, however it will have to be split. */
static bool has_name(struct table *table, size_t line, const char *name, size_t *column)
{
	const char *text = table->held[line].text;
	char delimiter = delimiter_of(table, line);

	split(table, line, delimiter);
	if (find_name(&table->cells, name, column))
		return true;
	cells_split(&table->cells, text, '\0');
	if (delimiter != ' ')
		return find_name(&table->cells, name, column);
	cells_split_names(&table->cells, text, NAMES_END_AT_GAPS);
	if (find_name(&table->cells, name, column))
		return true;
	cells_split_names(&table->cells, text, NAMES_KEEP_BRACKETS);
	return find_name(&table->cells, name, column);
}

/* Of a run of remarks only the last is kept, which is where NumPy and gnuplot put the header. */
static bool hold_line(struct table *table)
{
	struct sample_input *input = table->input;
	struct held_line *line = &table->held[table->held_count];
	char *space = table->held_text;
	const char *record = input_record(input);
	bool remark;

	if (!record || input->line <= table->layout->skip || !record[strspn(record, " \t,;\"")])
		return record;
	remark = is_remark(record);
	if (remark)
		record += strspn(record, "# \t");
	if (remark && strncasecmp(record, "sep=", 4) == 0)
		return true;
	if (remark && line > table->held && line[-1].remark)
		line--;
	if (line > table->held)
		space += line[-1].text - space + (ptrdiff_t)strlen(line[-1].text) + 1;
	*line = (struct held_line){ memcpy(space, record, strlen(record) + 1), input->line,
				    remark };
	table->held_count = (size_t)(line - table->held) + 1;
	return true;
}

static bool has_room(const struct table *table)
{
	const char *last =
		table->held_count ? table->held[table->held_count - 1].text : table->held_text;

	return table->held_count < MAX_HELD_LINES &&
	       last + strlen(last) < table->held_text + MAX_RECORD_SIZE;
}

static bool has_number(struct table *table, size_t line)
{
	for (size_t i = split(table, line, delimiter_of(table, line)); i > 0; i--) {
		if (is_number(table->cells.cell[i - 1]))
			return true;
	}
	return false;
}

/* Whether @line starts as samples do, and has some. It is left split. */
static bool is_plain_row(struct table *table, size_t line, size_t column, bool named)
{
	return has_number(table, line) && !looks_like_name(first_cell(table)) &&
	       (named || is_number(cell_at(table, column)));
}

/* Take in the rows above a plain one: those with a bad sample, or with notes in the margin. */
static void extend_upwards(struct table *table, size_t column)
{
	size_t line = table->first_row;
	char delimiter = delimiter_of(table, line);
	size_t width = split(table, line, delimiter);
	bool margin = !*cell_at(table, 0) && is_number(cell_at(table, column));

	while (line-- > 0 && line != table->header) {
		bool alike = split(table, line, delimiter) == width;

		if (table->held[line].remark)
			continue;
		if (looks_like_name(first_cell(table)) ?
			    !margin || !is_number(cell_at(table, column)) :
			    !alike && !is_single(table))
			return;
		table->first_row = line;
	}
}

/* A preamble may have @name too, so a later line without numbers wins. */
static bool take_as_header(struct table *table, size_t line, const char *name, size_t *column)
{
	if (table->header == line)
		table->header = NO_LINE; /* a remark, and now replaced */
	if (table->header != NO_LINE && (table->held[line].remark || has_number(table, line)))
		return false;
	if (!has_name(table, line, name, column))
		return false;
	table->header = line;
	return true;
}

/* Sets @first_row, and @header if a column goes by @name. Either may stay NO_LINE. */
static void find_first_row(struct table *table, const char *name, size_t column)
{
	size_t unreadable = NO_LINE; /* a row that will say what is wrong with it */
	int64_t deadline = 0;

	while (has_room(table) &&
	       (table->first_row == NO_LINE || input_arrives_by(table->input, deadline))) {
		uint64_t held_until = table->input->lines_read;
		size_t line;

		if (!hold_line(table))
			break;
		line = table->held_count - 1;
		if (!table->held_count || table->held[line].number <= held_until)
			continue;
		if (name && take_as_header(table, line, name, &column)) {
			table->first_row = unreadable = NO_LINE;
			continue;
		}
		if (table->held[line].remark || (name && table->header == NO_LINE))
			continue;
		if (is_plain_row(table, line, column, name)) {
			table->first_row = line;
			extend_upwards(table, column);
			return;
		}
		if (table->first_row == NO_LINE && is_number(cell_at(table, column))) {
			table->first_row = line;
			deadline = clock_ms() + PATIENCE_MS;
		}
		if (unreadable == NO_LINE && !looks_like_name(first_cell(table)))
			unreadable = line;
	}
	if (unreadable < table->first_row)
		table->first_row = unreadable;
}

/* The line above the rows, or the one above a row of units or of what can be no names. */
static size_t find_header(struct table *table)
{
	size_t nearest = table->first_row;
	char delimiter = delimiter_of(table, table->first_row);

	if (!nearest--)
		return table->first_row;
	if (nearest && table->held[nearest].remark && !table->held[nearest - 1].remark)
		nearest--;
	for (size_t line = nearest; line > 0 && line + 2 > nearest; line--) {
		const char *cell;
		bool names_above = !has_number(table, line - 1);

		if (table->held[line - 1].remark || !split_like_rows(table, line - 1, delimiter))
			break;
		split(table, line, delimiter);
		cell = cell_at(table, table->columns[0]);
		if (is_unit_cell(table, 0, cell) ?
			    line == nearest || !is_unit_label(cell_at(table, 0)) :
			    line == nearest && names_above &&
				    (is_number(cell) || !cell[*cell == '-']))
			return line - 1;
	}
	return nearest;
}

/* The header's delimiter is the better guess, since a comma in a row may mark decimals. */
static void choose_delimiter(struct table *table)
{
	const char *columns = table->layout->columns;

	table->delimiter = delimiter_of(table, table->header);
	if (columns && table->inputs == 1 && !table->layout->delimiter &&
	    strcasecmp(table->held[table->header].text, columns) == 0)
		table->delimiter = ' '; /* the only column, whose name may have a comma */
	else if (table->held[table->header].remark ||
		 !split_like_rows(table, table->header, table->delimiter) ||
		 table->cells.count <= table->columns[0])
		table->delimiter = delimiter_of(table, table->first_row);
}

static bool find_named_columns(struct table *table)
{
	const struct held_line *header = &table->held[table->header];
	size_t width = split(table, table->first_row, table->delimiter);

	if (!split_like_rows(table, table->header, table->delimiter)) {
		table->input->line = table->held[table->first_row].number;
		return input_fail(
			table->input,
			"%zu cells, where the header \"%.100s\" has %zu: give the column's number, from 1, or the --delimiter",
			width, header->text, split(table, table->header, table->delimiter));
	}
	table->input->line = header->number;
	for (size_t i = 0; i < table->inputs; i++) {
		const char *name = table->names.cell[i];
		size_t found;

		if (column_number(name))
			continue;
		found = find_name(&table->cells, name, &table->columns[i]);
		if (found != 1)
			return input_fail(
				table->input,
				"%s column is called \"%.60s\" in \"%.200s\": give its number, from 1",
				found ? "more than one" : "no", name, header->text);
	}
	return true;
}

/* From a row of units, else from the column's name, else from the preamble. */
static void find_unit(struct table *table, size_t index)
{
	size_t column = table->columns[index];

	for (size_t line = table->first_row; line-- > 0;) {
		const struct held_line *held = &table->held[line];
		bool alike = split_like_rows(table, line, table->delimiter);

		if (line < table->header) {
			split(table, line, table->delimiter);
			if (cells_filled(&table->cells) <= 2)
				cells_split_setting(&table->cells, held->text);
			if (is_unit_label(cell_at(table, 0)) &&
			    take_unit(table, index, held,
				      cell_at(table, cells_filled(&table->cells) == 2 ? 1 : column),
				      false))
				return;
		} else if ((alike || (line > table->header && table->delimiter != ' ')) &&
			   take_unit(table, index, held, cell_at(table, column),
				     line == table->header)) {
			return;
		} else if (!alike && line == table->header && !held->remark) {
			print_warning(
				"%s: line %" PRIu64
				": \"%.60s\" does not split like the rows, so it gives them no unit",
				table->input->name, held->number, held->text);
		}
	}
}

/* Say so wherever a line that is passed over could have been meant as a sample. */
static void warn_of_passed_lines(struct table *table, bool named)
{
	size_t column = table->columns[0];

	for (size_t line = table->first_row; line-- > (named ? table->header + 1 : 0);) {
		const struct held_line *held = &table->held[line];

		split(table, line, table->delimiter);
		if (held->remark)
			continue;
		if (!table->layout->columns)
			print_warning("%s: line %" PRIu64
				      ": \"%.60s\" is not a number, and is taken as a header",
				      table->input->name, held->number, held->text);
		else if (is_number(cell_at(table, column)) ||
			 (line > table->header && !is_unit_cell(table, 0, cell_at(table, column))))
			print_warning(
				"%s: line %" PRIu64
				": \"%.60s\" is passed over: the samples start at line %" PRIu64,
				table->input->name, held->number, held->text,
				table->held[table->first_row].number);
		else
			continue;
		return;
	}
}

/* Sets the columns that go by number, and *@name to the first that does not. */
static bool read_column_option(struct table *table, const char **name)
{
	const char *option = table->layout->columns;

	/* One name may have a comma of its own. */
	if (option)
		cells_split(&table->names, option, table->inputs > 1 ? ',' : '\0');
	if (option && table->names.count != table->inputs) {
		table->input->status =
			print_failure("the TEDS takes %zu inputs, so --column must name %zu",
				      table->inputs, table->inputs);
		return false;
	}
	for (size_t i = table->inputs; i-- > 0;) {
		size_t number = option ? column_number(table->names.cell[i]) : i + 1;

		table->columns[i] = number ? number - 1 : 0;
		if (!number)
			*name = table->names.cell[i];
	}
	return true;
}

static bool fail_without_rows(struct table *table, const char *name)
{
	const struct held_line *last = NULL; /* of those that could be a header */

	for (size_t line = 0; line < table->held_count; line++) {
		if (last && is_plain_row(table, line, 0, true))
			break;
		if (!table->held[line].remark)
			last = &table->held[line];
	}
	if (!last || table->input->status)
		return false;
	table->input->line = last->number;
	if (name && table->header == NO_LINE)
		return input_fail(
			table->input,
			"no column is called \"%.60s\" in \"%.200s\": give its number, from 1",
			name, last->text);
	return input_fail(table->input, "this is not a number, and no samples follow%s",
			  has_room(table) ? "" : " soon: --skip a long preamble");
}

bool heading_read(struct table *table)
{
	const struct held_line *header;
	const char *name = NULL;

	table->header = table->first_row = NO_LINE;
	if (!read_column_option(table, &name))
		return false;
	find_first_row(table, name, table->columns[0]);
	if (table->first_row == NO_LINE || table->input->status)
		return fail_without_rows(table, name);
	if (!name)
		table->header = find_header(table);
	header = &table->held[table->header];
	choose_delimiter(table);
	if (name && !find_named_columns(table))
		return false;
	table->input->line = header->number;
	if (is_single(table) && table->header < table->first_row && !header->remark &&
	    detect_delimiter(header->text, !table->layout->decimal_comma) != ' ')
		return input_fail(table->input, "\"%.200s\" heads a table: choose a --column",
				  header->text);

	/* A header of several names bounds the rows, where a title does not. */
	table->width = split(table, table->first_row, table->delimiter);
	if (!header->remark && split(table, table->header, table->delimiter) > 1 &&
	    (table->cells.count > table->width || cells_filled(&table->cells) > table->columns[0]))
		table->width = table->cells.count;
	warn_of_passed_lines(table, name);
	for (size_t i = 0; i < table->inputs; i++) {
		if (!table->units[i].given)
			find_unit(table, i);
	}
	return !table->input->status;
}
