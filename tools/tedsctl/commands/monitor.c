// SPDX-License-Identifier: MIT
/* tedsctl monitor: a line for each event. The JSON keys are described in tedsctl-monitor(1). */
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tedsctl.h"

struct watching {
	struct teds_port *port; /* NULL for all */
	size_t json;
	unsigned long long left; /* events until the end */
};

/* What both formats show. */
struct line {
	const struct teds_event *event;
	const struct teds_document *document; /* NULL unless it has a Basic TEDS */
	char time[sizeof("2026-03-01T12:00:00Z")];
	char urn[TEDS_URN_TEXT_SIZE];
};

static void print_text(const struct line *line)
{
	const struct teds_event *event = line->event;

	printf("%s %s %s", line->time, teds_event_name(event->kind), event->port);
	if (event->urn)
		printf(" %s", line->urn);
	if (line->document) {
		putchar(' ');
		show_identity(stdout, line->document);
	}
	if (event->status)
		printf(" [%s]", teds_sensor_state_name(event->status));
	if (event->kind == TEDS_EVENT_ERROR)
		printf(" %s", HINTED(event->message));
}

static void print_json(const struct line *line)
{
	const struct teds_event *event = line->event;

	printf("{\"schema\": 1, \"time\": \"%s\", \"event\": \"%s\", \"id\": %u", line->time,
	       teds_event_name(event->kind), event->id);
	print_json_member("port", event->port);
	print_json_member("urn", line->urn);
	print_json_member("state", teds_sensor_state_name(event->status));
	print_json_member("message", HINTED(event->message));
	print_json_basic(line->document);
	putchar('}');
}

static void print_event(const struct watching *watching, const struct teds_event *event)
{
	struct line line = { .event = event };
	time_t now = time(NULL);
	struct tm parts;

	if (gmtime_r(&now, &parts))
		strftime(line.time, sizeof(line.time), "%Y-%m-%dT%H:%M:%SZ", &parts);
	if (event->sensor) {
		teds_urn_format(event->urn, line.urn);
		teds_sensor_document(event->sensor, &line.document, NULL);
	}
	if (line.document && !teds_document_basic(line.document))
		line.document = NULL;
	(watching->json ? print_json : print_text)(&line);
	putchar('\n');
}

static enum exit_status watch(struct teds_monitor *monitor, struct watching *watching)
{
	struct pollfd source = { .fd = teds_monitor_fd(monitor), .events = POLLIN };
	const struct teds_event *event;
	struct teds_error error;

	while (watching->left && fflush(stdout) == 0) {
		if (poll(&source, 1, -1) < 0 && errno != EINTR)
			return print_failure("cannot wait for events: %s", strerror(errno));
		if (teds_monitor_next(monitor, &event, &error))
			print_warning("%s", error.message);
		if (!event ||
		    (watching->port && strcmp(event->port, teds_port_name(watching->port)) != 0))
			continue;
		print_event(watching, event);
		watching->left--;
	}
	return EXIT_DONE;
}

static enum exit_status prepare(const struct invocation *invocation, struct watching *watching)
{
	static const char *const formats[] = { "text", "json", NULL };
	const char *count = option_value(invocation, "count");
	struct teds_port_list *ports = NULL;
	enum teds_status status;
	struct teds_error error;
	char *end = NULL;

	if (option_choice(invocation, "format", formats, &watching->json))
		return EXIT_USAGE;
	watching->left = count ? strtoull(count, &end, 10) : ~0ULL;
	if (count && (*count < '1' || *count > '9' || *end))
		return print_usage_error(invocation, "--count takes a number from 1, not '%s'",
					 count);
	/* Without the driver, a person would wait in vain. */
	if (invocation->operand_count)
		status = teds_port_open(invocation->context,
					source_resolve(invocation, invocation->operands[0]),
					&watching->port, &error);
	else
		status = teds_port_list_new(invocation->context, &ports, &error);
	teds_port_list_free(ports);
	return status ? print_error(NULL, &error) : EXIT_DONE;
}

static enum exit_status run(const struct invocation *invocation)
{
	unsigned int flags = option_value(invocation, "present") ? TEDS_MONITOR_PRESENT : 0;
	struct teds_monitor *monitor = NULL;
	struct watching watching = { 0 };
	struct teds_error error;
	enum exit_status status = prepare(invocation, &watching);

	if (!status && teds_monitor_new(invocation->context, flags, &monitor, &error))
		status = print_error(NULL, &error);
	if (!status)
		status = watch(monitor, &watching);
	teds_monitor_free(monitor);
	teds_port_close(watching.port);
	return status;
}

static const struct command_option options[] = {
	{ "format", 'f', "FORMAT", "text (default) or json" },
	{ "present", 0, NULL, "start with what is plugged in already" },
	{ "count", 'n', "N", "end after N events" },
	{ 0 },
};

const struct command monitor_command = {
	.name = "monitor",
	.operands = "[PORT]",
	.summary = "print plugs, unplugs and errors as they happen",
	.max_operands = 1,
	.options = options,
	.run = run,
};
