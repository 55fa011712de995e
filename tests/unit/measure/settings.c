// SPDX-License-Identifier: MIT
/* Channel settings. */
#include "support/measure.h"

static struct teds_settings *settings;

static void free_settings(void)
{
	teds_settings_free(settings);
	settings = NULL;
}

static void load(const struct teds_document *document)
{
	free_settings();
	assert_ok(teds_settings_new(document, options(), &settings, &error));
}

static const char *word(const char *name)
{
	const struct teds_setting *setting = teds_settings_find(settings, name);

	return setting ? setting->value : "(absent)";
}

static double number(const char *name, const char *unit)
{
	const struct teds_setting *setting = teds_settings_find(settings, name);

	ck_assert_msg(setting, "there is no setting %s", name);
	ck_assert_str_eq(setting ? setting->unit : "", unit);
	return setting ? setting->number : 0;
}

START_TEST(an_accelerometer_needs_iepe_current_and_ac_coupling)
{
	use_unit("g");
	load(make_document("25", "Sens@Ref=100 mV/g", "Sign=Negative", "TF_HP_S=0.5", "Reffreq=160",
			   NULL));
	ck_assert_str_eq(word("signal"), "voltage");
	ck_assert_str_eq(word("coupling"), "ac");
	ck_assert_str_eq(word("excitation"), "iepe");
	ck_assert_str_eq(word("excitation_nominal"), "(absent)");
	ck_assert_str_eq(word("polarity"), "negative");
	assert_close(number("sensitivity", "V/g"), 0.1, 2e-5);
	assert_close(number("scale", "g/V"), -10, 2e-3);
	ck_assert_str_eq(word("offset"), "0");
	assert_close(number("bandwidth_low", "Hz"), 0.5, 0.015);
	ck_assert_str_eq(word("bandwidth_high"), "(absent)");
	ck_assert_ptr_null(teds_settings_warning(settings, 0));
}
END_TEST

START_TEST(a_microphone_with_a_polarization_voltage_is_not_iepe)
{
	load(make_document("27", "RefPol=200 V", NULL));
	ck_assert_str_eq(word("polarization"), "200V");
	ck_assert_str_eq(word("excitation"), "(absent)");
}
END_TEST

START_TEST(a_bridge_gives_its_excitation_and_completion)
{
	struct teds_document *document = make_document(
		"33", "Physical measurand=kg", "MinPhysVal=0", "MaxPhysVal=50", "MinElecVal=0",
		"MaxElecVal=0.002", "BridgeType=Quarter", "SensorImped=350", "ExciteAmplNom=5",
		"ExciteAmplMin=1", "ExciteAmplMax=10", "RespTime=0.001", NULL);

	load(document);
	ck_assert_str_eq(word("excitation"), "voltage");
	assert_close(number("excitation_nominal", "V"), 5, 1e-9);
	assert_close(number("excitation_min", "V"), 1, 1e-9);
	assert_close(number("excitation_max", "V"), 10, 1e-9);
	ck_assert_str_eq(word("bridge_completion"), "three-arms");
	assert_close(number("completion_resistor", "Ohm"), 350, 1e-9);
	assert_close(number("input_max", "V/V"), 0.002, 1e-12);
	assert_close(number("scale", "kg/(V/V)"), 25000, 1e-6);
	assert_close(number("sensitivity", "(V/V)/kg"), 4e-5, 1e-12);
	assert_close(number("bandwidth_estimate", "Hz"), 350, 50);
	load(with(document, "BridgeType=Full", NULL));
	ck_assert_str_eq(word("bridge"), "full");
	ck_assert_str_eq(word("bridge_completion"), "none");
	ck_assert_str_eq(word("completion_resistor"), "(absent)");
}
END_TEST

START_TEST(a_current_loop_is_given_in_amperes)
{
	load(make_document("31", "Physical measurand=Pa", "MinPhysVal=0", "MaxPhysVal=1600",
			   "LoopSupplyMin=9", NULL));
	ck_assert_str_eq(word("excitation"), "loop");
	assert_close(number("loop_supply_min", "V"), 9, 1e-9);
	assert_close(number("input_min", "A"), 0.004, 1e-12);
	assert_close(number("offset", "Pa"), -400, 1e-6);
}
END_TEST

START_TEST(what_is_not_a_straight_line_has_no_scale)
{
	load(make_document("36", "TCType=J", "MaxPhysVal=700", NULL));
	ck_assert_str_eq(word("thermocouple"), "J");
	ck_assert_str_eq(word("cold_junction"), "required");
	ck_assert_str_eq(word("scale"), "(absent)");
	ck_assert_ptr_null(teds_settings_warning(settings, 0));

	load(with(force_sensor("40"), "CalTable=1", "CalTable[0].CalPoint_DomainValue=0",
		  "CalTable[0].CalPoint_RangeValue=1", NULL));
	ck_assert_str_eq(word("calibration"), "table");
	ck_assert_str_eq(word("scale"), "(absent)");
	assert_close(number("sensitivity", "V/N"), 0.05, 1e-12);
}
END_TEST

START_TEST(a_missing_or_unverified_sensitivity_is_left_out_with_a_warning)
{
	load(make_document("25", NULL));
	ck_assert_str_eq(word("scale"), "(absent)");
	ck_assert_ptr_nonnull(strstr(teds_settings_warning(settings, 0), "Sens@Ref"));
	load(legacy_accelerometer());
	ck_assert_str_eq(word("sensitivity"), "(absent)");
	ck_assert_ptr_nonnull(strstr(teds_settings_warning(settings, 0), "unverified"));
}
END_TEST

START_TEST(a_range_of_no_width_is_not_given_to_the_front_end)
{
	load(make_document("36", "MinElecVal=-0.025", "MaxElecVal=-0.025", NULL));
	ck_assert_str_eq(word("input_max"), "(absent)");
	ck_assert_ptr_nonnull(strstr(teds_settings_warning(settings, 0), "no electrical range"));
}
END_TEST

START_TEST(an_option_that_cannot_be_met_is_an_error)
{
	use_unit("Pa");
	assert_fails(teds_settings_new(force_sensor(""), options(), &settings, &error),
		     TEDS_ERR_UNIT, "Pa");
	use_unit(NULL);
	teds_measure_options_set_temperature(options(), 80);
	assert_fails(teds_settings_new(force_sensor(""), options(), &settings, &error),
		     TEDS_ERR_NOT_FOUND, "TempCoef");
}
END_TEST

void add_tests(TCase *tests)
{
	add_measure_fixture(tests);
	tcase_add_checked_fixture(tests, NULL, free_settings);
	tcase_add_test(tests, an_accelerometer_needs_iepe_current_and_ac_coupling);
	tcase_add_test(tests, a_microphone_with_a_polarization_voltage_is_not_iepe);
	tcase_add_test(tests, a_bridge_gives_its_excitation_and_completion);
	tcase_add_test(tests, a_current_loop_is_given_in_amperes);
	tcase_add_test(tests, what_is_not_a_straight_line_has_no_scale);
	tcase_add_test(tests, a_missing_or_unverified_sensitivity_is_left_out_with_a_warning);
	tcase_add_test(tests, a_range_of_no_width_is_not_given_to_the_front_end);
	tcase_add_test(tests, an_option_that_cannot_be_met_is_an_error);
}
