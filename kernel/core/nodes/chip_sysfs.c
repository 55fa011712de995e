// SPDX-License-Identifier: GPL-2.0
/* The attributes that only one chip has: the DS2430A's register and the DS2406's latches. */

#include <linux/string.h>

#include "../mmi.h"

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
		err = mmi_node_end(node, mmi_ds2430a_load_register(node));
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
		err = mmi_node_end(node, mmi_ds2430a_program_and_lock(node, bytes));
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

const struct attribute_group mmi_ds2430a_group = {
	.attrs = ds2430a_attrs,
	.bin_attrs = ds2430a_bin_attrs,
};

static ssize_t latches_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mmi_node *node = to_mmi_node(dev);
	int ret;

	ret = mmi_node_begin(node);
	if (!ret)
		ret = mmi_node_end(node, mmi_ds2406_read_latches(node));
	return ret < 0 ? ret : sysfs_emit(buf, "%d\n", ret);
}

static ssize_t latches_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct mmi_node *node = to_mmi_node(dev);
	u8 latches;
	int err;

	if (kstrtou8(buf, 10, &latches) || latches > MMI_ALL_LATCHES)
		return -EINVAL;

	err = mmi_node_begin(node);
	if (!err)
		err = mmi_node_end(node, mmi_ds2406_write_latches(node, latches));
	return err ?: count;
}
static DEVICE_ATTR_RW(latches);

static struct attribute *ds2406_attrs[] = {
	&dev_attr_latches.attr,
	NULL,
};

const struct attribute_group mmi_ds2406_group = {
	.attrs = ds2406_attrs,
};
