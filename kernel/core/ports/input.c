// SPDX-License-Identifier: GPL-2.0
/*
 * Naming the converter's input that carries a port's signal. It is looked up at each read, and so
 * is IIO itself: a port works without either, and keeps neither from being unloaded.
 */

#include <linux/iio/consumer.h>
#include <linux/iio/iio.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../mmi.h"

/* IIO does not export its names. These are the quantities that a sensor can put out. */
static const char *type_name(enum iio_chan_type type)
{
	switch (type) {
	case IIO_VOLTAGE:
		return "voltage";
	case IIO_CURRENT:
		return "current";
	case IIO_RESISTANCE:
		return "resistance";
	default:
		return NULL;
	}
}

static ssize_t emit_name(const struct iio_channel *channel, char *buf)
{
	const struct iio_chan_spec *spec = channel->channel;
	const char *type = spec ? type_name(spec->type) : NULL;
	int length;

	if (!type || spec->output || spec->modified)
		return -EOPNOTSUPP;

	length = sysfs_emit(buf, "%s/%s", dev_name(&channel->indio_dev->dev), type);
	if (spec->indexed)
		length += sysfs_emit_at(buf, length, "%d", spec->channel);
	if (spec->differential)
		length += sysfs_emit_at(buf, length, "-%s%d", type, spec->channel2);
	if (spec->extend_name)
		length += sysfs_emit_at(buf, length, "_%s", spec->extend_name);
	return length + sysfs_emit_at(buf, length, "\n");
}

static ssize_t look_up(struct device *dev, char *buf)
{
	typeof(&iio_channel_get) get = symbol_get(iio_channel_get);
	typeof(&iio_channel_release) release = symbol_get(iio_channel_release);
	struct iio_channel *channel = get && release ? get(dev, NULL) : ERR_PTR(-ENODEV);
	ssize_t ret = PTR_ERR_OR_ZERO(channel);

	if (!ret) {
		ret = emit_name(channel, buf);
		release(channel);
	}
	if (get)
		symbol_put(iio_channel_get);
	if (release)
		symbol_put(iio_channel_release);
	return ret == -EPROBE_DEFER ? -ENODEV : ret;
}

ssize_t mmi_input_show(struct w1_mmi_port *port, char *buf)
{
	const ssize_t ret = look_up(&port->dev, buf);

	if (ret == -ENODEV && !fwnode_property_present(port->config.fwnode, "io-channels"))
		return sysfs_emit(buf, "\n");
	return ret;
}
