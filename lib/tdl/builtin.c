// SPDX-License-Identifier: MIT
/* The IEEE templates, which lib/templates/embed.awk has joined into one text and packed. */
#include "core/error.h"
#include "tdl/registry.h"

/*
 * A byte below COPY_MARK is followed by that many bytes of text, plus one. Any other is a count,
 * and two bytes then say how far back the text to repeat starts. After the largest count, one
 * more byte adds to it.
 */
#define COPY_MARK 128
#define SHORTEST_COPY 4
#define LONGEST_STEP (2 * UINT8_MAX - COPY_MARK + SHORTEST_COPY)

struct builtin {
	uint32_t id;
	uint32_t start;
	uint32_t length;
};

/* Defines packed_text and builtins. */
#include "templates.inc"

size_t builtin_count(void)
{
	return ARRAY_SIZE(builtins);
}

uint32_t builtin_id(size_t index)
{
	return builtins[index].id;
}

/* Writes at least @length bytes, and less than LONGEST_STEP more. */
static void unpack(uint8_t *text, size_t length)
{
	const uint8_t *packed = packed_text;

	for (const uint8_t *end = text + length; text < end;) {
		bool is_copy = *packed >= COPY_MARK;
		size_t count =
			is_copy ? *packed - (size_t)COPY_MARK + SHORTEST_COPY : *packed + (size_t)1;
		const uint8_t *from = is_copy ? text - (packed[1] | packed[2] << 8) : packed + 1;

		if (*packed == UINT8_MAX) {
			count += packed[3];
			packed++;
		}
		packed += is_copy ? 3 : 1 + count;
		/* Byte by byte, since a copy may overlap what it makes. */
		while (count--)
			*text++ = *from++;
	}
}

enum teds_status builtin_parse(size_t index, struct teds_tdl **tdl, struct teds_error *error)
{
	const struct builtin *builtin = &builtins[index];
	size_t end = (size_t)builtin->start + builtin->length;
	struct buffer text = { 0 };
	enum teds_status status;
	uint64_t keycode;

	if (!buffer_extend(&text, end + LONGEST_STEP))
		return error_no_memory(error);
	unpack(text.data, end);
	buffer_truncate(&text, end);
	status = tdl_parse_text(NULL, buffer_text(&text) + builtin->start, tdl, &keycode, error);
	buffer_release(&text);
	return status;
}
