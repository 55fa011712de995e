// SPDX-License-Identifier: MIT
/* Frequency responses. */
#include "support/measure.h"

#define CONSTANT(tag, unit, value) \
	"%" tag ", \"\", ID, 0, Single, \"\", \"" unit "\" = " #value "\n"

static struct teds_response *response;

static enum teds_status try_response(const struct teds_document *document,
				     enum teds_response_source source)
{
	teds_response_free(response);
	return teds_response_new(document, options(), source, &response, &error);
}

static void load(const struct teds_document *document)
{
	assert_ok(try_response(document, TEDS_RESPONSE_AUTO));
}

static void free_response(void)
{
	teds_response_free(response);
	response = NULL;
}

/* Textbook values at 100 Hz: 3 dB and 45° at a corner, Q and 90° at a resonance. */
static const struct {
	const char *tdl;
	double magnitude;
	double degrees;
} functions[] = {
	{ CONSTANT("TF_SZ", "Hz", 100), M_SQRT2, 45 },
	{ CONSTANT("TF_SP", "kHz", 0.1), M_SQRT1_2, -45 },
	{ CONSTANT("TF_HP_S", "Hz", 100), M_SQRT1_2, 45 },
	{ CONSTANT("TF_HP_S", "Hz", 75), 0.8, 36.869897646 },
	{ CONSTANT("TF_KZr", "Hz", 100) CONSTANT("TF_KZq", "", 4), 0.25, 90 },
	{ CONSTANT("TF_KPr", "Hz", 100) CONSTANT("TF_KPq", "", 4), 4, -90 },
	/* 1 / (-3 + 4j), and the square of that. */
	{ CONSTANT("TF_KPr", "Hz", 50) CONSTANT("TF_KPq", "", 0.5), 0.2, -126.869897646 },
	{ CONSTANT("TF_KPr", "Hz", 50) CONSTANT("TF_KPq", "", 0.5) CONSTANT("TF_KPr", "Hz", 50)
		  CONSTANT("TF_KPq", "", 0.5),
	  0.04, -253.739795292 },
	/* (1 + j) / (1 + 4j/3), and the other way up. */
	{ CONSTANT("TF_SP", "Hz", 75) CONSTANT("TF_SZm", "", 1.3333333333), 0.6 * M_SQRT2,
	  -8.130102354 },
	{ CONSTANT("TF_SZ", "Hz", 75) CONSTANT("TF_Spm", "", 1.3333333333), M_SQRT1_2 / 0.6,
	  8.130102354 },
	/* One decade up: e to the -0.02, and -0.02 / ln 10 of a right angle. */
	{ CONSTANT("TF_SL", "%/decade", -2) CONSTANT("Reffreq", "Hz", 10), 0.980198673,
	  -0.781730067 },
	{ CONSTANT("TF_SP", "Hz", 100) CONSTANT("PhaseCorrection", "degrees", 1.5), M_SQRT1_2,
	  -43.5 },
	{ CONSTANT("TF_HP_S", "Hz", 0) CONSTANT("TF_SP", "Hz", 100), M_SQRT1_2, -45 },
};

START_TEST(each_basic_function_has_its_textbook_value)
{
	load(document_from_tdl(functions[_i].tdl));
	assert_close(teds_response_magnitude(response, 100), functions[_i].magnitude, 1e-6);
	assert_close(teds_response_phase(response, 100), functions[_i].degrees, 1e-5);
	ck_assert(isnan(teds_response_magnitude(response, 0)));
}
END_TEST

/* A high pass is 5 % down at 3.042 times its corner; a sharp resonance 5 % up at 0.2182 times. */
START_TEST(the_band_ends_where_the_response_leaves_its_limits)
{
	double low;
	double high;

	load(document_from_tdl(CONSTANT("TF_HP_S", "Hz", 0.1) CONSTANT("TF_KPr", "Hz", 50000)
				       CONSTANT("TF_KPq", "", 1000) CONSTANT("Reffreq", "Hz", 80)));
	teds_response_band(response, 0.95, 1.05, &low, &high);
	assert_close(low, 0.30424, 1e-4);
	assert_close(high, 10911, 1);

	load(document_from_tdl(CONSTANT("TF_HP_S", "Hz", 2)));
	teds_response_band(response, M_SQRT1_2, M_SQRT2, &low, &high);
	assert_close(low, 2, 1e-9);
	ck_assert(isnan(high));
}
END_TEST

START_TEST(the_filter_in_force_is_used)
{
	struct teds_document *document =
		make_document("25", "Extended functionality=Programmable", "TF_HP_S[01]=1",
			      "TF_HP_S[10]=100", "DefaultFR=2", NULL);

	load(document);
	assert_close(teds_response_frequency(response, 0), 100, 3);
	ck_assert(isnan(teds_response_frequency(response, 1)));
	assert_fails(try_response(with(document, "DefaultFR=0", NULL), TEDS_RESPONSE_AUTO),
		     TEDS_ERR_UNSPECIFIED, "not in force");
}
END_TEST

START_TEST(a_table_is_preferred_and_holds_deviations_without_phase)
{
	struct teds_document *document =
		make_document("25 42", "TF_HP_S=1", "Reffreq=100", "TF_Table=3",
			      "TF_Table[0].TF_Table_Freq=10", "TF_Table[0].TF_Table_Ampl=-2",
			      "TF_Table[1].TF_Table_Freq=10000", "TF_Table[1].TF_Table_Ampl=10",
			      "TF_Table[2].TF_Table_Freq=100", "TF_Table[2].TF_Table_Ampl=0", NULL);
	double low;
	double high;

	load(document);
	assert_close(teds_response_magnitude(response, teds_response_frequency(response, 0)), 0.98,
		     1e-9);
	assert_close(teds_response_magnitude(response, 1000), 1.05, 1e-4);
	ck_assert(isnan(teds_response_magnitude(response, 9)));
	ck_assert(isnan(teds_response_phase(response, 100)));
	teds_response_band(response, 0.95, 1.05, &low, &high);
	assert_close(low, 10, 0.01);
	assert_close(high, 1000, 1);
	assert_ok(try_response(document, TEDS_RESPONSE_POLES));
	assert_close(teds_response_magnitude(response, 1), M_SQRT1_2, 0.02);
}
END_TEST

START_TEST(what_is_missing_is_named)
{
	struct teds_document *document =
		make_document("25", "TF_HP_S=1", "Transfer function=Present", NULL);

	load(document);
	ck_assert_ptr_nonnull(strstr(teds_response_warning(response, 0), "TF_SP is not specified"));
	assert_fails(try_response(with(document, "TF_KPr=20000", NULL), TEDS_RESPONSE_AUTO),
		     TEDS_ERR_UNSPECIFIED, "TF_KPq");
	assert_fails(try_response(with(document, "TF_SL=-2", NULL), TEDS_RESPONSE_AUTO),
		     TEDS_ERR_UNSPECIFIED, "Reffreq");
	assert_fails(try_response(document, TEDS_RESPONSE_TABLE), TEDS_ERR_NOT_FOUND, "TF_Table");
	assert_fails(try_response(force_sensor(""), TEDS_RESPONSE_AUTO), TEDS_ERR_NOT_FOUND,
		     "no frequency response");
	assert_fails(try_response(legacy_accelerometer(), TEDS_RESPONSE_AUTO), TEDS_ERR_UNSUPPORTED,
		     "unverified");
}
END_TEST

void add_tests(TCase *tests)
{
	add_measure_fixture(tests);
	tcase_add_checked_fixture(tests, NULL, free_response);
	tcase_add_loop_test(tests, each_basic_function_has_its_textbook_value, 0,
			    (int)ARRAY_SIZE(functions));
	tcase_add_test(tests, the_band_ends_where_the_response_leaves_its_limits);
	tcase_add_test(tests, the_filter_in_force_is_used);
	tcase_add_test(tests, a_table_is_preferred_and_holds_deviations_without_phase);
	tcase_add_test(tests, what_is_missing_is_named);
}
