// SPDX-License-Identifier: MIT
/* What the variables and the document both say of a sensor, beyond its TEDS. */
#include "sensor/sensor.h"
#include "dot4/control.h"
#include "helper.h"

static bool is_passive(const struct teds_sensor *sensor)
{
	struct teds_control *control;
	bool passive;

	if (sensor->result.code || !*teds_document_register(sensor->document) ||
	    teds_control_new(sensor->document, &control, NULL))
		return false;
	passive = control_is_passive(control);
	teds_control_free(control);
	return passive;
}

static void warn(struct report *report, const char *message)
{
	report->failed |= !message_list_add(&report->warnings, &report->arena, message);
}

void report_init(struct report *report, const struct inventory *inventory,
		 const struct teds_sensor *sensor)
{
	const struct teds_document *document = sensor->document;
	struct teds_error cause;
	const char *warning;

	*report = (struct report){ .inventory = inventory,
				   .sensor = sensor,
				   .passive = is_passive(sensor) };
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
	teds_settings_free(report->settings);
	arena_release(&report->arena);
}
