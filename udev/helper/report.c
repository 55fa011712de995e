// SPDX-License-Identifier: MIT
/* What the variables and the document both say of a sensor, beyond its TEDS. */
#include "sensor/sensor.h"
#include "helper.h"

static void warn(struct report *report, const char *message)
{
	report->failed |= !message_list_add(&report->warnings, &report->arena, message);
}

void report_init(struct report *report, const struct inventory *inventory,
		 const struct teds_sensor *sensor, const struct teds_channel_list *channels)
{
	const struct teds_document *document = sensor->document;
	struct teds_error cause;
	const char *warning;

	*report = (struct report){ .inventory = inventory,
				   .sensor = sensor,
				   .passive = sensor_presence(sensor) == PRESENCE_PASSIVE };
	report_add_channels(report, channels);
	for (size_t i = 0; document && (warning = teds_document_warning(document, i)); i++)
		warn(report, warning);
	for (size_t i = 0; (warning = teds_sensor_warning(sensor, i)); i++)
		warn(report, warning);
	if (sensor->result.code)
		return;
	if (teds_settings_new(document, NULL, &report->settings, &cause)) {
		warn(report, cause.message);
		return;
	}
	for (size_t i = 0; (warning = teds_settings_warning(report->settings, i)); i++)
		warn(report, warning);
}

const struct teds_setting *report_setting(const struct report *report, size_t index)
{
	return report->settings ? teds_settings_get(report->settings, index) : NULL;
}

void report_release(struct report *report)
{
	for (struct channel_report *entry = report->channels; entry; entry = entry->next)
		teds_channel_close(entry->channel);
	teds_settings_free(report->settings);
	arena_release(&report->arena);
}
