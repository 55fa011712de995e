// SPDX-License-Identifier: GPL-2.0
/* The DS2430A: one page of EEPROM and a one-time application register, with no CRC anywhere. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "mmi.h"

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

static int load_register(struct mmi_node *node)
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
	err = load_register(node);
	if (err) {
		mmi_cache_drop(node);
		return err;
	}
	if (!node->app_locked)
		return -EBADMSG;
	return memcmp(node->app_register, bytes, read.length) ? -EIO : 0;
}

static int program_and_lock(struct mmi_node *node, const u8 *bytes)
{
	unsigned int attempts = MMI_ATTEMPTS;
	int ret;

	ret = load_register(node);
	if (ret)
		return ret;
	if (node->app_locked)
		return -EEXIST;

	do {
		ret = try_to_lock(node, bytes);
	} while (mmi_should_retry(node, MMI_WRITE_ERRORS, &attempts, &ret));
	return ret;
}

/* Copies the cached register. Returns whether it is locked, or @missing. */
static int get_cached_register(struct mmi_node *node, u8 *bytes, int missing)
{
	int ret;

	mutex_lock(&node->port->cache_lock);
	memcpy(bytes, node->app_register, MMI_APP_REGISTER_SIZE);
	if (node->absent)
		ret = -ENODEV;
	else
		ret = node->app_valid ? node->app_locked : missing;
	mutex_unlock(&node->port->cache_lock);
	return ret;
}

static int get_register(struct mmi_node *node, u8 *bytes)
{
	int err = mmi_node_begin(node);

	if (!err)
		err = mmi_node_end(node, load_register(node));
	if (err && err != -EBUSY)
		return err;
	return get_cached_register(node, bytes, -EBUSY);
}

static ssize_t app_register_read(struct file *file, struct kobject *kobj,
				 __bin_const struct bin_attribute *attr, char *buf, loff_t offset,
				 size_t count)
{
	u8 bytes[MMI_APP_REGISTER_SIZE];
	int locked;

	locked = get_register(to_mmi_node(kobj_to_dev(kobj)), bytes);
	if (locked < 0)
		return locked;
	return memory_read_from_buffer(buf, count, &offset, bytes, sizeof(bytes));
}
static BIN_ATTR_RO(app_register, MMI_APP_REGISTER_SIZE);

static ssize_t app_register_cache_read(struct file *file, struct kobject *kobj,
				       __bin_const struct bin_attribute *attr, char *buf,
				       loff_t offset, size_t count)
{
	u8 bytes[MMI_APP_REGISTER_SIZE];
	int locked;

	locked = get_cached_register(to_mmi_node(kobj_to_dev(kobj)), bytes, -ENODATA);
	if (locked <= 0)
		return locked;
	return memory_read_from_buffer(buf, count, &offset, bytes, sizeof(bytes));
}
static BIN_ATTR_RO(app_register_cache, 0);

static ssize_t app_locked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u8 bytes[MMI_APP_REGISTER_SIZE];
	int locked;

	locked = get_register(to_mmi_node(dev), bytes);
	return locked < 0 ? locked : sysfs_emit(buf, "%d\n", locked);
}
static DEVICE_ATTR_RO(app_locked);

static ssize_t app_program_and_lock_store(struct device *dev, struct device_attribute *attr,
					  const char *buf, size_t count)
{
	const size_t digits = count - (count && buf[count - 1] == '\n');
	struct mmi_node *node = to_mmi_node(dev);
	u8 bytes[MMI_APP_REGISTER_SIZE];
	int err;

	if (digits != 2 * sizeof(bytes) || hex2bin(bytes, buf, sizeof(bytes)))
		return -EINVAL;

	err = mmi_node_begin(node);
	if (!err)
		err = mmi_node_end(node, program_and_lock(node, bytes));
	return err ?: count;
}
static DEVICE_ATTR_WO(app_program_and_lock);

static struct attribute *ds2430a_attrs[] = {
	&dev_attr_app_locked.attr,
	&dev_attr_app_program_and_lock.attr,
	NULL,
};

static __bin_const struct bin_attribute *ds2430a_bin_attrs[] = {
	&bin_attr_app_register,
	&bin_attr_app_register_cache,
	NULL,
};

static const struct attribute_group ds2430a_group = {
	.attrs = ds2430a_attrs,
	.bin_attrs = ds2430a_bin_attrs,
};

const struct mmi_chip mmi_ds2430a = {
	.name = "DS2430A",
	.family = 0x14,
	.pages = 1,
	.address_bytes = 1,
	.row_size = 32,
	.program_ms = 20,
	.stage_row = ds2430a_stage_row,
	.copy_row = ds2430a_copy_row,
	.fill_cache = load_register,
	.group = &ds2430a_group,
};
