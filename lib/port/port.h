/* SPDX-License-Identifier: MIT */
/* The inside of a port, and its files in sysfs (Documentation/ABI/testing/sysfs-class-mmi). */
#pragma once

#include <sys/types.h>
#include <teds/node.h>
#include <teds/port.h>

#include "base/buffer.h"

#define PORT_NAME_SIZE 16
#define PORT_LABEL_SIZE 256
#define DEVICE_NAME_SIZE (PORT_NAME_SIZE + TEDS_URN_TEXT_SIZE)

/* In place of a node's URN: the port itself. */
#define PORT_ITSELF UINT64_C(0)

struct teds_port {
	struct teds_context *context;
	unsigned int references;
	char name[PORT_NAME_SIZE];
	char label[PORT_LABEL_SIZE];
	unsigned int interface_class;
	unsigned int holds; /* calls of teds_port_acquire() not yet released */
	int turn_fd; /* holds the flock(); -1 for a user who may only read */
	bool leased;
	bool driver_only; /* chips that only a description explains have no cache: leave them be */
};

/* port.c */

/* By its name alone. TEDS_ERR_NOT_FOUND if there is no such port. */
enum teds_status port_new(struct teds_context *context, const char *name, struct teds_port **port,
			  struct teds_error *error);

/* Another reference, for teds_port_close(). */
struct teds_port *port_keep(struct teds_port *port);

/* The number in a file of the port; 0 if it has no such file. */
uint64_t port_number(const struct teds_port *port, const char *file);

/* Whether the port scans by itself when a sensor is plugged in. */
bool port_notices_plugs(const struct teds_port *port);

/* "mmi0", or "mmi0:2d-0000005ca657" for a node. Returns @name. */
char *port_device_name(const struct teds_port *port, uint64_t urn, char name[DEVICE_NAME_SIZE]);

/* port-list.c */

/* The URN in "2d-0000005ca657" or "mmi0:2d-0000005ca657"; 0 if @source has none. */
uint64_t source_urn(const char *source);

/* Whether @name, as teds_port_open() takes it, means @port. */
bool port_is_called(const struct teds_port *port, const char *name);

/* lease.c */

/* teds_port_acquire(), but the line is borrowed only by the first port_renew(). */
enum teds_status port_take_turn(struct teds_port *port, struct teds_error *error);

/* Call before each use of the wire, which may take @busy_ms. Does nothing unless acquired. */
enum teds_status port_renew(struct teds_port *port, unsigned int busy_ms, struct teds_error *error);

/* Of an acquired port: TEDS_ERR_PERMISSION for a user who may only read. */
enum teds_status port_check_may_change(const struct teds_port *port, struct teds_error *error);

/* teds_port_acquire() for changing something: a user who may only read is refused. */
enum teds_status port_acquire_to_change(struct teds_port *port, struct teds_error *error);

#define HOLD_DEVICE "/dev/mmi-hold"

/* Keep the port locked until *@fd is closed, which the kernel sees to should the process die. */
enum teds_status port_hold(const struct teds_port *port, int *fd, struct teds_error *error);

/* sysfs.c: the calls that return an int give 0 or an errno, for port_failure(). */

/* /sys/class/mmi, unless $TEDS_SYSFS_DIR names a stand-in. */
const char *sysfs_class_path(void);
bool sysfs_is_redirected(void);
bool sysfs_is_port_name(const char *name);
bool sysfs_has_node(const struct teds_port *port, uint64_t urn);

/* A number that differs each time that the node appears; 0 while it is not there. */
uint64_t sysfs_plug_id(const struct teds_port *port, uint64_t urn);

/* Have udev and the monitors look at the port, after a change that the driver cannot know of. */
void sysfs_announce(const struct teds_port *port);

/* Like open(), for a file of the port or of its node @urn. "" is the directory. */
int sysfs_open(const struct teds_port *port, uint64_t urn, const char *file, int flags);

/* Text comes without its line end. The first two are for any file of sysfs, and close @fd. */
int attribute_read(int fd, char *text, size_t size);
int attribute_write(int fd, const char *text);
int sysfs_read_text(const struct teds_port *port, uint64_t urn, const char *file, char *text,
		    size_t size);
int sysfs_read_number(const struct teds_port *port, uint64_t urn, const char *file,
		      uint64_t *number);
int sysfs_write_text(const struct teds_port *port, uint64_t urn, const char *file,
		     const char *text);

/* Up to *@size bytes, with one system call; *@size becomes the number read. */
int sysfs_read_bytes(const struct teds_port *port, uint64_t urn, const char *file, size_t offset,
		     void *data, size_t *size);
int sysfs_write_bytes(const struct teds_port *port, uint64_t urn, const char *file, size_t offset,
		      const void *data, size_t size);

/* failure.c */

/*
 * Turn the driver's errno into a status and a message that names the port or the node, the cause
 * and what to do. @action completes "cannot ...", such as "read the memory". Never TEDS_OK.
 */
enum teds_status port_failure(const struct teds_port *port, uint64_t urn, int number,
			      const char *action, struct teds_error *error);

/* The same for what the line's status says; TEDS_OK for TEDS_LINE_OK. */
enum teds_status port_line_failure(const struct teds_port *port, enum teds_line line,
				   struct teds_error *error);

/* enumerate.c and enumerate-udev.c: append the name of each port, and a NUL after it. */
enum teds_status enumerate_directory(struct buffer *names, struct teds_error *error);
enum teds_status enumerate_udev(struct buffer *names, struct teds_error *error);
