// SPDX-License-Identifier: MIT
/* Raw transactions through /dev/mmiN. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "described/device.h"
#include "base/error.h"
#include "base/text.h"

/* The driver's searches before and after, and its fresh read of a chip that it knows. */
#define OVERHEAD_MS 500U

static enum teds_status open_port(const struct teds_port *port, int *fd, struct teds_error *error)
{
	char path[sizeof("/dev/") + PORT_NAME_SIZE];

	/* A stand-in for sysfs must never lead to a real chip. */
	if (!port->holds || sysfs_is_redirected())
		return error_set(error, TEDS_ERR_NOT_CACHED,
				 "the driver has no cache of this chip; read it from the line");
	text_print(path, sizeof(path), "/dev/%s", port->name);
	*fd = open(path, O_RDWR | O_CLOEXEC);
	if (*fd >= 0)
		return TEDS_OK;
	if (errno == EACCES || errno == EPERM)
		return error_set(error, TEDS_ERR_PERMISSION,
				 "only root may run a chip from its description");
	return error_system(error, errno, "cannot open %s", path);
}

static enum teds_status transact(const struct raw_link *link, const struct buffer *request,
				 unsigned int wait_ms, uint8_t *reply, size_t reply_size,
				 struct teds_error *error)
{
	struct teds_port *port = link->owner;
	unsigned int byte_ms = (unsigned int)(request->size + reply_size);
	int fd = -1;
	enum teds_status status = open_port(port, &fd, error);

	if (status)
		return status;
	/* Only now, so that someone who will be refused does not cut the signal first. */
	status = port_renew(port, OVERHEAD_MS + wait_ms + byte_ms, error);
	errno = EPROTO;
	if (!status && (write(fd, request->data, request->size) != (ssize_t)request->size ||
			(reply_size && read(fd, reply, reply_size) != (ssize_t)reply_size)))
		status = port_failure(port, link->urn, errno, "run its commands", error);
	close(fd);
	return status;
}

struct raw_link raw_link_to(struct teds_port *port, uint64_t urn)
{
	return (struct raw_link){ .transact = transact, .owner = port, .urn = urn };
}
