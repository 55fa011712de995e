// SPDX-License-Identifier: MIT
/* Hex as people write it, and how seldom random bytes pass for a TEDS. */
#include "io/dump.h"
#include "support/support.h"

static const struct {
	const char *text;
	const char *bytes; /* or part of the problem */
	bool valid;
} hex_texts[] = {
	{ "41 42\n0a,FF", "AB\n\xff", true },
	{ "# note\n{ 0x41, 0X42, 0xa, 0xff }; // end", "AB\n\xff", true },
	{ "41:42-0A\\xff", "AB\n\xff", true },
	{ "$41 &H42 0Ah 0xffu", "AB\n\xff", true },
	{ "414243444\n546", "ABCDEF", true },
	{ "00000000: 3132 3334  1234\n", "1234", true },
	{ "00000000: 2031 3233   123\n00000004: 6162       ab", " 123ab", true },
	{ "0000: 31 32  33 34\n", "1234", true },
	{ "0000: 31 32  xy\n0002: 33 34  zz", "1234", true },
	{ "00000000  41 42  |AB|\n*\n00000006  7c     |||\n00000007\n", "ABABAB|", true },
	{ "41 4G", "is not hex", false },
	{ "41\n42 4 43", "odd", false },
	{ "4142434445464", "odd", false },
	{ "0000: 31 32 33  3O", "is not hex", false },
	{ "00000000: 4142  AB\n00000010: 43  C", "a line is missing", false },
	{ "00000000  41 42  |AB|\n*\n", "without the offset", false },
	{ "00000000  41 42  |AB|\n*\n7fffffff", "limit", false },
};

START_TEST(hex_is_read_in_every_spelling_and_never_guessed)
{
	const char *rows = dump_first_row(hex_texts[_i].text);
	const struct reading hex = { .radix = 16, .offset_radix = dump_has_offsets(rows) ? 16 : 0 };
	struct dump dump = { 0 };

	ck_assert_int_eq(dump_read(rows, &hex, &dump), hex_texts[_i].valid);
	if (hex_texts[_i].valid)
		ck_assert_str_eq(buffer_text(&dump.bytes), hex_texts[_i].bytes);
	else
		ck_assert_ptr_nonnull(strstr(dump.problem, hex_texts[_i].bytes));
	buffer_release(&dump.bytes);
}
END_TEST

static const size_t sizes[] = { 8, 9, 16, 24, 31, 32, 40, 62, 124 };

START_TEST(under_one_in_a_thousand_random_files_decodes_quietly)
{
	const unsigned int files = 20000;
	uint64_t state = 1 + sizes[_i];
	unsigned int quiet = 0;
	uint8_t data[128];

	for (unsigned int i = 0; i < files; i++) {
		struct teds_document *document;

		for (size_t j = 0; j < sizes[_i]; j++)
			data[j] = (uint8_t)(next_random(&state) >> 24);
		if (!teds_decode(context, data, sizes[_i], TEDS_FORM_AUTO, &document, NULL))
			quiet += !teds_document_warning(document, 0);
		teds_document_free(document);
	}
	ck_assert_uint_lt(quiet, files / 1000);
}
END_TEST

void add_tests(TCase *tests)
{
	add_table_test(tests, hex_is_read_in_every_spelling_and_never_guessed, hex_texts);
	add_table_test(tests, under_one_in_a_thousand_random_files_decodes_quietly, sizes);
}
