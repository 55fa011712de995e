// SPDX-License-Identifier: MIT
/* Whether the chips will take every step of a plan, known before the first is made. */
#include "write/plan.h"
#include "base/error.h"

static enum teds_status check_register(const struct plan_node *node, struct teds_error *error)
{
	const uint8_t *before = node->before.locked_register;
	const uint8_t *after = node->after.locked_register;
	char urn[TEDS_URN_TEXT_SIZE];

	if (!before || (after && memcmp(before, after, NODE_REGISTER_SIZE) == 0))
		return TEDS_OK;
	return error_set(error, TEDS_ERR_PROTECTED,
			 "%s: the one-time register is locked, so the Basic TEDS in it cannot "
			 "change; keep the identity, or use a new chip",
			 teds_urn_format(node->urn, urn));
}

/* What the row of step @index holds just before it. */
static const uint8_t *row_before(const struct plan_node *node, const struct plan *plan,
				 size_t index)
{
	const struct step *step = &plan->steps[index];

	while (index--) {
		const struct step *earlier = &plan->steps[index];

		if (earlier->kind == STEP_COPY && earlier->node == step->node &&
		    earlier->offset == step->offset)
			return earlier->data;
	}
	return node->before.memory + step->offset;
}

static bool sets_a_bit(const uint8_t *before, const struct step *step)
{
	for (size_t i = 0; i < step->size; i++) {
		if (step->data[i] & ~before[i])
			return true;
	}
	return false;
}

static enum teds_status check_step(const struct plan_node *node, const struct plan *plan,
				   size_t index, struct teds_error *error)
{
	const struct step *step = &plan->steps[index];
	size_t page = step->offset / NODE_PAGE_SIZE;
	enum page_protection protection = node->protection[page];
	char urn[TEDS_URN_TEXT_SIZE];

	if (step->kind != STEP_COPY || protection == PAGE_WRITABLE)
		return TEDS_OK;
	if (protection == PAGE_CLEAR_ONLY && !sets_a_bit(row_before(node, plan, index), step))
		return TEDS_OK;
	return error_set(error, TEDS_ERR_PROTECTED,
			 "%s: page %zu is write-protected%s and would have to change; "
			 "nothing was written",
			 teds_urn_format(node->urn, urn), page,
			 protection == PAGE_CLEAR_ONLY ? " (its bits can only be cleared)" : "");
}

enum teds_status plan_check_protection(const struct plan_node *nodes, size_t count,
				       const struct plan *plan, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; !status && i < count; i++)
		status = check_register(&nodes[i], error);
	for (size_t i = 0; !status && i < plan->count; i++)
		status = check_step(&nodes[plan->steps[i].node], plan, i, error);
	return status;
}
