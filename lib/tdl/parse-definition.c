// SPDX-License-Identifier: MIT
/* Enumerate (7.4.5.4) and Physical_Unit (7.4.7). */
#include <math.h>
#include <string.h>

#include "tdl/parser.h"
#include "tdl/registry.h"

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

struct tdl_enum *parse_enumerate(struct parser *parser)
{
	struct tdl_enum *enumeration = new_definition(parser, sizeof(*enumeration));
	struct buffer items = { 0 };

	if (!enumeration)
		return NULL;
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
	return enumeration;
}

/* The names of A.3, in each of the standard's spellings, and what builtin_enumerations has. */
static const struct {
	char name[17];
	char definition[15];
} predefined[] = {
	{ "ACDCCouplingEnum", " Coupling," },
	{ "ADCCouplingEnum", " Coupling," },
	{ "BridgeTypeEnum", " Bridge," },
	{ "CalSetEnum", " Domain," },
	{ "CJSorceEnum", " ColdJunction," },
	{ "CJSourceEnum", " ColdJunction," },
	{ "CJSrcEnum", " ColdJunction," },
	{ "DirectionEnum", " Direction," },
	{ "ElecSigTypeEnum", " Signal," },
	{ "ExciteTypeEnum", " Excitation," },
	{ "GageTypeEnum", " Gage," },
	{ "MapMethEnum", " Mapping," },
	{ "MicSizeEnum", " MicSize," },
	{ "MicTypeEnum", " MicType," },
	{ "PolarizationEnum", " Polarization," },
	{ "Resp_TypeEnum", " Response," },
	{ "RespTypeEnum", " Response," },
	{ "SignEnum", " Sign," },
	{ "TCTTypeEnum", " Thermocouple," },
	{ "TCTypeEnum", " Thermocouple," },
	{ "YesNo", " YesNo," }, /* 7.4.10.2 */
	{ "YesNoEnum", " YesNo," },
};

/* As if the template had the definition here, so that it is parsed only once. */
static const struct tdl_enum *predefine(struct parser *parser, size_t index)
{
	struct parser inner = { .name = parser->name,
				.text = builtin_enumerations,
				.token.end =
					strstr(builtin_enumerations, predefined[index].definition),
				.arena = parser->arena,
				.error = parser->error,
				.enumerations = parser->enumerations };
	struct tdl_enum *enumeration;

	parser_advance(&inner);
	enumeration = parse_enumerate(&inner);
	if (inner.status) {
		parser_fail_as(parser, inner.status, parser->token.start, "out of memory");
		return NULL;
	}
	enumeration->name = predefined[index].name;
	parser->enumerations = enumeration;
	return enumeration;
}

const struct tdl_enum *parser_find_enumeration(struct parser *parser)
{
	for (const struct tdl_enum *own = parser->enumerations; own; own = own->next) {
		if (parser_at_word(parser, own->name))
			return own;
	}
	for (size_t i = 0; i < ARRAY_SIZE(predefined); i++) {
		if (parser_at_word(parser, predefined[i].name))
			return predefine(parser, i);
	}
	return NULL;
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
	struct unit unit = { 0 };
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
	/* Table 15 has m·(U + b). The examples keep to that only where there is an offset. */
	if (named->linear && unit.offset != 0)
		named->unit.scale = 1 / unit.scale;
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
