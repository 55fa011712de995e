// SPDX-License-Identifier: MIT
/* Finding the ports without libudev. */
#include <dirent.h>
#include <errno.h>
#include <string.h>

#include "port/port.h"
#include "base/error.h"

enum teds_status enumerate_directory(struct buffer *names, struct teds_error *error)
{
	DIR *directory = opendir(sysfs_class_path());
	const struct dirent *entry;

	if (!directory)
		return error_system(error, errno, "%s", sysfs_class_path());
	while ((entry = readdir(directory))) {
		if (sysfs_is_port_name(entry->d_name))
			buffer_append(names, entry->d_name, strlen(entry->d_name) + 1);
	}
	closedir(directory);
	return buffer_status(names, error);
}
