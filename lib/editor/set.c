// SPDX-License-Identifier: MIT
/* Taking what was entered in a form. */
#include <string.h>
#include <teds/text.h>

#include "editor/editor.h"
#include "dot4/dot4.h"
#include "io/forms.h"

/* No path of teds_document_find() ends in one. */
static const struct teds_field *find_row(const struct teds_document *document, const char *path)
{
	const struct teds_field *field = NULL;
	char own[EDITOR_PATH_SIZE];

	while ((field = teds_document_next_field(document, field))) {
		if (field->info->kind == TEDS_FIELD_ROW &&
		    text_same(teds_field_path(field, own, sizeof(own)), path))
			break;
	}
	return field;
}

static void unlink_row(struct teds_field *row)
{
	struct field_list *rows = &row->parent->children;
	struct teds_field **link = &rows->first;

	for (rows->last = NULL; *link != row; link = &(*link)->next)
		rows->last = *link;
	for (*link = row->next; *link; link = &(*link)->next) {
		rows->last = *link;
		rows->last->row--;
	}
}

static enum teds_status remove_row(const struct teds_field *row, struct teds_document **edited,
				   struct teds_error *error)
{
	const struct teds_document *document = row->section->document;
	struct teds_document *draft = NULL;
	struct teds_field *counterpart;
	struct teds_error cause;
	enum teds_status status = document_draft(document, &draft, row, &counterpart, &cause);

	if (!status) {
		unlink_row(counterpart);
		status = build_document(draft, DRAFT_RESHAPE, edited, &cause);
	}
	teds_document_free(draft);
	if (!status || (*edited && document->fault && status == document->fault->code))
		return TEDS_OK;
	teds_document_free(*edited);
	*edited = NULL;
	return error_copy(error, &cause);
}

static bool is_bare_number(const char *text)
{
	double number;

	return !teds_number_parse(text, &number, &text, NULL) && !*text_skip_space(text);
}

enum teds_status teds_editor_set(const struct teds_document *document, const char *path,
				 const char *value, const char *unit, struct teds_document **edited,
				 struct teds_error *error)
{
	const struct teds_field *field;
	struct buffer text = { 0 };
	enum teds_status status;

	*edited = NULL;
	if (!HAVE_EDITOR)
		return editor_missing(error);
	field = text_same(value, EDITOR_ABSENT) ? find_row(document, path) : NULL;
	if (field && editor_may_edit(document))
		return remove_row(field, edited, error);
	field = teds_document_find(document, path, NULL);
	buffer_put_text(&text, value);
	if (unit && *unit && is_bare_number(value) &&
	    !(field && strcmp(unit, teds_field_unit(field)) == 0))
		buffer_printf(&text, " %s", unit);
	status = buffer_status(&text, error);
	if (!status)
		status = teds_document_set(document, path, buffer_text(&text), edited, error);
	buffer_release(&text);
	return status;
}
