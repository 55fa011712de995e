// SPDX-License-Identifier: MIT
/*
 * In each node that changes, one page is the guard: the first that changes, since no reader gets
 * to a change without passing it. The plan spoils every guard's checksum, writes all the rest, and
 * then completes the guards. Each state of a guard in between is worked out here and proved bad,
 * so nothing rests on the odds of an 8-bit checksum.
 */
#include "write/plan.h"

#include <stdlib.h>

#include "base/bits.h"
#include "base/error.h"

#define NO_PAGE SIZE_MAX
#define SELECTOR_MASK 0x3fffU
#define SELECTOR_NODE_LIST 1U

enum phase {
	PHASE_SPOIL,
	PHASE_SPOIL_LIST, /* late, as the list keeps the other nodes from being read on their own */
	PHASE_BODY,
	PHASE_COMPLETE_LIST, /* and early, for the same reason */
	PHASE_COMPLETE,
	PHASE_LOCK,
	PHASE_COUNT,
};

struct planner {
	const struct plan_node *nodes;
	size_t index; /* of the node being planned */
	struct buffer phases[PHASE_COUNT]; /* of struct step */
};

/* A guard page, and the offsets in it of the rows that change, the checksum's row last. */
struct guard {
	const struct plan_node *node;
	size_t offset;
	size_t rows[NODE_PAGE_SIZE];
	size_t row_count;
};

struct contents contents_of_image(const struct teds_node_image *image, size_t size)
{
	if (image->size > size)
		return (struct contents){ image->data + NODE_REGISTER_SIZE, image->data };
	return (struct contents){ image->data, NULL };
}

/* The largest piece of a row that never crosses the end of a row or of a page. */
static size_t copy_size(const struct plan_node *node)
{
	size_t size = NODE_PAGE_SIZE;

	while (node->row_size % size)
		size /= 2;
	return size;
}

static bool differs(const struct plan_node *node, size_t offset, size_t size)
{
	return memcmp(node->before.memory + offset, node->after.memory + offset, size) != 0;
}

static bool locks(const struct plan_node *node)
{
	return node->after.locked_register && !node->before.locked_register;
}

static size_t count_changes(const struct plan_node *node)
{
	size_t count = locks(node);

	for (size_t offset = 0; offset < node->size; offset += copy_size(node))
		count += differs(node, offset, copy_size(node));
	return count;
}

static bool holds_list(struct contents contents)
{
	const uint8_t *start =
		contents.locked_register ? contents.locked_register : contents.memory + 1;

	return ((start[0] | (unsigned int)start[1] << 8) & SELECTOR_MASK) == SELECTOR_NODE_LIST;
}

/* Whether every reader takes @page for damage. A blank page would pass for the end of the TEDS. */
static bool is_bad(const struct plan_node *node, const uint8_t *page, struct contents when)
{
	size_t register_size = when.locked_register ? NODE_REGISTER_SIZE : 0;
	uint8_t total = (uint8_t)(byte_sum(page, NODE_PAGE_SIZE) +
				  byte_sum(when.locked_register, register_size));
	/* Some readers count an open register as the eight FF bytes that it reads as. */
	bool open = !when.locked_register && teds_chip_of_urn(node->urn) == TEDS_CHIP_DS2430A;

	return !page_is_blank(page) && total != 0 && !(open && total == NODE_REGISTER_SIZE);
}

static void add_step(struct planner *planner, enum phase phase, enum step_kind kind, size_t offset,
		     const uint8_t *data)
{
	struct step step = { .kind = kind, .node = planner->index, .offset = offset };

	step.size = kind == STEP_COPY ? copy_size(&planner->nodes[step.node]) : NODE_REGISTER_SIZE;
	memcpy(step.data, data, step.size);
	buffer_append(&planner->phases[phase], &step, sizeof(step));
}

static void add_new_row(struct planner *planner, enum phase phase, size_t offset)
{
	add_step(planner, phase, STEP_COPY, offset,
		 planner->nodes[planner->index].after.memory + offset);
}

static enum phase spoiling_phase(const struct plan_node *node)
{
	return holds_list(node->before) ? PHASE_SPOIL_LIST : PHASE_SPOIL;
}

static enum phase completing_phase(const struct plan_node *node)
{
	if (holds_list(node->after))
		return PHASE_COMPLETE_LIST;
	return locks(node) ? PHASE_LOCK : PHASE_COMPLETE;
}

/* Whether the guard, from @start on, is bad after each of its first @count rows. */
static bool stays_bad(const struct guard *guard, const uint8_t *start, size_t count)
{
	const struct plan_node *node = guard->node;
	uint8_t page[NODE_PAGE_SIZE];

	memcpy(page, start, sizeof(page));
	for (size_t i = 0; i < count; i++) {
		memcpy(page + guard->rows[i], node->after.memory + guard->offset + guard->rows[i],
		       copy_size(node));
		if (!is_bad(node, page, node->before))
			return false;
	}
	return true;
}

/* Often the rows that change anyway keep the guard bad, and no extra copy is needed. */
static bool guard_with_own_rows(struct planner *planner, const struct guard *guard)
{
	const struct plan_node *node = guard->node;
	const uint8_t *old = node->before.memory + guard->offset;
	size_t needed = is_bad(node, old, node->before) ? 1 : 2;

	if (guard->row_count < needed || !stays_bad(guard, old, guard->row_count - 1))
		return false;
	for (size_t i = 0; i < guard->row_count; i++) {
		enum phase phase = i == 0 ? spoiling_phase(node) : PHASE_BODY;

		add_new_row(planner, i + 1 == guard->row_count ? completing_phase(node) : phase,
			    guard->offset + guard->rows[i]);
	}
	return true;
}

/* Each state rules out at most four of the 256 checksums, and a page has at most 32 states. */
static void guard_with_wrong_checksum(struct planner *planner, const struct guard *guard)
{
	const struct plan_node *node = guard->node;
	size_t count = guard->row_count;
	uint8_t page[NODE_PAGE_SIZE];

	if (count && guard->rows[count - 1] == 0)
		count--;
	memcpy(page, node->before.memory + guard->offset, sizeof(page));
	do
		page[0]--;
	while (!is_bad(node, page, node->before) || !stays_bad(guard, page, count) ||
	       page[0] == node->after.memory[guard->offset]);

	add_step(planner, spoiling_phase(node), STEP_COPY, guard->offset, page);
	for (size_t i = 0; i < count; i++)
		add_new_row(planner, PHASE_BODY, guard->offset + guard->rows[i]);
	add_new_row(planner, completing_phase(node), guard->offset);
}

static void guard_page(struct planner *planner, size_t offset)
{
	struct guard guard = { .node = &planner->nodes[planner->index], .offset = offset };
	size_t size = copy_size(guard.node);

	for (size_t row = size; row <= NODE_PAGE_SIZE; row += size) {
		if (differs(guard.node, offset + row % NODE_PAGE_SIZE, size))
			guard.rows[guard.row_count++] = row % NODE_PAGE_SIZE;
	}
	if (!guard_with_own_rows(planner, &guard))
		guard_with_wrong_checksum(planner, &guard);
}

/* A DS2430A's one page is its guard: its checksum holds only once the register is locked. */
static void guard_until_locked(struct planner *planner)
{
	const struct plan_node *node = &planner->nodes[planner->index];
	uint8_t page[NODE_PAGE_SIZE];

	memcpy(page, node->after.memory, sizeof(page));
	/* Unless the register's bytes add up to nothing. Then the checksum has to wait. */
	if (!is_bad(node, page, node->before)) {
		while (!is_bad(node, page, node->before) || !is_bad(node, page, node->after))
			page[0]--;
	}
	if (memcmp(page, node->before.memory, sizeof(page)) != 0)
		add_step(planner, spoiling_phase(node), STEP_COPY, 0, page);
	add_step(planner, completing_phase(node), STEP_LOCK_REGISTER, 0,
		 node->after.locked_register);
	if (page[0] != node->after.memory[0])
		add_new_row(planner, completing_phase(node), 0);
}

static size_t choose_guard(const struct plan_node *node, bool list_changes)
{
	/* While the list is unreadable, a node with a sound start would pass for a transducer. */
	if (list_changes && node->protection[0] == PAGE_WRITABLE &&
	    !page_is_blank(node->before.memory))
		return 0;
	for (size_t offset = 0; offset < node->size; offset += NODE_PAGE_SIZE) {
		if (differs(node, offset, NODE_PAGE_SIZE))
			return offset;
		if (page_is_erased(node->before.memory + offset))
			break;
	}
	return NO_PAGE;
}

static void plan_node(struct planner *planner, bool one_change, bool list_changes)
{
	const struct plan_node *node = &planner->nodes[planner->index];
	size_t guard;

	if (!node->size)
		return;
	if (locks(node)) {
		guard_until_locked(planner);
		return;
	}
	guard = one_change ? NO_PAGE : choose_guard(node, list_changes);
	if (guard != NO_PAGE)
		guard_page(planner, guard);
	for (size_t offset = 0; offset < node->size; offset += copy_size(node)) {
		if (offset - offset % NODE_PAGE_SIZE != guard &&
		    differs(node, offset, copy_size(node)))
			add_new_row(planner, PHASE_BODY, offset);
	}
}

static enum teds_status join_phases(struct planner *planner, struct plan *plan,
				    struct teds_error *error)
{
	struct buffer all = { 0 };

	for (size_t i = 0; i < PHASE_COUNT; i++) {
		struct buffer *phase = &planner->phases[i];

		if (phase->size && !phase->failed) {
			struct step *steps = (void *)phase->data;

			steps[phase->size / sizeof(*steps) - 1].read_back = true;
			buffer_append(&all, phase->data, phase->size);
		}
		all.failed |= phase->failed;
		buffer_release(phase);
	}
	if (all.failed) {
		buffer_release(&all);
		return error_no_memory(error);
	}
	*plan = (struct plan){ (void *)all.data, all.size / sizeof(struct step) };
	return TEDS_OK;
}

enum teds_status plan_write(const struct plan_node *nodes, size_t count, struct plan *plan,
			    struct teds_error *error)
{
	struct planner planner = { .nodes = nodes };
	bool list_changes = false;
	enum teds_status status;
	size_t changes = 0;

	*plan = (struct plan){ 0 };
	for (size_t i = 0; i < count; i++) {
		size_t own = count_changes(&nodes[i]);

		changes += own;
		list_changes |= own && count > 1 &&
				(holds_list(nodes[i].before) || holds_list(nodes[i].after));
	}
	for (; planner.index < count; planner.index++)
		plan_node(&planner, changes == 1, list_changes);
	status = join_phases(&planner, plan, error);
	if (!status)
		status = plan_check_protection(nodes, count, plan, error);
	if (status)
		plan_release(plan);
	return status;
}

void plan_release(struct plan *plan)
{
	free(plan->steps);
	*plan = (struct plan){ 0 };
}

bool plan_locks_register(const struct plan *plan)
{
	for (size_t i = 0; i < plan->count; i++) {
		if (plan->steps[i].kind == STEP_LOCK_REGISTER)
			return true;
	}
	return false;
}
