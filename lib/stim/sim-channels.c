// SPDX-License-Identifier: MIT
/* A simulated STIM's channels: their samples, statuses, commands and triggers. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "stim/sim.h"

#define EVENT_INTERVAL 1.0

void sim_require(struct sim *sim, bool kept, const char *rule)
{
	if (!kept && !sim->failure.code)
		error_format(&sim->failure, TEDS_ERR_INVALID, "the host broke a rule: %s", rule);
}

void sim_require_wait(struct sim *sim, double since, double wait, const char *name)
{
	double rounding = 8 * DBL_EPSILON * sim->now;

	if (sim->now - since < wait - rounding && !sim->failure.code)
		error_format(&sim->failure, TEDS_ERR_INVALID,
			     "the host broke a wait: %s is %g s, but it took %g s", name, wait,
			     sim->now - since);
}

double sim_time(const struct sim *sim, unsigned int channel, enum sim_time time)
{
	uint32_t bits = sim_field(&sim->channels[channel], (channel ? 61U : 28U) + 4U * time, 4);
	float seconds;

	memcpy(&seconds, &bits, sizeof(seconds));
	return seconds > 0 ? (double)seconds : 0;
}

static void take_samples(struct sim_channel *channel, uint8_t *data)
{
	for (size_t i = 0; i < channel->size && channel->supply.size; i++)
		data[i] = channel->supply.data[channel->taken++ % channel->supply.size];
}

static bool is_output(const struct sim_channel *channel)
{
	return channel->type == SIM_ACTUATOR || channel->type == SIM_GENERAL;
}

void sim_reset(struct sim *sim, unsigned int channel)
{
	sim->channels[channel].latched |= WAS_RESET;
	if (!channel)
		sim->target = -1;
	sim_for_each(i, sim, channel) {
		struct sim_channel *each = &sim->channels[i];

		memset(each->data, 0, each->size);
		if (is_output(each))
			take_samples(each, each->data);
		each->latched = WAS_RESET;
		each->next_at = NEVER;
		each->triggers_owed = each->type >= SIM_BUFFERED ? 2 : 0;
		each->edges = 3;
		each->configuring = each->armed = false;
	}
}

void sim_power_up(struct sim *sim)
{
	for (unsigned int i = 0; i <= sim->count; i++) {
		struct sim_channel *each = &sim->channels[i];

		each->written_at = each->triggered_at = each->acknowledged_at = -NEVER;
		each->masks[0] = UINT16_MAX;
		each->masks[1] = 0;
	}
	sim->commanded_at = sim->released_at = sim->rose_at = -NEVER;
	sim->introduced = false;
	sim_reset(sim, 0);
}

static double interval(const struct sim *sim, unsigned int channel)
{
	return fmax(sim_time(sim, channel, SIM_PERIOD),
		    sim->channels[channel].type == SIM_EVENT ? EVENT_INTERVAL : 1e-6);
}

/* Moves on to the next edge of its file that it is to report, if there is any. */
static bool find_event(struct sim_channel *channel)
{
	for (size_t i = 0; i < channel->supply.size; i++, channel->taken++) {
		if (channel->edges &
		    (channel->supply.data[channel->taken % channel->supply.size] ? 1 : 2))
			return true;
	}
	return false;
}

static bool is_triggered(const struct sim *sim, unsigned int channel)
{
	return !sim->high[PIN_NTRIG] && (!sim->target || sim->target == (int)channel);
}

double sim_run(struct sim *sim)
{
	double next = NEVER;

	sim_for_each(i, sim, 0) {
		struct sim_channel *each = &sim->channels[i];
		double warm_at = sim->plugged_at + sim_time(sim, i, SIM_WARM_UP);

		if (each->next_at <= sim->now) {
			each->next_at = sim->now + interval(sim, i) -
					fmod(sim->now - each->next_at, interval(sim, i));
			if (each->type == SIM_EVENT && !find_event(each))
				continue;
			if (each->type == SIM_EVENT)
				take_samples(each, each->data);
			each->latched |=
				each->armed && !is_triggered(sim, i) ? EVENT | MISSED : EVENT;
		}
		if (each->type == SIM_EVENT ? find_event(each) : !(each->latched & EVENT))
			next = fmin(next, each->next_at);
		if (warm_at > sim->now)
			next = fmin(next, warm_at);
	}
	return next;
}

unsigned int sim_auxiliary(const struct sim *sim, unsigned int channel)
{
	unsigned int bits = 0;

	sim_for_each(i, sim, channel) {
		bits |= sim_fault(sim, SIM_OUT_OF_RANGE, i) ? OUT_OF_RANGE : 0;
		bits |= sim_fault(sim, SIM_FAILED_SELF_TEST, i) ? FAILED_SELF_TEST : 0;
	}
	return bits;
}

unsigned int sim_status(const struct sim *sim, unsigned int channel)
{
	const struct sim_channel *own = &sim->channels[channel];
	unsigned int bits =
		own->latched | OPERATIONAL | (sim_auxiliary(sim, channel) ? AUXILIARY : 0);

	sim_for_each(i, sim, channel) {
		bits |= sim->channels[i].latched & (MISSED | EVENT);
		bits |= sim_fault(sim, SIM_HARDWARE_ERROR, i) ? HARDWARE_ERROR : 0;
		if (sim->now < sim->plugged_at + sim_time(sim, i, SIM_WARM_UP) ||
		    sim_fault(sim, SIM_NOT_OPERATIONAL, i))
			bits &= ~(unsigned int)OPERATIONAL;
	}
	return bits & own->masks[0] || sim_auxiliary(sim, channel) & own->masks[1] ?
		       bits | SERVICE :
		       bits;
}

bool sim_interrupts(const struct sim *sim)
{
	for (unsigned int i = 0; i <= sim->count; i++) {
		if (sim_status(sim, i) & SERVICE)
			return true;
	}
	return false;
}

bool sim_obey(struct sim *sim, unsigned int channel, unsigned int command)
{
	bool known = command <= 1;

	sim->commanded_at = sim->now;
	if (command == 1)
		sim_reset(sim, channel);
	sim_for_each(i, sim, channel) {
		struct sim_channel *each = &sim->channels[i];
		bool sequence = each->type == SIM_SEQUENCE || each->type == SIM_BUFFERED_SEQUENCE;

		known |= command == 2 && sim_field(each, 36, 1);
		known |= (command == 3 || command == 4) && sim_field(each, 4, 1) % 4 == 3;
		if (each->type == SIM_EVENT ? command < 5 || command > 7 :
					      !sequence || command < 9 || command > 10)
			continue;
		known = true;
		each->next_at = command == 5 || command == 9 ? sim->now + interval(sim, i) : NEVER;
		each->configuring = command == 7;
	}
	return known;
}

void sim_take_data(struct sim *sim, unsigned int channel)
{
	const uint8_t *data = sim->frame.data;

	sim->channels[channel].written_at = sim->now;
	sim_for_each(i, sim, channel) {
		struct sim_channel *each = &sim->channels[i];

		if (!each->size)
			continue;
		if (is_output(each))
			memcpy(each->data, data, each->size);
		if (each->configuring)
			each->edges = *data;
		each->written_at = sim->now;
		data += each->size;
	}
}

double sim_start_trigger(struct sim *sim)
{
	unsigned int target = (unsigned int)MAX_OF(sim->target, 0);
	double event = NEVER, slowest = -NEVER;
	bool listens = false;

	sim_require(sim, sim->target >= 0, "a trigger needs a triggered channel address");
	sim_require_wait(sim, sim->commanded_at, sim_time(sim, 0, SIM_COMMAND),
			 "the Command Response Time");
	for (unsigned int i = target; i <= (target ? target : sim->count); i++) {
		struct sim_channel *each = &sim->channels[i];

		sim_require_wait(sim, each->written_at, sim_time(sim, i, SIM_WRITE_SETUP),
				 "the Write Setup Time");
		if (each->type != SIM_EVENT)
			sim_require_wait(sim, each->triggered_at, sim_time(sim, i, SIM_PERIOD),
					 "the Sampling Period");
		each->triggered_at = sim->now;
		if (each->type == SIM_EVENT && isfinite(each->next_at)) {
			listens = true;
			event = find_event(each) ? fmin(event, each->next_at) : event;
		} else if (each->type != SIM_SEQUENCE && each->type != SIM_BUFFERED_SEQUENCE) {
			slowest = fmax(slowest, sim->now + sim_time(sim, i, SIM_UPDATE));
		} else if (target || isfinite(each->next_at)) {
			slowest = fmax(slowest, each->next_at);
		}
	}
	return listens ? event : slowest;
}

void sim_finish_trigger(struct sim *sim, bool acknowledged)
{
	unsigned int target = (unsigned int)MAX_OF(sim->target, 0);

	sim->channels->latched |= acknowledged ? ACKNOWLEDGED : 0;
	if (!target)
		sim->channels->acknowledged_at = sim->now;
	sim_for_each(i, sim, target) {
		struct sim_channel *each = &sim->channels[i];
		bool buffered = each->type >= SIM_BUFFERED;

		if (!acknowledged) {
			each->triggers_owed =
				is_output(each) || each->type == SIM_EVENT ? 0 : 1U + buffered;
			continue;
		}
		if (buffered)
			memcpy(each->data, each->held, each->size);
		if (is_output(each))
			sim_save_output(sim, i);
		else if (each->type != SIM_EVENT)
			take_samples(each, buffered ? each->held : each->data);
		each->triggers_owed -= each->triggers_owed > 0;
		each->acknowledged_at = sim->now;
		each->latched |= ACKNOWLEDGED;
		each->armed = true;
	}
}
