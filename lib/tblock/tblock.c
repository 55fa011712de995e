// SPDX-License-Identifier: MIT
/* The life of a block, and the way out for its events. */
#include <errno.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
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

static enum teds_status follow(struct teds_tblock *block, struct teds_error *error)
{
	enum teds_status status = model_receive(block, error);

	return status ? status : model_catch_up(block, NULL, error);
}

static enum teds_status start(struct teds_tblock *block, struct teds_error *error)
{
	enum teds_status status = complete_context(block->context, error);

	if (status)
		return status;
	block->poll_fd = epoll_create1(EPOLL_CLOEXEC);
	if (block->poll_fd < 0 || !watch(block, block->uevent_fd = uevent_open()) ||
	    !watch(block, block->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC)))
		return error_system(error, errno, "cannot listen to the kernel's events");
	pthread_mutex_lock(&block->mutex);
	status = follow(block, error);
	if (!status)
		status = model_load_virtual(block, error);
	block->started = true;
	model_unlock(block);
	return status;
}

enum teds_status teds_tblock_new(struct teds_context *context, unsigned int flags,
				 struct teds_tblock **block, struct teds_error *error)
{
	struct teds_error cause;

	*block = NULL;
	if (!HAVE_JSON)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "this libteds was built without JSON");
	*block = malloc(sizeof(**block));
	if (!*block)
		return error_no_memory(error);
	**block = (struct teds_tblock){ .mutex = PTHREAD_MUTEX_INITIALIZER,
					.context = context,
					.flags = flags,
					.poll_fd = -1,
					.uevent_fd = -1,
					.timer_fd = -1,
					.timer_due = NEVER,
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
	while ((event = events_take(block)))
		free(event);
	for (struct xdcr *xdcr; (xdcr = block->xdcrs); xdcr_free(xdcr))
		block->xdcrs = xdcr->next;
	for (struct interface *interface; (interface = block->interfaces); free(interface)) {
		block->interfaces = interface->next;
		teds_port_close(interface->port);
		inventory_release(&interface->told);
	}
	if (block->poll_fd >= 0)
		close(block->poll_fd);
	if (block->uevent_fd >= 0)
		close(block->uevent_fd);
	if (block->timer_fd >= 0)
		close(block->timer_fd);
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
	status = follow(block, &cause);
	if (!status)
		*event = events_take(block);
	model_unlock(block);
	return status ? error_copy(error, &cause) : TEDS_OK;
}
