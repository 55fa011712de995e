// SPDX-License-Identifier: MIT
/* Print a line for each sensor that is there, then for all that happens on the ports. */
#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <teds.h>

static void print_event(const struct teds_event *event)
{
	const struct teds_document *document = NULL;

	printf("%s: %s", event->port, teds_event_name(event->kind));
	if (event->sensor)
		teds_sensor_document(event->sensor, &document, NULL);
	if (document && teds_document_basic(document))
		printf(", serial %" PRIu32, teds_document_basic(document)->serial);
	if (event->status)
		printf(": %s", event->message);
	putchar('\n');
	fflush(stdout);
}

static void watch(struct teds_monitor *monitor)
{
	struct pollfd ready = { .fd = teds_monitor_fd(monitor), .events = POLLIN };
	const struct teds_event *event;
	struct teds_error error;

	while (poll(&ready, 1, -1) >= 0 || errno == EINTR) {
		/* After a failure, the monitor goes on with the other ports. */
		if (teds_monitor_next(monitor, &event, &error))
			fprintf(stderr, "%s\n", error.message);
		else if (event)
			print_event(event);
	}
	perror("poll");
}

int main(void)
{
	struct teds_context *context = teds_context_new();
	struct teds_monitor *monitor = NULL;
	struct teds_error error;

	if (!context)
		return EXIT_FAILURE;
	if (teds_context_add_system_directories(context, &error) ||
	    teds_monitor_new(context, TEDS_MONITOR_PRESENT, &monitor, &error))
		fprintf(stderr, "%s\n", error.message);
	else
		watch(monitor);
	teds_monitor_free(monitor);
	teds_context_free(context);
	return EXIT_FAILURE;
}
