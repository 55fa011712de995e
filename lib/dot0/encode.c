// SPDX-License-Identifier: MIT
/* From a draft to the tuples of an IEEE 1451.0 TEDS, in the draft's order. */
#include "base/error.h"
#include "dot0/encoder.h"

size_t tuple_open(struct tuple_encoder *encoder, unsigned int type)
{
	buffer_put_byte(&encoder->block->output, (uint8_t)type);
	buffer_extend(&encoder->block->output, encoder->width);
	return encoder->block->output.size;
}

void tuple_close(struct tuple_encoder *encoder, size_t start)
{
	struct buffer *output = &encoder->block->output;
	uint64_t size = output->size - start;

	encoder->too_narrow |= size >> (8 * encoder->width) != 0;
	if (!output->failed)
		write_big_endian(output->data + start - encoder->width, size, encoder->width);
}

static enum teds_status put_contents(struct tuple_encoder *encoder,
				     const struct block_field *definition,
				     const struct teds_field *draft)
{
	struct block_encoder *block = encoder->block;

	if (definition->row.type == BLOCK_UNITS)
		return dot0_put_units(encoder, definition, draft);
	if (definition->row.type != BLOCK_GROUP)
		return block_encode_field(block, definition, draft);
	if (draft->info->kind != TEDS_FIELD_GROUP)
		return block_blame(block, draft,
				   error_set(block->error, TEDS_ERR_INVALID,
					     "it takes \"fields\", and no \"value\""));
	return dot0_put_tuples(encoder, definition, draft->children.first, NULL);
}

/* A field that is not specified is left out, unless it was stored that way. */
static bool is_left_out(const struct teds_field *draft)
{
	return draft->info->kind == TEDS_FIELD_PROPERTY && draft->value.type == TEDS_VALUE_NONE &&
	       !draft->bits.data && !draft->has_code && !draft->children.first;
}

enum teds_status dot0_put_tuple(struct tuple_encoder *encoder, const struct block_field *parent,
				const struct teds_field *draft)
{
	struct block_encoder *block = encoder->block;
	const char *tag = teds_field_tag(draft);
	const struct block_field *definition = block_schema_by_tag(block->schema, parent, tag);
	enum teds_status status;
	size_t start;
	uint8_t type;

	if (definition && definition->row.id == DOT0_DATA)
		return block_encode_field(block, definition, draft);
	if (definition && definition->row.id == DOT0_HEADER)
		return error_set(block->error, TEDS_ERR_INVALID, "%s is given twice", tag);
	if (!definition && !block_names_tuple(tag, &type))
		return block_blame(block, draft->parent,
				   block_unknown_tag(block->schema, tag, block->error));
	if (!definition)
		definition = block_unknown_tuple(&block->scratch, type);
	if (!definition)
		return error_no_memory(block->error);
	if (is_left_out(draft))
		return TEDS_OK;
	start = tuple_open(encoder, definition->row.id);
	status = put_contents(encoder, definition, draft);
	tuple_close(encoder, start);
	return status;
}

enum teds_status dot0_put_tuples(struct tuple_encoder *encoder, const struct block_field *parent,
				 const struct teds_field *first, const struct teds_field *skipped)
{
	enum teds_status status = TEDS_OK;

	for (const struct teds_field *draft = first; draft && !status; draft = draft->next) {
		if (draft != skipped)
			status = dot0_put_tuple(encoder, parent, draft);
	}
	return status;
}

/* The fields of a new document. */
static void put_defaults(struct tuple_encoder *encoder, const struct block_field *parent)
{
	struct block_encoder *block = encoder->block;
	const struct block_field *member = NULL;

	while ((member = block_schema_next(block->schema, parent, member))) {
		size_t start;

		if (!(member->row.flags & (BLOCK_NEEDED | BLOCK_FRESH)))
			continue;
		start = tuple_open(encoder, member->row.id);
		if (member->row.type == BLOCK_GROUP)
			put_defaults(encoder, member);
		else if (member->row.type == BLOCK_UNITS)
			dot0_put_unit_part(encoder, 0, UNITS_DIGITAL);
		else
			block_value_default(member, &block->dialect, &block->output);
		tuple_close(encoder, start);
	}
}

static enum teds_status put_header(struct block_encoder *encoder,
				   const struct block_field *definition,
				   const struct teds_field *first)
{
	bool is_2024 = block_draft_find(
		first, block_schema_by_id(encoder->schema, definition, DOT0_SUB_MEMBER));
	const uint8_t defaults[] = { [DOT0_CLASS] = dot0_class_of(encoder->schema->kind),
				     [DOT0_VERSION] = is_2024 ? 2 : 1,
				     [DOT0_WIDTH] = 1 };
	enum teds_status status = block_check_draft(encoder, definition, first);
	const struct block_field *part = NULL;

	encoder->dialect = (struct block_dialect){ .tuples = true, .edition_2024 = is_2024 };
	buffer_put_byte(&encoder->output, DOT0_HEADER);
	buffer_put_byte(&encoder->output, is_2024 ? DOT0_HEADER_SIZE_2024 : DOT0_HEADER_SIZE);
	while (!status && (part = block_schema_next(encoder->schema, definition, part))) {
		const struct teds_field *given = block_draft_find(first, part);
		struct teds_field draft;

		if (!given && part->row.id == DOT0_CLASS && !defaults[DOT0_CLASS])
			return error_set(
				encoder->error, TEDS_ERR_INVALID,
				"the document needs its \"kind\", or a Class in its TEDSID");
		if (!given && part->row.id != DOT0_SUB_MEMBER)
			buffer_put_byte(&encoder->output, defaults[part->row.id]);
		if (!given)
			continue;
		/* Raw bytes could have another length, which the header has no room for. */
		draft = *given;
		draft.bits.data = NULL;
		status = block_encode_field(encoder, part, &draft);
	}
	return status ? status : buffer_status(&encoder->output, encoder->error);
}

enum teds_status dot0_encode(struct block_encoder *encoder, const struct teds_field *first)
{
	const struct block_field *definition =
		block_schema_by_id(encoder->schema, NULL, DOT0_HEADER);
	const struct teds_field *draft = block_draft_find(first, definition);
	enum teds_status status =
		put_header(encoder, definition, draft ? draft->children.first : NULL);
	struct buffer *output = &encoder->output;
	struct tuple_encoder tuples = { .block = encoder };
	struct dot0_header header;

	if (status || !dot0_read_header((struct byte_span){ output->data, output->size }, &header))
		return status;
	if (header.width < 1 || header.width > DOT0_WIDEST)
		return error_set(encoder->error, TEDS_ERR_RANGE, "TupleLength must be 1 to %d",
				 DOT0_WIDEST);
	encoder->schema = block_schema_new(&encoder->scratch, &dot0_standard, header.kind);
	if (!encoder->schema)
		return error_no_memory(encoder->error);
	/* The lengths get wider until every value fits. */
	for (tuples.width = header.width;; tuples.width++) {
		tuples.too_narrow = false;
		buffer_truncate(output, header.size - 1);
		buffer_put_byte(output, (uint8_t)tuples.width);
		if (!first && encoder->mode == DRAFT_RESHAPE)
			put_defaults(&tuples, NULL);
		status = dot0_put_tuples(&tuples, NULL, first, draft);
		if (status || !tuples.too_narrow || tuples.width == DOT0_WIDEST)
			return status;
	}
}
