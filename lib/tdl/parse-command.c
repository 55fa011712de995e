// SPDX-License-Identifier: MIT
/* The commands inside a template (7.2, 7.3). */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "tdl/parser.h"

#define WARNING_MARK "Warning:"
#define CURRENT_VERSION 2

static int compare_cases(const void *a, const void *b)
{
	const struct tdl_case *first = a;
	const struct tdl_case *second = b;

	return (first->code > second->code) - (first->code < second->code);
}

/* "description", access, bits */
static void parse_heading(struct parser *parser, struct tdl_node *node, unsigned int depth)
{
	if (depth >= TEDS_MAX_DEPTH)
		parser_fail_as(parser, TEDS_ERR_LIMIT, parser->token.start,
			       "nested deeper than the limit of %d levels", TEDS_MAX_DEPTH);
	node->info.description = parser_take(parser, TOKEN_STRING, "a description in quotes");
	parser_expect_symbol(parser, ',');
	node->info.access = parser_access(parser);
	parser_expect_symbol(parser, ',');
	node->codec.width = (uint32_t)parser_integer(parser, "the number of bits", 1, 64);
}

static void parse_select(struct parser *parser, struct tdl_node *node, unsigned int depth)
{
	const char *position = parser->token.start;
	struct buffer gathered = { 0 };
	struct tdl_case *cases;

	node->command = TDL_SELECT;
	node->info.kind = TEDS_FIELD_SELECT;
	parse_heading(parser, node, depth);
	node->info.tag = node->info.description;
	while (parser_accept_word(parser, "Case")) {
		struct tdl_case choice = { .label = parser_take(
						   parser, TOKEN_STRING,
						   "the case's description in quotes") };

		parser_expect_symbol(parser, ',');
		choice.code = parser_integer(parser, "the case's value", 0,
					     bits_all_ones(node->codec.width));
		choice.body = parse_commands(parser, "EndCase", depth + 1);
		buffer_append(&gathered, &choice, sizeof(choice));
	}
	node->case_count = gathered.size / sizeof(*cases);
	cases = parser_keep(parser, &gathered);
	if (!node->case_count || !parser_accept_word(parser, "EndSelect"))
		parser_expected(parser, node->case_count ? "Case or EndSelect" : "Case");
	if (!cases || parser->status)
		return;
	qsort(cases, node->case_count, sizeof(*cases), compare_cases);
	for (size_t i = 1; i < node->case_count; i++) {
		if (cases[i].code == cases[i - 1].code)
			parser_fail(parser, position,
				    "this select has two cases with the value %" PRIu64,
				    cases[i].code);
	}
	node->cases = cases;
}

static void parse_array(struct parser *parser, struct tdl_node *node, unsigned int depth)
{
	node->command = TDL_ARRAY;
	node->info.kind = TEDS_FIELD_ARRAY;
	node->info.tag = parser_take(parser, TOKEN_WORD, "the array's name");
	parser_expect_symbol(parser, ',');
	parse_heading(parser, node, depth);
	node->row = parse_commands(parser, "EndStructArray", depth + 1);
	if (!parser->status)
		node->min_row_bits = tdl_size_of(node->row).min;
}

static void parse_align(struct parser *parser, struct tdl_node *node)
{
	node->command = TDL_ALIGN;
	node->info = (struct field_info){ .kind = TEDS_FIELD_PADDING, .tag = "Align" };
	node->codec.width = (uint32_t)parser_integer(parser, "the word size", 1, UINT16_MAX + 1);
}

static void parse_ugid(struct parser *parser, struct tdl_node *node)
{
	node->command = TDL_UGID;
	node->constant.text = parser_take(parser, TOKEN_STRING, "the identifier in quotes");
	parser_expect_symbol(parser, ',');
	parser_take(parser, TOKEN_STRING, "a description in quotes");
}

static void parse_version(struct parser *parser)
{
	const char *position = parser->token.start;

	if (parser_integer(parser, "the version", 0, UINT32_MAX) != CURRENT_VERSION &&
	    !parser->legacy)
		parser_warn(parser, position, "this is read as TDL version %d", CURRENT_VERSION);
	if (parser->version_count++)
		parser_warn(parser, position, "a template has only one TDL_Version_Number");
}

/* Returns whether the abstract is a warning, which then fills @node. */
static bool parse_abstract(struct parser *parser, struct tdl_node *node)
{
	const char *text = parser_take(parser, TOKEN_ABSTRACT, "");

	if (!text_starts_with(text, WARNING_MARK)) {
		buffer_printf(&parser->abstract, "%s\n", text);
		return false;
	}
	node->command = TDL_WARNING;
	node->constant.text = text_skip_space(text + strlen(WARNING_MARK));
	return true;
}

static bool parse_definition(struct parser *parser)
{
	if (parser_accept_word(parser, "Enumerate"))
		parse_enumerate(parser);
	else if (parser_accept_word(parser, "Physical_Unit"))
		parse_physical_unit(parser);
	else if (parser->file && parser_accept_word(parser, "TDL_Version_Number"))
		parse_version(parser);
	else
		return false;
	return true;
}

/* Returns whether the command is a step of the template, and so has filled @node. */
static bool parse_command(struct parser *parser, struct tdl_node *node, const char *closing,
			  unsigned int depth)
{
	bool in_array = closing && strcmp(closing, "EndStructArray") == 0;
	char expected[48];

	if (parser->token.kind == TOKEN_TAG) {
		parse_property(parser, node);
		return true;
	}
	if (parse_definition(parser))
		return false;
	if (!closing)
		parser_expected(parser, "a property, Enumerate or Physical_Unit");
	else if (parser->token.kind == TOKEN_ABSTRACT)
		return parse_abstract(parser, node);
	else if (parser_accept_word(parser, "StructArray"))
		parse_array(parser, node, depth);
	else if (!in_array && parser_accept_word(parser, "SelectCase"))
		parse_select(parser, node, depth);
	else if (!in_array && parser_accept_word(parser, "Align"))
		parse_align(parser, node);
	else if (!in_array && parser_accept_word(parser, "UGID"))
		parse_ugid(parser, node);
	else {
		text_print(expected, sizeof(expected), "%s or %s",
			   in_array ? "a property" : "a command", closing);
		parser_expected(parser, expected);
	}
	return true;
}

const struct tdl_node *parse_commands(struct parser *parser, const char *closing,
				      unsigned int depth)
{
	const struct tdl_node *first = NULL;
	const struct tdl_node **link = &first;
	bool spaced = false;

	while (!parser->status) {
		struct tdl_node node = { 0 };
		struct tdl_node *kept;

		if (parser->command_count++ > TEDS_MAX_FIELDS)
			parser_fail_as(parser, TEDS_ERR_LIMIT, parser->token.start,
				       "more commands than the limit of %d", TEDS_MAX_FIELDS);
		if (closing ? parser_accept_word(parser, closing) : parser->token.kind == TOKEN_END)
			break;
		if (parser_accept_word(parser, "Spacing")) {
			spaced = HAVE_EXTRAS;
			continue;
		}
		if (!parse_command(parser, &node, closing, depth))
			continue;
		node.info.spaced = spaced;
		spaced &= node.command == TDL_UGID || node.command == TDL_WARNING;
		kept = parser_alloc(parser, sizeof(*kept));
		if (!kept)
			break;
		*kept = node;
		*link = kept;
		link = &kept->next;
	}
	return first;
}
