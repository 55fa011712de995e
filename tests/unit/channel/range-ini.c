// SPDX-License-Identifier: MIT
/* Ranges and lines from counts to units, on plain files that stand in for a converter. */
#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/support.h"

#define DEVICE "iio/iio:device0/"
#define ACCELEROMETER "25", "Sens@Ref=100mV/g", "Sign=Negative"

static char folder[32];
static struct teds_channel_list *list;
static struct teds_channel *channel;

static void put(const char *path, const char *text)
{
	assert_ok(teds_file_write(path, text, strlen(text), &error));
}

/* 12 bits without a sign, and zero in the middle: ranges of 2047 counts times 8, 1 and 0.25 mV. */
static void make_converter(void)
{
	strcpy(folder, "/tmp/teds-range-XXXXXX");
	ck_assert(mkdtemp(folder) && chdir(folder) == 0);
	setenv("TEDS_SYSFS_DIR", folder, 1);
	setenv("TEDS_CHANNELS", "channels.conf", 1);
	mkdir("iio", 0700);
	mkdir(DEVICE, 0700);
	put(DEVICE "in_voltage0_raw", "0\n");
	put(DEVICE "in_voltage_raw_available", "[0 1 4095]\n");
	put(DEVICE "in_voltage_offset", "-2048\n");
	put(DEVICE "in_voltage0_scale", "1.000\n");
	put(DEVICE "in_voltage_scale_available", "1.000 8.000 0.250\n");
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *place)
{
	(void)file, (void)kind, (void)place;
	return remove(path);
}

static void remove_converter(void)
{
	teds_channel_close(channel);
	teds_channel_list_free(list);
	channel = NULL;
	list = NULL;
	ck_assert(chdir("/") == 0 && nftw(folder, remove_entry, 4, FTW_DEPTH) == 0);
}

static enum teds_status open_with(const struct teds_document *document, const char *keys,
				  unsigned int flags, struct teds_channel **opened)
{
	char text[256];
	uint8_t *data;
	size_t size;

	assert_ok(teds_encode(document, TEDS_FORM_TED, TEDS_CHIP_NONE, 0, &data, &size, &error));
	assert_ok(teds_file_write("a.ted", data, size, &error));
	free(data);
	snprintf(text, sizeof(text), "[a]\nteds = a.ted\ninput = iio:device0/voltage0\n%s", keys);
	put("channels.conf", text);
	if (!list)
		assert_ok(teds_channel_list_new(context, &list, &error));
	return teds_channel_open(list, teds_channel_list_get(list, 0), NULL, flags, opened, &error);
}

static const struct {
	const char *teds[5];
	const char *keys;
	double millivolts;
} choices[] = {
	{ { ACCELEROMETER }, "unit = g\npeak = 5", 0.25 }, /* 0.5 V of 0.512 */
	{ { ACCELEROMETER }, "unit = g\npeak = 5.2", 1 },
	{ { ACCELEROMETER }, "peak = 45", 0.25 }, /* in m/s²: 0.459 V */
	{ { ACCELEROMETER }, "unit = g\npeak = 50\ngain = -0.25", 1 },
	{ { ACCELEROMETER }, "unit = g\npeak = 500", 8 }, /* none fits */
	{ { ACCELEROMETER }, "", 8 }, /* nothing tells */
	{ { "31", "MinPhysVal=0", "MaxPhysVal=100" }, "gain = 100", 1 }, /* 20 mA: 2 V */
	{ { "31", "MinPhysVal=0", "MaxPhysVal=100" }, "gain = 100\npeak = 5", 0.25 }, /* 4.8 mA */
	{ { "31", "MinPhysVal=100", "MaxPhysVal=0" }, "gain = 100\npeak = 5", 1 }, /* falling */
	{ { "37" }, "gain = 0.003\npeak = 100", 0.25 }, /* a Pt100 has 138.5 Ohm */
	{ { "37" }, "gain = 0.003\npeak = 200", 1 }, /* and 175.9 */
};

START_TEST(the_finest_range_that_holds_the_signal_is_chosen)
{
	const char *const *words = choices[_i].teds;

	assert_ok(open_with(make_document(words[0], words[1], words[2], words[3], NULL),
			    choices[_i].keys, TEDS_CHANNEL_SET_RANGE, &channel));
	ck_assert_double_eq_tol(teds_channel_info(channel)->to_input.scale * 1000,
				choices[_i].millivolts, 1e-9);
}
END_TEST

START_TEST(counts_become_units_by_offset_scale_gain_and_sign)
{
	double values[] = { 2048, 2548, (double)NAN };
	const struct teds_channel_info *info;

	assert_ok(
		open_with(make_document(ACCELEROMETER, NULL), "unit = g\ngain = 0.5", 0, &channel));
	info = teds_channel_info(channel);
	ck_assert_double_eq_tol(info->line.scale, -0.02, 1e-5);
	ck_assert_double_eq_tol(info->line.offset, 40.96, 0.02);
	ck_assert(info->lowest == 0 && info->highest == 4095);
	ck_assert_uint_eq(teds_channel_convert(channel, values, values, 3), 1);
	ck_assert_double_eq_tol(values[0], 0, 1e-9);
	ck_assert_double_eq_tol(values[1], -10, 0.005);
}
END_TEST

START_TEST(a_curved_function_has_no_line)
{
	double value = 2048 + 1385.055;

	assert_ok(open_with(make_document("37", NULL), "gain = 0.01", 0, &channel));
	ck_assert_double_nan(teds_channel_info(channel)->line.scale);
	teds_channel_convert(channel, &value, &value, 1);
	ck_assert_double_eq_tol(value, 100, 0.01);
}
END_TEST

START_TEST(a_held_range_stays_and_a_forced_change_is_noticed)
{
	const struct teds_document *document = make_document(ACCELEROMETER, NULL);
	struct teds_channel *other;

	assert_ok(open_with(document, "peak = 1", TEDS_CHANNEL_HOLD, &channel));
	assert_ok(open_with(document, "peak = 1", TEDS_CHANNEL_SET_RANGE, &other));
	teds_channel_close(other);
	assert_ok(teds_channel_check(channel, &error));
	put(DEVICE "in_voltage0_scale", "8.000\n");
	assert_fails(teds_channel_check(channel, &error), TEDS_ERR_RANGE, "range");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, make_converter, remove_converter);
	add_table_test(tests, the_finest_range_that_holds_the_signal_is_chosen, choices);
	tcase_add_test(tests, counts_become_units_by_offset_scale_gain_and_sign);
	tcase_add_test(tests, a_curved_function_has_no_line);
	tcase_add_test(tests, a_held_range_stays_and_a_forced_change_is_noticed);
}
