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

/* How text spells bytes. Each flag rules out the other readings; what is left open is detected. */
enum teds_spelling {
	TEDS_SPELLING_HEX = 1 << 0,
	TEDS_SPELLING_DECIMAL = 1 << 1,
	TEDS_SPELLING_OCTAL = 1 << 2,
	TEDS_SPELLING_BINARY = 1 << 3, /* each byte with its most significant bit first */
	TEDS_SPELLING_BITS = 1 << 4, /* a digit for each bit, in the order of the stream */
	TEDS_SPELLING_STRING = 1 << 5, /* a literal with escapes, as in C or Python */
	TEDS_SPELLING_LITTLE_ENDIAN = 1 << 6, /* words, whose low byte comes first in memory */
	TEDS_SPELLING_BIG_ENDIAN = 1 << 7,
	TEDS_SPELLING_OFFSETS = 1 << 8, /* each row starts with its offset */
	TEDS_SPELLING_NO_OFFSETS = 1 << 9,
};

enum teds_encode_flags {
	TEDS_ENCODE_HEX = 1 << 0, /* give a binary form as hex text */
	TEDS_ENCODE_ONE_LINE = 1 << 1, /* give JSON on a single line */
};

TEDS_API const char *teds_form_name(enum teds_form form);
TEDS_API enum teds_status teds_form_parse(const char *name, enum teds_form *form,
					  struct teds_error *error);

/* The flag with a name such as "decimal" or "little-endian"; 0 if there is none. */
TEDS_API unsigned int teds_spelling_find(const char *name);

/*
 * Decode @data, which may be a dump or source code whatever its form; text that gives a TEDS in two
 * ways is TEDS_ERR_AMBIGUOUS. A JSON or XML document is encoded and decoded again, so the result
 * holds what a sensor would store; a warning names each value that had to be rounded.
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

/* The same for an edited copy: JSON and XML keep the keys that people added to @original's text. */
TEDS_API enum teds_status teds_encode_edited(const struct teds_document *document,
					     const struct teds_document *original,
					     enum teds_form form, unsigned int flags,
					     uint8_t **data, size_t *size,
					     struct teds_error *error);

/* The binary form that the TEDS came from, even by way of JSON or XML; else TEDS_FORM_TED. */
TEDS_API enum teds_form teds_document_stored_form(const struct teds_document *document);

/* The form of the input itself, and whether it was a dump, in hex or any other spelling. */
TEDS_API enum teds_form teds_document_input_form(const struct teds_document *document);
TEDS_API bool teds_document_input_was_hex(const struct teds_document *document);

/* Whether that dump lay inside source code, which encoding does not give back. */
TEDS_API bool teds_document_input_was_source(const struct teds_document *document);

TEDS_END_DECLS

#endif
