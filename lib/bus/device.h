/* SPDX-License-Identifier: MIT */
/* A node together with its description. */
#ifndef TEDS_BUS_DEVICE_H
#define TEDS_BUS_DEVICE_H

#include "bus/description.h"
#include "bus/node.h"

struct teds_device {
	struct raw_link link; /* its owner is the port */
	const struct description *description;
	struct arena arena; /* for a description from a configuration page */
	uint64_t parts_set_up; /* a bit for each */
};

static inline uint8_t urn_family(uint64_t urn)
{
	return (uint8_t)urn;
}

/* raw.c */
struct raw_link raw_link_to(struct teds_port *port, uint64_t urn);

/* device.c */

/* Whether there is a description for the node, or it has one of its own. */
bool node_is_described(const struct teds_port *port, uint64_t urn);

/* For such a node. Reading a configuration page needs the port acquired. */
enum teds_status device_init(struct teds_device *device, struct teds_port *port, uint64_t urn,
			     struct teds_error *error);

/* Find a part, and run its Setup unless that is done. */
enum teds_status device_use(struct teds_device *device, enum teds_part kind, size_t index,
			    const struct part **part, struct teds_error *error);

/* After a failure, name the node in @error's message, unless it is there. Returns @status. */
enum teds_status device_result(const struct teds_device *device, enum teds_status status,
			       struct teds_error *error);

/* node-described.c: for a chip that the driver has no code for. */
enum teds_status node_use_description(struct node *node, struct teds_error *error);

#endif
