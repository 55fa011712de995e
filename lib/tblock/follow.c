// SPDX-License-Identifier: MIT
/*
 * Following the kernel. This makes the events of a monitor, from the same inventories, but is none:
 * even a read of the driver's cache waits for a row that is being written, so each port is looked
 * at by itself and without the mutex, and not at all while one of our operations has it.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>

#include "port/uevent.h"
#include "sensor/sensor.h"
#include "tblock/model.h"
#include "base/error.h"
#include "base/text.h"

/* NULL without memory. */
static struct interface *interface_of(struct teds_tblock *block, const char *name)
{
	struct interface **link = &block->interfaces, *added;
	int64_t id = strtoll(name + strlen("mmi"), NULL, 10);

	while (*link && (*link)->id < id)
		link = &(*link)->next;
	if (*link && (*link)->id == id)
		return *link;
	added = malloc(sizeof(*added));
	if (!added)
		return NULL;
	*added = (struct interface){ .next = *link, .id = id, .retry_at = NEVER };
	text_print(added->name, sizeof(added->name), "%s", name);
	inventory_init(&added->told, name);
	return *link = added;
}

static enum teds_status find_ports(struct teds_tblock *block, struct teds_error *error)
{
	struct teds_port_list *ports;
	const struct teds_port *port;
	enum teds_status status = teds_port_list_new(block->context, &ports, error);

	for (size_t i = 0; !status && (port = teds_port_list_get(ports, i)); i++) {
		if (!interface_of(block, port->name))
			status = error_no_memory(error);
	}
	teds_port_list_free(ports);
	for (struct interface *each = block->interfaces; each; each = each->next)
		each->news++;
	block->ports_unknown = status && status != TEDS_ERR_NO_DRIVER;
	return block->ports_unknown ? status : TEDS_OK;
}

enum teds_status model_receive(struct teds_tblock *block, struct teds_error *error)
{
	uint64_t now = monotonic_ms();
	struct interface *interface;
	char name[PORT_NAME_SIZE];
	int number;

	while (!(number = uevent_next_port(block->uevent_fd, name)) || number == ENOBUFS) {
		interface = number ? NULL : interface_of(block, name);
		block->ports_unknown |= !interface;
		if (interface) {
			interface->news++;
			interface->quiet_at = now + INVENTORY_QUIET_MS;
		}
	}
	for (interface = block->interfaces; interface; interface = interface->next) {
		if (interface->retry_at <= now) {
			interface->news++;
			interface->retry_at = NEVER;
		}
	}
	return block->ports_unknown ? find_ports(block, error) : TEDS_OK;
}

/* Takes over @port, which is NULL if it has gone. */
static void take_port(struct interface *interface, struct teds_port *port)
{
	if (port) {
		interface->possible = EVERY_EVENT;
		if (!port_notices_plugs(port))
			interface->possible &= ~(unsigned int)HOTSWAP_EVENT;
		if (!interface->port)
			interface->mask = interface->possible;
	}
	teds_port_close(interface->port);
	interface->port = port;
}

/* False if the news is doubtful, or memory is short. Else @now is what has been told. */
static bool tell(struct teds_tblock *block, struct interface *interface, struct inventory *now)
{
	struct buffer events = { 0 };
	const struct teds_event *event;
	bool fits;

	if (monotonic_ms() < interface->quiet_at && inventory_is_doubtful(&interface->told, now))
		return false;
	inventory_compare(&interface->told, now, &events);
	fits = !events.failed;
	for (size_t at = 0; fits && block->started && at < events.size; at += sizeof(*event)) {
		bool unnoticed = !(interface->possible & HOTSWAP_EVENT);

		event = (const void *)(events.data + at);
		/* On a port that cannot notice a plug, somebody's refresh has found it. */
		interface_raise(block, interface,
				event->id == TEDS_EVENT_ID_HOTSWAP && unnoticed ?
					TEDS_EVENT_ID_REFRESH :
					event->id,
				teds_event_name(event->kind), event->urn, event->message);
	}
	buffer_release(&events);
	return fits;
}

/* The model takes the news at once, and only its events wait until it is beyond doubt. */
static enum teds_status take(struct teds_tblock *block, struct interface *interface,
			     struct inventory *now, struct teds_error *error)
{
	enum teds_status status;
	bool told;

	take_port(interface, now->sensors ? port_keep(now->sensors->port) : NULL);
	told = tell(block, interface, now);
	status = model_take_sensors(block, interface, now->sensors, error);
	interface->retry_at = told ? NEVER : interface->quiet_at;
	if (told) {
		teds_sensor_list_free(now->sensors);
		now->sensors = NULL;
		inventory_release(&interface->told);
		interface->told = *now;
		*now = (struct inventory){ 0 };
	}
	return status;
}

enum teds_status model_look(struct teds_tblock *block, struct interface *interface,
			    struct teds_error *error)
{
	uint64_t news = interface->news;
	bool is_ours = interface->busy;
	enum teds_status status;
	struct inventory now;

	pthread_mutex_unlock(&block->mutex);
	status = inventory_take(block->context, interface->name, &now, error);
	pthread_mutex_lock(&block->mutex);
	/* Another thread may have been quicker, or have begun to write. */
	if (news <= interface->news_taken || (interface->busy && !is_ours)) {
		status = TEDS_OK;
	} else if (!status) {
		status = take(block, interface, &now, error);
	} else if (status != TEDS_ERR_NO_MEMORY) {
		/* What cannot be read counts as gone for now: one port must not fail the rest. */
		interface->retry_at = monotonic_ms() + INVENTORY_QUIET_MS;
		status = model_take_sensors(block, interface, NULL, error);
	}
	if (!status)
		interface->news_taken = MAX_OF(news, interface->news_taken);
	inventory_release(&now);
	return status;
}

static bool is_due(const struct interface *interface)
{
	return interface->news != interface->news_taken && !interface->busy;
}

enum teds_status model_catch_up(struct teds_tblock *block, const struct interface *only,
				struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	for (struct interface *each = block->interfaces; !status && each; each = each->next) {
		if (is_due(each) && (!only || each == only))
			status = model_look(block, each, error);
	}
	return status;
}

/* The timer keeps the block's descriptor readable for what the socket no longer shows. */
void model_unlock(struct teds_tblock *block)
{
	uint64_t due = block->events_given < block->events_made ? 0 : NEVER;
	struct itimerspec timer = { 0 };

	for (const struct interface *each = block->interfaces; each; each = each->next)
		due = is_due(each) ? 0 : MIN_OF(due, each->retry_at);
	if (due != NEVER) {
		timer.it_value.tv_sec = (time_t)(due / 1000);
		timer.it_value.tv_nsec = (long)(due % 1000) * 1000000 + 1; /* 0 would stop it */
	}
	if (due != block->timer_due)
		timerfd_settime(block->timer_fd, TFD_TIMER_ABSTIME, &timer, NULL);
	block->timer_due = due;
	pthread_mutex_unlock(&block->mutex);
}
