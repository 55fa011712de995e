// SPDX-License-Identifier: GPL-2.0
/* The attributes of a port. No show() takes a lock, so none waits for the wire. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "mmi.h"

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_mmi_port(dev)->config.label);
}
static DEVICE_ATTR_RO(label);

static ssize_t interface_class_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_mmi_port(dev)->config.interface_class);
}
static DEVICE_ATTR_RO(interface_class);

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct w1_mmi_port *port = to_mmi_port(dev);

	if (!mmi_port_is_class_1(port))
		return sysfs_emit(buf, "both\n");
	return sysfs_emit(buf, "%s\n", READ_ONCE(port->mode) == MMI_ANALOG ? "analog" : "digital");
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct w1_mmi_port *port = to_mmi_port(dev);
	int err;

	if (sysfs_streq(buf, "analog"))
		err = mmi_mode_set(port, false);
	else if (sysfs_streq(buf, "digital"))
		err = mmi_mode_set(port, true);
	else
		err = sysfs_streq(buf, "both") && !mmi_port_is_class_1(port) ? 0 : -EINVAL;
	return err ?: count;
}
static DEVICE_ATTR_RW(mode);

static ssize_t lease_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct w1_mmi_port *port = to_mmi_port(dev);
	s64 left = 0;

	if (READ_ONCE(port->mode) == MMI_LEASED)
		left = ktime_to_ms(hrtimer_get_remaining(&port->lease_timer));
	return sysfs_emit(buf, "%lld\n", max_t(s64, left, 0));
}

static ssize_t lease_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || ms > MMI_MAX_LEASE_MS)
		return -EINVAL;
	return mmi_mode_lease(to_mmi_port(dev), ms) ?: count;
}
static DEVICE_ATTR_RW(lease_ms);

static ssize_t locked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_mmi_port(dev)->locked));
}

static ssize_t locked_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	const bool locked = sysfs_streq(buf, "1");

	if (!locked && !sysfs_streq(buf, "0"))
		return -EINVAL;
	mmi_mode_set_locked(to_mmi_port(dev), locked);
	return count;
}
static DEVICE_ATTR_RW(locked);

static ssize_t rescan_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int err = sysfs_streq(buf, "1") ? mmi_scan(to_mmi_port(dev), true) : -EINVAL;

	return err ?: count;
}
static DEVICE_ATTR_WO(rescan);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", mmi_status_name(READ_ONCE(to_mmi_port(dev)->status)));
}
static DEVICE_ATTR_RO(status);

static ssize_t generation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", atomic_read(&to_mmi_port(dev)->generation));
}
static DEVICE_ATTR_RO(generation);

static ssize_t hotplug_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[MMI_HOTPLUG_NONE] = "none",
		[MMI_HOTPLUG_POLL] = "poll",
		[MMI_HOTPLUG_DETECT] = "detect",
	};

	return sysfs_emit(buf, "%s\n", names[to_mmi_port(dev)->hotplug]);
}
static DEVICE_ATTR_RO(hotplug);

static ssize_t speed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct w1_mmi_port *port = to_mmi_port(dev);
	const bool overdrive = port->config.overdrive && !READ_ONCE(port->overdrive_failed);

	return sysfs_emit(buf, "%s\n", overdrive ? "overdrive" : "standard");
}
static DEVICE_ATTR_RO(speed);

static ssize_t w1_master_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", dev_name(&to_mmi_port(dev)->master->dev));
}
static DEVICE_ATTR_RO(w1_master);

struct counter_attribute {
	struct device_attribute attr;
	enum mmi_counter counter;
};

static ssize_t counter_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum mmi_counter counter = container_of(attr, struct counter_attribute, attr)->counter;

	return sysfs_emit(buf, "%u\n", atomic_read(&to_mmi_port(dev)->counters[counter]));
}

#define COUNTER_ATTR(name, index) \
	struct counter_attribute counter_##name = { __ATTR(name, 0444, counter_show, NULL), index }

static COUNTER_ATTR(read_errors, MMI_READ_ERRORS);
static COUNTER_ATTR(write_errors, MMI_WRITE_ERRORS);
static COUNTER_ATTR(search_errors, MMI_SEARCH_ERRORS);
static COUNTER_ATTR(shorts, MMI_SHORTS);
static COUNTER_ATTR(stretched_resets, MMI_STRETCHED_RESETS);
static COUNTER_ATTR(overdrive_fallbacks, MMI_OVERDRIVE_FALLBACKS);

static struct attribute *port_attrs[] = {
	&dev_attr_label.attr,
	&dev_attr_interface_class.attr,
	&dev_attr_mode.attr,
	&dev_attr_lease_ms.attr,
	&dev_attr_locked.attr,
	&dev_attr_rescan.attr,
	&dev_attr_status.attr,
	&dev_attr_generation.attr,
	&dev_attr_hotplug.attr,
	&dev_attr_speed.attr,
	&dev_attr_w1_master.attr,
	&counter_read_errors.attr.attr,
	&counter_write_errors.attr.attr,
	&counter_search_errors.attr.attr,
	&counter_shorts.attr.attr,
	&counter_stretched_resets.attr.attr,
	&counter_overdrive_fallbacks.attr.attr,
	NULL,
};

static const struct attribute_group port_group = {
	.attrs = port_attrs,
};

const struct attribute_group *mmi_port_groups[] = {
	&port_group,
	NULL,
};
