// SPDX-License-Identifier: MIT
/* Cutting a record of a table into cells. */
#include <string.h>
#include <teds/text.h>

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

char teds_cells_delimiter(const char *record, bool comma_allowed)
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

bool teds_cells_split(const char *record, char delimiter, char *text, char **cells, size_t most,
		      size_t *count)
{
	for (*count = 0; *count < most; record++) {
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
		cells[(*count)++] = cell;
		if (!*record || (delimiter == ' ' && !record[strspn(record, " \t")]))
			return true;
	}
	return false;
}
