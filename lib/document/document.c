// SPDX-License-Identifier: MIT
/* Making, filling, copying and freeing documents. */
#include <string.h>

#include "document/document.h"
#include "base/error.h"
#include "base/text.h"

struct teds_document *document_new(struct teds_context *context, enum teds_standard standard)
{
	struct arena arena = { 0 };
	struct teds_document *document = arena_alloc(&arena, sizeof(*document));

	if (!document)
		return NULL;
	document->arena = arena;
	document->context = context;
	document->standard = standard;
	return document;
}

void teds_document_free(struct teds_document *document)
{
	if (document)
		arena_release(&document->arena);
}

struct teds_section *document_add_section(struct teds_document *document,
					  enum teds_section_kind kind, const char *title)
{
	struct teds_section *section = arena_alloc(&document->arena, sizeof(*section));

	if (!section)
		return NULL;
	section->document = document;
	section->kind = kind;
	section->title = title;
	*(document->last_section ? &document->last_section->next : &document->first_section) =
		section;
	document->last_section = section;
	document->channel_count = 0;
	document->indexed = false;
	return section;
}

extern inline enum teds_status section_add_field(struct teds_section *section,
						 struct teds_field *parent,
						 const struct field_info *info,
						 struct teds_field **field,
						 struct teds_error *failure);

bool message_list_add(struct message_list *list, struct arena *arena, const char *message)
{
	size_t size = teds_text_escape(message, NULL, 0) + 1;
	char *escaped = arena_alloc(arena, size);

	if (!escaped)
		return false;
	teds_text_escape(message, escaped, size);
	/* The array is full whenever the count is a power of two. */
	if (!(list->count & (list->count - 1))) {
		const char **messages = arena_array(arena, 2 * list->count + 1, sizeof(*messages));

		if (!messages)
			return false;
		for (size_t i = 0; i < list->count; i++)
			messages[i] = list->messages[i];
		list->messages = messages;
	}
	list->messages[list->count++] = escaped;
	return true;
}

#define MOST_WARNINGS 100

bool document_takes_warnings(const struct teds_document *document)
{
	return document->warnings.count <= MOST_WARNINGS;
}

void document_warn(struct teds_document *document, const char *format, ...)
{
	struct message_list *warnings = &document->warnings;
	char message[TEDS_MESSAGE_SIZE] = "further warnings are left out";
	va_list arguments;

	if (!document_takes_warnings(document))
		return;
	va_start(arguments, format);
	if (warnings->count < MOST_WARNINGS)
		text_vprint(message, sizeof(message), format, arguments);
	va_end(arguments);
	for (size_t i = 0; i < warnings->count; i++) {
		if (strcmp(warnings->messages[i], message) == 0)
			return;
	}
	if (!message_list_add(warnings, &document->arena, message))
		document->out_of_memory = true;
}

void document_set_fault(struct teds_document *document, const struct teds_error *fault)
{
	if (document->fault)
		return;
	document->fault = arena_copy(&document->arena, fault, sizeof(*fault));
	if (!document->fault)
		document->out_of_memory = true;
}

enum teds_status document_finish(struct teds_document *document, enum teds_status status,
				 const struct teds_error *cause, struct teds_document **result,
				 struct teds_error *error)
{
	*result = NULL;
	if (document && teds_status_is_damage(status))
		document_set_fault(document, cause);
	if (!document || (status && !teds_status_is_damage(status))) {
		teds_document_free(document);
		return status ? error_copy(error, cause) : error_no_memory(error);
	}
	if (document->out_of_memory) {
		teds_document_free(document);
		return error_no_memory(error);
	}
	status = document->fault ? error_copy(error, document->fault) : TEDS_OK;
	if (status && !document->first_section)
		teds_document_free(document);
	else
		*result = document;
	return status;
}

struct copier {
	struct teds_section *section;
	const struct teds_field *wanted;
	struct teds_field **counterpart;
	struct teds_error *error;
};

static enum teds_status copy_fields(struct copier *copier, struct teds_field *parent,
				    const struct teds_field *field)
{
	for (; field; field = field->next) {
		struct teds_field *copy;
		enum teds_status status = section_add_field(copier->section, parent, field->info,
							    &copy, copier->error);

		if (!status)
			status = copy_fields(copier, copy, field->children.first);
		if (status)
			return status;
		copy->value = field->value;
		copy->bits = field->bits;
		copy->code = field->code;
		copy->has_code = field->has_code;
		if (field == copier->wanted)
			*copier->counterpart = copy;
	}
	return TEDS_OK;
}

enum teds_status document_draft(const struct teds_document *document, struct teds_document **draft,
				const struct teds_field *field, struct teds_field **counterpart,
				struct teds_error *error)
{
	struct copier copier = { .wanted = field, .counterpart = counterpart, .error = error };
	struct teds_document *copy = document_new(document->context, document->standard);
	enum teds_status status = TEDS_OK;
	struct arena arena;

	*draft = NULL;
	if (!copy)
		return error_no_memory(error);
	arena = copy->arena;
	*copy = *document;
	copy->arena = arena;
	copy->first_section = NULL;
	copy->last_section = NULL;
	copy->field_count = 0;
	copy->warnings = (struct message_list){ 0 };
	for (const struct teds_section *section = document->first_section; section && !status;
	     section = section->next) {
		copier.section = document_add_section(copy, section->kind, section->title);
		if (!copier.section) {
			status = error_no_memory(error);
			break;
		}
		*copier.section = *section;
		copier.section->document = copy;
		copier.section->next = NULL;
		copier.section->fields = (struct field_list){ 0 };
		status = copy_fields(&copier, NULL, section->fields.first);
	}
	if (status)
		teds_document_free(copy);
	else
		*draft = copy;
	return status;
}

const struct teds_section *document_section(const struct teds_document *document,
					    enum teds_section_kind kind)
{
	const struct teds_section *section = document->first_section;

	while (section && section->kind != kind)
		section = section->next;
	return section;
}
