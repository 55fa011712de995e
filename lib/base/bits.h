/* SPDX-License-Identifier: MIT */
/* Bit streams, least significant bit first. */
#pragma once

#include "base/buffer.h"

/* A run of bits in someone else's memory. Reading from it moves its start. */
struct bit_span {
	const uint8_t *data;
	size_t offset;
	size_t count;
};

/* A zeroed writer is empty and ready. */
struct bit_writer {
	struct buffer bytes;
	size_t count;
};

/* Decoding spends much of its time in these, and a call would pass each span through memory. */

inline uint64_t bits_all_ones(size_t width)
{
	return width >= 64 ? UINT64_MAX : (UINT64_C(1) << width) - 1;
}

/* @width bits, at most 64, from @position in the span; bits past its end read as 0. */
inline uint64_t bits_peek(struct bit_span span, size_t position, size_t width)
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

/* Take bits off the front of @span. False, taking nothing, if it has too few. */
inline bool bits_take(struct bit_span *span, size_t count, struct bit_span *taken)
{
	if (count > span->count)
		return false;
	*taken = (struct bit_span){ span->data, span->offset, count };
	span->offset += count;
	span->count -= count;
	return true;
}

inline bool bits_read(struct bit_span *span, size_t width, uint64_t *value)
{
	struct bit_span taken;

	if (!bits_take(span, width, &taken))
		return false;
	*value = bits_peek(taken, 0, width);
	return true;
}

/* The length that is left without the run of @bit at the end. */
size_t bits_length_without(struct bit_span span, bool bit);

uint32_t byte_sum(const uint8_t *data, size_t size);

void bits_write(struct bit_writer *writer, uint64_t value, size_t width);
void bits_write_span(struct bit_writer *writer, struct bit_span span);

/* Cut the stream to @count bits, or extend it with zeros. */
void bits_resize(struct bit_writer *writer, size_t count);
struct bit_span bits_written(const struct bit_writer *writer);
