// SPDX-License-Identifier: MIT
/* decode-rate FILE: how often a second one core decodes the accelerometer's stream in FILE. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <teds.h>
#include <time.h>

#include "base/bits.h"

#define ROUNDS 1000
#define BATCH 2000

struct input {
	struct teds_context *context;
	uint8_t *data;
	size_t size;
};

static double cpu_seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static double with_library(const struct input *input)
{
	struct teds_document *document;
	double serial;

	if (teds_decode(input->context, input->data, input->size, TEDS_FORM_AUTO, &document, NULL))
		exit(EXIT_FAILURE);
	serial = teds_document_basic(document)->serial;
	teds_document_free(document);
	return serial;
}

/* The least that any decoder must do: this one case of template 25, unchecked, into a sum. */
static double with_fixed_layout(const struct input *input)
{
	static const struct {
		unsigned int width;
		double ratio; /* 0 for a plain number */
	} fields[] = { { 14, 0 }, { 15, 0 },  { 5, 0 },	 { 6, 0 },	 { 24, 0 },
		       { 2, 0 },  { 8, 0 },   { 2, 0 },	 { 16, 1.0003 }, { 8, 1.06 },
		       { 2, 0 },  { 6, 1.2 }, { 2, 0 },	 { 8, 1.035 },	 { 5, 0 },
		       { 16, 0 }, { 15, 0 },  { 12, 0 }, { 11, 0 } };
	const struct bit_span bits = { .data = input->data, .count = 8 * input->size };
	size_t offset = 0;
	double sum = 0;

	for (size_t i = 0; i < sizeof(fields) / sizeof(fields[0]); i++) {
		double code = (double)bits_peek(bits, offset, fields[i].width);

		sum += fields[i].ratio > 0 ? pow(fields[i].ratio, code) : code;
		offset += fields[i].width;
	}
	return sum;
}

static double rate_of(double (*decode)(const struct input *), const struct input *input)
{
	double start = cpu_seconds();
	volatile double sink = 0;

	for (int i = 0; i < BATCH; i++)
		sink += decode(input);
	return sink > 0 ? BATCH / (cpu_seconds() - start) : 0;
}

/* Of each, the best round, which other programs disturbed least. */
static void print_rates(const struct input *input)
{
	double library = 0;
	double baseline = 0;

	for (int round = 0; round < ROUNDS; round++) {
		library = fmax(library, rate_of(with_library, input));
		baseline = fmax(baseline, rate_of(with_fixed_layout, input));
	}
	printf("%.0f %.0f\n", library, baseline);
}

int main(int argc, char **argv)
{
	struct input input = { .context = teds_context_new() };
	int status = EXIT_FAILURE;

	if (argc == 2 && input.context &&
	    !teds_file_read(argv[1], &input.data, &input.size, NULL)) {
		print_rates(&input);
		status = EXIT_SUCCESS;
	}
	free(input.data);
	teds_context_free(input.context);
	return status;
}
