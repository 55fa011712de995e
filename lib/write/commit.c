// SPDX-License-Identifier: MIT
/* Carrying a plan out: back up, write, read back. */
#include "write/write.h"
#include "base/error.h"

#define WRITE_ATTEMPTS 3

static enum teds_status run_step(const struct node *node, const struct step *step,
				 struct teds_error *error)
{
	enum teds_status status = TEDS_ERR_VERIFY;

	if (step->kind == STEP_LOCK_REGISTER)
		return node_lock_register(node, step->data, error);
	for (int attempt = 0; status == TEDS_ERR_VERIFY && attempt < WRITE_ATTEMPTS; attempt++)
		status = node->ops->write(node, step->offset, step->data, step->size, error);
	return status;
}

static bool same_page(const struct step *a, const struct step *b)
{
	return a->kind == STEP_COPY && b->kind == STEP_COPY && a->node == b->node &&
	       a->offset / NODE_PAGE_SIZE == b->offset / NODE_PAGE_SIZE;
}

/* Compare the whole page of step @index with what the first @done steps should have left in it. */
static enum teds_status read_back(const struct preparation *prepared, const struct plan *plan,
				  size_t index, size_t done, struct teds_error *error)
{
	const struct step *step = &plan->steps[index];
	const struct node *node = prepared->nodes[step->node];
	size_t offset = step->offset - step->offset % NODE_PAGE_SIZE;
	size_t size = step->kind == STEP_COPY ? NODE_PAGE_SIZE : NODE_REGISTER_SIZE;
	uint8_t expected[NODE_PAGE_SIZE];
	uint8_t found[NODE_PAGE_SIZE];
	char name[DEVICE_NAME_SIZE];
	enum teds_status status;
	bool locked = true;

	if (step->kind == STEP_COPY) {
		memcpy(expected, prepared->layout[step->node].before.memory + offset, size);
		status = node->ops->read(node, offset, found, size, error);
	} else {
		memcpy(expected, step->data, size);
		status = node_read_register(node, false, found, &locked, error);
	}
	for (const struct step *other = plan->steps; other < plan->steps + done; other++) {
		if (same_page(step, other))
			memcpy(expected + (other->offset - offset), other->data, other->size);
	}
	if (status || (locked && memcmp(expected, found, size) == 0))
		return status;
	return error_set(
		error, TEDS_ERR_VERIFY,
		"%s: page %zu does not read back as it was written; check the chip's supply",
		port_device_name(node->port, node->urn, name), offset / NODE_PAGE_SIZE);
}

static enum teds_status run_plan(const struct preparation *prepared, const struct plan *plan,
				 struct teds_error *error)
{
	const struct step *steps = plan->steps;
	enum teds_status status = TEDS_OK;
	size_t verified = 0;

	for (size_t done = 1; !status && done <= plan->count; done++) {
		const struct step *step = &steps[done - 1];

		status = run_step(prepared->nodes[step->node], step, error);
		for (; !status && step->read_back && verified < done; verified++) {
			if (verified + 1 == done ||
			    !same_page(&steps[verified], &steps[verified + 1]))
				status = read_back(prepared, plan, verified, done, error);
		}
	}
	return status;
}

/* Turn the node's plan around: from what it holds now to what it held at first. */
static enum teds_status reverse_node(struct teds_write *write, size_t index,
				     struct teds_error *error)
{
	struct plan_node *layout = &write->prepared.layout[index];
	const struct node *node = write->prepared.nodes[index];
	struct fetched_memory now = { .node = node };
	enum teds_status status;

	now.image.data = arena_alloc(&write->arena, NODE_REGISTER_SIZE + node->size);
	if (!now.image.data)
		return error_no_memory(error);
	status = fetch_start(&now, false, error);
	if (!status)
		status = fetch_finish(&now, error);
	layout->after = layout->before;
	layout->before = contents_of_image(&now.image, node->size);
	return status;
}

/* A chip that is there but refuses a row should not be left damaged by the rows before. */
static bool roll_back(struct teds_write *write)
{
	struct preparation *prepared = &write->prepared;
	enum teds_status status = TEDS_OK;
	struct plan plan = { 0 };

	for (size_t i = 0; !status && i < prepared->count; i++)
		status = reverse_node(write, i, NULL);
	if (!status)
		status = plan_write(prepared->layout, prepared->count, &plan, NULL);
	if (!status)
		status = run_plan(prepared, &plan, NULL);
	plan_release(&plan);
	return !status;
}

static enum teds_status finish(struct teds_write *write, struct teds_error *error)
{
	enum teds_status status = unfinished_remove(&write->arena, write->prepared.before.images,
						    write->prepared.count, error);

	sysfs_announce(write->prepared.nodes[0]->port);
	return status;
}

static enum teds_status give_up(struct teds_write *write, const struct teds_error *cause,
				struct teds_error *error)
{
	bool refused = cause->code == TEDS_ERR_VERIFY || cause->code == TEDS_ERR_PROTECTED;
	char urn[TEDS_URN_TEXT_SIZE];

	if (refused && roll_back(write)) {
		if (write->prepared.backup_kind != BACKUP_DAMAGED)
			finish(write, NULL);
		error_format(error, cause->code, "%s. The sensor holds its old contents",
			     cause->message);
	} else {
		error_format(
			error, cause->code,
			"%s. The write is unfinished: write again, or run 'tedsctl restore %s'",
			cause->message, teds_urn_format(write->prepared.nodes[0]->urn, urn));
	}
	if (error)
		error->system_errno = cause->system_errno;
	return cause->code;
}

static enum teds_status back_up(struct teds_write *write, struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	struct backup backup = {
		.kind = prepared->backup_kind,
		.nodes = prepared->before.images,
		.count = prepared->count,
	};
	enum teds_status status = backup_save(&write->arena, &backup, error);

	if (status)
		return status;
	write->backup_path = backup.path;
	return unfinished_save(&write->arena, &backup, prepared->after.images, error);
}

enum teds_status teds_write_commit(struct teds_write *write, struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	enum teds_status status = teds_write_check(write, error);
	struct teds_error cause;

	if (!status && prepared->plan.count)
		status = back_up(write, error);
	if (status)
		return status;
	write->committed = true;
	if (run_plan(prepared, &prepared->plan, &cause))
		return give_up(write, &cause, error);
	/* The sensor is as it should be, so a record that stays behind is only a nuisance. */
	if (finish(write, &cause))
		write_warn(write, NULL, "%s", cause.message);
	return TEDS_OK;
}
