/* SPDX-License-Identifier: GPL-2.0 */
/* A DS2490 without its USB side: commands, data and results in FIFOs, and what works them off. */
#ifndef W1_MMI_SIM_DS2490_H
#define W1_MMI_SIM_DS2490_H

#include <linux/kfifo.h>
#include <linux/workqueue.h>

#include "line.h"

#define SIM_DS2490_FIFO_SIZE 128
#define SIM_DS2490_STATE_SIZE 16
#define SIM_DS2490_MAX_RESULTS 16

struct sim_ds2490_command {
	u16 code;
	u16 parameter;
};

struct sim_ds2490 {
	struct sim_line *line;
	void (*changed)(struct sim_ds2490 *chip); /* there is news for the host; under @lock */
	struct work_struct work;

	spinlock_t
		lock; /* what follows; not sim_lock, since USB calls may sleep under PREEMPT_RT */
	DECLARE_KFIFO(commands, struct sim_ds2490_command, 4);
	DECLARE_KFIFO(data_out, u8, SIM_DS2490_FIFO_SIZE);
	DECLARE_KFIFO(data_in, u8, SIM_DS2490_FIFO_SIZE);
	DECLARE_KFIFO(results, u8, SIM_DS2490_MAX_RESULTS);
	u16 running; /* a command's code; 0 if none, or if a device reset has disowned it */
	bool lost_command;
	bool searched; /* last of all, so the host cannot know the data's length */
	bool pullup_enabled;
	u8 pullup_duration;
};

void sim_ds2490_init(struct sim_ds2490 *chip, struct sim_line *line);

/* These need @lock held. */
bool sim_ds2490_request(struct sim_ds2490 *chip, u8 request, u16 value, u16 index);
void sim_ds2490_receive(struct sim_ds2490 *chip, const u8 *data, unsigned int length);
void sim_ds2490_read_state(struct sim_ds2490 *chip, u8 state[SIM_DS2490_STATE_SIZE]);

#endif
