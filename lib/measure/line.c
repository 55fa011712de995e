// SPDX-License-Identifier: MIT
/* The vectorised loops of linear scaling. */
#include "measure/line.h"

#include <float.h>
#ifdef __x86_64__
#include <cpuid.h>
#endif

#include "measure/numeric.h"

#ifdef __clang__
/* A fused multiply-add would round otherwise than other machines do. GCC makes none in ISO C. */
#pragma STDC FP_CONTRACT OFF
#endif

#ifdef __arm__
/* One lane, since the NEON of 32-bit ARM flushes subnormal numbers to zero. */
typedef float vector;
#define IN_EVERY_LANE(value) (value)
#else
/* The compiler maps this to SSE or NEON, or to plain arithmetic where there is neither. */
typedef float vector __attribute__((vector_size(16), aligned(4), may_alias));
/* Spelt out: where floats are evaluated as doubles, a scalar cannot join a vector. */
#define IN_EVERY_LANE(value) ((vector){ value, value, value, value })
#endif

size_t line_convert(struct teds_conversion line, const double *input, double *output, size_t count)
{
	size_t outside = 0;

	for (size_t i = 0; i < count; i++) {
		output[i] = input[i] * line.scale + line.offset;
		if (!isfinite(output[i])) {
			output[i] = NO_VALUE;
			outside++;
		}
	}
	return outside;
}

float portable_block_scaler(const float *input, float *output, float scale, float offset)
{
	const vector *from = (const vector *)input;
	vector *to = (vector *)output;
	const vector scales = IN_EVERY_LANE(scale);
	const vector offsets = IN_EVERY_LANE(offset);
	union {
		float each[4];
		vector all;
	} sum = { 0 };

	/* All loads first: none may pass a store, and a core that runs in order would wait for
	 * each. */
	for (size_t i = 0; i < LINE_BLOCK * sizeof(float) / sizeof(vector); i += 4) {
		vector a = from[i] * scales + offsets;
		vector b = from[i + 1] * scales + offsets;
		vector c = from[i + 2] * scales + offsets;
		vector d = from[i + 3] * scales + offsets;

		to[i] = a;
		to[i + 1] = b;
		to[i + 2] = c;
		to[i + 3] = d;
		sum.all += (a + b) + (c + d);
	}
	return (sum.each[0] + sum.each[1]) + (sum.each[2] + sum.each[3]);
}

#ifdef __x86_64__

/* memcpy() moves 32 bytes at a time here, and within the cache SSE cannot keep up with it. */
__attribute__((target("avx"))) static float avx_block_scaler(const float *input, float *output,
							     float scale, float offset)
{
	typedef float wide __attribute__((vector_size(32), aligned(4), may_alias));
	const wide *from = (const wide *)input;
	wide *to = (wide *)output;
	wide sum = { 0 };

	for (size_t i = 0; i < LINE_BLOCK * sizeof(float) / sizeof(wide); i += 4) {
		wide a = to[i] = from[i] * scale + offset;
		wide b = to[i + 1] = from[i + 1] * scale + offset;
		wide c = to[i + 2] = from[i + 2] * scale + offset;
		wide d = to[i + 3] = from[i + 3] * scale + offset;

		sum += (a + b) + (c + d);
	}
	return ((sum[0] + sum[1]) + (sum[2] + sum[3])) + ((sum[4] + sum[5]) + (sum[6] + sum[7]));
}

/* Not __builtin_cpu_supports(), which brings global state and 4 KiB of code. */
static block_scaler *best_block_scaler(void)
{
	const unsigned int sse_and_avx_state = 6;
	unsigned int a;
	unsigned int b;
	unsigned int c;
	unsigned int d;

	__cpuid(1, a, b, c, d);
	if (!(c & bit_AVX) || !(c & bit_OSXSAVE))
		return portable_block_scaler;
	__asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
	return (a & sse_and_avx_state) == sse_and_avx_state ? avx_block_scaler :
							      portable_block_scaler;
}

#else

static block_scaler *best_block_scaler(void)
{
	return portable_block_scaler;
}

#endif

struct float_line float_line_prepare(struct teds_conversion line)
{
	struct interval normal = { (double)FLT_MIN, (double)FLT_MAX };

	if (!interval_holds(normal, fabs(line.scale)) || fabs(line.offset) > normal.high)
		return (struct float_line){ 0 };
	return (struct float_line){ best_block_scaler(), (float)line.scale, (float)line.offset };
}

static size_t mark_not_finite(float *values, size_t count)
{
	size_t marked = 0;

	for (size_t i = 0; i < count; i++) {
		if (!isfinite(values[i])) {
			values[i] = NAN;
			marked++;
		}
	}
	return marked;
}

size_t float_line_convert(struct float_line line, const float *input, float *output, size_t count)
{
	size_t outside = 0;

	for (; count >= LINE_BLOCK;
	     count -= LINE_BLOCK, input += LINE_BLOCK, output += LINE_BLOCK) {
		if (!isfinite(line.scale_block(input, output, line.scale, line.offset)))
			outside += mark_not_finite(output, LINE_BLOCK);
	}
	for (size_t i = 0; i < count; i++)
		output[i] = input[i] * line.scale + line.offset;
	return outside + mark_not_finite(output, count);
}
