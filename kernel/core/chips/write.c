// SPDX-License-Identifier: GPL-2.0
/* Writing a node's memory, one checked row after another. */

#include <linux/string.h>

#include "../mmi.h"

/* Fewer than for the scratchpad, since each one wears the memory. */
#define COPY_ATTEMPTS 8

struct update {
	struct mmi_node *node;
	unsigned int offset;
	unsigned int end;
	const u8 *bytes;
};

/* Builds the new contents of the row at @address, and says whether they differ from the old. */
static bool build_row(const struct update *update, unsigned int address, u8 *row)
{
	const unsigned int size = update->node->chip->row_size;
	const unsigned int start = max(address, update->offset);
	const unsigned int end = min(address + size, update->end);
	const u8 *old = update->node->memory + address;

	memcpy(row, old, size);
	memcpy(row + (start - address), update->bytes + (start - update->offset), end - start);
	return memcmp(row, old, size);
}

static int check_row(struct mmi_node *node, unsigned int address, const u8 *row)
{
	enum mmi_protection protection = mmi_cache_protection(node, address / MMI_PAGE_SIZE);
	unsigned int i;

	if (protection == MMI_READ_ONLY)
		return -EROFS;

	for (i = 0; protection == MMI_CLEAR_ONLY && i < node->chip->row_size; i++) {
		if (row[i] & ~node->memory[address + i])
			return -EROFS;
	}
	return 0;
}

static int stage_row(struct mmi_node *node, unsigned int address, const u8 *row)
{
	unsigned int attempts = MMI_ATTEMPTS;
	int ret;

	do {
		ret = node->chip->stage_row(node, address, row);
	} while (mmi_should_retry(node, MMI_WRITE_ERRORS, &attempts, &ret));
	return ret;
}

/* A copy that the chip did not confirm may be weak, so it is repeated even if it reads right. */
static int copy_and_verify(struct mmi_node *node, unsigned int address, const u8 *row)
{
	const struct mmi_read read = {
		.command = MMI_READ_MEMORY,
		.address = address,
		.length = node->chip->row_size,
	};
	u8 stored[MMI_PAGE_SIZE];
	int ret;

	ret = node->chip->copy_row(node, address);
	if (ret)
		return ret;

	ret = mmi_read_verified(node, &read, stored);
	if (ret < 0)
		return ret;
	return memcmp(stored, row, read.length) ? -EBADMSG : 0;
}

static int program_row(struct mmi_node *node, unsigned int address, const u8 *row)
{
	unsigned int attempts = COPY_ATTEMPTS;
	bool copied = false;
	int err;

	if (mmi_mode_recalled(node->port))
		return -EBUSY;

	do {
		err = stage_row(node, address, row);
		if (err)
			break;
		copied = true;
		err = copy_and_verify(node, address, row);
	} while (mmi_should_retry(node, MMI_WRITE_ERRORS, &attempts, &err));

	if (copied)
		mmi_cache_store_row(node, address, err ? NULL : row);
	return err;
}

static int visit_changed_rows(const struct update *update,
			      int (*visit)(struct mmi_node *node, unsigned int address,
					   const u8 *row))
{
	const unsigned int size = update->node->chip->row_size;
	u8 row[MMI_PAGE_SIZE];
	unsigned int address;
	int err = 0;

	for (address = round_down(update->offset, size); !err && address < update->end;
	     address += size) {
		if (build_row(update, address, row))
			err = visit(update->node, address, row);
	}
	return err;
}

int mmi_write(struct mmi_node *node, unsigned int offset, const u8 *bytes, unsigned int count)
{
	const struct update update = { node, offset, offset + count, bytes };
	int err;

	if (!node->chip->row_size)
		return -EROFS;

	err = mmi_cache_load(node, offset, count);
	if (err || !memcmp(node->memory + offset, bytes, count))
		return err;

	if (node->chip->pages_per_protection_byte)
		err = mmi_cache_load_protection(node);
	if (!err)
		err = visit_changed_rows(&update, check_row);
	if (err)
		return err;

	/* The first blank page may have moved. If this fails, the cache says so itself. */
	err = visit_changed_rows(&update, program_row);
	if (!err || err == -EIO)
		mmi_cache_fill(node);
	return err;
}
