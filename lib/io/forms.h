/* SPDX-License-Identifier: MIT */
/* The steps behind teds_decode() and teds_encode(). No @error here is optional. */
#pragma once

#include "document/document.h"

/* What the caller says of an input. */
struct decode_request {
	struct teds_context *context;
	enum teds_form form;
	enum teds_kind kind;
	unsigned int spelling;
};

/* form.c: the name of one flag of enum teds_spelling. */
const char *spelling_name(unsigned int flag);

/* decode.c: bytes that are not text, of any standard. */
enum teds_status decode_bytes(const struct decode_request *request, const uint8_t *data,
			      size_t size, struct teds_document **document,
			      struct teds_error *error);

/* decode-dump.c: TEDS_ERR_SYNTAX if @text, which it overwrites, spells no bytes. */
enum teds_status decode_dump(const struct decode_request *request, char *text,
			     struct teds_document **document, struct teds_error *error);

/* decode-binary.c: as teds_decode(), for one or more bytes that are not text. */
enum teds_status decode_binary(struct teds_context *context, const uint8_t *data, size_t size,
			       enum teds_form form, struct teds_document **document,
			       struct teds_error *error);

/* Whether the manufacturer is registered, or is one that a new TEDS may have. */
bool has_likely_maker(const struct teds_document *document);

/* Warn of what random bytes have, and a sensor has not. */
void warn_if_implausible(struct teds_document *document, bool has_checksum);

/* edit.c: encode a draft of any standard, and decode the result. */
enum teds_status build_document(const struct teds_document *draft, enum draft_mode mode,
				struct teds_document **document, struct teds_error *error);

/* markup.c: JSON and XML. */
enum teds_status markup_decode(struct teds_context *context, const char *text, enum teds_form form,
			       struct teds_document **document, struct teds_error *error);

/* @original may be NULL. */
enum teds_status markup_encode(const struct teds_document *document,
			       const struct teds_document *original, enum teds_form form,
			       unsigned int flags, struct buffer *text, struct teds_error *error);
