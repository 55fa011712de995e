/* SPDX-License-Identifier: MIT */
/*
 * The Transducer Block Object Model (9.2), as last seen.
 *
 * One mutex guards all of it, its documents included, and is never held while the wire is used.
 * That work is done on a port handle and documents of its own. Only the context is shared with it,
 * which never changes once its built-in templates and descriptions have been parsed.
 */
#pragma once

#include <pthread.h>
#include <teds/tblock.h>

#include "sensor/inventory.h"
#include "tblock/group.h"
#include "tblock/properties.h"

#define MAX_INACTIVE 256
#define MAX_EVENTS 1024
#define EVENT_ID_RESET 3
#define NEVER UINT64_MAX

/* The first four are also the bits of an event mask. */
enum status_flag {
	HOTSWAP_EVENT = 1 << 0,
	REFRESH_EVENT = 1 << 1,
	RESET_EVENT = 1 << 2,
	ERROR_EVENT = 1 << 3,
	EVENT_MISSED = 1 << 4,
	SERVICE_REQUEST = 1 << 5,
	INVALID_COMMAND = 1 << 6,
	STATUS_BUSY = 1 << 7,
};

#define EVERY_EVENT (HOTSWAP_EVENT | REFRESH_EVENT | RESET_EVENT | ERROR_EVENT)
#define EVERY_FLAG 0xffU

/* Lives as long as the block, so a pointer to it holds while the mutex is dropped. */
struct interface {
	struct interface *next;
	struct teds_port *port; /* NULL while it is gone */
	char name[PORT_NAME_SIZE];
	int64_t id;
	struct inventory told; /* by the events so far */
	uint64_t news; /* counts the reasons to look at it */
	uint64_t news_taken;
	uint64_t quiet_at; /* when doubtful news is believed, by monotonic_ms() */
	uint64_t retry_at;
	unsigned int flags;
	unsigned int mask;
	unsigned int possible; /* the events that it can give */
	bool busy; /* an operation has it, without the mutex */
};

struct xdcr_node {
	uint64_t urn;
	char chip[16]; /* "" if it is missing */
};

/* An MMXdcr with its XdcrChannel. A PublicXdcr is all those with one @public_id. */
struct xdcr {
	struct xdcr *next;
	struct interface *interface; /* NULL for a virtual TEDS */
	char *source; /* the sensor's name, or the file's */
	char *name;
	int64_t id;
	int64_t public_id; /* 0 once another channel has taken its place in a vector */
	uint64_t left; /* 0 while it is active; else its place among those that have gone */
	struct property_list *properties; /* as last sound; NULL if it never was */
	struct property_list *copy; /* with what WriteParameter has changed; else NULL */
	struct membership membership;
	struct buffer nodes; /* of struct xdcr_node */
	struct buffer warnings; /* each with its NUL */
	struct teds_error fault;
	bool seen;
	bool purged; /* by a reset of its interface; only its PublicXdcr still knows it */
};

struct public_xdcr {
	int64_t id;
	size_t count;
	struct xdcr *members[TEDS_MAX_VECTOR_MEMBERS];
};

struct teds_tblock {
	pthread_mutex_t mutex;
	struct teds_context *context;
	unsigned int flags;
	int poll_fd;
	int uevent_fd;
	int timer_fd;
	uint64_t timer_due;
	struct interface *interfaces; /* by rising ID */
	struct xdcr *xdcrs; /* by rising ID */
	int64_t last_channel_id;
	int64_t last_public_id;
	uint64_t departures;
	bool ports_unknown;
	bool started; /* what was there before is no event */
	uint64_t events_given;
	uint64_t events_made;
	char *events[MAX_EVENTS];
};

/* follow.c: what fails is tried again the next time. */

/* Note which ports the kernel has news of. */
enum teds_status model_receive(struct teds_tblock *block, struct teds_error *error);

/* Read one port's cache, or that of each with news, or with @only of that one. Both drop the mutex.
 */
enum teds_status model_look(struct teds_tblock *block, struct interface *interface,
			    struct teds_error *error);
enum teds_status model_catch_up(struct teds_tblock *block, const struct interface *only,
				struct teds_error *error);
void model_unlock(struct teds_tblock *block);

/* model.c */

/* Takes the documents of @sensors, which is NULL for a port that has gone. */
enum teds_status model_take_sensors(struct teds_tblock *block, struct interface *interface,
				    const struct teds_sensor_list *sensors,
				    struct teds_error *error);
enum teds_status model_load_virtual(struct teds_tblock *block, struct teds_error *error);

/* Forget those that have gone, until @keep are left. */
void model_forget(struct teds_tblock *block, size_t keep);
void xdcr_free(struct xdcr *xdcr);

/* NULL while it is damaged. */
const struct property_list *xdcr_properties(const struct xdcr *xdcr);

/* public.c */
void model_regroup(struct teds_tblock *block);
void model_public(const struct teds_tblock *block, int64_t id, struct public_xdcr *public);

/* events.c */

/* The names of enum status_flag, by bit. */
extern const char *const status_flag_names[8];

/* @urn is 0 for an event of the whole interface. */
void interface_raise(struct teds_tblock *block, struct interface *interface, unsigned int id,
		     const char *cause, uint64_t urn, const char *message);
void interface_update_request(struct interface *interface);

/* For the caller to free(); NULL if there is none. */
char *events_take(struct teds_tblock *block);

/* One line without its end, for the caller to free(); NULL without memory. */
char *json_line(const struct tree_builder *builder, const struct tree *root);
