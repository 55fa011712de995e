// SPDX-License-Identifier: MIT
/* Taking data sets from each type of channel, and correcting them. */
#include <math.h>
#include <string.h>

#include "digital/correction.h"
#include "stim/host.h"

#define POLL_INTERVAL 0.1
#define READY_GRACE 1.0

static bool is_ready(const struct stim_channel *channel)
{
	return channel->last.status & STIM_OPERATIONAL && !(channel->last.auxiliary & STIM_BUSY);
}

static enum teds_status judge(const struct stim_channel *channel, struct teds_error *error)
{
	if (channel->last.status & STIM_HARDWARE_ERROR)
		return error_set(error, TEDS_ERR_INVALID, "channel %u reports a hardware error",
				 channel->number);
	if (!is_ready(channel))
		return error_set(error, TEDS_ERR_INVALID, "channel %u is busy or not operational",
				 channel->number);
	return TEDS_OK;
}

static enum teds_status await_ready(struct teds_stim *stim, struct stim_channel *channel,
				    struct teds_error *error)
{
	double until = fmax(stim_now(stim), stim->opened + stim->channels->times[STIM_WARM_UP]) +
		       READY_GRACE;
	enum teds_status status = stim_poll(stim, channel, error);

	while (!status && !is_ready(channel)) {
		if (stim_now(stim) > until)
			return judge(channel, error);
		status = stim_wait_until(stim, stim_now(stim) + POLL_INTERVAL, error);
		if (!status)
			status = stim_poll(stim, channel, error);
	}
	return status;
}

enum teds_status stim_prepare(struct teds_stim *stim, struct stim_channel *channel, bool for_event,
			      struct teds_error *error)
{
	stim_for_each(each, stim, channel) {
		enum teds_stim_type type = each->info.type;
		enum teds_status status = each->info.fault ?
						  error_copy(error, each->info.fault) :
						  stim_wait_until(stim, each->data_after, error);

		if (!status && type == TEDS_STIM_EVENT_SEQUENCE)
			status = stim_set_state(
				stim, each, for_event ? STIM_ENABLE_EVENTS : STIM_DISABLE_EVENTS,
				error);
		if (!status && stim_is_sequence(each))
			status = stim_set_state(stim, each, STIM_ENABLE_SEQUENCE, error);
		if (!status)
			status = await_ready(stim, each, error);
		if (status)
			return status;
	}
	return TEDS_OK;
}

enum teds_status stim_vouch(struct teds_stim *stim, struct stim_channel *channel,
			    struct teds_error *error)
{
	enum teds_status status = stim_poll(stim, channel, error);

	if (status)
		return status;
	if (channel->last.auxiliary & STIM_OVER_RANGE)
		channel->info.marks |= TEDS_STIM_OUT_OF_RANGE;
	if (channel->last.auxiliary & STIM_FAILURES)
		channel->info.marks |= TEDS_STIM_SUSPECT;
	/* A gap lies between two reads, so the first has none. */
	if (channel->primed && channel->unseen.status & STIM_MISSED) {
		channel->info.marks |= TEDS_STIM_MISSED;
		channel->unseen.status &= (uint16_t)~STIM_MISSED;
	}
	return judge(channel, error);
}

static enum teds_status read_data(struct teds_stim *stim, struct stim_channel *channel,
				  struct teds_error *error)
{
	return stim_frame(stim, STIM_READ | STIM_DATA, channel->number, channel->bytes,
			  channel->size, error);
}

/* A sequence keeps its buffer fresh, once it runs. */
static bool needs_two_triggers(const struct stim_channel *channel)
{
	return channel->info.type == TEDS_STIM_BUFFERED ||
	       (channel->info.type == TEDS_STIM_BUFFERED_SEQUENCE && !channel->primed);
}

/* What a buffered sensor took at one trigger, it hands over at the next. */
static enum teds_status read_buffer(struct teds_stim *stim, struct stim_channel *channel,
				    struct teds_error *error)
{
	double sampled = channel->info.time;
	enum teds_status status = stim_trigger(stim, channel, 0, error);

	if (channel->info.type == TEDS_STIM_BUFFERED)
		channel->info.time = sampled;
	return status ? status : read_data(stim, channel, error);
}

static enum teds_status unpack(struct teds_stim *stim, struct stim_channel *channel,
			       struct teds_error *error)
{
	struct teds_stim_channel *info = &channel->info;
	enum teds_status status;

	info->marks = 0;
	for (size_t i = 0; i < info->count; i++)
		channel->raw[i] = stim_sample_value(channel, channel->bytes + i * info->sample_size,
						    &info->marks);
	status = stim_vouch(stim, channel, error);
	if (info->type == TEDS_STIM_ACTUATOR ||
	    (info->type == TEDS_STIM_EVENT_SEQUENCE && !(channel->last.status & STIM_EVENT)))
		info->time = (double)NAN;
	channel->fetched = stim->round;
	channel->primed = true;
	return status;
}

static enum teds_status fetch(struct teds_stim *stim, struct stim_channel *channel, double wait,
			      struct teds_error *error)
{
	enum teds_status status;
	double event_wait = 0;

	stim_for_each(each, stim, channel) {
		if (each->info.type == TEDS_STIM_EVENT_SEQUENCE)
			event_wait = wait;
	}
	status = stim_prepare(stim, channel, event_wait > 0, error);
	if (!status && channel->info.type != TEDS_STIM_ACTUATOR)
		status = stim_trigger(stim, channel, event_wait, error);
	if (!status && !needs_two_triggers(channel))
		status = read_data(stim, channel, error);
	stim_for_each(each, stim, channel) {
		if (!status && needs_two_triggers(each))
			status = read_buffer(stim, each, error);
		if (!status)
			status = unpack(stim, each, error);
	}
	return status;
}

static enum teds_status convert(struct teds_stim *stim, struct stim_channel *channel, bool raw,
				struct teds_error *error)
{
	struct teds_stim_channel *info = &channel->info;
	/* An actuator's function is never inverted, and a general transducer's is the maker's. */
	bool keep_raw = raw || info->type == TEDS_STIM_ACTUATOR || info->type == TEDS_STIM_GENERAL;
	enum teds_status status = TEDS_OK;

	if (channel->corrected == stim->round)
		return TEDS_OK;
	if (stim_host_corrects(channel) && !keep_raw) {
		status = stim_correct(stim, channel, channel->values, error);
	} else {
		memcpy(channel->values, channel->raw, info->count * sizeof(double));
		info->marks |= stim_host_corrects(channel) ? TEDS_STIM_UNCORRECTED : 0;
	}
	for (size_t i = 0; i < info->count; i++) {
		if (info->marks & TEDS_STIM_UNCORRECTED ?
			    !isfinite(channel->values[i]) :
			    !stim_within_limits(channel, channel->values[i]))
			info->marks |= TEDS_STIM_OUT_OF_RANGE;
	}
	channel->corrected = stim->round;
	return status;
}

/* Why the host cannot give that side of @input to the correction of @channel; else NULL. */
static const char *obstacle(const struct stim_channel *channel, const struct stim_channel *input,
			    enum side side)
{
	bool drives = channel->info.type == TEDS_STIM_ACTUATOR;

	if (input->info.count != 1 && input->info.count != channel->info.count)
		return "has another number of samples";
	if (side == SIDE_TRANSDUCER && input->key > STIM_CAL_CUSTOM)
		return "gives only corrected values";
	if (side == SIDE_TRANSDUCER)
		return drives && input == channel ? "is its result" : NULL;
	if (!stim_host_corrects(input))
		return NULL;
	if (input->info.type == TEDS_STIM_ACTUATOR || input->info.type == TEDS_STIM_GENERAL)
		return input->requested ? NULL : "has not been written since the module was opened";
	return drives || input->number < channel->number ? NULL : "is not corrected before it";
}

static enum teds_status gather(struct teds_stim *stim, struct stim_channel *channel,
			       struct stim_channel *input, enum side side, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	if (input->info.fault)
		return error_copy(error, input->info.fault);
	if (obstacle(channel, input, side))
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "the correction of channel %u takes channel %u, which %s",
				 channel->number, input->number, obstacle(channel, input, side));
	if (input == channel || (side == SIDE_NCAP && input->requested))
		return TEDS_OK;
	if (input->fetched != stim->round)
		status = fetch(stim, input, 0, error);
	if (!status && side == SIDE_NCAP)
		status = convert(stim, input, false, error);
	channel->info.marks |= input->info.marks & (TEDS_STIM_OUT_OF_RANGE | TEDS_STIM_SUSPECT);
	return status;
}

static double sample_of(const struct stim_channel *input, enum side side, size_t index)
{
	if (input->info.count == 1)
		index = 0;
	if (side == SIDE_TRANSDUCER)
		return input->raw[index];
	return input->requested ? input->request[index] : input->values[index];
}

enum teds_status stim_correct(struct teds_stim *stim, struct stim_channel *channel, double *results,
			      struct teds_error *error)
{
	enum teds_status status = stim_load_calibration(stim, channel, error);
	const struct number_list *inputs, *sides;
	double frame[CORRECTION_MOST_INPUTS] = { 0 };

	if (status)
		return status;
	inputs = block_list(block_fields(channel->calibration), DOT2_INPUT_CHANNELS);
	sides = block_list(block_fields(channel->calibration), DOT2_INPUT_KEYS);
	for (size_t k = 0; k < inputs->count && !status; k++)
		status = gather(stim, channel, &stim->channels[(size_t)inputs->numbers[k]],
				(enum side)sides->numbers[k], error);
	for (size_t i = 0; i < channel->info.count && !status; i++) {
		for (size_t k = 0; k < inputs->count; k++)
			frame[k] = sample_of(&stim->channels[(size_t)inputs->numbers[k]],
					     (enum side)sides->numbers[k], i);
		teds_scaler_convert(channel->scaler, frame, &results[i], 1);
	}
	return status;
}

enum teds_status teds_stim_read(struct teds_stim *stim, unsigned int channel, unsigned int flags,
				double wait, struct teds_error *error)
{
	enum teds_status status = stim_enter(stim, channel, error);

	if (status)
		return status;
	stim->round++;
	status = fetch(stim, &stim->channels[channel], wait, error);
	stim_for_each(each, stim, &stim->channels[channel]) {
		if (!status)
			status = convert(stim, each, flags & TEDS_STIM_RAW, error);
	}
	return status;
}
