// SPDX-License-Identifier: MIT
/* Strings in the character sets and code formats of IEEE 1451.2 (3.3.7), through iconv. */
#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "digital/value.h"
#include "base/error.h"
#include "base/text.h"

#define NUL_SYMBOL "\u2400"
#define EUC_HIGH_BITS 0x8080U
#define EUC_THIRD_SET 0x8f

enum character_set {
	SET_LAST_ISO_8859 = 9,
	SET_ASCII,
	SET_FIRST_UCS,
	SET_LAST_UCS = 14,
	SET_JIS_X_0208,
	SET_JIS_X_0212,
	SET_KS_C_5601,
	SET_GB_2312,
	SET_CNS_11643,
	SET_TIS_620,
};

enum code_format {
	FORMAT_1_BYTE,
	FORMAT_2_BYTES,
	FORMAT_4_BYTES,
	FORMAT_ISO_2022,
	FORMAT_SHIFT_JIS,
	FORMAT_ISO_6429,
	FORMAT_UTF_8,
	FORMAT_EUC,
};

/* An encoding that iconv knows, and how its characters map to stored ones of a fixed width. */
struct encoding {
	char name[16];
	size_t stored_width; /* 0 if the bytes are stored as iconv has them */
	size_t width;
	unsigned int set_bits; /* that iconv wants, and the stored code lacks */
	bool third_set; /* iconv wants EUC_THIRD_SET before each character */
};

static bool choose_asian(unsigned int set, unsigned int format, struct encoding *encoding)
{
	static const char countries[][3] = { "JP", "JP", "KR", "CN", "TW" };
	const char *country = countries[set - SET_JIS_X_0208];

	if (format == FORMAT_ISO_2022)
		text_print(encoding->name, sizeof(encoding->name), "ISO-2022-%s",
			   set == SET_JIS_X_0212 ? "JP-2" :
			   set == SET_CNS_11643	 ? "CN" :
						   country);
	else
		text_print(encoding->name, sizeof(encoding->name), "EUC-%s", country);
	encoding->width = 2;
	encoding->set_bits = EUC_HIGH_BITS;
	encoding->third_set = set == SET_JIS_X_0212;
	return format != FORMAT_1_BYTE && format != FORMAT_ISO_6429;
}

static bool choose(unsigned int set, unsigned int format, struct encoding *encoding)
{
	bool is_ucs = set >= SET_FIRST_UCS && set <= SET_LAST_UCS;
	const char *name = NULL;

	*encoding = (struct encoding){ .width = 1 };
	encoding->stored_width = format <= FORMAT_4_BYTES ? (size_t)1 << format : 0;
	if (format > FORMAT_EUC || set > SET_TIS_620)
		return false;
	if (format == FORMAT_UTF_8 || format == FORMAT_SHIFT_JIS) {
		name = format == FORMAT_UTF_8 ? "UTF-8" : "SHIFT_JIS";
	} else if (set >= SET_JIS_X_0208 && set <= SET_CNS_11643) {
		return choose_asian(set, format, encoding);
	} else if (format == FORMAT_EUC) {
		name = "EUC-JP";
	} else if (is_ucs || (!set && encoding->stored_width == 1)) {
		/* Latin-1 is the start of UCS, for which a small image needs no iconv module. */
		name = "UCS-4BE";
		encoding->width = 4;
	} else if (set > SET_LAST_ISO_8859) {
		name = set == SET_ASCII ? "ASCII" : "TIS-620";
	}
	text_print(encoding->name, sizeof(encoding->name), "%s", name ? name : "ISO-8859-");
	if (!name)
		text_print(strchr(encoding->name, '\0'), sizeof("10"), "%u", set + 1);
	return encoding->width == 1 || encoding->stored_width;
}

static bool convert(const char *to, const char *from, struct buffer *input, struct buffer *output)
{
	iconv_t converter = iconv_open(to, from);
	char *next = (char *)input->data;
	size_t left = input->size;
	bool flushed = false;
	bool sound = (intptr_t)converter != -1;

	output->failed |= input->failed || (!sound && errno == ENOMEM);
	if (!sound)
		return false;
	while (sound && !flushed) {
		char chunk[256];
		char *end = chunk;
		size_t room = sizeof(chunk);
		size_t result;

		/* The last round leaves any shift state. */
		flushed = !left;
		result = iconv(converter, flushed ? NULL : &next, &left, &end, &room);
		sound = !result || (result == SIZE_MAX && errno == E2BIG);
		buffer_append(output, chunk, (size_t)(end - chunk));
	}
	iconv_close(converter);
	return sound;
}

/* From stored characters of a fixed width to those that iconv takes. */
static bool unpack(const struct encoding *encoding, struct byte_span bytes, struct buffer *output)
{
	size_t step = encoding->stored_width;

	if (!step) {
		buffer_append(output, bytes.data, bytes.size);
		return true;
	}
	for (; bytes.size >= step; bytes.data += step, bytes.size -= step) {
		uint64_t code = read_big_endian(bytes.data, step);

		if (code >> (8 * encoding->width))
			return false;
		if (code && encoding->third_set)
			buffer_put_byte(output, EUC_THIRD_SET);
		put_big_endian(output, code ? code | encoding->set_bits : 0, encoding->width);
	}
	return !bytes.size;
}

static bool pack(const struct encoding *encoding, const struct buffer *converted,
		 struct buffer *output)
{
	size_t step = encoding->width + encoding->third_set;

	if (!encoding->stored_width) {
		buffer_append(output, converted->data, converted->size);
		return true;
	}
	for (size_t i = 0; i + step <= converted->size; i += step) {
		const uint8_t *character = converted->data + i;
		uint64_t code = read_big_endian(character + encoding->third_set, encoding->width);

		if ((code & encoding->set_bits) != encoding->set_bits ||
		    code >> (8 * encoding->stored_width) ||
		    (encoding->set_bits && (*character < 0xa1) != encoding->third_set))
			return false;
		put_big_endian(output, code ^ encoding->set_bits, encoding->stored_width);
	}
	return converted->size % step == 0;
}

/* Without the blanks and NULs that pad it. False if it is not UTF-8 after all. */
static bool put_trimmed(struct buffer *text, struct buffer *plain)
{
	const char *next = buffer_text(plain);
	size_t size = plain->size;
	uint32_t c;

	while (size && (!next[size - 1] || next[size - 1] == ' '))
		size--;
	for (const char *end = next + size; next < end;) {
		if (!*next) {
			buffer_put_text(text, NUL_SYMBOL);
			next++;
		} else if (utf8_next(&next, &c)) {
			buffer_put_utf8(text, c);
		} else {
			return false;
		}
	}
	text->failed |= plain->failed;
	return true;
}

static bool decode_as(unsigned int set, unsigned int format, struct byte_span bytes,
		      struct buffer *text)
{
	struct buffer unpacked = { 0 };
	struct buffer plain = { 0 };
	struct encoding encoding;
	bool sound = choose(set, format, &encoding) && unpack(&encoding, bytes, &unpacked);

	buffer_truncate(text, 0);
	/* The commonest two need no converter, which a small system may lack. */
	if (sound && format == FORMAT_UTF_8) {
		buffer_append(&plain, unpacked.data, unpacked.size);
	} else if (sound && !set && format == FORMAT_1_BYTE) {
		for (size_t i = 0; i < bytes.size; i++)
			buffer_put_utf8(&plain, bytes.data[i]);
	} else if (sound) {
		sound = convert("UTF-8", encoding.name, &unpacked, &plain);
	}
	text->failed |= unpacked.failed || plain.failed;
	sound = sound && put_trimmed(text, &plain);
	buffer_release(&unpacked);
	buffer_release(&plain);
	return sound;
}

bool block_text_decode(const struct block_dialect *dialect, struct byte_span bytes,
		       struct buffer *text)
{
	if (dialect->tuples)
		return decode_as(0, FORMAT_UTF_8, bytes, text) ||
		       decode_as(0, FORMAT_1_BYTE, bytes, text);
	return !bytes.size || decode_as(dialect->character_set, dialect->code_format, bytes, text);
}

enum teds_status block_text_encode(const struct block_dialect *dialect, const char *text,
				   struct buffer *output, struct teds_error *error)
{
	struct buffer converted = { 0 };
	struct buffer plain = { 0 };
	struct encoding encoding;
	bool sound = true;

	while (*text) {
		bool is_nul = text_starts_with(text, NUL_SYMBOL);

		buffer_put_byte(&plain, is_nul ? 0 : (uint8_t)*text);
		text += is_nul ? strlen(NUL_SYMBOL) : 1;
	}
	if (dialect->tuples || dialect->code_format == FORMAT_UTF_8)
		buffer_append(output, plain.data, plain.size);
	else if (plain.size)
		sound = choose(dialect->character_set, dialect->code_format, &encoding) &&
			convert(encoding.name, "UTF-8", &plain, &converted) &&
			pack(&encoding, &converted, output);
	output->failed |= plain.failed || converted.failed;
	buffer_release(&plain);
	buffer_release(&converted);
	if (sound || output->failed)
		return buffer_status(output, error);
	return error_set(
		error, TEDS_ERR_RANGE,
		"the text cannot be written in character set %u with code format %u; Code_Format=UTF-8 Character_Set=12 holds any",
		dialect->character_set, dialect->code_format);
}
