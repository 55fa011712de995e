// SPDX-License-Identifier: MIT
/* The HTTP server with no block behind it, and routes for what a host without sensors lacks. */
#include <stdlib.h>
#include <string.h>

#include "http/http.h"

static const struct http_file files[] = {
	{ "page.html", (const uint8_t *)"<p>", 3 },
	{ 0 },
};

static struct http_reply give_file(const struct http_request *request)
{
	return http_reply_file(files, request->rest);
}

/* Takes as long as the test likes: until the FIFO "gate" has been opened and closed. */
static struct http_reply wait_at_gate(const struct http_request *request)
{
	uint8_t *data = NULL;
	size_t size;

	(void)request;
	teds_file_read("gate", &data, &size, NULL);
	return http_reply_json(MHD_HTTP_OK, (char *)data);
}

/* The body is "FIRST LAST": events of 1000 digits with those numbers. */
static struct http_reply publish(const struct http_request *request)
{
	char *end;
	long number = strtol(request->body, &end, 10);
	long last = strtol(end, NULL, 10);
	char line[1001];

	for (; number <= last; number++) {
		snprintf(line, sizeof(line), "%01000ld", number);
		http_publish(request->data, line);
	}
	return http_reply_json(MHD_HTTP_OK, strdup("{}"));
}

static const struct http_route routes[] = {
	{ "POST", "/slow", wait_at_gate, HTTP_TOKEN },
	{ "POST", "/publish", publish, HTTP_TOKEN },
	{ "GET", "/api/v1/events", http_reply_events, HTTP_TOKEN },
	{ "GET", "/files/*", give_file, HTTP_PUBLIC },
	{ 0 },
};

static enum exit_status run(const struct invocation *invocation)
{
	struct http_server *server;
	enum exit_status status = http_server_new(invocation, "127.0.0.1:0", &server);

	if (!status)
		status = http_server_run(server,
					 &(struct http_site){ .routes = routes, .data = server });
	http_server_free(server);
	return status;
}

int main(int argc, char **argv)
{
	static const struct command site = { .name = "site", .options = http_options, .run = run };

	return (int)finish_output(command_invoke(&site, argc, argv));
}
