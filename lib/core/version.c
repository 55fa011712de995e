// SPDX-License-Identifier: MIT
#include <teds/base.h>

const char *teds_version(void)
{
	return TEDS_VERSION;
}
