// SPDX-License-Identifier: MIT
/* A UNITS container shows both a name and its parts. Whichever of them was edited rules. */
#include <string.h>

#include "base/error.h"
#include "dot0/encoder.h"

void dot0_put_unit_part(struct tuple_encoder *encoder, unsigned int index, uint8_t code)
{
	size_t start = tuple_open(encoder, DOT0_UNIT_TYPE + index);

	buffer_put_byte(&encoder->block->output, code);
	tuple_close(encoder, start);
}

/* Which of the UNITS_SIZE bytes @part is; UNITS_SIZE or more for any other tuple. */
static unsigned int index_of(const struct tuple_encoder *encoder,
			     const struct block_field *definition, const struct teds_field *part)
{
	const struct block_field *member =
		block_schema_by_tag(encoder->block->schema, definition, teds_field_tag(part));

	return member ? member->row.id - (unsigned int)DOT0_UNIT_TYPE : UNITS_SIZE;
}

/* Exponents of 0 are left out, unless the draft spells them. */
static enum teds_status put_by_name(struct tuple_encoder *encoder,
				    const struct block_field *definition,
				    const struct teds_field *draft)
{
	struct block_encoder *block = encoder->block;
	const struct teds_field *first = draft->children.first;
	uint8_t units[UNITS_SIZE];
	unsigned int spelt = 1;
	enum teds_status status;

	if (block->dialect.edition_2024)
		return block_encode_field(block, definition, draft);
	status = block_blame(
		block, draft,
		units_parse(draft->value.text ? draft->value.text : "1", units, block->error));
	for (const struct teds_field *part = first; part; part = part->next)
		spelt |= 1U << index_of(encoder, definition, part);
	for (unsigned int i = 0; i < UNITS_SIZE; i++) {
		if (spelt >> i & 1 || units[i] != UNITS_EXPONENT_ZERO)
			dot0_put_unit_part(encoder, i, units[i]);
	}
	for (const struct teds_field *part = first; part && !status; part = part->next) {
		if (index_of(encoder, definition, part) >= UNITS_SIZE)
			status = dot0_put_tuple(encoder, definition, part);
	}
	return status;
}

static bool is_called(const uint8_t units[UNITS_SIZE], const char *name)
{
	struct buffer text = { 0 };
	uint8_t named[UNITS_SIZE];
	bool same;

	units_format(&text, units);
	same = strcmp(buffer_text(&text), name) == 0 ||
	       (!units_parse(name, named, NULL) && memcmp(named, units, UNITS_SIZE) == 0);
	buffer_release(&text);
	return same;
}

/* After the parts have been written from @start on. */
static enum teds_status reconcile(struct tuple_encoder *encoder,
				  const struct block_field *definition,
				  const struct teds_field *draft, size_t start)
{
	struct buffer *output = &encoder->block->output;
	uint8_t original[UNITS_SIZE];
	uint8_t written[UNITS_SIZE];

	dot0_gather_units((struct byte_span){ output->data + start, output->size - start },
			  encoder->width, written);
	units_clear(original, UNITS_PRODUCT);
	for (const struct teds_field *part = draft->children.first; part; part = part->next) {
		unsigned int index = index_of(encoder, definition, part);

		if (index < UNITS_SIZE && part->has_code)
			original[index] = (uint8_t)part->code;
	}
	if (is_called(written, draft->value.text) || is_called(original, draft->value.text))
		return TEDS_OK;
	if (memcmp(written, original, UNITS_SIZE) != 0)
		return block_blame(
			encoder->block, draft,
			error_set(encoder->block->error, TEDS_ERR_INVALID,
				  "its \"value\" and its \"fields\" disagree: remove one of them"));
	buffer_truncate(output, start);
	return put_by_name(encoder, definition, draft);
}

enum teds_status dot0_put_units(struct tuple_encoder *encoder, const struct block_field *definition,
				const struct teds_field *draft)
{
	struct block_encoder *block = encoder->block;
	bool is_plain = draft->info->kind == TEDS_FIELD_PROPERTY && draft->bits.data;
	size_t start = block->output.size;
	enum teds_status status;

	if (is_plain && draft->children.first)
		return error_set(block->error, TEDS_ERR_INVALID,
				 "%s is stored without tuples: set it as a whole, as in %s=m/s^2",
				 definition->info.tag, definition->info.tag);
	if (is_plain)
		return block_encode_field(block, definition, draft);
	if (draft->edited || (!draft->children.first && draft->value.type != TEDS_VALUE_NONE &&
			      block->mode == DRAFT_COMPLETE))
		return put_by_name(encoder, definition, draft);
	status = dot0_put_tuples(encoder, definition, draft->children.first, NULL);
	if (status || block->mode == DRAFT_RESHAPE || !draft->value.text || block->output.failed ||
	    encoder->too_narrow)
		return status;
	return reconcile(encoder, definition, draft, start);
}
