// SPDX-License-Identifier: MIT
/* Encoding one field of a draft: its value rules, and its bytes stay where they agree. */
#include <string.h>

#include "digital/digital.h"
#include "base/error.h"
#include "document/value.h"

enum teds_status block_blame(struct block_encoder *encoder, const struct teds_field *draft,
			     enum teds_status status)
{
	char path[160];

	if (status && draft)
		error_prefix(encoder->error, "%s", teds_field_path(draft, path, sizeof(path)));
	return status;
}

const struct teds_field *block_draft_find(const struct teds_field *first,
					  const struct block_field *definition)
{
	while (first && !block_tag_is(teds_field_tag(first), definition->info.tag))
		first = first->next;
	return first;
}

enum teds_status block_check_draft(struct block_encoder *encoder, const struct block_field *parent,
				   const struct teds_field *first)
{
	for (const struct teds_field *draft = first; draft; draft = draft->next) {
		const char *tag = teds_field_tag(draft);
		const struct block_field *member =
			block_schema_by_tag(encoder->schema, parent, tag);

		if (!member)
			return block_unknown_tag(encoder->schema, tag, encoder->error);
		if (!(member->row.flags & BLOCK_REPEATS) &&
		    block_draft_find(first, member) != draft)
			return error_set(encoder->error, TEDS_ERR_INVALID, "%s is given twice",
					 member->info.tag);
	}
	return TEDS_OK;
}

/* What the list from @first on gives as the units with this @mark, or NULL. */
static const char *stated_unit(struct block_encoder *encoder, const struct teds_field *first,
			       enum block_unit mark)
{
	struct stated_unit *last = &encoder->units[mark == BLOCK_IN_SERIES_UNITS];
	const struct block_field *definition = encoder->schema->fields;
	const struct teds_field *units;

	if (last->list == first)
		return last->symbol;
	while (definition->row.type != BLOCK_UNITS || definition->row.unit != mark)
		definition++;
	units = block_draft_find(first, definition);
	last->list = first;
	last->symbol = units && units->value.text ? units_symbol(units->value.text) : NULL;
	return last->symbol;
}

/* The bytes that @draft was decoded from, if it says; @storage may come to hold them. */
static bool find_raw(const struct block_field *definition, const struct teds_field *draft,
		     uint8_t storage[4], struct byte_span *raw)
{
	size_t size = block_type_size(definition->row.type);

	if (draft->bits.data) {
		raw->data = block_bytes(draft, &raw->size);
		return true;
	}
	if (!draft->has_code || !size || size > sizeof(uint32_t) || draft->code >> (8 * size))
		return false;
	write_big_endian(storage, draft->code, size);
	*raw = (struct byte_span){ storage, size };
	return true;
}

/* Whether @draft still has the @old value, even one that could not be encoded afresh. */
static bool is_unchanged(const struct block_field *definition, const struct teds_field *draft,
			 const struct value *old)
{
	uint64_t integer;
	double number;

	if (old->type == TEDS_VALUE_NONE)
		return draft_is_unspecified(draft);
	if (old->type == TEDS_VALUE_INTEGER)
		return !draft_integer(draft, &definition->info, UINT64_MAX, &integer, NULL) &&
		       integer == old->integer;
	if (old->type == TEDS_VALUE_REAL)
		return !draft_number(draft, &definition->info, &number, NULL) &&
		       number_agrees(number, old->real);
	return old->type != TEDS_VALUE_LIST && draft->value.text &&
	       strcmp(draft->value.text, old->text) == 0;
}

static enum teds_status encode_changed(struct block_encoder *encoder,
				       const struct block_field *definition,
				       const struct teds_field *draft, struct byte_span raw,
				       const struct value *old)
{
	struct buffer *output = &encoder->output;
	size_t start = output->size;
	struct value stored;
	enum teds_status status =
		block_value_encode(definition, &encoder->dialect, draft, output, encoder->error);

	/* Blanks that were typed at the end of a text are no part of its value, but are meant. */
	if (status || !old || !output->data || (draft->edited && old->type == TEDS_VALUE_TEXT))
		return status;
	status =
		block_value_decode(definition, &encoder->dialect,
				   (struct byte_span){ output->data + start, output->size - start },
				   &encoder->scratch, &stored);
	if (!status && value_equal(&stored, old)) {
		buffer_truncate(output, start);
		buffer_append(output, raw.data, raw.size);
	}
	return status == TEDS_ERR_NO_MEMORY ? error_no_memory(encoder->error) : TEDS_OK;
}

/* When the units of a channel are edited, its limits still name the old ones. */
static const char *unit_to_read_in(struct block_encoder *encoder, const struct teds_field *draft,
				   enum block_unit mark)
{
	const struct field_list *list =
		draft->parent ? &draft->parent->children : &draft->section->fields;
	const char *unit = stated_unit(encoder, list->first, mark);
	const char *own = teds_field_unit(draft);
	uint8_t stated[UNITS_SIZE];
	uint8_t named[UNITS_SIZE];

	if (!unit || (encoder->mode == DRAFT_RESHAPE && !draft->edited))
		return own;
	if (!*own || strcmp(own, unit) == 0 || units_parse(own, named, NULL) ||
	    (!units_parse(unit, stated, NULL) && memcmp(named, stated, UNITS_SIZE) == 0))
		return unit;
	if (draft->value.type != TEDS_VALUE_NONE)
		block_warn(encoder->result, draft, "the number is kept, but is no longer in %s",
			   own);
	return own;
}

enum teds_status block_encode_field(struct block_encoder *encoder,
				    const struct block_field *definition,
				    const struct teds_field *draft)
{
	struct block_field target = *definition;
	enum teds_status status = TEDS_ERR_NOT_FOUND;
	struct byte_span raw = { 0 };
	uint8_t storage[4];
	struct value old;

	if (!draft) {
		block_value_default(definition, &encoder->dialect, &encoder->output);
		return buffer_status(&encoder->output, encoder->error);
	}
	if (draft->info->kind != TEDS_FIELD_PROPERTY && definition->row.type != BLOCK_UNITS)
		return block_blame(encoder, draft,
				   error_set(encoder->error, TEDS_ERR_INVALID,
					     "it takes a \"value\", and no \"fields\""));
	if (definition->row.unit >= BLOCK_IN_PHYSICAL_UNITS && definition->row.type != BLOCK_UNITS)
		target.info.unit = unit_to_read_in(encoder, draft, definition->row.unit);
	if (draft->info->kind == TEDS_FIELD_PROPERTY && find_raw(definition, draft, storage, &raw))
		status = block_value_decode(definition, &encoder->dialect, raw, &encoder->scratch,
					    &old);
	if (status == TEDS_ERR_NO_MEMORY)
		return error_no_memory(encoder->error);
	if (status || !is_unchanged(&target, draft, &old))
		return block_blame(
			encoder, draft,
			encode_changed(encoder, &target, draft, raw, status ? NULL : &old));
	buffer_append(&encoder->output, raw.data, raw.size);
	return buffer_status(&encoder->output, encoder->error);
}
