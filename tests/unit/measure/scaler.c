// SPDX-License-Identifier: MIT
/* Straight lines, the inverse forms, and what every scaler promises. */
#include "measure/line.h"
#include "support/measure.h"

#define STANDARD_GRAVITY 9.80665

/* The templates hold a sensitivity to 0.015 %. */
#define assert_within_a_code(actual, expected) assert_close(actual, expected, 2e-4 * fabs(expected))

static struct teds_document *accelerometer(void)
{
	return make_document("25", "Sens@Ref=100 mV/g", "Sign=Positive", NULL);
}

START_TEST(a_sensitivity_divides_the_voltage)
{
	struct teds_scaler *scaler = scaler_of(accelerometer());

	assert_within_a_code(convert(scaler, 0.5), 5 * STANDARD_GRAVITY);
	ck_assert_str_eq(teds_scaler_input_unit(scaler, 0), "V");
	ck_assert_str_eq(teds_scaler_output_unit(scaler), "m/s²");
	ck_assert_ptr_null(teds_scaler_warning(scaler, 0));
	use_unit("g");
	assert_within_a_code(convert(scaler_of(accelerometer()), 0.5), 5.0);
	assert_within_a_code(convert(scaler_of(with(accelerometer(), "Sign=Negative", NULL)), 0.5),
			     -5.0);
}
END_TEST

START_TEST(the_state_in_force_picks_the_sensitivity)
{
	struct teds_document *document =
		make_document("25", "Extended functionality=Programmable", "Sens@Ref[01]=0.001",
			      "Sens@Ref[10]=0.01", "Sign=Positive", NULL);

	assert_within_a_code(convert(scaler_of(with(document, "DefaultFR=1", NULL)), 1), 1000.0);
	assert_within_a_code(convert(scaler_of(with(document, "DefaultFR=2", NULL)), 1), 100.0);
	assert_fails(try_scaler(with(document, "DefaultFR=0", NULL)), TEDS_ERR_UNSPECIFIED,
		     "Sens@Ref is not in force");
}
END_TEST

START_TEST(the_gain_of_a_preamplifier_multiplies_that_of_its_capsule)
{
	struct teds_document *document =
		make_document("28", "TEDS selection=Separate microphone data", "Sens@Ref=0.05",
			      "Gain=20", "Sign=Negative", NULL);

	assert_within_a_code(convert(scaler_of(document), 1), -2.0);
	assert_fails(try_scaler(with(document, "Gain=none", NULL)), TEDS_ERR_UNSPECIFIED, "Gain");
}
END_TEST

START_TEST(every_stage_in_force_counts)
{
	struct teds_document *document =
		document_from_tdl("%DefaultFR, \"\", ID, 2, UnInt, \"\", \"\" = 2\n"
				  "%Sens, \"\", ID, 0, Single, \"\", \"mV/Pa\" = 50\n"
				  "%Gain[\"1x\"], \"\", ID, 0, Single, \"\", \"dB\" = 20\n"
				  "%Gain[\"x1\"], \"\", ID, 0, Single, \"\", \"dB\" = 6\n"
				  "%Gain[\"x0\"], \"\", ID, 0, Single, \"\", \"dB\" = 40\n");
	struct teds_scaler *scaler = scaler_of(document);

	assert_close(convert(scaler, 100), 2, 1e-12);
	ck_assert_ptr_nonnull(strstr(teds_scaler_warning(scaler, 0), "no Sign"));
}
END_TEST

START_TEST(a_bare_charge_amplifier_gives_charge_and_says_so)
{
	struct teds_document *document = make_document("26", "Gain=1e9", "Sign=Positive", NULL);
	struct teds_scaler *scaler;

	use_unit("pC");
	scaler = scaler_of(document);
	assert_close(convert(scaler, 1), 1000, 1);
	ck_assert_ptr_nonnull(strstr(teds_scaler_warning(scaler, 0), "no Sens@Ref"));
	use_unit("degF");
	assert_fails(try_scaler(document), TEDS_ERR_UNIT, "degF");
}
END_TEST

START_TEST(an_actuator_states_its_sensitivity_the_other_way_up)
{
	struct teds_document *shaker = document_from_tdl(
		"Enumerate Kind, \"Current Actuator\"\n"
		"%ElecSigType, \"\", ID, 0, Kind, \"e\", \"\" = \"Current Actuator\"\n"
		"%Sens, \"\", ID, 0, Single, \"\", \"N/mA\" = 0.5\n");

	assert_close(convert(scaler_of(shaker), 0.1), 50, 1e-12);
	teds_measure_options_set_inverse(options(), true);
	use_unit("kN");
	assert_close(convert(scaler_of(shaker), 1), 2, 1e-12);
	ck_assert_str_eq(teds_scaler_input_unit(scaler_of(shaker), 0), "kN");
	ck_assert_str_eq(teds_scaler_output_unit(scaler_of(shaker)), "A");
}
END_TEST

START_TEST(the_temperature_corrects_the_sensitivity)
{
	struct teds_document *document = with(accelerometer(), "Transfer function=Present",
					      "TempCoef=0.1", "RefTemp=23", NULL);
	double uncorrected = convert(scaler_of(document), 1);

	teds_measure_options_set_temperature(options(), 123);
	assert_close(convert(scaler_of(document), 1.1), uncorrected, 1e-9);
	assert_fails(try_scaler(accelerometer()), TEDS_ERR_NOT_FOUND, "TempCoef");
	assert_fails(try_scaler(with(document, "RefTemp=none", NULL)), TEDS_ERR_UNSPECIFIED,
		     "RefTemp");
	teds_measure_options_set_temperature(options(), -2000);
	assert_fails(try_scaler(document), TEDS_ERR_RANGE, "-2000");
}
END_TEST

START_TEST(a_current_loop_takes_amperes_though_its_template_says_milliamperes)
{
	struct teds_document *document = make_document("31", "Physical measurand=°C",
						       "MinPhysVal=0", "MaxPhysVal=100", NULL);
	struct teds_conversion line;

	assert_close(convert(scaler_of(document), 0.012), 50, 1e-9);
	ck_assert(teds_scaler_linear(scaler_of(document), &line));
	assert_close(line.scale, 6250, 1e-9);
	assert_close(line.offset, -25, 1e-9);
	use_unit("degF");
	assert_close(convert(scaler_of(document), 0.020), 212, 1e-9);
	use_unit("K");
	teds_measure_options_set_inverse(options(), true);
	assert_close(convert(scaler_of(document), 298.15), 0.008, 1e-12);
}
END_TEST

START_TEST(the_template_says_what_g_and_lb_mean)
{
	struct teds_document *grams = with(force_sensor(""), "Physical measurand=g", "MinPhysVal=0",
					   "MaxPhysVal=500", NULL);
	struct teds_document *pounds =
		with(grams, "Physical measurand=lb", "MinPhysVal=0", "MaxPhysVal=10", NULL);

	use_unit("kg");
	assert_close(convert(scaler_of(grams), 10), 0.5, 1e-12);
	use_unit("m/s^2");
	assert_fails(try_scaler(grams), TEDS_ERR_UNIT, "m/s^2");
	use_unit("N");
	assert_close(convert(scaler_of(pounds), 1), 4.4482216152605, 1e-12);
}
END_TEST

/* Each passes through 100 Ohm at 60 N and 400 Ohm at 30 N. */
static const struct {
	const char *method;
	double at_200_ohms;
	double beyond_the_pole;
} inverse_forms[] = {
	{ "MapMeth=Inverse m/(x+b)", 45, -250 }, /* 18000 / (x + 200) */
	{ "MapMeth=Inverse (b+m/x)", 40, 0 }, /* 20 + 4000 / x */
	{ "MapMeth=Inverse 1/(b+m/x)", 36, 50 }, /* 1 / (7/180 - 20/9 / x) */
};

static struct teds_document *resistor(const char *method)
{
	return make_document("32", "Physical measurand=N", "MinPhysVal=60", "MaxPhysVal=30",
			     "MinElecVal=100", "MaxElecVal=400", method, NULL);
}

START_TEST(an_inverse_form_passes_through_its_end_points)
{
	struct teds_document *document = resistor(inverse_forms[_i].method);
	struct teds_scaler *scaler = scaler_of(document);
	struct teds_conversion line;

	assert_close(convert(scaler, 100), 60, 1e-9);
	assert_close(convert(scaler, 400), 30, 1e-9);
	assert_close(convert(scaler, 200), inverse_forms[_i].at_200_ohms, 1e-9);
	ck_assert(isnan(convert(scaler, inverse_forms[_i].beyond_the_pole)));
	ck_assert(!teds_scaler_linear(scaler, &line));
	teds_measure_options_set_inverse(options(), true);
	assert_close(convert(scaler_of(document), inverse_forms[_i].at_200_ohms), 200, 1e-9);
}
END_TEST

START_TEST(end_points_that_fix_no_function_are_refused)
{
	assert_fails(try_scaler(with(resistor("MapMeth=Linear"), "MaxElecVal=100", NULL)),
		     TEDS_ERR_INVALID, "MinElecVal and MaxElecVal");
	assert_fails(try_scaler(with(resistor(inverse_forms[1].method), "MinElecVal=0", NULL)),
		     TEDS_ERR_INVALID, "MapMeth");
	assert_fails(try_scaler(with(resistor(inverse_forms[0].method), "MaxPhysVal=-30", NULL)),
		     TEDS_ERR_INVALID, "MapMeth");
}
END_TEST

START_TEST(a_missing_property_is_named)
{
	assert_fails(try_scaler(make_document("25", NULL)), TEDS_ERR_UNSPECIFIED, "Sens@Ref");
	assert_fails(try_scaler(with(force_sensor(""), "MaxPhysVal=none", NULL)),
		     TEDS_ERR_UNSPECIFIED, "MaxPhysVal");
	assert_fails(try_scaler(make_document("42", NULL)), TEDS_ERR_NOT_FOUND, "MapMeth");
}
END_TEST

START_TEST(a_template_for_each_axis_needs_a_channel)
{
	struct teds_document *document = make_document(
		"25 25 25", "25#1:Sens@Ref=0.01", "25#2:Sens@Ref=0.02", "25#2:Sign=Negative", NULL);

	ck_assert_uint_eq(teds_document_channel_count(document), 3);
	assert_fails(try_scaler(document), TEDS_ERR_AMBIGUOUS, "3 channels");
	teds_measure_options_set_channel(options(), 2);
	assert_within_a_code(convert(scaler_of(document), 1), -50.0);
	teds_measure_options_set_channel(options(), 3);
	assert_fails(try_scaler(document), TEDS_ERR_UNSPECIFIED, "Sens@Ref");
	teds_measure_options_set_channel(options(), 4);
	assert_fails(try_scaler(document), TEDS_ERR_NOT_FOUND, "3 channels");
}
END_TEST

START_TEST(legacy_values_are_used_only_when_allowed)
{
	struct teds_scaler *scaler;

	assert_fails(try_scaler(legacy_accelerometer()), TEDS_ERR_UNSUPPORTED, "unverified");
	teds_measure_options_set_allow_unverified(options(), true);
	scaler = scaler_of(legacy_accelerometer());
	assert_close(convert(scaler, 5e-6), 10, 1e-9);
	ck_assert_ptr_nonnull(strstr(teds_scaler_warning(scaler, 0), "unverified"));
}
END_TEST

START_TEST(a_teds_that_lost_its_end_is_never_used)
{
	struct teds_document *document = with(force_sensor("40"), "CalTable=20", NULL);
	uint8_t *data;
	size_t size;

	assert_ok(teds_encode(document, TEDS_FORM_STREAM, TEDS_CHIP_NONE, 0, &data, &size, &error));
	ck_assert_int_eq(teds_decode(context, data, size - 20, TEDS_FORM_STREAM, &document, &error),
			 TEDS_ERR_TRUNCATED);
	free(data);
	assert_close(number_at(keep(document), "MaxPhysVal"), 300, 0);
	assert_fails(try_scaler(document), TEDS_ERR_TRUNCATED, "never used");
}
END_TEST

/* Lengths around the blocks of the fast path, from an address that is not aligned for it. */
START_TEST(floats_convert_in_place_and_those_not_finite_are_counted)
{
	static const size_t lengths[] = { 3, 255, 256, 257, 1000 };
	struct teds_scaler *scaler = scaler_of(force_sensor(""));
	size_t length = lengths[_i];
	float samples[1002];

	for (size_t i = 0; i < ARRAY_SIZE(samples); i++)
		samples[i] = (float)i;
	samples[1] = NAN;
	samples[2] = 3e38F;
	samples[length] = -INFINITY;
	ck_assert_uint_eq(teds_scaler_convert_float(scaler, samples + 1, samples + 1, length), 3);
	ck_assert(isnan(samples[1]) && isnan(samples[2]) && isnan(samples[length]));
	for (size_t i = 3; i < length; i++)
		assert_close((double)samples[i], 100 + 20 * (double)i, 0);
	assert_close((double)samples[0], 0, 0);
	assert_close((double)samples[length + 1], (double)length + 1, 0);
}
END_TEST

/* The scaler may have picked other code for this processor. */
START_TEST(the_portable_code_notices_a_bad_sample_in_any_place)
{
	struct float_line line = { portable_block_scaler, 20, 100 };
	float samples[LINE_BLOCK];

	for (size_t bad = 0; bad < LINE_BLOCK; bad++) {
		for (size_t i = 0; i < LINE_BLOCK; i++)
			samples[i] = i == bad ? INFINITY : (float)i;
		ck_assert_uint_eq(float_line_convert(line, samples, samples, LINE_BLOCK), 1);
		ck_assert(isnan(samples[bad]));
		assert_close((double)samples[bad ^ 1], 100 + 20 * (double)(bad ^ 1), 0);
	}
}
END_TEST

void add_tests(TCase *tests)
{
	add_measure_fixture(tests);
	tcase_add_test(tests, a_sensitivity_divides_the_voltage);
	tcase_add_test(tests, the_state_in_force_picks_the_sensitivity);
	tcase_add_test(tests, the_gain_of_a_preamplifier_multiplies_that_of_its_capsule);
	tcase_add_test(tests, every_stage_in_force_counts);
	tcase_add_test(tests, a_bare_charge_amplifier_gives_charge_and_says_so);
	tcase_add_test(tests, an_actuator_states_its_sensitivity_the_other_way_up);
	tcase_add_test(tests, the_temperature_corrects_the_sensitivity);
	tcase_add_test(tests, a_current_loop_takes_amperes_though_its_template_says_milliamperes);
	tcase_add_test(tests, the_template_says_what_g_and_lb_mean);
	tcase_add_loop_test(tests, an_inverse_form_passes_through_its_end_points, 0, 3);
	tcase_add_test(tests, end_points_that_fix_no_function_are_refused);
	tcase_add_test(tests, a_missing_property_is_named);
	tcase_add_test(tests, a_template_for_each_axis_needs_a_channel);
	tcase_add_test(tests, legacy_values_are_used_only_when_allowed);
	tcase_add_test(tests, a_teds_that_lost_its_end_is_never_used);
	tcase_add_loop_test(tests, floats_convert_in_place_and_those_not_finite_are_counted, 0, 5);
	tcase_add_test(tests, the_portable_code_notices_a_bad_sample_in_any_place);
}
