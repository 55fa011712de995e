// SPDX-License-Identifier: MIT
/* Taking a number, a flag or text from a draft's value. */
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "base/unit.h"
#include "document/value.h"

bool number_agrees(double a, double b)
{
	return a == b || fabs(a - b) <= 1e-14 * fmin(fabs(a), fabs(b));
}

bool value_equal(const struct value *a, const struct value *b)
{
	if (a->type != b->type)
		return false;
	switch (a->type) {
	case TEDS_VALUE_NONE:
		return true;
	case TEDS_VALUE_REAL:
		return a->real == b->real;
	case TEDS_VALUE_INTEGER:
	case TEDS_VALUE_DATE:
		return a->integer == b->integer;
	case TEDS_VALUE_LABEL:
		return a->integer == b->integer && strcmp(a->text, b->text) == 0;
	default:
		return strcmp(a->text, b->text) == 0;
	}
}

bool draft_is_unspecified(const struct teds_field *draft)
{
	static const char *const words[] = { "", "none", "null", "n/a", "not specified" };
	const char *text;

	if (draft->value.type != TEDS_VALUE_TEXT)
		return draft->value.type == TEDS_VALUE_NONE;
	text = text_skip_space(draft->value.text);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (text_is(text, text_trimmed_length(text, strlen(text)), words[i]))
			return true;
	}
	return false;
}

static enum teds_status convert(const char *from, const struct field_info *target, double *number,
				struct teds_error *error)
{
	const char *to = target->unit ? target->unit : "";
	struct teds_conversion conversion;
	const char *after_prefix = from;
	double factor = unit_read_prefix(&after_prefix);
	struct teds_error cause;
	struct unit unit;
	double reference;

	if (unit_is_level(target->units, to, from, &reference)) {
		*number = reference * pow(10, *number / 20);
		return TEDS_OK;
	}
	/* Backwards, because the first unit is the one that the template pins down. */
	if (!unit_conversion(target->units, to, from, &conversion, &cause)) {
		*number =
			(*number - (target->difference ? 0 : conversion.offset)) / conversion.scale;
		return TEDS_OK;
	}
	/* "10k" is ten thousand of the field's own unit; "5K" and "5T" name other units. */
	if (factor > 0 && !*after_prefix &&
	    (*from == 'm' || *from == 'k' || !unit_parse(from, 0, &unit) || factor == 1e6)) {
		*number *= factor;
		return TEDS_OK;
	}
	if (unit_is_ton(from))
		return error_copy(error, &cause);
	return error_set(error, TEDS_ERR_UNIT, "\"%.80s\" is not a unit that converts to %s", from,
			 *to ? to : "a plain number");
}

const char *draft_unit(const struct teds_field *draft)
{
	const char *rest;
	double number;

	if (draft->value.type == TEDS_VALUE_TEXT &&
	    !teds_number_parse(draft->value.text, &number, &rest, NULL) && *text_skip_space(rest))
		return text_skip_space(rest);
	return teds_field_unit(draft);
}

enum teds_status draft_number(const struct teds_field *draft, const struct field_info *target,
			      double *number, struct teds_error *error)
{
	const char *unit = teds_field_unit(draft);
	const char *rest = "";
	enum teds_status status = TEDS_OK;

	if (draft->value.type == TEDS_VALUE_REAL)
		*number = draft->value.real;
	else if (draft->value.type == TEDS_VALUE_INTEGER)
		*number = (double)draft->value.integer;
	else if (draft->value.type == TEDS_VALUE_TEXT)
		status = teds_number_parse(draft->value.text, number, &rest, error);
	else
		return error_set(error, TEDS_ERR_INVALID, "a number is needed");
	if (status)
		return status;
	rest = text_skip_space(rest);
	if (*rest)
		unit = rest;
	return *unit ? convert(unit, target, number, error) : TEDS_OK;
}

/* Exactly, since a double would lose the low bits of a large one. */
static bool read_integer(const char *text, uint64_t *integer)
{
	int base;
	char *end;

	text = text_skip_space(text);
	base = text_starts_with(text, "0x") ? 16 : text_starts_with(text, "0b") ? 2 : 10;
	text += base == 10 ? 0 : 2;
	if (hex_digit(*text) < 0)
		return false;
	errno = 0;
	*integer = strtoull(text, &end, base);
	return !errno && end > text && !*text_skip_space(end);
}

/* Half a year is no whole number of days, and a period should not end late. */
static bool is_months_as_days(const struct teds_field *draft, const struct field_info *target)
{
	struct teds_conversion days;

	return target->unit && strcmp(target->unit, "days") == 0 &&
	       !unit_conversion(NULL, draft_unit(draft), "days", &days, NULL) && days.scale > 28;
}

enum teds_status draft_integer(const struct teds_field *draft, const struct field_info *target,
			       uint64_t max, uint64_t *integer, struct teds_error *error)
{
	const char *unit = teds_field_unit(draft);
	bool same_unit = !*unit || (target->unit && strcmp(unit, target->unit) == 0);
	enum teds_status status;
	double number;

	if (same_unit && draft->value.type == TEDS_VALUE_INTEGER) {
		*integer = draft->value.integer;
	} else if (!same_unit || draft->value.type != TEDS_VALUE_TEXT ||
		   !read_integer(draft->value.text, integer)) {
		status = draft_number(draft, target, &number, error);
		if (status)
			return status;
		if (is_months_as_days(draft, target))
			number = floor(number + 1e-9);
		if (number < 0 || number >= 0x1p64 || !number_agrees(number, round(number)))
			return error_set(
				error, TEDS_ERR_RANGE,
				"%.15g is out of range: it holds whole numbers from 0 to %" PRIu64,
				number, max);
		*integer = (uint64_t)round(number);
	}
	if (*integer > max)
		return error_set(error, TEDS_ERR_RANGE,
				 "%" PRIu64 " is out of range: it holds 0 to %" PRIu64, *integer,
				 max);
	return TEDS_OK;
}

enum teds_status draft_date(const struct teds_field *draft, int64_t *day, struct teds_error *error)
{
	if (draft->value.type == TEDS_VALUE_TEXT)
		return teds_date_parse(draft->value.text, day, error);
	if (draft->value.type != TEDS_VALUE_DATE)
		return error_set(error, TEDS_ERR_INVALID, "a date is needed, as YYYY-MM-DD");
	*day = (int64_t)draft->value.integer;
	return TEDS_OK;
}
