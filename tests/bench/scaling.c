// SPDX-License-Identifier: MIT
/* Scaling against memcpy() and Newton's method, as ratios of the best CPU times in one run. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <teds.h>
#include <time.h>

#include "measure/its90.h"
#include "measure/line.h"

#define ROUNDS 40
#define STREAM_FLOATS ((size_t)16 << 20)
#define BLOCK_FLOATS ((size_t)64 << 10)
#define READINGS ((size_t)64 << 10)
#define ACCURACY 0.001

struct job {
	struct teds_scaler *scaler;
	struct its90_function reference;
	double low; /* the temperatures are from here up */
	void *input;
	void *output;
	size_t count;
	size_t repeats;
};

typedef void worker(const struct job *job);

static double cpu_seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Nanoseconds a sample for each of two workers, which take turns so that both see the same load. */
static void race(const struct job *job, worker *first, worker *second, double best[2])
{
	best[0] = best[1] = HUGE_VAL;
	for (int turn = 0; turn < 2 * ROUNDS; turn++) {
		double start = cpu_seconds();

		for (size_t i = 0; i < job->repeats; i++) {
			(turn % 2 ? second : first)(job);
			__asm__ volatile("" ::: "memory");
		}
		best[turn % 2] = fmin(best[turn % 2], (cpu_seconds() - start) * 1e9 /
							      (double)(job->count * job->repeats));
	}
}

static void copy_floats(const struct job *job)
{
	memcpy(job->output, job->input, job->count * sizeof(float));
}

static void scale_floats(const struct job *job)
{
	teds_scaler_convert_float(job->scaler, job->input, job->output, job->count);
}

/* What a processor without AVX runs. */
static void scale_floats_portably(const struct job *job)
{
	const struct float_line line = { portable_block_scaler, 100, 0 };

	float_line_convert(line, job->input, job->output, job->count);
}

static void scale_doubles(const struct job *job)
{
	teds_scaler_convert(job->scaler, job->input, job->output, job->count);
}

/* One step of Newton's method, with value and exact slope from one pass of Horner's rule. */
static double newton_step(const struct its90_function *function, double celsius, double millivolts)
{
	const struct its90_piece *piece = function->pieces;
	const double *terms = function->coefficients;
	double value = 0;
	double slope = 0;

	for (; celsius > piece->high && piece->high < function->high; piece++)
		terms += piece->terms;
	for (size_t i = piece->terms; i-- > 0;) {
		slope = slope * celsius + value;
		value = value * celsius + terms[i];
	}
	if (piece->type == 'K' && celsius > 0) {
		double distance = celsius - 126.9686;
		double bump = 0.1185976 * exp(-1.183432e-4 * distance * distance);

		value += bump;
		slope -= 2 * 1.183432e-4 * distance * bump;
	}
	return (value - millivolts) / slope;
}

/* From the chord of the range, and no further than the accuracy asks. */
static void newton(const struct job *job)
{
	const struct its90_function *function = &job->reference;
	double first = its90_volts(function, job->low);
	double chord =
		(function->high - job->low) / (its90_volts(function, function->high) - first);
	const double *volts = job->input;
	double *results = job->output;

	for (size_t i = 0; i < job->count; i++) {
		double celsius = job->low + (volts[i] - first) * chord;
		double step;

		do {
			step = newton_step(function, celsius, volts[i] * 1000);
			celsius -= step;
		} while (fabs(step) > ACCURACY);
		results[i] = celsius;
	}
}

static struct teds_scaler *make_scaler(struct teds_context *context, const char *template,
				       const char *tag, const char *value)
{
	struct teds_measure_options *options = teds_measure_options_new();
	struct teds_document *blank;
	struct teds_document *document;
	struct teds_scaler *scaler;
	struct teds_error error;

	if (!options)
		abort();
	teds_measure_options_set_cold_junction(options, 0);
	if (teds_document_new(context, &template, 1, &blank, &error) ||
	    teds_document_set(blank, tag, value, &document, &error) ||
	    teds_scaler_new(document, options, &scaler, &error)) {
		fprintf(stderr, "%s\n", error.message);
		abort();
	}
	teds_document_free(blank);
	teds_document_free(document);
	teds_measure_options_free(options);
	return scaler;
}

/* In no order, which is the worst case for a table. */
static double scattered(size_t index)
{
	return (double)((uint32_t)index * 2654435761U) / UINT32_MAX;
}

static bool bench_line(struct teds_context *context, struct job job, size_t count)
{
	float *samples = job.input;
	double best[2];

	job.scaler = make_scaler(context, "25", "Sens@Ref", "0.01");
	job.count = count;
	job.repeats = STREAM_FLOATS / count;
	for (size_t i = 0; i < count; i++)
		samples[i] = (float)scattered(i);
	race(&job, copy_floats, scale_floats, best);
	printf("linear float32, %5zu KiB     %5.2f ns a sample, %5.2f times memcpy's rate (goal 0.5)\n",
	       count * sizeof(float) >> 10, best[1], best[0] / best[1]);
	teds_scaler_free(job.scaler);
	return best[0] / best[1] >= 0.5;
}

/* After bench_line(), for its samples. Where memcpy() has wider vectors, this goal is out of reach.
 */
static void bench_portable_line(struct job job)
{
	double best[2];

	job.count = BLOCK_FLOATS;
	job.repeats = STREAM_FLOATS / BLOCK_FLOATS;
	race(&job, copy_floats, scale_floats_portably, best);
	printf("the same, portable code       %5.2f ns a sample, %5.2f times memcpy's rate (goal 0.6)%s\n",
	       best[1], best[0] / best[1], best[0] / best[1] >= 0.6 ? "" : "  MISSED");
}

static bool bench_thermocouple(struct teds_context *context, struct job job, char type)
{
	const double *results = job.output;
	char name[2] = { type };
	double *volts = job.input;
	double worst = 0;
	double best[2];
	double span;

	job.scaler = make_scaler(context, "36", "TCType", name);
	its90_function(type, &job.reference);
	job.low = fmax(job.reference.low, type == 'B' ? 250 : -200);
	job.count = READINGS;
	job.repeats = 1;
	span = job.reference.high - job.low;
	for (size_t i = 0; i < READINGS; i++)
		volts[i] = its90_volts(&job.reference, job.low + span * scattered(i));
	race(&job, newton, scale_doubles, best);
	for (size_t i = 0; i < READINGS; i++)
		worst = fmax(worst, fabs(results[i] - (job.low + span * scattered(i))));
	printf("thermocouple %c                %5.2f ns a sample, %5.1f times Newton's rate (goal 10), within %.6f °C\n",
	       type, best[1], best[0] / best[1], worst);
	teds_scaler_free(job.scaler);
	return best[0] / best[1] >= 10 && worst <= ACCURACY;
}

int main(void)
{
	struct teds_context *context = teds_context_new();
	struct job job = { .input = calloc(STREAM_FLOATS, sizeof(float)),
			   .output = calloc(STREAM_FLOATS, sizeof(float)) };
	bool met;

	if (!context || !job.input || !job.output)
		abort();
	met = bench_line(context, job, STREAM_FLOATS);
	met = bench_line(context, job, BLOCK_FLOATS) && met;
	bench_portable_line(job);
	for (const char *type = "BEJKNRST"; *type; type++)
		met = bench_thermocouple(context, job, *type) && met;
	if (!met)
		fputs("MISSED: a goal above\n", stderr);
	free(job.input);
	free(job.output);
	teds_context_free(context);
	return met ? EXIT_SUCCESS : EXIT_FAILURE;
}
