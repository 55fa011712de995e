// SPDX-License-Identifier: MIT
/* Taking an inventory of a port. */
#include "sensor/inventory.h"

#include <stdlib.h>
#include <time.h>

#include "sensor/sensor.h"
#include "base/error.h"
#include "base/text.h"

/* The cache grows when someone reads past the end of the TEDS, and that is no change. */
static uint64_t mix_memory(uint64_t digest, const struct fetched_memory *fetched)
{
	const uint8_t *data = fetched->image.data;
	size_t end = fetched->image.size - fetched->known;

	while (end < fetched->image.size && !page_is_erased(data + end))
		end += NODE_PAGE_SIZE;
	while (end && !data[end - 1])
		end--;
	for (size_t i = 0; i < end; i++)
		digest = digest_mix(digest, data[i]);
	return digest;
}

struct sighting sensor_sight(const struct teds_sensor *sensor)
{
	const char *state = sensor->document ? teds_document_register(sensor->document) : "";
	struct sighting sighting = {
		.urn = sensor->urns[0],
		.plug = sysfs_plug_id(sensor->list->port, sensor->urns[0]),
		.digest = digest_mix(DIGEST_START, sensor->result.code),
	};

	for (; *state; state++)
		sighting.digest = digest_mix(sighting.digest, (uint8_t)*state);
	for (size_t i = 0; i < sensor->node_count; i++) {
		const struct fetched_memory *fetched =
			sensor_list_fetched(sensor->list, sensor->urns[i]);

		if (fetched && !fetched->fault)
			sighting.digest =
				mix_memory(digest_mix(sighting.digest, sensor->urns[i]), fetched);
	}
	return sighting;
}

static enum teds_status take_line(const struct teds_port *port, struct inventory *inventory,
				  struct teds_error *error)
{
	enum teds_status status = teds_port_get_line(port, &inventory->line, error);
	bool locked = false;

	/* Unless the port is locked, the scan that is due follows at once. */
	if (!status && inventory->line == TEDS_LINE_PENDING) {
		status = teds_port_get_locked(port, &locked, error);
		inventory->line = locked ? TEDS_LINE_PENDING : TEDS_LINE_EMPTY;
	}
	if (status || inventory->line == TEDS_LINE_OK || inventory->line == TEDS_LINE_EMPTY)
		return status;
	inventory->fault = malloc(sizeof(*inventory->fault));
	if (!inventory->fault)
		return error_no_memory(error);
	port_line_failure(port, inventory->line, inventory->fault);
	return TEDS_OK;
}

static enum teds_status take_sensors(struct teds_port *port, struct inventory *inventory,
				     struct teds_error *error)
{
	enum teds_status status =
		teds_port_read(port, TEDS_READ_CACHED, &inventory->sensors, error);

	if (status)
		return status;
	inventory->sightings = calloc(inventory->sensors->count + 1, sizeof(*inventory->sightings));
	if (!inventory->sightings)
		return error_no_memory(error);
	for (; inventory->count < inventory->sensors->count; inventory->count++)
		inventory->sightings[inventory->count] =
			sensor_sight(&inventory->sensors->sensors[inventory->count]);
	return TEDS_OK;
}

void inventory_init(struct inventory *inventory, const char *port)
{
	*inventory = (struct inventory){ .line = TEDS_LINE_EMPTY };
	text_print(inventory->port, sizeof(inventory->port), "%s", port);
}

enum teds_status inventory_take(struct teds_context *context, const char *port,
				struct inventory *inventory, struct teds_error *error)
{
	struct teds_port *opened;
	struct teds_error cause;
	enum teds_status status = port_new(context, port, &opened, &cause);

	inventory_init(inventory, port);
	if (!status) {
		opened->driver_only = true;
		status = take_line(opened, inventory, &cause);
	}
	if (!status)
		status = take_sensors(opened, inventory, &cause);
	teds_port_close(opened);
	if (!status)
		return TEDS_OK;
	inventory_release(inventory);
	inventory_init(inventory, port);
	return status == TEDS_ERR_NOT_FOUND ? TEDS_OK : error_copy(error, &cause);
}

void inventory_release(struct inventory *inventory)
{
	teds_sensor_list_free(inventory->sensors);
	free(inventory->sightings);
	free(inventory->fault);
	*inventory = (struct inventory){ 0 };
}

uint64_t monotonic_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}
