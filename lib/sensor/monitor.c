// SPDX-License-Identifier: MIT
/* Looking at a port whenever the kernel has news of it, and again when a doubt has had its time. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "port/uevent.h"
#include "sensor/inventory.h"
#include "base/error.h"

#define NEVER UINT64_MAX

struct watch {
	struct watch *next;
	struct inventory inventory;
	uint64_t due; /* when to look, by monotonic_ms() */
	uint64_t quiet_at; /* when doubtful news is believed */
};

struct teds_monitor {
	struct teds_context *context;
	int poll_fd;
	int uevent_fd;
	int timer_fd;
	struct watch *watches;
	struct inventory previous; /* which the events of unplugs borrow from */
	struct buffer events; /* of one port */
	size_t given; /* bytes of them */
};

static enum teds_status mark(struct teds_monitor *monitor, const char *port, uint64_t quiet_at,
			     struct teds_error *error)
{
	struct watch **link = &monitor->watches;

	while (*link && strcmp((*link)->inventory.port, port) != 0)
		link = &(*link)->next;
	if (!*link) {
		*link = calloc(1, sizeof(**link));
		if (!*link)
			return error_no_memory(error);
		inventory_init(&(*link)->inventory, port);
	}
	(*link)->due = 0;
	(*link)->quiet_at = quiet_at;
	return TEDS_OK;
}

static enum teds_status mark_all(struct teds_monitor *monitor, uint64_t quiet_at,
				 struct teds_error *error)
{
	struct teds_port_list *ports;
	const struct teds_port *port;
	struct teds_error cause;
	enum teds_status status = teds_port_list_new(monitor->context, &ports, &cause);

	for (struct watch *watch = monitor->watches; watch; watch = watch->next)
		watch->due = 0;
	for (size_t i = 0; !status && (port = teds_port_list_get(ports, i)); i++)
		status = mark(monitor, port->name, quiet_at, &cause);
	teds_port_list_free(ports);
	return status && status != TEDS_ERR_NO_DRIVER ? error_copy(error, &cause) : TEDS_OK;
}

static enum teds_status receive(struct teds_monitor *monitor, struct teds_error *error)
{
	uint64_t quiet_at = monotonic_ms() + INVENTORY_QUIET_MS;
	enum teds_status status = TEDS_OK;
	char port[PORT_NAME_SIZE];
	bool lost = false;
	int number;

	while (!status && (number = uevent_next_port(monitor->uevent_fd, port)) != EAGAIN) {
		if (!number)
			status = mark(monitor, port, quiet_at, error);
		else if (number == ENOBUFS)
			lost = true;
		else
			status = error_system(error, number, "cannot read the kernel's events");
	}
	/* Only now: the kernel goes on dropping events, silently, until the queue is empty. */
	return !status && lost ? mark_all(monitor, quiet_at, error) : status;
}

/* Replaces the events, so all of them must have been given. */
static enum teds_status look(struct teds_monitor *monitor, struct watch *watch,
			     struct teds_error *error)
{
	bool quiet = monotonic_ms() >= watch->quiet_at;
	struct inventory now;
	enum teds_status status =
		inventory_take(monitor->context, watch->inventory.port, &now, error);

	watch->due = NEVER;
	if (status)
		return status;
	if (!quiet && inventory_is_doubtful(&watch->inventory, &now)) {
		watch->due = watch->quiet_at;
		inventory_release(&now);
		return TEDS_OK;
	}
	inventory_release(&monitor->previous);
	monitor->previous = watch->inventory;
	watch->inventory = now;
	buffer_release(&monitor->events);
	monitor->given = 0;
	inventory_compare(&monitor->previous, &watch->inventory, &monitor->events);
	return buffer_status(&monitor->events, error);
}

static bool has_event(const struct teds_monitor *monitor)
{
	return monitor->given < monitor->events.size;
}

/* The timer keeps the descriptor readable for what the socket no longer shows. */
static void set_timer(const struct teds_monitor *monitor)
{
	uint64_t due = has_event(monitor) ? 0 : NEVER;
	struct itimerspec timer = { 0 };

	for (const struct watch *watch = monitor->watches; watch; watch = watch->next)
		due = MIN_OF(due, watch->due);
	if (due != NEVER) {
		timer.it_value.tv_sec = (time_t)(due / 1000);
		timer.it_value.tv_nsec = (long)(due % 1000) * 1000000 + 1; /* 0 would stop it */
	}
	timerfd_settime(monitor->timer_fd, TFD_TIMER_ABSTIME, &timer, NULL);
}

static bool add_source(struct teds_monitor *monitor, int *source, int fd)
{
	struct epoll_event readable = { .events = EPOLLIN };

	*source = fd;
	return fd >= 0 && epoll_ctl(monitor->poll_fd, EPOLL_CTL_ADD, fd, &readable) == 0;
}

static enum teds_status start(struct teds_monitor *monitor, unsigned int flags,
			      struct teds_error *error)
{
	enum teds_status status;

	monitor->poll_fd = epoll_create1(EPOLL_CLOEXEC);
	if (monitor->poll_fd < 0 || !add_source(monitor, &monitor->uevent_fd, uevent_open()) ||
	    !add_source(monitor, &monitor->timer_fd, timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC)))
		return error_system(error, errno, "cannot listen to the kernel's events");
	status = mark_all(monitor, 0, error);
	if (!(flags & TEDS_MONITOR_PRESENT)) {
		for (struct watch *watch = monitor->watches; !status && watch; watch = watch->next)
			status = look(monitor, watch, error);
		buffer_release(&monitor->events);
	}
	set_timer(monitor);
	return status;
}

enum teds_status teds_monitor_new(struct teds_context *context, unsigned int flags,
				  struct teds_monitor **monitor, struct teds_error *error)
{
	enum teds_status status;

	*monitor = malloc(sizeof(**monitor));
	if (!*monitor)
		return error_no_memory(error);
	**monitor = (struct teds_monitor){ .context = context, .uevent_fd = -1, .timer_fd = -1 };
	status = start(*monitor, flags, error);
	if (status) {
		teds_monitor_free(*monitor);
		*monitor = NULL;
	}
	return status;
}

static void close_if_open(int fd)
{
	if (fd >= 0)
		close(fd);
}

void teds_monitor_free(struct teds_monitor *monitor)
{
	if (!monitor)
		return;
	while (monitor->watches) {
		struct watch *watch = monitor->watches;

		monitor->watches = watch->next;
		inventory_release(&watch->inventory);
		free(watch);
	}
	inventory_release(&monitor->previous);
	buffer_release(&monitor->events);
	close_if_open(monitor->poll_fd);
	close_if_open(monitor->uevent_fd);
	close_if_open(monitor->timer_fd);
	free(monitor);
}

int teds_monitor_fd(const struct teds_monitor *monitor)
{
	return monitor->poll_fd;
}

enum teds_status teds_monitor_next(struct teds_monitor *monitor, const struct teds_event **event,
				   struct teds_error *error)
{
	enum teds_status status = receive(monitor, error);
	struct watch *watch = monitor->watches;
	uint64_t now = monotonic_ms();

	*event = NULL;
	for (; !status && watch && !has_event(monitor); watch = watch->next) {
		if (watch->due <= now)
			status = look(monitor, watch, error);
	}
	if (!status && has_event(monitor)) {
		*event = (const void *)(monitor->events.data + monitor->given);
		monitor->given += sizeof(**event);
	}
	set_timer(monitor);
	return status;
}
