// SPDX-License-Identifier: MIT
/* Separate contexts in separate threads. "make check-threads" runs this under ThreadSanitizer. */
#include <pthread.h>

#include "support/jobs.h"
#include "support/support.h"

#define THREADS 4
#define SAMPLES 256

struct worker {
	pthread_t thread;
	pthread_barrier_t *start;
	const struct teds_scaler *scaler;
	size_t first_job;
	size_t failures;
	uint64_t digest;
	double samples[SAMPLES];
};

static void *run_jobs(void *argument)
{
	struct worker *worker = argument;

	if (worker->start)
		pthread_barrier_wait(worker->start);
	for (size_t i = 0; i < job_count(); i++) {
		struct job job;

		worker->failures +=
			job_run(job_at((worker->first_job + i) % job_count()), &job) != TEDS_OK;
		worker->digest += job.digest;
	}
	return NULL;
}

static void *scale(void *argument)
{
	struct worker *worker = argument;

	pthread_barrier_wait(worker->start);
	worker->failures =
		teds_scaler_convert(worker->scaler, worker->samples, worker->samples, SAMPLES);
	return NULL;
}

static void run_together(struct worker *workers, void *(*work)(void *))
{
	pthread_barrier_t start;

	pthread_barrier_init(&start, NULL, THREADS);
	for (size_t i = 0; i < THREADS; i++) {
		workers[i].start = &start;
		ck_assert_int_eq(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
	}
	for (size_t i = 0; i < THREADS; i++) {
		pthread_join(workers[i].thread, NULL);
		ck_assert_uint_eq(workers[i].failures, 0);
	}
	pthread_barrier_destroy(&start);
}

/* The threads go first, and in pairs, so that they meet in whatever is set up on first use. */
START_TEST(contexts_in_separate_threads_give_what_one_gives_alone)
{
	struct worker workers[THREADS] = {
		[2].first_job = job_count() - 1, [3].first_job = job_count() - 1
	};
	struct worker alone = { .start = NULL };

	run_together(workers, run_jobs);
	run_jobs(&alone);
	for (size_t i = 0; i < THREADS; i++)
		ck_assert_uint_eq(workers[i].digest, alone.digest);
}
END_TEST

START_TEST(threads_may_share_a_scaler)
{
	struct worker workers[THREADS] = { 0 };
	struct teds_scaler *scaler;

	assert_ok(teds_scaler_new(make_document("25", "Sens@Ref=0.01", "Sign=Positive", NULL), NULL,
				  &scaler, &error));
	for (size_t i = 0; i < THREADS; i++) {
		workers[i].scaler = scaler;
		workers[i].samples[SAMPLES - 1] = (double)i;
	}
	run_together(workers, scale);
	for (size_t i = 0; i < THREADS; i++)
		ck_assert_double_eq_tol(workers[i].samples[SAMPLES - 1], 100.0 * (double)i, 0.1);
	teds_scaler_free(scaler);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, contexts_in_separate_threads_give_what_one_gives_alone);
	tcase_add_test(tests, threads_may_share_a_scaler);
}
