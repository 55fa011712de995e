/* SPDX-License-Identifier: MIT */
/* The steps behind teds_decode() and teds_encode(). No @error here is optional. */
#pragma once

#include "document/document.h"

/* decode-binary.c: as teds_decode(), for one or more bytes that are not text. */
enum teds_status decode_binary(struct teds_context *context, const uint8_t *data, size_t size,
			       enum teds_form form, struct teds_document **document,
			       struct teds_error *error);

/* edit.c: encode a draft of any standard, and decode the result. */
enum teds_status build_document(const struct teds_document *draft, enum draft_mode mode,
				struct teds_document **document, struct teds_error *error);

/* markup.c: JSON and XML. */
enum teds_status markup_decode(struct teds_context *context, const char *text, enum teds_form form,
			       struct teds_document **document, struct teds_error *error);
enum teds_status markup_encode(const struct teds_document *document, enum teds_form form,
			       unsigned int flags, struct buffer *text, struct teds_error *error);
