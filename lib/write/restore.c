// SPDX-License-Identifier: MIT
/* Planning to put a backup back. */
#include "write/write.h"
#include "base/error.h"

/* Such as onto the chip that replaces a dead one. That is a write like any other. */
static enum teds_status prepare_foreign(struct teds_write *write, const struct backup *backup,
					struct teds_error *error)
{
	struct snapshot saved = { .images = backup->nodes };
	enum teds_status status =
		snapshot_decode(write->port->context, &saved, backup->count, error);

	if (!status && !snapshot_is_whole(&saved))
		status = error_copy(error, &saved.result);
	else if (!status && backup->kind == BACKUP_DAMAGED)
		status = error_set(error, TEDS_ERR_DAMAGED, "it was made of a damaged sensor");
	if (status)
		error_prefix(error, "%s", backup->path);
	else
		status = teds_write_prepare(write, saved.document, error);
	teds_document_free(saved.document);
	if (status)
		return status;
	return write_warn(write, error, "%s is the backup of another sensor", backup->path);
}

static enum teds_status take_image(struct teds_write *write, const struct backup *backup,
				   size_t index, struct teds_error *error)
{
	const struct teds_node_image *saved = &backup->nodes[index];
	const struct node *node = write->prepared.nodes[index];
	struct teds_node_image *image = &write->prepared.after.images[index];

	if (saved->size != node->size &&
	    !(node->has_register && saved->size == NODE_REGISTER_SIZE + node->size))
		return error_set(error, TEDS_ERR_BACKUP,
				 "%s: it has %zu bytes for a node whose memory has %zu",
				 backup->path, saved->size, node->size);
	if (saved->size < image->size)
		return error_set(
			error, TEDS_ERR_PROTECTED,
			"%s: the one-time register has been locked since %s was made, and "
			"that cannot be undone; write a TEDS with the identity that it holds",
			write->sensor->name, backup->path);
	memcpy(image->data, saved->data, saved->size);
	image->size = saved->size;
	return TEDS_OK;
}

static enum teds_status prepare_own(struct teds_write *write, const struct backup *backup,
				    struct teds_error *error)
{
	uint64_t *urns = arena_array(&write->arena, backup->count, sizeof(*urns));
	enum teds_status status;

	if (!urns)
		return error_no_memory(error);
	for (size_t i = 0; i < backup->count; i++)
		urns[i] = backup->nodes[i].urn;
	status = write_choose_nodes(write, urns, backup->count, error);
	for (size_t i = 0; !status && i < backup->count; i++)
		status = take_image(write, backup, i, error);
	if (!status)
		status = snapshot_decode(write->port->context, &write->prepared.after,
					 backup->count, error);
	if (!status && backup->kind == BACKUP_DAMAGED)
		status = write_warn(write, error, "%s was made when the sensor was damaged",
				    backup->path);
	return status ? status : write_plan(write, error);
}

enum teds_status teds_write_prepare_restore(struct teds_write *write, const char *path,
					    struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	uint64_t urn = write->urns[0];
	struct backup backup;
	enum teds_status status;

	prepared->ready = false;
	if (path)
		status = backup_load(&write->arena, path, &backup, error);
	else
		status = backup_load_newest_sound(&write->arena, urn, &backup, error);
	if (status)
		return status;
	if (backup.kind == BACKUP_UNFINISHED)
		return error_set(error, TEDS_ERR_BACKUP,
				 "%s is the record of an unfinished write, not a backup", path);
	if (backup_has_node(&backup, urn))
		status = prepare_own(write, &backup, error);
	else
		status = prepare_foreign(write, &backup, error);
	if (status)
		return status;
	prepared->restore_path = backup.path;
	if (!path && prepared->backup_kind == BACKUP_SOUND)
		prepared->backup_kind = BACKUP_UNDONE;
	return TEDS_OK;
}
