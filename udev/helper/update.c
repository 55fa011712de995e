// SPDX-License-Identifier: MIT
/* What a uevent of a port sets off. The uevent's own words count for nothing: they may be old. */
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "sensor/sensor.h"
#include "helper.h"

/* Longer than the longest write, and far within udev's own limit of 180 s. */
#define PATIENCE_MS 30000

/*
 * All news from the driver wakes those who poll the status. Returns whether any came in time, since
 * the last call. The file of a port that went is always ready, so it is opened again by name; what
 * happened before it was open is unknown, and counts as news.
 */
static bool wait_for_news(const struct teds_port *port, int *status_fd)
{
	struct pollfd status = { .fd = *status_fd, .events = POLLPRI };
	char word[16];

	if (*status_fd >= 0) {
		bool news = poll(&status, 1, INVENTORY_QUIET_MS) > 0;

		if (pread(*status_fd, word, sizeof(word), 0) >= 0)
			return news;
		close(*status_fd);
	}
	*status_fd = sysfs_open(port, PORT_ITSELF, "status", O_RDONLY);
	return *status_fd >= 0 && pread(*status_fd, word, sizeof(word), 0) >= 0;
}

static enum teds_status take_settled_inventory(struct teds_context *context,
					       const struct inventory *before,
					       struct inventory *now, struct teds_error *error)
{
	uint64_t deadline = monotonic_ms() + PATIENCE_MS;
	enum teds_status status = inventory_take(context, before->port, now, error);
	bool news = true;
	int fd = -1;

	if (status || !inventory_is_doubtful(before, now))
		return status;
	do {
		news = wait_for_news(now->sensors->port, &fd);
		inventory_release(now);
		status = inventory_take(context, before->port, now, error);
	} while (!status && news && inventory_is_doubtful(before, now) &&
		 monotonic_ms() < deadline);
	if (fd >= 0)
		close(fd);
	return status;
}

static char *document_path(char path[PATH_MAX], const char *port)
{
	text_print(path, PATH_MAX, "%s/%s.json", teds_runtime_directory(), port);
	return path;
}

/* A file that cannot be brought up to date is removed: none is better than a wrong one. */
static bool publish(const struct inventory *inventory, const struct report *reports)
{
	struct buffer json = { 0 };
	char path[PATH_MAX];
	bool done;

	document_path(path, inventory->port);
	if (!inventory->count)
		return remove_file(path);
	put_port_document(&json, reports, inventory->count);
	done = make_directory(teds_runtime_directory()) && put_file(inventory->port, path, &json);
	buffer_release(&json);
	if (!done)
		remove_file(path);
	return done;
}

/* The sensor's description is kept, as nothing can be read from it once it is unplugged. */
static void put_description(struct buffer *text, const struct report *reports,
			    const struct teds_event *event)
{
	struct buffer description = { 0 };
	char urn[TEDS_URN_TEXT_SIZE];
	char path[PATH_MAX];

	private_path(path, event->port, teds_urn_format(event->urn, urn));
	if (event->kind == TEDS_EVENT_UNPLUG) {
		get_file(path, &description);
		remove_file(path);
	} else {
		const struct report *report = reports;

		while (report->sensor != event->sensor)
			report++;
		put_sensor_variables(&description, report);
		buffer_put_byte(&description, '\n');
		put_sensor_document(&description, report);
		put_file(event->port, path, &description);
	}
	if (description.size && !description.failed) {
		buffer_append(text, description.data, description.size);
	} else {
		put_variable(text, "TEDS_PORT", event->port);
		put_variable(text, "TEDS_URN", urn);
	}
	buffer_release(&description);
}

static bool tell_hooks(const struct inventory *now, const struct report *reports,
		       const struct teds_event *event, bool *queued)
{
	struct buffer text = { 0 };
	char path[PATH_MAX];
	bool done;

	put_variable(&text, "TEDS_EVENT", teds_event_name(event->kind));
	put_number(&text, "TEDS_EVENT_ID", event->id);
	put_variable(&text, "TEDS_DOCUMENT", document_path(path, event->port));
	if (event->urn) {
		put_description(&text, reports, event);
	} else {
		put_port_variables(&text, now);
		put_variable(&text, "TEDS_STATE", teds_status_name(event->status));
		put_variable(&text, "TEDS_MESSAGE", event->message);
	}
	done = queue_event(event->port, &text, queued);
	buffer_release(&text);
	return done;
}

static bool announce(const struct inventory *before, struct inventory *now,
		     const struct teds_channel_list *channels, bool *queued)
{
	struct report *reports = calloc(now->count + 1, sizeof(*reports));
	struct buffer events = { 0 };
	bool done;

	if (!reports)
		return complain("cannot describe %s", now->port);
	if (now->sensors) {
		set_ranges(channels, now->sensors->port);
		for (size_t i = 0; i < now->count; i++)
			report_init(&reports[i], now, &now->sensors->sensors[i], channels);
	}
	done = publish(now, reports);

	inventory_compare(before, now, &events);
	for (size_t at = 0; at < events.size; at += sizeof(struct teds_event))
		done &= tell_hooks(now, reports, (const void *)(events.data + at), queued);
	done &= !events.failed && record_save(now);
	buffer_release(&events);
	for (size_t i = 0; i < now->count; i++) {
		refresh_node_properties(&reports[i]);
		report_release(&reports[i]);
	}
	free(reports);
	return done;
}

/* Sensors that have gone meanwhile are still to be unplugged. */
static void forget_announcements(struct inventory *inventory)
{
	inventory->line = TEDS_LINE_EMPTY;
	for (size_t i = 0; i < inventory->count; i++) {
		inventory->sightings[i].digest = 0;
		inventory->sightings[i].announced = false;
	}
}

static bool update_locked(struct teds_context *context, const struct teds_channel_list *channels,
			  const char *port, bool again, bool *queued)
{
	struct inventory before, now;
	struct teds_error error;
	bool done;

	record_load(port, &before);
	if (again)
		forget_announcements(&before);
	/* A port that cannot be read then counts as empty. */
	done = take_settled_inventory(context, &before, &now, &error) == TEDS_OK;
	if (!done)
		fprintf(stderr, "teds-hotplug: %s\n", error.message);
	done &= announce(&before, &now, channels, queued);
	inventory_release(&before);
	inventory_release(&now);
	return done;
}

bool update_port(struct teds_context *context, const struct teds_channel_list *channels,
		 const char *port, bool again)
{
	bool queued = false;
	char path[PATH_MAX];
	bool done;
	int lock;

	if (!make_directory(PRIVATE_DIRECTORY) || !make_directory(private_path(path, port, "")))
		return false;
	lock = open_lock(path);
	if (lock < 0)
		return false;
	done = flock(lock, LOCK_EX) == 0 ? update_locked(context, channels, port, again, &queued) :
					   complain("cannot lock %s", path);
	close(lock);
	return (!queued || start_queues(port)) && done;
}
