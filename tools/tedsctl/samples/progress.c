// SPDX-License-Identifier: MIT
/* Progress on a terminal. The cursor stays at the line's start, so a message overwrites it. */
#include "samples/progress.h"

#include <unistd.h>

#include "samples/samples.h"

#define INTERVAL_MS 200
#define WIPE "\033[K"

struct progress progress_start(double total, const char *unit)
{
	return (struct progress){ .unit = unit,
				  .total = total,
				  .due = clock_ms() + INTERVAL_MS,
				  .enabled = isatty(STDERR_FILENO) };
}

void progress_update(struct progress *progress, double done)
{
	if (!progress->enabled || clock_ms() < progress->due)
		return;
	progress->due = clock_ms() + INTERVAL_MS;
	progress->shown = true;
	if (progress->total > 0)
		fprintf(stderr, WIPE "%.1f of %.1f %s, %.0f %%\r", done, progress->total,
			progress->unit, 100 * done / progress->total);
	else
		fprintf(stderr, WIPE "%.1f %s\r", done, progress->unit);
}

void progress_end(struct progress *progress)
{
	if (progress->shown)
		fputs(WIPE, stderr);
	progress->shown = false;
}
