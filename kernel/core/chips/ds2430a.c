// SPDX-License-Identifier: GPL-2.0
/* The DS2430A: one page of EEPROM and a one-time application register, with no CRC anywhere. */

#include <linux/string.h>

#include "../mmi.h"

#define READ_STATUS 0x66
#define WRITE_REGISTER 0x99
#define READ_REGISTER 0xc3
#define VALIDATION_KEY 0xa5
#define STATUS_OPEN 0xff

static int write_scratchpad(struct mmi_node *node, u8 command, const u8 *bytes, size_t count)
{
	const u8 request[] = { command, 0 };
	int err;

	err = mmi_wire_select(node, W1_MMI_STANDARD);
	if (err)
		return err;

	mmi_wire_write(node->port, request, sizeof(request));
	mmi_wire_write(node->port, bytes, count);
	return 0;
}

/* Without a CRC, a scratchpad is checked by voting like any memory. */
static int check_scratchpad(struct mmi_node *node, const struct mmi_read *read, const u8 *bytes)
{
	u8 staged[MMI_PAGE_SIZE];
	int length;

	length = mmi_read_verified(node, read, staged);
	if (length < 0)
		return length;
	return memcmp(staged, bytes, length) ? -EBADMSG : 0;
}

/* The chip gives no answer; only reading back tells. */
static int program(struct mmi_node *node, u8 command)
{
	int err;

	node->port->drained = false;
	err = mmi_wire_select(node, W1_MMI_STANDARD);
	if (err)
		return err;

	/* Unlike the others, it would program a scratchpad that it has lost since the check. */
	if (node->port->drained)
		return -EBADMSG;

	mmi_wire_write(node->port, &command, 1);
	mmi_wire_write_and_power(node->port, VALIDATION_KEY, node->chip->program_ms);
	return 0;
}

static int ds2430a_stage_row(struct mmi_node *node, u16 address, const u8 *row)
{
	const struct mmi_read read = { .command = MMI_READ_SCRATCHPAD, .length = MMI_PAGE_SIZE };
	int err;

	err = write_scratchpad(node, MMI_WRITE_SCRATCHPAD, row, read.length);
	return err ?: check_scratchpad(node, &read, row);
}

static int ds2430a_copy_row(struct mmi_node *node, u16 address)
{
	return program(node, MMI_COPY_SCRATCHPAD);
}

int mmi_ds2430a_load_register(struct mmi_node *node)
{
	const struct mmi_read read = { .command = READ_REGISTER, .length = MMI_APP_REGISTER_SIZE };
	const struct mmi_read read_status = { .command = READ_STATUS, .length = 1 };
	u8 status, bytes[MMI_APP_REGISTER_SIZE];
	bool locked;
	int ret;

	ret = mmi_read_verified(node, &read_status, &status);
	if (ret < 0)
		return ret;

	/* Until the register is locked, reading it gives its scratchpad. */
	locked = status != STATUS_OPEN;
	memset(bytes, 0xff, sizeof(bytes));
	ret = locked ? mmi_read_verified(node, &read, bytes) : 0;
	if (ret < 0)
		return ret;

	node->changed |= node->app_valid && node->app_locked != locked;
	mutex_lock(&node->port->cache_lock);
	memcpy(node->app_register, bytes, sizeof(bytes));
	node->app_locked = locked;
	node->app_valid = true;
	mutex_unlock(&node->port->cache_lock);
	return 0;
}

static int try_to_lock(struct mmi_node *node, const u8 *bytes)
{
	const struct mmi_read read = {
		.command = READ_REGISTER,
		.length = MMI_APP_REGISTER_SIZE,
		.careful = true,
	};
	int err;

	err = write_scratchpad(node, WRITE_REGISTER, bytes, read.length);
	if (!err)
		err = check_scratchpad(node, &read, bytes);
	if (!err)
		err = program(node, MMI_COPY_AND_LOCK);
	if (err)
		return err;

	node->changed = true;
	err = mmi_ds2430a_load_register(node);
	if (err) {
		mmi_cache_drop(node);
		return err;
	}
	if (!node->app_locked)
		return -EBADMSG;
	return memcmp(node->app_register, bytes, read.length) ? -EIO : 0;
}

int mmi_ds2430a_program_and_lock(struct mmi_node *node, const u8 *bytes)
{
	unsigned int attempts = MMI_ATTEMPTS;
	int ret;

	ret = mmi_ds2430a_load_register(node);
	if (ret)
		return ret;
	if (node->app_locked)
		return -EEXIST;

	do {
		ret = try_to_lock(node, bytes);
	} while (mmi_should_retry(node, MMI_WRITE_ERRORS, &attempts, &ret));
	return ret;
}

const struct mmi_chip mmi_ds2430a = {
	.name = "DS2430A",
	.family = 0x14,
	.pages = 1,
	.address_bytes = 1,
	.row_size = 32,
	.program_ms = 20,
	.stage_row = ds2430a_stage_row,
	.copy_row = ds2430a_copy_row,
	.fill_cache = mmi_ds2430a_load_register,
};
