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

#include "channel/channel.h"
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

/* share.c: let @group change the port, node or converter. A group that does not exist is no error.
 */
void share_port(const char *port, const char *group);
void share_node(const char *node, const char *group);
void share_converter(const struct converter_input *input, const char *group);

/* report.c */

struct channel_report {
	const char *name;
	struct teds_channel *channel;
	struct teds_error error; /* why there is none */
	struct channel_report *next;
};

struct report {
	const struct inventory *inventory;
	const struct teds_sensor *sensor;
	struct teds_settings *settings; /* NULL unless the TEDS is sound */
	struct message_list warnings; /* of the document, the sensor and the settings */
	struct channel_report *channels; /* those that the sensor feeds */
	struct arena arena;
	bool passive;
	bool failed; /* for lack of memory */
};

void report_init(struct report *report, const struct inventory *inventory,
		 const struct teds_sensor *sensor, const struct teds_channel_list *channels);
void report_release(struct report *report);

/* NULL past the last. */
const struct teds_setting *report_setting(const struct report *report, size_t index);

/* channels.c */

/* NULL after a failure, which must not keep sensors from being announced. The calls take that. */
struct teds_channel_list *load_channels(struct teds_context *context);

/* For the channels of @port, or for all if that is NULL. */
void set_ranges(const struct teds_channel_list *list, const struct teds_port *port);
void report_add_channels(struct report *report, const struct teds_channel_list *list);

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
bool print_node_properties(struct teds_context *context, const struct teds_channel_list *channels,
			   const char *port, const char *urn);

/* Have udev import anew where a node's properties are out of date. */
void refresh_node_properties(const struct report *report);

/* record.c: an inventory as it was announced. One that cannot be read is empty. */
void record_load(const char *port, struct inventory *inventory);
bool record_save(const struct inventory *inventory);

/* update.c */

/* Bring the ranges, the document, the properties and the hooks up to date; with @again, from the
 * start. */
bool update_port(struct teds_context *context, const struct teds_channel_list *channels,
		 const char *port, bool again);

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
