// SPDX-License-Identifier: MIT
/* Unit expressions: names joined by / * · - or a space, with powers and parentheses. */
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "base/unit-names.h"

#define MIDDLE_DOT "\u00b7"
#define DOT_OPERATOR "\u22c5"
#define MINUS_SIGN "\u2212"
#define SUPERSCRIPT_MINUS "\u207b"
#define LONGEST_UNIT 80
#define LARGEST_HALF_EXPONENT 256

struct unit_parser {
	const char *cursor;
	unsigned int choice; /* a digit for each doubt, in the base of its number of readings */
	unsigned int names;
};

static bool accept(struct unit_parser *parser, const char *symbol)
{
	if (!text_starts_with(parser->cursor, symbol))
		return false;
	parser->cursor += strlen(symbol);
	return true;
}

static unsigned int choose(struct unit_parser *parser, unsigned int count)
{
	unsigned int chosen = parser->choice % count;

	parser->choice /= count;
	return chosen;
}

static int superscript_digit(const char *text, size_t *length)
{
	static const char digits[][4] = { "¹",	    "²",      "³",	"\u2074", "\u2075",
					  "\u2076", "\u2077", "\u2078", "\u2079" };

	for (int i = 0; i < (int)ARRAY_SIZE(digits); i++) {
		*length = strlen(digits[i]);
		if (strncmp(text, digits[i], *length) == 0)
			return i + 1;
	}
	return 0;
}

static bool ends_name(const char *text)
{
	size_t length;

	return !*text || text != text_skip_space(text) || strchr("/*()^.-", *text) ||
	       is_digit(*text) || text_starts_with(text, MINUS_SIGN) ||
	       text_starts_with(text, DOT_OPERATOR) || text_starts_with(text, MIDDLE_DOT) ||
	       text_starts_with(text, SUPERSCRIPT_MINUS) || superscript_digit(text, &length);
}

/* As ², ⁻¹, ^2, ^-0.5, or just 2; 1 if there is none. */
static double parse_power(struct unit_parser *parser)
{
	double sign = accept(parser, SUPERSCRIPT_MINUS) || accept(parser, MINUS_SIGN) ? -1 : 1;
	size_t length;
	double power = superscript_digit(parser->cursor, &length);
	const char *number = parser->cursor + (*parser->cursor == '^');

	if (power > 0) {
		parser->cursor += length;
		return sign * power;
	}
	if (!is_digit(number[sign > 0 && *number == '-']))
		return sign < 0 ? (double)NAN : 1;
	return sign * text_to_double(number, &parser->cursor);
}

static bool parse_name(struct unit_parser *parser, struct unit *unit, double *power)
{
	struct unit meanings[MOST_NAME_MEANINGS];
	const char *name = parser->cursor + (text_starts_with(parser->cursor, "% RH") ? 2 : 0);
	size_t length = *name == '1';
	unsigned int count;

	while (*name != '1' && !ends_name(name + length))
		length++;
	count = (unsigned int)unit_name_meanings(name, length, meanings);
	if (!count)
		return false;
	*unit = meanings[choose(parser, count)];
	parser->cursor = name + length;
	parser->names++;
	*power = parse_power(parser);
	/* Data sheets leave the blank out of "m s-2". */
	if (length == 2 && !memcmp(name, "ms", 2) && (*power == -1 || *power == -2) &&
	    choose(parser, 2)) {
		*unit = (struct unit){ .scale = 1 };
		unit->half_exponents[BASE_METRE] = 2;
		unit->half_exponents[BASE_SECOND] = (int16_t)(2 * *power);
		*power = 1;
	}
	return true;
}

static bool multiply(struct unit *product, const struct unit *factor, double power)
{
	for (size_t i = 0; i < BASE_UNIT_COUNT; i++) {
		double sum = product->half_exponents[i] + factor->half_exponents[i] * power;
		double above = product->ratio_of[i] +
			       fmax(power, 0) * (unit_is_ratio(factor) ? factor->ratio_of :
									 factor->half_exponents)[i];

		if (!(fabs(sum) <= LARGEST_HALF_EXPONENT) || sum != floor(sum) ||
		    !(fabs(above) <= INT16_MAX))
			return false;
		product->half_exponents[i] = (int16_t)sum;
		product->ratio_of[i] = (int16_t)above;
	}
	product->scale = power == -1 ? product->scale / factor->scale :
				       product->scale * pow(factor->scale, power);
	product->offset = power == 1 ? factor->offset : 0;
	product->percent |= factor->percent;
	product->lever |= factor->lever && power == 1;
	return isnormal(product->scale);
}

static bool is_lever(const struct unit *a, const struct unit *b)
{
	static const struct unit force = { .half_exponents = { 0, 0, 2, 2, -4 } };
	static const struct unit length = { .half_exponents = { 0, 0, 2 } };

	return (unit_same_dimension(a, &force) && unit_same_dimension(b, &length)) ||
	       (unit_same_dimension(b, &force) && unit_same_dimension(a, &length));
}

/* -1 after a slash, else 1. */
static double parse_operator(struct unit_parser *parser)
{
	static const char times[][4] = { "*", ".", "-", MIDDLE_DOT, DOT_OPERATOR };

	if (accept(parser, "/"))
		return -1;
	for (size_t i = 0; i < ARRAY_SIZE(times) && !accept(parser, times[i]); i++)
		;
	return 1;
}

static bool parse_product(struct unit_parser *parser, struct unit *product)
{
	double direction = 1;
	bool below = false; /* the seconds that follow belong to a divisor */

	*product = (struct unit){ .scale = 1 };
	for (;;) {
		bool seconds = *(parser->cursor = text_skip_space(parser->cursor)) == 's';
		struct unit factor;
		double power;

		if (accept(parser, "(")) {
			if (!parse_product(parser, &factor) || !accept(parser, ")"))
				return false;
			power = parse_power(parser);
		} else if (!parse_name(parser, &factor, &power)) {
			return false;
		}
		power *= seconds && below ? -direction : direction;
		product->lever |= power == 1 && is_lever(product, &factor);
		if (!multiply(product, &factor, power))
			return false;
		parser->cursor = text_skip_space(parser->cursor);
		if (accept(parser, "rms"))
			parser->cursor = text_skip_space(parser->cursor);
		if (!*parser->cursor || *parser->cursor == ')')
			return true;
		if (!seconds)
			below = direction < 0;
		direction = parse_operator(parser);
		/* They also leave the parentheses out of "mV/(m/s²)". */
		if (!seconds && below)
			below = *text_skip_space(parser->cursor) == 's' && choose(parser, 2);
	}
}

bool unit_parse(const char *text, unsigned int index, struct unit *unit)
{
	struct unit_parser parser = { .cursor = *text_skip_space(text) ? text : "1",
				      .choice = index };

	if (strlen(text) > LONGEST_UNIT || !parse_product(&parser, unit) || *parser.cursor ||
	    parser.choice)
		return false;
	/* In mV/°C a degree is a difference. */
	if (parser.names > 1)
		unit->offset = 0;
	return true;
}
