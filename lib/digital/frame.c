// SPDX-License-Identifier: MIT
/* The length before a block and the checksum after it. */
#include <inttypes.h>

#include "digital/digital.h"
#include "base/error.h"

uint16_t block_checksum(const uint8_t *data, size_t size)
{
	unsigned int sum = 0;

	for (size_t i = 0; i < size; i++)
		sum += data[i];
	return (uint16_t)~sum;
}

static uint16_t stored_checksum(const uint8_t *data, size_t size)
{
	return (uint16_t)read_big_endian(data + size - BLOCK_CHECKSUM_SIZE, BLOCK_CHECKSUM_SIZE);
}

bool block_checksum_holds(const uint8_t *data, size_t size)
{
	return stored_checksum(data, size) == block_checksum(data, size - BLOCK_CHECKSUM_SIZE);
}

bool block_checksum_fits_size(const uint8_t *data, size_t size)
{
	uint16_t checksum = block_checksum(data + BLOCK_LENGTH_SIZE, size - BLOCK_FRAME_SIZE);

	for (size_t length = size - BLOCK_LENGTH_SIZE; length; length >>= 8)
		checksum = (uint16_t)(checksum - (length & 0xff));
	return stored_checksum(data, size) == checksum;
}

static enum teds_status wrong_length(const uint8_t *data, size_t size, uint32_t length, size_t *end,
				     struct teds_error *error)
{
	size_t present = size - BLOCK_LENGTH_SIZE;
	bool padded = length >= BLOCK_CHECKSUM_SIZE && length < present &&
		      block_checksum_holds(data, BLOCK_LENGTH_SIZE + length);

	if (padded)
		*end = BLOCK_LENGTH_SIZE + length - BLOCK_CHECKSUM_SIZE;
	error_format(error, TEDS_ERR_DAMAGED,
		     "wrong length: stored %" PRIu32 " (0x%" PRIX32 "), computed %zu (0x%zX); %s",
		     length, length, present, present,
		     padded ? "cut off the bytes that follow the block" : "read the block again");
	error->bit_offset = 0;
	return TEDS_ERR_DAMAGED;
}

enum teds_status block_check_frame(const uint8_t *data, size_t size, size_t *end,
				   struct teds_error *error)
{
	uint32_t length;

	*end = BLOCK_LENGTH_SIZE;
	if (size < BLOCK_LENGTH_SIZE)
		return error_set(error, TEDS_ERR_TRUNCATED,
				 "%zu bytes are too few for the length of a block", size);
	length = (uint32_t)read_big_endian(data, BLOCK_LENGTH_SIZE);
	if ((!length || length == UINT32_MAX) &&
	    (size < BLOCK_FRAME_SIZE || !block_checksum_fits_size(data, size)))
		return error_set(error, TEDS_ERR_BLANK,
				 "a length of %08" PRIX32 " says that the module has no such block",
				 length);
	if (size < BLOCK_FRAME_SIZE)
		return error_set(error, TEDS_ERR_TRUNCATED,
				 "the block ends before its checksum: stored length %" PRIu32
				 ", computed %zu",
				 length, size - BLOCK_LENGTH_SIZE);
	*end = size - BLOCK_CHECKSUM_SIZE;
	if (length != size - BLOCK_LENGTH_SIZE)
		return wrong_length(data, size, length, end, error);
	if (block_checksum_holds(data, size))
		return TEDS_OK;
	error_format(error, TEDS_ERR_DAMAGED,
		     "wrong checksum: stored 0x%04X, computed 0x%04X; read the block again",
		     stored_checksum(data, size), block_checksum(data, *end));
	error->bit_offset = 8 * (int64_t)*end;
	return TEDS_ERR_DAMAGED;
}

void block_put_frame(struct buffer *output, const uint8_t *contents, size_t size)
{
	size_t start = output->size;

	put_big_endian(output, size + BLOCK_CHECKSUM_SIZE, BLOCK_LENGTH_SIZE);
	buffer_append(output, contents, size);
	if (!output->failed)
		put_big_endian(output, block_checksum(output->data + start, output->size - start),
			       BLOCK_CHECKSUM_SIZE);
}
