// SPDX-License-Identifier: MIT
/* Finding the bytes in source code: one list of numbers or one string, in C or the like. */
#include <string.h>

#include "base/text.h"
#include "io/dump.h"

#define SPACE " \t\n"
#define OPENERS "{[("
#define CLOSERS "}])"
#define WORD "0123456789abcdefABCDEFxXhHoOuU$&"

/* The hex digits of a Basic TEDS: a shorter string is a name. */
#define SHORTEST_HEX 16

static bool is_one_of(char c, const char *set)
{
	return c && strchr(set, c);
}

/* Past the string that starts at @quote; at the end of the line if nothing closes it. */
static size_t string_length(const char *quote)
{
	size_t i = 1;

	while (quote[i] && quote[i] != '\n' && quote[i] != *quote)
		i += quote[i] == '\\' && quote[i + 1] ? 2 : 1;
	return i + (quote[i] == *quote);
}

/* Line ends stay, so that an error's position holds for the file. */
static void blank(char *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		text[i] = text[i] == '\n' ? '\n' : ' ';
}

/* The length of the comment or the cast at @text, or 0. */
static size_t aside_length(const char *text)
{
	size_t length = 2;

	if (*text == '#' || text_starts_with(text, "//"))
		return strcspn(text, "\n");
	if (!text_starts_with(text, "/*"))
		return text_starts_with(text, "(byte)") ? strlen("(byte)") : 0;
	while (text[length] && !text_starts_with(text + length, "*/"))
		length++;
	return text[length] ? length + 2 : length;
}

static void blank_asides(char *text)
{
	while (*text) {
		size_t length = aside_length(text);

		blank(text, length);
		text += length ? length : is_one_of(*text, "\"'") ? string_length(text) : 1;
	}
}

/* A bracket, a number, and what leads to the next one: unlike the [31] of a declaration. */
static bool starts_list(const char *text)
{
	const char *word = text + 1 + strspn(text + 1, SPACE "\"'-");
	const char *end = word + strspn(word, WORD);
	const char *next = end + strspn(end, SPACE "\"'");

	return end > word && (*next == ',' || (next > end && is_digit(*word) && is_digit(*next)));
}

static bool starts_string(const char *quote)
{
	size_t length = string_length(quote);

	return memchr(quote, '\\', length) ?
		       is_digit(quote[strcspn(quote, "\\") + 1]) ||
			       quote[strcspn(quote, "\\") + 1] == 'x' || length > SHORTEST_HEX :
		       strspn(quote + 1, WORD " ,:-") >= MAX_OF(length - 2, SHORTEST_HEX);
}

static char *find_data(char *text)
{
	while (*text) {
		bool is_string = is_one_of(*text, "\"'");

		if (is_string ? starts_string(text) :
				is_one_of(*text, OPENERS) && starts_list(text))
			return text;
		text += is_string ? string_length(text) : 1;
	}
	return NULL;
}

/* From the end of a string to the next that continues it, or to whatever else follows. */
static size_t joint_length(const char *text)
{
	size_t length = strspn(text, SPACE CLOSERS ",;+\\");

	return length + (to_lower(text[length]) == 'b' && is_one_of(text[length + 1], "\"'"));
}

/* Strings in a row are one, and so are the lists in a list of pages. */
static char *skip_data(char *text)
{
	while (is_one_of(*text, "\"'")) {
		char *end = text + string_length(text);

		text = end + joint_length(end);
		blank(end, (size_t)(text - end));
	}
	while (is_one_of(*text, OPENERS)) {
		text += strcspn(text, CLOSERS);
		text += strspn(text, SPACE CLOSERS ",;");
	}
	return text;
}

/* An assignment, a call, a type, or Python's b: not numbers that would be lost. */
static bool is_declaration(const char *text, const char *data)
{
	text = text_skip_space(text);
	return text + strcspn(text, "=(]") < data ||
	       (text + 1 == data && to_lower(*text) == 'b' && is_one_of(*data, "\"'"));
}

bool source_isolate(char *text, const char **other)
{
	const char *row = dump_first_row(text);
	char *data;
	char *end;

	/* A dump's column of text may hold anything. */
	if (is_digit(*row) && row[strspn(row, WORD)] != ',')
		return false;
	blank_asides(text);
	data = find_data(text);
	if (!data || !is_declaration(text, data))
		return false;
	blank(text, (size_t)(data - text));
	end = skip_data(data);
	*other = find_data(end);
	/* Another statement is dropped. An operator stays, to be refused. */
	if (!*other && is_letter(*end))
		*end = '\0';
	return true;
}

/* Move past the escape whose backslash is at *@cursor. Returns its byte, or -1. */
static int read_escape(const char **cursor)
{
	static const char letters[] = "abtnvfr";
	const char *text = *cursor + 1;
	int value = 0;

	*cursor = text + 1;
	if (is_one_of(*text, letters))
		return '\a' + (int)(strchr(letters, *text) - letters);
	if (is_one_of(*text, "\\'\"?"))
		return *text;
	if (*text == 'x' && hex_digit(text[1]) >= 0 && hex_digit(text[2]) >= 0) {
		*cursor = text + 3;
		return 16 * hex_digit(text[1]) + hex_digit(text[2]);
	}
	for (*cursor = text; *cursor < text + 3 && is_one_of(**cursor, "01234567"); ++*cursor)
		value = 8 * value + **cursor - '0';
	return *cursor > text && value <= UINT8_MAX ? value : -1;
}

bool source_read_string(const char *text, struct dump *dump)
{
	bool escaped = false;

	while (is_one_of(*text, "\"'")) {
		char quote = *text++;

		while (*text != quote) {
			const char *start = text;
			int byte = *text == '\\' ? read_escape(&text) : *text++;

			if (byte < 0 || *start < ' ' || *start > '~')
				return dump_reject(
					dump, escaped ? start : NULL,
					"is no byte of a string, or the string has no end");
			escaped |= *start == '\\';
			buffer_put_byte(&dump->bytes, (uint8_t)byte);
		}
		text += 1 + joint_length(text + 1);
	}
	return escaped && (!*text || dump_reject(dump, text, "follows the string"));
}
