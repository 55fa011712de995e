// SPDX-License-Identifier: MIT
/* Encoding one property of a draft: its value rules, and its raw bits stay where they agree. */
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "document/value.h"
#include "dot4/codec.h"
#include "dot4/dot4.h"
#include "dot4/precision.h"

#define PATH_SIZE 160

/* Relative: on a linear scale; on a logarithmic one, for what scales samples and for the rest. */
#define NOTABLE_ROUNDING 1e-4
#define NOTABLE_FOR_A_FACTOR 1e-3
#define NOTABLE_OTHERWISE 1e-2

enum teds_status blame_field(struct encoder *encoder, const struct teds_field *draft,
			     enum teds_status status)
{
	char path[PATH_SIZE];

	error_prefix(encoder->error, "%s", teds_field_path(draft, path, sizeof(path)));
	return status;
}

static bool same_value(const struct value *a, const struct value *b)
{
	if (a->type == TEDS_VALUE_REAL && b->type == TEDS_VALUE_REAL)
		return number_agrees(a->real, b->real);
	if (a->type == TEDS_VALUE_LABEL && b->type == TEDS_VALUE_LABEL)
		return strcmp(a->text, b->text) == 0;
	return value_equal(a, b);
}

/* Append the draft's raw bits if they decode to @value. */
static bool put_raw(struct encoder *encoder, const struct tdl_codec *codec,
		    const struct teds_field *draft, const struct value *value)
{
	uint8_t bytes[8];
	struct bit_span raw = draft->bits;
	struct teds_field decoded = { 0 };
	enum teds_status status;

	if (!raw.data && (!draft->has_code || codec->extent == TDL_REST))
		return false;
	if (!raw.data) {
		for (size_t i = 0; i < sizeof(bytes); i++)
			bytes[i] = (uint8_t)(draft->code >> (8 * i));
		raw = (struct bit_span){ .data = bytes, .count = 64 };
	}
	status = codec_decode(codec, &raw, &encoder->scratch, &decoded);
	encoder->result->out_of_memory |= status == TEDS_ERR_NO_MEMORY;
	if (status || bits_length_without(raw, false) || !same_value(&decoded.value, value))
		return false;
	bits_write_span(&encoder->output, decoded.bits);
	return true;
}

static bool rounding_matters(const struct tdl_node *node, double wanted, double stored)
{
	/* A percentage counts against its whole. */
	double size = strcmp(node->info.unit, "%") == 0 ? fmax(fabs(wanted), 100) : fabs(wanted);
	bool is_factor = text_same(node->info.tag, "Sens@Ref") ||
			 text_same(node->info.tag, "Sens") || text_same(node->info.tag, "Gain");

	if (node->codec.type == TDL_CONRELRES)
		return fabs(stored - wanted) >
		       (is_factor ? NOTABLE_FOR_A_FACTOR : NOTABLE_OTHERWISE) * size;
	return fabs(stored - wanted) > NOTABLE_ROUNDING * size + 1e-9 * fabs(node->codec.step);
}

static void note_rounding(struct encoder *encoder, const struct tdl_node *node,
			  const struct teds_field *draft, double stored)
{
	const char *unit = draft_unit(draft);
	struct teds_conversion conversion;
	struct buffer remark = { 0 };
	char path[PATH_SIZE];
	double wanted;

	if (draft_number(draft, &node->info, &wanted, NULL) ||
	    !rounding_matters(node, wanted, stored) || !document_takes_warnings(encoder->result))
		return;
	if (!*unit || unit_conversion(node->info.units, node->info.unit, unit, &conversion, NULL)) {
		unit = node->info.unit;
		conversion = (struct teds_conversion){ .scale = 1 };
	}
	wanted = wanted * conversion.scale + conversion.offset;
	stored = stored * conversion.scale + conversion.offset;
	if (wanted != 0)
		buffer_printf(&remark, ", which is %.3g %% off", 100 * fabs(stored / wanted - 1));
	if (!precision_put_remedy(&remark, encoder->template, node, draft))
		buffer_put_text(
			&remark,
			"; the template has no finer step, so note the exact value in user_text if it is needed");
	document_warn(encoder->result, "%s: %.9g%s%s" STORED_AS "%.9g%s%s%s",
		      teds_field_path(draft, path, sizeof(path)), wanted, *unit ? " " : "", unit,
		      stored, *unit ? " " : "", unit, buffer_text(&remark));
	encoder->result->out_of_memory |= remark.failed;
	buffer_release(&remark);
}

/* For a value that another case has left behind. */
static void note_loss(struct encoder *encoder, const struct tdl_node *node,
		      const struct teds_field *draft)
{
	struct buffer remedy = { 0 };
	char path[PATH_SIZE];

	if (!document_takes_warnings(encoder->result))
		return;
	if (!precision_put_remedy(&remedy, encoder->template, node, draft))
		buffer_put_text(&remedy, "; set it after the case");
	document_warn(encoder->result,
		      "%s" STORED_AS "not specified, since its value does not suit the new case%s",
		      teds_field_path(draft, path, sizeof(path)), buffer_text(&remedy));
	encoder->result->out_of_memory |= remedy.failed;
	buffer_release(&remedy);
}

/* Where codes lie closer than a printed number can tell, the nearest need not be the old one. */
static bool put_raw_number(struct encoder *encoder, const struct tdl_node *node,
			   const struct teds_field *draft)
{
	struct value wanted = { .type = TEDS_VALUE_REAL };

	return (node->codec.type == TDL_CONRES || node->codec.type == TDL_CONRELRES) &&
	       !draft_number(draft, &node->info, &wanted.real, NULL) &&
	       put_raw(encoder, &node->codec, draft, &wanted);
}

static enum teds_status encode_value(struct encoder *encoder, const struct tdl_node *node,
				     const struct teds_field *draft)
{
	struct teds_field stored = { 0 };
	struct bit_writer fresh = { 0 };
	enum teds_status status =
		codec_encode(&node->codec, &node->info, draft, &fresh, encoder->error);
	struct bit_span bits = bits_written(&fresh);

	if (!status &&
	    (fresh.bytes.failed || codec_decode(&node->codec, &bits, &encoder->scratch, &stored)))
		status = error_no_memory(encoder->error);
	if (!status && stored.value.type == TEDS_VALUE_REAL)
		note_rounding(encoder, node, draft, stored.value.real);
	if (!status && !put_raw(encoder, &node->codec, draft, &stored.value))
		bits_write_span(&encoder->output, stored.bits);
	buffer_release(&fresh.bytes);
	return status;
}

static bool draft_says(const struct teds_field *draft, const struct field_info *info,
		       const struct value *value)
{
	uint64_t integer;
	double number;
	int64_t day;

	switch (value->type) {
	case TEDS_VALUE_INTEGER:
		return !draft_integer(draft, info, UINT64_MAX, &integer, NULL) &&
		       integer == value->integer;
	case TEDS_VALUE_REAL:
		return !draft_number(draft, info, &number, NULL) &&
		       fabs(number - value->real) <= 1e-8 * fabs(value->real);
	case TEDS_VALUE_DATE:
		return !draft_date(draft, &day, NULL) && day == (int64_t)value->integer;
	default:
		return draft_has_label(draft, value->text, true) ||
		       draft_has_label(draft, value->text, false);
	}
}

enum teds_status check_constant(const struct teds_field *draft, const struct field_info *info,
				const struct value *value, struct teds_error *error)
{
	struct buffer text = { 0 };

	if (draft_says(draft, info, value))
		return TEDS_OK;
	value_put_bare(&text, value, info);
	error_format(error, TEDS_ERR_INVALID, "the template fixes it at %s%s%s", buffer_text(&text),
		     *info->unit ? " " : "", info->unit);
	buffer_release(&text);
	return TEDS_ERR_INVALID;
}

static enum teds_status refuse_value(struct encoder *encoder, const struct tdl_node *node,
				     const struct teds_field *draft, enum teds_status status)
{
	struct buffer message = { 0 };

	buffer_put_text(&message, encoder->error->message);
	if (precision_put_remedy(&message, encoder->template, node, draft) && !message.failed)
		error_format(encoder->error, status, "%s", buffer_text(&message));
	buffer_release(&message);
	return blame_field(encoder, draft, status);
}

enum teds_status encode_property(struct encoder *encoder, const struct tdl_node *node,
				 const struct teds_field *draft)
{
	/* A value carried over from another case may not suit this one. */
	bool optional = !draft || (encoder->mode == DRAFT_RESHAPE && !draft->edited);
	enum teds_status status = TEDS_ERR_NOT_FOUND;

	if (node->info.constant) {
		status = optional ? TEDS_OK :
				    check_constant(draft, &node->info, &node->constant,
						   encoder->error);
		return status ? refuse_value(encoder, node, draft, status) : TEDS_OK;
	}
	encoder->took_rest |= node->codec.extent == TDL_REST;
	if (node->role == TDL_CHECKSUM && (!draft || draft_is_unspecified(draft))) {
		bits_write(&encoder->output, encoder->template->file->checksum, node->codec.width);
		return TEDS_OK;
	}
	if (draft)
		status = put_raw_number(encoder, node, draft) ? TEDS_OK :
								encode_value(encoder, node, draft);
	if (!status || status == TEDS_ERR_NO_MEMORY)
		return status;
	if (!optional)
		return refuse_value(encoder, node, draft, status);
	if (draft && !draft_is_unspecified(draft))
		note_loss(encoder, node, draft);
	codec_encode_default(&node->codec, &encoder->output);
	return TEDS_OK;
}
