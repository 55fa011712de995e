// SPDX-License-Identifier: MIT
/* Command sequences and the configuration page. The CRCs were worked out apart from libteds. */
#include "descriptions/description.h"
#include "support/support.h"
#include "support/wire.h"

/* An EEPROM of 4 pages, written 8 bytes at a time, with its protection bytes in a special page. */
#define CONFIG_PAGE "1a090300082004000108aa0f5500660000000600000000000055aa"

static struct arena arena;

static enum teds_status compile(const char *text, struct sequence *sequence)
{
	struct buffer tokens = { 0 };
	enum teds_status status = tokens_parse(&tokens, text, &error);

	if (!status)
		status = sequence_keep(&arena, &tokens, sequence, &error);
	buffer_release(&tokens);
	return status;
}

static struct sequence compiled(const char *text)
{
	struct sequence sequence;

	assert_ok(compile(text, &sequence));
	return sequence;
}

static enum teds_status run_write(const struct raw_link *link, const char *text)
{
	const struct sequence sequence = compiled(text);

	return sequence_write(link, &sequence, 0x0124, (const uint8_t *)"\1\2\3\4", &error);
}

static enum teds_status temperature(const char *scratchpad, double *celsius)
{
	const struct thermometer thermometer = {
		compiled("{M} BE {CRC8,start,0} {d0} {d1} FF FF FF FF FF FF FF {CRC8,check,0x00}"),
		-55, 125, 0.0625
	};

	return thermometer_read(wire_with_replies(scratchpad, NULL), &thermometer, celsius, &error);
}

static const struct description *configured(const char *page)
{
	const struct description *description;

	assert_ok(config_page_read(wire_with_replies(page, NULL), &arena, &description, &error));
	return description;
}

START_TEST(both_crcs_give_their_catalogued_check_values)
{
	uint16_t crc8 = 0, crc16 = 0;

	for (const char *digit = "123456789"; *digit; digit++) {
		crc8 = wire_crc(CRC8_POLYNOMIAL, crc8, (uint8_t)*digit);
		crc16 = wire_crc(CRC16_POLYNOMIAL, crc16, (uint8_t)*digit);
	}
	ck_assert_uint_eq(crc8, 0xa1);
	ck_assert_uint_eq(crc16, 0xbb3d);
}
END_TEST

START_TEST(a_write_is_one_transaction_in_which_the_driver_checks_the_crc_before_the_copy)
{
	assert_ok(run_write(
		wire_with_replies("aa", NULL),
		"{M} {CRC16,start,0} 0F {A0} {A1} {D0} {D1} {D2} {D3} FF FF {CRC16,check,0xB001}"
		"{M} AA {d0} {d1} {M} 55 {A0} {A1} {P} 1F {L, 10} {N} {l,2} {T}"));
	ck_assert_str_eq(wire_requests(),
			 "select write:0f240101020304 expect:9ad4 select write:aa expect:0102 "
			 "select write:552401 power:1f:10 delay:2 read:1");
}
END_TEST

START_TEST(a_failed_check_that_the_driver_cannot_make_still_stops_the_copy)
{
	assert_fails(run_write(wire_with_replies("0102", NULL),
			       "{M} {CRC8,start,0} AA FF FF {CRC8,check,0} {M} 55"),
		     TEDS_ERR_VERIFY, "failing their checks");
	ck_assert_ptr_null(strstr(wire_requests(), "write:55"));
}
END_TEST

START_TEST(a_copy_without_toggling_bits_is_tried_again)
{
	assert_ok(run_write(wire_with_replies("ff", "00", "55", NULL), "{M} 55 {T}"));
	ck_assert_uint_eq(wire_transactions(), 3);
}
END_TEST

START_TEST(a_12_volt_pulse_is_refused_before_anything_is_sent)
{
	assert_fails(run_write(wire_with_replies("aa", NULL), "{M} 0F {T} {M} {D0} {U} {d0}"),
		     TEDS_ERR_UNSUPPORTED, "12 V");
	ck_assert_uint_eq(wire_transactions(), 0);
}
END_TEST

START_TEST(a_read_without_a_crc_must_repeat_and_all_ones_more_often)
{
	const struct sequence sequence = compiled("{M} F0 {A0} {R}");
	uint8_t data[2];

	assert_ok(sequence_read(wire_with_replies("1235", "1235", "", "", "", "", "", "1234", NULL),
				&sequence, 0, data, 2, false, &error));
	ck_assert_mem_eq(data, "\x12\x34", 2);
	ck_assert_uint_eq(wire_transactions(), 10);
}
END_TEST

START_TEST(temperatures_are_those_of_the_data_sheets_table)
{
	double celsius;

	assert_ok(temperature("91014b467fff0c1070", &celsius));
	ck_assert_double_eq(celsius, 25.0625);
	assert_ok(temperature("5eff4b467fff0c106a", &celsius));
	ck_assert_double_eq(celsius, -10.125);
	assert_ok(temperature("90fc4b467fff0c104f", &celsius));
	ck_assert_double_eq(celsius, -55);
	assert_fails(temperature("ff074b467fff0c10a6", &celsius), TEDS_ERR_RANGE, "127.938");
	assert_fails(temperature("90014b467fff0c1070", &celsius), TEDS_ERR_NOISE, "checks");
}
END_TEST

START_TEST(a_sequence_that_cannot_be_run_is_refused_with_the_reason)
{
	static const char *const cases[][2] = {
		{ "F0 {M}", "start with {M}" },
		{ "{M} F00", "'F00'" },
		{ "{M} {Q}", "'{Q}'" },
		{ "{M} {D256}", "in range" },
		{ "{M} {L,-1}", "in range" },
		{ "{M} {A0", "'{A0'" },
		{ "{M} {L,3000} {L,3000}", "5000 ms" },
		{ "{M} {P} {T}", "{P} must" },
		{ "{M} {CRC8,start,0} 00 {CRC16,check,0}", "not started" },
		{ "{M} {CRC8,start,0}", "inside a CRC" },
		{ "{M} {D0} {D2}", "skips a byte" },
		{ "{M} {R} {R}", "twice" },
	};
	struct sequence sequence;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_fails(compile(cases[i][0], &sequence), TEDS_ERR_SYNTAX, cases[i][1]);
}
END_TEST

START_TEST(a_configuration_page_gives_sizes_and_the_commands_of_a_write)
{
	const struct description *description = configured(CONFIG_PAGE "e18d");
	const struct bank *bank = &description->parts->bank;

	ck_assert_ptr_nonnull(strstr(wire_requests(), "select write:f07fff read:29"));
	ck_assert_uint_eq(bank->size, 128);
	ck_assert_uint_eq(description_part(description, TEDS_PART_BANK, 1)->bank.size, 8);
	assert_ok(sequence_write(wire_with_replies("47", "aa", NULL), &bank->write, 0x28,
				 (const uint8_t *)"ABCDEFGH", &error));
	ck_assert_str_eq(wire_requests(),
			 "select write:0f28004142434445464748 select write:aa expect:2800 read:1 "
			 "expect:4142434445464748 | select write:552800 power:47:10 read:1");
}
END_TEST

START_TEST(a_configuration_page_needs_one_of_the_standards_two_crcs)
{
	const struct description *description;

	ck_assert_str_eq(configured(CONFIG_PAGE "82ed")->title, "generic EEPROM");
	assert_fails(config_page_read(wire_with_replies(CONFIG_PAGE "e18c", NULL), &arena,
				      &description, &error),
		     TEDS_ERR_UNSUPPORTED, "fails its check");
}
END_TEST

START_TEST(protection_is_read_from_where_the_configuration_page_says)
{
	static const struct {
		const char *special;
		enum bank_access access;
	} cases[] = {
		{ "55ffff55ffffffff", BANK_READ_WRITE },
		{ "ffff55ffffffffff", BANK_READ_ONLY },
		{ "ffffffffffff55ff", BANK_READ_ONLY },
		{ "ffffaaffffffffff", BANK_WRITE_ONCE },
	};
	const struct description *description = configured(CONFIG_PAGE "e18d");
	enum bank_access access;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_ok(config_page_protection(wire_with_replies(cases[i].special, NULL),
						 description, 64, &access, &error));
		ck_assert_int_eq(access, cases[i].access);
	}
}
END_TEST

START_TEST(an_eprom_has_a_protection_bit_for_each_page_and_is_never_written)
{
	const struct description *description =
		configured("1a000500002010000108000f0000aa55020000000000000000fe00d5c0");
	enum bank_access access;

	for (size_t page = 0; page < 16; page++) {
		assert_ok(config_page_protection(wire_with_replies("0000fffd", NULL), description,
						 32 * page, &access, &error));
		ck_assert_int_eq(access == BANK_READ_ONLY, page == 9);
	}
	assert_fails(bank_write(wire_with_replies("", NULL), &description->parts->bank, 0,
				(const uint8_t *)"A", 1, &error),
		     TEDS_ERR_UNSUPPORTED, "12 V");
	ck_assert_uint_eq(wire_transactions(), 0);
}
END_TEST

static void release_arena(void)
{
	arena_release(&arena);
}

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, NULL, release_arena);
	tcase_add_test(tests, both_crcs_give_their_catalogued_check_values);
	tcase_add_test(
		tests,
		a_write_is_one_transaction_in_which_the_driver_checks_the_crc_before_the_copy);
	tcase_add_test(tests, a_failed_check_that_the_driver_cannot_make_still_stops_the_copy);
	tcase_add_test(tests, a_copy_without_toggling_bits_is_tried_again);
	tcase_add_test(tests, a_12_volt_pulse_is_refused_before_anything_is_sent);
	tcase_add_test(tests, a_read_without_a_crc_must_repeat_and_all_ones_more_often);
	tcase_add_test(tests, temperatures_are_those_of_the_data_sheets_table);
	tcase_add_test(tests, a_sequence_that_cannot_be_run_is_refused_with_the_reason);
	tcase_add_test(tests, a_configuration_page_gives_sizes_and_the_commands_of_a_write);
	tcase_add_test(tests, a_configuration_page_needs_one_of_the_standards_two_crcs);
	tcase_add_test(tests, protection_is_read_from_where_the_configuration_page_says);
	tcase_add_test(tests, an_eprom_has_a_protection_bit_for_each_page_and_is_never_written);
}
