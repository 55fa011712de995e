// SPDX-License-Identifier: MIT
/*
 * Each allocation of the library fails in its turn. Under AddressSanitizer an arena allocates for
 * every object, so that run reaches the most, and it also finds what a failure leaks.
 */
#include <errno.h>

#include "support/jobs.h"
#include "support/support.h"

static size_t allocations;
static size_t doomed; /* counted from 1 */

static bool refuse(void)
{
	if (++allocations != doomed)
		return false;
	errno = ENOMEM;
	return true;
}

/* The linker's --wrap chooses the symbols' names. */
#define WRAP(name, parameters, arguments)                         \
	void *real_##name parameters __asm__("__real_" #name);    \
	void *wrapped_##name parameters __asm__("__wrap_" #name); \
	void *wrapped_##name parameters                           \
	{                                                         \
		return refuse() ? NULL : real_##name arguments;   \
	}

WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(realloc, (void *old, size_t size), (old, size))
WRAP(reallocarray, (void *old, size_t count, size_t size), (old, count, size))
WRAP(strdup, (const char *text), (text))
WRAP(strndup, (const char *text, size_t size), (text, size))

static enum teds_status run_with_failure(job_function *function, size_t which, struct job *job)
{
	enum teds_status status;

	allocations = 0;
	doomed = which;
	status = job_run(function, job);
	doomed = 0;
	return status;
}

START_TEST(a_failed_allocation_gives_that_error_or_the_right_result)
{
	job_function *function = job_at((size_t)_i);
	struct job expected;
	size_t errors = 0;
	size_t total;

	ck_assert_msg(!run_with_failure(function, 0, &expected), "%s", expected.error.message);
	total = allocations;
	for (size_t which = 1; which <= total; which++) {
		struct job job;
		enum teds_status status = run_with_failure(function, which, &job);

		errors += status == TEDS_ERR_NO_MEMORY;
		if (status ? status != TEDS_ERR_NO_MEMORY : job.digest != expected.digest)
			ck_abort_msg("allocation %zu of %zu: %s", which, total,
				     status ? job.error.message : "a wrong result");
	}
	ck_assert_uint_gt(errors, 0);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, a_failed_allocation_gives_that_error_or_the_right_result, 0,
			    (int)job_count());
}
