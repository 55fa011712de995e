// SPDX-License-Identifier: MIT
/* A request's way: the guards on its headers, then its body, then its route. */
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "server.h"

static const char *header(struct MHD_Connection *handle, const char *name)
{
	return MHD_lookup_connection_value(handle, MHD_HEADER_KIND, name);
}

static const struct http_route *find_route(const struct http_route *route, const char *path)
{
	for (; route->method; route++) {
		size_t length = strcspn(route->path, "*");

		if (strncmp(path, route->path, length) == 0 &&
		    (route->path[length] || !path[length]))
			return route;
	}
	return NULL;
}

static bool is_same_origin(const struct http_server *server, const char *origin, const char *host)
{
	const char *scheme = server->certificate ? "https://" : "http://";

	return strncasecmp(origin, scheme, strlen(scheme)) == 0 &&
	       strcasecmp(origin + strlen(scheme), host) == 0;
}

static size_t body_limit(const struct http_route *route)
{
	return route->access == HTTP_PUBLIC ? 0 : MOST_BODY_BYTES;
}

static struct http_reply refuse_body(const struct http_route *route)
{
	return http_reply_error(MHD_HTTP_CONTENT_TOO_LARGE, "the body may have at most %zu bytes",
				body_limit(route));
}

/* The reply's status is 0 if the request may go on. @route may be NULL. */
static struct http_reply guard(const struct http_server *server, struct MHD_Connection *handle,
			       const struct http_route *route, const char *method)
{
	const char *length = header(handle, MHD_HTTP_HEADER_CONTENT_LENGTH);
	const char *origin = header(handle, MHD_HTTP_HEADER_ORIGIN);
	const char *host = header(handle, MHD_HTTP_HEADER_HOST);

	/* Against a web page whose name leads here. Elsewhere, the certificate sees to that. */
	if (!host || (server->on_loopback && !host_is_loopback(host)))
		return http_reply_error(
			MHD_HTTP_FORBIDDEN,
			"the Host header must name this server, such as localhost, 127.0.0.1 or [::1]");
	if (origin && !is_same_origin(server, origin, host))
		return http_reply_error(MHD_HTTP_FORBIDDEN,
					"the Origin header names another site, which is refused");
	if ((!route || route->access != HTTP_PUBLIC) &&
	    !token_is_given(server->token, header(handle, MHD_HTTP_HEADER_AUTHORIZATION)))
		return reply_with_header(
			http_reply_error(
				MHD_HTTP_UNAUTHORIZED,
				"the token is missing or wrong: send 'Authorization: Bearer TOKEN'"),
			MHD_HTTP_HEADER_WWW_AUTHENTICATE, "Bearer");
	if (!route)
		return http_reply_error(MHD_HTTP_NOT_FOUND, "there is nothing at this path");
	if (strcmp(method, route->method) != 0)
		return reply_with_header(http_reply_error(MHD_HTTP_METHOD_NOT_ALLOWED,
							  "this path takes only %s", route->method),
					 MHD_HTTP_HEADER_ALLOW, route->method);
	if (length && strtoull(length, NULL, 10) > body_limit(route))
		return refuse_body(route);
	return (struct http_reply){ 0 };
}

/* A body in chunks has no length to be refused by, and libmicrohttpd cannot answer amid it. */
static bool collect(struct exchange *exchange, const char *data, size_t size)
{
	size_t limit = body_limit(exchange->route);
	char *body;

	if (exchange->size + size > limit) {
		free(exchange->body);
		exchange->body = NULL;
		exchange->size = limit + 1;
		return true;
	}
	body = realloc(exchange->body, exchange->size + size + 1);
	if (!body)
		return false;
	memcpy(body + exchange->size, data, size);
	exchange->body = body;
	exchange->size += size;
	body[exchange->size] = '\0';
	return true;
}

static struct http_reply answer(struct http_connection *connection, const char *path)
{
	const struct exchange *exchange = &connection->exchange;
	const struct http_request request = {
		.connection = connection,
		.data = connection->server->site->data,
		.rest = path + strcspn(exchange->route->path, "*"),
		.body = exchange->body ? exchange->body : "",
		.size = exchange->size,
	};

	if (exchange->size > body_limit(exchange->route))
		return refuse_body(exchange->route);
	if (!connection_enter(connection, PHASE_WORKING))
		return http_reply_error(MHD_HTTP_SERVICE_UNAVAILABLE, "the service is stopping");
	return exchange->route->answer(&request);
}

/* Called once with the headers, once for each piece of the body, and once at its end. */
enum MHD_Result request_advance(void *data, struct MHD_Connection *handle, const char *path,
				const char *method, const char *version, const char *piece,
				size_t *size, void **state)
{
	struct http_connection *connection = *state;
	const struct http_server *server = data;
	struct http_reply reply;

	(void)version;
	if (!connection) {
		const struct http_route *route = find_route(server->site->routes, path);

		connection = MHD_get_connection_info(handle, MHD_CONNECTION_INFO_SOCKET_CONTEXT)
				     ->socket_context;
		*state = connection;
		reply = guard(server, handle, route, method);
		if (!reply.status) {
			connection->exchange.route = route;
			return MHD_YES;
		}
	} else if (*size) {
		bool kept = collect(&connection->exchange, piece, *size);

		*size = 0;
		return kept ? MHD_YES : MHD_NO;
	} else {
		reply = answer(connection, path);
	}
	connection_enter(connection, PHASE_SENDING);
	return reply_send(handle, reply);
}

/* To close on a body that is still coming would reset the connection, and lose the refusal. */
static void discard_input(struct http_connection *connection)
{
	struct pollfd input = { .fd = connection->socket, .events = POLLIN };
	char bytes[4096];

	connection_enter(connection, PHASE_CLOSING);
	shutdown(input.fd, SHUT_WR);
	while (poll(&input, 1, -1) > 0 && recv(input.fd, bytes, sizeof(bytes), 0) > 0)
		continue;
}

void request_end(void *server, struct MHD_Connection *handle, void **state,
		 enum MHD_RequestTerminationCode code)
{
	struct http_connection *connection = *state;

	(void)server;
	(void)handle;
	if (!connection)
		return;
	if (!connection->exchange.route && code == MHD_REQUEST_TERMINATED_COMPLETED_OK)
		discard_input(connection);
	events_release(connection);
	free(connection->exchange.body);
	connection->exchange = (struct exchange){ 0 };
	connection_enter(connection, PHASE_RECEIVING);
}
