// SPDX-License-Identifier: MIT
/* From the bytes of integers and floats to doubles. */
#include "recordings/encoding.h"

#include <ctype.h>
#include <endian.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* If @mark and a number are next, take both. */
static bool take_number(const char **text, const char *mark, unsigned long *number)
{
	size_t length = strlen(mark);
	char *end;

	if (strncasecmp(*text, mark, length) != 0 || !isdigit((unsigned char)(*text)[length]))
		return false;
	*number = strtoul(*text + length, &end, 10);
	*text = end;
	return true;
}

bool encoding_parse(const char *text, struct encoding *encoding, size_t *repeat)
{
	unsigned long bits, storage, times = 1, shift = 0;

	encoding->big_endian = strncasecmp(text, "be:", 3) == 0;
	if (!encoding->big_endian && strncasecmp(text, "le:", 3) != 0)
		return false;
	text += 3;
	encoding->kind = tolower((unsigned char)*text) == 's' ? NUMBER_SIGNED : NUMBER_UNSIGNED;
	if (!take_number(&text, encoding->kind == NUMBER_SIGNED ? "s" : "u", &bits) ||
	    !take_number(&text, "/", &storage))
		return false;
	take_number(&text, "X", &times);
	take_number(&text, ">>", &shift);
	if (*text || storage % 8 || storage > 64 || !bits || bits > storage ||
	    shift > storage - bits || !times || times > MAX_COLUMNS)
		return false;
	encoding->size = (unsigned int)storage / 8;
	encoding->bits = (unsigned int)bits;
	encoding->shift = (unsigned int)shift;
	*repeat = times;
	return true;
}

double encoding_full_scale(const struct encoding *encoding)
{
	if (encoding->kind == NUMBER_FLOAT)
		return 1;
	return ldexp(1, (int)encoding->bits - (encoding->kind != NUMBER_UNSIGNED));
}

/* The sample in the top bits of a word, above whatever else was there. */
static uint64_t load_word(struct encoding encoding, const unsigned char *bytes)
{
	unsigned int used = encoding.bits + encoding.shift;
	uint64_t word;

	memcpy(&word, bytes, sizeof(word));
	return encoding.big_endian ? be64toh(word) << (8 * encoding.size - used) :
				     le64toh(word) << (64 - used);
}

static double half_value(unsigned int half)
{
	int exponent = (int)(half >> 10 & 31);
	double value = ldexp(half & 1023, -24);

	if (exponent)
		value = exponent == 31 ? (double)NAN : ldexp(1024 + (half & 1023), exponent - 25);
	return half & 0x8000 ? -value : value;
}

static double float_value(uint64_t word, unsigned int size)
{
	union {
		uint32_t bits;
		float value;
	} narrow = { (uint32_t)(word >> 32) };
	union {
		uint64_t bits;
		double value;
	} wide = { word };

	if (size == sizeof(float))
		return (double)narrow.value;
	return size == sizeof(double) ? wide.value : half_value(narrow.bits >> 16);
}

size_t encoding_decode(const struct encoding *encoding, const unsigned char *bytes, size_t step,
		       double *values, size_t count)
{
	const struct encoding type = *encoding;
	const uint64_t flip = type.kind == NUMBER_OFFSET ? UINT64_C(1) << 63 : 0;
	const unsigned int unused = 64 - type.bits;
	size_t clipped = 0;

	if (type.kind == NUMBER_FLOAT) {
		for (size_t i = 0; i < count; i++, bytes += step)
			values[i] = float_value(load_word(type, bytes), type.size);
	} else if (type.kind == NUMBER_UNSIGNED) {
		for (size_t i = 0; i < count; i++, bytes += step) {
			uint64_t value = load_word(type, bytes) >> unused;

			clipped += !value || value == UINT64_MAX >> unused;
			values[i] = (double)value;
		}
	} else {
		for (size_t i = 0; i < count; i++, bytes += step) {
			int64_t value = (int64_t)(load_word(type, bytes) ^ flip) >> unused;

			clipped += (value < 0 ? ~value : value) == INT64_MAX >> unused;
			values[i] = (double)value;
		}
	}
	return clipped;
}

uint64_t header_number(const unsigned char *bytes, size_t size, bool big_endian)
{
	uint64_t number = 0;

	for (size_t i = 0; i < size; i++)
		number = number << 8 | bytes[big_endian ? i : size - 1 - i];
	return number;
}

bool input_skip(struct sample_input *input, uint64_t count)
{
	while (count > input->end - input->start) {
		count -= input->end - input->start;
		input->start = input->end;
		if (!input_fill(input, 1))
			return false;
	}
	input->start += (size_t)count;
	return true;
}
