// SPDX-License-Identifier: MIT
/* XML documents. */
#include "support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	check_input(shared_context(), (struct bytes){ data, size }, TEDS_FORM_XML);
	return 0;
}
