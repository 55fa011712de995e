/* SPDX-License-Identifier: GPL-2.0 */
/* A board: a GPIO controller whose pins are wired to simulated ports. */
#ifndef W1_MMI_SIM_BOARD_H
#define W1_MMI_SIM_BOARD_H

#include <linux/gpio/driver.h>
#include <linux/platform_device.h>

#include "port.h"

#define SIM_MAX_PINS 80
#define SIM_MAX_SELECT_PINS 6
#define SIM_MAX_CHANNELS BIT(SIM_MAX_SELECT_PINS)

/* The pins of the bindings. Those up to SIM_SELECT belong to a bus, the rest to one port. */
enum sim_role {
	SIM_UNWIRED,
	SIM_DATA,
	SIM_DRIVE,
	SIM_SENSE,
	SIM_STRONG_PULLUP,
	SIM_SELECT,
	SIM_POLARITY,
	SIM_ANALOG_ENABLE,
	SIM_DETECT,
	SIM_ROLES,
};

extern const char *const sim_role_names[SIM_ROLES];

/* A data line, and the ports that its select pins choose from. */
struct sim_bus {
	struct list_head link;
	unsigned int selected;
	struct sim_port *channels[SIM_MAX_CHANNELS];
};

struct sim_pin {
	enum sim_role role;
	bool active_low;
	unsigned int index; /* among the pins of its role */
	struct sim_bus *bus;
	struct sim_port *port;

	bool output;
	bool value;
};

/* A master that the simulator has made, as opposed to one from a device tree. */
struct sim_master {
	struct platform_device *device;
	struct gpiod_lookup_table *pins;
	struct fwnode_handle *node;
};

struct sim_board {
	struct gpio_chip gpio;
	bool registered;
	struct list_head buses;
	struct sim_pin pins[SIM_MAX_PINS];

	int id;
	char label[SIM_NAME_SIZE];
	struct sim_master mmi;
	struct sim_master w1_gpio;
	bool has_w1_gpio;
	struct sim_bridge *bridge; /* it takes the line, at slot level, in place of a data pin */
};

/* These need sim_ports_lock held for writing. */
struct sim_board *sim_board_new(void);
struct sim_bus *sim_board_add_bus(struct sim_board *board);
struct sim_port *sim_board_add_port(struct sim_board *board, struct sim_bus *bus,
				    unsigned int channel);
int sim_board_wire(struct sim_board *board, unsigned int offset, const struct sim_pin *wiring);
int sim_board_add_interrupt(struct sim_port *port);
int sim_board_register(struct sim_board *board, unsigned int pins);
void sim_board_free(struct sim_board *board);

int sim_board_add(struct sim_request *request);
void sim_board_remove(struct sim_board *board);

extern struct platform_driver sim_board_driver;

#endif
