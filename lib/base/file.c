// SPDX-License-Identifier: MIT
/* Reading whole files, and replacing them atomically. */
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <teds/file.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/error.h"

#define READ_SIZE 4096
#define MOST_TEMPORARY_NAMES 1000

enum teds_status teds_file_read_fd(int fd, const char *name, uint8_t **data, size_t *size,
				   struct teds_error *error)
{
	struct buffer contents = { 0 };
	uint8_t chunk[READ_SIZE];
	int failure = 0;

	*data = NULL;
	while (!failure && !contents.failed && contents.size <= TEDS_MAX_INPUT_SIZE) {
		ssize_t count = read(fd, chunk, sizeof(chunk));

		if (count == 0)
			break;
		if (count > 0)
			buffer_append(&contents, chunk, (size_t)count);
		else if (errno != EINTR)
			failure = errno;
	}
	*size = contents.size;
	if (!failure && *size <= TEDS_MAX_INPUT_SIZE) {
		*data = buffer_take(&contents);
		return *data ? TEDS_OK : error_no_memory(error);
	}
	buffer_release(&contents);
	if (failure)
		return error_system(error, failure, "cannot read %s", name);
	return error_set(error, TEDS_ERR_LIMIT, "%s: larger than the limit of 16 MiB", name);
}

enum teds_status teds_file_read(const char *path, uint8_t **data, size_t *size,
				struct teds_error *error)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	enum teds_status status;

	*data = NULL;
	if (fd < 0)
		return error_system(error, errno, "cannot open %s", path);
	status = teds_file_read_fd(fd, path, data, size, error);
	close(fd);
	return status;
}

/* These return 0 or an errno. */
static int write_all(int fd, const uint8_t *data, size_t size)
{
	while (size) {
		ssize_t count = write(fd, data, size);

		if (count < 0 && errno != EINTR)
			return errno;
		if (count > 0) {
			data += count;
			size -= (size_t)count;
		}
	}
	return 0;
}

static int write_directly(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC | O_APPEND);
	int failure;

	if (fd < 0)
		return errno;
	failure = write_all(fd, data, size);
	return close(fd) && !failure ? errno : failure;
}

static int sync_directory(const char *path, int length)
{
	char *directory = length ? strndup(path, (size_t)length) : strdup(".");
	int fd = directory ? open(directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
	/* Some file systems cannot sync a folder, and some folders cannot be read. */
	int failure = (fd < 0 || fsync(fd)) && errno != EINVAL && errno != EACCES ? errno : 0;

	if (fd >= 0)
		close(fd);
	free(directory);
	return failure;
}

/* Not mkstemp(): the file is to get the mode that the umask gives. */
static int create_beside(const char *path, int directory_length, struct buffer *name)
{
	int fd = -1;

	errno = EEXIST;
	for (int i = 0; fd < 0 && errno == EEXIST && i < MOST_TEMPORARY_NAMES; i++) {
		buffer_truncate(name, 0);
		buffer_printf(name, "%.*s.teds-%ld-%d", directory_length, path, (long)getpid(), i);
		if (name->failed)
			errno = ENOMEM;
		else
			fd = open(buffer_text(name), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
	}
	return fd;
}

static int fill(int fd, const struct stat *old, const void *data, size_t size)
{
	int failure = write_all(fd, data, size);

	/* Only root may give a file away; anyone else becomes its owner, as with an editor. */
	if (!failure && old && fchown(fd, old->st_uid, old->st_gid) && errno != EPERM)
		failure = errno;
	if (!failure && old && fchmod(fd, old->st_mode & 0777) && errno != EPERM)
		failure = errno;
	if (!failure && fsync(fd) && errno != EINVAL)
		failure = errno;
	return close(fd) && !failure ? errno : failure;
}

static int replace(const char *path, const struct stat *old, const void *data, size_t size)
{
	const char *slash = strrchr(path, '/');
	int directory_length = slash ? (int)(slash + 1 - path) : 0;
	struct buffer temporary = { 0 };
	int fd = create_beside(path, directory_length, &temporary);
	int failure = fd < 0 ? errno : fill(fd, old, data, size);

	if (!failure && rename(buffer_text(&temporary), path))
		failure = errno;
	if (failure && fd >= 0)
		unlink(buffer_text(&temporary));
	buffer_release(&temporary);
	return failure ? failure : sync_directory(path, directory_length);
}

static int replace_existing(const char *path, const struct stat *old, const void *data, size_t size)
{
	char *target;
	int failure;

	/* /dev/stdout may lead to a file that the shell has open. */
	if (!S_ISREG(old->st_mode) || strcmp(path, "/dev/stdout") == 0 ||
	    strncmp(path, "/dev/fd/", 8) == 0)
		return write_directly(path, data, size);
	if (faccessat(AT_FDCWD, path, W_OK, AT_EACCESS))
		return errno;
	target = realpath(path, NULL);
	if (!target)
		return errno;
	failure = replace(target, old, data, size);
	free(target);
	return failure;
}

static enum teds_status report(int failure, const char *path, struct teds_error *error)
{
	if (failure == ENOMEM)
		return error_no_memory(error);
	return failure ? error_system(error, failure, "cannot write %s", path) : TEDS_OK;
}

enum teds_status file_write_shared(const char *path, const void *data, size_t size,
				   struct teds_error *error)
{
	const struct stat readable = { .st_mode = 0644, .st_uid = (uid_t)-1, .st_gid = (gid_t)-1 };

	return report(replace(path, &readable, data, size), path, error);
}

enum teds_status teds_file_write(const char *path, const void *data, size_t size,
				 struct teds_error *error)
{
	struct stat old;
	int failure = stat(path, &old) ? replace(path, NULL, data, size) :
					 replace_existing(path, &old, data, size);

	return report(failure, path, error);
}
