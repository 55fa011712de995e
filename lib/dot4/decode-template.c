// SPDX-License-Identifier: MIT
/* Running a template's commands over a bit stream. */
#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "dot4/codec.h"
#include "dot4/dot4.h"

/* Rows that take no bits could otherwise turn a few bits into any amount of memory. */
#define MOST_EMPTY_ROWS 255

static enum teds_status fail_at(struct decoder *decoder, size_t offset, enum teds_status status)
{
	decoder->error->bit_offset = (int64_t)offset;
	return status;
}

static enum teds_status truncated(struct decoder *decoder, const struct tdl_node *node)
{
	error_format(decoder->error, TEDS_ERR_TRUNCATED, "the data ends at bit %zu, inside %s",
		     decoder->input.offset + decoder->input.count, node->info.tag);
	return fail_at(decoder, decoder->input.offset, TEDS_ERR_TRUNCATED);
}

static inline enum teds_status read_field(struct decoder *decoder, const struct tdl_node *node,
					  const struct tdl_codec *codec, struct teds_field *field)
{
	enum teds_status status =
		codec_decode(codec, &decoder->input, &decoder->document->arena, field);

	if (status == TEDS_ERR_TRUNCATED)
		return truncated(decoder, node);
	return status ? error_no_memory(decoder->error) : TEDS_OK;
}

static enum teds_status read_count(struct decoder *decoder, const struct tdl_node *node,
				   struct teds_field *field)
{
	const struct tdl_codec count = { .type = TDL_UNINT,
					 .width = node->codec.width,
					 .always_specified = true };

	return read_field(decoder, node, &count, field);
}

static enum teds_status check_checksum(struct decoder *decoder, const struct teds_field *field)
{
	const struct teds_tdl *file = decoder->section->template->file;
	uint64_t checksum = file->checksum & bits_all_ones(field->bits.count);

	if (field->code == checksum)
		return TEDS_OK;
	error_format(decoder->error, TEDS_ERR_UNKNOWN_TEMPLATE,
		     "TDL_CHKSUM says that it was written with a template file of checksum %" PRIu64
		     ", but %s has %" PRIu64 "; use the original file",
		     field->code, file->path, checksum);
	return fail_at(decoder, field->bits.offset, TEDS_ERR_UNKNOWN_TEMPLATE);
}

static void note_rest(struct decoder *decoder, const struct tdl_node *node,
		      const struct teds_field *field)
{
	struct teds_document *document = decoder->document;

	if (decoder->took_rest)
		return;
	decoder->took_rest = true;
	text_measure_rest(node->codec.type, field->bits, &document->essential_bits,
			  &document->terminated_bits);
	document->essential_bits += field->bits.offset;
	document->terminated_bits += field->bits.offset;
}

/* The bits around it are still sound, so a bad Embedded Template does not stop the decoder. */
static enum teds_status decode_embedded_property(struct decoder *decoder,
						 const struct teds_field *field)
{
	enum teds_status status =
		decode_embedded(decoder, TEDS_SECTION_EMBEDDED, "EMBTPL", field->value.text);

	if (status != TEDS_ERR_SYNTAX)
		return status;
	decoder->error->code = TEDS_ERR_UNKNOWN_TEMPLATE;
	document_set_fault(decoder->document, decoder->error);
	return TEDS_OK;
}

static void warn_of_doubts(struct decoder *decoder, const struct tdl_node *node,
			   const struct teds_field *field)
{
	if (node->codec.type == TDL_CHR5 && strchr(field->value.text, DOUBTFUL_CHR5))
		document_warn(decoder->document,
			      "%s: the character shown as \"-\" is \"_\" to some makers",
			      node->info.tag);
	if (node->codec.type == TDL_SINGLE && (field->code & INT32_MAX) == 0x7f800000)
		document_warn(decoder->document, "%s is infinite, and so counts as not specified",
			      node->info.tag);
}

static enum teds_status decode_property(struct decoder *decoder, const struct tdl_node *node,
					struct teds_field *field)
{
	enum teds_status status;

	if (node->info.constant) {
		field->value = node->constant;
		field->bits.offset = decoder->input.offset;
		return TEDS_OK;
	}
	status = read_field(decoder, node, &node->codec, field);
	if (status)
		return status;
	warn_of_doubts(decoder, node, field);
	if (node->codec.extent == TDL_REST)
		note_rest(decoder, node, field);
	if (node->role == TDL_CHECKSUM)
		return check_checksum(decoder, field);
	if (node->role == TDL_EMBEDDED && *field->value.text)
		return decode_embedded_property(decoder, field);
	return TEDS_OK;
}

/* 7.3.3 runs the case that matches, and does not demand that one does. */
static enum teds_status take_empty_case(struct decoder *decoder, struct teds_field *field)
{
	const struct teds_section *section = decoder->section;
	char label[sizeof(UNDEFINED_CASE "18446744073709551615")];
	char name[TEMPLATE_NAME_SIZE];

	text_print(label, sizeof(label), UNDEFINED_CASE "%" PRIu64, field->code);
	field->value = (struct value){ .type = TEDS_VALUE_LABEL,
				       .integer = field->code,
				       .text = arena_string(&decoder->document->arena, label) };
	document_warn(decoder->document,
		      "template %s: \"%s\" has no case %" PRIu64
		      ", which is taken as empty; if it is not, the values after it are wrong",
		      template_name(section->manufacturer_id, section->id, name), field->info->tag,
		      field->code);
	return field->value.text ? TEDS_OK : error_no_memory(decoder->error);
}

static enum teds_status decode_select(struct decoder *decoder, const struct tdl_node *node,
				      struct teds_field *field)
{
	enum teds_status status = read_count(decoder, node, field);
	const struct tdl_case *chosen;

	if (status)
		return status;
	chosen = tdl_find_case(node, field->code);
	if (!chosen && decoder->section->manufacturer_id != TEDS_MANUFACTURER_IEEE)
		return take_empty_case(decoder, field);
	if (!chosen) {
		error_format(decoder->error, TEDS_ERR_DAMAGED, "\"%s\" has no case %" PRIu64,
			     node->info.tag, field->code);
		return fail_at(decoder, field->bits.offset, TEDS_ERR_DAMAGED);
	}
	field->value = (struct value){ .type = TEDS_VALUE_LABEL,
				       .integer = chosen->code,
				       .text = chosen->label };
	return decode_commands(decoder, chosen->body, field->parent);
}

static enum teds_status decode_array(struct decoder *decoder, const struct tdl_node *node,
				     struct teds_field *field)
{
	enum teds_status status = read_count(decoder, node, field);

	if (status)
		return status;
	if (node->min_row_bits && field->code > decoder->input.count / node->min_row_bits)
		return truncated(decoder, node);
	if (field->code > TEDS_MAX_FIELDS || (!node->min_row_bits && field->code > MOST_EMPTY_ROWS))
		return error_set(decoder->error, TEDS_ERR_LIMIT,
				 "%s has %" PRIu64 " rows, more than the limit of %d",
				 node->info.tag, field->code,
				 node->min_row_bits ? TEDS_MAX_FIELDS : MOST_EMPTY_ROWS);
	for (uint64_t i = 0; i < field->code && !status; i++) {
		struct teds_field *row;

		status =
			section_add_field(decoder->section, field, &row_info, &row, decoder->error);
		if (!status) {
			row->bits.offset = decoder->input.offset;
			status = decode_commands(decoder, node->row, row);
		}
	}
	return status;
}

/* By the formula of 7.3.6, which skips a whole word where the stream is aligned already. */
static enum teds_status decode_align(struct decoder *decoder, const struct tdl_node *node,
				     struct teds_field *field)
{
	static const struct tdl_codec skipped = { .type = TDL_BYTES, .extent = TDL_REST };
	struct bit_span bits;

	if (!bits_take(&decoder->input,
		       node->codec.width - decoder->input.offset % node->codec.width, &bits))
		return truncated(decoder, node);
	return codec_decode(&skipped, &bits, &decoder->document->arena, field) ?
		       error_no_memory(decoder->error) :
		       TEDS_OK;
}

static enum teds_status decode_command(struct decoder *decoder, const struct tdl_node *node,
				       struct teds_field *parent)
{
	struct teds_section *section = decoder->section;
	char name[TEMPLATE_NAME_SIZE];
	struct teds_field *field;
	enum teds_status status;

	if (node->command == TDL_UGID) {
		section->ugid = node->constant.text;
		return TEDS_OK;
	}
	if (node->command == TDL_WARNING) {
		document_warn(decoder->document, "template %s: %s",
			      template_name(section->manufacturer_id, section->id, name),
			      node->constant.text);
		return TEDS_OK;
	}
	status = section_add_field(section, parent, &node->info, &field, decoder->error);
	if (status)
		return status;
	if (node->command == TDL_PROPERTY)
		return decode_property(decoder, node, field);
	if (node->command == TDL_SELECT)
		return decode_select(decoder, node, field);
	return node->command == TDL_ARRAY ? decode_array(decoder, node, field) :
					    decode_align(decoder, node, field);
}

enum teds_status decode_commands(struct decoder *decoder, const struct tdl_node *list,
				 struct teds_field *parent)
{
	enum teds_status status = TEDS_OK;

	for (const struct tdl_node *node = list; node && !status; node = node->next)
		status = decode_command(decoder, node, parent);
	return status;
}

enum teds_status decode_embedded(struct decoder *decoder, enum teds_section_kind kind,
				 const char *name, const char *text)
{
	struct teds_document *document = decoder->document;
	struct decoder inner = { .document = document, .error = decoder->error };
	const struct tdl_node *body;
	enum teds_status status =
		tdl_parse_embedded(name, text, &document->arena, &body, decoder->error);

	if (status)
		return status;
	if (!body)
		return error_set(decoder->error, TEDS_ERR_SYNTAX, "%s: there is no property in it",
				 name);
	inner.section = document_add_section(document, kind,
					     kind == TEDS_SECTION_EMBEDDED ? "Embedded Template" :
									     "Appended TEDS");
	return inner.section ? decode_commands(&inner, body, NULL) :
			       error_no_memory(decoder->error);
}
