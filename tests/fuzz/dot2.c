// SPDX-License-Identifier: MIT
/* IEEE 1451.2 blocks. The first byte, of a length that is repaired anyway, picks the kind. */
#include "support/fuzz.h"

#define DIRECTORY_START 4
#define DIRECTORY_SIZE 2

/* The sub-block of an Identification TEDS with one language has a checksum of its own. */
static void repair_language(uint8_t *block, size_t size)
{
	const size_t start = DIRECTORY_START + DIRECTORY_SIZE;
	size_t length = size - start - 2;

	if (size < start + 6 || block[DIRECTORY_START] != 1)
		return;
	block[start] = (uint8_t)((length - 2) >> 8);
	block[start + 1] = (uint8_t)(length - 2);
	repair_block_checksum(block + start, length);
	repair_block_checksum(block, size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	enum teds_kind kind = size ? data[0] % TEDS_KIND_OTHER : TEDS_KIND_NONE;
	uint8_t *block = repaired_block(data, size);
	const struct bytes input = { block, size };

	if (check_block(input, TEDS_FORM_BLOCK, kind)) {
		repair_language(block, size);
		check_block(input, TEDS_FORM_BLOCK, kind);
	}
	free(block);
	return 0;
}
