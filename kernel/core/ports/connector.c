// SPDX-License-Identifier: GPL-2.0
/* The properties and slow pins of a port, which all real bus masters have in common. */

#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/property.h>

#include "../../w1_mmi_connector.h"
#include "../mmi.h"

#define MAX_LABEL_LENGTH 63

int w1_mmi_property_read(struct device *dev, struct fwnode_handle *fwnode, const char *name,
			 u32 max, u32 *value)
{
	if (!fwnode_property_present(fwnode, name))
		return 0;
	if (fwnode_property_count_u32(fwnode, name) != 1 ||
	    fwnode_property_read_u32(fwnode, name, value) || *value > max)
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s must be one cell of at most %u\n",
				     fwnode, name, max);
	return 0;
}
EXPORT_SYMBOL_GPL(w1_mmi_property_read);

static int parse_times(struct w1_mmi_config *config, struct device *dev)
{
	const struct {
		const char *name;
		u32 *value;
		u32 fallback;
		u32 max;
	} times[] = {
		{ "break-time-us", &config->break_us, 100, 1000000 },
		{ "digital-settle-us", &config->digital_settle_us, 5000, 10000000 },
		{ "analog-settle-us", &config->analog_settle_us, 0, 10000000 },
		{ "debounce-delay-ms", &config->debounce_ms, 50, 10000 },
		{ "poll-interval-ms", &config->poll_ms, W1_MMI_POLL_MS, W1_MMI_MAX_POLL_MS },
	};
	unsigned int i;
	int err = 0;

	for (i = 0; !err && i < ARRAY_SIZE(times); i++) {
		*times[i].value = times[i].fallback;
		err = w1_mmi_property_read(dev, config->fwnode, times[i].name, times[i].max,
					   times[i].value);
	}
	return err;
}

static int parse_identity(struct w1_mmi_config *config, struct device *dev)
{
	struct fwnode_handle *fwnode = config->fwnode;
	u32 class;

	if (fwnode_property_read_u32(fwnode, "interface-class", &class) ||
	    (class != W1_MMI_CLASS_1 && class != W1_MMI_CLASS_2))
		return dev_err_probe(dev, -EINVAL, "%pfwP: interface-class must be 1 or 2\n",
				     fwnode);
	config->interface_class = class;

	if (fwnode_property_present(fwnode, "label") &&
	    (fwnode_property_read_string(fwnode, "label", &config->label) ||
	     strlen(config->label) > MAX_LABEL_LENGTH || strchr(config->label, '\n')))
		return dev_err_probe(dev, -EINVAL,
				     "%pfwP: label must be one line of at most %d characters\n",
				     fwnode, MAX_LABEL_LENGTH);
	return 0;
}

static int get_pin(struct w1_mmi_connector *connector, const char *name, enum gpiod_flags flags,
		   struct gpio_desc **pin)
{
	struct fwnode_handle *fwnode = connector->config.fwnode;
	struct device *dev = connector->dev;
	char property[sizeof("analog-enable-gpios")];
	struct gpio_desc *desc = NULL;
	u32 reg;

	/* Lookup tables know only the device, so there a channel's address is the pin's index. */
	snprintf(property, sizeof(property), "%s-gpios", name);
	if (fwnode == dev_fwnode(dev))
		desc = devm_gpiod_get_optional(dev, name, flags);
	else if (fwnode_property_present(fwnode, property))
		desc = devm_fwnode_gpiod_get(dev, fwnode, name, flags, name);
	else if (is_software_node(fwnode) && !fwnode_property_read_u32(fwnode, "reg", &reg))
		desc = devm_gpiod_get_index_optional(dev, name, reg, flags);

	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc), "%pfwP: cannot get %s\n", fwnode,
				     property);
	*pin = desc;
	return 0;
}

static int parse_pins(struct w1_mmi_connector *connector)
{
	const bool class_1 = connector->config.interface_class == W1_MMI_CLASS_1;
	struct fwnode_handle *fwnode = connector->config.fwnode;
	int err;

	err = get_pin(connector, "polarity", GPIOD_OUT_LOW, &connector->polarity);
	if (err)
		return err;
	if (class_1 && !connector->polarity)
		return dev_err_probe(connector->dev, -EINVAL,
				     "%pfwP: interface-class 1 needs polarity-gpios\n", fwnode);

	/* The logic supply may have been on until now. */
	if (class_1)
		mmi_sleep_us(connector->config.break_us);
	err = get_pin(connector, "analog-enable", GPIOD_OUT_HIGH, &connector->analog_enable);
	if (err)
		return err;
	if (!class_1 && (connector->polarity || connector->analog_enable))
		return dev_err_probe(connector->dev, -EINVAL,
				     "%pfwP: interface-class 2 cannot have %s-gpios\n", fwnode,
				     connector->polarity ? "polarity" : "analog-enable");

	return get_pin(connector, "detect", GPIOD_IN, &connector->detect);
}

int w1_mmi_connector_parse(struct w1_mmi_connector *connector, struct device *dev,
			   struct fwnode_handle *fwnode)
{
	int err;

	connector->dev = dev;
	connector->config.fwnode = fwnode;
	err = parse_identity(&connector->config, dev);
	if (!err)
		err = parse_times(&connector->config, dev);
	if (!err)
		err = parse_pins(connector);
	if (err)
		return err;

	if (connector->detect)
		connector->irq = max(gpiod_to_irq(connector->detect), 0);
	if (connector->irq && connector->config.interface_class == W1_MMI_CLASS_1)
		connector->config.poll_ms = 0;
	return 0;
}
EXPORT_SYMBOL_GPL(w1_mmi_connector_parse);

static void connector_set_supply(void *data, enum w1_mmi_supply supply)
{
	struct w1_mmi_connector *connector = data;

	gpiod_set_value_cansleep(connector->polarity, supply == W1_MMI_SUPPLY_DIGITAL);
	gpiod_set_value_cansleep(connector->analog_enable, supply == W1_MMI_SUPPLY_ANALOG);
}

static int connector_detect(void *data)
{
	struct w1_mmi_connector *connector = data;

	return gpiod_get_value_cansleep(connector->detect);
}

static irqreturn_t detect_interrupt(int irq, void *port)
{
	w1_mmi_port_notify(port);
	return IRQ_HANDLED;
}

static int watch_detect(struct w1_mmi_connector *connector, int level_at_first_scan)
{
	int ret;

	ret = request_any_context_irq(connector->irq, detect_interrupt,
				      IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING,
				      dev_name(&connector->port->dev), connector->port);
	if (ret < 0)
		return dev_err_probe(connector->dev, ret,
				     "%pfwP: cannot get the interrupt of detect-gpios\n",
				     connector->config.fwnode);

	if (connector_detect(connector) != level_at_first_scan)
		w1_mmi_port_notify(connector->port);
	return 0;
}

int w1_mmi_connector_register(struct w1_mmi_connector *connector)
{
	const int level = connector_detect(connector);
	struct w1_mmi_port *port;
	int err;

	connector->ops.set_supply = connector_set_supply;
	connector->ops.detect = connector->detect ? connector_detect : NULL;
	connector->config.ops = &connector->ops;
	connector->config.data = connector;
	port = w1_mmi_port_register(connector->dev, &connector->config);
	if (IS_ERR(port))
		return PTR_ERR(port);

	connector->port = port;
	err = connector->irq ? watch_detect(connector, level) : 0;
	if (err) {
		w1_mmi_port_unregister(port);
		connector->port = NULL;
	}
	return err;
}
EXPORT_SYMBOL_GPL(w1_mmi_connector_register);

void w1_mmi_connector_unregister(struct w1_mmi_connector *connector)
{
	if (connector->irq)
		free_irq(connector->irq, connector->port);
	w1_mmi_port_unregister(connector->port);
	connector->port = NULL;
}
EXPORT_SYMBOL_GPL(w1_mmi_connector_unregister);
