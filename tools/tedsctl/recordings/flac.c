// SPDX-License-Identifier: MIT
/* FLAC through libsndfile, which reads from the input's buffer, so that a pipe will do. */
#include <endian.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>

#include "recordings/job.h"

#define MOST_CHANNELS 8

struct flac {
	struct sample_input *input;
	SNDFILE *file;
	sf_count_t position;
	bool drained; /* the decoder has asked for more than there is */
	int samples[BLOCK_FRAMES * MOST_CHANNELS + 1];
};

static sf_count_t endless(void *cookie)
{
	(void)cookie;
	return SF_COUNT_MAX;
}

static sf_count_t tell(void *cookie)
{
	return ((struct flac *)cookie)->position;
}

/* libsndfile goes back only to the start, once it has seen what kind of file this is. */
static sf_count_t seek(sf_count_t offset, int whence, void *cookie)
{
	struct flac *flac = cookie;
	sf_count_t back = whence == SEEK_SET ? flac->position - offset : -offset;

	if (whence == SEEK_END || back < 0 || back > (sf_count_t)flac->input->start)
		return -1;
	flac->input->start -= (size_t)back;
	flac->position -= back;
	return flac->position;
}

static sf_count_t take(void *bytes, sf_count_t wanted, void *cookie)
{
	struct flac *flac = cookie;
	struct sample_input *input = flac->input;
	size_t count;

	flac->drained = flac->drained || !input_fill(input, 1);
	count = input->end - input->start;
	if ((sf_count_t)count > wanted)
		count = (size_t)wanted;
	memcpy(bytes, input->bytes + input->start, count);
	input->start += count;
	flac->position += (sf_count_t)count;
	return (sf_count_t)count;
}

const char *flac_open(struct sample_input *input, struct sample_shape *shape, struct flac **flac)
{
	SF_VIRTUAL_IO io = { .get_filelen = endless, .seek = seek, .read = take, .tell = tell };
	SF_INFO info = { 0 };
	unsigned int bits;

	*flac = calloc(1, sizeof(**flac));
	if (!*flac)
		return "out of memory";
	(*flac)->input = input;
	if (!input_fill(input, 12))
		return "it ends inside its header";
	(*flac)->file = sf_open_virtual(&io, SFM_READ, &info, *flac);
	if (!(*flac)->file)
		return sf_strerror(NULL);
	/* The subtypes of 8, 16, 24 and 32 bits are numbered 1 to 4. */
	bits = 8 * (unsigned int)(info.format & SF_FORMAT_SUBMASK);
	if (!bits || bits > 32 || info.channels > MOST_CHANNELS)
		return "its size of a sample is impossible";
	*shape = (struct sample_shape){
		.encoding = { NUMBER_SIGNED, sizeof(int), bits, 32 - bits,
			      BYTE_ORDER == BIG_ENDIAN },
		.channels = (size_t)info.channels,
		.frames = info.frames == SF_COUNT_MAX ? UNKNOWN_LENGTH : (uint64_t)info.frames,
		.rate = info.samplerate,
	};
	return NULL;
}

size_t flac_read(struct flac *flac, size_t most, const unsigned char **bytes)
{
	struct sample_input *input = flac->input;
	sf_count_t frames = sf_readf_int(flac->file, flac->samples, (sf_count_t)most);

	*bytes = (const unsigned char *)flac->samples;
	if (!sf_error(flac->file))
		return (size_t)frames;
	/* The decoder goes on after damage, with silence or a gap. */
	if (!input->status && !flac->drained)
		input->status =
			print_failure("%s is damaged: %s", input->name, sf_strerror(flac->file));
	else if (!input->status)
		print_warning("%s is cut short or damaged near its end", input->name);
	return 0;
}

void flac_close(struct flac *flac)
{
	if (flac && flac->file)
		sf_close(flac->file);
	free(flac);
}
