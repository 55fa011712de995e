// SPDX-License-Identifier: MIT
/*
 * Choosing a converter's range. Whoever measures holds a shared flock() on the file of the scale,
 * and whoever changes it needs the exclusive one, so a range never changes under a measurement.
 */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "channel/channel.h"
#include "base/error.h"
#include "base/text.h"

#define UNKNOWN_DEMAND ((double)INFINITY)
#define HOLD_PATIENCE_MS 2000

double channel_gain(const struct teds_channel_config *config)
{
	return isnan(config->gain) ? 1 : config->gain;
}

double setting_or_nan(const struct teds_settings *settings, const char *name)
{
	const struct teds_setting *setting = teds_settings_find(settings, name);

	return setting ? setting->number : (double)NAN;
}

/* The largest electrical value from @least to @peak. fmax() passes over those out of the domain. */
static double electrical_peak(const struct teds_document *document,
			      struct teds_measure_options *options, double least, double peak)
{
	double values[] = { least, fmax(least, 0), peak };
	struct teds_scaler *inverse;

	options->inverse = true;
	if (teds_scaler_new(document, options, &inverse, NULL))
		return (double)NAN;
	teds_scaler_convert(inverse, values, values, ARRAY_SIZE(values));
	teds_scaler_free(inverse);
	return isnan(values[2]) ? values[2] :
				  fmax(fmax(fabs(values[0]), fabs(values[1])), fabs(values[2]));
}

double range_demand(const struct teds_channel_config *config, const struct teds_document *document)
{
	struct teds_measure_options options = *options_or_defaults(NULL);
	struct teds_settings *settings = NULL;
	double demand = (double)NAN;

	options.allow_unverified = true;
	if (!teds_measure_options_set_config(&options, config, NULL) &&
	    !teds_settings_new(document, &options, &settings, NULL)) {
		if (isnan(config->peak))
			demand = fmax(fabs(setting_or_nan(settings, "input_min")),
				      fabs(setting_or_nan(settings, "input_max")));
		else
			demand = electrical_peak(
				document, &options,
				fmax(-config->peak, setting_or_nan(settings, "range_min")),
				config->peak);
	}
	teds_settings_free(settings);
	teds_measure_options_set_unit(&options, NULL, NULL);
	return demand > 0 ? demand * fabs(channel_gain(config)) : UNKNOWN_DEMAND;
}

/* One of a converter's scales, in its own spelling, and the largest input that it takes. */
struct range {
	const char *word;
	size_t length;
	double reach;
};

/* The finest of @scales that takes @demand, or else the coarsest. No word if there is none. */
static struct range choose(const struct converter_input *input, const char *scales,
			   struct teds_conversion present, double demand)
{
	double counts = input->highest + present.offset / present.scale;
	struct range best = { .reach = counts * present.scale };
	double best_scale = 0;
	const char *end;

	for (const char *word = text_skip_space(scales);; word = text_skip_space(end)) {
		double scale = text_to_double(word, &end) * input->milli;
		bool fits = counts * scale >= demand;

		if (end == word)
			return best;
		if (!best.word ||
		    (best.reach >= demand ? fits && scale < best_scale : scale > best_scale)) {
			best = (struct range){ word, (size_t)(end - word), counts * scale };
			best_scale = scale;
		}
	}
}

double range_widest(const struct converter_input *input, struct teds_conversion present)
{
	char scales[SCALES_SIZE];

	input_scales(input, scales);
	return choose(input, scales, present, UNKNOWN_DEMAND).reach;
}

/* The channels whose range is one and the same. */
struct sharers {
	const struct teds_channel_list *list;
	const struct teds_channel_config *config;
	struct converter_input input;
};

static bool shares_range(const struct sharers *sharers, const struct teds_channel_config *config)
{
	struct converter_input input;

	if (config != sharers->config && !sharers->input.shares_scale)
		return false;
	return !input_find(sharers->list, config, &input, NULL) &&
	       strcmp(input.device, sharers->input.device) == 0 &&
	       strcmp(input.scale_file, sharers->input.scale_file) == 0;
}

/* NULL for a virtual TEDS, and for a port that is not there. */
static struct teds_port *port_of(const struct teds_channel_list *list,
				 const struct teds_channel_config *config)
{
	struct teds_port *port = NULL;

	if (config->port)
		teds_port_open(list->context, config->port, &port, NULL);
	return port;
}

/* Returns false if one of them is locked for a measurement. An empty port asks for nothing. */
static bool joint_demand(const struct sharers *sharers, double *demand)
{
	const struct teds_channel_config *config;
	bool locked = false;

	*demand = 0;
	for (size_t i = 0; !locked && (config = teds_channel_list_get(sharers->list, i)); i++) {
		struct channel_source source;
		struct teds_port *port;
		enum teds_status status;

		if (!shares_range(sharers, config))
			continue;
		port = port_of(sharers->list, config);
		locked = port && port_number(port, "locked");
		teds_port_close(port);
		status = channel_source_load(sharers->list, config, &source, NULL);
		if (status != TEDS_ERR_EMPTY)
			*demand = fmax(*demand, status ? UNKNOWN_DEMAND :
							 range_demand(config, source.document));
		channel_source_release(&source);
	}
	if (*demand == 0)
		*demand = UNKNOWN_DEMAND;
	return !locked;
}

void channel_announce(const struct teds_channel_list *list,
		      const struct teds_channel_config *config)
{
	struct teds_port *port = port_of(list, config);

	if (port)
		sysfs_announce(port);
	teds_port_close(port);
}

/* A reader that was killed leaves the buffer running, with the device free to be opened. */
static bool is_being_read(const struct converter_input *input)
{
	char text[IIO_PATH_SIZE];
	int fd;

	if (attribute_read(input_open(input, "buffer/enable", O_RDONLY), text, sizeof(text)) ||
	    strcmp(text, "0") == 0)
		return false;
	text_print(text, sizeof(text), "/dev/%s", input->device);
	fd = open(text, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		return true;
	attribute_write(input_open(input, "buffer/enable", O_WRONLY), "0");
	close(fd);
	return false;
}

static enum teds_status change(const struct sharers *sharers, const char *scales,
			       struct teds_error *error)
{
	const struct converter_input *input = &sharers->input;
	struct teds_conversion present;
	char word[INPUT_NAME_SIZE];
	struct range range;
	double demand;
	int number;
	enum teds_status status = input_conversion(input, &present, error);

	if (status || !joint_demand(sharers, &demand))
		return status;
	range = choose(input, scales, present, demand);
	text_print(word, sizeof(word), "%.*s", (int)range.length, range.word ? range.word : "");
	if (!range.word ||
	    text_to_double(word, &(const char *){ NULL }) * input->milli == present.scale ||
	    is_being_read(input))
		return TEDS_OK;
	number = attribute_write(input_open(input, input->scale_file, O_WRONLY | O_TRUNC), word);
	if (number)
		return error_system(error, number, "cannot set the range of %s/%s", input->device,
				    input->name);
	for (size_t i = 0; i < sharers->list->count; i++) {
		if (shares_range(sharers, &sharers->list->configs[i]))
			channel_announce(sharers->list, &sharers->list->configs[i]);
	}
	return TEDS_OK;
}

/* Returns 0 or an errno. */
static int lock_scale(const struct converter_input *input, int operation, int *fd)
{
	uint64_t deadline = monotonic_ms() + HOLD_PATIENCE_MS;

	*fd = input_open(input, input->scale_file, O_RDONLY);
	if (*fd < 0)
		return errno;
	while (flock(*fd, operation | LOCK_NB)) {
		/* Another change is soon over, but a measurement is not. */
		bool measuring = operation == LOCK_EX && flock(*fd, LOCK_SH | LOCK_NB) == 0;

		if (measuring || monotonic_ms() > deadline) {
			close(*fd);
			*fd = -1;
			return EBUSY;
		}
		usleep(10000);
	}
	return 0;
}

enum teds_status range_set(const struct teds_channel_list *list,
			   const struct teds_channel_config *config, struct teds_error *error)
{
	struct sharers sharers = { .list = list, .config = config };
	enum teds_status status = input_find(list, config, &sharers.input, error);
	char scales[SCALES_SIZE];
	int fd;

	if (status)
		return status;
	input_scales(&sharers.input, scales);
	if (!*scales || lock_scale(&sharers.input, LOCK_EX, &fd))
		return TEDS_OK;
	status = change(&sharers, scales, error);
	close(fd);
	return status;
}

enum teds_status range_hold(const struct converter_input *input, int *fd, struct teds_error *error)
{
	int number = lock_scale(input, LOCK_SH, fd);

	return number ? error_system(error, number, "cannot hold the range of %s/%s", input->device,
				     input->name) :
			TEDS_OK;
}
