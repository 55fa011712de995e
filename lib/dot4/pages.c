// SPDX-License-Identifier: MIT
/* From a chip's pages to the bit stream, and back. */
#include <string.h>

#include "base/error.h"
#include "dot4/dot4.h"
#include "dot4/pages.h"

#define ERASED 0xff

static bool is_filled(const uint8_t *data, size_t size, uint8_t byte)
{
	return !size || (data[0] == byte && memcmp(data, data + 1, size - 1) == 0);
}

static uint8_t page_sum(const uint8_t *data, size_t size)
{
	return (uint8_t)byte_sum(data, size);
}

bool is_image_size(size_t size)
{
	return size == DS2430A_IMAGE_SIZE || (size && size % TEDS_PAGE_SIZE == 0);
}

bool is_blank(const uint8_t *data, size_t size)
{
	return is_filled(data, size, ERASED) || is_filled(data, size, 0);
}

/* An editor that clears a chip fills it with ones, and gives each page its checksum. */
static bool is_cleared(const uint8_t *image, size_t size)
{
	size_t first = size % TEDS_PAGE_SIZE;

	if (!is_filled(image, first, ERASED))
		return false;
	for (size_t at = first; at < size; at += TEDS_PAGE_SIZE) {
		const uint8_t *page = image + at;
		bool sums = !page_sum(page, TEDS_PAGE_SIZE) ||
			    !page_sum(page - first, first + TEDS_PAGE_SIZE);

		if (!is_blank(page, TEDS_PAGE_SIZE) &&
		    !(sums && is_filled(page + 1, TEDS_PAGE_SIZE - 1, ERASED)))
			return false;
	}
	return true;
}

bool starts_as_image(const uint8_t *data, size_t size)
{
	return (size >= TEDS_PAGE_SIZE && !page_sum(data, TEDS_PAGE_SIZE)) ||
	       (size >= DS2430A_IMAGE_SIZE && !page_sum(data, DS2430A_IMAGE_SIZE));
}

static bool check_page(const uint8_t *page, size_t number, size_t register_size,
		       struct teds_error *stop)
{
	uint8_t sum = page_sum(page - register_size, register_size + TEDS_PAGE_SIZE);

	if (is_filled(page, TEDS_PAGE_SIZE, ERASED))
		error_format(stop, number ? TEDS_ERR_TRUNCATED : TEDS_ERR_DAMAGED,
			     "page %zu is erased (all FF) inside the TEDS", number);
	else if (sum)
		error_format(stop, TEDS_ERR_DAMAGED,
			     "page %zu fails its checksum: stored 0x%02x, computed 0x%02x", number,
			     page[0], (uint8_t)(page[0] - sum));
	else if (!number && is_filled(page - register_size, register_size + TEDS_PAGE_SIZE, 0))
		error_format(stop, TEDS_ERR_DAMAGED, "page 0 is all zero, but later pages are not");
	else
		return true;
	stop->bit_offset = (int64_t)(8 * number * TEDS_PAGE_SIZE);
	return false;
}

void pages_unpack(const uint8_t *image, size_t size, struct bit_writer *stream,
		  struct page_run *run)
{
	size_t first = size == DS2430A_IMAGE_SIZE ? REGISTER_SIZE : 0;
	size_t register_size;

	run->open_register = first && is_filled(image, first, ERASED);
	run->stop.code = TEDS_OK;
	run->written_bits = stream->count;
	register_size = run->open_register ? 0 : first;
	for (run->end = first; run->end < size; run->end += TEDS_PAGE_SIZE) {
		const uint8_t *page = image + run->end;

		if (!check_page(page, run->end / TEDS_PAGE_SIZE, register_size, &run->stop))
			return;
		bits_write_span(stream,
				(struct bit_span){ .data = image, .count = 8 * register_size });
		bits_write_span(stream,
				(struct bit_span){ .data = page + 1, .count = PAGE_DATA_BITS });
		if (register_size || !is_filled(page, TEDS_PAGE_SIZE, 0))
			run->written_bits = stream->count;
	}
}

enum teds_status pages_judge(struct teds_document *document, const struct page_run *run,
			     enum teds_status status, struct teds_error *error)
{
	bool ran_out = status == TEDS_ERR_TRUNCATED;

	if (!run->stop.code || (status && !teds_status_is_damage(status)))
		return status;
	if (!ran_out && run->stop.code == TEDS_ERR_TRUNCATED)
		return status;
	if (!ran_out && run->written_bits < document->stream.count) {
		document_warn(document, "past the end of the TEDS, %s", run->stop.message);
		return status;
	}
	document->fault = NULL;
	return error_copy(error, &run->stop);
}

size_t pages_capacity(size_t size)
{
	return size / TEDS_PAGE_SIZE * PAGE_DATA_BITS + 8 * (size % TEDS_PAGE_SIZE);
}

void pages_pack(struct bit_span stream, uint8_t *image, size_t size)
{
	size_t first = size % TEDS_PAGE_SIZE;
	size_t position = 0;

	for (size_t i = 0; i < size; i++) {
		bool is_checksum = i % TEDS_PAGE_SIZE == first;

		image[i] = is_checksum ? 0 : (uint8_t)bits_peek(stream, position, 8);
		position += is_checksum ? 0 : 8;
	}
	for (size_t page = first; page < size; page += TEDS_PAGE_SIZE)
		image[page] = (uint8_t)-page_sum(image + page - first, first + TEDS_PAGE_SIZE);
}

enum teds_status image_decode(struct teds_document *document, const uint8_t *image, size_t size,
			      struct teds_error *error)
{
	struct storage *storage = &document->storage;
	struct bit_writer stream = { 0 };
	enum teds_status status;
	struct page_run run;

	if (is_cleared(image, size))
		return error_set(error, TEDS_ERR_BLANK,
				 "the memory is blank (cleared, with checksums): it holds no TEDS");
	pages_unpack(image, size, &stream, &run);
	storage->form = size == DS2430A_IMAGE_SIZE ? TEDS_FORM_DS2430A : TEDS_FORM_PAGES;
	storage->size = size;
	storage->open_register = run.open_register;
	storage->beyond_size = size - run.end;
	storage->beyond = arena_copy(&document->arena, image + run.end, storage->beyond_size);
	if (!storage->beyond || stream.bytes.failed)
		status = error_no_memory(error);
	else
		status = pages_judge(
			document, &run,
			dot4_decode(document, bits_written(&stream), run.written_bits, error),
			error);
	buffer_release(&stream.bytes);
	return status;
}

static size_t size_for(size_t bits)
{
	return DIV_ROUND_UP(bits, PAGE_DATA_BITS) * TEDS_PAGE_SIZE;
}

size_t image_natural_size(const struct teds_document *document)
{
	if (document->storage.form == TEDS_FORM_PAGES && document->storage.size)
		return MAX_OF(document->storage.size, size_for(document->essential_bits));
	return size_for(document->stream.count);
}

enum teds_status image_check_fit(const struct teds_document *document, size_t capacity,
				 const char *holder, struct teds_error *error)
{
	struct bit_span first_page = document->stream;

	first_page.count = MIN_OF(first_page.count, PAGE_DATA_BITS);
	if (!bits_length_without(first_page, false))
		return error_set(
			error, TEDS_ERR_UNSUPPORTED,
			"the TEDS starts with a whole page of zeros, which on a chip means blank");
	if (document->essential_bits <= capacity)
		return TEDS_OK;
	return error_set(
		error, TEDS_ERR_TOO_BIG,
		"the TEDS is too big: it takes %zu bits, and %s holds %zu; shorten its user text or use a larger chip",
		document->essential_bits, holder, capacity);
}

/* Put back what lay past the TEDS in the old image. Returns the size that is left for the TEDS. */
static size_t restore_beyond(const struct teds_document *document, uint8_t *image, size_t size)
{
	const struct storage *storage = &document->storage;
	size_t start = storage->size - storage->beyond_size;
	size_t needed = size_for(document->essential_bits);

	if (storage->form != TEDS_FORM_PAGES || !storage->beyond_size || size < storage->size ||
	    size == DS2430A_IMAGE_SIZE)
		return size;
	memset(image, ERASED, size);
	/* Leftovers right after the TEDS would count as part of it. */
	if (is_filled(storage->beyond, TEDS_PAGE_SIZE, ERASED) ? needed <= start : needed < start)
		memcpy(image + start, storage->beyond, storage->beyond_size);
	return MAX_OF(start, needed);
}

enum teds_status image_encode(const struct teds_document *document, uint8_t *image, size_t size,
			      const char *holder, struct teds_error *error)
{
	bool open_register = document->storage.open_register ||
			     document->standard == TEDS_STANDARD_1451_4_LEGACY;
	struct bit_writer stream = { 0 };
	enum teds_status status;

	if (size == DS2430A_IMAGE_SIZE && open_register) {
		memset(image, ERASED, REGISTER_SIZE);
		image += REGISTER_SIZE;
		size -= REGISTER_SIZE;
	}
	status = image_check_fit(document, pages_capacity(size), holder, error);
	if (status)
		return status;
	size = restore_beyond(document, image, size);
	dot4_fit(document, pages_capacity(size), &stream);
	status = buffer_status(&stream.bytes, error);
	if (!status)
		pages_pack(bits_written(&stream), image, size);
	buffer_release(&stream.bytes);
	return status;
}
