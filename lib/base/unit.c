// SPDX-License-Identifier: MIT
/* Converting between units. */
#include <math.h>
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

static bool all_zero(const int16_t half_exponents[BASE_UNIT_COUNT])
{
	static const int16_t zeros[BASE_UNIT_COUNT];

	return memcmp(half_exponents, zeros, sizeof(zeros)) == 0;
}

bool unit_is_ratio(const struct unit *unit)
{
	return all_zero(unit->half_exponents);
}

/*
 * Any ratio may be stated in percent. But what is a percentage already is one of something that its
 * unit does not tell, such as a span.
 */
static bool ratios_convert(const struct unit *from, const struct unit *to)
{
	if (all_zero(from->ratio_of))
		return !from->percent || all_zero(to->ratio_of);
	return all_zero(to->ratio_of) ||
	       memcmp(from->ratio_of, to->ratio_of, sizeof(to->ratio_of)) == 0;
}

/* The standard counts torque per radian, and people do not. */
static bool is_torque_of(struct unit lever, const struct unit *torque)
{
	lever.half_exponents[BASE_RADIAN] = (int16_t)(lever.half_exponents[BASE_RADIAN] - 2);
	return lever.lever && unit_same_dimension(&lever, torque);
}

static bool converts(const struct unit *from, const struct unit *to)
{
	if (unit_same_dimension(from, to))
		return !unit_is_ratio(from) || ratios_convert(from, to);
	return is_torque_of(*from, to) || is_torque_of(*to, from);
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
		if (is_torque_of(*unit, &defined->unit)) {
			*unit = (struct unit){ .scale = unit->scale };
			memcpy(unit->half_exponents, defined->unit.half_exponents,
			       sizeof(unit->half_exponents));
			return true;
		}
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
			if (!converts(&source, &target))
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

bool unit_is_ton(const char *name)
{
	return text_same(name, "ton") || text_same(name, "tons");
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
	if (unit_is_ton(from) || unit_is_ton(to))
		return error_set(
			error, TEDS_ERR_UNIT,
			"a ton could be 1000 kg or 2000 lb: write t for the one, or use lb");
	if (!is_known(defined, from) || !is_known(defined, to))
		return error_set(
			error, TEDS_ERR_UNIT,
			"unknown unit \"%.80s\": write units as in mV/g, m/s^2, kPa or degC",
			is_known(defined, from) ? to : from);
	return error_set(error, TEDS_ERR_UNIT,
			 "%s does not convert to %s: they measure different things",
			 *from ? from : "a plain number", *to ? to : "a plain number");
}

bool unit_is_level(const struct named_unit *defined, const char *unit, const char *level,
		   double *reference)
{
	struct teds_conversion conversion;
	double count = 1;

	if (!text_starts_with(level, "dB") ||
	    !find_conversion(defined, unit, NULL, "V/Pa", &conversion))
		return false;
	level = text_skip_space(level + strlen("dB"));
	if (text_starts_with(level, "re"))
		level = text_skip_space(level + strlen("re") + (level[2] == '.'));
	if (is_digit(*level))
		count = text_to_double(level, &level);
	if (*level && !text_same(level, "V") &&
	    !find_conversion(defined, unit, NULL, level, &conversion))
		return false;
	*reference = count / conversion.scale;
	return isnormal(*reference);
}

enum teds_status teds_unit_conversion(const char *from, const char *to,
				      struct teds_conversion *conversion, struct teds_error *error)
{
	return unit_conversion(NULL, from, to, conversion, error);
}
