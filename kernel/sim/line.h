/* SPDX-License-Identifier: GPL-2.0 */
/* The data line of one connector: its chips, its supply and its faults, a slot at a time. */
#ifndef W1_MMI_SIM_LINE_H
#define W1_MMI_SIM_LINE_H

#include <linux/prandom.h>
#include <linux/spinlock.h>

#include "analog/signal.h"
#include "chip.h"

/*
 * Guards every line, chip and pin. Each sim_line_*() and sim_fault_*() call needs it held. It is
 * raw, since a master moves its pins with interrupts off.
 */
extern raw_spinlock_t sim_lock;

#define SIM_BILLION 1000000000

enum sim_event {
	SIM_SLOT,
	SIM_COPY
};

enum sim_action {
	SIM_NOTHING,
	SIM_CUT,
	SIM_TEAR,
	SIM_SWAP
};

struct sim_faults {
	/* What happens after @countdown more events */
	enum sim_action action;
	enum sim_event event;
	u32 countdown;

	u32 flips_per_billion;
	u32 rise_ns;
	bool cut;
	bool shorted;
	bool slow; /* the line cannot rise within an overdrive slot */
	bool worst_chips; /* they keep to their data sheets and no more */
	bool pi5_pins;
};

struct sim_counts {
	u64 switches;
	u64 resets;
	u64 slots;
	u64 copies;
	u64 overdrive_slots;
	u64 flips;
	u64 starved; /* copies and conversions whose supply failed */
	u64 pulses_while_analog;
	u64 pulses_against_pullup;
	u64 pullups;
	u64 switches_without_break;
	u64 break_ns; /* the last */
	u64 digital_ns;
};

struct sim_line {
	struct list_head chips;
	struct list_head spares; /* a second transducer, lying beside the connector */
	enum w1_mmi_supply supply;
	enum w1_mmi_supply last_connected;
	ktime_t supply_since;
	bool strong_pullup;
	struct sim_wire wire;
	struct sim_faults faults;
	struct sim_counts counts;
	struct rnd_state random;
	void (*swapped)(struct sim_line *line);
};

void sim_line_init(struct sim_line *line, enum w1_mmi_supply supply);
void sim_line_set_supply(struct sim_line *line, enum w1_mmi_supply supply);
void sim_line_set_pullup(struct sim_line *line, bool on);
enum w1_mmi_reset sim_line_reset(struct sim_line *line, enum w1_mmi_speed speed);
bool sim_line_slot(struct sim_line *line, bool bit, enum w1_mmi_speed speed);
bool sim_line_is_sending(const struct sim_line *line);
void sim_line_lose_power(struct sim_line *line, bool own_supplies_too);
void sim_line_swap(struct sim_line *line);

void sim_fault_arm(struct sim_line *line, enum sim_action action, enum sim_event event, u32 count);
void sim_fault_count(struct sim_line *line, enum sim_event event);
bool sim_fault_flips(struct sim_line *line);
bool sim_fault_protect(struct sim_line *line, unsigned int page);
bool sim_fault_clear(struct sim_line *line);

#endif
