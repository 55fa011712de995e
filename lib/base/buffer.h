/* SPDX-License-Identifier: MIT */
/*
 * Bytes or text that grow. A zeroed buffer is empty and ready, and a NUL follows the data.
 * Running out of memory sticks in @failed, so callers check once, at the end.
 */
#pragma once

#include <teds/error.h>

#include "base/util.h"

struct buffer {
	uint8_t *data;
	size_t size;
	size_t capacity;
	bool failed;
};

/* Append @size zero bytes and return them; NULL on failure. */
uint8_t *buffer_extend(struct buffer *buffer, size_t size);
void buffer_append(struct buffer *buffer, const void *data, size_t size);
void buffer_put_byte(struct buffer *buffer, uint8_t byte);
void buffer_put_text(struct buffer *buffer, const char *text);
void buffer_put_utf8(struct buffer *buffer, uint32_t code_point);
void buffer_put_hex(struct buffer *buffer, const uint8_t *data, size_t size);

/* Numbers come out as in the C locale. */
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_truncate(struct buffer *buffer, size_t size);

/* The contents so far; never NULL. */
const char *buffer_text(const struct buffer *buffer);
enum teds_status buffer_status(const struct buffer *buffer, struct teds_error *error);

/* Hand the contents over, for free(); NULL on failure. Leaves the buffer empty. */
void *buffer_take(struct buffer *buffer);
void buffer_release(struct buffer *buffer);
