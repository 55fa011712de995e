// SPDX-License-Identifier: MIT
#include "core/bits.h"

uint64_t bits_peek(struct bit_span span, size_t position, size_t width)
{
	const uint8_t *byte;
	uint64_t value;
	size_t shift;

	if (position >= span.count || !width)
		return 0;
	width = MIN_OF(width, span.count - position);
	byte = span.data + (span.offset + position) / 8;
	shift = (span.offset + position) % 8;
	value = *byte >> shift;
	for (size_t have = 8 - shift; have < width; have += 8)
		value |= (uint64_t) * ++byte << have;
	return value & bits_all_ones(width);
}

bool bits_take(struct bit_span *span, size_t count, struct bit_span *taken)
{
	if (count > span->count)
		return false;
	*taken = (struct bit_span){ span->data, span->offset, count };
	span->offset += count;
	span->count -= count;
	return true;
}

bool bits_read(struct bit_span *span, size_t width, uint64_t *value)
{
	struct bit_span taken;

	if (!bits_take(span, width, &taken))
		return false;
	*value = bits_peek(taken, 0, width);
	return true;
}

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

bool bits_equal(struct bit_span a, struct bit_span b)
{
	if (a.count != b.count)
		return false;
	for (size_t position = 0; position < a.count; position += 64) {
		if (bits_peek(a, position, 64) != bits_peek(b, position, 64))
			return false;
	}
	return true;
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
