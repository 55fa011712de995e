// SPDX-License-Identifier: MIT
/* Cutting a record into cells. */
#include <string.h>
#include <strings.h>

#include "samples/samples.h"

char detect_delimiter(const char *record, bool comma_allowed)
{
	return teds_cells_delimiter(record, comma_allowed);
}

bool cells_split(struct cells *cells, const char *record, char delimiter)
{
	return teds_cells_split(record, delimiter, cells->text, cells->cell, MAX_COLUMNS,
				&cells->count);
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
