// SPDX-License-Identifier: GPL-2.0
/* A node's memory as last verified. Every read from the wire passes through here. */

#include <linux/string.h>

#include "../mmi.h"

#define PAGES_PER_READ (MMI_MAX_READ / MMI_PAGE_SIZE)

#define PROTECTION_READ_ONLY 0x55
#define PROTECTION_CLEAR_ONLY 0xaa

static const u8 *page_bytes(const struct mmi_node *node, unsigned int page)
{
	return node->memory + page * MMI_PAGE_SIZE;
}

static bool contradicts_cache(const struct mmi_node *node, unsigned int page, const u8 *bytes,
			      unsigned int length)
{
	unsigned int offset;

	for (offset = 0; offset < length; offset += MMI_PAGE_SIZE, page++) {
		if (test_bit(page, node->valid_pages) &&
		    memcmp(page_bytes(node, page), bytes + offset, MMI_PAGE_SIZE))
			return true;
	}
	return false;
}

/* Loads pages from @first on and before @end, as many as one read takes. Returns how many. */
static int load_pages(struct mmi_node *node, unsigned int first, unsigned int end, bool until_blank)
{
	struct mmi_read read = {
		.command = MMI_READ_MEMORY,
		.address = first * MMI_PAGE_SIZE,
		.length = min_t(unsigned int, end - first, PAGES_PER_READ) * MMI_PAGE_SIZE,
		.until_blank = until_blank,
	};
	u8 bytes[MMI_MAX_READ];
	int length;

	if (mmi_mode_recalled(node->port))
		return -EBUSY;

	/* Memory seldom changes behind the driver's back, so that takes stronger evidence. */
	length = mmi_read_verified(node, &read, bytes);
	if (length > 0 && contradicts_cache(node, first, bytes, length)) {
		node->overdrive_proven = false;
		read.careful = true;
		length = mmi_read_verified(node, &read, bytes);
	}
	if (length < 0)
		return length;

	node->changed |= contradicts_cache(node, first, bytes, length);
	mutex_lock(&node->port->cache_lock);
	memcpy(node->memory + read.address, bytes, length);
	bitmap_set(node->valid_pages, first, length / MMI_PAGE_SIZE);
	mutex_unlock(&node->port->cache_lock);
	return length / MMI_PAGE_SIZE;
}

/* Reads afresh the pages that a range of bytes touches. */
int mmi_cache_load(struct mmi_node *node, unsigned int offset, unsigned int count)
{
	const unsigned int end = DIV_ROUND_UP(offset + count, MMI_PAGE_SIZE);
	unsigned int page;
	int loaded;

	for (page = offset / MMI_PAGE_SIZE; page < end; page += loaded) {
		loaded = load_pages(node, page, end, false);
		if (loaded < 0)
			return loaded;
	}
	return 0;
}

/* Makes the pages up to the first blank one valid. Returns the end of those that it read. */
static int load_until_blank(struct mmi_node *node, bool afresh)
{
	unsigned int page, end = 0;
	int loaded;

	for (page = 0; page < node->chip->pages; page++) {
		if (page >= end && (afresh || !test_bit(page, node->valid_pages))) {
			loaded = load_pages(node, page, node->chip->pages, true);
			if (loaded < 0)
				return loaded;
			end = page + loaded;
		}
		if (mmi_page_is_blank(page_bytes(node, page)))
			break;
	}
	return end;
}

/* Reads what a complete cache lacks. */
int mmi_cache_fill(struct mmi_node *node)
{
	int ret = load_until_blank(node, false);

	if (ret < 0)
		return ret;
	return node->chip->fill_cache && !node->app_valid ? node->chip->fill_cache(node) : 0;
}

/* Replaces the cache with a complete one, read afresh. */
int mmi_cache_refresh(struct mmi_node *node)
{
	int end = load_until_blank(node, true);

	if (end < 0)
		return end;

	mutex_lock(&node->port->cache_lock);
	bitmap_clear(node->valid_pages, end, MMI_MAX_PAGES - end);
	node->protection_valid = false;
	mutex_unlock(&node->port->cache_lock);
	return node->chip->fill_cache ? node->chip->fill_cache(node) : 0;
}

/* After a write that the driver could not follow: a cache that cannot be read afresh is dropped. */
void mmi_cache_renew(struct mmi_node *node)
{
	if (mmi_cache_refresh(node)) {
		mmi_cache_drop(node);
		node->changed = true;
	}
}

int mmi_cache_load_protection(struct mmi_node *node)
{
	const struct mmi_chip *chip = node->chip;
	struct mmi_read read = { .command = MMI_READ_MEMORY, .address = chip->protection_address };
	u8 bytes[MMI_MAX_PROTECTION_BYTES];
	int length;

	if (!chip->pages_per_protection_byte)
		return mmi_search_confirm(node->port, node->rom);

	read.length = chip->pages / chip->pages_per_protection_byte;
	length = mmi_read_verified(node, &read, bytes);
	if (length < 0)
		return length;

	mutex_lock(&node->port->cache_lock);
	memcpy(node->protection, bytes, length);
	node->protection_valid = true;
	mutex_unlock(&node->port->cache_lock);
	return 0;
}

/* Records a row that was written and verified or, if @row is NULL, that is in doubt. */
void mmi_cache_store_row(struct mmi_node *node, unsigned int address, const u8 *row)
{
	mutex_lock(&node->port->cache_lock);
	if (row)
		memcpy(node->memory + address, row, node->chip->row_size);
	else
		__clear_bit(address / MMI_PAGE_SIZE, node->valid_pages);
	mutex_unlock(&node->port->cache_lock);
	node->changed = true;
}

void mmi_cache_drop(struct mmi_node *node)
{
	mutex_lock(&node->port->cache_lock);
	bitmap_zero(node->valid_pages, MMI_MAX_PAGES);
	node->protection_valid = false;
	node->app_valid = false;
	mutex_unlock(&node->port->cache_lock);
}

bool mmi_cache_has(const struct mmi_node *node, unsigned int offset, unsigned int count)
{
	const unsigned int end = DIV_ROUND_UP(offset + count, MMI_PAGE_SIZE);

	return find_next_zero_bit(node->valid_pages, end, offset / MMI_PAGE_SIZE) >= end;
}

/* The bytes cached from the start of the memory on; -ENODATA if they end before a blank page. */
int mmi_cache_length(const struct mmi_node *node)
{
	const unsigned int pages = find_first_zero_bit(node->valid_pages, MMI_MAX_PAGES);
	bool complete = pages == node->chip->pages;
	unsigned int page;

	if (node->chip->fill_cache && !node->app_valid)
		return -ENODATA;

	for (page = 0; page < pages && !complete; page++)
		complete = mmi_page_is_blank(page_bytes(node, page));
	return complete ? (int)pages * MMI_PAGE_SIZE : -ENODATA;
}

enum mmi_protection mmi_cache_protection(const struct mmi_node *node, unsigned int page)
{
	const struct mmi_chip *chip = node->chip;

	if (!chip->pages_per_protection_byte)
		return chip->row_size ? MMI_WRITABLE : MMI_READ_ONLY;

	switch (node->protection[page / chip->pages_per_protection_byte]) {
	case PROTECTION_READ_ONLY:
		return MMI_READ_ONLY;
	case PROTECTION_CLEAR_ONLY:
		return MMI_CLEAR_ONLY;
	default:
		return MMI_WRITABLE;
	}
}
