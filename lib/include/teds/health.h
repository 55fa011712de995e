/* SPDX-License-Identifier: MIT */
/* What helps to find out why a port does not work. None of it touches the line. */
#ifndef TEDS_HEALTH_H
#define TEDS_HEALTH_H

#include <teds/port.h>

TEDS_BEGIN_DECLS

enum teds_port_trait {
	TEDS_PORT_NOTICES_PLUGS = 1 << 0, /* it polls, or has a detect input */
	TEDS_PORT_WRITABLE = 1 << 1, /* this process may switch and change it */
	TEDS_PORT_SHARED = 1 << 2, /* a group may */
	TEDS_PORT_LEASED = 1 << 3, /* a program has borrowed digital mode for now */
	TEDS_PORT_ATTACHED = 1 << 4, /* its 1-Wire master has a driver of its own */
};

TEDS_API unsigned int teds_port_traits(const struct teds_port *port);

/* What was last seen on the line as an error, with advice; TEDS_OK for TEDS_LINE_OK. */
TEDS_API enum teds_status teds_port_check_line(const struct teds_port *port,
					       struct teds_error *error);

/* The longest rise of the data line that the GPIO master is made for. */
#define TEDS_MAX_RISE_NS 8500

/* @name is that of a number in sysfs, such as "read_errors" or "rise_ns". */
TEDS_API enum teds_status teds_port_get_counter(const struct teds_port *port, const char *name,
						uint64_t *count, struct teds_error *error);

/* Where backups go: $TEDS_STATE_DIR or /var/lib/teds. */
TEDS_API const char *teds_state_directory(void);

/* Where the documents of what is plugged in are: $TEDS_RUNTIME_DIR or /run/teds. */
TEDS_API const char *teds_runtime_directory(void);

TEDS_END_DECLS

#endif
