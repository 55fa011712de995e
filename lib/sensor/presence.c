// SPDX-License-Identifier: MIT
/* Which of a port's sensors has its signal on the line. */
#include "sensor/sensor.h"
#include "dot4/control.h"

static bool is_passive(const struct teds_document *document)
{
	struct teds_control *control;
	bool passive;

	if (!*teds_document_register(document) || teds_control_new(document, &control, NULL))
		return false;
	passive = control_is_passive(control);
	teds_control_free(control);
	return passive;
}

enum presence sensor_presence(const struct teds_sensor *sensor)
{
	switch (sensor->result.code) {
	case TEDS_OK:
		return is_passive(sensor->document) ? PRESENCE_PASSIVE : PRESENCE_ACTIVE;
	case TEDS_ERR_BLANK:
		return PRESENCE_BLANK;
	case TEDS_ERR_UNSUPPORTED:
		return PRESENCE_NO_MEMORY;
	default:
		return PRESENCE_UNSOUND;
	}
}

struct teds_sensor *sensor_list_foremost(const struct teds_sensor_list *list)
{
	struct teds_sensor *first = list->sensors;

	for (size_t i = 1; i < list->count; i++) {
		if (sensor_presence(&list->sensors[i]) < sensor_presence(first))
			first = &list->sensors[i];
	}
	return first;
}
