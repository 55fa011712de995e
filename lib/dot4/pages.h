/* SPDX-License-Identifier: MIT */
/* Chip images: 32-byte pages, each led by a checksum (6.2.2). */
#pragma once

#include "document/document.h"

#define TEDS_PAGE_SIZE ((size_t)32)
#define PAGE_DATA_BITS (8 * (TEDS_PAGE_SIZE - 1))
#define REGISTER_SIZE ((size_t)8)
#define DS2430A_IMAGE_SIZE (REGISTER_SIZE + TEDS_PAGE_SIZE)

/* Whole pages, or the 40 bytes of a DS2430A. */
bool is_image_size(size_t size);

/* All FF or all 00. */
bool is_blank(const uint8_t *data, size_t size);

/* Whether @data starts as a sound image would, whatever its size. */
bool starts_as_image(const uint8_t *data, size_t size);

/* How far an image could be read. */
struct page_run {
	size_t end; /* in bytes; the size of the image if every checksum holds */
	size_t written_bits; /* of the stream, without the pages of zeros at its end */
	bool open_register;
	struct teds_error stop; /* why it ends early: TEDS_ERR_DAMAGED, or TEDS_ERR_TRUNCATED */
};

/* Append the data of the pages up to the first that is erased or fails its checksum. */
void pages_unpack(const uint8_t *image, size_t size, struct bit_writer *stream,
		  struct page_run *run);

/*
 * The result of a decoder that gave @status on the stream of @run. A bad page is damage unless it
 * is erased, or a page of zeros lies between it and the end of the TEDS.
 */
enum teds_status pages_judge(struct teds_document *document, const struct page_run *run,
			     enum teds_status status, struct teds_error *error);

/* Bits of stream that an image of @size bytes holds. */
size_t pages_capacity(size_t size);

/* Fill @image from @stream, which has its capacity. */
void pages_pack(struct bit_span stream, uint8_t *image, size_t size);

/* Fill the empty @document. @error is not optional. */
enum teds_status image_decode(struct teds_document *document, const uint8_t *image, size_t size,
			      struct teds_error *error);

/* The size that the document takes in pages: as it was stored, if it still fits. */
size_t image_natural_size(const struct teds_document *document);

/* Fill all @size bytes of @image. @holder names the memory, for the error. */
enum teds_status image_encode(const struct teds_document *document, uint8_t *image, size_t size,
			      const char *holder, struct teds_error *error);

enum teds_status image_check_fit(const struct teds_document *document, size_t capacity,
				 const char *holder, struct teds_error *error);
