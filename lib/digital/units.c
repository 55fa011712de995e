// SPDX-License-Identifier: MIT
/* Units stored as exponents of the SI base units, to and from the names that people write. */
#include <string.h>

#include "digital/value.h"
#include "base/error.h"
#include "base/text.h"
#include "base/unit.h"

#define DOT "\u00b7"
#define LOG "log10("
#define DIGITAL "digital"
#define ARBITRARY "arbitrary"
#define RESERVED "reserved"
#define LONGEST_NAME 160
#define MOST_MEANINGS 8

/* The meaning of @name without a factor or an offset, as exponents after a type of 0. */
static bool parse_product(const char *name, uint8_t units[UNITS_SIZE])
{
	struct unit unit;

	/* Whoever writes "C" means degrees, so the search ends at those. */
	for (unsigned int i = 0;
	     i < MOST_MEANINGS && unit_parse(name, i, &unit) && unit.offset == 0; i++) {
		bool fits = unit.scale > 1 - 1e-12 && unit.scale < 1 + 1e-12;

		for (size_t base = 0; base < BASE_UNIT_COUNT; base++) {
			int code = unit.half_exponents[base] + UNITS_EXPONENT_ZERO;

			fits &= code >= 0 && code <= UINT8_MAX;
			units[1 + base] = (uint8_t)code;
		}
		if (fits)
			return true;
	}
	return false;
}

/* The base units whose exponents have this @sign. Returns their number. */
static size_t put_factors(struct buffer *text, const uint8_t units[UNITS_SIZE], int sign)
{
	static const char symbols[BASE_UNIT_COUNT][4] = { "rad", "sr", "m",   "kg", "s",
							  "A",	 "K",  "mol", "cd" };
	size_t count = 0;

	for (size_t base = 0; base < BASE_UNIT_COUNT; base++) {
		int halves = sign * (units[1 + base] - UNITS_EXPONENT_ZERO);

		if (halves <= 0)
			continue;
		buffer_printf(text, "%s%s", count++ ? DOT : "", symbols[base]);
		if (halves == 4 || halves == 6)
			buffer_put_text(text, halves == 4 ? "²" : "³");
		else if (halves != 2)
			buffer_printf(text, "^%g", halves / 2.0);
	}
	return count;
}

/* NULL for a product without a name of its own. */
static const char *find_name(const uint8_t units[UNITS_SIZE])
{
	/* The coulomb is not "C", which would be read as degrees. */
	static const struct {
		char name[7];
		int8_t exponents[BASE_UNIT_COUNT];
	} named[] = {
		{ "V", { 0, 0, 2, 1, -3, -1 } },
		{ "Pa", { 0, 0, -1, 1, -2 } },
		{ "N", { 0, 0, 1, 1, -2 } },
		{ "Hz", { 0, 0, 0, 0, -1 } },
		{ "W", { 0, 0, 2, 1, -3 } },
		{ "J", { 0, 0, 2, 1, -2 } },
		{ "Ohm", { 0, 0, 2, 1, -3, -2 } },
		{ "S", { 0, 0, -2, -1, 3, 2 } },
		{ "F", { 0, 0, -2, -1, 4, 2 } },
		{ "H", { 0, 0, 2, 1, -2, -2 } },
		{ "T", { 0, 0, 0, 1, -2, -1 } },
		{ "Wb", { 0, 0, 2, 1, -2, -1 } },
		{ "lm", { 0, 1, 0, 0, 0, 0, 0, 0, 1 } },
		{ "lx", { 0, 1, -2, 0, 0, 0, 0, 0, 1 } },
		{ "V/m", { 0, 0, 1, 1, -3, -1 } },
		{ "V/K", { 0, 0, 2, 1, -3, -1, -1 } },
		{ "W/m²", { 0, 0, 0, 1, -3 } },
		{ "N/m", { 0, 0, 0, 1, -2 } },
		{ "Pa" DOT "s", { 0, 0, -1, 1, -1 } },
		{ "A" DOT "s", { 0, 0, 0, 0, 1, 1 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(named); i++) {
		size_t base = 0;

		while (base < BASE_UNIT_COUNT &&
		       units[1 + base] == UNITS_EXPONENT_ZERO + 2 * named[i].exponents[base])
			base++;
		if (base == BASE_UNIT_COUNT)
			return named[i].name;
	}
	return NULL;
}

static void put_product(struct buffer *text, const uint8_t units[UNITS_SIZE])
{
	const char *name = find_name(units);
	struct buffer below = { 0 };
	size_t divisors;

	if (name) {
		buffer_put_text(text, name);
		return;
	}
	if (!put_factors(text, units, 1))
		buffer_put_byte(text, '1');
	divisors = put_factors(&below, units, -1);
	if (divisors)
		buffer_printf(text, divisors > 1 ? "/(%s)" : "/%s", buffer_text(&below));
	text->failed |= below.failed;
	buffer_release(&below);
}

void units_clear(uint8_t units[UNITS_SIZE], enum units_type type)
{
	memset(units, UNITS_EXPONENT_ZERO, UNITS_SIZE);
	units[0] = (uint8_t)type;
}

void units_format(struct buffer *text, const uint8_t units[UNITS_SIZE])
{
	bool is_log = units[0] == UNITS_LOG || units[0] == UNITS_LOG_RATIO;
	struct buffer product = { 0 };
	const char *name;

	if (units[0] > UNITS_ARBITRARY) {
		buffer_printf(text, RESERVED " %u", units[0]);
		return;
	}
	if (units[0] >= UNITS_DIGITAL) {
		buffer_put_text(text, units[0] == UNITS_DIGITAL ? DIGITAL : ARBITRARY);
		return;
	}
	put_product(&product, units);
	name = buffer_text(&product);
	buffer_put_text(text, is_log ? LOG : "");
	if (units[0] == UNITS_RATIO || units[0] == UNITS_LOG_RATIO)
		buffer_printf(text, strchr(name, '/') || strstr(name, DOT) ? "(%s)/(%s)" : "%s/%s",
			      name, name);
	else
		buffer_put_text(text, name);
	buffer_put_text(text, is_log ? ")" : "");
	text->failed |= product.failed;
	buffer_release(&product);
}

const char *units_symbol(const char *name)
{
	return text_same(name, DIGITAL) || text_same(name, ARBITRARY) || text_same(name, "1") ||
			       text_starts_with(name, RESERVED) ?
		       "" :
		       name;
}

enum teds_status units_parse(const char *text, uint8_t units[UNITS_SIZE], struct teds_error *error)
{
	char copy[LONGEST_NAME];
	char *name = copy;
	struct unit unit;
	size_t length;

	text = text_skip_space(text);
	text_print(copy, sizeof(copy), "%s", text);
	length = text_trimmed_length(copy, strlen(copy));
	copy[length] = '\0';
	units_clear(units, text_same(name, DIGITAL)   ? UNITS_DIGITAL :
			   text_same(name, ARBITRARY) ? UNITS_ARBITRARY :
							UNITS_PRODUCT);
	if (units[0] != UNITS_PRODUCT)
		return TEDS_OK;
	if (text_starts_with(name, LOG) && name[length - 1] == ')') {
		units[0] = UNITS_LOG;
		name[length - 1] = '\0';
		name += strlen(LOG);
		length = strlen(name);
	}
	if (length % 2 && name[length / 2] == '/' &&
	    strncmp(name, name + length / 2 + 1, length / 2) == 0) {
		units[0] = units[0] == UNITS_LOG ? UNITS_LOG_RATIO : UNITS_RATIO;
		name[length / 2] = '\0';
	}
	if (parse_product(name, units))
		return TEDS_OK;
	return error_set(
		error, TEDS_ERR_UNIT,
		"\"%.60s\" %s: write an SI unit such as K, V or m/s^2, a ratio such as m/m, " LOG
		"W), " DIGITAL " or " ARBITRARY,
		text,
		unit_parse(name, 0, &unit) ?
			"has a prefix, a factor or an offset, which the TEDS cannot hold" :
			"is an unknown unit");
}
