/* SPDX-License-Identifier: MIT */
/* Command sequences in the notation of E.1.1. */
#pragma once

#include "base/buffer.h"

#define SEQUENCE_MAX_TOKENS 900
#define SEQUENCE_MAX_DATA 256
#define SEQUENCE_MAX_REST 2048

enum token_kind {
	TOKEN_SELECT, /* {M} */
	TOKEN_POWER, /* {P} */
	TOKEN_NORMAL, /* {N} */
	TOKEN_PULSE, /* {U} */
	TOKEN_REST, /* {R} */
	TOKEN_TOGGLE, /* {T} */
	TOKEN_ADDRESS, /* {Ax} */
	TOKEN_DATA_OUT, /* {Dx} */
	TOKEN_DATA_IN, /* {dx} */
	TOKEN_BYTE, /* XX; sending FF is how 1-Wire reads */
	TOKEN_EXPECT, /* {00}, {FF} */
	TOKEN_DELAY, /* {L,ms} */
	TOKEN_CRC8_START,
	TOKEN_CRC16_START,
	TOKEN_CRC8_CHECK,
	TOKEN_CRC16_CHECK,

	/* The operations of E.2.3 need these, for which the notation has no words. */
	TOKEN_EXPECT_ADDRESS,
	TOKEN_STATUS_IN,
	TOKEN_STATUS_OUT,
};

struct token {
	uint16_t kind;
	uint16_t value;
};

/* A zeroed sequence is one that the description does not have. */
struct sequence {
	const struct token *tokens;
	size_t count;
};

void tokens_add(struct buffer *tokens, enum token_kind kind, unsigned int value);
enum teds_status tokens_parse(struct buffer *tokens, const char *text, struct teds_error *error);

/* Whether the sequence is whole and can be run. One with a 12 V pulse passes. */
enum teds_status sequence_check(const struct sequence *sequence, struct teds_error *error);

/* One more than the highest value that a token of @kind has; 0 if there is no such token. */
size_t sequence_span(const struct sequence *sequence, enum token_kind kind);

/* Fails if the sequence has a 12 V pulse. */
enum teds_status sequence_refuse_pulse(const struct sequence *sequence, struct teds_error *error);
