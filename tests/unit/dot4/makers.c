// SPDX-License-Identifier: MIT
/* What real sensors hold: fills, placeholder dates, draft layouts and templates that nobody has. */
#include "support/tdl.h"

/* Template 42 without rows: 81 bits in all. */
static struct packer with_template(uint32_t manufacturer_id)
{
	struct packer packer = { .count = 0 };

	pack_basic(&packer, manufacturer_id);
	pack_bits(&packer, 42 << 2, 10 + 7);
	return packer;
}

static void fill(struct packer *packer, size_t ones, size_t zeros)
{
	pack_bits(packer, 0, (unsigned int)(-packer->count % 8));
	for (size_t i = 0; i < ones + zeros; i++)
		pack_bits(packer, i < ones ? 0xff : 0, 8);
}

static const struct teds_document *in_a_chip(const struct teds_document *document)
{
	struct teds_document *result;
	uint8_t *image;
	size_t size;

	assert_ok(
		teds_encode(document, TEDS_FORM_AUTO, TEDS_CHIP_DS2431, 0, &image, &size, &error));
	assert_ok(teds_decode(context, image, size, TEDS_FORM_PAGES, &result, &error));
	free(image);
	return keep(result);
}

/* The loop puts the end of the text at each bit of a byte. */
START_TEST(a_fill_is_not_text)
{
	static const size_t fills[][2] = { { 1, 0 }, { 2, 0 }, { 3, 0 }, { 200, 0 }, { 5, 3 } };
	char letters[] = "abcdefgz";
	const char *text = letters + _i;

	for (size_t i = 0; i < sizeof(fills) / sizeof(fills[0]); i++) {
		struct packer packer = with_template(17);
		struct teds_document *document;

		pack_bits(&packer, 7, 3);
		pack_ascii(&packer, text);
		fill(&packer, fills[i][0], fills[i][1]);
		assert_ok(try_packed(&packer, &document));
		ck_assert_str_eq(teds_document_user_text(document), text);
		ck_assert_str_eq(teds_document_user_text(in_a_chip(document)), text);
		assert_stream(document, &packer);
		/* A row moves the ending to another bit of its byte. */
		assert_ok(teds_document_set(document, "TF_Table", "1", &document, &error));
		ck_assert_str_eq(teds_document_user_text(keep(document)), text);
	}
}
END_TEST

START_TEST(a_fill_is_not_free_form_data)
{
	struct packer packer = with_template(17);
	struct teds_document *document;

	pack_bits(&packer, 3, 3);
	fill(&packer, 200, 0);
	assert_ok(try_packed(&packer, &document));
	ck_assert_ptr_null(teds_document_warning(document, 0));
	assert_text(in_a_chip(document), "user_text", "");
	assert_ok(teds_document_set(document, "user_text", "x?~", &document, &error));
	assert_text(in_a_chip(keep(document)), "user_text", "x?~");
}
END_TEST

static const struct {
	const char *maker, *date, *period;
	bool is_date;
} dates[] = {
	{ "manufacturer_id=31", "CalDate=2099-12-31", "CalPeriod=365", false },
	{ "manufacturer_id=31", "CalDate=2079-06-05", "CalPeriod=365", false },
	{ "manufacturer_id=17", "CalDate=2099-12-31", "CalPeriod=0", false },
	{ "manufacturer_id=17", "CalDate=2099-12-31", "CalPeriod=365", true },
	{ "manufacturer_id=31", "CalDate=2079-06-06", "CalPeriod=365", true },
};

START_TEST(a_placeholder_is_no_date)
{
	const struct teds_document *document =
		make_document("33", dates[_i].maker, dates[_i].date, dates[_i].period, NULL);
	int64_t day;

	ck_assert(teds_document_calibration_date(document, &day) == dates[_i].is_date);
	ck_assert(teds_document_calibration_due(document, &day) == dates[_i].is_date);
}
END_TEST

static const struct {
	size_t pages;
	uint32_t manufacturer_id;
	bool warns;
} drafts[] = { { 1, 23 | 1 << 12, true },
	       { 4, 23 | 1 << 12, false },
	       { 1, 23, false },
	       { 1, 999 | 1 << 12, false } };

START_TEST(a_probable_draft_gets_a_warning)
{
	struct packer packer = with_template(drafts[_i].manufacturer_id);
	size_t start = drafts[_i].pages == 1 ? 8 : 0;
	struct teds_document *document;
	uint8_t image[128];

	pack_bits(&packer, 7, 3);
	memset(image, 0xff, start);
	assert_ok(teds_decode(context, image,
			      start + make_pages(&packer, drafts[_i].pages, image + start),
			      TEDS_FORM_AUTO, &document, &error));
	ck_assert(has_warning(keep(document), "draft TEDS from PCB") == drafts[_i].warns);
}
END_TEST

static const struct {
	uint32_t selector, name;
	enum teds_status status;
} unknowns[] = {
	{ 0, 200, TEDS_OK },
	{ 1, 5, TEDS_OK },
	{ 2, 19, TEDS_OK },
	{ 2, 16382, TEDS_OK },
	{ 0, 5, TEDS_ERR_UNKNOWN_TEMPLATE }, /* a draft's ID */
	{ 2, 7, TEDS_ERR_UNKNOWN_TEMPLATE }, /* reserved */
	{ 2, 999, TEDS_ERR_UNKNOWN_TEMPLATE }, /* nobody's, and no checksum vouches for it */
};

START_TEST(only_a_template_that_could_exist_is_passed_over)
{
	struct packer packer = with_template(17);
	struct teds_document *document;

	pack_bits(&packer, unknowns[_i].selector | unknowns[_i].name << 2, 30);
	pack_bits(&packer, 7, 3);
	ck_assert_int_eq(try_packed(&packer, &document), TEDS_ERR_UNKNOWN_TEMPLATE);
	teds_context_set_allow_incomplete(context, true);
	ck_assert_int_eq(try_packed(&packer, &document), unknowns[_i].status);
	ck_assert(has_warning(document, "only the complete") == !unknowns[_i].status);
	assert_stream(document, &packer);
}
END_TEST

START_TEST(an_unknown_template_alone_is_never_allowed)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	teds_context_set_allow_incomplete(context, true);
	pack_ieee_start(&packer, 200);
	pack_bits(&packer, 7, 3);
	ck_assert_int_eq(try_packed(&packer, &document), TEDS_ERR_UNKNOWN_TEMPLATE);
}
END_TEST

START_TEST(an_ieee_template_still_needs_its_case)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	pack_ieee_start(&packer, 33);
	pack_bits(&packer, 63, 64);
	assert_fails(try_packed(&packer, &document), TEDS_ERR_DAMAGED, "has no case 63");
	ck_assert_int_eq(error.bit_offset, 74);
}
END_TEST

START_TEST(each_registered_manufacturer_has_a_name)
{
	size_t count = 0;

	for (uint32_t id = 0; id < 16384; id++)
		count += teds_context_manufacturer_name(context, id) != NULL;
	ck_assert_uint_eq(count, 141);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, a_fill_is_not_text, 0, 9);
	tcase_add_test(tests, a_fill_is_not_free_form_data);
	add_table_test(tests, a_placeholder_is_no_date, dates);
	add_table_test(tests, a_probable_draft_gets_a_warning, drafts);
	add_table_test(tests, only_a_template_that_could_exist_is_passed_over, unknowns);
	tcase_add_test(tests, an_unknown_template_alone_is_never_allowed);
	tcase_add_test(tests, an_ieee_template_still_needs_its_case);
	tcase_add_test(tests, each_registered_manufacturer_has_a_name);
}
