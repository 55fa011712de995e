/* SPDX-License-Identifier: MIT */
/* What the files of the HTTP server share, and its limits. */
#pragma once

#include <netdb.h>
#include <pthread.h>

#include "http.h"

/* Documentation/service.md states these. */
#define MOST_BODY_BYTES (1 << 20)
#define MOST_HEADER_BYTES (32 << 10)
#define MOST_CONNECTIONS 128
#define MOST_STREAMS 64
#define MOST_BACKLOG_BYTES (256 << 10)
#define RECEIVE_SECONDS 10
#define SEND_SECONDS 30
#define CLOSE_SECONDS 2
#define KEEP_ALIVE_SECONDS 10

/* A dropped connection keeps its slot until its thread has ended. */
#define SLOT_COUNT ((size_t)2 * MOST_CONNECTIONS)

#define LONGEST_TOKEN 128
#define AUTHORITY_SIZE 96

enum phase {
	PHASE_UNUSED,
	PHASE_DROPPED,
	PHASE_RECEIVING, /* also between two requests */
	PHASE_WORKING, /* the client waits for us, so there is no deadline */
	PHASE_SENDING,
	PHASE_CLOSING,
};

/* The request that a connection is receiving or answering. Only its own thread uses it. */
struct exchange {
	const struct http_route *route; /* NULL unless the headers were accepted */
	char *body;
	size_t size; /* past the limit, the body is gone and this stops counting */
};

struct http_connection {
	struct http_server *server;
	struct exchange exchange;
	int socket;
	int events_out; /* of a stream, the end of its pipe that it reads; else -1 */
	/* Under the server's lock: */
	int events_in;
	enum phase phase;
	int64_t since_ms;
};

struct http_server {
	const struct http_site *site;
	uint8_t *certificate; /* NULL without TLS */
	uint8_t *key;
	int listener;
	int signals;
	pthread_mutex_t lock;
	struct http_connection connections[SLOT_COUNT];
	bool stopping; /* under the lock */
	bool on_loopback;
	char token[LONGEST_TOKEN + 1];
	char url[sizeof("https:///#token=") + AUTHORITY_SIZE + LONGEST_TOKEN];
};

/* address.c */

/* ADDRESS:PORT, by number or as localhost. For freeaddrinfo(); NULL if @text is no such thing. */
struct addrinfo *address_parse(const char *text);
bool address_is_loopback(const struct addrinfo *address);

/* Returns the socket, and ADDRESS:PORT as bound; or -1 with errno. */
int address_listen(const struct addrinfo *address, char authority[AUTHORITY_SIZE]);

/* Whether the value of a Host header names this machine, whatever any name server says. */
bool host_is_loopback(const char *host);

/* token.c */

/* A new token; or the one that the file @path keeps, which is made if it is missing. */
enum exit_status token_obtain(const char *path, char token[LONGEST_TOKEN + 1]);

/* @authorization is that header's value, or NULL. */
bool token_is_given(const char token[LONGEST_TOKEN + 1], const char *authorization);

/* connections.c */

void connection_notify(void *data, struct MHD_Connection *handle, void **slot,
		       enum MHD_ConnectionNotificationCode code);

/* False if the connection was dropped, or would start an answer while the server is stopping. */
bool connection_enter(struct http_connection *connection, enum phase phase);

/* Drop those past their deadline. Returns the number that have an answer to come. */
size_t connections_sweep(struct http_server *server);

/* request.c */

enum MHD_Result request_advance(void *data, struct MHD_Connection *handle, const char *path,
				const char *method, const char *version, const char *piece,
				size_t *size, void **state);
void request_end(void *server, struct MHD_Connection *handle, void **state,
		 enum MHD_RequestTerminationCode code);

/* reply.c */

/* @reply with one more header; its response is NULL if that fails. */
struct http_reply reply_with_header(struct http_reply reply, const char *name, const char *value);
enum MHD_Result reply_send(struct MHD_Connection *handle, struct http_reply reply);

/* events.c */

void events_release(struct http_connection *connection);

/* Each stream ends once it has sent what it holds. */
void events_end_all(struct http_server *server);
