// SPDX-License-Identifier: MIT
/* Comparing, escaping and walking UTF-8 text. */
#include <stdio.h>
#include <string.h>

#include "base/text.h"

int hex_digit(char c)
{
	if (is_digit(c))
		return c - '0';
	c = to_lower(c);
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

bool text_starts_with(const char *text, const char *prefix)
{
	for (; *prefix; text++, prefix++) {
		if (to_lower(*text) != to_lower(*prefix))
			return false;
	}
	return true;
}

bool text_same(const char *a, const char *b)
{
	return text_starts_with(a, b) && !a[strlen(b)];
}

bool text_is(const char *text, size_t length, const char *word)
{
	return strlen(word) == length && text_starts_with(text, word);
}

const char *text_skip_space(const char *text)
{
	for (;;) {
		if (is_space(*text))
			text++;
		else if (text[0] == '\xc2' && text[1] == '\xa0')
			text += 2;
		else
			return text;
	}
}

size_t text_trimmed_length(const char *text, size_t length)
{
	for (;;) {
		if (length && is_space(text[length - 1]))
			length--;
		else if (length >= 2 && text[length - 2] == '\xc2' && text[length - 1] == '\xa0')
			length -= 2;
		else
			return length;
	}
}

bool text_read_unsigned(const char **text, uint64_t *value)
{
	const char *cursor = *text;
	uint64_t sum = 0;

	if (!is_digit(*cursor))
		return false;
	for (; is_digit(*cursor); cursor++) {
		if (__builtin_mul_overflow(sum, 10, &sum) ||
		    __builtin_add_overflow(sum, *cursor - '0', &sum))
			return false;
	}
	*text = cursor;
	*value = sum;
	return true;
}

bool utf8_next(const char **text, uint32_t *code_point)
{
	static const uint32_t smallest[] = { 0, 0x80, 0x800, 0x10000 };
	const uint8_t *bytes = (const uint8_t *)(*text)++;
	unsigned int following =
		(bytes[0] >= 0xc0 ? 1U : 0U) + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
	uint32_t value = bytes[0] & (0x3fU >> following);

	*code_point = bytes[0];
	if (bytes[0] < 0x80)
		return true;
	if (!following || bytes[0] >= 0xf8)
		return false;
	for (unsigned int i = 1; i <= following; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return false;
		value = value << 6 | (bytes[i] & 0x3fU);
	}
	if (value < smallest[following] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff))
		return false;
	*text += following;
	*code_point = value;
	return true;
}

void text_position(const char *text, const char *position, size_t *line, size_t *column)
{
	*line = 1;
	*column = 1;
	for (; text < position; text++) {
		if (*text == '\n') {
			++*line;
			*column = 1;
		} else if ((*text & 0xc0) != 0x80) {
			++*column;
		}
	}
}

bool is_unprintable(uint32_t code_point)
{
	uint32_t c = code_point;

	return c < 0x20 || (c >= 0x7f && c < 0xa0) || c == 0x061c || c == 0x200e || c == 0x200f ||
	       (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069) || c == 0xfeff;
}

size_t teds_text_escape(const char *text, char *buffer, size_t size)
{
	size_t written = 0;
	size_t needed = 0;

	while (*text) {
		const char *piece = text;
		char escape[8];
		size_t length;
		uint32_t c;
		bool valid = utf8_next(&text, &c);

		length = (size_t)(text - piece);
		if (!valid || is_unprintable(c)) {
			length = (size_t)snprintf(escape, sizeof(escape),
						  valid && c > 0x7f ? "\\u%04x" : "\\x%02x",
						  (uint16_t)c);
			piece = escape;
		}
		if (written == needed && written + length < size) {
			memcpy(buffer + written, piece, length);
			written += length;
		}
		needed += length;
	}
	if (size)
		buffer[written] = '\0';
	return needed;
}

#define LONGEST_SUGGESTION 64

/* Levenshtein distance, ignoring case, between the starts of two names. */
static size_t edit_distance(const char *a, const char *b)
{
	size_t length = strnlen(b, LONGEST_SUGGESTION);
	size_t row[LONGEST_SUGGESTION + 1];

	for (size_t j = 0; j <= LONGEST_SUGGESTION; j++)
		row[j] = j;
	for (size_t i = 0; i < LONGEST_SUGGESTION && a[i]; i++) {
		size_t diagonal = row[0]++;

		for (size_t j = 0; j < length; j++) {
			size_t replaced = diagonal + (to_lower(a[i]) != to_lower(b[j]));
			size_t shifted = MIN_OF(row[j], row[j + 1]) + 1;

			diagonal = row[j + 1];
			row[j + 1] = MIN_OF(replaced, shifted);
		}
	}
	return row[length];
}

void suggestion_consider(struct suggestion *suggestion, const char *name)
{
	size_t distance = 2 * edit_distance(suggestion->wanted, name);

	/* "Sens" and "Sensitivity" are both far from "Sens@Ref", but mean it. */
	for (size_t i = 0;
	     distance && i < 4 && name[i] && to_lower(name[i]) == to_lower(suggestion->wanted[i]);
	     i++)
		distance = distance * 3 / 4;
	if (!suggestion->nearest || distance < suggestion->distance) {
		suggestion->nearest = name;
		suggestion->distance = distance;
	}
}
