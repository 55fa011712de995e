// SPDX-License-Identifier: MIT
/* From two inventories of a port to events. */
#include <teds/control.h>

#include "sensor/sensor.h"
#include "sensor/inventory.h"

const char *teds_event_name(enum teds_event_kind kind)
{
	static const char names[][8] = {
		[TEDS_EVENT_PLUG] = "plug",	  [TEDS_EVENT_UNPLUG] = "unplug",
		[TEDS_EVENT_CHANGE] = "change",	  [TEDS_EVENT_ERROR] = "error",
		[TEDS_EVENT_PENDING] = "pending", [TEDS_EVENT_RECOVER] = "recover",
	};

	return (size_t)kind < ARRAY_SIZE(names) ? names[kind] : "unknown";
}

static const struct sighting *find(const struct inventory *inventory, const struct sighting *wanted)
{
	for (size_t i = 0; i < inventory->count; i++) {
		if (inventory->sightings[i].urn == wanted->urn &&
		    inventory->sightings[i].plug == wanted->plug)
			return &inventory->sightings[i];
	}
	return NULL;
}

bool inventory_is_doubtful(const struct inventory *before, const struct inventory *now)
{
	bool doubtful = false;

	for (size_t i = 0; !now->fault && i < now->count; i++) {
		const struct sighting *earlier = find(before, &now->sightings[i]);
		const struct teds_sensor *sensor = &now->sensors->sensors[i];

		if (earlier && earlier->digest == now->sightings[i].digest)
			continue;
		if (sensor->result.code || sensor->warnings.count)
			doubtful = true;
		else if (earlier)
			doubtful |= strchr(teds_document_register(sensor->document), 'x') != NULL;
		else
			return false; /* a sound newcomer waits for nobody */
	}
	return doubtful;
}

static enum teds_event_id error_id(enum teds_status status)
{
	switch (status) {
	case TEDS_ERR_SHORT:
		return TEDS_EVENT_ID_SHORT;
	case TEDS_ERR_DISCONNECTED:
	case TEDS_ERR_NOT_CACHED:
		return TEDS_EVENT_ID_TIMEOUT;
	case TEDS_ERR_DUPLICATE:
		return TEDS_EVENT_ID_DUPLICATE;
	case TEDS_ERR_MISSING_NODE:
		return TEDS_EVENT_ID_MISSING_NODE;
	case TEDS_ERR_DAMAGED:
		return TEDS_EVENT_ID_CRC;
	case TEDS_ERR_NOISE:
	case TEDS_ERR_SLOW_LINE:
		return TEDS_EVENT_ID_BUS;
	default:
		return TEDS_EVENT_ID_UNDECODABLE;
	}
}

/* @index is past the last sighting for an event of the line. */
static void tell(struct buffer *events, enum teds_event_kind kind,
		 const struct inventory *inventory, size_t index)
{
	struct teds_event event = { .kind = kind, .port = inventory->port, .message = "" };
	const struct teds_error *fault = inventory->fault;

	if (index < inventory->count) {
		event.urn = inventory->sightings[index].urn;
		event.sensor = inventory->sensors ? &inventory->sensors->sensors[index] : NULL;
		fault = event.sensor ? &event.sensor->result : NULL;
	}
	if (fault && fault->code) {
		event.status = fault->code;
		event.message = fault->message;
	}
	if (kind == TEDS_EVENT_ERROR)
		event.id = error_id(event.status);
	else if (kind == TEDS_EVENT_CHANGE || kind == TEDS_EVENT_RECOVER)
		event.id = TEDS_EVENT_ID_REFRESH;
	else
		event.id = TEDS_EVENT_ID_HOTSWAP;
	buffer_append(events, &event, sizeof(event));
}

static void compare_line(const struct inventory *before, const struct inventory *now,
			 struct buffer *events)
{
	/* A port that has gone has not recovered. */
	if (now->line == before->line || !now->sensors)
		return;
	if (now->fault)
		tell(events, now->line == TEDS_LINE_PENDING ? TEDS_EVENT_PENDING : TEDS_EVENT_ERROR,
		     now, now->count);
	else if (before->line == TEDS_LINE_SHORT || before->line == TEDS_LINE_ERROR)
		tell(events, TEDS_EVENT_RECOVER, now, now->count);
}

static void compare_sensor(const struct inventory *before, struct inventory *now, size_t index,
			   struct buffer *events)
{
	enum teds_status status = now->sensors->sensors[index].result.code;
	struct sighting *sighting = &now->sightings[index];
	const struct sighting *earlier = find(before, sighting);

	sighting->announced = earlier && earlier->announced;
	if (earlier && earlier->digest == sighting->digest)
		return;
	if (sighting->announced) {
		tell(events, TEDS_EVENT_CHANGE, now, index);
	} else if (status != TEDS_ERR_MISSING_NODE) {
		tell(events, TEDS_EVENT_PLUG, now, index);
		sighting->announced = true;
	}
	/* Nothing is wrong with a blank chip, or with one that has no memory. */
	if (status && status != TEDS_ERR_BLANK && status != TEDS_ERR_UNSUPPORTED)
		tell(events, TEDS_EVENT_ERROR, now, index);
}

void inventory_compare(const struct inventory *before, struct inventory *now, struct buffer *events)
{
	compare_line(before, now, events);
	for (size_t i = 0; i < before->count; i++) {
		if (!find(now, &before->sightings[i]))
			tell(events, TEDS_EVENT_UNPLUG, before, i);
	}
	for (size_t i = 0; i < now->count; i++)
		compare_sensor(before, now, i, events);
}
