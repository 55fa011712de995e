// SPDX-License-Identifier: MIT
/* Text as people save it, into UTF-8. Not through iconv: small images lack its modules. */
#include "base/error.h"
#include "base/text.h"

#define BYTE_ORDER_MARK 0xfeffU

enum charset {
	CHARSET_UTF8,
	CHARSET_WINDOWS1252,
	CHARSET_UTF16LE,
	CHARSET_UTF16BE,
};

/* Bytes 0x80 to 0x9f; the others are as in Latin-1. */
static const uint16_t windows1252[32] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
	0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
	0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

int windows1252_byte(uint32_t code_point)
{
	for (int i = 0; code_point >= 0x80 && i < (int)ARRAY_SIZE(windows1252); i++) {
		if (windows1252[i] == code_point)
			return 0x80 + i;
	}
	return code_point <= 0xff ? (int)code_point : -1;
}

static bool is_utf8(const char *text)
{
	uint32_t code_point;

	while (*text) {
		if (!utf8_next(&text, &code_point))
			return false;
	}
	return true;
}

static enum charset detect(const uint8_t *data, size_t size)
{
	enum teds_utf16 order = size >= 2 ? teds_text_utf16(data[0], data[1]) : TEDS_UTF16_NONE;

	if (order)
		return order == TEDS_UTF16_LE ? CHARSET_UTF16LE : CHARSET_UTF16BE;
	return is_utf8((const char *)data) ? CHARSET_UTF8 : CHARSET_WINDOWS1252;
}

static uint32_t utf16_unit(const uint8_t *bytes, enum charset charset)
{
	return charset == CHARSET_UTF16LE ? (uint32_t)bytes[1] << 8 | bytes[0] :
					    (uint32_t)bytes[0] << 8 | bytes[1];
}

/* 0 for a NUL or a broken character. */
static uint32_t next_character(const uint8_t **cursor, const uint8_t *end, enum charset charset)
{
	uint32_t low;
	uint32_t c;

	if (charset == CHARSET_UTF8) {
		const char *text = (const char *)*cursor;

		utf8_next(&text, &c);
		*cursor = (const uint8_t *)text;
		return c;
	}
	if (charset == CHARSET_WINDOWS1252) {
		c = *(*cursor)++;
		return c >= 0x80 && c < 0xa0 ? windows1252[c - 0x80] : c;
	}
	if (end - *cursor < 2)
		return 0;
	c = utf16_unit(*cursor, charset);
	*cursor += 2;
	if (c < 0xd800 || c > 0xdfff)
		return c;
	if (c > 0xdbff || end - *cursor < 2)
		return 0;
	low = utf16_unit(*cursor, charset);
	*cursor += 2;
	return low >= 0xdc00 && low <= 0xdfff ? 0x10000 + ((c - 0xd800) << 10) + low - 0xdc00 : 0;
}

/* Stop once @text has @limit bytes. Returns the place in @data; NULL if that is no text. */
static const uint8_t *convert(const uint8_t *data, size_t size, size_t limit, struct buffer *text)
{
	enum charset charset = detect(data, size);
	const uint8_t *end = data + size;
	uint32_t previous = 0;

	while (data < end) {
		const uint8_t *start = data;
		uint32_t c = next_character(&data, end, charset);
		/* Joined files have byte-order marks inside. */
		bool counts = c != BYTE_ORDER_MARK && (c != '\n' || previous != '\r');

		if (!c)
			return NULL;
		if ((c == DOS_END_OF_TEXT && data == end) || (counts && text->size >= limit))
			return start;
		if (counts)
			buffer_put_utf8(text, c == '\r' ? '\n' : c);
		previous = c;
	}
	return end;
}

size_t text_source_offset(const struct buffer *source, size_t offset)
{
	struct buffer text = { 0 };
	const uint8_t *stop = convert(source->data, source->size, offset, &text);
	size_t found = stop && !text.failed ? (size_t)(stop - source->data) : SIZE_MAX;

	buffer_release(&text);
	return found;
}

enum teds_status teds_text_decode(const void *data, size_t size, char **text,
				  struct teds_error *error)
{
	struct buffer terminated = { 0 };
	struct buffer converted = { 0 };
	bool is_text;

	*text = NULL;
	buffer_append(&terminated, data, size);
	if (terminated.failed)
		return error_no_memory(error);
	is_text = convert(terminated.data, size, SIZE_MAX, &converted);
	buffer_release(&terminated);
	if (!is_text) {
		buffer_release(&converted);
		return error_set(error, TEDS_ERR_SYNTAX,
				 "this is not text in UTF-8, UTF-16 or Windows-1252");
	}
	*text = buffer_take(&converted);
	return *text ? TEDS_OK : error_no_memory(error);
}
