/* SPDX-License-Identifier: MIT */
/* The switches behind a transducer's function register, and what is remembered of them. */
#pragma once

#include <teds/device.h>

#include "port/port.h"
#include "document/register.h"

struct switch_node {
	uint64_t urn;
	unsigned int first; /* its first switch's place in the register */
	uint64_t mask; /* its switches, there */
};

struct switches {
	struct teds_port *port;
	struct switch_node nodes[TEDS_MAX_REGISTER_BITS];
	size_t count;
	uint64_t present; /* the register's bits that have a switch */
	bool has_stranger; /* a node without a description, which may hold switches too */
};

struct switch_memory {
	uint64_t touched; /* bits that need no longer be as at power-up */
	uint64_t set; /* those of them that were set, not just seen */
	struct pattern bits; /* their values, where known */
	struct pattern last_active;
};

/* switches.c */

/* Up to the register's @width, in Node-List order (7.4.9.1.3). */
void switches_find(struct teds_port *port, const struct teds_document *document, size_t width,
		   struct switches *switches);

/* The switches of a node whose record is unreadable count as touched and unknown. */
struct switch_memory switches_recall(const struct switches *switches);
enum teds_status switches_remember(const struct switches *switches,
				   const struct switch_memory *memory, struct teds_error *error);

/* These need the port acquired. A bit is 1 where its switch conducts. */
enum teds_status switches_read(const struct switches *switches, struct pattern *latches,
			       struct teds_error *error);

/* Set the known bits of @bits. They are remembered as unknown until they have read back. */
enum teds_status switches_set(const struct switches *switches, struct switch_memory memory,
			      struct pattern bits, struct teds_error *error);
enum teds_status switches_set_one(const struct teds_device *device, size_t index, bool on,
				  struct teds_error *error);

/* state-in-force.c: give a sensor's document its state. With @live, the port is acquired. */
void document_take_state(struct teds_document *document, struct teds_port *port, bool live);
