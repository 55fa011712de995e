// SPDX-License-Identifier: MIT
/* Naming a field by a path. */
#include <inttypes.h>
#include <string.h>

#include "core/path.h"
#include "core/text.h"

bool is_register_mask(const char *sub)
{
	return *sub && !sub[strspn(sub, "01xX, ")];
}

bool section_same_name(const struct teds_section *a, const struct teds_section *b)
{
	return a->kind == b->kind && a->manufacturer_id == b->manufacturer_id && a->id == b->id;
}

static const struct teds_field *first_sibling(const struct teds_field *field)
{
	return field->parent ? field->parent->children.first : field->section->fields.first;
}

static size_t count_fields_named(const struct teds_field *from, const struct teds_field *until,
				 const struct teds_field *field)
{
	size_t count = 0;

	for (; from != until; from = from->next)
		count += field_info_same_name(from->info, field->info);
	return count;
}

size_t field_occurrence(const struct teds_field *field)
{
	return count_fields_named(first_sibling(field), field->next, field);
}

static size_t count_sections_named(const struct teds_section *until,
				   const struct teds_section *section)
{
	size_t count = 0;

	for (const struct teds_section *other = section->document->first_section; other != until;
	     other = other->next)
		count += section_same_name(other, section);
	return count;
}

size_t section_occurrence(const struct teds_section *section)
{
	return count_sections_named(section->next, section);
}

static bool is_in_another_section(const struct teds_field *field)
{
	for (const struct teds_section *section = field->section->document->first_section; section;
	     section = section->next) {
		if (section != field->section &&
		    count_fields_named(section->fields.first, NULL, field))
			return true;
	}
	return false;
}

/* Text that is cut where it does not fit. */
struct path_writer {
	char *next;
	size_t left;
};

static void put(struct path_writer *writer, const char *format, ...) PRINTF_LIKE(2, 3);

static void put(struct path_writer *writer, const char *format, ...)
{
	va_list arguments;
	size_t length;

	va_start(arguments, format);
	text_vprint(writer->next, writer->left, format, arguments);
	va_end(arguments);
	length = strlen(writer->next);
	writer->next += length;
	writer->left -= length;
}

static void put_section(struct path_writer *writer, const struct teds_section *section)
{
	if (section->kind == TEDS_SECTION_EMBEDDED || section->kind == TEDS_SECTION_APPENDED)
		put(writer, section->kind == TEDS_SECTION_EMBEDDED ? "embedded" : "appended");
	else if (section->kind != TEDS_SECTION_TEMPLATE)
		return;
	else if (section->manufacturer_id)
		put(writer, "%" PRIu32 "/%" PRIu32, section->manufacturer_id, section->id);
	else
		put(writer, "%" PRIu32, section->id);
	if (count_sections_named(NULL, section) > 1)
		put(writer, "#%zu", section_occurrence(section));
	put(writer, ":");
}

static void put_path(struct path_writer *writer, const struct teds_field *field)
{
	if (field->parent)
		put_path(writer, field->parent);
	else if (is_in_another_section(field))
		put_section(writer, field->section);
	if (field->info->kind == TEDS_FIELD_ROW) {
		put(writer, "[%" PRIu32 "]", field->row);
		return;
	}
	put(writer, "%s%s", field->parent ? "." : "", teds_field_tag(field));
	if (*teds_field_sub(field))
		put(writer, "[%s]", teds_field_sub(field));
	if (count_fields_named(first_sibling(field), NULL, field) > 1)
		put(writer, "#%zu", field_occurrence(field));
}

char *teds_field_path(const struct teds_field *field, char *buffer, size_t size)
{
	struct path_writer writer = { buffer, size };

	if (size)
		put_path(&writer, field);
	return buffer;
}
