// SPDX-License-Identifier: MIT
/* Hex text, Virtual TEDS, and the detection of forms and encodings. */
#include "support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	check_input(shared_context(), (struct bytes){ data, size }, TEDS_FORM_AUTO);
	return 0;
}
