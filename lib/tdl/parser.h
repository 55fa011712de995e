/* SPDX-License-Identifier: MIT */
/*
 * The state and the small steps of the TDL parser. The first failure sticks in @status and makes
 * the input seem to end, so that the rules of the grammar need not check each step.
 */
#pragma once

#include "base/buffer.h"
#include "tdl/lexer.h"
#include "tdl/template.h"

/* Of enumerations or units in a template, and of templates in a file. */
#define TDL_MOST_DEFINITIONS 1024
#define TDL_LARGEST_WIDTH (8 * TEDS_MAX_INPUT_SIZE)

struct parser {
	const char *name;
	const char *text;
	struct token token;
	const char *previous_end;
	struct arena *arena;
	struct teds_tdl *file; /* NULL for an Embedded Template */
	enum teds_status status;
	struct teds_error *error;
	size_t command_count;
	/* Of the current template: */
	const struct tdl_enum *enumerations;
	const struct named_unit *units;
	size_t definition_count;
	size_t version_count;
	struct buffer abstract;
	bool legacy;
	bool unverified;
};

void parser_fail_as(struct parser *parser, enum teds_status status, const char *position,
		    const char *format, ...) PRINTF_LIKE(4, 5);
#define parser_fail(parser, position, ...) \
	parser_fail_as(parser, TEDS_ERR_SYNTAX, position, __VA_ARGS__)
void parser_expected(struct parser *parser, const char *what);
void parser_warn(struct parser *parser, const char *position, const char *format, ...)
	PRINTF_LIKE(3, 4);

void parser_advance(struct parser *parser);
bool parser_at_word(const struct parser *parser, const char *word);
bool parser_at_symbol(const struct parser *parser, char symbol);
bool parser_accept_word(struct parser *parser, const char *word);
bool parser_accept_symbol(struct parser *parser, char symbol);
void parser_expect_symbol(struct parser *parser, char symbol);

/* After a failure these give "" or the least value allowed. */
const char *parser_copy(struct parser *parser, const char *text, size_t length);
const char *parser_take(struct parser *parser, enum token_kind kind, const char *what);
const char *parser_optional_string(struct parser *parser);
uint64_t parser_integer(struct parser *parser, const char *what, uint64_t min, uint64_t max);
double parser_number(struct parser *parser, const char *what);
enum teds_access parser_access(struct parser *parser);

/* Move the items that @items gathered into the arena, and release it. */
void *parser_keep(struct parser *parser, struct buffer *items);
void *parser_alloc(struct parser *parser, size_t size);

/* parse-definition.c: the parser stands after the command's word. */
struct tdl_enum *parse_enumerate(struct parser *parser);
void parse_physical_unit(struct parser *parser);
const char *parse_unit_in_place(struct parser *parser);

/* The template's own or the predefined one that the current word names; else NULL. */
const struct tdl_enum *parser_find_enumeration(struct parser *parser);

/* parse-property.c */
void parse_property(struct parser *parser, struct tdl_node *node);

/* parse-command.c: commands up to the word @closing, or with NULL up to the end. */
const struct tdl_node *parse_commands(struct parser *parser, const char *closing,
				      unsigned int depth);
