// SPDX-License-Identifier: GPL-2.0
/* Recording the times at which a line is low, and printing them as a value change dump. */
#include <linux/mm.h>
#include <linux/slab.h>

#include "line.h"
#include "request.h"
#include "trace.h"

#define MAX_LOWS 131072
#define LOW_TEXT_SIZE (2 * sizeof("#18446744073709551615 0!"))

/* A decoder shows a slot only once it is over. */
#define TAIL_NS NSEC_PER_MSEC

int sim_trace_prepare(struct sim_trace *trace)
{
	if (!trace->lows)
		WRITE_ONCE(trace->lows, kvmalloc_array(MAX_LOWS, sizeof(*trace->lows), GFP_KERNEL));
	return trace->lows ? 0 : -ENOMEM;
}

void sim_trace_restart(struct sim_trace *trace)
{
	trace->count = 0;
	trace->overflowed = false;
	trace->start_ns = ktime_get_ns();
}

void sim_trace_add(struct sim_trace *trace, u64 from_ns, u64 until_ns)
{
	struct sim_low *last;

	if (!trace->lows || from_ns <= trace->start_ns)
		return;

	last = trace->count ? &trace->lows[trace->count - 1] : NULL;
	if (last && from_ns <= last->until_ns)
		last->until_ns = max(last->until_ns, until_ns);
	else if (trace->count < MAX_LOWS)
		trace->lows[trace->count++] = (struct sim_low){ from_ns, until_ns };
	else
		trace->overflowed = true;
}

/* The line goes on meanwhile, which only adds to the recording. */
int sim_trace_print(const struct sim_trace *trace, struct sim_request *request)
{
	struct sim_trace now;
	unsigned int i;
	u64 end_ns = 0;

	raw_spin_lock_irq(&sim_lock);
	now = *trace;
	raw_spin_unlock_irq(&sim_lock);
	if (now.overflowed)
		return sim_refuse(request, "a trace holds %d edges; use clear-stats later",
				  2 * MAX_LOWS);
	if (sim_reserve(request, now.count * LOW_TEXT_SIZE))
		return -ENOMEM;

	sim_print(request, "$timescale 1 ns $end\n$scope module port $end\n");
	sim_print(request, "$var wire 1 ! line $end\n$upscope $end\n$enddefinitions $end\n#0 1!\n");
	for (i = 0; i < now.count; i++) {
		end_ns = now.lows[i].until_ns - now.start_ns;
		sim_print(request, "#%llu 0!\n#%llu 1!\n", now.lows[i].from_ns - now.start_ns,
			  end_ns);
		cond_resched();
	}
	sim_print(request, "#%llu\n", end_ns + TAIL_NS);
	return 0;
}
