// SPDX-License-Identifier: MIT
/* Sorting a port's nodes into transducers (6.3), and joining their memories (6.4). */
#include <stdlib.h>

#include "base/error.h"
#include "dot4/dot4.h"
#include "dot4/node-list.h"
#include "dot4/pages.h"

struct transducer {
	uint64_t *urns;
	size_t urn_count;
	struct teds_document *document;
	enum teds_status status;
	struct teds_error error;
};

struct teds_assembly {
	struct arena arena;
	struct transducer *transducers;
	size_t count;
};

struct node {
	struct bit_writer stream;
	struct page_run run;
	struct node_list list; /* count 0 if it holds none */
	bool listed;
};

struct port {
	struct teds_context *context;
	const struct teds_node_image *images;
	struct node *nodes;
	size_t count;
};

/* The joined memories of one transducer. */
struct joint {
	struct bit_writer stream;
	struct page_run run;
	bool has_gap; /* part of a node is unread or erased, so nothing may follow */
};

static uint64_t first_selector(const struct node *node)
{
	return bits_peek(bits_written(&node->stream), 0, MANUFACTURER_BITS);
}

static enum teds_status blame_node(uint64_t urn, enum teds_status status, const char *problem,
				   struct teds_error *error)
{
	char name[TEDS_URN_TEXT_SIZE];

	return error_set(error, status, "node %s %s", teds_urn_format(urn, name), problem);
}

/* Append a node's stream from bit @start on. */
static void join(struct joint *joint, const struct teds_node_image *image, const struct node *node,
		 size_t start)
{
	size_t chip_size = teds_chip_size(teds_chip_of_urn(image->urn));
	struct bit_span bits = bits_written(&node->stream);
	char name[TEDS_URN_TEXT_SIZE];
	struct bit_span skipped;

	if (joint->has_gap)
		return;
	if (!bits_take(&bits, start, &skipped))
		bits.count = 0;
	if (node->run.written_bits > start)
		joint->run.written_bits = joint->stream.count + node->run.written_bits - start;
	bits_write_span(&joint->stream, bits);
	joint->run.stop = node->run.stop;
	if (node->run.stop.code)
		error_prefix(&joint->run.stop, "node %s", teds_urn_format(image->urn, name));
	joint->has_gap = node->run.stop.code || image->size + REGISTER_SIZE < chip_size;
}

static enum teds_status join_member(struct joint *joint, const struct teds_node_image *image,
				    const struct node *node, struct teds_error *error)
{
	uint64_t selector = first_selector(node);
	bool started = joint->stream.count;

	/* Switches have no memory, or an empty one. A blank EEPROM may have lost its part. */
	if (is_blank(image->data, image->size)) {
		joint->has_gap |= started && teds_chip_of_urn(image->urn);
		return TEDS_OK;
	}
	if (!node->stream.count)
		join(joint, image, node, 0);
	if (!node->stream.count || selector == SPECIAL_SKIP)
		return TEDS_OK;
	if (selector == SPECIAL_NODE_LIST)
		return blame_node(image->urn, TEDS_ERR_DAMAGED,
				  "holds a second Node-List; a transducer has only one", error);
	if (started && selector != SPECIAL_CONTINUED)
		return blame_node(image->urn, TEDS_ERR_DUPLICATE,
				  "holds a duplicate Basic TEDS; a transducer has only one", error);
	if (!started && selector == SPECIAL_CONTINUED && !joint->run.stop.code)
		return blame_node(image->urn, TEDS_ERR_DAMAGED,
				  "continues a TEDS whose start is in no node before it", error);
	join(joint, image, node, started ? MANUFACTURER_BITS : 0);
	return TEDS_OK;
}

static enum teds_status join_all(const struct port *port, size_t head, struct joint *joint,
				 struct teds_error *error)
{
	const struct node *owner = &port->nodes[head];
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; i < owner->list.count && !status; i++) {
		uint64_t urn = node_list_urn(&owner->list, i);
		size_t member = node_index(port->images, port->count, urn);

		if (member == port->count)
			return blame_node(
				urn, TEDS_ERR_MISSING_NODE,
				"is in the Node-List, but is missing from the port; check the transducer's wiring",
				error);
		status = join_member(joint, &port->images[member], &port->nodes[member], error);
	}
	if (!status && bits_peek(bits_written(&owner->stream), owner->list.length,
				 MANUFACTURER_BITS) == SPECIAL_CONTINUED)
		join(joint, &port->images[head], owner, owner->list.length + MANUFACTURER_BITS);
	return status;
}

static enum teds_status decode_joint(const struct port *port, size_t head,
				     struct teds_document *document, struct teds_error *error)
{
	struct joint joint = { 0 };
	struct teds_error cause;
	enum teds_status problem = join_all(port, head, &joint, &cause);
	enum teds_status status = buffer_status(&joint.stream.bytes, error);

	document->storage.form = TEDS_FORM_PAGES;
	if (!status && !problem && !joint.run.stop.code && !joint.run.written_bits)
		status = error_set(error, TEDS_ERR_BLANK,
				   "the transducer is blank: it has a Node-List, but no TEDS");
	if (!status)
		status = pages_judge(document, &joint.run,
				     dot4_decode(document, bits_written(&joint.stream),
						 joint.run.written_bits, error),
				     error);
	buffer_release(&joint.stream.bytes);
	if (!problem || (status && !teds_status_is_damage(status)))
		return status;
	document->fault = NULL;
	document->incomplete = true;
	return error_copy(error, &cause);
}

static enum teds_status decode_nodes(const struct port *port, size_t head,
				     struct teds_document *document, struct teds_error *error)
{
	const struct teds_node_image *image = &port->images[head];
	const struct node *node = &port->nodes[head];

	if (node->list.count)
		return decode_joint(port, head, document, error);
	if (is_blank(image->data, image->size))
		return error_set(error, TEDS_ERR_BLANK, "the chip is blank: it holds no TEDS yet");
	if (first_selector(node) != SPECIAL_NODE_LIST)
		return image_decode(document, image->data, image->size, error);
	if (node->run.stop.code == TEDS_ERR_DAMAGED)
		return error_copy(error, &node->run.stop);
	return error_set(
		error, TEDS_ERR_DAMAGED,
		"the Node-List is damaged: no run of valid URNs ends in selector 4 or 16383");
}

static enum teds_status add_transducer(struct teds_assembly *assembly, const struct port *port,
				       size_t head, struct teds_error *error)
{
	struct transducer *transducer = &assembly->transducers[assembly->count++];
	const struct node_list *list = &port->nodes[head].list;
	struct teds_document *document;
	enum teds_status status;
	struct teds_error cause;

	transducer->urn_count = 1 + list->count;
	transducer->urns = arena_array(&assembly->arena, transducer->urn_count, sizeof(uint64_t));
	if (!transducer->urns)
		return error_no_memory(error);
	transducer->urns[0] = port->images[head].urn;
	for (size_t i = 0; i < list->count; i++)
		transducer->urns[1 + i] = node_list_urn(list, i);

	document = document_new(port->context, TEDS_STANDARD_1451_4);
	if (!document)
		return error_no_memory(error);
	document->nodes = arena_copy(&document->arena, transducer->urns,
				     transducer->urn_count * sizeof(uint64_t));
	document->node_count = transducer->urn_count;
	status = document->nodes ? decode_nodes(port, head, document, &cause) :
				   error_no_memory(&cause);
	document->input_form = document->storage.form;
	transducer->status = document_finish(document, status, &cause, &transducer->document,
					     &transducer->error);
	return transducer->status == TEDS_ERR_NO_MEMORY ? error_no_memory(error) : TEDS_OK;
}

static enum teds_status read_nodes(struct port *port, struct teds_error *error)
{
	for (size_t i = 0; i < port->count; i++) {
		const struct teds_node_image *image = &port->images[i];
		struct node *node = &port->nodes[i];

		if (image->size &&
		    (!is_image_size(image->size) || image->size > TEDS_MAX_INPUT_SIZE))
			return blame_node(image->urn, TEDS_ERR_INVALID,
					  "needs an image of whole 32-byte pages, or of 40 bytes",
					  error);
		if (node_index(port->images, i, image->urn) < i)
			return blame_node(image->urn, TEDS_ERR_INVALID, "is given twice", error);
		pages_unpack(image->data, image->size, &node->stream, &node->run);
		if (node->stream.bytes.failed)
			return error_no_memory(error);
		if (first_selector(node) == SPECIAL_NODE_LIST)
			node_list_find(bits_written(&node->stream), port->images, port->count,
				       &node->list);
		for (size_t j = 0; j < node->list.count; j++) {
			size_t member = node_index(port->images, port->count,
						   node_list_urn(&node->list, j));

			if (member < port->count)
				port->nodes[member].listed = true;
		}
	}
	return TEDS_OK;
}

static bool same_identity(const struct teds_document *a, const struct teds_document *b)
{
	return a && b && a->has_basic && b->has_basic &&
	       bits_peek(a->stream, 0, BASIC_TEDS_BITS) == bits_peek(b->stream, 0, BASIC_TEDS_BITS);
}

static enum teds_status mark_duplicates(struct teds_assembly *assembly, struct teds_error *error)
{
	for (size_t i = 0; i < assembly->count; i++) {
		struct transducer *transducer = &assembly->transducers[i];

		for (size_t j = 0; j < assembly->count && !transducer->status; j++) {
			const struct transducer *other = &assembly->transducers[j];

			if (i == j || !same_identity(transducer->document, other->document))
				continue;
			transducer->status = blame_node(
				other->urns[0], TEDS_ERR_DUPLICATE,
				"has a duplicate of this Basic TEDS; give one of the two its own serial number",
				&transducer->error);
			document_set_fault(transducer->document, &transducer->error);
			if (transducer->document->out_of_memory)
				return error_no_memory(error);
		}
	}
	return TEDS_OK;
}

static enum teds_status assemble(struct teds_assembly *assembly, struct port *port,
				 struct teds_error *error)
{
	enum teds_status status;

	assembly->transducers =
		arena_array(&assembly->arena, port->count, sizeof(*assembly->transducers));
	port->nodes = arena_array(&assembly->arena, port->count, sizeof(*port->nodes));
	if (!assembly->transducers || !port->nodes)
		return error_no_memory(error);
	status = read_nodes(port, error);
	for (size_t i = 0; i < port->count && !status; i++) {
		if (port->nodes[i].list.count || (!port->nodes[i].listed && port->images[i].size))
			status = add_transducer(assembly, port, i, error);
	}
	for (size_t i = 0; i < port->count; i++)
		buffer_release(&port->nodes[i].stream.bytes);
	return status ? status : mark_duplicates(assembly, error);
}

enum teds_status teds_assemble(struct teds_context *context, const struct teds_node_image *nodes,
			       size_t count, struct teds_assembly **assembly,
			       struct teds_error *error)
{
	struct port port = { .context = context, .images = nodes, .count = count };
	enum teds_status status;

	*assembly = calloc(1, sizeof(**assembly));
	status = *assembly ? assemble(*assembly, &port, error) : error_no_memory(error);
	if (status) {
		teds_assembly_free(*assembly);
		*assembly = NULL;
	}
	return status;
}

void teds_assembly_free(struct teds_assembly *assembly)
{
	if (!assembly)
		return;
	for (size_t i = 0; i < assembly->count; i++)
		teds_document_free(assembly->transducers[i].document);
	arena_release(&assembly->arena);
	free(assembly);
}

size_t teds_assembly_count(const struct teds_assembly *assembly)
{
	return assembly->count;
}

uint64_t teds_assembly_node(const struct teds_assembly *assembly, size_t transducer, size_t index)
{
	if (transducer >= assembly->count || index >= assembly->transducers[transducer].urn_count)
		return 0;
	return assembly->transducers[transducer].urns[index];
}

enum teds_status teds_assembly_take(struct teds_assembly *assembly, size_t transducer,
				    struct teds_document **document, struct teds_error *error)
{
	struct transducer *taken;

	*document = NULL;
	if (transducer >= assembly->count)
		return error_set(error, TEDS_ERR_NOT_FOUND, "there is no transducer %zu",
				 transducer);
	taken = &assembly->transducers[transducer];
	if (!taken->status && !taken->document)
		return error_set(error, TEDS_ERR_INVALID, "transducer %zu was taken already",
				 transducer);
	*document = taken->document;
	taken->document = NULL;
	return taken->status ? error_copy(error, &taken->error) : TEDS_OK;
}
