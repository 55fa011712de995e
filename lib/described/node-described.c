// SPDX-License-Identifier: MIT
/* The first memory bank of a described chip, as a node's memory. */
#include <stdlib.h>

#include "described/device.h"
#include "base/error.h"
#include "base/text.h"

struct described_node {
	struct teds_device device;
	struct teds_error
		failure; /* kept for whoever wants this node; the others are not affected */
};

static enum teds_status use_bank(const struct node *node, const struct bank **bank,
				 struct teds_error *error)
{
	struct described_node *described = node->private_data;
	const struct part *part;
	enum teds_status status;

	if (described->failure.code)
		return error_copy(error, &described->failure);
	status = device_use(&described->device, TEDS_PART_BANK, 0, &part, error);
	if (status)
		return status;
	*bank = &part->bank;
	if (part->bank.checksum_elsewhere)
		return error_set(
			error, TEDS_ERR_UNSUPPORTED,
			"its description has the checksum elsewhere than in a page's first byte; 'tedsctl chip' can dump the memory");
	return TEDS_OK;
}

static const struct teds_device *device_of(const struct node *node)
{
	return &((const struct described_node *)node->private_data)->device;
}

static enum teds_status read_memory(const struct node *node, size_t offset, uint8_t *data,
				    size_t size, struct teds_error *error)
{
	const struct bank *bank = NULL;
	enum teds_status status = use_bank(node, &bank, error);

	if (!status)
		status = bank_read(&device_of(node)->link, bank, offset, data, size, error);
	return device_result(device_of(node), status, error);
}

static enum teds_status write_memory(const struct node *node, size_t offset, const uint8_t *data,
				     size_t size, struct teds_error *error)
{
	const struct bank *bank = NULL;
	enum teds_status status = use_bank(node, &bank, error);

	if (!status)
		status = bank_write(&device_of(node)->link, bank, offset, data, size, error);
	return device_result(device_of(node), status, error);
}

static enum teds_status read_protection(const struct node *node, enum page_protection *pages,
					struct teds_error *error)
{
	static const enum page_protection protections[] = {
		[BANK_READ_WRITE] = PAGE_WRITABLE,
		[BANK_READ_ONLY] = PAGE_READ_ONLY,
		[BANK_WRITE_ONCE] = PAGE_CLEAR_ONLY,
	};
	const struct teds_device *device = device_of(node);
	const struct bank *bank = NULL;
	enum teds_status status = use_bank(node, &bank, error);

	/* This is asked before a write begins, which is the time to refuse one. */
	if (!status)
		status = sequence_refuse_pulse(&bank->write, error);
	for (size_t page = 0; !status && page < node->size / NODE_PAGE_SIZE; page++) {
		enum bank_access access = BANK_READ_WRITE;

		if (device->description->config_page)
			status = config_page_protection(&device->link, device->description,
							page * NODE_PAGE_SIZE, &access, error);
		pages[page] = protections[access];
	}
	return device_result(device, status, error);
}

static void release(struct node *node)
{
	arena_release(&((struct described_node *)node->private_data)->device.arena);
	free(node->private_data);
}

static const struct node_ops writable_ops = {
	.read = read_memory,
	.write = write_memory,
	.protection = read_protection,
	.release = release,
};

static const struct node_ops read_only_ops = {
	.read = read_memory,
	.release = release,
};

/*
 * Safe writing needs rows that do not straddle pages, and a second go at a row, which one-time
 * memory does not allow. An EPROM counts as writable so that the refusal names its 12 V pulse.
 */
static bool is_writable(const struct bank *bank, size_t row)
{
	return sequence_span(&bank->write, TOKEN_PULSE) ||
	       (bank->access == BANK_READ_WRITE && row && !(row & (row - 1)));
}

enum teds_status node_use_description(struct node *node, struct teds_error *error)
{
	struct described_node *described;
	const struct part *part = NULL;
	size_t row;

	if (!HAVE_EXTRAS || !node_is_described(node->port, node->urn))
		return TEDS_OK;
	described = calloc(1, sizeof(*described));
	if (!described)
		return error_no_memory(error);
	node->private_data = described;
	node->ops = &read_only_ops;
	node->size = NODE_PAGE_SIZE;
	if (device_init(&described->device, node->port, node->urn, &described->failure)) {
		text_print(node->chip, sizeof(node->chip), "generic memory");
		return TEDS_OK;
	}
	described->failure.code = TEDS_OK;
	teds_text_escape(described->device.description->title, node->chip, sizeof(node->chip));

	part = description_part(described->device.description, TEDS_PART_BANK, 0);
	node->size = part ? part->bank.size / NODE_PAGE_SIZE * NODE_PAGE_SIZE : 0;
	if (!node->size) {
		release(node);
		node->private_data = NULL;
		node->ops = NULL;
		return TEDS_OK;
	}
	row = sequence_span(&part->bank.write, TOKEN_DATA_OUT);
	if (is_writable(&part->bank, row)) {
		node->ops = &writable_ops;
		node->row_size = MIN_OF(row, NODE_PAGE_SIZE);
	}
	return TEDS_OK;
}
