// SPDX-License-Identifier: MIT
/* Dumps, source code, Virtual TEDS, and the detection of forms and encodings. */
#include "support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	check_spelling((struct bytes){ data, size });
	return 0;
}
