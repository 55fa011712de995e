/* SPDX-License-Identifier: MIT */
/* IEEE 1451.0 and IEEE 1451.2 behind the calls that all standards share. */
#pragma once

#include "digital/digital.h"

/* digital-detect.c */

/* TEDS_FORM_BLOCK, TEDS_FORM_TUPLES, or TEDS_FORM_AUTO for what is neither standard's. */
enum teds_form block_detect(struct teds_context *context, const uint8_t *data, size_t size);

/* As decode_binary(), for one of those two forms. */
enum teds_status block_decode(struct teds_context *context, struct byte_span bytes,
			      enum teds_form form, enum teds_kind kind,
			      struct teds_document **document, struct teds_error *error);

/* digital.c */

/* For a build that can tell a block, but not decode it. */
enum teds_status block_refuse(struct teds_error *error);

/* Decode @bytes into the empty @document. With a fault it holds what is left to show. */
enum teds_status block_fill(struct teds_document *document, struct byte_span bytes,
			    enum teds_kind kind, struct teds_error *error);

/* As build_document(). */
enum teds_status block_build(const struct teds_document *draft, enum draft_mode mode,
			     struct teds_document **document, struct teds_error *error);

/* The bytes of a whole document in a binary form. */
enum teds_status block_encode(const struct teds_document *document, enum teds_form form,
			      enum teds_chip chip, struct buffer *bytes, struct teds_error *error);

/* Make @draft a block if @names, such as "1451.0/meta", mean one; else leave it alone. */
enum teds_status block_choose(struct teds_document *draft, const char *const *names, size_t count,
			      struct teds_error *error);
