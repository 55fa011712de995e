// SPDX-License-Identifier: GPL-2.0
/*
 * The chips answer with typical timing, so a sloppy master still works, as it does on a bench.
 * It is judged by the worst case: the stricter of IEEE 1451.4's Table 20 and the DS2431's limits.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "pulse.h"
#include "request.h"

#define US 1000
#define UNLIMITED U32_MAX

#define OVERDRIVE_SKIP_ROM 0x3c
#define OVERDRIVE_MATCH_ROM 0x69

struct limit {
	u32 min_ns;
	u32 max_ns;
};

static const struct {
	const char *name;
	struct limit at[W1_MMI_OVERDRIVE + 1];
} intervals[SIM_INTERVALS] = {
	[SIM_RESET_LOW] = { "reset_low", { { 480 * US, 640 * US }, { 48 * US, 80 * US } } },
	[SIM_RESET_HIGH] = { "reset_high", { { 480 * US, UNLIMITED }, { 48 * US, UNLIMITED } } },
	[SIM_PRESENCE_SAMPLE] = { "presence", { { 60 * US, 75 * US }, { 6 * US, 10 * US } } },
	[SIM_ZERO_LOW] = { "zero_low", { { 60 * US, 120 * US }, { 6 * US, 15500 } } },
	[SIM_ONE_LOW] = { "one_low", { { 1 * US, 15 * US }, { 1 * US, 2 * US } } },
	[SIM_READ_LOW] = { "read_low", { { 5 * US, 15 * US }, { 1 * US, 2 * US } } },
	[SIM_READ_SAMPLE] = { "read_sample", { { 5 * US, 15 * US }, { 1 * US, 2 * US } } },
	[SIM_RECOVERY] = { "recovery", { { 5 * US, UNLIMITED }, { 2 * US, UNLIMITED } } },
	[SIM_SLOT_LENGTH] = { "slot", { { 65 * US, UNLIMITED }, { 8 * US, UNLIMITED } } },
};

/* What a typical chip does */
static const struct {
	u32 slot_ns; /* when it samples a slot, and how long it holds a zero */
	u32 reset_ns; /* the shortest pulse that resets it */
	u32 presence_from_ns;
	u32 presence_until_ns;
} typical[W1_MMI_OVERDRIVE + 1] = {
	[W1_MMI_STANDARD] = { 30 * US, 240 * US, 30 * US, 150 * US },
	[W1_MMI_OVERDRIVE] = { 4 * US, 32 * US, 3 * US, 15 * US },
};

static const struct limit *limit_of(const struct sim_pulse *pulse, enum sim_interval interval)
{
	return &intervals[interval].at[pulse->speed];
}

static void judge(struct sim_pulse *pulse, enum sim_interval interval, u64 ns)
{
	struct sim_range *range = &pulse->timing.ranges[pulse->speed][interval];
	const struct limit *limit = limit_of(pulse, interval);

	range->min_ns = range->count++ ? min(range->min_ns, ns) : ns;
	range->max_ns = max(range->max_ns, ns);
	if (ns < limit->min_ns || (limit->max_ns != UNLIMITED && ns > limit->max_ns))
		range->outside++;
}

/* The pause before the pulse that has just ended. */
static void judge_pause(struct sim_pulse *pulse)
{
	if (pulse->kind == SIM_RESET_PULSE) {
		judge(pulse, SIM_RESET_HIGH, pulse->next_fall_ns - pulse->rise_ns);
	} else if (pulse->kind != SIM_NO_PULSE) {
		judge(pulse, SIM_RECOVERY, pulse->next_fall_ns - pulse->rise_ns);
		judge(pulse, SIM_SLOT_LENGTH, pulse->next_fall_ns - pulse->fall_ns);
	}
}

static void end_reset(struct sim_pulse *pulse, struct sim_line *line)
{
	pulse->kind = SIM_RESET_PULSE;
	judge(pulse, SIM_RESET_LOW, pulse->rise_ns - pulse->fall_ns);
	if (sim_line_reset(line, pulse->speed) == W1_MMI_RESET_PRESENCE) {
		pulse->answer_from_ns = pulse->rise_ns + typical[pulse->speed].presence_from_ns;
		pulse->answer_until_ns = pulse->rise_ns + typical[pulse->speed].presence_until_ns;
	}
	pulse->command = 0;
	pulse->command_bits = 0;
	pulse->next_speed = pulse->speed;
	pulse->timing.last_ns = pulse->rise_ns + limit_of(pulse, SIM_RESET_HIGH)->min_ns;
}

/* The master's commands, not the chips' state, say which limits it has to keep. */
static void follow_rom_command(struct sim_pulse *pulse, bool bit)
{
	if (pulse->command_bits == 8)
		return;
	pulse->command |= bit << pulse->command_bits++;
	if (pulse->command_bits == 8 &&
	    (pulse->command == OVERDRIVE_MATCH_ROM || pulse->command == OVERDRIVE_SKIP_ROM))
		pulse->next_speed = W1_MMI_OVERDRIVE;
}

static void end_slot(struct sim_pulse *pulse, struct sim_line *line)
{
	u64 low_ns = pulse->rise_ns - pulse->fall_ns;
	bool bit = low_ns < typical[pulse->speed].slot_ns;
	bool reading = bit && sim_line_is_sending(line);

	pulse->kind = reading ? SIM_READ_PULSE : SIM_WRITE_PULSE;
	if (reading)
		judge(pulse, SIM_READ_LOW, low_ns);
	else
		judge(pulse, bit ? SIM_ONE_LOW : SIM_ZERO_LOW, low_ns);

	if (!sim_line_slot(line, bit, pulse->speed)) {
		pulse->answer_from_ns = pulse->fall_ns;
		pulse->answer_until_ns = pulse->fall_ns + typical[pulse->speed].slot_ns;
	}
	follow_rom_command(pulse, bit);
	pulse->timing.last_ns = pulse->fall_ns + limit_of(pulse, SIM_SLOT_LENGTH)->min_ns;
}

/* Let the chips act on the pulse that has ended, unless they have. */
static void take_pulse(struct sim_pulse *pulse, struct sim_line *line)
{
	u64 low_ns = pulse->next_rise_ns - pulse->next_fall_ns;

	if (!pulse->waiting)
		return;
	pulse->waiting = false;

	judge_pause(pulse);
	pulse->fall_ns = pulse->next_fall_ns;
	pulse->rise_ns = pulse->next_rise_ns;
	pulse->sampled = false;
	if (!pulse->timing.first_ns)
		pulse->timing.first_ns = pulse->fall_ns;

	pulse->speed = pulse->next_speed;
	if (low_ns >= typical[W1_MMI_STANDARD].reset_ns)
		pulse->speed = W1_MMI_STANDARD;
	if (low_ns >= typical[pulse->speed].reset_ns)
		end_reset(pulse, line);
	else
		end_slot(pulse, line);
}

/*
 * The master starts or stops pulling the line low. A short pulse waits until the master has
 * sampled it, or the time that the models take to run would count against the master.
 */
void sim_pulse_drive(struct sim_pulse *pulse, struct sim_line *line, bool low, u64 now_ns)
{
	if (low == pulse->low)
		return;
	pulse->low = low;
	if (low) {
		take_pulse(pulse, line);
		pulse->next_fall_ns = now_ns;
		return;
	}

	pulse->next_rise_ns = now_ns;
	pulse->waiting = true;
	if (now_ns - pulse->next_fall_ns >= typical[pulse->next_speed].slot_ns)
		take_pulse(pulse, line);
}

static void judge_sample(struct sim_pulse *pulse, u64 now_ns)
{
	if (pulse->kind == SIM_READ_PULSE) {
		judge(pulse, SIM_READ_SAMPLE, now_ns - pulse->fall_ns);
	} else if (pulse->kind == SIM_RESET_PULSE) {
		/* A look before any chip can answer is a check for a short. */
		if (now_ns - pulse->rise_ns < typical[pulse->speed].presence_from_ns / 2)
			return;
		judge(pulse, SIM_PRESENCE_SAMPLE, now_ns - pulse->rise_ns);
	}
	pulse->sampled = true;
}

/* The master looks at the line. */
bool sim_pulse_sense(struct sim_pulse *pulse, struct sim_line *line, u64 now_ns)
{
	if (pulse->low)
		return false;
	take_pulse(pulse, line);
	if (!pulse->sampled)
		judge_sample(pulse, now_ns);
	return !line->faults.shorted &&
	       (now_ns < pulse->answer_from_ns || now_ns >= pulse->answer_until_ns);
}

void sim_pulse_clear(struct sim_pulse *pulse, struct sim_line *line)
{
	take_pulse(pulse, line);
	memset(&pulse->timing, 0, sizeof(pulse->timing));
}

void sim_pulse_print(const struct sim_pulse *pulse, struct sim_request *request)
{
	const struct sim_timing *timing = &pulse->timing;
	u64 bad_resets = 0, bad_slots = 0;
	unsigned int speed, i;

	for (speed = W1_MMI_STANDARD; speed <= W1_MMI_OVERDRIVE; speed++) {
		const char *prefix = speed == W1_MMI_OVERDRIVE ? "overdrive_" : "";

		for (i = 0; i < SIM_INTERVALS; i++) {
			const struct sim_range *range = &timing->ranges[speed][i];
			const char *name = intervals[i].name;

			if (!range->count)
				continue;
			sim_print(request, "%s%s_min_ns %llu\n", prefix, name, range->min_ns);
			sim_print(request, "%s%s_max_ns %llu\n", prefix, name, range->max_ns);
			if (i == SIM_RESET_LOW)
				bad_resets += range->outside;
			else
				bad_slots += range->outside;
		}
	}
	sim_print(request, "bad_resets %llu\nbad_slots %llu\n", bad_resets, bad_slots);
	sim_print(request, "wire_ns %llu\n", timing->last_ns - timing->first_ns);
}
