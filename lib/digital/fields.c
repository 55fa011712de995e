// SPDX-License-Identifier: MIT
/* Filling a document with the fields of a block, and reading them back. */
#include <math.h>

#include "digital/digital.h"
#include "base/error.h"

enum teds_status block_begin(struct block_decoder *decoder, const struct block_standard *standard,
			     enum teds_kind kind, const char *title)
{
	struct teds_document *document = decoder->document;
	struct block_schema *schema = block_schema_new(&document->arena, standard, kind);

	if (!schema || !title || !document_add_section(document, TEDS_SECTION_BLOCK, title))
		return error_no_memory(decoder->error);
	/* Under a frame that fails, any byte may be the wrong one. */
	for (size_t i = 0; document->fault && i < schema->count; i++)
		schema->fields[i].info.unverified = schema->fields[i].row.type != BLOCK_GROUP;
	document->kind = kind;
	document->schema = schema;
	return TEDS_OK;
}

enum teds_status block_damage(struct block_decoder *decoder, size_t offset, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	error_vformat(decoder->error, TEDS_ERR_DAMAGED, format, arguments);
	va_end(arguments);
	error_prefix(decoder->error, "at offset %zu", offset);
	decoder->error->bit_offset = 8 * (int64_t)offset;
	return TEDS_ERR_DAMAGED;
}

enum teds_status block_add(struct block_decoder *decoder, struct teds_field *parent,
			   const struct block_field *definition, size_t offset, size_t size,
			   struct teds_field **field)
{
	struct teds_document *document = decoder->document;
	struct byte_span bytes = { decoder->data + offset, size };
	enum block_type type = definition->row.type;
	struct value value = { .type = TEDS_VALUE_NONE };
	enum teds_status status = TEDS_OK;
	struct teds_field *added;

	/* The items of a list count towards the limit, before any memory is spent on them. */
	if (block_type_is_list(type))
		document->field_count += size / block_type_size(type);
	if (definition->info.kind != TEDS_FIELD_GROUP && document->field_count < TEDS_MAX_FIELDS)
		status = block_value_decode(definition, &decoder->dialect, bytes, &document->arena,
					    &value);
	if (status == TEDS_ERR_DAMAGED)
		return block_damage(decoder, offset, "%s cannot be %zu bytes long",
				    definition->info.tag, size);
	if (status)
		return error_no_memory(decoder->error);
	status = section_add_field(document->first_section, parent, &definition->info, &added,
				   decoder->error);
	if (status)
		return status;
	added->value = value;
	added->bits = (struct bit_span){ decoder->data, 8 * offset, 8 * size };
	/* A code has no length, so a field of an unusual one keeps only its bytes. */
	added->has_code = !block_type_is_list(type) && size && size <= sizeof(uint32_t) &&
			  size == block_type_size(type);
	added->code = added->has_code ? read_big_endian(bytes.data, size) : 0;
	if (field)
		*field = added;
	return TEDS_OK;
}

const struct block_field *block_field_of(const struct teds_field *field)
{
	return (const struct block_field *)(const void *)field->info;
}

const struct teds_field *block_fields(const struct teds_document *document)
{
	return document->first_section ? document->first_section->fields.first : NULL;
}

const uint8_t *block_bytes(const struct teds_field *field, size_t *size)
{
	*size = field->bits.count / 8;
	return field->bits.data + field->bits.offset / 8;
}

const struct teds_field *block_find(const struct teds_field *first, unsigned int id)
{
	while (first && block_field_of(first)->row.id != id)
		first = first->next;
	return first;
}

const struct teds_field *block_members(const struct teds_field *first, unsigned int id)
{
	const struct teds_field *group = block_find(first, id);

	return group ? group->children.first : NULL;
}

size_t block_count(const struct teds_field *first, unsigned int id)
{
	size_t count = 0;

	for (; first; first = first->next)
		count += block_field_of(first)->row.id == id;
	return count;
}

double block_number(const struct teds_field *first, unsigned int id)
{
	const struct teds_field *field = block_find(first, id);
	enum teds_value_type type = field ? field->value.type : TEDS_VALUE_NONE;

	if (type == TEDS_VALUE_INTEGER || type == TEDS_VALUE_LABEL)
		return (double)field->value.integer;
	return type == TEDS_VALUE_REAL ? field->value.real : (double)NAN;
}

const struct number_list *block_list(const struct teds_field *first, unsigned int id)
{
	static const struct number_list empty;
	const struct teds_field *field = block_find(first, id);

	return field && field->value.type == TEDS_VALUE_LIST ? field->value.list : &empty;
}

bool block_is_among(double value, unsigned int set)
{
	return value >= 0 && value < 32 && (set >> (unsigned int)value & 1);
}

static void give_units(struct teds_document *document, struct teds_field *first,
		       enum block_unit mark)
{
	const struct teds_field *units = first;

	while (units && (block_field_of(units)->row.type != BLOCK_UNITS ||
			 block_field_of(units)->row.unit != mark))
		units = units->next;
	for (struct teds_field *field = first; field; field = field->next) {
		const struct block_field *definition = block_field_of(field);
		struct block_field *copy;

		give_units(document, field->children.first, mark);
		if (!units || !units->value.text || definition->row.unit != mark ||
		    definition->row.type == BLOCK_UNITS)
			continue;
		copy = arena_copy(&document->arena, definition, sizeof(*copy));
		document->out_of_memory |= !copy;
		if (!copy)
			return;
		copy->info.unit = units_symbol(units->value.text);
		field->info = &copy->info;
	}
}

static void note_calibration(struct teds_document *document)
{
	const struct block_standard *standard = document->schema->standard;
	const struct teds_field *first = block_fields(document);
	const struct teds_field *date = block_find(first, standard->calibration_date);
	double interval = block_number(first, standard->calibration_interval);
	const uint8_t *bytes;
	uint64_t seconds;
	size_t size;

	if (!date)
		return;
	bytes = block_bytes(date, &size);
	seconds = read_big_endian(bytes, sizeof(uint32_t));
	/* Zero stands for "not applicable", and no calibration is older than 1970. */
	if (!seconds || (size > sizeof(uint32_t) && bytes[sizeof(uint32_t)] & 0x80))
		return;
	document->calibrated_at = seconds;
	if (interval >= 1)
		document->calibration_ends_at = seconds + (uint64_t)interval;
}

void block_end(struct teds_document *document)
{
	if (!document->first_section)
		return;
	give_units(document, document->first_section->fields.first, BLOCK_IN_PHYSICAL_UNITS);
	give_units(document, document->first_section->fields.first, BLOCK_IN_SERIES_UNITS);
	if (document->fault)
		return;
	block_check_table(document);
	document->schema->standard->check(document);
	if (document->kind == TEDS_KIND_CALIBRATION)
		note_calibration(document);
}
