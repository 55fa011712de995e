// SPDX-License-Identifier: MIT
/* One sensor's samples, from text or raw floats to the same on standard output. */
#include <inttypes.h>

#include "samples/samples.h"

/* A wrong unit shows in any of them, and to look at all would slow the fastest path. */
#define RANGE_CHECKS_PER_BLOCK 128

static double raw_value(const void *samples, size_t sample_size, size_t index)
{
	return sample_size == sizeof(float) ? (double)((const float *)samples)[index] :
					      ((const double *)samples)[index];
}

static void prepare_raw(struct scaling *scaling, void *samples, size_t sample_size, size_t frames)
{
	size_t inputs = teds_scaler_input_count(scaling->scaler);

	for (size_t input = 0; input < inputs && scaling->units->given; input++) {
		struct teds_conversion unit = scaling->units[input].conversion;

		for (size_t i = input; i < frames * inputs; i += inputs) {
			double value =
				raw_value(samples, sample_size, i) * unit.scale + unit.offset;

			if (sample_size == sizeof(float))
				((float *)samples)[i] = (float)value;
			else
				((double *)samples)[i] = value;
		}
	}
	for (size_t i = 0; i < frames; i += frames / RANGE_CHECKS_PER_BLOCK + 1)
		scaling_check_range(scaling, raw_value(samples, sample_size, i * inputs),
				    scaling->count + i);
}

void input_end_frames(struct sample_input *input, uint64_t count, size_t frame_size)
{
	if (!input->status && input->end > input->start)
		input->status = print_failure("%s ends %zu bytes into sample %" PRIu64
					      ", which takes %zu: check --format",
					      input->name, input->end - input->start, count + 1,
					      frame_size);
}

static void scale_raw(struct scaling *scaling, size_t sample_size)
{
	struct sample_input *input = scaling->input;
	size_t frame_size = sample_size * teds_scaler_input_count(scaling->scaler);

	/* Less than a frame is ever left over, so each fill starts the buffer, and is aligned. */
	while (input_fill(input, frame_size)) {
		size_t frames = input->end / frame_size;
		void *samples = input->bytes;

		prepare_raw(scaling, samples, sample_size, frames);
		if (sample_size == sizeof(float))
			scaling->outside += teds_scaler_convert_float(scaling->scaler, samples,
								      samples, frames);
		else
			scaling->outside +=
				teds_scaler_convert(scaling->scaler, samples, samples, frames);
		fwrite(samples, sample_size, frames, stdout);
		scaling->count += frames;
		input->start = frames * frame_size;
	}
	input_end_frames(input, scaling->count, frame_size);
}

void filter_samples(struct scaling *scaling, const struct sample_request *request)
{
	bool text = request->format < FORMAT_FLOAT32;

	if (!input_start(scaling->input, text ? 1 : sizeof(float)))
		return;
	if (text)
		scale_text(scaling, &request->layout);
	else
		scale_raw(scaling,
			  request->format == FORMAT_FLOAT32 ? sizeof(float) : sizeof(double));
}
