// SPDX-License-Identifier: MIT
/* The channels of a port: their converters' ranges, and their lines from counts to units. */
#include <stdio.h>
#include <stdlib.h>

#include "helper.h"

struct teds_channel_list *load_channels(struct teds_context *context)
{
	struct teds_channel_list *list;
	struct teds_error error;

	if (teds_channel_list_new(context, &list, &error))
		fprintf(stderr, "teds-hotplug: %s\n", error.message);
	return list;
}

void set_ranges(const struct teds_channel_list *list, const struct teds_port *port)
{
	const struct teds_channel_config *config;
	struct teds_error error;

	for (size_t i = 0; list && (config = teds_channel_list_get(list, i)); i++) {
		/* A converter that is not there yet has an event of its own to come. */
		if ((!port || channel_is_on(config, port)) && range_set(list, config, &error) &&
		    error.code != TEDS_ERR_NOT_FOUND)
			fprintf(stderr, "teds-hotplug: %s: %s\n", config->name, error.message);
	}
}

static bool is_fed_by(const struct teds_channel_config *config, const struct teds_sensor *sensor)
{
	uint64_t urn = config->port ? source_urn(config->port) : 0;

	return channel_is_on(config, sensor->list->port) &&
	       sensor == (urn ? sensor_list_owner(sensor->list, urn) :
				sensor_list_foremost(sensor->list));
}

void report_add_channels(struct report *report, const struct teds_channel_list *list)
{
	const struct teds_channel_config *config;
	struct channel_report **last = &report->channels;

	for (size_t i = 0; list && (config = teds_channel_list_get(list, i)); i++) {
		struct channel_report *entry;

		if (!is_fed_by(config, report->sensor))
			continue;
		entry = arena_alloc(&report->arena, sizeof(*entry));
		if (!entry) {
			report->failed = true;
			return;
		}
		entry->name = config->name;
		if (!teds_channel_open(list, config, NULL, 0, &entry->channel, &entry->error) &&
		    entry->channel->info.urn != report->sensor->urns[0]) {
			teds_channel_close(entry->channel);
			entry->channel = NULL;
			error_format(&entry->error, TEDS_ERR_DISCONNECTED, "the sensor is gone");
		}
		*last = entry;
		last = &entry->next;
	}
}
