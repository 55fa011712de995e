// SPDX-License-Identifier: MIT
/* Telling IEEE 1451.0, 1451.2 and 1451.4 apart, damaged or not. */
#include <stdio.h>

#include "support/blocks.h"

static const struct {
	const char *hex;
	enum teds_standard standard;
	enum teds_kind kind;
} blocks[] = {
	/* 40, 32 and 96 bytes are also the sizes of chip images. */
	{ DOT0_META "040A" A_UUID "0A04 3F800000 0C04 00000000 0D02 0001", TEDS_STANDARD_1451_0,
	  TEDS_KIND_META },
	{ "03 04 00 0C 01 01 0401 00 050F 4C6566742066726F6E742061786C65", TEDS_STANDARD_1451_0,
	  TEDS_KIND_NAME },
	{ DOT0_TWO_INPUTS, TEDS_STANDARD_1451_0, TEDS_KIND_CALIBRATION },
	{ DOT2_META_START "0000", TEDS_STANDARD_1451_2, TEDS_KIND_META },
	{ DOT2_CHANNEL, TEDS_STANDARD_1451_2, TEDS_KIND_CHANNEL },
	{ DOT2_TWO_INPUTS, TEDS_STANDARD_1451_2, TEDS_KIND_CALIBRATION },
	{ "01 19 <000019 0141 0142 0143 0144 0145 000146 0000>", TEDS_STANDARD_1451_2,
	  TEDS_KIND_META_IDENTIFICATION },
	{ "01 19 <000019 0141 0142 0143 0144 000146>", TEDS_STANDARD_1451_2,
	  TEDS_KIND_CHANNEL_IDENTIFICATION },
};

START_TEST(a_sound_block_is_known_by_its_contents)
{
	struct teds_document *document = sound_block(blocks[_i].hex, TEDS_KIND_NONE);

	ck_assert_int_eq(teds_document_standard(document), blocks[_i].standard);
	ck_assert_int_eq(teds_document_kind(document), blocks[_i].kind);
}
END_TEST

static void assert_damage(const struct bytes *bytes, const char *part)
{
	struct teds_document *document;
	uint8_t *data;
	size_t size;

	assert_fails(
		teds_decode(context, bytes->data, bytes->size, TEDS_FORM_AUTO, &document, &error),
		TEDS_ERR_DAMAGED, part);
	if (document)
		assert_fails(teds_encode(document, TEDS_FORM_AUTO, TEDS_CHIP_NONE, 0, &data, &size,
					 &error),
			     TEDS_ERR_DAMAGED, "damaged");
	teds_document_free(document);
}

START_TEST(any_flipped_bit_gives_the_stored_and_the_computed_value)
{
	const struct bytes sound = framed(blocks[_i].hex);

	for (size_t bit = 0; bit < 8 * sound.size; bit++) {
		struct bytes bytes = sound;

		bytes.data[bit / 8] ^= (uint8_t)(1U << bit % 8);
		assert_damage(&bytes, bit < 32 ? "wrong length: stored" : "wrong checksum: stored");
	}
}
END_TEST

START_TEST(a_block_that_is_cut_or_padded_has_a_wrong_length)
{
	struct bytes bytes = framed(blocks[_i].hex);
	size_t whole = bytes.size;
	char expected[32];

	memset(bytes.data + whole, 0xff, 64);
	/* A Calibration TEDS is known by its counts, the last of which is byte 20. */
	for (bytes.size = blocks[_i].kind == TEDS_KIND_CALIBRATION ? 21 : 12;
	     bytes.size < whole + 64; bytes.size++) {
		snprintf(expected, sizeof(expected), "computed %zu ", bytes.size - 4);
		if (bytes.size != whole)
			assert_damage(&bytes, expected);
	}
}
END_TEST

START_TEST(values_under_a_wrong_checksum_are_marked)
{
	struct bytes bytes = framed(DOT2_CHANNEL);
	struct teds_document *document;

	bytes.data[95]++;
	assert_fails(decode_block(&bytes, TEDS_KIND_NONE, &document), TEDS_ERR_DAMAGED,
		     "stored 0xEBC5, computed 0xEBC4");
	ck_assert(teds_field_is_unverified(field_at(document, "Lower Range Limit")));
}
END_TEST

START_TEST(a_doubt_about_the_kind_is_a_question)
{
	struct bytes text = framed("01 19 <000019 0002 4F4B>");
	struct bytes opaque = framed("C0FFEE");
	struct teds_document *document;

	assert_fails(decode_block(&text, TEDS_KIND_NONE, &document), TEDS_ERR_AMBIGUOUS,
		     "its kind as calibration-identification or its kind as end-user");
	assert_fails(decode_block(&opaque, TEDS_KIND_NONE, &document), TEDS_ERR_AMBIGUOUS,
		     "its kind as extension");
	assert_ok(decode_block(&text, TEDS_KIND_CALIBRATION_IDENTIFICATION, &document));
	ck_assert_str_eq(teds_field_text(field_at(document, "Calibration Description")), "OK");
}
END_TEST

START_TEST(a_length_of_zero_or_all_ones_means_no_block)
{
	struct bytes bytes = from_hex(_i ? "00000000" : "FFFFFFFF 1234");
	struct teds_document *document;

	assert_fails(decode_block(&bytes, TEDS_KIND_CALIBRATION, &document), TEDS_ERR_BLANK,
		     "no such block");
}
END_TEST

START_TEST(tuples_without_a_frame_stay_without_one)
{
	struct bytes bytes = from_hex(blocks[_i].hex);
	struct teds_document *document;

	assert_ok(decode_block(&bytes, TEDS_KIND_NONE, &document));
	ck_assert_int_eq(teds_document_stored_form(document), TEDS_FORM_TUPLES);
	assert_round_trips(document, &bytes);
	bytes.size--;
	assert_damage(&bytes, "overruns");
}
END_TEST

static void assert_stays_dot4(const struct teds_document *document, enum teds_form form)
{
	struct teds_document *again;
	uint8_t *data;
	size_t size;

	assert_ok(teds_encode(document, form, TEDS_CHIP_NONE, 0, &data, &size, &error));
	assert_ok(teds_decode(context, data, size, TEDS_FORM_AUTO, &again, &error));
	ck_assert_int_eq(teds_document_standard(again), TEDS_STANDARD_1451_4);
	teds_document_free(again);
	free(data);
}

/* Manufacturer 0 starts like a length, and 1027 like a header. */
START_TEST(a_sensor_is_never_taken_for_a_block)
{
	static const char *const makers[] = { "manufacturer_id=0", "manufacturer_id=1027",
					      "manufacturer_id=260", "manufacturer_id=768" };
	const struct teds_document *blank = make_document("25", makers[_i], NULL);
	uint64_t state = 1;

	for (unsigned int i = 0; i < 400; i++) {
		struct teds_document *document;
		struct teds_document *numbered;
		char text[16];

		snprintf(text, sizeof(text), "%u", i % 2 ? i / 2 % 32 * 1024 : i);
		assert_ok(teds_document_set(blank, "model", text, &document, &error));
		snprintf(text, sizeof(text), "%u", (unsigned int)(next_random(&state) % 0xffffff));
		assert_ok(teds_document_set(document, "serial", text, &numbered, &error));
		for (enum teds_form form = TEDS_FORM_STREAM; form <= TEDS_FORM_TED; form++)
			assert_stays_dot4(numbered, form);
		teds_document_free(numbered);
		teds_document_free(document);
	}
}
END_TEST

START_TEST(a_kind_may_be_abbreviated)
{
	enum teds_kind kind;

	assert_ok(teds_kind_parse("cal-id", &kind, &error));
	ck_assert_int_eq(kind, TEDS_KIND_CALIBRATION_IDENTIFICATION);
	assert_ok(teds_kind_parse("IEEE 1451.2/Channel", &kind, &error));
	ck_assert_int_eq(kind, TEDS_KIND_CHANNEL);
	assert_fails(teds_kind_parse("c", &kind, &error), TEDS_ERR_INVALID, "choose meta");
	assert_fails(teds_kind_parse("metal", &kind, &error), TEDS_ERR_INVALID, "choose meta");
}
END_TEST

void add_tests(TCase *tests)
{
	add_table_test(tests, a_sound_block_is_known_by_its_contents, blocks);
	add_table_test(tests, any_flipped_bit_gives_the_stored_and_the_computed_value, blocks);
	add_table_test(tests, a_block_that_is_cut_or_padded_has_a_wrong_length, blocks);
	tcase_add_test(tests, values_under_a_wrong_checksum_are_marked);
	tcase_add_test(tests, a_doubt_about_the_kind_is_a_question);
	tcase_add_loop_test(tests, a_length_of_zero_or_all_ones_means_no_block, 0, 2);
	tcase_add_loop_test(tests, tuples_without_a_frame_stay_without_one, 0, 3);
	tcase_add_loop_test(tests, a_sensor_is_never_taken_for_a_block, 0, 4);
	tcase_add_test(tests, a_kind_may_be_abbreviated);
}
