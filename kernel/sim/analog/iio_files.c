// SPDX-License-Identifier: GPL-2.0
/*
 * The files of the simulator's own converter. It formats them itself, since IIO's nine decimals
 * leave four digits of the smallest scale, and its integers do not hold 32 unsigned bits.
 */
#include <linux/ctype.h>
#include <linux/math64.h>

#include "iio.h"

#define RANGES 8
#define MAX_RATE 204800

/* Scales are in millivolts, with 15 decimals. */
#define MILLIVOLT 1000000000000000ULL
#define FULL_SCALE (10000 * MILLIVOLT)
/* One that is written may be rounded to a part in 2^13, or four digits. */
#define SCALE_TOLERANCE_BITS 13

static ssize_t raw_show(struct iio_dev *device, uintptr_t private,
			const struct iio_chan_spec *channel, char *buf)
{
	const struct sim_iio *iio = iio_priv(device);
	const struct sim_wire wire = sim_adc_wire(&iio->adc, channel->channel);
	const s64 voltage = sim_wire_voltage(&wire, (struct sim_instant){ ktime_get() });

	if (READ_ONCE(iio->sampler))
		return -EBUSY;
	return sysfs_emit(buf, "%lld\n", sim_iio_count(iio, channel->channel, voltage));
}

static ssize_t counts_show(struct iio_dev *device, uintptr_t private,
			   const struct iio_chan_spec *channel, char *buf)
{
	const struct sim_iio *iio = iio_priv(device);
	const s64 lowest = sim_iio_lowest_count(iio);

	return sysfs_emit(buf, "[%lld 1 %lld]\n", lowest, lowest + 2 * sim_iio_half(iio) - 1);
}

static ssize_t offset_show(struct iio_dev *device, uintptr_t private,
			   const struct iio_chan_spec *channel, char *buf)
{
	return sysfs_emit(buf, "%lld\n", -sim_iio_half(iio_priv(device)));
}

static u64 scale_of(const struct sim_iio *iio, unsigned int range)
{
	return FULL_SCALE >> (sim_iio_bits(iio) - 1 + range);
}

static int emit_scale(char *buf, int at, u64 scale, char end)
{
	u64 decimals, whole = div64_u64_rem(scale, MILLIVOLT, &decimals);

	return sysfs_emit_at(buf, at, "%llu.%015llu%c", whole, decimals, end);
}

static ssize_t scale_show(struct iio_dev *device, uintptr_t private,
			  const struct iio_chan_spec *channel, char *buf)
{
	const struct sim_iio *iio = iio_priv(device);

	return emit_scale(buf, 0, scale_of(iio, sim_iio_range(iio, channel->channel)), '\n');
}

static ssize_t scales_show(struct iio_dev *device, uintptr_t private,
			   const struct iio_chan_spec *channel, char *buf)
{
	unsigned int range;
	int length = 0;

	for (range = 0; range < RANGES; range++)
		length += emit_scale(buf, length, scale_of(iio_priv(device), range),
				     range < RANGES - 1 ? ' ' : '\n');
	return length;
}

/* Returns 0 for what is not a decimal number below 10000. */
static u64 parse_scale(const char *text)
{
	u64 scale = 0, place = MILLIVOLT;

	for (; isdigit(*text) && scale < FULL_SCALE / 10; text++)
		scale = scale * 10 + (*text - '0') * place;
	if (*text == '.') {
		for (text++; isdigit(*text); text++) {
			place = div_u64(place, 10);
			scale += (*text - '0') * place;
		}
	}
	return sysfs_streq(text, "") ? scale : 0;
}

static ssize_t scale_store(struct iio_dev *device, uintptr_t private,
			   const struct iio_chan_spec *channel, const char *buf, size_t count)
{
	struct sim_iio *iio = iio_priv(device);
	const u64 wanted = parse_scale(buf);
	unsigned int range;

	for (range = 0; range < RANGES; range++) {
		const u64 scale = scale_of(iio, range);

		if (max(scale, wanted) - min(scale, wanted) <= scale >> SCALE_TOLERANCE_BITS) {
			WRITE_ONCE(iio->inputs[iio->shared_scale ? 0 : channel->channel].range,
				   range);
			return count;
		}
	}
	return -EINVAL;
}

static ssize_t rate_show(struct iio_dev *device, uintptr_t private,
			 const struct iio_chan_spec *channel, char *buf)
{
	const struct sim_iio *iio = iio_priv(device);

	return sysfs_emit(buf, "%u\n", READ_ONCE(iio->rate));
}

static ssize_t rates_show(struct iio_dev *device, uintptr_t private,
			  const struct iio_chan_spec *channel, char *buf)
{
	return sysfs_emit(buf, "[1 1 %d]\n", MAX_RATE);
}

static ssize_t rate_store(struct iio_dev *device, uintptr_t private,
			  const struct iio_chan_spec *channel, const char *buf, size_t count)
{
	struct sim_iio *iio = iio_priv(device);
	int rate, decimals;
	bool running;

	/* libiio writes a rate with six decimals. */
	if (iio_str_to_fixpoint(buf, 100000, &rate, &decimals) || decimals || rate < 1 ||
	    rate > MAX_RATE)
		return -EINVAL;

	mutex_lock(&iio->lock);
	running = iio->sampler;
	if (!running)
		WRITE_ONCE(iio->rate, rate);
	mutex_unlock(&iio->lock);
	return running ? -EBUSY : count;
}

void sim_iio_choose_files(struct sim_iio *iio)
{
	const enum iio_shared_by scales = iio->shared_scale ? IIO_SHARED_BY_TYPE : IIO_SEPARATE;
	const struct iio_chan_spec_ext_info always[] = {
		{ "raw", IIO_SEPARATE, raw_show },
		{ "scale", scales, scale_show, scale_store },
		{ "scale_available", scales, scales_show },
		{ "sampling_frequency", IIO_SHARED_BY_ALL, rate_show, rate_store },
		{ "sampling_frequency_available", IIO_SHARED_BY_ALL, rates_show },
	};
	const struct iio_chan_spec_ext_info offset = { "offset", IIO_SHARED_BY_TYPE, offset_show };
	const struct iio_chan_spec_ext_info counts = { "raw_available", IIO_SEPARATE, counts_show };
	struct iio_chan_spec_ext_info *next = iio->files + ARRAY_SIZE(always);

	BUILD_BUG_ON(ARRAY_SIZE(always) + 2 > SIM_IIO_MAX_FILES);
	memcpy(iio->files, always, sizeof(always));
	if (!sim_iio_lowest_count(iio))
		*next++ = offset;
	if (!iio->buffer)
		*next++ = counts;
}
