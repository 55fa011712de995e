/* SPDX-License-Identifier: MIT */
/* The tokens of TDL. Line ends count as spaces: no command can be mistaken for part of another. */
#pragma once

#include <teds/base.h>

enum token_kind {
	TOKEN_END,
	TOKEN_WORD,
	TOKEN_TAG, /* %name */
	TOKEN_STRING,
	TOKEN_NUMBER,
	TOKEN_SYMBOL, /* one of , = [ ] ( ) */
	TOKEN_ABSTRACT, /* the whole command */
	TOKEN_BAD,
};

struct token {
	enum token_kind kind;
	const char *start;
	const char *end;
	const char *text; /* without quotes or %; for TOKEN_BAD, what is wrong */
	size_t length;
	double number;
	uint64_t integer;
	bool is_integer; /* and not negative */
};

/* The first token at or after @cursor. */
struct token tdl_next_token(const char *cursor);
