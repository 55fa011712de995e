// SPDX-License-Identifier: MIT
/* Access levels: who may make a change. */
#include <teds/edit.h>

#include "write/write.h"
#include "base/error.h"
#include "base/text.h"

static void need(struct preparation *prepared, enum teds_access access, const char *what)
{
	if (access <= prepared->needed_access)
		return;
	prepared->needed_access = access;
	text_print(prepared->needed_for, sizeof(prepared->needed_for), "%s", what);
}

/* Bits that no template explains could be anything, so they get the highest level. */
static enum teds_access level_of(const struct teds_field *field)
{
	return teds_field_kind(field) == TEDS_FIELD_PADDING ? TEDS_ACCESS_ID :
							      teds_field_access(field);
}

static void assess_field(const struct teds_field *before, const struct teds_field *after,
			 void *user_data)
{
	const struct teds_field *fields[] = { before, after };
	char path[CHANGE_NAME_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		if (fields[i])
			need(user_data, level_of(fields[i]),
			     teds_field_path(fields[i], path, sizeof(path)));
	}
}

/* Other equipment may keep data of its own behind an erased page. */
static bool overwrites_hidden_data(const struct preparation *prepared, size_t index)
{
	size_t size = prepared->nodes[index]->size;
	const uint8_t *before = contents_of_image(&prepared->before.images[index], size).memory;
	const uint8_t *after = contents_of_image(&prepared->after.images[index], size).memory;
	bool hidden = false;

	for (size_t at = 0; at < size; at += NODE_PAGE_SIZE) {
		if (hidden && !page_is_blank(before + at) &&
		    memcmp(before + at, after + at, NODE_PAGE_SIZE) != 0)
			return true;
		hidden |= page_is_erased(before + at);
	}
	return false;
}

static void assess_against(struct preparation *prepared, const struct snapshot *old)
{
	const struct teds_document *after = prepared->after.document;

	if (old->result.code == TEDS_ERR_BLANK)
		return;
	if (!snapshot_is_whole(old) || !snapshot_is_whole(&prepared->after)) {
		need(prepared, TEDS_ACCESS_ID,
		     "a TEDS that is damaged, or a new chip that is not blank,");
		return;
	}
	teds_document_diff(old->document, after, assess_field, prepared);
	for (size_t i = 0; i <= prepared->count; i++) {
		if (teds_document_node(old->document, i) != teds_document_node(after, i))
			need(prepared, TEDS_ACCESS_ID, "the Node-List");
	}
}

/* After a cut, the same write can be made again with the same rights. */
static enum teds_status assess_against_backup(struct teds_write *write, struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	struct snapshot old = { .result.code = TEDS_ERR_DAMAGED };
	enum teds_status status = TEDS_OK;
	struct backup before;
	struct backup after;

	if (unfinished_load(&write->arena, prepared->nodes[0]->urn, &before, &after, NULL) ==
	    TEDS_ERR_NO_MEMORY)
		return error_no_memory(error);
	old.images = before.nodes;
	if (before.count)
		status = snapshot_decode(write->port->context, &old, before.count, error);
	if (!status)
		assess_against(prepared, &old);
	teds_document_free(old.document);
	return status;
}

enum teds_status write_assess_access(struct teds_write *write, struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;

	if (prepared->backup_kind == BACKUP_DAMAGED)
		return assess_against_backup(write, error);
	assess_against(prepared, &prepared->before);
	for (size_t i = 0; prepared->before.result.code != TEDS_ERR_BLANK && i < prepared->count;
	     i++) {
		if (overwrites_hidden_data(prepared, i))
			need(prepared, TEDS_ACCESS_ID, "data beyond the end of the TEDS");
	}
	return TEDS_OK;
}

enum teds_status teds_write_check(const struct teds_write *write, struct teds_error *error)
{
	const struct preparation *prepared = &write->prepared;
	enum teds_status status;

	if (!prepared->ready || write->committed)
		return error_set(error, TEDS_ERR_INVALID, "no write is prepared");
	if (!prepared->plan.count)
		return TEDS_OK;
	status = port_check_may_change(write->port, error);
	if (status)
		return status;
	if (prepared->needed_access > write->access)
		return error_set(error, TEDS_ERR_ACCESS, "%s: changing %s needs %s access",
				 write->sensor->name, prepared->needed_for,
				 teds_access_name(prepared->needed_access));
	if (plan_locks_register(&prepared->plan) && !write->lock_otp)
		return error_set(error, TEDS_ERR_ACCESS,
				 "%s: the Basic TEDS goes into the DS2430A's one-time register, "
				 "which can never be changed again; if that is meant, allow it",
				 write->sensor->name);
	return TEDS_OK;
}
