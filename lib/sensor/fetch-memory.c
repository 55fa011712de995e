// SPDX-License-Identifier: MIT
/* Reading a node's memory a piece at a time, as time on the wire is time without a measurement. */
#include "sensor/sensor.h"

static uint8_t *memory_of(const struct fetched_memory *fetched)
{
	return fetched->image.data + fetched->image.size - fetched->known;
}

static void add_known(struct fetched_memory *fetched, size_t size)
{
	fetched->known += size;
	fetched->image.size += size;
}

static enum teds_status read_up_to(struct fetched_memory *fetched, size_t end,
				   struct teds_error *error)
{
	const struct node *node = fetched->node;
	enum teds_status status;

	end = MIN_OF(end, node->size);
	if (end <= fetched->known)
		return TEDS_OK;
	status = node->ops->read(node, fetched->known, memory_of(fetched) + fetched->known,
				 end - fetched->known, error);
	if (!status)
		add_known(fetched, end - fetched->known);
	return status;
}

static bool ends_blank(const struct fetched_memory *fetched)
{
	return fetched->known &&
	       page_is_blank(memory_of(fetched) + fetched->known - NODE_PAGE_SIZE);
}

enum teds_status fetch_to_blank_page(struct fetched_memory *fetched, struct teds_error *error)
{
	enum teds_status status;

	do
		status = read_up_to(fetched, fetched->known + NODE_PAGE_SIZE, error);
	while (!status && fetched->known < fetched->node->size && !ends_blank(fetched));
	return status;
}

enum teds_status fetch_finish(struct fetched_memory *fetched, struct teds_error *error)
{
	return read_up_to(fetched, fetched->node->size, error);
}

/* One long read is quicker than a page at a time, and the cache knows the length of last time. */
static size_t likely_length(const struct fetched_memory *fetched)
{
	const struct node *node = fetched->node;
	size_t size = node->size;
	size_t length = 0;

	if (!node->driver_caches || node_read_cache(node, memory_of(fetched), &size, NULL))
		return 0;
	while (length + NODE_PAGE_SIZE <= size) {
		length += NODE_PAGE_SIZE;
		if (page_is_blank(memory_of(fetched) + length - NODE_PAGE_SIZE))
			break;
	}
	return length;
}

enum teds_status fetch_start(struct fetched_memory *fetched, bool from_cache,
			     struct teds_error *error)
{
	const struct node *node = fetched->node;
	enum teds_status status = TEDS_OK;
	size_t size = node->size;
	bool locked = false;

	if (!node->ops)
		return TEDS_OK;
	if (node->has_register)
		status = node_read_register(node, from_cache, fetched->image.data, &locked, error);
	if (status)
		return status;
	fetched->image.size = locked ? NODE_REGISTER_SIZE : 0;
	if (from_cache && node->driver_caches) {
		status = node_read_cache(node, memory_of(fetched), &size, error);
		if (!status)
			add_known(fetched, size - size % NODE_PAGE_SIZE);
		return status;
	}
	status = read_up_to(fetched, likely_length(fetched), error);
	return status || ends_blank(fetched) ? status : fetch_to_blank_page(fetched, error);
}

bool fetch_is_cut(const struct fetched_memory *fetched)
{
	if (fetched->fault || fetched->known == fetched->node->size)
		return false;
	for (size_t offset = 0; offset < fetched->known; offset += NODE_PAGE_SIZE) {
		if (page_is_erased(memory_of(fetched) + offset))
			return false;
	}
	return true;
}
