// SPDX-License-Identifier: MIT
/* Characters and strings to and from their bits. */
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "dot4/codec.h"

#define ASCII_DELETE 0x7f

static const char chr5[] = " ABCDEFGHIJKLMNOPQRSTUVWXYZ,./-@";
static const char bit_digits[] = "01x,";

static const char *unicode_from_bits(struct bit_span characters, struct arena *arena)
{
	struct buffer text = { 0 };
	const char *kept;
	uint64_t unit;

	while (bits_read(&characters, 16, &unit) && unit) {
		uint64_t low = bits_peek(characters, 0, 16);

		if (unit >> 10 == 0xd800 >> 10 && low >> 10 == 0xdc00 >> 10 &&
		    bits_read(&characters, 16, &low))
			unit = 0x10000 + ((unit & 0x3ff) << 10 | (low & 0x3ff));
		buffer_put_utf8(&text, (uint32_t)unit);
	}
	while (text.size && text.data[text.size - 1] == ' ')
		buffer_truncate(&text, text.size - 1);
	kept = text.failed ? NULL : arena_copy(arena, text.data, text.size);
	buffer_release(&text);
	return kept;
}

static const char *hex_from_bits(const struct tdl_codec *codec, struct bit_span bits,
				 struct arena *arena)
{
	size_t size = DIV_ROUND_UP(
		codec->extent == TDL_REST ? bits_length_without(bits, false) : bits.count, 8);
	char *text = arena_alloc(arena, 2 * size + 1);

	for (size_t i = 0; text && i < 2 * size; i++)
		text[i] = "0123456789abcdef"[bits_peek(bits, 4 * (i ^ 1), 4)];
	return text;
}

/* What fills a field after its text. Erased memory reads as DEL. */
static bool is_filler(const struct tdl_codec *codec, char c)
{
	if (codec->type == TDL_BITBIN)
		return c == ',';
	return c == ' ' || (codec->extent == TDL_REST && c == ASCII_DELETE);
}

const char *text_from_bits(const struct tdl_codec *codec, struct bit_span characters,
			   struct arena *arena)
{
	const char *alphabet = codec->type == TDL_CHR5	 ? chr5 :
			       codec->type == TDL_BITBIN ? bit_digits :
							   NULL;
	size_t width = tdl_character_bits(codec->type);
	size_t length = 0;
	char *text;

	if (codec->type == TDL_UNICODE)
		return unicode_from_bits(characters, arena);
	if (codec->type == TDL_BYTES || !width)
		return hex_from_bits(codec, characters, arena);
	text = arena_alloc(arena, characters.count / width + 1);
	if (!text)
		return NULL;
	for (size_t at = 0; at + width <= characters.count; at += width) {
		uint64_t code = bits_peek(characters, at, width);

		if (!alphabet && !code)
			break;
		text[length++] = (char)(alphabet ? alphabet[code] : (char)code);
	}
	while (length && is_filler(codec, text[length - 1]))
		text[--length] = '\0';
	return text;
}

static enum teds_status hex_to_bits(const char *text, struct bit_writer *bits,
				    struct teds_error *error)
{
	for (text = text_skip_space(text); *text; text = text_skip_space(text + 2)) {
		int high = hex_digit(text[0]);
		int low = hex_digit(text[1]);

		if (high < 0 || low < 0)
			return error_set(error, TEDS_ERR_INVALID,
					 "it holds bytes: give them as pairs of hex digits");
		bits_write(bits, (uint64_t)(high << 4 | low), 8);
	}
	return TEDS_OK;
}

/* -1 if the character set lacks @c. */
static int code_in(enum tdl_type type, uint32_t c)
{
	const char *alphabet = type == TDL_CHR5 ? chr5 : bit_digits;

	if (c > ASCII_DELETE || type == TDL_ASCII)
		return c > ASCII_DELETE ? -1 : (int)c;
	/* The standard prints this code as a hyphen, and a maker as an underscore. */
	if (c == '_')
		c = DOUBTFUL_CHR5;
	for (int code = 0; alphabet[code]; code++) {
		if (to_lower(alphabet[code]) == to_lower((char)c))
			return code;
	}
	return -1;
}

enum teds_status text_to_bits(enum tdl_type type, const char *text, struct bit_writer *characters,
			      struct teds_error *error)
{
	const char *end = text + strlen(text);

	if (type == TDL_BYTES)
		return hex_to_bits(text, characters, error);
	while (end > text && end[-1] == ' ')
		end--;
	while (text < end) {
		const char *start = text;
		uint32_t c;

		if (!utf8_next(&text, &c))
			return error_set(error, TEDS_ERR_INVALID, "the text is not UTF-8");
		if (type != TDL_UNICODE && code_in(type, c) < 0)
			return error_set(error, TEDS_ERR_RANGE, "it cannot hold \"%.*s\", only %s",
					 (int)(text - start), start,
					 type == TDL_ASCII ? "7-bit ASCII" :
					 type == TDL_CHR5  ? "A to Z, the space and ,./-@" :
							     "0, 1, x and the comma");
		if (c >= 0x10000) {
			bits_write(characters, 0xd800 + ((c - 0x10000) >> 10), 16);
			c = 0xdc00 + (c & 0x3ff);
		}
		bits_write(characters, type == TDL_UNICODE ? c : (uint32_t)code_in(type, c),
			   tdl_character_bits(type));
	}
	return TEDS_OK;
}

void text_measure_rest(enum tdl_type type, struct bit_span characters, size_t *essential,
		       size_t *terminated)
{
	size_t width = MAX_OF(tdl_character_bits(type), 1);
	size_t whole = characters.count - characters.count % width;
	size_t length = 0;
	size_t used;

	while (length < whole && bits_peek(characters, length, width))
		length += width;
	*terminated = length < whole ? characters.count : whole;
	characters.count = *terminated;
	characters.count = bits_length_without(characters, false);
	used = characters.count;
	/* Erased memory, unless that leaves part of a character. */
	if (type == TDL_ASCII && used == *terminated)
		used = bits_length_without(characters, true);
	*essential = MIN_OF(DIV_ROUND_UP(used, width) * width, *terminated);
}
