// SPDX-License-Identifier: MIT
/* From a document or a backup to the bytes that each node is to hold. */
#include <stdlib.h>

#include "bus/write.h"
#include "core/error.h"

#define DS2430A_IMAGE_SIZE (NODE_REGISTER_SIZE + NODE_PAGE_SIZE)

static enum teds_status check_document(const struct teds_document *document,
				       struct teds_error *error)
{
	const struct teds_error *fault = teds_document_fault(document);
	enum teds_standard standard = teds_document_standard(document);

	if (fault) {
		error_copy(error, fault);
		error_prefix(error,
			     "a TEDS that is damaged or only partly decodable is not written");
		return fault->code;
	}
	if (standard == TEDS_STANDARD_1451_4_LEGACY)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "legacy v0.9 values are unverified, and so never written; make an "
				 "IEEE 1451.4 TEDS with 'tedsctl new'");
	if (standard != TEDS_STANDARD_1451_4)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "an %s TEDS does not belong on an IEEE 1451.4 sensor",
				 teds_standard_name(standard));
	return TEDS_OK;
}

static bool is_writable(const struct node *node)
{
	return node->ops && node->ops->write;
}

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
	return prepared->before.result.code ||
	       prepared->before.document->standard != TEDS_STANDARD_1451_4;
}

static enum teds_status distribute(struct teds_write *write, const struct teds_document *document,
				   struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	struct teds_node_image *images = prepared->after.images;
	enum teds_status status;

	for (size_t i = 0; i < prepared->count; i++) {
		if (!is_writable(prepared->nodes[i])) {
			images[i].size = 0;
		} else if (takes_register(write, i)) {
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
		if (!is_writable(prepared->nodes[i]))
			images[i].size = prepared->before.images[i].size;
	}
	return status;
}

/* Decode what is about to be written, as a reader will. */
static enum teds_status check_outcome(struct teds_write *write,
				      const struct teds_document *document, bool is_image,
				      struct teds_error *error)
{
	const struct snapshot *after = &write->prepared.after;
	const char *name = write->sensor->name;

	if (after->result.code && is_image)
		return write_warn(write, error,
				  "%s: the memory beyond the image is kept, and with it the sensor "
				  "reads as damaged (%s); write a whole image (encode --chip)",
				  name, after->result.message);
	if (after->result.code)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "%s: the TEDS would not read back from this sensor: %s", name,
				 after->result.message);
	if (!documents_agree(document, after->document))
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "%s: the TEDS would read back differently with the rest of this "
				 "sensor's memory; write a whole image (encode --chip)",
				 name);
	if (strcmp(teds_document_user_text(document), teds_document_user_text(after->document)) !=
	    0)
		return write_warn(write, error,
				  "%s: the memory beyond the image is kept, and shows as user text",
				  name);
	return TEDS_OK;
}

static bool has_new_list(const struct preparation *prepared)
{
	const struct teds_document *before = prepared->before.document;

	for (size_t i = 0; prepared->count > 1 && i <= prepared->count; i++) {
		uint64_t urn = i < prepared->count ? prepared->nodes[i]->urn : 0;

		if (!before || teds_document_node(before, i) != urn)
			return true;
	}
	return false;
}

static enum teds_status read_protection(struct teds_write *write, const struct node *node,
					const enum page_protection **result,
					struct teds_error *error)
{
	size_t count = node->size / NODE_PAGE_SIZE;
	enum page_protection *pages = arena_array(&write->arena, count + 1, sizeof(*pages));

	*result = pages;
	if (!pages)
		return error_no_memory(error);
	for (size_t i = 0; i < count; i++)
		pages[i] = is_writable(node) ? PAGE_WRITABLE : PAGE_READ_ONLY;
	if (is_writable(node) && node->ops->protection)
		return node->ops->protection(node, pages, error);
	return TEDS_OK;
}

enum teds_status write_plan(struct teds_write *write, struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; !status && i < prepared->count; i++) {
		const struct node *node = prepared->nodes[i];

		prepared->layout[i] = (struct plan_node){
			.urn = node->urn,
			.size = node->size,
			.row_size = node->row_size,
			.before = contents_of_image(&prepared->before.images[i], node->size),
			.after = contents_of_image(&prepared->after.images[i], node->size),
		};
		status = read_protection(write, node, &prepared->layout[i].protection, error);
	}
	if (!status)
		status = plan_write(prepared->layout, prepared->count, &prepared->plan, error);
	prepared->ready = !status;
	return status;
}

enum teds_status teds_write_prepare(struct teds_write *write, const struct teds_document *document,
				    struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	enum teds_status status = write_choose_nodes(write, write->urns, write->urn_count, error);
	bool is_image = false;

	if (!status)
		status = check_document(document, error);
	if (!status && !is_writable(prepared->nodes[0]))
		status = error_set(error, TEDS_ERR_PROTECTED,
				   "%s: this chip (%s) has no memory that can be written",
				   write->sensor->name, prepared->nodes[0]->chip);
	if (!status)
		status = place_image(write, document, &is_image, error);
	if (!status && !is_image)
		status = distribute(write, document, error);
	if (!status)
		status = snapshot_decode(write->port->context, &prepared->after, prepared->count,
					 error);
	if (!status)
		status = check_outcome(write, document, is_image, error);
	if (!status && has_new_list(prepared))
		status = write_warn(write, error,
				    "the new Node-List has an 8-bit count; other makers' equipment "
				    "has not been tried on it");
	if (!status)
		status = write_assess_access(write, error);
	return status ? status : write_plan(write, error);
}
