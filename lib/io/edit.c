// SPDX-License-Identifier: MIT
/* New and edited documents: each is a draft that goes through the encoder and the decoder. */
#include <teds/edit.h>

#include "base/error.h"
#include "document/path.h"
#include "dot4/dot4.h"
#include "io/digital.h"
#include "io/forms.h"

enum teds_status build_document(const struct teds_document *draft, enum draft_mode mode,
				struct teds_document **document, struct teds_error *error)
{
	return (document_is_block(draft) ? block_build : dot4_build)(draft, mode, document, error);
}

static enum teds_status add_templates(struct teds_document *draft, const char *const *names,
				      size_t count, struct teds_error *error)
{
	for (size_t i = 0; i < count; i++) {
		const struct teds_template *template;
		struct teds_section *section;
		enum teds_status status =
			teds_context_find_template(draft->context, names[i], &template, error);

		if (status)
			return status;
		section = document_add_section(draft, TEDS_SECTION_TEMPLATE, template->title);
		if (!section)
			return error_no_memory(error);
		section->manufacturer_id = template->manufacturer_id;
		section->id = template->id;
	}
	return TEDS_OK;
}

/* Free the draft, and the result too unless it has no fault beyond the @expected one. */
static enum teds_status finish(struct teds_document *draft, enum teds_status status,
			       enum teds_status expected, const struct teds_error *cause,
			       struct teds_document **result, struct teds_error *error)
{
	teds_document_free(draft);
	if (!status || (*result && status == expected))
		return TEDS_OK;
	teds_document_free(*result);
	*result = NULL;
	return error_copy(error, cause);
}

enum teds_status teds_document_new(struct teds_context *context, const char *const *templates,
				   size_t count, struct teds_document **document,
				   struct teds_error *error)
{
	struct teds_document *draft = document_new(context, TEDS_STANDARD_1451_4);
	struct teds_error cause;
	enum teds_status status;

	*document = NULL;
	if (!draft)
		return error_no_memory(error);
	status = block_choose(draft, templates, count, &cause);
	draft->has_basic = !document_is_block(draft);
	if (!status && draft->has_basic)
		status = add_templates(draft, templates, count, &cause);
	if (!status)
		status = build_document(draft, DRAFT_RESHAPE, document, &cause);
	return finish(draft, status, TEDS_OK, &cause, document, error);
}

static enum teds_status check_editable(const struct teds_document *document,
				       const struct teds_field *field, struct teds_error *error)
{
	enum teds_section_kind kind = field->section->kind;

	if (document->standard == TEDS_STANDARD_1451_4_LEGACY)
		return dot4_refuse_legacy(error);
	if (kind == TEDS_SECTION_EMBEDDED || kind == TEDS_SECTION_APPENDED)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "%s comes from the text of an %s: edit that",
				 teds_field_tag(field), field->section->title);
	return TEDS_OK;
}

static enum teds_status dot4_edit(const struct teds_document *document, const char *path,
				  const char *value, struct teds_document **draft,
				  struct teds_error *error)
{
	struct teds_field *target = NULL;
	const struct teds_field *field;
	enum teds_status status = document_get_in_any_state(document, path, &field, error);

	if (!status)
		status = check_editable(document, field, error);
	if (!status)
		status = document_draft(document, draft, field, &target, error);
	if (status)
		return status;
	target->value = (struct value){ .type = TEDS_VALUE_TEXT, .text = value };
	target->edited = true;
	return TEDS_OK;
}

enum teds_status teds_document_set(const struct teds_document *document, const char *path,
				   const char *value, struct teds_document **edited,
				   struct teds_error *error)
{
	struct teds_document *draft = NULL;
	struct teds_error cause;
	enum teds_status status = dot4_check_whole(document, &cause);

	*edited = NULL;
	if (!status)
		status = (document_is_block(document) ? block_edit : dot4_edit)(
			document, path, value, &draft, &cause);
	if (!status)
		status = build_document(draft, DRAFT_RESHAPE, edited, &cause);
	return finish(draft, status, document->fault ? document->fault->code : TEDS_OK, &cause,
		      edited, error);
}
