// SPDX-License-Identifier: MIT
/* tedsctl measure: the levels of channels, once or as a live meter. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "acquire/acquire.h"

#define DEFAULT_SECONDS 1
#define METER_SECONDS 0.5
#define BAR_WIDTH 20
#define BAR_DECIBELS 80
#define REFERENCE_PASCALS 20e-6

/* Sums are about the first value, so that a small signal on a large offset keeps its digits. */
struct level {
	uint64_t count;
	double origin;
	double sum;
	double squares;
	double least;
	double most;
	bool overload;
};

static void gather(struct level *level, const struct tap *tap)
{
	level->overload |= tap->overloads > 0;
	for (size_t i = 0; i < tap->converter->count; i++) {
		double value = tap->values[i];

		if (isnan(value))
			continue;
		if (!level->count++)
			level->origin = level->least = level->most = value;
		level->sum += value - level->origin;
		level->squares += (value - level->origin) * (value - level->origin);
		level->least = fmin(level->least, value);
		level->most = fmax(level->most, value);
	}
}

struct reading {
	double mean;
	double rms;
	double ac_rms;
	double peak;
	double spl; /* NaN unless of a microphone that hears something */
};

/* A microphone is what has a sensitivity to pressure at a reference frequency. */
static double sound_level(const struct teds_channel_info *info, double ac_rms)
{
	struct teds_conversion to_pascals;

	if (ac_rms == 0 || teds_unit_conversion(info->unit, "Pa", &to_pascals, NULL) ||
	    !teds_document_find(info->document, "Sens@Ref", NULL))
		return (double)NAN;
	return 20 * log10(ac_rms * to_pascals.scale / REFERENCE_PASCALS);
}

static struct reading reading_of(const struct level *level, const struct teds_channel_info *info)
{
	double shift = level->sum / (double)level->count;
	struct reading reading = {
		.mean = level->origin + shift,
		.ac_rms = sqrt(fmax(level->squares / (double)level->count - shift * shift, 0)),
		.peak = fmax(fabs(level->least), fabs(level->most)),
	};

	reading.rms = hypot(reading.mean, reading.ac_rms);
	reading.spl = sound_level(info, reading.ac_rms);
	return reading;
}

static void show_json(const struct tap *tap, const struct level *level)
{
	struct reading reading = reading_of(level, tap->info);

	fputs("{\"channel\": ", stdout);
	put_json_string(stdout, tap->info->config->name);
	print_json_member("unit", tap->info->unit);
	printf(", \"mean\": %.9g, \"rms\": %.9g, \"ac_rms\": %.9g, \"peak\": %.9g", reading.mean,
	       reading.rms, reading.ac_rms, reading.peak);
	if (!isnan(reading.spl))
		printf(", \"db_spl\": %.2f", reading.spl);
	printf(", \"overload\": %s, \"samples\": %" PRIu64 ", \"seconds\": %.6g}\n",
	       level->overload ? "true" : "false", level->count, tap->converter->seconds);
}

/* How much of the converter's range the signal takes, in decibels. */
static void show_bar(const struct tap *tap, const struct level *level)
{
	double ends[] = { tap->info->lowest, tap->info->highest };
	double middle, swing, decibels;
	int width;

	teds_channel_convert(tap->channel, ends, ends, ARRAY_SIZE(ends));
	middle = (ends[0] + ends[1]) / 2;
	swing = fmax(fabs(level->most - middle), fabs(level->least - middle));
	if (isnan(middle))
		return;
	decibels = 20 * log10(swing / fabs(ends[1] - middle));
	width = (int)(BAR_WIDTH * fmin(1, fmax(0, 1 + decibels / BAR_DECIBELS)));
	printf("  [%.*s%*s]", width, "####################", BAR_WIDTH - width, "");
}

/* All to the fifth digit of the peak, so that a mean of nearly nothing reads as that. */
static void show_line(const struct tap *tap, const struct level *level, size_t name_width)
{
	struct reading reading = reading_of(level, tap->info);
	int decimals = reading.peak > 0 ? (int)fmax(4 - floor(log10(reading.peak)), 0) : 4;
	const double values[] = { reading.mean, reading.rms, reading.peak };
	static const char *const labels[] = { "mean", "RMS", "peak" };

	put_column(stdout, tap->info->config->name, name_width);
	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		bool is_zero = fabs(values[i]) < 0.5 * pow(10, -decimals);

		printf("  %s %*.*f ", labels[i], i ? 6 : 7, decimals, is_zero ? 0 : values[i]);
		put_escaped(stdout, tap->info->unit);
	}
	if (!isnan(reading.spl))
		printf("  %.1f dB SPL", reading.spl);
	if (level->overload)
		fputs("  OVERLOAD", stdout);
}

static size_t name_width(const struct acquisition *acquisition)
{
	size_t width = 0;

	for (size_t i = 0; i < acquisition->tap_count; i++) {
		size_t length = strlen(acquisition->taps[i].info->config->name);

		width = length > width ? length : width;
	}
	return width + 1;
}

static bool has_ended(const struct tap *tap)
{
	return tap->ended || tap->converter->ended;
}

/* Up to @seconds from the start. Returns whether any channel goes on. */
static bool take_levels(struct acquisition *acquisition, double seconds, struct level *levels)
{
	bool any = false;

	memset(levels, 0, acquisition->tap_count * sizeof(*levels));
	while (acquisition_read(acquisition, seconds)) {
		for (size_t i = 0; i < acquisition->tap_count; i++)
			gather(&levels[i], &acquisition->taps[i]);
	}
	acquisition_check(acquisition);
	for (size_t i = 0; i < acquisition->tap_count; i++)
		any |= !has_ended(&acquisition->taps[i]);
	return any && !acquisition_interrupted();
}

static enum exit_status show_once(const struct acquisition *acquisition, const struct level *levels,
				  bool json)
{
	enum exit_status status = acquisition->incidents.spoiled ? EXIT_FAILED : EXIT_DONE;

	for (size_t i = 0; i < acquisition->tap_count; i++) {
		const struct tap *tap = &acquisition->taps[i];

		if (has_ended(tap))
			continue;
		if (tap->outside || !levels[i].count) {
			status = print_failure("%s: %s", tap->info->config->name,
					       tap->outside ?
						       "the signal leaves the domain of the TEDS's "
						       "function; check the wiring and the gain" :
						       "there was no sample");
		} else if (json) {
			show_json(tap, &levels[i]);
		} else {
			show_line(tap, &levels[i], name_width(acquisition));
			putchar('\n');
		}
	}
	return status;
}

static const char *why_ended(const struct incidents *incidents, const struct tap *tap)
{
	for (size_t i = incidents->count; i--;) {
		const struct incident *incident = &incidents->list[i];

		if (incident->message &&
		    (!tap->ended || incident->subject == tap->info->config->name))
			return incident->message;
	}
	return "no signal";
}

/* Lines are cut at the terminal's edge, since one that wrapped could not be drawn over. */
static void draw_meter(struct acquisition *acquisition, const struct level *levels, bool again)
{
	if (again)
		printf("\r\033[%zuA", acquisition->tap_count);
	fputs("\033[?7l", stdout);
	for (size_t i = 0; i < acquisition->tap_count; i++) {
		struct tap *tap = &acquisition->taps[i];

		if (has_ended(tap) || tap->outside || !levels[i].count) {
			put_column(stdout, tap->info->config->name, name_width(acquisition) + 2);
			put_escaped(stdout, has_ended(tap) ?
						    why_ended(&acquisition->incidents, tap) :
						    "outside the domain of the TEDS");
		} else {
			show_line(tap, &levels[i], name_width(acquisition));
			show_bar(tap, &levels[i]);
		}
		tap->outside = 0;
		fputs("\033[K\n", stdout);
	}
	fputs("\033[?7h", stdout);
	fflush(stdout);
}

static enum exit_status run_meter(struct acquisition *acquisition, struct level *levels)
{
	double rate = acquisition->converters->rate;
	double seconds = rate > 0 ? fmax(METER_SECONDS, 1 / rate) : METER_SECONDS;
	bool more = true;

	acquisition->incidents.quiet = true;
	for (uint64_t turn = 1; more; turn++) {
		more = take_levels(acquisition, (double)turn * seconds, levels);
		if (acquisition_interrupted())
			return EXIT_DONE;
		draw_meter(acquisition, levels, turn > 1);
	}
	return EXIT_FAILED;
}

static enum exit_status measure(struct acquisition *acquisition, double rate, double seconds,
				bool json)
{
	struct level *levels = calloc(acquisition->tap_count, sizeof(*levels));
	enum exit_status status =
		levels ? acquisition_start(acquisition, rate) : print_failure("out of memory");

	if (!levels || status) {
		free(levels);
		return EXIT_FAILED;
	}
	if (isinf(seconds) && !json && isatty(STDOUT_FILENO)) {
		status = run_meter(acquisition, levels);
	} else {
		take_levels(acquisition, isinf(seconds) ? DEFAULT_SECONDS : seconds, levels);
		status = show_once(acquisition, levels, json);
	}
	free(levels);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	static const char *const formats[] = { "text", "json", NULL };
	struct acquisition *acquisition;
	enum exit_status status;
	double rate, seconds;
	size_t format;

	if (option_choice(invocation, "format", formats, &format) ||
	    option_span(invocation, &rate, &seconds))
		return EXIT_USAGE;
	status = acquisition_new(invocation, &acquisition);
	if (acquisition && acquisition->tap_count)
		status = worse_status(status, measure(acquisition, rate, seconds, format == 1));
	acquisition_free(acquisition);
	return status;
}

static const struct command_option options[] = {
	{ "format", 'f', "text|json", "for people, or a line for each channel for programs" },
	{ 0 },
};

const struct command measure_command = {
	.name = "measure",
	.operands = "[CHANNEL...]",
	.summary = MEASURE_SUMMARY,
	.max_operands = ANY_NUMBER,
	.options = options,
	.shared_options = acquire_options,
	.run = run,
};
