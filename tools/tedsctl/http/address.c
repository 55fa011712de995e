// SPDX-License-Identifier: MIT
/* Addresses: the one to listen on, and the one that a request names. No name server is asked. */
#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "server.h"

#define NAME_SIZE 64

/* Split NAME[:PORT], where an IPv6 address is in brackets. Returns PORT, "" or, if bad, NULL. */
static const char *split(const char *text, char name[NAME_SIZE])
{
	bool bracketed = *text == '[';
	size_t length = strcspn(text + bracketed, bracketed ? "]" : ":");
	const char *rest = text + bracketed + length;

	if (length >= NAME_SIZE || (bracketed && *rest++ != ']'))
		return NULL;
	snprintf(name, NAME_SIZE, "%.*s", (int)length, text + bracketed);
	if (strcasecmp(name, "localhost") == 0)
		snprintf(name, NAME_SIZE, "127.0.0.1");
	if (*rest && *rest++ != ':')
		return NULL;
	return rest[strspn(rest, "0123456789")] || strtoul(rest, NULL, 10) > UINT16_MAX ? NULL :
											  rest;
}

struct addrinfo *address_parse(const char *text)
{
	const struct addrinfo hints = { .ai_flags = AI_NUMERICHOST | AI_NUMERICSERV,
					.ai_socktype = SOCK_STREAM };
	struct addrinfo *address;
	char name[NAME_SIZE];
	const char *port = split(text, name);

	return port && *port && getaddrinfo(name, port, &hints, &address) == 0 ? address : NULL;
}

static bool name_is_loopback(const char *name)
{
	struct in6_addr six;
	struct in_addr four;

	if (inet_pton(AF_INET, name, &four) == 1)
		return ntohl(four.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
	return inet_pton(AF_INET6, name, &six) == 1 && IN6_IS_ADDR_LOOPBACK(&six);
}

bool address_is_loopback(const struct addrinfo *address)
{
	char name[NAME_SIZE];

	return getnameinfo(address->ai_addr, address->ai_addrlen, name, sizeof(name), NULL, 0,
			   NI_NUMERICHOST) == 0 &&
	       name_is_loopback(name);
}

bool host_is_loopback(const char *host)
{
	char name[NAME_SIZE];

	return split(host, name) && name_is_loopback(name);
}

static bool describe(int fd, char authority[AUTHORITY_SIZE])
{
	struct sockaddr_storage bound;
	socklen_t size = sizeof(bound);
	char port[sizeof("65535")];
	char name[NAME_SIZE];

	if (getsockname(fd, (struct sockaddr *)&bound, &size) ||
	    getnameinfo((struct sockaddr *)&bound, size, name, sizeof(name), port, sizeof(port),
			NI_NUMERICHOST | NI_NUMERICSERV))
		return false;
	snprintf(authority, AUTHORITY_SIZE, strchr(name, ':') ? "[%s]:%s" : "%s:%s", name, port);
	return true;
}

int address_listen(const struct addrinfo *address, char authority[AUTHORITY_SIZE])
{
	/* Connections inherit this. It ends the stream of a client whose cable was pulled. */
	const unsigned int unanswered_ms = SEND_SECONDS * 1000;
	const int on = 1;
	int fd = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	int number;

	if (fd < 0)
		return -1;
	setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on));
	setsockopt(fd, IPPROTO_TCP, TCP_USER_TIMEOUT, &unanswered_ms, sizeof(unanswered_ms));
	if (bind(fd, address->ai_addr, address->ai_addrlen) == 0 && listen(fd, SOMAXCONN) == 0 &&
	    describe(fd, authority))
		return fd;
	number = errno;
	close(fd);
	errno = number;
	return -1;
}
