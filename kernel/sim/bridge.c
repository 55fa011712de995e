// SPDX-License-Identifier: GPL-2.0
/* What the bridges share. */
#include <linux/err.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "bridge.h"
#include "request.h"

struct sim_bridge *sim_bridge_add(struct sim_request *request, struct sim_port *port)
{
	const char *chip = sim_option(request, "bridge");

	if (!strcmp(chip, "ds2482")) {
		if (IS_REACHABLE(CONFIG_I2C))
			return sim_ds2482_add(request, port);
		return ERR_PTR(sim_refuse(request, "a DS2482 needs a kernel with CONFIG_I2C"));
	}
	if (!strcmp(chip, "ds2490")) {
		if (IS_REACHABLE(CONFIG_USB_DUMMY_HCD))
			return sim_ds2490_add(request, port);
		return ERR_PTR(
			sim_refuse(request, "a DS2490 needs a kernel with CONFIG_USB_DUMMY_HCD"));
	}
	return ERR_PTR(sim_refuse(request, "there is no bridge '%s'", chip));
}

void sim_bridge_sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

/* Sends those bits of @bytes, and replaces each with the level that was sampled. */
void sim_bridge_touch(struct sim_line *line, u8 *bytes, unsigned int first_bit,
		      unsigned int end_bit, enum w1_mmi_speed speed)
{
	unsigned int i;

	for (i = first_bit; i < end_bit; i++)
		if (!sim_line_slot(line, bytes[i / 8] & BIT(i % 8), speed))
			bytes[i / 8] &= ~BIT(i % 8);
}

/* @direction counts only where the chips disagree. */
struct sim_triplet sim_bridge_triplet(struct sim_line *line, bool direction,
				      enum w1_mmi_speed speed)
{
	struct sim_triplet triplet;

	triplet.bit = sim_line_slot(line, true, speed);
	triplet.complement = sim_line_slot(line, true, speed);
	triplet.direction = triplet.bit || (!triplet.complement && direction);
	sim_line_slot(line, triplet.direction, speed);
	return triplet;
}
