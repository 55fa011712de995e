// SPDX-License-Identifier: MIT
/* Decoding, building and encoding a block whose standard is known. */
#include "io/digital.h"

#include "base/error.h"
#include "base/text.h"
#include "dot0/dot0.h"
#include "dot2/dot2.h"

static const struct block_standard *standard_of(const struct teds_document *document)
{
	return document->standard == TEDS_STANDARD_1451_0 ? &dot0_standard : &dot2_standard;
}

static enum teds_status check_kind(const struct teds_document *document, enum teds_kind kind,
				   struct teds_error *error)
{
	if (!kind)
		return error_set(error, TEDS_ERR_INVALID,
				 "the document needs its \"kind\", such as \"meta\"");
	if (standard_of(document)->kinds & KIND_BIT(kind))
		return TEDS_OK;
	return error_set(error, TEDS_ERR_INVALID, "%s has no TEDS of the kind \"%s\" here",
			 teds_standard_name(document->standard), teds_kind_name(kind));
}

enum teds_status block_fill(struct teds_document *document, struct byte_span bytes,
			    enum teds_kind kind, struct teds_error *error)
{
	struct block_decoder decoder = {
		.document = document,
		.data = arena_copy(&document->arena, bytes.data, bytes.size),
		.end = bytes.size,
		.error = error,
	};
	enum teds_status status = TEDS_OK;

	if (!decoder.data)
		return error_no_memory(error);
	document->stream = (struct bit_span){ .data = decoder.data, .count = 8 * bytes.size };
	if (document->storage.form == TEDS_FORM_BLOCK) {
		decoder.start = BLOCK_LENGTH_SIZE;
		status = block_check_frame(bytes.data, bytes.size, &decoder.end, error);
	}
	if (status == TEDS_ERR_DAMAGED)
		document_set_fault(document, error);
	else if (status)
		return status;
	status = standard_of(document)->decode(&decoder, kind);
	if (status == TEDS_ERR_DAMAGED)
		document_set_fault(document, error);
	else if (status)
		return status;
	block_end(document);
	return document->fault ? error_copy(error, document->fault) : TEDS_OK;
}

static enum teds_status encode_draft(struct block_encoder *encoder,
				     const struct teds_document *draft, struct buffer *bytes)
{
	const struct block_standard *standard = standard_of(draft);
	enum teds_kind kind = draft->kind;
	enum teds_status status;

	/* An IEEE 1451.0 header may say it instead. */
	if (!kind && standard == &dot0_standard)
		kind = TEDS_KIND_OTHER;
	status = check_kind(draft, kind, encoder->error);
	if (status)
		return status;
	encoder->schema = block_schema_new(&encoder->scratch, standard, kind);
	if (!encoder->schema)
		return error_no_memory(encoder->error);
	status = standard->encode(encoder, block_fields(draft));
	if (status)
		return status;
	if (encoder->result->storage.form == TEDS_FORM_BLOCK)
		block_put_frame(bytes, encoder->output.data, encoder->output.size);
	else
		buffer_append(bytes, encoder->output.data, encoder->output.size);
	bytes->failed |= encoder->output.failed;
	return buffer_status(bytes, encoder->error);
}

enum teds_status block_build(const struct teds_document *draft, enum draft_mode mode,
			     struct teds_document **document, struct teds_error *error)
{
	struct teds_document *result = document_new(draft->context, draft->standard);
	struct block_encoder encoder = { .result = result, .mode = mode, .error = error };
	bool is_dot0 = draft->standard == TEDS_STANDARD_1451_0;
	struct buffer bytes = { 0 };
	enum teds_status status;

	*document = NULL;
	if (!result)
		return error_no_memory(error);
	result->input_form = draft->input_form;
	result->input_was_hex = draft->input_was_hex;
	result->storage.form = is_dot0 && draft->storage.form == TEDS_FORM_TUPLES ?
				       TEDS_FORM_TUPLES :
				       TEDS_FORM_BLOCK;
	status = encode_draft(&encoder, draft, &bytes);
	if (!status)
		status = block_fill(result, (struct byte_span){ bytes.data, bytes.size },
				    is_dot0 && !draft->kind ? TEDS_KIND_NONE : encoder.schema->kind,
				    error);
	/* What was asked for is wrong; nothing has been damaged. */
	if (teds_status_is_damage(status))
		status = error->code = TEDS_ERR_INVALID;
	buffer_release(&bytes);
	buffer_release(&encoder.output);
	arena_release(&encoder.scratch);
	return document_finish(result, status, error, document, error);
}

enum teds_status block_encode(const struct teds_document *document, enum teds_form form,
			      enum teds_chip chip, struct buffer *bytes, struct teds_error *error)
{
	struct byte_span contents = { document->stream.data, document->stream.count / 8 };
	bool is_dot0 = document->standard == TEDS_STANDARD_1451_0;

	if (form == TEDS_FORM_AUTO)
		form = document->storage.form;
	if (chip || (form != TEDS_FORM_BLOCK && !(is_dot0 && form == TEDS_FORM_TUPLES)))
		return error_set(
			error, TEDS_ERR_UNSUPPORTED,
			"an %s TEDS is not for a 1-Wire chip or its forms: choose %sjson or xml",
			teds_standard_name(document->standard),
			is_dot0 ? "block, tuples, " : "block, ");
	if (document->storage.form == TEDS_FORM_BLOCK) {
		contents.data += BLOCK_LENGTH_SIZE;
		contents.size -= BLOCK_FRAME_SIZE;
	}
	if (form == TEDS_FORM_BLOCK)
		block_put_frame(bytes, contents.data, contents.size);
	else
		buffer_append(bytes, contents.data, contents.size);
	return buffer_status(bytes, error);
}

enum teds_status block_refuse(struct teds_error *error)
{
	return error_set(
		error, TEDS_ERR_UNSUPPORTED,
		"this libteds was built without IEEE 1451.0 and 1451.2: build it with EXTRAS=1");
}

enum teds_status block_choose(struct teds_document *draft, const char *const *names, size_t count,
			      struct teds_error *error)
{
	enum teds_status status;
	char name[96];

	if (count < 1 || count > 2)
		return TEDS_OK;
	text_print(name, sizeof(name), "%s%s%s", names[0], count > 1 ? "/" : "",
		   count > 1 ? names[1] : "");
	status = block_kind_parse(name, &draft->standard, &draft->kind, error);
	if (!HAVE_EXTRAS)
		return status ? TEDS_OK : block_refuse(error);
	if (document_is_block(draft) || status)
		return document_is_block(draft) ? status : TEDS_OK;
	if (dot0_standard.kinds & dot2_standard.kinds & KIND_BIT(draft->kind))
		return error_set(error, TEDS_ERR_AMBIGUOUS,
				 "two standards have such a TEDS: write 1451.0/%s or 1451.2/%s",
				 teds_kind_name(draft->kind), teds_kind_name(draft->kind));
	draft->standard = dot0_standard.kinds & KIND_BIT(draft->kind) ? TEDS_STANDARD_1451_0 :
									TEDS_STANDARD_1451_2;
	return TEDS_OK;
}
