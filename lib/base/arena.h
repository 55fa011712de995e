/* SPDX-License-Identifier: MIT */
/* Memory that is freed all at once. A zeroed arena is empty and ready. */
#pragma once

#include <stddef.h>

struct arena_block;

struct arena {
	struct arena_block *blocks;
	unsigned char *next;
	size_t left;
};

/* Zeroed and aligned for any type; NULL without memory. */
void *arena_alloc(struct arena *arena, size_t size);
void *arena_array(struct arena *arena, size_t count, size_t size);

/* A copy with a NUL after it. */
void *arena_copy(struct arena *arena, const void *data, size_t size);
char *arena_string(struct arena *arena, const char *text);

void arena_release(struct arena *arena);
