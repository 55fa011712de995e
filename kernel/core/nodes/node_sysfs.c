// SPDX-License-Identifier: GPL-2.0
/* The attributes of every node, and of those with memory. */

#include <linux/string.h>

#include "../mmi.h"

static ssize_t urn_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_mmi_node(dev)->urn);
}
static DEVICE_ATTR_RO(urn);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const __le64 rom = cpu_to_le64(to_mmi_node(dev)->rom);

	return sysfs_emit(buf, "%8phN\n", &rom);
}
static DEVICE_ATTR_RO(rom);

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_mmi_node(dev)->chip->name);
}
static DEVICE_ATTR_RO(chip);

static ssize_t check_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int err = sysfs_streq(buf, "1") ? mmi_node_check(to_mmi_node(dev)) : -EINVAL;

	return err ?: count;
}
static DEVICE_ATTR_WO(check);

static struct attribute *node_attrs[] = {
	&dev_attr_urn.attr, &dev_attr_rom.attr, &dev_attr_chip.attr, &dev_attr_check.attr, NULL,
};

static const struct attribute_group node_group = {
	.attrs = node_attrs,
};

static int copy_cached(struct mmi_node *node, char *buf, unsigned int offset, unsigned int count)
{
	int err = 0;

	mutex_lock(&node->port->cache_lock);
	if (node->absent)
		err = -ENODEV;
	else if (!mmi_cache_has(node, offset, count))
		err = -EBUSY;
	else
		memcpy(buf, node->memory + offset, count);
	mutex_unlock(&node->port->cache_lock);
	return err;
}

/* sysfs has clipped @offset and @count to the file's size. */
static ssize_t eeprom_read(struct file *file, struct kobject *kobj,
			   __bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			   size_t count)
{
	struct mmi_node *node = to_mmi_node(kobj_to_dev(kobj));
	int err;

	err = mmi_node_begin(node);
	if (!err) {
		err = mmi_cache_load(node, offset, count);
		if (!err)
			memcpy(buf, node->memory + offset, count);
		mmi_node_end(node, err);
	}
	if (err == -EBUSY)
		err = copy_cached(node, buf, offset, count);
	return err ?: count;
}

static ssize_t eeprom_write(struct file *file, struct kobject *kobj,
			    __bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			    size_t count)
{
	struct mmi_node *node = to_mmi_node(kobj_to_dev(kobj));
	int err;

	err = mmi_node_begin(node);
	if (!err)
		err = mmi_node_end(node, mmi_write(node, offset, (const u8 *)buf, count));
	return err ?: count;
}

/* Returns with the cache locked, and its length or an error. */
static int lock_cache(struct mmi_node *node)
{
	struct w1_mmi_port *port = node->port;

	mutex_lock(&port->cache_lock);
	if (mmi_cache_length(node) < 0) {
		/* An operation under way may be about to complete it. */
		mutex_unlock(&port->cache_lock);
		mutex_lock(&port->lock);
		mutex_lock(&port->cache_lock);
		mutex_unlock(&port->lock);
	}
	return node->absent ? -ENODEV : mmi_cache_length(node);
}

static ssize_t cache_read(struct file *file, struct kobject *kobj,
			  __bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			  size_t count)
{
	struct mmi_node *node = to_mmi_node(kobj_to_dev(kobj));
	ssize_t ret = lock_cache(node);

	if (ret >= 0)
		ret = memory_read_from_buffer(buf, count, &offset, node->memory, ret);
	mutex_unlock(&node->port->cache_lock);
	return ret;
}
static BIN_ATTR_RO(cache, 0);

static ssize_t cached_bytes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mmi_node *node = to_mmi_node(dev);
	int length = lock_cache(node);

	mutex_unlock(&node->port->cache_lock);
	return sysfs_emit(buf, "%d\n", max(length, 0));
}
static DEVICE_ATTR_RO(cached_bytes);

static ssize_t row_size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_mmi_node(dev)->chip->row_size);
}
static DEVICE_ATTR_RO(row_size);

static ssize_t format_protection(const struct mmi_node *node, char *buf)
{
	static const char *const names[] = {
		[MMI_WRITABLE] = "rw",
		[MMI_READ_ONLY] = "ro",
		[MMI_CLEAR_ONLY] = "eprom",
	};
	unsigned int page;
	int length = 0;

	if (node->absent)
		return -ENODEV;
	if (node->chip->pages_per_protection_byte && !node->protection_valid)
		return -EBUSY;

	for (page = 0; page < node->chip->pages; page++)
		length +=
			sysfs_emit_at(buf, length, "%s ", names[mmi_cache_protection(node, page)]);
	buf[length - 1] = '\n';
	return length;
}

static ssize_t protection_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mmi_node *node = to_mmi_node(dev);
	ssize_t ret;

	ret = mmi_node_begin(node);
	if (!ret)
		ret = mmi_node_end(node, mmi_cache_load_protection(node));
	if (ret && ret != -EBUSY)
		return ret;

	mutex_lock(&node->port->cache_lock);
	ret = format_protection(node, buf);
	mutex_unlock(&node->port->cache_lock);
	return ret;
}
static DEVICE_ATTR_RO(protection);

static struct attribute *memory_attrs[] = {
	&dev_attr_cached_bytes.attr,
	&dev_attr_row_size.attr,
	&dev_attr_protection.attr,
	NULL,
};

/* "eeprom" has the size of its chip, so each node has its own. */
void mmi_node_init_attributes(struct mmi_node *node)
{
	node->dev.groups = node->groups;
	node->groups[0] = &node_group;
	if (!node->chip->pages)
		return;

	sysfs_bin_attr_init(&node->eeprom);
	node->eeprom.attr.name = "eeprom";
	node->eeprom.attr.mode = 0644;
	node->eeprom.size = (size_t)node->chip->pages * MMI_PAGE_SIZE;
	node->eeprom.read = eeprom_read;
	node->eeprom.write = eeprom_write;

	node->bin_attrs[0] = &node->eeprom;
	node->bin_attrs[1] = &bin_attr_cache;
	node->memory_group.attrs = memory_attrs;
	node->memory_group.bin_attrs = node->bin_attrs;
	node->groups[1] = &node->memory_group;
	if (node->chip == &mmi_ds2430a)
		node->groups[2] = &mmi_ds2430a_group;
	else if (node->chip == &mmi_ds2406)
		node->groups[2] = &mmi_ds2406_group;
}
