// SPDX-License-Identifier: MIT
/* Looking fields up in the table of a standard. */
#include <string.h>

#include "digital/digital.h"
#include "base/error.h"
#include "base/text.h"

#define TUPLE_TAG "Type"

static const char *take_text(const char **texts)
{
	const char *text = *texts;

	*texts += strlen(text) + 1;
	return text;
}

static enum teds_access access_of(enum teds_kind kind)
{
	if (kind == TEDS_KIND_CALIBRATION || kind == TEDS_KIND_CALIBRATION_IDENTIFICATION)
		return TEDS_ACCESS_CAL;
	return kind == TEDS_KIND_NAME || kind == TEDS_KIND_END_USER ? TEDS_ACCESS_USR :
								      TEDS_ACCESS_ID;
}

struct block_schema *block_schema_new(struct arena *arena, const struct block_standard *standard,
				      enum teds_kind kind)
{
	static const char units[BLOCK_IN_SERIES_UNITS + 1][6] = {
		[BLOCK_IN_SECONDS] = "s",
		[BLOCK_IN_RADIANS] = "rad",
		[BLOCK_IN_BIT_RATE] = "bit/s",
	};
	const struct block_table *table = standard->table;
	const char *texts = table->texts;
	struct block_schema *schema =
		arena_alloc(arena, sizeof(*schema) + table->count * sizeof(schema->fields[0]));

	if (!schema)
		return NULL;
	schema->standard = standard;
	schema->kind = kind;
	for (size_t i = 0; i < table->count; i++) {
		struct block_field field = { .row = table->rows[i], .order = i };
		enum block_type type = field.row.type;

		field.info.tag = take_text(&texts);
		field.info.description = take_text(&texts);
		field.labels = take_text(&texts);
		field.info.kind = type == BLOCK_GROUP ? TEDS_FIELD_GROUP : TEDS_FIELD_PROPERTY;
		field.info.access = access_of(kind);
		field.info.unit = units[field.row.unit];
		field.info.single = type == BLOCK_F32 || type == BLOCK_F32_LIST;
		field.info.difference = field.row.flags & BLOCK_DIFFERENCE;
		if (field.row.kinds & KIND_BIT(kind))
			schema->fields[schema->count++] = field;
	}
	return schema;
}

const struct block_field *block_schema_next(const struct block_schema *schema,
					    const struct block_field *parent,
					    const struct block_field *previous)
{
	const struct block_field *field = previous ? previous + 1 : schema->fields;
	unsigned int id = BLOCK_TOP;

	if (parent && parent->row.type != BLOCK_GROUP && parent->row.type != BLOCK_UNITS)
		return NULL;
	if (parent)
		id = parent->row.type == BLOCK_UNITS ? BLOCK_IN_UNITS : parent->row.id;
	for (; field < schema->fields + schema->count; field++) {
		if (field->row.parent == id)
			return field;
	}
	return NULL;
}

const struct block_field *block_schema_by_id(const struct block_schema *schema,
					     const struct block_field *parent, unsigned int id)
{
	const struct block_field *field = NULL;

	do
		field = block_schema_next(schema, parent, field);
	while (field && field->row.id != id);
	return field;
}

bool block_tag_is(const char *given, const char *tag)
{
	for (; *tag; given++, tag++) {
		if (to_lower(*given) != to_lower(*tag) && !(*tag == ' ' && *given == '_'))
			return false;
	}
	return !*given;
}

const struct block_field *block_schema_by_tag(const struct block_schema *schema,
					      const struct block_field *parent, const char *tag)
{
	const struct block_field *field = NULL;

	do
		field = block_schema_next(schema, parent, field);
	while (field && !block_tag_is(tag, field->info.tag));
	return field;
}

struct block_field *block_unknown_tuple(struct arena *arena, uint8_t type)
{
	struct block_field *field = arena_alloc(arena, sizeof(*field) + sizeof(TUPLE_TAG "255"));

	if (!field)
		return NULL;
	text_print((char *)(field + 1), sizeof(TUPLE_TAG "255"), TUPLE_TAG "%u", type);
	*field = (struct block_field){
		.info = { .tag = (char *)(field + 1), .access = TEDS_ACCESS_ID },
		.row = { .id = type, .type = BLOCK_BYTES, .flags = BLOCK_REPEATS },
		.labels = "",
		.order = SIZE_MAX,
	};
	return field;
}

bool block_names_tuple(const char *tag, uint8_t *type)
{
	uint64_t number;

	if (!text_starts_with(tag, TUPLE_TAG))
		return false;
	tag += strlen(TUPLE_TAG);
	if (!text_read_unsigned(&tag, &number) || *tag || number > UINT8_MAX)
		return false;
	*type = (uint8_t)number;
	return true;
}

enum teds_status block_unknown_tag(const struct block_schema *schema, const char *tag,
				   struct teds_error *error)
{
	struct suggestion suggestion = { .wanted = tag };

	for (size_t i = 0; i < schema->count; i++)
		suggestion_consider(&suggestion, schema->fields[i].info.tag);
	if (suggestion.nearest && block_tag_is(tag, suggestion.nearest))
		return error_set(error, TEDS_ERR_NOT_FOUND, "%s belongs in another container",
				 suggestion.nearest);
	return error_set(error, TEDS_ERR_NOT_FOUND,
			 "a TEDS of the kind \"%s\" has no field %.80s; the nearest is %s",
			 teds_kind_name(schema->kind), tag, suggestion.nearest);
}
