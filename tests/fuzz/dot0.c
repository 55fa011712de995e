// SPDX-License-Identifier: MIT
/* IEEE 1451.0 blocks, and their tuples without a frame. */
#include "support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	uint8_t *block = repaired_block(data, size);

	if (memcmp(block, data, size) != 0)
		check_block((struct bytes){ data, size },
			    size % 2 ? TEDS_FORM_BLOCK : TEDS_FORM_TUPLES, TEDS_KIND_NONE);
	check_block((struct bytes){ block, size }, TEDS_FORM_BLOCK, TEDS_KIND_NONE);
	free(block);
	return 0;
}
