// SPDX-License-Identifier: MIT
/* A port's traits and counters, and the folders that programs share. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <teds/health.h>
#include <unistd.h>

#include "port/port.h"

unsigned int teds_port_traits(const struct teds_port *port)
{
	unsigned int traits = port_notices_plugs(port) ? TEDS_PORT_NOTICES_PLUGS : 0;
	int directory = sysfs_open(port, PORT_ITSELF, "", O_PATH);
	struct stat rescan;

	if (port_number(port, "lease_ms"))
		traits |= TEDS_PORT_LEASED;
	if (port_number(port, "attached"))
		traits |= TEDS_PORT_ATTACHED;
	if (directory < 0)
		return traits;
	if (faccessat(directory, "rescan", W_OK, AT_EACCESS) == 0)
		traits |= TEDS_PORT_WRITABLE;
	if (fstatat(directory, "rescan", &rescan, 0) == 0 && (rescan.st_mode & S_IWGRP))
		traits |= TEDS_PORT_SHARED;
	close(directory);
	return traits;
}

enum teds_status teds_port_check_line(const struct teds_port *port, struct teds_error *error)
{
	enum teds_line line;
	enum teds_status status = teds_port_get_line(port, &line, error);

	return status ? status : port_line_failure(port, line, error);
}

enum teds_status teds_port_get_counter(const struct teds_port *port, const char *name,
				       uint64_t *count, struct teds_error *error)
{
	int number = sysfs_read_number(port, PORT_ITSELF, name, count);

	return number ? port_failure(port, PORT_ITSELF, number, "read a counter", error) : TEDS_OK;
}

static const char *directory_from(const char *variable, const char *fallback)
{
	const char *path = secure_getenv(variable);

	return path && *path ? path : fallback;
}

const char *teds_state_directory(void)
{
	return directory_from("TEDS_STATE_DIR", "/var/lib/teds");
}

const char *teds_runtime_directory(void)
{
	return directory_from("TEDS_RUNTIME_DIR", "/run/teds");
}
