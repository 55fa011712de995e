// SPDX-License-Identifier: MIT
/* Telling the binary forms apart, taking the stream out of each, and doubting what is no TEDS. */
#include <inttypes.h>
#include <string.h>
#include <teds/context.h>

#include "base/error.h"
#include "base/text.h"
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

bool has_likely_maker(const struct teds_document *document)
{
	uint32_t id = document->basic.manufacturer_id;

	return document->manufacturer ||
	       (document->has_basic && document->standard == TEDS_STANDARD_1451_4 &&
		(!id || id == TEDS_MANUFACTURER_USER));
}

/* A quarter of random characters are controls. Real text has a stray one at most. */
static bool is_noise(const char *text)
{
	size_t controls = 0;
	size_t length = 0;

	for (; text && text[length]; length++)
		controls += (uint8_t)text[length] < ' ' && !is_space(text[length]);
	return controls > 1 && controls > length / 10;
}

void warn_if_implausible(struct teds_document *document, bool has_checksum)
{
	bool no_template = !document_section(document, TEDS_SECTION_TEMPLATE) &&
			   !document_section(document, TEDS_SECTION_EMBEDDED);
	bool no_maker = !has_likely_maker(document);
	const char *doubt = has_checksum ? "this may be no TEDS, though its checksum holds" :
					   "this may be no TEDS, and it has no checksum to tell";

	/* A checksum holds by chance for 1 page in 256. */
	if (!document->has_basic || (has_checksum && !(no_template && no_maker)))
		return;
	if (no_template)
		document_warn(document, "%s: it has no template", doubt);
	if (no_maker)
		document_warn(document, "%s: manufacturer %" PRIu32 " is not registered", doubt,
			      document->basic.manufacturer_id);
	if (is_noise(teds_document_user_text(document)))
		document_warn(document, "%s: its user text looks like noise", doubt);
}

/*
 * Linux's w1_ds2430 gives a DS2430A's page without the register. TEDS_OK unless the @page, which
 * was @decoded to nothing of use, holds a whole TEDS but for the Basic TEDS.
 */
static enum teds_status check_register(const struct teds_document *decoded, const uint8_t *page,
				       struct teds_error *error)
{
	uint8_t stream[DS2430A_IMAGE_SIZE - 1] = { FIRST_MANUFACTURER };
	struct teds_document *probe;
	struct teds_error cause;
	enum teds_status status;
	bool is_whole;

	if (has_likely_maker(decoded) && document_section(decoded, TEDS_SECTION_TEMPLATE))
		return TEDS_OK;
	probe = document_new(decoded->context, TEDS_STANDARD_1451_4);
	if (!probe)
		return error_no_memory(error);
	memcpy(stream + REGISTER_SIZE, page + 1, TEDS_PAGE_SIZE - 1);
	probe->storage.form = TEDS_FORM_DS2430A;
	status =
		dot4_decode(probe, (struct bit_span){ .data = stream, .count = 8 * sizeof(stream) },
			    SIZE_MAX, &cause);
	is_whole = !status && !probe->unclosed && document_section(probe, TEDS_SECTION_TEMPLATE);
	teds_document_free(probe);
	if (status == TEDS_ERR_NO_MEMORY)
		return error_no_memory(error);
	/* Where the checksum holds, a template in its usual place outweighs this one. */
	if (!is_whole || (decoded->standard == TEDS_STANDARD_1451_4 &&
			  document_section(decoded, TEDS_SECTION_TEMPLATE)))
		return TEDS_OK;
	return error_set(
		error, TEDS_ERR_TRUNCATED,
		"the application register is missing: this page starts with a template, as a DS2430A's does; put the register's 8 bytes, which hold the identity and count in the checksum, before it");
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
	if (form == TEDS_FORM_AUTO && size == TEDS_PAGE_SIZE && status != TEDS_ERR_NO_MEMORY &&
	    check_register(decoded, data, error)) {
		teds_document_free(decoded);
		return error->code;
	}
	/* The header of a Virtual TEDS is no matter of chance. */
	if (!status && decoded->storage.form != TEDS_FORM_TED)
		warn_if_implausible(decoded, decoded->storage.form != TEDS_FORM_STREAM);
	return document_finish(decoded, status, error, document, error);
}
