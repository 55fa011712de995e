// SPDX-License-Identifier: MIT
/* The quick ways from text to numbers and back, against strtod() and printf(). */
#include <math.h>
#include <stdio.h>

#include "samples/decimal.h"
#include "support/support.h"

static uint64_t state = 1451;

static int rounds(void)
{
	return getenv("SLOW_BUILD") ? 20000 : 1000000;
}

static int random_below(int limit)
{
	return (int)((next_random(&state) >> 20) % (uint64_t)limit);
}

static void check_printed(double value, int digits)
{
	char expected[DECIMAL_SIZE], text[DECIMAL_SIZE];
	size_t length = format_decimal(text, value, digits);

	snprintf(expected, sizeof(expected), "%.*g", digits, value);
	if (strcmp(text, expected) != 0 || length != strlen(expected))
		ck_abort_msg("%a to %d digits is %s, not %s", value, digits, expected, text);
}

/* Up to 20 digits, with the point anywhere, and now and then an exponent. */
static void random_number(char text[64])
{
	int count = 1 + random_below(20);
	int point = random_below(count + 1);

	if (random_below(2))
		*text++ = '-';
	for (int i = 0; i < count; i++) {
		if (i == point)
			*text++ = '.';
		*text++ = (char)('0' + (random_below(4) ? random_below(10) : 9 * random_below(2)));
	}
	*text = '\0';
	if (random_below(2))
		snprintf(text, 16, "e%d", random_below(61) - 30);
}

START_TEST(numbers_parse_as_by_strtod)
{
	for (int i = rounds(); i--;) {
		double expected, number = 0;
		char text[64];

		random_number(text);
		expected = strtod(text, NULL);
		if (teds_number_parse(text, &number, NULL, NULL) || number != expected ||
		    !signbit(number) != !signbit(expected))
			ck_abort_msg("%s is %a, not %a", text, expected, number);
	}
}
END_TEST

START_TEST(numbers_print_as_by_printf)
{
	for (int i = rounds(); i--;) {
		uint64_t bits = next_random(&state);
		char text[64];
		double value;

		/* Short decimals make ties, and random bits every magnitude. */
		random_number(text);
		check_printed(strtod(text, NULL), i % 2 ? 12 : 1 + random_below(12));
		memcpy(&value, &bits, sizeof(value));
		check_printed(i % 16 ? ldexp(frexp(value, &(int){ 0 }), random_below(120) - 45) :
				       value,
			      12);
	}
}
END_TEST

START_TEST(numbers_print_right_beside_powers_of_ten_and_ties)
{
	static const double near[] = { 1, 0.9999999999995, 0.99999999999949, 1.0000000000050,
				       0.95 };

	for (int exponent = -12; exponent <= 22; exponent++) {
		for (size_t i = 0; i < sizeof(near) / sizeof(*near); i++) {
			double value = near[i] * pow(10, exponent);

			for (int digits = 1; digits <= 12; digits++) {
				check_printed(value, digits);
				check_printed(nextafter(value, 0), digits);
				check_printed(-nextafter(value, HUGE_VAL), digits);
			}
		}
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, numbers_parse_as_by_strtod);
	tcase_add_test(tests, numbers_print_as_by_printf);
	tcase_add_test(tests, numbers_print_right_beside_powers_of_ten_and_ties);
}
