/* SPDX-License-Identifier: MIT */
/* A straight line over a block of samples, with the promises of teds_scaler_convert(). */
#pragma once

#include <teds/unit.h>

size_t line_convert(struct teds_conversion line, const double *input, double *output, size_t count);

#define LINE_BLOCK 256

/* Returns the sum of the results, which is the cheapest way to notice one that is not finite. */
typedef float block_scaler(const float *input, float *output, float scale, float offset);

block_scaler portable_block_scaler;

/* A line in single precision, with the fastest code that this processor can run. */
struct float_line {
	block_scaler *scale_block; /* NULL where floats cannot hold the line */
	float scale;
	float offset;
};

struct float_line float_line_prepare(struct teds_conversion line);
size_t float_line_convert(struct float_line line, const float *input, float *output, size_t count);
