// SPDX-License-Identifier: MIT
/* Template folders: TDL files, name lists (.xdl, manid.csv) and device descriptions (.xml). */
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <teds/device.h>
#include <teds/file.h>
#include <teds/template.h>

#include "document/context.h"
#include "base/error.h"
#include "base/text.h"

#define LARGEST_MANUFACTURER_ID 16383

static bool has_extension(const char *name, const char *extension)
{
	const char *dot = strrchr(name, '.');

	return dot && name[0] != '.' && text_same(dot, extension);
}

/* A browser may have saved it as "manid (1).csv". */
static bool is_registry(const char *name)
{
	return text_starts_with(name, "manid") && has_extension(name, ".csv");
}

/* In decimal, or in hex after "0x". */
static bool read_id(const char **text, uint32_t *id)
{
	char *end;
	unsigned long number = strtoul(*text, &end, text_starts_with(*text, "0x") ? 16 : 10);

	if (!is_digit(**text) || number > UINT16_MAX)
		return false;
	*text = end;
	*id = (uint32_t)number;
	return true;
}

/* A line such as "0x0011, Name", or in @csv "MAN_ID,17,Name,Address". Any other is left out. */
static bool parse_entry(const char *line, bool csv, uint32_t *id, const char **name, size_t *length)
{
	if (csv && !text_starts_with(line + (*line == '"'), "MAN_ID"))
		return false;
	if (csv)
		line += strspn(line, "MAN_ID\",");
	line += strspn(line, " \t\"");
	if (!read_id(&line, id))
		return false;
	line += strspn(line, " \"");
	if (!*line || !strchr(",;\t", *line))
		return false;
	*name = line + 1 + strspn(line + 1, " \t");
	*length = text_trimmed_length(*name, strcspn(*name, "\n"));
	if (!csv && *length >= 2 && **name == '"' && (*name)[*length - 1] == '"') {
		++*name;
		*length -= 2;
	}
	return *length;
}

/* Cut @cells down to the first of them, without CSV's quotes. */
static void keep_first_cell(char *cells)
{
	bool quoted = false;
	size_t length = 0;

	for (const char *c = cells; *c && (quoted || *c != ','); c++) {
		if (*c != '"')
			cells[length++] = *c;
		else if (quoted && c[1] == '"')
			cells[length++] = *++c;
		else
			quoted = !quoted;
	}
	cells[text_trimmed_length(cells, length)] = '\0';
}

/* A file that is named after a manufacturer ID, as "17.xdl" is, lists that maker's models. */
static enum teds_status add_names(struct teds_context *context, const char *path, const char *text,
				  struct teds_error *error)
{
	const char *file_name = strrchr(path, '/') + 1;
	bool csv = is_registry(file_name);
	uint32_t manufacturer_id = 0;
	bool lists_models =
		read_id(&file_name, &manufacturer_id) && manufacturer_id <= LARGEST_MANUFACTURER_ID;
	bool found = false;

	for (const char *line = text; *line; line += strcspn(line, "\n"), line += *line == '\n') {
		struct name_entry *entry;
		const char *name;
		size_t length;
		uint32_t id;
		char *copy;

		if (!parse_entry(line, csv, &id, &name, &length))
			continue;
		entry = arena_alloc(&context->arena, sizeof(*entry));
		copy = arena_copy(&context->arena, name, length);
		if (!entry || !copy)
			return error_no_memory(error);
		if (csv)
			keep_first_cell(copy);
		if (!*copy)
			continue;
		*entry = (struct name_entry){ NULL, lists_models ? manufacturer_id : id,
					      lists_models ? id : NOT_A_MODEL, copy };
		*context->names_end = entry;
		context->names_end = &entry->next;
		found = true;
	}
	return found ? TEDS_OK :
		       error_set(error, TEDS_ERR_SYNTAX, "%s: no line is like \"%s\"", path,
				 csv ? "MAN_ID,17,Name" : "0x0011, Name");
}

static enum teds_status load_file(struct teds_context *context, const char *path,
				  struct teds_error *error)
{
	const char *name = strrchr(path, '/') + 1;
	char *text = NULL;
	struct stat file;
	uint8_t *data;
	size_t size;
	enum teds_status status;

	/* Opening a pipe would wait for ever. */
	if (!stat(path, &file) && !S_ISREG(file.st_mode))
		return TEDS_OK;
	status = teds_file_read(path, &data, &size, error);
	if (!status && has_extension(name, ".tdl")) {
		status = teds_context_add_tdl(context, path, data, size, error);
	} else if (!status) {
		status = teds_text_decode(data, size, &text, error);
		if (status)
			error_prefix(error, "%s", path);
		else if (has_extension(name, ".xdl") || is_registry(name))
			status = add_names(context, path, text, error);
		else if (strcasestr(text, "DeviceDescriptions")) /* other XML is not for us */
			status = teds_context_add_descriptions(context, path, data, size, error);
	}
	free(text);
	free(data);
	return status;
}

static enum teds_status load_entry(struct teds_context *context, const char *directory,
				   const char *name, struct teds_error *error)
{
	struct buffer path = { 0 };
	struct teds_error cause;
	enum teds_status status;

	buffer_printf(&path, "%s/%s", directory, name);
	status = path.failed ? error_no_memory(&cause) :
			       load_file(context, buffer_text(&path), &cause);
	buffer_release(&path);
	if (status == TEDS_ERR_NO_MEMORY)
		return error_no_memory(error);
	return status ? context_warn(context, error, "%s; the file is skipped", cause.message) :
			TEDS_OK;
}

static int is_loadable(const struct dirent *entry)
{
	return has_extension(entry->d_name, ".tdl") || has_extension(entry->d_name, ".xdl") ||
	       has_extension(entry->d_name, ".xml") || is_registry(entry->d_name);
}

/* Not alphasort(), whose order depends on the locale. */
static int compare_names(const struct dirent **a, const struct dirent **b)
{
	return strcmp((*a)->d_name, (*b)->d_name);
}

static enum teds_status remember(struct teds_context *context, const char *path,
				 struct teds_error *error)
{
	struct directory *directory = arena_alloc(&context->arena, sizeof(*directory));
	struct directory **link = &context->directories;

	path = arena_string(&context->arena, path);
	if (!directory || !path)
		return error_no_memory(error);
	directory->path = path;
	while (*link)
		link = &(*link)->next;
	*link = directory;
	return TEDS_OK;
}

enum teds_status teds_context_add_directory(struct teds_context *context, const char *path,
					    struct teds_error *error)
{
	struct dirent **entries;
	int count = scandir(path, &entries, is_loadable, compare_names);
	enum teds_status status;

	if (count < 0)
		return errno == ENOMEM ? error_no_memory(error) :
					 error_system(error, errno,
						      "cannot read the template folder %s", path);
	status = remember(context, path, error);
	for (int i = 0; i < count; i++) {
		if (!status)
			status = load_entry(context, path, entries[i]->d_name, error);
		free(entries[i]);
	}
	free(entries);
	return status;
}

enum teds_status teds_context_add_system_directories(struct teds_context *context,
						     struct teds_error *error)
{
	static const char *const paths[] = { SYSCONFDIR "/teds/templates",
					     DATADIR "/teds/templates" };

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		struct teds_error cause;
		enum teds_status status = teds_context_add_directory(context, paths[i], &cause);

		if (status == TEDS_ERR_SYSTEM)
			status = cause.system_errno == ENOENT ?
					 TEDS_OK :
					 context_warn(context, &cause, "%s", cause.message);
		if (status)
			return error_copy(error, &cause);
	}
	return TEDS_OK;
}
