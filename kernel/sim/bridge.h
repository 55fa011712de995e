/* SPDX-License-Identifier: GPL-2.0 */
/* Bridges: chips that make the slots for a host on another bus, under the kernel's own drivers. */
#ifndef W1_MMI_SIM_BRIDGE_H
#define W1_MMI_SIM_BRIDGE_H

#include "port.h"

struct sim_bridge {
	struct sim_port *port;
	void (*remove)(struct sim_bridge *bridge); /* its w1 master too, and frees it */
};

/* The three slots of one step of a search */
struct sim_triplet {
	bool bit;
	bool complement;
	bool direction;
};

/* On success the w1 master exists. */
struct sim_bridge *sim_bridge_add(struct sim_request *request, struct sim_port *port);
struct sim_bridge *sim_ds2482_add(struct sim_request *request, struct sim_port *port);
struct sim_bridge *sim_ds2490_add(struct sim_request *request, struct sim_port *port);

void sim_bridge_sleep_until(ktime_t time);

/* These need sim_lock held. */
void sim_bridge_touch(struct sim_line *line, u8 *bytes, unsigned int first_bit,
		      unsigned int end_bit, enum w1_mmi_speed speed);
struct sim_triplet sim_bridge_triplet(struct sim_line *line, bool direction,
				      enum w1_mmi_speed speed);

#endif
