// SPDX-License-Identifier: MIT
/* Reading a node's memory a piece at a time, as time on the wire is time without a measurement. */
#include "bus/sensor.h"

static uint8_t *memory_of(const struct reading *reading)
{
	return reading->image.data + reading->image.size - reading->known;
}

static void add_known(struct reading *reading, size_t size)
{
	reading->known += size;
	reading->image.size += size;
}

static enum teds_status read_up_to(struct reading *reading, size_t end, struct teds_error *error)
{
	const struct node *node = reading->node;
	enum teds_status status;

	end = MIN_OF(end, node->size);
	if (end <= reading->known)
		return TEDS_OK;
	status = node->ops->read(node, reading->known, memory_of(reading) + reading->known,
				 end - reading->known, error);
	if (!status)
		add_known(reading, end - reading->known);
	return status;
}

static bool ends_blank(const struct reading *reading)
{
	return reading->known &&
	       page_is_blank(memory_of(reading) + reading->known - NODE_PAGE_SIZE);
}

enum teds_status reading_to_blank_page(struct reading *reading, struct teds_error *error)
{
	enum teds_status status;

	do
		status = read_up_to(reading, reading->known + NODE_PAGE_SIZE, error);
	while (!status && reading->known < reading->node->size && !ends_blank(reading));
	return status;
}

enum teds_status reading_finish(struct reading *reading, struct teds_error *error)
{
	return read_up_to(reading, reading->node->size, error);
}

/* One long read is quicker than a page at a time, and the cache knows the length of last time. */
static size_t likely_length(const struct reading *reading)
{
	const struct node *node = reading->node;
	size_t size = node->size;
	size_t length = 0;

	if (!node->driver_caches || node_read_cache(node, memory_of(reading), &size, NULL))
		return 0;
	while (length + NODE_PAGE_SIZE <= size) {
		length += NODE_PAGE_SIZE;
		if (page_is_blank(memory_of(reading) + length - NODE_PAGE_SIZE))
			break;
	}
	return length;
}

enum teds_status reading_start(struct reading *reading, bool from_cache, struct teds_error *error)
{
	const struct node *node = reading->node;
	enum teds_status status = TEDS_OK;
	size_t size = node->size;
	bool locked = false;

	if (!node->ops)
		return TEDS_OK;
	if (node->has_register)
		status = node_read_register(node, from_cache, reading->image.data, &locked, error);
	if (status)
		return status;
	reading->image.size = locked ? NODE_REGISTER_SIZE : 0;
	if (from_cache && node->driver_caches) {
		status = node_read_cache(node, memory_of(reading), &size, error);
		if (!status)
			add_known(reading, size - size % NODE_PAGE_SIZE);
		return status;
	}
	status = read_up_to(reading, likely_length(reading), error);
	return status || ends_blank(reading) ? status : reading_to_blank_page(reading, error);
}

bool reading_is_cut(const struct reading *reading)
{
	if (reading->fault || reading->known == reading->node->size)
		return false;
	for (size_t offset = 0; offset < reading->known; offset += NODE_PAGE_SIZE) {
		if (page_is_erased(memory_of(reading) + offset))
			return false;
	}
	return true;
}
