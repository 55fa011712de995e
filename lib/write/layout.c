// SPDX-License-Identifier: MIT
/* From a document to the bytes that each node is to hold. */
#include <stdlib.h>
#include <teds/edit.h>

#include "write/write.h"
#include "base/error.h"

#define DS2430A_IMAGE_SIZE (NODE_REGISTER_SIZE + NODE_PAGE_SIZE)

/* Put a chip image over the start of the node, if it is an image for that kind of chip. */
static bool overlay(struct teds_write *write, const struct teds_document *document,
		    const uint8_t *data, size_t size)
{
	const struct node *node = write->prepared.nodes[0];
	struct teds_node_image *image = &write->prepared.after.images[0];

	if (teds_document_input_form(document) == TEDS_FORM_PAGES) {
		if (size > node->size || image->size != node->size ||
		    (node->has_register && write->lock_otp))
			return false;
	} else if (!node->has_register || size != DS2430A_IMAGE_SIZE) {
		return false;
	} else if (document->storage.open_register) {
		if (image->size != node->size)
			return false;
		data += NODE_REGISTER_SIZE;
		size -= NODE_REGISTER_SIZE;
	}
	memcpy(image->data, data, size);
	image->size = MAX_OF(image->size, size);
	return true;
}

static enum teds_status place_image(struct teds_write *write, const struct teds_document *document,
				    bool *placed, struct teds_error *error)
{
	enum teds_form form = teds_document_input_form(document);
	enum teds_status status;
	uint8_t *data;
	size_t size;

	*placed = false;
	if (write->prepared.count != 1 || teds_document_node(document, 1) ||
	    (form != TEDS_FORM_PAGES && form != TEDS_FORM_DS2430A))
		return TEDS_OK;
	status = teds_encode(document, form, TEDS_CHIP_NONE, 0, &data, &size, NULL);
	if (status)
		return status == TEDS_ERR_NO_MEMORY ? error_no_memory(error) : TEDS_OK;
	*placed = overlay(write, document, data, size);
	free(data);
	return TEDS_OK;
}

/* The Basic TEDS belongs in a DS2430A's register, but one that does without may go on so. */
static bool takes_register(const struct teds_write *write, size_t index)
{
	const struct preparation *prepared = &write->prepared;
	const struct teds_node_image *image = &prepared->before.images[index];

	if (!prepared->nodes[index]->has_register || image->size == DS2430A_IMAGE_SIZE)
		return false;
	if (write->lock_otp || prepared->count > 1)
		return write->lock_otp;
	return !snapshot_is_whole(&prepared->before) ||
	       prepared->before.document->standard != TEDS_STANDARD_1451_4;
}

static enum teds_status distribute(struct teds_write *write, const struct teds_document *document,
				   struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	struct teds_node_image *images = prepared->after.images;
	enum teds_status status;

	for (size_t i = 0; i < prepared->count; i++) {
		if (!node_is_writable(prepared->nodes[i])) {
			images[i].size = 0;
		} else if (takes_register(write, i) && !document->storage.open_register) {
			memmove(images[i].data + NODE_REGISTER_SIZE, images[i].data,
				images[i].size);
			memset(images[i].data, 0xff, NODE_REGISTER_SIZE);
			images[i].size += NODE_REGISTER_SIZE;
		}
	}
	status = teds_distribute(document, images, prepared->count, error);
	if (status)
		error_prefix(error, "%s", write->sensor->name);
	for (size_t i = 0; i < prepared->count; i++) {
		if (!node_is_writable(prepared->nodes[i]))
			images[i].size = prepared->before.images[i].size;
	}
	return status;
}

/* From where on the new memory is only padding, and the old is too up to its first erased page. */
static size_t idle_from(const uint8_t *before, const uint8_t *after, size_t size)
{
	size_t start = size;

	while (start > NODE_PAGE_SIZE && page_is_blank(after + start - NODE_PAGE_SIZE))
		start -= NODE_PAGE_SIZE;
	for (size_t at = start; at < size && !page_is_erased(before + at); at += NODE_PAGE_SIZE) {
		if (!page_is_blank(before + at))
			start = at + NODE_PAGE_SIZE;
	}
	return start;
}

/* Keep the old bytes from @start on, unless that changes what a reader finds. */
static enum teds_status try_keeping(struct teds_write *write, size_t index, size_t start,
				    struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	struct snapshot trial = { .images = prepared->after.images };
	uint8_t *padding = trial.images[index].data + start;
	size_t size = trial.images[index].size - start;
	const uint8_t *saved = arena_copy(&write->arena, padding, size);
	enum teds_status status;

	if (!saved)
		return error_no_memory(error);
	memcpy(padding, prepared->before.images[index].data + start, size);
	status = snapshot_decode(write->port->context, &trial, prepared->count, error);
	if (status || !snapshot_is_whole(&trial) ||
	    teds_document_diff(trial.document, prepared->after.document, NULL, NULL))
		memcpy(padding, saved, size);
	teds_document_free(trial.document);
	return status;
}

/* Zeros and erased pages both end a TEDS, so turning the one into the other is only wear. */
static enum teds_status keep_padding(struct teds_write *write, size_t index,
				     struct teds_error *error)
{
	const uint8_t *before = write->prepared.before.images[index].data;
	const uint8_t *after = write->prepared.after.images[index].data;
	const struct node *node = write->prepared.nodes[index];
	size_t start = node->has_register ? node->size : idle_from(before, after, node->size);
	enum teds_status status = TEDS_OK;

	/* The first page of zeros may be needed, for the last bits of the last character. */
	for (int attempt = 0; !status && attempt < 2; attempt++, start += NODE_PAGE_SIZE) {
		if (start < node->size &&
		    memcmp(before + start, after + start, node->size - start) != 0)
			status = try_keeping(write, index, start, error);
	}
	return status;
}

enum teds_status write_lay_out(struct teds_write *write, const struct teds_document *document,
			       bool *is_image, struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	enum teds_status status = place_image(write, document, is_image, error);

	if (!status && !*is_image)
		status = distribute(write, document, error);
	if (!status)
		status = snapshot_decode(write->port->context, &prepared->after, prepared->count,
					 error);
	if (status || *is_image || !snapshot_is_whole(&prepared->after))
		return status;
	for (size_t i = 0; !status && i < prepared->count; i++)
		status = keep_padding(write, i, error);
	return status;
}
