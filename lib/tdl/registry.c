// SPDX-License-Identifier: MIT
/* The life of a context, and finding and adding its templates. */
#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "tdl/registry.h"

#define ANY_ID UINT64_MAX

static const struct teds_template *find_in_files(const struct teds_context *context,
						 uint32_t manufacturer_id, uint64_t id)
{
	for (const struct teds_tdl *file = context->files; file; file = file->next) {
		for (size_t i = 0; i < file->template_count; i++) {
			const struct teds_template *template = file->templates[i];

			if (template->manufacturer_id == manufacturer_id &&
			    (id == ANY_ID || template->id == id))
				return template;
		}
	}
	return NULL;
}

/* A file may replace it, or give its maker's IDs another width. */
static bool is_overridden(const struct teds_context *context, size_t index)
{
	uint32_t manufacturer_id = builtin_manufacturer_id(index);
	const struct teds_template *kin = find_in_files(context, manufacturer_id, ANY_ID);

	return kin && (kin->id_bits != IEEE_ID_BITS ||
		       find_in_files(context, manufacturer_id, builtin_id(index)));
}

static enum teds_status load_builtin(struct teds_context *context, size_t index,
				     const struct teds_template **found, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	if (!context->builtins)
		context->builtins = arena_array(&context->arena, builtin_count(), sizeof(void *));
	if (!context->builtins)
		return error_no_memory(error);
	if (!context->builtins[index])
		status = builtin_parse(context, index, error);
	if (!status)
		*found = context->builtins[index]->templates[0];
	return status;
}

enum teds_status registry_find(struct teds_context *context, uint32_t manufacturer_id, uint32_t id,
			       const struct teds_template **found, struct teds_error *error)
{
	*found = find_in_files(context, manufacturer_id, id);
	for (size_t i = 0; !*found && i < builtin_count(); i++) {
		if (builtin_id(i) == id && builtin_manufacturer_id(i) == manufacturer_id &&
		    !is_overridden(context, i))
			return load_builtin(context, i, found, error);
	}
	return TEDS_OK;
}

bool registry_id_bits(const struct teds_context *context, uint32_t manufacturer_id,
		      uint32_t *id_bits)
{
	const struct teds_template *any = find_in_files(context, manufacturer_id, ANY_ID);

	*id_bits = any ? any->id_bits : IEEE_ID_BITS;
	for (size_t i = 0; i < builtin_count(); i++) {
		if (builtin_manufacturer_id(i) == manufacturer_id)
			return true;
	}
	return any;
}

struct teds_context *teds_context_new(void)
{
	struct arena arena = { 0 };
	struct teds_context *context = arena_alloc(&arena, sizeof(*context));

	if (context) {
		context->arena = arena;
		context->names_end = &context->names;
	}
	return context;
}

void teds_context_free(struct teds_context *context)
{
	if (!context)
		return;
	for (size_t i = 0; context->builtins && i < builtin_count(); i++)
		teds_tdl_free(context->builtins[i]);
	while (context->files) {
		struct teds_tdl *file = context->files;

		context->files = file->next;
		teds_tdl_free(file);
	}
	buffer_release(&context->builtin_text);
	arena_release(&context->arena);
}

/* Drop the templates of @file that earlier files rule out. */
static enum teds_status drop_conflicts(struct teds_context *context, struct teds_tdl *file,
				       struct teds_error *error)
{
	enum teds_status status = TEDS_OK;
	size_t kept = 0;

	for (size_t i = 0; i < file->template_count && !status; i++) {
		const struct teds_template *template = file->templates[i];
		const struct teds_template *same =
			find_in_files(context, template->manufacturer_id, template->id);
		const struct teds_template *kin =
			find_in_files(context, template->manufacturer_id, ANY_ID);
		char name[TEMPLATE_NAME_SIZE];

		template_name(template->manufacturer_id, template->id, name);
		if (same && strcmp(same->source, template->source) != 0)
			status = context_warn(context, error,
					      "%s: template %s is ignored: %s defines it first",
					      file->path, name, same->file->path);
		else if (kin && kin->id_bits != template->id_bits)
			status = context_warn(
				context, error,
				"%s: template %s is ignored: %s gives this manufacturer's IDs %" PRIu32
				" bits",
				file->path, name, kin->file->path, kin->id_bits);
		else if (!same)
			file->templates[kept++] = template;
	}
	file->template_count = kept;
	return status;
}

enum teds_status teds_context_add_tdl(struct teds_context *context, const char *name,
				      const void *data, size_t size, struct teds_error *error)
{
	struct teds_tdl **link = &context->files;
	struct teds_tdl *file;
	enum teds_status status = teds_tdl_parse(name, data, size, &file, error);

	if (!status && file->keycode_warning)
		status = context_warn(context, error, "%s", file->keycode_warning->message);
	if (!status)
		status = drop_conflicts(context, file, error);
	if (status) {
		teds_tdl_free(file);
		return status;
	}
	while (*link)
		link = &(*link)->next;
	*link = file;
	return TEDS_OK;
}

enum teds_status teds_context_template(struct teds_context *context, size_t index,
				       const struct teds_template **found, struct teds_error *error)
{
	*found = NULL;
	for (size_t i = 0; i < builtin_count(); i++) {
		if (template_is_legacy(builtin_manufacturer_id(i), builtin_id(i)) ||
		    is_overridden(context, i))
			continue;
		if (index-- == 0)
			return load_builtin(context, i, found, error);
	}
	for (const struct teds_tdl *file = context->files; file && !*found; file = file->next) {
		*found = teds_tdl_template(file, index);
		index -= file->template_count;
	}
	return TEDS_OK;
}

enum teds_status teds_context_find_template(struct teds_context *context, const char *name,
					    const struct teds_template **found,
					    struct teds_error *error)
{
	uint64_t manufacturer_id = TEDS_MANUFACTURER_IEEE;
	const char *cursor = name;
	enum teds_status status;
	uint64_t id = 0;
	bool valid = text_read_unsigned(&cursor, &id);

	*found = NULL;
	/* With a colon, as in a UDID. */
	if (valid && (*cursor == '/' || *cursor == ':')) {
		cursor++;
		manufacturer_id = id;
		valid = text_read_unsigned(&cursor, &id);
	}
	if (!valid || *cursor || manufacturer_id > UINT32_MAX || id > UINT32_MAX)
		return error_set(
			error, TEDS_ERR_INVALID,
			"\"%.60s\" names no template: give its ID, such as 25, or MANUFACTURER/ID, such as 17/3",
			name);
	status = registry_find(context, (uint32_t)manufacturer_id, (uint32_t)id, found, error);
	if (!status && !*found)
		return error_set(
			error, TEDS_ERR_NOT_FOUND,
			"template %s is not known: the IEEE ones are 25 to 43, and others need their TDL file in a template folder",
			name);
	return status;
}
