// SPDX-License-Identifier: MIT
/* The IEEE 1451.2 host, through a link of the test's own that notes what passes. */
#include <math.h>
#include <stdio.h>

#include "support/stim.h"

#define U12 "00 02 000C 0000"
#define BYTE "00 01 0008 0000"

static struct teds_stim_link *inner;
static struct teds_stim *stim;
static char trace[1 << 14]; /* "[8001 0800]" for a frame, and "[T]" for a trigger */
static uint32_t rates[2]; /* of the first and the latest frame */

static void note(const char *text)
{
	size_t length = strlen(trace);

	snprintf(trace + length, sizeof(trace) - length, "%s", text);
}

static double spy_now(struct teds_stim_link *link)
{
	(void)link;
	return inner->now(inner);
}

static void spy_idle(struct teds_stim_link *link, double until)
{
	(void)link;
	inner->idle(inner, until);
}

static enum teds_status spy_sense(struct teds_stim_link *link, struct teds_stim_lines *lines,
				  struct teds_error *failure)
{
	(void)link;
	return inner->sense(inner, lines, failure);
}

static enum teds_status spy_begin(struct teds_stim_link *link, uint32_t rate, double timeout,
				  struct teds_error *failure)
{
	(void)link;
	rates[rates[0] != 0] = rate;
	note("[");
	return inner->begin(inner, rate, timeout, failure);
}

static enum teds_status spy_transfer(struct teds_stim_link *link, const uint8_t *out, uint8_t *in,
				     size_t size, double timeout, struct teds_error *failure)
{
	enum teds_status status = inner->transfer(inner, out, in, size, timeout, failure);

	(void)link;
	note(trace[strlen(trace) - 1] == '[' ? "" : " ");
	for (size_t i = 0; i < size && !status; i++) {
		char digits[3];

		snprintf(digits, sizeof(digits), "%02X", (out ? out : in)[i]);
		note(digits);
	}
	return status;
}

static enum teds_status spy_trigger(struct teds_stim_link *link, double timeout,
				    struct teds_error *failure)
{
	(void)link;
	note("[T");
	return inner->trigger(inner, timeout, failure);
}

static enum teds_status spy_end(struct teds_stim_link *link, double timeout,
				struct teds_error *failure)
{
	(void)link;
	note("]");
	return inner->end(inner, timeout, failure);
}

static struct teds_stim_link spy = { spy_now,	   spy_idle,	spy_sense, spy_begin,
				     spy_transfer, spy_trigger, spy_end,   NULL };

static enum teds_status try_open(double wait)
{
	teds_stim_close(stim);
	if (!inner)
		assert_ok(teds_stim_link_open(context, stim_link_name, &inner, &error));
	*trace = '\0';
	rates[0] = 0;
	return teds_stim_open(context, &spy, wait, &stim, &error);
}

static void tear_down(void)
{
	teds_stim_close(stim);
	if (inner)
		inner->close(inner);
	stim = NULL;
	inner = NULL;
	remove_stim_folder();
}

static void open_one(enum teds_stim_type type, const char *model, const char *times,
		     const char *data)
{
	put_stim_meta(1, times);
	put_stim_channel(1, type, 0, model, times);
	put_stim_text("data-1", data);
	assert_ok(try_open(0));
	*trace = '\0';
}

static const struct teds_stim_channel *channel(unsigned int number)
{
	return teds_stim_channel(stim, number);
}

static double read_value(unsigned int number, double wait)
{
	assert_ok(teds_stim_read(stim, number, 0, wait, &error));
	return channel(number)->values[0];
}

static enum teds_status write_value(unsigned int number, double value)
{
	return teds_stim_write(stim, number, 0, &value, 1, &error);
}

#define assert_traced(part) ck_assert_msg(strstr(trace, part), "%s is not in %.900s", part, trace)

START_TEST(the_meta_teds_comes_first_and_slowly)
{
	put_stim_meta(1, QUICK);
	put_stim_channel(1, TEDS_STIM_SENSOR, 0, U12, QUICK);
	assert_ok(try_open(0));
	ck_assert_mem_eq(trace, "[A000 00000048 02018D4D", 23);
	assert_traced("[A001 0000005C 00");
	ck_assert_uint_eq(rates[0], 6000);
	ck_assert_uint_eq(rates[1], 1000000);
	ck_assert_ptr_null(channel(2));
}
END_TEST

static const struct {
	const char *model;
	const char *bytes;
	double value;
	const char *noisy; /* with the bits that are not significant set */
} samples[] = {
	{ BYTE, "C8", 200, "C8" },
	{ U12, "0123", 291, "F123" },
	{ "00 09 0009 0000", "000000000000000101", 257, "FFFFFFFFFFFFFFFF01" },
	{ "01 04 0018 0000", "C2F6E000", -123.4375, "C2F6E000" },
	{ "02 08 0035 0000", "3FB999999999999A", 0.1, "3FB999999999999A" },
	{ "03 02 000C 0000", "C010", 1.5 + 1.0 / 2048, "C01F" },
	{ "03 01 0000 0000", "01", 1.0 / 128, "01" },
};

START_TEST(each_data_model_is_read)
{
	char text[64];

	snprintf(text, sizeof(text), "0x%s", samples[_i].noisy);
	open_one(TEDS_STIM_SENSOR, samples[_i].model, QUICK, text);
	ck_assert(read_value(1, 0) == samples[_i].value);
	ck_assert_uint_eq(channel(1)->marks, 0);
	snprintf(text, sizeof(text), "[0300 01][T][8001 %s][8201 ", samples[_i].noisy);
	assert_traced(text);
}
END_TEST

START_TEST(each_data_model_is_written)
{
	char text[96];

	open_one(TEDS_STIM_ACTUATOR, samples[_i].model, QUICK, "");
	assert_ok(write_value(1, samples[_i].value));
	snprintf(text, sizeof(text), "[0001 %s][8001 %s][0300 01][T]", samples[_i].bytes,
		 samples[_i].bytes);
	assert_traced(text);
	*trace = '\0';
	ck_assert(read_value(1, 0) == samples[_i].value);
	ck_assert_ptr_null(strstr(trace, "[T]"));
}
END_TEST

START_TEST(the_simulator_encodes_numbers_by_itself)
{
	char text[64];

	snprintf(text, sizeof(text), "%.17g", samples[_i].value);
	open_one(TEDS_STIM_SENSOR, samples[_i].model, QUICK, text);
	read_value(1, 0);
	snprintf(text, sizeof(text), "[8001 %s]", samples[_i].bytes);
	assert_traced(text);
}
END_TEST

START_TEST(what_the_model_cannot_hold_is_never_sent)
{
	open_one(TEDS_STIM_ACTUATOR, BYTE, QUICK, "");
	assert_fails(write_value(1, 255.5), TEDS_ERR_RANGE, "data model");
	assert_fails(write_value(1, -0.6), TEDS_ERR_RANGE, "data model");
	assert_fails(write_value(1, 1001), TEDS_ERR_RANGE, "-1000 to 1000 K");
	assert_fails(write_value(1, (double)NAN), TEDS_ERR_RANGE, "limits");
	ck_assert_str_eq(trace, "");
	assert_ok(write_value(1, 254.6));
	assert_traced("[0001 FF]");
}
END_TEST

START_TEST(more_bits_than_a_double_has_are_marked)
{
	open_one(TEDS_STIM_SENSOR, "03 08 0040 0000", QUICK,
		 "0x8000000000000800 0x8000000000000400");
	ck_assert(read_value(1, 0) == 1 + 0x1p-52);
	ck_assert_uint_eq(channel(1)->marks, 0);
	read_value(1, 0);
	ck_assert_uint_eq(channel(1)->marks, TEDS_STIM_ROUNDED);
}
END_TEST

/* A trigger takes the next sample of the file. The period is 32 s, and the update time 0.5 s. */
static const struct {
	enum teds_stim_type type;
	int second;
	int after_reset;
	float later;
} sensors[] = {
	{ TEDS_STIM_SENSOR, 12, 13, 32.5F },
	{ TEDS_STIM_DATA_SEQUENCE, 12, 13, 32 },
	{ TEDS_STIM_BUFFERED, 13, 15, 65 },
	{ TEDS_STIM_BUFFERED_SEQUENCE, 12, 14, 32 },
};

/* The simulator would fail any call that broke a wait, and takes all the time that it may. */
START_TEST(each_type_gives_new_samples_and_keeps_long_waits)
{
	double first;

	open_one(sensors[_i].type, BYTE, SLOW, "11 12 13 14 15 16");
	ck_assert(read_value(1, 0) == 11);
	first = channel(1)->time;
	ck_assert(first >= 1024);
	ck_assert(read_value(1, 0) == sensors[_i].second);
	ck_assert_double_eq_tol(channel(1)->time - first, sensors[_i].later, 1e-3);
	assert_ok(teds_stim_command(stim, 0, 1, &error));
	ck_assert(read_value(1, 0) == sensors[_i].after_reset);
}
END_TEST

START_TEST(an_actuator_keeps_long_waits)
{
	open_one(TEDS_STIM_ACTUATOR, BYTE, SLOW, "");
	assert_ok(write_value(1, 1));
	assert_ok(write_value(1, 2));
	assert_ok(write_value(0, 3));
	ck_assert(read_value(1, 0) == 3);
}
END_TEST

START_TEST(a_module_that_stayed_on_is_warm_but_may_just_have_been_triggered)
{
	double before;

	/* The sampling period, 256 s, outlasts the opening. */
	open_one(TEDS_STIM_SENSOR, BYTE, "00000000 00000000 00000000 43800000 44800000", "1 2");
	read_value(1, 0);
	before = inner->now(inner);
	assert_ok(try_open(0));
	ck_assert(read_value(1, 0) == 2);
	ck_assert(inner->now(inner) - before < 300);
}
END_TEST

START_TEST(samples_that_pass_unread_are_marked)
{
	open_one(TEDS_STIM_DATA_SEQUENCE, BYTE, _i ? SLOW : QUICK, "1");
	read_value(1, 0);
	assert_traced("[0101 0009]");
	ck_assert_uint_eq(channel(1)->marks, 0);
	assert_ok(teds_stim_set_masks(stim, 0, 0, 0, &error));
	assert_ok(teds_stim_set_masks(stim, 1, 0, 0, &error));
	assert_fails(teds_stim_wait_interrupt(stim, 100, &error), TEDS_ERR_NOT_FOUND, "interrupt");
	read_value(1, 0);
	ck_assert_uint_eq(channel(1)->marks, TEDS_STIM_MISSED);
}
END_TEST

START_TEST(an_event_sensor_reports_the_chosen_edges)
{
	open_one(TEDS_STIM_EVENT_SEQUENCE, BYTE, QUICK, "1");
	ck_assert(read_value(1, 0) == 0);
	ck_assert(isnan(channel(1)->time));
	ck_assert(read_value(1, 5) == 1);
	ck_assert(channel(1)->time > 0);
	assert_traced("[0101 0005]");
	*trace = '\0';
	assert_ok(write_value(1, 2));
	assert_traced("[0101 0007]");
	assert_traced("[0001 02][8001 02]");
	assert_traced("[0101 0006]");
	assert_fails(teds_stim_read(stim, 1, 0, 5, &error), TEDS_ERR_NOT_FOUND, "no event");
	assert_fails(write_value(1, 4), TEDS_ERR_RANGE, "3 both");
}
END_TEST

START_TEST(an_event_raises_the_interrupt_through_its_mask)
{
	struct teds_stim_registers registers;

	open_one(TEDS_STIM_EVENT_SEQUENCE, BYTE, QUICK, "1");
	assert_ok(teds_stim_status(stim, 1, &registers, &error));
	ck_assert_uint_eq(registers.status, 0x0105);
	ck_assert_uint_eq(registers.mask, 0xffff);
	assert_ok(teds_stim_set_masks(stim, 0, 0, 0, &error));
	assert_ok(teds_stim_set_masks(stim, 1, 0x0040, 0x0010, &error));
	assert_traced("[0501 0040][0601 0010]");
	assert_fails(teds_stim_wait_interrupt(stim, 60, &error), TEDS_ERR_NOT_FOUND, "interrupt");
	assert_ok(teds_stim_command(stim, 1, 5, &error));
	assert_ok(teds_stim_wait_interrupt(stim, 60, &error));
	assert_ok(teds_stim_status(stim, 1, &registers, &error));
	ck_assert_uint_eq(registers.status, 0x0141);
	ck_assert_uint_eq(registers.auxiliary_mask, 0x0010);
}
END_TEST

START_TEST(a_global_trigger_serves_all_channels)
{
	put_stim_meta(5, SLOW);
	put_stim_channel(1, TEDS_STIM_SENSOR, 0, "00 01 0008 0001", SLOW);
	put_stim_channel(2, TEDS_STIM_ACTUATOR, 0, U12, SLOW);
	put_stim_channel(3, TEDS_STIM_BUFFERED, 0, BYTE, SLOW);
	put_stim_channel(4, TEDS_STIM_ACTUATOR, 0, BYTE, QUICK);
	put_stim_channel(5, TEDS_STIM_EVENT_SEQUENCE, 0, BYTE, QUICK);
	put_stim_text("data-1", "1 2 3 4 5 6");
	put_stim_text("data-3", "7 8 9 10");
	put_stim_text("data-5", "1");
	assert_ok(try_open(0));
	assert_ok(teds_stim_write(stim, 0, 0, (double[]){ 0x123, 0x45 }, 2, &error));
	assert_traced("[0000 00000123004500][8002 0123][8004 45][0300 00][T]");
	assert_ok(teds_stim_read(stim, 0, 0, 0, &error));
	assert_traced("[0300 00][T][8000 03040123074500]");
	ck_assert(channel(1)->values[1] == 4 && channel(2)->values[0] == 0x123);
	ck_assert(channel(3)->values[0] == 8);
	ck_assert(channel(3)->time == channel(1)->time);
	assert_ok(teds_stim_read(stim, 0, 0, 10, &error));
	ck_assert(channel(5)->values[0] == 1);
	ck_assert_double_eq_tol(channel(1)->time - channel(5)->time, 0.5, 1e-9);
}
END_TEST

static void put_two_inputs(const char *first, const char *second)
{
	put_stim_meta(2, QUICK);
	put_stim_channel(1, TEDS_STIM_SENSOR, 1, BYTE, QUICK);
	put_stim_channel(2, TEDS_STIM_SENSOR, 0, BYTE, QUICK);
	put_stim_block("calibration-1.teds", DOT2_TWO_INPUTS);
	put_stim_text("data-1", first);
	put_stim_text("data-2", second);
}

START_TEST(a_correction_gets_new_samples_of_its_inputs)
{
	put_two_inputs("2 100 102 200 102", "8 5 8 8");
	assert_ok(try_open(0));
	ck_assert(read_value(1, 0) == 37);
	ck_assert(read_value(1, 0) == 10);
	assert_ok(teds_stim_read(stim, 0, 0, 0, &error));
	ck_assert(channel(1)->values[0] == 370);
	ck_assert(isnan(read_value(1, 0)));
	ck_assert_uint_eq(channel(1)->marks, TEDS_STIM_OUT_OF_RANGE);
	assert_ok(teds_stim_read(stim, 1, TEDS_STIM_RAW, 0, &error));
	ck_assert(channel(1)->values[0] == 102);
	ck_assert_uint_eq(channel(1)->marks, TEDS_STIM_UNCORRECTED);
}
END_TEST

/* Inputs from 0 to 1024, of degree 1.  */
#define LINE(channel, key, c0, c1) DATED "01" channel key "01 01 00000000 44800000 00000000" c0 c1

START_TEST(corrections_build_on_each_other)
{
	put_stim_meta(4, QUICK);
	put_stim_channel(1, TEDS_STIM_ACTUATOR, 1, BYTE, QUICK);
	put_stim_channel(2, TEDS_STIM_SENSOR, 1, BYTE, QUICK);
	put_stim_channel(3, TEDS_STIM_SENSOR, 1, BYTE, QUICK);
	put_stim_channel(4, TEDS_STIM_SENSOR, 1, BYTE, QUICK);
	put_stim_block("calibration-1.teds", LINE("01", "01", "3F800000", "40000000"));
	put_stim_block("calibration-2.teds", LINE("01", "01", "00000000", "40400000"));
	put_stim_block("calibration-3.teds", LINE("02", "01", "3F000000", "3F800000"));
	put_stim_block("calibration-4.teds", LINE("04", "01", "00000000", "3F800000"));
	assert_ok(try_open(0));
	assert_fails(teds_stim_read(stim, 3, 0, 0, &error), TEDS_ERR_UNSUPPORTED,
		     "not been written");
	assert_ok(write_value(1, 10));
	assert_traced("[0001 15]");
	ck_assert(read_value(1, 0) == 21);
	ck_assert_uint_eq(channel(1)->marks, TEDS_STIM_UNCORRECTED);
	ck_assert(read_value(3, 0) == 30.5);
	assert_fails(teds_stim_read(stim, 4, 0, 0, &error), TEDS_ERR_UNSUPPORTED, "not corrected");
}
END_TEST

START_TEST(what_the_module_corrects_is_not_corrected_again)
{
	put_two_inputs("102", "8");
	put_stim_channel(1, TEDS_STIM_SENSOR, 5, BYTE, QUICK);
	assert_ok(try_open(0));
	ck_assert(read_value(1, 0) == 102);
	ck_assert_uint_eq(channel(1)->marks, 0);
}
END_TEST

START_TEST(a_swapped_module_is_left_alone_until_it_is_opened)
{
	put_stim_text("faults", _i ? "swap data-1" : "reset data-1");
	open_one(TEDS_STIM_ACTUATOR, U12, QUICK, "5");
	assert_fails(teds_stim_read(stim, 1, 0, 0, &error), TEDS_ERR_DISCONNECTED, "swapped");
	*trace = '\0';
	assert_fails(write_value(1, 7), TEDS_ERR_DISCONNECTED, "swapped");
	ck_assert_str_eq(trace, "");
	assert_ok(try_open(0));
	ck_assert_uint_eq(rates[0], 6000);
	ck_assert(read_value(1, 0) == 5);
}
END_TEST

START_TEST(a_plug_is_waited_for)
{
	put_two_inputs("2", "8");
	put_stim_text("faults", "plug 3600");
	assert_fails(try_open(3000), TEDS_ERR_EMPTY, "no module");
	assert_ok(try_open(3000));
	ck_assert(read_value(1, 0) == 37);
}
END_TEST

START_TEST(a_silent_module_costs_little_more_than_its_teds_allows)
{
	double before;

	put_stim_text("faults", _i ? "stall trigger-1" : "stall data-1");
	open_one(TEDS_STIM_SENSOR, U12, QUICK, "");
	before = inner->now(inner);
	assert_fails(teds_stim_read(stim, 1, 0, 0, &error), TEDS_ERR_DISCONNECTED,
		     "within 0.108 s");
	ck_assert(inner->now(inner) - before < 2);
}
END_TEST

START_TEST(an_endless_wait_is_refused)
{
	put_stim_meta(1, "7F800000 00000000 00000000 00000000 00000000");
	put_stim_channel(1, TEDS_STIM_SENSOR, 0, U12, QUICK);
	assert_fails(try_open(0), TEDS_ERR_LIMIT, "Update Time of channel 0 is more than a day");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, make_stim_folder, tear_down);
	tcase_add_test(tests, the_meta_teds_comes_first_and_slowly);
	add_table_test(tests, each_data_model_is_read, samples);
	add_table_test(tests, each_data_model_is_written, samples);
	add_table_test(tests, the_simulator_encodes_numbers_by_itself, samples);
	tcase_add_test(tests, what_the_model_cannot_hold_is_never_sent);
	tcase_add_test(tests, more_bits_than_a_double_has_are_marked);
	add_table_test(tests, each_type_gives_new_samples_and_keeps_long_waits, sensors);
	tcase_add_test(tests, an_actuator_keeps_long_waits);
	tcase_add_test(tests, a_module_that_stayed_on_is_warm_but_may_just_have_been_triggered);
	tcase_add_loop_test(tests, samples_that_pass_unread_are_marked, 0, 2);
	tcase_add_test(tests, an_event_sensor_reports_the_chosen_edges);
	tcase_add_test(tests, an_event_raises_the_interrupt_through_its_mask);
	tcase_add_test(tests, a_global_trigger_serves_all_channels);
	tcase_add_test(tests, a_correction_gets_new_samples_of_its_inputs);
	tcase_add_test(tests, corrections_build_on_each_other);
	tcase_add_test(tests, what_the_module_corrects_is_not_corrected_again);
	tcase_add_loop_test(tests, a_swapped_module_is_left_alone_until_it_is_opened, 0, 2);
	tcase_add_test(tests, a_plug_is_waited_for);
	tcase_add_loop_test(tests, a_silent_module_costs_little_more_than_its_teds_allows, 0, 2);
	tcase_add_test(tests, an_endless_wait_is_refused);
}
