// SPDX-License-Identifier: MIT
/* The TEDS of a channel. */
#include "channel/channel.h"
#include "base/error.h"

static enum teds_status pick_sensor(struct channel_source *source, struct teds_error *error)
{
	const struct teds_sensor_list *sensors = source->sensors;
	struct teds_sensor *ignored;
	size_t candidates = 0;
	enum teds_line line;
	enum teds_status status = teds_port_get_line(sensors->port, &line, error);

	/* The sensors listed are then only those that were last seen. */
	if (!status)
		status = port_line_failure(sensors->port, line, error);
	if (status)
		return status;
	for (size_t i = 0; i < sensors->count; i++)
		candidates += sensor_presence(&sensors->sensors[i]) <= PRESENCE_UNSOUND;
	if (candidates > 1 && teds_sensor_list_only(sensors, &ignored, error))
		return TEDS_ERR_AMBIGUOUS;
	source->sensor = sensor_list_foremost(sensors);
	if (sensor_presence(source->sensor) == PRESENCE_PASSIVE)
		return error_set(error, TEDS_ERR_UNIT,
				 "%s is switched to passive, and has no signal",
				 source->sensor->name);
	return teds_sensor_document(source->sensor, &source->document, error);
}

enum teds_status channel_source_load(const struct teds_channel_list *list,
				     const struct teds_channel_config *config,
				     struct channel_source *source, struct teds_error *error)
{
	enum teds_status status;

	*source = (struct channel_source){ 0 };
	if (config->file) {
		status = teds_decode_file(list->context, config->file, TEDS_FORM_AUTO,
					  &source->from_file, error);
		source->document = source->from_file;
		return status;
	}
	status = teds_sensor_find(list->context, config->port, TEDS_READ_CACHED, &source->sensors,
				  error);
	return status ? status : pick_sensor(source, error);
}

void channel_source_release(struct channel_source *source)
{
	teds_document_free(source->from_file);
	teds_sensor_list_free(source->sensors);
	*source = (struct channel_source){ 0 };
}
