// SPDX-License-Identifier: MIT
/* Cutting TDL into tokens. */
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "tdl/lexer.h"

#define OPENING_QUOTE "\u201c"
#define CLOSING_QUOTE "\u201d"

static bool is_name_character(char c)
{
	return is_letter(c) || is_digit(c) || (c && strchr("^$_!@#&", c));
}

static const char *skip_name(const char *cursor)
{
	while (is_name_character(*cursor))
		cursor++;
	return cursor;
}

static const char *skip_space_and_comments(const char *cursor)
{
	for (cursor = text_skip_space(cursor); cursor[0] == '/' && cursor[1] == '/';)
		cursor = text_skip_space(cursor + strcspn(cursor, "\n"));
	return cursor;
}

static void finish(struct token *token, enum token_kind kind, const char *text, const char *end)
{
	token->kind = kind;
	token->text = text;
	token->length = (size_t)(end - text);
	token->end = end;
}

static void reject(struct token *token, const char *problem)
{
	token->kind = TOKEN_BAD;
	token->text = problem;
	token->end = token->start;
}

/* Word processors turn straight quotes into curly ones. */
static void read_string(struct token *token)
{
	bool curly = *token->start != '"' && *token->start != '\'';
	const char *closing = curly ? CLOSING_QUOTE : *token->start == '"' ? "\"" : "'";
	const char *text = token->start + strlen(closing);
	const char *end = text;

	while (*end && *end != '\n' && !text_starts_with(end, closing))
		end++;
	if (!*end || *end == '\n') {
		reject(token, "this string has no closing quote on its line");
		return;
	}
	finish(token, TOKEN_STRING, text, end);
	token->end += strlen(closing);
}

static const char *read_radix_digits(struct token *token, const char *cursor,
				     unsigned int digit_bits)
{
	for (int digit; (digit = hex_digit(*cursor)) >= 0 && !(digit >> digit_bits); cursor++) {
		if (token->integer >> (64 - digit_bits))
			break;
		token->integer = token->integer << digit_bits | (unsigned int)digit;
		token->is_integer = true;
	}
	token->number = (double)token->integer;
	return token->is_integer ? cursor : token->start;
}

static void read_number(struct token *token)
{
	const char *digits = token->start + (*token->start == '+');
	const char *end;

	if (text_starts_with(digits, "0x") || text_starts_with(digits, "0b")) {
		end = read_radix_digits(token, digits + 2, to_lower(digits[1]) == 'x' ? 4 : 1);
	} else {
		token->is_integer = text_read_unsigned(&digits, &token->integer) &&
				    *digits != '.' && to_lower(*digits) != 'e';
		end = digits;
		token->number = token->is_integer ? (double)token->integer :
						    text_to_double(token->start, &end);
	}
	if (end == token->start || is_name_character(*end) || *end == '.' ||
	    !isfinite(token->number))
		reject(token, "this is not a number that TDL can hold");
	else
		finish(token, TOKEN_NUMBER, token->start, end);
}

static void read_word(struct token *token)
{
	const char *text;

	finish(token, TOKEN_WORD, token->start, skip_name(token->start));
	if (!text_is(token->text, token->length, "Abstract"))
		return;
	text = token->end + strspn(token->end, " \t");
	finish(token, TOKEN_ABSTRACT, text, text + text_trimmed_length(text, strcspn(text, "\n")));
}

struct token tdl_next_token(const char *cursor)
{
	const char *start = skip_space_and_comments(cursor);
	struct token token = { .start = start };

	if (!*start)
		finish(&token, TOKEN_END, start, start);
	else if (strchr(",=[]()", *start))
		finish(&token, TOKEN_SYMBOL, start, start + 1);
	else if (*start == '"' || *start == '\'' || text_starts_with(start, OPENING_QUOTE))
		read_string(&token);
	else if (is_digit(*start) || strchr("+-.", *start))
		read_number(&token);
	else if (*start == '%' && is_name_character(start[1]))
		finish(&token, TOKEN_TAG, start + 1, skip_name(start + 1));
	else if (is_name_character(*start))
		read_word(&token);
	else
		reject(&token, "this character has no meaning in TDL outside a string");
	return token;
}
