// SPDX-License-Identifier: MIT
/*
 * A cut inside a copy leaves undefined bytes, which pass a page's checksum once in 256 times. So
 * after a write that did not finish, only exactly the old or the new bytes are believed.
 */
#include "backup/backup.h"
#include "sensor/sensor.h"
#include "base/error.h"

static bool holds(const struct teds_sensor_list *list, const struct backup *expected)
{
	for (size_t i = 0; i < expected->count; i++) {
		const struct teds_node_image *image = &expected->nodes[i];
		const struct fetched_memory *fetched = sensor_list_fetched(list, image->urn);

		if (!image->size)
			continue;
		if (!fetched || fetched->fault ||
		    image->size + fetched->known != fetched->node->size + fetched->image.size ||
		    memcmp(image->data, fetched->image.data, fetched->image.size) != 0)
			return false;
	}
	return expected->count > 0;
}

/* With its Node-List unreadable a transducer falls apart, but the record knows what belongs. */
static struct teds_sensor *reunite(struct teds_sensor_list *list, const struct backup *record)
{
	uint64_t *urns = arena_array(&list->arena, record->count, sizeof(*urns));
	struct teds_sensor *sensor;

	if (!urns)
		return NULL;
	for (size_t i = 0; i < record->count; i++) {
		urns[i] = record->nodes[i].urn;
		while ((sensor = sensor_list_owner(list, urns[i])))
			sensor_list_remove(list, sensor);
	}
	return sensor_list_add(list, urns, record->count);
}

static enum teds_status distrust(struct teds_sensor *sensor, const struct backup *record,
				 struct teds_error *error)
{
	bool shows_damage = record->count == 1 && sensor->result.code == TEDS_ERR_DAMAGED;
	char urn[TEDS_URN_TEXT_SIZE];
	struct teds_error cause;

	if (record->count > 1)
		sensor = reunite(sensor->list, record);
	if (!sensor)
		return error_no_memory(error);
	error_format(&cause, TEDS_ERR_DAMAGED,
		     "%s: damaged by an unfinished write, which left neither the old nor the new "
		     "TEDS; run 'tedsctl restore %s', or write again (the record is %s)",
		     sensor->name, teds_urn_format(sensor->urns[0], urn), record->path);
	if (shows_damage)
		return sensor_warn(sensor, cause.message, error);
	sensor_reject(sensor, &cause);
	return TEDS_OK;
}

/* Only the first of a transducer's nodes that has a record speaks for it. */
static bool is_first_present(const struct teds_sensor_list *list, const struct backup *record,
			     uint64_t urn)
{
	for (size_t i = 0; i < record->count; i++) {
		if (record->nodes[i].size && sensor_list_fetched(list, record->nodes[i].urn))
			return urn_same(record->nodes[i].urn, urn);
	}
	return false;
}

static enum teds_status recall(struct teds_sensor_list *list, uint64_t urn,
			       struct teds_error *error)
{
	struct teds_sensor *sensor = sensor_list_owner(list, urn);
	struct backup before;
	struct backup after;
	struct teds_error note;
	enum teds_status status = unfinished_load(&list->arena, urn, &before, &after, &note);

	if (status == TEDS_ERR_NO_MEMORY)
		return error_no_memory(error);
	if (status == TEDS_ERR_NOT_FOUND || !sensor)
		return TEDS_OK;
	if (status) {
		error_prefix(&note, "%s: an unfinished write may have damaged the TEDS",
			     sensor->name);
		return sensor_warn(sensor, note.message, error);
	}
	if (!is_first_present(list, &after, urn))
		return TEDS_OK;
	if (!holds(list, &before) && !holds(list, &after))
		return distrust(sensor, &after, error);
	error_format(&note, TEDS_OK,
		     "%s: an unfinished write left the %s TEDS, intact; write again, or run "
		     "'tedsctl restore %s'",
		     sensor->name, holds(list, &after) ? "new" : "old", sensor->name);
	return sensor_warn(sensor, note.message, error);
}

enum teds_status sensor_list_recall_writes(struct teds_sensor_list *list, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; !status && i < list->nodes.count; i++) {
		if (list->fetched[i].known)
			status = recall(list, list->nodes.nodes[i].urn, error);
	}
	return status;
}
