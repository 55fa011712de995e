// SPDX-License-Identifier: MIT
/* The commands of clause 7 at work, with its worked examples. */
#include <math.h>
#include <stdio.h>

#include "support/tdl.h"

START_TEST(a_select_runs_only_the_chosen_case)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	load_template(
		"SelectCase \"Gain values\", Cal, 2\n"
		"Case \"x80\", 3  UGID \"M17:3-3\", \"High\"  %Gain, , Cal, 7, UNINT, ,= 80  EndCase\n"
		"Case \"x10\", 0  %Gain, , Cal, 7, UNINT, ,= 10  EndCase\n"
		"Case \"x40\", 2  UGID \"M17:3-2\", \"Mid\"  %Gain, , Cal, 7, UNINT, ,= 40  EndCase\n"
		"EndSelect");
	pack_maker_start(&packer);
	pack_bits(&packer, 2, 2);
	document = decode_packed(&packer);
	assert_text(document, "Gain", "40");
	assert_text(document, "gain_values", "x40");
	ck_assert(teds_field_is_constant(field_at(document, "Gain")));
	ck_assert_str_eq(teds_document_udid(document), "M17:3-2U");
	ck_assert_str_eq(teds_section_ugid(teds_field_section(field_at(document, "Gain"))),
			 "M17:3-2");

	packer = (struct packer){ .count = 0 };
	pack_maker_start(&packer);
	pack_bits(&packer, 1 | 7 << 2, 5);
	assert_ok(try_packed(&packer, &document));
	ck_assert(has_warning(document, "has no case 1"));
	ck_assert_ptr_null(teds_document_find(document, "Gain", NULL));
	ck_assert_str_eq(teds_document_udid(document), "M17:3-1U");
}
END_TEST

START_TEST(the_udid_of_the_example_is_computed)
{
	struct teds_document *document =
		make_document("28", "TEDS selection=1", "Extended functionality=1",
			      "Additional Basic TEDS=System", "Transfer function=Present", NULL);

	ck_assert_str_eq(teds_document_udid(document), "I28-1-1-1-0-1U");
}
END_TEST

START_TEST(arrays_nest)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;
	char path[64];

	load_template(
		"StructArray Outer, \"\", CAL, 2\n%MDEF_a, , , 4, UnInt, ,\nStructArray Inner, \"\", , 3\n%MDEF_b, , , 5, UnInt, ,\nEndStructArray\nEndStructArray");
	pack_maker_start(&packer);
	pack_bits(&packer, 2, 2);
	pack_bits(&packer, 9 | 0 << 4, 7);
	pack_bits(&packer, 6 | 2 << 4 | 20 << 7 | 21 << 12, 17);
	document = decode_packed(&packer);
	assert_text(document, "Outer", "2");
	assert_text(document, "Outer[0].MDEF_a", "9");
	assert_text(document, "Outer[0].Inner", "0");
	assert_text(document, "Outer[1].Inner[1].MDEF_b", "21");
	ck_assert_str_eq(teds_field_path(field_at(document, "Inner[0].MDEF_b"), path, sizeof(path)),
			 "Outer[1].Inner[0].MDEF_b");
}
END_TEST

START_TEST(a_count_cannot_ask_for_more_than_its_bits_fill)
{
	static const char *const commands[] = {
		"StructArray A, \"\", CAL, 40\n%MDEF_a, , , 1, UnInt, ,\nEndStructArray",
		"%MDEF_a, , , 40, String16, ,",
		"StructArray A, \"\", CAL, 40\n%MDEF_a, , , 1, UnInt, , = 1\nEndStructArray",
	};
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	load_template(commands[_i]);
	pack_maker_start(&packer);
	pack_bits(&packer, 999999, 40);
	pack_bits(&packer, 7, 64);
	ck_assert_int_eq(try_packed(&packer, &document),
			 _i < 2 ? TEDS_ERR_TRUNCATED : TEDS_ERR_LIMIT);
}
END_TEST

START_TEST(align_skips_from_238_to_240_and_keeps_the_bits)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	load_template(
		"%MDEF_fill, , , 168, UnInt, ,\nAlign 8\n%MDEF_a, , , 8, UnInt, ,\nAlign 8\n%MDEF_b, , , 8, UnInt, ,");
	pack_maker_start(&packer);
	pack_bits(&packer, 0x1234, 168);
	pack_bits(&packer, 2, 2);
	pack_bits(&packer, 42 | 0x55 << 8 | 43 << 16, 24);
	document = decode_packed(&packer);
	ck_assert_uint_eq(teds_field_bit_offset(field_at(document, "MDEF_a")), 240);
	assert_text(document, "MDEF_a", "42");
	assert_text(document, "MDEF_b", "43");
	assert_ok(teds_document_set(document, "MDEF_a", "42", &document, &error));
	assert_stream(keep(document), &packer);
}
END_TEST

START_TEST(assignments_take_no_bits)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	load_template("Enumerate mycolors, \"blue\", \"black\"\n"
		      "%CalInitials, \"who\", CAL, 21, ASCII, \"s\", \"\" =\n\"CHJ\"\n"
		      "%MDEF_word, , USR, 2, mycolors, \"\", \"\" = black\n"
		      "%MDEF_index, , USR, 2, mycolors, \"\", \"\" = 0\n"
		      "%MDEF_hex, , , 8, UnInt, , = 0x1F// a comment\n"
		      "%MDEF_binary, , , 8, UnInt, , = 0b101\n"
		      "%MDEF_mask, , , 8, BitBin, , = 0b0101\n"
		      "%MDEF_real, , , 0, Single, , = -.5e1\n"
		      "%MDEF_days, , , 14, Date, , = 31\n"
		      "%CalDate, , , 14, Date, , = \"2026-03-01\"\nSpacing");
	pack_maker_start(&packer);
	document = decode_packed(&packer);
	assert_text(document, "CalInitials", "CHJ");
	assert_text(document, "MDEF_word", "black");
	assert_text(document, "MDEF_index", "blue");
	assert_text(document, "MDEF_hex", "31");
	assert_text(document, "MDEF_binary", "5");
	assert_text(document, "MDEF_mask", "0101");
	assert_text(document, "MDEF_real", "-5");
	assert_text(document, "MDEF_days", "1998-02-01");
	assert_text(document, "CalDate", "2026-03-01");
}
END_TEST

START_TEST(repeated_properties_and_subproperties_stay_apart)
{
	struct packer packer = { .count = 0 };
	const struct teds_field *field;
	struct teds_document *document;

	load_template(
		"%TF_SP, , , 4, UnInt, ,\n%tf_sp, , , 4, UnInt, ,\n%GAIN [\"100X,0x00\"], , , 4, UnInt, ,\n%gain[FUNCTION], %Gain[\"100x\"], USR, 8, BitBin, , = \"1000\"");
	pack_maker_start(&packer);
	pack_bits(&packer, 0x321, 12);
	document = decode_packed(&packer);
	assert_text(document, "TF_SP#1", "1");
	assert_text(document, "17/3:%TF_SP#2", "2");
	assert_text(document, "Gain[\"100x,0x00\"]", "3");
	ck_assert_str_eq(teds_field_sub(field_at(document, "Gain[function]")), "Function");
	ck_assert_str_eq(teds_field_tag(field_at(document, "Gain[function]")), "Gain");
	assert_fails(teds_document_get(document, "TF_SP", &field, &error), TEDS_ERR_AMBIGUOUS,
		     "TF_SP#1, TF_SP#2");
	assert_fails(teds_document_get(document, "Gian", &field, &error), TEDS_ERR_NOT_FOUND,
		     "nearest is Gain");
}
END_TEST

static const struct {
	const char *definition;
	const char *unit;
	const char *to;
	double expected; /* of 50; NAN if it must not convert */
} unit_examples[] = {
	{ "\"Hz\", (0,0,0,0,0,-1,0,0,0,0,1,0)", "\"Hz\"", "kHz", 0.05 },
	{ "\"mm\", (0,0,0,1,0,0,0,0,0,0,0.001,0)", "\"mm\"", "m", 0.05 },
	{ "\"°C\", (0,0,0,0,0,0,0,1,0,0,1.0,-273.15)", "\"°C\"", "K", 323.15 },
	{ "\"°F\", (0,0,0,0,0,0,0,1,0,0,1.8,\n-255.372222)", "\"°F\"", "C", 10 },
	{ "\"ppm/°C\", (0,0,0,0,0,0,0,-1,0,0,1e-6,0)", "\"ppm/°C\"", "%/K", 0.005 },
	{ "\"microstrain\", (1,0,0,1,0,0,0,0,0,0,1e-6,0)", "\"microstrain\"", "mm/m", 0.05 },
	{ "\"pH\", (2,0,0,-3,0,0,0,0,1,0,-1.0,-3)", "\"pH\"", "mol/l", (double)NAN },
	{ "\"%/decade\", (6,0,0,0,0,-1,0,0,0,0,100,0)", "\"%/decade\"", "Hz", (double)NAN },
	{ "\"furlong\", (0,0,0,1,0,0,0,0,0,0,201.168,0)", "\"furlong\"", "km", 10.0584 },
	{ "\"furlong\", (0,0,0,1,0,0,0,0,0,0,200,0)", "\"m\"", "furlong", 0.25 },
	{ "\"warm\", (0,0,0,0,0,0,0,1,0,0,1,-300)", "\"warm\"", "K", 350 },
	{ "\"g\", (0,0,0,0,1,0,0,0,0,0,0.001,0)", "\"g\"", "m/s2", (double)NAN },
	{ "\"g\", (0,0,0,0,1,0,0,0,0,0,0.001,0)", "\"m/s²\"", "g", 50 / 9.80665 },
	{ "\"V\", (0,0,0,2,1,-3,-1,0,0,0,1,0)", "(0,0,0,1,0,-2,0,0,0,0,0.01,0)", "m/s^2", 0.5 },
};

START_TEST(physical_units_convert_by_their_definition)
{
	const struct teds_field *field;
	char commands[256];
	double number;

	snprintf(commands, sizeof(commands), "Physical_Unit %s\n%%MDEF_x, , , 0, Single, , %s = 50",
		 unit_examples[_i].definition, unit_examples[_i].unit);
	load_template(commands);
	field = field_at(make_document("17/3", NULL), "MDEF_x");
	if (isnan(unit_examples[_i].expected)) {
		ck_assert_int_eq(teds_field_number(field, unit_examples[_i].to, &number, &error),
				 TEDS_ERR_UNIT);
		return;
	}
	assert_ok(teds_field_number(field, unit_examples[_i].to, &number, &error));
	ck_assert_double_eq_tol(number, unit_examples[_i].expected, 1e-9);
}
END_TEST

START_TEST(user_and_xml_take_the_rest)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;
	struct teds_document *edited;

	load_template(_i ? "%XML, , Usr, 0, ASCII, ," : "%user, , Usr, 0, ASCII, ,");
	pack_maker_start(&packer);
	pack_ascii(&packer, "<a>1</a>");
	pack_bits(&packer, 5, 3);
	assert_ok(try_packed(&packer, &document));
	assert_text(document, _i ? "XML" : "user", "<a>1</a>");
	assert_ok(teds_document_set(document, "serial", "56789", &edited, &error));
	assert_stream(keep(edited), &packer);
	assert_fails(teds_document_set(document, "user_text", "x", &edited, &error),
		     TEDS_ERR_UNSUPPORTED, "takes the rest");
}
END_TEST

START_TEST(an_embedded_template_adds_its_constants)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;
	struct teds_document *edited;

	load_template("%EMBTPL, , Usr, 0, ASCII, ,");
	pack_maker_start(&packer);
	pack_ascii(&packer, "%CableLen, \"Cable\", CAL, 32, Single, \"\", \"m\" = 2.5\r\n");
	pack_bits(&packer, 0, 20);
	assert_ok(try_packed(&packer, &document));
	assert_display(document, "embedded:CableLen", "2.5 m");
	ck_assert_str_eq(teds_document_udid(document), "M17:3E");
	assert_fails(teds_document_set(document, "CableLen", "3", &edited, &error),
		     TEDS_ERR_UNSUPPORTED, "Embedded Template");
	assert_fails(
		teds_document_set(document, "EMBTPL", "%Gain, , , 4, UnInt, ,", &edited, &error),
		TEDS_ERR_UNKNOWN_TEMPLATE, "EMBTPL:1:1");
	assert_fails(teds_document_set(document, "EMBTPL", "Align 8", &edited, &error),
		     TEDS_ERR_UNKNOWN_TEMPLATE, "expected a property");
}
END_TEST

START_TEST(tdl_chksum_ties_a_teds_to_its_template_file)
{
	static const char file[] =
		"Template 16382, 2, 1, \"\"\n%TDL_CHKSUM, , ID, 32, UnInt, ,\nEndTemplate\n";
	struct teds_document *document;
	uint32_t sum = 0;

	for (const char *c = file; *c; c++)
		sum += (uint8_t)*c;
	assert_ok(teds_context_add_tdl(context, "user.tdl", file, strlen(file), &error));
	ck_assert_uint_eq(
		teds_field_integer(field_at(make_document("16382/1", NULL), "TDL_CHKSUM")), sum);
	for (uint32_t off = 0; off < 2; off++) {
		struct packer packer = { .count = 0 };

		pack_basic(&packer, 17);
		pack_bits(&packer, 2 | 16382 << 2 | 1 << 16, 18);
		pack_bits(&packer, sum + off, 32);
		pack_bits(&packer, 3, 2);
		ck_assert_int_eq(try_packed(&packer, &document),
				 off ? TEDS_ERR_UNKNOWN_TEMPLATE : TEDS_OK);
	}
	ck_assert_ptr_null(teds_document_find(document, "TDL_CHKSUM", NULL));
	ck_assert_ptr_nonnull(strstr(error.message, "use the original file"));
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, a_select_runs_only_the_chosen_case);
	tcase_add_test(tests, the_udid_of_the_example_is_computed);
	tcase_add_test(tests, arrays_nest);
	tcase_add_loop_test(tests, a_count_cannot_ask_for_more_than_its_bits_fill, 0, 3);
	tcase_add_test(tests, align_skips_from_238_to_240_and_keeps_the_bits);
	tcase_add_test(tests, assignments_take_no_bits);
	tcase_add_test(tests, repeated_properties_and_subproperties_stay_apart);
	add_table_test(tests, physical_units_convert_by_their_definition, unit_examples);
	tcase_add_loop_test(tests, user_and_xml_take_the_rest, 0, 2);
	tcase_add_test(tests, an_embedded_template_adds_its_constants);
	tcase_add_test(tests, tdl_chksum_ties_a_teds_to_its_template_file);
}
