/* SPDX-License-Identifier: GPL-2.0 */
/* Timer interrupts that get in a master's way, and show how long it keeps them waiting. */
#ifndef W1_MMI_SIM_LOAD_H
#define W1_MMI_SIM_LOAD_H

#include <linux/hrtimer.h>

#define SIM_LOAD_MIN_US 5
#define SIM_LOAD_MAX_US 1000000
#define SIM_LOAD_MAX_BUSY_US 1000

struct sim_load {
	struct hrtimer timer;
	u32 gap_us;
	u32 busy_us;
	bool masked_by_master; /* it moved a pin with interrupts off since the last one */
	u64 masked_max_ns;
};

void sim_load_init(struct sim_load *load);
void sim_load_start(struct sim_load *load, u32 gap_us, u32 busy_us);
void sim_load_stop(struct sim_load *load);

#endif
