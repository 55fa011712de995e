// SPDX-License-Identifier: MIT
/* A program's locale changes nothing. Turkish has a decimal comma, and its own case for I. */
#include <locale.h>
#include <stdio.h>

#include "support/jobs.h"
#include "support/support.h"

static void turn_turkish(void)
{
	char text[8];

	ck_assert_ptr_nonnull(setlocale(LC_ALL, "tr_TR.ISO-8859-9"));
	snprintf(text, sizeof(text), "%.1f", 1.5);
	ck_assert_str_eq(text, "1,5");
}

START_TEST(every_job_gives_what_it_gives_in_the_c_locale)
{
	struct job turkish;
	struct job plain;

	ck_assert_ptr_nonnull(setlocale(LC_ALL, "C"));
	ck_assert_int_eq(job_run(job_at((size_t)_i), &plain), TEDS_OK);
	turn_turkish();
	ck_assert_int_eq(job_run(job_at((size_t)_i), &turkish), TEDS_OK);
	ck_assert_uint_eq(turkish.digest, plain.digest);
}
END_TEST

START_TEST(numbers_keep_their_point_and_names_their_i)
{
	const struct teds_document *document;
	char *text;

	turn_turkish();
	document = make_document("25", "REFTEMP=23.5", "DIRECTION=z", "SIGN=POSITIVE", NULL);
	text = teds_field_format(field_at(document, "RefTemp"), TEDS_STYLE_BARE);
	ck_assert_str_eq(text, "23.5");
	free(text);
	ck_assert_str_eq(teds_field_text(field_at(document, "sign")), "Positive");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, every_job_gives_what_it_gives_in_the_c_locale, 0,
			    (int)job_count());
	tcase_add_test(tests, numbers_keep_their_point_and_names_their_i);
}
