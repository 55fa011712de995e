// SPDX-License-Identifier: MIT
/* Finding the ports with libudev. */
#include <errno.h>
#include <libudev.h>
#include <string.h>

#include "port/port.h"
#include "base/error.h"
#include "base/library.h"

#define LIBUDEV_FUNCTIONS(X)                  \
	X(udev_enumerate_add_match_subsystem) \
	X(udev_enumerate_add_match_sysname)   \
	X(udev_enumerate_get_list_entry)      \
	X(udev_enumerate_new)                 \
	X(udev_enumerate_scan_devices)        \
	X(udev_enumerate_unref)               \
	X(udev_list_entry_get_name)           \
	X(udev_list_entry_get_next)           \
	X(udev_new)                           \
	X(udev_unref)

DEFINE_LIBRARY(libudev, SONAME_LIBUDEV, LIBUDEV_FUNCTIONS)

static int scan(struct udev_enumerate *enumerate)
{
	/* By name, because libudev need not open a device to rule it out that way. */
	static const char *const patterns[] = { "mmi?", "mmi??", "mmi???", "mmi????", "mmi?????" };
	int result = libudev.udev_enumerate_add_match_subsystem(enumerate, "mmi");

	for (size_t i = 0; result >= 0 && i < ARRAY_SIZE(patterns); i++)
		result = libudev.udev_enumerate_add_match_sysname(enumerate, patterns[i]);
	return result < 0 ? result : libudev.udev_enumerate_scan_devices(enumerate);
}

static void collect(struct udev_enumerate *enumerate, struct buffer *names)
{
	for (struct udev_list_entry *entry = libudev.udev_enumerate_get_list_entry(enumerate);
	     entry; entry = libudev.udev_list_entry_get_next(entry)) {
		const char *slash = strrchr(libudev.udev_list_entry_get_name(entry), '/');

		if (slash && sysfs_is_port_name(slash + 1))
			buffer_append(names, slash + 1, strlen(slash));
	}
}

static enum teds_status list_ports(struct buffer *names, struct teds_error *error)
{
	struct udev *udev = libudev.udev_new();
	struct udev_enumerate *enumerate = udev ? libudev.udev_enumerate_new(udev) : NULL;
	int result = enumerate ? scan(enumerate) : -ENOMEM;

	if (result >= 0)
		collect(enumerate, names);
	libudev.udev_enumerate_unref(enumerate);
	libudev.udev_unref(udev);
	if (result < 0)
		return error_system(error, -result, "libudev cannot list the ports");
	return buffer_status(names, error);
}

enum teds_status enumerate_udev(struct buffer *names, struct teds_error *error)
{
	return load_libudev(NULL) ? enumerate_directory(names, error) : list_ports(names, error);
}
