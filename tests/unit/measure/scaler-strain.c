// SPDX-License-Identifier: MIT
/* Expected values come from a Wheatstone bridge of four resistors, not from Table B.7. */
#include <stdio.h>

#include "support/measure.h"

#define POISSON 0.3
#define TRANSVERSE 0.02
#define OFFSET 0.001

/* An element along the strain, and one across it; each also feels the other direction a little. */
#define ALONG (1 - POISSON * TRANSVERSE)
#define ACROSS (-POISSON + TRANSVERSE)

static const struct {
	const char *type;
	double arms[4]; /* in order around the bridge */
} gages[] = {
	{ "Single element", { ALONG } },
	{ "Two Poisson elements", { ALONG, ACROSS } },
	{ "Two elements opposite sign", { ALONG, -ALONG } },
	{ "Two elements same sign", { ALONG, 0, ALONG } },
	{ "Two element chevron", { ALONG, -ALONG } },
	{ "Four element Poisson same sign", { ALONG, ACROSS, ALONG, ACROSS } },
	{ "Four element Poisson opposite sign", { ALONG, -ALONG, -ACROSS, ACROSS } },
	{ "Four uniaxial elements", { ALONG, -ALONG, ALONG, -ALONG } },
	{ "Four element dual chevron", { ALONG, -ALONG, ALONG, -ALONG } },
	{ "Tee Rosette grid 1 (0°)", { ALONG } },
	{ "Tee Rosette grid 2 (90°)", { ALONG } },
	{ "Delta Rosette grid 1 (0°)", { ALONG } },
	{ "Delta Rosette grid 2 (60°)", { ALONG } },
	{ "Delta Rosette grid 3 (120°)", { ALONG } },
	{ "Rectangular Rosette grid 1 (0°)", { ALONG } },
	{ "Rectangular Rosette grid 2 (45°)", { ALONG } },
	{ "Rectangular Rosette grid 3 (90°)", { ALONG } },
};

static struct teds_document *gage(const char *type)
{
	char assignment[64];

	snprintf(assignment, sizeof(assignment), "GageType=%s", type);
	return make_document("35", assignment, "GageFactor=2.1", "GageTransSens=0.02",
			     "GageOffset=0.001", "PoissonCoef=0.3", NULL);
}

static double bridge_output(const double arms[4], double change)
{
	double r[4];

	for (int i = 0; i < 4; i++)
		r[i] = 1 + arms[i] * change;
	return r[0] / (r[0] + r[1]) - r[3] / (r[2] + r[3]) + OFFSET;
}

START_TEST(each_gage_type_gives_the_strain_that_its_bridge_feels)
{
	static const double strains[] = { -0.05, -0.001, 0, 0.0005, 0.1 };
	struct teds_document *document = gage(gages[_i].type);
	double factor = number_at(document, "GageFactor");
	struct teds_scaler *forward = scaler_of(document);
	struct teds_scaler *inverse;

	teds_measure_options_set_inverse(options(), true);
	use_unit("microstrain");
	inverse = scaler_of(document);
	for (size_t i = 0; i < ARRAY_SIZE(strains); i++) {
		double ratio = bridge_output(gages[_i].arms, factor * strains[i]);

		assert_close(convert(forward, ratio), strains[i], 1e-12);
		assert_close(convert(inverse, strains[i] * 1e6), ratio, 1e-12);
	}
}
END_TEST

START_TEST(a_quarter_bridge_cannot_give_half_its_excitation)
{
	ck_assert(isnan(convert(scaler_of(gage("Single element")), 0.6)));
}
END_TEST

START_TEST(poissons_ratio_is_required_only_where_it_matters)
{
	struct teds_document *single = with(gage("Single element"), "PoissonCoef=none", NULL);

	assert_fails(try_scaler(single), TEDS_ERR_UNSPECIFIED, "PoissonCoef");
	single = with(single, "GageTransSens=0", NULL);
	assert_close(convert(scaler_of(single), OFFSET), 0, 1e-12);
	assert_fails(try_scaler(with(single, "GageType=Two Poisson elements", NULL)),
		     TEDS_ERR_UNSPECIFIED, "PoissonCoef");
	assert_fails(try_scaler(with(single, "GageOffset=none", NULL)), TEDS_ERR_UNSPECIFIED,
		     "GageOffset");
}
END_TEST

void add_tests(TCase *tests)
{
	add_measure_fixture(tests);
	tcase_add_loop_test(tests, each_gage_type_gives_the_strain_that_its_bridge_feels, 0,
			    (int)ARRAY_SIZE(gages));
	tcase_add_test(tests, a_quarter_bridge_cannot_give_half_its_excitation);
	tcase_add_test(tests, poissons_ratio_is_required_only_where_it_matters);
}
