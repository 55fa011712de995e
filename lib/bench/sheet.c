// SPDX-License-Identifier: MIT
/* A spreadsheet's text as rows of cells, and the units in its headings. */
#include "bench/sheet.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/unit.h"

#define MOST_PREAMBLE_ROWS 200
#define LONGEST_HEADING 200

/* The line end, or the NUL, after the record at @text; NULL if a quote stays open. */
static char *record_end(char *text, size_t *line)
{
	bool may_open = true;

	for (; *text && *text != '\n'; text++) {
		if (*text != '"' || !may_open) {
			may_open = strchr(",;\t", *text) || (may_open && *text == ' ');
			continue;
		}
		for (text++; *text != '"'; text++) {
			if (!*text)
				return NULL;
			*line += *text == '\n';
		}
	}
	return text;
}

static enum teds_status cut_records(struct sheet *sheet, struct arena *arena, char *text,
				    struct teds_error *error)
{
	size_t most = 1;

	for (const char *c = text; most < TEDS_MAX_TABLE_ROWS && (c = strchr(c, '\n')); c++)
		most++;
	/* An empty one follows the last. */
	sheet->rows = arena_array(arena, most + 1, sizeof(*sheet->rows));
	if (!sheet->rows)
		return error_no_memory(error);
	for (size_t line = 1; *text; line++) {
		struct sheet_row row = { .text = text, .line = line };

		text = record_end(text, &line);
		if (!text)
			return error_set(error, TEDS_ERR_SYNTAX, "line %zu: a quote is not closed",
					 row.line);
		if (*text)
			*text++ = '\0';
		if (!row.text[strspn(row.text, " \t,;\"")])
			continue;
		if (sheet->count == most)
			return error_set(error, TEDS_ERR_LIMIT, "more rows than the limit of %d",
					 TEDS_MAX_TABLE_ROWS);
		sheet->rows[sheet->count++] = row;
	}
	return TEDS_OK;
}

/* Spreadsheets keep the no-break spaces and line ends that are pasted into them. */
static char *trim(char *cell)
{
	size_t length;

	cell += text_skip_space(cell) - cell;
	for (length = strlen(cell); (length = text_trimmed_length(cell, length)) >= 2;
	     length -= 2) {
		if (!text_starts_with(cell + length - 2, "\u00a0"))
			break;
	}
	cell[length] = '\0';
	return cell;
}

static enum teds_status split(struct sheet_row *row, struct arena *arena, char delimiter,
			      struct teds_error *error)
{
	char *cells[TEDS_MAX_TABLE_COLUMNS];
	char *text;

	if (!row->text)
		return TEDS_OK;
	text = arena_alloc(arena, strlen(row->text) + 1);
	if (!text)
		return error_no_memory(error);
	if (!teds_cells_split(row->text, delimiter, text, cells, ARRAY_SIZE(cells), &row->count))
		return error_set(error, TEDS_ERR_LIMIT, "line %zu: more cells than the limit of %d",
				 row->line, TEDS_MAX_TABLE_COLUMNS);
	for (size_t i = 0; i < row->count; i++)
		cells[i] = trim(cells[i]);
	while (row->count && !*cells[row->count - 1])
		row->count--;
	row->cells = arena_copy(arena, cells, row->count * sizeof(*cells));
	return row->cells ? TEDS_OK : error_no_memory(error);
}

bool cell_is_number(const char *cell)
{
	double number;
	enum teds_status status = teds_number_parse(cell, &number, NULL, NULL);

	return !status || status == TEDS_ERR_AMBIGUOUS;
}

/* Whether a number below the heading has @mark, and no doubt about it. */
static bool has_decimal_mark(const struct sheet *sheet, char mark)
{
	double number;

	for (const struct sheet_row *row = sheet->rows + 1; row < sheet->rows + sheet->count;
	     row++) {
		for (size_t i = 0; i < row->count; i++) {
			if (strchr(row->cells[i], mark) &&
			    !teds_number_parse(row->cells[i], &number, NULL, NULL))
				return true;
		}
	}
	return false;
}

static enum teds_status split_body(struct sheet *sheet, struct arena *arena, char delimiter,
				   struct teds_error *error)
{
	for (size_t i = 2; i < sheet->count; i++) {
		enum teds_status status = split(&sheet->rows[i], arena, delimiter, error);

		if (status)
			return status;
	}
	sheet->decimal_comma =
		has_decimal_mark(sheet, ',') || (delimiter == ';' && !has_decimal_mark(sheet, '.'));
	return TEDS_OK;
}

static enum teds_status read_records(struct sheet *sheet, struct arena *arena, const void *bytes,
				     size_t size, struct teds_error *error)
{
	enum teds_status status;
	char *decoded;
	char *text;

	if (size >= 4 && (!memcmp(bytes, "PK\3\4", 4) || !memcmp(bytes, "\xd0\xcf\x11\xe0", 4)))
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "this is a workbook, not text: save its sheet as CSV");
	status = teds_text_decode(bytes, size, &decoded, error);
	if (status)
		return status;
	text = arena_string(arena, decoded);
	free(decoded);
	return text ? cut_records(sheet, arena, text, error) : error_no_memory(error);
}

enum teds_status sheet_read(struct sheet *sheet, struct arena *arena, const void *bytes,
			    size_t size, heading_test *is_heading, void *data,
			    struct teds_error *error)
{
	enum teds_status status;

	*sheet = (struct sheet){ 0 };
	status = read_records(sheet, arena, bytes, size, error);
	for (size_t i = 0; !status && sheet->count && i <= MOST_PREAMBLE_ROWS; i++) {
		char delimiter = teds_cells_delimiter(sheet->rows->text, true);

		if (delimiter == ' ')
			delimiter = ',';
		status = split(sheet->rows, arena, delimiter, error);
		if (!status)
			status = split(sheet->rows + 1, arena, delimiter, error);
		if (!status && is_heading(sheet->rows, sheet->rows + 1, data))
			return split_body(sheet, arena, delimiter, error);
		sheet->rows++;
		sheet->count--;
	}
	sheet->count = 0;
	return status;
}

enum teds_status sheet_settle_number(const struct sheet *sheet, char *cell,
				     struct teds_error *error)
{
	char *mark = strpbrk(cell, ",.");
	const char *rest;
	double number;
	bool in_doubt;
	char was;

	if (!sheet->decimal_comma || !mark)
		return TEDS_OK;
	was = *mark;
	*mark = ',';
	in_doubt = teds_number_parse(cell, &number, &rest, NULL) == TEDS_ERR_AMBIGUOUS;
	*mark = was;
	if (in_doubt && was == '.')
		return error_set(error, TEDS_ERR_AMBIGUOUS,
				 "other numbers have a decimal comma, so the point in \"%.60s\" "
				 "could mark thousands: write a comma, or no separator",
				 cell);
	if (in_doubt)
		*mark = '.';
	return TEDS_OK;
}

enum teds_status row_check_width(const struct sheet_row *row, size_t count,
				 struct teds_error *error)
{
	if (row->count <= count)
		return TEDS_OK;
	error_format(error, TEDS_ERR_SYNTAX,
		     "\"%.60s\" has no heading; is there a decimal comma, or a cell, too many?",
		     row->cells[row->count - 1]);
	error_locate(error, row->line, row->count);
	return TEDS_ERR_SYNTAX;
}

static bool is_unit(const char *text)
{
	struct unit unit;

	return *text && !is_digit(*text) &&
	       (text_starts_with(text, "dB") || unit_parse(text, 0, &unit));
}

bool row_is_units(const struct sheet_row *row)
{
	bool has_unit = false;

	for (size_t i = 0; i < row->count; i++) {
		const char *cell = row->cells[i];

		if (cell_is_number(cell))
			return false;
		has_unit = has_unit || *cell == '[' || *cell == '(' || is_unit(cell);
	}
	return has_unit;
}

static const char *skip_in(const char *text)
{
	text = text_skip_space(text);
	return text_starts_with(text, "in ") ? text_skip_space(text + strlen("in ")) : text;
}

static const char *closing_bracket(const char *open)
{
	for (size_t depth = 0; *open; open++) {
		depth += *open == '[' || *open == '(';
		if ((*open == ']' || *open == ')') && !--depth)
			return open;
	}
	return NULL;
}

/* True for a unit that is known; else @unit is what the last brackets hold. */
static bool unit_in_brackets(const char *heading, char unit[HEADING_UNIT_SIZE])
{
	const char *open = strchr(heading, '[') ? strchr(heading, '[') : strchr(heading, '(');

	for (const char *close; open && (close = closing_bracket(open));
	     open = strpbrk(close, "[(")) {
		const char *start = skip_in(open + 1);

		/* As in mV/(m/s²), they are a part of it. */
		if (*open == '(' && open > heading && open[-1] == '/')
			continue;
		text_print(unit, HEADING_UNIT_SIZE, "%.*s",
			   (int)text_trimmed_length(start, (size_t)(close - start)), start);
		if (is_unit(unit))
			return true;
	}
	return false;
}

void heading_unit(const char *heading, char unit[HEADING_UNIT_SIZE])
{
	bool after_word = false;

	*unit = '\0';
	if (strlen(heading) > LONGEST_HEADING || unit_in_brackets(heading, unit))
		return;
	/* The longest end that is one, so that "mV/V" is never taken for "V". */
	for (const char *end = heading; *end; end += strspn(end, " \n_/,")) {
		const char *start = skip_in(end);

		/* The last letter of "Run A" is no unit. */
		if (is_unit(start) && (start[1] || start > end || !after_word)) {
			text_print(unit, HEADING_UNIT_SIZE, "%s", start);
			return;
		}
		end += strcspn(end, " \n_/,");
		after_word = strspn(end, " ") == strspn(end, " \n_/,");
	}
}
