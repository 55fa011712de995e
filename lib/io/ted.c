// SPDX-License-Identifier: MIT
/* Reading and writing .ted files. */
#include "base/error.h"
#include "io/ted.h"

static const struct bit_span header = { .data = (const uint8_t *)"[v03]", .count = 40 };

static size_t count_bits(const uint8_t *data, size_t size)
{
	size_t count = 0;

	while (count < size && data[count] <= 1)
		count++;
	return count;
}

static bool has_header(const uint8_t *data, size_t size)
{
	for (size_t i = 0; i < header.count; i++) {
		if (i == size || data[i] != bits_peek(header, i, 1))
			return false;
	}
	return true;
}

bool ted_detect(const uint8_t *data, size_t size)
{
	size_t ones = 0;
	size_t others = 0;

	for (size_t i = 0; i < MIN_OF(size, header.count) && others <= 2; i++) {
		ones += data[i] == 1;
		others += data[i] > 1;
	}
	return ones >= 16 && others <= 2;
}

enum teds_status ted_unpack(const uint8_t *data, size_t size, struct bit_writer *stream,
			    struct teds_error *error)
{
	size_t count = count_bits(data, size);

	if (!has_header(data, size))
		return error_set(error, TEDS_ERR_DAMAGED,
				 "the file does not start with the \"[v03]\" of a Virtual TEDS");
	if (count < size)
		return error_set(
			error, TEDS_ERR_DAMAGED,
			"byte %zu of the Virtual TEDS is 0x%02x, where only 00 and 01 may stand",
			count, data[count]);
	for (size_t i = header.count; i < size; i++)
		bits_write(stream, data[i], 1);
	return buffer_status(&stream->bytes, error);
}

static void put_bits(struct buffer *file, struct bit_span bits)
{
	uint8_t *bytes = buffer_extend(file, bits.count);

	for (size_t i = 0; bytes && i < bits.count; i++)
		bytes[i] = (uint8_t)bits_peek(bits, i, 1);
}

void ted_pack(struct bit_span stream, struct buffer *file)
{
	put_bits(file, header);
	put_bits(file, stream);
}
