/* SPDX-License-Identifier: MIT */
/* Whole jobs through the public API, for tests to run under hardship and to judge. */
#pragma once

#include <teds.h>

struct job {
	struct teds_context *context;
	struct teds_error error;
	uint64_t digest; /* of every result, warnings included */
};

typedef enum teds_status job_function(struct job *job);

/* Each frees all that it makes, however it ends. NULL past the last. */
job_function *job_at(size_t index);
size_t job_count(void);

/* Run @function in a context of its own. */
enum teds_status job_run(job_function *function, struct job *job);
