/* SPDX-License-Identifier: MIT */
/*
 * An inventory is a port at one moment, and events are the difference between two inventories. So
 * neither the order nor the number of the kernel's uevents matters, to the monitor or to udev's
 * helper.
 */
#pragma once

#include <teds/monitor.h>

#include "port/port.h"

/* How long a port must be quiet before doubtful news is believed; see inventory_is_doubtful(). */
#define INVENTORY_QUIET_MS 500

/* What must be remembered of a sensor to tell later whether it has changed. */
struct sighting {
	uint64_t urn;
	uint64_t plug; /* differs each time that the sensor is plugged in */
	uint64_t digest;
	bool announced; /* its plug event has been given */
};

struct inventory {
	char port[PORT_NAME_SIZE];
	enum teds_line line;
	struct teds_error *fault; /* the line's; NULL if it has none */
	struct sighting *sightings;
	size_t count;
	struct teds_sensor_list *sensors; /* one for each sighting; NULL if only remembered */
};

/* FNV-1a */
#define DIGEST_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t digest_mix(uint64_t digest, uint64_t value)
{
	return (digest ^ value) * UINT64_C(0x100000001b3);
}

/* inventory.c */

struct sighting sensor_sight(const struct teds_sensor *sensor);

/* The inventory of a port that does not exist, or has nothing on it. */
void inventory_init(struct inventory *inventory, const char *port);

/* From the cache. After a failure @inventory is empty. */
enum teds_status inventory_take(struct teds_context *context, const char *port,
				struct inventory *inventory, struct teds_error *error);
void inventory_release(struct inventory *inventory);

/* The clock for INVENTORY_QUIET_MS. */
uint64_t monotonic_ms(void);

/* inventory-compare.c */

/*
 * Whether the news may be only a passing state: a write or a setting that is half done, or a
 * transducer whose nodes make contact one after the other.
 */
bool inventory_is_doubtful(const struct inventory *before, const struct inventory *now);

/* Append each struct teds_event, which borrows from both inventories, and note in @now what was
 * told. */
void inventory_compare(const struct inventory *before, struct inventory *now,
		       struct buffer *events);
