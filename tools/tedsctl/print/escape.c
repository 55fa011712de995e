// SPDX-License-Identifier: MIT
/* Printing text from a sensor so that it stays text. */
#include <string.h>

#include "tedsctl.h"

#define CHUNK_SIZE 256

/* Escape the start of @text, cut between two characters. Returns the rest. */
static const char *escape_chunk(const char *text, char escaped[4 * CHUNK_SIZE + 1])
{
	size_t length = strnlen(text, CHUNK_SIZE);
	char chunk[CHUNK_SIZE + 1];

	while (length > CHUNK_SIZE - 4 && (text[length] & 0xc0) == 0x80)
		length--;
	memcpy(chunk, text, length);
	chunk[length] = '\0';
	teds_text_escape(chunk, escaped, 4 * CHUNK_SIZE + 1);
	return text + length;
}

size_t put_escaped(FILE *stream, const char *text)
{
	char escaped[4 * CHUNK_SIZE + 1];
	size_t columns = 0;

	while (*text) {
		text = escape_chunk(text, escaped);
		fputs(escaped, stream);
		for (const char *c = escaped; *c; c++)
			columns += (*c & 0xc0) != 0x80;
	}
	return columns;
}

void put_column(FILE *stream, const char *text, size_t width)
{
	size_t columns = put_escaped(stream, text);

	fprintf(stream, "%*s", columns < width ? (int)(width - columns) : 1, "");
}

void put_csv_cell(FILE *stream, const char *text)
{
	const char *start = text + strspn(text, " ");
	bool quoted = strpbrk(text, ",;\"") || start > text;
	char escaped[4 * CHUNK_SIZE + 1];
	double number;

	if (quoted)
		fputc('"', stream);
	if (*start && strchr("=+-@", *start) && teds_number_parse(text, &number, NULL, NULL))
		fputc('\'', stream);
	while (*text) {
		text = escape_chunk(text, escaped);
		for (const char *c = escaped; *c; c++) {
			if (*c == '"')
				fputc('"', stream);
			fputc(*c, stream);
		}
	}
	if (quoted)
		fputc('"', stream);
}

/* Let teds_text_escape() say which characters are harmful: it gives them as \xHH or \uHHHH. */
void put_json_string(FILE *stream, const char *text)
{
	fputc('"', stream);
	while (*text) {
		char character[5] = { *text++ };
		char escaped[4 * sizeof(character)];

		for (size_t i = 1; i < 4 && (*character & 0x80) && (*text & 0xc0) == 0x80; i++)
			character[i] = *text++;
		if (*character == '"' || *character == '\\') {
			fprintf(stream, "\\%c", *character);
			continue;
		}
		teds_text_escape(character, escaped, sizeof(escaped));
		if (strncmp(escaped, "\\x", 2) == 0)
			fprintf(stream, "\\u00%.2s", escaped + 2);
		else
			fputs(strchr(escaped + 1, '\\') ? "\\ufffd" : escaped, stream);
	}
	fputc('"', stream);
}
