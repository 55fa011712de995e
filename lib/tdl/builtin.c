// SPDX-License-Identifier: MIT
/* The built-in templates, which lib/templates/embed.awk has joined into one text and packed. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "tdl/registry.h"

/*
 * A byte below COPY_MARK is followed by that many bytes of text, plus one. Any other is a count,
 * and two bytes then say how far back the text to repeat starts. After the largest count, one
 * more byte adds to it.
 */
#define COPY_MARK 128
#define SHORTEST_COPY 4

struct builtin {
	uint16_t manufacturer_id;
	uint16_t id;
	uint32_t start;
	uint32_t length;
};

/* Defines packed_text, builtins and builtin_enumerations. */
#include "templates.inc"

size_t builtin_count(void)
{
	return ARRAY_SIZE(builtins);
}

uint32_t builtin_manufacturer_id(size_t index)
{
	return builtins[index].manufacturer_id;
}

uint32_t builtin_id(size_t index)
{
	return builtins[index].id;
}

/* Goes on from where the context's last call stopped, until it has at least @length bytes. */
static bool unpack(struct teds_context *context, size_t length)
{
	struct buffer *text = &context->builtin_text;

	while (text->size < length) {
		const uint8_t *packed = packed_text + context->builtin_text_used;
		bool is_copy = *packed >= COPY_MARK, is_long = *packed == UINT8_MAX;
		size_t count = is_copy ? *packed - (size_t)COPY_MARK + SHORTEST_COPY : *packed + 1U;
		uint8_t *to = buffer_extend(text, count += is_long ? packed[3] : 0);
		const uint8_t *from;

		if (!to) {
			buffer_release(text);
			context->builtin_text_used = 0;
			return false;
		}
		from = is_copy ? to - (packed[1] | packed[2] << 8) : packed + 1;
		context->builtin_text_used += is_copy ? 3U + is_long : 1 + count;
		/* Byte by byte, since a copy may overlap what it makes. */
		while (count--)
			*to++ = *from++;
	}
	return true;
}

enum teds_status builtin_parse(struct teds_context *context, size_t index, struct teds_error *error)
{
	const struct builtin *builtin = &builtins[index];
	enum teds_status status;
	uint64_t keycode;
	char *text;

	if (!unpack(context, (size_t)builtin->start + builtin->length))
		return error_no_memory(error);
	text = strndup(buffer_text(&context->builtin_text) + builtin->start, builtin->length);
	status = text ? tdl_parse_text(NULL, text, &context->builtins[index], &keycode, error) :
			error_no_memory(error);
	free(text);
	return status;
}
