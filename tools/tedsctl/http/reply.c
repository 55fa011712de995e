// SPDX-License-Identifier: MIT
/* Replies, and the headers that all of them carry. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "server.h"

#define JSON_TYPE "application/json"

static const char *const common_headers[][2] = {
	{ "Cache-Control", "no-store" },
	{ "X-Content-Type-Options", "nosniff" },
	{ "Content-Security-Policy",
	  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
	  "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'" },
	{ "Cross-Origin-Resource-Policy", "same-origin" },
	{ "Referrer-Policy", "no-referrer" },
};

static const char *const types[][2] = {
	{ "json", JSON_TYPE },
	{ "html", "text/html; charset=utf-8" },
	{ "css", "text/css; charset=utf-8" },
	{ "js", "text/javascript; charset=utf-8" },
	{ "svg", "image/svg+xml" },
};

struct http_reply reply_with_header(struct http_reply reply, const char *name, const char *value)
{
	if (reply.response && MHD_add_response_header(reply.response, name, value) != MHD_YES) {
		MHD_destroy_response(reply.response);
		reply.response = NULL;
	}
	return reply;
}

enum MHD_Result reply_send(struct MHD_Connection *handle, struct http_reply reply)
{
	enum MHD_Result result;

	for (size_t i = 0; i < ARRAY_SIZE(common_headers); i++)
		reply = reply_with_header(reply, common_headers[i][0], common_headers[i][1]);
	if (!reply.response)
		return MHD_NO;
	result = MHD_queue_response(handle, reply.status, reply.response);
	MHD_destroy_response(reply.response);
	return result;
}

struct http_reply http_reply_json(unsigned int status, char *json)
{
	struct http_reply reply = { .status = status };
	size_t length;

	if (!json)
		return reply;
	/* In the place of the NUL, for those who read it on a terminal. */
	length = strlen(json);
	json[length++] = '\n';
	reply.response = MHD_create_response_from_buffer_with_free_callback(length, json, free);
	if (!reply.response)
		free(json);
	return reply_with_header(reply, MHD_HTTP_HEADER_CONTENT_TYPE, JSON_TYPE);
}

static const char *code_of(unsigned int status)
{
	switch (status) {
	case MHD_HTTP_UNAUTHORIZED:
	case MHD_HTTP_FORBIDDEN:
	case MHD_HTTP_SERVICE_UNAVAILABLE:
		return "MJ_SERVICE_UNAVAILABLE";
	default:
		return "MJ_FAILED_INPUT_ARGUMENT";
	}
}

struct http_reply http_reply_error(unsigned int status, const char *format, ...)
{
	char message[TEDS_MESSAGE_SIZE];
	va_list arguments;
	char *json = NULL;
	size_t size;
	FILE *stream = open_memstream(&json, &size);

	if (!stream)
		return http_reply_json(status, NULL);
	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	fprintf(stream, "{\"code\": \"%s\", \"message\": ", code_of(status));
	put_json_string(stream, message);
	fputc('}', stream);
	fclose(stream);
	return http_reply_json(status, json);
}

static const char *type_of(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(types); i++) {
		if (path_has_extension(name, types[i][0]))
			return types[i][1];
	}
	return "application/octet-stream";
}

struct http_reply http_reply_file(const struct http_file *files, const char *name)
{
	struct http_reply reply = { .status = MHD_HTTP_OK };
	const struct http_file *file = files;

	while (file->name && strcmp(file->name, name) != 0)
		file++;
	if (!file->name)
		return http_reply_error(MHD_HTTP_NOT_FOUND, "there is nothing at this path");
	reply.response = MHD_create_response_from_iovec(
		&(struct MHD_IoVec){ file->bytes, file->size }, 1, NULL, NULL);
	return reply_with_header(reply, MHD_HTTP_HEADER_CONTENT_TYPE, type_of(name));
}
