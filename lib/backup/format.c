// SPDX-License-Identifier: MIT
/* The text of a backup: see "Backups" in Documentation/writing.md. */
#include <inttypes.h>
#include <stdlib.h>
#include <teds/file.h>

#include "backup/backup.h"
#include "base/error.h"
#include "base/text.h"

#define MAGIC "# libteds-backup "
#define VERSION 1
#define LINE_BYTES ((size_t)32)

static const char *const kind_names[] = {
	[BACKUP_SOUND] = "sound",
	[BACKUP_DAMAGED] = "damaged",
	[BACKUP_UNDONE] = "undone",
	[BACKUP_UNFINISHED] = "unfinished",
};

static uint32_t crc_add(uint32_t crc, uint8_t byte)
{
	crc ^= (uint32_t)byte << 24;
	for (int bit = 0; bit < 8; bit++)
		crc = crc << 1 ^ (crc >> 31 ? UINT32_C(0x04c11db7) : 0);
	return crc;
}

/* That of cksum(1), so that a backup can be checked without this library. */
static uint32_t checksum(const char *text, size_t length)
{
	uint32_t crc = 0;

	for (size_t i = 0; i < length; i++)
		crc = crc_add(crc, (uint8_t)text[i]);
	for (; length; length >>= 8)
		crc = crc_add(crc, (uint8_t)length);
	return ~crc;
}

void backup_format(const struct backup *backup, const char *time, struct buffer *text)
{
	char urn[TEDS_URN_TEXT_SIZE];

	buffer_printf(text, MAGIC "%d\n# time %s\n# kind %s\n", VERSION, time,
		      kind_names[backup->kind]);
	if (backup->previous)
		buffer_printf(text, "# previous %s\n", backup->previous);
	for (size_t i = 0; i < backup->count; i++) {
		const struct teds_node_image *node = &backup->nodes[i];

		buffer_printf(text, "# node %s\n", teds_urn_format(node->urn, urn));
		for (size_t at = 0; at < node->size; at += LINE_BYTES) {
			buffer_put_hex(text, node->data + at, MIN_OF(node->size - at, LINE_BYTES));
			buffer_put_byte(text, '\n');
		}
	}
	buffer_printf(text, "# cksum %" PRIu32 "\n", checksum(buffer_text(text), text->size));
}

/* The value, if @line is "# @key value". */
static const char *value_of(const char *line, const char *key)
{
	size_t length = strlen(key);

	if (strncmp(line, "# ", 2) != 0 || strncmp(line + 2, key, length) != 0 ||
	    line[2 + length] != ' ')
		return NULL;
	return line + 3 + length;
}

static bool parse_kind(const char *name, struct backup *backup)
{
	for (size_t i = 0; i < ARRAY_SIZE(kind_names); i++) {
		if (strcmp(name, kind_names[i]) == 0) {
			backup->kind = (enum backup_kind)i;
			return true;
		}
	}
	return false;
}

static bool parse_bytes(const char *line, struct teds_node_image *node)
{
	for (; *line; line += 2) {
		int high = hex_digit(line[0]);
		int low = high < 0 ? -1 : hex_digit(line[1]);

		if (low < 0)
			return false;
		node->data[node->size++] = (uint8_t)(high << 4 | low);
	}
	return true;
}

/* Keys that a later release adds are skipped. The nodes' bytes follow each other in @bytes. */
static bool parse_line(const char *line, uint8_t *bytes, struct backup *backup)
{
	struct teds_node_image *last = backup->count ? &backup->nodes[backup->count - 1] : NULL;
	const char *kind = value_of(line, "kind");
	const char *urn = value_of(line, "node");
	const char *previous = value_of(line, "previous");

	if (*line != '#')
		return last && parse_bytes(line, last);
	if (kind)
		return parse_kind(kind, backup);
	if (previous)
		backup->previous = previous;
	if (!urn)
		return true;
	backup->nodes[backup->count].data = last ? last->data + last->size : bytes;
	return teds_urn_parse(urn, &backup->nodes[backup->count++].urn, NULL) == TEDS_OK;
}

/* Cuts the last line off @text. */
static enum teds_status check_whole(char *text, struct teds_error *error)
{
	const char *digits = text + strlen(MAGIC);
	char *end = strstr(text, "\n# cksum ");
	uint64_t number;

	if (strncmp(text, MAGIC, strlen(MAGIC)) != 0 || !text_read_unsigned(&digits, &number))
		return error_set(error, TEDS_ERR_BACKUP,
				 "not a backup; to store a TEDS file, use 'tedsctl write'");
	if (number != VERSION)
		return error_set(error, TEDS_ERR_BACKUP,
				 "a backup of format %" PRIu64 ", which needs a newer libteds",
				 number);
	digits = end ? value_of(++end, "cksum") : "";
	if (!end || !text_read_unsigned(&digits, &number) || *text_skip_space(digits) ||
	    number != checksum(text, (size_t)(end - text)))
		return error_set(error, TEDS_ERR_BACKUP,
				 "the backup fails its checksum: it was cut short or changed");
	*end = '\0';
	return TEDS_OK;
}

static enum teds_status parse(struct arena *arena, const char *original, struct backup *backup,
			      struct teds_error *error)
{
	size_t length = strlen(original);
	char *text = arena_string(arena, original);
	enum teds_status status;
	uint8_t *bytes;
	char *rest;

	if (!text)
		return error_no_memory(error);
	status = check_whole(text, error);
	if (status)
		return status;
	bytes = arena_alloc(arena, length / 2);
	backup->nodes = arena_array(arena, length / strlen("# node ") + 1, sizeof(*backup->nodes));
	if (!bytes || !backup->nodes)
		return error_no_memory(error);
	for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
		if (!parse_line(line, bytes, backup))
			return error_set(error, TEDS_ERR_BACKUP, "cannot understand '%.40s'", line);
	}
	return backup->count ? TEDS_OK : error_set(error, TEDS_ERR_BACKUP, "it holds no node");
}

enum teds_status backup_load(struct arena *arena, const char *path, struct backup *backup,
			     struct teds_error *error)
{
	uint8_t *data = NULL;
	char *text = NULL;
	size_t size;
	enum teds_status status = teds_file_read(path, &data, &size, error);

	*backup = (struct backup){ .kind = BACKUP_DAMAGED, .path = arena_string(arena, path) };
	if (!status) {
		status = teds_text_decode(data, size, &text, NULL);
		if (status == TEDS_ERR_NO_MEMORY || !backup->path)
			status = error_no_memory(error);
		else
			status = parse(arena, status ? "" : text, backup, error);
		if (status)
			error_prefix(error, "%s", path);
	}
	free(data);
	free(text);
	if (!status)
		return TEDS_OK;
	backup->count = 0;
	if (status == TEDS_ERR_NO_MEMORY)
		return status;
	if (error)
		error->code = TEDS_ERR_BACKUP;
	return TEDS_ERR_BACKUP;
}

bool backup_has_node(const struct backup *backup, uint64_t urn)
{
	for (size_t i = 0; i < backup->count; i++) {
		if (urn_same(backup->nodes[i].urn, urn))
			return true;
	}
	return false;
}
