/* SPDX-License-Identifier: MIT */
/* The nodes on a port, and the way to their memory. */
#pragma once

#include <string.h>

#include "port/port.h"

#define NODE_PAGE_SIZE ((size_t)32)
#define NODE_REGISTER_SIZE ((size_t)8)
#define NODE_CHIP_SIZE 32

enum page_protection {
	PAGE_WRITABLE,
	PAGE_READ_ONLY,
	PAGE_CLEAR_ONLY, /* EPROM mode */
};

static inline bool page_is_filled(const uint8_t *page, uint8_t byte)
{
	return page[0] == byte && memcmp(page, page + 1, NODE_PAGE_SIZE - 1) == 0;
}

/* An erased page ends a node's part of a TEDS. */
static inline bool page_is_erased(const uint8_t *page)
{
	return page_is_filled(page, 0xff);
}

static inline bool page_is_blank(const uint8_t *page)
{
	return page_is_erased(page) || page_is_filled(page, 0);
}

/* Leaves the CRC out, which a DS28E04 does not derive from the URN that it shows. */
static inline bool urn_same(uint64_t a, uint64_t b)
{
	return (a ^ b) << 8 == 0;
}

struct node;

/*
 * Reading and safe writing reach a chip through these alone. The port is acquired, but for a cached
 * read; each call renews the lease for itself.
 */
struct node_ops {
	/* Whole pages, verified. Without the line: TEDS_ERR_NOT_CACHED, unless a cache has them. */
	enum teds_status (*read)(const struct node *node, size_t offset, uint8_t *data, size_t size,
				 struct teds_error *error);
	/* Program part of one row, or all of it, with one copy. NULL for read-only memory. */
	enum teds_status (*write)(const struct node *node, size_t offset, const uint8_t *data,
				  size_t size, struct teds_error *error);
	/* One entry for each page. NULL if the chip has no protection. */
	enum teds_status (*protection)(const struct node *node, enum page_protection *pages,
				       struct teds_error *error);
	/* Free the node's private_data. May be NULL. */
	void (*release)(struct node *node);
};

struct node {
	struct teds_port *port;
	uint64_t urn;
	char chip[NODE_CHIP_SIZE];
	const struct node_ops *ops; /* NULL for a node without memory */
	void *private_data;
	size_t size; /* of the memory, in whole pages, without the register */
	size_t row_size; /* the bytes that one copy programs */
	bool driver_caches; /* the kernel knows the chip */
	bool has_register; /* a DS2430A */
};

static inline bool node_is_writable(const struct node *node)
{
	return node->ops && node->ops->write;
}

/* In the order of their URNs' text. A zeroed list is empty. */
struct node_list {
	struct node *nodes;
	size_t count;
};

/* Fill in the memory of a chip that the kernel knows. Returns 0 or an errno. */
int node_use_driver(struct node *node);

/* The start of the memory as last seen; *@size goes in as the room and comes out as the length. */
enum teds_status node_read_cache(const struct node *node, uint8_t *data, size_t *size,
				 struct teds_error *error);

/* A DS2430A's one-time register. @data is filled only if it is *@locked. */
enum teds_status node_read_register(const struct node *node, bool cached,
				    uint8_t data[NODE_REGISTER_SIZE], bool *locked,
				    struct teds_error *error);
enum teds_status node_lock_register(const struct node *node, const uint8_t data[NODE_REGISTER_SIZE],
				    struct teds_error *error);
