// SPDX-License-Identifier: MIT
/* Telling the binary forms apart, and taking the stream out of each. */
#include "base/error.h"
#include "dot4/dot4.h"
#include "dot4/pages.h"
#include "io/forms.h"
#include "io/ted.h"

/* What has the size of an image is one: read as a stream, a damaged image gives wrong numbers. */
static enum teds_form detect(const uint8_t *data, size_t size)
{
	if (ted_detect(data, size))
		return TEDS_FORM_TED;
	if (size == DS2430A_IMAGE_SIZE)
		return TEDS_FORM_DS2430A;
	return is_image_size(size) ? TEDS_FORM_PAGES : TEDS_FORM_STREAM;
}

static enum teds_status decode_ted(struct teds_document *document, const uint8_t *data, size_t size,
				   struct teds_error *error)
{
	struct bit_writer stream = { 0 };
	enum teds_status status = ted_unpack(data, size, &stream, error);

	if (!status && !bits_length_without(bits_written(&stream), false))
		status = error_set(error, TEDS_ERR_BLANK, "the Virtual TEDS is blank");
	if (!status)
		status = dot4_decode(document, bits_written(&stream), SIZE_MAX, error);
	buffer_release(&stream.bytes);
	return status;
}

static enum teds_status decode_form(struct teds_document *document, const uint8_t *data,
				    size_t size, enum teds_form form, struct teds_error *error)
{
	document->storage.form = form;
	document->storage.size = form == TEDS_FORM_STREAM && is_image_size(size) ? size : 0;
	document->input_form = form;
	if (form == TEDS_FORM_TED)
		return decode_ted(document, data, size, error);
	if (is_blank(data, size))
		return error_set(error, TEDS_ERR_BLANK,
				 "the memory is blank (all %02X): it holds no TEDS", data[0]);
	if (form == TEDS_FORM_STREAM)
		return dot4_decode(document, (struct bit_span){ .data = data, .count = 8 * size },
				   SIZE_MAX, error);
	if (form == TEDS_FORM_DS2430A ? size != DS2430A_IMAGE_SIZE : size % TEDS_PAGE_SIZE != 0)
		return error_set(error, TEDS_ERR_INVALID, "%zu bytes are not %s", size,
				 form == TEDS_FORM_DS2430A ? "the 40 of a DS2430A" :
							     "whole pages of 32");
	return image_decode(document, data, size, error);
}

/* An image that lost or gained a few bytes has the size of a stream, but seldom decodes as one. */
static bool is_cut_image(const struct teds_document *document, enum teds_status status,
			 const uint8_t *data, size_t size)
{
	return document->storage.form == TEDS_FORM_STREAM &&
	       (teds_status_is_damage(status) ||
		document->standard == TEDS_STANDARD_1451_4_LEGACY) &&
	       starts_as_image(data, size);
}

enum teds_status decode_binary(struct teds_context *context, const uint8_t *data, size_t size,
			       enum teds_form form, struct teds_document **document,
			       struct teds_error *error)
{
	struct teds_document *decoded = document_new(context, TEDS_STANDARD_1451_4);
	enum teds_status status;

	if (!decoded)
		return error_no_memory(error);
	status = decode_form(decoded, data, size,
			     form == TEDS_FORM_AUTO ? detect(data, size) : form, error);
	if (form == TEDS_FORM_AUTO && is_cut_image(decoded, status, data, size)) {
		teds_document_free(decoded);
		return error_set(
			error, TEDS_ERR_DAMAGED,
			"this starts as a chip image, but its %zu bytes are not whole pages; if it is a stream, say so",
			size);
	}
	return document_finish(decoded, status, error, document, error);
}
