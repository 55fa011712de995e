// SPDX-License-Identifier: MIT
/* Tables and curves, mostly on a sensor that gives 0 to 10 V for 100 to 300 N. */
#include "support/measure.h"

/* Out of order on purpose: 0 % off at 0 %, +1 % at 50 % and -2 % at 100 %. */
static struct teds_document *with_table(struct teds_document *document, const char *domain)
{
	return with(document, domain, "CalTable=3", "CalTable[0].CalPoint_DomainValue=50",
		    "CalTable[0].CalPoint_RangeValue=1", "CalTable[1].CalPoint_DomainValue=0",
		    "CalTable[1].CalPoint_RangeValue=0", "CalTable[2].CalPoint_DomainValue=100",
		    "CalTable[2].CalPoint_RangeValue=-2", NULL);
}

/* x / 2 + x² / 64 up to 49.2 % of the span, then 13.2225 + x, which ends at 113 %. */
static struct teds_document *with_curve(const char *domain)
{
	return with(force_sensor("41"), domain, "CalCurve=2", "CalCurve[0].CalCurve_PieceStart=0",
		    "CalCurve[0].CalCurve_Poly=2", "CalCurve[0].CalCurve_Poly[0].CalCurve_Power=1",
		    "CalCurve[0].CalCurve_Poly[0].CalCurve_Coef=0.5",
		    "CalCurve[0].CalCurve_Poly[1].CalCurve_Power=2",
		    "CalCurve[0].CalCurve_Poly[1].CalCurve_Coef=0.015625",
		    "CalCurve[1].CalCurve_PieceStart=49.2", "CalCurve[1].CalCurve_Poly=2",
		    "CalCurve[1].CalCurve_Poly[0].CalCurve_Power=0",
		    "CalCurve[1].CalCurve_Poly[0].CalCurve_Coef=13.2225",
		    "CalCurve[1].CalCurve_Poly[1].CalCurve_Power=1",
		    "CalCurve[1].CalCurve_Poly[1].CalCurve_Coef=1", NULL);
}

/* The same pieces, but the second is 25.6 + 3 x / 4, which ends at 100.6 %. */
static struct teds_document *with_fitting_curve(const char *domain)
{
	return with(with_curve(domain), "CalCurve[1].CalCurve_Poly[0].CalCurve_Coef=25.6",
		    "CalCurve[1].CalCurve_Poly[1].CalCurve_Coef=0.75", NULL);
}

/* A curve of one piece, with a constant and a slope. */
static struct teds_document *with_line(const char *constant, const char *slope)
{
	return with(force_sensor("41"), "CalCurve_Domain=Electrical", "CalCurve=1",
		    "CalCurve[0].CalCurve_PieceStart=0", "CalCurve[0].CalCurve_Poly=2",
		    "CalCurve[0].CalCurve_Poly[0].CalCurve_Power=0",
		    "CalCurve[0].CalCurve_Poly[1].CalCurve_Power=1", constant, slope, NULL);
}

#define LINE(constant, slope)                                              \
	with_line("CalCurve[0].CalCurve_Poly[0].CalCurve_Coef=" #constant, \
		  "CalCurve[0].CalCurve_Poly[1].CalCurve_Coef=" #slope)

/* Each pair is volts and newtons, and must hold in both directions. */
static void assert_pairs(const struct teds_document *document, const double pairs[][2],
			 size_t count)
{
	struct teds_scaler *forward = scaler_of(document);
	struct teds_scaler *inverse;

	teds_measure_options_set_inverse(options(), true);
	inverse = scaler_of(document);
	teds_measure_options_set_inverse(options(), false);
	for (size_t i = 0; i < count; i++) {
		assert_close(convert(forward, pairs[i][0]), pairs[i][1], 1e-3);
		assert_close(convert(inverse, pairs[i][1]), pairs[i][0], 5e-5);
	}
}

START_TEST(a_table_over_the_electrical_value_moves_the_physical_one)
{
	static const double pairs[][2] = { { -1, 80 },	 { 0, 100 },  { 2.5, 151 }, { 5, 202 },
					   { 7.5, 249 }, { 10, 296 }, { 11, 316 } };
	struct teds_document *document =
		with_table(force_sensor("40"), "CalTable_Domain=Electrical");
	struct teds_conversion line;

	assert_pairs(document, pairs, ARRAY_SIZE(pairs));
	ck_assert(!teds_scaler_linear(scaler_of(document), &line));
	use_unit("kN");
	assert_close(convert(scaler_of(document), 5), 0.202, 1e-6);
	teds_measure_options_set_nominal(options(), true);
	assert_close(convert(scaler_of(document), 5), 0.200, 1e-12);
}
END_TEST

START_TEST(a_table_over_the_physical_value_moves_the_electrical_one)
{
	static const double pairs[][2] = { { -1, 80 },	  { 2.55, 150 }, { 5.1, 200 },
					   { 7.45, 250 }, { 9.8, 300 },	 { 10.8, 320 } };

	assert_pairs(with_table(force_sensor("40"), "CalTable_Domain=Physical"), pairs,
		     ARRAY_SIZE(pairs));
}
END_TEST

START_TEST(a_span_may_run_downwards)
{
	static const double pairs[][2] = { { 2.55, 250 }, { 5.1, 200 }, { 9.8, 100 } };
	struct teds_document *document =
		with(force_sensor("40"), "MinPhysVal=300", "MaxPhysVal=100", NULL);

	assert_pairs(with_table(document, "CalTable_Domain=Physical"), pairs, ARRAY_SIZE(pairs));
}
END_TEST

/* IEC 60751 has 138.5055 Ohm at 100 °C, and 1 % of this span is 0.8 Ohm. */
START_TEST(a_table_applies_on_top_of_a_curved_mapping)
{
	static const double pairs[][2] = { { 139.3055, 100 } };
	struct teds_document *pt100 =
		make_document("37 40", "Curve=Alpha 0.003851", "MinPhysVal=0", "MaxPhysVal=200",
			      "MinElecVal=100", "MaxElecVal=180", NULL);

	assert_pairs(with_table(pt100, "CalTable_Domain=Physical"), pairs, ARRAY_SIZE(pairs));
}
END_TEST

START_TEST(a_table_that_cannot_be_applied_is_an_error)
{
	struct teds_document *document = with_table(force_sensor("40"), "CalTable_Domain=Physical");
	struct teds_document *accelerometer = make_document("25 40", "Sens@Ref=0.01", NULL);

	assert_fails(try_scaler(with(document, "CalTable[0].CalPoint_RangeValue=60", NULL)),
		     TEDS_ERR_INVALID, "some values twice");
	assert_fails(try_scaler(with(document, "CalTable[0].CalPoint_DomainValue=0", NULL)),
		     TEDS_ERR_INVALID, "two rows");
	assert_fails(try_scaler(with(document, "CalTable[2].CalPoint_RangeValue=none", NULL)),
		     TEDS_ERR_UNSPECIFIED, "CalTable[2].CalPoint_RangeValue");
	assert_fails(try_scaler(with_table(accelerometer, "CalTable_Domain=Physical")),
		     TEDS_ERR_NOT_FOUND, "MinPhysVal");
}
END_TEST

START_TEST(a_table_may_move_an_end_point_by_five_percent_and_no_more)
{
	struct teds_document *document =
		with_table(force_sensor("40"), "CalTable_Domain=Electrical");

	assert_close(
		convert(scaler_of(with(document, "CalTable[2].CalPoint_RangeValue=5", NULL)), 10),
		310, 1e-2);
	assert_fails(try_scaler(with(document, "CalTable[2].CalPoint_RangeValue=5.1", NULL)),
		     TEDS_ERR_INVALID, "by 5.1 % of the span");
	assert_fails(try_scaler(with(document, "CalTable[1].CalPoint_RangeValue=-6", NULL)),
		     TEDS_ERR_INVALID, "nominal scaling leaves it out");
}
END_TEST

/* The rows of HBM's potentiometer, but for 1 % more in the middle. */
START_TEST(a_table_is_counted_from_zero_where_only_that_fits)
{
	static const double pairs[][2] = { { 5, 0 }, { 7.50006, 51.0006 }, { 10, 100 } };
	struct teds_document *document = with(
		force_sensor("40"), "Electrical precision=Full", "MinElecVal=5", "MaxElecVal=10",
		"MinPhysVal=0", "MaxPhysVal=100", "CalTable_Domain=Electrical", "CalTable=3",
		"CalTable[0].CalPoint_DomainValue=50", "CalTable[0].CalPoint_RangeValue=-50",
		"CalTable[1].CalPoint_DomainValue=75", "CalTable[1].CalPoint_RangeValue=-24",
		"CalTable[2].CalPoint_DomainValue=100", "CalTable[2].CalPoint_RangeValue=0", NULL);
	struct teds_scaler *scaler = scaler_of(document);
	double volts;
	double newtons;

	assert_pairs(document, pairs, ARRAY_SIZE(pairs));
	ck_assert_ptr_nonnull(strstr(teds_scaler_warning(scaler, 0), "counted from zero"));
	ck_assert(teds_scaler_calibration_point(scaler, 1, &volts, &newtons));
	assert_close(volts, 7.5, 1e-3);
	assert_close(newtons, 51, 1e-3);
	ck_assert(!teds_scaler_calibration_point(scaler, 3, &volts, &newtons));
	assert_fails(try_scaler(with(document, "CalTable=1", NULL)), TEDS_ERR_INVALID, "end point");
}
END_TEST

START_TEST(a_table_without_rows_changes_nothing)
{
	assert_close(convert(scaler_of(with(force_sensor("40"), "CalTable=0", NULL)), 5), 200,
		     1e-12);
}
END_TEST

START_TEST(a_curve_that_fits_in_no_convention_is_not_applied)
{
	struct teds_document *document = with_curve("CalCurve_Domain=Electrical");
	struct teds_scaler *scaler = scaler_of(document);

	assert_close(convert(scaler, 4), 180, 1e-12);
	ck_assert_ptr_nonnull(strstr(teds_scaler_warning(scaler, 0), "curve is not applied"));
	teds_measure_options_set_curve(options(), TEDS_CURVE_PERCENT);
	assert_fails(try_scaler(document), TEDS_ERR_INVALID, "by 13.2 % of the span");
}
END_TEST

START_TEST(the_one_convention_that_fits_is_chosen)
{
	static const double pairs[][2] = { { 0, 102 }, { 5, 202 }, { 10, 302 } };
	struct teds_document *documents[] = { LINE(1, 1), LINE(102, 20), LINE(1, 100) };
	static const char *const names[] = { "\"percent\"", "\"absolute\"", "\"hbm\"" };

	for (size_t i = 0; i < ARRAY_SIZE(documents); i++) {
		assert_pairs(documents[i], pairs, ARRAY_SIZE(pairs));
		ck_assert_ptr_nonnull(
			strstr(teds_scaler_warning(scaler_of(documents[i]), 0), names[i]));
	}
}
END_TEST

/* Where both spans are 0 to 100, a percentage is also an absolute value. */
START_TEST(a_curve_that_fits_in_two_conventions_is_left_out)
{
	struct teds_scaler *scaler =
		scaler_of(with(LINE(1, 1), "Electrical precision=Full", "MinElecVal=0",
			       "MaxElecVal=100", "MinPhysVal=0", "MaxPhysVal=100", NULL));

	assert_close(convert(scaler, 50), 50, 1e-12);
	ck_assert_ptr_nonnull(strstr(teds_scaler_warning(scaler, 0), "several fit"));
}
END_TEST

/* 34 % of 300 N at 0 V, and 100 % at 10 V. */
START_TEST(a_curve_is_counted_from_zero_where_only_that_fits)
{
	struct teds_scaler *scaler = scaler_of(LINE(34, 66));

	assert_close(convert(scaler, 5), 201, 1e-9);
	ck_assert_ptr_nonnull(strstr(teds_scaler_warning(scaler, 0), "counted from zero"));
}
END_TEST

START_TEST(a_curve_in_percent_maps_span_to_span)
{
	static const double over_volts[][2] = {
		{ 0, 100 }, { 4, 190 }, { 8, 271.2 }, { 10, 301.2 }
	};
	static const double over_newtons[][2] = { { 4.5, 180 }, { 8.56, 260 } };
	struct teds_document *document = with_fitting_curve("CalCurve_Domain=Electrical");

	teds_measure_options_set_curve(options(), TEDS_CURVE_PERCENT);
	assert_pairs(document, over_volts, ARRAY_SIZE(over_volts));
	assert_pairs(with_fitting_curve("CalCurve_Domain=Physical"), over_newtons,
		     ARRAY_SIZE(over_newtons));
	ck_assert(isnan(convert(scaler_of(document), -0.1)));
	ck_assert(isnan(convert(scaler_of(document), 10.1)));
	ck_assert_ptr_null(teds_scaler_warning(scaler_of(document), 0));
}
END_TEST

START_TEST(an_absolute_curve_maps_volts_to_newtons)
{
	static const double pairs[][2] = { { 4, 2.25 }, { 8, 21.2225 } };

	teds_measure_options_set_curve(options(), TEDS_CURVE_ABSOLUTE);
	assert_pairs(with(with_curve("CalCurve_Domain=Electrical"), "MinPhysVal=0", "MaxPhysVal=23",
			  NULL),
		     pairs, ARRAY_SIZE(pairs));
}
END_TEST

START_TEST(a_curve_that_turns_back_has_no_inverse)
{
	struct teds_document *document =
		with(with_curve("CalCurve_Domain=Electrical"), "MinPhysVal=0", "MaxPhysVal=3.2",
		     "CalCurve[1].CalCurve_Poly[1].CalCurve_Coef=-1", NULL);

	teds_measure_options_set_curve(options(), TEDS_CURVE_ABSOLUTE);
	assert_close(convert(scaler_of(document), 8), 5.2225, 1e-5);
	teds_measure_options_set_inverse(options(), true);
	assert_fails(try_scaler(document), TEDS_ERR_INVALID, "some values twice");
}
END_TEST

void add_tests(TCase *tests)
{
	add_measure_fixture(tests);
	tcase_add_test(tests, a_table_over_the_electrical_value_moves_the_physical_one);
	tcase_add_test(tests, a_table_over_the_physical_value_moves_the_electrical_one);
	tcase_add_test(tests, a_span_may_run_downwards);
	tcase_add_test(tests, a_table_applies_on_top_of_a_curved_mapping);
	tcase_add_test(tests, a_table_that_cannot_be_applied_is_an_error);
	tcase_add_test(tests, a_table_without_rows_changes_nothing);
	tcase_add_test(tests, a_table_may_move_an_end_point_by_five_percent_and_no_more);
	tcase_add_test(tests, a_table_is_counted_from_zero_where_only_that_fits);
	tcase_add_test(tests, a_curve_that_fits_in_no_convention_is_not_applied);
	tcase_add_test(tests, the_one_convention_that_fits_is_chosen);
	tcase_add_test(tests, a_curve_that_fits_in_two_conventions_is_left_out);
	tcase_add_test(tests, a_curve_is_counted_from_zero_where_only_that_fits);
	tcase_add_test(tests, a_curve_in_percent_maps_span_to_span);
	tcase_add_test(tests, an_absolute_curve_maps_volts_to_newtons);
	tcase_add_test(tests, a_curve_that_turns_back_has_no_inverse);
}
