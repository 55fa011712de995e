// SPDX-License-Identifier: MIT
/* From the bytes of an IEEE 1451.2 block of a known kind to its fields. */
#include "dot2/dot2.h"

/* The part of a block or a sub-block that is still to be read. */
struct cursor {
	struct block_decoder *decoder;
	size_t position;
	size_t end;
};

static enum teds_status decode_members(struct cursor *cursor, struct teds_field *parent);

/* @size is a double so that a product of counts can be given unchecked. */
static enum teds_status need(const struct cursor *cursor, const struct block_field *definition,
			     double size)
{
	size_t left = cursor->end - cursor->position;

	if (size <= (double)left)
		return TEDS_OK;
	return block_damage(cursor->decoder, cursor->position,
			    "%s overruns its block: it needs %.15g bytes, but %zu are left",
			    definition->info.tag, size, left);
}

static enum teds_status read_prefix(struct cursor *cursor, const struct block_field *definition,
				    size_t *size)
{
	size_t width = definition->row.prefix;
	enum teds_status status = need(cursor, definition, (double)width);

	if (status)
		return status;
	*size = (size_t)read_big_endian(cursor->decoder->data + cursor->position, width);
	cursor->position += width;
	return need(cursor, definition, (double)*size);
}

static enum teds_status check_used_up(const struct cursor *cursor)
{
	if (cursor->position == cursor->end)
		return TEDS_OK;
	return block_damage(cursor->decoder, cursor->position,
			    "%zu bytes are left over after the last field of a %s",
			    cursor->end - cursor->position,
			    cursor->decoder->document->first_section->title);
}

static enum teds_status decode_language(struct cursor *cursor, const struct block_field *definition)
{
	struct block_decoder *decoder = cursor->decoder;
	size_t start = cursor->position;
	struct teds_field *group;
	struct cursor inner;
	uint16_t computed;
	uint16_t stored;
	size_t size;
	enum teds_status status = read_prefix(cursor, definition, &size);

	if (status)
		return status;
	if (size < BLOCK_CHECKSUM_SIZE)
		return block_damage(decoder, start, "a %s has no room for its checksum",
				    definition->info.tag);
	inner = (struct cursor){ decoder, cursor->position,
				 cursor->position + size - BLOCK_CHECKSUM_SIZE };
	cursor->position += size;
	stored = (uint16_t)read_big_endian(decoder->data + inner.end, BLOCK_CHECKSUM_SIZE);
	computed = block_checksum(decoder->data + start, inner.end - start);
	if (stored != computed)
		return block_damage(decoder, inner.end,
				    "wrong checksum of a %s: stored 0x%04X, computed 0x%04X",
				    definition->info.tag, stored, computed);
	status = block_add(decoder, NULL, definition, inner.position, size, &group);
	if (!status)
		status = decode_members(&inner, group);
	return status ? status : check_used_up(&inner);
}

static enum teds_status decode_group(struct cursor *cursor, struct teds_field *parent,
				     const struct block_field *definition)
{
	struct teds_field *group;
	enum teds_status status =
		block_add(cursor->decoder, parent, definition, cursor->position, 0, &group);

	if (!status)
		status = decode_members(cursor, group);
	if (!status && definition->row.id == DOT2_STRING_SPECIFICATION)
		dot2_take_dialect(&cursor->decoder->dialect,
				  cursor->decoder->data + cursor->position);
	return status;
}

/* @count is the last that the block stated. */
static enum teds_status decode_field(struct cursor *cursor, struct teds_field *parent,
				     const struct block_field *definition, size_t count)
{
	struct block_decoder *decoder = cursor->decoder;
	const struct block_row *row = &definition->row;
	size_t size = block_type_size(row->type);
	enum teds_status status;
	double items = 1;

	if (row->type == BLOCK_GROUP)
		return row->prefix ? decode_language(cursor, definition) :
				     decode_group(cursor, parent, definition);
	if (row->prefix && !(row->flags & BLOCK_COMPUTED)) {
		status = read_prefix(cursor, definition, &size);
	} else {
		if (row->type == BLOCK_BYTES)
			size = cursor->end - cursor->position;
		else if (row->type == BLOCK_F32_LIST)
			items = dot2_table_length(decoder->data + decoder->start, row->id);
		else if (row->type == BLOCK_U8_LIST)
			items = (double)count;
		status = need(cursor, definition, items * (double)size);
	}
	if (status)
		return status;
	size *= (size_t)items;
	cursor->position += size;
	return block_add(decoder, parent, definition, cursor->position - size, size, NULL);
}

/* A count with a prefix opens the groupings, which end their block, and are absent at length 0. */
static enum teds_status decode_count(struct cursor *cursor, struct teds_field *parent,
				     const struct block_field *definition, size_t *count)
{
	enum teds_status status = TEDS_OK;
	size_t size = 1;

	*count = 0;
	if (definition->row.prefix)
		status = read_prefix(cursor, definition, &size);
	if (!status && definition->row.prefix && size != cursor->end - cursor->position)
		return block_damage(
			cursor->decoder, cursor->position - definition->row.prefix,
			"wrong length of the channel groupings: stored %zu, computed %zu", size,
			cursor->end - cursor->position);
	if (status || !size)
		return status;
	status = decode_field(cursor, parent, definition, 0);
	if (!status)
		*count = cursor->decoder->data[cursor->position - 1];
	return status;
}

static enum teds_status decode_members(struct cursor *cursor, struct teds_field *parent)
{
	const struct block_schema *schema = cursor->decoder->document->schema;
	const struct block_field *container = parent ? block_field_of(parent) : NULL;
	const struct block_field *member = NULL;
	enum teds_status status = TEDS_OK;
	size_t count = 0;

	while (!status && (member = block_schema_next(schema, container, member))) {
		size_t times = member->row.flags & BLOCK_REPEATS ? count : 1;

		if (member->row.flags & BLOCK_COMPUTED && member->row.type == BLOCK_U8) {
			status = decode_count(cursor, parent, member, &count);
			continue;
		}
		for (; times > 0 && !status; times--)
			status = decode_field(cursor, parent, member, count);
	}
	return status;
}

enum teds_status dot2_decode(struct block_decoder *decoder, enum teds_kind kind)
{
	static const char titles[][40] = {
		[TEDS_KIND_META] = "Meta-TEDS",
		[TEDS_KIND_CHANNEL] = "Channel TEDS",
		[TEDS_KIND_CALIBRATION] = "Calibration TEDS",
		[TEDS_KIND_META_IDENTIFICATION] = "Meta-Identification TEDS",
		[TEDS_KIND_CHANNEL_IDENTIFICATION] = "Channel Identification TEDS",
		[TEDS_KIND_CALIBRATION_IDENTIFICATION] = "Calibration Identification TEDS",
		[TEDS_KIND_END_USER] = "End-Users' Application-Specific TEDS",
		[TEDS_KIND_EXTENSION] = "Extension TEDS",
	};
	struct cursor cursor = { decoder, decoder->start, decoder->end };
	const uint8_t *contents = decoder->data + decoder->start;
	size_t length = decoder->end - decoder->start + BLOCK_CHECKSUM_SIZE;
	enum teds_status status;

	if (kind == TEDS_KIND_META && decoder->end - decoder->start >= 2 &&
	    (contents[0] != 2 || contents[1] != 1))
		return block_damage(
			decoder, decoder->start,
			"unknown version of the Meta-TEDS: working group %u, version %u, where IEEE 1451.2 has 2 and 1",
			contents[0], contents[1]);
	if (kind == TEDS_KIND_CHANNEL && length != DOT2_CHANNEL_LENGTH && !decoder->document->fault)
		return block_damage(decoder, 0,
				    "wrong length: stored %zu, but a Channel TEDS has %d", length,
				    DOT2_CHANNEL_LENGTH);
	status = block_begin(decoder, &dot2_standard, kind, titles[kind]);
	if (!status)
		status = decode_members(&cursor, NULL);
	return status ? status : check_used_up(&cursor);
}
