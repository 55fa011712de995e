// SPDX-License-Identifier: MIT
/* What the first bytes of an IEEE 1451.2 block say of the rest. */
#include "dot2/dot2.h"

#define SHORTEST_META_LENGTH 72
#define LAST_CALIBRATION_KEY 7
#define LISTS_PER_INPUT 4

double dot2_table_length(const uint8_t *contents, unsigned int id)
{
	size_t inputs = contents[DOT2_INPUT_COUNT_OFFSET];
	double length = id == DOT2_COEFFICIENTS;
	const uint8_t *degrees;

	if (id < DOT2_BOUNDARIES)
		return (double)inputs;
	degrees = contents + DOT2_INPUT_COUNT_OFFSET + 1 + 2 * inputs;
	for (size_t i = 0; i < inputs; i++) {
		unsigned int segments = degrees[inputs + i];

		if (id != DOT2_COEFFICIENTS)
			length += segments + (id == DOT2_BOUNDARIES);
		else if (!segments)
			return 0;
		else
			length *= segments * (degrees[i] + 1U);
	}
	return length;
}

static bool is_calibration(struct byte_span contents, uint32_t length)
{
	size_t head = DOT2_INPUT_COUNT_OFFSET + 1;
	double floats = 0;

	if (contents.size < head)
		return false;
	head += LISTS_PER_INPUT * (size_t)contents.data[DOT2_INPUT_COUNT_OFFSET];
	if (contents.size < head)
		return false;
	for (unsigned int id = DOT2_BOUNDARIES; id <= DOT2_COEFFICIENTS; id++)
		floats += dot2_table_length(contents.data, id);
	return (double)(head + BLOCK_CHECKSUM_SIZE) + (double)sizeof(float) * floats == length;
}

/* The first language of the list is that of the first sub-block, which fits the block. */
static bool is_text(struct byte_span contents, uint32_t length)
{
	size_t languages = contents.size ? contents.data[0] : 0;
	size_t start = 1 + languages + sizeof(uint16_t);
	uint64_t first_length;

	if (!languages || contents.size < start + DOT2_STRING_SPECIFICATION_SIZE)
		return false;
	first_length = read_big_endian(contents.data + 1 + languages, sizeof(uint16_t));
	return contents.data[1] && contents.data[1] == contents.data[start + 2] &&
	       first_length > DOT2_STRING_SPECIFICATION_SIZE + BLOCK_CHECKSUM_SIZE &&
	       start + first_length + BLOCK_CHECKSUM_SIZE <= length;
}

/* Its three extension keys are 0, or in a range of 16 each. */
static bool is_channel(struct byte_span contents, uint32_t length)
{
	static const uint8_t first_keys[] = { 80, 112, 176 };
	bool likely = length == DOT2_CHANNEL_LENGTH && contents.size > sizeof(first_keys) &&
		      contents.data[0] <= LAST_CALIBRATION_KEY;

	for (size_t i = 0; likely && i < sizeof(first_keys); i++)
		likely = !contents.data[1 + i] || (contents.data[1 + i] & 0xf0) == first_keys[i];
	return likely;
}

unsigned int dot2_likely_kinds(struct byte_span contents, uint32_t length)
{
	bool is_meta = length >= SHORTEST_META_LENGTH && contents.size >= 2 &&
		       contents.data[0] == 2 && contents.data[1] == 1;

	return (is_meta ? KIND_BIT(TEDS_KIND_META) : 0) |
	       (is_channel(contents, length) ? KIND_BIT(TEDS_KIND_CHANNEL) : 0) |
	       (is_calibration(contents, length) ? KIND_BIT(TEDS_KIND_CALIBRATION) : 0) |
	       (is_text(contents, length) ? DOT2_TEXT_KINDS : 0);
}

void dot2_take_dialect(struct block_dialect *dialect, const uint8_t *end)
{
	const uint8_t *specification = end - DOT2_STRING_SPECIFICATION_SIZE;

	dialect->character_set = specification[0];
	dialect->code_format = specification[1];
}
