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

/* Take the quotes off the text at *@from, where it lies. Returns its new end. */
static char *unquote(char **from)
{
	char *to = *from;
	char *next = to + 1;

	for (; *next && (*next != '"' || *++next == '"'); next++)
		*to++ = *next;
	*from = next;
	return to;
}

bool teds_cells_split(const char *record, char delimiter, char *text, char **cells, size_t most,
		      size_t *count)
{
	memcpy(text, record, strlen(record) + 1);
	for (*count = 0; *count < most; text++) {
		char *cell, *end, *stop;
		bool is_last;

		while (is_blank(*text) && (*text != delimiter || delimiter == ' '))
			text++;
		cell = text;
		end = *text == '"' ? unquote(&text) : NULL;
		stop = delimiter == ' ' ? text + strcspn(text, " \t") : strchrnul(text, delimiter);
		end = end ? (char *)memmove(end, text, (size_t)(stop - text)) + (stop - text) :
			    stop;
		text = stop;
		is_last = !*text || (delimiter == ' ' && !text[strspn(text, " \t")]);
		while (end > cell && is_blank(end[-1]))
			end--;
		*end = '\0';
		cells[(*count)++] = cell;
		if (is_last)
			return true;
	}
	return false;
}
