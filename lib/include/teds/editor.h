/* SPDX-License-Identifier: MIT */
/*
 * What a form editor needs, so that it can do without knowing any template or table. Each *@json
 * is an object for the caller to free(), whose keys Documentation/bench.md lists. A build without
 * JSON or without the extras gives TEDS_ERR_UNSUPPORTED.
 */
#ifndef TEDS_EDITOR_H
#define TEDS_EDITOR_H

#include <teds/error.h>

/* A document with more is not described: TEDS_ERR_LIMIT. */
#define TEDS_EDITOR_MAX_FIELDS 20000

TEDS_BEGIN_DECLS

struct teds_channel_config;
struct teds_channel_list;
struct teds_sensor;
struct teds_write;

/* The templates and the kinds of block that teds_document_new() takes. */
TEDS_API enum teds_status teds_editor_catalogue(struct teds_context *context, char **json,
						struct teds_error *error);

/* The form of @document: a control for each field, and what can be added and removed. */
TEDS_API enum teds_status teds_editor_describe(const struct teds_document *document, char **json,
					       struct teds_error *error);

/*
 * teds_document_set() for what was entered in that form. A bare number is in @unit, unless that is
 * NULL, and "absent" also removes a row of an array.
 */
TEDS_API enum teds_status teds_editor_set(const struct teds_document *document, const char *path,
					  const char *value, const char *unit,
					  struct teds_document **edited, struct teds_error *error);

/* The unit that data sheets give @field in, such as mV/g; else its own. */
TEDS_API const char *teds_editor_unit(const struct teds_field *field);

/* Differs for other nodes, another state or another value, however the sensor was read. */
TEDS_API uint64_t teds_editor_fingerprint(const struct teds_sensor *sensor);

/* The backups of the node @urn, the newest first. Each has a number. */
TEDS_API enum teds_status teds_editor_backups(struct teds_context *context, uint64_t urn,
					      char **json, struct teds_error *error);

/* teds_write_prepare_restore() for the sensor's backup of that @number. */
TEDS_API enum teds_status teds_editor_prepare_restore(struct teds_write *write, uint64_t number,
						      struct teds_error *error);

/*
 * A burst of single readings, for a fifth of a second. It switches and holds nothing, and
 * is TEDS_ERR_LOCKED while a measurement uses the converter or the signal has yet to settle.
 */
TEDS_API enum teds_status teds_editor_glance(const struct teds_channel_list *list,
					     const struct teds_channel_config *config, char **json,
					     struct teds_error *error);

TEDS_END_DECLS

#endif
