// SPDX-License-Identifier: MIT
/*
 * Preloaded into a program, makes its allocation number $DOOMED fail, whichever library asks.
 * With DOOMED=0 none does, and their number goes to the file $ALLOCATIONS.
 */
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *old, size_t size) __asm__("__libc_realloc");

static unsigned long allocations;
static unsigned long doomed;

static bool refuse(void)
{
	if (++allocations != doomed)
		return false;
	errno = ENOMEM;
	return true;
}

__attribute__((constructor)) static void start(void)
{
	const char *number = getenv("DOOMED");

	allocations = 0;
	doomed = number ? strtoul(number, NULL, 10) : 0;
}

__attribute__((destructor)) static void finish(void)
{
	const char *path = getenv("ALLOCATIONS");
	unsigned long total = allocations;
	FILE *file = path && !doomed ? fopen(path, "w") : NULL;

	if (file) {
		fprintf(file, "%lu\n", total);
		fclose(file);
	}
}

void *malloc(size_t size)
{
	return refuse() ? NULL : real_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
	return refuse() ? NULL : real_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
	return refuse() ? NULL : real_realloc(ptr, size);
}
