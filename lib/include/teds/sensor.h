/* SPDX-License-Identifier: MIT */
/* A sensor is one transducer on a port, of one node or several, as it was when it was read. */
#ifndef TEDS_SENSOR_H
#define TEDS_SENSOR_H

#include <teds/node.h>
#include <teds/port.h>

TEDS_BEGIN_DECLS

struct teds_sensor;
struct teds_sensor_list;

/* Without flags, a read borrows the line and takes the pages that the TEDS needs. */
enum teds_read_flags {
	TEDS_READ_CACHED = 1 << 0, /* as last seen: never switches, never waits for a turn */
	TEDS_READ_WHOLE = 1 << 1, /* all the memory, also what lies past the end of the TEDS */
	TEDS_READ_SCANNED = 1 << 2, /* the caller has just scanned the port: read only the rest */
};

/*
 * Everything on @port; each node belongs to a sensor, be it damaged, blank or without memory. A
 * port that is empty gives an empty list. The list keeps the port open.
 */
TEDS_API enum teds_status teds_port_read(struct teds_port *port, unsigned int flags,
					 struct teds_sensor_list **list, struct teds_error *error);

/*
 * The one or more sensors that @source names: a port's name or label, the URN of a node, or NULL
 * for the only port that has any. Nodes without a TEDS count only if the port has nothing else.
 */
TEDS_API enum teds_status teds_sensor_find(struct teds_context *context, const char *source,
					   unsigned int flags, struct teds_sensor_list **list,
					   struct teds_error *error);
TEDS_API void teds_sensor_list_free(struct teds_sensor_list *list);
TEDS_API size_t teds_sensor_list_count(const struct teds_sensor_list *list);

/* Lives as long as the list; NULL past the last. */
TEDS_API struct teds_sensor *teds_sensor_list_get(const struct teds_sensor_list *list,
						  size_t index);

/* The sensor of a list of one; else TEDS_ERR_AMBIGUOUS, with the URNs to choose from. */
TEDS_API enum teds_status teds_sensor_list_only(const struct teds_sensor_list *list,
						struct teds_sensor **sensor,
						struct teds_error *error);

TEDS_API struct teds_port *teds_sensor_port(const struct teds_sensor *sensor);

/* "mmi0:2d-0000005ca657", after its first node. It is a valid source too. */
TEDS_API const char *teds_sensor_name(const struct teds_sensor *sensor);

/* The URNs of its nodes, in Node-List order, present or not. 0 past the last. */
TEDS_API uint64_t teds_sensor_node(const struct teds_sensor *sensor, size_t index);

/* Such as "DS2431", or "unknown". NULL for a node that is absent, and past the last. */
TEDS_API const char *teds_sensor_chip(const struct teds_sensor *sensor, size_t index);

/* The bytes that were read from a node. NULL for a node that is absent, and past the last. */
TEDS_API const struct teds_node_image *teds_sensor_image(const struct teds_sensor *sensor,
							 size_t index);

/*
 * The result of decoding, as from teds_decode(); TEDS_ERR_UNSUPPORTED for a node without memory.
 * The document lives as long as the list.
 */
TEDS_API enum teds_status teds_sensor_document(const struct teds_sensor *sensor,
					       const struct teds_document **document,
					       struct teds_error *error);

/* That result as a word: its teds_status_name(), or "unknown-family". */
TEDS_API const char *teds_sensor_state_name(enum teds_status status);

/* Pass that document, or NULL, to the caller, who frees it. The sensor then has none. */
TEDS_API struct teds_document *teds_sensor_take_document(struct teds_sensor *sensor);

/* What is known beyond the TEDS, such as that a write did not finish. NULL past the last. */
TEDS_API const char *teds_sensor_warning(const struct teds_sensor *sensor, size_t index);

TEDS_END_DECLS

#endif
