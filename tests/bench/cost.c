// SPDX-License-Identifier: MIT
/* cost RUNS COMMAND...: the median CPU time of COMMAND in microseconds, and its peak memory in KiB.
 */
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define MOST_RUNS 1000

static int compare(const void *a, const void *b)
{
	long first = *(const long *)a, second = *(const long *)b;

	return (first > second) - (first < second);
}

static long median(long *values, size_t count)
{
	qsort(values, count, sizeof(*values), compare);
	return values[count / 2];
}

static long microseconds(struct timeval time)
{
	return (long)(time.tv_sec * 1000000 + time.tv_usec);
}

int main(int argc, char **argv)
{
	size_t runs = argc > 2 ? strtoul(argv[1], NULL, 10) : 0;
	long times[MOST_RUNS], peaks[MOST_RUNS];
	posix_spawn_file_actions_t quiet;

	if (!runs || runs > MOST_RUNS)
		return EXIT_FAILURE;
	posix_spawn_file_actions_init(&quiet);
	posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
	for (size_t i = 0; i < runs; i++) {
		struct rusage usage;
		pid_t child;
		int status;

		if (posix_spawn(&child, argv[2], &quiet, NULL, argv + 2, environ) ||
		    wait4(child, &status, 0, &usage) < 0 || status) {
			fprintf(stderr, "cost: %s failed\n", argv[2]);
			return EXIT_FAILURE;
		}
		times[i] = microseconds(usage.ru_utime) + microseconds(usage.ru_stime);
		peaks[i] = usage.ru_maxrss;
	}
	posix_spawn_file_actions_destroy(&quiet);
	printf("%ld %ld\n", median(times, runs), median(peaks, runs));
	return EXIT_SUCCESS;
}
