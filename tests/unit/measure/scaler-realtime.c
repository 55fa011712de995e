// SPDX-License-Identifier: MIT
/* A scaler converts without allocating. */
#include "support/measure.h"

static size_t allocations;

/* The linker's --wrap fixes these symbols' names. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__real_realloc");
void *counted_malloc(size_t size) __asm__("__wrap_malloc");
void *counted_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *counted_realloc(void *memory, size_t size) __asm__("__wrap_realloc");

void *counted_malloc(size_t size)
{
	allocations++;
	return real_malloc(size);
}

void *counted_calloc(size_t count, size_t size)
{
	allocations++;
	return real_calloc(count, size);
}

void *counted_realloc(void *memory, size_t size)
{
	allocations++;
	return real_realloc(memory, size);
}

static struct teds_document *sensor(int index)
{
	if (index == 0)
		return force_sensor("");
	if (index == 1)
		return make_document("36", "TCType=K", NULL);
	if (index == 2)
		return make_document("37", NULL);
	return with(force_sensor("40"), "CalTable_Domain=Physical", "CalTable=1",
		    "CalTable[0].CalPoint_DomainValue=50", "CalTable[0].CalPoint_RangeValue=1",
		    NULL);
}

START_TEST(converting_allocates_nothing_and_floats_agree_with_doubles)
{
	static double doubles[1000];
	static float floats[1000];
	struct teds_document *document = sensor(_i);
	struct teds_scaler *scaler;
	size_t before = allocations;
	size_t outside[2];

	for (int i = 0; i < 1000; i++) {
		floats[i] = (float)(i - 200) * (_i == 1 ? 1e-4F : 0.5F);
		doubles[i] = (double)floats[i];
	}
	teds_measure_options_set_cold_junction(options(), 20);
	scaler = scaler_of(document);
	ck_assert_uint_gt(allocations, before);

	before = allocations;
	teds_scaler_set_cold_junction(scaler, 25);
	outside[0] = teds_scaler_convert(scaler, doubles, doubles, 1000);
	outside[1] = teds_scaler_convert_float(scaler, floats, floats, 1000);
	ck_assert_uint_eq(allocations, before);

	ck_assert_uint_eq(outside[0], outside[1]);
	ck_assert_uint_lt(outside[0], 500);
	for (int i = 0; i < 1000; i++) {
		if (!isnan(doubles[i]))
			assert_close((double)floats[i], doubles[i], 1e-7 * fabs(doubles[i]));
	}
}
END_TEST

void add_tests(TCase *tests)
{
	add_measure_fixture(tests);
	tcase_add_loop_test(tests, converting_allocates_nothing_and_floats_agree_with_doubles, 0,
			    4);
}
