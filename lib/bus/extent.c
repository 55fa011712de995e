// SPDX-License-Identifier: MIT
/* Reading pauses at a page of zeros. That is padding as a rule, but it can be part of the TEDS. */
#include <teds/edit.h>

#include "bus/sensor.h"
#include "core/error.h"

#define SELECTOR_BITS 2

/* Whether the TEDS closes in what was read, with nothing open but text, which a NUL ends. */
static bool is_closed(const struct teds_document *document)
{
	const struct teds_section *end = document_section(document, TEDS_SECTION_END);
	const struct teds_field *rest = end ? teds_section_first_field(end) : NULL;

	if (!end)
		return document->essential_bits + SELECTOR_BITS <= document->stream.count;
	if (end->bit_offset + SELECTOR_BITS > document->stream.count)
		return false;
	return !rest || strcmp(teds_field_tag(rest), "user_text") == 0 ||
	       bits_length_without(document->stream, false) <= end->bit_offset + end->header_bits;
}

static size_t end_offset(const struct teds_document *document)
{
	const struct teds_section *end = document_section(document, TEDS_SECTION_END);

	return end ? end->bit_offset : SIZE_MAX;
}

static bool decodes_alike(const struct teds_sensor *sensor, struct teds_assembly *assembly)
{
	struct teds_document *other = NULL;
	struct teds_error result = { 0 };
	bool alike;

	if (teds_assembly_count(assembly) != 1)
		return false;
	alike = teds_assembly_take(assembly, 0, &other, &result) == sensor->result.code;
	if (alike && other && sensor->document)
		alike = end_offset(other) == end_offset(sensor->document) &&
			documents_agree(other, sensor->document) &&
			strcmp(teds_document_user_text(other),
			       teds_document_user_text(sensor->document)) == 0;
	teds_document_free(other);
	return alike;
}

/*
 * Unread pages of one node shift all that the next nodes hold. To see whether that reaches the
 * TEDS, decode it again with a page of ones in their place.
 */
static enum teds_status probe(const struct teds_sensor *sensor, bool *may, struct teds_error *error)
{
	struct teds_sensor_list *list = sensor->list;
	struct teds_node_image *images =
		arena_array(&list->arena, sensor->node_count, sizeof(*images));
	struct teds_assembly *assembly;
	enum teds_status status;

	if (!images)
		return error_no_memory(error);
	for (size_t i = 0; i < sensor->node_count; i++) {
		const struct reading *reading = sensor_list_reading(list, sensor->urns[i]);
		uint8_t *page = reading->image.data + reading->image.size;

		images[i] = reading->image;
		if (!reading_is_cut(reading))
			continue;
		memset(page, 0xff, NODE_PAGE_SIZE);
		page[0] = NODE_PAGE_SIZE - 1;
		images[i].size += NODE_PAGE_SIZE;
	}
	status = teds_assemble(list->port->context, images, sensor->node_count, &assembly, error);
	if (status)
		return status;
	*may = !decodes_alike(sensor, assembly);
	teds_assembly_free(assembly);
	return TEDS_OK;
}

enum teds_status sensor_may_go_on(const struct teds_sensor *sensor, bool *may,
				  struct teds_error *error)
{
	bool cut = false;

	*may = false;
	for (size_t i = 0; i < sensor->node_count; i++) {
		const struct reading *reading = sensor_list_reading(sensor->list, sensor->urns[i]);

		if (!reading)
			return TEDS_OK;
		cut |= reading_is_cut(reading);
	}
	if (!cut)
		return TEDS_OK;
	*may = sensor->result.code == TEDS_ERR_TRUNCATED ||
	       (!sensor->result.code && !is_closed(sensor->document));
	return *may || sensor->node_count == 1 ? TEDS_OK : probe(sensor, may, error);
}

static void count_value(const struct teds_field *before, const struct teds_field *after,
			void *user_data)
{
	size_t *count = user_data;

	*count +=
		teds_section_kind(teds_field_section(before ? before : after)) != TEDS_SECTION_END;
}

bool documents_agree(const struct teds_document *a, const struct teds_document *b)
{
	size_t count = 0;

	teds_document_diff(a, b, count_value, &count);
	return count == 0;
}
