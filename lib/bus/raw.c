// SPDX-License-Identifier: MIT
/* Raw transactions through /dev/mmiN. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "bus/device.h"
#include "core/error.h"
#include "core/text.h"

/* The driver's searches before and after, and its fresh read of a chip that it knows. */
#define OVERHEAD_MS 500U

static int exchange(const struct teds_port *port, const struct buffer *request, uint8_t *reply,
		    size_t reply_size)
{
	char path[sizeof("/dev/") + PORT_NAME_SIZE];
	int fd, number = 0;

	/* A stand-in for sysfs must never lead to a real chip. */
	if (sysfs_is_redirected())
		return EOPNOTSUPP;
	text_print(path, sizeof(path), "/dev/%s", port->name);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		return errno;
	errno = EPROTO;
	if (write(fd, request->data, request->size) != (ssize_t)request->size ||
	    (reply_size && read(fd, reply, reply_size) != (ssize_t)reply_size))
		number = errno;
	close(fd);
	return number;
}

static enum teds_status transact(const struct raw_link *link, const struct buffer *request,
				 unsigned int wait_ms, uint8_t *reply, size_t reply_size,
				 struct teds_error *error)
{
	struct teds_port *port = link->owner;
	unsigned int byte_ms = (unsigned int)(request->size + reply_size);
	enum teds_status status;
	int number;

	if (!port->holds)
		return error_set(error, TEDS_ERR_NOT_CACHED,
				 "the driver has no cache of this chip; read it from the line");
	status = port_renew(port, OVERHEAD_MS + wait_ms + byte_ms, error);
	if (status)
		return status;
	number = exchange(port, request, reply, reply_size);
	if (number == EACCES || number == EPERM)
		return error_set(error, TEDS_ERR_PERMISSION,
				 "only root may run a chip from its description");
	if (number == ENOENT)
		return error_system(error, number, "is devtmpfs mounted? /dev/%s", port->name);
	return number ? port_failure(port, link->urn, number, "run its commands", error) : TEDS_OK;
}

struct raw_link raw_link_to(struct teds_port *port, uint64_t urn)
{
	return (struct raw_link){ .transact = transact, .owner = port, .urn = urn };
}
