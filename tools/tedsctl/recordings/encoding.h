/* SPDX-License-Identifier: MIT */
/* How binary samples are stored, and the headers that say so. */
#pragma once

#include "samples/samples.h"

#define UNKNOWN_LENGTH UINT64_MAX
#define NPY_HEADER_SIZE 128 /* as it is written */

enum number_kind {
	NUMBER_SIGNED,
	NUMBER_UNSIGNED, /* from 0 to full scale */
	NUMBER_OFFSET, /* unsigned, with 0 in the middle */
	NUMBER_FLOAT,
};

struct encoding {
	enum number_kind kind;
	unsigned int size; /* in bytes, from 1 to 8 */
	unsigned int bits; /* those that count */
	unsigned int shift; /* the unused ones below them */
	bool big_endian;
};

/* What a header or the command line says of binary samples. */
struct sample_shape {
	struct encoding encoding;
	size_t channels;
	uint64_t frames; /* or UNKNOWN_LENGTH */
	uint64_t trailer; /* the bytes that may follow them */
	double rate; /* 0 if it is not known */
	bool planar; /* all of one channel, then all of the next */
};

/* encoding.c */

/* An IIO scan type, such as "le:s24/32>>8". *@repeat is the number after an X, or 1. */
bool encoding_parse(const char *text, struct encoding *encoding, size_t *repeat);

/* The count that stands for full scale; 1 for floats. */
double encoding_full_scale(const struct encoding *encoding);

/*
 * Decode @count samples that are @step bytes apart, reading 8 bytes at each. Returns how many are
 * integers at an end of their range.
 */
size_t encoding_decode(const struct encoding *encoding, const unsigned char *bytes, size_t step,
		       double *values, size_t count);

/* wav.c, npy.c: each reads up to the first sample, and returns NULL or what is wrong. */

const char *wav_read_header(struct sample_input *input, struct sample_shape *shape);
const char *npy_read_header(struct sample_input *input, struct sample_shape *shape);

/* Of an array of this machine's doubles, which has one dimension if it has one column. */
void npy_put_header(FILE *stream, uint64_t rows, size_t columns);

/* A number in a header. */
uint64_t header_number(const unsigned char *bytes, size_t size, bool big_endian);

/* Pass over @count bytes. False if the input ends first. */
bool input_skip(struct sample_input *input, uint64_t count);
