/* SPDX-License-Identifier: MIT */
/* For tests that bring their own template and state its bits themselves. */
#pragma once

#include "support.h"

/* Load @commands as template 3, of 4 ID bits, of manufacturer 17. */
void load_template(const char *commands);

/* Start a stream with a Basic TEDS and that template's selector and ID: 70 bits. */
void pack_maker_start(struct packer *packer);

/* The same for an IEEE template: 74 bits. */
void pack_ieee_start(struct packer *packer, unsigned int id);

/* Decode exactly the packed bits, as a Virtual TEDS. *@document is kept. */
enum teds_status try_packed(const struct packer *packer, struct teds_document **document);

/* Add the end selector, and decode. */
struct teds_document *decode_packed(struct packer *packer);

/* An image of the packed bytes, with checksums worked out here. Returns the size. */
size_t make_pages(const struct packer *packer, size_t pages, uint8_t *image);

/* The document's stream is the packed one, bit for bit. */
void assert_stream(const struct teds_document *document, const struct packer *packer);
void assert_text(const struct teds_document *document, const char *path, const char *expected);
void assert_display(const struct teds_document *document, const char *path, const char *expected);

/* Some warning holds @part. */
bool has_warning(const struct teds_document *document, const char *part);
