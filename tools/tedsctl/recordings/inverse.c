// SPDX-License-Identifier: MIT
/*
 * The inverse of a frequency response: exact within a band, and fading out beyond it. The fades are
 * smooth, which keeps the filter short, and leave what is far outside as it was.
 */
#include "recordings/inverse.h"

#include <math.h>
#include <string.h>

#define DEFAULT_BOOST_DB 20
#define MOST_BOOST_DB 60

/* The band ends a little below the limit, since the gain still grows as a fade begins. */
#define HEADROOM 1.25

#define FADE_RATIO 1.5
#define HIGHEST_PER_RATE 0.46

/* A filter reaches this many periods of the band's lowest frequency each way. */
#define REACH_PERIODS 4

/* In samples. A filter's memory is about 44 bytes for each, and all share another 100. */
#define DEFAULT_REACH (1 << 20)
#define MOST_REACH (1 << 23)

/* So that the upper fade, too, is wide beside what the filter resolves. */
#define LOW_PER_RATE 0.01

static double needed_gain(const struct inverse *inverse, double hertz)
{
	double first, last;

	if (teds_response_source(inverse->response) == TEDS_RESPONSE_TABLE) {
		teds_response_span(inverse->response, &first, &last);
		hertz = fmin(fmax(hertz, first), last);
	}
	return inverse->level / teds_response_magnitude(inverse->response, hertz);
}

/* 1 within the band, and 0 beyond the fades. */
static double weight(const struct inverse *inverse, double hertz)
{
	double end = fmin(inverse->high * FADE_RATIO, inverse->nyquist);
	double x = fmin(hertz / inverse->low, (end - hertz) / (end - inverse->high));

	/* Flat at both ends, and at 0 enough so to outweigh the inverse of two high-passes. */
	x = fmin(fmax(x, 0), 1);
	return x * x * x * x * (15 - 24 * x + 10 * x * x);
}

double complex inverse_gain(const struct inverse *inverse, double hertz)
{
	double share = weight(inverse, hertz);
	double complex gain = hertz < inverse->low ? inverse->dc_gain : 1;
	double radians;

	if (share == 0)
		return gain;
	radians = teds_response_phase(inverse->response, hertz) * M_PI / 180;
	if (isnan(radians))
		radians = 0;
	gain += share * (needed_gain(inverse, hertz) * cexp(-radians * (double complex)I) - gain);
	return gain * fmin(inverse->limit / cabs(gain), 1);
}

/* Either end of LOW:HIGH may be left out, and is then NaN. */
static enum exit_status read_band(const struct invocation *invocation, double *low, double *high)
{
	const char *band = option_value(invocation, "band");
	const char *colon = band ? strchr(band, ':') : NULL;
	char first[64];

	*low = *high = (double)NAN;
	if (!band)
		return EXIT_DONE;
	snprintf(first, sizeof(first), "%.*s", colon ? (int)(colon - band) : 0, band);
	if (!colon || (*first && !parse_positive(first, "Hz", low)) ||
	    (colon[1] && !parse_positive(colon + 1, "Hz", high)) || *low >= *high)
		return print_usage_error(invocation,
					 "--band takes LOW:HIGH, such as 2:5000, 0.1: or :10kHz");
	return EXIT_DONE;
}

static enum exit_status choose_band(struct inverse *inverse, const struct job *job)
{
	bool is_table = teds_response_source(inverse->response) == TEDS_RESPONSE_TABLE;
	double least = fmin(HEADROOM / inverse->limit, 1 / sqrt(inverse->limit));
	double low, high, lowest, unused;

	if (read_band(job->invocation, &low, &high))
		return EXIT_USAGE;
	/* Only for poles and zeros is this relative to the level. */
	teds_response_band(inverse->response, least * (is_table ? inverse->level : 1), HUGE_VAL,
			   &inverse->low, &inverse->high);
	inverse->dc_gain = 1;
	if (isnan(inverse->low) && isnan(low)) {
		/* The sensor passes DC, and is flat this far below its poles and zeros. */
		teds_response_span(inverse->response, &lowest, &unused);
		inverse->low = fmin(lowest / 100, job->rate * LOW_PER_RATE);
		inverse->dc_gain = fmin(needed_gain(inverse, inverse->low), inverse->limit);
	}
	lowest = REACH_PERIODS * job->rate / (isnan(low) ? DEFAULT_REACH : MOST_REACH);
	inverse->low = fmax(fmax(inverse->low, low), lowest);
	inverse->high = fmin(fmin(inverse->high, high), job->rate * HIGHEST_PER_RATE);
	if (inverse->low < inverse->high &&
	    needed_gain(inverse, sqrt(inverse->low * inverse->high)) <= inverse->limit)
		return EXIT_DONE;
	return print_failure(
		"at %g samples a second no band is left to correct: see --band and --max-boost",
		job->rate);
}

size_t inverse_reach(const struct inverse *inverse)
{
	return (size_t)(REACH_PERIODS / fmin(inverse->low / inverse->nyquist / 2, LOW_PER_RATE));
}

enum exit_status inverse_prepare(struct inverse *inverse, const struct job *job,
				 const struct sensor *sensor)
{
	static const char *const sources[] = { "auto", "poles", "table", NULL };
	const struct measurement *measurement = &sensor->scaling.measurement;
	const char *boost = option_value(job->invocation, "max-boost");
	const char *name = measurement->source ? measurement->source : "the sensor";
	double decibels = DEFAULT_BOOST_DB;
	struct teds_response *response;
	struct teds_error error;
	enum exit_status status;
	size_t source;

	if (option_choice(job->invocation, "use", sources, &source))
		return EXIT_USAGE;
	if (boost && (!parse_positive(boost, "dB", &decibels) || decibels > MOST_BOOST_DB))
		return print_usage_error(job->invocation,
					 "--max-boost takes more than 0 and up to %d dB",
					 MOST_BOOST_DB);
	if (teds_response_new(measurement->document, measurement->options,
			      (enum teds_response_source)source, &response, &error)) {
		if (error.code != TEDS_ERR_NOT_FOUND || job->sensor_count == 1)
			return print_error(name, &error);
		print_warning("%s is not corrected: %s", name, error.message);
		return EXIT_DONE;
	}
	for (size_t i = 0; teds_response_warning(response, i); i++)
		print_warning("%s: %s", name, teds_response_warning(response, i));
	*inverse = (struct inverse){
		.response = response,
		.level = teds_response_magnitude(response, teds_response_reference(response)),
		.limit = pow(10, decibels / 20),
		.nyquist = job->rate / 2,
	};
	if (!(inverse->level > 0))
		inverse->level = 1;
	status = choose_band(inverse, job);
	if (!status)
		print_note(
			"%s: correcting %s from %.4g Hz to %.5g Hz, with a gain of at most %g dB",
			name,
			teds_response_source(response) == TEDS_RESPONSE_TABLE ?
				"the magnitude alone (a table has no phase)" :
				"magnitude and phase",
			inverse->low, inverse->high, decibels);
	return status;
}
