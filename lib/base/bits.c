// SPDX-License-Identifier: MIT
/* Reading and writing bit streams. */
#include "base/bits.h"

extern inline uint64_t bits_all_ones(size_t width);
extern inline uint64_t bits_peek(struct bit_span span, size_t position, size_t width);
extern inline bool bits_take(struct bit_span *span, size_t count, struct bit_span *taken);
extern inline bool bits_read(struct bit_span *span, size_t width, uint64_t *value);

size_t bits_length_without(struct bit_span span, bool bit)
{
	size_t length = span.count;

	while (length) {
		size_t width = MIN_OF(length, 64);
		uint64_t chunk = bits_peek(span, length - width, width);

		if (bit)
			chunk ^= bits_all_ones(width);
		length -= width;
		if (chunk)
			return length + 64 - (size_t)__builtin_clzll(chunk);
	}
	return 0;
}

uint32_t byte_sum(const uint8_t *data, size_t size)
{
	uint32_t sum = 0;

	for (size_t i = 0; i < size; i++)
		sum += data[i];
	return sum;
}

void bits_resize(struct bit_writer *writer, size_t count)
{
	size_t size = DIV_ROUND_UP(count, 8);

	if (size > writer->bytes.size && !buffer_extend(&writer->bytes, size - writer->bytes.size))
		return;
	buffer_truncate(&writer->bytes, size);
	if (count < writer->count && count % 8)
		writer->bytes.data[size - 1] &= (uint8_t)bits_all_ones(count % 8);
	writer->count = count;
}

void bits_write(struct bit_writer *writer, uint64_t value, size_t width)
{
	size_t position = writer->count;

	bits_resize(writer, position + width);
	value &= bits_all_ones(width);
	while (position < writer->count) {
		size_t shift = position % 8;

		writer->bytes.data[position / 8] |= (uint8_t)(value << shift);
		value >>= 8 - shift;
		position += 8 - shift;
	}
}

void bits_write_span(struct bit_writer *writer, struct bit_span span)
{
	for (size_t position = 0; position < span.count; position += 64)
		bits_write(writer, bits_peek(span, position, 64),
			   MIN_OF(span.count - position, 64));
}

struct bit_span bits_written(const struct bit_writer *writer)
{
	return (struct bit_span){ .data = writer->bytes.data, .count = writer->count };
}
