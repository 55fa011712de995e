// SPDX-License-Identifier: MIT
/* Warnings of values that both standards rule out. */
#include <inttypes.h>

#include "digital/digital.h"
#include "base/text.h"

#define FIRST_MAKER_TYPE 128

void block_warn(struct teds_document *document, const struct teds_field *field, const char *format,
		...)
{
	char message[TEDS_MESSAGE_SIZE];
	va_list arguments;
	char path[160];

	if (!document_takes_warnings(document))
		return;
	va_start(arguments, format);
	text_vprint(message, sizeof(message), format, arguments);
	va_end(arguments);
	document_warn(document, "%s%s%s", field ? teds_field_path(field, path, sizeof(path)) : "",
		      field ? ": " : "", message);
}

static void check_integer(struct teds_document *document, const struct teds_field *field,
			  size_t size)
{
	const struct block_field *definition = block_field_of(field);
	enum block_type type = definition->row.type;
	struct buffer choices = { 0 };

	if (size != block_type_size(type) && !(type == BLOCK_CELL && size == sizeof(uint16_t)) &&
	    !(type == BLOCK_AXIS && size == sizeof(float)))
		block_warn(document, field, "its length is %zu, where the standard has %zu", size,
			   block_type_size(type));
	if (field->value.type != TEDS_VALUE_INTEGER ||
	    block_allows(definition, field->value.integer))
		return;
	block_put_choices(&choices, definition);
	block_warn(document, field,
		   "%" PRIu64 " is reserved or out of range; its values are %.200s",
		   field->value.integer, buffer_text(&choices));
	buffer_release(&choices);
}

static void check_units(struct teds_document *document, const struct teds_field *field,
			const uint8_t *bytes)
{
	bool has_exponents = false;
	double type = 0;

	if (field->info->kind == TEDS_FIELD_GROUP) {
		for (const struct teds_field *part = field->children.first; part;
		     part = part->next) {
			if (part->value.type == TEDS_VALUE_LABEL)
				type = (double)part->value.integer;
			has_exponents |=
				part->value.type == TEDS_VALUE_REAL && part->value.real != 0;
		}
	} else {
		type = bytes[0];
		for (size_t i = 1; i < UNITS_SIZE; i++)
			has_exponents |= bytes[i] != UNITS_EXPONENT_ZERO;
	}
	if (type > UNITS_ARBITRARY)
		block_warn(document, field, "the unit type %g is reserved", type);
	else if (type >= UNITS_DIGITAL && has_exponents)
		block_warn(document, field, "%s units cannot have exponents", field->value.text);
}

static void check_value(struct teds_document *document, const struct teds_field *field)
{
	const struct block_field *definition = block_field_of(field);
	const struct block_row *row = &definition->row;
	size_t size;
	const uint8_t *bytes = block_bytes(field, &size);

	if (row->type <= BLOCK_EXPONENT)
		check_integer(document, field, size);
	if (row->type == BLOCK_UNITS)
		check_units(document, field, bytes);
	if (row->type == BLOCK_UUID && size == UUID_SIZE && uuid_flaw(bytes))
		block_warn(document, field, "%s", uuid_flaw(bytes));
	if ((row->type == BLOCK_INSTANT || row->type == BLOCK_DURATION) &&
	    (read_big_endian(bytes + 4, 4) & ~TIME_SIGN) >= NANOSECONDS)
		block_warn(document, field, "its nanoseconds come to a second or more");
	if (row->unit == BLOCK_IN_SECONDS && !(row->flags & BLOCK_SIGNED) &&
	    field->value.type == TEDS_VALUE_REAL && field->value.real < 0)
		block_warn(document, field, "a time of %g s is negative", field->value.real);
	if (row->type == BLOCK_TEXT && field->value.type == TEDS_VALUE_BYTES)
		block_warn(
			document, field,
			"kept as bytes: it does not fit its character set and code format, or iconv lacks them");
	if (definition->order == SIZE_MAX && row->id < FIRST_MAKER_TYPE &&
	    document->kind != TEDS_KIND_OTHER)
		block_warn(document, field, "this type is reserved here, and is kept as bytes");
}

static void check_list(struct teds_document *document, const struct teds_field *parent)
{
	const struct block_field *container = parent ? block_field_of(parent) : NULL;
	const struct block_field *member = NULL;
	bool seen[UINT8_MAX + 1] = { false };

	for (const struct teds_field *field = parent ? parent->children.first :
						       block_fields(document);
	     field; field = field->next) {
		const struct block_row *row = &block_field_of(field)->row;

		if (seen[row->id] && !(row->flags & BLOCK_REPEATS))
			block_warn(document, field, "the field is given more than once");
		seen[row->id] = true;
		check_value(document, field);
		if (field->info->kind == TEDS_FIELD_GROUP)
			check_list(document, field);
	}
	while ((member = block_schema_next(document->schema, container, member))) {
		if (member->row.flags & BLOCK_NEEDED && !seen[member->row.id])
			block_warn(document, parent, "%s is missing", member->info.tag);
	}
}

void block_check_table(struct teds_document *document)
{
	check_list(document, NULL);
}

void block_check_limits(struct teds_document *document, unsigned int low)
{
	const struct teds_field *first = block_fields(document);

	if (block_number(first, low) > block_number(first, low + 1))
		block_warn(document, block_find(first, low), "%g is above the upper limit, %g",
			   block_number(first, low), block_number(first, low + 1));
	if (block_number(first, low + 2) < 0)
		block_warn(document, block_find(first, low + 2),
			   "an uncertainty cannot be negative");
}

void block_check_data_model(struct teds_document *document, const struct teds_field *first,
			    unsigned int model, unsigned int least, unsigned int most)
{
	double length = block_number(first, model + 1);
	double bits = block_number(first, model + 2);

	if (length < least || length > most)
		block_warn(document, block_find(first, model + 1),
			   "%g bytes do not suit the data model, which takes %u to %u", length,
			   least, most);
	if (bits > 8 * length)
		block_warn(document, block_find(first, model + 2), "%g bits do not fit in %g bytes",
			   bits, length);
}

void block_check_members(struct teds_document *document, const struct teds_field *members,
			 unsigned int roles)
{
	if (members && roles && members->value.list->count != roles)
		block_warn(document, members, "this type of group has %u members, not %zu", roles,
			   members->value.list->count);
}
