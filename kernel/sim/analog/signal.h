/* SPDX-License-Identifier: GPL-2.0 */
/* The voltage on a port's signal wire, as a function of time. */
#ifndef W1_MMI_SIM_SIGNAL_H
#define W1_MMI_SIM_SIGNAL_H

#include <linux/ktime.h>

/* Voltages are in nanovolts. */
#define SIM_VOLT 1000000000LL
#define SIM_RAIL (10 * SIM_VOLT)

struct sim_signal {
	s64 dc;
	s64 peak;
	u64 turns_per_ns; /* of the sine, in units of 2^-64 */
};

/* All that the voltage has lately depended on, so that it can be worked out without a lock. */
struct sim_wire {
	struct sim_signal signal;
	ktime_t analog_since; /* KTIME_MAX if it is not analog, and 0 if it always was */
	ktime_t was_analog_from; /* the time before that */
	ktime_t was_analog_until;
};

/* A whole nanosecond is too coarse for a sine of 24 bits. */
struct sim_instant {
	ktime_t ns;
	u32 fraction;
};

s64 sim_wire_voltage(const struct sim_wire *wire, struct sim_instant time);

#endif
