// SPDX-License-Identifier: MIT
/* The property command (7.4): %tag[sub], "description", access, bits, type, "format", "unit" = 1 */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "document/path.h"
#include "base/text.h"
#include "tdl/parser.h"

static const struct {
	char name[10];
	enum tdl_type type;
	enum tdl_extent extent;
} data_types[] = {
	{ "UnInt", TDL_UNINT, TDL_FIXED },
	{ "UInt", TDL_UNINT, TDL_FIXED }, /* as the standard's own examples spell it */
	{ "Date", TDL_DATE, TDL_FIXED },
	{ "ConRes", TDL_CONRES, TDL_FIXED },
	{ "ConRelRes", TDL_CONRELRES, TDL_FIXED },
	{ "Single", TDL_SINGLE, TDL_FIXED },
	{ "BitBin", TDL_BITBIN, TDL_FIXED },
	{ "Bit_Digit", TDL_BITBIN, TDL_FIXED },
	{ "Chr5", TDL_CHR5, TDL_FIXED },
	{ "ASCII", TDL_ASCII, TDL_FIXED },
	{ "Unicode", TDL_UNICODE, TDL_FIXED },
	{ "String5", TDL_CHR5, TDL_COUNTED },
	{ "String7", TDL_ASCII, TDL_COUNTED },
	{ "String16", TDL_UNICODE, TDL_COUNTED },
};

static const char *parse_tag(struct parser *parser)
{
	const struct token *token = &parser->token;
	const char *reserved = tdl_reserved_tag(token->text, token->length);

	if (reserved) {
		parser_advance(parser);
		return reserved;
	}
	if (!text_starts_with(token->text, "MDEF"))
		parser_warn(parser, token->start,
			    "%%%.*s is not a standard tag; a maker's own start with %%MDEF_",
			    (int)MIN_OF(token->length, 60), token->text);
	return parser_take(parser, TOKEN_TAG, "a tag");
}

/* A BitBin, from "10x,01x" or 0b101, in one spelling. */
static const char *parse_mask(struct parser *parser)
{
	const struct token token = parser->token;
	size_t skipped = token.kind == TOKEN_NUMBER && text_starts_with(token.text, "0b") ? 2 : 0;
	char *mask = parser_alloc(parser, token.length + 1);
	size_t length = 0;

	if (!mask)
		return "";
	for (size_t i = skipped; i < token.length; i++) {
		if (token.text[i] != ' ')
			mask[length++] = to_lower(token.text[i]);
	}
	if ((token.kind != TOKEN_STRING && !skipped) || !is_register_mask(mask))
		parser_expected(parser, "a register mask of 0, 1 and x, in quotes");
	parser_advance(parser);
	return mask;
}

static const char *parse_sub(struct parser *parser)
{
	static const char names[][17] = { "Default",   "Initialize",   "CtrlFunctionMask",
					  "ReadWrite", "FunctionType", "Function" };
	const char *sub = NULL;

	if (!parser_accept_symbol(parser, '['))
		return "";
	for (size_t i = 0; i < ARRAY_SIZE(names) && !sub; i++) {
		if (parser_accept_word(parser, names[i]))
			sub = names[i];
	}
	if (!sub && parser->token.kind == TOKEN_WORD)
		parser_expected(
			parser,
			"Default, Initialize, CtrlFunctionMask, ReadWrite, FunctionType, Function or a register mask");
	if (!sub)
		sub = parse_mask(parser);
	parser_expect_symbol(parser, ']');
	return sub;
}

static void parse_description(struct parser *parser, struct field_info *info)
{
	struct buffer path = { 0 };
	const char *sub;

	if (parser->token.kind != TOKEN_TAG) {
		info->description = parser_optional_string(parser);
		return;
	}
	buffer_put_text(&path, parse_tag(parser));
	sub = parse_sub(parser);
	if (*sub)
		buffer_printf(&path, "[%s]", sub);
	info->description = parser_keep(parser, &path);
	info->description_is_path = true;
}

static bool is_whole(double number)
{
	return fabs(number) < 1e15 && fabs(number - round(number)) <= 1e-15 * fabs(number);
}

/* Whole numbers over a power of ten make -6.3 + 63 * 0.1 exactly 0, and not 9e-16. */
static void scale_to_whole_numbers(struct tdl_codec *codec)
{
	double divisor = 1;

	codec->divisor = 1;
	for (int digits = 0; digits <= 22; digits++) {
		if (is_whole(codec->start * divisor) && is_whole(codec->step * divisor)) {
			codec->start = round(codec->start * divisor);
			codec->step = round(codec->step * divisor);
			codec->divisor = divisor;
			return;
		}
		divisor *= 10;
	}
}

static void parse_resolution(struct parser *parser, struct tdl_node *node)
{
	struct tdl_codec *codec = &node->codec;

	parser_expect_symbol(parser, ',');
	codec->start = parser_number(parser, "the start value");
	parser_expect_symbol(parser, ',');
	codec->step = parser_number(parser, "the tolerance");
	if (codec->type == TDL_CONRES) {
		node->info.step = codec->step;
		scale_to_whole_numbers(codec);
	} else {
		node->info.relative_step = 2 * codec->step;
		codec->step = 1 + 2 * codec->step;
	}
}

static void parse_type(struct parser *parser, struct tdl_node *node)
{
	struct tdl_codec *codec = &node->codec;

	for (size_t i = 0; i < ARRAY_SIZE(data_types); i++) {
		if (!parser_accept_word(parser, data_types[i].name))
			continue;
		codec->type = data_types[i].type;
		codec->extent = data_types[i].extent;
		if (codec->type == TDL_CONRES || codec->type == TDL_CONRELRES)
			parse_resolution(parser, node);
		return;
	}
	codec->type = TDL_ENUM;
	codec->enumeration = parser_find_enumeration(parser);
	if (!codec->enumeration)
		parser_expected(parser, "a data type, or an enumeration that is defined above");
	parser_advance(parser);
}

/* By the item itself, else by its position. */
static struct value parse_enum_constant(struct parser *parser, const struct tdl_enum *enumeration)
{
	const struct token token = parser->token;
	size_t index = 0;

	for (; index < enumeration->count; index++) {
		const struct value *item = &enumeration->items[index];

		if (item->type == TEDS_VALUE_REAL ?
			    token.kind == TOKEN_NUMBER && item->real == token.number :
			    token.kind != TOKEN_NUMBER &&
				    text_is(token.text, token.length, item->text))
			break;
	}
	if (index == enumeration->count && token.is_integer && token.integer < index)
		index = (size_t)token.integer;
	if (index == enumeration->count || token.kind == TOKEN_END) {
		parser_expected(parser, "an item of the property's enumeration");
		return (struct value){ .type = TEDS_VALUE_NONE };
	}
	parser_advance(parser);
	return enumeration->items[index];
}

static uint64_t parse_date_constant(struct parser *parser)
{
	const char *position = parser->token.start;
	const char *text;
	int64_t day;

	if (parser->token.kind != TOKEN_STRING)
		return DATE_EPOCH + parser_integer(parser, "the days since 1998", 0, UINT32_MAX);
	text = parser_optional_string(parser);
	if (is_digit(*text) && !teds_date_parse(text, &day, NULL) && day >= 0)
		return (uint64_t)day;
	parser_fail(parser, position, "a date is \"YYYY-MM-DD\", or the days since 1998");
	return 0;
}

static struct value parse_constant(struct parser *parser, const struct tdl_codec *codec)
{
	struct value value = { .type = TEDS_VALUE_TEXT };

	if (parser->status)
		return (struct value){ .type = TEDS_VALUE_NONE };
	if (codec->type == TDL_ENUM)
		return parse_enum_constant(parser, codec->enumeration);
	if (codec->type == TDL_UNINT)
		return (struct value){ .type = TEDS_VALUE_INTEGER,
				       .integer =
					       parser_integer(parser, "the value", 0, UINT64_MAX) };
	if (codec->type == TDL_DATE)
		return (struct value){ .type = TEDS_VALUE_DATE,
				       .integer = parse_date_constant(parser) };
	if (!tdl_character_bits(codec->type))
		return (struct value){ .type = TEDS_VALUE_REAL,
				       .real = parser_number(parser, "a number") };
	if (codec->type == TDL_BITBIN)
		value.text = parse_mask(parser);
	else
		value.text = parser_take(
			parser, parser->token.kind == TOKEN_WORD ? TOKEN_WORD : TOKEN_STRING,
			"text in quotes");
	return value;
}

static bool is_free_form(const char *tag)
{
	return strcmp(tag, "user") == 0 || strcmp(tag, "XML") == 0 || strcmp(tag, "EMBTPL") == 0;
}

static void check_number(struct parser *parser, const struct tdl_codec *codec, const char *position)
{
	uint32_t widest = codec->type == TDL_DATE ? 32 : 64;
	double last = (double)(bits_all_ones(codec->width) - 1);

	if (codec->type == TDL_SINGLE && codec->width != 32)
		parser_fail(parser, position, "a Single takes 32 bits");
	if (!codec->width || codec->width > widest)
		parser_fail(parser, position, "this type takes 1 to %" PRIu32 " bits", widest);
	if (codec->type == TDL_CONRES &&
	    (codec->step == 0 || !isfinite(codec->start + codec->step * last)))
		parser_fail(parser, position, "a ConRes needs a tolerance that is not 0");
	if (codec->type == TDL_CONRELRES &&
	    (codec->start == 0 || codec->step <= 0 || codec->step == 1))
		parser_fail(parser, position,
			    "a ConRelRes needs a start and a tolerance that are not 0");
}

/* Settle how a property that is not a constant is stored. */
static void check_storage(struct parser *parser, struct tdl_node *node, const char *position)
{
	struct tdl_codec *codec = &node->codec;
	bool free_form = is_free_form(node->info.tag);
	uint32_t character;

	if (free_form && !codec->width)
		codec->extent = TDL_REST;
	if (codec->type == TDL_UNINT && (codec->width > 64 || codec->extent == TDL_REST))
		codec->type = TDL_BYTES;
	if (codec->type == TDL_ASCII && strcmp(node->info.tag, "EMBTPL") == 0)
		node->role = TDL_EMBEDDED;
	if (codec->type == TDL_UNINT && strcmp(node->info.tag, "TDL_CHKSUM") == 0)
		node->role = TDL_CHECKSUM;
	/* Integers this small are flags. */
	codec->always_specified =
		codec->type == TDL_UNINT && (codec->width <= 2 || node->role == TDL_CHECKSUM ||
					     strcmp(node->info.tag, "DefaultFR") == 0);
	node->info.single = codec->type == TDL_SINGLE;

	character = tdl_character_bits(codec->type);
	if (!character || codec->extent == TDL_COUNTED)
		check_number(parser, codec, position);
	else if (!free_form && (!codec->width || codec->width % character))
		parser_fail(parser, position, "this type takes a multiple of %" PRIu32 " bits",
			    character);
}

void parse_property(struct parser *parser, struct tdl_node *node)
{
	const char *position = parser->token.start;
	struct field_info *info = &node->info;
	const char *width_position;

	info->tag = parse_tag(parser);
	info->sub = parse_sub(parser);
	parser_expect_symbol(parser, ',');
	parse_description(parser, info);
	parser_expect_symbol(parser, ',');
	info->access = parser_access(parser);
	parser_expect_symbol(parser, ',');
	width_position = parser->token.start;
	node->codec.width =
		(uint32_t)parser_integer(parser, "the number of bits", 0, TDL_LARGEST_WIDTH);
	parser_expect_symbol(parser, ',');
	parse_type(parser, node);
	parser_expect_symbol(parser, ',');
	info->format = parser_optional_string(parser);
	if (parser->token.kind == TOKEN_NUMBER)
		parser_expected(parser, "the display format in quotes");
	parser_expect_symbol(parser, ',');
	info->unit = parser_at_symbol(parser, '(') ? parse_unit_in_place(parser) :
						     parser_optional_string(parser);
	info->units = parser->units;
	info->unverified = parser->unverified;
	info->constant = parser_accept_symbol(parser, '=');

	if (info->constant)
		node->constant = parse_constant(parser, &node->codec);
	else
		check_storage(parser, node, width_position);
	if (info->constant && parser_accept_symbol(parser, ','))
		parser_expected(parser, "the end of the property");
	if (!parser->file && (!info->constant || is_free_form(info->tag)))
		parser_fail(
			parser, position,
			"an Embedded Template holds only properties with \"= value\", and no %%user, %%XML or %%EMBTPL");
}
