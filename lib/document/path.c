// SPDX-License-Identifier: MIT
/* Naming a field by a path. */
#include <inttypes.h>
#include <string.h>

#include "document/name-index.h"
#include "document/path.h"
#include "base/text.h"

bool is_register_mask(const char *sub)
{
	return *sub && !sub[strspn(sub, "01xX, ")];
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
	if (section_has_namesake(section))
		put(writer, "#%" PRIu32, section_occurrence(section));
	put(writer, ":");
}

static void put_path(struct path_writer *writer, const struct teds_field *field)
{
	if (field->parent)
		put_path(writer, field->parent);
	else if (field_has_namesake_elsewhere(field))
		put_section(writer, field->section);
	if (field->info->kind == TEDS_FIELD_ROW) {
		put(writer, "[%" PRIu32 "]", field->row);
		return;
	}
	put(writer, "%s%s", field->parent ? "." : "", teds_field_tag(field));
	if (*teds_field_sub(field))
		put(writer, "[%s]", teds_field_sub(field));
	if (field_has_namesake(field))
		put(writer, "#%" PRIu32, field_occurrence(field));
}

char *teds_field_path(const struct teds_field *field, char *buffer, size_t size)
{
	struct path_writer writer = { buffer, size };

	if (size)
		put_path(&writer, field);
	return buffer;
}
