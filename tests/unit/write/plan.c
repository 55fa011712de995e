// SPDX-License-Identifier: MIT
/* The write planner, with the power cut after every step of every plan. */
#include "write/plan.h"

#include <stdio.h>

#include "base/util.h"
#include "support/support.h"

#define PAGE ((size_t)32)
#define MAX_PAGES 6
#define MAX_SIZE (MAX_PAGES * PAGE)
#define DS2431_URN UINT64_C(0x190000005ca6572d)
#define DS2430A_URN UINT64_C(0x14)

static const enum page_protection writable[MAX_PAGES];

/* The 8 bytes of a register, then the memory. */
struct chip {
	uint8_t bytes[8 + MAX_SIZE];
	bool locked;
};

static uint8_t *page_of(struct chip *chip, size_t page)
{
	return chip->bytes + 8 + page * PAGE;
}

static struct contents contents_of(const struct chip *chip)
{
	return (struct contents){ chip->bytes + 8, chip->locked ? chip->bytes : NULL };
}

static uint8_t page_sum(const struct chip *chip, size_t page)
{
	unsigned int sum = 0;

	for (size_t i = page == 0 && chip->locked ? 0 : 8 + page * PAGE; i < 8 + (page + 1) * PAGE;
	     i++)
		sum += chip->bytes[i];
	return (uint8_t)sum;
}

static void seal(struct chip *chip, size_t page)
{
	*page_of(chip, page) = (uint8_t)(*page_of(chip, page) - page_sum(chip, page));
}

static bool is_all(const struct chip *chip, size_t page, uint8_t byte)
{
	for (size_t i = 0; i < PAGE; i++) {
		if (chip->bytes[8 + page * PAGE + i] != byte)
			return false;
	}
	return true;
}

/* The pages that a reader takes in, the one that stops it included; -1 if it meets damage. */
static int pages_read(const struct chip *chip, size_t pages, bool stops_at_zeros)
{
	for (size_t page = 0; page < pages; page++) {
		if (is_all(chip, page, 0xff) || (stops_at_zeros && is_all(chip, page, 0)))
			return (int)page + 1;
		if (page_sum(chip, page))
			return -1;
	}
	return (int)pages;
}

static bool starts_alike(const struct chip *a, const struct chip *b, size_t pages)
{
	return a->locked == b->locked && memcmp(a->bytes + 8, b->bytes + 8, pages * PAGE) == 0;
}

static bool is_old_new_or_damaged(const struct chip *now, const struct chip *old,
				  const struct chip *new, size_t pages)
{
	for (int lazy = 0; lazy < 2; lazy++) {
		int read = pages_read(now, pages, lazy);

		if (read >= 0 && !starts_alike(now, old, (size_t)read) &&
		    !starts_alike(now, new, (size_t)read))
			return false;
	}
	return true;
}

static void apply(struct chip *chip, const struct step *step)
{
	chip->locked |= step->kind == STEP_LOCK_REGISTER;
	memcpy(step->kind == STEP_COPY ? page_of(chip, 0) + step->offset : chip->bytes, step->data,
	       step->size);
}

static enum teds_status make_plan(const struct chip *old, const struct chip *new, size_t pages,
				  size_t row_size, const enum page_protection *protection,
				  struct plan *plan)
{
	struct plan_node node = {
		.urn = pages == 1 ? DS2430A_URN : DS2431_URN,
		.size = pages * PAGE,
		.row_size = row_size,
		.before = contents_of(old),
		.after = contents_of(new),
		.protection = protection,
	};

	return plan_write(&node, 1, plan, &error);
}

/* Returns the number of steps. Check's own assertions are too slow to pass this often. */
static size_t check_every_cut(const struct chip *old, const struct chip *new, size_t pages,
			      size_t row_size)
{
	struct chip now = *old;
	struct plan plan;
	size_t count;

	if (make_plan(old, new, pages, row_size, writable, &plan))
		ck_abort_msg("%s", error.message);
	for (size_t i = 0; i < plan.count; i++) {
		apply(&now, &plan.steps[i]);
		if (!is_old_new_or_damaged(&now, old, new, pages))
			ck_abort_msg("a mix after step %zu of %zu", i + 1, plan.count);
	}
	if (!starts_alike(&now, new, pages) ||
	    (plan.count && !plan.steps[plan.count - 1].read_back))
		ck_abort_msg("the plan does not end with the new image, read back");
	count = plan.count;
	plan_release(&plan);
	return count;
}

/* Few different bytes, so that checksums agree by accident and pages turn blank all the time. */
static uint8_t random_byte(uint64_t *seed)
{
	static const uint8_t bytes[] = { 0, 0xff, 1, 0x80 };

	return bytes[next_random(seed) % ARRAY_SIZE(bytes)];
}

static void change_page(struct chip *chip, size_t page, uint64_t *seed)
{
	uint64_t choice = next_random(seed) % 8;
	uint8_t *bytes = page_of(chip, page);

	if (choice < 2)
		return;
	if (choice < 5)
		memset(bytes, choice == 2 ? 0 : 0xff, PAGE);
	if (choice < 4)
		return;
	for (uint64_t n = next_random(seed) % 6 + 1; n; n--)
		bytes[next_random(seed) % PAGE] = random_byte(seed);
	if (next_random(seed) % 16)
		seal(chip, page);
}

static size_t changed_rows(const struct chip *a, const struct chip *b, size_t row_size)
{
	size_t count = 0;

	for (size_t at = 8; at < sizeof(a->bytes); at += row_size)
		count += memcmp(a->bytes + at, b->bytes + at, row_size) != 0;
	return count;
}

/* Under a sanitizer or an emulator, a sample of the cases is enough. */
static int stride(void)
{
	return getenv("SLOW_BUILD") ? 37 : 1;
}

START_TEST(no_cut_leaves_a_mix_and_order_costs_at_most_two_copies)
{
	size_t row_size = (size_t)1 << _i;
	uint64_t seed = 1 + (uint64_t)_i;
	struct chip old = { 0 };

	for (int round = 0; round < 20000; round += stride()) {
		struct chip new = old;
		size_t steps;

		for (size_t page = 0; page < MAX_PAGES; page++)
			change_page(&new, page, &seed);
		steps = check_every_cut(&old, &new, MAX_PAGES, row_size);
		if (steps > changed_rows(&old, &new, row_size) + 2)
			ck_abort_msg("%zu steps in round %d", steps, round);
		old = new;
	}
}
END_TEST

static struct chip sealed_chip(size_t pages)
{
	struct chip chip = { 0 };

	for (size_t i = 0; i < pages * PAGE; i++)
		chip.bytes[8 + i] = (uint8_t)(i * 7 + 3);
	for (size_t page = 0; page < pages; page++)
		seal(&chip, page);
	return chip;
}

START_TEST(two_rows_are_safe_whatever_their_sums)
{
	struct chip old = sealed_chip(2);

	for (unsigned int change = 0; change < 0x10000; change += (unsigned int)stride()) {
		struct chip new = old;

		page_of(&new, 0)[9] ^= (uint8_t)change;
		page_of(&new, 0)[30] ^= (uint8_t)(change >> 8);
		seal(&new, 0);
		check_every_cut(&old, &new, 2, 8);
	}
}
END_TEST

START_TEST(a_small_change_writes_only_its_rows)
{
	struct chip old = sealed_chip(4);
	struct chip new = old;

	ck_assert_uint_eq(check_every_cut(&old, &new, 4, 8), 0);
	page_of(&new, 2)[20]++;
	seal(&new, 2);
	ck_assert_uint_eq(check_every_cut(&old, &new, 4, 8), 2);
	ck_assert_uint_eq(check_every_cut(&old, &new, 4, 32), 1);
	page_of(&new, 3)[1]++;
	seal(&new, 3);
	ck_assert_uint_eq(check_every_cut(&old, &new, 4, 8), 3);
	ck_assert_uint_eq(check_every_cut(&old, &new, 4, 32), 3);
}
END_TEST

START_TEST(the_register_is_locked_last_unless_its_sum_hides_its_absence)
{
	struct chip old = { 0 };

	memset(page_of(&old, 0), 0xff, PAGE);
	for (unsigned int sum = 0; sum < 256; sum++) {
		struct chip new = sealed_chip(1);
		struct plan plan;

		new.locked = true;
		new.bytes[0] = 0x3d;
		new.bytes[7] = (uint8_t)(sum - 0x3d);
		seal(&new, 0);
		/* Eight bytes of FF, which an open register reads as, add up to F8. */
		ck_assert_uint_eq(check_every_cut(&old, &new, 1, 32),
				  sum == 0 || sum == 0xf8 ? 3 : 2);
		assert_ok(make_plan(&old, &new, 1, 32, writable, &plan));
		ck_assert(plan.steps[0].read_back);
		ck_assert_int_eq(plan.steps[1].kind, STEP_LOCK_REGISTER);
		plan_release(&plan);
	}
}
END_TEST

START_TEST(protection_is_found_before_the_first_step)
{
	static const enum page_protection protection[] = { PAGE_READ_ONLY, PAGE_WRITABLE,
							   PAGE_CLEAR_ONLY };
	struct chip old = sealed_chip(3);
	struct chip new = old;
	struct plan plan;

	page_of(&new, 1)[5]++;
	page_of(&new, 2)[9] = 0;
	assert_ok(make_plan(&old, &new, 3, 8, protection, &plan));
	plan_release(&plan);
	page_of(&new, 2)[9] = 0xff;
	assert_fails(make_plan(&old, &new, 3, 8, protection, &plan), TEDS_ERR_PROTECTED, "page 2");
	page_of(&new, 0)[9]++;
	assert_fails(make_plan(&old, &new, 3, 8, protection, &plan), TEDS_ERR_PROTECTED, "page 0");
	ck_assert_uint_eq(plan.count, 0);

	old.locked = true;
	new = old;
	new.bytes[3]++;
	assert_fails(make_plan(&old, &new, 1, 32, writable, &plan), TEDS_ERR_PROTECTED, "one-time");
}
END_TEST

#define NODES 3

struct transducer {
	struct chip chips[NODES];
	struct teds_node_image images[NODES];
};

static void view(struct transducer *transducer)
{
	static const char *const urns[NODES] = { "2d-000000000001", "2d-000000000002",
						 "2d-000000000003" };

	for (size_t i = 0; i < NODES; i++) {
		struct teds_node_image *image = &transducer->images[i];

		*image = (struct teds_node_image){ 0, page_of(&transducer->chips[i], 0), 4 * PAGE };
		assert_ok(teds_urn_parse(urns[i], &image->urn, &error));
	}
}

/* A random TEDS, with the nodes in a random order. */
static const struct teds_document *rewrite(struct transducer *transducer, uint64_t *seed)
{
	size_t length = (size_t)(next_random(seed) % 330);
	size_t first = (size_t)(next_random(seed) % NODES);
	struct teds_node_image order[NODES];
	char text[400] = "user_text=";
	char serial[32];
	const struct teds_document *document;

	for (size_t i = 0; i < length; i++)
		text[strlen("user_text=") + i] = (char)('a' + next_random(seed) % 2);
	snprintf(serial, sizeof(serial), "serial=%u", (unsigned int)(next_random(seed) % 2));
	document = make_document("25", "manufacturer_id=61", serial, text, NULL);
	view(transducer);
	for (size_t i = 0; i < NODES; i++)
		order[i] = transducer->images[(first + i) % NODES];
	assert_ok(teds_distribute(document, order, NODES, &error));
	return document;
}

/* Not one of the port's transducers may decode as anything else, not even a stray node. */
static void check_port(struct transducer *now, const struct teds_document *old,
		       const struct teds_document *new)
{
	struct teds_assembly *assembly;

	assert_ok(teds_assemble(context, now->images, NODES, &assembly, &error));
	for (size_t i = 0; i < teds_assembly_count(assembly); i++) {
		struct teds_document *found;

		if (teds_assembly_take(assembly, i, &found, &error) == TEDS_OK)
			ck_assert(!teds_document_diff(found, new, NULL, NULL) ||
				  (old && !teds_document_diff(found, old, NULL, NULL)));
		teds_document_free(found);
	}
	teds_assembly_free(assembly);
}

START_TEST(no_cut_leaves_a_mix_of_several_nodes)
{
	const struct teds_document *old = NULL;
	uint64_t seed = 1 + (uint64_t)_i;
	struct transducer now = { 0 };

	for (size_t i = 0; i < NODES; i++)
		memset(now.chips[i].bytes, 0xff, sizeof(now.chips[i].bytes));
	view(&now);
	for (int round = 0; round < 10; round++) {
		struct transducer goal = now;
		const struct teds_document *new = rewrite(&goal, &seed);
		struct plan_node nodes[NODES];
		struct plan plan;

		for (size_t i = 0; i < NODES; i++)
			nodes[i] = (struct plan_node){ now.images[i].urn,
						       4 * PAGE,
						       _i % 2 ? 8 : 32,
						       contents_of(&now.chips[i]),
						       contents_of(&goal.chips[i]),
						       writable };
		assert_ok(plan_write(nodes, NODES, &plan, &error));
		for (size_t i = 0; i < plan.count; i++) {
			apply(&now.chips[plan.steps[i].node], &plan.steps[i]);
			check_port(&now, old, new);
		}
		plan_release(&plan);
		for (size_t i = 0; i < NODES; i++)
			ck_assert(starts_alike(&now.chips[i], &goal.chips[i], 4));
		old = new;
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, no_cut_leaves_a_mix_and_order_costs_at_most_two_copies, 0, 6);
	tcase_add_test(tests, two_rows_are_safe_whatever_their_sums);
	tcase_add_test(tests, a_small_change_writes_only_its_rows);
	tcase_add_test(tests, the_register_is_locked_last_unless_its_sum_hides_its_absence);
	tcase_add_test(tests, protection_is_found_before_the_first_step);
	tcase_add_loop_test(tests, no_cut_leaves_a_mix_of_several_nodes, 0, 20);
}
