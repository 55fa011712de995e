// SPDX-License-Identifier: MIT
/* The Transducer Block in HTTP's terms: its operations, its events and its description. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "service.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

static const struct http_file files[] = {
#include "api.files"
};

static const struct teds_tblock_operation *find_operation(const char *name)
{
	const struct teds_tblock_operation *operation;

	for (size_t i = 0; (operation = teds_tblock_operation(i)); i++) {
		if (strcmp(operation->name, name) == 0)
			return operation;
	}
	return NULL;
}

/* As the block has it: blanks alone are no arguments, and a byte order mark is passed over. */
static bool is_object(const struct http_request *request, json_error_t *error)
{
	size_t start = strncmp(request->body, BYTE_ORDER_MARK, 3) == 0 ? 3 : 0;
	json_t *value;
	bool found;

	if (start + strspn(request->body + start, " \t\r\n") == request->size)
		return true;
	value = json_loadb(request->body + start, request->size - start,
			   JSON_DECODE_ANY | JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL, error);
	found = json_is_object(value);
	json_decref(value);
	return found;
}

struct http_reply api_invoke(const struct http_request *request)
{
	const struct teds_tblock_operation *operation = find_operation(request->rest);
	const struct service *service = request->data;
	json_error_t error;
	char *reply;

	if (!operation)
		return http_reply_error(
			MHD_HTTP_NOT_FOUND,
			"there is no operation \"%.80s\"; /api/v1/openapi.json lists them",
			request->rest);
	if (operation->changes && !service->allows_write)
		return http_reply_error(
			MHD_HTTP_FORBIDDEN,
			"%s makes a change, and the service was started without --allow-write",
			operation->name);
	if (!is_object(request, &error))
		return http_reply_error(MHD_HTTP_BAD_REQUEST, "the body is not a JSON object%s%s",
					*error.text ? ": " : "", error.text);
	teds_tblock_invoke(service->block, operation->name, request->body, request->size, &reply);
	return http_reply_json(MHD_HTTP_OK, reply);
}

struct http_reply api_describe(const struct http_request *request)
{
	(void)request;
	return http_reply_file(files, "openapi.json");
}

void api_publish_event(struct http_server *server, void *data)
{
	const struct service *service = data;
	struct teds_error error;
	char *event;

	if (teds_tblock_next_event(service->block, &event, &error))
		print_warning("%s", error.message);
	if (event)
		http_publish(server, event);
	free(event);
}
