// SPDX-License-Identifier: MIT
/* Finding a module, and learning from its TEDS how to talk to it. */
#include <math.h>
#include <stdlib.h>

#include "stim/host.h"

#define BASE_RATE 6000
#define CONTACT_BOUNCE 0.1
#define LONGEST_WAIT 86400.0
#define MOST_MEMORY (4 * TEDS_MAX_INPUT_SIZE)

enum {
	COMMAND_TIME = 18,
	HANDSHAKE,
	LATENCY,
	TEDS_HOLD_OFF,
	HOLD_OFF,
	MAXIMUM_RATE
};
enum {
	UPPER_LIMIT = 11,
	SIGNIFICANT_BITS = 16,
	AGGREGATED_HOLD_OFF = 26
};

static enum teds_status detect(struct teds_stim *stim, double wait, struct teds_error *error)
{
	double until = stim_now(stim) + wait;
	struct teds_stim_lines lines = { 0 };

	for (bool waited = false;; waited = true) {
		enum teds_status status = stim->link->sense(stim->link, &lines, error);

		stim->plugs = lines.plugs;
		stim->gone = false;
		if (status)
			return status;
		if (lines.present &&
		    (!waited || !stim_wait_until(stim, stim_now(stim) + CONTACT_BOUNCE, NULL)))
			return TEDS_OK;
		if (!(stim_now(stim) < until))
			return error_set(error, TEDS_ERR_EMPTY, "no module is plugged in");
		if (!lines.present)
			stim->link->idle(stim->link, until);
	}
}

/* 0 for a time that is not stated. */
static double seconds(const struct teds_field *first, unsigned int id)
{
	return fmax((double)(float)block_number(first, id), 0);
}

static enum teds_status take_times(struct stim_channel *channel, unsigned int from, unsigned int to,
				   struct teds_error *error)
{
	const struct teds_field *first = block_fields(channel->teds);

	for (unsigned int id = from; id <= to; id++) {
		if (seconds(first, id) > LONGEST_WAIT)
			return error_set(error, TEDS_ERR_LIMIT,
					 "the %s of channel %u is more than a day",
					 teds_field_tag(block_find(first, id)), channel->number);
	}
	for (unsigned int i = 0; i < ARRAY_SIZE(channel->times); i++)
		channel->times[i] = seconds(first, from + i);
	channel->info.teds = channel->teds;
	return TEDS_OK;
}

static enum teds_status read_meta(struct teds_stim *stim, struct teds_error *error)
{
	struct stim_channel *module = stim->channels;
	const struct teds_field *first;
	struct buffer block = { 0 };
	enum teds_status status = stim_block_frame(stim, TEDS_STIM_TEDS, 0, &block, error);

	if (!status)
		status = stim_decode(stim, 0, TEDS_STIM_TEDS, &block, &module->teds, error);
	buffer_release(&block);
	if (!status)
		status = take_times(module, DOT2_WORST_UPDATE_TIME, HOLD_OFF, error);
	if (status)
		return status;
	first = block_fields(module->teds);
	module->info.unit = "";
	stim->count = (unsigned int)block_number(first, DOT2_CHANNEL_COUNT);
	stim->command_time = seconds(first, COMMAND_TIME);
	stim->handshake = seconds(first, HANDSHAKE);
	stim->gap = seconds(first, LATENCY);
	stim->teds_hold_off = seconds(first, TEDS_HOLD_OFF);
	stim->hold_off = seconds(first, HOLD_OFF);
	if (block_number(first, MAXIMUM_RATE) > 0)
		stim->rate = (uint32_t)block_number(first, MAXIMUM_RATE);
	return stim->count ? TEDS_OK :
			     error_set(error, TEDS_ERR_DAMAGED, "the Meta-TEDS states no channel");
}

static enum teds_status describe(struct stim_channel *channel, struct teds_error *error)
{
	const struct teds_field *first = block_fields(channel->teds);
	const char *unit = block_find(first, DOT2_PHYSICAL_UNITS)->value.text;
	struct teds_stim_channel *info = &channel->info;
	unsigned int width = 8 * (unsigned int)block_number(first, DOT2_MODEL_LENGTH);

	channel->key = (enum stim_key)block_number(first, DOT2_CALIBRATION_KEY);
	channel->model = (enum stim_model)block_number(first, DOT2_DATA_MODEL);
	channel->bits = (unsigned int)block_number(first, SIGNIFICANT_BITS);
	if (!channel->bits || channel->bits > width)
		channel->bits = width;
	channel->hold_off = seconds(first, AGGREGATED_HOLD_OFF);
	info->type = (enum teds_stim_type)block_number(first, DOT2_CHANNEL_TYPE);
	info->unit = unit ? units_symbol(unit) : "";
	info->lower_limit = block_number(first, DOT2_LOWER_LIMIT);
	info->upper_limit = block_number(first, UPPER_LIMIT);
	info->sample_size = width / 8;
	info->count = width ? (size_t)block_number(first, DOT2_REPETITIONS) + 1 : 0;
	if (channel->key > STIM_CAL_LAST || info->type > TEDS_STIM_BUFFERED_SEQUENCE ||
	    channel->model > STIM_FRACTION || (channel->model == STIM_FLOAT32 && width != 32) ||
	    (channel->model == STIM_FLOAT64 && width != 64))
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "channel %u has an unknown calibration key, type or data model",
				 channel->number);
	return take_times(channel, DOT2_UPDATE_TIME, AGGREGATED_HOLD_OFF, error);
}

/* A bad Channel TEDS costs its channel, and global triggers, but not the others. */
static enum teds_status read_channel(struct teds_stim *stim, struct stim_channel *channel,
				     struct teds_error *error)
{
	struct teds_error cause;
	enum teds_status status =
		teds_stim_read_block(stim, channel->number, TEDS_STIM_TEDS, &channel->teds, &cause);

	if (status && status != TEDS_ERR_BLANK && !teds_status_is_damage(status))
		return error_copy(error, &cause);
	if (!status && !describe(channel, &cause))
		return TEDS_OK;
	channel->info = (struct teds_stim_channel){ .fault = arena_copy(&stim->arena, &cause,
									sizeof(cause)) };
	return channel->info.fault ? TEDS_OK : error_no_memory(error);
}

static enum teds_status make_room(struct teds_stim *stim, struct teds_error *error)
{
	struct stim_channel *module = stim->channels;
	uint64_t samples = 0, size = 0;
	double *numbers;

	stim_for_each(each, stim, module) {
		each->size = each->info.count * each->info.sample_size;
		samples += each->info.count;
		size += each->size;
	}
	if (size + 3 * samples * sizeof(double) > MOST_MEMORY)
		return error_set(error, TEDS_ERR_LIMIT, "the data sets need more than %zu MiB",
				 MOST_MEMORY >> 20);
	module->bytes = arena_alloc(&stim->arena, (size_t)size + 1);
	numbers = arena_array(&stim->arena, 3 * (size_t)samples + 1, sizeof(double));
	if (!module->bytes || !numbers)
		return error_no_memory(error);
	stim_for_each(each, stim, module) {
		each->info.bytes = each->bytes = module->bytes + module->size;
		each->info.values = each->values = numbers;
		each->raw = numbers + each->info.count;
		each->request = numbers + 2 * each->info.count;
		numbers += 3 * each->info.count;
		module->size += each->size;
	}
	return TEDS_OK;
}

/*
 * A module that says it was reset may have had power only since it was found. Any other says by its
 * status whether it is warm, but an earlier host may just have triggered it.
 */
static void start_clocks(struct teds_stim *stim, bool fresh)
{
	struct stim_channel *module = stim->channels;

	stim_for_each(each, stim, module) {
		for (size_t i = 0; i < ARRAY_SIZE(each->times); i++)
			module->times[i] = fmax(module->times[i], each->times[i]);
		module->hold_off += each->hold_off;
		each->trigger_after = stim->opened + (fresh ? 0 : each->times[STIM_PERIOD]);
	}
	stim_for_each(each, stim, module)
		each->data_after = stim->opened + (fresh ? module->times[STIM_WARM_UP] : 0);
}

static enum teds_status attach(struct teds_stim *stim, double wait, struct teds_error *error)
{
	enum teds_status status = detect(stim, wait, error);

	stim->opened = stim_now(stim);
	if (!status)
		status = read_meta(stim, error);
	for (unsigned int i = 1; i <= stim->count; i++)
		stim->channels[i].number = i;
	if (!status)
		status = stim_settle(stim, error);
	for (unsigned int i = 1; i <= stim->count && !status; i++)
		status = read_channel(stim, &stim->channels[i], error);
	if (status)
		return status;
	start_clocks(stim, stim->channels->unseen.status & STIM_WAS_RESET);
	return make_room(stim, error);
}

enum teds_status teds_stim_open(struct teds_context *context, struct teds_stim_link *link,
				double wait, struct teds_stim **stim, struct teds_error *error)
{
	struct teds_stim *made;
	enum teds_status status;

	*stim = NULL;
	if (!HAVE_EXTRAS)
		return block_refuse(error);
	made = malloc(sizeof(*made));
	if (!made)
		return error_no_memory(error);
	*made = (struct teds_stim){
		.context = context, .link = link, .rate = BASE_RATE, .patience = fmax(wait, 1)
	};
	made->channels = arena_array(&made->arena, UINT8_MAX + 1, sizeof(*made->channels));
	status = made->channels ? attach(made, wait, error) : error_no_memory(error);
	if (status)
		teds_stim_close(made);
	else
		*stim = made;
	return status;
}

void teds_stim_close(struct teds_stim *stim)
{
	if (!HAVE_EXTRAS || !stim)
		return;
	/* The next host starts before it knows the gap. */
	while (stim_now(stim) < stim->idle_since + stim->gap)
		stim->link->idle(stim->link, stim->idle_since + stim->gap);
	for (unsigned int i = 0; stim->channels && i <= stim->count; i++) {
		stim_forget_calibration(&stim->channels[i]);
		teds_document_free(stim->channels[i].teds);
	}
	arena_release(&stim->arena);
	free(stim);
}

const struct teds_stim_channel *teds_stim_channel(const struct teds_stim *stim,
						  unsigned int channel)
{
	return HAVE_EXTRAS && channel <= stim->count ? &stim->channels[channel].info : NULL;
}
