/* SPDX-License-Identifier: GPL-2.0 */
/* A recording of a line, as a logic analyser at the chips would make it. */
#ifndef W1_MMI_SIM_TRACE_H
#define W1_MMI_SIM_TRACE_H

#include <linux/types.h>

struct sim_request;

struct sim_low {
	u64 from_ns;
	u64 until_ns;
};

struct sim_trace {
	struct sim_low *lows; /* NULL until the first recording; for kvfree() */
	unsigned int count;
	bool overflowed;
	u64 start_ns;
};

/* These may sleep, and need sim_ports_lock held for writing. */
int sim_trace_prepare(struct sim_trace *trace);
int sim_trace_print(const struct sim_trace *trace, struct sim_request *request);

/* These need sim_lock held. */
void sim_trace_restart(struct sim_trace *trace);
void sim_trace_add(struct sim_trace *trace, u64 from_ns, u64 until_ns);

#endif
