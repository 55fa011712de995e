// SPDX-License-Identifier: MIT
/* From the bytes of a field to its value. */
#include <math.h>
#include <string.h>

#include "digital/value.h"
#include "base/text.h"

uint64_t read_big_endian(const uint8_t *data, size_t size)
{
	uint64_t number = 0;

	for (size_t i = 0; i < size; i++)
		number = number << 8 | data[i];
	return number;
}

void write_big_endian(uint8_t *data, uint64_t number, size_t size)
{
	for (; size > 0; number >>= 8)
		data[--size] = (uint8_t)number;
}

void put_big_endian(struct buffer *output, uint64_t number, size_t size)
{
	uint8_t *data = buffer_extend(output, size);

	if (data)
		write_big_endian(data, number, size);
}

size_t block_type_size(enum block_type type)
{
	static const uint8_t sizes[BLOCK_GROUP + 1] = {
		[BLOCK_U8] = 1,		[BLOCK_AXIS] = 1,	  [BLOCK_CELL] = 1,
		[BLOCK_U16] = 2,	[BLOCK_U32] = 4,	  [BLOCK_EXPONENT] = 1,
		[BLOCK_F32] = 4,	[BLOCK_DURATION] = 8,	  [BLOCK_INSTANT] = 8,
		[BLOCK_POSIX_TIME] = 4, [BLOCK_UUID] = UUID_SIZE, [BLOCK_UNITS] = UNITS_SIZE,
		[BLOCK_U8_LIST] = 1,	[BLOCK_U16_LIST] = 2,	  [BLOCK_F32_LIST] = 4,
	};

	return sizes[type];
}

bool block_type_is_integer(enum block_type type)
{
	return type <= BLOCK_U32;
}

bool block_type_is_list(enum block_type type)
{
	return type >= BLOCK_U8_LIST && type <= BLOCK_F32_LIST;
}

/* Label number @index, whose length is 0 if the value is reserved. */
static const char *block_label(const char *labels, uint64_t index, size_t *length)
{
	for (; *labels && index > 0; labels++)
		index -= *labels == '|';
	*length = strcspn(labels, "|");
	return labels;
}

bool block_label_index(const char *labels, const char *text, uint64_t *index)
{
	size_t wanted;

	text = text_skip_space(text);
	wanted = text_trimmed_length(text, strlen(text));
	for (*index = 0; *labels; ++*index) {
		size_t length = strcspn(labels, "|");
		size_t same = 0;

		while (same < length && (to_lower(text[same]) == to_lower(labels[same]) ||
					 (text[same] == '_' && labels[same] == ' ')))
			same++;
		if (length && same == length && length == wanted)
			return true;
		labels += length + (labels[length] == '|');
	}
	return false;
}

bool block_allows(const struct block_field *definition, uint64_t integer)
{
	const struct block_row *row = &definition->row;
	size_t length;

	block_label(definition->labels, integer, &length);
	if (length || (!integer && row->flags & BLOCK_OR_ZERO))
		return true;
	/* Beside labels, a range is of the values that are open to manufacturers. */
	if (*definition->labels && !row->high)
		return false;
	return integer >= row->low && (!row->high || integer <= row->high);
}

void block_put_choices(struct buffer *text, const struct block_field *definition)
{
	const struct block_row *row = &definition->row;
	const char *separator = "";

	for (const char *label = definition->labels; *label; label += *label == '|') {
		size_t length = strcspn(label, "|");

		if (length) {
			buffer_printf(text, "%s%.*s", separator, (int)length, label);
			separator = ", ";
		}
		label += length;
	}
	if (row->high)
		buffer_printf(text, "%s%u to %u", row->flags & BLOCK_OR_ZERO ? "0, or " : separator,
			      row->low, row->high);
	else if (!*separator)
		buffer_printf(text, "%u or more", row->low);
}

static double read_float(const uint8_t *data)
{
	uint32_t bits = (uint32_t)read_big_endian(data, sizeof(bits));
	float number;

	memcpy(&number, &bits, sizeof(number));
	return (double)number;
}

static void set_real(struct value *value, double real)
{
	if (!isnan(real))
		*value = (struct value){ .type = TEDS_VALUE_REAL, .real = real };
}

static void decode_integer(const struct block_field *definition, struct byte_span bytes,
			   struct value *value, struct buffer *text)
{
	const char *label;
	size_t length;

	value->integer = read_big_endian(bytes.data, bytes.size);
	if (definition->row.type == BLOCK_AXIS && bytes.size == sizeof(float)) {
		double real = read_float(bytes.data);

		if (real >= 1 && real <= UINT8_MAX && real == floor(real))
			value->integer = (uint64_t)real;
	}
	label = block_label(definition->labels, value->integer, &length);
	buffer_append(text, label, length);
	value->type = length ? TEDS_VALUE_LABEL : TEDS_VALUE_INTEGER;
}

static void decode_time(enum block_type type, const uint8_t *data, struct value *value,
			struct buffer *text)
{
	int64_t seconds = (int64_t)read_big_endian(data, sizeof(uint32_t));
	uint32_t second_word =
		type == BLOCK_POSIX_TIME ? 0 : (uint32_t)read_big_endian(data + 4, 4);
	uint32_t nanoseconds = second_word & ~TIME_SIGN;
	bool negative = second_word & TIME_SIGN;

	if (type == BLOCK_DURATION) {
		set_real(value, ((double)seconds + nanoseconds / 1e9) * (negative ? -1 : 1));
		return;
	}
	if (!seconds && !second_word)
		return;
	seconds += nanoseconds / NANOSECONDS;
	nanoseconds %= NANOSECONDS;
	if (negative && nanoseconds)
		instant_format(text, -seconds - 1, NANOSECONDS - nanoseconds);
	else
		instant_format(text, negative ? -seconds : seconds, nanoseconds);
	value->type = TEDS_VALUE_TEXT;
}

static void decode_list(enum block_type type, struct byte_span bytes, struct arena *arena,
			struct value *value, struct buffer *text)
{
	size_t size = block_type_size(type);
	size_t count = bytes.size / size;
	struct number_list *list = arena_alloc(arena, sizeof(*list) + count * sizeof(double));

	text->failed |= !list;
	for (size_t i = 0; list && i < count; i++) {
		const uint8_t *item = bytes.data + i * size;
		double number = type == BLOCK_F32_LIST ? read_float(item) :
							 (double)read_big_endian(item, size);

		list->numbers[list->count++] = number;
		buffer_printf(text, i ? " %.9g" : "%.9g", isnan(number) ? (double)NAN : number);
	}
	*value = (struct value){ .type = TEDS_VALUE_LIST, .list = list };
}

static bool size_fits(const struct block_row *row, const struct block_dialect *dialect, size_t size)
{
	size_t usual = block_type_size(row->type);

	if (block_type_is_list(row->type))
		return row->low ? size == row->low * usual : size % usual == 0;
	if (row->type == BLOCK_UUID && dialect->edition_2024 && size == UUID_SIZE_2024)
		return true;
	if (row->type == BLOCK_UNITS)
		return size == usual + dialect->tuples;
	return row->type <= BLOCK_EXPONENT || !usual || size == usual;
}

static bool is_zero(struct byte_span bytes)
{
	while (bytes.size && !bytes.data[bytes.size - 1])
		bytes.size--;
	return !bytes.size;
}

/* Sets the type and any number in @value, and leaves its text in @text. */
static void decode(const struct block_field *definition, const struct block_dialect *dialect,
		   struct byte_span bytes, struct arena *arena, struct value *value,
		   struct buffer *text)
{
	enum block_type type = definition->row.type;

	if (type <= BLOCK_EXPONENT && !bytes.size)
		return;
	if (block_type_is_integer(type) && bytes.size <= sizeof(uint64_t)) {
		decode_integer(definition, bytes, value, text);
	} else if (type == BLOCK_EXPONENT && bytes.size <= sizeof(uint32_t)) {
		set_real(value,
			 ((double)read_big_endian(bytes.data, bytes.size) - UNITS_EXPONENT_ZERO) /
				 2);
	} else if (type == BLOCK_F32) {
		set_real(value, read_float(bytes.data));
	} else if (type >= BLOCK_DURATION && type <= BLOCK_POSIX_TIME) {
		decode_time(type, bytes.data, value, text);
	} else if (block_type_is_list(type)) {
		decode_list(type, bytes, arena, value, text);
	} else if (type == BLOCK_UUID) {
		uuid_format(text, bytes);
		value->type = is_zero(bytes) ? TEDS_VALUE_NONE : TEDS_VALUE_TEXT;
	} else if (type == BLOCK_UNITS) {
		units_format(text, bytes.data);
		value->type = TEDS_VALUE_TEXT;
	} else if (type == BLOCK_TEXT && block_text_decode(dialect, bytes, text)) {
		value->type = TEDS_VALUE_TEXT;
	} else {
		buffer_truncate(text, 0);
		buffer_put_hex(text, bytes.data, bytes.size);
		value->type = TEDS_VALUE_BYTES;
	}
}

enum teds_status block_value_decode(const struct block_field *definition,
				    const struct block_dialect *dialect, struct byte_span bytes,
				    struct arena *arena, struct value *value)
{
	struct buffer text = { 0 };
	bool failed;

	*value = (struct value){ .type = TEDS_VALUE_NONE };
	if (!size_fits(&definition->row, dialect, bytes.size))
		return TEDS_ERR_DAMAGED;
	decode(definition, dialect, bytes, arena, value, &text);
	failed = text.failed;
	if (value->type >= TEDS_VALUE_LABEL) {
		value->text = arena_string(arena, buffer_text(&text));
		failed |= !value->text;
	}
	buffer_release(&text);
	return failed ? TEDS_ERR_NO_MEMORY : TEDS_OK;
}
