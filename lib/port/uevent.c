// SPDX-License-Identifier: MIT
/* Listening to the kernel's uevents. */
#include "port/uevent.h"

#include <errno.h>
#include <linux/netlink.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define KERNEL_GROUP 1
#define MESSAGE_SIZE 4096
#define PORT_KEY "MMI_PORT="

int uevent_open(void)
{
	const struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_GROUP };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK,
			NETLINK_KOBJECT_UEVENT);
	int number;

	if (fd < 0 || bind(fd, (const struct sockaddr *)&address, sizeof(address)) == 0)
		return fd;
	number = errno;
	close(fd);
	errno = number;
	return -1;
}

/* A message is a row of strings, each with its NUL. */
static const char *port_of(const char *message, size_t size)
{
	const char *name = "";
	bool is_port = false;

	for (const char *text = message; text < message + size; text += strlen(text) + 1) {
		is_port |= strcmp(text, "DEVTYPE=port") == 0;
		if (strncmp(text, PORT_KEY, strlen(PORT_KEY)) == 0)
			name = text + strlen(PORT_KEY);
	}
	return is_port && sysfs_is_port_name(name) ? name : NULL;
}

/* The sender does not matter: a message is only a reason to look at sysfs. */
int uevent_next_port(int fd, char port[PORT_NAME_SIZE])
{
	char message[MESSAGE_SIZE];
	const char *name = NULL;

	while (!name) {
		ssize_t size = read(fd, message, sizeof(message) - 1);

		if (size < 0)
			return errno;
		message[size] = '\0';
		name = port_of(message, (size_t)size);
	}
	memcpy(port, name, strlen(name) + 1);
	return 0;
}
