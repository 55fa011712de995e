/* SPDX-License-Identifier: MIT */
/* Memory that is freed all at once. A zeroed arena is empty and ready. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct arena_block;

struct arena {
	struct arena_block *blocks;
	unsigned char *next;
	size_t left;
};

/* For arena_alloc(). False without memory. */
bool arena_add_block(struct arena *arena, size_t needed);

/* Zeroed and aligned for any type; NULL without memory. */
inline void *arena_alloc(struct arena *arena, size_t size)
{
	size_t padded = ((size ? size : 1) + _Alignof(max_align_t) - 1) & -_Alignof(max_align_t);
	void *memory;

	if (size > SIZE_MAX / 4 || (padded > arena->left && !arena_add_block(arena, padded)))
		return NULL;
	memory = arena->next;
	arena->next += padded;
	arena->left -= padded;
	return memory;
}

void *arena_array(struct arena *arena, size_t count, size_t size);

/* A copy with a NUL after it. */
void *arena_copy(struct arena *arena, const void *data, size_t size);
char *arena_string(struct arena *arena, const char *text);

void arena_release(struct arena *arena);
