// SPDX-License-Identifier: MIT
/* Values as people read them: the display formats of 7.4.6. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/date.h"
#include "base/text.h"
#include "document/value.h"

#define MOST_DIGITS 30

struct number_format {
	int whole_digits; /* the least before the point */
	int least_decimals;
	int most_decimals;
	int exponent_digits;
	char exponent_letter; /* 0 without scientific notation */
	bool exponent_plus;
	bool has_digits;
	bool thousands;
	bool dollar;
	bool percent;
	bool prefix;
	bool relative;
};

static void count_digit(struct number_format *format, char digit, bool after_point)
{
	int *least = format->exponent_letter ? &format->exponent_digits :
		     after_point	     ? &format->least_decimals :
					       &format->whole_digits;

	format->has_digits = true;
	if (digit == '0' && *least < MOST_DIGITS)
		++*least;
	if (after_point && !format->exponent_letter && format->most_decimals < MOST_DIGITS)
		format->most_decimals++;
}

static struct number_format parse_number_format(const char *text)
{
	struct number_format format = { 0 };
	bool after_point = false;

	for (; *text; text++) {
		char c = to_lower(*text);

		if (c == '0' || c == '#')
			count_digit(&format, c, after_point);
		if (c == 'e' && format.has_digits)
			format.exponent_letter = *text;
		after_point |= c == '.';
		format.exponent_plus |= c == '+';
		format.thousands |= c == ',';
		format.dollar |= c == '$';
		format.percent |= c == '%';
		format.prefix |= c == 'p';
		format.relative |= c == 'r';
	}
	return format;
}

static void put_fixed(struct buffer *text, double number, const struct number_format *format)
{
	char digits[400];
	size_t length;
	int whole;
	int start;

	text_print(digits, sizeof(digits), "%.*f", format->most_decimals, fabs(number));
	whole = (int)strcspn(digits, ".");
	length = strlen(digits);
	while ((int)length > whole + 1 + format->least_decimals && digits[length - 1] == '0')
		length--;
	length -= digits[length - 1] == '.';
	if (number < 0 && strpbrk(digits, "123456789"))
		buffer_put_byte(text, '-');
	if (format->dollar)
		buffer_put_byte(text, '$');
	start = !format->whole_digits && digits[0] == '0' && length > 1 ?
			1 :
			MIN_OF(whole - format->whole_digits, 0);
	for (int i = start; i < (int)length; i++) {
		if (format->thousands && i > start && i < whole && (whole - i) % 3 == 0)
			buffer_put_byte(text, ',');
		buffer_put_byte(text, i < 0 ? '0' : (uint8_t)digits[i]);
	}
}

static void put_scientific(struct buffer *text, double number, const struct number_format *format)
{
	char digits[MOST_DIGITS + 16];
	char *letter;
	long exponent;

	text_print(digits, sizeof(digits), "%.*e", format->most_decimals, number);
	letter = digits + strcspn(digits, "e");
	exponent = strtol(letter + 1, NULL, 10);
	*letter = '\0';
	put_fixed(text, text_to_double(digits, NULL), format);
	buffer_printf(text, "%c%s%0*ld", format->exponent_letter,
		      exponent < 0	    ? "-" :
		      format->exponent_plus ? "+" :
					      "",
		      format->exponent_digits, labs(exponent));
}

/* Scale @number into 1 to 1000, and return the prefix that makes up for it. */
static const char *take_prefix(double *number, double *tolerance)
{
	static const char prefixes[][3] = { "y", "z", "a", "f", "p", "n", "\u00b5", "m", "",
					    "k", "M", "G", "T", "P", "E", "Z",	    "Y" };
	double thousands =
		*number == 0 ? 0 : fmin(fmax(floor(log10(fabs(*number)) / 3 + 1e-13), -8), 8);

	*number /= pow(1000, thousands);
	*tolerance /= pow(1000, thousands);
	return prefixes[(int)thousands + 8];
}

/* Returns the prefix for the unit. */
static const char *put_number(struct buffer *text, double number, const struct field_info *info)
{
	struct number_format format = parse_number_format(info->format ? info->format : "");
	double tolerance = fabs(info->step) + fabs(info->relative_step * number) / 2;
	const char *prefix = "";

	if (format.percent) {
		number *= 100;
		tolerance *= 100;
	}
	if (format.prefix && isfinite(number))
		prefix = take_prefix(&number, &tolerance);
	if (format.relative && tolerance > 0) {
		format.most_decimals =
			(int)fmin(fmax(ceil(-log10(tolerance) - 1e-9), 0), MOST_DIGITS);
		format.least_decimals = format.most_decimals;
		format.whole_digits = MAX_OF(format.whole_digits, 1);
		format.has_digits = true;
	}
	if (!format.has_digits || !isfinite(number))
		buffer_printf(text, "%.*g", info->single ? 7 : 9, number);
	else if (format.exponent_letter)
		put_scientific(text, number, &format);
	else
		put_fixed(text, number, &format);
	if (format.percent)
		buffer_put_byte(text, '%');
	return prefix;
}

static void put_date(struct buffer *text, int64_t day, const char *format)
{
	struct civil_date date = date_from_day(day);

	while (*format) {
		char letter = to_lower(*format);
		int run = 1;

		while (run < 4 && to_lower(format[run]) == letter)
			run++;
		if (letter == 'd')
			buffer_printf(text, "%0*d", MIN_OF(run, 2), date.day);
		else if (letter == 'm' && run <= 2)
			buffer_printf(text, "%0*d", run, date.month);
		else if (letter == 'm')
			buffer_printf(text, "%.*s", run == 3 ? 3 : 9, date_month_name(date.month));
		else if (letter == 'y')
			buffer_printf(text, "%0*" PRId64, run <= 2 ? 2 : 4,
				      run <= 2 ? date.year % 100 : date.year);
		else
			buffer_append(text, format, (size_t)run);
		format += run;
	}
}

void value_put_bare(struct buffer *buffer, const struct value *value, const struct field_info *info)
{
	char date[TEDS_DATE_TEXT_SIZE];

	if (value->type == TEDS_VALUE_INTEGER)
		buffer_printf(buffer, "%" PRIu64, value->integer);
	else if (value->type == TEDS_VALUE_REAL)
		buffer_printf(buffer, "%.*g", info->single ? 9 : 15, value->real);
	else if (value->type == TEDS_VALUE_DATE)
		buffer_put_text(buffer, teds_date_format((int64_t)value->integer, date));
	else if (value->type != TEDS_VALUE_NONE)
		buffer_put_text(buffer, value->text);
}

static void put_list(struct buffer *text, const struct number_list *list)
{
	for (size_t i = 0; i < list->count; i++)
		buffer_printf(text, i ? ", %.7g" : "%.7g", list->numbers[i]);
}

static void put_display(struct buffer *text, const struct teds_field *field)
{
	const struct value *value = &field->value;
	const char *format = field->info->format ? field->info->format : "";
	const char *unit = teds_field_unit(field);
	const char *prefix = "";

	if (value->type == TEDS_VALUE_NONE) {
		if (field->info->kind == TEDS_FIELD_PROPERTY)
			buffer_put_text(text, "not specified");
		return;
	}
	if (value->type == TEDS_VALUE_REAL)
		prefix = put_number(text, value->real, field->info);
	else if (value->type == TEDS_VALUE_INTEGER && *format && value->integer < UINT64_C(1) << 53)
		prefix = put_number(text, (double)value->integer, field->info);
	else if (value->type == TEDS_VALUE_DATE && strpbrk(format, "dDmMyY"))
		put_date(text, (int64_t)value->integer, format);
	else if (value->type == TEDS_VALUE_LIST)
		put_list(text, value->list);
	else
		value_put_bare(text, value, field->info);
	buffer_printf(text, "%s%s%s", *unit ? " " : "", prefix, unit);
}

char *teds_field_format(const struct teds_field *field, enum teds_style style)
{
	struct buffer text = { 0 };

	if (style == TEDS_STYLE_DISPLAY)
		put_display(&text, field);
	else
		value_put_bare(&text, &field->value, field->info);
	return buffer_take(&text);
}
