/* SPDX-License-Identifier: MIT */
/* A line on standard error that says how far a long job is. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* All zeros is one that never shows. */
struct progress {
	const char *unit;
	double total;
	int64_t due; /* by clock_ms() */
	bool enabled;
	bool shown;
};

/* It shows only if standard error is a terminal. @total is 0 if it is not known. */
struct progress progress_start(double total, const char *unit);

/* Call it for each block: it draws five times a second. */
void progress_update(struct progress *progress, double done);

/* Wipe the line. */
void progress_end(struct progress *progress);
