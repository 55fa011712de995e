// SPDX-License-Identifier: GPL-2.0
/*
 * The samples of the simulator's own converter. A thread wakes every millisecond and works out
 * those that have come due, each from its index, so that a late batch has the same contents.
 */
#include <linux/hrtimer.h>
#include <linux/iio/buffer.h>
#include <linux/kthread.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "iio.h"

#define BATCH_NS NSEC_PER_MSEC

struct stream {
	struct sim_iio *iio;
	ktime_t start;
	s64 to_timestamp; /* from the monotonic clock to the device's */
	u64 index; /* of the next scan */
};

/* The nearest count, or the end of the range. */
s64 sim_iio_count(const struct sim_iio *iio, unsigned int input, s64 voltage)
{
	const s64 amplified = voltage * (1 << sim_iio_range(iio, input));
	const u64 above_rail = clamp(amplified, -SIM_RAIL, SIM_RAIL) + SIM_RAIL;
	/* Of 33 bits. SIM_RAIL is a multiple of 2^10, which keeps this within 64. */
	const u64 fine = div_u64(above_rail << (33 - 1 - 10), SIM_RAIL >> 10);
	const s64 count = ((fine >> (32 - sim_iio_bits(iio))) + 1) / 2;

	return sim_iio_lowest_count(iio) + min(count, 2 * sim_iio_half(iio) - 1);
}

/* The bits that the type leaves unused are 0, even in a negative count. Returns the next place. */
static u8 *store(u8 *place, const struct iio_chan_spec *channel, s64 count)
{
	const unsigned int size = channel->scan_type.storagebits / BITS_PER_BYTE;
	const bool big_endian = channel->scan_type.endianness == IIO_BE;
	u64 word = (count & (BIT_ULL(channel->scan_type.realbits) - 1)) << channel->scan_type.shift;
	unsigned int i;

	for (i = 0; i < size; i++, word >>= BITS_PER_BYTE)
		place[big_endian ? size - 1 - i : i] = word;
	return place + size;
}

static struct sim_instant next_instant(const struct stream *stream)
{
	const u32 rate = stream->iio->rate;
	u32 within_second, rest;
	const u64 seconds = div_u64_rem(stream->index, rate, &within_second);
	const u64 ns = div_u64_rem((u64)within_second * NSEC_PER_SEC, rate, &rest);

	return (struct sim_instant){
		.ns = stream->start + seconds * NSEC_PER_SEC + ns,
		.fraction = div_u64((u64)rest << 32, rate),
	};
}

/* A full buffer drops the scan. */
static void push_scan(const struct stream *stream, struct sim_instant time, u8 *scan)
{
	struct sim_iio *iio = stream->iio;
	u8 *place = scan;
	unsigned int i;

	for_each_set_bit(i, iio->device->active_scan_mask, iio->adc.inputs.count) {
		const s64 voltage = sim_wire_voltage(&iio->inputs[i].wire, time);

		place = store(place, &iio->channels[i], sim_iio_count(iio, i, voltage));
	}
	iio_push_to_buffers_with_timestamp(iio->device, scan, time.ns + stream->to_timestamp);
}

/* Returns when the next scan is due. */
static ktime_t push_batch(struct stream *stream)
{
	u8 scan[(SIM_MAX_INPUTS + 1) * sizeof(u64)] __aligned(8) = {};
	struct sim_iio *iio = stream->iio;
	const ktime_t now = ktime_get();
	struct sim_instant time;
	unsigned int i;

	for (i = 0; i < iio->adc.inputs.count; i++)
		iio->inputs[i].wire = sim_adc_wire(&iio->adc, i);

	/* A processor that cannot keep up loses whole seconds, not the rest of the system. */
	stream->index += iio->rate * div_s64(now - next_instant(stream).ns, NSEC_PER_SEC);
	for (; (time = next_instant(stream)).ns <= now; stream->index++)
		push_scan(stream, time, scan);
	return time.ns;
}

static int sample(void *iio)
{
	struct stream stream = { .iio = iio, .start = ktime_get() };

	stream.to_timestamp = iio_get_time_ns(stream.iio->device) - stream.start;
	/* Like an interrupt's thread, it comes before the reader. */
	sched_set_fifo_low(current);

	while (!kthread_should_stop()) {
		ktime_t due = push_batch(&stream);

		due = max_t(ktime_t, due, ktime_get() + BATCH_NS);
		set_current_state(TASK_INTERRUPTIBLE);
		if (!kthread_should_stop())
			schedule_hrtimeout(&due, HRTIMER_MODE_ABS);
		__set_current_state(TASK_RUNNING);
	}
	return 0;
}

static int start_sampling(struct iio_dev *device)
{
	struct sim_iio *iio = iio_priv(device);
	struct task_struct *sampler;

	mutex_lock(&iio->lock);
	sampler = kthread_run(sample, iio, "%s", iio->adc.name);
	if (!IS_ERR(sampler))
		WRITE_ONCE(iio->sampler, sampler);
	mutex_unlock(&iio->lock);
	return PTR_ERR_OR_ZERO(sampler);
}

static int stop_sampling(struct iio_dev *device)
{
	struct sim_iio *iio = iio_priv(device);

	mutex_lock(&iio->lock);
	kthread_stop(iio->sampler);
	WRITE_ONCE(iio->sampler, NULL);
	mutex_unlock(&iio->lock);
	return 0;
}

const struct iio_buffer_setup_ops sim_iio_buffer_ops = {
	.postenable = start_sampling,
	.predisable = stop_sampling,
};
