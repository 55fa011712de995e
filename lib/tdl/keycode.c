// SPDX-License-Identifier: MIT
/* TDL files as bytes, whose sum up to the last line is their Validation_Keycode (7.2.5). */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "tdl/template.h"

#define KEYWORD "Validation_Keycode"

/* Where @line starts; @size for line 0, which stands for the end. */
static size_t line_offset(const uint8_t *data, size_t size, size_t line)
{
	size_t offset = 0;

	for (size_t current = 1; offset < size && current != line; offset++)
		current +=
			data[offset] == '\n' ||
			(data[offset] == '\r' && (offset + 1 == size || data[offset + 1] != '\n'));
	return offset;
}

/* A file that was only saved with other line ends, or in another encoding, is the same file. */
static bool was_sealed_as(const char *text, size_t keycode_line, uint64_t keycode)
{
	const uint32_t byte_order_mark = 0xef + 0xbb + 0xbf;
	size_t size = line_offset((const uint8_t *)text, strlen(text), keycode_line);
	uint32_t utf8 = byte_sum((const uint8_t *)text, size);
	uint32_t windows = 0;

	for (const char *cursor = text; cursor < text + size;) {
		uint32_t code_point;

		utf8_next(&cursor, &code_point);
		windows += (uint32_t)windows1252_byte(code_point);
	}
	for (uint32_t crlf = 0; crlf <= 1; crlf++) {
		uint32_t returns = crlf * '\r' * (uint32_t)(keycode_line - 1);

		if (keycode == utf8 + returns || keycode == utf8 + returns + byte_order_mark ||
		    keycode == windows + returns)
			return true;
	}
	return false;
}

static enum teds_status check_keycode(struct teds_tdl *tdl, const uint8_t *data, size_t size,
				      const char *text, uint64_t stated, struct teds_error *error)
{
	struct teds_error warning;

	tdl->checksum = byte_sum(data, line_offset(data, size, tdl->keycode_line));
	if (tdl->keycode_line &&
	    (stated == tdl->checksum || was_sealed_as(text, tdl->keycode_line, stated))) {
		tdl->checksum = (uint32_t)stated;
		return TEDS_OK;
	}
	if (tdl->keycode_line)
		error_format(&warning, TEDS_ERR_DAMAGED,
			     "%s:%zu:1: the " KEYWORD " is %" PRIu64
			     ", but the file sums to %" PRIu32
			     "; if it was changed on purpose, seal it again",
			     tdl->path, tdl->keycode_line, stated, tdl->checksum);
	else
		error_format(&warning, TEDS_ERR_SYNTAX,
			     "%s: the file has no " KEYWORD "; seal it to add one", tdl->path);
	warning.line = (uint32_t)tdl->keycode_line;
	warning.column = tdl->keycode_line ? 1 : 0;
	tdl->keycode_warning = tdl_add_warning(tdl, &warning);
	return tdl->keycode_warning ? TEDS_OK : error_no_memory(error);
}

static enum teds_status decode_text(const char *name, const void *data, size_t size, char **text,
				    struct teds_error *error)
{
	enum teds_status status;

	if (size > TEDS_MAX_INPUT_SIZE)
		return error_set(error, TEDS_ERR_LIMIT, "%s: larger than the limit of 16 MiB",
				 name);
	status = teds_text_decode(data, size, text, error);
	if (status)
		error_prefix(error, "%s", name);
	return status;
}

enum teds_status teds_tdl_parse(const char *name, const void *data, size_t size,
				struct teds_tdl **tdl, struct teds_error *error)
{
	uint64_t stated;
	char *text = NULL;
	enum teds_status status = decode_text(name, data, size, &text, error);

	*tdl = NULL;
	if (!status)
		status = tdl_parse_text(name, text, tdl, &stated, error);
	if (!status)
		status = check_keycode(*tdl, data, size, text, stated, error);
	if (status) {
		teds_tdl_free(*tdl);
		*tdl = NULL;
	}
	free(text);
	return status;
}

/* Everything but the keycode's digits stays as it is. */
static void put_sealed(struct buffer *sealed, const struct buffer *source,
		       const struct teds_tdl *tdl)
{
	const char *line_end = strstr(buffer_text(source), "\r\n") ? "\r\n" : "\n";
	size_t start = text_source_offset(source, tdl->keycode_start);
	size_t end = text_source_offset(source, tdl->keycode_end);
	uint32_t sum;

	if (start == SIZE_MAX || end == SIZE_MAX) {
		sealed->failed = true;
		return;
	}
	buffer_append(sealed, source->data, start);
	if (!tdl->keycode_line && source->data[start - 1] != '\n')
		buffer_put_text(sealed, line_end);
	sum = byte_sum(sealed->data, line_offset(sealed->data, sealed->size, tdl->keycode_line));
	if (!tdl->keycode_line)
		buffer_put_text(sealed, KEYWORD " ");
	buffer_printf(sealed, "%" PRIu32 "%s", sum,
		      !tdl->keycode_line || end == source->size ? line_end : "");
	buffer_put_text(sealed, buffer_text(source) + end);
}

enum teds_status teds_tdl_seal(const char *name, const void *data, size_t size, uint8_t **sealed,
			       size_t *sealed_size, struct teds_error *error)
{
	struct buffer original = { 0 };
	struct buffer result = { 0 };
	struct teds_tdl *tdl = NULL;
	uint64_t stated;
	char *text = NULL;
	enum teds_status status = decode_text(name, data, size, &text, error);

	*sealed = NULL;
	if (!status)
		status = tdl_parse_text(name, text, &tdl, &stated, error);
	if (!status) {
		/* A template file is 8-bit text (6.1), so UTF-16 comes out as UTF-8. */
		if (memchr(data, 0, size))
			buffer_put_text(&original, text);
		else
			buffer_append(&original, data, size);
		if (!original.failed)
			put_sealed(&result, &original, tdl);
		*sealed_size = result.size;
		result.failed |= original.failed;
		*sealed = buffer_take(&result);
		status = *sealed ? TEDS_OK : error_no_memory(error);
	}
	buffer_release(&original);
	teds_tdl_free(tdl);
	free(text);
	return status;
}
