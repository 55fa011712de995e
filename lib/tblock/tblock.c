// SPDX-License-Identifier: MIT
/* The life of a block, and the way out for its events. */
#include <errno.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <teds/device.h>
#include <teds/template.h>
#include <unistd.h>

#include "document/context.h"
#include "port/uevent.h"
#include "tblock/model.h"
#include "base/error.h"

/* Parse now what a context parses at first use, so that threads can share it. */
static enum teds_status complete_context(struct teds_context *context, struct teds_error *error)
{
	const struct teds_template *template;
	enum teds_status status;
	size_t index = 0;

	do
		status = teds_context_template(context, index++, &template, error);
	while (!status && template);
	for (unsigned int family = 0; !context->built_in_descriptions && family <= UINT8_MAX;
	     family++)
		teds_context_family_title(context, (uint8_t)family);
	if (!status && HAVE_XML && !context->built_in_descriptions)
		return error_no_memory(error);
	return status;
}

static bool watch(const struct teds_tblock *block, int fd)
{
	struct epoll_event readable = { .events = EPOLLIN };

	return fd >= 0 && epoll_ctl(block->poll_fd, EPOLL_CTL_ADD, fd, &readable) == 0;
}

static enum teds_status start(struct teds_tblock *block, struct teds_error *error)
{
	enum teds_status status = complete_context(block->context, error);

	if (!status)
		status = teds_monitor_new(block->context, 0, &block->monitor, error);
	if (status)
		return status;
	block->poll_fd = epoll_create1(EPOLL_CLOEXEC);
	if (block->poll_fd < 0 || !watch(block, teds_monitor_fd(block->monitor)) ||
	    !watch(block, block->uevent_fd = uevent_open()) ||
	    !watch(block, block->queue_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)))
		return error_system(error, errno, "cannot listen to the kernel's events");
	status = model_follow(block, error);
	return status ? status : model_load_virtual(block, error);
}

enum teds_status teds_tblock_new(struct teds_context *context, unsigned int flags,
				 struct teds_tblock **block, struct teds_error *error)
{
	struct teds_error cause;

	*block = NULL;
	if (!HAVE_JSON)
		return error_set(error, TEDS_ERR_UNSUPPORTED, "this libteds was built without JSON");
	*block = malloc(sizeof(**block));
	if (!*block)
		return error_no_memory(error);
	**block = (struct teds_tblock){ .mutex = PTHREAD_MUTEX_INITIALIZER,
					.context = context,
					.flags = flags,
					.poll_fd = -1,
					.uevent_fd = -1,
					.queue_fd = -1,
					.ports_unknown = true };
	if (!start(*block, &cause))
		return TEDS_OK;
	teds_tblock_free(*block);
	*block = NULL;
	return error_copy(error, &cause);
}

void teds_tblock_free(struct teds_tblock *block)
{
	char *event;

	if (!HAVE_JSON || !block)
		return;
	while (block->queue_fd >= 0 && (event = events_take(block)))
		free(event);
	for (struct xdcr *xdcr; (xdcr = block->xdcrs); xdcr_free(xdcr))
		block->xdcrs = xdcr->next;
	for (struct interface *interface; (interface = block->interfaces); free(interface)) {
		block->interfaces = interface->next;
		teds_port_close(interface->port);
	}
	teds_monitor_free(block->monitor);
	if (block->poll_fd >= 0)
		close(block->poll_fd);
	if (block->uevent_fd >= 0)
		close(block->uevent_fd);
	if (block->queue_fd >= 0)
		close(block->queue_fd);
	pthread_mutex_destroy(&block->mutex);
	free(block);
}

int teds_tblock_fd(const struct teds_tblock *block)
{
	return block->poll_fd;
}

enum teds_status teds_tblock_next_event(struct teds_tblock *block, char **event,
					struct teds_error *error)
{
	struct teds_error cause;
	enum teds_status status;

	*event = NULL;
	if (!HAVE_JSON)
		return TEDS_OK;
	pthread_mutex_lock(&block->mutex);
	status = model_follow(block, &cause);
	if (!status)
		*event = events_take(block);
	pthread_mutex_unlock(&block->mutex);
	return status ? error_copy(error, &cause) : TEDS_OK;
}
