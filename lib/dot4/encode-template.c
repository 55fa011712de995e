// SPDX-License-Identifier: MIT
/* Running a template's commands to encode a draft. Fields are matched by name, in order. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "document/name-index.h"
#include "base/text.h"
#include "document/value.h"
#include "dot4/codec.h"
#include "dot4/dot4.h"

/* Each costs a pass over the template. */
#define MOST_SUSPECTS 256

/* One list of the draft, and how far it has been used. */
struct pending {
	const struct tdl_node *commands;
	const struct teds_field *fields;
	uint32_t *taken; /* how many of each name, at the index of its first */
};

static enum teds_status encode_list(struct encoder *encoder, const struct tdl_node *list,
				    struct pending *pending);

static const struct teds_field *take(struct pending *pending, const struct field_info *info)
{
	const struct teds_field *first = field_named(pending->fields, info, 1);
	uint32_t occurrence = first ? ++pending->taken[first->row] : 0;

	return occurrence > 1 ? field_named(first, info, occurrence) : first;
}

static bool is_taken(const struct pending *pending, const struct teds_field *field)
{
	uint32_t occurrence = field_occurrence(field);
	const struct teds_field *first =
		occurrence > 1 ? field_named(field, field->info, 1) : field;

	return occurrence <= pending->taken[first->row];
}

/* From @field on, the first that has not been taken. */
static const struct teds_field *next_unused(const struct pending *pending,
					    const struct teds_field *field)
{
	while (field && is_taken(pending, field))
		field = field->next;
	return field;
}

/* Whether any case has @field, while collecting the nearest name. */
static bool is_known(const struct tdl_node *list, const struct teds_field *field,
		     struct suggestion *suggestion)
{
	for (const struct tdl_node *node = list; node; node = node->next) {
		if (!node->info.tag)
			continue;
		if (field_info_same_name(&node->info, field->info))
			return true;
		suggestion_consider(suggestion, node->info.tag);
		for (size_t i = 0; i < node->case_count; i++) {
			if (is_known(node->cases[i].body, field, suggestion))
				return true;
		}
	}
	return false;
}

static enum teds_status refuse_if_unknown(struct encoder *encoder, const struct pending *pending,
					  const struct teds_field *field)
{
	struct suggestion suggestion = { .wanted = teds_field_tag(field) };

	if (is_known(pending->commands, field, &suggestion))
		return TEDS_OK;
	error_format(encoder->error, TEDS_ERR_NOT_FOUND, "there is no such field%s%s",
		     suggestion.nearest ? "; the nearest is " : "",
		     suggestion.nearest ? suggestion.nearest : "");
	return blame_field(encoder, field, TEDS_ERR_NOT_FOUND);
}

/* A field that seems missing is most often there, but misspelt. */
static enum teds_status refuse_missing(struct encoder *encoder, const struct tdl_node *node,
				       const struct pending *pending)
{
	const char *sub = node->info.sub ? node->info.sub : "";
	const struct teds_field *field = next_unused(pending, pending->fields);

	for (size_t looked = 0; field && looked < MOST_SUSPECTS; looked++) {
		if (refuse_if_unknown(encoder, pending, field))
			return TEDS_ERR_NOT_FOUND;
		field = next_unused(pending, field->next);
	}
	return error_set(encoder->error, TEDS_ERR_NOT_FOUND, "%s%s%s%s is missing: add it%s",
			 node->info.tag, *sub ? "[" : "", sub, *sub ? "]" : "",
			 node->command == TDL_PROPERTY && encoder->template ?
				 ", with the value null for \"not specified\"" :
				 "");
}

static const struct tdl_case *find_case(const struct tdl_node *node, const struct teds_field *draft)
{
	const struct tdl_case *by_code = draft->has_code ? tdl_find_case(node, draft->code) : NULL;
	uint64_t code;

	if (by_code && draft_has_label(draft, by_code->label, true))
		return by_code;
	for (int exactly = 1; exactly >= 0; exactly--) {
		for (size_t i = 0; i < node->case_count; i++) {
			if (draft_has_label(draft, node->cases[i].label, exactly))
				return &node->cases[i];
		}
	}
	return draft_integer(draft, &node->info, UINT64_MAX, &code, NULL) ?
		       NULL :
		       tdl_find_case(node, code);
}

static enum teds_status no_such_case(struct encoder *encoder, const struct tdl_node *node,
				     const struct teds_field *draft)
{
	struct buffer choices = { 0 };

	for (size_t i = 0; i < node->case_count && choices.size < TEDS_MESSAGE_SIZE; i++)
		buffer_printf(&choices, "%s%s", i ? " | " : "", node->cases[i].label);
	return blame_field(encoder, draft, refuse_choice(draft, "cases", &choices, encoder->error));
}

static bool is_undefined_case(const struct encoder *encoder, const struct tdl_node *node,
			      const struct teds_field *draft, uint64_t *code)
{
	const char *text = draft ? teds_field_text(draft) : NULL;

	if (!encoder->template->manufacturer_id || !text || !text_starts_with(text, UNDEFINED_CASE))
		return false;
	text += strlen(UNDEFINED_CASE);
	return text_read_unsigned(&text, code) && !*text &&
	       *code <= bits_all_ones(node->codec.width) && !tdl_find_case(node, *code);
}

static enum teds_status encode_select(struct encoder *encoder, const struct tdl_node *node,
				      const struct teds_field *draft, struct pending *pending)
{
	const struct tdl_case *chosen = draft ? find_case(node, draft) : NULL;
	uint64_t code;

	if (!chosen && is_undefined_case(encoder, node, draft, &code)) {
		bits_write(&encoder->output, code, node->codec.width);
		return TEDS_OK;
	}
	if (!chosen && draft && (encoder->mode == DRAFT_COMPLETE || draft->edited))
		return no_such_case(encoder, node, draft);
	if (!chosen)
		chosen = &node->cases[0];
	bits_write(&encoder->output, chosen->code, node->codec.width);
	return encode_list(encoder, chosen->body, pending);
}

static enum teds_status encode_array(struct encoder *encoder, const struct tdl_node *node,
				     const struct teds_field *draft)
{
	const struct teds_field *row = draft ? draft->children.first : NULL;
	uint64_t most = MIN_OF(bits_all_ones(node->codec.width), TEDS_MAX_FIELDS);
	uint64_t count = row ? draft->children.last->row + UINT64_C(1) : 0;
	enum teds_status status = TEDS_OK;

	if (draft && draft->edited)
		status = draft_integer(draft, &node->info, most, &count, encoder->error);
	else if (count > most)
		status = error_set(encoder->error, TEDS_ERR_RANGE,
				   "%" PRIu64 " rows are too many: it holds %" PRIu64, count, most);
	if (status)
		return blame_field(encoder, draft, status);
	bits_write(&encoder->output, count, node->codec.width);
	for (uint64_t i = 0; i < count && !status; i++) {
		status = encode_commands(encoder, node->row, row ? row->children.first : NULL);
		if (status && row && !row->children.first)
			return blame_field(encoder, row, status);
		row = row ? row->next : NULL;
	}
	return status;
}

static enum teds_status encode_align(struct encoder *encoder, const struct tdl_node *node,
				     const struct teds_field *draft)
{
	size_t count = node->codec.width - encoder->output.count % node->codec.width;

	if (draft && draft->edited)
		return error_set(encoder->error, TEDS_ERR_UNSUPPORTED,
				 "the bits that an Align skips cannot be edited");
	if (draft && draft->bits.data && draft->bits.count == count)
		bits_write_span(&encoder->output, draft->bits);
	else
		bits_resize(&encoder->output, encoder->output.count + count);
	return TEDS_OK;
}

/* The documents of release 0.1.0 have Reffreq by rounded constants. */
static bool has_old_frequency(const struct encoder *encoder, const struct tdl_node *node,
			      const struct teds_field *draft)
{
	double start = encoder->template->id == CONFIRMED_LEGACY_TEMPLATE ? 10 : 8;
	double number;

	return strcmp(node->info.tag, "Reffreq") == 0 &&
	       draft->code < bits_all_ones(node->codec.width) &&
	       !draft_number(draft, &node->info, &number, NULL) &&
	       number_agrees(number, start * pow(1.03, (double)draft->code));
}

/* A legacy value is only ever put back as it was. */
static enum teds_status encode_legacy_property(struct encoder *encoder, const struct tdl_node *node,
					       const struct teds_field *draft)
{
	size_t start = encoder->output.count;
	enum teds_status status;

	if (draft->has_code && has_old_frequency(encoder, node, draft)) {
		bits_write(&encoder->output, draft->code, node->codec.width);
		return TEDS_OK;
	}
	status = encode_property(encoder, node, draft);
	if (!status)
		status = buffer_status(&encoder->output.bytes, encoder->error);
	if (status || (draft->has_code && draft->code == bits_peek(bits_written(&encoder->output),
								   start, node->codec.width)))
		return status;
	return blame_field(encoder, draft, dot4_refuse_legacy(encoder->error));
}

static enum teds_status encode_command(struct encoder *encoder, const struct tdl_node *node,
				       struct pending *pending)
{
	const struct teds_field *draft;

	if (node->command == TDL_UGID || node->command == TDL_WARNING)
		return TEDS_OK;
	if (encoder->field_count++ >= TEDS_MAX_FIELDS ||
	    encoder->output.bytes.size > TEDS_MAX_INPUT_SIZE)
		return error_set(encoder->error, TEDS_ERR_LIMIT,
				 "the TEDS would pass the limit of %d fields or of 16 MiB",
				 TEDS_MAX_FIELDS);
	draft = take(pending, &node->info);
	if (node->command == TDL_ALIGN)
		return encode_align(encoder, node, draft);
	if (!draft && encoder->mode == DRAFT_COMPLETE && !node->info.constant &&
	    node->role != TDL_CHECKSUM)
		return refuse_missing(encoder, node, pending);
	if (node->command == TDL_SELECT)
		return encode_select(encoder, node, draft, pending);
	if (node->command == TDL_ARRAY)
		return encode_array(encoder, node, draft);
	if (draft && !node->info.constant && encoder->template &&
	    template_is_legacy(encoder->template->manufacturer_id, encoder->template->id))
		return encode_legacy_property(encoder, node, draft);
	return encode_property(encoder, node, draft);
}

static enum teds_status encode_list(struct encoder *encoder, const struct tdl_node *list,
				    struct pending *pending)
{
	enum teds_status status = TEDS_OK;

	for (const struct tdl_node *node = list; node && !status; node = node->next)
		status = encode_command(encoder, node, pending);
	return status;
}

enum teds_status encode_commands(struct encoder *encoder, const struct tdl_node *list,
				 const struct teds_field *fields)
{
	struct pending pending = { .commands = list, .fields = fields };
	const struct teds_field *surplus;
	enum teds_status status;
	size_t count = 0;

	for (const struct teds_field *field = fields; field; field = field->next)
		count++;
	pending.taken = arena_array(&encoder->scratch, count, sizeof(*pending.taken));
	if (!pending.taken)
		return error_no_memory(encoder->error);

	status = encode_list(encoder, list, &pending);
	surplus = next_unused(&pending, fields);
	if (status || !surplus || encoder->mode == DRAFT_RESHAPE)
		return status;
	if (refuse_if_unknown(encoder, &pending, surplus))
		return TEDS_ERR_NOT_FOUND;
	error_format(
		encoder->error, TEDS_ERR_INVALID,
		"it is given once too often, or belongs to a case that is not chosen: remove it");
	return blame_field(encoder, surplus, TEDS_ERR_INVALID);
}
