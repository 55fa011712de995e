/* SPDX-License-Identifier: MIT */
/* From bytes to a document and back. */
#ifndef TEDS_CODEC_H
#define TEDS_CODEC_H

#include <teds/node.h>

TEDS_BEGIN_DECLS

enum teds_form {
	TEDS_FORM_AUTO, /* decoding: detect it; encoding: the stored form of the document */
	TEDS_FORM_STREAM, /* the bits, packed lsb first, without checksums */
	TEDS_FORM_PAGES, /* a chip image of 32-byte pages, each led by its checksum */
	TEDS_FORM_DS2430A, /* the 8-byte application register, then one page */
	TEDS_FORM_TED, /* NI Virtual TEDS */
	TEDS_FORM_JSON,
	TEDS_FORM_XML,
	TEDS_FORM_BLOCK, /* IEEE 1451.0 and 1451.2: length, contents, checksum */
	TEDS_FORM_TUPLES, /* IEEE 1451.0 without its length and checksum */
};

enum teds_encode_flags {
	TEDS_ENCODE_HEX = 1 << 0, /* give a binary form as hex text */
	TEDS_ENCODE_ONE_LINE = 1 << 1, /* give JSON on a single line */
};

TEDS_API const char *teds_form_name(enum teds_form form);
TEDS_API enum teds_status teds_form_parse(const char *name, enum teds_form *form,
					  struct teds_error *error);

/*
 * Decode @data, which may be hex text whatever its form. A JSON or XML document is encoded and
 * decoded again, so the result holds what a sensor would store; a warning names each value that
 * had to be rounded.
 *
 * Where teds_status_is_damage() holds for the result, *@document is the part that is sound, or
 * NULL if none is. After any other failure it is NULL.
 */
TEDS_API enum teds_status teds_decode(struct teds_context *context, const void *data, size_t size,
				      enum teds_form form, struct teds_document **document,
				      struct teds_error *error);

/* The same for a file. Messages start with @path. */
TEDS_API enum teds_status teds_decode_file(struct teds_context *context, const char *path,
					   enum teds_form form, struct teds_document **document,
					   struct teds_error *error);

/*
 * Encode into *@data, for the caller to free(); a NUL follows its *@size bytes. With a @chip the
 * TEDS must fit it, an image covers its whole memory, and TEDS_FORM_AUTO means the chip's form.
 * A damaged document has no binary form: fresh checksums would hide the damage.
 */
TEDS_API enum teds_status teds_encode(const struct teds_document *document, enum teds_form form,
				      enum teds_chip chip, unsigned int flags, uint8_t **data,
				      size_t *size, struct teds_error *error);

/* The binary form that the TEDS came from, even by way of JSON or XML; else TEDS_FORM_TED. */
TEDS_API enum teds_form teds_document_stored_form(const struct teds_document *document);

/* The form of the input itself, and whether it was hex text. */
TEDS_API enum teds_form teds_document_input_form(const struct teds_document *document);
TEDS_API bool teds_document_input_was_hex(const struct teds_document *document);

TEDS_END_DECLS

#endif
