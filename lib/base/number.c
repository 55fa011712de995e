// SPDX-License-Identifier: MIT
/* Numbers to and from text, whatever locale the program has set. */
#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"

#define MAX_NUMBER_BYTES 127
#define MINUS_SIGN "\u2212"

/* glibc and musl hand out a static object for "C", so this neither allocates nor fails. */
static locale_t enter_c_locale(void)
{
	return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t previous)
{
	locale_t c_locale = uselocale(previous);

	if (c_locale != LC_GLOBAL_LOCALE)
		freelocale(c_locale);
}

int text_vprint(char *buffer, size_t size, const char *format, va_list arguments)
{
	locale_t previous = enter_c_locale();
	int length = vsnprintf(buffer, size, format, arguments);

	leave_c_locale(previous);
	return length;
}

void text_print(char *buffer, size_t size, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	text_vprint(buffer, size, format, arguments);
	va_end(arguments);
}

double text_to_double(const char *text, const char **end)
{
	locale_t previous = enter_c_locale();
	char *stop;
	double number = strtod(text, &stop);

	leave_c_locale(previous);
	if (end)
		*end = stop;
	return number;
}

static const char *skip_digits(const char *text)
{
	while (is_digit(*text))
		text++;
	return text;
}

static const char *skip_exponent(const char *text)
{
	const char *digits = text + 1;

	if (to_lower(*text) != 'e')
		return text;
	digits += *digits == '+' || *digits == '-';
	return is_digit(*digits) ? skip_digits(digits) : text;
}

/*
 * Digits that a double holds, times or over a power of ten that it holds, are one rounding and so
 * what strtod() gives, in a tenth of the time. False for any other number.
 */
static bool convert_quickly(const char *start, const char *point, const char *end, double *number)
{
	static const double powers[] = { 1e0,  1e1,  1e2,  1e3,	 1e4,  1e5,  1e6,  1e7,
					 1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
					 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22 };
	const char *next = start;
	int64_t digits = 0;
	long exponent = 0;

	for (; next < end && to_lower(*next) != 'e'; next++) {
		if (next == point)
			continue;
		digits = 10 * digits + (*next - '0');
		exponent -= next > point;
		if (digits > INT64_C(1) << DBL_MANT_DIG)
			return false;
	}
	if (end - next > (ptrdiff_t)sizeof("e+00"))
		return false;
	if (next < end)
		exponent += strtol(next + 1, NULL, 10);
	if (labs(exponent) >= (long)ARRAY_SIZE(powers))
		return false;
	*number = exponent < 0 ? (double)digits / powers[-exponent] :
				 (double)digits * powers[exponent];
	return true;
}

static double convert(const char *start, const char *point, const char *end)
{
	char plain[MAX_NUMBER_BYTES + 1];
	double number;

	/* The x87 would round twice. */
	if (HAVE_EXTRAS && FLT_EVAL_METHOD <= 1 && convert_quickly(start, point, end, &number))
		return number;
	memcpy(plain, start, (size_t)(end - start));
	plain[end - start] = '\0';
	if (point < end && *point == ',')
		plain[point - start] = '.';
	return text_to_double(plain, NULL);
}

enum teds_status teds_number_parse(const char *text, double *number, const char **rest,
				   struct teds_error *error)
{
	const char *start = text_skip_space(text);
	bool negative = *start == '-' || (!is_digit(*start) && text_starts_with(start, MINUS_SIGN));
	const char *point;
	const char *end;

	if (negative || *start == '+')
		start += *start == '+' || *start == '-' ? 1 : strlen(MINUS_SIGN);
	point = skip_digits(start);
	end = *point == '.' || (*point == ',' && is_digit(point[1])) ? skip_digits(point + 1) :
								       point;
	if (point == start && end <= point + 1)
		return error_set(error, TEDS_ERR_SYNTAX, "\"%.60s\" is not a number", text);
	if ((*end == '.' || *end == ',') && is_digit(end[1]))
		return error_set(error, TEDS_ERR_SYNTAX,
				 "\"%.60s\" is not a number: leave out the thousands separators",
				 text);
	if (*point == ',' && end - point == 4 && point > start && point - start <= 3 &&
	    *start != '0' && skip_exponent(end) == end)
		return error_set(
			error, TEDS_ERR_AMBIGUOUS,
			"the comma in \"%.60s\" could mark decimals or thousands: write a decimal point, or no separator",
			text);
	end = skip_exponent(end);
	if (end - start > MAX_NUMBER_BYTES || (!rest && *text_skip_space(end)))
		return error_set(error, TEDS_ERR_SYNTAX, "\"%.60s\" is not a number", text);

	*number = convert(start, point, end) * (negative ? -1 : 1);
	if (!isfinite(*number))
		return error_set(error, TEDS_ERR_RANGE, "%.60s is too large a number", text);
	if (rest)
		*rest = end;
	return TEDS_OK;
}
