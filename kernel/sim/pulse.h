/* SPDX-License-Identifier: GPL-2.0 */
/* Turns the edges that a master makes into resets and slots, and judges their timing. */
#ifndef W1_MMI_SIM_PULSE_H
#define W1_MMI_SIM_PULSE_H

#include "line.h"
#include "trace.h"

enum sim_interval {
	SIM_RESET_LOW,
	SIM_RESET_HIGH,
	SIM_PRESENCE_SAMPLE,
	SIM_ZERO_LOW,
	SIM_ONE_LOW,
	SIM_READ_LOW,
	SIM_READ_SAMPLE,
	SIM_RECOVERY,
	SIM_SLOT_LENGTH,
	SIM_INTERVALS,
};

struct sim_range {
	u64 count;
	u64 outside;
	u64 min_ns;
	u64 max_ns;
};

struct sim_timing {
	struct sim_range ranges[W1_MMI_OVERDRIVE + 1][SIM_INTERVALS];
	u64 first_ns; /* when the first pulse began */
	u64 last_ns; /* when the last could have ended */
};

enum sim_pulse_kind {
	SIM_NO_PULSE,
	SIM_RESET_PULSE,
	SIM_WRITE_PULSE,
	SIM_READ_PULSE
};

struct sim_pulse {
	u64 access_ns; /* when a slow pin was last reached */

	/* The pulse that the chips have yet to act on */
	bool low;
	bool waiting;
	u64 next_fall_ns;
	u64 next_release_ns;

	/* The one before it */
	u64 fall_ns;
	u64 release_ns;
	u64 rise_ns; /* when it reached the threshold, unless a chip kept it low */
	enum sim_pulse_kind kind;
	enum w1_mmi_speed speed;
	u64 look_ns; /* the master's last since, or 0 */
	bool sampled; /* a look has been judged */
	u64 answer_from_ns; /* a chip pulls from then ... */
	u64 answer_until_ns; /* ... until then */

	/* The ROM command, which sets the speed of what follows */
	unsigned int command_bits;
	u8 command;
	enum w1_mmi_speed next_speed;

	struct sim_timing timing;
	struct sim_trace trace;
};

/* These need sim_lock held. */
void sim_pulse_drive(struct sim_pulse *pulse, struct sim_line *line, bool low, u64 now_ns);
bool sim_pulse_sense(struct sim_pulse *pulse, struct sim_line *line, u64 now_ns);
void sim_pulse_clear(struct sim_pulse *pulse, struct sim_line *line);
void sim_pulse_print(const struct sim_pulse *pulse, struct sim_request *request);

#endif
