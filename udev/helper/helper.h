/* SPDX-License-Identifier: MIT */
/*
 * teds-hotplug, which udev runs. It is built with the library's insides, and is no interface:
 * that is the properties, the documents and the hooks of Documentation/hotplug.md.
 *
 * Its own files are out of the group's reach, because they steer programs that run as root:
 *
 *   /run/teds-hotplug/PORT/view         what was last announced
 *                          URN          that sensor's description, for the day it is unplugged
 *                          lock         held while these change
 *                          hooks/HOOK/  events that wait for the hook, its lock and its last output
 */
#pragma once

#include <limits.h>
#include <teds.h>

#include "sensor/inventory.h"
#include "document/document.h"
#include "base/error.h"
#include "base/text.h"

#define PRIVATE_DIRECTORY "/run/teds-hotplug"
#define HOOK_DIRECTORY SYSCONFDIR "/teds/hooks.d"

/* files.c */

/* Prints the thing that failed, and errno's text. Returns false. */
bool complain(const char *format, ...) PRINTF_LIKE(1, 2);

/* PRIVATE_DIRECTORY/@port/@name. Returns @path. */
char *private_path(char path[PATH_MAX], const char *port, const char *name);
bool make_directory(const char *path);
bool remove_file(const char *path);

/* The file to flock() for @directory, or -1. Only root can open it, and so only root hold it. */
int open_lock(const char *directory);

/* Atomically, by way of the port's private folder, whose lock the caller holds. */
bool put_file(const char *port, const char *path, const struct buffer *contents);

/* Appends what can be read. */
void get_file(const char *path, struct buffer *contents);

/* systemd.c: run one of its programs. False if that fails, or if systemd is not in charge. */
bool ask_systemd(const char *const *arguments);

/* share.c: let @group change the port or the node. A group that does not exist is no error. */
void share_port(const char *port, const char *group);
void share_node(const char *node, const char *group);

/* report.c */

struct report {
	const struct inventory *inventory;
	const struct teds_sensor *sensor;
	struct teds_settings *settings; /* NULL unless the TEDS is sound */
	struct message_list warnings; /* of the document, the sensor and the settings */
	struct arena arena;
	bool passive;
	bool failed; /* for lack of memory */
};

void report_init(struct report *report, const struct inventory *inventory,
		 const struct teds_sensor *sensor);
void report_release(struct report *report);

/* NULL past the last. */
const struct teds_setting *report_setting(const struct report *report, size_t index);

/* variables.c: lines of NAME=VALUE, with control characters escaped. Empty values are left out. */
void put_variable(struct buffer *lines, const char *name, const char *value);
void put_number(struct buffer *lines, const char *name, uint64_t value);
void put_port_variables(struct buffer *lines, const struct inventory *inventory);
void put_sensor_variables(struct buffer *lines, const struct report *report);

/* document.c */

void put_sensor_document(struct buffer *json, const struct report *report);

/* Of a port that has a sensor. */
void put_port_document(struct buffer *json, const struct report *reports, size_t count);

/* properties.c */

/* For udev to import. */
bool print_node_properties(struct teds_context *context, const char *port, const char *urn);

/* Have udev import anew where a node's properties are out of date. */
void refresh_node_properties(const struct report *report);

/* record.c: an inventory as it was announced. One that cannot be read is empty. */
void record_load(const char *port, struct inventory *inventory);
bool record_save(const struct inventory *inventory);

/* update.c */

/* Bring the document, the properties and the hooks up to date; with @again, from the start. */
bool update_port(struct teds_context *context, const char *port, bool again);

/* queue.c */

/* @event is variables, an empty line, and a document. Sets *@queued if there is a hook. */
bool queue_event(const char *port, const struct buffer *event, bool *queued);

/* Give each hook the events that wait for it, and return when there are none. */
bool run_queues(const char *port);

/* run_queues() where udev neither waits for it nor ends it. */
bool start_queues(const char *port);

/* hook.c */

/* With the event in the file @fd. Its failure is only reported. */
void run_hook(const char *name, int fd);
