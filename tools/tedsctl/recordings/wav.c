// SPDX-License-Identifier: MIT
/*
 * The header of a WAV or RF64 file, read forwards only.
 *
 * libsndfile is not used for this. It ends a stream at the placeholder that stands for its length,
 * hides that a file was cut short, and guesses at the 24 bits in 32 that arecord writes.
 */
#include <string.h>

#include "recordings/encoding.h"

#define TAG_PCM 1
#define TAG_FLOAT 3
#define TAG_EXTENSIBLE 0xfffe
#define PLAIN_FORMAT_SIZE 16
#define EXTENSIBLE_FORMAT_SIZE 40

static const char cut_short[] = "it ends inside its header";

struct wav {
	struct sample_input *input;
	uint64_t riff_size;
	uint64_t data_size; /* from the ds64 chunk */
	uint64_t offset; /* within the RIFF chunk */
	bool big_endian;
	bool has_ds64;
};

static uint64_t field(const struct wav *wav, size_t offset, size_t size)
{
	return header_number(wav->input->bytes + wav->input->start + offset, size, wav->big_endian);
}

static bool is_next(const struct wav *wav, size_t offset, const char *name)
{
	return memcmp(wav->input->bytes + wav->input->start + offset, name, 4) == 0;
}

static const char *read_format(const struct wav *wav, uint64_t size, struct sample_shape *shape)
{
	struct encoding *encoding = &shape->encoding;
	uint64_t tag, frame_size;
	bool extensible;

	if (size < PLAIN_FORMAT_SIZE || !input_fill(wav->input, PLAIN_FORMAT_SIZE))
		return cut_short;
	extensible = field(wav, 0, 2) == TAG_EXTENSIBLE;
	if (extensible &&
	    (size < EXTENSIBLE_FORMAT_SIZE || !input_fill(wav->input, EXTENSIBLE_FORMAT_SIZE)))
		return cut_short;
	tag = field(wav, extensible ? 24 : 0, 2);
	if (tag != TAG_PCM && tag != TAG_FLOAT)
		return "its samples are compressed, and neither PCM nor floats";
	shape->channels = (size_t)field(wav, 2, 2);
	shape->rate = (double)field(wav, 4, 4);
	frame_size = field(wav, 12, 2);
	if (!shape->channels || shape->channels > MAX_COLUMNS || frame_size % shape->channels)
		return "its number of channels is impossible";
	encoding->big_endian = wav->big_endian;
	encoding->size = (unsigned int)(frame_size / shape->channels);
	encoding->bits = (unsigned int)field(wav, extensible && field(wav, 18, 2) ? 18 : 14, 2);
	encoding->kind = encoding->size == 1 ? NUMBER_OFFSET : NUMBER_SIGNED;
	if (!encoding->bits || encoding->size > 8 || encoding->bits > 8 * encoding->size)
		return "its size of a sample is impossible";
	encoding->shift = 8 * encoding->size - encoding->bits;
	if (tag == TAG_FLOAT) {
		encoding->kind = NUMBER_FLOAT;
		if (encoding->shift || (encoding->bits != 32 && encoding->bits != 64))
			return "its floats have neither 32 nor 64 bits";
	} else if (!extensible && encoding->bits == 24 && encoding->size == 4) {
		encoding->shift = 0; /* arecord's S24_LE, whose spare byte is the top one */
	} else if (!extensible && encoding->shift >= 8) {
		return "it does not say where in their bytes the samples' bits are";
	}
	return NULL;
}

/* What is written to a pipe claims 2 GiB (arecord), a little less (sox), 4 GiB or nothing. */
static bool is_placeholder(uint64_t size)
{
	return !size || (size >= 0x7fff0000 && size <= 0x80000000) ||
	       (size >= 0xffff0000 && size <= UINT32_MAX);
}

static const char *read_length(const struct wav *wav, uint64_t size, struct sample_shape *shape)
{
	size_t frame_size = shape->channels * shape->encoding.size;
	uint64_t rest = wav->riff_size > wav->offset ? wav->riff_size - wav->offset : 0;

	if (!frame_size)
		return "its samples come before their format";
	if (wav->has_ds64 && size == UINT32_MAX)
		size = wav->data_size;
	shape->frames = size / frame_size;
	shape->trailer = size % frame_size + (rest > size ? rest - size : size % 2);
	/* A length is meant if another chunk follows, or if RF64 has room for any. */
	if (rest <= size + 1 && (wav->has_ds64 ? !size : is_placeholder(size)))
		shape->frames = UNKNOWN_LENGTH;
	return NULL;
}

const char *wav_read_header(struct sample_input *input, struct sample_shape *shape)
{
	struct wav wav = { .input = input, .offset = 4 };
	const char *fault = NULL;

	if (!input_fill(input, 12))
		return cut_short;
	if (!is_next(&wav, 8, "WAVE"))
		return "it holds something other than sound";
	wav.big_endian = is_next(&wav, 0, "RIFX");
	wav.riff_size = field(&wav, 4, 4);
	input->start += 12;
	while (!fault && input_fill(input, 8)) {
		uint64_t size = field(&wav, 4, 4);
		bool is_data = is_next(&wav, 0, "data");
		bool is_format = is_next(&wav, 0, "fmt ");
		bool is_ds64 = is_next(&wav, 0, "ds64");

		input->start += 8;
		wav.offset += 8;
		if (is_data)
			return read_length(&wav, size, shape);
		if (is_format)
			fault = read_format(&wav, size, shape);
		if (is_ds64 && size >= 16 && input_fill(input, 16)) {
			wav.has_ds64 = true;
			wav.riff_size = field(&wav, 0, 8);
			wav.data_size = field(&wav, 8, 8);
		}
		wav.offset += size + size % 2;
		if (!fault && !input_skip(input, size + size % 2))
			break;
	}
	return fault ? fault : cut_short;
}
