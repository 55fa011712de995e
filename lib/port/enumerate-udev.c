// SPDX-License-Identifier: MIT
/* Finding the ports with libudev. */
#include <errno.h>
#include <libudev.h>
#include <string.h>

#include "port/port.h"
#include "base/error.h"

static int scan(struct udev_enumerate *enumerate)
{
	/* By name, because libudev need not open a device to rule it out that way. */
	static const char *const patterns[] = { "mmi?", "mmi??", "mmi???", "mmi????", "mmi?????" };
	int result = udev_enumerate_add_match_subsystem(enumerate, "mmi");

	for (size_t i = 0; result >= 0 && i < ARRAY_SIZE(patterns); i++)
		result = udev_enumerate_add_match_sysname(enumerate, patterns[i]);
	return result < 0 ? result : udev_enumerate_scan_devices(enumerate);
}

static void collect(struct udev_enumerate *enumerate, struct buffer *names)
{
	struct udev_list_entry *entry;

	udev_list_entry_foreach(entry, udev_enumerate_get_list_entry(enumerate)) {
		const char *slash = strrchr(udev_list_entry_get_name(entry), '/');

		if (slash && sysfs_is_port_name(slash + 1))
			buffer_append(names, slash + 1, strlen(slash));
	}
}

enum teds_status enumerate_udev(struct buffer *names, struct teds_error *error)
{
	struct udev *udev = udev_new();
	struct udev_enumerate *enumerate = udev ? udev_enumerate_new(udev) : NULL;
	int result = enumerate ? scan(enumerate) : -ENOMEM;

	if (result >= 0)
		collect(enumerate, names);
	udev_enumerate_unref(enumerate);
	udev_unref(udev);
	if (result < 0)
		return error_system(error, -result, "libudev cannot list the ports");
	return buffer_status(names, error);
}
