// SPDX-License-Identifier: MIT
/*
 * The state folder. A backup is URN_NUMBER_TIME.backup; the number says which is the newest, as
 * the clock of a box without a battery cannot. An unfinished write is URN.unfinished.
 */
#include "backup/backup.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <teds/health.h>
#include <time.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"
#include "base/file.h"

#define SUFFIX ".backup"
#define NAME_SIZE 256
#define TIME_SIZE 24

struct backup_name {
	uint64_t number;
	char text[NAME_SIZE];
};

/* NULL without memory. */
static char *state_path(struct arena *arena, const char *name, const char *suffix)
{
	size_t size = strlen(teds_state_directory()) + strlen(name) + strlen(suffix) + sizeof("/");
	char *path = arena_alloc(arena, size);

	if (path)
		stpcpy(stpcpy(stpcpy(stpcpy(path, teds_state_directory()), "/"), name), suffix);
	return path;
}

static char *unfinished_path(struct arena *arena, uint64_t urn)
{
	char name[TEDS_URN_TEXT_SIZE];

	return state_path(arena, teds_urn_format(urn, name), ".unfinished");
}

static void sync_folder(const char *path)
{
	int fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

/* A folder that cannot be made shows when the file in it cannot be written. */
static void make_folders(char *path)
{
	char *parent_end = NULL;

	for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
		*slash = '\0';
		if (mkdir(path, 0775) == 0) {
			if (parent_end)
				*parent_end = '\0';
			sync_folder(parent_end ? path : *path == '/' ? "/" : ".");
			if (parent_end)
				*parent_end = '/';
		}
		*slash = '/';
		parent_end = slash;
	}
}

static bool parse_name(const char *name, const char *urn, uint64_t *number)
{
	size_t length = strlen(name);
	size_t prefix = strlen(urn);

	if (strncmp(name, urn, prefix) != 0 || name[prefix] != '_' ||
	    strcmp(name + length - strlen(SUFFIX), SUFFIX) != 0)
		return false;
	name += prefix + 1;
	return text_read_unsigned(&name, number) && *name == '_';
}

/* The node's backup with the highest number below @limit; number 0 if there is none. */
static struct backup_name newest_below(uint64_t urn, uint64_t limit)
{
	DIR *folder = opendir(teds_state_directory());
	struct backup_name newest = { 0 };
	char text[TEDS_URN_TEXT_SIZE];
	const struct dirent *entry;
	uint64_t number;

	if (!folder)
		return newest;
	teds_urn_format(urn, text);
	while ((entry = readdir(folder))) {
		if (parse_name(entry->d_name, text, &number) && number < limit &&
		    number > newest.number) {
			newest.number = number;
			text_print(newest.text, sizeof(newest.text), "%s", entry->d_name);
		}
	}
	closedir(folder);
	return newest;
}

const char *backup_path_below(struct arena *arena, uint64_t urn, uint64_t *number)
{
	struct backup_name name = newest_below(urn, *number);

	*number = name.number;
	return name.number ? state_path(arena, name.text, "") : NULL;
}

static void format_now(char text[TIME_SIZE])
{
	time_t now = time(NULL);
	struct tm parts;

	if (!gmtime_r(&now, &parts) || !strftime(text, TIME_SIZE, "%Y%m%dT%H%M%SZ", &parts))
		text_print(text, TIME_SIZE, "unknown");
}

static char *new_path(struct arena *arena, const struct backup *backup, uint64_t urn,
		      const char *now)
{
	char text[TEDS_URN_TEXT_SIZE];
	char name[NAME_SIZE];

	if (backup->kind == BACKUP_UNFINISHED)
		return unfinished_path(arena, urn);
	text_print(name, sizeof(name), "%s_%06" PRIu64 "_%s", teds_urn_format(urn, text),
		   newest_below(urn, UINT64_MAX).number + 1, now);
	return state_path(arena, name, SUFFIX);
}

static enum teds_status save_file(char *path, const struct buffer *text, struct teds_error *error)
{
	struct teds_error cause;

	if (!path)
		return error_no_memory(error);
	make_folders(path);
	if (file_write_shared(path, text->data, text->size, &cause) == TEDS_OK)
		return TEDS_OK;
	error_format(error, TEDS_ERR_BACKUP,
		     "cannot make a backup, so nothing was written: %s; set TEDS_STATE_DIR to a "
		     "folder that you can write to",
		     cause.message);
	if (error)
		error->system_errno = cause.system_errno;
	return TEDS_ERR_BACKUP;
}

enum teds_status backup_save(struct arena *arena, struct backup *backup, struct teds_error *error)
{
	struct buffer text = { 0 };
	enum teds_status status;
	char now[TIME_SIZE];

	format_now(now);
	backup_format(backup, now, &text);
	status = buffer_status(&text, error);
	for (size_t i = 0; !status && i < backup->count; i++) {
		char *path;

		if (!backup->nodes[i].size)
			continue;
		path = new_path(arena, backup, backup->nodes[i].urn, now);
		status = save_file(path, &text, error);
		if (!status && !backup->path)
			backup->path = path;
	}
	buffer_release(&text);
	return status;
}

enum teds_status backup_save_block(struct arena *arena, const char *name,
				   const struct buffer *block, const char **path,
				   struct teds_error *error)
{
	char suffix[NAME_SIZE];
	enum teds_status status;
	unsigned int number = 0;
	char *candidate;

	do {
		text_print(suffix, sizeof(suffix), "_%06u.teds", ++number);
		candidate = state_path(arena, name, suffix);
	} while (candidate && access(candidate, F_OK) == 0);
	status = save_file(candidate, block, error);
	*path = status ? NULL : candidate;
	return status;
}

/* The folder is shared, and udev's helper must not wait for a pipe in it. */
enum teds_status backup_load_regular(struct arena *arena, const char *path, struct backup *backup,
				     struct teds_error *error)
{
	struct stat file;

	if (stat(path, &file) == 0 && !S_ISREG(file.st_mode))
		return error_set(error, TEDS_ERR_BACKUP, "%s is not a regular file", path);
	return backup_load(arena, path, backup, error);
}

/* A backup that is neither sound nor of @kind comes without nodes. */
static enum teds_status load_named(struct arena *arena, const char *name, enum backup_kind kind,
				   struct backup *backup)
{
	const char *path = state_path(arena, name, "");
	enum teds_status status =
		path ? backup_load_regular(arena, path, backup, NULL) : TEDS_ERR_NO_MEMORY;

	if (!status && (backup->kind == BACKUP_SOUND || backup->kind == kind))
		return TEDS_OK;
	backup->count = 0;
	return status ? status : TEDS_ERR_BACKUP;
}

enum teds_status backup_load_newest_sound(struct arena *arena, uint64_t urn, struct backup *backup,
					  struct teds_error *error)
{
	struct backup_name name = newest_below(urn, UINT64_MAX);
	bool any = name.number != 0;
	char text[TEDS_URN_TEXT_SIZE];

	for (; name.number; name = newest_below(urn, name.number)) {
		enum teds_status status = load_named(arena, name.text, BACKUP_SOUND, backup);

		if (status == TEDS_ERR_NO_MEMORY)
			return error_no_memory(error);
		if (!status && backup_has_node(backup, urn))
			return TEDS_OK;
	}
	return error_set(error, TEDS_ERR_BACKUP,
			 "%s has no %sbackup in %s; name one, or set TEDS_STATE_DIR",
			 teds_urn_format(urn, text), any ? "sound " : "", teds_state_directory());
}

enum teds_status unfinished_load(struct arena *arena, uint64_t urn, struct backup *before,
				 struct backup *after, struct teds_error *error)
{
	const char *path = unfinished_path(arena, urn);
	enum teds_status status;

	*before = (struct backup){ 0 };
	*after = (struct backup){ .path = path };
	if (!path)
		return error_no_memory(error);
	if (access(path, F_OK) < 0)
		return error_set(error, TEDS_ERR_NOT_FOUND, "no write is unfinished");
	status = backup_load_regular(arena, path, after, error);
	if (!status && after->previous &&
	    load_named(arena, after->previous, BACKUP_UNDONE, before) == TEDS_ERR_NO_MEMORY)
		return error_no_memory(error);
	return status;
}

enum teds_status unfinished_save(struct arena *arena, const struct backup *before,
				 struct teds_node_image *after, struct teds_error *error)
{
	struct backup record = { .kind = BACKUP_UNFINISHED,
				 .nodes = after,
				 .count = before->count };
	struct backup sound = { 0 };
	struct backup earlier;

	/* After one cut write upon another, the old TEDS is still that from before the first. */
	if (before->kind == BACKUP_DAMAGED &&
	    unfinished_load(arena, after[0].urn, &sound, &earlier, NULL) == TEDS_ERR_NO_MEMORY)
		return error_no_memory(error);
	record.previous = strrchr(sound.count ? sound.path : before->path, '/') + 1;
	return backup_save(arena, &record, error);
}

enum teds_status unfinished_remove(struct arena *arena, const struct teds_node_image *nodes,
				   size_t count, struct teds_error *error)
{
	for (size_t i = 0; i < count; i++) {
		const char *path = unfinished_path(arena, nodes[i].urn);

		if (!path)
			return error_no_memory(error);
		if (access(path, F_OK) < 0)
			continue;
		if (unlink(path) < 0)
			return error_system(error, errno, "cannot remove %s", path);
		sync_folder(teds_state_directory());
	}
	return TEDS_OK;
}
