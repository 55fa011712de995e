/* SPDX-License-Identifier: MIT */
/*
 * IEEE 1451.0 and IEEE 1451.2, whose modules hold several TEDS, or blocks. Each is a document
 * with one TEDS_SECTION_BLOCK section, and goes through the same calls as any other.
 */
#ifndef TEDS_BLOCK_H
#define TEDS_BLOCK_H

#include <teds/codec.h>
#include <teds/document.h>

TEDS_BEGIN_DECLS

enum teds_kind {
	TEDS_KIND_NONE, /* decoding: detect it; of a document: it is no block */
	TEDS_KIND_META,
	TEDS_KIND_CHANNEL,
	TEDS_KIND_CALIBRATION,
	TEDS_KIND_NAME, /* IEEE 1451.0 only */
	TEDS_KIND_META_IDENTIFICATION, /* from here to the extension, IEEE 1451.2 only */
	TEDS_KIND_CHANNEL_IDENTIFICATION,
	TEDS_KIND_CALIBRATION_IDENTIFICATION,
	TEDS_KIND_END_USER,
	TEDS_KIND_EXTENSION,
	TEDS_KIND_OTHER, /* an IEEE 1451.0 class whose tuples are kept as bytes */
};

/* Such as "meta-identification"; NULL for TEDS_KIND_NONE. */
TEDS_API const char *teds_kind_name(enum teds_kind kind);

/* Each word may be cut short, as in "cal-id", and a standard may come first: "1451.2/meta". */
TEDS_API enum teds_status teds_kind_parse(const char *name, enum teds_kind *kind,
					  struct teds_error *error);

TEDS_API enum teds_kind teds_document_kind(const struct teds_document *document);

/*
 * teds_decode() for an IEEE 1451.2 block of a known @kind. Such a block does not name its kind,
 * and teds_decode() fails with TEDS_ERR_AMBIGUOUS where the contents leave a doubt. JSON, XML and
 * IEEE 1451.0 name their own.
 */
TEDS_API enum teds_status teds_decode_kind(struct teds_context *context, const void *data,
					   size_t size, enum teds_form form, enum teds_kind kind,
					   struct teds_document **document,
					   struct teds_error *error);

/* The same, with the flags of enum teds_spelling that are known of a dump. */
TEDS_API enum teds_status teds_decode_spelled(struct teds_context *context, const void *data,
					      size_t size, enum teds_form form, enum teds_kind kind,
					      unsigned int spelling,
					      struct teds_document **document,
					      struct teds_error *error);

/* @index is that of the document which the message is about. */
typedef void teds_finding_handler(size_t index, const char *message, void *user_data);

/*
 * Check the blocks of one module against each other, and call @handler, unless it is NULL, for
 * each contradiction. Returns their number. Entries that are NULL or no block are passed over.
 *
 * Channel TEDS are numbered in the order given. Where there are as many blocks of another kind,
 * they pair up in order; otherwise each belongs to the Channel TEDS before it.
 */
TEDS_API size_t teds_module_check(struct teds_document *const *documents, size_t count,
				  teds_finding_handler *handler, void *user_data);

TEDS_END_DECLS

#endif
