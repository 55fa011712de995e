// SPDX-License-Identifier: MIT
/* A port and its settings. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "port/port.h"
#include "base/error.h"
#include "base/text.h"

#define WORD_SIZE 16

static const char *const mode_names[] = {
	[TEDS_MODE_ANALOG] = "analog",
	[TEDS_MODE_DIGITAL] = "digital",
	[TEDS_MODE_BOTH] = "both",
};

static const char *const line_names[] = {
	[TEDS_LINE_OK] = "ok",	     [TEDS_LINE_EMPTY] = "empty",     [TEDS_LINE_SHORT] = "short",
	[TEDS_LINE_ERROR] = "error", [TEDS_LINE_PENDING] = "pending",
};

const char *teds_mode_name(enum teds_mode mode)
{
	return (size_t)mode < ARRAY_SIZE(mode_names) ? mode_names[mode] : "unknown";
}

const char *teds_line_name(enum teds_line line)
{
	return (size_t)line < ARRAY_SIZE(line_names) ? line_names[line] : "unknown";
}

enum teds_status port_new(struct teds_context *context, const char *name, struct teds_port **port,
			  struct teds_error *error)
{
	struct teds_port found = { .context = context, .references = 1, .turn_fd = -1 };
	uint64_t interface_class = 0;
	int number = ENOENT;

	*port = NULL;
	if (sysfs_is_port_name(name)) {
		text_print(found.name, sizeof(found.name), "%s", name);
		number =
			sysfs_read_number(&found, PORT_ITSELF, "interface_class", &interface_class);
	}
	if (!number)
		number = sysfs_read_text(&found, PORT_ITSELF, "label", found.label,
					 sizeof(found.label));
	if (number == ENOENT || number == ENODEV)
		return error_set(error, TEDS_ERR_NOT_FOUND, "%s: no such port", name);
	if (number)
		return port_failure(&found, PORT_ITSELF, number, "open the port", error);

	found.interface_class = (unsigned int)interface_class;
	*port = malloc(sizeof(found));
	if (!*port)
		return error_no_memory(error);
	**port = found;
	return TEDS_OK;
}

struct teds_port *port_keep(struct teds_port *port)
{
	port->references++;
	return port;
}

void teds_port_close(struct teds_port *port)
{
	if (!port || --port->references)
		return;
	while (port->holds)
		teds_port_release(port);
	free(port);
}

const char *teds_port_name(const struct teds_port *port)
{
	return port->name;
}

const char *teds_port_label(const struct teds_port *port)
{
	return port->label;
}

unsigned int teds_port_class(const struct teds_port *port)
{
	return port->interface_class;
}

char *port_device_name(const struct teds_port *port, uint64_t urn, char name[DEVICE_NAME_SIZE])
{
	char *end = stpcpy(name, port->name);

	if (urn != PORT_ITSELF) {
		*end++ = ':';
		teds_urn_format(urn, end);
	}
	return name;
}

uint64_t port_number(const struct teds_port *port, const char *file)
{
	uint64_t number;

	return sysfs_read_number(port, PORT_ITSELF, file, &number) ? 0 : number;
}

bool port_notices_plugs(const struct teds_port *port)
{
	char word[WORD_SIZE];

	return !sysfs_read_text(port, PORT_ITSELF, "hotplug", word, sizeof(word)) &&
	       strcmp(word, "none") != 0;
}

static enum teds_status read_word(const struct teds_port *port, const char *file,
				  const char *const *words, size_t count, size_t *index,
				  struct teds_error *error)
{
	char word[WORD_SIZE];
	int number = sysfs_read_text(port, PORT_ITSELF, file, word, sizeof(word));

	if (number)
		return port_failure(port, PORT_ITSELF, number, "read the port's state", error);
	for (*index = 0; *index < count; ++*index) {
		if (strcmp(word, words[*index]) == 0)
			return TEDS_OK;
	}
	return error_set(error, TEDS_ERR_UNSUPPORTED,
			 "%s: the driver gives the unknown %s '%s'; update libteds", port->name,
			 file, word);
}

enum teds_status teds_port_get_line(const struct teds_port *port, enum teds_line *line,
				    struct teds_error *error)
{
	size_t index = 0;
	enum teds_status status =
		read_word(port, "status", line_names, ARRAY_SIZE(line_names), &index, error);

	*line = status ? TEDS_LINE_ERROR : (enum teds_line)index;
	return status;
}

enum teds_status teds_port_get_mode(const struct teds_port *port, enum teds_mode *mode,
				    struct teds_error *error)
{
	size_t index = 0;
	enum teds_status status =
		read_word(port, "mode", mode_names, ARRAY_SIZE(mode_names), &index, error);

	*mode = status ? TEDS_MODE_ANALOG : (enum teds_mode)index;
	return status;
}

enum teds_status teds_port_set_mode(struct teds_port *port, enum teds_mode mode,
				    struct teds_error *error)
{
	int number;

	if (mode == TEDS_MODE_BOTH && port->interface_class == 1)
		return error_set(error, TEDS_ERR_INVALID,
				 "%s: a Class 1 port is either analog or digital", port->name);
	number = sysfs_write_text(port, PORT_ITSELF, "mode", teds_mode_name(mode));
	return number ? port_failure(port, PORT_ITSELF, number, "switch the mode", error) : TEDS_OK;
}

enum teds_status teds_port_get_locked(const struct teds_port *port, bool *locked,
				      struct teds_error *error)
{
	static const char *const words[] = { "0", "1" };
	size_t index = 0;
	enum teds_status status =
		read_word(port, "locked", words, ARRAY_SIZE(words), &index, error);

	*locked = index == 1;
	return status;
}

enum teds_status teds_port_set_locked(struct teds_port *port, bool locked, struct teds_error *error)
{
	int number = sysfs_write_text(port, PORT_ITSELF, "locked", locked ? "1" : "0");

	if (number)
		return port_failure(port, PORT_ITSELF, number,
				    locked ? "lock the port" : "unlock the port", error);
	return TEDS_OK;
}
