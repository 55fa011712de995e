// SPDX-License-Identifier: MIT
/* Status flags, and the queue of events (9.3.4). */
#include <stdlib.h>

#include "tblock/model.h"

const char *const status_flag_names[] = {
	"HOTSWAP_EVENT", "REFRESH_EVENT",   "RESET_EVENT",     "ERROR_EVENT",
	"Event_Missed",	 "Service_Request", "Invalid_Command", "BUSY",
};

char *json_line(const struct tree_builder *builder, const struct tree *root)
{
	struct buffer text = { .failed = builder->failed };

	if (HAVE_JSON && !text.failed)
		tree_to_json(root, true, &text);
	if (text.size)
		buffer_truncate(&text, text.size - 1);
	return buffer_take(&text);
}

void interface_update_request(struct interface *interface)
{
	interface->flags &= ~(unsigned int)SERVICE_REQUEST;
	if (interface->flags & interface->mask)
		interface->flags |= SERVICE_REQUEST;
}

char *events_take(struct teds_tblock *block)
{
	char *event = NULL;

	/* One that found no memory is a gap in the sequence, like one that found no room. */
	while (!event && block->events_given < block->events_made)
		event = block->events[block->events_given++ % MAX_EVENTS];
	return event;
}

static void queue(struct teds_tblock *block, char *event)
{
	if (block->events_made - block->events_given == MAX_EVENTS)
		free(events_take(block));
	block->events[block->events_made++ % MAX_EVENTS] = event;
}

void interface_raise(struct teds_tblock *block, struct interface *interface, unsigned int id,
		     const char *cause, uint64_t urn, const char *message)
{
	unsigned int bit = MIN_OF(id - 1, 3); /* IDs 1 to 3 have a flag each, and errors one */
	struct tree_builder builder = { 0 };
	char text[TEDS_URN_TEXT_SIZE];
	struct tree *event;

	if (1U << bit != ERROR_EVENT)
		interface->flags = (interface->flags & ~(unsigned int)EVENT_MISSED) |
				   (interface->flags & SERVICE_REQUEST ? EVENT_MISSED : 0);
	interface->flags |= 1U << bit;
	interface_update_request(interface);
	if (!(interface->mask & 1U << bit))
		return;
	event = tree_add(&builder, NULL, NULL, TREE_OBJECT);
	tree_add_integer(&builder, event, "MMIID", interface->id);
	tree_add_text(&builder, event, "EventName", status_flag_names[bit]);
	tree_add_integer(&builder, event, "EventTypeID", id);
	tree_add_text(&builder, event, "EventDescription", *message ? message : cause);
	tree_add_text(&builder, event, "Cause", cause);
	tree_add_text(&builder, event, "URN", urn ? teds_urn_format(urn, text) : NULL);
	tree_add_integer(&builder, event, "Sequence", (int64_t)block->events_made + 1);
	queue(block, json_line(&builder, event));
	arena_release(&builder.arena);
}
