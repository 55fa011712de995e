// SPDX-License-Identifier: MIT
/* Fields and templates of the same name: their paths, and how diff and the encoder pair them. */
#include <stdio.h>

#include "support/tdl.h"

#define MANY 250
#define NAMES 37

struct changes {
	char text[512];
};

static void note_change(const struct teds_field *before, const struct teds_field *after,
			void *user_data)
{
	struct changes *changes = user_data;
	size_t length = strlen(changes->text);
	char path[64];

	snprintf(changes->text + length, sizeof(changes->text) - length, "%s%s ",
		 before && after ? "" : (before ? "-" : "+"),
		 teds_field_path(after ? after : before, path, sizeof(path)));
}

static void assert_changes(const struct teds_document *before, const struct teds_document *after,
			   const char *expected)
{
	struct changes changes = { "" };

	teds_document_diff(before, after, note_change, &changes);
	ck_assert_str_eq(changes.text, expected);
}

static void assert_path(const struct teds_document *document, const char *path)
{
	char found[64];

	ck_assert_str_eq(teds_field_path(field_at(document, path), found, sizeof(found)), path);
}

/* Field i is called MDEF_n(i % NAMES), in either letter case, and holds i. */
START_TEST(each_of_many_fields_has_its_own_path)
{
	struct packer packer = { .count = 0 };
	const struct teds_document *document;
	static char commands[MANY * 40];
	size_t length = 0;

	pack_maker_start(&packer);
	for (unsigned int i = 0; i < MANY; i++) {
		length +=
			(size_t)snprintf(commands + length, sizeof(commands) - length,
					 "%%MDEF_%c%u, , , 10, UnInt, ,\n", "nN"[i % 2], i % NAMES);
		pack_bits(&packer, i, 10);
	}
	load_template(commands);
	document = decode_packed(&packer);
	for (unsigned int i = 0; i < MANY; i++) {
		char path[32];

		snprintf(path, sizeof(path), "MDEF_%c%u#%u", "nN"[i % 2], i % NAMES, i / NAMES + 1);
		ck_assert_uint_eq(teds_field_integer(field_at(document, path)), i);
		assert_path(document, path);
	}
}
END_TEST

START_TEST(a_path_names_its_template_only_where_it_must)
{
	const struct teds_document *document = make_document("25 40 33 40", NULL);

	assert_path(document, "Sens@Ref");
	assert_path(document, "25:CalDate");
	assert_path(document, "33:CalDate");
	assert_path(document, "40#1:CalTable");
	assert_path(document, "40#2:CalTable");
}
END_TEST

START_TEST(every_namesake_of_a_shared_name_names_its_template)
{
	const struct teds_document *document;

	load_template("%MeasID, , USR, 4, UnInt, ,\n%MeasID, , USR, 4, UnInt, ,");
	document = make_document("17/3 25", NULL);
	assert_path(document, "17/3:MeasID#1");
	assert_path(document, "17/3:MeasID#2");
	assert_path(document, "25:MeasID");
}
END_TEST

START_TEST(diff_pairs_templates_by_name_and_place)
{
	const struct teds_document *before = make_document("40 42 40", NULL);

	assert_changes(before, make_document("42 40 40", NULL), "");
	assert_changes(before, make_document("42 40 40", "40#2:CalTable_Domain=Physical", NULL),
		       "40#2:CalTable_Domain ");
	assert_changes(before, make_document("42 40", NULL),
		       "-40#2:CalTable_Domain -40#2:CalTable ");
	assert_changes(make_document("40 40", NULL), before, "+TF_Table ");
}
END_TEST

static const char two_orders[] =
	"SelectCase \"Order\", ID, 1\n"
	"Case \"aab\", 0  %MDEF_a, , , 4, UnInt, ,\n%MDEF_a, , , 4, UnInt, ,\n"
	"%MDEF_b, , , 4, UnInt, ,\nEndCase\n"
	"Case \"baaa\", 1  %MDEF_b, , , 4, UnInt, ,\n%MDEF_a, , , 4, UnInt, ,\n"
	"%MDEF_a, , , 4, UnInt, ,\n%MDEF_a, , , 4, UnInt, ,\nEndCase\n"
	"EndSelect";

START_TEST(diff_pairs_fields_by_name_and_place)
{
	load_template(two_orders);
	assert_changes(
		make_document("17/3", "MDEF_a#1=1", "MDEF_a#2=2", "MDEF_b=3", NULL),
		make_document("17/3", "Order=baaa", "MDEF_a#1=1", "MDEF_a#2=5", "MDEF_b=3", NULL),
		"Order MDEF_a#2 +MDEF_a#3 ");
}
END_TEST

START_TEST(a_value_follows_its_name_and_place_into_another_case)
{
	struct packer packer = { .count = 0 };

	load_template(two_orders);
	pack_maker_start(&packer);
	pack_bits(&packer, 1, 1);
	pack_bits(&packer, 0xf213, 16);
	assert_changes(decode_packed(&packer),
		       make_document("17/3", "manufacturer_id=17", "model=1234", "version_letter=B",
				     "version_number=3", "serial=56789", "MDEF_a#1=1", "MDEF_a#2=2",
				     "MDEF_b=3", "Order=baaa", NULL),
		       "");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, each_of_many_fields_has_its_own_path);
	tcase_add_test(tests, a_path_names_its_template_only_where_it_must);
	tcase_add_test(tests, every_namesake_of_a_shared_name_names_its_template);
	tcase_add_test(tests, diff_pairs_templates_by_name_and_place);
	tcase_add_test(tests, diff_pairs_fields_by_name_and_place);
	tcase_add_test(tests, a_value_follows_its_name_and_place_into_another_case);
}
