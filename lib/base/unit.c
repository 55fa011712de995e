// SPDX-License-Identifier: MIT
/* Converting between units. */
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "base/unit.h"

/* Enough for five names with two meanings each. */
#define MOST_MEANINGS 32

bool unit_same_dimension(const struct unit *a, const struct unit *b)
{
	return memcmp(a->half_exponents, b->half_exponents, sizeof(a->half_exponents)) == 0;
}

void unit_put_dimension(struct buffer *buffer, const struct unit *unit)
{
	static const char symbols[BASE_UNIT_COUNT][4] = { "rad", "sr", "m",   "kg", "s",
							  "A",	 "K",  "mol", "cd" };
	const char *separator = "";

	for (size_t i = 0; i < BASE_UNIT_COUNT; i++) {
		if (!unit->half_exponents[i])
			continue;
		buffer_printf(buffer, "%s%s", separator, symbols[i]);
		if (unit->half_exponents[i] != 2)
			buffer_printf(buffer, "^%g", unit->half_exponents[i] / 2.0);
		separator = "\u00b7";
	}
}

static const struct named_unit *find_defined(const struct named_unit *defined, const char *name)
{
	while (defined && strcmp(defined->name, name) != 0)
		defined = defined->next;
	return defined;
}

/*
 * A template's definition fixes the dimension. For a name that we know, our own scale counts,
 * because the standard's examples use the scale factor in both directions.
 */
static bool meaning(const struct named_unit *defined, const char *name, unsigned int index,
		    struct unit *unit)
{
	defined = find_defined(defined, name);
	if (!defined)
		return index < MOST_MEANINGS && unit_parse(name, index, unit);
	if (index || !defined->linear)
		return false;
	for (unsigned int i = 0; i < MOST_MEANINGS && unit_parse(name, i, unit); i++) {
		if (unit_same_dimension(unit, &defined->unit))
			return true;
	}
	*unit = defined->unit;
	return true;
}

static bool find_conversion(const struct named_unit *from_defined, const char *from,
			    const struct named_unit *to_defined, const char *to,
			    struct teds_conversion *conversion)
{
	struct unit source;
	struct unit target;

	for (unsigned int i = 0; meaning(from_defined, from, i, &source); i++) {
		for (unsigned int j = 0; meaning(to_defined, to, j, &target); j++) {
			if (!unit_same_dimension(&source, &target))
				continue;
			conversion->scale = source.scale / target.scale;
			conversion->offset = (source.offset - target.offset) / target.scale;
			return true;
		}
	}
	return false;
}

static bool is_known(const struct named_unit *defined, const char *name)
{
	struct unit unit;

	return find_defined(defined, name) || unit_parse(name, 0, &unit);
}

enum teds_status unit_conversion(const struct named_unit *defined, const char *from, const char *to,
				 struct teds_conversion *conversion, struct teds_error *error)
{
	struct unit unit;

	*conversion = (struct teds_conversion){ .scale = 1 };
	if (strcmp(from, to) == 0 || find_conversion(defined, from, defined, to, conversion))
		return TEDS_OK;
	/* A template that defines g as gram does not keep its user from writing g for gravity. */
	if (find_conversion(defined, from, NULL, to, conversion))
		return TEDS_OK;
	if (text_same(from, to) && !unit_parse(from, 0, &unit))
		return TEDS_OK;
	if (!is_known(defined, from) || !is_known(defined, to))
		return error_set(
			error, TEDS_ERR_UNIT,
			"unknown unit \"%.80s\": write units as in mV/g, m/s^2, kPa or degC",
			is_known(defined, from) ? to : from);
	return error_set(error, TEDS_ERR_UNIT,
			 "%s does not convert to %s: they measure different things",
			 *from ? from : "a plain number", *to ? to : "a plain number");
}

enum teds_status teds_unit_conversion(const char *from, const char *to,
				      struct teds_conversion *conversion, struct teds_error *error)
{
	return unit_conversion(NULL, from, to, conversion, error);
}
