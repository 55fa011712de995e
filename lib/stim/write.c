// SPDX-License-Identifier: MIT
/* Driving actuators, and choosing the edges of an event sensor. */
#include <stdlib.h>
#include <string.h>

#include "stim/host.h"

static bool is_output(const struct stim_channel *channel)
{
	return channel->info.type == TEDS_STIM_ACTUATOR || channel->info.type == TEDS_STIM_GENERAL;
}

static enum teds_status write_data(struct teds_stim *stim, struct stim_channel *channel,
				   struct teds_error *error)
{
	return stim_frame(stim, STIM_DATA, channel->number, channel->bytes, channel->size, error);
}

/* Data have no checksum, so this is all that guards them. */
static enum teds_status read_back(struct teds_stim *stim, const struct stim_channel *channel,
				  struct teds_error *error)
{
	uint8_t *copy = calloc(channel->size + 1, 1);
	unsigned int marks = 0;
	enum teds_status status = copy ? stim_frame(stim, STIM_READ | STIM_DATA, channel->number,
						    copy, channel->size, error) :
					 error_no_memory(error);

	for (size_t at = 0; at < channel->size && !status; at += channel->info.sample_size) {
		if (stim_sample_value(channel, copy + at, &marks) !=
		    stim_sample_value(channel, channel->bytes + at, &marks))
			status = error_set(
				error, TEDS_ERR_VERIFY,
				"the data of channel %u did not read back, so it was not triggered",
				channel->number);
	}
	free(copy);
	return status;
}

static enum teds_status choose_edges(struct teds_stim *stim, struct stim_channel *channel,
				     const double *values, size_t count, struct teds_error *error)
{
	enum teds_status status;

	if (count != 1 || channel->size != 1 || (*values != 1 && *values != 2 && *values != 3))
		return error_set(error, TEDS_ERR_RANGE,
				 "an event sensor takes one byte: 1 rising, 2 falling or 3 both");
	status = stim_set_state(stim, channel, STIM_CONFIGURE_EVENTS, error);
	*channel->bytes = (uint8_t)*values;
	*channel->values = *values;
	channel->info.marks = 0;
	if (!status)
		status = write_data(stim, channel, error);
	if (!status)
		status = read_back(stim, channel, error);
	return status ? status : stim_set_state(stim, channel, STIM_DISABLE_EVENTS, error);
}

static enum teds_status take_request(struct stim_channel *channel, const double *values, bool raw,
				     struct teds_error *error)
{
	struct teds_stim_channel *info = &channel->info;

	raw &= stim_host_corrects(channel);
	if (!raw && stim_host_corrects(channel) && info->type == TEDS_STIM_GENERAL)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "only its maker knows how channel %u is corrected: use raw values",
				 channel->number);
	for (size_t i = 0; i < info->count; i++) {
		if (!raw && !stim_within_limits(channel, values[i]))
			return error_set(error, TEDS_ERR_RANGE,
					 "%.9g is outside the limits of channel %u, %g to %g%s%s",
					 values[i], channel->number, info->lower_limit,
					 info->upper_limit, *info->unit ? " " : "", info->unit);
		channel->request[i] = values[i];
	}
	channel->requested = !raw;
	return TEDS_OK;
}

static enum teds_status pack(struct teds_stim *stim, struct stim_channel *channel,
			     struct teds_error *error)
{
	size_t size = channel->info.count * sizeof(double);
	enum teds_status status = TEDS_OK;

	channel->info.marks = channel->requested ? 0 : TEDS_STIM_UNCORRECTED;
	if (channel->requested && stim_host_corrects(channel))
		status = stim_correct(stim, channel, channel->raw, error);
	else
		memcpy(channel->raw, channel->request, size);
	memcpy(channel->values, channel->request, size);
	channel->fetched = stim->round;
	for (size_t i = 0; i < channel->info.count && !status; i++) {
		if (!stim_sample_bytes(channel, channel->raw[i],
				       channel->bytes + i * channel->info.sample_size))
			status = error_set(
				error, TEDS_ERR_RANGE,
				"%.9g is outside the correction or the data model of channel %u",
				channel->request[i], channel->number);
	}
	return status;
}

/* Nothing is sent unless all of it is good. */
static enum teds_status pack_all(struct teds_stim *stim, struct stim_channel *channel,
				 const double *values, bool raw, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	stim_for_each(each, stim, channel) {
		if (status || !is_output(each))
			continue;
		status = take_request(each, values, raw, error);
		values += each->info.count;
	}
	stim_for_each(each, stim, channel) {
		if (!status && is_output(each))
			status = pack(stim, each, error);
	}
	return status;
}

static enum teds_status drive(struct teds_stim *stim, struct stim_channel *channel,
			      struct teds_error *error)
{
	enum teds_status status = write_data(stim, channel, error);

	stim_for_each(each, stim, channel) {
		if (!status && each->info.type == TEDS_STIM_ACTUATOR)
			status = read_back(stim, each, error);
	}
	if (!status)
		status = stim_trigger(stim, channel, 0, error);
	stim_for_each(each, stim, channel) {
		if (!status && is_output(each))
			status = stim_vouch(stim, each, error);
	}
	return status;
}

static enum teds_status check_count(const struct teds_stim *stim,
				    const struct stim_channel *channel, size_t count,
				    struct teds_error *error)
{
	bool any = false;
	size_t wanted = 0;

	stim_for_each(each, stim, channel) {
		if (each->info.fault)
			return error_copy(error, each->info.fault);
		any |= is_output(each);
		wanted += is_output(each) ? each->info.count : 0;
	}
	if (!any)
		return error_set(error, TEDS_ERR_INVALID, "channel %u %s no actuator",
				 channel->number, channel->number ? "is" : "has");
	if (count != wanted)
		return error_set(error, TEDS_ERR_INVALID, "channel %u takes %zu value%s, not %zu",
				 channel->number, wanted, wanted == 1 ? "" : "s", count);
	return TEDS_OK;
}

enum teds_status teds_stim_write(struct teds_stim *stim, unsigned int channel, unsigned int flags,
				 const double *values, size_t count, struct teds_error *error)
{
	enum teds_status status = stim_enter(stim, channel, error);
	struct stim_channel *target;

	if (status)
		return status;
	target = &stim->channels[channel];
	if (target->info.type == TEDS_STIM_EVENT_SEQUENCE)
		return choose_edges(stim, target, values, count, error);
	stim->round++;
	status = check_count(stim, target, count, error);
	if (!status)
		status = pack_all(stim, target, values, flags & TEDS_STIM_RAW, error);
	if (!status)
		status = stim_prepare(stim, target, false, error);
	if (!status)
		status = drive(stim, target, error);
	stim_for_each(each, stim, target)
		each->requested &= !status;
	return status;
}
