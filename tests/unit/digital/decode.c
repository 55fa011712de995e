// SPDX-License-Identifier: MIT
/* IEEE 1451.0 and IEEE 1451.2: the values, warnings and faults of blocks given as bytes. */
#include "support/blocks.h"

#define TEXT(specification, string) "01 19 <" specification " 19 " string ">"

static const struct {
	const char *hex;
	const char *path;
	const char *shown;
	enum teds_kind kind;
} values[] = {
	{ DOT0_META "040A" A_UUID, "UUID",
	  "30.27194° N, 120.12722° E, 2012-01-01T00:00:00Z, manufacturer 0", 0 },
	/* South 1", west 2", manufacturer 5, 2020, 8641 ticks of 10 s. */
	{ DOT0_META "040A 00 00 08 00 00 95 F9 00 21 C1", "UUID",
	  "0.00028° S, 0.00056° W, 2020-01-02T00:00:10Z, manufacturer 5", 0 },
	{ "03 04 00 01 01 02 0D 0002 0007", "MaxChan", "7", 0 },
	{ "03 04 00 01 01 03 0E 000008 15 000004 00010002", "CGroup.MemList", "1, 2", 0 },
	{ "03 04 00 01 01 04 0A 00000004 3F99999A", "OholdOff", "1.2 s", 0 },
	{ DOT0_META "0D01 05", "MaxChan", "5", 0 },
	{ DOT0_META "0D04 00011170", "MaxChan", "70000", 0 },
	{ DOT0_META "0D00 C802 BEEF 0D02 0001", "Type200", "beef", 0 },
	{ DOT0_META "0E00 0A04 7FC00001", "OholdOff", "not specified", 0 },
	{ DOT0_META "1401 01", "Type20", "01", 0 },
	{ "03 05 00 FF 01 02 01 0410 00112233445566778899AABBCCDDEEFF", "UUID",
	  "00112233-4455-6677-8899-aabbccddeeff", 0 },
	{ "03 05 00 FF 03 02 01 0C0B 00 80 80 82 80 7C 80 80 80 80 80", "PhyUnits", "m/s²", 0 },
	{ DOT0_CHANNEL "0C0B 00 80 80 80 80 80 80 82 80 80 00", "PhyUnits", "K", 0 },
	{ DOT0_CHANNEL "0C12 320100 350184 360182 37017A 38017E 3C0101", "PhyUnits", "V", 0 },
	{ DOT0_CHANNEL "0C09 35017E 360182 37017C", "PhyUnits", "Pa", 0 },
	{ DOT0_CHANNEL "0C06 35017A 360182", "PhyUnits", "kg/m³", 0 },
	{ DOT0_CHANNEL "0C06 35017C 37017E", "PhyUnits", "1/(m²·s)", 0 },
	{ DOT0_CHANNEL "0C06 320101 350182", "PhyUnits", "m/m", 0 },
	{ DOT0_CHANNEL "0C0C 320103 350184 360182 37017A", "PhyUnits", "log10(W/W)", 0 },
	{ DOT0_CHANNEL "0D04 43690000 0C03 390182", "LowLimit", "233 K", 0 },
	{ DOT0_CHANNEL "130B 2D04 3F000000 2E03 370182", "StepSize", "0.5 s", 0 },
	{ DOT0_CHANNEL "2501 04", "Directon", "-Y", 0 },
	{ DOT0_CHANNEL "2504 40A00000", "Directon", "+Z", 0 },
	{ DOT0_CHANNEL "0A01 04", "CalKey", "TIM_CAL_SUPPLIED", 0 },
	{ DOT0_CALIBRATION "0A08 3B9ACA00 00000005", "LstCalDt", "2001-09-09T01:46:40.000000005Z",
	  0 },
	{ DOT0_CALIBRATION "0A08 00000001 9DCD6500", "LstCalDt", "1969-12-31T23:59:58.500000000Z",
	  0 },
	{ DOT0_CALIBRATION "0B08 FFFFFFFF 3B9AC9FF", "CalInrvl", "4.2949673e+09 s", 0 },
	{ DOT0_CALIBRATION "1604 3202 0100", "CellNum", "256", 0 },
	{ DOT0_CALIBRATION "1514 2E0C FF800000 80000000 7FC00123 2F04 7F800000", "LoBndry",
	  "-inf, -0, nan", 0 },
	{ "03 04 00 0C 01 01 0505 4B FC 00 41 20", "TCName", "Kü␀A", 0 },
	{ "03 04 00 0C 01 01 0503 4B C3 BC", "TCName", "Kü", 0 },
	{ "03 04 00 07 01 01 48 69 21", "Data", "486921", 0 },
	{ DOT2_META_START "0000", "Maximum Data Rate", "1000000 bit/s", 0 },
	{ DOT2_META_START "0001 00", "Number of Channel Groupings", "0", 0 },
	{ DOT2_META_START "000A 02 01 03 010200 05 02 0201", "Channel Grouping#2.Group Type",
	  "quadrature", 0 },
	/* The length of a Channel TEDS. */
	{ DOT2_META_START "0014 01 00 11 0102010201020102010201020102010201", "Group Type",
	  "any relation", 0 },
	{ DOT2_CHANNEL, "Upper Range Limit", "400 K", 0 },
	{ DOT2_CHANNEL, "Channel Write Setup Time", "not specified", 0 },
	{ DOT2_TWO_INPUTS, "Last Calibration Date-Time", "2001-09-09T01:46:40Z", 0 },
	{ DOT2_TWO_INPUTS, "Segment Offset Values Table", "0, 100, 5", 0 },
	/* A date in 1971 that starts like an IEEE 1451.0 header. */
	{ "03040001 01010000 00 40490FDB", "Multinomial Coefficient Table", "3.141593", 0 },
	{ TEXT("0000", "0141 0142 0143 0144 0145 000146 0005 02 0147 0148"), "Group Name#2", "H",
	  0 },
	{ "02 19 16 <000019 0141 00 00 00 000142> <000016 0141 00 00 00 0001E4>",
	  "Language Sub-Block#2.Channel Description", "ä", 0 },
	{ "03 051916 <000005 00 00 00 00 000141> <000019 00 00 00 00 0000> <000016 00 00 00 00 0000>",
	  "Language Sub-Block#1.String Specification.Language", "ar", 0 },
	{ "01 5F <04005F 0003 BCD8E0>", "End-Users' Data", "Мир", TEDS_KIND_END_USER },
	{ "01 16 <000019 0000>", "Language", "en", TEDS_KIND_END_USER },
	{ "01 88 <000088 0000>", "Language", "zu", TEDS_KIND_END_USER },
	{ TEXT("0B01", "0004 03A9 0041"), "End-Users' Data", "ΩA", TEDS_KIND_END_USER },
	{ TEXT("0E02", "0004 0001F600"), "End-Users' Data", "😀", TEDS_KIND_END_USER },
	{ TEXT("0001", "0002 00E4"), "End-Users' Data", "ä", TEDS_KIND_END_USER },
	{ TEXT("0C06", "0002 CEA9"), "End-Users' Data", "Ω", TEDS_KIND_END_USER },
	{ TEXT("0F01", "0004 467C 4B5C"), "End-Users' Data", "日本", TEDS_KIND_END_USER },
	{ TEXT("0F03", "0008 1B2442 467C 1B2842"), "End-Users' Data", "日", TEDS_KIND_END_USER },
	{ TEXT("0F04", "0002 93FA"), "End-Users' Data", "日", TEDS_KIND_END_USER },
	{ TEXT("0F07", "0002 C6FC"), "End-Users' Data", "日", TEDS_KIND_END_USER },
	{ TEXT("1001", "0002 3021"), "End-Users' Data", "丂", TEDS_KIND_END_USER },
	{ TEXT("1101", "0002 3021"), "End-Users' Data", "가", TEDS_KIND_END_USER },
	{ TEXT("1201", "0002 5650"), "End-Users' Data", "中", TEDS_KIND_END_USER },
	{ TEXT("1301", "0002 4421"), "End-Users' Data", "一", TEDS_KIND_END_USER },
	{ TEXT("1400", "0001 A1"), "End-Users' Data", "ก", TEDS_KIND_END_USER },
	{ TEXT("0B01", "0003 004100"), "End-Users' Data", "004100", TEDS_KIND_END_USER },
	{ TEXT("6300", "0001 41"), "End-Users' Data", "41", TEDS_KIND_END_USER },
	{ "C0FFEE", "Data", "c0ffee", TEDS_KIND_EXTENSION },
};

/* A cross build may have no converters to load, and then keeps the text as bytes. */
static bool lacks_converter(const struct teds_field *field, const char *expected)
{
	return teds_field_type(field) == TEDS_VALUE_BYTES && (unsigned char)*expected > 0x7f &&
	       !has_converters();
}

START_TEST(a_field_has_its_value_and_keeps_its_bytes)
{
	struct bytes bytes = framed(values[_i].hex);
	struct teds_document *document = sound_block(values[_i].hex, values[_i].kind);
	const struct teds_field *field = field_at(document, values[_i].path);
	char *shown = teds_field_format(field, TEDS_STYLE_DISPLAY);

	if (!lacks_converter(field, values[_i].shown))
		ck_assert_str_eq(shown, values[_i].shown);
	free(shown);
	assert_round_trips(document, &bytes);
}
END_TEST

static const struct {
	const char *hex;
	const char *part;
} warnings[] = {
	{ DOT0_META, "UUID is missing" },
	{ DOT0_META "0D01 05", "MaxChan: its length is 1" },
	{ DOT0_META "0D02 0000", "MaxChan: 0 is reserved or out of range" },
	{ DOT0_META "0D02 0001 0D02 0001", "MaxChan#2: the field is given more than once" },
	{ DOT0_META "0A04 BF800000", "-1 s is negative" },
	{ DOT0_META "040A FFFFF8 00000000000000", "latitude" },
	{ DOT0_META "040A 00000000000000 3FFFFF", "more than a year" },
	{ DOT0_META "0F09 140101 1504 00010002", "has 3 members, not 2" },
	{ DOT0_META "0D02 0001 0F09 140105 1504 00010002", "there is no channel 2" },
	{ DOT0_META "1401 01", "reserved here" },
	{ DOT0_CHANNEL "0A01 02", "CalKey: 2 is reserved" },
	{ DOT0_CHANNEL "0D04 40000000 0E04 3F800000", "2 is above the upper limit" },
	{ DOT0_CHANNEL "1206 280101 290102", "do not suit the data model" },
	{ DOT0_CHANNEL "1207 290101 2A020009", "9 bits do not fit" },
	{ DOT0_CHANNEL "1F06 300103 310104", "exactly one of the bits" },
	{ DOT0_CHANNEL "0B01 01", "ActHalt is missing" },
	{ DOT0_CHANNEL "1B01 02", "OutPropD is missing" },
	{ DOT0_CHANNEL "0B01 00 2201 01", "a sensor has no use for it" },
	{ DOT0_CHANNEL "0C06 320104 390182", "cannot have exponents" },
	{ DOT0_CALIBRATION "0B08 00000000 3B9ACA00", "nanoseconds" },
	{ DOT0_CALIBRATION "1400 1500", "two methods" },
	{ DOT2_META_START "0005 01 00 02 0100", "there is no channel 0" },
	{ DOT2_META_START "0005 01 05 02 0103", "there is no channel 3" },
	{ DOT2_META_START "0004 01 0B 01 01", "11 is reserved" },
	{ "00000001 00000001 01 01 00 00 01 00000000 00000000 00000000 00000000", "empty segment" },
	{ "01 16 <000019 00 00 00 00 0000>", "its language is 25, but the list has 22" },
};

START_TEST(a_doubtful_value_is_a_warning)
{
	ck_assert(warns_of(sound_block(warnings[_i].hex, TEDS_KIND_NONE), warnings[_i].part));
}
END_TEST

static const char *const flawless[] = {
	DOT2_META_START "0000",
	DOT2_CHANNEL,
	DOT2_TWO_INPUTS,
	DOT0_TWO_INPUTS,
	/* Channel 9 is a proxy, and type 128 is the manufacturer's. */
	DOT0_META "040A" A_UUID "0A04 3F800000 0C04 00000000 0D02 0001 0F09 140105 1504 00010009 "
		  "110B 16020009 170101 15020001 8000",
};

START_TEST(a_flawless_block_has_no_warning)
{
	ck_assert_pstr_eq(teds_document_warning(sound_block(flawless[_i], TEDS_KIND_NONE), 0),
			  NULL);
}
END_TEST

static const struct {
	const char *hex;
	const char *part;
	enum teds_kind kind;
} faults[] = {
	{ DOT0_META "0D05 0001", "at offset 10: a tuple of type 13 overruns the TEDS", 0 },
	{ DOT0_META "0E03 1402 01 0D02 0001", "at offset 12: a tuple of type 20 overruns CGroup",
	  0 },
	{ DOT0_META "0D", "ends inside its length", 0 },
	{ "03 04 00 01 01 04 0A FFFFFFFF 00", "its length is 4294967295", 0 },
	{ "03 04 00 01 01 00", "is 0, but must be 1 to 4", 0 },
	{ "03 04 00 01 01 05", "is 5, but must be 1 to 4", 0 },
	{ DOT0_META "0A03 000000", "OholdOff cannot be 3 bytes", 0 },
	{ DOT0_META "0410 00112233445566778899AABBCCDDEEFF", "UUID cannot be 16 bytes", 0 },
	{ DOT0_META "0E03 1501 01", "MemList cannot be 1 bytes", 0 },
	{ "0401 00", "header", TEDS_KIND_NAME },
	{ DOT2_META_START "0002 00", "overruns its block", 0 },
	{ DOT2_META_START "0000 00", "stored 0, computed 1", 0 },
	{ DOT2_META_START "0004 01 01 09 01", "needs 9 bytes, but 1 are left", 0 },
	{ "02 00 01 00", "unknown version", TEDS_KIND_META },
	{ DOT2_CHANNEL "00", "stored 93, but a Channel TEDS has 92", TEDS_KIND_CHANNEL },
	{ "00000001 00000001 01 01 02 00 01 00000000 3F800000 00000000 00000000", "key of input 1",
	  0 },
	{ "00000001 00000001 01 01 00 00 01 3F800000 00000000 00000000 00000000", "do not ascend",
	  0 },
	{ "00000001 00000001 01 01 00 00 00 00000000", "no segments", 0 },
	/* 256^9 coefficients, which is 0 in 64 bits. */
	{ "00000001 00000001 09 010101010101010101 000000000000000000 FFFFFFFFFFFFFFFFFF "
	  "010101010101010101 "
	  "000000000000000000000000000000000000000000000000000000000000000000000000"
	  "000000000000000000000000000000000000000000000000000000000000000000000000"
	  "000000000000000000000000000000000000000000000000000000000000000000000000",
	  "needs 1.88894659314786e+22 bytes", TEDS_KIND_CALIBRATION },
	{ "01 19 0009 000019 0002 4F4B FF42", "stored 0xFF42, computed 0xFF41", 0 },
	{ "01 19 <000019 FFFF 4F4B>", "needs 65535 bytes", TEDS_KIND_END_USER },
	{ "01 19 <000019 0001 4F4B>", "1 bytes are left over", TEDS_KIND_END_USER },
};

START_TEST(a_broken_structure_is_damage_and_is_located)
{
	struct bytes bytes = framed(faults[_i].hex);
	struct teds_document *document;

	assert_fails(decode_block(&bytes, faults[_i].kind, &document), TEDS_ERR_DAMAGED,
		     faults[_i].part);
}
END_TEST

START_TEST(a_list_is_numbers_and_a_calibration_has_dates)
{
	struct teds_document *document = sound_block(_i ? DOT0_TWO_INPUTS : DOT2_TWO_INPUTS, 0);
	size_t count;
	const double *numbers = teds_field_list(
		field_at(document, _i ? "XdcrBlk#1.OTable" : "Segment Offset Values Table"),
		&count);
	int64_t day;

	ck_assert_uint_eq(count, _i ? 2 : 3);
	ck_assert_double_eq(numbers[1], 100);
	ck_assert(teds_document_calibration_date(document, &day));
	ck_assert_int_eq(day, 1000000000 / 86400);
	ck_assert(teds_document_calibration_due(document, &day));
	ck_assert_int_eq(day, 1000000000 / 86400 + 365);
}
END_TEST

/* Mutants get a sound frame, so that they reach the fields. */
START_TEST(every_mutant_that_is_sound_keeps_its_bytes)
{
	const struct bytes original = framed(values[_i].hex);
	uint64_t state = (uint64_t)_i + 1;

	for (int round = 0; round < 40; round++) {
		struct bytes bytes = original;
		struct teds_document *document;

		for (int change = 0; change <= round % 3; change++) {
			uint8_t *byte = &bytes.data[4 + next_random(&state) % (bytes.size - 6)];
			uint64_t random = next_random(&state);

			*byte = (uint8_t)(round % 2 ? random : *byte ^ 1U << random % 8);
		}
		reframe(&bytes);
		if (!teds_decode_kind(context, bytes.data, bytes.size, TEDS_FORM_AUTO,
				      values[_i].kind, &document, NULL))
			assert_round_trips(document, &bytes);
		teds_document_free(document);
	}
}
END_TEST

void add_tests(TCase *tests)
{
	add_table_test(tests, a_field_has_its_value_and_keeps_its_bytes, values);
	add_table_test(tests, a_doubtful_value_is_a_warning, warnings);
	add_table_test(tests, a_flawless_block_has_no_warning, flawless);
	add_table_test(tests, a_broken_structure_is_damage_and_is_located, faults);
	tcase_add_loop_test(tests, a_list_is_numbers_and_a_calibration_has_dates, 0, 2);
	add_table_test(tests, every_mutant_that_is_sound_keeps_its_bytes, values);
}
