// SPDX-License-Identifier: MIT
/* From what a draft says to the bytes of a field. */
#include <math.h>
#include <string.h>

#include "digital/value.h"
#include "base/error.h"
#include "base/text.h"
#include "document/value.h"

#define QUIET_NAN 0x7fc00000U
#define BLANKS " \t\r\n"

/* Numbers from here on round to an infinite float. */
#define FLOAT_OVERFLOW 0x1.ffffffp127

static void put_float(struct buffer *output, double number)
{
	float single = (float)number;
	uint32_t bits;

	memcpy(&bits, &single, sizeof(bits));
	put_big_endian(output, isnan(number) ? QUIET_NAN : bits, sizeof(bits));
}

void block_value_default(const struct block_field *definition, const struct block_dialect *dialect,
			 struct buffer *output)
{
	const struct block_row *row = &definition->row;
	size_t size = block_type_size(row->type);
	uint8_t units[UNITS_SIZE + 1] = { 0 };

	if (row->type == BLOCK_F32) {
		put_float(output, row->low || row->flags & BLOCK_OR_ZERO ? row->low : (double)NAN);
	} else if (row->type == BLOCK_UNITS) {
		units_clear(units, UNITS_DIGITAL);
		buffer_append(output, units, size + dialect->tuples);
	} else if (row->type == BLOCK_UUID && dialect->edition_2024) {
		buffer_extend(output, UUID_SIZE_2024);
	} else if (!block_type_is_list(row->type) && size) {
		put_big_endian(output, row->flags & BLOCK_OR_ZERO ? 0 : row->low, size);
	}
}

bool block_parse_hex(const char *text, struct buffer *output)
{
	for (;;) {
		text += strspn(text, BLANKS ",:-");
		if (text_starts_with(text, "0x"))
			text += 2;
		if (hex_digit(text[0]) < 0 || hex_digit(text[1]) < 0)
			return !*text;
		buffer_put_byte(output, (uint8_t)(16 * hex_digit(text[0]) + hex_digit(text[1])));
		text += 2;
	}
}

static enum teds_status not_a_choice(const struct block_field *definition, const char *text,
				     struct teds_error *error)
{
	struct buffer choices = { 0 };

	block_put_choices(&choices, definition);
	error_format(error, TEDS_ERR_RANGE, "\"%.60s\" is not one of its values: %s", text,
		     buffer_text(&choices));
	buffer_release(&choices);
	return TEDS_ERR_RANGE;
}

/* A document may hold a reserved value, as the TEDS that it came from did; an edit may not. */
static enum teds_status encode_integer(const struct block_field *definition,
				       const struct teds_field *draft, const char *text,
				       struct buffer *output, struct teds_error *error)
{
	enum block_type type = definition->row.type;
	size_t size = type == BLOCK_CELL ? sizeof(uint16_t) : block_type_size(type);
	enum teds_status status = TEDS_OK;
	uint64_t integer = 0;

	if (!block_label_index(definition->labels, text, &integer)) {
		integer = 0;
		if (!draft_is_unspecified(draft))
			status = draft_integer(draft, &definition->info, bits_all_ones(8 * size),
					       &integer, error);
	}
	if (block_type_is_integer(type) &&
	    (status ? *definition->labels : draft->edited && !block_allows(definition, integer)))
		return not_a_choice(definition, text, error);
	put_big_endian(output, integer, type == BLOCK_CELL && integer <= UINT8_MAX ? 1 : size);
	return status;
}

static enum teds_status encode_float(const struct block_field *definition,
				     const struct teds_field *draft, const char *text,
				     struct buffer *output, struct teds_error *error)
{
	const char *magnitude = text + (*text == '-' || *text == '+');
	enum teds_status status = TEDS_OK;
	double number = (double)NAN;

	if (text_same(magnitude, "inf") || text_same(magnitude, "infinity"))
		number = (double)(*text == '-' ? -INFINITY : INFINITY);
	else if (!draft_is_unspecified(draft) && !text_same(magnitude, "nan"))
		status = draft_number(draft, &definition->info, &number, error);
	if (status)
		return status;
	if (isfinite(number) && number != 0 &&
	    (fabs(number) >= FLOAT_OVERFLOW || (float)number == 0))
		return error_set(
			error, TEDS_ERR_RANGE,
			"%.9g is out of range: a Float32 holds sizes from 1.4e-45 to 3.4e38",
			number);
	put_float(output, number);
	return TEDS_OK;
}

static enum teds_status encode_exponent(const struct block_field *definition,
					const struct teds_field *draft, struct buffer *output,
					struct teds_error *error)
{
	double code = 0;
	enum teds_status status = draft_number(draft, &definition->info, &code, error);

	code = 2 * code + UNITS_EXPONENT_ZERO;
	if (status)
		return status;
	if (code < 0 || code > UINT8_MAX || code != floor(code))
		return error_set(error, TEDS_ERR_RANGE,
				 "an exponent goes from -64 to 63.5 in steps of 0.5");
	buffer_put_byte(output, (uint8_t)code);
	return TEDS_OK;
}

/* An instant is a date, or like a duration a number of seconds. */
static enum teds_status read_time(const struct block_field *definition,
				  const struct teds_field *draft, const char *text, double *seconds,
				  uint32_t *nanoseconds, struct teds_error *error)
{
	enum teds_status status;
	int64_t whole = 0;
	double fraction;

	if (definition->row.type != BLOCK_DURATION &&
	    teds_number_parse(text, seconds, NULL, NULL)) {
		status = instant_parse(&text, &whole, nanoseconds, error);
		*seconds = (double)whole;
		if (!status && *text_skip_space(text))
			return error_set(error, TEDS_ERR_SYNTAX,
					 "write a time as YYYY-MM-DDThh:mm:ssZ");
		return status;
	}
	status = draft_number(draft, &definition->info, seconds, error);
	if (status)
		return status;
	fraction = round((*seconds - floor(*seconds)) * NANOSECONDS);
	*seconds = floor(*seconds) + (fraction >= NANOSECONDS);
	*nanoseconds = fraction < NANOSECONDS ? (uint32_t)fraction : 0;
	return TEDS_OK;
}

static enum teds_status encode_time(const struct block_field *definition,
				    const struct teds_field *draft, const char *text,
				    struct buffer *output, struct teds_error *error)
{
	bool is_posix = definition->row.type == BLOCK_POSIX_TIME;
	uint32_t second_word = 0;
	double seconds = 0;
	enum teds_status status = read_time(definition, draft, text, &seconds, &second_word, error);

	if (status)
		return status;
	if (seconds < 0) {
		seconds = -seconds - (second_word != 0);
		second_word = TIME_SIGN | (second_word ? NANOSECONDS - second_word : 0);
	}
	if (seconds > UINT32_MAX || (is_posix && second_word))
		return error_set(error, TEDS_ERR_RANGE, "%.60s is out of range: it holds %s", text,
				 is_posix ? "whole seconds from 1970 to 2106" :
					    "up to 136 years, counted from 1970 for a date");
	put_big_endian(output, (uint64_t)seconds, sizeof(uint32_t));
	if (!is_posix)
		put_big_endian(output, second_word, sizeof(uint32_t));
	return TEDS_OK;
}

/* Beside semicolons a comma is a decimal one. In "1,5 2,5" it could be either. */
static const char *list_separators(const char *text)
{
	bool tight_comma = false;
	bool lone_blank = false;

	if (strchr(text, ';'))
		return BLANKS "[];";
	for (; text[0] && text[1]; text++) {
		const char *next = text_skip_space(text + 1);

		if (!is_digit(text[0]))
			continue;
		tight_comma |= text[1] == ',' && is_digit(text[2]);
		lone_blank |= next > text + 1 && *next && *next != ',' && *next != ']';
	}
	return tight_comma && lone_blank ? NULL : BLANKS "[],";
}

static enum teds_status encode_list(const struct block_field *definition,
				    const struct teds_field *draft, const char *text,
				    struct buffer *output, struct teds_error *error)
{
	const char *separators = list_separators(text);
	enum teds_status status = TEDS_OK;
	char word[64];
	struct teds_field item = { .info = draft->info,
				   .value = { .type = TEDS_VALUE_TEXT, .text = word } };
	size_t count = 0;

	if (!separators)
		return error_set(
			error, TEDS_ERR_AMBIGUOUS,
			"the commas could mark decimals or items: write decimal points, or part the items with semicolons");
	for (; *(text += strspn(text, separators)) && !status; count++) {
		size_t length = strcspn(text, separators);

		if (length >= sizeof(word))
			return error_set(error, TEDS_ERR_SYNTAX, "\"%.60s\" is not a number", text);
		text_print(word, sizeof(word), "%.*s", (int)length, text);
		text += length;
		status = definition->row.type == BLOCK_F32_LIST ?
				 encode_float(definition, &item, word, output, error) :
				 encode_integer(definition, &item, word, output, error);
	}
	if (!status && definition->row.low && count != definition->row.low)
		return error_set(error, TEDS_ERR_INVALID, "it takes %u numbers, not %zu",
				 definition->row.low, count);
	return status;
}

static enum teds_status encode_text_form(const struct block_field *definition,
					 const struct block_dialect *dialect,
					 const struct teds_field *draft, const char *text,
					 struct buffer *output, struct teds_error *error)
{
	enum block_type type = definition->row.type;
	uint8_t units[UNITS_SIZE + 1] = { 0 };
	enum teds_status status;

	if (block_type_is_integer(type))
		return encode_integer(definition, draft, text, output, error);
	if (type == BLOCK_F32)
		return encode_float(definition, draft, text, output, error);
	if (type == BLOCK_EXPONENT)
		return encode_exponent(definition, draft, output, error);
	if (type == BLOCK_TEXT && draft->value.type != TEDS_VALUE_BYTES)
		return block_text_encode(dialect, text, output, error);
	if (draft_is_unspecified(draft)) {
		block_value_default(definition, dialect, output);
		return TEDS_OK;
	}
	if (type <= BLOCK_POSIX_TIME)
		return encode_time(definition, draft, text, output, error);
	if (block_type_is_list(type))
		return encode_list(definition, draft, text, output, error);
	if (type == BLOCK_UUID)
		return uuid_parse(text, dialect->edition_2024 ? UUID_SIZE_2024 : UUID_SIZE, output,
				  error);
	if (type == BLOCK_UNITS) {
		status = units_parse(text, units, error);
		buffer_append(output, units, UNITS_SIZE + (size_t)dialect->tuples);
		return status;
	}
	if (!block_parse_hex(text, output))
		return error_set(error, TEDS_ERR_SYNTAX, "\"%.60s\" is not bytes in hex", text);
	return TEDS_OK;
}

enum teds_status block_value_encode(const struct block_field *definition,
				    const struct block_dialect *dialect,
				    const struct teds_field *draft, struct buffer *output,
				    struct teds_error *error)
{
	struct buffer text = { 0 };
	enum teds_status status;

	value_put_bare(&text, &draft->value, draft->info);
	status = buffer_status(&text, error);
	if (!status)
		status = encode_text_form(definition, dialect, draft, buffer_text(&text), output,
					  error);
	buffer_release(&text);
	return status ? status : buffer_status(output, error);
}
