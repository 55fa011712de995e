// SPDX-License-Identifier: MIT
/* Taking turns on a port, borrowing its line, and holding it in analog mode. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "port/port.h"
#include "base/error.h"
#include "base/text.h"

/* Bridges the time between two uses of the wire, and so bounds the harm of a killed program. */
#define LEASE_SLACK_MS 1000U
#define LEASE_MAX_MS 60000U

/* Behind I²C or USB, the wire's work takes up to so many times as long. */
#define ATTACHED_SLOWNESS 5U

enum teds_status port_take_turn(struct teds_port *port, struct teds_error *error)
{
	int number;

	if (port->holds) {
		port->holds++;
		return TEDS_OK;
	}
	port->turn_fd = sysfs_open(port, PORT_ITSELF, "rescan", O_WRONLY);
	if (port->turn_fd < 0 && errno != EACCES && errno != EROFS)
		return port_failure(port, PORT_ITSELF, errno, "open the port", error);
	if (port->turn_fd >= 0 && TEMP_FAILURE_RETRY(flock(port->turn_fd, LOCK_EX)) < 0) {
		number = errno;
		close(port->turn_fd);
		port->turn_fd = -1;
		return port_failure(port, PORT_ITSELF, number, "wait for the port", error);
	}
	port->holds = 1;
	return TEDS_OK;
}

enum teds_status port_check_may_change(const struct teds_port *port, struct teds_error *error)
{
	if (port->turn_fd < 0)
		return port_failure(port, PORT_ITSELF, EACCES, "change the sensor", error);
	return TEDS_OK;
}

static bool is_digital(const struct teds_port *port)
{
	enum teds_mode mode;

	return teds_port_get_mode(port, &mode, NULL) == TEDS_OK && mode != TEDS_MODE_ANALOG;
}

enum teds_status port_renew(struct teds_port *port, unsigned int busy_ms, struct teds_error *error)
{
	char text[16];
	int number = EACCES;

	if (!port->holds || port->interface_class != 1)
		return TEDS_OK;
	if (port->turn_fd >= 0) {
		if (port_number(port, "attached"))
			busy_ms *= ATTACHED_SLOWNESS;
		text_print(text, sizeof(text), "%u",
			   MIN_OF(busy_ms, LEASE_MAX_MS - LEASE_SLACK_MS) + LEASE_SLACK_MS);
		number = sysfs_write_text(port, PORT_ITSELF, "lease_ms", text);
		port->leased |= !number;
	} else if (is_digital(port)) {
		return TEDS_OK;
	}
	return number ? port_failure(port, PORT_ITSELF, number, "borrow the line", error) : TEDS_OK;
}

static enum teds_status acquire(struct teds_port *port, bool to_change, struct teds_error *error)
{
	enum teds_status status = port_take_turn(port, error);

	if (status)
		return status;
	if (to_change)
		status = port_check_may_change(port, error);
	if (!status)
		status = port_renew(port, 0, error);
	if (status)
		teds_port_release(port);
	return status;
}

enum teds_status teds_port_acquire(struct teds_port *port, struct teds_error *error)
{
	return acquire(port, false, error);
}

enum teds_status port_acquire_to_change(struct teds_port *port, struct teds_error *error)
{
	return acquire(port, true, error);
}

void teds_port_release(struct teds_port *port)
{
	if (!port->holds || --port->holds)
		return;
	/* Should this fail, the lease runs out by itself. */
	if (port->leased)
		sysfs_write_text(port, PORT_ITSELF, "lease_ms", "0");
	port->leased = false;
	if (port->turn_fd >= 0)
		close(port->turn_fd);
	port->turn_fd = -1;
}

enum teds_status teds_port_rescan(struct teds_port *port, struct teds_error *error)
{
	enum teds_status status = port_take_turn(port, error);
	int number;

	if (status)
		return status;
	/* This needs no lease: the driver keeps the line for just as long as it scans. */
	number = sysfs_write_text(port, PORT_ITSELF, "rescan", "1");
	if (number)
		status = port_failure(port, PORT_ITSELF, number, "scan the port", error);
	teds_port_release(port);
	return status;
}

enum teds_status port_hold(const struct teds_port *port, int *fd, struct teds_error *error)
{
	int number;

	*fd = open(HOLD_DEVICE, O_WRONLY | O_CLOEXEC);
	if (*fd >= 0 && TEMP_FAILURE_RETRY(write(*fd, port->name, strlen(port->name))) >= 0)
		return TEDS_OK;
	number = errno;
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
	if (number == ENOENT)
		return error_set(error, TEDS_ERR_NO_DRIVER,
				 "%s: there is no " HOLD_DEVICE "; update the kernel module",
				 port->name);
	return port_failure(port, PORT_ITSELF, number, "lock the port", error);
}
