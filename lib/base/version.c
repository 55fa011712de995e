// SPDX-License-Identifier: MIT
/* The version of the library in use. */
#include <teds/base.h>

const char *teds_version(void)
{
	return TEDS_VERSION;
}
