// SPDX-License-Identifier: MIT
/* The context and the helpers that the fuzzers share. */
#include <signal.h>
#include <stdio.h>

#include "fuzz.h"

#define PAGE_SIZE 32
#define REGISTER_SIZE 8
#define BLOCK_FRAME_SIZE 6

struct teds_error error;

static void stop_fuzzing(int number)
{
	(void)number;
	raise(SIGUSR1);
}

/* libFuzzer's own limit is by the clock, and so gives less on a busy machine. */
__attribute__((constructor)) static void stop_at_the_cpu_limit(void)
{
	signal(SIGXCPU, stop_fuzzing);
}

void broken(const char *promise, const char *detail)
{
	fprintf(stderr, "BROKEN: %s: %s\n", promise, detail);
	abort();
}

struct teds_context *shared_context(void)
{
	static struct teds_context *context;

	if (!context)
		context = teds_context_new();
	require(context, "out of memory");
	return context;
}

uint8_t *copy_of(const uint8_t *data, size_t size)
{
	uint8_t *copy = malloc(size ? size : 1);

	require(copy, "out of memory");
	return memcpy(copy, data, size);
}

/* The bytes from @start to @end, of which the one at @checksum is replaced, come to sum to 0. */
static void repair(uint8_t *image, size_t start, size_t checksum, size_t end)
{
	uint8_t sum = 0;

	for (size_t i = start; i < end; i++)
		sum = (uint8_t)(sum + image[i]);
	image[checksum] = (uint8_t)(image[checksum] - sum);
}

void repair_pages(uint8_t *image, size_t size)
{
	if (size == REGISTER_SIZE + PAGE_SIZE) {
		repair(image, 0, REGISTER_SIZE, size);
		return;
	}
	for (size_t page = 0; page + PAGE_SIZE <= size; page += PAGE_SIZE)
		repair(image, page, page, page + PAGE_SIZE);
}

void repair_block_checksum(uint8_t *block, size_t size)
{
	unsigned int sum = 0;

	for (size_t i = 0; i < size - 2; i++)
		sum += block[i];
	block[size - 2] = (uint8_t)(~sum >> 8);
	block[size - 1] = (uint8_t)~sum;
}

uint8_t *repaired_block(const uint8_t *data, size_t size)
{
	uint8_t *block = copy_of(data, size);

	if (size < BLOCK_FRAME_SIZE)
		return block;
	for (size_t i = 0; i < 4; i++)
		block[i] = (uint8_t)((size - 4) >> 8 * (3 - i));
	repair_block_checksum(block, size);
	return block;
}
