/* SPDX-License-Identifier: MIT */
/* A block on plain files that stand in for sysfs. JSON is written here with ' for ". */
#pragma once

#include "io/tree.h"
#include "support/support.h"

extern struct teds_tblock *block;

/* A fixture: the test runs in a folder of its own, with sys/, state/ and channels.conf. */
void add_bench(TCase *tests);
void start_block(unsigned int flags);

void put_file(const char *text, const char *path_format, ...) PRINTF_LIKE(2, 3);

/* Of the port mmiN; valid until the next call. */
const char *port_file(int port, const char *file);
void add_port(int port, int interface_class);

/* These three send no uevent. The node is a DS2431 with the @serial. */
void plug(int port, int serial, const struct teds_document *document);
void unplug(int port, int serial);
void damage(int port, int serial);
void announce(int port);

/* What the node holds, decoded without the block. */
const struct teds_document *stored(int port, int serial);
size_t count_backups(void);

/* Maker 61, model 70, A2, 100 mV/g, MeasID 1, and one or two more assignments. */
#define accelerometer(...)                                                        \
	make_document("25", "manufacturer_id=61", "model=70", "version_letter=A", \
		      "version_number=2", "Sens@Ref=100mV/g", "MeasID=1", __VA_ARGS__, NULL)

/* The reply, which lives as long as the test, has @code and is as openapi.json says. */
const struct tree *expect(enum teds_tblock_code code, const char *operation, const char *arguments);
#define ask(operation, arguments) expect(TEDS_MJ_COMPLETE, operation, arguments)
#define refused(code, operation, arguments, part) \
	assert_holds(expect(TEDS_MJ_##code, operation, arguments), "message", part)

/* NULL if there is none now. */
const struct tree *next_event(void);

const struct tree *parse_json(const char *text);

/* By keys and indexes, joined by dots; NULL where there is none. */
const struct tree *at(const struct tree *tree, const char *path);

/* "absent" where there is none. */
const char *json_at(const struct tree *tree, const char *path);
#define assert_json(tree, path, expected) check_json(tree, path, expected, true, __LINE__)
#define assert_holds(tree, path, part) check_json(tree, path, part, false, __LINE__)
void check_json(const struct tree *tree, const char *path, const char *expected, bool whole,
		int line);

/* schema.c */
void schema_load(void);
const struct tree *schema_paths(void);

/* NULL for an operation that the file does not have. */
const struct tree *schema_operation(const char *name);
void schema_check_reply(const char *operation, const struct tree *reply, bool complete);
void schema_check_event(const struct tree *event);
