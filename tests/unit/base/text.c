// SPDX-License-Identifier: MIT
/* Text, dates and units as people write them. */
#include <math.h>
#include <time.h>

#include "support/support.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
	const char *bytes;
	size_t size;
} encodings[] = {
	{ BYTES("a°\u20ac\nb") },
	{ BYTES("\xef\xbb\xbf"
		"a°\u20ac\r\nb\x1a") },
	{ BYTES("a\xb0\x80\rb") },
	{ BYTES("\xff\xfe"
		"a\0\xb0\0\xac\x20\r\0\n\0b\0") },
	{ BYTES("a\0\xb0\0\xac\x20\n\0b\0") },
	{ BYTES("\xfe\xff\0a\0\xb0\x20\xac\0\n\0b") },
};

START_TEST(every_encoding_gives_the_same_text)
{
	char *text;

	assert_ok(teds_text_decode(encodings[_i].bytes, encodings[_i].size, &text, &error));
	ck_assert_str_eq(text, "a°\u20ac\nb");
	free(text);
}
END_TEST

START_TEST(escaped_text_cannot_act_on_a_terminal)
{
	char text[64];

	ck_assert_uint_eq(teds_text_escape("\033[2J\xc2\x9b°\xff\xe2\x80\xae\xe2\x80\xac", text,
					   sizeof(text)),
			  31);
	ck_assert_str_eq(text, "\\x1b[2J\\u009b°\\xff\\u202e\\u202c");
	ck_assert_uint_eq(teds_text_escape("ab°", text, 4), 4);
	ck_assert_str_eq(text, "ab");
}
END_TEST

START_TEST(dates_agree_with_the_c_library)
{
	char expected[32];
	char text[TEDS_DATE_TEXT_SIZE];
	int64_t parsed;

	for (int64_t day = -20000; day < 24000; day += 7) {
		time_t time = (time_t)(day * 86400);
		struct tm date;

		strftime(expected, sizeof(expected), "%F", gmtime_r(&time, &date));
		if (strcmp(teds_date_format(day, text), expected) != 0 ||
		    teds_date_parse(expected, &parsed, &error) || parsed != day)
			ck_abort_msg("%s is not %s", text, expected);
	}
	assert_fails(teds_date_parse("2100-02-29", &parsed, &error), TEDS_ERR_RANGE, "no such day");
	assert_fails(teds_date_parse("26-03-01", &parsed, &error), TEDS_ERR_SYNTAX, "YYYY-MM-DD");
}
END_TEST

static const struct {
	const char *text;
	double number; /* NAN if it is refused */
} numbers[] = {
	{ " +1.5e3 ", 1500 },	  { "0,125", 0.125 },	      { "1,25", 1.25 },
	{ "1234,567", 1234.567 }, { "\u22122.", -2 },	      { ".5", 0.5 },
	{ "1,234", (double)NAN }, { "1,234.5", (double)NAN }, { "1.234,5", (double)NAN },
	{ "inf", (double)NAN },	  { "0x10", (double)NAN },    { "1e999", (double)NAN },
	{ ".", (double)NAN },	  { "1 000", (double)NAN },
};

START_TEST(a_number_is_right_or_refused)
{
	double number = 0;
	enum teds_status status = teds_number_parse(numbers[_i].text, &number, NULL, &error);

	ck_assert(isnan(numbers[_i].number) ? status != TEDS_OK :
					      !status && number == numbers[_i].number);
}
END_TEST

/* The factors are those of NIST Special Publication 811. */
static const struct {
	double value;
	const char *from;
	const char *to;
	double expected; /* NAN if it is refused */
} conversions[] = {
	{ 1, "V/(m/s²)", "mV/g", 9806.65 },
	{ 1, "V/(m/s^2)", "mv/G", 9806.65 },
	{ 1, "V·s²/m", "V*s2*m-1", 1 },
	{ 1, "kg", "g", 1000 },
	{ 1, "pC/g", "C/(m/s2)", 1e-12 / 9.80665 },
	{ 100, "C", "F", 212 },
	{ 1, "C", "mA*h", 1 / 3.6 },
	{ 1, "mV/°C", "uV/degF", 1000 / 1.8 },
	{ 1, "lb", "N", 4.448222 },
	{ 1, "lb", "kg", 0.4535924 },
	{ 1, "psi", "kPa", 6.894757 },
	{ 1, "oz-in", "N m", 7.061552e-3 },
	{ 1, "gpm", "l/s", 6.309020e-2 },
	{ 60, "rpm", "Hz", 1 },
	{ 1, "rpm", "rad/s", 0.1047198 },
	{ 1, "k\u03a9", "ohm", 1000 },
	{ 2, "mV/V", "", 0.002 },
	{ 1, "strain", "\u00b5m/m", 1e6 },
	{ 1, "V rms", "mV", 1000 },
	{ 1, "V/Hz^0.5", "mV*s^0.5", 1000 },
	{ 1, "mV/ms-2", "mV/g", 9.80665 },
	{ 1, "mV ms\u22122", "mV*m/s^2", 1 },
	{ 1, "pC/m/s²", "pC/g", 9.80665 },
	{ 1, "mV/m/s/s", "mV/g", 9.80665 },
	{ 1, "mV/in/s", "V/(m/s)", 1e-3 / 0.0254 },
	{ 1, "kg/m/s", "Pa s", 1 },
	{ 1, "ms-1", "Hz", 1000 },
	{ 1, "ms-1", "km/h", 3.6 },
	{ 1, "ft-lb", "Nm", 1.355818 },
	{ 1, "ftlb", "N·m", 1.355818 },
	{ 1, "in-lbf", "Ncm", 11.29848 },
	{ 1, "oz-in", "J", 7.061552e-3 },
	{ 1, "kip", "kN", 4.448222 },
	{ 1, "ksi", "MPa", 6.894757 },
	{ 1, "t", "lb", 2204.623 },
	{ 1, "t", "kN", 9.80665 },
	{ 1, "T", "mT", 1000 },
	{ 1, "mmHg", "Pa", 133.3224 },
	{ 1, "Torr", "Pa", 133.3224 },
	{ 24, "months", "d", 730 },
	{ 1, "mV/V", "uV/V", 1000 },
	{ 1, "mV/V", "ppm", 1000 },
	{ 1, "%", "ppm", 1e4 },
	{ 2000, "microstrain", "%", 0.2 },
	{ 1, "ml/l", "m³/m³", 1e-3 },
	{ 50, "% RH", "%RH", 50 },
	{ 1, "%/°C", "ppm/K", 1e4 },
	{ 1, "mV/V", "%", 0.1 },
	{ 1, "%", "mV/V", (double)NAN },
	{ 1, "%", "microstrain", (double)NAN },
	{ 1, "mV/V", "strain", (double)NAN },
	{ 1, "mV/V", "mA/A", (double)NAN },
	{ 1, "RH", "l/l", (double)NAN },
	{ 1, "m/s/s", "m", (double)NAN },
	{ 1, "ton", "kg", (double)NAN },
	{ 1, "V", "V-", (double)NAN },
	{ 1, "V", "A", (double)NAN },
	{ 1, "m", "MM", (double)NAN },
	{ 1, "V", "V/", (double)NAN },
	{ 1, "V", "(V", (double)NAN },
};

START_TEST(the_dimension_decides_what_a_unit_means)
{
	struct teds_conversion conversion;
	enum teds_status status =
		teds_unit_conversion(conversions[_i].from, conversions[_i].to, &conversion, &error);

	ck_assert_int_eq(status, isnan(conversions[_i].expected) ? TEDS_ERR_UNIT : TEDS_OK);
	if (!status)
		ck_assert_double_eq_tol(
			(conversions[_i].value * conversion.scale + conversion.offset) /
				conversions[_i].expected,
			1, 1e-6);
}
END_TEST

void add_tests(TCase *tests)
{
	add_table_test(tests, every_encoding_gives_the_same_text, encodings);
	tcase_add_test(tests, escaped_text_cannot_act_on_a_terminal);
	tcase_add_test(tests, dates_agree_with_the_c_library);
	add_table_test(tests, a_number_is_right_or_refused, numbers);
	add_table_test(tests, the_dimension_decides_what_a_unit_means, conversions);
}
