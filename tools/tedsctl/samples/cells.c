// SPDX-License-Identifier: MIT
/* Cutting a record into cells. */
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
		if (!*record)
			return true;
	}
	return false;
}
