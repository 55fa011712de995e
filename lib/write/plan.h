/* SPDX-License-Identifier: MIT */
/* The order of a write: see "Power cuts" in Documentation/writing.md. Does no input or output. */
#pragma once

#include "port/node.h"

/* All that a node holds. */
struct contents {
	const uint8_t *memory;
	const uint8_t *locked_register; /* NULL where it is open, or where the chip has none */
};

struct plan_node {
	uint64_t urn;
	size_t size; /* of the memory, in whole pages */
	size_t row_size;
	struct contents before;
	struct contents after;
	const enum page_protection *protection; /* for each page */
};

enum step_kind {
	STEP_COPY,
	STEP_LOCK_REGISTER,
};

struct step {
	enum step_kind kind;
	size_t node;
	size_t offset;
	size_t size;
	uint8_t data[NODE_PAGE_SIZE];
	bool read_back; /* the next step is safe only once all up to this one is verified */
};

/* A zeroed plan is empty. */
struct plan {
	struct step *steps;
	size_t count;
};

/*
 * Plan the way from before to after for the nodes of one transducer, such that after any step they
 * decode as before, as after, or as damaged. TEDS_ERR_PROTECTED if the chips do not allow it.
 */
enum teds_status plan_write(const struct plan_node *nodes, size_t count, struct plan *plan,
			    struct teds_error *error);
void plan_release(struct plan *plan);

enum teds_status plan_check_protection(const struct plan_node *nodes, size_t count,
				       const struct plan *plan, struct teds_error *error);

/* A node's image, as teds_assemble() takes it, whose memory has @size bytes. */
struct contents contents_of_image(const struct teds_node_image *image, size_t size);

bool plan_locks_register(const struct plan *plan);
