// SPDX-License-Identifier: MIT
/* Frames and triggers, with the waits that the TEDS states around them. */
#include <math.h>

#include "stim/host.h"

#define UNSTATED_TIMEOUT 1.0
#define GRACE 0.1
#define LONGEST_META (72 + UINT16_MAX)
#define LONGEST_BLOCK (1U << 20)
#define TIMING_CORRECTION 27

enum teds_status stim_check_number(const struct teds_stim *stim, unsigned int channel,
				   struct teds_error *error)
{
	if (channel > stim->count)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "there is no channel %u: the module has 1 to %u", channel,
				 stim->count);
	return TEDS_OK;
}

static enum teds_status sense(struct teds_stim *stim, bool *interrupt, struct teds_error *error)
{
	struct teds_stim_lines lines = { 0 };
	enum teds_status status = stim->link->sense(stim->link, &lines, error);

	if (status)
		return status;
	*interrupt = lines.interrupt;
	stim->gone |= !lines.present || lines.plugs != stim->plugs;
	if (stim->gone)
		return error_set(error, TEDS_ERR_DISCONNECTED, "the module was %s",
				 lines.present ? "swapped or reset" : "unplugged");
	return TEDS_OK;
}

static enum teds_status watch(struct teds_stim *stim, double until, bool for_interrupt,
			      struct teds_error *error)
{
	for (;; stim->link->idle(stim->link, until)) {
		bool late = !(stim_now(stim) < until);
		bool interrupt;
		enum teds_status status = sense(stim, &interrupt, error);

		if (status || (for_interrupt ? interrupt : late))
			return status;
		if (late)
			return error_set(error, TEDS_ERR_NOT_FOUND, "no interrupt came in time");
	}
}

enum teds_status stim_wait_until(struct teds_stim *stim, double time, struct teds_error *error)
{
	return watch(stim, time, false, error);
}

enum teds_status teds_stim_wait_interrupt(struct teds_stim *stim, double wait,
					  struct teds_error *error)
{
	enum teds_status status = stim_enter(stim, 0, error);

	return status ? status : watch(stim, stim_now(stim) + wait, true, error);
}

static double timeout(const struct teds_stim *stim, double stated)
{
	return stim->patience + (stated > 0 ? stated + GRACE : UNSTATED_TIMEOUT);
}

static double pause_limit(const struct teds_stim *stim, unsigned int function, unsigned int channel)
{
	function &= ~(unsigned int)STIM_READ;
	if (function == STIM_DATA)
		return timeout(stim, stim->channels[channel].hold_off);
	return timeout(stim, function < STIM_FIRST_TEDS ? stim->hold_off : stim->teds_hold_off);
}

static enum teds_status begin(struct teds_stim *stim, unsigned int function, unsigned int channel,
			      struct teds_error *error)
{
	const uint8_t address[] = { (uint8_t)function, (uint8_t)channel };
	double limit = pause_limit(stim, function, channel);
	/* Until it has the address, the module cannot know which of its limits holds. */
	double first = fmax(limit, timeout(stim, fmax(stim->hold_off, stim->teds_hold_off)));
	enum teds_status status = stim->link->begin(stim->link, stim->rate, first, error);

	return status ? status : stim->link->transfer(stim->link, address, NULL, 2, first, error);
}

/* Whatever was moved counts only if the same module is still there. */
static enum teds_status end(struct teds_stim *stim, enum teds_status status,
			    struct teds_error *error)
{
	enum teds_status ended =
		stim->link->end(stim->link, timeout(stim, stim->handshake), status ? NULL : error);
	enum teds_status gone = stim_wait_until(stim, 0, error);

	stim->idle_since = stim_now(stim);
	if (gone)
		return gone;
	return status ? status : ended;
}

static enum teds_status end_frame(struct teds_stim *stim, unsigned int function,
				  unsigned int channel, enum teds_status status,
				  struct teds_error *error)
{
	status = end(stim, status, error);
	if (status)
		error_prefix(error, "%s address %u of channel %u",
			     function & STIM_READ ? "reading" : "writing", function, channel);
	return status;
}

enum teds_status stim_frame(struct teds_stim *stim, unsigned int function, unsigned int channel,
			    uint8_t *data, size_t size, struct teds_error *error)
{
	struct stim_channel *target = &stim->channels[channel];
	double after = stim->idle_since + stim->gap;
	enum teds_status status;

	if ((function & ~(unsigned int)STIM_READ) == STIM_DATA) {
		stim_for_each(each, stim, target)
			after = fmax(after, each->data_after);
	}
	status = stim_wait_until(stim, after, error);
	if (status)
		return status;
	status = begin(stim, function, channel, error);
	if (!status)
		status = stim->link->transfer(stim->link, function & STIM_READ ? NULL : data, data,
					      size, pause_limit(stim, function, channel), error);
	status = end_frame(stim, function, channel, status, error);
	if (function == STIM_DATA) {
		after = stim->idle_since + target->times[STIM_WRITE_SETUP];
		stim_for_each(each, stim, target)
			each->trigger_after = fmax(each->trigger_after, after);
	}
	return status;
}

static enum teds_status receive(struct teds_stim *stim, struct buffer *block, size_t size,
				double limit, struct teds_error *error)
{
	uint8_t *room = buffer_extend(block, size);

	return room ? stim->link->transfer(stim->link, NULL, room, size, limit, error) :
		      error_no_memory(error);
}

enum teds_status stim_block_frame(struct teds_stim *stim, unsigned int address,
				  unsigned int channel, struct buffer *block,
				  struct teds_error *error)
{
	enum teds_status status = stim_wait_until(stim, stim->idle_since + stim->gap, error);
	double limit = pause_limit(stim, address, channel);
	uint64_t length;

	if (status)
		return status;
	status = begin(stim, address, channel, error);
	if (!status)
		status = receive(stim, block, BLOCK_LENGTH_SIZE, limit, error);
	length = status ? 0 : read_big_endian(block->data, BLOCK_LENGTH_SIZE);
	if (length && length <= (address == TEDS_STIM_TEDS ? LONGEST_META : LONGEST_BLOCK))
		status = receive(stim, block, (size_t)length, limit, error);
	return end_frame(stim, address, channel, status, error);
}

static void note_trigger(struct teds_stim *stim, struct stim_channel *channel, double began,
			 bool by_event)
{
	double time = stim_now(stim);

	stim_for_each(each, stim, channel) {
		double skew = block_number(block_fields(each->teds), TIMING_CORRECTION);
		double own = time;

		/* The event triggers the other channels, which then take their time. */
		if (by_event && each->info.type != TEDS_STIM_EVENT_SEQUENCE)
			own += channel->times[STIM_UPDATE];
		each->data_after = own + channel->times[STIM_READ_SETUP];
		/* Counted from its own sample, the period would let a sequence's next one pass. */
		each->trigger_after =
			(stim_is_sequence(each) ? began : own) + channel->times[STIM_PERIOD];
		each->info.time =
			own - stim->opened + (each != channel && isfinite(skew) ? skew : 0);
	}
}

enum teds_status stim_trigger(struct teds_stim *stim, struct stim_channel *channel,
			      double event_wait, struct teds_error *error)
{
	uint8_t number = (uint8_t)channel->number;
	enum teds_status status = stim_frame(stim, STIM_TRIGGERED_CHANNEL, 0, &number, 1, error);
	double after = stim->idle_since + stim->gap;
	double longest = channel->times[STIM_UPDATE];
	bool silent;

	stim_for_each(each, stim, channel) {
		after = fmax(after, fmax(each->trigger_after, each->data_after));
		if (stim_is_sequence(each))
			longest = fmax(longest, each->times[STIM_PERIOD]);
	}
	if (!status)
		status = stim_wait_until(stim, after, error);
	if (status)
		return status;
	after = stim_now(stim);
	status = stim->link->trigger(stim->link,
				     event_wait > 0 ? event_wait : timeout(stim, longest), error);
	note_trigger(stim, channel, after, event_wait > 0);
	stim_for_each(each, stim, channel)
		each->primed &= !status;
	silent = status == TEDS_ERR_DISCONNECTED;
	status = end(stim, status, error);
	if (silent && event_wait > 0 && !stim->gone)
		return error_set(error, TEDS_ERR_NOT_FOUND, "no event came within %g s",
				 event_wait);
	if (status)
		error_prefix(error, "triggering channel %u", channel->number);
	return status;
}
