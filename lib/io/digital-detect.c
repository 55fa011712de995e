// SPDX-License-Identifier: MIT
/* Telling the three standards apart, and the kinds of IEEE 1451.2 block. */
#include "base/error.h"
#include "dot0/dot0.h"
#include "dot2/dot2.h"
#include "dot4/pages.h"
#include "io/digital.h"
#include "io/forms.h"

static struct byte_span after_length(struct byte_span bytes)
{
	size_t skipped = MIN_OF(bytes.size, BLOCK_LENGTH_SIZE);

	return (struct byte_span){ bytes.data + skipped, bytes.size - skipped };
}

static uint32_t stored_length(struct byte_span bytes)
{
	return (uint32_t)read_big_endian(bytes.data, MIN_OF(bytes.size, BLOCK_LENGTH_SIZE));
}

/* Whichever of the stored and the true length is right, these are the kinds that it suits. */
static unsigned int likely_kinds(struct byte_span bytes)
{
	struct byte_span rest = after_length(bytes);

	return dot2_likely_kinds(rest, stored_length(bytes)) |
	       dot2_likely_kinds(rest, (uint32_t)rest.size);
}

static bool is_sound_dot4(struct teds_context *context, struct byte_span bytes)
{
	struct teds_document *document = NULL;
	struct teds_error error;
	bool sound = !decode_binary(context, bytes.data, bytes.size, TEDS_FORM_AUTO, &document,
				    &error) &&
		     document->standard == TEDS_STANDARD_1451_4 &&
		     document_section(document, TEDS_SECTION_TEMPLATE);

	teds_document_free(document);
	return sound;
}

/*
 * A block with a wrong length or checksum must not pass for IEEE 1451.4, so two signs are enough
 * of these three: a length, a checksum, and contents that start as some kind's do. The zeros at
 * the top of a length would be manufacturer 0 in IEEE 1451.4, which only a draft has, so a right
 * length alone will do for what is no sound TEDS of that standard.
 */
static bool is_framed(struct teds_context *context, struct byte_span bytes, bool is_image)
{
	struct byte_span rest = after_length(bytes);
	uint32_t length = stored_length(bytes);
	bool is_short = length >= BLOCK_CHECKSUM_SIZE && length <= UINT16_MAX;
	bool has_header = dot0_has_header(rest);

	if (bytes.size < BLOCK_FRAME_SIZE)
		return false;
	if ((is_short || length == rest.size) && (has_header || dot2_likely_kinds(rest, length)))
		return true;
	if (length == rest.size)
		return block_checksum_holds(bytes.data, bytes.size) ||
		       !is_sound_dot4(context, bytes);
	if (is_short && length < rest.size &&
	    block_checksum_holds(bytes.data, BLOCK_LENGTH_SIZE + length))
		return true;
	if (!has_header && !(is_short && !is_image) &&
	    !dot2_likely_kinds(rest, (uint32_t)rest.size))
		return false;
	return block_checksum_holds(bytes.data, bytes.size) ||
	       block_checksum_fits_size(bytes.data, bytes.size);
}

enum teds_form block_detect(struct teds_context *context, const uint8_t *data, size_t size)
{
	struct byte_span bytes = { data, size };
	bool is_image = is_image_size(size) && starts_as_image(data, size);
	struct dot0_header header;

	if (is_framed(context, bytes, is_image))
		return TEDS_FORM_BLOCK;
	if (!dot0_has_header(bytes) || !dot0_read_header(bytes, &header))
		return TEDS_FORM_AUTO;
	/* Without a frame too, two signs are needed. */
	return dot0_is_whole(bytes) + (header.kind != TEDS_KIND_OTHER) + !is_image >= 2 ?
		       TEDS_FORM_TUPLES :
		       TEDS_FORM_AUTO;
}

struct attempt {
	struct teds_context *context;
	struct byte_span bytes;
	enum teds_form form;
	struct teds_error *error;
};

static enum teds_status decode_as(const struct attempt *attempt, enum teds_standard standard,
				  enum teds_kind kind, struct teds_document **document)
{
	struct teds_document *decoded = document_new(attempt->context, standard);

	*document = NULL;
	if (!decoded)
		return error_no_memory(attempt->error);
	decoded->input_form = attempt->form;
	decoded->storage.form = attempt->form;
	return document_finish(decoded, block_fill(decoded, attempt->bytes, kind, attempt->error),
			       attempt->error, document, attempt->error);
}

static enum teds_status ask_for_kind(unsigned int kinds, struct teds_error *error)
{
	struct buffer choices = { 0 };

	for (enum teds_kind kind = TEDS_KIND_META; kind <= TEDS_KIND_EXTENSION; kind++) {
		if (kinds & KIND_BIT(kind))
			buffer_printf(&choices, "%sits kind as %s", choices.size ? " or " : "",
				      teds_kind_name(kind));
	}
	error_format(
		error, TEDS_ERR_AMBIGUOUS,
		"an IEEE 1451.2 block does not name its kind, and %s: give %s",
		kinds ? "this one suits several" : "this one suits none that is known",
		kinds ? buffer_text(&choices) :
			"its kind as extension to keep it as bytes, or the kind that it should be");
	buffer_release(&choices);
	return TEDS_ERR_AMBIGUOUS;
}

/* The kinds as which a block with a sound frame decodes without a fault. */
static enum teds_status find_fitting(const struct attempt *attempt, unsigned int *kinds)
{
	*kinds = 0;
	for (enum teds_kind kind = TEDS_KIND_META; kind < TEDS_KIND_EXTENSION; kind++) {
		struct teds_document *document;
		enum teds_status status;

		if (!(dot2_standard.kinds & KIND_BIT(kind)))
			continue;
		status = decode_as(attempt, TEDS_STANDARD_1451_2, kind, &document);
		teds_document_free(document);
		if (status && !teds_status_is_damage(status))
			return status;
		*kinds |= status ? 0 : KIND_BIT(kind);
	}
	return TEDS_OK;
}

static enum teds_kind first_of(unsigned int kinds)
{
	enum teds_kind kind = TEDS_KIND_META;

	while (!(kinds & KIND_BIT(kind)))
		kind++;
	return kind;
}

static enum teds_status decode_unnamed(const struct attempt *attempt,
				       struct teds_document **document)
{
	const unsigned int channel = KIND_BIT(TEDS_KIND_CHANNEL);
	unsigned int likely = likely_kinds(attempt->bytes);
	unsigned int kinds = 0;
	size_t end;
	enum teds_status frame =
		block_check_frame(attempt->bytes.data, attempt->bytes.size, &end, attempt->error);
	enum teds_status status = frame ? TEDS_OK : find_fitting(attempt, &kinds);

	if (status)
		return status;
	/* Any 92 bytes decode as a Channel TEDS, so that counts only if its keys are sound too. */
	if (!(likely & channel) && (kinds != channel || likely))
		kinds &= ~channel;
	if (kinds & (kinds - 1) || (!kinds && !likely && !frame))
		return ask_for_kind(kinds, attempt->error);
	if (!kinds && !likely)
		return frame;
	status = decode_as(attempt, TEDS_STANDARD_1451_2, first_of(kinds ? kinds : likely),
			   document);
	/* The damage is certain, but not what the fields are called. */
	if (!kinds && likely & (likely - 1)) {
		teds_document_free(*document);
		*document = NULL;
	}
	return status;
}

static bool is_dot0(struct byte_span bytes, enum teds_kind kind)
{
	struct byte_span rest = after_length(bytes);
	struct dot0_header header;

	if (kind && !(dot2_standard.kinds & KIND_BIT(kind)))
		return true;
	if (kind == TEDS_KIND_EXTENSION || !dot0_read_header(rest, &header))
		return false;
	/* A calibration in 1971 starts like a header, and so do three languages led by Arabic. */
	rest.size -= BLOCK_CHECKSUM_SIZE;
	return !likely_kinds(bytes) || dot0_is_whole(rest);
}

enum teds_status block_decode(struct teds_context *context, struct byte_span bytes,
			      enum teds_form form, enum teds_kind kind,
			      struct teds_document **document, struct teds_error *error)
{
	const struct attempt attempt = { context, bytes, form, error };

	if (form == TEDS_FORM_TUPLES || is_dot0(bytes, kind))
		return decode_as(&attempt, TEDS_STANDARD_1451_0, kind, document);
	if (kind)
		return decode_as(&attempt, TEDS_STANDARD_1451_2, kind, document);
	return decode_unnamed(&attempt, document);
}
