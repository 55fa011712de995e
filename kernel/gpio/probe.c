// SPDX-License-Identifier: GPL-2.0
/* IEEE 1451.4 Mixed Mode Interface ports on GPIO pins. */

#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "gpio.h"

#define MAX_SELECT_PINS 6

/* Open drain is enforced, but on an inverted line, whose flags must ask for open source. */
static struct gpio_desc *get_data_pin(struct device *dev)
{
	struct gpio_desc *pin = gpiod_get_optional(dev, "data", GPIOD_IN);
	bool inverted;

	if (IS_ERR_OR_NULL(pin))
		return pin;
	inverted = gpiod_is_active_low(pin);
	gpiod_put(pin);
	return devm_gpiod_get(dev, "data", inverted ? GPIOD_OUT_HIGH : GPIOD_OUT_HIGH_OPEN_DRAIN);
}

static int check_timed_pin(struct device *dev, const struct gpio_desc *pin, const char *name)
{
	if (IS_ERR(pin))
		return dev_err_probe(dev, PTR_ERR(pin), "cannot get %s-gpios\n", name);
	if (pin && gpiod_cansleep(pin))
		return dev_err_probe(dev, -EINVAL, "%s-gpios must not be on a sleeping chip\n",
				     name);
	return 0;
}

static int get_line_pins(struct mmi_gpio *gpio)
{
	struct device *dev = gpio->dev;
	struct gpio_desc *data;
	int err;

	data = get_data_pin(dev);
	gpio->drive = devm_gpiod_get_optional(dev, "drive", GPIOD_OUT_LOW);
	gpio->sense = devm_gpiod_get_optional(dev, "sense", GPIOD_IN);
	err = check_timed_pin(dev, data, "data");
	if (!err)
		err = check_timed_pin(dev, gpio->drive, "drive");
	if (!err)
		err = check_timed_pin(dev, gpio->sense, "sense");
	if (err)
		return err;

	if (data ? gpio->drive || gpio->sense : !gpio->drive || !gpio->sense)
		return dev_err_probe(dev, -EINVAL,
				     "needs either data-gpios, or drive-gpios and sense-gpios\n");
	if (data) {
		gpio->drive = data;
		gpio->sense = data;
		if (IS_ENABLED(CONFIG_PREEMPT_RT))
			dev_warn(
				dev,
				"data-gpios may sleep with interrupts off under PREEMPT_RT; use drive-gpios and sense-gpios\n");
	}

	gpio->pullup = devm_gpiod_get_optional(dev, "strong-pullup", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->pullup))
		return dev_err_probe(dev, PTR_ERR(gpio->pullup),
				     "cannot get strong-pullup-gpios\n");
	return 0;
}

static int get_select_pins(struct mmi_gpio *gpio)
{
	struct device *dev = gpio->dev;

	gpio->select = devm_gpiod_get_array_optional(dev, "select", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->select))
		return dev_err_probe(dev, PTR_ERR(gpio->select), "cannot get select-gpios\n");
	if (gpio->select && gpio->select->ndescs > MAX_SELECT_PINS)
		return dev_err_probe(dev, -EINVAL, "select-gpios has more than %d pins\n",
				     MAX_SELECT_PINS);

	gpio->selected = NO_CHANNEL;
	gpio->select_settle_us = 1000;
	return w1_mmi_property_read(dev, dev_fwnode(dev), "select-settle-us", USEC_PER_SEC,
				    &gpio->select_settle_us);
}

static void remove_channel(void *connector)
{
	w1_mmi_connector_unregister(connector);
}

static int parse_channel(struct mmi_gpio *gpio, struct mmi_gpio_channel *channel,
			 struct fwnode_handle *fwnode)
{
	struct w1_mmi_connector *connector = &channel->connector;

	channel->gpio = gpio;
	mmi_gpio_reset_init(channel);
	connector->ops = mmi_gpio_ops;
	connector->config.line = &gpio->line;
	connector->config.overdrive = fwnode_property_read_bool(fwnode, "overdrive");
	return w1_mmi_connector_parse(connector, gpio->dev, fwnode);
}

static int parse_address(struct mmi_gpio *gpio, struct fwnode_handle *child, u32 *address,
			 u64 *taken)
{
	const u32 max = BIT(gpio->select->ndescs) - 1;

	if (fwnode_property_read_u32(child, "reg", address) || *address > max ||
	    (*taken & BIT_ULL(*address)))
		return dev_err_probe(gpio->dev, -EINVAL,
				     "%pfwP: reg must be unique, and select-gpios reach only %u\n",
				     child, max);
	*taken |= BIT_ULL(*address);
	return 0;
}

static int parse_children(struct mmi_gpio *gpio, struct mmi_gpio_channel *channel)
{
	struct fwnode_handle *child;
	u64 taken = 0;
	int err;

	device_for_each_child_node(gpio->dev, child) {
		err = parse_address(gpio, child, &channel->address, &taken);
		if (!err)
			err = parse_channel(gpio, channel++, child);
		if (err) {
			fwnode_handle_put(child);
			return err;
		}
	}
	return 0;
}

/* All are parsed before any is registered, so that a probe that fails has switched nothing. */
static int add_channels(struct mmi_gpio *gpio)
{
	struct device *dev = gpio->dev;
	const unsigned int children = device_get_child_node_count(dev);
	const unsigned int count = max(children, 1U);
	struct mmi_gpio_channel *channels;
	unsigned int i;
	int err;

	if (!gpio->select != !children)
		return dev_err_probe(dev, -EINVAL,
				     "select-gpios and channel nodes need each other\n");

	channels = devm_kcalloc(dev, count, sizeof(*channels), GFP_KERNEL);
	if (!channels)
		return -ENOMEM;

	if (children)
		err = parse_children(gpio, channels);
	else
		err = parse_channel(gpio, channels, dev_fwnode(dev));

	for (i = 0; !err && i < count; i++) {
		err = w1_mmi_connector_register(&channels[i].connector);
		if (!err)
			err = devm_add_action_or_reset(dev, remove_channel, &channels[i].connector);
	}
	return err;
}

static int mmi_gpio_probe(struct platform_device *pdev)
{
	struct mmi_gpio *gpio;
	int err;

	gpio = devm_kzalloc(&pdev->dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;
	gpio->dev = &pdev->dev;
	w1_mmi_line_init(&gpio->line);

	if (!mmi_gpio_clock_is_fine())
		return dev_err_probe(gpio->dev, -ENODEV,
				     "needs a clock source that resolves a microsecond\n");

	err = get_line_pins(gpio);
	if (!err)
		err = get_select_pins(gpio);
	return err ?: add_channels(gpio);
}

static const struct of_device_id mmi_gpio_of_match[] = {
	{ .compatible = "w1-mmi-gpio" },
	{},
};
MODULE_DEVICE_TABLE(of, mmi_gpio_of_match);

static struct platform_driver mmi_gpio_driver = {
	.driver.name = "w1-mmi-gpio",
	.driver.of_match_table = mmi_gpio_of_match,
	.probe = mmi_gpio_probe,
};
module_platform_driver(mmi_gpio_driver);

MODULE_ALIAS("platform:w1-mmi-gpio");
MODULE_AUTHOR("The libteds authors");
MODULE_DESCRIPTION("IEEE 1451.4 Mixed Mode Interface ports on GPIO pins");
MODULE_LICENSE("GPL");
