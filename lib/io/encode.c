// SPDX-License-Identifier: MIT
/* The way out for all documents. */
#include "base/error.h"
#include "base/text.h"
#include "dot4/dot4.h"
#include "dot4/pages.h"
#include "io/digital.h"
#include "io/forms.h"
#include "io/ted.h"

static enum teds_status encode_image(const struct teds_document *document, enum teds_form form,
				     enum teds_chip chip, struct buffer *bytes,
				     struct teds_error *error)
{
	size_t size = chip ? teds_chip_size(chip) / TEDS_PAGE_SIZE * TEDS_PAGE_SIZE :
			     image_natural_size(document);
	char holder[32];

	if (form == TEDS_FORM_DS2430A && chip && chip != TEDS_CHIP_DS2430A)
		return error_set(error, TEDS_ERR_INVALID,
				 "a %s has no application register: its form is pages",
				 teds_chip_name(chip));
	if (form == TEDS_FORM_DS2430A) {
		size = DS2430A_IMAGE_SIZE;
		chip = TEDS_CHIP_DS2430A;
	}
	if (!buffer_extend(bytes, size))
		return error_no_memory(error);
	text_print(holder, sizeof(holder), "a %s", teds_chip_name(chip));
	return image_encode(document, bytes->data, size, holder, error);
}

static enum teds_status encode_stream(const struct teds_document *document, struct buffer *bytes,
				      struct teds_error *error)
{
	size_t size = DIV_ROUND_UP(document->stream.count, 8);
	struct bit_writer stream = { 0 };

	/* With the size of a chip image it would be taken for a damaged one. */
	if (is_image_size(size) &&
	    !(document->storage.form == TEDS_FORM_STREAM && document->storage.size == size))
		size++;
	dot4_fit(document, 8 * size, &stream);
	*bytes = stream.bytes;
	return buffer_status(bytes, error);
}

static enum teds_status encode_binary(const struct teds_document *document, enum teds_form form,
				      enum teds_chip chip, struct buffer *bytes,
				      struct teds_error *error)
{
	enum teds_status status = dot4_check_whole(document, error);

	if (status)
		return status;
	if (document_is_block(document))
		return block_encode(document, form, chip, bytes, error);
	if (form == TEDS_FORM_BLOCK || form == TEDS_FORM_TUPLES)
		return error_set(
			error, TEDS_ERR_UNSUPPORTED,
			"\"%s\" is no form of IEEE 1451.4: choose ted, stream, pages or ds2430a",
			teds_form_name(form));
	if (form == TEDS_FORM_AUTO && chip)
		form = chip == TEDS_CHIP_DS2430A ? TEDS_FORM_DS2430A : TEDS_FORM_PAGES;
	if (form == TEDS_FORM_AUTO)
		form = teds_document_stored_form(document);
	if (form == TEDS_FORM_PAGES || form == TEDS_FORM_DS2430A)
		return encode_image(document, form, chip, bytes, error);
	if (form == TEDS_FORM_STREAM)
		return encode_stream(document, bytes, error);
	ted_pack(document->stream, bytes);
	return buffer_status(bytes, error);
}

/* A page a line. */
static void put_hex_lines(const uint8_t *data, size_t size, struct buffer *text)
{
	for (size_t offset = 0; offset < size;) {
		size_t count = size - offset <= DS2430A_IMAGE_SIZE ? size - offset : TEDS_PAGE_SIZE;

		buffer_put_hex(text, data + offset, count);
		buffer_put_byte(text, '\n');
		offset += count;
	}
}

static enum teds_status encode_output(const struct teds_document *document,
				      const struct teds_document *original, enum teds_form form,
				      enum teds_chip chip, unsigned int flags,
				      struct buffer *output, struct teds_error *error)
{
	bool is_image =
		form == TEDS_FORM_AUTO || form == TEDS_FORM_PAGES || form == TEDS_FORM_DS2430A;
	struct buffer bytes = { 0 };
	enum teds_status status = TEDS_OK;

	if (!teds_form_name(form) || (chip && !teds_chip_size(chip)))
		return error_set(error, TEDS_ERR_INVALID, "there is no such form or chip");
	if (chip && !is_image) {
		/* Only to see that it fits. */
		status = encode_binary(document, TEDS_FORM_AUTO, chip, &bytes, error);
		buffer_release(&bytes);
	}
	if (status)
		return status;
	if (form == TEDS_FORM_JSON || form == TEDS_FORM_XML)
		return markup_encode(document, original, form, flags, output, error);
	if (!(flags & TEDS_ENCODE_HEX))
		return encode_binary(document, form, chip, output, error);
	status = encode_binary(document, form, chip, &bytes, error);
	if (!status)
		put_hex_lines(bytes.data, bytes.size, output);
	buffer_release(&bytes);
	return status;
}

static enum teds_status encode(const struct teds_document *document,
			       const struct teds_document *original, enum teds_form form,
			       enum teds_chip chip, unsigned int flags, uint8_t **data,
			       size_t *size, struct teds_error *error)
{
	struct buffer output = { 0 };
	struct teds_error cause;

	*data = NULL;
	*size = 0;
	if (encode_output(document, original, form, chip, flags, &output, &cause)) {
		buffer_release(&output);
		return error_copy(error, &cause);
	}
	*size = output.size;
	*data = buffer_take(&output);
	return *data ? TEDS_OK : error_no_memory(error);
}

enum teds_status teds_encode(const struct teds_document *document, enum teds_form form,
			     enum teds_chip chip, unsigned int flags, uint8_t **data, size_t *size,
			     struct teds_error *error)
{
	return encode(document, NULL, form, chip, flags, data, size, error);
}

enum teds_status teds_encode_edited(const struct teds_document *document,
				    const struct teds_document *original, enum teds_form form,
				    unsigned int flags, uint8_t **data, size_t *size,
				    struct teds_error *error)
{
	return encode(document, original, form, TEDS_CHIP_NONE, flags, data, size, error);
}
