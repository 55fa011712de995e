/* SPDX-License-Identifier: MIT */
/* What the commands that deal with sensors share. */
#pragma once

#include <signal.h>

#include "tedsctl.h"

/* sensor-source.c */

/* --cached */
extern const struct command_option source_options[];

/* teds_sensor_find() that honours --cached and prints any error. */
enum exit_status source_find(const struct invocation *invocation, const char *source,
			     unsigned int flags, struct teds_sensor_list **list);

/* teds_sensor_document() that prints the warnings and any error. */
enum exit_status sensor_report(const struct teds_sensor *sensor,
			       const struct teds_document **document);

/* source_load() for what is not a file. */
enum exit_status source_load_sensor(const struct invocation *invocation, const char *source,
				    unsigned int flags, struct teds_document **document);

/* Print why @source was not found; one with a dot was more likely meant as a file. */
enum exit_status print_source_error(const char *source, const struct teds_error *error);

/* sensor-write.c */

/* For --access, in the order of enum teds_access. */
extern const char *const access_words[];

/* --access, --lock-otp and --dry-run */
extern const struct command_option write_options[];

/* teds_write_begin() with those options, printing any error. */
enum exit_status write_begin(const struct invocation *invocation, const char *device,
			     struct teds_write **write);

/* Show the prepared change and, but for --dry-run, make it. */
enum exit_status write_finish(const struct invocation *invocation, struct teds_write *write);
enum exit_status write_document(const struct invocation *invocation, struct teds_write *write,
				const struct teds_document *document);

/* write_begin(), and the TEDS to change. End *@write whatever the result. */
enum exit_status write_begin_edit(const struct invocation *invocation, const char *device,
				  struct teds_write **write, const struct teds_document **document);

/* During a commit, Ctrl-C would only be a power cut that nobody needs. @previous may be NULL. */
void hold_signals(sigset_t *previous);

/* file-write.c */

/* The form and the flags that the name after -o asks for, else those of the file. */
enum teds_form edited_form(const struct invocation *invocation, const struct teds_document *before,
			   unsigned int *flags);

/* Check --access, save as the first operand or as -o, and show the change. Honours --dry-run. */
enum exit_status save_edited(const struct invocation *invocation,
			     const struct teds_document *before, const struct teds_document *after);
