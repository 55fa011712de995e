/* SPDX-License-Identifier: MIT */
/* The units that the library knows by name. */
#pragma once

#include "base/unit.h"

#define MOST_NAME_MEANINGS 4

/*
 * What a name with an optional prefix, such as "mV" or "g", can mean: one unit for each dimension,
 * the likeliest first. Returns their number.
 */
size_t unit_name_meanings(const char *name, size_t length,
			  struct unit meanings[MOST_NAME_MEANINGS]);
