// SPDX-License-Identifier: GPL-2.0
/* The attributes of a port. No show() takes a lock, so none waits for the wire. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../mmi.h"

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
	if (mmi_mode_set_locked(to_mmi_port(dev), locked))
		mmi_hotplug_scan(to_mmi_port(dev));
	return count;
}
static DEVICE_ATTR_RW(locked);

static ssize_t holds_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_mmi_port(dev)->holds));
}
static DEVICE_ATTR_RO(holds);

static ssize_t analog_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const ktime_t since = atomic64_read(&to_mmi_port(dev)->analog_since);

	return sysfs_emit(buf, "%lld\n", max_t(s64, ktime_ms_delta(ktime_get(), since), 0));
}
static DEVICE_ATTR_RO(analog_ms);

static ssize_t input_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return mmi_input_show(to_mmi_port(dev), buf);
}
static DEVICE_ATTR_RO(input);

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

	return sysfs_emit(buf, "%s\n", names[mmi_hotplug_method(to_mmi_port(dev))]);
}
static DEVICE_ATTR_RO(hotplug);

static ssize_t poll_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_mmi_port(dev)->config.poll_ms));
}

static ssize_t poll_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	u32 ms;

	if (kstrtou32(buf, 10, &ms) || ms > W1_MMI_MAX_POLL_MS)
		return -EINVAL;
	mmi_hotplug_set_poll(to_mmi_port(dev), ms);
	return count;
}
static DEVICE_ATTR_RW(poll_ms);

static ssize_t rise_ns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_mmi_port(dev)->cable.rise_ns));
}
static DEVICE_ATTR_RO(rise_ns);

static ssize_t too_slow_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n",
			  READ_ONCE(to_mmi_port(dev)->last_reset) == W1_MMI_RESET_SLOW);
}
static DEVICE_ATTR_RO(too_slow);

static ssize_t speed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct w1_mmi_port *port = to_mmi_port(dev);
	const bool overdrive = port->config.overdrive && !READ_ONCE(port->overdrive_failed) &&
			       !READ_ONCE(port->cable.too_slow_for_overdrive);

	return sysfs_emit(buf, "%s\n", overdrive ? "overdrive" : "standard");
}
static DEVICE_ATTR_RO(speed);

static ssize_t w1_master_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", dev_name(&to_mmi_port(dev)->master->dev));
}
static DEVICE_ATTR_RO(w1_master);

static ssize_t attached_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", mmi_port_is_attached(to_mmi_port(dev)));
}
static DEVICE_ATTR_RO(attached);

static ssize_t netlink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_mmi_port(dev)->netlink));
}

static ssize_t netlink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	const bool allowed = sysfs_streq(buf, "1");

	if (!allowed && !sysfs_streq(buf, "0"))
		return -EINVAL;
	WRITE_ONCE(to_mmi_port(dev)->netlink, allowed);
	return count;
}
static DEVICE_ATTR_RW(netlink);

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
	&dev_attr_holds.attr,
	&dev_attr_analog_ms.attr,
	&dev_attr_input.attr,
	&dev_attr_rescan.attr,
	&dev_attr_status.attr,
	&dev_attr_generation.attr,
	&dev_attr_hotplug.attr,
	&dev_attr_poll_ms.attr,
	&dev_attr_rise_ns.attr,
	&dev_attr_too_slow.attr,
	&dev_attr_speed.attr,
	&dev_attr_w1_master.attr,
	&dev_attr_attached.attr,
	&dev_attr_netlink.attr,
	&counter_read_errors.attr.attr,
	&counter_write_errors.attr.attr,
	&counter_search_errors.attr.attr,
	&counter_shorts.attr.attr,
	&counter_stretched_resets.attr.attr,
	&counter_overdrive_fallbacks.attr.attr,
	NULL,
};

static umode_t port_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct w1_mmi_port *port = to_mmi_port(kobj_to_dev(kobj));

	if (attr == &dev_attr_analog_ms.attr)
		return mmi_port_is_class_1(port) ? attr->mode : 0;
	if (attr == &dev_attr_rise_ns.attr || attr == &dev_attr_too_slow.attr)
		return port->config.ops->cable ? attr->mode : 0;
	return attr == &dev_attr_netlink.attr && mmi_port_is_attached(port) ? 0 : attr->mode;
}

static const struct attribute_group port_group = {
	.is_visible = port_attr_mode,
	.attrs = port_attrs,
};

const struct attribute_group *mmi_port_groups[] = {
	&port_group,
	NULL,
};
