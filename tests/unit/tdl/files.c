// SPDX-License-Identifier: MIT
/* TDL files: their mistakes, their limits and their keycodes. */
#include <stdio.h>

#include "base/buffer.h"
#include "support/tdl.h"

#define HEAD "Template 17, 4, 3, \"T\"\n"

static const struct {
	const char *text;
	const char *message;
} mistakes[] = {
	{ "", "t.tdl:1:1: expected Template" },
	{ HEAD, "t.tdl:1:23: expected a command or EndTemplate, but the text ends" },
	{ "Template 17, 4, 16, \"\"", "1:17: the template ID must be a whole number from 0 to 15" },
	{ "Template 0, 7, 50, \"\"", "1:13: the number of ID bits" },
	{ HEAD "%Gain, \"open, CAL", "2:8: this string has no closing quote" },
	{ HEAD "%Gain, \"°\", ALL, 4, UnInt, ,", "2:13: expected an access level" },
	{ HEAD "%Gain, , , 4, Float, ,", "2:15: expected a data type" },
	{ HEAD "%Gain, , , 4, ConRes, 0,5, 0,1, ,", "2:28: expected the display format" },
	{ HEAD "%Gain, , , 4, Single, , = 1,5", "no decimal comma" },
	{ HEAD "%Gain, , , 16, Single, ,", "2:12: a Single takes 32 bits" },
	{ HEAD "%Gain, , , 0, ConRes, 0, 1, ,", "1 to 64 bits" },
	{ HEAD "%Gain, , , 4, ConRes, 0, 0, ,", "tolerance that is not 0" },
	{ HEAD "%Gain, , , 4, ConRelRes, 0, 1, ,", "a ConRelRes needs" },
	{ HEAD "%Gain, , , 16, Chr5, ,", "multiple of 5" },
	{ HEAD "%Gain, , , 1x, UnInt, ,", "not a number" },
	{ HEAD "%Gain[Volume], , , 4, UnInt, ,", "expected Default, Initialize" },
	{ HEAD "%Gain[\"012\"], , , 4, UnInt, ,", "register mask" },
	{ HEAD "%Gate, , , 1, YesNo, , = Maybe", "an item of the property's enumeration" },
	{ HEAD "%CalDate, , , 1, Date, , = \"soon\"", "YYYY-MM-DD" },
	{ HEAD "SelectCase \"s\", , 1 Case \"a\", 2", "from 0 to 1" },
	{ HEAD "SelectCase \"s\", , 1 Case \"a\", 1 EndCase Case \"b\", 1 EndCase EndSelect",
	  "two cases with the value 1" },
	{ HEAD "SelectCase \"s\", , 1 EndSelect", "expected Case" },
	{ HEAD "StructArray a, \"\", , 2 Align 8", "expected a property or EndStructArray" },
	{ HEAD "Physical_Unit \"V\", (0,0,0,0.3", "multiple of 0.5" },
	{ HEAD "Align 0", "the word size" },
	{ HEAD "; x", "2:1: this character has no meaning" },
	{ HEAD "EndTemplate\n" HEAD "EndTemplate", "3:1: template 3 is defined twice" },
	{ HEAD "EndTemplate Template 17, 5, 4, EndTemplate", "must have 4 ID bits" },
	{ HEAD "EndTemplate Validation_Keycode 1 Spacing", "the end of the file" },
};

static enum teds_status parse(const char *text, struct teds_tdl **tdl)
{
	return teds_tdl_parse("t.tdl", text, strlen(text), tdl, &error);
}

START_TEST(a_mistake_is_reported_with_its_place)
{
	struct teds_tdl *tdl;

	assert_fails(parse(mistakes[_i].text, &tdl), TEDS_ERR_SYNTAX, mistakes[_i].message);
	ck_assert_ptr_null(tdl);
}
END_TEST

START_TEST(nesting_stops_at_32_levels)
{
	struct buffer text = { 0 };
	struct teds_tdl *tdl;

	buffer_put_text(&text, HEAD);
	for (int i = 0; i < _i; i++)
		buffer_put_text(&text, "StructArray a, \"\", , 1\n");
	for (int i = 0; i < _i; i++)
		buffer_put_text(&text, "EndStructArray\n");
	buffer_put_text(&text, "EndTemplate");
	ck_assert_int_eq(parse(buffer_text(&text), &tdl), _i <= 32 ? TEDS_OK : TEDS_ERR_LIMIT);
	teds_tdl_free(tdl);
	buffer_release(&text);
}
END_TEST

/* 0xb0 is the degree sign of Windows-1252. */
static const char windows_body[] =
	"TEMPLATE 0,8,113,'T'\r\ntdl_version_number 2\r\nABSTRACT It's \"one\"\r\n%REFTEMP,,cal,\r\n 5,conres,15,.5,,\"\xb0"
	"C\"\r\nendtemplate\r\n";

static uint32_t sum_of(const char *text)
{
	uint32_t sum = 0;

	while (*text)
		sum += (uint8_t)*text++;
	return sum;
}

START_TEST(a_file_from_windows_loads_and_its_keycode_is_checked)
{
	const struct teds_template *template;
	char text[512];

	snprintf(text, sizeof(text), "%sVALIDATION_KEYCODE %u\r\n", windows_body,
		 sum_of(windows_body) + (unsigned int)_i);
	assert_ok(teds_context_add_tdl(context, "w.tdl", text, strlen(text), &error));
	assert_display(make_document("113", "RefTemp=23", NULL), "RefTemp", "23 °C");
	assert_ok(teds_context_find_template(context, "113", &template, &error));
	ck_assert_str_eq(teds_template_abstract(template), "It's \"one\"\n");
	ck_assert_uint_eq(teds_template_min_bits(template), 13);
	if (_i)
		ck_assert_ptr_nonnull(strstr(teds_context_warning(context, 0),
					     "w.tdl:7:1: the Validation_Keycode"));
	else
		ck_assert_ptr_null(teds_context_warning(context, 0));
}
END_TEST

/* What follows the templates, and what it is to be before and after the right keycode. */
static const struct {
	const char *ending;
	const char *before;
	const char *after;
} seals[] = {
	{ "", "Validation_Keycode ", "\r\n" },
	{ "Validation_Keycode 12345\r\n", "Validation_Keycode ", "\r\n" },
	{ "Validation_Keycode  0", "Validation_Keycode  ", "\r\n" },
	{ "\x1a", "Validation_Keycode ", "\r\n\x1a" },
	{ "Validation_Keycode 7\x1a", "Validation_Keycode ", "\x1a" },
	{ "Validation_Keycode // \xb0 2\r\n+7 // 3", "Validation_Keycode // \xb0 2\r\n", " // 3" },
};

START_TEST(sealing_changes_only_the_keycode)
{
	char expected[512];
	char text[512];
	uint8_t *sealed;
	size_t size;

	snprintf(text, sizeof(text), "%s%s", windows_body, seals[_i].ending);
	snprintf(expected, sizeof(expected), "%s%s%u%s", windows_body, seals[_i].before,
		 sum_of(windows_body), seals[_i].after);
	assert_ok(teds_tdl_seal("w.tdl", text, strlen(text), &sealed, &size, &error));
	ck_assert_str_eq((char *)sealed, expected);
	ck_assert_uint_eq(size, strlen(expected));
	free(sealed);
}
END_TEST

START_TEST(sealing_leaves_a_title_that_names_the_keyword)
{
	static const char text[] =
		"\xef\xbb\xbfTemplate 17, 4, 3, \"Validation_Keycode 5\" EndTemplate Validation_Keycode 9\n";
	uint8_t *sealed;
	size_t size;

	assert_ok(teds_tdl_seal("t.tdl", text, strlen(text), &sealed, &size, &error));
	ck_assert_mem_eq(sealed, text, strlen(text) - 2);
	ck_assert_str_eq((char *)sealed + strlen(text) - 2, "0\n");
	free(sealed);
}
END_TEST

START_TEST(doubtful_things_are_warnings)
{
	static const char *const parts[] = { "%Gian is not a standard tag",
					     "lacks its TDL_Version_Number",
					     "no Validation_Keycode" };
	struct teds_tdl *tdl;

	assert_ok(parse(HEAD "%Gian, , , 1, UnInt, ,\nEndTemplate", &tdl));
	for (size_t i = 0; i < 3; i++)
		ck_assert_ptr_nonnull(strstr(teds_tdl_warning(tdl, i)->message, parts[i]));
	ck_assert_ptr_null(teds_tdl_warning(tdl, 3));
	teds_tdl_free(tdl);
}
END_TEST

START_TEST(the_first_definition_of_a_template_wins)
{
	static const char second[] = HEAD "%Gain, , , 9, UnInt, ,\nEndTemplate";
	static const char wider[] = "Template 17, 5, 4, EndTemplate";
	const struct teds_template *template;

	load_template("%Gain, , , 4, UnInt, ,");
	assert_ok(teds_context_add_tdl(context, "b.tdl", second, strlen(second), &error));
	assert_ok(teds_context_add_tdl(context, "c.tdl", wider, strlen(wider), &error));
	assert_ok(teds_context_find_template(context, "17:3", &template, &error));
	ck_assert_uint_eq(teds_template_max_bits(template), 8);
	ck_assert_ptr_nonnull(
		strstr(teds_context_warning(context, 2), "test.tdl defines it first"));
	assert_fails(teds_context_find_template(context, "17/4", &template, &error),
		     TEDS_ERR_NOT_FOUND, "17/4");
	assert_fails(teds_context_find_template(context, "mic", &template, &error),
		     TEDS_ERR_INVALID, "such as 25");
}
END_TEST

void add_tests(TCase *tests)
{
	add_table_test(tests, a_mistake_is_reported_with_its_place, mistakes);
	tcase_add_loop_test(tests, nesting_stops_at_32_levels, 32, 34);
	tcase_add_loop_test(tests, a_file_from_windows_loads_and_its_keycode_is_checked, 0, 2);
	add_table_test(tests, sealing_changes_only_the_keycode, seals);
	tcase_add_test(tests, sealing_leaves_a_title_that_names_the_keyword);
	tcase_add_test(tests, doubtful_things_are_warnings);
	tcase_add_test(tests, the_first_definition_of_a_template_wins);
}
