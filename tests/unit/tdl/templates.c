// SPDX-License-Identifier: MIT
/* The built-in templates, against the totals of Annex A and against bits laid out separately. */
#include <math.h>

#include "support/tdl.h"
#include "tdl/template.h"

/* Annex A prints 350 for template 28, leaving out the 5 length bits of its string. */
static const uint64_t sizes[][3] = {
	{ 25, 111, 194 }, { 26, 112, 240 },    { 27, 104, 193 }, { 28, 116, 355 }, { 29, 122, 122 },
	{ 30, 154, 253 }, { 31, 158, 238 },    { 32, 172, 222 }, { 33, 209, 251 }, { 34, 217, 259 },
	{ 35, 237, 237 }, { 36, 121, 121 },    { 37, 135, 251 }, { 38, 263, 263 }, { 39, 180, 220 },
	{ 40, 16, 4715 }, { 41, 17, 1268132 }, { 42, 15, 4587 }, { 43, 111, 252 },
};

START_TEST(each_template_has_the_size_that_the_standard_prints)
{
	const struct teds_template *template;

	assert_ok(teds_context_template(context, (size_t)_i, &template, &error));
	ck_assert_uint_eq(teds_template_id(template), sizes[_i][0]);
	ck_assert_uint_eq(teds_template_min_bits(template), sizes[_i][1]);
	ck_assert_uint_eq(teds_template_max_bits(template), sizes[_i][2]);
	ck_assert_uint_eq(template->file->warning_count, 0);
}
END_TEST

/* The templates' definitions and the library's table of names were written separately. */
START_TEST(the_unit_definitions_agree_with_the_unit_names)
{
	const struct teds_field *field = field_at(make_document("25", NULL), "Weight");
	size_t count = 0;

	for (const struct named_unit *defined = field->info->units; defined;
	     defined = defined->next) {
		struct unit unit = { .scale = 0 };
		unsigned int i = 0;

		if (!defined->linear)
			continue;
		while (unit_parse(defined->name, i, &unit) && !unit.lever &&
		       !unit_same_dimension(&unit, &defined->unit))
			i++;
		ck_assert_msg((unit.lever || unit_same_dimension(&unit, &defined->unit)) &&
				      fabs(unit.scale / defined->unit.scale - 1) < 1e-12 &&
				      unit.offset == defined->unit.offset,
			      "%s", defined->name);
		count++;
	}
	ck_assert_uint_gt(count, 60);
}
END_TEST

static void pack_calibration(struct packer *packer)
{
	pack_bits(packer, 10286, 16);
	pack_bits(packer, 10 | 4 << 5, 15);
	pack_bits(packer, 365, 12);
	pack_bits(packer, 77, 11);
}

static void assert_calibration(const struct teds_document *document)
{
	char text[TEDS_DATE_TEXT_SIZE];
	int64_t due;

	assert_text(document, "CalDate", "2026-03-01");
	assert_text(document, "CalInitials", "JD");
	assert_text(document, "MeasID", "77");
	ck_assert(teds_document_calibration_due(document, &due));
	ck_assert_str_eq(teds_date_format(due, text), "2027-03-01");
}

START_TEST(a_current_loop_decodes)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;
	double bar;

	pack_ieee_start(&packer, 31);
	pack_bits(&packer, 13, 6);
	pack_bits(&packer, 0, 32);
	pack_bits(&packer, 0x42c80000, 32);
	pack_bits(&packer, 0, 1 + 6 + 1);
	pack_bits(&packer, 119 | 299 << 9, 18);
	pack_calibration(&packer);
	document = decode_packed(&packer);
	assert_display(document, "MaxPhysVal", "100 PSI");
	assert_display(document, "MinElecVal", "4 mA");
	assert_display(document, "LoopSupplyMin", "12 V");
	assert_display(document, "LoopSupplyMax", "30 V");
	assert_ok(teds_field_number(field_at(document, "MaxPhysVal"), "bar", &bar, &error));
	ck_assert_double_eq_tol(bar, 6.894757, 1e-6);
	assert_calibration(document);
	ck_assert_str_eq(teds_document_udid(document), "I31-13-0-0U");
}
END_TEST

START_TEST(a_pt100_has_the_coefficients_of_iec_60751)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	pack_ieee_start(&packer, 37);
	pack_bits(&packer, 0 | 1050 << 11, 22);
	pack_bits(&packer, 18 | 391 << 11, 24);
	pack_bits(&packer, 0 | 1 << 2, 5);
	pack_bits(&packer, 0, 6 + 8 + 8);
	pack_calibration(&packer);
	document = decode_packed(&packer);
	assert_text(document, "MinPhysVal", "-200");
	assert_text(document, "MaxPhysVal", "850");
	assert_text(document, "RTDCoef_R0", "100");
	ck_assert_double_eq(number_at(document, "RTDCoef_A"), 3.9083e-3);
	ck_assert_double_eq(number_at(document, "RTDCoef_B"), -5.775e-7);
	ck_assert_double_eq(number_at(document, "RTDCoef_C"), -4.183e-12);
	assert_calibration(document);
}
END_TEST

START_TEST(a_charge_amplifier_decodes_with_a_warning)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	pack_ieee_start(&packer, 26);
	pack_bits(&packer, 0, 2);
	pack_bits(&packer, 1000, 13);
	pack_bits(&packer, 0, 8 + 7);
	pack_bits(&packer, 1 | 40 << 1, 7);
	pack_bits(&packer, 0 | 16 << 8, 13);
	pack_calibration(&packer);
	document = decode_packed(&packer);
	ck_assert_double_eq_tol(number_at(document, "Gain"), 7.374312e7, 1e2);
	assert_text(document, "Sign", "Negative");
	assert_text(document, "PhaseCorrection", "0.8");
	assert_text(document, "RefTemp", "23");
	assert_calibration(document);
	ck_assert(has_warning(document, "Sign after RefTemp"));
}
END_TEST

START_TEST(tables_chain_after_one_another)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	pack_ieee_start(&packer, 40);
	pack_bits(&packer, 1 | 1 << 1, 8);
	pack_bits(&packer, 10000, 16);
	pack_bits(&packer, 1002500, 21);
	pack_bits(&packer, 41 << 2, 10);
	pack_bits(&packer, 0 | 1 << 1, 9);
	pack_bits(&packer, 1000 | 1 << 13, 20);
	pack_bits(&packer, 68, 7);
	pack_bits(&packer, 0x3fc00000, 32);
	pack_bits(&packer, 42 << 2, 10);
	pack_bits(&packer, 1 | 0 << 7, 22);
	pack_bits(&packer, 970000, 21);
	document = decode_packed(&packer);
	assert_text(document, "CalTable_Domain", "Physical");
	assert_text(document, "CalPoint_DomainValue", "15.3");
	assert_text(document, "CalPoint_RangeValue", "0.25");
	assert_text(document, "CalCurve_PieceStart", "12.3");
	assert_text(document, "CalCurve_Power", "2");
	assert_text(document, "CalCurve_Coef", "1.5");
	assert_text(document, "TF_Table_Freq", "1");
	assert_text(document, "42:TF_Table[0].TF_Table_Ampl", "-3");
	ck_assert_str_eq(teds_document_udid(document), "I40I41I42U");
}
END_TEST

START_TEST(only_an_unsettled_case_warns)
{
	ck_assert_ptr_null(teds_document_warning(make_document("33", NULL), 0));
	ck_assert_ptr_null(teds_document_warning(make_document("43", NULL), 0));
	ck_assert(has_warning(make_document("43", "Extended functionality=1", NULL), "Passive"));
	ck_assert(has_warning(make_document("25", "CalInitials=A-B", NULL), "\"_\""));
}
END_TEST

void add_tests(TCase *tests)
{
	add_table_test(tests, each_template_has_the_size_that_the_standard_prints, sizes);
	tcase_add_test(tests, the_unit_definitions_agree_with_the_unit_names);
	tcase_add_test(tests, a_current_loop_decodes);
	tcase_add_test(tests, a_pt100_has_the_coefficients_of_iec_60751);
	tcase_add_test(tests, a_charge_amplifier_decodes_with_a_warning);
	tcase_add_test(tests, tables_chain_after_one_another);
	tcase_add_test(tests, only_an_unsettled_case_warns);
}
