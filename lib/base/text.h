/* SPDX-License-Identifier: MIT */
/* Characters and strings, whatever the locale says. */
#pragma once

#include <stdarg.h>
#include <teds/text.h>

#include "base/buffer.h"

#define REPLACEMENT_CHARACTER 0xfffdU
#define DOS_END_OF_TEXT 0x1a

struct buffer;

static inline bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
	return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool is_space(char c)
{
	return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline char to_lower(char c)
{
	return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* -1 if @c is no hex digit. */
int hex_digit(char c);

/* These three ignore the case of ASCII letters. The last compares @length bytes of @text. */
bool text_same(const char *a, const char *b);
bool text_starts_with(const char *text, const char *prefix);
bool text_is(const char *text, size_t length, const char *word);

/* Skips no-break spaces too. */
const char *text_skip_space(const char *text);

/* The length that is left without white space at the end. */
size_t text_trimmed_length(const char *text, size_t length);

/* Decimal digits only. Moves *@text past them; false if there are none, or too many. */
bool text_read_unsigned(const char **text, uint64_t *value);

/* Move past one character. A byte that is not UTF-8 gives false, with the byte as code point. */
bool utf8_next(const char **text, uint32_t *code_point);

/* Control characters, line separators, direction overrides and the byte-order mark. */
bool is_unprintable(uint32_t code_point);

/* The byte that Windows-1252 has for @code_point, or -1. */
int windows1252_byte(uint32_t code_point);
/* Where @offset of what teds_text_decode() makes of @source lies in it. SIZE_MAX without memory. */
size_t text_source_offset(const struct buffer *source, size_t offset);

/* Where @position is in @text; both count from 1, the column in characters. */
void text_position(const char *text, const char *position, size_t *line, size_t *column);

/* vsnprintf(), snprintf() and strtod() in the C locale. */
int text_vprint(char *buffer, size_t size, const char *format, va_list arguments) PRINTF_LIKE(3, 0);
void text_print(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
double text_to_double(const char *text, const char **end);

/* Finds, of the names shown to it, the nearest to a mistyped one. Start with only @wanted set. */
struct suggestion {
	const char *wanted;
	const char *nearest;
	size_t distance;
};

void suggestion_consider(struct suggestion *suggestion, const char *name);
