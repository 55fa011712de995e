// SPDX-License-Identifier: MIT
/* Thermocouples, RTDs and thermistors against published figures. */
#include <stdio.h>

#include "measure/its90.h"
#include "support/measure.h"

#define TYPES "BEJKNRST"

struct reading {
	char type;
	double celsius;
	double millivolts;
};

/* As the ITS-90 tables print them, to 1 µV. */
static const struct reading printed[] = {
	{ 'B', 250, 0.291 },   { 'B', 1000, 4.834 },  { 'B', 1820, 13.820 }, { 'E', -270, -9.835 },
	{ 'E', 100, 6.319 },   { 'E', 1000, 76.373 }, { 'J', -210, -8.095 }, { 'J', 100, 5.269 },
	{ 'J', 1200, 69.553 }, { 'K', -270, -6.458 }, { 'K', 100, 4.096 },   { 'K', 1372, 54.886 },
	{ 'N', -200, -3.990 }, { 'N', 100, 2.774 },   { 'N', 1300, 47.513 }, { 'R', -50, -0.226 },
	{ 'R', 1000, 10.506 }, { 'R', 1700, 20.222 }, { 'S', -50, -0.236 },  { 'S', 1000, 9.587 },
	{ 'S', 1700, 17.947 }, { 'T', -200, -5.603 }, { 'T', 100, 4.279 },   { 'T', 400, 20.872 },
};

/* The ends and the middle of each of NIST's polynomials, worked out in 50-digit decimals. */
static const struct reading calculated[] = {
	{ 'B', 251, 0.29381026 },   { 'B', 440, 0.95697535 },	{ 'B', 629, 1.96832846 },
	{ 'B', 632, 1.98700575 },   { 'B', 1225, 7.04703425 },	{ 'B', 1819, 13.80885894 },
	{ 'E', -199, -8.79932816 }, { 'E', -100, -5.23718433 }, { 'E', -1, -0.05861934 },
	{ 'E', 1, 0.05871057 },	    { 'E', 500, 37.00535382 },	{ 'E', 999, 76.29766999 },
	{ 'J', -199, -7.86849850 }, { 'J', 280, 15.21937814 },	{ 'J', 759, 42.85473208 },
	{ 'J', 761, 42.98257893 },  { 'J', 980, 56.76302262 },	{ 'J', 1199, 69.49593225 },
	{ 'K', -199, -5.87605284 }, { 'K', -100, -3.55363134 }, { 'K', -1, -0.03942618 },
	{ 'K', 1, 0.03947447 },	    { 'K', 686, 28.54164115 },	{ 'K', 1371, 54.85247282 },
	{ 'N', -199, -3.98037892 }, { 'N', -100, -2.40681119 }, { 'N', -1, -0.02614805 },
	{ 'N', 1, 0.02594515 },	    { 'N', 650, 22.56619113 },	{ 'N', 1299, 47.47675370 },
	{ 'R', -49, -0.22274770 },  { 'R', 507, 4.54757450 },	{ 'R', 1063, 11.34782113 },
	{ 'R', 1065, 11.37481362 }, { 'R', 1364, 15.53149881 }, { 'R', 1663, 19.71827208 },
	{ 'R', 1666, 19.75937883 }, { 'R', 1716, 20.43552529 }, { 'R', 1767, 21.08920652 },
	{ 'S', -49, -0.23158625 },  { 'S', 507, 4.30267543 },	{ 'S', 1063, 10.32034936 },
	{ 'S', 1065, 10.34383497 }, { 'S', 1364, 13.93574650 }, { 'S', 1663, 17.51843238 },
	{ 'S', 1666, 17.55347531 }, { 'S', 1716, 18.12911399 }, { 'S', 1767, 18.68218525 },
	{ 'T', -199, -5.58715029 }, { 'T', -100, -3.37858206 }, { 'T', -1, -0.03870401 },
	{ 'T', 1, 0.03878160 },	    { 'T', 200, 9.28810200 },	{ 'T', 399, 20.81017454 },
};

static struct teds_document *thermocouple(char type)
{
	char assignment[16];

	snprintf(assignment, sizeof(assignment), "TCType=%c", type);
	return make_document("36", assignment, "CJSource=CJC not provided by sensor", NULL);
}

START_TEST(a_thermocouple_agrees_with_the_nist_figures)
{
	struct teds_scaler *forward;
	struct teds_scaler *inverse;
	char type = TYPES[_i];

	teds_measure_options_set_cold_junction(options(), 0);
	forward = scaler_of(thermocouple(type));
	teds_measure_options_set_inverse(options(), true);
	inverse = scaler_of(thermocouple(type));
	for (const struct reading *row = printed; row < printed + ARRAY_SIZE(printed); row++) {
		if (row->type != type)
			continue;
		assert_close(convert(inverse, row->celsius) * 1000, row->millivolts, 0.0005);
		assert_close(convert(forward, row->millivolts / 1000), row->celsius, 0.2);
	}
	for (const struct reading *row = calculated; row < calculated + ARRAY_SIZE(calculated);
	     row++) {
		if (row->type != type)
			continue;
		assert_close(convert(inverse, row->celsius) * 1000, row->millivolts, 1e-8);
		assert_close(convert(forward, row->millivolts / 1000), row->celsius, 0.001);
	}
}
END_TEST

/* The test above ties its90_volts() to the published functions. */
START_TEST(a_thermocouple_is_within_a_millikelvin_over_its_whole_range)
{
	struct its90_function reference;
	struct teds_scaler *scaler;
	char type = TYPES[_i];
	double low;

	its90_function(type, &reference);
	low = type == 'B' ? 50 : reference.low;
	teds_measure_options_set_cold_junction(options(), 0);
	scaler = scaler_of(thermocouple(type));
	for (int i = 0; i <= 20000; i++) {
		double celsius = low + (reference.high - low) * i / 20000;

		assert_close(convert(scaler, its90_volts(&reference, celsius)), celsius, 0.001);
	}
	ck_assert(isnan(convert(scaler, its90_volts(&reference, reference.high) + 1e-6)));
	ck_assert(isnan(convert(scaler, its90_volts(&reference, low) - 1e-6)));
	ck_assert(isnan(convert(scaler, (double)NAN)));
	ck_assert(isnan(convert(scaler, HUGE_VAL)));
}
END_TEST

/* Type K gives 1.000 mV at 25 °C, 2.023 mV at 50 °C and 20.644 mV at 500 °C. */
START_TEST(the_cold_junction_is_added_as_a_voltage)
{
	struct teds_scaler *scaler;

	teds_measure_options_set_cold_junction(options(), 25);
	scaler = scaler_of(thermocouple('K'));
	assert_close(convert(scaler, 19.644e-3), 500, 0.02);
	assert_close(convert(scaler, 0), 25, 0.001);
	ck_assert(teds_scaler_set_cold_junction(scaler, 50));
	ck_assert(!teds_scaler_set_cold_junction(scaler, 1400));
	assert_close(convert(scaler, 18.621e-3), 500, 0.02);
	use_unit("K");
	assert_close(convert(scaler_of(thermocouple('K')), 19.644e-3), 773.15, 0.02);
	teds_measure_options_set_inverse(options(), true);
	assert_close(convert(scaler_of(thermocouple('K')), 773.15), 19.644e-3, 1e-6);
}
END_TEST

START_TEST(a_cold_junction_is_required_unless_the_sensor_compensates)
{
	struct teds_document *compensated =
		with(thermocouple('K'), "CJSource=Sensor compensated for 0 °C cold junction", NULL);
	struct teds_scaler *scaler;

	assert_fails(try_scaler(thermocouple('K')), TEDS_ERR_INVALID, "cold junction");
	assert_close(convert(scaler_of(compensated), 4.096e-3), 100, 0.02);
	teds_measure_options_set_cold_junction(options(), -5);
	scaler = scaler_of(compensated);
	assert_close(convert(scaler, 4.096e-3), 100, 0.02);
	ck_assert_ptr_nonnull(strstr(teds_scaler_warning(scaler, 0), "not used"));
	ck_assert(!teds_scaler_set_cold_junction(scaler, 20));
	assert_fails(try_scaler(thermocouple('B')), TEDS_ERR_RANGE, "0 to 1820");
	assert_fails(try_scaler(with(compensated, "TCType=non-standard", NULL)),
		     TEDS_ERR_UNSUPPORTED, "TCType");
}
END_TEST

static double iec_60751(double t)
{
	double below_zero = t < 0 ? -4.183e-12 * (t - 100) * t * t * t : 0;

	return 100 * (1 + 3.9083e-3 * t - 5.775e-7 * t * t + below_zero);
}

START_TEST(a_pt100_is_within_a_millikelvin_of_iec_60751)
{
	static const double table[][2] = { { -200, 18.52 }, { -100, 60.26 }, { 0, 100.00 },
					   { 100, 138.51 }, { 400, 247.09 }, { 850, 390.48 } };
	struct teds_document *pt100 = make_document("37", "Curve=Alpha 0.003851", NULL);
	struct teds_scaler *forward = scaler_of(pt100);
	struct teds_scaler *inverse;

	assert_close(convert(scaler_of(with(pt100, "R0=1000 Ohm", NULL)), 602.5584), -100, 0.001);
	teds_measure_options_set_inverse(options(), true);
	inverse = scaler_of(pt100);
	for (size_t i = 0; i < ARRAY_SIZE(table); i++) {
		assert_close(convert(inverse, table[i][0]), table[i][1], 0.005);
		assert_close(convert(forward, table[i][1]), table[i][0], 0.02);
	}
	for (int tenths = -2000; tenths <= 8500; tenths++)
		assert_close(convert(forward, iec_60751(tenths / 10.0)), tenths / 10.0, 0.001);
	ck_assert(isnan(convert(forward, 0)));
	ck_assert(isnan(convert(forward, 1e6)));
	ck_assert(isnan(convert(inverse, -250)));
}
END_TEST

/* The usual 10 kOhm NTC: its makers' tables give 32650, 10000 and 678.3 Ohm at 0, 25 and 100 °C. */
START_TEST(steinhart_hart_works_in_kelvin)
{
	struct teds_document *document =
		make_document("38", "SteinhartA=1.129148e-3", "SteinhartB=2.34125e-4",
			      "SteinhartC=8.76741e-8", NULL);
	struct teds_scaler *scaler = scaler_of(document);

	assert_close(convert(scaler, 32650), 0, 0.001);
	assert_close(convert(scaler, 10000), 25, 0.001);
	assert_close(convert(scaler, 678.3), 100, 0.01);
	ck_assert(isnan(convert(scaler, 0)));
	ck_assert(isnan(convert(scaler, -10)));
	assert_fails(try_scaler(with(document, "SteinhartC=none", NULL)), TEDS_ERR_UNSPECIFIED,
		     "SteinhartC");
	teds_measure_options_set_inverse(options(), true);
	assert_close(convert(scaler_of(document), 25), 10000, 0.5);
	ck_assert(isnan(convert(scaler_of(document), -300)));
}
END_TEST

void add_tests(TCase *tests)
{
	add_measure_fixture(tests);
	tcase_add_loop_test(tests, a_thermocouple_agrees_with_the_nist_figures, 0, 8);
	tcase_add_loop_test(tests, a_thermocouple_is_within_a_millikelvin_over_its_whole_range, 0,
			    8);
	tcase_add_test(tests, the_cold_junction_is_added_as_a_voltage);
	tcase_add_test(tests, a_cold_junction_is_required_unless_the_sensor_compensates);
	tcase_add_test(tests, a_pt100_is_within_a_millikelvin_of_iec_60751);
	tcase_add_test(tests, steinhart_hart_works_in_kelvin);
}
