/* SPDX-License-Identifier: GPL-2.0 */
/* For the drivers of real ports: the properties and pins of w1-mmi-port.yaml, and w1 masters. */
#ifndef W1_MMI_CONNECTOR_H
#define W1_MMI_CONNECTOR_H

#include "w1_mmi.h"
#include "w1_mmi_compat.h"

struct bus_type;
struct gpio_desc;

/**
 * struct w1_mmi_connector - a port with its switches and detect input
 * @config: The driver sets what w1-mmi-port.yaml does not cover.
 * @ops: The driver sets all but set_supply and detect. Their data is the connector.
 * @dev: The device that owns the pins, or NULL.
 * @polarity: Connects the logic supply.
 * @analog_enable: Connects the analog supply.
 * @detect: Asserted while something is plugged in.
 * @irq: The interrupt of @detect, or 0.
 * @port: The port, while it is registered.
 */
struct w1_mmi_connector {
	struct w1_mmi_config config;
	struct w1_mmi_ops ops;
	struct device *dev;
	struct gpio_desc *polarity;
	struct gpio_desc *analog_enable;
	struct gpio_desc *detect;
	int irq;
	struct w1_mmi_port *port;
};

/* Reads @fwnode and claims its pins for @dev, in analog mode. Failures are logged. */
int w1_mmi_connector_parse(struct w1_mmi_connector *connector, struct device *dev,
			   struct fwnode_handle *fwnode);
int w1_mmi_connector_register(struct w1_mmi_connector *connector);
void w1_mmi_connector_unregister(struct w1_mmi_connector *connector);

/* Reads an optional property of at most @max, leaving @value if it is absent. Logs failures. */
int w1_mmi_property_read(struct device *dev, struct fwnode_handle *fwnode, const char *name,
			 u32 max, u32 *value);

/* The w1 core's bus, or NULL if no master exists to find it by. */
__bus_const struct bus_type *w1_mmi_find_w1_bus(void);

#define W1_MMI_MASTER_PREFIX "w1_bus_master"

/* The master that a device on that bus is; NULL for a slave. */
struct w1_master *w1_mmi_to_master(struct device *dev);

/* Whether a port has registered @master for itself. */
bool w1_mmi_master_is_ours(const struct w1_master *master);

/* Whether @master has finished registering and has not begun to go away. */
bool w1_mmi_master_is_live(const struct w1_master *master);

#endif
