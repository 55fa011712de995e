// SPDX-License-Identifier: MIT
/* The correction engine, through the scaler. */
#include <math.h>

#include "support/blocks.h"

/* y = 1 + 2x */
#define LINE "3308 3F800000 40000000 "

/* The result is in degrees Celsius. */
#define CELSIUS "0C0C 1E04 3F800000 1F04 43889333 "

static double scale(const struct teds_document *document,
		    const struct teds_measure_options *options, const double *inputs)
{
	struct teds_scaler *scaler;
	double result;
	size_t outside;

	assert_ok(teds_scaler_new(document, options, &scaler, &error));
	outside = teds_scaler_convert(scaler, inputs, &result, 1);
	ck_assert_uint_eq(outside, isnan(result) ? 1U : 0U);
	teds_scaler_free(scaler);
	return result;
}

static const struct {
	const char *hex;
	double inputs[2];
	double expected;
} points[] = {
	{ DOT2_TWO_INPUTS, { 2, 8 }, 37 },
	{ DOT2_TWO_INPUTS, { 100, 5 }, 10 },
	{ DOT2_TWO_INPUTS, { 102, 8 }, 370 },
	{ DOT2_TWO_INPUTS, { 0, 0 }, -9 },
	{ DOT2_TWO_INPUTS, { 200, 5 }, (double)NAN },
	{ DOT2_TWO_INPUTS, { -0.001, 5 }, (double)NAN },
	{ DOT2_TWO_INPUTS, { 1, 10 }, (double)NAN },
	{ DOT2_TWO_INPUTS, { 1, (double)NAN }, (double)NAN },
	{ DOT0_TWO_INPUTS, { 2, 8 }, 37 },
	{ DOT0_TWO_INPUTS, { 100, 5 }, 10 },
	{ DOT0_TWO_INPUTS, { 102, 8 }, 370 },
	{ "00000001 00000001 00 40A00000", { 123 }, 5 },
	{ DOT0_CALIBRATION "140A" LINE, { 3 }, 7 },
	{ DOT0_CALIBRATION "140C 160A" LINE, { 3 }, 7 },
	{ DOT0_CALIBRATION "1400 160A" LINE, { 3 }, 7 },
	{ DOT0_CALIBRATION CELSIUS "140A" LINE, { 3 }, 280.15 },
	{ DOT0_CALIBRATION "1101 01 140A" LINE, { 4 }, 1.5 },
	{ DOT0_CALIBRATION "1101 01 140A" LINE, { 0 }, (double)NAN },
	{ DOT0_CALIBRATION "1101 02 140A" LINE, { 1000 }, 7 },
	{ DOT0_CALIBRATION "1101 04 140A" LINE, { -1 }, (double)NAN },
	{ DOT0_CALIBRATION "1101 04 1001 05 140A" LINE, { 3 }, 9 * M_E },
	{ DOT0_CALIBRATION CELSIUS "1001 03 140A" LINE, { 0.5 }, 373.15 },
	/* Boundaries outside an STable, and no offsets. */
	{ DOT0_CALIBRATION "150F 2B0101 2E04 00000000 2F04 41200000 160A" LINE, { 3 }, 7 },
};

START_TEST(a_point_has_its_value_or_is_outside)
{
	double result = scale(sound_block(points[_i].hex, 0), NULL, points[_i].inputs);

	if (isnan(points[_i].expected))
		ck_assert_double_nan(result);
	else
		ck_assert_double_eq_tol(result, points[_i].expected, 1e-5);
}
END_TEST

START_TEST(element_and_cell_numbers_rule_over_the_order_of_tuples)
{
	struct teds_document *document = sound_block(DOT0_TWO_INPUTS, 0);

	assert_ok(try_edit(&document, "XdcrBlk#1.Element=7"));
	assert_ok(try_edit(&document, "CoefBlk#1.CellNum=1"));
	assert_ok(try_edit(&document, "CoefBlk#2.CellNum=0"));
	/* 10 + 20 * 2 + 30 * 3 + 40 * 3 * 2 */
	ck_assert_double_eq(scale(document, NULL, (const double[]){ 8, 2 }), 380);
}
END_TEST

#define INPUTS 3

static void append_float(struct bytes *bytes, float number)
{
	uint32_t bits;

	memcpy(&bits, &number, sizeof(bits));
	for (int shift = 24; shift >= 0; shift -= 8)
		bytes->data[bytes->size++] = (uint8_t)(bits >> shift);
}

/* Segment s is from s to s + 1 with offset s - 1, and coefficient n is n / 8 - 3. */
static double by_the_formula(const double x[INPUTS])
{
	int a = (int)x[0], b = (int)x[1], c = (int)x[2];
	int cell = (a * 3 + b) * 2 + c;
	double sum = 0;

	for (int i = 0; i <= 2; i++) {
		for (int k = 0; k <= 3; k++)
			sum += ((cell * 12 + i * 4 + k) / 8.0 - 3) * pow(x[0] - (a - 1), i) *
			       pow(x[2] - (c - 1), k);
	}
	return sum;
}

START_TEST(three_inputs_follow_the_formula_of_the_standard)
{
	static const int segments[INPUTS] = { 2, 3, 2 };
	struct bytes bytes = from_hex("00000000 00000001 00000001 03 010203 000000 020003 020302");
	struct teds_document *document;
	uint64_t state = 7;

	for (int table = 0; table < 2; table++) {
		for (int input = 0; input < INPUTS; input++) {
			for (int s = 0; s <= segments[input] - table; s++)
				append_float(&bytes, (float)(s - table));
		}
	}
	for (int n = 0; n < 12 * 12; n++)
		append_float(&bytes, (float)n / 8 - 3);
	bytes.size += 2;
	reframe(&bytes);
	assert_ok(decode_block(&bytes, TEDS_KIND_NONE, &document));
	for (int round = 0; round < 200; round++) {
		double x[INPUTS];

		for (int input = 0; input < INPUTS; input++)
			x[input] = (double)(next_random(&state) % 64) / 64 * segments[input];
		ck_assert_double_eq_tol(scale(document, NULL, x), by_the_formula(x), 1e-9);
	}
}
END_TEST

START_TEST(frames_convert_in_place_and_as_floats)
{
	float samples[] = { 2, 8, 200, 5, 102, 8 };
	struct teds_conversion line;
	struct teds_scaler *scaler;

	assert_ok(teds_scaler_new(sound_block(DOT2_TWO_INPUTS, 0), NULL, &scaler, &error));
	ck_assert_uint_eq(teds_scaler_input_count(scaler), 2);
	ck_assert(!teds_scaler_linear(scaler, &line));
	ck_assert_uint_eq(teds_scaler_convert_float(scaler, samples, samples, 3), 1);
	ck_assert(samples[0] == 37 && isnan(samples[1]) && samples[2] == 370);
	teds_scaler_free(scaler);
}
END_TEST

START_TEST(the_channel_teds_gives_the_unit_and_the_direction)
{
	struct teds_measure_options *options = teds_measure_options_new();
	struct teds_document *sensor = sound_block(DOT0_CALIBRATION CELSIUS "140A" LINE, 0);
	struct teds_document *actuator =
		sound_block(DOT0_CALIBRATION CELSIUS "140D 2A0101" LINE, 0);
	struct teds_scaler *scaler;

	assert_ok(teds_measure_options_set_unit(options, "degF", &error));
	assert_fails(teds_scaler_new(sensor, options, &scaler, &error), TEDS_ERR_UNIT,
		     "Channel TEDS");
	teds_measure_options_set_channel_teds(options,
					      sound_block(DOT0_CHANNEL "0B01 00 0C03 390182", 0));
	ck_assert_double_eq_tol(scale(sensor, options, (const double[]){ 49.5 }), 212, 1e-4);
	teds_measure_options_set_channel_teds(options,
					      sound_block(DOT0_CHANNEL "0B01 01 0C03 390182", 0));
	ck_assert_double_eq_tol(scale(actuator, options, (const double[]){ 212 }), 201, 1e-4);
	assert_fails(teds_scaler_new(sensor, options, &scaler, &error), TEDS_ERR_UNSUPPORTED,
		     "never inverted");
	teds_measure_options_set_channel_teds(options, sound_block(DOT0_CHANNEL "0A01 04", 0));
	assert_fails(teds_scaler_new(sensor, options, &scaler, &error), TEDS_ERR_INVALID,
		     "the module corrects");
	teds_measure_options_free(options);
}
END_TEST

static const char *const contradictions[][2] = {
	{ "XdcrBlk#2.Element=0", "same Element" },
	{ "XdcrBlk#1.LoBndry=100 0", "do not ascend" },
	{ "XdcrBlk#1.HiBndry=50", "do not ascend" },
	{ "XdcrBlk#1.OTable=1", "1 offsets for 2 segments" },
	{ "CoefBlk#2=absent", "2 cells, but 1" },
	{ "CoefBlk#2.CellNum=0", "must stand once" },
	{ "CoefBlk#2.CellNum=2", "must stand once" },
	{ "XdcrBlk#2.Degree=2", "the degrees need 6" },
	{ "SISlope=0", "SISlope not 0" },
};

START_TEST(a_correction_that_contradicts_itself_is_never_used)
{
	struct teds_document *document = sound_block(DOT0_TWO_INPUTS, 0);
	struct teds_scaler *scaler;

	assert_ok(try_edit(&document, contradictions[_i][0]));
	ck_assert(warns_of(document, contradictions[_i][1]));
	assert_fails(teds_scaler_new(document, NULL, &scaler, &error), TEDS_ERR_DAMAGED,
		     contradictions[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
	add_table_test(tests, a_point_has_its_value_or_is_outside, points);
	tcase_add_test(tests, element_and_cell_numbers_rule_over_the_order_of_tuples);
	tcase_add_test(tests, three_inputs_follow_the_formula_of_the_standard);
	tcase_add_test(tests, frames_convert_in_place_and_as_floats);
	tcase_add_test(tests, the_channel_teds_gives_the_unit_and_the_direction);
	add_table_test(tests, a_correction_that_contradicts_itself_is_never_used, contradictions);
}
