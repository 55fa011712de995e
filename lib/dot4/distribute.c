// SPDX-License-Identifier: MIT
/* Laying a TEDS out over the nodes of a transducer: the reverse of assembling it. */
#include "base/error.h"
#include "dot4/dot4.h"
#include "dot4/node-list.h"
#include "dot4/pages.h"

#define NEW_COUNT_BITS 8

static bool names_the_others(const struct node_list *list, const struct teds_node_image *nodes,
			     size_t count)
{
	for (size_t i = 1; i < count && list->count == count - 1; i++) {
		if (node_list_urn(list, i - 1) != nodes[i].urn)
			return false;
	}
	return list->count == count - 1;
}

static enum teds_status put_list(const struct teds_node_image *nodes, size_t count,
				 struct bit_writer *output, struct teds_error *error)
{
	struct node_list list;
	struct page_run run;
	struct bit_span old;

	pages_unpack(nodes[0].data, nodes[0].size, output, &run);
	old = bits_written(output);
	if (bits_peek(old, 0, MANUFACTURER_BITS) == SPECIAL_NODE_LIST &&
	    node_list_find(old, nodes, count, &list) && names_the_others(&list, nodes, count)) {
		bits_resize(output, list.length);
	} else {
		bits_resize(output, 0);
		bits_write(output, SPECIAL_NODE_LIST, MANUFACTURER_BITS);
		bits_write(output, count - 1, NEW_COUNT_BITS);
		for (size_t i = 1; i < count; i++)
			bits_write(output, nodes[i].urn, URN_BITS);
	}
	if (count - 1 > bits_all_ones(NEW_COUNT_BITS) ||
	    output->count + MANUFACTURER_BITS > pages_capacity(nodes[0].size))
		return error_set(
			error, TEDS_ERR_TOO_BIG,
			"a Node-List of %zu nodes is too big for the first node: put a larger chip first",
			count - 1);
	return buffer_status(&output->bytes, error);
}

/* Fill a node with what @header holds, a selector unless it starts the TEDS, and its share. */
static void fill(const struct teds_node_image *node, struct bit_writer *header, bool starts,
		 struct bit_span *stream, size_t used_bits)
{
	size_t capacity = pages_capacity(node->size);
	struct bit_span share = { 0 };

	if (!starts)
		bits_write(header, stream->offset < used_bits ? SPECIAL_CONTINUED : SPECIAL_SKIP,
			   MANUFACTURER_BITS);
	if (header->bytes.failed)
		return;
	bits_take(stream, capacity - header->count, &share);
	bits_write_span(header, share);
	pages_pack(bits_written(header), node->data, node->size);
}

static enum teds_status spread(const struct teds_document *document,
			       const struct teds_node_image *nodes, size_t count,
			       struct bit_writer *list, struct teds_error *error)
{
	size_t capacity = pages_capacity(nodes[0].size) - list->count - MANUFACTURER_BITS;
	size_t used_bits =
		MAX_OF(document->stream.count,
		       document->essential_bits + (document->unclosed ? SELECTOR_BITS : 0));
	struct bit_writer whole = { 0 };
	struct bit_writer part = { 0 };
	struct bit_span stream;
	enum teds_status status;
	bool started = false;

	for (size_t i = 1; i < count; i++) {
		capacity += nodes[i].size ? pages_capacity(nodes[i].size) -
						    (started ? MANUFACTURER_BITS : 0) :
					    0;
		started |= nodes[i].size > 0;
	}
	status = image_check_fit(document, capacity, "the transducer", error);
	if (status)
		return status;
	dot4_fit(document, capacity, &whole);
	stream = bits_written(&whole);
	for (size_t i = 1; i < count; i++) {
		bits_resize(&part, 0);
		if (nodes[i].size)
			fill(&nodes[i], &part, !stream.offset, &stream, used_bits);
	}
	fill(&nodes[0], list, false, &stream, used_bits);
	if (whole.bytes.failed || part.bytes.failed || list->bytes.failed)
		status = error_no_memory(error);
	buffer_release(&whole.bytes);
	buffer_release(&part.bytes);
	return status;
}

enum teds_status teds_distribute(const struct teds_document *document,
				 struct teds_node_image *nodes, size_t count,
				 struct teds_error *error)
{
	enum teds_status status = dot4_check_whole(document, error);
	struct bit_writer list = { 0 };

	if (status)
		return status;
	if (document->standard != TEDS_STANDARD_1451_4 &&
	    document->standard != TEDS_STANDARD_1451_4_LEGACY)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "an %s TEDS has no place in 1-Wire nodes",
				 teds_standard_name(document->standard));
	for (size_t i = 0; i < count; i++) {
		if (nodes[i].size && !is_image_size(nodes[i].size))
			return error_set(
				error, TEDS_ERR_INVALID,
				"a node's memory must be whole 32-byte pages, or 40 bytes");
	}
	if (!count || !nodes[0].size)
		return error_set(error, TEDS_ERR_INVALID,
				 "the first node needs memory that can be written");
	if (count == 1)
		return image_encode(document, nodes[0].data, nodes[0].size, "the chip", error);
	status = put_list(nodes, count, &list, error);
	if (!status)
		status = spread(document, nodes, count, &list, error);
	buffer_release(&list.bytes);
	return status;
}
