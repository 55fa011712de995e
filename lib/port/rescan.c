// SPDX-License-Identifier: MIT
/* Scanning many ports at once. A scan is a system call that blocks, so each gets a thread. */
#include <pthread.h>

#include "port/port.h"

/* The default of 8 MiB would soon fill 32 bits, or the memory of a program that locks its own. */
#define STACK_SIZE ((size_t)256 * 1024)

/* The ports that nobody has begun. */
struct remainder {
	struct teds_port *const *ports;
	struct teds_error *results;
	size_t count;
};

static bool start_thread(pthread_t *thread, void *(*work)(void *), void *data)
{
	pthread_attr_t attributes;
	bool sized = HAVE_EXTRAS && !pthread_attr_init(&attributes);
	int number;

	if (sized)
		pthread_attr_setstacksize(&attributes, STACK_SIZE);
	number = pthread_create(thread, sized ? &attributes : NULL, work, data);
	if (sized)
		pthread_attr_destroy(&attributes);
	return !number;
}

/* Scans the first port, and leaves the others to a new thread if there is one to be had. */
static void *rescan_remainder(void *data)
{
	struct remainder *rest = data;
	bool handed_on = false;
	pthread_t thread;

	while (!handed_on && rest->count) {
		struct teds_port *port = *rest->ports++;
		struct teds_error *result = rest->results++;

		handed_on = --rest->count && start_thread(&thread, rescan_remainder, rest);
		*result = (struct teds_error){ .code = TEDS_OK };
		teds_port_rescan(port, result);
	}
	if (handed_on)
		pthread_join(thread, NULL);
	return NULL;
}

void teds_port_rescan_many(struct teds_port *const *ports, size_t count, struct teds_error *results)
{
	rescan_remainder(&(struct remainder){ ports, results, count });
}
