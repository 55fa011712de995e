// SPDX-License-Identifier: MIT
/* The page's files, and the way of a request to its action and back. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "page/page.h"

static const struct http_file files[] = {
#include "page.files"
};

struct http_reply page_give_file(const struct http_request *request)
{
	return http_reply_file(files, *request->rest ? request->rest : "index.html");
}

enum teds_status job_fail(struct job *job, enum teds_status status, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(job->error.message, sizeof(job->error.message), format, arguments);
	va_end(arguments);
	return job->error.code = status;
}

enum teds_status job_no_memory(struct job *job)
{
	return job_fail(job, TEDS_ERR_NO_MEMORY, "out of memory");
}

const char *job_text(const struct job *job, const char *key)
{
	const char *text = json_string_value(json_object_get(job->arguments, key));

	return text ? text : "";
}

bool job_flag(const struct job *job, const char *key)
{
	return json_is_true(json_object_get(job->arguments, key));
}

enum teds_status job_take_document(struct job *job)
{
	const char *text = job_text(job, "document");
	enum teds_status status = teds_decode(job->context, text, strlen(text), TEDS_FORM_JSON,
					      &job->document, &job->error);

	return source_is_whole(job->document) ? TEDS_OK : status;
}

enum teds_status job_put(struct job *job, const char *key, json_t *value)
{
	return json_object_set_new(job->reply, key, value) ? job_no_memory(job) : TEDS_OK;
}

enum teds_status job_put_json(struct job *job, const char *key, char *json)
{
	json_t *value = json ? json_loads(json, 0, NULL) : NULL;

	free(json);
	return job_put(job, key, value);
}

enum teds_status job_append(struct job *job, json_t *array, json_t *value)
{
	return json_array_append_new(array, value) ? job_no_memory(job) : TEDS_OK;
}

json_t *shown_text(const char *text)
{
	size_t size = text ? teds_text_escape(text, (char[1]){ 0 }, 1) + 1 : 0;
	char *escaped = text ? malloc(size) : NULL;
	json_t *value;

	if (!escaped)
		return text ? NULL : json_null();
	teds_text_escape(text, escaped, size);
	value = json_string(escaped);
	free(escaped);
	return value;
}

json_t *fingerprint_text(uint64_t fingerprint)
{
	return json_sprintf("%" PRIx64, fingerprint);
}

enum teds_status job_check_fingerprint(struct job *job, uint64_t fingerprint, const char *name)
{
	const char *given = job_text(job, "fingerprint");

	job->conflict = !*given || strtoull(given, NULL, 16) != fingerprint;
	if (!job->conflict)
		return TEDS_OK;
	return job_fail(job, TEDS_ERR_INVALID,
			"%s has changed since it was loaded, so nothing was overwritten", name);
}

static const struct page_action *find_action(const struct page_action *action, const char *name)
{
	while (action->name && strcmp(action->name, name) != 0)
		action++;
	return action->name ? action : NULL;
}

static struct http_reply run(struct job *job, const struct page_action *action)
{
	enum teds_status status =
		job->context && job->reply ?
			invocation_fill_context(job->page->invocation, job->context, &job->error) :
			job_no_memory(job);

	if (!status)
		status = action->run(job);
	if (!status)
		return http_reply_json(MHD_HTTP_OK, json_dumps(job->reply, JSON_COMPACT));
	return http_reply_error(job->conflict ? MHD_HTTP_CONFLICT : MHD_HTTP_UNPROCESSABLE_CONTENT,
				"%s", job->error.message);
}

struct http_reply page_act(const struct http_request *request)
{
	const struct page_action *action = find_action(document_actions, request->rest);
	struct job job = { .page = request->data };
	struct http_reply reply;

	if (!action)
		action = find_action(job.page->actions, request->rest);
	if (!action)
		return http_reply_error(MHD_HTTP_NOT_FOUND, "the page has no action \"%.80s\" here",
					request->rest);
	if (action->changes && !job.page->allows_write)
		return http_reply_error(
			MHD_HTTP_FORBIDDEN,
			"that changes or switches something, and the service was started without --allow-write");
	job.arguments = json_loadb(request->body, request->size, 0, NULL);
	if (!json_is_object(job.arguments)) {
		json_decref(job.arguments);
		return http_reply_error(MHD_HTTP_BAD_REQUEST,
					"the body is not a JSON object, or has a NUL in its text");
	}
	job.context = teds_context_new();
	job.reply = json_object();
	reply = run(&job, action);
	teds_document_free(job.document);
	teds_context_free(job.context);
	json_decref(job.reply);
	json_decref(job.arguments);
	return reply;
}
