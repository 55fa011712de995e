// SPDX-License-Identifier: MIT
/*
 * cost RUNS COMMAND... vs BASELINE...: for each of the two, its median CPU time in microseconds and
 * its peak memory in KiB. They take turns, so that both meet the same machine.
 */
#include <fcntl.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define MOST_RUNS 1000

struct subject {
	char **command;
	long times[MOST_RUNS];
	long peaks[MOST_RUNS];
};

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

static bool measure(struct subject *subject, size_t run, const posix_spawn_file_actions_t *quiet)
{
	struct rusage usage;
	pid_t child;
	int status;

	if (posix_spawn(&child, subject->command[0], quiet, NULL, subject->command, environ) ||
	    wait4(child, &status, 0, &usage) < 0 || status) {
		fprintf(stderr, "cost: %s failed\n", subject->command[0]);
		return false;
	}
	subject->times[run] = microseconds(usage.ru_utime) + microseconds(usage.ru_stime);
	subject->peaks[run] = usage.ru_maxrss;
	return true;
}

int main(int argc, char **argv)
{
	size_t runs = argc > 1 ? strtoul(argv[1], NULL, 10) : 0;
	static struct subject figure, baseline;
	posix_spawn_file_actions_t quiet;
	bool done = true;
	int divide = 3;

	while (divide < argc && strcmp(argv[divide], "vs") != 0)
		divide++;
	if (!runs || runs > MOST_RUNS || divide + 1 >= argc) {
		fputs("usage: cost RUNS COMMAND... vs BASELINE...\n", stderr);
		return EXIT_FAILURE;
	}
	argv[divide] = NULL;
	figure.command = argv + 2;
	baseline.command = argv + divide + 1;

	posix_spawn_file_actions_init(&quiet);
	posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
	for (size_t i = 0; i < runs && done; i++)
		done = measure(&figure, i, &quiet) && measure(&baseline, i, &quiet);
	posix_spawn_file_actions_destroy(&quiet);
	if (!done)
		return EXIT_FAILURE;
	printf("%ld %ld %ld %ld\n", median(figure.times, runs), median(figure.peaks, runs),
	       median(baseline.times, runs), median(baseline.peaks, runs));
	return EXIT_SUCCESS;
}
