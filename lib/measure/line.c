// SPDX-License-Identifier: MIT
#include "measure/line.h"

#include <float.h>
#include <string.h>

#include "measure/numeric.h"

/* The compiler maps this to SSE or NEON, or to plain arithmetic where there is neither. */
typedef float vector __attribute__((vector_size(16)));

#define LANES (sizeof(vector) / sizeof(float))
#define BLOCK 256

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

bool line_fits_float(struct teds_conversion line)
{
	struct interval normal = { (double)FLT_MIN, (double)FLT_MAX };

	return interval_holds(normal, fabs(line.scale)) && fabs(line.offset) <= normal.high;
}

static inline vector scale_vector(const float *input, float *output, float scale, float offset)
{
	vector values;

	memcpy(&values, input, sizeof(values));
	values = values * scale + offset;
	memcpy(output, &values, sizeof(values));
	return values;
}

/* Returns the sum of the results, which is the cheapest way to notice one that is not finite. */
static float scale_block(const float *input, float *output, float scale, float offset)
{
	vector sum = { 0 };

	for (size_t i = 0; i < BLOCK; i += 4 * LANES) {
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

size_t line_convert_float(struct teds_conversion line, const float *input, float *output,
			  size_t count)
{
	float scale = (float)line.scale;
	float offset = (float)line.offset;
	size_t outside = 0;

	for (; count >= BLOCK; count -= BLOCK, input += BLOCK, output += BLOCK) {
		if (!isfinite(scale_block(input, output, scale, offset)))
			outside += mark_not_finite(output, BLOCK);
	}
	for (size_t i = 0; i < count; i++)
		output[i] = input[i] * scale + offset;
	return outside + mark_not_finite(output, count);
}
