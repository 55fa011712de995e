// SPDX-License-Identifier: MIT
/* Listing the nodes of a port. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "described/device.h"
#include "base/error.h"

static enum teds_status describe_node(struct node *node, struct teds_error *error)
{
	char rom[24];
	uint64_t urn;
	int number = sysfs_read_text(node->port, node->urn, "chip", node->chip, sizeof(node->chip));

	if (!number)
		number = sysfs_read_text(node->port, node->urn, "rom", rom, sizeof(rom));
	if (!number && strcmp(node->chip, "unknown") != 0)
		number = node_use_driver(node);
	if (number)
		return port_failure(node->port, node->urn, number, "look at the node", error);

	/* The name lacks the CRC, which a Node-List has as the chip gives it. */
	urn = __builtin_bswap64(strtoull(rom, NULL, 16));
	if (urn_same(urn, node->urn))
		node->urn = urn;
	if (strcmp(node->chip, "unknown") != 0 || node->port->driver_only)
		return TEDS_OK;
	return node_use_description(node, error);
}

static enum teds_status add_node(struct teds_port *port, uint64_t urn, struct node_list *list,
				 struct teds_error *error)
{
	struct node *nodes = reallocarray(list->nodes, list->count + 1, sizeof(*nodes));
	struct teds_error cause;
	enum teds_status status;

	if (!nodes)
		return error_no_memory(error);
	list->nodes = nodes;
	nodes[list->count] = (struct node){ .port = port, .urn = urn };
	status = describe_node(&nodes[list->count], &cause);
	if (!status)
		list->count++;
	else if (status != TEDS_ERR_DISCONNECTED) /* else removed meanwhile */
		return error_copy(error, &cause);
	return TEDS_OK;
}

static int by_text(const void *left, const void *right)
{
	char a[TEDS_URN_TEXT_SIZE];
	char b[TEDS_URN_TEXT_SIZE];

	return strcmp(teds_urn_format(((const struct node *)left)->urn, a),
		      teds_urn_format(((const struct node *)right)->urn, b));
}

enum teds_status node_list_load(struct teds_port *port, struct node_list *list,
				struct teds_error *error)
{
	int fd = sysfs_open(port, PORT_ITSELF, "", O_RDONLY | O_DIRECTORY);
	DIR *directory = fd < 0 ? NULL : fdopendir(fd);
	enum teds_status status = TEDS_OK;
	const struct dirent *entry;

	*list = (struct node_list){ 0 };
	if (!directory) {
		status = port_failure(port, PORT_ITSELF, errno, "list the nodes", error);
		if (fd >= 0)
			close(fd);
		return status;
	}
	while (!status && (entry = readdir(directory))) {
		uint64_t urn = strchr(entry->d_name, ':') ? source_urn(entry->d_name) : 0;

		if (urn)
			status = add_node(port, urn, list, error);
	}
	closedir(directory);
	if (status)
		node_list_release(list);
	else if (list->count)
		qsort(list->nodes, list->count, sizeof(*list->nodes), by_text);
	return status;
}

void node_list_release(struct node_list *list)
{
	for (size_t i = 0; i < list->count; i++) {
		struct node *node = &list->nodes[i];

		if (node->ops && node->ops->release)
			node->ops->release(node);
	}
	free(list->nodes);
	*list = (struct node_list){ 0 };
}
