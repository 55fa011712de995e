// SPDX-License-Identifier: MIT
/* tedsctl serve: the Transducer Block behind a table of routes. */
#include "service.h"

#define DEFAULT_ADDRESS "127.0.0.1:14514"

static const struct http_route routes[] = {
	{ "POST", "/api/v1/operations/*", api_invoke, HTTP_TOKEN },
	{ "GET", "/api/v1/events", http_reply_events, HTTP_TOKEN },
	{ "GET", "/api/v1/openapi.json", api_describe, HTTP_TOKEN },
	PAGE_ROUTES,
	{ 0 },
};

static enum exit_status serve(const struct invocation *invocation, struct http_server *server)
{
	struct service service = { .allows_write = option_value(invocation, "allow-write") };
	struct http_site site = { .routes = routes,
				  .data = &service,
				  .on_readable = api_publish_event };
	struct teds_error error;
	enum exit_status status;

	service.page = (struct page){ invocation, sensor_actions, NULL, service.allows_write };
	if (teds_tblock_new(invocation->context, service.allows_write ? TEDS_TBLOCK_ALLOW_WRITE : 0,
			    &service.block, &error))
		return print_error(NULL, &error);
	site.fd = teds_tblock_fd(service.block);
	status = http_server_run(server, &site);
	teds_tblock_free(service.block);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	struct http_server *server;
	enum exit_status status = http_server_new(invocation, DEFAULT_ADDRESS, &server);

	if (!status)
		status = serve(invocation, server);
	http_server_free(server);
	return status;
}

static const struct command_option options[] = {
	{ "allow-write", 0, NULL, "let clients change sensors, ports and the block's name" },
	{ 0 },
};

const struct command serve_command = {
	.name = "serve",
	.summary = SERVE_SUMMARY,
	.options = options,
	.shared_options = http_options,
	.run = run,
};
