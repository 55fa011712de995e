// SPDX-License-Identifier: MIT
/* New and edited documents: each is a draft that goes through the encoder and the decoder. */
#include <stdlib.h>
#include <string.h>
#include <teds/edit.h>

#include "base/error.h"
#include "base/text.h"
#include "document/path.h"
#include "dot4/codec.h"
#include "dot4/dot4.h"
#include "dot4/precision.h"
#include "io/digital.h"
#include "io/edit-chain.h"
#include "io/edit-words.h"
#include "io/forms.h"

enum teds_status build_document(const struct teds_document *draft, enum draft_mode mode,
				struct teds_document **document, struct teds_error *error)
{
	return (document_is_block(draft) ? block_build : dot4_build)(draft, mode, document, error);
}

static enum teds_status add_templates(struct teds_document *draft, const char *const *names,
				      size_t count, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; i < count && !status; i++) {
		const struct teds_template *template;

		status = template_from_words(draft->context, names[i], &template, error);
		if (!status)
			status = chain_append(draft, template, error);
	}
	return status;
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

struct batch {
	const struct teds_assignment *assignments;
	size_t count;
	bool *done;
};

/* The draft is ours to change, though the calls that search it do not say so. */
static struct teds_field *find_in_draft(struct teds_document *draft, const char *path,
					const struct teds_field *previous)
{
	union {
		const struct teds_field *found;
		struct teds_field *writable;
	} field = { teds_document_find(draft, path, previous) };

	return field.writable;
}

static enum teds_status assign(struct teds_document *draft,
			       const struct teds_assignment *assignment, struct teds_error *error)
{
	/* The name is the label that is shown, and the ID what is stored. */
	const char *path =
		text_same(assignment->path, "manufacturer") ? "manufacturer_id" : assignment->path;
	const struct teds_field *first;
	enum teds_status status = document_get_in_any_state(draft, path, &first, error);
	struct teds_field *field = NULL;

	if (!status)
		status = check_editable(draft, first, error);
	while (!status && (!field || path_says_all(path)) &&
	       (field = find_in_draft(draft, path, field)))
		status = field_from_words(field, assignment->value, error);
	return status;
}

enum role {
	UNRELATED,
	PRECISION,
	MEMBER,
};

static enum role role_of(const struct teds_document *document, const char *path)
{
	const struct teds_field *field = teds_document_find(document, path, NULL);
	size_t members = 0;

	if (!field || field->parent)
		return UNRELATED;
	for (const struct teds_field *other = field->section->fields.first; other != field;
	     other = other->next)
		members = members ? members - 1 : precision_members(other);
	return members ? MEMBER : precision_members(field) ? PRECISION : UNRELATED;
}

static bool has_edited_member(const struct teds_field *field)
{
	for (size_t members = precision_members(field); members; members--) {
		field = field->next;
		if (field->edited)
			return true;
	}
	return false;
}

/* Each precision whose members have changed, unless one of the assignments names it. */
static void choose_precisions(struct teds_document *draft, const struct batch *batch)
{
	for (size_t i = 0; i < batch->count; i++) {
		struct teds_field *field = NULL;

		while ((field = find_in_draft(draft, batch->assignments[i].path, field)))
			field->edited |= has_edited_member(field);
	}
	for (struct teds_section *section = draft->first_section; section;
	     section = section->next) {
		for (struct teds_field *field = section->fields.first; field; field = field->next) {
			if (!field->edited && has_edited_member(field))
				precision_choose(field, true);
		}
	}
}

/*
 * The draft for assignment number @first. The later members of precisions join a member, up to one
 * that is named, so that none of them is rounded before the case is settled.
 */
static enum teds_status dot4_edit(const struct teds_document *document, struct batch *batch,
				  size_t first, struct teds_document **draft,
				  struct teds_error *error)
{
	enum role role = role_of(document, batch->assignments[first].path);
	enum teds_status status = document_draft(document, draft, NULL, NULL, error);

	if (!status && chain_is_meant(document, &batch->assignments[first]))
		return chain_edit(*draft, &batch->assignments[first], error);
	if (!status)
		status = assign(*draft, &batch->assignments[first], error);
	if (status || role != MEMBER)
		return status;
	for (size_t i = first + 1; i < batch->count && role != PRECISION && !status; i++) {
		if (chain_is_meant(document, &batch->assignments[i]))
			break;
		role = role_of(document, batch->assignments[i].path);
		if (role == UNRELATED || batch->done[i])
			continue;
		batch->done[i] = true;
		status = assign(*draft, &batch->assignments[i], error);
	}
	if (!status)
		choose_precisions(*draft, batch);
	return status;
}

static enum teds_status apply_one(const struct teds_document *document, struct batch *batch,
				  size_t index, struct teds_document **edited,
				  struct teds_error *error)
{
	const struct teds_assignment *assignment = &batch->assignments[index];
	struct teds_document *draft = NULL;
	struct teds_error cause;
	enum teds_status status = dot4_check_whole(document, &cause);

	*edited = NULL;
	if (!status && document_is_block(document))
		status = block_edit(document, assignment->path, assignment->value, &draft, &cause);
	else if (!status)
		status = dot4_edit(document, batch, index, &draft, &cause);
	if (!status)
		status = build_document(draft, DRAFT_RESHAPE, edited, &cause);
	return finish(draft, status, document->fault ? document->fault->code : TEDS_OK, &cause,
		      edited, error);
}

/* What was rounded on the way stays true; other warnings were about a state that has passed. */
static enum teds_status keep_roundings(struct teds_document *document,
				       const struct teds_document *previous,
				       struct teds_error *error)
{
	struct message_list own = document->warnings;

	document->warnings = (struct message_list){ 0 };
	for (size_t i = 0; i < previous->warnings.count; i++) {
		if (strstr(previous->warnings.messages[i], STORED_AS))
			document_warn(document, "%s", previous->warnings.messages[i]);
	}
	for (size_t i = 0; i < own.count; i++)
		document_warn(document, "%s", own.messages[i]);
	return document->out_of_memory ? error_no_memory(error) : TEDS_OK;
}

enum teds_status teds_document_set_many(const struct teds_document *document,
					const struct teds_assignment *assignments, size_t count,
					struct teds_document **edited, struct teds_error *error)
{
	struct batch batch = { .assignments = assignments, .count = count };
	enum teds_status status = TEDS_OK;

	*edited = NULL;
	if (!count)
		return error_set(error, TEDS_ERR_INVALID, "there is nothing to set");
	batch.done = calloc(count, sizeof(*batch.done));
	if (!batch.done)
		return error_no_memory(error);
	for (size_t i = 0; i < count && !status; i++) {
		struct teds_document *previous = *edited;

		if (batch.done[i])
			continue;
		status = apply_one(previous ? previous : document, &batch, i, edited, error);
		if (previous && *edited)
			status = keep_roundings(*edited, previous, error);
		teds_document_free(previous);
	}
	free(batch.done);
	if (status) {
		teds_document_free(*edited);
		*edited = NULL;
	}
	return status;
}

enum teds_status teds_document_set(const struct teds_document *document, const char *path,
				   const char *value, struct teds_document **edited,
				   struct teds_error *error)
{
	const struct teds_assignment assignment = { path, value };

	return teds_document_set_many(document, &assignment, 1, edited, error);
}
