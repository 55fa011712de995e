// SPDX-License-Identifier: MIT
/* From the tuples of an IEEE 1451.0 TEDS to fields, in the order in which they stand. */
#include "base/error.h"
#include "base/text.h"
#include "dot0/dot0.h"

#define END_USER_CLASS 7
#define FIRST_MAKER_CLASS 128

struct tuple_decoder {
	struct block_decoder *block;
	size_t width;
	const struct block_field *unknown[UINT8_MAX + 1]; /* each made at its first use */
};

static enum teds_status decode_tuples(struct tuple_decoder *decoder, struct teds_field *parent,
				      struct byte_span bytes);

static size_t offset_of(const struct block_decoder *decoder, const uint8_t *position)
{
	return (size_t)(position - decoder->data);
}

/* NULL without memory. */
static const struct block_field *define(struct tuple_decoder *decoder,
					const struct teds_field *parent, uint8_t type, size_t size)
{
	struct teds_document *document = decoder->block->document;
	const struct block_field *known =
		block_schema_by_id(document->schema, parent ? block_field_of(parent) : NULL, type);
	struct block_field *container;

	if (!known || type == DOT0_HEADER || type == DOT0_DATA) {
		if (!decoder->unknown[type])
			decoder->unknown[type] = block_unknown_tuple(&document->arena, type);
		return decoder->unknown[type];
	}
	/* No run of one-byte tuples has the size of the plain form. */
	if (known->row.type != BLOCK_UNITS || size == DOT0_PLAIN_UNITS_SIZE)
		return known;
	container = arena_copy(&document->arena, known, sizeof(*known));
	if (container)
		container->info.kind = TEDS_FIELD_GROUP;
	return container;
}

static enum teds_status name_units(struct tuple_decoder *decoder, struct teds_field *field,
				   struct byte_span bytes)
{
	uint8_t units[DOT0_PLAIN_UNITS_SIZE] = { 0 };

	dot0_gather_units(bytes, decoder->width, units);
	if (block_value_decode(block_field_of(field), &decoder->block->dialect,
			       (struct byte_span){ units, sizeof(units) },
			       &decoder->block->document->arena, &field->value))
		return error_no_memory(decoder->block->error);
	return TEDS_OK;
}

static enum teds_status decode_tuple(struct tuple_decoder *decoder, struct teds_field *parent,
				     uint8_t type, struct byte_span value)
{
	const struct block_field *definition = define(decoder, parent, type, value.size);
	struct teds_field *field;
	enum teds_status status;

	if (!definition)
		return error_no_memory(decoder->block->error);
	status = block_add(decoder->block, parent, definition,
			   offset_of(decoder->block, value.data), value.size, &field);
	if (status || definition->info.kind != TEDS_FIELD_GROUP)
		return status;
	status = decode_tuples(decoder, field, value);
	if (!status && definition->row.type == BLOCK_UNITS && value.size)
		return name_units(decoder, field, value);
	return status;
}

static enum teds_status overrun(struct tuple_decoder *decoder, const struct teds_field *parent,
				struct byte_span whole, struct byte_span rest)
{
	const char *container = parent ? parent->info->tag : "the TEDS";
	size_t offset = offset_of(decoder->block, rest.data);
	size_t width = decoder->width;
	bool narrower = !parent && width > 1 && !dot0_left_over(whole, 1);

	if (rest.size <= width)
		return block_damage(decoder->block, offset,
				    "a tuple of type %u overruns %s, which ends inside its length",
				    rest.data[0], container);
	return block_damage(
		decoder->block, offset,
		"a tuple of type %u overruns %s: its length is %lu, but %zu bytes are left%s",
		rest.data[0], container, (unsigned long)read_big_endian(rest.data + 1, width),
		rest.size - 1 - width,
		narrower ?
			"; the header is wrong, since the tuples fit a TupleLength (width) of 1" :
			"");
}

/* Recurses no deeper than the table's containers go. */
static enum teds_status decode_tuples(struct tuple_decoder *decoder, struct teds_field *parent,
				      struct byte_span bytes)
{
	enum teds_status status = TEDS_OK;
	struct byte_span rest = bytes;
	struct byte_span value;
	uint8_t type;

	while (rest.size && !status) {
		if (!dot0_take_tuple(&rest, decoder->width, &type, &value))
			return overrun(decoder, parent, bytes, rest);
		status = decode_tuple(decoder, parent, type, value);
	}
	return status;
}

static const char *title_of(struct teds_document *document, const struct dot0_header *header)
{
	static const char titles[][28] = {
		[TEDS_KIND_META] = "Meta-TEDS",
		[TEDS_KIND_CHANNEL] = "TransducerChannel TEDS",
		[TEDS_KIND_CALIBRATION] = "Calibration TEDS",
		[TEDS_KIND_NAME] = "User's Transducer Name TEDS",
	};
	char title[48];

	if (header->kind != TEDS_KIND_OTHER)
		return titles[header->kind];
	text_print(title, sizeof(title), "TEDS of class %u, family %u", header->class,
		   header->family);
	document_warn(document, "class %u of family %u is unknown: its contents are kept as bytes",
		      header->class, header->family);
	return arena_string(&document->arena, title);
}

static enum teds_status decode_header(struct block_decoder *decoder,
				      const struct dot0_header *header)
{
	const struct block_schema *schema = decoder->document->schema;
	const struct block_field *definition = block_schema_by_id(schema, NULL, DOT0_HEADER);
	const struct block_field *part = NULL;
	size_t offset = decoder->start + 2;
	struct teds_field *group;
	enum teds_status status =
		block_add(decoder, NULL, definition, offset, header->size - 2, &group);

	while (!status && (part = block_schema_next(schema, definition, part))) {
		if (part->row.id != DOT0_SUB_MEMBER || decoder->dialect.edition_2024)
			status = block_add(decoder, group, part, offset++, 1, NULL);
	}
	if (!status && (header->width < 1 || header->width > DOT0_WIDEST))
		return block_damage(decoder, offset - 1,
				    "the header's TupleLength (width) is %u, but must be 1 to %d",
				    header->width, DOT0_WIDEST);
	return status;
}

enum teds_status dot0_decode(struct block_decoder *decoder, enum teds_kind kind)
{
	struct byte_span bytes = { decoder->data + decoder->start, decoder->end - decoder->start };
	struct tuple_decoder tuples = { .block = decoder };
	struct teds_document *document = decoder->document;
	struct dot0_header header;
	enum teds_status status;

	if (!dot0_read_header(bytes, &header))
		return block_damage(decoder, decoder->start,
				    "the header, a tuple that starts 03 04 or 03 05, is missing");
	if (kind && kind != header.kind)
		document_warn(document, "its header says that its kind is %s, not %s",
			      teds_kind_name(header.kind), teds_kind_name(kind));
	decoder->dialect.tuples = true;
	decoder->dialect.edition_2024 = header.size == 2 + DOT0_HEADER_SIZE_2024;
	status = block_begin(decoder, &dot0_standard, header.kind, title_of(document, &header));
	if (!status)
		status = decode_header(decoder, &header);
	if (status)
		return status;
	bytes.data += header.size;
	bytes.size -= header.size;
	tuples.width = header.width;
	/* What users and makers define need not be tuples. */
	if ((header.class == END_USER_CLASS || header.class >= FIRST_MAKER_CLASS) &&
	    dot0_left_over(bytes, header.width))
		return block_add(decoder, NULL,
				 block_schema_by_id(document->schema, NULL, DOT0_DATA),
				 offset_of(decoder, bytes.data), bytes.size, NULL);
	return decode_tuples(&tuples, NULL, bytes);
}
