// SPDX-License-Identifier: MIT
/* The files of ports and nodes. Each access is one system call, which the driver makes atomic. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "port/port.h"
#include "base/text.h"

static const char *redirection(void)
{
	const char *path = secure_getenv("TEDS_SYSFS_DIR");

	return path && *path ? path : NULL;
}

bool sysfs_is_redirected(void)
{
	return redirection() != NULL;
}

const char *sysfs_class_path(void)
{
	const char *path = redirection();

	return path ? path : "/sys/class/mmi";
}

bool sysfs_is_port_name(const char *name)
{
	uint64_t number;

	if (strncmp(name, "mmi", 3) != 0 || strlen(name) >= PORT_NAME_SIZE)
		return false;
	name += 3;
	return text_read_unsigned(&name, &number) && !*name;
}

int sysfs_open(const struct teds_port *port, uint64_t urn, const char *file, int flags)
{
	char device[DEVICE_NAME_SIZE];
	char path[PATH_MAX];
	int length = snprintf(path, sizeof(path), "%s/%s/%s", sysfs_class_path(),
			      port_device_name(port, urn, device), file);

	if (length < 0 || (size_t)length >= sizeof(path)) {
		errno = ENAMETOOLONG;
		return -1;
	}
	return open(path, flags | O_CLOEXEC);
}

bool sysfs_has_node(const struct teds_port *port, uint64_t urn)
{
	int fd = sysfs_open(port, urn, "", O_PATH);

	if (fd < 0)
		return false;
	close(fd);
	return true;
}

/* sysfs gives each new directory a new inode number. */
uint64_t sysfs_plug_id(const struct teds_port *port, uint64_t urn)
{
	int fd = sysfs_open(port, urn, "", O_PATH);
	struct stat directory = { 0 };

	if (fd >= 0) {
		fstat(fd, &directory);
		close(fd);
	}
	return directory.st_ino;
}

void sysfs_announce(const struct teds_port *port)
{
	sysfs_write_text(port, PORT_ITSELF, "uevent", "change");
}

static int read_file(int fd, size_t offset, void *data, size_t *size)
{
	ssize_t count;
	int number;

	if (fd < 0) {
		*size = 0;
		return errno;
	}
	count = TEMP_FAILURE_RETRY(pread(fd, data, *size, (off_t)offset));
	number = count < 0 ? errno : 0;
	close(fd);
	*size = count < 0 ? 0 : (size_t)count;
	return number;
}

int sysfs_read_bytes(const struct teds_port *port, uint64_t urn, const char *file, size_t offset,
		     void *data, size_t *size)
{
	return read_file(sysfs_open(port, urn, file, O_RDONLY), offset, data, size);
}

static int write_file(int fd, size_t offset, const void *data, size_t size)
{
	ssize_t count;
	int number;

	if (fd < 0)
		return errno;
	count = TEMP_FAILURE_RETRY(pwrite(fd, data, size, (off_t)offset));
	number = count < 0 ? errno : 0;
	close(fd);
	return !number && (size_t)count != size ? EIO : number;
}

int sysfs_write_bytes(const struct teds_port *port, uint64_t urn, const char *file, size_t offset,
		      const void *data, size_t size)
{
	return write_file(sysfs_open(port, urn, file, O_WRONLY), offset, data, size);
}

int attribute_write(int fd, const char *text)
{
	return write_file(fd, 0, text, strlen(text));
}

int sysfs_write_text(const struct teds_port *port, uint64_t urn, const char *file, const char *text)
{
	return attribute_write(sysfs_open(port, urn, file, O_WRONLY | O_TRUNC), text);
}

int attribute_read(int fd, char *text, size_t size)
{
	size_t length = size - 1;
	int number = read_file(fd, 0, text, &length);

	if (length && text[length - 1] == '\n')
		length--;
	text[length] = '\0';
	return number;
}

int sysfs_read_text(const struct teds_port *port, uint64_t urn, const char *file, char *text,
		    size_t size)
{
	return attribute_read(sysfs_open(port, urn, file, O_RDONLY), text, size);
}

int sysfs_read_number(const struct teds_port *port, uint64_t urn, const char *file,
		      uint64_t *number)
{
	char text[24];
	const char *digits = text;
	int failure = sysfs_read_text(port, urn, file, text, sizeof(text));

	if (failure)
		return failure;
	return text_read_unsigned(&digits, number) && !*digits ? 0 : EPROTO;
}
