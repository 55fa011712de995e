// SPDX-License-Identifier: MIT
/* A block of samples through every sensor's scaler. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "recordings/job.h"

/* A wrong unit shows in any of them, and to look at all would be slow. */
#define RANGE_CHECKS_PER_BLOCK 32

static bool follow_junction(const struct job *job, struct sensor *sensor, size_t frame)
{
	return teds_scaler_set_cold_junction(sensor->scaling.scaler,
					     job->junction[frame] * job->to_celsius.scale +
						     job->to_celsius.offset);
}

static void convert_frame(const struct job *job, struct sensor *sensor, size_t frame)
{
	struct scaling *scaling = &sensor->scaling;
	double values[MAX_TAPS];

	for (size_t i = 0; i < teds_scaler_input_count(scaling->scaler); i++)
		values[i] = sensor->taps[i].values[frame];
	if (sensor->follows_junction && !follow_junction(job, sensor, frame))
		values[0] = (double)NAN;
	scaling->outside +=
		teds_scaler_convert(scaling->scaler, values, &sensor->results[frame], 1);
}

static void convert_block(const struct job *job, struct sensor *sensor, size_t frames)
{
	struct scaling *scaling = &sensor->scaling;
	const double *values = sensor->taps->values;

	for (size_t i = 0; i < frames; i += frames / RANGE_CHECKS_PER_BLOCK + 1)
		scaling_check_range(scaling, values[i], scaling->count + i);
	scaling->count += frames;
	if (!sensor->follows_junction && teds_scaler_input_count(scaling->scaler) == 1) {
		scaling->outside +=
			teds_scaler_convert(scaling->scaler, values, sensor->results, frames);
		return;
	}
	for (size_t i = 0; i < frames; i++)
		convert_frame(job, sensor, i);
}

void sensors_convert(struct job *job, size_t frames)
{
	/* Thermocouples come last, since another sensor may give their cold junction. */
	for (int following = 0; following <= 1; following++) {
		for (size_t i = 0; i < job->sensor_count; i++) {
			if (job->sensors[i].follows_junction == following)
				convert_block(job, &job->sensors[i], frames);
		}
	}
}

void sensors_report(const struct job *job)
{
	for (const struct tap *tap = job->taps; tap < job->taps + job->tap_count; tap++) {
		if (tap->clipped && tap->sensor)
			print_warning("%s: channel %zu: %" PRIu64 " of %" PRIu64
				      " samples are clipped, at an end of the converter's range",
				      job->input->name, tap->column + 1, tap->clipped,
				      tap->sensor->scaling.count);
	}
	for (size_t i = 0; i < job->sensor_count; i++) {
		char prefix[sizeof(job->sensors->name) + 2] = "";

		if (job->sensor_count > 1)
			stpcpy(stpcpy(prefix, job->sensors[i].name), ": ");
		scaling_report(&job->sensors[i].scaling, prefix);
	}
}
