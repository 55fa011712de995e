// SPDX-License-Identifier: MIT
/* From a draft to the bytes of an IEEE 1451.2 block. Every count and length is computed. */
#include "base/error.h"
#include "document/value.h"
#include "dot2/dot2.h"

#define QUIET_NAN 0x7fc00000U

static enum teds_status put_members(struct block_encoder *encoder, const struct block_field *parent,
				    const struct teds_field *first);

/* Fill in the @width bytes before @start with @size. */
static enum teds_status put_length(struct block_encoder *encoder,
				   const struct block_field *definition, size_t start, size_t width,
				   size_t size)
{
	if (encoder->output.failed)
		return error_no_memory(encoder->error);
	if (size >> (8 * width))
		return error_set(encoder->error, TEDS_ERR_RANGE,
				 "%s comes to %zu, but the block has room for %u",
				 definition->info.tag, size, (1U << (8 * width)) - 1);
	write_big_endian(encoder->output.data + start - width, size, width);
	return TEDS_OK;
}

static void fill_table(struct buffer *output, const struct block_field *definition, size_t items)
{
	unsigned int id = definition->row.id;

	for (; items > 0; items--) {
		if (definition->row.type == BLOCK_U8_LIST)
			buffer_put_byte(output, id != DOT2_INPUT_KEYS);
		else
			put_big_endian(output, id == DOT2_OFFSETS ? 0 : QUIET_NAN, sizeof(float));
	}
}

/*
 * Bring a list of a Calibration TEDS, written from @start on, to the length that the lists before
 * it ask for. A table whose shape has changed has lost its meaning, and is cleared.
 */
static enum teds_status fit_table(struct block_encoder *encoder,
				  const struct block_field *definition,
				  const struct teds_field *draft, size_t start)
{
	struct buffer *output = &encoder->output;
	size_t given = (output->size - start) / block_type_size(definition->row.type);
	double wanted;

	if (definition->row.id == DOT2_INPUT_CHANNELS) {
		fill_table(output, definition, !draft);
		return put_length(encoder, definition, start, 1, output->size - start);
	}
	wanted = dot2_table_length(output->data, definition->row.id);
	if (wanted == (double)given)
		return TEDS_OK;
	if (wanted >= TEDS_MAX_FIELDS)
		return error_set(encoder->error, TEDS_ERR_LIMIT,
				 "%s would have %g values, more than the limit of %d",
				 definition->info.tag, wanted, TEDS_MAX_FIELDS);
	if (draft && (encoder->mode == DRAFT_COMPLETE || draft->edited) &&
	    !draft_is_unspecified(draft))
		return error_set(
			encoder->error, TEDS_ERR_INVALID,
			"%s has %zu values, but needs %g: set the inputs, their degrees and their segments first",
			definition->info.tag, given, wanted);
	given = definition->row.type == BLOCK_U8_LIST ? MIN_OF(given, (size_t)wanted) : 0;
	buffer_truncate(output, start + given);
	fill_table(output, definition, (size_t)wanted - given);
	return buffer_status(output, encoder->error);
}

static enum teds_status put_group(struct block_encoder *encoder,
				  const struct block_field *definition,
				  const struct teds_field *draft)
{
	enum teds_status status;

	if (draft && draft->info->kind != TEDS_FIELD_GROUP)
		return error_set(encoder->error, TEDS_ERR_INVALID,
				 "%s takes \"fields\", and no \"value\"", definition->info.tag);
	status = put_members(encoder, definition, draft ? draft->children.first : NULL);
	if (!status && definition->row.id == DOT2_STRING_SPECIFICATION)
		dot2_take_dialect(&encoder->dialect, encoder->output.data + encoder->output.size);
	return status;
}

static enum teds_status put_field(struct block_encoder *encoder,
				  const struct block_field *definition,
				  const struct teds_field *draft)
{
	const struct block_row *row = &definition->row;
	bool has_checksum = row->type == BLOCK_GROUP && row->prefix;
	struct buffer *output = &encoder->output;
	size_t start = output->size + row->prefix;
	enum teds_status status;

	if (!draft && encoder->mode == DRAFT_COMPLETE)
		return error_set(encoder->error, TEDS_ERR_INVALID,
				 "%s is missing: give null for \"not applicable\"",
				 definition->info.tag);
	buffer_extend(output, row->prefix);
	status = row->type == BLOCK_GROUP ? put_group(encoder, definition, draft) :
					    block_encode_field(encoder, definition, draft);
	if (status)
		return status;
	if (block_type_is_list(row->type) && !row->prefix)
		return fit_table(encoder, definition, draft, start);
	/* Only IEEE 1451.0 gives a field the length that its raw bytes have. */
	if (row->type <= BLOCK_U32 && output->size - start != block_type_size(row->type))
		return error_set(encoder->error, TEDS_ERR_INVALID,
				 "the \"raw\" of %s has the wrong length: remove it",
				 definition->info.tag);
	if (row->prefix)
		status =
			put_length(encoder, definition, start, row->prefix,
				   output->size - start + (has_checksum ? BLOCK_CHECKSUM_SIZE : 0));
	if (!status && has_checksum)
		put_big_endian(output,
			       block_checksum(output->data + start - row->prefix,
					      output->size - start + row->prefix),
			       BLOCK_CHECKSUM_SIZE);
	return status;
}

static size_t count_drafts(const struct teds_field *first, const struct block_field *definition)
{
	size_t count = 0;

	for (; (first = block_draft_find(first, definition)); first = first->next)
		count++;
	return count;
}

/* The list may have named another language than the sub-block, and then still does. */
static bool keeps_language(const struct block_encoder *encoder, const struct teds_field *block,
			   const struct block_field *definition, uint8_t code)
{
	const struct block_field *specification =
		block_schema_next(encoder->schema, definition, NULL);
	const struct teds_field *draft =
		block ? block_draft_find(block->children.first, specification) : NULL;

	if (draft)
		draft = block_draft_find(
			draft->children.first,
			block_schema_by_id(encoder->schema, specification, DOT2_LANGUAGE));
	return draft && draft->has_code && draft->code == code;
}

static enum teds_status put_languages(struct block_encoder *encoder, const struct teds_field *first)
{
	const struct block_field *list =
		block_schema_by_id(encoder->schema, NULL, DOT2_LANGUAGE_CODES);
	const struct block_field *block = block_schema_next(encoder->schema, NULL, list);
	const struct teds_field *draft = block_draft_find(first, block);
	size_t count = first || encoder->mode == DRAFT_COMPLETE ? count_drafts(first, block) : 1;
	struct buffer *output = &encoder->output;
	enum teds_status status;
	bool has_list;

	buffer_put_byte(output, 0);
	status = put_length(encoder, block, 1, 1, count);
	if (!status)
		status = block_encode_field(encoder, list, block_draft_find(first, list));
	has_list = output->size == 1 + count;
	if (!has_list) {
		buffer_truncate(output, 1);
		buffer_extend(output, count);
	}
	for (size_t i = 0; i < count && !status; i++) {
		size_t code = output->size + block->row.prefix + DOT2_STRING_SPECIFICATION_SIZE - 1;

		status = put_field(encoder, block, draft);
		if (!status &&
		    !(has_list && keeps_language(encoder, draft, block, output->data[code])))
			output->data[1 + i] = output->data[code];
		draft = draft ? block_draft_find(draft->next, block) : NULL;
	}
	return status;
}

/* Their length, their number, and each of them. A stored number of 0 is kept. */
static enum teds_status put_groupings(struct block_encoder *encoder,
				      const struct block_field *number,
				      const struct block_field *item,
				      const struct teds_field *first)
{
	const struct teds_field *stated = block_draft_find(first, number);
	size_t start = encoder->output.size + number->row.prefix;
	size_t count = count_drafts(first, item);
	enum teds_status status;

	buffer_extend(&encoder->output, number->row.prefix);
	if (!count && !(stated && stated->has_code && !stated->code))
		return TEDS_OK;
	buffer_put_byte(&encoder->output, 0);
	status = put_length(encoder, number, start + 1, 1, count);
	for (const struct teds_field *draft = block_draft_find(first, item); draft && !status;
	     draft = block_draft_find(draft->next, item))
		status = put_field(encoder, item, draft);
	return status ? status :
			put_length(encoder, item, start, number->row.prefix,
				   encoder->output.size - start);
}

static enum teds_status put_members(struct block_encoder *encoder, const struct block_field *parent,
				    const struct teds_field *first)
{
	enum teds_status status = block_check_draft(encoder, parent, first);
	const struct block_field *member = NULL;

	if (!status && !parent && KIND_BIT(encoder->schema->kind) & DOT2_TEXT_KINDS)
		return put_languages(encoder, first);
	while (!status && (member = block_schema_next(encoder->schema, parent, member))) {
		if (!(member->row.flags & BLOCK_COMPUTED))
			status = put_field(encoder, member, block_draft_find(first, member));
		else if (member->row.prefix)
			return put_groupings(encoder, member,
					     block_schema_next(encoder->schema, parent, member),
					     first);
		else /* The number of inputs, which their list fills in. */
			buffer_put_byte(&encoder->output, 0);
	}
	return status;
}

enum teds_status dot2_encode(struct block_encoder *encoder, const struct teds_field *first)
{
	return put_members(encoder, NULL, first);
}
