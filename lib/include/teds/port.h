/* SPDX-License-Identifier: MIT */
/*
 * Ports: the connectors in /sys/class/mmi. On a Class 1 port, digital mode cuts the analog signal;
 * only the calls that say so switch to it.
 */
#ifndef TEDS_PORT_H
#define TEDS_PORT_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

struct teds_port;
struct teds_port_list;

enum teds_mode {
	TEDS_MODE_ANALOG,
	TEDS_MODE_DIGITAL,
	TEDS_MODE_BOTH, /* Class 2 */
};

/* What was last seen on the line. */
enum teds_line {
	TEDS_LINE_OK,
	TEDS_LINE_EMPTY,
	TEDS_LINE_SHORT,
	TEDS_LINE_ERROR, /* something answered, but could not be verified */
	TEDS_LINE_PENDING, /* a scan is due; the nodes listed may have been swapped */
};

/* The words that sysfs has for them. */
TEDS_API const char *teds_mode_name(enum teds_mode mode);
TEDS_API const char *teds_line_name(enum teds_line line);

/* Every port, in the order of their numbers. TEDS_ERR_NO_DRIVER if the module is not loaded. */
TEDS_API enum teds_status teds_port_list_new(struct teds_context *context,
					     struct teds_port_list **list,
					     struct teds_error *error);
TEDS_API void teds_port_list_free(struct teds_port_list *list);

/* Lives as long as the list; NULL past the last. */
TEDS_API struct teds_port *teds_port_list_get(const struct teds_port_list *list, size_t index);

/* @name is a port's name or label, or the URN of a node on it. NULL means the only port. */
TEDS_API enum teds_status teds_port_open(struct teds_context *context, const char *name,
					 struct teds_port **port, struct teds_error *error);
TEDS_API void teds_port_close(struct teds_port *port);

/* Such as "mmi0". The label is "" where there is none; the class is 1 or 2. */
TEDS_API const char *teds_port_name(const struct teds_port *port);
TEDS_API const char *teds_port_label(const struct teds_port *port);
TEDS_API unsigned int teds_port_class(const struct teds_port *port);

TEDS_API enum teds_status teds_port_get_line(const struct teds_port *port, enum teds_line *line,
					     struct teds_error *error);
TEDS_API enum teds_status teds_port_get_mode(const struct teds_port *port, enum teds_mode *mode,
					     struct teds_error *error);

/* The mode holds until it is set again. To read or write, borrow the line instead. */
TEDS_API enum teds_status teds_port_set_mode(struct teds_port *port, enum teds_mode mode,
					     struct teds_error *error);

/* Locking returns a Class 1 port to analog mode, and keeps it there. */
TEDS_API enum teds_status teds_port_get_locked(const struct teds_port *port, bool *locked,
					       struct teds_error *error);
TEDS_API enum teds_status teds_port_set_locked(struct teds_port *port, bool locked,
					       struct teds_error *error);

/* Search the port and read its nodes afresh. Borrows the line. */
TEDS_API enum teds_status teds_port_rescan(struct teds_port *port, struct teds_error *error);

/*
 * The same for @count different ports at once, so that they settle together. Each has its result in
 * @results, TEDS_OK too. Uses a thread for each, with the caller's signal mask; where none can be
 * started, ports take turns.
 */
TEDS_API void teds_port_rescan_many(struct teds_port *const *ports, size_t count,
				    struct teds_error *results);

/*
 * Wait for the turn on the port and borrow digital mode, so that several calls cost one switch.
 * Calls nest. The kernel takes the line back two seconds or so after the last use, so a program
 * that dies cannot leave a channel dead. Two handles of one port wait for each other.
 */
TEDS_API enum teds_status teds_port_acquire(struct teds_port *port, struct teds_error *error);
TEDS_API void teds_port_release(struct teds_port *port);

TEDS_END_DECLS

#endif
