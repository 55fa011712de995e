// SPDX-License-Identifier: MIT
/* From a table, a recording or raw samples to the taps, in the units that the scalers take. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "recordings/job.h"

static size_t least(size_t a, uint64_t b)
{
	return a < b ? a : (size_t)b;
}

static size_t read_rows(struct reader *reader, size_t most)
{
	struct job *job = reader->job;
	size_t frames = 0;

	for (; frames < most && !reader->ended; frames++) {
		reader->ended = !table_next_row(reader->table);
		if (reader->ended)
			break;
		for (size_t i = 0; i < job->tap_count; i++)
			job->taps[i].values[frames] = reader->table->frame[i];
	}
	return frames;
}

static size_t read_interleaved(struct reader *reader, size_t most)
{
	const struct encoding *encoding = &reader->shape.encoding;
	size_t frame_size = reader->shape.channels * encoding->size;
	struct job *job = reader->job;
	struct sample_input *input = job->input;
	const unsigned char *bytes;
	size_t frames;

	if (reader->flac) {
		frames = flac_read(reader->flac, most, &bytes);
	} else {
		input_fill(input, frame_size);
		frames = least(most, (input->end - input->start) / frame_size);
		bytes = input->bytes + input->start;
		input->start += frames * frame_size;
	}
	for (struct tap *tap = job->taps; tap < job->taps + job->tap_count; tap++)
		tap->clipped += encoding_decode(encoding, bytes + tap->column * encoding->size,
						frame_size, tap->values, frames);
	return frames;
}

static size_t read_planar(struct reader *reader, size_t frames)
{
	const struct sample_shape *shape = &reader->shape;
	size_t size = shape->encoding.size;
	struct job *job = reader->job;
	struct sample_input *input = job->input;

	for (struct tap *tap = job->taps; tap < job->taps + job->tap_count; tap++) {
		uint64_t index = tap->column * shape->frames + reader->frames;
		ssize_t count = pread(input->fd, input->bytes, frames * size,
				      reader->origin + (off_t)(index * size));

		if (count < 0)
			input->status = print_failure("%s: %s", input->name, strerror(errno));
		if (count < 0 || input->signal)
			return 0;
		frames = (size_t)count / size;
		tap->clipped +=
			encoding_decode(&shape->encoding, input->bytes, size, tap->values, frames);
	}
	progress_update(&input->progress, (double)(reader->frames * shape->channels * size) / 1e6);
	return frames;
}

/* Say so if the samples end before their header says, or go on after that. */
static void check_end(const struct reader *reader)
{
	const struct sample_shape *shape = &reader->shape;
	struct sample_input *input = reader->job->input;

	if (input->status || input->signal)
		return;
	if (!reader->container)
		input_end_frames(input, reader->frames, shape->channels * shape->encoding.size);
	else if (shape->frames != UNKNOWN_LENGTH && reader->frames < shape->frames)
		print_warning("%s is truncated: it has %" PRIu64 " of its %" PRIu64 " samples",
			      input->name, reader->frames, shape->frames);
	else if (reader->flac || shape->planar)
		return;
	else if (shape->frames == UNKNOWN_LENGTH && input->end - input->start > reader->frames % 2)
		print_warning("%s is truncated inside sample %" PRIu64, input->name,
			      reader->frames + 1);
	else if (shape->frames != UNKNOWN_LENGTH && input_skip(input, shape->trailer + 1))
		print_warning("%s goes on after the %" PRIu64
			      " samples that its header counts; the rest is left out",
			      input->name, shape->frames);
}

static size_t read_binary(struct reader *reader, size_t most)
{
	size_t frames = least(most, reader->shape.frames - reader->frames);

	if (frames)
		frames = reader->shape.planar ? read_planar(reader, frames) :
						read_interleaved(reader, frames);
	reader->ended = !frames;
	if (reader->ended)
		check_end(reader);
	return frames;
}

size_t reader_read(struct reader *reader, size_t most)
{
	struct job *job = reader->job;
	size_t frames;

	if (reader->ended)
		return 0;
	frames = reader->table ? read_rows(reader, most) : read_binary(reader, most);
	for (struct tap *tap = job->taps; tap < job->taps + job->tap_count; tap++) {
		const struct teds_conversion line = tap->line;

		for (size_t i = 0; i < frames; i++)
			tap->values[i] = tap->values[i] * line.scale + line.offset;
	}
	reader->frames += frames;
	return frames;
}

void reader_close(struct reader *reader)
{
	free(reader->table);
	flac_close(reader->flac);
}
