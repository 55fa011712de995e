// SPDX-License-Identifier: MIT
#include "core/error.h"
#include "tdl/registry.h"

/* A template's text comes in pieces, so that a block which many use is stored once. */
struct builtin {
	uint8_t id;
	uint16_t first_piece;
	uint16_t piece_count;
};

/* Defines piece_texts, piece_order and builtins. */
#include "templates.inc"

size_t builtin_count(void)
{
	return ARRAY_SIZE(builtins);
}

uint32_t builtin_id(size_t index)
{
	return builtins[index].id;
}

enum teds_status builtin_parse(size_t index, struct teds_tdl **tdl, struct teds_error *error)
{
	const struct builtin *builtin = &builtins[index];
	struct buffer text = { 0 };
	enum teds_status status;
	uint64_t keycode;

	for (size_t i = 0; i < builtin->piece_count; i++)
		buffer_put_text(&text, piece_texts + piece_order[builtin->first_piece + i]);
	status = buffer_status(&text, error);
	if (!status)
		status = tdl_parse_text(NULL, buffer_text(&text), tdl, &keycode, error);
	buffer_release(&text);
	return status;
}
