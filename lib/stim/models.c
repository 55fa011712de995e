// SPDX-License-Identifier: MIT
/* The data models: between the bytes of a sample and its number. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "stim/host.h"

union binary32 {
	float number;
	uint32_t bits;
};

union binary64 {
	double number;
	uint64_t bits;
};

/* Counted from the top bit: an integer stands to the right, and a fraction to the left. */
static size_t first_bit(const struct stim_channel *channel)
{
	return channel->model == STIM_INTEGER ? 8 * channel->info.sample_size - channel->bits : 0;
}

/* The power of two that the first significant bit stands for. */
static int first_weight(const struct stim_channel *channel)
{
	return channel->model == STIM_INTEGER ? (int)channel->bits - 1 : 0;
}

double stim_sample_value(const struct stim_channel *channel, const uint8_t *bytes,
			 unsigned int *marks)
{
	double value = 0;
	int top = -1;

	if (channel->model == STIM_FLOAT32)
		return (double)(union binary32){ .bits = (uint32_t)read_big_endian(bytes, 4) }
			.number;
	if (channel->model == STIM_FLOAT64)
		return (union binary64){ .bits = read_big_endian(bytes, 8) }.number;
	for (int i = 0; i < (int)channel->bits; i++) {
		size_t at = first_bit(channel) + (size_t)i;

		if (!(bytes[at / 8] & 0x80 >> at % 8))
			continue;
		if (top < 0)
			top = i;
		if (i - top >= DBL_MANT_DIG)
			*marks |= TEDS_STIM_ROUNDED;
		value += ldexp(1, first_weight(channel) - i);
	}
	return value;
}

bool stim_sample_bytes(const struct stim_channel *channel, double value, uint8_t *bytes)
{
	double step = ldexp(1, first_weight(channel) + 1 - (int)channel->bits);
	size_t size = channel->info.sample_size;

	if (channel->model == STIM_FLOAT32 || channel->model == STIM_FLOAT64) {
		uint64_t bits = size == 4 ? (union binary32){ .number = (float)value }.bits :
					    (union binary64){ .number = value }.bits;

		for (; size--; bits >>= 8)
			bytes[size] = (uint8_t)bits;
		return fabs(value) <= (channel->model == STIM_FLOAT32 ? (double)FLT_MAX : DBL_MAX);
	}
	if (isfinite(value / step))
		value = round(value / step) * step;
	memset(bytes, 0, size);
	for (int i = 0; i < (int)channel->bits; i++) {
		double weight = ldexp(1, first_weight(channel) - i);
		size_t at = first_bit(channel) + (size_t)i;

		if (value > 0 && value >= weight) {
			bytes[at / 8] |= (uint8_t)(0x80 >> at % 8);
			value -= weight;
		}
	}
	return value == 0;
}

/* In the precision of the TEDS, whose 3.3 is a little less than a double's. */
bool stim_within_limits(const struct stim_channel *channel, double value)
{
	return isfinite(value) && !((float)value < (float)channel->info.lower_limit) &&
	       !((float)value > (float)channel->info.upper_limit);
}
