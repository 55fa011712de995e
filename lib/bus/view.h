/* SPDX-License-Identifier: MIT */
/*
 * A view is a port at one moment, and events are the difference between two views. So neither the
 * order nor the number of the kernel's uevents matters, to the monitor or to udev's helper.
 */
#ifndef TEDS_BUS_VIEW_H
#define TEDS_BUS_VIEW_H

#include <teds/monitor.h>

#include "bus/port.h"

/* How long a port must be quiet before doubtful news is believed; see view_is_doubtful(). */
#define VIEW_QUIET_MS 500

/* What must be remembered of a sensor to tell later whether it has changed. */
struct sighting {
	uint64_t urn;
	uint64_t plug; /* differs each time that the sensor is plugged in */
	uint64_t digest;
	bool announced; /* its plug event has been given */
};

struct view {
	char port[PORT_NAME_SIZE];
	enum teds_line line;
	struct teds_error *fault; /* the line's; NULL if it has none */
	struct sighting *sightings;
	size_t count;
	struct teds_sensor_list *sensors; /* one for each sighting; NULL if only remembered */
};

/* view.c */

/* The view of a port that does not exist, or has nothing on it. */
void view_init(struct view *view, const char *port);

/* From the cache. After a failure @view is empty. */
enum teds_status view_take(struct teds_context *context, const char *port, struct view *view,
			   struct teds_error *error);
void view_release(struct view *view);

/* The clock for VIEW_QUIET_MS. */
uint64_t monotonic_ms(void);

/* view-compare.c */

/*
 * Whether the news may be only a passing state: a write or a setting that is half done, or a
 * transducer whose nodes make contact one after the other.
 */
bool view_is_doubtful(const struct view *before, const struct view *now);

/* Append each struct teds_event, which borrows from both views, and note in @now what was told. */
void view_compare(const struct view *before, struct view *now, struct buffer *events);

#endif
