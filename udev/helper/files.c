// SPDX-License-Identifier: MIT
/* Files in /run: they need not outlast a power cut, so nothing is synced. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "helper.h"
#include "base/file.h"

bool complain(const char *format, ...)
{
	const char *cause = strerror(errno);
	char thing[PATH_MAX];
	va_list arguments;

	va_start(arguments, format);
	text_vprint(thing, sizeof(thing), format, arguments);
	va_end(arguments);
	fprintf(stderr, "teds-hotplug: %s: %s\n", thing, cause);
	return false;
}

char *private_path(char path[PATH_MAX], const char *port, const char *name)
{
	text_print(path, PATH_MAX, PRIVATE_DIRECTORY "/%s/%s", port, name);
	return path;
}

bool make_directory(const char *path)
{
	return mkdir(path, 0755) == 0 || errno == EEXIST || complain("cannot make %s", path);
}

bool remove_file(const char *path)
{
	return unlink(path) == 0 || errno == ENOENT || complain("cannot remove %s", path);
}

int open_lock(const char *directory)
{
	char path[PATH_MAX];
	int fd;

	text_print(path, sizeof(path), "%s/lock", directory);
	fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
	if (fd < 0)
		complain("cannot open %s", path);
	return fd;
}

static bool write_whole(const char *path, const struct buffer *contents)
{
	FILE *file = fopen(path, "we");
	bool written;

	if (!file)
		return false;
	written = fwrite(buffer_text(contents), 1, contents->size, file) == contents->size;
	return fclose(file) == 0 && written;
}

bool put_file(const char *port, const char *path, const struct buffer *contents)
{
	char temporary[PATH_MAX];

	private_path(temporary, port, "new");
	errno = ENOMEM;
	if (!contents->failed && write_whole(temporary, contents) && rename(temporary, path) == 0)
		return true;
	/* The folder may be a file system of its own. */
	if (errno == EXDEV && !file_write_shared(path, contents->data, contents->size, NULL))
		return true;
	return complain("cannot write %s", path);
}

void get_file(const char *path, struct buffer *contents)
{
	uint8_t *data;
	size_t size;

	if (teds_file_read(path, &data, &size, NULL))
		return;
	buffer_append(contents, data, size);
	free(data);
}
