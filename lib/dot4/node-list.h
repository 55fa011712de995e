/* SPDX-License-Identifier: MIT */
/* Node-Lists (4.2.2, 6.3): selector 1, a count, URNs, and a selector for the rest of the node. */
#pragma once

#include "document/document.h"

#define URN_BITS 64

struct node_list {
	struct bit_span urns;
	size_t count;
	size_t length; /* in bits, up to the closing selector */
};

/*
 * Find the list at the start of @stream. The width of its count is not known, so each from 0 to
 * 16 bits is tried: the URNs must pass their CRC, and should be among @nodes.
 */
bool node_list_find(struct bit_span stream, const struct teds_node_image *nodes, size_t node_count,
		    struct node_list *list);

uint64_t node_list_urn(const struct node_list *list, size_t index);

/* @count if it is not there. */
size_t node_index(const struct teds_node_image *nodes, size_t count, uint64_t urn);
