/* SPDX-License-Identifier: MIT */
/* The state folder: backups, and the records of writes that did not finish. */
#pragma once

#include "port/node.h"
#include "base/arena.h"

enum backup_kind {
	BACKUP_SOUND,
	BACKUP_DAMAGED,
	BACKUP_UNDONE, /* what a restore replaced; another restore must not bring it back */
	BACKUP_UNFINISHED, /* no backup: what a write under way is to leave behind */
};

/* The whole memory of each node of a transducer; a node without any has size 0. */
struct backup {
	enum backup_kind kind;
	const char *path;
	const char *previous; /* of an unfinished write: the file name of its backup */
	struct teds_node_image *nodes;
	size_t count;
};

/* format.c */

void backup_format(const struct backup *backup, const char *time, struct buffer *text);

/* @backup points into @arena. Any failure but of memory is TEDS_ERR_BACKUP. */
enum teds_status backup_load(struct arena *arena, const char *path, struct backup *backup,
			     struct teds_error *error);
bool backup_has_node(const struct backup *backup, uint64_t urn);

/* backup.c */

/* Put a synced copy on disk for each node with memory, and set the path to the first. */
enum teds_status backup_save(struct arena *arena, struct backup *backup, struct teds_error *error);
enum teds_status backup_load_newest_sound(struct arena *arena, uint64_t urn, struct backup *backup,
					  struct teds_error *error);

/* backup_load() for a path in the state folder. */
enum teds_status backup_load_regular(struct arena *arena, const char *path, struct backup *backup,
				     struct teds_error *error);

/* Move *@number down to @urn's next older backup, or to 0. NULL then, and without memory. */
const char *backup_path_below(struct arena *arena, uint64_t urn, uint64_t *number);

/* A STIM's block has its own checksum, and is kept as it is in @name_NUMBER.teds. */
enum teds_status backup_save_block(struct arena *arena, const char *name,
				   const struct buffer *block, const char **path,
				   struct teds_error *error);

/* TEDS_ERR_NOT_FOUND if no write to @urn is unfinished. @before has no nodes unless it is sound. */
enum teds_status unfinished_load(struct arena *arena, uint64_t urn, struct backup *before,
				 struct backup *after, struct teds_error *error);
enum teds_status unfinished_save(struct arena *arena, const struct backup *before,
				 struct teds_node_image *after, struct teds_error *error);
enum teds_status unfinished_remove(struct arena *arena, const struct teds_node_image *nodes,
				   size_t count, struct teds_error *error);
