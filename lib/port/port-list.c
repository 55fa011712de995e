// SPDX-License-Identifier: MIT
/* All the ports, and finding one by its name, its label or a node on it. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "port/port.h"
#include "base/error.h"
#include "base/text.h"

struct teds_port_list {
	size_t count;
	struct teds_port *ports[];
};

static enum teds_status enumerate(struct buffer *names, struct teds_error *error)
{
	if (access(sysfs_class_path(), F_OK) < 0 && errno == ENOENT)
		return error_set(error, TEDS_ERR_NO_DRIVER,
				 "the kernel module w1_mmi is not loaded (there is no %s); "
				 "run 'modprobe w1_mmi_gpio', or 'tedsctl doctor'",
				 sysfs_class_path());
#if HAVE_UDEV
	if (!sysfs_is_redirected())
		return enumerate_udev(names, error);
#endif
	return enumerate_directory(names, error);
}

static int by_number(const void *left, const void *right)
{
	const char *a = (*(struct teds_port *const *)left)->name;
	const char *b = (*(struct teds_port *const *)right)->name;

	if (strlen(a) != strlen(b))
		return strlen(a) < strlen(b) ? -1 : 1;
	return strcmp(a, b);
}

static enum teds_status open_all(struct teds_context *context, const struct buffer *names,
				 struct teds_port_list *list, struct teds_error *error)
{
	const char *text = buffer_text(names);

	for (size_t at = 0; at < names->size; at += strlen(text + at) + 1) {
		struct teds_error cause;
		enum teds_status status =
			port_new(context, text + at, &list->ports[list->count], &cause);

		if (!status)
			list->count++;
		else if (status != TEDS_ERR_NOT_FOUND) /* else removed meanwhile */
			return error_copy(error, &cause);
	}
	qsort(list->ports, list->count, sizeof(struct teds_port *), by_number);
	return TEDS_OK;
}

enum teds_status teds_port_list_new(struct teds_context *context, struct teds_port_list **list,
				    struct teds_error *error)
{
	struct buffer names = { 0 };
	enum teds_status status = enumerate(&names, error);
	size_t most = names.size / sizeof("mmi0");

	*list = NULL;
	if (!status) {
		*list = calloc(1, sizeof(**list) + most * sizeof(struct teds_port *));
		if (*list)
			status = open_all(context, &names, *list, error);
		else
			status = error_no_memory(error);
	}
	buffer_release(&names);
	if (status) {
		teds_port_list_free(*list);
		*list = NULL;
	}
	return status;
}

void teds_port_list_free(struct teds_port_list *list)
{
	for (size_t i = 0; list && i < list->count; i++)
		teds_port_close(list->ports[i]);
	free(list);
}

struct teds_port *teds_port_list_get(const struct teds_port_list *list, size_t index)
{
	return index < list->count ? list->ports[index] : NULL;
}

uint64_t source_urn(const char *source)
{
	const char *colon = strncmp(source, "mmi", 3) == 0 ? strchr(source, ':') : NULL;
	uint64_t urn;

	return teds_urn_parse(colon ? colon + 1 : source, &urn, NULL) == TEDS_OK ? urn : 0;
}

static bool is_called(const struct teds_port *port, const char *name, uint64_t urn)
{
	size_t length = strlen(port->name);

	if (!name)
		return true;
	if (!urn)
		return *name && strcmp(port->label, name) == 0;
	if (strncmp(name, "mmi", 3) == 0)
		return strncmp(name, port->name, length) == 0 && name[length] == ':';
	return sysfs_has_node(port, urn);
}

bool port_is_called(const struct teds_port *port, const char *name)
{
	return strcmp(port->name, name) == 0 || is_called(port, name, source_urn(name));
}

static enum teds_status not_found(const struct teds_port_list *list, const char *name,
				  struct teds_error *error)
{
	struct suggestion suggestion = { .wanted = name };

	if (!name)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "there are no ports; 'tedsctl doctor' says how to add one");
	if (source_urn(name))
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "%s: no such sensor has been seen on any port; "
				 "a scan looks again",
				 name);
	for (size_t i = 0; i < list->count; i++) {
		if (*list->ports[i]->label)
			suggestion_consider(&suggestion, list->ports[i]->label);
	}
	if (suggestion.nearest)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "%s: no such port, label or URN; did you mean '%s'?", name,
				 suggestion.nearest);
	return error_set(error, TEDS_ERR_NOT_FOUND,
			 "%s: no such port, label or URN; 'tedsctl list' shows what there is",
			 name);
}

static enum teds_status pick(const struct teds_port_list *list, const char *name,
			     struct teds_port **port, struct teds_error *error)
{
	uint64_t urn = name ? source_urn(name) : 0;
	struct teds_port *found = NULL;

	for (size_t i = 0; i < list->count; i++) {
		if (!is_called(list->ports[i], name, urn))
			continue;
		if (found)
			return error_set(error, TEDS_ERR_AMBIGUOUS,
					 "both %s and %s could be meant; name the port",
					 found->name, list->ports[i]->name);
		found = list->ports[i];
	}
	if (!found)
		return not_found(list, name, error);
	*port = port_keep(found);
	return TEDS_OK;
}

enum teds_status teds_port_open(struct teds_context *context, const char *name,
				struct teds_port **port, struct teds_error *error)
{
	struct teds_port_list *list;
	enum teds_status status;

	*port = NULL;
	if (name && port_new(context, name, port, NULL) == TEDS_OK)
		return TEDS_OK;
	status = teds_port_list_new(context, &list, error);
	if (status)
		return status;
	status = pick(list, name, port, error);
	teds_port_list_free(list);
	return status;
}
