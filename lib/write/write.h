/* SPDX-License-Identifier: MIT */
/* The inside of a write. */
#pragma once

#include <teds/write.h>

#include "backup/backup.h"
#include "write/plan.h"
#include "sensor/sensor.h"

#define CHANGE_NAME_SIZE 128

/* The nodes of a transducer at one time, and what they decode as. */
struct snapshot {
	struct teds_node_image *images;
	struct teds_document *document;
	struct teds_error result;
};

/* What a prepare call works out. A zeroed one is empty. */
struct preparation {
	size_t count; /* of the nodes to write; each array has an entry for each */
	const struct node **nodes;
	struct plan_node *layout;
	struct snapshot before;
	struct snapshot after;
	struct plan plan;
	enum backup_kind backup_kind;
	enum teds_access needed_access;
	char needed_for[CHANGE_NAME_SIZE];
	const char *restore_path;
	struct message_list warnings;
	bool doubtful;
	bool ready;
};

struct teds_write {
	struct arena arena;
	struct teds_port *port; /* acquired */
	struct teds_sensor_list *sensors; /* all of the port's, read whole */
	struct teds_sensor *sensor;
	const uint64_t *urns; /* the sensor's nodes, or those that were named */
	size_t urn_count;
	enum teds_access access;
	bool lock_otp;
	bool committed;
	const char *backup_path;
	struct preparation prepared;
};

/* write.c */

/* Start a preparation for these nodes, with the images after as copies of those before. */
enum teds_status write_choose_nodes(struct teds_write *write, const uint64_t *urns, size_t count,
				    struct teds_error *error);
enum teds_status write_warn(struct teds_write *write, struct teds_error *error, const char *format,
			    ...) PRINTF_LIKE(3, 4);

/* Decode the one TEDS in the images. Only running out of memory fails the call itself. */
enum teds_status snapshot_decode(struct teds_context *context, struct snapshot *snapshot,
				 size_t count, struct teds_error *error);

/* Whether the document has all of the TEDS, be it as bits of a template that is not loaded. */
bool snapshot_is_whole(const struct snapshot *snapshot);

/* layout.c: make the images after from @document. *@is_image: byte for byte. */
enum teds_status write_lay_out(struct teds_write *write, const struct teds_document *document,
			       bool *is_image, struct teds_error *error);

/* prepare.c: check protection and plan, once the images after are final. */
enum teds_status write_plan(struct teds_write *write, struct teds_error *error);

/* access.c: work out the level that the change needs. */
enum teds_status write_assess_access(struct teds_write *write, struct teds_error *error);

/* doubts.c: warn of likely slips, once the plan is made. */
enum teds_status write_find_doubts(struct teds_write *write, struct teds_error *error);
