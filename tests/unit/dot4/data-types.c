// SPDX-License-Identifier: MIT
/* The data types and display formats of clause 7, with its worked examples. */
#include <stdio.h>

#include "support/tdl.h"

/* A property of @type, "BITS, TYPE, FORMAT, UNIT", holds @code in @width bits. */
struct example {
	const char *type;
	uint64_t code;
	unsigned int width;
	const char *text;
};

static const struct example stored_values[] = {
	{ "14, Date, ,", 31, 14, "1998-02-01" },
	{ "14, Date, ,", 0, 14, "1998-01-01" },
	{ "14, Date, ,", 0x3fff, 14, "" },
	{ "7, UnInt, ,", 2, 7, "2" },
	{ "7, UnInt, ,", 127, 7, "" },
	{ "2, UnInt, ,", 3, 2, "3" },
	{ "64, UnInt, ,", UINT64_MAX - 1, 64, "18446744073709551614" },
	{ "8, BitBin, ,", 0 | 1 << 2 | 3 << 4 | 2 << 6, 8, "01,x" },
	{ "8, BitBin, ,", 2 | 1 << 2 | 3 << 4 | 3 << 6, 8, "x1" },
	{ "15, Chr5, ,", 1 | 2 << 5 | 3 << 10, 15, "ABC" },
	{ "30, Chr5, ,", 26 | 27 << 5 | 28 << 10 | 29 << 15 | 30 << 20 | 31U << 25, 30, "Z,./-@" },
	{ "15, Chr5, ,", 1 << 5, 15, " A" },
	{ "21, ASCII, ,", 65 | 66 << 7 | 67 << 14, 21, "ABC" },
	{ "48, Unicode, ,", 65 | 66 << 16 | UINT64_C(67) << 32, 48, "ABC" },
	{ "48, Unicode, ,", 0x3a9 | UINT64_C(0xd83d) << 16 | UINT64_C(0xde00) << 32, 48,
	  "\u03a9\U0001f600" },
	{ "4, String5, ,", 3 | 1 << 4 | 2 << 9 | 3 << 14, 19, "ABC" },
	{ "3, String7, ,", 2 | 'h' << 3 | 'i' << 10, 17, "hi" },
	{ "2, String16, ,", 1 | 0xb5 << 2, 18, "\u00b5" },
	/* The standard prints the bits of 4 here, and works the example with 8. */
	{ "9, ConRes, -0.5, 0.002, ,", 8, 9, "-0.484" },
	{ "9, ConRes, -0.5, 0.002, ,", 4, 9, "-0.492" },
	{ "9, ConRes, -0.5, 0.002, ,", 510, 9, "0.52" },
	{ "9, ConRes, -0.5, 0.002, ,", 511, 9, "" },
	{ "8, ConRes, -128, 1, ,", 254, 8, "126" },
	{ "25, ConRes, -100, 1e-5, ,", 20000000, 25, "100" },
	{ "7, ConRes, -6.3, 0.1, ,", 63, 7, "0" },
	{ "4, ConRelRes, -2, 0.5, ,", 3, 4, "-16" },
	{ "7, ConRelRes, 0.3, 0.03, ,", 127, 7, "" },
	{ "32, Single, ,", 0xc0d00000, 32, "-6.5" },
	{ "32, Single, ,", 0xffffffff, 32, "" },
	{ "2, mycolors, ,", 1, 2, "black" },
	{ "3, mycolors, ,", 7, 3, "" },
	{ "2, gains, ,", 2, 2, "100" },
	{ "1, YesNo, ,", 1, 1, "Yes" },
};

static const struct example displayed_values[] = {
	{ "16, ConRes, 0, 0.1, \"0000.00\",", 2345, 16, "0234.50" },
	{ "16, ConRes, 0, 0.1, \"0.00\",", 2345, 16, "234.50" },
	{ "16, ConRes, 0, 0.1, \"####.##\",", 2345, 16, "234.5" },
	{ "16, ConRes, 0, 0.1, \"#,##0.00\",", 23456, 16, "2,345.60" },
	{ "16, ConRes, 0, 0.1, \"#.#\",", 5, 16, ".5" },
	{ "16, ConRes, -1, 0.001, \"0.0\",", 999, 16, "0.0" },
	{ "16, ConRes, 0, 0.1, \"$0.00\",", 15, 16, "$1.50" },
	{ "16, ConRes, 0, 0.001, \"0.0%\",", 125, 16, "12.5%" },
	{ "16, ConRes, 0, 0.1, \"0.00E+00\",", 2346, 16, "2.35E+02" },
	{ "16, ConRes, 0, 0.1, \"0.00E-00\",", 2346, 16, "2.35E02" },
	{ "16, ConRes, -1, 0.001, \"0.0e-0\",", 975, 16, "-2.5e-2" },
	{ "16, UnInt, \"000\", \"days\"", 7, 16, "007 days" },
	{ "14, Date, \"m/dd/yy\",", 84, 14, "3/26/98" },
	{ "14, Date, \"d-mmm\",", 84, 14, "26-Mar" },
	{ "14, Date, \"mmmm-yy\",", 0, 14, "January-98" },
	{ "14, Date, \"Dd/mm/yyyy\",", 0, 14, "01/01/1998" },
	{ "14, ASCII, \"s\",", 'h' | 'i' << 7, 14, "hi" },
	{ "2, mycolors, \"e\",", 0, 2, "blue" },
	/* Tables 13 and 14 */
	{ "16, ConRelRes, 5E-7, 0.00015, \"rp\",", 2, 16, "500.30n" },
	{ "16, ConRelRes, 5E-7, 0.00015, \"rp\",", 25339, 16, "999.7\u00b5" },
	{ "16, ConRelRes, 5E-7, 0.00015, \"rp\",", 25340, 16, "1000.0\u00b5" },
	{ "16, ConRelRes, 5E-7, 0.00015, \"0.00p\",", 2, 16, "500.30n" },
	{ "16, ConRelRes, 5E-7, 0.00015, \"0.00p\",", 25339, 16, "999.66\u00b5" },
	{ "16, ConRelRes, 5E-7, 0.00015, \"0.00p\",", 25340, 16, "999.96\u00b5" },
	{ "14, ConRelRes, 5E-7, 0.015, \"rp\",", 2, 14, "530n" },
	{ "14, ConRelRes, 5E-7, 0.015, \"rp\",", 334, 14, "9.7m" },
	{ "14, ConRelRes, 5E-7, 0.015, \"rp\",", 335, 14, "10.0m" },
	{ "14, ConRelRes, 5E-7, 0.015, \"rp\", \"V\"", 1000, 14, "3.44 MV" },
	{ "14, ConRelRes, 5E-7, 0.015, \"0.00p\",", 2, 14, "530.45n" },
	{ "14, ConRelRes, 5E-7, 0.015, \"0.00p\",", 334, 14, "9.70m" },
	{ "14, ConRelRes, 5E-7, 0.015, \"0.00p\",", 335, 14, "9.99m" },
	{ "14, ConRelRes, 5E-7, 0.015, \"0.00p\",", 1000, 14, "3.44M" },
};

/* Just inside the ends of the ranges in Tables 13 and 14, and other values as people type them. */
static const struct example typed_values[] = {
	{ "16, ConRelRes, 5E-7, 0.00015, ,", 2, 16, "5.00226E-7" },
	{ "16, ConRelRes, 5E-7, 0.00015, ,", 2, 16, "5.00374E-7" },
	{ "16, ConRelRes, 5E-7, 0.00015, ,", 25339, 16, "9.99807E-4" },
	{ "16, ConRelRes, 5E-7, 0.00015, ,", 25340, 16, "9.99809E-4" },
	{ "14, ConRelRes, 5E-7, 0.015, ,", 2, 14, "5.22669E-7" },
	{ "14, ConRelRes, 5E-7, 0.015, ,", 334, 14, "9.84059E-3" },
	{ "14, ConRelRes, 5E-7, 0.015, ,", 335, 14, "9.84061E-3" },
	{ "14, ConRelRes, 5E-7, 0.015, ,", 1000, 14, "3.48829E6" },
	{ "9, ConRes, 0, 0.5, , \"V\"", 5, 9, "2,4" },
	{ "9, ConRes, 0, 0.5, , \"V\"", 5, 9, " 2600 mV " },
	{ "9, ConRes, 0, 100, , \"Hz\"", 15, 9, "1.5k" },
	{ "9, ConRes, 0, 0.5, , \"°C\"", 200, 9, "212 F" },
	{ "9, ConRes, 0, 0.5, , \"V\"", 511, 9, "None" },
	{ "12, UnInt, , \"days\"", 2, 12, "48h" },
	{ "12, UnInt, ,", 0xab, 12, "0xAB" },
	{ "15, Chr5, ,", 1 | 30 << 5, 15, "a_" },
	{ "2, mycolors, ,", 3, 2, " GREEN" },
	{ "2, mycolors, ,", 2, 2, "2" },
	{ "2, gains, ,", 0, 2, "1" },
	{ "14, Date, ,", 84, 14, "26.03.1998" },
	{ "14, Date, ,", 84, 14, "3/26/1998" },
	{ "14, Date, ,", 84, 14, "26/03/1998" },
	{ "14, Date, ,", 60, 14, "2 mar 1998" },
	{ "14, Date, ,", 60, 14, "March 2, 1998" },
};

static const struct {
	const char *type;
	const char *value;
	enum teds_status status;
	const char *message;
} refusals[] = {
	{ "9, ConRes, -0.5, 0.002, , \"V\"", "0.53", TEDS_ERR_RANGE, "holds -0.5 to 0.52 V" },
	{ "7, ConRelRes, 0.3, 0.03, ,", "0", TEDS_ERR_RANGE, "holds 0.3 to 463.084535" },
	{ "7, ConRelRes, 0.3, 0.03, ,", "-1", TEDS_ERR_RANGE, "holds 0.3 to" },
	{ "7, UnInt, ,", "127", TEDS_ERR_RANGE, "holds 0 to 126" },
	{ "7, UnInt, ,", "-1", TEDS_ERR_RANGE, "from 0 to 126" },
	{ "7, UnInt, ,", "1.5", TEDS_ERR_RANGE, "whole numbers" },
	{ "1, UnInt, ,", "none", TEDS_ERR_RANGE, "needs a value" },
	{ "32, Single, ,", "1e39", TEDS_ERR_RANGE, "out of range" },
	{ "32, Single, ,", "nan", TEDS_ERR_SYNTAX, "not a number" },
	{ "32, Single, ,", "1,234", TEDS_ERR_AMBIGUOUS, "decimals or thousands" },
	{ "32, Single, , \"V\"", "3 kg", TEDS_ERR_UNIT, "converts to V" },
	{ "32, Single, , \"Pa\"", "3 mpa", TEDS_ERR_UNIT, "mpa" },
	{ "14, Date, ,", "1997-12-31", TEDS_ERR_RANGE, "1998-01-01 to 2042-11-08" },
	{ "14, Date, ,", "01/02/2024", TEDS_ERR_AMBIGUOUS, "YYYY-MM-DD" },
	{ "15, Chr5, ,", "ABCD", TEDS_ERR_RANGE, "holds 3" },
	{ "15, Chr5, ,", "A1", TEDS_ERR_RANGE, "cannot hold \"1\"" },
	{ "2, String7, ,", "four", TEDS_ERR_RANGE, "holds 3" },
	{ "21, ASCII, ,", "\u00e9", TEDS_ERR_RANGE, "7-bit ASCII" },
	{ "2, mycolors, ,", "red", TEDS_ERR_RANGE, "blue | black | gray | green" },
	{ "2, mycolors, ,", "none", TEDS_ERR_RANGE, "not one of its values" },
	{ "1, mycolors, ,", "green", TEDS_ERR_RANGE, "blue | black" },
	{ "7, UnInt, , = 5", "6", TEDS_ERR_INVALID, "fixes it at 5" },
};

static void load_property(const char *type)
{
	char commands[512];

	snprintf(
		commands, sizeof(commands),
		"Enumerate mycolors, \"blue\", \"black\", gray, \"green\"\nEnumerate gains, 1, 10, 100\n%%MDEF_x, , USR, %s",
		type);
	load_template(commands);
}

static struct teds_document *decode_example(const struct example *example, struct packer *packer)
{
	load_property(example->type);
	pack_maker_start(packer);
	pack_bits(packer, example->code, example->width);
	return decode_packed(packer);
}

static void assert_encodes(const struct example *example, const struct packer *packer)
{
	char assignment[128];

	snprintf(assignment, sizeof(assignment), "MDEF_x=%s", example->text);
	assert_stream(make_document("17/3", "manufacturer_id=17", "model=1234", "version_letter=B",
				    "version_number=3", "serial=56789", assignment, NULL),
		      packer);
}

START_TEST(bits_and_values_match_both_ways)
{
	struct packer packer = { .count = 0 };

	assert_text(decode_example(&stored_values[_i], &packer), "MDEF_x", stored_values[_i].text);
	assert_encodes(&stored_values[_i], &packer);
}
END_TEST

START_TEST(values_are_displayed_in_their_format)
{
	struct packer packer = { .count = 0 };

	assert_display(decode_example(&displayed_values[_i], &packer), "MDEF_x",
		       displayed_values[_i].text);
}
END_TEST

START_TEST(a_typed_value_gets_the_nearest_code)
{
	struct packer packer = { .count = 0 };

	decode_example(&typed_values[_i], &packer);
	assert_encodes(&typed_values[_i], &packer);
}
END_TEST

START_TEST(a_value_that_does_not_fit_is_refused_with_the_limits)
{
	struct teds_document *edited;

	load_property(refusals[_i].type);
	assert_fails(teds_document_set(make_document("17/3", NULL), "MDEF_x", refusals[_i].value,
				       &edited, &error),
		     refusals[_i].status, refusals[_i].message);
	ck_assert_ptr_null(edited);
}
END_TEST

START_TEST(conrelres_gives_the_quality_factor_of_the_example)
{
	const struct example example = { "7, ConRelRes, 0.3, 0.03, ,", 126, 7, "" };
	struct packer packer = { .count = 0 };

	ck_assert_double_eq_tol(number_at(decode_example(&example, &packer), "MDEF_x"),
				463.084535408, 1e-8);
}
END_TEST

START_TEST(rounding_is_reported_in_the_unit_that_was_typed)
{
	load_property("9, ConRes, 0, 0.5, , \"V\"");
	ck_assert(has_warning(make_document("17/3", "MDEF_x=2600mV", NULL),
			      "2600 mV is stored as 2500 mV"));
	ck_assert_ptr_null(teds_document_warning(make_document("17/3", "MDEF_x=2500mV", NULL), 0));
}
END_TEST

START_TEST(an_infinite_single_is_not_a_value)
{
	const struct example example = { "32, Single, ,", 0x7f800000, 32, "" };
	struct packer packer = { .count = 0 };
	struct teds_document *document = decode_example(&example, &packer);
	double number;

	assert_fails(teds_field_number(field_at(document, "MDEF_x"), NULL, &number, &error),
		     TEDS_ERR_UNSPECIFIED, "not specified");
	ck_assert(has_warning(document, "infinite"));
}
END_TEST

void add_tests(TCase *tests)
{
	add_table_test(tests, bits_and_values_match_both_ways, stored_values);
	add_table_test(tests, values_are_displayed_in_their_format, displayed_values);
	add_table_test(tests, a_typed_value_gets_the_nearest_code, typed_values);
	add_table_test(tests, a_value_that_does_not_fit_is_refused_with_the_limits, refusals);
	tcase_add_test(tests, conrelres_gives_the_quality_factor_of_the_example);
	tcase_add_test(tests, rounding_is_reported_in_the_unit_that_was_typed);
	tcase_add_test(tests, an_infinite_single_is_not_a_value);
}
