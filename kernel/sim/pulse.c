// SPDX-License-Identifier: GPL-2.0
/*
 * The chips answer with typical timing, so a sloppy master still works, as it does on a bench.
 * It is judged by the worst case: the strictest of IEEE 1451.4's Table 20 and the five memories'
 * data sheets. The line falls at once, and is high only when it has risen to the threshold.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "pulse.h"
#include "request.h"

#define US 1000
#define UNLIMITED U32_MAX
#define DRAINING_LOW_NS (960 * US) /* a longer pulse may leave a chip without charge */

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
	[SIM_RESET_LOW] = { "reset_low", { { 504 * US, 640 * US }, { 48 * US, 80 * US } } },
	[SIM_RESET_HIGH] = { "reset_high", { { 480 * US, UNLIMITED }, { 48 * US, UNLIMITED } } },
	[SIM_PRESENCE_SAMPLE] = { "presence", { { 67 * US, 75 * US }, { 6 * US, 10 * US } } },
	[SIM_ZERO_LOW] = { "zero_low", { { 60 * US, 120 * US }, { 7 * US, 15500 } } },
	[SIM_ONE_LOW] = { "one_low", { { 5 * US, 15 * US }, { 1 * US, 2 * US } } },
	[SIM_READ_LOW] = { "read_low", { { 5 * US, 15 * US }, { 1 * US, 2 * US } } },
	[SIM_READ_SAMPLE] = { "read_sample", { { 5 * US, 15 * US }, { 1 * US, 2 * US } } },
	[SIM_RECOVERY] = { "recovery", { { 5 * US, UNLIMITED }, { 5 * US, UNLIMITED } } },
	[SIM_SLOT_LENGTH] = { "slot", { { 65 * US, UNLIMITED }, { 11 * US, UNLIMITED } } },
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

/* An interval that is @shortest_ns by one reckoning and @longest_ns by another. */
static void judge_span(struct sim_pulse *pulse, enum sim_interval interval, u64 shortest_ns,
		       u64 longest_ns)
{
	struct sim_range *range = &pulse->timing.ranges[pulse->speed][interval];
	const struct limit *limit = limit_of(pulse, interval);

	range->min_ns = range->count++ ? min(range->min_ns, shortest_ns) : shortest_ns;
	range->max_ns = max(range->max_ns, longest_ns);
	if (shortest_ns < limit->min_ns ||
	    (limit->max_ns != UNLIMITED && longest_ns > limit->max_ns))
		range->outside++;
}

static void judge(struct sim_pulse *pulse, enum sim_interval interval, u64 ns)
{
	judge_span(pulse, interval, ns, ns);
}

/* The master must pull for the minimum, and the line be up again within the maximum. */
static void judge_low(struct sim_pulse *pulse, enum sim_interval interval)
{
	judge_span(pulse, interval, pulse->release_ns - pulse->fall_ns,
		   pulse->rise_ns - pulse->fall_ns);
}

static u64 time_since(u64 then_ns, u64 now_ns)
{
	return now_ns - min(then_ns, now_ns);
}

/* When the last of the master and the chips has let go, and the line has risen. */
static u64 idle_from(const struct sim_pulse *pulse)
{
	return max(pulse->rise_ns, pulse->answer_until_ns);
}

/*
 * A master may watch the line all the time, so the look that counts is its first since the answer
 * could be trusted or, if it took none so late, its last.
 */
static void judge_sample(struct sim_pulse *pulse)
{
	if (pulse->sampled || !pulse->look_ns)
		return;
	pulse->sampled = true;
	if (pulse->kind == SIM_RESET_PULSE)
		judge(pulse, SIM_PRESENCE_SAMPLE, time_since(pulse->rise_ns, pulse->look_ns));
	else if (pulse->kind == SIM_READ_PULSE)
		judge_span(pulse, SIM_READ_SAMPLE,
			   pulse->look_ns < pulse->rise_ns ? 0 : pulse->look_ns - pulse->fall_ns,
			   pulse->look_ns - pulse->fall_ns);
}

/* The pause before the pulse that has just ended. */
static void judge_pause(struct sim_pulse *pulse)
{
	judge_sample(pulse);
	if (pulse->kind == SIM_RESET_PULSE) {
		judge(pulse, SIM_RESET_HIGH, time_since(pulse->rise_ns, pulse->next_fall_ns));
	} else if (pulse->kind != SIM_NO_PULSE) {
		judge(pulse, SIM_RECOVERY, time_since(idle_from(pulse), pulse->next_fall_ns));
		judge(pulse, SIM_SLOT_LENGTH, pulse->next_fall_ns - pulse->fall_ns);
	}
}

static void end_reset(struct sim_pulse *pulse, struct sim_line *line)
{
	const struct limit *window = limit_of(pulse, SIM_PRESENCE_SAMPLE);
	const bool worst = line->faults.worst_chips;

	pulse->kind = SIM_RESET_PULSE;
	judge_low(pulse, SIM_RESET_LOW);
	if (pulse->rise_ns - pulse->fall_ns > DRAINING_LOW_NS)
		sim_line_lose_power(line, false);
	if (sim_line_reset(line, pulse->speed) == W1_MMI_RESET_PRESENCE) {
		pulse->answer_from_ns =
			pulse->rise_ns +
			(worst ? window->min_ns : typical[pulse->speed].presence_from_ns);
		pulse->answer_until_ns =
			pulse->rise_ns + line->faults.rise_ns +
			(worst ? window->max_ns : typical[pulse->speed].presence_until_ns);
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

/* When the chips sample a slot, and how long they hold a zero. */
static u32 chips_slot_ns(const struct sim_pulse *pulse, const struct sim_line *line)
{
	if (!line->faults.worst_chips)
		return typical[pulse->speed].slot_ns;
	return limit_of(pulse, SIM_READ_SAMPLE)->max_ns;
}

/* The chips miss a slot that began before the line was up, as it has no falling edge. */
static void end_slot(struct sim_pulse *pulse, struct sim_line *line, bool has_edge)
{
	bool meant = pulse->release_ns - pulse->fall_ns < typical[pulse->speed].slot_ns;
	bool seen = pulse->rise_ns - pulse->fall_ns <= chips_slot_ns(pulse, line);
	bool reading = meant && sim_line_is_sending(line);

	pulse->kind = reading ? SIM_READ_PULSE : SIM_WRITE_PULSE;
	if (reading)
		judge_low(pulse, SIM_READ_LOW);
	else
		judge_low(pulse, meant ? SIM_ONE_LOW : SIM_ZERO_LOW);

	if (has_edge && !sim_line_slot(line, seen, pulse->speed) && seen) {
		pulse->answer_from_ns = pulse->fall_ns;
		pulse->answer_until_ns =
			pulse->fall_ns + chips_slot_ns(pulse, line) + line->faults.rise_ns;
	}
	follow_rom_command(pulse, meant);
	pulse->timing.last_ns = pulse->fall_ns + limit_of(pulse, SIM_SLOT_LENGTH)->min_ns;
}

/* Let the chips act on the pulse that has ended, unless they have. */
static void take_pulse(struct sim_pulse *pulse, struct sim_line *line)
{
	u64 low_ns = pulse->next_release_ns - pulse->next_fall_ns;
	bool has_edge = pulse->next_fall_ns >= idle_from(pulse);

	if (!pulse->waiting)
		return;
	pulse->waiting = false;

	judge_pause(pulse);
	pulse->fall_ns = pulse->next_fall_ns;
	pulse->release_ns = pulse->next_release_ns;
	pulse->rise_ns = pulse->release_ns + line->faults.rise_ns;
	pulse->look_ns = 0;
	pulse->sampled = false;
	if (!pulse->timing.first_ns)
		pulse->timing.first_ns = pulse->fall_ns;

	pulse->speed = pulse->next_speed;
	if (low_ns >= typical[W1_MMI_STANDARD].reset_ns)
		pulse->speed = W1_MMI_STANDARD;
	if (low_ns >= typical[pulse->speed].reset_ns)
		end_reset(pulse, line);
	else
		end_slot(pulse, line, has_edge);

	sim_trace_add(&pulse->trace, pulse->fall_ns, pulse->rise_ns);
	if (pulse->answer_from_ns >= pulse->fall_ns)
		sim_trace_add(&pulse->trace, pulse->answer_from_ns, pulse->answer_until_ns);
}

/*
 * The master starts or stops pulling the line low. A pulse that has an answer waits until the
 * master looks, or the time that the models take to run would count against the master.
 */
void sim_pulse_drive(struct sim_pulse *pulse, struct sim_line *line, bool low, u64 now_ns)
{
	u64 low_ns = now_ns - pulse->next_fall_ns;

	if (low == pulse->low)
		return;
	pulse->low = low;
	if (low) {
		take_pulse(pulse, line);
		pulse->next_fall_ns = now_ns;
		return;
	}

	pulse->next_release_ns = now_ns;
	pulse->waiting = true;
	if (low_ns >= typical[pulse->next_speed].slot_ns &&
	    low_ns < typical[pulse->next_speed].reset_ns)
		take_pulse(pulse, line);
}

/* The master looks at the line. */
bool sim_pulse_sense(struct sim_pulse *pulse, struct sim_line *line, u64 now_ns)
{
	u64 trusted_ns;

	if (pulse->low)
		return false;
	take_pulse(pulse, line);

	trusted_ns = pulse->rise_ns;
	if (pulse->kind == SIM_RESET_PULSE)
		trusted_ns += limit_of(pulse, SIM_PRESENCE_SAMPLE)->min_ns;
	pulse->look_ns = now_ns;
	if (now_ns >= trusted_ns)
		judge_sample(pulse);

	return !line->faults.shorted && now_ns >= pulse->rise_ns &&
	       (now_ns < pulse->answer_from_ns || now_ns >= pulse->answer_until_ns);
}

void sim_pulse_clear(struct sim_pulse *pulse, struct sim_line *line)
{
	take_pulse(pulse, line);
	memset(&pulse->timing, 0, sizeof(pulse->timing));
	sim_trace_restart(&pulse->trace);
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
