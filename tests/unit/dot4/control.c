// SPDX-License-Identifier: MIT
/* Control functions. The expected registers are worked out by hand from the rules of 7.4.9.1.4. */
#include <stdio.h>

#include "document/register.h"
#include "support/tdl.h"

#define FUNCTION(tag, access, type)                                           \
	"%" tag "[Initialize], \"\", ID, 1, UnInt, \"\", \"\" = 0\n"          \
	"%" tag "[ReadWrite], \"\", ID, 2, UnInt, \"\", \"\" = " #access "\n" \
	"%" tag "[FunctionType], \"\", ID, 2, UnInt, \"\", \"\" = " #type "\n"
#define STATE(tag, name, pattern) \
	"%" tag "[Function], \"" name "\", USR, 200, BitBin, \"\", \"\" = \"" pattern "\"\n"

static struct teds_control *control;

static void start(const struct teds_document *document)
{
	teds_control_free(control);
	assert_ok(teds_control_new(document, &control, &error));
}

static struct teds_document *from_tdl(const char *body)
{
	load_template(body);
	return make_document("17/3", NULL);
}

static struct teds_document *amplifier(void)
{
	char path[1024];
	uint8_t *tdl;
	size_t size;

	snprintf(path, sizeof(path), "%s/tests/data/amplifier.tdl", getenv("TOP"));
	assert_ok(teds_file_read(path, &tdl, &size, &error));
	assert_ok(teds_context_add_tdl(context, path, tdl, size, &error));
	free(tdl);
	return make_document("16382/7", "Passive=1", "Gain[1x0x]=9.9", "Gain[x10x]=10.2", NULL);
}

static struct teds_document *accelerometer(const char *default_state, const char *passive)
{
	return make_document("25", "extended functionality=programmable", default_state, passive,
			     "Sens@Ref[01]=9.87mV/g", "Sens@Ref[10]=101.2mV/g", NULL);
}

/* @text is "gain=20dB filter=on". */
static enum teds_status set(const char *text)
{
	struct teds_choice choices[4];
	char words[128], *rest;
	size_t count = 0;

	snprintf(words, sizeof(words), "%s", text);
	for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
		choices[count].function = strsep(&word, "=");
		choices[count++].state = word;
	}
	return teds_control_set(control, choices, count, &error);
}

static void assert_sets(const char *text, const char *expected)
{
	assert_ok(set(text));
	ck_assert_str_eq(teds_control_register(control), expected);
}

/* A character for each state: * selected, . enabled, - disabled; then ! for a disabled function. */
static const char *overview(void)
{
	static char text[64];
	const struct teds_function *function;
	const struct teds_state *state;
	size_t length = 0;

	for (size_t i = 0; (function = teds_control_function(control, i)); i++) {
		for (size_t j = 0; (state = teds_function_state(function, j)); j++)
			text[length++] =
				"-.*"[teds_state_is_enabled(state) + teds_state_is_selected(state)];
		text[length++] = teds_function_is_enabled(function) ? ' ' : '!';
	}
	text[length] = '\0';
	return text;
}

static void put_in_state(const struct teds_document *document, const char *text)
{
	struct pattern bits;

	pattern_read(&text, &bits);
	register_assign(document_register(document), bits);
}

static const char *masks_in_force(const struct teds_document *document, const char *bits)
{
	static char text[64];
	const struct teds_field *field = NULL;
	int length = 0;

	put_in_state(document, bits);
	text[0] = '\0';
	while ((field = teds_document_next_field(document, field))) {
		if (strpbrk(teds_field_sub(field), "01") && teds_field_in_force(field))
			length += sprintf(text + length, "%s ", teds_field_sub(field));
	}
	return text;
}

START_TEST(the_amplifier_starts_at_0_db_where_its_filter_is_disabled)
{
	start(amplifier());
	ck_assert_str_eq(teds_control_register(control), "0000");
	ck_assert_str_eq(overview(), "*. ..* *-!");
	assert_fails(set("filter=on"), TEDS_ERR_INVALID, "disabled while Gain is 'Bypassed, 0 dB'");
}
END_TEST

START_TEST(the_amplifier_goes_through_its_gains_and_loses_the_filter_at_0_db)
{
	start(amplifier());
	assert_sets("gain=10dB", "0100");
	assert_sets("filter=on", "0101");
	assert_sets("GAIN=20", "1101");
	ck_assert_str_eq(overview(), "*. *.. .* ");
	assert_sets("gain=0dB", "0000");
	assert_sets("filter=yes gain=[11xx]", "1101");
	assert_ok(teds_control_reset(control, &error));
	ck_assert_str_eq(teds_control_register(control), "0000");
}
END_TEST

START_TEST(passive_mode_disables_the_amplifiers_other_functions)
{
	start(amplifier());
	assert_sets("gain=20dB filter=on", "1101");
	assert_sets("passive=on", "0010");
	ck_assert_str_eq(overview(), ".* --*!*-!");
	assert_fails(set("gain=10dB"), TEDS_ERR_INVALID, "while Passive is 'on'");
	assert_sets("gain=10dB passive=off", "0100");
}
END_TEST

START_TEST(a_refused_setting_undoes_those_that_came_with_it)
{
	start(amplifier());
	assert_sets("gain=20dB", "1100");
	assert_fails(set("gain=0dB filter=on"), TEDS_ERR_INVALID, "disabled");
	assert_fails(set("gain=0dB treble=on"), TEDS_ERR_NOT_FOUND, "has Passive, Gain, Filter");
	assert_fails(set("gain=0dB gain=10dB"), TEDS_ERR_AMBIGUOUS, "twice");
	assert_fails(set("gain=2"), TEDS_ERR_NOT_FOUND, "[11xx] Both stages, 20 dB");
	assert_fails(set("gain=dB"), TEDS_ERR_AMBIGUOUS, "more than one");
	assert_fails(set("gain="), TEDS_ERR_NOT_FOUND, "choose from");
	ck_assert_str_eq(teds_control_register(control), "1100");
}
END_TEST

START_TEST(the_amplifiers_properties_follow_its_switches)
{
	const struct teds_document *document = amplifier();

	ck_assert_str_eq(masks_in_force(document, "0000"), "0x0x x00x xx00 ");
	ck_assert_str_eq(masks_in_force(document, "0101"), "0x0x x10x xx01 ");
	ck_assert_str_eq(masks_in_force(document, "1100"), "1x0x x10x xx00 110x ");
	ck_assert_str_eq(masks_in_force(document, "0010"), "");
	ck_assert_str_eq(masks_in_force(document, "1x0x"), "1x0x ");
}
END_TEST

START_TEST(a_list_of_masks_is_in_force_for_just_the_standards_four_values)
{
	const struct teds_document *document =
		from_tdl("%Gain[\"100x,0x00\"], \"\", CAL, 12, ConRes, -40, 0.025, \"\", \"dB\"\n");

	for (unsigned int value = 0; value < 16; value++) {
		char bits[5] = "";

		for (unsigned int i = 0; i < 4; i++)
			bits[i] = value >> i & 1 ? '1' : '0';
		ck_assert_int_eq(*masks_in_force(document, bits) != '\0',
				 strstr("1000 1001 0000 0100", bits) != NULL);
	}
}
END_TEST

START_TEST(default_fr_1_is_the_low_sensitivity_and_2_the_high_one)
{
	const struct teds_document *low = accelerometer("DefaultFR=1", "Passive=1");
	const struct teds_document *high = accelerometer("DefaultFR=2", "Passive=1");

	ck_assert_str_eq(teds_document_register(low), "01");
	ck_assert_double_eq_tol(number_at(low, "Sens@Ref"), 9.87e-3 / 9.80665, 2e-7);
	ck_assert_double_eq_tol(number_at(high, "Sens@Ref"), 101.2e-3 / 9.80665, 2e-6);
	ck_assert_double_eq_tol(number_at(high, "Sens@Ref[01]"), 9.87e-3 / 9.80665, 2e-7);
}
END_TEST

START_TEST(no_sensitivity_is_guessed_for_reading_or_for_editing)
{
	const struct teds_document *document = accelerometer("DefaultFR=0", "Passive=1");
	const struct teds_field *field;
	struct teds_document *edited;

	assert_fails(teds_document_get(document, "Sens@Ref", &field, &error), TEDS_ERR_NOT_FOUND,
		     "name one of Sens@Ref[01], Sens@Ref[10]");
	put_in_state(document, "0x");
	assert_fails(teds_document_get(document, "Sens@Ref", &field, &error), TEDS_ERR_AMBIGUOUS,
		     "unknown");
	put_in_state(document, "01");
	assert_fails(teds_document_set(document, "Sens@Ref", "1mV/g", &edited, &error),
		     TEDS_ERR_AMBIGUOUS, "several");
}
END_TEST

START_TEST(templates_that_disagree_on_the_default_leave_it_unknown)
{
	const struct teds_document *document =
		make_document("25 25", "25#1:extended functionality=programmable",
			      "25#2:extended functionality=programmable", "25#1:DefaultFR=1",
			      "25#2:DefaultFR=2", NULL);

	ck_assert_str_eq(teds_document_register(document), "xx");
	start(document);
	assert_fails(teds_control_reset(control, &error), TEDS_ERR_UNSPECIFIED,
		     "no usable default");
	assert_sets("Sens#2=high passive=off", "10");
}
END_TEST

START_TEST(a_sensitivity_is_chosen_by_word_value_or_pattern)
{
	start(accelerometer("DefaultFR=1", "Passive=1"));
	assert_sets("sensitivity=HIGH", "10");
	assert_sets("sens=10mV/g", "01");
	assert_sets("Sens@Ref=0,1V/g", "10");
	assert_sets("sens=default", "01");
	assert_sets("sens=10", "10");
	assert_fails(set("sens=50mV/g"), TEDS_ERR_NOT_FOUND, "choose from");
}
END_TEST

START_TEST(a_number_that_is_one_states_pattern_and_anothers_gain_is_refused)
{
	start(make_document("28", "extended functionality=programmable", "DefaultFR=1",
			    "Gain[01]=10", "Gain[10]=30", NULL));
	assert_fails(set("gain=10"), TEDS_ERR_AMBIGUOUS, "more than one");
	assert_sets("gain=[10]", "10");
	assert_sets("gain=10dB", "01");
}
END_TEST

START_TEST(leaving_passive_mode_brings_back_the_last_sensitivity)
{
	start(accelerometer("DefaultFR=1", "Passive=1"));
	assert_sets("sens=high", "10");
	assert_sets("passive=on", "00");
	ck_assert_str_eq(overview(), ".* --!");
	assert_sets("passive=on", "00");
	assert_sets("passive=off", "10");
	start(accelerometer("DefaultFR=0", "Passive=1"));
	assert_sets("passive=off sens=low", "01");
}
END_TEST

START_TEST(a_transducer_that_cannot_be_passive_is_not_made_so)
{
	start(accelerometer("DefaultFR=1", "Passive=0"));
	assert_fails(set("passive=on"), TEDS_ERR_UNSUPPORTED, "no passive mode");
}
END_TEST

START_TEST(each_function_type_limits_how_many_states_are_selected)
{
	/* clang-format off */
	start(from_tdl(FUNCTION("Filter", 0, 2) STATE("Filter", "low", "1xxxxx") STATE("Filter", "high", "x1xxxx")
		       FUNCTION("Filter", 0, 3) STATE("Filter", "a", "xx1xxx") STATE("Filter", "b", "xxx1xx")
		       FUNCTION("Gain", 0, 0) STATE("Gain", "up", "xxxx10") STATE("Gain", "down", "xxxx01")));
	/* clang-format on */
	assert_sets("filter=low+high filter#2=b gain=up", "110110");
	assert_sets("filter=high filter#2=a gain=down", "011001");
	assert_sets("filter=none gain=none", "001000");
	assert_fails(set("filter#2=none"), TEDS_ERR_INVALID, "just 'none'");
	assert_fails(set("gain=up+down"), TEDS_ERR_NOT_FOUND, "choose from");
}
END_TEST

START_TEST(manual_and_read_only_functions_cannot_be_set)
{
	/* clang-format off */
	start(from_tdl(FUNCTION("Gain", 1, 0) STATE("Gain", "", "1xx") FUNCTION("Sens", 2, 0)
		       STATE("Sens", "", "x1x") FUNCTION("Filter", 0, 0) STATE("Filter", "", "xx1")));
	/* clang-format on */
	assert_fails(set("gain=on"), TEDS_ERR_UNSUPPORTED, "on the transducer itself");
	assert_fails(set("sens=on"), TEDS_ERR_UNSUPPORTED, "on the transducer itself");
	assert_sets("filter=on", "001");
}
END_TEST

START_TEST(a_register_of_65_bits_is_refused)
{
	struct teds_control *none;

	assert_fails(
		teds_control_new(
			from_tdl(FUNCTION("Gain", 0, 0) STATE(
				"Gain", "",
				"00000000000000000000000000000000000000000000000000000000000000001")),
			&none, &error),
		TEDS_ERR_LIMIT, "64 switches");
}
END_TEST

static void free_control(void)
{
	teds_control_free(control);
	control = NULL;
}

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, NULL, free_control);
	tcase_add_test(tests, the_amplifier_starts_at_0_db_where_its_filter_is_disabled);
	tcase_add_test(tests, the_amplifier_goes_through_its_gains_and_loses_the_filter_at_0_db);
	tcase_add_test(tests, passive_mode_disables_the_amplifiers_other_functions);
	tcase_add_test(tests, a_refused_setting_undoes_those_that_came_with_it);
	tcase_add_test(tests, the_amplifiers_properties_follow_its_switches);
	tcase_add_test(tests, a_list_of_masks_is_in_force_for_just_the_standards_four_values);
	tcase_add_test(tests, default_fr_1_is_the_low_sensitivity_and_2_the_high_one);
	tcase_add_test(tests, no_sensitivity_is_guessed_for_reading_or_for_editing);
	tcase_add_test(tests, templates_that_disagree_on_the_default_leave_it_unknown);
	tcase_add_test(tests, a_sensitivity_is_chosen_by_word_value_or_pattern);
	tcase_add_test(tests, a_number_that_is_one_states_pattern_and_anothers_gain_is_refused);
	tcase_add_test(tests, leaving_passive_mode_brings_back_the_last_sensitivity);
	tcase_add_test(tests, a_transducer_that_cannot_be_passive_is_not_made_so);
	tcase_add_test(tests, each_function_type_limits_how_many_states_are_selected);
	tcase_add_test(tests, manual_and_read_only_functions_cannot_be_set);
	tcase_add_test(tests, a_register_of_65_bits_is_refused);
}
