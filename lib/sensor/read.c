// SPDX-License-Identifier: MIT
/* Reading a port: from the cache, or from the wire with no more of it than is needed. */
#include <errno.h>
#include <stdlib.h>

#include "sensor/sensor.h"
#include "sensor/switches.h"
#include "base/error.h"

static enum teds_status list_new(struct teds_port *port, struct teds_sensor_list **result,
				 struct teds_error *error)
{
	struct teds_sensor_list *list = calloc(1, sizeof(*list));
	enum teds_status status;

	*result = list;
	if (!list)
		return error_no_memory(error);
	list->port = port_keep(port);
	status = node_list_load(port, &list->nodes, error);
	if (status)
		return status;
	list->fetched = arena_array(&list->arena, list->nodes.count + 1, sizeof(*list->fetched));
	list->sensors = arena_array(&list->arena, list->nodes.count + 1, sizeof(*list->sensors));
	if (!list->fetched || !list->sensors)
		return error_no_memory(error);
	for (size_t i = 0; i < list->nodes.count; i++) {
		const struct node *node = &list->nodes.nodes[i];
		uint8_t *data = arena_alloc(&list->arena, NODE_REGISTER_SIZE + node->size);

		if (!data)
			return error_no_memory(error);
		list->fetched[i] =
			(struct fetched_memory){ .node = node, .image = { node->urn, data, 0 } };
	}
	return TEDS_OK;
}

static enum teds_status keep_fault(struct teds_sensor_list *list, struct fetched_memory *fetched,
				   const struct teds_error *cause, struct teds_error *error)
{
	fetched->fault = arena_copy(&list->arena, cause, sizeof(*cause));
	return fetched->fault ? TEDS_OK : error_no_memory(error);
}

/* As last seen, one bad node is no reason to keep quiet about the others. */
static enum teds_status start_cached(struct teds_sensor_list *list, struct fetched_memory *fetched,
				     unsigned int flags, struct teds_error *error)
{
	struct teds_error cause;

	if (fetch_start(fetched, true, &cause) == TEDS_OK) {
		if (flags & TEDS_READ_WHOLE)
			fetch_finish(fetched, NULL);
		return TEDS_OK;
	}
	return keep_fault(list, fetched, &cause, error);
}

/* Nor is a described chip that cannot be used, unless all the memory is wanted. */
static enum teds_status start_fresh(struct teds_sensor_list *list, struct fetched_memory *fetched,
				    unsigned int flags, bool scanned, struct teds_error *error)
{
	struct teds_error cause;
	enum teds_status status = fetch_start(fetched, scanned, &cause);

	if (flags & TEDS_READ_WHOLE)
		return status ? error_copy(error, &cause) : fetch_finish(fetched, error);
	if (!fetched->node->driver_caches &&
	    (status == TEDS_ERR_PERMISSION || status == TEDS_ERR_UNSUPPORTED))
		return keep_fault(list, fetched, &cause, error);
	return status ? error_copy(error, &cause) : TEDS_OK;
}

static enum teds_status start_all(struct teds_sensor_list *list, unsigned int flags, bool scanned,
				  struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; !status && i < list->nodes.count; i++) {
		struct fetched_memory *fetched = &list->fetched[i];

		if (flags & TEDS_READ_CACHED)
			status = start_cached(list, fetched, flags, error);
		else
			status = start_fresh(list, fetched, flags, scanned, error);
	}
	return status;
}

/* Reading pauses at a page of zeros. That is padding as a rule, and it ends any text. */
static bool may_go_on(const struct teds_sensor *sensor)
{
	if (sensor->result.code)
		return sensor->result.code == TEDS_ERR_TRUNCATED;
	return teds_document_find(sensor->document, "free_form", NULL) != NULL;
}

/* Sets *@again if it has read more. */
static enum teds_status read_on(const struct teds_sensor *sensor, unsigned int flags, bool *again,
				struct teds_error *error)
{
	/* A chip that has only lost its first page must not pass for a blank one. */
	bool seems_blank = sensor->result.code == TEDS_ERR_BLANK && !(flags & TEDS_READ_CACHED);
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; !status && i < sensor->node_count; i++) {
		struct fetched_memory *fetched = sensor_list_fetched(sensor->list, sensor->urns[i]);
		size_t known = fetched ? fetched->known : 0;

		if (!known)
			continue;
		if (seems_blank)
			status = fetch_finish(fetched, error);
		else if (fetch_is_cut(fetched) && may_go_on(sensor))
			status = fetch_to_blank_page(fetched, error);
		*again |= fetched->known > known;
	}
	return status;
}

static enum teds_status complete(struct teds_sensor *sensor, unsigned int flags, bool *again,
				 struct teds_error *error)
{
	struct teds_error cause;

	if (read_on(sensor, flags, again, &cause) == TEDS_OK)
		return TEDS_OK;
	if (!(flags & TEDS_READ_CACHED))
		return error_copy(error, &cause);
	if (cause.system_errno == EBUSY)
		error_format(&cause, TEDS_ERR_NOT_CACHED,
			     "%s: the TEDS may go on past the pages that are cached; run "
			     "'tedsctl read %s' once",
			     sensor->name, sensor->list->port->name);
	if (!sensor->result.code)
		return sensor_warn(sensor, cause.message, error);
	sensor_reject(sensor, &cause);
	return TEDS_OK;
}

static enum teds_status read_nodes(struct teds_port *port, unsigned int flags, bool scanned,
				   struct teds_sensor_list **result, struct teds_error *error)
{
	struct teds_sensor_list *list;
	enum teds_status status = list_new(port, &list, error);
	bool again = true;

	if (!status)
		status = start_all(list, flags, scanned, error);
	while (!status && again) {
		again = false;
		status = sensor_list_assemble(list, error);
		for (size_t i = 0; !status && i < list->count; i++)
			status = complete(&list->sensors[i], flags, &again, error);
	}
	if (!status)
		status = sensor_list_recall_writes(list, error);
	for (size_t i = 0; !status && i < list->count; i++) {
		if (list->sensors[i].document)
			document_take_state(list->sensors[i].document, port,
					    !(flags & TEDS_READ_CACHED));
	}
	if (status)
		teds_sensor_list_free(list);
	*result = status ? NULL : list;
	return status;
}

static enum teds_status read_cached(struct teds_port *port, unsigned int flags,
				    struct teds_sensor_list **list, struct teds_error *error)
{
	struct teds_error doubt;
	enum teds_line line;
	enum teds_status status = teds_port_get_line(port, &line, error);

	if (!status)
		status = read_nodes(port, flags, false, list, error);
	if (status || port_line_failure(port, line, &doubt) == TEDS_OK)
		return status;
	for (size_t i = 0; !status && i < (*list)->count; i++)
		status = sensor_warn(&(*list)->sensors[i], doubt.message, error);
	return status;
}

/* A scan reads each node's cache afresh, so that needs no second trip over the wire. */
static enum teds_status scan_and_read(struct teds_port *port, unsigned int flags,
				      struct teds_sensor_list **list, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;
	enum teds_line line = TEDS_LINE_ERROR;

	/* A sensor pulled during a scan looks like noise; a second scan tells them apart. */
	for (int attempt = 0; !status && line == TEDS_LINE_ERROR && attempt < 2; attempt++) {
		status = teds_port_rescan(port, error);
		if (!status)
			status = teds_port_get_line(port, &line, error);
	}
	if (!status && line != TEDS_LINE_EMPTY)
		status = port_line_failure(port, line, error);
	return status ? status : read_nodes(port, flags, true, list, error);
}

static enum teds_status read_fresh(struct teds_port *port, unsigned int flags,
				   struct teds_sensor_list **list, struct teds_error *error)
{
	bool may_scan = port_check_may_change(port, NULL) == TEDS_OK;
	struct teds_error cause;
	enum teds_line line;
	enum teds_status status = teds_port_get_line(port, &line, error);

	if (status)
		return status;
	if ((flags & TEDS_READ_SCANNED) && (line == TEDS_LINE_OK || line == TEDS_LINE_EMPTY))
		return read_nodes(port, flags, true, list, error);
	if (may_scan && (line != TEDS_LINE_OK || !port_notices_plugs(port)))
		return scan_and_read(port, flags, list, error);
	status = read_nodes(port, flags, false, list, &cause);
	if (!status)
		return TEDS_OK;
	if (status != TEDS_ERR_DISCONNECTED || !may_scan || (flags & READ_NO_SUBSTITUTE))
		return error_copy(error, &cause);

	/* Another sensor may have taken its place before the port could notice. */
	status = scan_and_read(port, flags, list, error);
	return !status && !(*list)->count ? error_copy(error, &cause) : status;
}

enum teds_status teds_port_read(struct teds_port *port, unsigned int flags,
				struct teds_sensor_list **list, struct teds_error *error)
{
	enum teds_status status;

	*list = NULL;
	if (flags & TEDS_READ_CACHED) {
		status = read_cached(port, flags, list, error);
	} else {
		status = port_take_turn(port, error);
		if (status)
			return status;
		status = read_fresh(port, flags, list, error);
		teds_port_release(port);
	}
	if (status) {
		teds_sensor_list_free(*list);
		*list = NULL;
	}
	return status;
}
