/* SPDX-License-Identifier: MIT */
/* Samples from the converters of channels, in the channels' units. */
#pragma once

#include <iio.h>

#include "arguments/measurement.h"

#define MAX_RATE 1e7
#define MAX_SECONDS 1e8
#define MAX_INCIDENTS 1000

enum incident_kind {
	INCIDENT_OVERRUN, /* samples were lost */
	INCIDENT_OVERLOAD,
	INCIDENT_UNPLUG, /* or whatever else ends a channel's conversion */
	INCIDENT_FAILURE, /* of the converter */
};

/* Times are in seconds from the first sample. */
struct incident {
	const char *subject; /* a channel or a converter */
	char *message; /* NULL where the kind says it all */
	double start;
	double end;
	enum incident_kind kind;
};

struct incidents {
	struct incident list[MAX_INCIDENTS];
	size_t count;
	size_t unlisted; /* those past the limit */
	bool quiet;
	bool spoiled; /* by anything worse than an overload */
};

/* One channel of an acquisition. */
struct tap {
	struct teds_channel *channel;
	const struct teds_channel_info *info;
	const struct converter *converter;
	struct iio_channel *input;
	double *values; /* the converter's latest block; NaN where there is no sample */
	size_t overloads; /* in that block */
	uint64_t outside; /* samples so far for which the TEDS has no value */
	bool ended;
};

struct converter {
	struct iio_device *device;
	struct iio_buffer *buffer; /* NULL for single reads */
	struct iio_channel *clock; /* the samples' timestamps, if it has any */
	struct tap *taps; /* of all the converters */
	size_t tap_count;
	double rate; /* 0 for single reads as fast as they come */
	size_t block; /* the most frames of a read */
	size_t queue; /* the frames that the kernel can keep */
	size_t count; /* frames in the latest block */
	uint64_t frames; /* before that block */
	int64_t start_ns;
	double seconds; /* at the end of that block */
	size_t used; /* of the frames in the buffer */
	size_t filled;
	int64_t stamp; /* of the last frame used */
	uint64_t lost; /* frames that are still to be given as NaN */
	uint64_t last_sound; /* frames before an overrun of unknown length */
	char former_clock[32];
	int claim;
	bool ended;
};

struct acquisition {
	struct iio_context *iio;
	struct tap *taps;
	size_t tap_count;
	struct converter *converters;
	size_t converter_count;
	struct incidents incidents;
	bool in_step; /* each read gives every channel the same frames */
	int64_t checked_ns;
};

/* incidents.c */

const char *incident_name(enum incident_kind kind);

/* Print and keep it, unless it only prolongs the last of its kind and subject. */
void incidents_add(struct incidents *incidents, struct incident incident, const char *message);

/* converter.c */

int64_t clock_ns(void);

/*
 * Start at @rate, or if that is 0 at the converter's own. Buffered where that can be had, else
 * by single reads. Stop it whatever the result.
 */
enum exit_status converter_start(struct converter *converter, double rate);
void converter_stop(struct converter *converter);

/* The counts of the next @frames or, at a rate of 0 or at the end, of fewer. */
void converter_read(struct converter *converter, size_t frames, struct incidents *incidents);

/* acquisition.c */

/* --rate, --seconds and what the TEDS cannot know. */
extern const struct command_option acquire_options[];

enum exit_status option_span(const struct invocation *invocation, double *rate, double *seconds);

/*
 * Open and hold the channels that the operands name, or all but the empty ones. Each that fails is
 * reported and left out. Free *@acquisition whatever the result.
 */
enum exit_status acquisition_new(const struct invocation *invocation,
				 struct acquisition **acquisition);
void acquisition_free(struct acquisition *acquisition);

/* Wait until every signal has settled, and start the converters. */
enum exit_status acquisition_start(struct acquisition *acquisition, double rate);

/* The next block, up to @seconds from the start. False once that is reached, or after a signal. */
bool acquisition_read(struct acquisition *acquisition, double seconds);
bool acquisition_interrupted(void);

/* Whether each sensor and range is still what it was. Reading does this too, now and then. */
void acquisition_check(struct acquisition *acquisition);
