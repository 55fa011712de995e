// SPDX-License-Identifier: MIT
/* Finding fields by a path. Each match_*() returns the rest of the path, or NULL. */
#include <string.h>

#include "core/error.h"
#include "core/path.h"
#include "core/text.h"

#define CHOICES_SHOWN 6

static const char *match_number(const char *path, uint64_t number)
{
	uint64_t given;

	return text_read_unsigned(&path, &given) && given == number ? path : NULL;
}

/* An underscore may stand for a space, which spares the quotes in a shell. */
static const char *match_name(const char *path, const char *name)
{
	for (; *name; path++, name++) {
		if (to_lower(*path) != to_lower(*name) && !(*name == ' ' && *path == '_'))
			return NULL;
	}
	return path;
}

static const char *match_section(const char *path, const struct teds_section *section)
{
	const char *maker = match_number(path, section->manufacturer_id);

	if (section->kind == TEDS_SECTION_EMBEDDED || section->kind == TEDS_SECTION_APPENDED)
		path = match_name(path,
				  section->kind == TEDS_SECTION_EMBEDDED ? "embedded" : "appended");
	else if (section->kind == TEDS_SECTION_TEMPLATE && maker && *maker == '/')
		path = match_number(maker + 1, section->id);
	else if (section->kind == TEDS_SECTION_TEMPLATE && !section->manufacturer_id)
		path = match_number(path, section->id);
	else
		return NULL;
	if (path && *path == '#')
		path = match_number(path + 1, section_occurrence(section));
	return path && *path == ':' ? path + 1 : NULL;
}

/* Without a sub, a path names a property under any mask, but not its subproperties. */
static const char *match_sub(const char *path, const char *sub)
{
	if (!*sub || *path != '[')
		return !*sub || is_register_mask(sub) ? path : NULL;
	path = match_name(path + 1 + (path[1] == '"'), sub);
	if (!path)
		return NULL;
	path += *path == '"';
	return *path == ']' ? path + 1 : NULL;
}

static const char *match_step(const char *path, const struct teds_field *field)
{
	if (field->info->kind == TEDS_FIELD_ROW) {
		if (*path != '[')
			return path;
		path = match_number(path + 1, field->row);
		return path && *path == ']' ? path + 1 : NULL;
	}
	path = match_name(path + (*path == '%'), teds_field_tag(field));
	if (path)
		path = match_sub(path, teds_field_sub(field));
	if (path && *path == '#')
		path = match_number(path + 1, field_occurrence(field));
	return path;
}

/* The steps from the ancestor @first down to @field. */
static const char *match_steps(const char *path, const struct teds_field *first,
			       const struct teds_field *field)
{
	if (field != first) {
		path = match_steps(path, first, field->parent);
		if (!path || (field->info->kind != TEDS_FIELD_ROW && *path++ != '.'))
			return NULL;
	}
	return match_step(path, field);
}

static bool matches(const char *path, const struct teds_field *field)
{
	const char *in_section = match_section(path, field->section);

	if (field->info->kind == TEDS_FIELD_ROW)
		return false;
	for (const struct teds_field *first = field; first; first = first->parent) {
		const char *rest =
			first->info->kind == TEDS_FIELD_ROW ?
				NULL :
				match_steps(in_section ? in_section : path, first, field);

		if (rest && !*rest)
			return true;
	}
	return false;
}

const struct teds_field *teds_document_find(const struct teds_document *document, const char *path,
					    const struct teds_field *previous)
{
	const struct teds_field *field = previous;

	do
		field = teds_document_next_field(document, field);
	while (field && !matches(path, field));
	return field;
}

static enum teds_status not_found(const struct teds_document *document, const char *path,
				  struct teds_error *error)
{
	const char *last_step = path + strlen(path);
	struct suggestion suggestion = { 0 };
	const struct teds_field *nearest = NULL;
	const struct teds_field *field = NULL;
	char name[128];

	while (last_step > path && last_step[-1] != '.' && last_step[-1] != ':')
		last_step--;
	text_print(name, sizeof(name), "%.*s", (int)strcspn(last_step, "[#"), last_step);
	suggestion.wanted = name;
	while ((field = teds_document_next_field(document, field))) {
		const char *before = suggestion.nearest;

		if (field->info->kind != TEDS_FIELD_ROW)
			suggestion_consider(&suggestion, teds_field_tag(field));
		if (suggestion.nearest != before)
			nearest = field;
	}
	if (!nearest)
		return error_set(error, TEDS_ERR_NOT_FOUND, "this TEDS has no field %.80s", path);
	return error_set(error, TEDS_ERR_NOT_FOUND,
			 "this TEDS has no field %.80s; the nearest is %s", path,
			 teds_field_path(nearest, name, sizeof(name)));
}

static enum teds_status ambiguous(const struct teds_document *document, const char *path,
				  struct teds_error *error)
{
	const struct teds_field *field = NULL;
	struct buffer choices = { 0 };
	char name[96];

	for (size_t count = 0;
	     count <= CHOICES_SHOWN && (field = teds_document_find(document, path, field)); count++)
		buffer_printf(&choices, "%s%s", count ? ", " : "",
			      count < CHOICES_SHOWN ? teds_field_path(field, name, sizeof(name)) :
						      "...");
	error_format(error, TEDS_ERR_AMBIGUOUS, "%.80s names several fields; choose one of %s",
		     path, buffer_text(&choices));
	buffer_release(&choices);
	return TEDS_ERR_AMBIGUOUS;
}

enum teds_status teds_document_get(const struct teds_document *document, const char *path,
				   const struct teds_field **field, struct teds_error *error)
{
	const struct teds_field *first = teds_document_find(document, path, NULL);
	const struct teds_field *second = first ? teds_document_find(document, path, first) : NULL;

	*field = NULL;
	if (!first)
		return not_found(document, path, error);
	/* What the transducer holds outranks an Appended TEDS (4.3.4). */
	if (second &&
	    (second->section == first->section || second->section->kind != TEDS_SECTION_APPENDED))
		return ambiguous(document, path, error);
	*field = first;
	return TEDS_OK;
}
