// SPDX-License-Identifier: MIT
/*
 * Server-sent events. Each stream has a pipe, which the publisher fills without waiting and the
 * connection's thread empties. A pipe that is full is closed: its client gets every event up to
 * there, and then the end of the stream.
 */
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "server.h"

#define CHUNK_SIZE 4096

static void close_end(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

static bool is_stream(const struct http_connection *connection)
{
	return connection->phase != PHASE_UNUSED && connection->events_in >= 0;
}

/* Without memory, @line is lost to all, so all are ended. */
void http_publish(struct http_server *server, const char *line)
{
	char *event;
	int length = asprintf(&event, "data: %s\n\n", line);

	if (length < 0) {
		events_end_all(server);
		return;
	}
	pthread_mutex_lock(&server->lock);
	for (size_t i = 0; i < SLOT_COUNT; i++) {
		struct http_connection *each = &server->connections[i];

		if (is_stream(each) && write(each->events_in, event, (size_t)length) != length)
			close_end(&each->events_in);
	}
	pthread_mutex_unlock(&server->lock);
	free(event);
}

void events_end_all(struct http_server *server)
{
	pthread_mutex_lock(&server->lock);
	for (size_t i = 0; i < SLOT_COUNT; i++) {
		if (is_stream(&server->connections[i]))
			close_end(&server->connections[i].events_in);
	}
	pthread_mutex_unlock(&server->lock);
}

void events_release(struct http_connection *connection)
{
	if (connection->events_out < 0)
		return;
	pthread_mutex_lock(&connection->server->lock);
	close_end(&connection->events_in);
	pthread_mutex_unlock(&connection->server->lock);
	close_end(&connection->events_out);
}

static bool subscribe(struct http_connection *connection)
{
	const int socket_bytes = MOST_BACKLOG_BYTES / 8;
	struct http_server *server = connection->server;
	size_t streams = 0;
	int ends[2];

	pthread_mutex_lock(&server->lock);
	for (size_t i = 0; i < SLOT_COUNT; i++)
		streams += is_stream(&server->connections[i]);
	if (streams < MOST_STREAMS && pipe2(ends, O_CLOEXEC | O_NONBLOCK) == 0) {
		connection->events_out = ends[0];
		connection->events_in = ends[1];
		fcntl(ends[1], F_SETPIPE_SZ, MOST_BACKLOG_BYTES);
		/* Left to itself, the socket would take megabytes more. */
		setsockopt(connection->socket, SOL_SOCKET, SO_SNDBUF, &socket_bytes,
			   sizeof(socket_bytes));
	}
	pthread_mutex_unlock(&server->lock);
	return connection->events_out >= 0;
}

/* The first piece is a comment, by which a client knows that no later event will be missed. */
static ssize_t next_piece(void *data, uint64_t position, char *buffer, size_t size)
{
	struct http_connection *connection = data;
	struct pollfd sources[] = { { .fd = connection->events_out, .events = POLLIN },
				    { .fd = connection->socket, .events = POLLRDHUP } };
	ssize_t length;

	connection_enter(connection, PHASE_WORKING);
	poll(sources, ARRAY_SIZE(sources), position ? KEEP_ALIVE_SECONDS * 1000 : 0);
	connection_enter(connection, PHASE_SENDING);
	if (sources[1].revents)
		return MHD_CONTENT_READER_END_WITH_ERROR;
	if (!position || !sources[0].revents)
		return snprintf(buffer, size, ": keep-alive\n\n");
	length = read(connection->events_out, buffer, size);
	return length > 0 ? length : MHD_CONTENT_READER_END_OF_STREAM;
}

struct http_reply http_reply_events(const struct http_request *request)
{
	struct http_reply reply = { .status = MHD_HTTP_OK };

	if (!subscribe(request->connection))
		return http_reply_error(MHD_HTTP_SERVICE_UNAVAILABLE,
					"there is no room for another event stream: the most is %d",
					MOST_STREAMS);
	reply.response = MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, CHUNK_SIZE, next_piece,
							   request->connection, NULL);
	return reply_with_header(reply, MHD_HTTP_HEADER_CONTENT_TYPE, "text/event-stream");
}
