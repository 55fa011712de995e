// SPDX-License-Identifier: MIT
/* Parsing hex dumps, and writing plain hex. */
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "io/hex.h"

#define BYTES_PER_LINE 32
#define DIGITS "0123456789abcdefABCDEF"
#define SEPARATORS " \t,;:-{}[]\"'"

struct hex_parser {
	const char *text;
	struct buffer *bytes;
	struct teds_error *error;
	const char *half; /* a digit that a line break parted from its partner */
	size_t last_line_size; /* in a dump with offsets */
	bool repeating;
};

static enum teds_status reject(const struct hex_parser *parser, const char *position,
			       const char *problem)
{
	size_t column;
	size_t line;

	text_position(parser->text, position, &line, &column);
	error_format(parser->error, TEDS_ERR_SYNTAX, "\"%.*s\" %s",
		     (int)MIN_OF(strcspn(position, " \t\n"), 16), position, problem);
	error_locate(parser->error, line, column);
	return TEDS_ERR_SYNTAX;
}

static bool ends_line(const char *cursor)
{
	return !*cursor || *cursor == '\n' || *cursor == '#' ||
	       (cursor[0] == '/' && cursor[1] == '/');
}

static const char *skip_separators(const char *cursor)
{
	for (cursor += strspn(cursor, SEPARATORS); text_starts_with(cursor, "\u00a0");)
		cursor += 2 + strspn(cursor + 2, SEPARATORS);
	return cursor;
}

static void put_digits(struct hex_parser *parser, const char *digits, size_t count)
{
	for (; count; digits++, count--) {
		if (parser->half)
			buffer_put_byte(parser->bytes, (uint8_t)(16 * hex_digit(*parser->half) +
								 hex_digit(*digits)));
		parser->half = parser->half ? NULL : digits;
	}
}

static enum teds_status parse_plain_line(struct hex_parser *parser, const char *line)
{
	const char *first = skip_separators(line);

	for (const char *cursor = first; !ends_line(cursor);) {
		bool prefixed = text_starts_with(cursor, "0x") || text_starts_with(cursor, "\\x");
		const char *digits = cursor + (prefixed ? 2 : 0);
		size_t count = strspn(digits, DIGITS);
		const char *end = digits + count;
		const char *next = skip_separators(end);
		bool wrapped = cursor == first && ends_line(next) && (count > 8 || parser->half);

		if (!count || (next == end && !ends_line(end) && *end != '\\'))
			return reject(parser, count ? end : cursor, "is not hex");
		if (parser->half && !wrapped)
			return reject(parser, parser->half, "is half a byte");
		if (prefixed && count == 1)
			parser->half = "0";
		else if (count % 2 && !wrapped)
			return reject(parser, cursor, "has an odd number of hex digits");
		put_digits(parser, digits, count);
		cursor = next;
	}
	return TEDS_OK;
}

/* The length of the offset that starts a line of xxd or of hexdump -C, or 0. */
static size_t offset_length(const char *line)
{
	size_t count = strspn(line, DIGITS);

	if (count >= 4 && count <= 8 && line[count] == ':' && line[count + 1] == ' ')
		return count;
	return count == 8 && text_starts_with(line + count, "  ") &&
			       strspn(line + count + 2, DIGITS) == 2 ?
		       count :
		       0;
}

/* Whether @rest spells the line's bytes, as the last column of a dump does. */
static bool is_text_column(const char *rest, const uint8_t *bytes, size_t size)
{
	size_t length = text_trimmed_length(rest, strcspn(rest, "\n"));

	for (; size && *bytes == ' '; size--)
		bytes++;
	for (size_t i = 0; i < length; i++) {
		if (i == size ||
		    to_lower(rest[i]) !=
			    (bytes[i] >= ' ' && bytes[i] <= '~' ? to_lower((char)bytes[i]) : '.'))
			return false;
	}
	return true;
}

static enum teds_status parse_dump_bytes(struct hex_parser *parser, const char *cursor)
{
	struct buffer *bytes = parser->bytes;
	size_t start = bytes->size;

	for (;;) {
		size_t gap = strspn(cursor, " \t");
		size_t count = strspn(cursor + gap, DIGITS);
		bool is_group = count && count % 2 == 0 && strchr(" \t\n", cursor[gap + count]);

		cursor += gap;
		if (!*cursor || *cursor == '\n' || *cursor == '|' || bytes->failed)
			break;
		if (gap > 1 && bytes->size > start &&
		    (!is_group || is_text_column(cursor, bytes->data + start, bytes->size - start)))
			break;
		if (!is_group)
			return reject(parser, cursor, "is not hex");
		put_digits(parser, cursor, count);
		cursor += count;
	}
	parser->last_line_size = bytes->size - start;
	return TEDS_OK;
}

static enum teds_status parse_dump_line(struct hex_parser *parser, const char *line)
{
	struct buffer *bytes = parser->bytes;
	size_t count = strspn(line, DIGITS);
	size_t offset = 0;

	if (ends_line(line))
		return TEDS_OK;
	if (*line == '*' && parser->last_line_size) {
		parser->repeating = true;
		return TEDS_OK;
	}
	if (count < 4 || count > 8)
		return reject(parser, line, "is not the offset that starts a line of this dump");
	for (size_t i = 0; i < count; i++)
		offset = 16 * offset + (size_t)hex_digit(line[i]);
	if (offset > TEDS_MAX_INPUT_SIZE)
		return error_set(parser->error, TEDS_ERR_LIMIT,
				 "the dump is larger than the limit of 16 MiB");
	while (parser->repeating && bytes->size < offset && !bytes->failed)
		buffer_put_byte(bytes, bytes->data[bytes->size - parser->last_line_size]);
	parser->repeating = false;
	if (offset != bytes->size && !bytes->failed)
		return reject(parser, line,
			      "is not the offset that comes next: a line is missing or cut");
	return parse_dump_bytes(parser, line + count + (line[count] == ':'));
}

static const char *next_line(const char *line)
{
	line += strcspn(line, "\n");
	line += *line == '\n';
	return line + strspn(line, " \t");
}

enum teds_status hex_parse(const char *text, struct buffer *bytes, struct teds_error *error)
{
	struct hex_parser parser = { .text = text, .bytes = bytes, .error = error };
	const char *line = text + strspn(text, " \t");
	enum teds_status status = TEDS_OK;
	size_t length;
	bool is_dump;

	while (*line && ends_line(line))
		line = next_line(line);
	length = offset_length(line);
	is_dump = length && (line[length] == ':' || strspn(line, "0") == length);
	for (; *line && !status; line = next_line(line))
		status = is_dump ? parse_dump_line(&parser, line) : parse_plain_line(&parser, line);
	if (!status && parser.half)
		return reject(&parser, parser.half,
			      "is half a byte: the number of hex digits is odd");
	if (!status && parser.repeating)
		return error_set(error, TEDS_ERR_SYNTAX,
				 "the dump ends in \"*\" without the offset of its end");
	return status ? status : buffer_status(bytes, error);
}

void hex_format(const uint8_t *data, size_t size, struct buffer *text)
{
	for (size_t offset = 0; offset < size;) {
		/* A DS2430A's 40 bytes stay together. */
		size_t count = size - offset <= BYTES_PER_LINE + 8 ? size - offset : BYTES_PER_LINE;

		buffer_put_hex(text, data + offset, count);
		buffer_put_byte(text, '\n');
		offset += count;
	}
}
