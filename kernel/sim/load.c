// SPDX-License-Identifier: GPL-2.0
/* The interrupt load of a pulse-level port. */
#include <linux/delay.h>
#include <linux/minmax.h>

#include "../w1_mmi_compat.h"
#include "line.h"
#include "load.h"

static enum hrtimer_restart interrupt(struct hrtimer *timer)
{
	struct sim_load *load = container_of(timer, struct sim_load, timer);
	u64 late_ns = ktime_to_ns(ktime_sub(ktime_get(), hrtimer_get_expires(timer)));
	u64 gap_ns = (u64)READ_ONCE(load->gap_us) * NSEC_PER_USEC;
	unsigned long flags;

	/* An upper bound: interrupts may have been off since the last one ended. */
	raw_spin_lock_irqsave(&sim_lock, flags);
	if (load->masked_by_master)
		load->masked_max_ns = max(load->masked_max_ns, gap_ns + late_ns);
	load->masked_by_master = false;
	raw_spin_unlock_irqrestore(&sim_lock, flags);

	udelay(READ_ONCE(load->busy_us));
	hrtimer_set_expires(timer, ktime_add_ns(ktime_get(), gap_ns));
	return HRTIMER_RESTART;
}

void sim_load_init(struct sim_load *load)
{
	hrtimer_setup(&load->timer, interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
}

/* Each interrupt takes @busy_us, and the next is due @gap_us after it. */
void sim_load_start(struct sim_load *load, u32 gap_us, u32 busy_us)
{
	sim_load_stop(load);
	WRITE_ONCE(load->gap_us, gap_us);
	WRITE_ONCE(load->busy_us, busy_us);
	hrtimer_start(&load->timer, ns_to_ktime((u64)gap_us * NSEC_PER_USEC),
		      HRTIMER_MODE_REL_HARD);
}

void sim_load_stop(struct sim_load *load)
{
	hrtimer_cancel(&load->timer);
}
