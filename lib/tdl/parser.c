// SPDX-License-Identifier: MIT
/* The parser's small steps: expecting tokens, and failing at a place. */
#include <inttypes.h>

#include "base/error.h"
#include "base/text.h"
#include "tdl/parser.h"

#define MOST_WARNINGS 64

static void locate(const struct parser *parser, const char *position, struct teds_error *error)
{
	size_t column;
	size_t line;

	if (!error)
		return;
	text_position(parser->text, position, &line, &column);
	error->line = (uint32_t)line;
	error->column = (uint32_t)column;
	error_prefix(error, "%s:%zu:%zu", parser->name, line, column);
}

void parser_fail_as(struct parser *parser, enum teds_status status, const char *position,
		    const char *format, ...)
{
	va_list arguments;

	if (parser->status)
		return;
	va_start(arguments, format);
	error_vformat(parser->error, status, format, arguments);
	va_end(arguments);
	locate(parser, position, parser->error);
	parser->status = status;
	parser->token = tdl_next_token("");
}

void parser_expected(struct parser *parser, const char *what)
{
	const struct token *token = &parser->token;
	bool after_comma = token->start > parser->text + 1 && token->start[-1] == ',';

	if (parser->status)
		return;
	if (token->kind == TOKEN_END)
		parser_fail(parser, parser->previous_end, "expected %s, but the text ends", what);
	else
		parser_fail(parser, token->start, "expected %s, not %.*s%s", what,
			    (int)MIN_OF(token->end - token->start, 40), token->start,
			    token->kind == TOKEN_NUMBER && after_comma &&
					    is_digit(token->start[-2]) ?
				    " (TDL has no decimal comma: write a point)" :
				    "");
}

const struct teds_error *tdl_add_warning(struct teds_tdl *tdl, const struct teds_error *warning)
{
	const struct teds_error *copy = arena_copy(&tdl->arena, warning, sizeof(*warning));

	/* One more, so that the keycode's always has room. */
	if (!tdl->warnings)
		tdl->warnings = arena_array(&tdl->arena, MOST_WARNINGS + 1, sizeof(void *));
	if (!copy || !tdl->warnings || tdl->warning_count > MOST_WARNINGS)
		return NULL;
	tdl->warnings[tdl->warning_count++] = copy;
	return copy;
}

void parser_warn(struct parser *parser, const char *position, const char *format, ...)
{
	struct teds_error warning;
	va_list arguments;

	if (parser->status || !parser->file || parser->file->warning_count >= MOST_WARNINGS)
		return;
	va_start(arguments, format);
	error_vformat(&warning, TEDS_ERR_SYNTAX, format, arguments);
	va_end(arguments);
	locate(parser, position, &warning);
	if (!tdl_add_warning(parser->file, &warning))
		parser_fail_as(parser, TEDS_ERR_NO_MEMORY, position, "out of memory");
}

void parser_advance(struct parser *parser)
{
	if (parser->status)
		return;
	parser->previous_end = parser->token.end;
	parser->token = tdl_next_token(parser->token.end);
	if (parser->token.kind == TOKEN_BAD)
		parser_fail(parser, parser->token.start, "%s", parser->token.text);
}

bool parser_at_word(const struct parser *parser, const char *word)
{
	return parser->token.kind == TOKEN_WORD &&
	       text_is(parser->token.text, parser->token.length, word);
}

bool parser_at_symbol(const struct parser *parser, char symbol)
{
	return parser->token.kind == TOKEN_SYMBOL && *parser->token.text == symbol;
}

bool parser_accept_word(struct parser *parser, const char *word)
{
	if (!parser_at_word(parser, word))
		return false;
	parser_advance(parser);
	return true;
}

bool parser_accept_symbol(struct parser *parser, char symbol)
{
	if (!parser_at_symbol(parser, symbol))
		return false;
	parser_advance(parser);
	return true;
}

void parser_expect_symbol(struct parser *parser, char symbol)
{
	const char quoted[] = { '"', symbol, '"', '\0' };

	if (!parser_accept_symbol(parser, symbol))
		parser_expected(parser, quoted);
}

static void *checked(struct parser *parser, void *memory)
{
	if (!memory)
		parser_fail_as(parser, TEDS_ERR_NO_MEMORY, parser->text, "out of memory");
	return memory;
}

void *parser_alloc(struct parser *parser, size_t size)
{
	return checked(parser, arena_alloc(parser->arena, size));
}

void *parser_keep(struct parser *parser, struct buffer *items)
{
	void *kept = items->failed ? NULL : arena_copy(parser->arena, items->data, items->size);

	buffer_release(items);
	return checked(parser, kept);
}

const char *parser_copy(struct parser *parser, const char *text, size_t length)
{
	const char *copy = length ? checked(parser, arena_copy(parser->arena, text, length)) : NULL;

	return copy ? copy : "";
}

const char *parser_take(struct parser *parser, enum token_kind kind, const char *what)
{
	const char *text;

	if (parser->token.kind != kind) {
		parser_expected(parser, what);
		return "";
	}
	text = parser_copy(parser, parser->token.text, parser->token.length);
	parser_advance(parser);
	return text;
}

const char *parser_optional_string(struct parser *parser)
{
	return parser->token.kind == TOKEN_STRING ? parser_take(parser, TOKEN_STRING, "") : "";
}

uint64_t parser_integer(struct parser *parser, const char *what, uint64_t min, uint64_t max)
{
	struct token token = parser->token;

	if (token.kind != TOKEN_NUMBER)
		parser_expected(parser, what);
	else if (!token.is_integer || token.integer < min || token.integer > max)
		parser_fail(parser, token.start,
			    "%s must be a whole number from %" PRIu64 " to %" PRIu64, what, min,
			    max);
	parser_advance(parser);
	return parser->status ? min : token.integer;
}

double parser_number(struct parser *parser, const char *what)
{
	double number = parser->token.number;

	if (parser->token.kind != TOKEN_NUMBER)
		parser_expected(parser, what);
	parser_advance(parser);
	return number;
}

/* The standard lets the level be left out, but gives no default: take the strictest. */
enum teds_access parser_access(struct parser *parser)
{
	if (parser_accept_word(parser, "USR"))
		return TEDS_ACCESS_USR;
	if (parser_accept_word(parser, "CAL"))
		return TEDS_ACCESS_CAL;
	if (!parser_accept_word(parser, "ID") && !parser_at_symbol(parser, ','))
		parser_expected(parser, "an access level (ID, CAL or USR)");
	return TEDS_ACCESS_ID;
}
