// SPDX-License-Identifier: MIT
/* Cutting a record into cells. */
#include <string.h>
#include <strings.h>

#include "samples/samples.h"

static bool is_blank(char c)
{
	return c == ' ' || c == '\t';
}

static bool has_unquoted(const char *record, char wanted)
{
	bool quoted = false;

	for (; *record; record++) {
		quoted ^= *record == '"';
		if (*record == wanted && !quoted)
			return true;
	}
	return false;
}

char detect_delimiter(const char *record, bool comma_allowed)
{
	if (has_unquoted(record, ';'))
		return ';';
	if (has_unquoted(record, '\t'))
		return '\t';
	return comma_allowed && has_unquoted(record, ',') ? ',' : ' ';
}

/* Copy the quoted text at *@from to @to, and return the end of the copy. */
static char *unquote(const char **from, char *to)
{
	const char *next = *from + 1;

	for (; *next && (*next != '"' || *++next == '"'); next++)
		*to++ = *next;
	*from = next;
	return to;
}

bool cells_split(struct cells *cells, const char *record, char delimiter)
{
	char *text = cells->text;

	for (cells->count = 0; cells->count < MAX_COLUMNS; record++) {
		char *cell = text;

		while (is_blank(*record) && (*record != delimiter || delimiter == ' '))
			record++;
		if (*record == '"')
			text = unquote(&record, text);
		while (*record && *record != delimiter && !(delimiter == ' ' && is_blank(*record)))
			*text++ = *record++;
		while (text > cell && is_blank(text[-1]))
			text--;
		*text++ = '\0';
		cells->cell[cells->count++] = cell;
		if (!*record || (delimiter == ' ' && !record[strspn(record, " \t")]))
			return true;
	}
	return false;
}

void cells_split_names(struct cells *cells, const char *record, enum name_rule rule)
{
	char *text = cells->text;

	cells->count = 0;
	for (size_t gap = strspn(record, " \t"); record[gap] && cells->count < MAX_COLUMNS;
	     gap = strspn(record, " \t")) {
		size_t length = strcspn(record + gap, " \t");

		record += gap;
		if (cells->count &&
		    (rule == NAMES_END_AT_GAPS ? gap == 1 : *record == '(' || *record == '['))
			text[-1] = ' ';
		else
			cells->cell[cells->count++] = text;
		text = mempcpy(text, record, length);
		*text++ = '\0';
		record += length;
	}
}

void cells_split_setting(struct cells *cells, const char *record)
{
	cells_split(cells, record, record[strcspn(record, ":=,;\t")]);
	if (cells->count == 2) {
		char *value = cells->cell[1] + strspn(cells->cell[1], ",;\t ");

		value[strcspn(value, ",;\t")] = '\0';
		cells->cell[1] = value;
	}
}

size_t cells_filled(const struct cells *cells)
{
	size_t count = cells->count;

	while (count && !*cells->cell[count - 1])
		count--;
	return count;
}

bool is_no_value(const char *cell)
{
	cell += *cell == '-' || *cell == '+';
	return *cell > '9' ? !strcasecmp(cell, "nan") || !strcasecmp(cell, "inf") ||
				     !strcasecmp(cell, "infinity") :
			     *cell == '#' && !strcasecmp(cell, "#N/A");
}

bool is_remark(const char *record)
{
	if (*record >= '0' && *record <= '9')
		return false;
	record += strspn(record, " \t");
	if (strncasecmp(record, "sep=", 4) == 0)
		return true;
	/* Spreadsheets write errors such as #DIV/0! where a value should be. */
	return !*record || (record[0] == '#' && !(record[1] >= 'A' && record[1] <= 'Z'));
}
