// SPDX-License-Identifier: MIT
/* The table of unit names and prefixes. */
#include <math.h>
#include <string.h>

#include "base/date.h"
#include "base/text.h"
#include "base/unit-names.h"

#define STANDARD_GRAVITY 9.80665
#define POUND 0.45359237
#define POUND_FORCE (POUND * STANDARD_GRAVITY)
#define INCH 0.0254
#define FOOT (12 * INCH)
#define DAY ((double)SECONDS_PER_DAY)
#define YEAR (365 * DAY)
#define ZERO_CELSIUS 273.15
#define ZERO_FAHRENHEIT (459.67 / 1.8)

enum name_flags {
	ALONE = 0,
	PREFIXED = 1,
	CANCELS = 2, /* a ratio of two things with these exponents */
	PERCENT = 4,
};

struct unit_name {
	const char *names; /* separated by spaces */
	int8_t exponents[BASE_UNIT_COUNT];
	uint8_t flags;
	double scale;
	double offset;
};

/* clang-format off */
#define RATIO { 0 }
#define ANGLE { 1 }
#define MECHANICAL(m, kg, s) { 0, 0, m, kg, s }
#define ELECTRICAL(m, kg, s, A) { 0, 0, m, kg, s, A }
#define LENGTH MECHANICAL(1, 0, 0)
#define MASS MECHANICAL(0, 1, 0)
#define TIME MECHANICAL(0, 0, 1)
#define FORCE MECHANICAL(1, 1, -2)
#define PRESSURE MECHANICAL(-1, 1, -2)
#define TORQUE { -1, 0, 2, 1, -2 }
#define ENERGY MECHANICAL(2, 1, -2)
#define TEMPERATURE { [BASE_KELVIN] = 1 }
/* clang-format on */

/* A name with two meanings stands twice. */
static const struct unit_name unit_names[] = {
	{ "V volt volts Vrms Vdc", ELECTRICAL(2, 1, -3, -1), PREFIXED, 1, 0 },
	{ "A amp amps Arms", ELECTRICAL(0, 0, 0, 1), PREFIXED, 1, 0 },
	{ "Ohm Ohms \u03a9 \u2126", ELECTRICAL(2, 1, -3, -2), PREFIXED, 1, 0 },
	{ "K kelvin", TEMPERATURE, PREFIXED, 1, 0 },
	{ "°C ºC \u2103 degC celsius C", TEMPERATURE, ALONE, 1, ZERO_CELSIUS },
	{ "C", ELECTRICAL(0, 0, 1, 1), PREFIXED, 1, 0 },
	{ "F", ELECTRICAL(-2, -1, 4, 2), PREFIXED, 1, 0 },
	{ "°F ºF degF fahrenheit F", TEMPERATURE, ALONE, 1 / 1.8, ZERO_FAHRENHEIT },
	{ "S", ELECTRICAL(-2, -1, 3, 2), PREFIXED, 1, 0 },
	{ "H", ELECTRICAL(2, 1, -2, -2), PREFIXED, 1, 0 },
	{ "T", ELECTRICAL(0, 1, -2, -1), PREFIXED, 1, 0 },
	{ "Wb", ELECTRICAL(2, 1, -2, -1), PREFIXED, 1, 0 },
	{ "W", MECHANICAL(2, 1, -3), PREFIXED, 1, 0 },
	{ "J", ENERGY, PREFIXED, 1, 0 },
	{ "m meter metre", LENGTH, PREFIXED, 1, 0 },
	{ "in inch", LENGTH, ALONE, INCH, 0 },
	{ "mil", LENGTH, ALONE, INCH / 1000, 0 },
	{ "ft", LENGTH, ALONE, FOOT, 0 },
	{ "g gram grams", MASS, PREFIXED, 1e-3, 0 },
	{ "g ga gn", MECHANICAL(1, 0, -2), PREFIXED, STANDARD_GRAVITY, 0 },
	{ "s sec second seconds", TIME, PREFIXED, 1, 0 },
	{ "min", TIME, ALONE, 60, 0 },
	{ "h hr hour hours", TIME, ALONE, 3600, 0 },
	{ "d day days", TIME, ALONE, DAY, 0 },
	{ "wk week weeks", TIME, ALONE, 7 * DAY, 0 },
	{ "mo month months", TIME, ALONE, YEAR / 12, 0 },
	{ "y yr yrs year years", TIME, ALONE, YEAR, 0 },
	{ "Hz", MECHANICAL(0, 0, -1), PREFIXED, 1, 0 },
	{ "N newton", FORCE, PREFIXED, 1, 0 },
	{ "lb lbs lbf", FORCE, PREFIXED, POUND_FORCE, 0 },
	{ "lb lbs lbm", MASS, ALONE, POUND, 0 },
	{ "oz ozf", FORCE, ALONE, POUND_FORCE / 16, 0 },
	{ "oz", MASS, ALONE, POUND / 16, 0 },
	{ "kgf", FORCE, ALONE, STANDARD_GRAVITY, 0 },
	{ "gf", FORCE, ALONE, STANDARD_GRAVITY / 1000, 0 },
	{ "daN", FORCE, ALONE, 10, 0 },
	{ "kip kips", FORCE, ALONE, 1000 * POUND_FORCE, 0 },
	{ "t tonne tonnes", MASS, ALONE, 1000, 0 },
	{ "t tonne tonnes tf", FORCE, ALONE, 1000 * STANDARD_GRAVITY, 0 },
	/* The standard counts torque per radian, and people do not. */
	{ "Nm", TORQUE, PREFIXED, 1, 0 },
	{ "Nm", ENERGY, PREFIXED, 1, 0 },
	{ "Ncm", TORQUE, ALONE, 1e-2, 0 },
	{ "Nmm", TORQUE, ALONE, 1e-3, 0 },
	{ "ftlb ftlbs ftlbf lbft", TORQUE, ALONE, (FOOT) * (POUND_FORCE), 0 },
	{ "inlb inlbs inlbf lbin", TORQUE, ALONE, (INCH) * (POUND_FORCE), 0 },
	{ "Pa pascal", PRESSURE, PREFIXED, 1, 0 },
	{ "bar", PRESSURE, PREFIXED, 1e5, 0 },
	{ "psi psia psig psid", PRESSURE, PREFIXED, POUND_FORCE / INCH / INCH, 0 },
	{ "ksi", PRESSURE, ALONE, 1000 * POUND_FORCE / INCH / INCH, 0 },
	{ "Torr", PRESSURE, PREFIXED, 101325.0 / 760, 0 },
	{ "mmHg", PRESSURE, ALONE, 133.322387415, 0 },
	{ "atm", PRESSURE, ALONE, 101325, 0 },
	{ "mph", MECHANICAL(1, 0, -1), ALONE, FOOT * 5280 / 3600, 0 },
	{ "fps", MECHANICAL(1, 0, -1), ALONE, FOOT, 0 },
	{ "rad radian radians", ANGLE, PREFIXED, 1, 0 },
	{ "° deg degree degrees", ANGLE, ALONE, M_PI / 180, 0 },
	{ "rpm", { [BASE_RADIAN] = 1, [BASE_SECOND] = -1 }, ALONE, M_PI / 30, 0 },
	{ "rpm", MECHANICAL(0, 0, -1), ALONE, 1.0 / 60, 0 },
	{ "l L liter litre", MECHANICAL(3, 0, 0), PREFIXED, 1e-3, 0 },
	{ "gpm", MECHANICAL(3, 0, -1), ALONE, 231 * INCH *INCH *INCH / 60, 0 },
	{ "cfm", MECHANICAL(3, 0, -1), ALONE, 1728 * INCH *INCH *INCH / 60, 0 },
	{ "mol mole", { [BASE_MOLE] = 1 }, PREFIXED, 1, 0 },
	{ "cd", { [BASE_CANDELA] = 1 }, PREFIXED, 1, 0 },
	{ "lm", { [BASE_STERADIAN] = 1, [BASE_CANDELA] = 1 }, PREFIXED, 1, 0 },
	{ "lx lux",
	  { [BASE_STERADIAN] = 1, [BASE_METRE] = -2, [BASE_CANDELA] = 1 },
	  PREFIXED,
	  1,
	  0 },
	{ "sr", { [BASE_STERADIAN] = 1 }, PREFIXED, 1, 0 },
	{ "strain \u03b5", LENGTH, PREFIXED | CANCELS, 1, 0 },
	{ "microstrain", LENGTH, CANCELS, 1e-6, 0 },
	{ "RH %RH", PRESSURE, CANCELS, 0.01, 0 },
	{ "% percent", RATIO, PERCENT, 0.01, 0 },
	{ "ppm", RATIO, ALONE, 1e-6, 0 },
	{ "1", RATIO, ALONE, 1, 0 },
};

double unit_read_prefix(const char **text)
{
	static const struct {
		char symbol[3];
		double factor;
	} prefixes[] = {
		{ "Y", 1e24 },	{ "Z", 1e21 },	{ "E", 1e18 },	    { "P", 1e15 },
		{ "T", 1e12 },	{ "G", 1e9 },	{ "M", 1e6 },	    { "k", 1e3 },
		{ "K", 1e3 },	{ "h", 1e2 },	{ "d", 1e-1 },	    { "c", 1e-2 },
		{ "m", 1e-3 },	{ "u", 1e-6 },	{ "\u00b5", 1e-6 }, { "\u03bc", 1e-6 },
		{ "n", 1e-9 },	{ "p", 1e-12 }, { "f", 1e-15 },	    { "a", 1e-18 },
		{ "z", 1e-21 }, { "y", 1e-24 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		size_t length = strlen(prefixes[i].symbol);

		if (strncmp(*text, prefixes[i].symbol, length) == 0) {
			*text += length;
			return prefixes[i].factor;
		}
	}
	return 0;
}

static bool same_letters(const char *a, const char *b, size_t length)
{
	while (length && to_lower(a[length - 1]) == to_lower(b[length - 1]))
		length--;
	return !length;
}

static bool has_name(const char *names, const char *name, size_t length, bool any_case)
{
	const char *word = names;

	for (const char *end = names;; end++) {
		if (*end && *end != ' ')
			continue;
		if ((size_t)(end - word) == length &&
		    (any_case ? same_letters(word, name, length) : memcmp(word, name, length) == 0))
			return true;
		if (!*end)
			return false;
		word = end + 1;
	}
}

static struct unit to_unit(const struct unit_name *entry, double factor)
{
	struct unit unit = { .scale = entry->scale * factor,
			     .offset = entry->offset,
			     .percent = entry->flags & PERCENT };
	int16_t *half_exponents = entry->flags & CANCELS ? unit.ratio_of : unit.half_exponents;

	for (size_t i = 0; i < BASE_UNIT_COUNT; i++)
		half_exponents[i] = (int16_t)(2 * entry->exponents[i]);
	return unit;
}

/* Whoever types "mpa" or "MM" may mean milli or mega. Only "mv" and "ma" leave no doubt. */
static bool prefix_is_doubtful(const char *name, size_t length)
{
	return to_lower(*name) == 'm' && (*name == 'M' || length != 2);
}

static size_t add_meaning(struct unit *meanings, size_t count, struct unit unit)
{
	for (size_t i = 0; i < count; i++) {
		if (unit_same_dimension(&meanings[i], &unit))
			return count;
	}
	if (count < MOST_NAME_MEANINGS)
		meanings[count++] = unit;
	return count;
}

size_t unit_name_meanings(const char *name, size_t length, struct unit meanings[MOST_NAME_MEANINGS])
{
	const char *stem = name;
	double factor = unit_read_prefix(&stem);
	size_t stem_length = length - MIN_OF(length, (size_t)(stem - name));
	size_t count = 0;

	/* Letter case is let go only as a last resort, and never in a prefix. */
	for (int any_case = 0; any_case <= 1; any_case++) {
		bool prefixed = stem > name && stem_length &&
				!(any_case && prefix_is_doubtful(name, length));

		for (size_t i = 0; i < ARRAY_SIZE(unit_names); i++) {
			const struct unit_name *entry = &unit_names[i];

			if (has_name(entry->names, name, length, any_case))
				count = add_meaning(meanings, count, to_unit(entry, 1));
			else if (prefixed && (entry->flags & PREFIXED) &&
				 has_name(entry->names, stem, stem_length, any_case))
				count = add_meaning(meanings, count, to_unit(entry, factor));
		}
	}
	return count;
}
