// SPDX-License-Identifier: GPL-2.0
/*
 * A board made on request, and the devices of the real masters that drive it.
 *
 *   pin:ROLE=high|low        a pin and its active level; the roles are the bindings'
 *   channels=N               N ports behind select pins, each with its own polarity pin
 *   polled=                  the detect pin has no interrupt
 *   w1-gpio=                 the data pin goes to w1-gpio
 *   bridge=CHIP              the line goes to that bridge
 *   master=NAME              what the w1 master of either will be called
 *   driver=[NAME]            the driver, if any, that gets the other pins and the properties
 *   [channel:]TYPE:NAME=...  a property of type u32, string or flag
 */
#include <linux/gpio/machine.h>
#include <linux/idr.h>
#include <linux/log2.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "board.h"
#include "bridge.h"
#include "request.h"

static DEFINE_IDA(board_ids);

static int parse_property(char *word, struct property_entry *entry)
{
	char *type = strsep(&word, ":");
	char *name = strsep(&word, "=");
	u32 number;

	if (!word)
		return -ENOENT;
	if (!strcmp(type, "flag"))
		*entry = PROPERTY_ENTRY_BOOL(name);
	else if (!strcmp(type, "string"))
		*entry = PROPERTY_ENTRY_STRING(name, word);
	else if (!strcmp(type, "u32") && !kstrtou32(word, 10, &number))
		*entry = PROPERTY_ENTRY_U32(name, number);
	else
		return -ENOENT;
	return 0;
}

/* A software node with the request's properties: a channel's if it has a @parent. */
static struct fwnode_handle *make_node(const struct sim_request *request,
				       const struct fwnode_handle *parent, u32 channel)
{
	struct {
		struct property_entry entries[SIM_MAX_WORDS + 2];
		char text[SIM_REQUEST_SIZE];
	} *scratch = kzalloc(sizeof(*scratch), GFP_KERNEL);
	struct property_entry *entry;
	struct fwnode_handle *node;
	char *const *word;
	char *copy;

	if (!scratch)
		return ERR_PTR(-ENOMEM);
	entry = scratch->entries;
	copy = scratch->text;
	if (parent)
		*entry++ = PROPERTY_ENTRY_U32("reg", channel);
	for (word = request->words; *word; word++) {
		size_t prefix = str_has_prefix(*word, "channel:");
		size_t size = strlen(*word + prefix) + 1;

		memcpy(copy, *word + prefix, size);
		if (!prefix == !parent && !parse_property(copy, entry))
			entry++;
		copy += size;
	}
	node = fwnode_create_software_node(scratch->entries, parent);
	kfree(scratch);
	return node;
}

static int make_nodes(const struct sim_request *request, struct sim_master *master, u32 channels)
{
	struct fwnode_handle *node = make_node(request, NULL, 0);
	u32 i;

	if (IS_ERR(node))
		return PTR_ERR(node);
	master->node = node;
	for (i = 0; i < channels && !IS_ERR(node); i++)
		node = make_node(request, master->node, i);
	return PTR_ERR_OR_ZERO(node);
}

static void remove_master(struct sim_master *master)
{
	struct fwnode_handle *child;

	platform_device_unregister(master->device);
	if (master->pins) {
		gpiod_remove_lookup_table(master->pins);
		kfree(master->pins->dev_id);
		kfree(master->pins);
	}
	if (!master->node)
		return;
	while ((child = fwnode_get_next_child_node(master->node, NULL))) {
		fwnode_handle_put(child);
		fwnode_remove_software_node(child);
	}
	fwnode_remove_software_node(master->node);
}

void sim_board_remove(struct sim_board *board)
{
	remove_master(&board->mmi);
	remove_master(&board->w1_gpio);
	if (board->bridge)
		board->bridge->remove(board->bridge);
	ida_free(&board_ids, board->id);
	sim_board_free(board);
}

static unsigned long lookup_flags(const struct sim_pin *pin)
{
	if (pin->role == SIM_DATA)
		return pin->active_low ? GPIO_ACTIVE_LOW | GPIO_OPEN_SOURCE : GPIO_OPEN_DRAIN;
	return pin->active_low ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH;
}

/* If w1-gpio is there, it takes the data pin, which has no name for it. */
static const struct sim_master *owner_of(const struct sim_board *board, const struct sim_pin *pin)
{
	return board->has_w1_gpio && pin->role == SIM_DATA ? &board->w1_gpio : &board->mmi;
}

static int offer_pins(struct sim_board *board, struct sim_master *master, const char *driver)
{
	struct gpiod_lookup_table *pins;
	unsigned int i, count = 0;

	pins = kzalloc(struct_size(pins, table, board->gpio.ngpio + 1), GFP_KERNEL);
	if (!pins)
		return -ENOMEM;
	pins->dev_id = kasprintf(GFP_KERNEL, "%s.%d", driver, board->id);
	if (!pins->dev_id) {
		kfree(pins);
		return -ENOMEM;
	}

	for (i = 0; i < board->gpio.ngpio; i++) {
		const struct sim_pin *pin = &board->pins[i];

		if (owner_of(board, pin) != master)
			continue;
		pins->table[count++] = (struct gpiod_lookup){
			.key = board->label,
			.chip_hwnum = i,
			.con_id = master == &board->mmi ? sim_role_names[pin->role] : NULL,
			.idx = pin->index,
			.flags = lookup_flags(pin),
		};
	}
	gpiod_add_lookup_table(pins);
	master->pins = pins;
	return 0;
}

static int add_master(struct sim_request *request, struct sim_board *board,
		      struct sim_master *master, const char *driver)
{
	/* Before Linux 6.8, w1-gpio wants platform data to keep its state in. */
	static const void *const blank[8];
	struct platform_device_info info = {
		.name = driver,
		.id = board->id,
		.fwnode = master->node,
		.data = blank,
		.size_data = sizeof(blank),
	};
	int err = offer_pins(board, master, driver);

	if (err)
		return err;
	master->device = platform_device_register_full(&info);
	if (IS_ERR(master->device))
		return PTR_ERR(master->device);
	wait_for_device_probe();
	if (!master->device->dev.driver)
		return sim_refuse(request, "%s is not loaded or refused the port; see dmesg",
				  driver);
	return 0;
}

static unsigned int count_pins(enum sim_role role, u32 channels)
{
	if (role == SIM_SELECT)
		return order_base_2(max(channels, 2U));
	return role == SIM_POLARITY ? max(channels, 1U) : 1;
}

/* Returns the number of pins. */
static int wire_pins(struct sim_request *request, struct sim_board *board, struct sim_bus *bus,
		     u32 channels)
{
	struct sim_pin wiring = { .bus = bus };
	int err = 0, pins = 0;
	char option[32];

	for (wiring.role = SIM_DATA; wiring.role < SIM_ROLES; wiring.role++) {
		const unsigned int count = count_pins(wiring.role, channels);
		const char *level;

		snprintf(option, sizeof(option), "pin:%s", sim_role_names[wiring.role]);
		level = sim_option(request, option);
		if (!level)
			continue;
		wiring.active_low = !strcmp(level, "low");
		for (wiring.index = 0; !err && wiring.index < count; wiring.index++) {
			wiring.port = bus->channels[wiring.index];
			err = sim_board_wire(board, pins++, &wiring);
		}
	}
	if (!err && sim_option(request, "pin:detect") && !sim_option(request, "polled"))
		err = sim_board_add_interrupt(bus->channels[0]);
	return err ?: pins;
}

static int add_ports(struct sim_request *request, struct sim_board *board, u32 channels)
{
	struct sim_bus *bus = sim_board_add_bus(board);
	int pins;
	u32 i;

	if (!bus)
		return -ENOMEM;
	for (i = 0; i < max(channels, 1U); i++) {
		struct sim_port *port = sim_board_add_port(board, bus, i);

		if (!port)
			return -ENOMEM;
		port->parent = board->mmi.node;
		port->position = i;
		strscpy(port->master_name, sim_option(request, "master") ?: "",
			sizeof(port->master_name));
	}

	pins = wire_pins(request, board, bus, channels);
	return pins <= 0 ? pins : sim_board_register(board, pins);
}

static int add_bridge(struct sim_request *request, struct sim_board *board)
{
	struct sim_bus *bus = list_first_entry(&board->buses, struct sim_bus, link);
	struct sim_bridge *bridge = sim_bridge_add(request, bus->channels[0]);

	if (IS_ERR(bridge))
		return PTR_ERR(bridge);
	board->bridge = bridge;
	return 0;
}

static int populate(struct sim_request *request, struct sim_board *board)
{
	const char *driver = sim_option(request, "driver") ?: "";
	u32 channels = 0;
	int err;

	err = sim_option_u32(request, "channels", &channels);
	if (!err && channels > SIM_MAX_CHANNELS)
		err = sim_refuse(request, "a carrier has at most %lu channels", SIM_MAX_CHANNELS);
	if (!err && *driver)
		err = make_nodes(request, &board->mmi, channels);
	if (!err)
		err = add_ports(request, board, channels);
	board->has_w1_gpio = sim_option(request, "w1-gpio");
	if (!err && board->has_w1_gpio)
		err = add_master(request, board, &board->w1_gpio, "w1-gpio");
	if (!err && sim_option(request, "bridge"))
		err = add_bridge(request, board);
	if (!err && *driver)
		err = add_master(request, board, &board->mmi, driver);
	return err;
}

int sim_board_add(struct sim_request *request)
{
	struct sim_board *board = sim_board_new();
	int err;

	if (!board)
		return -ENOMEM;
	err = ida_alloc(&board_ids, GFP_KERNEL);
	if (err < 0) {
		sim_board_free(board);
		return err;
	}
	board->id = err;
	snprintf(board->label, sizeof(board->label), "w1-mmi-sim.%d", board->id);
	board->gpio.label = board->label;

	err = populate(request, board);
	if (err)
		sim_board_remove(board);
	else
		sim_port_print_names(board, request);
	return err;
}
