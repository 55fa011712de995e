// SPDX-License-Identifier: MIT
/* From a name to the sensors that it means. */
#include <errno.h>

#include "sensor/sensor.h"
#include "base/error.h"

/* How well a port would do as the only one with a sensor. */
enum occupancy {
	PORT_VACANT,
	PORT_WITHOUT_MEMORY,
	PORT_WITH_MEMORY,
};

static enum occupancy occupancy_of(struct teds_port *port)
{
	enum occupancy occupancy = PORT_VACANT;
	struct node_list nodes;

	node_list_load(port, &nodes, NULL);
	for (size_t i = 0; i < nodes.count && occupancy != PORT_WITH_MEMORY; i++)
		occupancy = nodes.nodes[i].ops ? PORT_WITH_MEMORY : PORT_WITHOUT_MEMORY;
	node_list_release(&nodes);
	return occupancy;
}

static enum teds_status pick_occupied(const struct teds_port_list *ports, struct teds_port **result,
				      struct teds_error *error)
{
	enum occupancy best = PORT_VACANT;
	struct teds_port *first = NULL;
	struct teds_port *rival = NULL;
	struct teds_port *port;

	for (size_t i = 0; (port = teds_port_list_get(ports, i)); i++) {
		enum occupancy occupancy = occupancy_of(port);

		if (!first || occupancy > best) {
			best = occupancy;
			first = port;
			rival = NULL;
		} else if (occupancy == best && !rival) {
			rival = port;
		}
	}
	if (!first)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "there are no ports; 'tedsctl doctor' says how to add one");
	if (rival && best == PORT_VACANT)
		return error_set(error, TEDS_ERR_EMPTY,
				 "no sensor has been seen: every port is empty; "
				 "a scan looks again");
	if (rival)
		return error_set(error, TEDS_ERR_AMBIGUOUS,
				 "more than one sensor is attached, as on %s and %s; name a port, "
				 "a label or a URN from 'tedsctl list'",
				 first->name, rival->name);
	*result = port_keep(first);
	return TEDS_OK;
}

enum teds_status source_open_port(struct teds_context *context, const char *source,
				  struct teds_port **port, struct teds_error *error)
{
	struct teds_port_list *ports;
	enum teds_status status;

	if (source)
		return teds_port_open(context, source, port, error);
	*port = NULL;
	status = teds_port_list_new(context, &ports, error);
	if (status)
		return status;
	status = pick_occupied(ports, port, error);
	teds_port_list_free(ports);
	return status;
}

/* A port's name means the sensors of the highest rank on it. A blank chip can be written to. */
static int rank(const struct teds_sensor *sensor, bool for_writing)
{
	const struct fetched_memory *first = sensor_list_fetched(sensor->list, sensor->urns[0]);
	const struct node_ops *ops = first ? first->node->ops : NULL;

	if (first && !ops)
		return 0;
	if (sensor->result.code == TEDS_ERR_BLANK && !(for_writing && ops && ops->write))
		return 1;
	return 2;
}

static int best_rank(const struct teds_sensor_list *list, bool for_writing)
{
	int best = 0;

	for (size_t i = 0; i < list->count; i++)
		best = MAX_OF(best, rank(&list->sensors[i], for_writing));
	return best;
}

static enum teds_status explain_none(const struct teds_port *port, struct teds_error *error)
{
	enum teds_line line;
	enum teds_status status = teds_port_get_line(port, &line, error);

	if (status)
		return status;
	return port_line_failure(port, line == TEDS_LINE_OK ? TEDS_LINE_EMPTY : line, error);
}

static enum teds_status keep_named(struct teds_sensor_list *list, uint64_t urn,
				   struct teds_error *error)
{
	const struct teds_sensor *owner = urn ? sensor_list_owner(list, urn) : NULL;
	const uint64_t *wanted = owner ? owner->urns : NULL;
	int best = best_rank(list, false);

	if (urn && !owner)
		return port_failure(list->port, urn, ENODEV, "read the memory", error);
	for (size_t i = list->count; i--;) {
		struct teds_sensor *sensor = &list->sensors[i];

		if (urn ? sensor->urns != wanted : rank(sensor, false) < best)
			sensor_list_remove(list, sensor);
	}
	return list->count ? TEDS_OK : explain_none(list->port, error);
}

enum teds_status teds_sensor_find(struct teds_context *context, const char *source,
				  unsigned int flags, struct teds_sensor_list **list,
				  struct teds_error *error)
{
	struct teds_port *port;
	enum teds_status status = source_open_port(context, source, &port, error);

	*list = NULL;
	if (status)
		return status;
	status = teds_port_read(port, flags, list, error);
	teds_port_close(port);
	if (!status)
		status = keep_named(*list, source ? source_urn(source) : 0, error);
	if (status) {
		teds_sensor_list_free(*list);
		*list = NULL;
	}
	return status;
}

static enum teds_status pick_one(const struct teds_sensor_list *list, int least_rank,
				 struct teds_sensor **sensor, struct teds_error *error)
{
	char urn[TEDS_URN_TEXT_SIZE];
	struct buffer urns = { 0 };
	size_t count = 0;

	*sensor = NULL;
	for (size_t i = 0; i < list->count; i++) {
		if (rank(&list->sensors[i], true) < least_rank)
			continue;
		*sensor = count ? NULL : &list->sensors[i];
		buffer_printf(&urns, "%s%s", count++ ? ", " : "",
			      teds_urn_format(list->sensors[i].urns[0], urn));
	}
	if (count > 1)
		error_format(error, TEDS_ERR_AMBIGUOUS,
			     "%s has %zu sensors; name one by its URN: %s", list->port->name, count,
			     buffer_text(&urns));
	buffer_release(&urns);
	if (!count)
		return explain_none(list->port, error);
	return count == 1 ? TEDS_OK : TEDS_ERR_AMBIGUOUS;
}

enum teds_status teds_sensor_list_only(const struct teds_sensor_list *list,
				       struct teds_sensor **sensor, struct teds_error *error)
{
	return pick_one(list, 0, sensor, error);
}

enum teds_status sensor_list_only_writable(const struct teds_sensor_list *list,
					   struct teds_sensor **sensor, struct teds_error *error)
{
	return pick_one(list, best_rank(list, true), sensor, error);
}
