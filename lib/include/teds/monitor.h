/* SPDX-License-Identifier: MIT */
/*
 * A monitor tells what happens on the ports. It listens to the kernel, so it needs neither udev
 * nor any privilege, and it reads as TEDS_READ_CACHED does, so it never switches a line.
 */
#ifndef TEDS_MONITOR_H
#define TEDS_MONITOR_H

#include <teds/sensor.h>

TEDS_BEGIN_DECLS

struct teds_monitor;

/* New kinds are added at the end: ignore those that you do not know. */
enum teds_event_kind {
	TEDS_EVENT_PLUG, /* a transducer is there with all its nodes, be it sound or not */
	TEDS_EVENT_UNPLUG,
	TEDS_EVENT_CHANGE, /* of its TEDS, its soundness or its state in force */
	TEDS_EVENT_ERROR, /* of the line, or of a transducer after its plug or change */
	TEDS_EVENT_PENDING, /* a locked port has noticed a plug, and cannot look at it yet */
	TEDS_EVENT_RECOVER, /* the line's error is over */
};

/* The EventTypeID of Table 29 in IEEE 1451.4. */
enum teds_event_id {
	TEDS_EVENT_ID_HOTSWAP = 1,
	TEDS_EVENT_ID_REFRESH = 2,
	TEDS_EVENT_ID_SHORT = 4,
	TEDS_EVENT_ID_TIMEOUT = 5,
	TEDS_EVENT_ID_DUPLICATE = 6,
	TEDS_EVENT_ID_MISSING_NODE = 7,
	TEDS_EVENT_ID_CRC = 8,
	TEDS_EVENT_ID_BUS = 9,
	TEDS_EVENT_ID_UNDECODABLE = 4096, /* the first that the table leaves to its users */
};

/* Only the library makes these, and it may add members at the end. */
struct teds_event {
	enum teds_event_kind kind;
	enum teds_event_id id;
	const char *port;
	uint64_t urn; /* of the transducer's first node; 0 for an event of the line */
	const struct teds_sensor *sensor; /* NULL for the line; as last seen for an unplug */
	enum teds_status status; /* of the sensor or the line */
	const char *message; /* "" with TEDS_OK */
};

enum teds_monitor_flags {
	TEDS_MONITOR_PRESENT = 1 << 0, /* start with events for all that is there already */
};

/* "plug", "unplug", "change", "error", "pending" or "recover". */
TEDS_API const char *teds_event_name(enum teds_event_kind kind);

/* Watches every port, also those that appear later: the driver need not be loaded yet. */
TEDS_API enum teds_status teds_monitor_new(struct teds_context *context, unsigned int flags,
					   struct teds_monitor **monitor, struct teds_error *error);
TEDS_API void teds_monitor_free(struct teds_monitor *monitor);

/* For poll() and its like: readable while teds_monitor_next() may have an event. */
TEDS_API int teds_monitor_fd(const struct teds_monitor *monitor);

/*
 * Never waits: *@event is NULL if there is none now. It lives until the next call. A caller who
 * falls behind gets the difference between what it last heard and what is there. After a failure
 * the monitor goes on with the other ports.
 */
TEDS_API enum teds_status teds_monitor_next(struct teds_monitor *monitor,
					    const struct teds_event **event,
					    struct teds_error *error);

TEDS_END_DECLS

#endif
