// SPDX-License-Identifier: MIT
/* Each node of a transducer has the whole transducer's variables as its udev properties. */
#include <libudev.h>
#include <stdio.h>
#include <string.h>

#include "sensor/sensor.h"
#include "helper.h"

bool print_node_properties(struct teds_context *context, const struct teds_channel_list *channels,
			   const char *port, const char *urn)
{
	const struct teds_sensor *sensor;
	struct buffer lines = { 0 };
	struct teds_error error;
	struct report report;
	struct inventory inventory;

	if (inventory_take(context, port, &inventory, &error)) {
		fprintf(stderr, "teds-hotplug: %s\n", error.message);
		return false;
	}
	sensor = inventory.sensors ? sensor_list_owner(inventory.sensors, source_urn(urn)) : NULL;
	if (sensor) {
		report_init(&report, &inventory, sensor, channels);
		put_sensor_variables(&lines, &report);
		report_release(&report);
	}

	/* udev takes off one pair of quotes, and leaves all between them as it is. */
	for (const char *line = lines.failed ? "" : buffer_text(&lines); *line;) {
		int name = (int)strcspn(line, "=") + 1;
		int value = (int)strcspn(line + name, "\n");

		printf("%.*s'%.*s'\n", name, line, value, line + name);
		line += name + value + 1;
	}
	buffer_release(&lines);
	inventory_release(&inventory);
	return fflush(stdout) == 0;
}

static bool has_line(const char *lines, const char *name, const char *value)
{
	size_t name_length = strlen(name);
	size_t value_length = strlen(value);

	for (; *lines; lines += strcspn(lines, "\n") + 1) {
		if (strncmp(lines, name, name_length) == 0 && lines[name_length] == '=')
			return strncmp(lines + name_length + 1, value, value_length) == 0 &&
			       lines[name_length + 1 + value_length] == '\n';
	}
	return false;
}

static bool has_properties(struct udev_device *node, const struct buffer *lines)
{
	struct udev_list_entry *entry;
	size_t size = 0;

	udev_list_entry_foreach(entry, udev_device_get_properties_list_entry(node)) {
		const char *name = udev_list_entry_get_name(entry);
		const char *value = udev_list_entry_get_value(entry);

		if (!text_starts_with(name, "TEDS_"))
			continue;
		if (!has_line(buffer_text(lines), name, value))
			return false;
		size += strlen(name) + strlen("=") + strlen(value) + strlen("\n");
	}
	return size == lines->size;
}

void refresh_node_properties(const struct report *report)
{
	const struct teds_sensor *sensor = report->sensor;
	const struct teds_port *port = teds_sensor_port(sensor);
	struct udev *udev = udev_new();
	struct buffer lines = { 0 };
	char name[DEVICE_NAME_SIZE];

	put_sensor_variables(&lines, report);
	for (size_t i = 0; udev && !lines.failed && i < sensor->node_count; i++) {
		struct udev_device *node = udev_device_new_from_subsystem_sysname(
			udev, "mmi", port_device_name(port, sensor->urns[i], name));

		if (node && !has_properties(node, &lines))
			sysfs_write_text(port, sensor->urns[i], "uevent", "change");
		udev_device_unref(node);
	}
	buffer_release(&lines);
	udev_unref(udev);
}
