/* SPDX-License-Identifier: GPL-2.0 */
/* The simulator's own converter: an IIO device of +-10 V with any layout of samples. */
#ifndef W1_MMI_SIM_IIO_H
#define W1_MMI_SIM_IIO_H

#include <linux/iio/iio.h>
#include <linux/iio/machine.h>

#include "adc.h"

#define SIM_IIO_MAX_FILES 7

struct sim_iio_input {
	char pin[sizeof("IN31")];
	char port[SIM_NAME_SIZE]; /* for the map, which must not point into a port */
	unsigned int range; /* how often 10 V is halved */
	struct sim_wire wire; /* the buffer's copy */
};

/* It is the IIO device's private data, and so lives as long as anyone has that open. */
struct sim_iio {
	struct sim_adc adc;
	struct iio_dev *device;
	struct platform_device *parent;
	struct iio_buffer *buffer;
	char label[64];
	bool shared_scale;

	struct sim_iio_input inputs[SIM_MAX_INPUTS];
	struct iio_chan_spec channels[SIM_MAX_INPUTS + 1];
	struct iio_chan_spec_ext_info files[SIM_IIO_MAX_FILES + 1];
	struct iio_map map[SIM_MAX_INPUTS + 1];

	struct mutex lock; /* the next two */
	u32 rate;
	struct task_struct *sampler; /* while the buffer runs */
};

extern const struct iio_buffer_setup_ops sim_iio_buffer_ops;

void sim_iio_choose_files(struct sim_iio *iio);
s64 sim_iio_count(const struct sim_iio *iio, unsigned int input, s64 voltage);

static inline unsigned int sim_iio_bits(const struct sim_iio *iio)
{
	return iio->channels[0].scan_type.realbits;
}

/* The count at the top of the range, plus 1, if counts are signed. */
static inline s64 sim_iio_half(const struct sim_iio *iio)
{
	return BIT_ULL(sim_iio_bits(iio) - 1);
}

static inline s64 sim_iio_lowest_count(const struct sim_iio *iio)
{
	return iio->channels[0].scan_type.sign == 's' ? -sim_iio_half(iio) : 0;
}

/* With a shared scale, the first input keeps the range of all. */
static inline unsigned int sim_iio_range(const struct sim_iio *iio, unsigned int input)
{
	return READ_ONCE(iio->inputs[iio->shared_scale ? 0 : input].range);
}

#endif
