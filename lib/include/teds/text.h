/* SPDX-License-Identifier: MIT */
/* Text, numbers and dates, in and out, the same in every locale. */
#ifndef TEDS_TEXT_H
#define TEDS_TEXT_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

/*
 * Make *@text, for the caller to free(): @data as UTF-8 with "\n" line ends. Takes UTF-8 and
 * UTF-16, each with or without a byte-order mark, and Windows-1252.
 */
TEDS_API enum teds_status teds_text_decode(const void *data, size_t size, char **text,
					   struct teds_error *error);

enum teds_utf16 {
	TEDS_UTF16_NONE,
	TEDS_UTF16_LE,
	TEDS_UTF16_BE,
};

/* What that makes of a text's first two bytes: a byte-order mark, or the zero half of a character.
 */
static inline enum teds_utf16 teds_text_utf16(uint8_t first, uint8_t second)
{
	if ((first == 0xff && second == 0xfe) || (first && !second))
		return TEDS_UTF16_LE;
	return (first == 0xfe && second == 0xff) || (!first && second) ? TEDS_UTF16_BE :
									 TEDS_UTF16_NONE;
}

/* Write @byte as two hex digits, with no NUL. Returns the place after them. */
static inline char *teds_text_hex(char *text, uint8_t byte, bool upper)
{
	const char *digits = upper ? "0123456789ABCDEF" : "0123456789abcdef";

	text[0] = digits[byte >> 4];
	text[1] = digits[byte & 0xf];
	return text + 2;
}

/*
 * Copy @text with control characters, direction overrides and broken UTF-8 as \xHH or \uHHHH, so
 * that it cannot act on a terminal. Like snprintf(), returns the length that the whole needs.
 */
TEDS_API size_t teds_text_escape(const char *text, char *buffer, size_t size);

/*
 * A finite decimal number, with a decimal point or comma; "1,234" is TEDS_ERR_AMBIGUOUS. With
 * @rest, other text may follow the number, and *@rest points to it.
 */
TEDS_API enum teds_status teds_number_parse(const char *text, double *number, const char **rest,
					    struct teds_error *error);

/* Which of semicolon, tab and comma divides a table's @record; else a space. */
TEDS_API char teds_cells_delimiter(const char *record, bool comma_allowed);

/*
 * Cut @record into *@count @cells, without quotes and outer blanks. They lie in @text, which needs
 * as much room as @record. A space stands for any run of blanks. False for more than @most cells.
 */
TEDS_API bool teds_cells_split(const char *record, char delimiter, char *text, char **cells,
			       size_t most, size_t *count);

/* Dates count days since 1970-01-01. */
#define TEDS_DATE_TEXT_SIZE 24

/* Takes 2026-03-01, 1.3.2026, 1 Mar 2026 and "today"; 01/03/2026 is TEDS_ERR_AMBIGUOUS. */
TEDS_API enum teds_status teds_date_parse(const char *text, int64_t *day, struct teds_error *error);

/* As 2026-03-01. Returns @text. */
TEDS_API char *teds_date_format(int64_t day, char text[TEDS_DATE_TEXT_SIZE]);

/* In the local time zone. */
TEDS_API int64_t teds_date_today(void);

TEDS_END_DECLS

#endif
