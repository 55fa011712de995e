// SPDX-License-Identifier: MIT
/* Taking a view of a port. */
#include "bus/view.h"

#include <stdlib.h>
#include <time.h>

#include "bus/sensor.h"
#include "core/error.h"
#include "core/text.h"

#define FNV_BASIS UINT64_C(0xcbf29ce484222325)
#define FNV_PRIME UINT64_C(0x100000001b3)

static uint64_t mix(uint64_t digest, uint64_t value)
{
	return (digest ^ value) * FNV_PRIME;
}

/* The cache grows when someone reads past the end of the TEDS, and that is no change. */
static uint64_t mix_memory(uint64_t digest, const struct reading *reading)
{
	const uint8_t *data = reading->image.data;
	size_t end = reading->image.size - reading->known;

	while (end < reading->image.size && !page_is_erased(data + end))
		end += NODE_PAGE_SIZE;
	while (end && !data[end - 1])
		end--;
	for (size_t i = 0; i < end; i++)
		digest = mix(digest, data[i]);
	return digest;
}

static struct sighting sight(const struct teds_sensor *sensor)
{
	const char *state = sensor->document ? teds_document_register(sensor->document) : "";
	struct sighting sighting = {
		.urn = sensor->urns[0],
		.plug = sysfs_plug_id(sensor->list->port, sensor->urns[0]),
		.digest = mix(FNV_BASIS, sensor->result.code),
	};

	for (; *state; state++)
		sighting.digest = mix(sighting.digest, (uint8_t)*state);
	for (size_t i = 0; i < sensor->node_count; i++) {
		const struct reading *reading = sensor_list_reading(sensor->list, sensor->urns[i]);

		if (reading && !reading->fault)
			sighting.digest =
				mix_memory(mix(sighting.digest, sensor->urns[i]), reading);
	}
	return sighting;
}

static enum teds_status take_line(const struct teds_port *port, struct view *view,
				  struct teds_error *error)
{
	enum teds_status status = teds_port_get_line(port, &view->line, error);
	bool locked = false;

	/* Unless the port is locked, the scan that is due follows at once. */
	if (!status && view->line == TEDS_LINE_PENDING) {
		status = teds_port_get_locked(port, &locked, error);
		view->line = locked ? TEDS_LINE_PENDING : TEDS_LINE_EMPTY;
	}
	if (status || view->line == TEDS_LINE_OK || view->line == TEDS_LINE_EMPTY)
		return status;
	view->fault = malloc(sizeof(*view->fault));
	if (!view->fault)
		return error_no_memory(error);
	port_line_failure(port, view->line, view->fault);
	return TEDS_OK;
}

static enum teds_status take_sensors(struct teds_port *port, struct view *view,
				     struct teds_error *error)
{
	enum teds_status status = teds_port_read(port, TEDS_READ_CACHED, &view->sensors, error);

	if (status)
		return status;
	view->sightings = calloc(view->sensors->count + 1, sizeof(*view->sightings));
	if (!view->sightings)
		return error_no_memory(error);
	for (; view->count < view->sensors->count; view->count++)
		view->sightings[view->count] = sight(&view->sensors->sensors[view->count]);
	return TEDS_OK;
}

void view_init(struct view *view, const char *port)
{
	*view = (struct view){ .line = TEDS_LINE_EMPTY };
	text_print(view->port, sizeof(view->port), "%s", port);
}

enum teds_status view_take(struct teds_context *context, const char *port, struct view *view,
			   struct teds_error *error)
{
	struct teds_port *opened;
	struct teds_error cause;
	enum teds_status status = port_new(context, port, &opened, &cause);

	view_init(view, port);
	if (!status) {
		opened->driver_only = true;
		status = take_line(opened, view, &cause);
	}
	if (!status)
		status = take_sensors(opened, view, &cause);
	teds_port_close(opened);
	if (!status)
		return TEDS_OK;
	view_release(view);
	view_init(view, port);
	return status == TEDS_ERR_NOT_FOUND ? TEDS_OK : error_copy(error, &cause);
}

void view_release(struct view *view)
{
	teds_sensor_list_free(view->sensors);
	free(view->sightings);
	free(view->fault);
	*view = (struct view){ 0 };
}

uint64_t monotonic_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}
