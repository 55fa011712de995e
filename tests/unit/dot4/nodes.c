// SPDX-License-Identifier: MIT
/* URNs, Node-Lists, and TEDS that span nodes. */
#include "support/tdl.h"

#define LONG_TEXT "This text is long enough to run from the first node through the second."

enum {
	HEAD,
	FIRST,
	SECOND,
	SWITCH,
	NODE_COUNT
};

/* Nodes of 64 bytes, of a family that the library does not know, and a DS2406. */
static uint8_t memories[NODE_COUNT][64];
static struct teds_node_image nodes[NODE_COUNT];

static uint64_t urn_of(const char *text)
{
	uint64_t urn;

	assert_ok(teds_urn_parse(text, &urn, &error));
	return urn;
}

static void pack_range(struct packer *to, const struct packer *from, size_t start, size_t count)
{
	for (size_t i = start; i < start + count; i++)
		pack_bits(to, from->bytes[i / 8] >> i % 8 & 1, 1);
}

/* The example of 6.4: a list, the start of the TEDS, and its continuation. */
static void make_transducer(unsigned int count_width)
{
	static const char *const names[] = { "06-000000000a01", "06-000000000a02",
					     "06-000000000a03", "12-000000000a04" };
	struct packer packers[NODE_COUNT] = { { .count = 0 } };
	struct packer whole = { .count = 0 };

	for (size_t i = 0; i < NODE_COUNT; i++)
		nodes[i] = (struct teds_node_image){ urn_of(names[i]), memories[i],
						     i == SWITCH ? 0 : 64 };
	pack_basic(&whole, 17);
	pack_bits(&whole, 7, 3);
	pack_ascii(&whole, LONG_TEXT);
	pack_bits(&packers[HEAD], 1, 14);
	pack_bits(&packers[HEAD], 3, count_width);
	for (size_t i = FIRST; i < NODE_COUNT; i++)
		pack_bits(&packers[HEAD], nodes[i].urn, 64);
	pack_bits(&packers[HEAD], 16383, 14);
	pack_range(&packers[FIRST], &whole, 0, 496);
	pack_bits(&packers[SECOND], 4, 14);
	pack_range(&packers[SECOND], &whole, 496, 482);
	for (size_t i = 0; i < SWITCH; i++)
		make_pages(&packers[i], 2, memories[i]);
}

static enum teds_status take(const struct teds_node_image *images, size_t count, size_t transducers,
			     struct teds_document **document)
{
	struct teds_assembly *assembly;
	enum teds_status status;

	assert_ok(teds_assemble(context, images, count, &assembly, &error));
	ck_assert_uint_eq(teds_assembly_count(assembly), transducers);
	status = teds_assembly_take(assembly, 0, document, &error);
	keep(*document);
	teds_assembly_free(assembly);
	return status;
}

START_TEST(a_urn_is_read_in_three_spellings)
{
	/* The ROM code that Maxim's note on CRCs works through. */
	const uint64_t expected = UINT64_C(0xa200000001b81c02);
	char text[TEDS_URN_TEXT_SIZE];
	uint64_t urn;

	ck_assert_uint_eq(urn_of("021CB801000000A2"), expected);
	ck_assert_uint_eq(urn_of("0xa200000001b81c02"), expected);
	ck_assert_uint_eq(urn_of("02-00000001B81C"), expected);
	ck_assert_str_eq(teds_urn_format(expected, text), "02-00000001b81c");
	assert_fails(teds_urn_parse("021CB801000000A3", &urn, &error), TEDS_ERR_INVALID, "CRC");
	assert_fails(teds_urn_parse("mmi0", &urn, &error), TEDS_ERR_SYNTAX, "not a URN");
	ck_assert(!teds_urn_is_valid(0));
}
END_TEST

START_TEST(a_list_is_found_behind_a_count_of_any_width)
{
	struct teds_document *document;
	struct teds_node_image shuffled[NODE_COUNT];

	make_transducer((unsigned int)_i);
	for (size_t i = 0; i < NODE_COUNT; i++)
		shuffled[i] = nodes[NODE_COUNT - 1 - i];
	assert_ok(take(shuffled, NODE_COUNT, 1, &document));
	ck_assert_str_eq(teds_document_user_text(document), LONG_TEXT);
	for (size_t i = 0; i < NODE_COUNT; i++)
		ck_assert_uint_eq(teds_document_node(document, i), nodes[i].urn);
}
END_TEST

START_TEST(a_missing_node_is_named)
{
	struct teds_document *document;

	make_transducer(6);
	nodes[SECOND] = nodes[SWITCH];
	assert_fails(take(nodes, 3, 1, &document), TEDS_ERR_MISSING_NODE, "06-000000000a03");
	ck_assert_uint_eq(teds_document_basic(document)->serial, 56789);
	assert_fails(teds_distribute(document, nodes, 3, &error), TEDS_ERR_MISSING_NODE, "damage");
}
END_TEST

START_TEST(a_second_basic_teds_is_an_error)
{
	struct teds_document *document;

	make_transducer(8);
	memcpy(memories[SECOND], memories[FIRST], 64);
	assert_fails(take(nodes, NODE_COUNT, 1, &document), TEDS_ERR_DUPLICATE,
		     "06-000000000a03 holds a duplicate Basic TEDS");
	assert_fails(take(nodes + FIRST, 2, 2, &document), TEDS_ERR_DUPLICATE,
		     "06-000000000a03 has a duplicate");
}
END_TEST

START_TEST(a_bad_page_names_its_node)
{
	struct teds_document *document;

	make_transducer(8);
	memories[SECOND][3] ^= 1;
	assert_fails(take(nodes, NODE_COUNT, 1, &document), TEDS_ERR_DAMAGED,
		     "node 06-000000000a03: page 0 fails");
}
END_TEST

START_TEST(a_node_after_an_erased_page_is_not_joined_out_of_place)
{
	struct teds_document *document;

	make_transducer(8);
	assert_ok(teds_distribute(make_document("33 33 33", NULL), nodes, NODE_COUNT, &error));
	memset(memories[FIRST] + 32, 0xff, 32);
	assert_fails(take(nodes, NODE_COUNT, 1, &document), TEDS_ERR_TRUNCATED, "page 1 is erased");
}
END_TEST

START_TEST(rewriting_keeps_a_list_and_a_new_one_has_8_bits)
{
	uint8_t expected[NODE_COUNT][64];
	struct teds_document *document;

	make_transducer(_i ? 8 : 5);
	memcpy(expected, memories, sizeof(expected));
	assert_ok(take(nodes, NODE_COUNT, 1, &document));
	if (_i)
		memset(memories, 0xff, sizeof(memories[0]) * SWITCH);
	assert_ok(teds_distribute(document, nodes, NODE_COUNT, &error));
	ck_assert_mem_eq(memories, expected, sizeof(expected));
}
END_TEST

START_TEST(the_list_node_holds_the_last_part)
{
	struct teds_document *document = make_document("35 35 35 35", "35#4:MeasID=9", NULL);
	struct teds_document *again;

	make_transducer(8);
	assert_ok(teds_distribute(document, nodes, NODE_COUNT, &error));
	assert_ok(take(nodes, NODE_COUNT, 1, &again));
	ck_assert_uint_eq(teds_document_diff(document, again, NULL, NULL), 0);
	assert_text(again, "35#4:MeasID", "9");
	assert_fails(
		teds_distribute(make_document("35 35 35 35 35", NULL), nodes, NODE_COUNT, &error),
		TEDS_ERR_TOO_BIG, "holds 1246");
}
END_TEST

START_TEST(nodes_without_a_list_are_transducers_of_their_own)
{
	struct teds_document *document;

	make_transducer(8);
	memset(memories[HEAD], 0xff, 64);
	assert_fails(take(nodes, NODE_COUNT, 3, &document), TEDS_ERR_BLANK, "blank");
	assert_fails(take(nodes + SECOND, 1, 1, &document), TEDS_ERR_MISSING_NODE, "a later node");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, a_urn_is_read_in_three_spellings);
	tcase_add_loop_test(tests, a_list_is_found_behind_a_count_of_any_width, 0, 17);
	tcase_add_test(tests, a_missing_node_is_named);
	tcase_add_test(tests, a_second_basic_teds_is_an_error);
	tcase_add_test(tests, a_bad_page_names_its_node);
	tcase_add_test(tests, a_node_after_an_erased_page_is_not_joined_out_of_place);
	tcase_add_loop_test(tests, rewriting_keeps_a_list_and_a_new_one_has_8_bits, 0, 2);
	tcase_add_test(tests, the_list_node_holds_the_last_part);
	tcase_add_test(tests, nodes_without_a_list_are_transducers_of_their_own);
}
