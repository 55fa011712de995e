// SPDX-License-Identifier: MIT
/* What an editor needs in order to write: a sensor's fingerprint, and its backups. */
#include <inttypes.h>
#include <teds/text.h>

#include "editor/editor.h"
#include "sensor/inventory.h"
#include "write/write.h"

static uint64_t mix_field(uint64_t digest, const struct teds_field *field)
{
	const char *text = teds_field_text(field);

	digest = digest_mix(digest, field->has_code ? field->code : 0);
	for (; text && *text; text++)
		digest = digest_mix(digest, (uint8_t)*text);
	return digest_mix(digest, field->section->id);
}

/* Of the fields and not of the memory, of which the cache has only what the TEDS needs. */
uint64_t teds_editor_fingerprint(const struct teds_sensor *sensor)
{
	const struct teds_field *field = NULL;
	uint64_t digest = DIGEST_START;

	if (!HAVE_EDITOR)
		return 0;
	digest = digest_mix(digest, sensor->result.code);
	for (size_t i = 0; i < sensor->node_count; i++)
		digest = digest_mix(digest, sensor->urns[i]);
	while (sensor->document && (field = teds_document_next_field(sensor->document, field))) {
		if (!field->info->constant)
			digest = mix_field(digest, field);
	}
	return digest;
}

static enum teds_status put_contents(struct tree_builder *builder, struct tree *object,
				     struct teds_context *context, const char *path,
				     struct teds_error *error)
{
	struct snapshot saved = { .result.code = TEDS_ERR_BACKUP };
	char date[TEDS_DATE_TEXT_SIZE];
	struct backup backup;
	int64_t day;
	enum teds_status status = backup_load_regular(&builder->arena, path, &backup, NULL);

	if (!status) {
		saved.images = backup.nodes;
		status = snapshot_decode(context, &saved, backup.count, NULL);
	}
	put_text(builder, object, "state", teds_sensor_state_name(saved.result.code));
	if (saved.document && saved.document->has_basic)
		tree_add_integer(builder, object, "serial", saved.document->basic.serial);
	if (saved.document && teds_document_calibration_date(saved.document, &day))
		put_text(builder, object, "calibrated", teds_date_format(day, date));
	teds_document_free(saved.document);
	return status == TEDS_ERR_NO_MEMORY ? error_no_memory(error) : TEDS_OK;
}

/* From the end of its name, which is _YYYYMMDDThhmmssZ.backup unless the clock failed. */
static void put_time(struct tree_builder *builder, struct tree *object, const char *path)
{
	const char *time = strrchr(path, '_') + 1;

	if (strspn(time, "0123456789TZ") == strlen("YYYYMMDDThhmmssZ"))
		editor_printf(builder, object, "time", "%.4s-%.2s-%.2s %.2s:%.2s:%.2s UTC", time,
			      time + 4, time + 6, time + 9, time + 11, time + 13);
}

enum teds_status teds_editor_backups(struct teds_context *context, uint64_t urn, char **json,
				     struct teds_error *error)
{
	struct tree_builder builder = { 0 };
	enum teds_status status = TEDS_OK;
	uint64_t number = INT64_MAX;
	struct tree *root, *list;
	const char *path;

	*json = NULL;
	if (!HAVE_EDITOR)
		return editor_missing(error);
	root = tree_add(&builder, NULL, NULL, TREE_OBJECT);
	list = tree_add(&builder, root, "backups", TREE_ARRAY);
	while (!status && (path = backup_path_below(&builder.arena, urn, &number))) {
		struct tree *object = tree_add(&builder, list, NULL, TREE_OBJECT);

		tree_add_integer(&builder, object, "number", (int64_t)number);
		put_time(&builder, object, path);
		status = put_contents(&builder, object, context, path, error);
	}
	builder.failed |= number != 0;
	return editor_finish(&builder, root, status, json, error);
}

enum teds_status teds_editor_prepare_restore(struct teds_write *write, uint64_t number,
					     struct teds_error *error)
{
	uint64_t found = number + 1;
	struct backup backup;
	enum teds_status status;
	const char *path;

	if (!HAVE_EDITOR)
		return editor_missing(error);
	write->prepared.ready = false;
	path = backup_path_below(&write->arena, write->urns[0], &found);
	if (!found || found != number)
		return error_set(error, TEDS_ERR_BACKUP, "%s has no backup number %" PRIu64,
				 write->sensor->name, number);
	if (!path)
		return error_no_memory(error);
	status = backup_load_regular(&write->arena, path, &backup, error);
	return status ? status : teds_write_prepare_restore(write, path, error);
}
