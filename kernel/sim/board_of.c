// SPDX-License-Identifier: GPL-2.0
/*
 * A board from a device tree. It takes its wiring from the w1-mmi-gpio nodes that use its pins,
 * so an overlay meant for real hardware runs unchanged.
 */
#include <linux/module.h>
#include <linux/of.h>

#include <dt-bindings/gpio/gpio.h>

#include "board.h"

static int wire_role(struct sim_board *board, const struct device_node *node, struct sim_pin wiring)
{
	struct of_phandle_args pin;
	char property[32];
	int err = 0;

	snprintf(property, sizeof(property), "%s-gpios", sim_role_names[wiring.role]);
	while (!err &&
	       !of_parse_phandle_with_args(node, property, "#gpio-cells", wiring.index, &pin)) {
		if (pin.np == dev_of_node(board->gpio.parent)) {
			wiring.active_low = pin.args[1] & GPIO_ACTIVE_LOW;
			err = sim_board_wire(board, pin.args[0], &wiring);
			if (!err && wiring.role == SIM_DETECT && !wiring.index)
				err = sim_board_add_interrupt(wiring.port);
		}
		of_node_put(pin.np);
		wiring.index++;
	}
	if (err)
		dev_err(board->gpio.parent, "%pOF: %s: a pin is taken or out of range\n", node,
			property);
	return err;
}

static int wire_roles(struct sim_board *board, const struct device_node *node,
		      struct sim_pin wiring, enum sim_role last)
{
	int err = 0;

	for (; !err && wiring.role <= last; wiring.role++)
		err = wire_role(board, node, wiring);
	return err;
}

static int add_port(struct sim_board *board, struct sim_bus *bus, struct device_node *master,
		    const struct device_node *node, unsigned int position)
{
	struct sim_pin wiring = { .role = SIM_POLARITY };
	u32 channel = 0;

	if (node != master)
		of_property_read_u32(node, "reg", &channel);
	/* It is for the master to complain about that. */
	if (channel >= SIM_MAX_CHANNELS || bus->channels[channel])
		return 0;

	wiring.port = sim_board_add_port(board, bus, channel);
	if (!wiring.port)
		return -ENOMEM;
	wiring.port->parent = of_fwnode_handle(master);
	wiring.port->position = position;
	return wire_roles(board, node, wiring, SIM_DETECT);
}

static int add_bus(struct sim_board *board, struct device_node *master)
{
	struct sim_pin wiring = { .role = SIM_DATA, .bus = sim_board_add_bus(board) };
	struct device_node *channel;
	unsigned int ports = 0;
	int err;

	if (!wiring.bus)
		return -ENOMEM;
	err = wire_roles(board, master, wiring, SIM_SELECT);

	for_each_available_child_of_node(master, channel)
		err = err ?: add_port(board, wiring.bus, master, channel, ports++);
	if (!err && !ports)
		err = add_port(board, wiring.bus, master, master, 0);
	return err;
}

static void free_board(void *board)
{
	down_write(&sim_ports_lock);
	sim_board_free(board);
	up_write(&sim_ports_lock);
}

static int sim_board_probe(struct platform_device *device)
{
	struct sim_board *board = sim_board_new();
	struct device_node *master;
	int err;

	if (!board)
		return -ENOMEM;
	err = devm_add_action_or_reset(&device->dev, free_board, board);
	if (err)
		return err;

	board->gpio.parent = &device->dev;
	board->gpio.label = dev_name(&device->dev);
	down_write(&sim_ports_lock);
	for_each_compatible_node(master, NULL, "w1-mmi-gpio")
		if (!err && of_device_is_available(master))
			err = add_bus(board, master);
	up_write(&sim_ports_lock);
	return err ?: sim_board_register(board, SIM_MAX_PINS);
}

static const struct of_device_id sim_board_matches[] = {
	{ .compatible = "w1-mmi-sim" },
	{},
};
MODULE_DEVICE_TABLE(of, sim_board_matches);

struct platform_driver sim_board_driver = {
	.probe = sim_board_probe,
	.driver = {
		.name = "w1-mmi-sim",
		.of_match_table = sim_board_matches,
		.suppress_bind_attrs = true,
	},
};
