// SPDX-License-Identifier: MIT
/* Raw counts from one IIO converter, with a NaN in the place of each that was lost. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#include "acquire/acquire.h"

#define RATE_ATTRIBUTE "sampling_frequency"
#define CLOCK_ATTRIBUTE "current_timestamp_clock"
#define BLOCKS_A_SECOND 32
#define QUEUED_BLOCKS 64 /* so the kernel bridges a stall of two seconds or more */
#define MOST_QUEUE_BYTES (4 << 20) /* the kernel needs them in one piece, and warns of more */
#define GAP_PERIODS 1.9 /* less than this between two timestamps is jitter */
#define MOST_SINGLE_READS 4096

#define for_each_tap(tap, converter)                                      \
	for (struct tap * (tap) = (converter)->taps;                      \
	     (tap) < (converter)->taps + (converter)->tap_count; (tap)++) \
		if ((tap)->converter == (converter))

int64_t clock_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

static const char *name_of(const struct converter *converter)
{
	const char *name = iio_device_get_name(converter->device);

	return name ? name : iio_device_get_id(converter->device);
}

/* libiio would stop another program's buffer before it found the device busy. */
static bool claim(struct converter *converter)
{
	const char *id = iio_device_get_id(converter->device);
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), "/sys/bus/iio/devices/%s/buffer/enable", id);
	converter->claim = open(path, O_WRONLY | O_CLOEXEC);
	if (converter->claim < 0 || flock(converter->claim, LOCK_EX | LOCK_NB))
		return false;
	snprintf(path, sizeof(path), "/dev/%s", id);
	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		return false;
	close(fd);
	/* A reader that was killed has left it running. */
	return write(converter->claim, "0", 1) == 1;
}

/* The rate that results, which a driver may round; 0 if nothing tells it. */
static double set_rate(const struct converter *converter, double wanted)
{
	const struct iio_device *pacer = NULL;
	char text[32];
	double rate = 0;

	if (iio_device_get_trigger(converter->device, &pacer) == 0 && !pacer)
		return 0;
	snprintf(text, sizeof(text), "%.9g", wanted);
	if (!pacer || !iio_device_find_attr(pacer, RATE_ATTRIBUTE))
		pacer = converter->device;
	if (iio_device_find_attr(pacer, RATE_ATTRIBUTE)) {
		if (wanted > 0)
			iio_device_attr_write(pacer, RATE_ATTRIBUTE, text);
		iio_device_attr_read_double(pacer, RATE_ATTRIBUTE, &rate);
		return rate;
	}
	for_each_tap(tap, converter)
	{
		if (wanted > 0)
			iio_channel_attr_write(tap->input, RATE_ATTRIBUTE, text);
		iio_channel_attr_read_double(tap->input, RATE_ATTRIBUTE, &rate);
	}
	return rate;
}

/* The usual clock of timestamps is the time of day, whose steps would pass for gaps. */
static void enable_clock(struct converter *converter)
{
	struct iio_channel *clock = iio_device_find_channel(converter->device, "timestamp", false);

	if (!clock || !iio_channel_is_scan_element(clock))
		return;
	converter->clock = clock;
	iio_channel_enable(clock);
	if (iio_device_attr_read(converter->device, CLOCK_ATTRIBUTE, converter->former_clock,
				 sizeof(converter->former_clock)) > 0)
		iio_device_attr_write(converter->device, CLOCK_ATTRIBUTE, "monotonic");
}

/* libiio 0.24 warns on standard error of every buffer that is not of its maker's own DMA kind. */
static struct iio_buffer *create_buffer_quietly(const struct converter *converter)
{
	int kept = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
	int null = open("/dev/null", O_WRONLY | O_CLOEXEC);
	bool muted = kept >= 0 && null >= 0 && dup2(null, STDERR_FILENO) >= 0;
	struct iio_buffer *buffer =
		iio_device_create_buffer(converter->device, converter->block, false);
	int number = errno;

	if (muted)
		dup2(kept, STDERR_FILENO);
	if (kept >= 0)
		close(kept);
	if (null >= 0)
		close(null);
	errno = number;
	return buffer;
}

/* In powers of two, to which the kernel would round the queue, so that its size is known. */
static void size_queue(struct converter *converter)
{
	double frame_size = (double)iio_device_get_sample_size(converter->device);
	double most = exp2(floor(log2(MOST_QUEUE_BYTES / fmax(frame_size, 1))));
	double block = exp2(ceil(log2(fmax(converter->rate / BLOCKS_A_SECOND, 1))));

	converter->queue = (size_t)fmin(block * QUEUED_BLOCKS, most);
	converter->block = (size_t)fmin(block, most / 4);
}

static bool start_buffer(struct converter *converter, double rate)
{
	for_each_tap(tap, converter)
	{
		if (!iio_channel_is_scan_element(tap->input) ||
		    iio_channel_get_data_format(tap->input)->length > 64)
			return false;
	}
	if (!claim(converter))
		return false;
	converter->rate = set_rate(converter, rate);
	if (!(converter->rate > 0 && converter->rate <= MAX_RATE))
		return false;
	for_each_tap(tap, converter) iio_channel_enable(tap->input);
	enable_clock(converter);
	size_queue(converter);
	do {
		iio_device_set_kernel_buffers_count(
			converter->device, (unsigned int)(converter->queue / converter->block));
		converter->buffer = create_buffer_quietly(converter);
	} while (!converter->buffer && errno == ENOMEM &&
		 (converter->queue /= 2) > converter->block);
	return converter->buffer;
}

/* Returns 0 or an errno. */
static int read_singly(const struct converter *converter, size_t frame)
{
	for_each_tap(tap, converter)
	{
		long long counts;
		int result = iio_channel_attr_read_longlong(tap->input, "raw", &counts);

		if (result < 0)
			return -result;
		if (tap->values)
			tap->values[frame] = (double)counts;
	}
	return 0;
}

static enum exit_status start_single_reads(struct converter *converter, double rate)
{
	int number = read_singly(converter, 0); /* which may have to wake the chip */
	int64_t start = clock_ns();
	double most;

	if (!number)
		number = read_singly(converter, 0);
	most = 1e9 / (double)(clock_ns() - start);
	if (number == EBUSY)
		return print_failure("%s is busy: another program is reading it",
				     name_of(converter));
	if (number)
		return print_failure("%s gives neither buffered nor single readings: %s",
				     name_of(converter), strerror(number));
	if (rate > most)
		return print_failure("%s can only be read sample by sample now, at under %.0f Hz; "
				     "lower --rate, or see to its trigger and to your permission",
				     name_of(converter), most);
	converter->rate = rate;
	converter->block = rate > 0 ? 1 : MOST_SINGLE_READS;
	return EXIT_DONE;
}

enum exit_status converter_start(struct converter *converter, double rate)
{
	converter->last_sound = UINT64_MAX;
	return start_buffer(converter, rate) ? EXIT_DONE : start_single_reads(converter, rate);
}

void converter_stop(struct converter *converter)
{
	if (converter->buffer)
		iio_buffer_destroy(converter->buffer);
	if (*converter->former_clock)
		iio_device_attr_write(converter->device, CLOCK_ATTRIBUTE, converter->former_clock);
	if (converter->claim >= 0)
		close(converter->claim);
}

/* In seconds, of the frame that is next to be read. */
static double position(const struct converter *converter)
{
	if (converter->rate > 0)
		return (double)(converter->frames + converter->count) / converter->rate;
	return (double)(clock_ns() - converter->start_ns) / 1e9;
}

static void end(struct converter *converter, enum incident_kind kind, const char *message,
		struct incidents *incidents)
{
	double now = position(converter);

	converter->ended = true;
	incidents_add(incidents, (struct incident){ name_of(converter), NULL, now, now, kind },
		      message);
}

static void fail(struct converter *converter, int number, struct incidents *incidents)
{
	char message[TEDS_MESSAGE_SIZE];

	snprintf(message, sizeof(message), "the converter gives no more samples: %s",
		 strerror(number));
	end(converter, INCIDENT_FAILURE, message, incidents);
}

static void lose(struct converter *converter, double frames, struct incidents *incidents)
{
	double now = position(converter);

	converter->lost = (uint64_t)frames;
	incidents_add(incidents,
		      (struct incident){ name_of(converter), NULL, now,
					 now + (double)converter->lost / converter->rate,
					 INCIDENT_OVERRUN },
		      NULL);
}

/* Without timestamps, only a queue that has been full tells of lost samples. */
static void refill(struct converter *converter, struct incidents *incidents)
{
	ssize_t size = iio_buffer_refill(converter->buffer);
	long long queued;

	if (size <= 0) {
		fail(converter, size ? (int)-size : ENODATA, incidents);
		return;
	}
	converter->used = 0;
	converter->filled = (size_t)(size / iio_buffer_step(converter->buffer));
	if (!converter->clock && converter->last_sound == UINT64_MAX &&
	    !iio_device_buffer_attr_read_longlong(converter->device, "data_available", &queued) &&
	    (uint64_t)queued + converter->filled >= converter->queue)
		converter->last_sound = converter->frames + converter->count + converter->queue;
}

/* The frames in the buffer, up to @most, that follow each other without a gap. */
static size_t find_run(struct converter *converter, size_t most, struct incidents *incidents)
{
	const uint8_t *stamps = iio_buffer_first(converter->buffer, converter->clock);
	size_t step = (size_t)iio_buffer_step(converter->buffer);

	for (size_t run = 0; run < most; run++) {
		int64_t stamp;
		double periods;

		memcpy(&stamp, stamps + (converter->used + run) * step, sizeof(stamp));
		periods = (double)(stamp - converter->stamp) * converter->rate * 1e-9;
		if (converter->stamp && periods > GAP_PERIODS) {
			if (!run) {
				lose(converter, round(periods) - 1, incidents);
				converter->stamp = 0;
			}
			return run;
		}
		converter->stamp = stamp;
	}
	return most;
}

static double sample_value(const struct iio_channel *input, const struct iio_data_format *format,
			   const void *stored)
{
	/* Room for a layout that repeats, whose first element is taken. */
	union {
		uint8_t u8;
		uint16_t u16;
		uint32_t u32;
		uint64_t u64;
		int8_t s8;
		int16_t s16;
		int32_t s32;
		int64_t s64[UINT8_MAX];
	} sample;

	iio_channel_convert(input, &sample, stored);
	switch (format->length) {
	case 8:
		return format->is_signed ? sample.s8 : sample.u8;
	case 16:
		return format->is_signed ? sample.s16 : sample.u16;
	case 32:
		return format->is_signed ? (double)sample.s32 : (double)sample.u32;
	default:
		return format->is_signed ? (double)sample.s64[0] : (double)sample.u64;
	}
}

static void take_from_buffer(struct converter *converter, size_t most, struct incidents *incidents)
{
	uint64_t sound = converter->last_sound - converter->frames - converter->count;
	size_t step = (size_t)iio_buffer_step(converter->buffer);
	size_t run = converter->filled - converter->used;

	if (!sound) {
		end(converter, INCIDENT_OVERRUN,
		    "overrun: samples are lost, and without timestamps nothing tells how many",
		    incidents);
		return;
	}
	if (!run) {
		refill(converter, incidents);
		return;
	}
	run = most < run ? most : run;
	run = sound < run ? (size_t)sound : run;
	if (converter->clock)
		run = find_run(converter, run, incidents);
	for_each_tap(tap, converter)
	{
		const struct iio_data_format *format = iio_channel_get_data_format(tap->input);
		const uint8_t *stored = iio_buffer_first(converter->buffer, tap->input);

		for (size_t i = 0; i < run; i++)
			tap->values[converter->count + i] = sample_value(
				tap->input, format, stored + (converter->used + i) * step);
	}
	converter->used += run;
	converter->count += run;
}

static void take_singly(struct converter *converter, struct incidents *incidents)
{
	int64_t due = converter->start_ns + (int64_t)(position(converter) * 1e9);
	struct timespec until = { (time_t)(due / 1000000000), (long)(due % 1000000000) };
	double periods_late = floor((double)(clock_ns() - due) * converter->rate * 1e-9);
	int number;

	if (periods_late >= 1) {
		lose(converter, periods_late, incidents);
		return;
	}
	if (converter->rate > 0)
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
	number = read_singly(converter, converter->count);
	if (number)
		fail(converter, number, incidents);
	else
		converter->count++;
}

void converter_read(struct converter *converter, size_t frames, struct incidents *incidents)
{
	if (!converter->start_ns)
		converter->start_ns = clock_ns();
	converter->frames += converter->count;
	converter->count = 0;
	while (converter->count < frames && !converter->ended) {
		if (converter->lost) {
			for_each_tap(tap, converter) tap->values[converter->count] = (double)NAN;
			converter->lost--;
			converter->count++;
		} else if (converter->buffer) {
			take_from_buffer(converter, frames - converter->count, incidents);
		} else {
			take_singly(converter, incidents);
			if (position(converter) > converter->seconds + 1.0 / BLOCKS_A_SECOND)
				break;
		}
	}
	converter->seconds = position(converter);
}
