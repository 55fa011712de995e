// SPDX-License-Identifier: MIT
/* What the driver's errors mean to a person at the bench. */
#include <errno.h>
#include <teds/health.h>

#include "port/port.h"
#include "base/error.h"

#define NOISE_ADVICE "check the cable, its length and the pull-up"

static enum teds_status shorted(const struct teds_port *port, struct teds_error *error)
{
	return error_set(error, TEDS_ERR_SHORT,
			 "%s: the data line is shorted; check the cable and its connectors",
			 port->name);
}

static enum teds_status too_slow(const struct teds_port *port, struct teds_error *error)
{
	unsigned int tenths = (unsigned int)(port_number(port, "rise_ns") / 100);

	return error_set(error, TEDS_ERR_SLOW_LINE,
			 "%s: the line is too slow: it rises in %u.%u µs, and %u.%u is the most; "
			 "shorten the cable, or pull it up with more current",
			 port->name, tenths / 10, tenths % 10, TEDS_MAX_RISE_NS / 1000,
			 TEDS_MAX_RISE_NS / 100 % 10);
}

static enum teds_status busy(const struct teds_port *port, const char *device, const char *action,
			     struct teds_error *error)
{
	if (port_number(port, "holds"))
		return error_set(error, TEDS_ERR_LOCKED,
				 "%s: cannot %s: the port is locked for a measurement that is "
				 "running; read from the cache, or wait for its end",
				 device, action);
	if (port_number(port, "locked"))
		return error_set(error, TEDS_ERR_LOCKED,
				 "%s: cannot %s: the port is locked for a measurement; read "
				 "from the cache, or run 'tedsctl mode %s unlock'",
				 device, action, port->name);
	return error_set(error, TEDS_ERR_NOT_CACHED,
			 "%s: cannot %s: the port is busy %s; try again", device, action,
			 port_number(port, "netlink") ? "with owfs or another netlink client" :
							"in analog mode");
}

static enum teds_status explain(const struct teds_port *port, uint64_t urn, int number,
				const char *action, struct teds_error *error)
{
	char device[DEVICE_NAME_SIZE];

	port_device_name(port, urn, device);
	switch (number) {
	case EBUSY:
		return busy(port, device, action, error);
	case ECOMM:
		return shorted(port, error);
	case ETIME:
		return too_slow(port, error);
	case ENODEV:
	case ENOENT:
		if (urn == PORT_ITSELF)
			return error_set(error, TEDS_ERR_NOT_FOUND,
					 "%s: cannot %s: the port is gone", device, action);
		return error_set(error, TEDS_ERR_DISCONNECTED,
				 "%s: cannot %s: the sensor stopped answering, so it was unplugged "
				 "or lost power; check its connection",
				 device, action);
	case EACCES:
	case EPERM:
		return error_set(error, TEDS_ERR_PERMISSION,
				 "%s: no permission to %s; be root or join the group teds "
				 "(anyone may read from the cache)",
				 device, action);
	case EBADMSG:
	case ETIMEDOUT:
		return error_set(error, TEDS_ERR_NOISE,
				 "%s: cannot %s: the line is too noisy; " NOISE_ADVICE, device,
				 action);
	case EIO:
		return error_set(error, TEDS_ERR_VERIFY,
				 "%s: cannot %s: the chip did not keep the data; check its supply",
				 device, action);
	case EROFS:
	case EEXIST:
		return error_set(error, TEDS_ERR_PROTECTED, "%s: cannot %s: it is write-protected",
				 device, action);
	case ENODATA:
		return error_set(error, TEDS_ERR_NOT_CACHED,
				 "%s: cannot %s: a failed operation left the cache incomplete; "
				 "scan the port again",
				 device, action);
	default:
		return error_system(error, number, "%s: cannot %s", device, action);
	}
}

enum teds_status port_failure(const struct teds_port *port, uint64_t urn, int number,
			      const char *action, struct teds_error *error)
{
	enum teds_status status = number == ENOMEM ? error_no_memory(error) :
						     explain(port, urn, number, action, error);

	if (error)
		error->system_errno = number;
	return status;
}

enum teds_status port_line_failure(const struct teds_port *port, enum teds_line line,
				   struct teds_error *error)
{
	switch (line) {
	case TEDS_LINE_OK:
		return TEDS_OK;
	case TEDS_LINE_EMPTY:
		return error_set(error, TEDS_ERR_EMPTY,
				 "%s: the port is empty: no sensor answers; plug in one that has "
				 "a TEDS, or check the cable",
				 port->name);
	case TEDS_LINE_SHORT:
		return shorted(port, error);
	case TEDS_LINE_PENDING:
		return error_set(error, TEDS_ERR_NOT_CACHED,
				 "%s: a scan of the port is pending, so the sensor may have "
				 "changed; unlock the port, or scan the port again",
				 port->name);
	default:
		if (port_number(port, "too_slow"))
			return too_slow(port, error);
		return error_set(error, TEDS_ERR_NOISE,
				 "%s: something answers, but the line is too noisy to tell "
				 "what; " NOISE_ADVICE,
				 port->name);
	}
}
