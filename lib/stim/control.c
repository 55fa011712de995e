// SPDX-License-Identifier: MIT
/* Status, masks and commands. */
#include "stim/host.h"

#define RESTART_PATIENCE 1.0

static enum teds_status word_frame(struct teds_stim *stim, unsigned int function,
				   unsigned int channel, uint16_t *word, struct teds_error *error)
{
	uint8_t bytes[] = { (uint8_t)(*word >> 8), (uint8_t)*word };
	enum teds_status status = stim_frame(stim, function, channel, bytes, sizeof(bytes), error);

	*word = (uint16_t)read_big_endian(bytes, sizeof(bytes));
	return status;
}

enum teds_status stim_poll(struct teds_stim *stim, struct stim_channel *channel,
			   struct teds_error *error)
{
	struct teds_stim_registers last = { 0 };
	enum teds_status status =
		word_frame(stim, STIM_READ | STIM_STATUS, channel->number, &last.status, error);

	if (!status && last.status & STIM_HAS_AUXILIARY)
		status = word_frame(stim, STIM_READ | STIM_AUXILIARY, channel->number,
				    &last.auxiliary, error);
	if (status)
		return status;
	channel->last = last;
	channel->unseen.status |= last.status & STIM_LATCHED;
	channel->unseen.auxiliary |= last.auxiliary & STIM_OVER_RANGE;
	stim->gone |= last.status & STIM_WAS_RESET && stim->patience == 0;
	return stim_wait_until(stim, 0, error);
}

enum teds_status stim_settle(struct teds_stim *stim, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	for (unsigned int i = 0; i <= stim->count && !status; i++)
		status = stim_poll(stim, &stim->channels[i], error);
	stim->patience = 0;
	return status;
}

static enum teds_status check_accepted(struct teds_stim *stim, struct teds_error *error)
{
	if (!(stim->channels->last.status & STIM_INVALID))
		return TEDS_OK;
	stim->channels->unseen.status &= (uint16_t)~STIM_INVALID;
	return error_set(error, TEDS_ERR_UNSUPPORTED, "the module rejects it as invalid");
}

enum teds_status stim_confirm(struct teds_stim *stim, struct teds_error *error)
{
	enum teds_status status = stim_poll(stim, stim->channels, error);

	return status ? status : check_accepted(stim, error);
}

static enum teds_status give(struct teds_stim *stim, struct stim_channel *channel, uint16_t command,
			     struct teds_error *error)
{
	/* On a link that cannot see a plug, only the status tells that this is the same module. */
	enum teds_status status = stim_poll(stim, stim->channels, error);

	if (!status)
		status = word_frame(stim, STIM_COMMAND, channel->number, &command, error);
	if (!status)
		status = stim_wait_until(stim, stim->idle_since + stim->command_time, error);
	if (!status && command == STIM_RESET) {
		stim->patience = RESTART_PATIENCE;
		status = stim_settle(stim, error);
	} else if (!status) {
		status = stim_poll(stim, stim->channels, error);
	}
	if (!status)
		status = check_accepted(stim, error);
	if (status)
		error_prefix(error, "command %u to channel %u", command, channel->number);
	return status;
}

enum teds_status stim_set_state(struct teds_stim *stim, struct stim_channel *channel,
				enum stim_command state, struct teds_error *error)
{
	enum teds_status status =
		channel->state == state ? TEDS_OK : give(stim, channel, (uint16_t)state, error);

	channel->state = status ? 0 : (uint16_t)state;
	return status;
}

enum teds_status teds_stim_command(struct teds_stim *stim, unsigned int channel, uint16_t command,
				   struct teds_error *error)
{
	enum teds_status status = stim_enter(stim, channel, error);

	if (status)
		return status;
	/* A reset, a calibration or a maker's own command may change any of these. */
	stim_for_each(each, stim, &stim->channels[channel]) {
		stim_forget_calibration(each);
		each->state = 0;
		each->requested = each->primed = false;
	}
	return give(stim, &stim->channels[channel], command, error);
}

static enum teds_status move_masks(struct teds_stim *stim, unsigned int direction,
				   unsigned int channel, struct teds_stim_registers *registers,
				   struct teds_error *error)
{
	enum teds_status status =
		word_frame(stim, direction | STIM_MASK, channel, &registers->mask, error);

	return status ? status :
			word_frame(stim, direction | STIM_AUXILIARY_MASK, channel,
				   &registers->auxiliary_mask, error);
}

enum teds_status teds_stim_status(struct teds_stim *stim, unsigned int channel,
				  struct teds_stim_registers *registers, struct teds_error *error)
{
	enum teds_status status = stim_enter(stim, channel, error);
	struct stim_channel *target;

	if (status)
		return status;
	target = &stim->channels[channel];
	*registers = (struct teds_stim_registers){ 0 };
	status = move_masks(stim, STIM_READ, channel, registers, error);
	if (!status)
		status = stim_poll(stim, target, error);
	if (status)
		return status;
	registers->status = target->last.status | target->unseen.status;
	registers->auxiliary = target->last.auxiliary | target->unseen.auxiliary;
	target->unseen = (struct teds_stim_registers){ 0 };
	return TEDS_OK;
}

enum teds_status teds_stim_set_masks(struct teds_stim *stim, unsigned int channel, uint16_t mask,
				     uint16_t auxiliary_mask, struct teds_error *error)
{
	struct teds_stim_registers masks = { .mask = mask, .auxiliary_mask = auxiliary_mask };
	enum teds_status status = stim_enter(stim, channel, error);

	if (!status)
		status = stim_poll(stim, stim->channels, error);
	if (!status)
		status = move_masks(stim, 0, channel, &masks, error);
	return status ? status : stim_confirm(stim, error);
}
