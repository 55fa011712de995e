// SPDX-License-Identifier: MIT
/*
 * How many connections there may be, and for how long. libmicrohttpd's own timeout starts afresh
 * with each byte, so a client could drip them for ever. Here a whole phase has a deadline, and
 * past it the socket is shut down, which its thread takes for the client's leaving.
 */
#include <time.h>

#include "server.h"

static int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void drop(struct http_connection *connection)
{
	shutdown(connection->socket, SHUT_RDWR);
	connection->phase = PHASE_DROPPED;
}

/* One too many: the longest idle gives way, or the newcomer if all the others are being served. */
static void make_room(struct http_server *server, struct http_connection *newcomer)
{
	struct http_connection *idlest = newcomer;
	size_t count = 0;

	for (size_t i = 0; i < SLOT_COUNT; i++) {
		struct http_connection *each = &server->connections[i];

		count += each->phase != PHASE_UNUSED && each->phase != PHASE_DROPPED;
		if ((each->phase == PHASE_RECEIVING || each->phase == PHASE_CLOSING) &&
		    each->since_ms <= idlest->since_ms && each != newcomer)
			idlest = each;
	}
	if (count > MOST_CONNECTIONS)
		drop(idlest);
}

/* libmicrohttpd admits no more than there are slots. */
static struct http_connection *admit(struct http_server *server, int socket)
{
	struct http_connection *connection = server->connections;

	while (connection->phase != PHASE_UNUSED)
		connection++;
	*connection = (struct http_connection){
		.server = server,
		.socket = socket,
		.events_out = -1,
		.events_in = -1,
		.phase = PHASE_RECEIVING,
		.since_ms = now_ms(),
	};
	make_room(server, connection);
	return connection;
}

/* The socket is closed only after this has heard of it, so drop() never hits another's. */
void connection_notify(void *data, struct MHD_Connection *handle, void **slot,
		       enum MHD_ConnectionNotificationCode code)
{
	int socket = MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
	struct http_connection *connection = *slot;
	struct http_server *server = data;

	pthread_mutex_lock(&server->lock);
	if (code == MHD_CONNECTION_NOTIFY_STARTED)
		*slot = admit(server, socket);
	else
		connection->phase = PHASE_UNUSED;
	pthread_mutex_unlock(&server->lock);
}

bool connection_enter(struct http_connection *connection, enum phase phase)
{
	struct http_server *server = connection->server;
	bool allowed;

	pthread_mutex_lock(&server->lock);
	allowed = connection->phase != PHASE_DROPPED &&
		  !(server->stopping && connection->phase == PHASE_RECEIVING &&
		    phase == PHASE_WORKING);
	if (allowed) {
		connection->phase = phase;
		connection->since_ms = now_ms();
	}
	pthread_mutex_unlock(&server->lock);
	return allowed;
}

static bool is_overdue(const struct http_connection *connection, int64_t now)
{
	int64_t seconds = (now - connection->since_ms) / 1000;

	switch (connection->phase) {
	case PHASE_RECEIVING:
		return seconds >= RECEIVE_SECONDS || connection->server->stopping;
	case PHASE_SENDING:
		return seconds >= (connection->server->stopping ? CLOSE_SECONDS : SEND_SECONDS);
	case PHASE_CLOSING:
		return seconds >= CLOSE_SECONDS;
	default:
		return false;
	}
}

size_t connections_sweep(struct http_server *server)
{
	int64_t now = now_ms();
	size_t busy = 0;

	pthread_mutex_lock(&server->lock);
	for (size_t i = 0; i < SLOT_COUNT; i++) {
		struct http_connection *each = &server->connections[i];

		if (is_overdue(each, now))
			drop(each);
		busy += each->phase == PHASE_WORKING || each->phase == PHASE_SENDING;
	}
	pthread_mutex_unlock(&server->lock);
	return busy;
}
