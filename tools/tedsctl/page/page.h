/* SPDX-License-Identifier: MIT */
/*
 * The bench page's server. It keeps nothing between requests: the page sends its document with
 * each action, and gets a sheet back, which is the new document and the description of its form.
 */
#pragma once

#include <jansson.h>

#include "http/http.h"

/* One request. It has a context of its own, so that it waits for no other. */
struct job {
	const struct page *page;
	struct teds_context *context;
	json_t *arguments;
	json_t *reply;
	struct teds_document *document; /* see job_take_document() */
	struct teds_error error;
	bool conflict; /* the failure is that something changed after it was loaded */
};

struct page_action {
	const char *name; /* NULL ends a table */
	enum teds_status (*run)(struct job *job);
	bool changes; /* or switches a port */
};

/* A site's data starts with this. */
struct page {
	const struct invocation *invocation;
	const struct page_action *actions; /* beyond those on documents */
	const char *file; /* NULL for the box's sensors */
	bool allows_write;
};

/* clang-format off */
#define PAGE_ROUTES \
	{ "POST", "/api/v1/page/*", page_act, HTTP_TOKEN }, \
	{ "GET", "/page/*", page_give_file, HTTP_PUBLIC }, \
	{ "GET", "/", page_give_file, HTTP_PUBLIC }
/* clang-format on */

/* job.c */

struct http_reply page_give_file(const struct http_request *request);
struct http_reply page_act(const struct http_request *request);

enum teds_status job_fail(struct job *job, enum teds_status status, const char *format, ...)
	PRINTF_LIKE(3, 4);
enum teds_status job_no_memory(struct job *job);

/* An argument that is text; "" if it is not there. */
const char *job_text(const struct job *job, const char *key);
bool job_flag(const struct job *job, const char *key);

/* Decode the argument "document" into the job's. Damage is a failure. */
enum teds_status job_take_document(struct job *job);

/* Add to the reply. Each takes its last argument, which is NULL for lack of memory. */
enum teds_status job_put(struct job *job, const char *key, json_t *value);
enum teds_status job_put_json(struct job *job, const char *key, char *json);
enum teds_status job_append(struct job *job, json_t *array, json_t *value);

/* With what cannot be shown escaped; JSON's null for NULL. */
json_t *shown_text(const char *text);

/* A number that JavaScript can hold. */
json_t *fingerprint_text(uint64_t fingerprint);

/* Fails unless that is the argument "fingerprint". @name is the sensor's or the file's. */
enum teds_status job_check_fingerprint(struct job *job, uint64_t fingerprint, const char *name);

/* sheet.c */

/* @original, which may be NULL, is the text whose remarks are kept. */
enum teds_status job_put_sheet(struct job *job, const struct teds_document *document,
			       const struct teds_document *original);

/* Who it is, and whether its calibration holds. @document may be NULL. */
json_t *summary_of(const struct teds_document *document, bool damaged);

/* Field by field. Either may be NULL. */
enum teds_status job_put_changes(struct job *job, const struct teds_document *before,
				 const struct teds_document *after);
enum teds_status act_report(struct job *job);

/* documents.c, sensors.c */

extern const struct page_action document_actions[];
extern const struct page_action sensor_actions[];

/* write.c */

enum teds_status act_plan(struct job *job);
enum teds_status act_write(struct job *job);
