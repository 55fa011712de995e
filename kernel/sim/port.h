/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated connector. At slot level it is the master of a real port. At pulse level it hangs
 * on the pins of a board, which a real master drives. Behind a bridge, only its switches and its
 * detect input are on the pins.
 */
#ifndef W1_MMI_SIM_PORT_H
#define W1_MMI_SIM_PORT_H

#include <linux/irq_work.h>
#include <linux/rwsem.h>

#include "load.h"
#include "pulse.h"

#define SIM_NAME_SIZE 24

struct sim_board;
struct sim_bridge;

struct sim_port {
	struct list_head link;
	struct sim_line line;
	struct sim_load load;

	/* Slot level */
	struct w1_mmi_port *mmi;
	bool notices; /* plugs */

	/* Pulse level */
	struct sim_board *board;
	struct sim_pulse pulse;
	struct fwnode_handle *parent; /* of the device whose child the real port is ... */
	unsigned int position; /* ... and which child */
	char master_name[SIM_NAME_SIZE]; /* under w1-gpio or a bridge */
	bool has_analog_switch;
	bool analog_switch;
	bool digital_switch;
	unsigned int detect_irq;
	struct irq_work detect_edge;

	atomic_t transfers; /* on the bus of its bridge */

	/* The real port's. It outlives that port, so that an unbound line can be inspected. */
	char name[SIM_NAME_SIZE];
};

/* Held for writing while ports come and go, and for reading while one is used. */
extern struct rw_semaphore sim_ports_lock;

struct sim_port *sim_port_new(enum w1_mmi_supply supply);
void sim_port_free(struct sim_port *port);
void sim_port_free_board(const struct sim_board *board);
struct sim_port *sim_port_find(const char *name);
void sim_port_print_names(const struct sim_board *board, struct sim_request *request);
void sim_port_announce(struct sim_port *port);
void sim_port_remove(struct sim_port *port);
void sim_port_remove_all(void);

int sim_slot_port_add(struct sim_request *request);

#endif
