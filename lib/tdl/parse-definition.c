// SPDX-License-Identifier: MIT
/* Enumerate (7.4.5.4) and Physical_Unit (7.4.7). */
#include <math.h>

#include "tdl/parser.h"

/* The first element of a unit's definition (Table 15). */
enum unit_form {
	UNIT_PLAIN,
	UNIT_RATIO,
	UNIT_LAST_FORM = 255,
};

static void *new_definition(struct parser *parser, size_t size)
{
	if (parser->definition_count++ < TDL_MOST_DEFINITIONS)
		return parser_alloc(parser, size);
	parser_fail_as(parser, TEDS_ERR_LIMIT, parser->previous_end,
		       "more enumerations and units than the limit of %d a template",
		       TDL_MOST_DEFINITIONS);
	return NULL;
}

static struct value parse_item(struct parser *parser, size_t index)
{
	struct value item = { .type = TEDS_VALUE_LABEL, .integer = index };

	if (parser->token.kind == TOKEN_NUMBER)
		return (struct value){ .type = TEDS_VALUE_REAL, .real = parser_number(parser, "") };
	item.text =
		parser_take(parser, parser->token.kind == TOKEN_WORD ? TOKEN_WORD : TOKEN_STRING,
			    "an item of the enumeration");
	return item;
}

void parse_enumerate(struct parser *parser)
{
	struct tdl_enum *enumeration = new_definition(parser, sizeof(*enumeration));
	struct buffer items = { 0 };

	if (!enumeration)
		return;
	enumeration->name = parser_take(parser, TOKEN_WORD, "the enumeration's name");
	parser_expect_symbol(parser, ',');
	do {
		struct value item = parse_item(parser, enumeration->count++);

		buffer_append(&items, &item, sizeof(item));
		if (enumeration->count > TEDS_MAX_FIELDS)
			parser_fail_as(parser, TEDS_ERR_LIMIT, parser->previous_end,
				       "more items than the limit of %d", TEDS_MAX_FIELDS);
	} while (parser_accept_symbol(parser, ','));
	enumeration->items = parser_keep(parser, &items);
	enumeration->next = parser->enumerations;
	parser->enumerations = enumeration;
}

static int16_t parse_half_exponent(struct parser *parser)
{
	const char *position = parser->token.start;
	double halves = 2 * parser_number(parser, "an exponent");

	if (halves >= -128 && halves <= 126 && halves == floor(halves))
		return (int16_t)halves;
	parser_fail(parser, position, "an exponent must be a multiple of 0.5 from -64 to 63");
	return 0;
}

/* Returns the unit as written, even where a ratio cancels it. */
static struct unit parse_twelve_elements(struct parser *parser, struct named_unit *named)
{
	struct unit unit;
	uint64_t form;

	parser_expect_symbol(parser, '(');
	form = parser_integer(parser, "the unit's form", 0, UNIT_LAST_FORM);
	for (size_t i = 0; i < BASE_UNIT_COUNT; i++) {
		parser_expect_symbol(parser, ',');
		unit.half_exponents[i] = parse_half_exponent(parser);
	}
	parser_expect_symbol(parser, ',');
	unit.scale = parser_number(parser, "the unit's scale");
	parser_expect_symbol(parser, ',');
	/* The offset says what zero SI is in this unit, as -273.15 does for °C. */
	unit.offset = -parser_number(parser, "the unit's offset");
	parser_expect_symbol(parser, ')');

	named->linear = form <= UNIT_RATIO && isnormal(unit.scale);
	named->unit = form == UNIT_RATIO ?
			      (struct unit){ .scale = unit.scale, .offset = unit.offset } :
			      unit;
	named->next = parser->units;
	parser->units = named;
	return unit;
}

void parse_physical_unit(struct parser *parser)
{
	struct named_unit *named = new_definition(parser, sizeof(*named));

	if (!named)
		return;
	named->name = parser_take(parser, TOKEN_STRING, "the unit's name in quotes");
	parser_expect_symbol(parser, ',');
	parse_twelve_elements(parser, named);
}

/* A property may define its unit on the spot. That has no name, so it gets one that spells it. */
const char *parse_unit_in_place(struct parser *parser)
{
	struct named_unit *named = new_definition(parser, sizeof(*named));
	struct buffer name = { 0 };
	struct unit unit;

	if (!named)
		return "";
	unit = parse_twelve_elements(parser, named);
	if (unit.scale != 1)
		buffer_printf(&name, "\u00d7%.9g ", unit.scale);
	if (!named->linear)
		buffer_put_text(&name, "log ");
	unit_put_dimension(&name, named->linear ? &named->unit : &unit);
	if (unit.offset != 0)
		buffer_printf(&name, " from %.9g", unit.offset);
	named->name = parser_keep(parser, &name);
	if (!named->name)
		named->name = "";
	return named->name;
}
