// SPDX-License-Identifier: MIT
/* Reading rows of numbers in one given way, with their offsets, "*" rows and columns of text. */
#include <string.h>

#include "base/bits.h"
#include "base/text.h"
#include "io/dump.h"

#define DIGITS "0123456789abcdefABCDEF"
#define BLANKS " \t"
#define NOT_NEXT "is not the offset that comes next: a line is missing or cut"

/* No tool prints text beside more bytes, and the limit keeps the time linear. */
#define WIDEST_ROW 256

/* A first offset from here on is an address in a debugger, and no sign of lost rows. */
#define FIRST_ADDRESS 0x10000

struct number {
	const char *start;
	const char *digits;
	size_t width;
	const char *end;
	unsigned int radix;
	bool marked; /* with its radix, as in 0x17 or 17h */
	bool negative;
};

struct parser {
	const struct reading *reading;
	struct dump *dump;
	const char *half; /* a hex digit that a line break parted from its partner */
	const char *unexplained; /* a row's end, which only the next offset can show to be text */
	const char *repeat; /* a "*" that waits for its offset */
	uint64_t base;
	size_t row_size;
	size_t last_word_size;
	size_t narrowest; /* this and the next two: of the numbers that are not marked */
	size_t widest;
	bool padded;
	bool word_was_filled;
	bool ended;
};

static bool ends_line(const char *cursor)
{
	return !*cursor || *cursor == '\n' || *cursor == '#' ||
	       (cursor[0] == '/' && cursor[1] == '/');
}

static const char *next_row(const char *row)
{
	do {
		row += strcspn(row, "\n");
		row = text_skip_space(row);
	} while (*row && ends_line(row));
	return row;
}

static const char *skip_any(const char *cursor, const char *set)
{
	for (cursor += strspn(cursor, set); text_starts_with(cursor, "\u00a0");)
		cursor += 2 + strspn(cursor + 2, set);
	return cursor;
}

/* Find the extent of the number at @cursor. False if it has no digits, or a word goes on. */
static bool scan(const char *cursor, unsigned int radix, struct number *number)
{
	static const struct {
		char text[3];
		unsigned int radix;
	} prefixes[] = { { "0x", 16 }, { "\\x", 16 }, { "&h", 16 },
			 { "$", 16 },  { "0o", 8 },   { "0b", 2 } };
	const char *end;

	*number = (struct number){ .start = cursor, .digits = cursor, .radix = radix };
	for (size_t i = 0; i < ARRAY_SIZE(prefixes) && !number->marked; i++) {
		/* 0b is a byte in hex. */
		number->marked = (prefixes[i].radix == 16 || prefixes[i].radix == radix) &&
				 to_lower(*cursor) == *prefixes[i].text &&
				 text_starts_with(cursor, prefixes[i].text);
		if (number->marked) {
			number->digits += strlen(prefixes[i].text);
			number->radix = prefixes[i].radix;
		}
	}
	number->width = strspn(number->digits, DIGITS);
	end = number->digits + number->width;
	if (number->width && to_lower(*end) == (number->marked ? 'u' : 'h')) {
		end++;
		number->radix = number->marked ? number->radix : 16;
		number->marked = true;
	}
	number->end = end;
	return number->width && (ends_line(end) || *end == '\\' || strchr(DUMP_SEPARATORS, *end) ||
				 text_starts_with(end, "\u00a0"));
}

static bool evaluate(const struct number *number, uint64_t *value)
{
	*value = 0;
	for (size_t i = 0; i < number->width; i++) {
		unsigned int digit = (unsigned int)hex_digit(number->digits[i]);

		if (digit >= number->radix || *value > (UINT64_MAX - digit) / number->radix)
			return false;
		*value = *value * number->radix + digit;
	}
	return true;
}

/* "Offset 00 01 02 ...", as hex editors put above their rows. */
static bool is_ruler(const char *row)
{
	struct number number;
	uint64_t value;

	while (!ends_line(row) && !is_digit(*row))
		row++;
	for (uint64_t column = 0; column < 8; column++) {
		if (!scan(row, 16, &number) || !evaluate(&number, &value) || value != column)
			return false;
		row = skip_any(number.end, BLANKS "+");
	}
	return true;
}

const char *dump_first_row(const char *text)
{
	const char *row = text_skip_space(text);

	if (ends_line(row))
		row = next_row(row);
	return is_ruler(row) && *next_row(row) ? next_row(row) : row;
}

/* The first two numbers of a row. The second has no width if there is none. */
static bool scan_pair(const char *row, struct number *first, struct number *second)
{
	if (!scan(row, 16, first))
		return false;
	scan(skip_any(first->end, DUMP_SEPARATORS), 16, second);
	return true;
}

bool dump_has_offsets(const char *rows)
{
	struct number first;
	struct number second;
	size_t count = 0;
	size_t width;

	if (!scan_pair(rows, &first, &second) || !second.width ||
	    first.width > (*first.digits == '0' ? 16 : 12))
		return false;
	if (*first.end == ':')
		return *second.end != ':' && *second.end != '-';
	width = first.width;
	if (width <= 2 || *first.digits != '0')
		return false;
	for (; *rows; rows = next_row(rows), count++) {
		if (*rows != '*' && (!scan_pair(rows, &first, &second) || first.width != width ||
				     second.width == width))
			return false;
	}
	return count > 1;
}

static bool put_bits(struct parser *parser, const struct number *number)
{
	struct dump *dump = parser->dump;
	bool low_first = parser->reading->spelling & TEDS_SPELLING_BITS;

	if (number->marked || strspn(number->digits, "01") < number->width)
		return dump_reject(dump, number->start, "is not bits");
	for (size_t i = 0; i < number->width; i++) {
		if (!dump->spare_bits && !buffer_extend(&dump->bytes, 1))
			break;
		dump->spare_bits = (dump->spare_bits + 7) % 8;
		if (number->digits[i] == '1')
			dump->bytes.data[dump->bytes.size - 1] |=
				(uint8_t)(1U
					  << (low_first ? 7 - dump->spare_bits : dump->spare_bits));
	}
	return true;
}

/* @alone: the number is all of its row, and so may be a part of a wrapped line. */
static bool put_hex(struct parser *parser, const struct number *number, bool alone)
{
	bool wrapped = alone && (number->width > 8 || parser->half);

	if (parser->half && !wrapped)
		return dump_reject(parser->dump, parser->half, "is half a byte");
	if (number->marked && number->width == 1)
		parser->half = "0";
	else if (number->width % 2 && !wrapped)
		return dump_reject(parser->dump, number->start, "has an odd number of hex digits");
	for (const char *digit = number->digits; digit < number->digits + number->width; digit++) {
		if (parser->half)
			buffer_put_byte(
				&parser->dump->bytes,
				(uint8_t)(16 * hex_digit(*parser->half) + hex_digit(*digit)));
		parser->half = parser->half ? NULL : digit;
	}
	parser->last_word_size = number->width / 2;
	return true;
}

/* Among numbers with leading zeros, a narrower one has lost a digit. */
static bool check_width(struct parser *parser, const struct number *number)
{
	static const size_t decimal_widths[] = { [1] = 3, [2] = 5, [4] = 10 };
	bool padded = number->width > 1 && *number->digits == '0';

	if (number->radix == 8)
		return *number->digits == '0' || number->width >= 3;
	parser->narrowest = MIN_OF(parser->narrowest, number->width);
	parser->widest = MAX_OF(parser->widest, number->width);
	parser->padded |= padded;
	return (!parser->padded || parser->narrowest == parser->widest) &&
	       (!padded || number->radix != 10 ||
		number->width == decimal_widths[parser->reading->word_size]);
}

/* Whether @number needs the reading: a smaller word, or another radix, would not do as well. */
static bool fills_word(const struct reading *reading, const struct number *number, uint64_t value)
{
	size_t size = reading->word_size;

	if (reading->radix == 2)
		return number->radix == 2 && number->width > 3;
	return size == 1 || value >> 4 * size || (number->radix == 16 && number->width == 2 * size);
}

static bool put_word(struct parser *parser, const struct number *number)
{
	size_t size = parser->reading->word_size;
	bool low_first = parser->reading->spelling & TEDS_SPELLING_LITTLE_ENDIAN;
	uint64_t most = UINT64_MAX >> (64 - 8 * size);
	bool fits = !parser->ended;
	uint64_t value;

	if (number->radix == 16 && !number->marked && size > 1) {
		/* xxd -e ends with what is left of a word. */
		fits &= number->width % 2 == 0 && number->width <= 2 * size;
		parser->ended = number->width < 2 * size;
		fits &= !parser->ended || parser->word_was_filled;
		size = number->width / 2;
	} else if (!number->marked) {
		fits &= check_width(parser, number);
	}
	/* Assemblers want a digit first: 0BCh. */
	if (number->radix == 16)
		fits &= number->width <= 2 * size + (number->marked && *number->digits == '0');
	if (!fits || !evaluate(number, &value) || value > (number->negative ? most / 2 + 1 : most))
		return dump_reject(parser->dump, number->start,
				   "does not go with the numbers before it");
	parser->word_was_filled |= fills_word(parser->reading, number, value);
	parser->last_word_size = size;
	value = number->negative ? ~value + 1 : value;
	for (size_t i = 0; i < size; i++)
		buffer_put_byte(&parser->dump->bytes,
				(uint8_t)(value >> 8 * (low_first ? i : size - 1 - i)));
	return true;
}

/* Whether the text from @cursor to @end spells @bytes, as the last column of a dump does. */
static bool spells(const char *cursor, const char *end, const uint8_t *bytes, size_t size)
{
	size_t i = 0;
	uint32_t c;

	while (i < size && bytes[i] == ' ')
		i++;
	while (i && cursor < end && *cursor == ' ')
		cursor++;
	for (; i < size && cursor < end; i++) {
		utf8_next(&cursor, &c);
		if (bytes[i] >= ' ' && bytes[i] <= '~' ?
			    c > '~' || to_lower((char)c) != to_lower((char)bytes[i]) :
			    c != '.' && c <= '~')
			return false;
	}
	while (i < size && bytes[i] == ' ')
		i++;
	return i == size && cursor >= end;
}

static bool takes_column(struct parser *parser, const char *cursor, const char *end, size_t gap,
			 size_t start)
{
	const struct buffer *bytes = &parser->dump->bytes;
	size_t size = bytes->size - start;
	bool framed = *cursor == '|' || (*cursor == '>' && end[-1] == '<');

	if (!size || size > WIDEST_ROW)
		return false;
	if (gap && (gap > 1 || size >= 4) && spells(cursor, end, bytes->data + start, size))
		return true;
	if (framed && !spells(cursor + 1, end - 1, bytes->data + start, size))
		parser->dump->column_differs = true;
	return framed;
}

/* An editor of the numbers leaves the text as it was. But a mistyped number is no text. */
static void take_stale_column(struct parser *parser, const char *cursor, const char *end,
			      size_t size)
{
	parser->dump->column_differs = true;
	if (size != parser->row_size && size != (size_t)(end - cursor))
		parser->unexplained = cursor;
}

static bool put_number(struct parser *parser, const struct number *number, bool alone)
{
	if (parser->reading->word_size)
		return put_word(parser, number);
	return parser->reading->radix == 2 ? put_bits(parser, number) :
					     put_hex(parser, number, alone);
}

static bool read_numbers(struct parser *parser, const char *row)
{
	const struct reading *reading = parser->reading;
	const char *end = row + text_trimmed_length(row, strcspn(row, "\n"));
	struct dump *dump = parser->dump;
	size_t start = dump->bytes.size;
	struct number number;

	for (const char *last = row;; last = number.end) {
		const char *word = skip_any(last, BLANKS);
		const char *cursor = skip_any(word, DUMP_SEPARATORS);
		size_t gap = (size_t)(word - last);
		size_t size = dump->bytes.size - start;

		if (word >= end || takes_column(parser, word, end, gap, start) || ends_line(cursor))
			break;
		if (!scan(cursor, reading->radix, &number) ||
		    (reading->offset_radix && gap > 1 && size && cursor > word + (*word == '-'))) {
			if (!reading->offset_radix || gap < 2 || !size)
				return dump_reject(dump, number.width ? number.end : cursor,
						   "is not hex");
			take_stale_column(parser, word, end, size);
			break;
		}
		/* Between two numbers, a hyphen only parts them. */
		number.negative =
			cursor > last + (last != row) && cursor[-1] == '-' && reading->radix == 10;
		if (!put_number(parser, &number,
				last == row && ends_line(skip_any(number.end, DUMP_SEPARATORS))))
			return false;
	}
	parser->row_size = dump->bytes.size - start;
	return true;
}

/* Bring the bytes to the size that an offset states. */
static bool reach(struct parser *parser, size_t offset, bool is_last)
{
	struct buffer *bytes = &parser->dump->bytes;
	size_t size = bytes->size;

	if (parser->repeat && offset > size && buffer_extend(bytes, offset - size)) {
		for (size_t i = size; i < offset; i++)
			bytes->data[i] = bytes->data[i - parser->row_size];
	}
	/* od and hexdump fill their last word with zeros. */
	for (size_t i = 1; is_last && i < parser->last_word_size && bytes->size > offset &&
			   !bytes->data[bytes->size - 1];
	     i++)
		buffer_truncate(bytes, bytes->size - 1);
	return bytes->size == offset;
}

static bool read_counted_row(struct parser *parser, const char *row)
{
	struct dump *dump = parser->dump;
	struct number number;
	uint64_t offset;
	bool is_last;

	if (*row == '*' && parser->row_size) {
		parser->repeat = row;
		return true;
	}
	if (!scan(row, parser->reading->offset_radix, &number))
		return dump_reject(dump, row, "is not the offset that starts a line of this dump");
	if (!evaluate(&number, &offset))
		return dump_reject(dump, row, NOT_NEXT);
	if (!dump->offset_count++ && offset >= FIRST_ADDRESS && dump_has_offsets(row))
		parser->base = offset;
	offset -= parser->base;
	is_last = ends_line(skip_any(number.end, DUMP_SEPARATORS));
	if (parser->repeat && offset > TEDS_MAX_INPUT_SIZE)
		return dump_reject(dump, row, "is past the limit of 16 MiB");
	if (offset > TEDS_MAX_INPUT_SIZE || (is_last && !offset) ||
	    !reach(parser, (size_t)offset, is_last))
		return dump_reject(dump, row, NOT_NEXT);
	/* 20 is the second row in octal, and the third in hex. Only a further offset can tell. */
	dump->may_lack_row =
		number.radix == 8 &&
		(is_last ? dump->may_lack_row && parser->row_size < 8 : dump->offset_count == 2);
	parser->repeat = NULL;
	parser->unexplained = NULL;
	return read_numbers(parser, number.end);
}

/* Intel HEX: a count, an address, a type, the data and a checksum. */
static bool is_record(const char *row)
{
	size_t width = *row == ':' ? strspn(row + 1, DIGITS) : 0;

	return width >= 10 &&
	       width == 10 + 2 * (size_t)(16 * hex_digit(row[1]) + hex_digit(row[2]));
}

static bool read_record(struct parser *parser, const char *row)
{
	struct buffer *bytes = &parser->dump->bytes;
	size_t start = bytes->size;
	uint8_t *record;
	size_t size;

	if (!is_record(row) || !read_numbers(parser, row) || bytes->failed)
		return dump_reject(parser->dump, row, "is no record of Intel HEX");
	record = bytes->data + start;
	if (byte_sum(record, bytes->size - start) % 256)
		return dump_reject(parser->dump, row, "fails the checksum of Intel HEX");
	size = record[3] ? 0 : record[0];
	if (size && 256U * record[1] + record[2] != start % 0x10000)
		return dump_reject(parser->dump, row,
				   "is not the record that comes next: a line is missing");
	memmove(record, record + 4, size);
	buffer_truncate(bytes, start + size);
	return true;
}

static bool finish(const struct parser *parser)
{
	struct dump *dump = parser->dump;

	if (parser->half)
		return dump_reject(dump, parser->half,
				   "is half a byte: the number of hex digits is odd");
	if (parser->repeat)
		return dump_reject(dump, parser->repeat,
				   "ends the dump without the offset of its end");
	if (parser->unexplained)
		return dump_reject(dump, parser->unexplained, "is not hex");
	return (!parser->reading->word_size || parser->word_was_filled) &&
	       (!dump->spare_bits || parser->reading->spelling & TEDS_SPELLING_BITS);
}

/* With no second offset to bear it out, a number is one only if it looks unlike the data. */
static bool may_have_offsets(const char *rows)
{
	struct number first;
	struct number second;

	return scan_pair(rows, &first, &second) &&
	       (*next_row(rows) || dump_has_offsets(rows) ||
		(first.width > 2 && first.width != second.width));
}

bool dump_read(const char *rows, const struct reading *reading, struct dump *dump)
{
	struct parser parser = { .reading = reading, .dump = dump, .narrowest = SIZE_MAX };
	bool records = is_record(rows);

	if (records && (reading->radix != 16 || reading->word_size))
		return false;
	if (!reading->radix)
		return !reading->offset_radix && source_read_string(rows, dump);
	if (reading->offset_radix && !may_have_offsets(rows))
		return false;
	for (const char *row = rows; *row && !dump->bytes.failed; row = next_row(row)) {
		if (*row == '*' && !reading->offset_radix)
			return dump_reject(dump, row,
					   "stands for rows that only offsets could count");
		if (!(records		    ? read_record :
		      reading->offset_radix ? read_counted_row :
					      read_numbers)(&parser, row))
			return false;
	}
	return finish(&parser);
}
