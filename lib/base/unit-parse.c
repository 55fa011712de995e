// SPDX-License-Identifier: MIT
/* Unit expressions: names joined by / * · or a space, with powers and parentheses. */
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "base/unit-names.h"

#define MIDDLE_DOT "\u00b7"
#define SUPERSCRIPT_MINUS "\u207b"
#define LONGEST_UNIT 80
#define LARGEST_HALF_EXPONENT 256

struct unit_parser {
	const char *cursor;
	unsigned int choice; /* a digit for each name, in the base of its number of meanings */
	unsigned int names;
};

static bool accept(struct unit_parser *parser, const char *symbol)
{
	if (!text_starts_with(parser->cursor, symbol))
		return false;
	parser->cursor += strlen(symbol);
	return true;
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

	return !*text || text != text_skip_space(text) || strchr("/*()^.", *text) ||
	       is_digit(*text) || (*text == '-' && is_digit(text[1])) ||
	       text_starts_with(text, MIDDLE_DOT) || text_starts_with(text, SUPERSCRIPT_MINUS) ||
	       superscript_digit(text, &length);
}

static bool parse_name(struct unit_parser *parser, struct unit *unit)
{
	struct unit meanings[MOST_NAME_MEANINGS];
	const char *name = parser->cursor;
	size_t length = *name == '1';
	unsigned int count;

	while (*name != '1' && !ends_name(name + length))
		length++;
	count = (unsigned int)unit_name_meanings(name, length, meanings);
	if (!count)
		return false;
	*unit = meanings[parser->choice % count];
	parser->choice /= count;
	parser->cursor += length;
	parser->names++;
	return true;
}

/* As ², ⁻¹, ^2, ^-0.5, or just 2; 1 if there is none. */
static double parse_power(struct unit_parser *parser)
{
	double sign = accept(parser, SUPERSCRIPT_MINUS) ? -1 : 1;
	size_t length;
	double power = superscript_digit(parser->cursor, &length);
	const char *number = parser->cursor + (*parser->cursor == '^');

	if (power > 0) {
		parser->cursor += length;
		return sign * power;
	}
	if (sign < 0)
		return NAN;
	if (!is_digit(number[*number == '-']))
		return 1;
	return text_to_double(number, &parser->cursor);
}

static bool multiply(struct unit *product, const struct unit *factor, double power)
{
	for (size_t i = 0; i < BASE_UNIT_COUNT; i++) {
		double sum = product->half_exponents[i] + factor->half_exponents[i] * power;

		if (!(fabs(sum) <= LARGEST_HALF_EXPONENT) || sum != floor(sum))
			return false;
		product->half_exponents[i] = (int16_t)sum;
	}
	product->scale = power == -1 ? product->scale / factor->scale :
				       product->scale * pow(factor->scale, power);
	product->offset = power == 1 ? factor->offset : 0;
	return isnormal(product->scale);
}

static bool parse_product(struct unit_parser *parser, struct unit *product)
{
	double direction = 1;

	*product = (struct unit){ .scale = 1 };
	for (;;) {
		struct unit factor;

		parser->cursor = text_skip_space(parser->cursor);
		if (accept(parser, "(") ? !parse_product(parser, &factor) || !accept(parser, ")") :
					  !parse_name(parser, &factor))
			return false;
		if (!multiply(product, &factor, direction * parse_power(parser)))
			return false;
		parser->cursor = text_skip_space(parser->cursor);
		if (accept(parser, "rms"))
			parser->cursor = text_skip_space(parser->cursor);
		if (!*parser->cursor || *parser->cursor == ')')
			return true;
		direction = accept(parser, "/") ? -1 : 1;
		if (direction > 0 && !accept(parser, "*") && !accept(parser, "."))
			accept(parser, MIDDLE_DOT);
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
