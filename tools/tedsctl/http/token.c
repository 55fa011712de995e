// SPDX-License-Identifier: MIT
/* The token: making it, keeping it in a file, and recognising it. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include "server.h"

#define RANDOM_BYTES 16
#define SHORTEST_TOKEN 16
/* Those of a bearer token in RFC 6750. */
#define TOKEN_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~+/="

static enum exit_status invent(char token[LONGEST_TOKEN + 1])
{
	uint8_t bytes[RANDOM_BYTES];

	if (getrandom(bytes, sizeof(bytes), 0) != sizeof(bytes))
		return print_failure("cannot make a token: %s", strerror(errno));
	for (size_t i = 0; i < sizeof(bytes); i++)
		snprintf(token + 2 * i, 3, "%02x", bytes[i]);
	return EXIT_DONE;
}

static enum exit_status store(const char *path, const char *token)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
	enum exit_status status = EXIT_DONE;

	if (fd < 0)
		return print_failure("cannot make %s: %s", path, strerror(errno));
	if (dprintf(fd, "%s\n", token) < 0 || fsync(fd)) {
		status = print_failure("cannot write %s: %s", path, strerror(errno));
		unlink(path);
	}
	close(fd);
	return status;
}

static enum exit_status load(const char *path, int fd, char token[LONGEST_TOKEN + 1])
{
	struct teds_error error;
	size_t size, length;
	struct stat file;
	uint8_t *data;
	bool is_token;

	if (fstat(fd, &file) || file.st_mode & (S_IWGRP | S_IROTH | S_IWOTH))
		return print_failure("%s is open to other users: give it mode 600 or 640", path);
	if (teds_file_read_fd(fd, path, &data, &size, &error))
		return print_error(NULL, &error);
	length = strspn((char *)data, TOKEN_CHARACTERS);
	is_token = length >= SHORTEST_TOKEN && length <= LONGEST_TOKEN &&
		   length + strspn((char *)data + length, " \t\r\n") == size;
	if (is_token)
		memcpy(token, data, length);
	free(data);
	if (!is_token)
		return print_failure(
			"%s must hold one line of %d to %d letters, digits or -._~+/=, in ASCII with no byte order mark; remove it to get a new token",
			path, SHORTEST_TOKEN, LONGEST_TOKEN);
	return EXIT_DONE;
}

enum exit_status token_obtain(const char *path, char token[LONGEST_TOKEN + 1])
{
	int fd = path ? open(path, O_RDONLY | O_CLOEXEC) : -1;
	enum exit_status status;

	memset(token, 0, LONGEST_TOKEN + 1);
	if (fd >= 0) {
		status = load(path, fd, token);
		close(fd);
		return status;
	}
	if (path && errno != ENOENT)
		return print_failure("cannot read %s: %s", path, strerror(errno));
	status = invent(token);
	return status || !path ? status : store(path, token);
}

/* Both are padded with zeros and compared whole, so the time says nothing about the token. */
bool token_is_given(const char token[LONGEST_TOKEN + 1], const char *authorization)
{
	static const char scheme[] = "Bearer ";
	char given[LONGEST_TOKEN + 2] = "";
	volatile int difference = 0;

	if (!authorization || strncasecmp(authorization, scheme, strlen(scheme)) != 0)
		return false;
	authorization += strlen(scheme);
	snprintf(given, sizeof(given), "%s", authorization + strspn(authorization, " "));
	for (size_t i = 0; i <= LONGEST_TOKEN; i++)
		difference |= given[i] ^ token[i];
	return !difference;
}
