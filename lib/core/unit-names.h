/* SPDX-License-Identifier: MIT */
/* The units that the library knows by name. */
#ifndef TEDS_CORE_UNIT_NAMES_H
#define TEDS_CORE_UNIT_NAMES_H

#include "core/unit.h"

/*
 * Meaning number @index of a name with an optional prefix, such as "mV" or "g", the likeliest
 * first; false past the last.
 */
bool unit_name_meaning(const char *name, size_t length, unsigned int index, struct unit *unit);

#endif
