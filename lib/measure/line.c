// SPDX-License-Identifier: MIT
/* The vectorised loops of linear scaling. */
#include "measure/line.h"

#include <float.h>
#include <string.h>
#ifdef __x86_64__
#include <cpuid.h>
#endif

#include "measure/numeric.h"

/* The compiler maps this to SSE or NEON, or to plain arithmetic where there is neither. */
typedef float vector __attribute__((vector_size(16)));

#define LANES (sizeof(vector) / sizeof(float))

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

static inline vector scale_vector(const float *input, float *output, float scale, float offset)
{
	/* Spelt out: where floats are evaluated as doubles, a scalar cannot join a vector. */
	const vector scales = { scale, scale, scale, scale };
	const vector offsets = { offset, offset, offset, offset };
	vector values;

	memcpy(&values, input, sizeof(values));
	values = values * scales + offsets;
	memcpy(output, &values, sizeof(values));
	return values;
}

float portable_block_scaler(const float *input, float *output, float scale, float offset)
{
	vector sum = { 0 };

	for (size_t i = 0; i < LINE_BLOCK; i += 4 * LANES) {
		vector a = scale_vector(input + i, output + i, scale, offset);
		vector b = scale_vector(input + i + LANES, output + i + LANES, scale, offset);
		vector c =
			scale_vector(input + i + 2 * LANES, output + i + 2 * LANES, scale, offset);
		vector d =
			scale_vector(input + i + 3 * LANES, output + i + 3 * LANES, scale, offset);

		sum += (a + b) + (c + d);
	}
	return (sum[0] + sum[1]) + (sum[2] + sum[3]);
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
