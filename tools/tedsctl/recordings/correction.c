// SPDX-License-Identifier: MIT
/*
 * Filtering the taps by overlap-save, with no delay.
 *
 * A filter reaches R samples each way. Each window of 4R samples thus gives the 2R in its middle,
 * and then moves on by as many. A tap without a filter goes through the same window, to keep step.
 */
#include <inttypes.h>
#include <kiss_fftr.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "recordings/inverse.h"

/* Sums of a window's samples must fit a float. */
#define LARGEST_SAMPLE 1e20

struct lane {
	struct inverse inverse;
	kiss_fft_cpx *filter; /* 2R + 1 bins, or NULL */
	float *window; /* 4R, and R more for what is made up past the end */
	float *ready; /* 2R */
};

struct correction {
	struct reader *reader;
	size_t reach;
	size_t filled; /* of the windows, counting the R before the first sample */
	size_t ready_start;
	size_t ready_end;
	bool started;
	bool ended;
	kiss_fftr_cfg forward;
	kiss_fftr_cfg backward;
	kiss_fft_cpx *spectrum;
	float *signal;
	size_t lane_count;
	struct lane lanes[];
};

/* Sample the gain, cut its impulse response to the reach, and take that back to frequencies. */
static void design(struct correction *correction, struct lane *lane)
{
	size_t reach = correction->reach, size = 4 * reach;

	for (size_t i = 0; i <= size / 2; i++) {
		double complex gain = inverse_gain(
			&lane->inverse, lane->inverse.nyquist * (double)i / (double)(2 * reach));

		correction->spectrum[i] = (kiss_fft_cpx){ (float)creal(gain), (float)cimag(gain) };
	}
	kiss_fftri(correction->backward, correction->spectrum, correction->signal);
	for (size_t i = 0; i < size; i++) {
		double distance = (double)(i < size / 2 ? i : size - i) / (double)reach;
		double taper = distance < 0.5 ? 1 : pow(sin(M_PI * fmin(distance, 1)), 2);

		/* Neither transform divides by its size. */
		correction->signal[i] *= (float)(taper / (double)size / (double)size);
	}
	kiss_fftr(correction->forward, correction->signal, lane->filter);
}

static bool allocate(struct correction *correction)
{
	size_t reach = correction->reach;

	correction->forward = kiss_fftr_alloc((int)(4 * reach), false, NULL, NULL);
	correction->backward = kiss_fftr_alloc((int)(4 * reach), true, NULL, NULL);
	correction->spectrum = calloc(2 * reach + 1, sizeof(kiss_fft_cpx));
	correction->signal = calloc(4 * reach, sizeof(float));
	for (size_t i = 0; i < correction->lane_count; i++) {
		struct lane *lane = &correction->lanes[i];

		lane->window = calloc(5 * reach, sizeof(float));
		lane->ready = calloc(2 * reach, sizeof(float));
		if (lane->inverse.response)
			lane->filter = calloc(2 * reach + 1, sizeof(kiss_fft_cpx));
		if (!lane->window || !lane->ready || (lane->inverse.response && !lane->filter))
			return false;
	}
	return correction->forward && correction->backward && correction->spectrum &&
	       correction->signal;
}

enum exit_status correction_new(struct reader *reader, struct correction **made)
{
	const struct job *job = reader->job;
	struct correction *correction;
	size_t reach = 0;

	if (job->rate == 0)
		return print_usage_error(job->invocation,
					 "--correct-response needs the samples' --rate");
	*made = correction = calloc(1, sizeof(*correction) + job->tap_count * sizeof(struct lane));
	if (!correction)
		return print_failure("out of memory");
	correction->reader = reader;
	correction->lane_count = job->tap_count;
	for (size_t i = 0; i < job->tap_count && job->taps[i].sensor; i++) {
		struct inverse *inverse = &correction->lanes[i].inverse;
		enum exit_status status = inverse_prepare(inverse, job, job->taps[i].sensor);

		if (status)
			return status;
		if (inverse->response && inverse_reach(inverse) > reach)
			reach = inverse_reach(inverse);
	}
	if (!reach)
		return print_failure("none of the sensors has a frequency response to correct");
	correction->filled = correction->reach = (size_t)kiss_fft_next_fast_size((int)reach);
	if (!allocate(correction))
		return print_failure("out of memory");
	for (size_t i = 0; i < job->tap_count; i++) {
		if (correction->lanes[i].filter)
			design(correction, &correction->lanes[i]);
	}
	return EXIT_DONE;
}

/* How many of the taps' @frames can be filtered. One that cannot would spoil all within reach. */
static size_t count_sound_frames(const struct correction *correction, size_t frames)
{
	const struct job *job = correction->reader->job;
	size_t sound = frames;

	for (size_t i = 0; i < job->tap_count; i++) {
		for (size_t frame = 0; frame < sound && correction->lanes[i].filter; frame++) {
			if (!(fabs(job->taps[i].values[frame]) < LARGEST_SAMPLE))
				sound = frame;
		}
	}
	if (sound < frames)
		job->input->status = print_failure(
			"%s: sample %" PRIu64
			" is missing or infinite, and --correct-response cannot bridge it",
			job->input->name, correction->reader->frames - frames + sound + 1);
	return sound;
}

static void fill_windows(struct correction *correction)
{
	const struct job *job = correction->reader->job;

	while (!correction->ended && correction->filled < 4 * correction->reach) {
		size_t room = 4 * correction->reach - correction->filled;
		size_t frames =
			reader_read(correction->reader, room < BLOCK_FRAMES ? room : BLOCK_FRAMES);
		size_t sound = count_sound_frames(correction, frames);

		for (size_t i = 0; i < job->tap_count; i++) {
			float *end = correction->lanes[i].window + correction->filled;

			for (size_t frame = 0; frame < sound; frame++)
				end[frame] = (float)job->taps[i].values[frame];
		}
		correction->filled += sound;
		correction->ended = !frames || sound < frames;
	}
}

/* Weighted so that a part of a period at either end counts for little. */
static float mean_level(const float *samples, size_t count)
{
	double sum = 0, weights = 0;

	for (size_t i = 0; i < count; i++) {
		double weight = ((double)i + 0.5) * ((double)(count - i) - 0.5);

		sum += weight * weight * (double)samples[i];
		weights += weight * weight;
	}
	return (float)(sum / weights);
}

/*
 * Make up R samples before the first, after the last, or both: the signal mirrored and upside down.
 * Undoing a high-pass integrates, and with this the integral has no step at the edge.
 */
static void extend(const struct correction *correction, float *window, bool before, bool after)
{
	size_t reach = correction->reach, count = correction->filled - reach;
	size_t span = before && count < reach ? count : reach;
	float *first = window + reach, *end = first + count;
	float first_level = before ? mean_level(first, span) : 0;
	float last_level = after ? mean_level(end - span, span) : 0;

	/* Both grow in step, since each of a short signal soon mirrors the other. */
	for (ptrdiff_t i = 0; i < (ptrdiff_t)reach; i++) {
		if (before)
			first[-1 - i] = 2 * first_level - first[i];
		if (after)
			end[i] = 2 * last_level - end[-1 - i];
	}
}

static void filter_window(struct correction *correction, struct lane *lane)
{
	size_t reach = correction->reach;
	const float *signal = lane->window;

	if (lane->filter) {
		kiss_fftr(correction->forward, lane->window, correction->spectrum);
		for (size_t i = 0; i <= 2 * reach; i++) {
			kiss_fft_cpx a = correction->spectrum[i], b = lane->filter[i];

			correction->spectrum[i] =
				(kiss_fft_cpx){ a.r * b.r - a.i * b.i, a.r * b.i + a.i * b.r };
		}
		kiss_fftri(correction->backward, correction->spectrum, correction->signal);
		signal = correction->signal;
	}
	memcpy(lane->ready, signal + reach, 2 * reach * sizeof(float));
	memmove(lane->window, lane->window + 2 * reach, 3 * reach * sizeof(float));
}

/* False when every sample has been given out. */
static bool advance(struct correction *correction)
{
	bool had_ended = correction->ended;
	size_t left;

	fill_windows(correction);
	left = correction->filled - correction->reach;
	if (!left)
		return false;
	for (size_t i = 0; i < correction->lane_count; i++) {
		extend(correction, correction->lanes[i].window, !correction->started,
		       correction->ended && !had_ended);
		filter_window(correction, &correction->lanes[i]);
	}
	correction->started = true;
	correction->ready_start = 0;
	correction->ready_end = left < 2 * correction->reach ? left : 2 * correction->reach;
	correction->filled -= correction->ready_end;
	return true;
}

size_t correction_read(struct correction *correction)
{
	struct tap *taps = correction->reader->job->taps;
	size_t frames;

	if (correction->ready_start == correction->ready_end && !advance(correction))
		return 0;
	frames = correction->ready_end - correction->ready_start;
	if (frames > BLOCK_FRAMES)
		frames = BLOCK_FRAMES;
	for (size_t i = 0; i < correction->lane_count; i++) {
		const float *ready = correction->lanes[i].ready + correction->ready_start;

		for (size_t frame = 0; frame < frames; frame++)
			taps[i].values[frame] = (double)ready[frame];
	}
	correction->ready_start += frames;
	return frames;
}

void correction_free(struct correction *correction)
{
	if (!correction)
		return;
	for (size_t i = 0; i < correction->lane_count; i++) {
		teds_response_free(correction->lanes[i].inverse.response);
		free(correction->lanes[i].filter);
		free(correction->lanes[i].window);
		free(correction->lanes[i].ready);
	}
	kiss_fftr_free(correction->forward);
	kiss_fftr_free(correction->backward);
	free(correction->spectrum);
	free(correction->signal);
	free(correction);
}
