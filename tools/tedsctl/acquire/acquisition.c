// SPDX-License-Identifier: MIT
/* Channels that are held, waited for, and read block by block. */
#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "acquire/acquire.h"
#include "arguments/scans.h"

#define CHECK_EVERY_NS 100000000
#define SAME_RATE 1e-6
#define SILENCE_MS 3000

static volatile sig_atomic_t interrupted;

const struct command_option acquire_options[] = {
	{ "rate", 'r', "HZ", "samples a second" },
	{ "seconds", 's', "S", "for how long" },
	UNIT_OPTION,
	{ "cj", 0, "TEMP", "of a thermocouple's cold junction: 25 (°C), 77F, 298K" },
	TEMPERATURE_OPTION,
	CURVE_OPTION,
	NOMINAL_OPTION,
	{ "allow-unverified", 0, NULL, "use the unverified values of a legacy TEDS" },
	{ "allow-incomplete", 0, NULL, "use the complete templates before an unknown one" },
	{ 0 },
};

static enum exit_status option_positive(const struct invocation *invocation, const char *name,
					double most, double *value)
{
	if (option_real(invocation, name, value))
		return EXIT_USAGE;
	if (option_value(invocation, name) && !(*value > 0 && *value <= most))
		return print_usage_error(invocation, "--%s takes a number above 0, up to %.0f",
					 name, most);
	return EXIT_DONE;
}

enum exit_status option_span(const struct invocation *invocation, double *rate, double *seconds)
{
	*rate = 0;
	*seconds = (double)INFINITY;
	if (option_positive(invocation, "rate", MAX_RATE, rate))
		return EXIT_USAGE;
	return option_positive(invocation, "seconds", MAX_SECONDS, seconds);
}

static struct converter *converter_of(struct acquisition *acquisition, struct iio_device *device)
{
	struct converter *converter = acquisition->converters;

	while (converter->device && converter->device != device)
		converter++;
	if (!converter->device) {
		*converter = (struct converter){ .device = device, .claim = -1 };
		acquisition->converter_count++;
	}
	return converter;
}

static enum exit_status attach(struct acquisition *acquisition, struct tap *tap)
{
	const struct teds_channel_info *info = tap->info;
	struct iio_device *device;
	char id[64];

	if (!acquisition->iio)
		acquisition->iio = iio_create_local_context();
	if (!acquisition->iio)
		return print_failure("cannot reach the IIO devices: %s", strerror(errno));
	/* To libiio, what follows an underscore is no part of an input's identity. */
	snprintf(id, sizeof(id), "%.*s", (int)strcspn(info->input, "_"), info->input);
	device = iio_context_find_device(acquisition->iio, info->device);
	tap->input = device ? iio_device_find_channel(device, id, false) : NULL;
	if (!tap->input)
		return print_failure("%s: libiio does not find %s/%s", info->config->name,
				     info->device, info->input);
	tap->converter = converter_of(acquisition, device);
	return EXIT_DONE;
}

static enum exit_status add_tap(struct acquisition *acquisition,
				const struct teds_channel_list *list,
				const struct teds_channel_config *config,
				const struct teds_measure_options *options, bool named,
				bool scanned)
{
	unsigned int flags =
		TEDS_CHANNEL_SET_RANGE | TEDS_CHANNEL_HOLD | (scanned ? TEDS_CHANNEL_SCANNED : 0U);
	struct tap tap = { 0 };
	struct teds_error error;
	enum exit_status status;

	if (teds_channel_open(list, config, options, flags, &tap.channel, &error)) {
		if (named || error.code != TEDS_ERR_EMPTY)
			return print_error(NULL, &error);
		print_warning("%s: left out, as its port is empty", config->name);
		return EXIT_DONE;
	}
	tap.info = teds_channel_info(tap.channel);
	for (size_t i = 0; teds_channel_warning(tap.channel, i); i++)
		print_warning("%s: %s", config->name, teds_channel_warning(tap.channel, i));
	status = attach(acquisition, &tap);
	if (status)
		teds_channel_close(tap.channel);
	else
		acquisition->taps[acquisition->tap_count++] = tap;
	return status;
}

static const char *port_of_channel(const struct invocation *invocation, size_t index)
{
	const struct teds_channel_list *list = invocation_channels(invocation, NULL);
	const struct teds_channel_config *config = teds_channel_list_get(list, index);

	if (invocation->operand_count &&
	    teds_channel_list_find(list, invocation->operands[index], &config, NULL))
		return NULL;
	return config->port;
}

static enum exit_status add_taps(struct acquisition *acquisition,
				 const struct invocation *invocation,
				 const struct teds_measure_options *options)
{
	enum exit_status status = EXIT_DONE;
	size_t count = invocation->operand_count;
	struct scans scans;
	struct teds_error error;
	const struct teds_channel_list *list = invocation_channels(invocation, &error);

	if (!list)
		return print_error(NULL, &error);
	while (!invocation->operand_count && teds_channel_list_get(list, count))
		count++;
	if (!count)
		return print_failure("there are no channels: list them in %s; see teds-channels(5)",
				     teds_channels_path());
	acquisition->taps = calloc(count, sizeof(*acquisition->taps));
	acquisition->converters = calloc(count, sizeof(*acquisition->converters));
	if (!acquisition->taps || !acquisition->converters)
		return print_failure("out of memory");
	scans = scans_run(invocation, port_of_channel, count, true);
	for (size_t i = 0; i < count; i++) {
		const struct teds_channel_config *config = teds_channel_list_get(list, i);
		bool named = invocation->operand_count;

		if (named && teds_channel_list_find(list, invocation->operands[i], &config, &error))
			status = worse_status(status, print_error(NULL, &error));
		else
			status = worse_status(status, add_tap(acquisition, list, config, options,
							      named, scans_port(&scans, i)));
	}
	scans_release(&scans);
	return status || acquisition->tap_count ? status : print_failure("no sensor is plugged in");
}

enum exit_status acquisition_new(const struct invocation *invocation,
				 struct acquisition **acquisition)
{
	struct teds_measure_options *options;
	enum exit_status status = measure_options_read(invocation, &options);

	teds_context_set_allow_incomplete(invocation->context,
					  option_value(invocation, "allow-incomplete"));
	*acquisition = calloc(1, sizeof(**acquisition));
	if (!status)
		status = *acquisition ? add_taps(*acquisition, invocation, options) :
					print_failure("out of memory");
	teds_measure_options_free(options);
	return status;
}

void acquisition_free(struct acquisition *acquisition)
{
	if (!acquisition)
		return;
	for (size_t i = 0; i < acquisition->converter_count; i++)
		converter_stop(&acquisition->converters[i]);
	if (acquisition->iio)
		iio_context_destroy(acquisition->iio);
	for (size_t i = 0; i < acquisition->tap_count; i++) {
		teds_channel_close(acquisition->taps[i].channel);
		free(acquisition->taps[i].values);
	}
	for (size_t i = 0; i < acquisition->incidents.count; i++)
		free(acquisition->incidents.list[i].message);
	free(acquisition->converters);
	free(acquisition->taps);
	free(acquisition);
}

static void settle(const struct acquisition *acquisition)
{
	const struct teds_channel_info *slowest = acquisition->taps->info;
	struct timespec wait;

	for (size_t i = 1; i < acquisition->tap_count; i++) {
		if (acquisition->taps[i].info->settling > slowest->settling)
			slowest = acquisition->taps[i].info;
	}
	if (slowest->settling > 1 && isatty(STDERR_FILENO)) {
		fprintf(stderr, "Waiting %.1f s for ", slowest->settling);
		put_escaped(stderr, slowest->config->name);
		fputs(" to settle.\n", stderr);
	}
	wait.tv_sec = (time_t)fmin(slowest->settling, MAX_SECONDS);
	wait.tv_nsec = (long)(fmod(slowest->settling, 1) * 1e9);
	nanosleep(&wait, NULL);
}

static void on_signal(int number)
{
	interrupted = number;
}

/* A second signal ends the program at once, and one that is ignored, as under nohup, stays so. */
static void catch_signals(void)
{
	static const int numbers[] = { SIGINT, SIGTERM, SIGHUP };
	struct sigaction action = { .sa_handler = on_signal, .sa_flags = (int)SA_RESETHAND };
	struct sigaction former;

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		if (!sigaction(numbers[i], NULL, &former) &&
		    (numbers[i] != SIGHUP || former.sa_handler != SIG_IGN))
			sigaction(numbers[i], &action, NULL);
	}
}

enum exit_status acquisition_start(struct acquisition *acquisition, double rate)
{
	struct converter *first = acquisition->converters;
	double longest_period = 0;

	settle(acquisition);
	catch_signals();
	acquisition->in_step = true;
	for (struct converter *next = first; next < first + acquisition->converter_count; next++) {
		next->taps = acquisition->taps;
		next->tap_count = acquisition->tap_count;
		if (converter_start(next, rate))
			return EXIT_FAILED;
		if (rate > 0 && fabs(next->rate / rate - 1) > SAME_RATE)
			print_warning("%s cannot sample at %.9g Hz, and does at %.9g Hz",
				      iio_device_get_id(next->device), rate, next->rate);
		acquisition->in_step &= next->rate > 0 && next->rate == first->rate;
		longest_period = fmax(longest_period, next->buffer ? 1 / next->rate : 0);
	}
	iio_context_set_timeout(acquisition->iio,
				SILENCE_MS + (unsigned int)(2e3 * longest_period));
	for (struct tap *tap = first->taps; tap < first->taps + first->tap_count; tap++) {
		tap->values = calloc(tap->converter->block, sizeof(*tap->values));
		if (!tap->values)
			return print_failure("out of memory");
	}
	return EXIT_DONE;
}

bool acquisition_interrupted(void)
{
	return interrupted;
}

/* Samples may have waited in the kernel's queue, so the news can be ahead of them: never behind. */
void acquisition_check(struct acquisition *acquisition)
{
	struct teds_error error;

	acquisition->checked_ns = clock_ns();
	for (size_t i = 0; i < acquisition->tap_count; i++) {
		struct tap *tap = &acquisition->taps[i];
		double now = tap->converter->seconds;

		if (tap->ended || !teds_channel_check(tap->channel, &error))
			continue;
		tap->ended = true;
		incidents_add(&acquisition->incidents,
			      (struct incident){ tap->info->config->name, NULL, now, now,
						 error.code == TEDS_ERR_DISCONNECTED ?
							 INCIDENT_UNPLUG :
							 INCIDENT_FAILURE },
			      error.message);
	}
}

static void convert(struct tap *tap, struct incidents *incidents)
{
	const struct converter *converter = tap->converter;
	struct incident overload = { tap->info->config->name, .kind = INCIDENT_OVERLOAD };
	size_t first = 0, last = 0, missing = 0;

	tap->overloads = 0;
	for (size_t i = 0; i < converter->count; i++) {
		if (tap->ended)
			tap->values[i] = (double)NAN;
		missing += isnan(tap->values[i]) ? 1 : 0;
		if (tap->values[i] <= tap->info->lowest || tap->values[i] >= tap->info->highest) {
			first = tap->overloads++ ? first : i;
			last = i;
		}
	}
	tap->outside +=
		teds_channel_convert(tap->channel, tap->values, tap->values, converter->count) -
		missing;
	if (!tap->overloads)
		return;
	overload.start = overload.end = converter->seconds;
	if (converter->rate > 0) {
		overload.start = (double)(converter->frames + first) / converter->rate;
		overload.end = (double)(converter->frames + last + 1) / converter->rate;
	}
	incidents_add(incidents, overload, NULL);
}

/* Converters of different rates take turns, so that none falls behind by more than a block. */
static size_t frames_due(const struct acquisition *acquisition, const struct converter *converter,
			 double seconds)
{
	double frames = (double)converter->block;

	for (size_t i = 0; i < acquisition->converter_count; i++) {
		const struct converter *other = &acquisition->converters[i];

		if (acquisition->in_step)
			frames = fmin(frames, (double)other->block);
		else if (!other->ended && other->seconds < converter->seconds)
			return 0;
	}
	if (converter->rate > 0)
		return (size_t)fmin(frames, fmax(round(seconds * converter->rate), 1) -
						    (double)(converter->frames + converter->count));
	return converter->seconds < seconds ? converter->block : 0;
}

bool acquisition_read(struct acquisition *acquisition, double seconds)
{
	bool any_sample = false;
	bool any_channel = false;

	if (interrupted)
		return false;
	for (size_t i = 0; i < acquisition->converter_count; i++) {
		struct converter *converter = &acquisition->converters[i];

		converter_read(converter, frames_due(acquisition, converter, seconds),
			       &acquisition->incidents);
		any_sample |= converter->count > 0;
	}
	for (size_t i = 0; i < acquisition->tap_count; i++) {
		convert(&acquisition->taps[i], &acquisition->incidents);
		any_channel |= !acquisition->taps[i].ended;
	}
	if (clock_ns() - acquisition->checked_ns > CHECK_EVERY_NS)
		acquisition_check(acquisition);
	return any_sample && any_channel;
}
