// SPDX-License-Identifier: MIT
/* Finding fields by a path. Each match_*() returns the rest of the path, or NULL. */
#include <string.h>

#include "base/error.h"
#include "document/name-index.h"
#include "document/path.h"
#include "base/text.h"

#define CHOICES_SHOWN 6
#define ALL "all:"

/* What the last step of a path is compared with. */
enum naming {
	BY_TAG,
	BY_LABEL,
};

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

static const char *match_section_name(const char *path, const struct teds_section *section)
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
	return path && (*path == '#' || *path == ':') ? path : NULL;
}

bool path_says_all(const char *path)
{
	return text_starts_with(path, ALL);
}

static const char *match_section(const char *path, const struct teds_section *section)
{
	if (path_says_all(path))
		return section->kind == TEDS_SECTION_TEMPLATE ? path + strlen(ALL) : NULL;
	path = match_section_name(path, section);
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

static const char *match_step(const char *path, const struct teds_field *field, enum naming naming)
{
	if (field->info->kind == TEDS_FIELD_ROW) {
		if (*path != '[')
			return path;
		path = match_number(path + 1, field->row);
		return path && *path == ']' ? path + 1 : NULL;
	}
	if (naming == BY_LABEL &&
	    (!*teds_field_description(field) || field->info->description_is_path))
		return NULL;
	path = match_name(path + (*path == '%'),
			  naming == BY_TAG ? teds_field_tag(field) : teds_field_description(field));
	if (path)
		path = match_sub(path, teds_field_sub(field));
	if (path && *path == '#')
		path = match_number(path + 1, field_occurrence(field));
	return path;
}

/* The steps from the ancestor @first down to @field. */
static const char *match_steps(const char *path, const struct teds_field *first,
			       const struct teds_field *field, enum naming naming)
{
	if (field != first) {
		path = match_steps(path, first, field->parent, BY_TAG);
		if (!path || (field->info->kind != TEDS_FIELD_ROW && *path++ != '.'))
			return NULL;
	}
	return match_step(path, field, naming);
}

static bool matches(const char *path, const struct teds_field *field, enum naming naming)
{
	if (field->info->kind == TEDS_FIELD_ROW)
		return false;
	for (const struct teds_field *first = field; first; first = first->parent) {
		const char *rest = first->info->kind == TEDS_FIELD_ROW ?
					   NULL :
					   match_steps(path, first, field, naming);

		if (rest && !*rest)
			return true;
	}
	return false;
}

static const struct teds_field *find(const struct teds_document *document, const char *path,
				     const struct teds_field *previous, enum naming naming)
{
	const struct teds_section *section = NULL;
	const struct teds_field *field = previous;
	const char *in_section = NULL;

	while ((field = teds_document_next_field(document, field))) {
		if (field->section != section)
			in_section = match_section(path, field->section);
		section = field->section;
		if (matches(in_section ? in_section : path, field, naming))
			break;
	}
	return field;
}

/* Labels count only where no tag answers, so the field before tells which the search is by. */
const struct teds_field *teds_document_find(const struct teds_document *document, const char *path,
					    const struct teds_field *previous)
{
	const char *in_section = previous ? match_section(path, previous->section) : NULL;
	const char *steps = in_section ? in_section : path;
	const struct teds_field *field;

	if (previous && !document_is_block(document) && !matches(steps, previous, BY_TAG) &&
	    matches(steps, previous, BY_LABEL))
		return find(document, path, previous, BY_LABEL);
	field = find(document, path, previous, BY_TAG);
	if (field || previous || document_is_block(document))
		return field;
	return find(document, path, NULL, BY_LABEL);
}

static const char *last_step(const char *path)
{
	const char *step = path + strlen(path);

	while (step > path && step[-1] != '.' && step[-1] != ':')
		step--;
	return step;
}

static enum teds_status not_found(const struct teds_document *document, const char *path,
				  struct teds_error *error)
{
	const char *step = last_step(path);
	struct suggestion suggestion = { 0 };
	const struct teds_field *nearest = NULL;
	const struct teds_field *field = NULL;
	char name[128];

	text_print(name, sizeof(name), "%.*s", (int)strcspn(step, "[#"), step);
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

/* Which of the fields that a path names will do. */
enum candidates {
	ANY_STATE,
	IN_FORCE,
};

static const struct teds_field *next_candidate(const struct teds_document *document,
					       const char *path, enum candidates candidates,
					       const struct teds_field *field)
{
	do
		field = teds_document_find(document, path, field);
	while (field && candidates == IN_FORCE && !teds_field_in_force(field));
	return field;
}

/* End @error's message with the paths to choose from. */
static void add_choices(const struct teds_document *document, const char *path,
			enum candidates candidates, struct teds_error *error)
{
	const struct teds_field *field = NULL;
	struct buffer choices = { 0 };
	char name[96];

	if (!error)
		return;
	buffer_put_text(&choices, error->message);
	for (size_t count = 0;
	     count <= CHOICES_SHOWN && (field = next_candidate(document, path, candidates, field));
	     count++)
		buffer_printf(&choices, "%s%s", count ? ", " : " ",
			      count < CHOICES_SHOWN ? teds_field_path(field, name, sizeof(name)) :
						      "...");
	error_format(error, error->code, "%s", buffer_text(&choices));
	buffer_release(&choices);
}

static enum teds_status get_one(const struct teds_document *document, const char *path,
				enum candidates candidates, const struct teds_field **field,
				struct teds_error *error)
{
	const struct teds_field *first = next_candidate(document, path, candidates, NULL);
	const struct teds_field *second =
		first ? next_candidate(document, path, candidates, first) : NULL;

	*field = NULL;
	if (!first)
		return error ? not_found(document, path, error) : TEDS_ERR_NOT_FOUND;
	/* What the transducer holds outranks an Appended TEDS (4.3.4). */
	if (second &&
	    (second->section == first->section || second->section->kind != TEDS_SECTION_APPENDED)) {
		error_format(error, TEDS_ERR_AMBIGUOUS, "%.80s names several fields; choose one of",
			     path);
		add_choices(document, path, candidates, error);
		return TEDS_ERR_AMBIGUOUS;
	}
	*field = first;
	return TEDS_OK;
}

enum teds_status document_get_in_any_state(const struct teds_document *document, const char *path,
					   const struct teds_field **field,
					   struct teds_error *error)
{
	enum teds_status status = get_one(document, path, ANY_STATE, field, error);
	const struct teds_field *next = teds_document_find(document, path, NULL);
	const struct teds_field *first = next;
	bool one_each = true;

	if (status != TEDS_ERR_AMBIGUOUS)
		return status;
	for (const struct teds_field *last = next; last && one_each; last = next) {
		next = teds_document_find(document, path, last);
		one_each = !next || next->section != last->section;
	}
	if (one_each && path_says_all(path)) {
		*field = first;
		return TEDS_OK;
	}
	if (one_each && error && !strchr(path, ':')) {
		struct teds_error choices = *error;

		error_format(error, status, "%s, or " ALL "%.80s for each of them", choices.message,
			     path);
	}
	return status;
}

/* Fails if @path has masked fields, and it is not certain that some field is in force. */
static enum teds_status check_state(const struct teds_document *document, const char *path,
				    struct teds_error *error)
{
	const struct teds_field *field = NULL;
	bool masked = false, in_force = false;

	while ((field = teds_document_find(document, path, field))) {
		if (masked && field->section->kind == TEDS_SECTION_APPENDED &&
		    !is_register_mask(teds_field_sub(field)))
			continue;
		if (field_force_is_unknown(field))
			return error_set(
				error, TEDS_ERR_AMBIGUOUS,
				"it is unknown which %.80s is in force, since %s; see 'tedsctl control', or name one of",
				path, document_register(document)->doubt);
		masked |= is_register_mask(teds_field_sub(field));
		in_force |= teds_field_in_force(field);
	}
	if (!masked || in_force)
		return TEDS_OK;
	return error_set(
		error, TEDS_ERR_NOT_FOUND,
		"no %.80s is in force while the switches are %s (is the transducer passive?); see 'tedsctl control', or name one of",
		path, teds_document_register(document));
}

enum teds_status teds_document_get(const struct teds_document *document, const char *path,
				   const struct teds_field **field, struct teds_error *error)
{
	enum teds_status status;

	if (strchr(last_step(path), '['))
		return get_one(document, path, ANY_STATE, field, error);
	status = check_state(document, path, error);
	if (!status)
		return get_one(document, path, IN_FORCE, field, error);
	*field = NULL;
	add_choices(document, path, ANY_STATE, error);
	return status;
}
