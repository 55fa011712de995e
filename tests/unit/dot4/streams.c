// SPDX-License-Identifier: MIT
/* The selector loop of 6.5, page checksums, and what damage does. */
#include "support/tdl.h"

/* Template 36, a type K thermocouple: 187 bits with the Basic TEDS. */
static void pack_thermocouple(struct packer *packer)
{
	pack_ieee_start(packer, 36);
	pack_bits(packer, 273 | 1273 << 11, 22);
	pack_bits(packer, 25 | 66 << 7, 14);
	pack_bits(packer, 3, 5);
	pack_bits(packer, 0, 18 + 16 + 15 + 12);
	pack_bits(packer, 5, 11);
}

/* Two of them, which run into the second page. */
static void pack_two_pages(struct packer *packer)
{
	pack_thermocouple(packer);
	pack_bits(packer, 36 << 2, 10);
	pack_bits(packer, 1, 113);
	pack_bits(packer, 7, 3);
}

static enum teds_status decode(const void *data, size_t size, struct teds_document **document)
{
	enum teds_status status =
		teds_decode(context, data, size, TEDS_FORM_AUTO, document, &error);

	keep(*document);
	return status;
}

static struct teds_document *convert(const struct teds_document *document, enum teds_form form,
				     enum teds_chip chip, size_t expected_size)
{
	struct teds_document *converted;
	uint8_t *data;
	size_t size;

	assert_ok(teds_encode(document, form, chip, 0, &data, &size, &error));
	ck_assert_uint_eq(size, expected_size);
	assert_ok(decode(data, size, &converted));
	free(data);
	return converted;
}

START_TEST(the_identity_is_named)
{
	struct packer packer = { .count = 0 };
	const struct teds_document *document;
	const struct teds_basic *basic;

	pack_basic(&packer, 23);
	document = decode_packed(&packer);
	basic = teds_document_basic(document);
	ck_assert_str_eq(teds_document_manufacturer(document), "PCB Piezotronics, Inc.");
	ck_assert(basic->model == 1234 && basic->version_letter == 'B' &&
		  basic->version_number == 3 && basic->serial == 56789);
	ck_assert_ptr_null(teds_context_manufacturer_name(context, 16000));
}
END_TEST

START_TEST(an_unknown_template_leaves_what_came_before)
{
	static const uint32_t headers[][2] = { { 99 << 2, 10 },
					       { 12 << 2, 10 },
					       { 1, 2 },
					       { 2 | 23 << 2, 16 },
					       { 2 | 16382 << 2, 16 } };
	static const char *const messages[] = { "unknown template 99", "unknown template 12",
						"manufacturer 17 (Bruel", "manufacturer 23 (PCB",
						"its author" };
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	pack_thermocouple(&packer);
	pack_bits(&packer, headers[_i][0], headers[_i][1]);
	pack_bits(&packer, 0xabcdef, 30);
	assert_fails(try_packed(&packer, &document), TEDS_ERR_UNKNOWN_TEMPLATE, messages[_i]);
	ck_assert_int_eq(teds_document_fault(document)->bit_offset, 187);
	assert_text(document, "TCType", "K");
	assert_ok(teds_document_set(document, "MeasID", "5", &document, &error));
	assert_stream(keep(document), &packer);
	assert_fails(teds_document_set(document, "undecoded", "00", &document, &error),
		     TEDS_ERR_UNSUPPORTED, "cannot be edited");
}
END_TEST

START_TEST(a_template_that_is_cut_short_gives_none_of_its_values)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;
	uint8_t *data;
	size_t size;

	pack_thermocouple(&packer);
	for (packer.count = 186; packer.count > 68; packer.count--) {
		ck_assert_int_eq(try_packed(&packer, &document), TEDS_ERR_TRUNCATED);
		ck_assert_ptr_null(teds_document_find(document, "MinPhysVal", NULL));
		ck_assert_uint_eq(teds_document_basic(document)->serial, 56789);
	}
	assert_fails(
		teds_encode(document, TEDS_FORM_PAGES, TEDS_CHIP_NONE, 0, &data, &size, &error),
		TEDS_ERR_TRUNCATED, "hide the damage");
	packer.count = 63;
	assert_fails(try_packed(&packer, &document), TEDS_ERR_TRUNCATED, "too few");
	ck_assert_ptr_null(document);
}
END_TEST

START_TEST(every_flipped_bit_of_an_image_is_damage_on_its_page)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;
	uint8_t image[64];

	pack_two_pages(&packer);
	make_pages(&packer, 2, image);
	for (size_t bit = 0; bit < 8 * sizeof(image); bit++) {
		image[bit / 8] ^= (uint8_t)(1 << bit % 8);
		assert_fails(decode(image, sizeof(image), &document), TEDS_ERR_DAMAGED,
			     bit < 256 ? "page 0 fails its checksum" : "page 1 fails its checksum");
		ck_assert(bit < 256 ? !document : field_at(document, "TCType") != NULL);
		image[bit / 8] ^= (uint8_t)(1 << bit % 8);
	}
}
END_TEST

START_TEST(a_blank_page_is_damage_inside_the_teds_and_not_after_it)
{
	const uint8_t fill = _i ? 0xff : 0;
	struct packer packer = { .count = 0 };
	struct teds_document *document;
	uint8_t image[128];

	memset(image, fill, sizeof(image));
	assert_fails(decode(image, sizeof(image), &document), TEDS_ERR_BLANK, "blank");
	pack_two_pages(&packer);
	make_pages(&packer, 2, image);
	image[127] = 0x5a;
	assert_ok(decode(image, sizeof(image), &document));
	ck_assert_str_eq(teds_document_udid(document), "I36I36U");
	memset(image + 32, fill, 32);
	assert_fails(decode(image, 96, &document), TEDS_ERR_TRUNCATED,
		     _i ? "page 1 is erased" : "pages of zeros");
	ck_assert_str_eq(teds_document_udid(document), "I36");
	make_pages(&packer, 2, image);
	memset(image, fill, 32);
	assert_fails(decode(image, 64, &document), TEDS_ERR_DAMAGED, "page 0");
}
END_TEST

START_TEST(an_image_that_lost_a_byte_is_not_read_as_a_stream)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;
	uint8_t image[64];

	pack_two_pages(&packer);
	assert_fails(decode(image, make_pages(&packer, 2, image) - 1, &document), TEDS_ERR_DAMAGED,
		     "not whole pages");
	ck_assert_ptr_null(document);
}
END_TEST

START_TEST(a_ds2430a_has_one_checksum_for_register_and_page)
{
	struct packer packer = { .count = 0 };
	unsigned int sum = 0;
	uint8_t *image;
	size_t size;

	pack_thermocouple(&packer);
	assert_ok(teds_encode(decode_packed(&packer), TEDS_FORM_AUTO, TEDS_CHIP_DS2430A, 0, &image,
			      &size, &error));
	ck_assert_uint_eq(size, 40);
	ck_assert_mem_eq(image, packer.bytes, 8);
	ck_assert_mem_eq(image + 9, packer.bytes + 8, 31);
	for (size_t i = 0; i < size; i++)
		sum += image[i];
	ck_assert_uint_eq(sum % 256, 0);
	free(image);
	assert_fails(teds_encode(make_document("35 40", NULL), TEDS_FORM_JSON, TEDS_CHIP_DS2430A, 0,
				 &image, &size, &error),
		     TEDS_ERR_TOO_BIG, "takes 323 bits, and a DS2430A holds 312");
}
END_TEST

START_TEST(bits_left_over_after_the_text_never_become_a_character)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	pack_thermocouple(&packer);
	pack_bits(&packer, 7, 3);
	pack_ascii(&packer, "Bay 7");
	pack_bits(&packer, 0x3f, 6);
	assert_ok(try_packed(&packer, &document));
	ck_assert_str_eq(
		teds_document_user_text(convert(document, TEDS_FORM_AUTO, TEDS_CHIP_DS2431, 128)),
		"Bay 7");
	ck_assert_str_eq(
		teds_document_user_text(convert(document, TEDS_FORM_STREAM, TEDS_CHIP_NONE, 29)),
		"Bay 7");
}
END_TEST

START_TEST(text_ends_at_a_nul_and_the_rest_survives_an_edit)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	pack_thermocouple(&packer);
	pack_bits(&packer, 7, 3);
	pack_ascii(&packer, "seen  ");
	pack_bits(&packer, 0, 7);
	pack_ascii(&packer, "hidden");
	assert_ok(try_packed(&packer, &document));
	ck_assert_str_eq(teds_document_user_text(document), "seen");
	assert_ok(teds_document_set(document, "MeasID", "4", &document, &error));
	packer.bytes[176 / 8] ^= 1;
	assert_stream(keep(document), &packer);
}
END_TEST

START_TEST(a_stream_never_gets_the_size_of_an_image)
{
	const struct teds_document *document = make_document("36", "user_text=nine char", NULL);

	ck_assert_str_eq(
		teds_document_user_text(convert(document, TEDS_FORM_STREAM, TEDS_CHIP_NONE, 33)),
		"nine char");
}
END_TEST

START_TEST(a_stream_that_starts_as_a_blank_chip_has_no_image)
{
	const uint8_t stream[52] = { [51] = 0x65 };
	struct teds_document *document;
	uint8_t *image;
	size_t size;

	assert_ok(
		teds_decode(context, stream, sizeof(stream), TEDS_FORM_STREAM, &document, &error));
	keep(document);
	assert_fails(
		teds_encode(document, TEDS_FORM_PAGES, TEDS_CHIP_NONE, 0, &image, &size, &error),
		TEDS_ERR_UNSUPPORTED, "page of zeros");
}
END_TEST

START_TEST(a_teds_without_an_end_gets_one_on_a_chip)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	pack_thermocouple(&packer);
	assert_ok(try_packed(&packer, &document));
	ck_assert_str_eq(teds_document_udid(document), "I36");
	ck_assert_ptr_null(
		teds_document_warning(convert(document, TEDS_FORM_AUTO, TEDS_CHIP_DS2433, 512), 0));
	pack_bits(&packer, 0, 40);
	assert_ok(try_packed(&packer, &document));
	ck_assert(has_warning(document, "no end selector"));
}
END_TEST

START_TEST(free_form_data_is_kept_or_read_as_an_embedded_template)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	if (_i % 2) {
		pack_bits(&packer, 2, 14);
	} else {
		pack_thermocouple(&packer);
		pack_bits(&packer, 3, 3);
	}
	pack_ascii(&packer, _i < 2 ? "%Ccable,,,0,Single,,\"F\"=1e-10\r\n" : "opaque");
	assert_ok(try_packed(&packer, &document));
	ck_assert_int_eq(!teds_document_basic(document), _i % 2);
	ck_assert_int_eq(has_warning(document, "free-form"), _i >= 2);
	if (_i < 2)
		assert_text(document, "Ccable", "1e-10");
	assert_stream(document, &packer);
}
END_TEST

START_TEST(a_legacy_teds_is_marked_and_never_edited)
{
	struct packer packer = { .count = 0 };
	struct teds_document *document;
	uint8_t image[40];

	pack_bits(&packer, 17 | 40000 << 12, 28);
	pack_bits(&packer, 1 | 2 << 5, 11);
	pack_bits(&packer, 1 << 24, 25);
	pack_bits(&packer, (_i ? 5U : 12U) << 2, 10);
	pack_bits(&packer, 31, 16 + 16 + 1 + 9);
	memset(image, 0xff, 8);
	make_pages(&packer, 1, image + 8);
	ck_assert_int_eq(decode(image, 40, &document), _i ? TEDS_ERR_UNKNOWN_TEMPLATE : TEDS_OK);
	ck_assert_int_eq(teds_document_standard(document), TEDS_STANDARD_1451_4_LEGACY);
	ck_assert(teds_document_basic(document)->model == 40000 &&
		  teds_document_basic(document)->serial == 1 << 24);
	if (!_i) {
		assert_text(document, "CalDate", "1998-02-01");
		ck_assert(teds_field_is_unverified(field_at(document, "Sens@Ref")));
	}
	assert_fails(teds_document_set(document, "serial", "1", &document, &error),
		     TEDS_ERR_UNSUPPORTED, "never written");
}
END_TEST

START_TEST(a_special_selector_is_no_manufacturer)
{
	static const struct {
		uint32_t selector;
		enum teds_status status;
	} cases[] = { { 1, TEDS_ERR_MISSING_NODE },
		      { 4, TEDS_ERR_MISSING_NODE },
		      { 16383, TEDS_ERR_MISSING_NODE },
		      { 10, TEDS_ERR_UNKNOWN_TEMPLATE },
		      { 5, TEDS_OK } };
	struct packer packer = { .count = 0 };
	struct teds_document *document;

	pack_basic(&packer, cases[_i].selector);
	pack_bits(&packer, 7, 3);
	ck_assert_int_eq(try_packed(&packer, &document), cases[_i].status);
	ck_assert(cases[_i].status ? !document : has_warning(document, "reserved"));
	assert_fails(teds_document_set(make_document("25", NULL), "manufacturer_id", "4", &document,
				       &error),
		     TEDS_ERR_RANGE, "special meaning");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, the_identity_is_named);
	tcase_add_loop_test(tests, an_unknown_template_leaves_what_came_before, 0, 5);
	tcase_add_test(tests, a_template_that_is_cut_short_gives_none_of_its_values);
	tcase_add_test(tests, every_flipped_bit_of_an_image_is_damage_on_its_page);
	tcase_add_loop_test(tests, a_blank_page_is_damage_inside_the_teds_and_not_after_it, 0, 2);
	tcase_add_test(tests, an_image_that_lost_a_byte_is_not_read_as_a_stream);
	tcase_add_test(tests, a_ds2430a_has_one_checksum_for_register_and_page);
	tcase_add_test(tests, bits_left_over_after_the_text_never_become_a_character);
	tcase_add_test(tests, text_ends_at_a_nul_and_the_rest_survives_an_edit);
	tcase_add_test(tests, a_stream_never_gets_the_size_of_an_image);
	tcase_add_test(tests, a_stream_that_starts_as_a_blank_chip_has_no_image);
	tcase_add_test(tests, a_teds_without_an_end_gets_one_on_a_chip);
	tcase_add_loop_test(tests, free_form_data_is_kept_or_read_as_an_embedded_template, 0, 4);
	tcase_add_loop_test(tests, a_legacy_teds_is_marked_and_never_edited, 0, 2);
	tcase_add_loop_test(tests, a_special_selector_is_no_manufacturer, 0, 5);
}
