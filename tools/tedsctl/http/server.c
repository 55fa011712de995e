// SPDX-License-Identifier: MIT
/* The server's life: its options, its start, the main thread's watch, and an orderly end. */
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "server.h"

#define SWEEP_MS 500
#define STOPPING_SWEEP_MS 20
/* Some C libraries give a thread too little for deeply nested JSON. */
#define STACK_BYTES (2 << 20)
#define TLS_PRIORITIES "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"

const struct command_option http_options[] = {
	{ "listen", 0, "ADDRESS:PORT", "where to listen; port 0 is any free one" },
	{ "token-file", 0, "FILE", "keep the token in FILE, and do not print it" },
	{ "certificate", 0, "FILE", "use TLS, with this certificate in PEM" },
	{ "key", 0, "FILE", "the certificate's private key, in PEM" },
	{ 0 },
};

static enum exit_status load_tls(struct http_server *server, const struct invocation *invocation)
{
	const char *certificate = option_value(invocation, "certificate");
	const char *key = option_value(invocation, "key");
	struct teds_error error;
	size_t size;

	if (!certificate && !key)
		return EXIT_DONE;
	if (!certificate || !key)
		return print_usage_error(invocation, "TLS needs both --certificate and --key");
	if (MHD_is_feature_supported(MHD_FEATURE_TLS) != MHD_YES)
		return print_failure("this libmicrohttpd was built without TLS");
	if (teds_file_read(certificate, &server->certificate, &size, &error) ||
	    teds_file_read(key, &server->key, &size, &error))
		return print_error(NULL, &error);
	return EXIT_DONE;
}

/* A signal must not end a write half way, so the main thread reads it from a descriptor. */
static enum exit_status catch_signals(struct http_server *server)
{
	struct sigaction hangup;
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGTERM);
	sigaddset(&set, SIGINT);
	sigaddset(&set, SIGQUIT);
	if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
		sigaddset(&set, SIGHUP);
	signal(SIGPIPE, SIG_IGN);
	sigprocmask(SIG_BLOCK, &set, NULL);
	server->signals = signalfd(-1, &set, SFD_CLOEXEC);
	if (server->signals < 0)
		return print_failure("cannot wait for signals: %s", strerror(errno));
	return EXIT_DONE;
}

static enum exit_status open_at(struct http_server *server, const struct invocation *invocation,
				const char *text, const struct addrinfo *address)
{
	const char *token_file = option_value(invocation, "token-file");
	enum exit_status status = load_tls(server, invocation);
	char authority[AUTHORITY_SIZE];

	if (status)
		return status;
	server->on_loopback = address_is_loopback(address);
	if (!server->on_loopback && !server->certificate)
		return print_usage_error(
			invocation,
			"%s is not on loopback, so it needs TLS: give --certificate and --key, or use an ssh tunnel",
			text);
	status = token_obtain(token_file, server->token);
	if (status)
		return status;
	server->listener = address_listen(address, authority);
	if (server->listener < 0)
		return print_failure("cannot listen on %s: %s", text, strerror(errno));
	snprintf(server->url, sizeof(server->url), "%s://%s/%s%s",
		 server->certificate ? "https" : "http", authority,
		 token_file ? "" : "#token=", token_file ? "" : server->token);
	return catch_signals(server);
}

enum exit_status http_server_new(const struct invocation *invocation, const char *fallback,
				 struct http_server **result)
{
	const char *given = option_value(invocation, "listen");
	const char *text = given ? given : fallback;
	struct http_server *server = calloc(1, sizeof(*server));
	struct addrinfo *address;
	enum exit_status status;

	*result = server;
	if (!server)
		return print_failure("out of memory");
	pthread_mutex_init(&server->lock, NULL);
	server->listener = -1;
	server->signals = -1;
	address = address_parse(text);
	if (!address)
		return print_usage_error(
			invocation,
			"--listen takes an IP address and a port, such as 127.0.0.1:8080 or [::1]:0, not \"%s\"",
			text);
	status = open_at(server, invocation, text, address);
	freeaddrinfo(address);
	return status;
}

void http_server_free(struct http_server *server)
{
	if (!server)
		return;
	if (server->listener >= 0)
		close(server->listener);
	if (server->signals >= 0)
		close(server->signals);
	pthread_mutex_destroy(&server->lock);
	free(server->certificate);
	free(server->key);
	free(server);
}

const char *http_server_url(const struct http_server *server)
{
	return server->url;
}

static struct MHD_Daemon *start(struct http_server *server)
{
	struct MHD_OptionItem options[] = {
		{ MHD_OPTION_LISTEN_SOCKET, server->listener, NULL },
		{ MHD_OPTION_CONNECTION_LIMIT, SLOT_COUNT, NULL },
		{ MHD_OPTION_CONNECTION_MEMORY_LIMIT, MOST_HEADER_BYTES, NULL },
		{ MHD_OPTION_THREAD_STACK_SIZE, STACK_BYTES, NULL },
		{ server->certificate ? MHD_OPTION_HTTPS_MEM_CERT : MHD_OPTION_END, 0,
		  server->certificate },
		{ MHD_OPTION_HTTPS_MEM_KEY, 0, server->key },
		{ MHD_OPTION_HTTPS_PRIORITIES, 0, (char[]){ TLS_PRIORITIES } },
		{ MHD_OPTION_END, 0, NULL },
	};
	unsigned int flags = MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD |
			     MHD_USE_ITC | (server->certificate ? MHD_USE_TLS : 0);

	/* The socket is the daemon's now. */
	server->listener = -1;
	return MHD_start_daemon(flags, 0, NULL, NULL, request_advance, server,
				MHD_OPTION_NOTIFY_CONNECTION, connection_notify, server,
				MHD_OPTION_NOTIFY_COMPLETED, request_end, server, MHD_OPTION_ARRAY,
				options, MHD_OPTION_END);
}

static void watch_until_signal(struct http_server *server)
{
	const struct http_site *site = server->site;
	struct pollfd sources[] = { { .fd = server->signals, .events = POLLIN },
				    { .fd = site->on_readable ? site->fd : -1, .events = POLLIN } };

	while (!sources[0].revents) {
		if (poll(sources, ARRAY_SIZE(sources), SWEEP_MS) > 0 && site->on_readable &&
		    sources[1].revents)
			site->on_readable(server, site->data);
		connections_sweep(server);
	}
}

/* MHD_stop_daemon() would wait for a write too, but its client would not learn how it went. */
static void finish_answers(struct http_server *server)
{
	pthread_mutex_lock(&server->lock);
	server->stopping = true;
	pthread_mutex_unlock(&server->lock);
	while (connections_sweep(server)) {
		events_end_all(server);
		poll(NULL, 0, STOPPING_SWEEP_MS);
	}
}

enum exit_status http_server_run(struct http_server *server, const struct http_site *site)
{
	struct MHD_Daemon *daemon;

	server->site = site;
	daemon = start(server);
	if (!daemon)
		return print_failure(
			"cannot start the server%s",
			server->certificate ?
				": the certificate and its key must belong together, and be in PEM with no passphrase" :
				"");
	/* If nobody can learn the token, there is nobody to serve. finish_output() says why. */
	if (puts(server->url) >= 0 && fflush(stdout) == 0)
		watch_until_signal(server);
	finish_answers(server);
	MHD_stop_daemon(daemon);
	return EXIT_DONE;
}
