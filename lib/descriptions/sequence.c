// SPDX-License-Identifier: MIT
/* Parsing and checking the command notation of E.1.1. */
#include "descriptions/sequence.h"

#include <stdlib.h>
#include <string.h>

#include "../../kernel/w1_mmi_uapi.h"
#include "base/error.h"
#include "base/text.h"

#define WORD_SIZE 32

/* What may stand between braces: a name, and a number up to @max unless @base is 0. */
static const struct {
	char name[13];
	uint8_t kind;
	uint8_t base;
	uint16_t max;
} commands[] = {
	{ "M", TOKEN_SELECT, 0, 0 },
	{ "P", TOKEN_POWER, 0, 0 },
	{ "N", TOKEN_NORMAL, 0, 0 },
	{ "U", TOKEN_PULSE, 0, 0 },
	{ "R", TOKEN_REST, 0, 0 },
	{ "T", TOKEN_TOGGLE, 0, 0 },
	{ "00", TOKEN_EXPECT, 0, 0x00 },
	{ "FF", TOKEN_EXPECT, 0, 0xff },
	{ "A", TOKEN_ADDRESS, 10, 3 },
	{ "D", TOKEN_DATA_OUT, 10, SEQUENCE_MAX_DATA - 1 },
	{ "L,", TOKEN_DELAY, 10, W1_MMI_RAW_MAX_WAIT_MS },
	{ "CRC8,start,", TOKEN_CRC8_START, 16, UINT8_MAX },
	{ "CRC8,check,", TOKEN_CRC8_CHECK, 16, UINT8_MAX },
	{ "CRC16,start,", TOKEN_CRC16_START, 16, UINT16_MAX },
	{ "CRC16,check,", TOKEN_CRC16_CHECK, 16, UINT16_MAX },
};

void tokens_add(struct buffer *tokens, enum token_kind kind, unsigned int value)
{
	const struct token token = { (uint16_t)kind, (uint16_t)value };

	buffer_append(tokens, &token, sizeof(token));
}

static bool add_command(struct buffer *tokens, const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		unsigned long value = commands[i].max;
		const char *rest;
		char *end;

		if (!text_starts_with(word, commands[i].name))
			continue;
		rest = word + strlen(commands[i].name);
		if (commands[i].base) {
			if (hex_digit(*rest) < 0)
				return false;
			value = strtoul(rest, &end, commands[i].base);
			rest = end;
		}
		/* Letter case matters in just this one command. */
		tokens_add(tokens, *word == 'd' ? TOKEN_DATA_IN : commands[i].kind,
			   (unsigned int)value);
		return !*rest && value <= commands[i].max;
	}
	return false;
}

/* Returns the length of the token at @text, or 0 if there is none. */
static size_t add_token(struct buffer *tokens, const char *text)
{
	char word[WORD_SIZE];
	size_t length = 0, i;

	if (*text != '{') {
		if (hex_digit(text[0]) < 0 || hex_digit(text[1]) < 0 || hex_digit(text[2]) >= 0)
			return 0;
		tokens_add(tokens, TOKEN_BYTE,
			   (unsigned int)(hex_digit(text[0]) * 16 + hex_digit(text[1])));
		return 2;
	}
	for (i = 1; text[i] != '}'; i++) {
		if (!text[i] || length == sizeof(word) - 1)
			return 0;
		if (!is_space(text[i]))
			word[length++] = text[i];
	}
	word[length] = '\0';
	return add_command(tokens, word) ? i + 1 : 0;
}

enum teds_status tokens_parse(struct buffer *tokens, const char *text, struct teds_error *error)
{
	while (*(text = text_skip_space(text))) {
		size_t length = add_token(tokens, text);

		if (!length)
			return error_set(
				error, TEDS_ERR_SYNTAX,
				"'%.*s' is neither a hex byte nor a command with a number in range",
				(int)MIN_OF(strcspn(text, " \t\n"), WORD_SIZE), text);
		if (tokens->size > SEQUENCE_MAX_TOKENS * sizeof(struct token))
			return error_set(error, TEDS_ERR_LIMIT, "more than %d commands",
					 SEQUENCE_MAX_TOKENS);
		text += length;
	}
	return buffer_status(tokens, error);
}

size_t sequence_span(const struct sequence *sequence, enum token_kind kind)
{
	size_t span = 0;

	for (size_t i = 0; i < sequence->count; i++) {
		if (sequence->tokens[i].kind == kind)
			span = MAX_OF(span, sequence->tokens[i].value + (size_t)1);
	}
	return span;
}

static bool has_gap(const struct sequence *sequence, enum token_kind kind)
{
	bool seen[SEQUENCE_MAX_DATA] = { false };

	for (size_t i = 0; i < sequence->count; i++) {
		if (sequence->tokens[i].kind == kind)
			seen[sequence->tokens[i].value] = true;
	}
	return memchr(seen, false, sequence_span(sequence, kind) * sizeof(*seen));
}

/* What is known of a sequence up to some token. */
struct progress {
	bool selected;
	bool primed;
	bool has_rest;
	unsigned int awaited_check;
	unsigned int wait_ms;
};

static const char *token_flaw(struct progress *progress, struct token token)
{
	switch (token.kind) {
	case TOKEN_CRC8_START:
	case TOKEN_CRC16_START:
		if (progress->awaited_check)
			return "a CRC starts inside another";
		progress->awaited_check =
			token.kind == TOKEN_CRC8_START ? TOKEN_CRC8_CHECK : TOKEN_CRC16_CHECK;
		return NULL;
	case TOKEN_CRC8_CHECK:
	case TOKEN_CRC16_CHECK:
		if (progress->awaited_check != token.kind)
			return "a CRC is checked but not started";
		progress->awaited_check = 0;
		return NULL;
	case TOKEN_SELECT:
		progress->selected = true;
		break;
	case TOKEN_DELAY:
		progress->wait_ms += token.value;
		break;
	case TOKEN_REST:
		if (progress->has_rest)
			return "{R} comes twice";
		progress->has_rest = true;
		break;
	default:
		break;
	}
	if (progress->primed && token.kind != TOKEN_BYTE && token.kind != TOKEN_ADDRESS &&
	    token.kind != TOKEN_DATA_OUT && token.kind != TOKEN_STATUS_OUT)
		return "{P} must be followed by a byte to send";
	progress->primed = token.kind == TOKEN_POWER;
	return progress->selected ? NULL : "it must start with {M}";
}

static const char *sequence_flaw(const struct sequence *sequence)
{
	struct progress progress = { 0 };

	for (size_t i = 0; i < sequence->count; i++) {
		const char *flaw = token_flaw(&progress, sequence->tokens[i]);

		if (flaw)
			return flaw;
	}
	if (!progress.selected || progress.primed || progress.awaited_check)
		return "it is empty, or ends after {P} or inside a CRC";
	if (progress.wait_ms > W1_MMI_RAW_MAX_WAIT_MS)
		return "its delays add up to more than 5000 ms";
	if (has_gap(sequence, TOKEN_ADDRESS) || has_gap(sequence, TOKEN_DATA_OUT) ||
	    has_gap(sequence, TOKEN_DATA_IN))
		return "it skips a byte of the address or the data";
	return NULL;
}

enum teds_status sequence_check(const struct sequence *sequence, struct teds_error *error)
{
	const char *flaw = sequence_flaw(sequence);

	return flaw ? error_set(error, TEDS_ERR_SYNTAX, "%s", flaw) : TEDS_OK;
}

enum teds_status sequence_refuse_pulse(const struct sequence *sequence, struct teds_error *error)
{
	if (!sequence_span(sequence, TOKEN_PULSE))
		return TEDS_OK;
	return error_set(
		error, TEDS_ERR_UNSUPPORTED,
		"this needs a 12 V programming pulse, which would harm other chips on the line; nothing was changed; use an EPROM programmer");
}
