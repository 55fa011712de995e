// SPDX-License-Identifier: MIT
/* Reading and writing Node-Lists. */
#include "dot4/dot4.h"
#include "dot4/node-list.h"

#define WIDEST_COUNT 16

uint64_t node_list_urn(const struct node_list *list, size_t index)
{
	return bits_peek(list->urns, index * URN_BITS, URN_BITS);
}

size_t node_index(const struct teds_node_image *nodes, size_t count, uint64_t urn)
{
	size_t index = 0;

	while (index < count && nodes[index].urn != urn)
		index++;
	return index;
}

static bool closes_list(struct bit_span rest)
{
	uint64_t selector;

	return bits_read(&rest, MANUFACTURER_BITS, &selector) &&
	       (selector == SPECIAL_CONTINUED || selector == SPECIAL_SKIP);
}

bool node_list_find(struct bit_span stream, const struct teds_node_image *nodes, size_t node_count,
		    struct node_list *list)
{
	size_t best = 0;

	for (size_t width = 0; width <= WIDEST_COUNT; width++) {
		struct bit_span rest = stream;
		struct bit_span urns;
		size_t present = 0;
		uint64_t stated;
		uint64_t urn;

		if (!bits_read(&rest, MANUFACTURER_BITS + width, &stated))
			break;
		stated >>= MANUFACTURER_BITS;
		urns = rest;
		for (size_t count = 1; bits_read(&rest, URN_BITS, &urn) && teds_urn_is_valid(urn);
		     count++) {
			size_t score;

			/* A node that is there is proof; a count that fits is only a hint. */
			present += node_index(nodes, node_count, urn) < node_count;
			score = 1 + 2 * present + (stated == count);
			if (score > best && closes_list(rest)) {
				best = score;
				*list = (struct node_list){ urns, count,
							    rest.offset - stream.offset };
			}
		}
	}
	return best;
}
