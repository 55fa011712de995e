// SPDX-License-Identifier: MIT
/* Growing buffers, and putting text and numbers into them. */
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/error.h"
#include "base/text.h"

static bool reserve(struct buffer *buffer, size_t more)
{
	size_t capacity;
	uint8_t *data;

	if (more > SIZE_MAX / 2 - buffer->size)
		buffer->failed = true;
	if (buffer->failed)
		return false;
	if (buffer->size + more < buffer->capacity)
		return true;
	capacity = MAX_OF(buffer->size + more + 1, 2 * buffer->size + 64);
	data = realloc(buffer->data, capacity);
	if (!data) {
		buffer->failed = true;
		return false;
	}
	buffer->data = data;
	buffer->capacity = capacity;
	return true;
}

uint8_t *buffer_extend(struct buffer *buffer, size_t size)
{
	uint8_t *added;

	if (!reserve(buffer, size))
		return NULL;
	added = buffer->data + buffer->size;
	buffer->size += size;
	return memset(added, 0, size + 1);
}

void buffer_append(struct buffer *buffer, const void *data, size_t size)
{
	uint8_t *added = buffer_extend(buffer, size);

	if (added && size)
		memcpy(added, data, size);
}

void buffer_put_byte(struct buffer *buffer, uint8_t byte)
{
	if (!reserve(buffer, 1))
		return;
	buffer->data[buffer->size++] = byte;
	buffer->data[buffer->size] = 0;
}

void buffer_put_text(struct buffer *buffer, const char *text)
{
	buffer_append(buffer, text, strlen(text));
}

void buffer_put_utf8(struct buffer *buffer, uint32_t code_point)
{
	static const uint8_t leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	unsigned int following;

	if (code_point > 0x10ffff || (code_point >= 0xd800 && code_point <= 0xdfff))
		code_point = REPLACEMENT_CHARACTER;
	following =
		(code_point >= 0x80 ? 1U : 0U) + (code_point >= 0x800) + (code_point >= 0x10000);
	buffer_put_byte(buffer, (uint8_t)(leads[following] | code_point >> (6 * following)));
	while (following--)
		buffer_put_byte(buffer, (uint8_t)(0x80 | (code_point >> (6 * following) & 0x3f)));
}

void buffer_put_hex(struct buffer *buffer, const uint8_t *data, size_t size)
{
	char *text = (char *)buffer_extend(buffer, 2 * size);

	for (size_t i = 0; text && i < size; i++)
		text = teds_text_hex(text, data[i], false);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
	va_list arguments;
	uint8_t *text;
	int length;

	va_start(arguments, format);
	length = text_vprint(NULL, 0, format, arguments);
	va_end(arguments);
	if (length < 0)
		buffer->failed = true;
	text = buffer_extend(buffer, (size_t)length);
	if (!text)
		return;
	va_start(arguments, format);
	text_vprint((char *)text, (size_t)length + 1, format, arguments);
	va_end(arguments);
}

void buffer_truncate(struct buffer *buffer, size_t size)
{
	if (size >= buffer->size)
		return;
	buffer->size = size;
	buffer->data[size] = 0;
}

const char *buffer_text(const struct buffer *buffer)
{
	return buffer->data ? (const char *)buffer->data : "";
}

enum teds_status buffer_status(const struct buffer *buffer, struct teds_error *error)
{
	return buffer->failed ? error_no_memory(error) : TEDS_OK;
}

void *buffer_take(struct buffer *buffer)
{
	void *data = NULL;

	if (buffer_extend(buffer, 0)) {
		data = buffer->data;
		buffer->data = NULL;
	}
	buffer_release(buffer);
	return data;
}

void buffer_release(struct buffer *buffer)
{
	free(buffer->data);
	*buffer = (struct buffer){ 0 };
}
