// SPDX-License-Identifier: MIT
/* What kind of input it is, which column each tap reads, and what the numbers there mean. */
#include <endian.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "recordings/job.h"

#define MAGIC_SIZE 4

static const struct {
	char magic[MAGIC_SIZE + 1];
	enum container container;
} magics[] = {
	{ "RIFF", CONTAINER_WAV },  { "RIFX", CONTAINER_WAV },	  { "RF64", CONTAINER_WAV },
	{ "fLaC", CONTAINER_FLAC }, { "\x93NUM", CONTAINER_NPY },
};

/* It waits for no byte that could not change the answer: a live line may be "1\n". */
enum container container_of(struct sample_input *input)
{
	for (size_t i = 0; i < ARRAY_SIZE(magics); i++) {
		size_t same = 0;

		while (same < MAGIC_SIZE && input_fill(input, same + 1) &&
		       input->bytes[same] == (unsigned char)magics[i].magic[same])
			same++;
		if (same == MAGIC_SIZE)
			return magics[i].container;
	}
	return CONTAINER_NONE;
}

/* The taps' names as --column would give them. */
static void join_columns(struct reader *reader)
{
	const struct job *job = reader->job;
	char *end = reader->columns;

	for (const struct tap *tap = job->taps; tap < job->taps + job->tap_count; tap++) {
		end = stpcpy(end, tap == job->taps ? "\"" : ",\"");
		for (const char *next = tap->name; *next; next++) {
			*end++ = *next;
			if (*next == '"')
				*end++ = '"';
		}
		end = stpcpy(end, "\"");
	}
}

static enum exit_status open_table(struct reader *reader)
{
	struct job *job = reader->job;

	reader->layout = job->request->layout;
	if (*job->taps->name) {
		join_columns(reader);
		reader->layout.columns = job->tap_count > 1 ? reader->columns : job->taps->name;
	}
	if (input_start(job->input, 1))
		reader->table = table_open(job->input, &reader->layout, job->units, job->tap_count);
	reader->ended = !reader->table;
	for (size_t i = 0; i < job->tap_count && reader->table; i++)
		job->taps[i].column = reader->table->columns[i];
	return job->input->status;
}

static enum exit_status open_raw(struct reader *reader)
{
	const struct job *job = reader->job;
	const char *type = option_value(job->invocation, "format");
	struct sample_shape *shape = &reader->shape;
	unsigned int size = job->request->format == FORMAT_FLOAT32 ? 4 : 8;
	size_t repeat = 1;

	shape->encoding =
		(struct encoding){ NUMBER_FLOAT, size, 8 * size, 0, BYTE_ORDER == BIG_ENDIAN };
	if (job->request->format == FORMAT_INTEGERS &&
	    !encoding_parse(type, &shape->encoding, &repeat))
		return print_usage_error(
			job->invocation,
			"--format %s is no scan type such as le:s24/32 or be:u12/16>>4", type);
	if (*job->taps->name && repeat == 1 && !option_value(job->invocation, "channels"))
		return print_usage_error(job->invocation,
					 "say how many --channels the raw samples interleave");
	shape->frames = UNKNOWN_LENGTH;
	shape->channels = repeat > 1 ? repeat : job->tap_count;
	if (option_whole(job->invocation, "channels", 1, MAX_COLUMNS, &shape->channels))
		return EXIT_USAGE;
	input_start(job->input, MAGIC_SIZE);
	return job->input->status;
}

static enum exit_status open_container(struct reader *reader)
{
	struct job *job = reader->job;
	struct sample_input *input = job->input;
	struct sample_shape *shape = &reader->shape;
	const char *kind = "WAV", *fault;

	if (reader->container == CONTAINER_WAV) {
		fault = wav_read_header(input, shape);
	} else if (reader->container == CONTAINER_FLAC) {
		kind = "FLAC";
		fault = flac_open(input, shape, &reader->flac);
	} else {
		kind = "NumPy";
		fault = npy_read_header(input, shape);
	}
	reader->origin = lseek(input->fd, 0, SEEK_CUR) - (off_t)(input->end - input->start);
	if (!fault && shape->planar && reader->origin < 0)
		fault = "an array in Fortran order cannot come through a pipe: name its file";
	if (fault)
		return input->status ?
			       input->status :
			       print_failure("%s is a %s file, but %s", input->name, kind, fault);
	if (job->request->layout.append || job->request->layout.skip)
		return print_usage_error(job->invocation, "--append and --skip are for text");
	if (reader->container == CONTAINER_NPY && shape->frames && shape->frames < shape->channels)
		print_warning("%s has %zu columns in %" PRIu64
			      " rows: each column is taken as a channel",
			      input->name, shape->channels, shape->frames);
	if (job->rate > 0 && shape->rate > 0 && job->rate != shape->rate)
		print_warning("%s says %g Hz, but --rate %g is used", input->name, shape->rate,
			      job->rate);
	if (job->rate == 0)
		job->rate = shape->rate;
	return EXIT_DONE;
}

/* A sensor is never applied to a channel that nobody has said it was on. */
static enum exit_status find_channels(const struct reader *reader)
{
	struct job *job = reader->job;
	size_t channels = reader->shape.channels;

	if (!*job->taps->name && channels != job->tap_count)
		return print_usage_error(
			job->invocation,
			"%s has %zu channels: choose a --column, or --map each to its sensor",
			job->input->name, channels);
	for (size_t i = 0; i < job->tap_count; i++) {
		struct tap *tap = &job->taps[i];
		size_t number = *tap->name ? column_number(tap->name) : i + 1;

		if (!number || number > channels)
			return print_failure(
				"%s has no channel \"%s\": they are numbered from 1 to %zu",
				job->input->name, tap->name, channels);
		tap->column = number - 1;
	}
	return EXIT_DONE;
}

/* Without --full-scale, a number is taken as it is, where it can be meant so. */
static enum exit_status check_unscaled(const struct reader *reader, const struct tap *tap,
				       const struct column_unit *unit, bool integers)
{
	const struct job *job = reader->job;
	double gain = tap->sensor ? tap->sensor->scaling.measurement.gain : 1;

	if (!tap->sensor &&
	    (integers || (job->full_scale > 0 && reader->container == CONTAINER_WAV)))
		return print_usage_error(
			job->invocation,
			"--cj-column: channel %s holds no temperatures, so --map it to its sensor",
			tap->name);
	if (integers && *unit->wanted && !(unit->given && reader->container == CONTAINER_NPY))
		return print_usage_error(
			job->invocation,
			"%s holds integers: give --full-scale VOLTS, the peak voltage at which "
			"the converter's range ends",
			job->input->name);
	if (!integers && reader->container == CONTAINER_WAV && !unit->given && tap == job->taps)
		print_warning(
			"%s: its floats are taken as they are, in %s (--input-unit); a sound card's "
			"need --full-scale",
			job->input->name, unit->wanted);
	if (tap->sensor && gain != 1)
		print_warning(
			"%s: the gain of %g is left out; if the samples are the converter's volts, "
			"give --full-scale 1",
			tap->sensor->name, gain);
	return EXIT_DONE;
}

static enum exit_status find_line(const struct reader *reader, struct tap *tap,
				  const struct column_unit *unit)
{
	const struct job *job = reader->job;
	const struct encoding *encoding = &reader->shape.encoding;
	bool integers = reader->shape.channels && encoding->kind != NUMBER_FLOAT;

	/* A table converts its units itself. */
	tap->line = reader->table ? (struct teds_conversion){ 1, 0 } : unit->conversion;
	if (job->full_scale == 0 || !tap->sensor)
		return check_unscaled(reader, tap, unit, integers);
	if (!unit->given && strcmp(unit->wanted, "V") != 0 &&
	    !option_value(job->invocation, "gain"))
		print_warning("%s: 1 V at the converter is taken as 1 %s of the sensor (--gain)",
			      tap->sensor->name, unit->wanted);
	tap->line.scale *= job->full_scale / tap->sensor->scaling.measurement.gain /
			   (integers ? encoding_full_scale(encoding) : 1);
	return EXIT_DONE;
}

/* The cold junction's own tap is the last. */
static enum exit_status check_junction(const struct job *job)
{
	const struct tap *last = &job->taps[job->tap_count - 1];

	for (const struct tap *tap = job->taps; !last->sensor && tap < last; tap++) {
		if (tap->column == last->column)
			return print_usage_error(
				job->invocation,
				"--cj-column %s is a sensor's column: call it %s here too",
				last->name, tap->name);
	}
	return EXIT_DONE;
}

enum exit_status reader_open(struct reader *reader, struct job *job)
{
	bool raw = job->request->format >= FORMAT_FLOAT32;
	enum exit_status status;

	reader->job = job;
	if (!raw && option_value(job->invocation, "channels"))
		return print_usage_error(job->invocation, "--channels goes with a raw --format");
	reader->container = raw ? CONTAINER_NONE : container_of(job->input);
	if (reader->container)
		status = open_container(reader);
	else
		status = raw ? open_raw(reader) : open_table(reader);
	if (!status && reader->shape.channels)
		status = find_channels(reader);
	if (!status && !reader->ended)
		status = check_junction(job);
	for (size_t i = 0; i < job->tap_count && !status; i++)
		status = find_line(reader, &job->taps[i], &job->units[i]);
	return status;
}
