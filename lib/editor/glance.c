// SPDX-License-Identifier: MIT
/* A look at a channel's signal that gets in nobody's way. */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <sys/file.h>
#include <unistd.h>

#include "channel/channel.h"
#include "editor/editor.h"

/* Whole periods of 50 Hz and of 60 Hz. */
#define BURST_MS 200

/* A measurement holds a shared lock on its scale, and would have to share the converter's time. */
static bool is_measuring(const struct teds_channel *channel)
{
	bool measuring = false;

	for (size_t i = 0; i < channel->list->count && !measuring; i++) {
		struct converter_input input;
		int fd;

		if (input_find(channel->list, &channel->list->configs[i], &input, NULL) ||
		    strcmp(input.device, channel->input.device) != 0)
			continue;
		fd = input_open_file(&input, input.scale_file, O_RDONLY);
		if (fd < 0)
			continue;
		measuring = flock(fd, LOCK_EX | LOCK_NB);
		close(fd);
	}
	return measuring;
}

static enum teds_status check_free(const struct teds_channel *channel, struct teds_error *error)
{
	enum teds_mode mode = TEDS_MODE_ANALOG;
	enum teds_status status = TEDS_OK;

	if (channel->source.sensor)
		status = teds_port_get_mode(teds_sensor_port(channel->source.sensor), &mode, error);
	if (status)
		return status;
	if (mode == TEDS_MODE_DIGITAL)
		return error_set(error, TEDS_ERR_LOCKED,
				 "the port is digital, which cuts the signal");
	if (channel->info.settling > 0)
		return error_set(error, TEDS_ERR_LOCKED, "the signal needs %.1f s more to settle",
				 ceil(10 * channel->info.settling) / 10);
	if (is_measuring(channel))
		return error_set(error, TEDS_ERR_LOCKED, "a measurement is using the converter");
	return TEDS_OK;
}

static enum teds_status read_value(const struct teds_channel *channel, double *value,
				   struct teds_error *error)
{
	char file[INPUT_NAME_SIZE + 8];
	char text[32];
	double counts;
	int number;

	text_print(file, sizeof(file), "in_%s_raw", channel->input.name);
	number = attribute_read(input_open_file(&channel->input, file, O_RDONLY), text,
				sizeof(text));
	if (number)
		return error_system(error, number, "%s gives no single readings",
				    channel->input.device);
	counts = text_to_double(text, NULL);
	if (counts <= channel->info.lowest || counts >= channel->info.highest)
		return error_set(error, TEDS_ERR_RANGE, "the converter is overloaded");
	teds_channel_convert(channel, &counts, value, 1);
	if (!isfinite(*value))
		return error_set(error, TEDS_ERR_RANGE, "the signal is outside the sensor's curve");
	return TEDS_OK;
}

static enum teds_status put_burst(struct tree_builder *builder, struct tree *root,
				  struct teds_channel *channel, struct teds_error *error)
{
	uint64_t end = monotonic_ms() + BURST_MS;
	double sum = 0, squares = 0, peak = 0;
	struct tree *warnings;
	int count = 0;

	do {
		double value = 0;
		enum teds_status status = read_value(channel, &value, error);

		if (status)
			return status;
		sum += value;
		squares += value * value;
		peak = fmax(peak, fabs(value));
		count++;
	} while (monotonic_ms() < end);
	put_text(builder, root, "unit", channel->info.unit);
	tree_add_integer(builder, root, "count", count);
	tree_add(builder, root, "mean", TREE_REAL)->real = sum / count;
	tree_add(builder, root, "rms", TREE_REAL)->real = sqrt(squares / count);
	tree_add(builder, root, "peak", TREE_REAL)->real = peak;
	warnings = tree_add(builder, root, "warnings", TREE_ARRAY);
	for (size_t i = 0; teds_channel_warning(channel, i); i++)
		put_text(builder, warnings, NULL, teds_channel_warning(channel, i));
	return teds_channel_check(channel, error);
}

enum teds_status teds_editor_glance(const struct teds_channel_list *list,
				    const struct teds_channel_config *config, char **json,
				    struct teds_error *error)
{
	struct tree_builder builder = { 0 };
	struct teds_channel *channel;
	enum teds_status status;
	struct tree *root;

	*json = NULL;
	if (!HAVE_EDITOR)
		return editor_missing(error);
	root = tree_add(&builder, NULL, NULL, TREE_OBJECT);
	status = teds_channel_open(list, config, NULL, 0, &channel, error);
	if (!status)
		status = check_free(channel, error);
	if (!status)
		status = put_burst(&builder, root, channel, error);
	teds_channel_close(channel);
	return editor_finish(&builder, root, status, json, error);
}
