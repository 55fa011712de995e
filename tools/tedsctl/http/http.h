/* SPDX-License-Identifier: MIT */
/*
 * An HTTP server that knows nothing of sensors. It listens, guards and limits; a site gives the
 * routes. Each connection has a thread of its own, so an answer may take its time.
 */
#pragma once

#include <microhttpd.h>

#include "tedsctl.h"

struct http_server;

/* A whole request that has passed the guards. */
struct http_request {
	struct http_connection *connection;
	void *data; /* the site's */
	const char *rest; /* what the route's * stands for */
	const char *body; /* a NUL follows it */
	size_t size;
};

struct http_reply {
	struct MHD_Response *response; /* NULL without memory, which closes the connection */
	unsigned int status;
};

enum http_access {
	HTTP_TOKEN,
	HTTP_PUBLIC, /* only for what holds no data; such a route takes no body */
};

/* The first route whose path fits is taken, so a path has one method. */
struct http_route {
	const char *method; /* NULL ends a table */
	const char *path; /* may end in * */
	struct http_reply (*answer)(const struct http_request *request);
	enum http_access access;
};

struct http_site {
	const struct http_route *routes;
	void *data;
	/* Unless NULL, called in the main thread whenever @fd is readable. */
	void (*on_readable)(struct http_server *server, void *data);
	int fd;
};

/* server.c */

/* --listen, --token-file, --certificate and --key. A command need not offer them. */
extern const struct command_option http_options[];

/*
 * Start to listen, by default on @fallback. It blocks signals, so call it before any thread starts.
 * *@result is to be freed even after a failure.
 */
enum exit_status http_server_new(const struct invocation *invocation, const char *fallback,
				 struct http_server **result);
void http_server_free(struct http_server *server);

/* Where a browser should go; with the token, unless that is kept in a file. */
const char *http_server_url(const struct http_server *server);

/* Print that, and serve until a signal has come and the answers under way are given. */
enum exit_status http_server_run(struct http_server *server, const struct http_site *site);

/* reply.c */

/* Takes @json, from malloc(), which may be NULL. */
struct http_reply http_reply_json(unsigned int status, char *json);

/* With the "code" that goes with @status, and a "message". */
struct http_reply http_reply_error(unsigned int status, const char *format, ...) PRINTF_LIKE(2, 3);

/* A file within the program. The rule for *.files in service.mk makes a table's entries. */
struct http_file {
	const char *name; /* NULL ends a table */
	const uint8_t *bytes;
	size_t size;
};

struct http_reply http_reply_file(const struct http_file *files, const char *name);

/* events.c */

/* The answer of a route that gives server-sent events. */
struct http_reply http_reply_events(const struct http_request *request);

/* Send one line to each such stream, from any thread. Never waits. */
void http_publish(struct http_server *server, const char *line);
