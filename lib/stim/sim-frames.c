// SPDX-License-Identifier: MIT
/* What a simulated STIM answers to each address, and what it takes. */
#include "stim/sim.h"

static void put_word(struct sim *sim, unsigned int word)
{
	buffer_put_byte(&sim->frame, (uint8_t)(word >> 8));
	buffer_put_byte(&sim->frame, (uint8_t)word);
}

static bool answer(struct sim *sim, unsigned int function, unsigned int number)
{
	const struct sim_block *block = sim_find_block(sim, sim->place);
	struct sim_channel *channel = &sim->channels[number];

	if (function == 128) {
		sim_require(
			sim, !channel->triggers_owed,
			"data are undefined after an aborted trigger, and a buffered sensor's until its second");
		buffer_append(&sim->frame, channel->configuring ? &channel->edges : channel->data,
			      channel->configuring ? 1 : channel->size);
	} else if (function == 130) {
		put_word(sim, sim_status(sim, number));
		channel->armed &= !(channel->latched & MISSED);
		channel->latched = 0;
	} else if (function == 131 && !number) {
		buffer_put_byte(&sim->frame, (uint8_t)sim->target);
	} else if (function >= 132 && function <= 134) {
		put_word(sim, function == 132 ? sim_auxiliary(sim, number) :
						channel->masks[function - 133]);
	} else if (block) {
		buffer_append(&sim->frame, block->data, block->size);
	} else {
		buffer_extend(&sim->frame, 4);
		return function == 135 || function == 161 || function == 224 ||
		       (number && (function == 192 || function == 193));
	}
	return true;
}

double sim_open_frame(struct sim *sim)
{
	unsigned int function = sim->place >> 8, number = sim->place & 0xff;
	double late = sim->now - sim->began_at, pauses = 0;

	if (number > sim->count || (function >= 128 && !answer(sim, function, number))) {
		sim->channels->latched |= INVALID;
		return 0;
	}
	if (function % 128 <= 1)
		sim_require_wait(sim, sim->commanded_at + late, sim_time(sim, 0, SIM_COMMAND),
				 "the Command Response Time");
	if (function % 128)
		return sim_time(sim, 0, function % 128 < 32 ? SIM_HOLD_OFF : SIM_TEDS_HOLD_OFF);
	for (unsigned int i = number; i <= (number ? number : sim->count); i++) {
		sim_require_wait(sim, sim->plugged_at + late, sim_time(sim, i, SIM_WARM_UP),
				 "the Warm-Up Time");
		if (function)
			sim_require_wait(sim, sim->channels[i].acknowledged_at + late,
					 sim_time(sim, i, SIM_READ_SETUP), "the Read Setup Time");
		pauses += i ? sim_time(sim, i, SIM_AGGREGATED_HOLD_OFF) : 0;
	}
	return pauses / (double)(sim->channels[number].size + 1);
}

static bool take_block(struct sim *sim, unsigned int function, unsigned int number)
{
	const struct sim_channel *channel = &sim->channels[number];
	uint32_t key = number ? sim_field(channel, 4, 1) : 0;
	size_t keys = number ? 5 : 16, length = 0;

	if (!(function == 64 && key % 4 == 2) && !(function == 65 && (key % 4 == 2 || key == 4)) &&
	    !(function == 96 && sim_field(channel, keys + 3, 1)) &&
	    !(function >= 80 && function % 32 >= 16 &&
	      function <= sim_field(channel, keys + (function > 96), 1)))
		return false;
	for (size_t i = 0; i < 4 && i < sim->frame.size; i++)
		length = length << 8 | sim->frame.data[i];
	sim_require(sim, sim->frame.size >= 4 && sim->frame.size - 4 == length,
		    "a write must move its whole structure and no more");
	sim_require(sim, sim->frame.size <= sim_field(channel, number ? 9 : 24, 4),
		    "a block must fit the Writable TEDS Length");
	if (!sim->failure.code)
		sim_save_block(sim, sim->place + SIM_PLACE(128, 0));
	return true;
}

static bool take(struct sim *sim, unsigned int function, unsigned int number)
{
	struct sim_channel *channel = &sim->channels[number];
	const uint8_t *data = sim->frame.data;
	size_t size = function == 3 ? 1 : 2;

	if (function > 6 || function == 2 || function == 4 || (function == 3 && number))
		return take_block(sim, function, number);
	sim_require(sim, sim->frame.size == (function ? size : channel->size),
		    "a write must move its whole structure and no more");
	if (sim->failure.code)
		return true;
	if (function == 1)
		return sim_obey(sim, number, (unsigned int)data[0] << 8 | data[1]);
	if (function == 3 && *data > sim->count)
		return false;
	if (function == 3)
		sim->target = *data;
	else if (function)
		channel->masks[function - 5] = (uint16_t)(data[0] << 8 | data[1]);
	else
		sim_take_data(sim, number);
	return true;
}

void sim_close_frame(struct sim *sim, size_t moved)
{
	unsigned int function = sim->place >> 8, number = sim->place & 0xff;

	sim_require(sim, function < 128 || function >= 160 || moved >= sim->frame.size,
		    "a read of addresses 128 to 159 must not stop early");
	sim->introduced |= sim->place == SIM_PLACE(160, 0) && moved >= 72;
	if (function < 128 && number <= sim->count && !take(sim, function, number))
		sim->channels->latched |= INVALID;
}
