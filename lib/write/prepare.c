// SPDX-License-Identifier: MIT
/* From a document to a plan, with every reason to refuse it found on the way. */
#include <teds/edit.h>

#include "write/write.h"
#include "base/error.h"

static enum teds_status check_document(const struct teds_document *document,
				       struct teds_error *error)
{
	const struct teds_error *fault = teds_document_fault(document);
	enum teds_standard standard = teds_document_standard(document);
	enum teds_form form = teds_document_stored_form(document);
	bool has_checksums = form == TEDS_FORM_PAGES || form == TEDS_FORM_DS2430A;

	/* An unknown template's bits can be copied, if checksums show them to be no accident. */
	if (fault && !(fault->code == TEDS_ERR_UNKNOWN_TEMPLATE && has_checksums)) {
		error_copy(error, fault);
		error_prefix(error,
			     "a TEDS that is damaged or only partly decodable is not written");
		return fault->code;
	}
	if (standard == TEDS_STANDARD_1451_4_LEGACY)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "the legacy v0.9 format is read, but never written; make an "
				 "IEEE 1451.4 TEDS with 'tedsctl new'");
	if (standard != TEDS_STANDARD_1451_4)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "an %s TEDS does not belong on an IEEE 1451.4 sensor",
				 teds_standard_name(standard));
	return TEDS_OK;
}

static void count_value(const struct teds_field *before, const struct teds_field *after,
			void *user_data)
{
	size_t *count = user_data;

	*count +=
		teds_section_kind(teds_field_section(before ? before : after)) != TEDS_SECTION_END;
}

/* What follows the last template is left out, as its length depends on the chip. */
static bool documents_agree(const struct teds_document *a, const struct teds_document *b)
{
	size_t count = 0;

	teds_document_diff(a, b, count_value, &count);
	return count == 0;
}

/* Decode what is about to be written, as a reader will. */
static enum teds_status check_outcome(struct teds_write *write,
				      const struct teds_document *document, bool is_image,
				      struct teds_error *error)
{
	const struct snapshot *after = &write->prepared.after;
	const char *name = write->sensor->name;

	if (!snapshot_is_whole(after) && is_image)
		return write_warn(write, error,
				  "%s: the memory beyond the image is kept, and with it the sensor "
				  "reads as damaged (%s); write a whole image",
				  name, after->result.message);
	if (!snapshot_is_whole(after))
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "%s: the TEDS would not read back from this sensor: %s", name,
				 after->result.message);
	if (!documents_agree(document, after->document))
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "%s: the TEDS would read back differently with the rest of this "
				 "sensor's memory; write a whole image",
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
		pages[i] = node_is_writable(node) ? PAGE_WRITABLE : PAGE_READ_ONLY;
	if (node_is_writable(node) && node->ops->protection)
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
	if (!status && !node_is_writable(prepared->nodes[0]))
		status = error_set(error, TEDS_ERR_PROTECTED,
				   "%s: this chip (%s) has no memory that can be written",
				   write->sensor->name, prepared->nodes[0]->chip);
	if (!status)
		status = write_lay_out(write, document, &is_image, error);
	if (!status)
		status = check_outcome(write, document, is_image, error);
	if (!status && has_new_list(prepared))
		status = write_warn(write, error,
				    "the new Node-List has an 8-bit count; other makers' equipment "
				    "has not been tried on it");
	if (!status)
		status = write_assess_access(write, error);
	if (!status)
		status = write_plan(write, error);
	return status ? status : write_find_doubts(write, error);
}
