// SPDX-License-Identifier: MIT
/* Sensors, and the list that owns them. */
#include "sensor/sensor.h"

#include <stdlib.h>

#include "base/error.h"

struct fetched_memory *sensor_list_fetched(const struct teds_sensor_list *list, uint64_t urn)
{
	for (size_t i = 0; i < list->nodes.count; i++) {
		if (urn_same(list->nodes.nodes[i].urn, urn))
			return &list->fetched[i];
	}
	return NULL;
}

struct teds_sensor *sensor_list_owner(const struct teds_sensor_list *list, uint64_t urn)
{
	for (size_t i = 0; i < list->count; i++) {
		for (size_t node = 0; node < list->sensors[i].node_count; node++) {
			if (urn_same(list->sensors[i].urns[node], urn))
				return &list->sensors[i];
		}
	}
	return NULL;
}

struct teds_sensor *sensor_list_add(struct teds_sensor_list *list, const uint64_t *urns,
				    size_t count)
{
	struct teds_sensor *sensor = &list->sensors[list->count++];

	*sensor = (struct teds_sensor){ .list = list, .urns = urns, .node_count = count };
	port_device_name(list->port, urns[0], sensor->name);
	return sensor;
}

void sensor_list_remove(struct teds_sensor_list *list, struct teds_sensor *sensor)
{
	size_t later = --list->count - (size_t)(sensor - list->sensors);

	teds_document_free(sensor->document);
	memmove(sensor, sensor + 1, later * sizeof(*sensor));
}

static void remove_all(struct teds_sensor_list *list)
{
	while (list->count)
		sensor_list_remove(list, &list->sensors[list->count - 1]);
}

void sensor_reject(struct teds_sensor *sensor, const struct teds_error *cause)
{
	teds_document_free(sensor->document);
	sensor->document = NULL;
	sensor->result = *cause;
}

enum teds_status sensor_warn(struct teds_sensor *sensor, const char *message,
			     struct teds_error *error)
{
	if (!message_list_add(&sensor->warnings, &sensor->list->arena, message))
		return error_no_memory(error);
	return TEDS_OK;
}

static enum teds_status add_transducer(struct teds_sensor_list *list,
				       struct teds_assembly *assembly, size_t index,
				       struct teds_error *error)
{
	struct teds_sensor *sensor;
	size_t count = 0;
	uint64_t *urns;

	while (teds_assembly_node(assembly, index, count))
		count++;
	urns = arena_array(&list->arena, count, sizeof(*urns));
	if (!urns)
		return error_no_memory(error);
	for (size_t i = 0; i < count; i++)
		urns[i] = teds_assembly_node(assembly, index, i);
	sensor = sensor_list_add(list, urns, count);
	if (teds_assembly_take(assembly, index, &sensor->document, &sensor->result))
		error_prefix(&sensor->result, "%s", sensor->name);
	return sensor->result.code == TEDS_ERR_NO_MEMORY ? error_no_memory(error) : TEDS_OK;
}

static void add_other_node(struct teds_sensor_list *list, const struct fetched_memory *fetched)
{
	struct teds_sensor *sensor = sensor_list_add(list, &fetched->node->urn, 1);

	if (fetched->fault)
		sensor->result = *fetched->fault;
	else
		error_format(&sensor->result, TEDS_ERR_UNSUPPORTED,
			     "%s: unknown family %02x: the driver knows of no memory in this chip; "
			     "it needs a device description",
			     sensor->name, (unsigned int)(fetched->node->urn & 0xff));
}

enum teds_status sensor_list_assemble(struct teds_sensor_list *list, struct teds_error *error)
{
	struct teds_node_image *images =
		arena_array(&list->arena, list->nodes.count + 1, sizeof(*images));
	struct teds_assembly *assembly;
	enum teds_status status;
	size_t count = 0;

	remove_all(list);
	if (!images)
		return error_no_memory(error);
	for (size_t i = 0; i < list->nodes.count; i++) {
		if (!list->fetched[i].fault)
			images[count++] = list->fetched[i].image;
	}
	status = teds_assemble(list->port->context, images, count, &assembly, error);
	if (status)
		return status;
	for (size_t i = 0; !status && i < teds_assembly_count(assembly); i++)
		status = add_transducer(list, assembly, i, error);
	teds_assembly_free(assembly);
	for (size_t i = 0; !status && i < list->nodes.count; i++) {
		if (!sensor_list_owner(list, list->nodes.nodes[i].urn))
			add_other_node(list, &list->fetched[i]);
	}
	return status;
}

void teds_sensor_list_free(struct teds_sensor_list *list)
{
	if (!list)
		return;
	remove_all(list);
	node_list_release(&list->nodes);
	teds_port_close(list->port);
	arena_release(&list->arena);
	free(list);
}

size_t teds_sensor_list_count(const struct teds_sensor_list *list)
{
	return list->count;
}

struct teds_sensor *teds_sensor_list_get(const struct teds_sensor_list *list, size_t index)
{
	return index < list->count ? &list->sensors[index] : NULL;
}

struct teds_port *teds_sensor_port(const struct teds_sensor *sensor)
{
	return sensor->list->port;
}

const char *teds_sensor_name(const struct teds_sensor *sensor)
{
	return sensor->name;
}

uint64_t teds_sensor_node(const struct teds_sensor *sensor, size_t index)
{
	return index < sensor->node_count ? sensor->urns[index] : 0;
}

static const struct fetched_memory *fetch_at(const struct teds_sensor *sensor, size_t index)
{
	if (index >= sensor->node_count)
		return NULL;
	return sensor_list_fetched(sensor->list, sensor->urns[index]);
}

const char *teds_sensor_chip(const struct teds_sensor *sensor, size_t index)
{
	const struct fetched_memory *fetched = fetch_at(sensor, index);

	return fetched ? fetched->node->chip : NULL;
}

const struct teds_node_image *teds_sensor_image(const struct teds_sensor *sensor, size_t index)
{
	const struct fetched_memory *fetched = fetch_at(sensor, index);

	return fetched && !fetched->fault ? &fetched->image : NULL;
}

enum teds_status teds_sensor_document(const struct teds_sensor *sensor,
				      const struct teds_document **document,
				      struct teds_error *error)
{
	*document = sensor->document;
	return sensor->result.code ? error_copy(error, &sensor->result) : TEDS_OK;
}

const char *teds_sensor_state_name(enum teds_status status)
{
	return status == TEDS_ERR_UNSUPPORTED ? "unknown-family" : teds_status_name(status);
}

struct teds_document *teds_sensor_take_document(struct teds_sensor *sensor)
{
	struct teds_document *document = sensor->document;

	sensor->document = NULL;
	return document;
}

const char *teds_sensor_warning(const struct teds_sensor *sensor, size_t index)
{
	return index < sensor->warnings.count ? sensor->warnings.messages[index] : NULL;
}
