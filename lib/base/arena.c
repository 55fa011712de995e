// SPDX-License-Identifier: MIT
/* Arenas: chunks that are handed out piece by piece and freed together. */
#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/arena.h"
#include "base/util.h"

#if defined(__has_feature) && !defined(__SANITIZE_ADDRESS__)
#if __has_feature(address_sanitizer)
#define ONE_BLOCK_EACH
#endif
#elif defined(__SANITIZE_ADDRESS__)
#define ONE_BLOCK_EACH
#endif

#ifdef ONE_BLOCK_EACH
/* AddressSanitizer cannot see an overrun that stays inside a block. */
#define FIRST_BLOCK_SIZE ((size_t)0)
#define LARGEST_BLOCK_SIZE ((size_t)0)
#else
/* Holds the whole document of a usual sensor. */
#define FIRST_BLOCK_SIZE ((size_t)8192)
#define LARGEST_BLOCK_SIZE ((size_t)1 << 20)
#endif

struct arena_block {
	struct arena_block *previous;
	size_t size;
	alignas(max_align_t) unsigned char data[];
};

extern inline void *arena_alloc(struct arena *arena, size_t size);

/* Zeroing the whole block is quicker than zeroing each of its small pieces. */
bool arena_add_block(struct arena *arena, size_t needed)
{
	size_t usual = arena->blocks ? 2 * arena->blocks->size : FIRST_BLOCK_SIZE;
	size_t size = usual < LARGEST_BLOCK_SIZE + 1 ? usual : LARGEST_BLOCK_SIZE;
	struct arena_block *block;

	size = MAX_OF(size, needed);
	block = calloc(1, sizeof(*block) + size);
	if (!block)
		return false;
	block->previous = arena->blocks;
	block->size = size;
	*arena = (struct arena){ .blocks = block, .next = block->data, .left = size };
	return true;
}

void *arena_array(struct arena *arena, size_t count, size_t size)
{
	size_t total;

	return __builtin_mul_overflow(count, size, &total) ? NULL : arena_alloc(arena, total);
}

void *arena_copy(struct arena *arena, const void *data, size_t size)
{
	void *copy = arena_alloc(arena, size + 1);

	return copy && size ? memcpy(copy, data, size) : copy;
}

char *arena_string(struct arena *arena, const char *text)
{
	return arena_copy(arena, text, strlen(text));
}

void arena_release(struct arena *arena)
{
	struct arena_block *block = arena->blocks;

	/* First, because the arena itself may live in one of its blocks. */
	*arena = (struct arena){ 0 };
	while (block) {
		struct arena_block *previous = block->previous;

		free(block);
		block = previous;
	}
}
