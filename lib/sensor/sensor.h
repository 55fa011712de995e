/* SPDX-License-Identifier: MIT */
/* The inside of a sensor list: what was read from the nodes, and the sensors that they make. */
#pragma once

#include <teds/sensor.h>

#include "described/device.h"
#include "document/document.h"

/* With the public flags: fail rather than go on with a sensor that has taken another's place. */
#define READ_NO_SUBSTITUTE (1U << 31)

struct fetched_memory {
	const struct node *node;
	struct teds_node_image image; /* its data has room for all that the node holds */
	size_t known; /* bytes of memory in the image, which may start with a register */
	const struct teds_error *fault; /* why the node gave nothing; else NULL */
};

struct teds_sensor {
	struct teds_sensor_list *list;
	char name[DEVICE_NAME_SIZE];
	const uint64_t *urns;
	size_t node_count;
	struct teds_document *document;
	struct teds_error result; /* its code is TEDS_OK for a sound TEDS */
	struct message_list warnings;
};

struct teds_sensor_list {
	struct arena arena;
	struct teds_port *port;
	struct node_list nodes;
	struct fetched_memory *fetched; /* one for each node */
	struct teds_sensor *sensors; /* room for one for each node, and one more */
	size_t count;
};

/* fetch-memory.c */

/* Up to and including the first blank page; with @from_cache, without the wire. */
enum teds_status fetch_start(struct fetched_memory *fetched, bool from_cache,
			     struct teds_error *error);
enum teds_status fetch_to_blank_page(struct fetched_memory *fetched, struct teds_error *error);
enum teds_status fetch_finish(struct fetched_memory *fetched, struct teds_error *error);

/* Whether pages that were not read could still belong to the TEDS. */
bool fetch_is_cut(const struct fetched_memory *fetched);

/* sensor.c */

/* NULL where the node is not on the port, or in no sensor. */
struct fetched_memory *sensor_list_fetched(const struct teds_sensor_list *list, uint64_t urn);
struct teds_sensor *sensor_list_owner(const struct teds_sensor_list *list, uint64_t urn);

/* Make the sensors anew from the memories that were fetched. */
enum teds_status sensor_list_assemble(struct teds_sensor_list *list, struct teds_error *error);

/* @urns must live as long as the list. */
struct teds_sensor *sensor_list_add(struct teds_sensor_list *list, const uint64_t *urns,
				    size_t count);
void sensor_list_remove(struct teds_sensor_list *list, struct teds_sensor *sensor);

/* Drop the document, of which nothing can be trusted, for the reason in @cause. */
void sensor_reject(struct teds_sensor *sensor, const struct teds_error *cause);
enum teds_status sensor_warn(struct teds_sensor *sensor, const char *message,
			     struct teds_error *error);

/* find.c */

/* The port that teds_sensor_find() would read. */
enum teds_status source_open_port(struct teds_context *context, const char *source,
				  struct teds_port **port, struct teds_error *error);

/* The sensor that a port's name means for writing. */
enum teds_status sensor_list_only_writable(const struct teds_sensor_list *list,
					   struct teds_sensor **sensor, struct teds_error *error);

/* presence.c */

/* The first is the most likely to have its signal on the line. */
enum presence {
	PRESENCE_ACTIVE,
	PRESENCE_UNSOUND,
	PRESENCE_PASSIVE,
	PRESENCE_BLANK,
	PRESENCE_NO_MEMORY,
};

enum presence sensor_presence(const struct teds_sensor *sensor);

/* The first of those with the best presence, in a list that is not empty. */
struct teds_sensor *sensor_list_foremost(const struct teds_sensor_list *list);

/* unfinished.c: tell of writes that were cut short, and distrust what they may have torn. */
enum teds_status sensor_list_recall_writes(struct teds_sensor_list *list, struct teds_error *error);
