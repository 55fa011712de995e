// SPDX-License-Identifier: MIT
/* The default of the function register, and the properties that it puts in force (7.4.9.1.5). */
#include <string.h>

#include "document/path.h"
#include "base/text.h"

size_t pattern_read(const char **text, struct pattern *pattern)
{
	const char *next = *text + strspn(*text, " ");
	size_t width = strspn(next, "01xX");

	*pattern = (struct pattern){ 0 };
	for (size_t i = 0; i < MIN_OF(width, TEDS_MAX_REGISTER_BITS); i++) {
		pattern->known |= (uint64_t)is_digit(next[i]) << i;
		pattern->ones |= (uint64_t)(next[i] == '1') << i;
	}
	next += width;
	next += strspn(next, " ");
	*text = next + (*next == ',');
	return width;
}

char *pattern_format(struct pattern pattern, size_t width, char text[REGISTER_TEXT_SIZE])
{
	width = MIN_OF(width, TEDS_MAX_REGISTER_BITS);
	for (size_t i = 0; i < width; i++)
		text[i] = "x?01"[(pattern.known >> i & 1) * 2 + (pattern.ones >> i & 1)];
	text[width] = '\0';
	return text;
}

static const char *patterns_of(const struct teds_field *field)
{
	const char *sub = teds_field_sub(field), *text = teds_field_text(field);

	if (is_register_mask(sub))
		return sub;
	return *sub && text && is_register_mask(text) ? text : "";
}

static size_t register_width(const struct teds_document *document)
{
	const struct teds_field *field = NULL;
	size_t widest = 0;

	while ((field = teds_document_next_field(document, field))) {
		struct pattern pattern;

		for (const char *text = patterns_of(field); *text;) {
			size_t width = pattern_read(&text, &pattern);

			widest = MAX_OF(widest, width);
		}
	}
	return widest;
}

/* DefaultFR in binary reads as the register: the standard calls 1 "low", which is "01". */
static struct pattern default_from_number(const struct teds_field *field, size_t width)
{
	struct pattern pattern = { .known = bits_all_ones(width) };
	uint64_t number = teds_field_integer(field);

	if (teds_field_type(field) != TEDS_VALUE_INTEGER || number > pattern.known)
		return (struct pattern){ 0 };
	for (size_t i = 0; i < width; i++)
		pattern.ones |= (number >> (width - 1 - i) & 1) << i;
	return pattern;
}

static struct pattern register_default(const struct teds_document *document, size_t width)
{
	/* Bits are 0 unless the TEDS says otherwise, as the lost part of a damaged one might. */
	struct pattern bits = { .known = document->fault ? 0 : bits_all_ones(width) };
	const struct teds_field *field = NULL;
	bool numbered = false;

	while ((field = teds_document_next_field(document, field))) {
		const char *text = patterns_of(field);
		struct pattern given;

		if (text_same(teds_field_tag(field), "DefaultFR")) {
			given = default_from_number(field, width);
			/* The templates of one transducer share a register, and may disagree. */
			if (numbered)
				given = pattern_within(given,
						       bits.known & ~(bits.ones ^ given.ones));
			bits = given;
			numbered = true;
		} else if (!numbered && text_same(teds_field_sub(field), "Default")) {
			pattern_read(&text, &given);
			bits = pattern_assign(bits, given);
		}
	}
	return bits;
}

void register_assign(struct function_register *reg, struct pattern bits)
{
	reg->bits = bits;
	pattern_format(bits, reg->width, reg->text);
}

struct function_register *document_register(const struct teds_document *document)
{
	/* Worked out on first use, since few documents have one; no caller can tell. */
	struct function_register *reg = &document->first_section->document->function_register;

	if (reg->ready)
		return reg;
	reg->ready = true;
	reg->doubt = "the TEDS gives no usable default";
	reg->width = register_width(document);
	if (reg->width <= TEDS_MAX_REGISTER_BITS)
		reg->initial = register_default(document, reg->width);
	register_assign(reg, reg->initial);
	return reg;
}

const char *teds_document_register(const struct teds_document *document)
{
	return document->first_section ? document_register(document)->text : "";
}

enum teds_register_source teds_document_register_source(const struct teds_document *document)
{
	return document->function_register.source;
}

enum force {
	FORCE_NO,
	FORCE_UNKNOWN,
	FORCE_YES,
};

static enum force field_force(const struct teds_field *field)
{
	const struct function_register *reg;
	enum force force = FORCE_NO;

	if (!is_register_mask(teds_field_sub(field)))
		return FORCE_YES;
	reg = document_register(field->section->document);
	if (reg->width > TEDS_MAX_REGISTER_BITS)
		return FORCE_UNKNOWN;
	for (const char *text = teds_field_sub(field); *text;) {
		struct pattern mask;

		if (!pattern_read(&text, &mask) || pattern_conflicts(mask, reg->bits))
			continue;
		if (pattern_holds(mask, reg->bits))
			return FORCE_YES;
		force = FORCE_UNKNOWN;
	}
	return force;
}

bool teds_field_in_force(const struct teds_field *field)
{
	return field_force(field) == FORCE_YES;
}

bool field_force_is_unknown(const struct teds_field *field)
{
	return field_force(field) == FORCE_UNKNOWN;
}
