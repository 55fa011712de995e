// SPDX-License-Identifier: MIT
/* Changing, adding and removing the field of a block that a path names. */
#include <inttypes.h>
#include <string.h>

#include "digital/digital.h"
#include "base/error.h"
#include "document/path.h"
#include "base/text.h"
#include "document/value.h"

#define REMOVE "absent"
#define APPEND "new"

struct editor {
	struct teds_document *draft;
	const struct block_schema *schema;
	struct teds_error *error;
};

static struct field_list *list_of(struct editor *editor, struct teds_field *parent)
{
	return parent ? &parent->children : &editor->draft->first_section->fields;
}

static void unlink_field(struct field_list *list, const struct teds_field *field)
{
	struct teds_field **link = &list->first;

	for (list->last = NULL; *link;) {
		if (*link == field) {
			*link = field->next;
		} else {
			list->last = *link;
			link = &(*link)->next;
		}
	}
}

/* After the last field that the table has before it. */
static enum teds_status insert(struct editor *editor, struct teds_field *parent,
			       const struct block_field *definition, struct teds_field **field)
{
	struct field_list *list = list_of(editor, parent);
	struct teds_field **link = &list->first;
	enum teds_status status = section_add_field(editor->draft->first_section, parent,
						    &definition->info, field, editor->error);

	if (status)
		return status;
	unlink_field(list, *field);
	for (struct teds_field *other = list->first; other; other = other->next) {
		if (block_field_of(other)->order <= definition->order)
			link = &other->next;
	}
	(*field)->next = *link;
	*link = *field;
	if (!(*field)->next)
		list->last = *field;
	return TEDS_OK;
}

/* Number @wanted of its name, from 1, which may be the next to add; 0 for the only one. */
static enum teds_status reach(struct editor *editor, const struct block_field *definition,
			      uint64_t wanted, struct teds_field **field)
{
	struct teds_field *parent = *field;
	const char *tag = definition->info.tag;
	size_t count = 0;

	*field = NULL;
	for (struct teds_field *other = list_of(editor, parent)->first; other;
	     other = other->next) {
		if (block_field_of(other)->row.id == definition->row.id &&
		    ++count == MAX_OF(wanted, 1))
			*field = other;
	}
	if (!wanted && count > 1)
		return error_set(editor->error, TEDS_ERR_AMBIGUOUS,
				 "there are %zu of %s: name one, as in %s#1", count, tag, tag);
	if (*field)
		return TEDS_OK;
	if (wanted > 1 && !(definition->row.flags & BLOCK_REPEATS))
		return error_set(editor->error, TEDS_ERR_INVALID, "%s does not repeat", tag);
	if (wanted > count + 1)
		return error_set(editor->error, TEDS_ERR_NOT_FOUND,
				 "there is no %s#%" PRIu64 ": the next to add is %s#%zu", tag,
				 wanted, tag, count + 1);
	return insert(editor, parent, definition, field);
}

/* The member of @parent that is @tag or, failing that, holds one. *@ways counts such members. */
static const struct block_field *way_to(const struct block_schema *schema,
					const struct block_field *parent, const char *tag,
					size_t *ways)
{
	const struct block_field *found = block_schema_by_tag(schema, parent, tag);
	const struct block_field *member = NULL;

	*ways = found && !(found->row.flags & BLOCK_TOLERATED);
	if (*ways)
		return found;
	while ((member = block_schema_next(schema, parent, member))) {
		size_t inner;

		if (!(member->row.flags & BLOCK_TOLERATED) && way_to(schema, member, tag, &inner) &&
		    !(*ways)++)
			found = member;
	}
	return *ways ? found : NULL;
}

/* Move *@field, which is NULL at the top, down to @tag, adding what is missing on the way. */
static enum teds_status descend(struct editor *editor, const char *tag, uint64_t wanted,
				struct teds_field **field)
{
	for (;;) {
		const struct block_field *parent = *field ? block_field_of(*field) : NULL;
		size_t ways;
		const struct block_field *next = way_to(editor->schema, parent, tag, &ways);
		enum teds_status status;
		uint8_t type;

		if (editor->draft->standard == TEDS_STANDARD_1451_0 &&
		    block_names_tuple(tag, &type) &&
		    (!parent || parent->info.kind == TEDS_FIELD_GROUP)) {
			next = block_unknown_tuple(&editor->draft->arena, type);
			return next ? reach(editor, next, wanted, field) :
				      error_no_memory(editor->error);
		}
		if (!next)
			return block_unknown_tag(editor->schema, tag, editor->error);
		if (ways > 1)
			return error_set(editor->error, TEDS_ERR_AMBIGUOUS,
					 "%s has several places: name its container, as in %s.%s",
					 tag, next->info.tag, tag);
		if (block_tag_is(tag, next->info.tag))
			return reach(editor, next, wanted, field);
		status = reach(editor, next, 0, field);
		if (status)
			return status;
	}
}

static enum teds_status make_path(struct editor *editor, const char *path,
				  struct teds_field **field)
{
	enum teds_status status;

	*field = NULL;
	do {
		size_t length = strcspn(path, ".#");
		uint64_t wanted = 0;
		char tag[96];

		text_print(tag, sizeof(tag), "%.*s", (int)MIN_OF(length, sizeof(tag)), path);
		path += length;
		if (*path == '#') {
			path++;
			if (!text_read_unsigned(&path, &wanted) || !wanted ||
			    (*path && *path != '.'))
				return error_set(editor->error, TEDS_ERR_SYNTAX,
						 "%s#: a number from 1 must follow", tag);
		}
		status = descend(editor, tag, wanted, field);
	} while (!status && *path++);
	return status;
}

/* In IEEE 1451.0 a field that is not specified is left out. */
static bool asks_removal(const struct teds_field *field, bool optional)
{
	const struct block_field *definition = block_field_of(field);
	uint64_t index;

	if (block_label_index(definition->labels, field->value.text, &index))
		return false;
	if (text_same(field->value.text, REMOVE))
		return optional || definition->row.type != BLOCK_TEXT;
	return optional && definition->row.type != BLOCK_TEXT && draft_is_unspecified(field);
}

static enum teds_status assign(struct editor *editor, struct teds_field *field, const char *value,
			       bool existed)
{
	const struct block_field *definition = block_field_of(field);
	const struct block_row *row = &definition->row;
	bool optional =
		editor->draft->standard == TEDS_STANDARD_1451_0 || row->flags & BLOCK_REPEATS;
	const char *tag = definition->info.tag;

	field->value = (struct value){ .type = TEDS_VALUE_TEXT, .text = value };
	field->edited = true;
	if (row->flags & BLOCK_COMPUTED)
		return error_set(editor->error, TEDS_ERR_INVALID,
				 "%s is computed: set the fields that it counts or lists", tag);
	if (asks_removal(field, optional)) {
		if (!optional)
			return error_set(editor->error, TEDS_ERR_INVALID,
					 "%s cannot be left out; \"none\" makes it not applicable",
					 tag);
		unlink_field(list_of(editor, field->parent), field);
		return TEDS_OK;
	}
	if (row->type != BLOCK_GROUP)
		return TEDS_OK;
	field->value = (struct value){ .type = TEDS_VALUE_NONE };
	if (!text_same(value, APPEND) || (existed && !(row->flags & BLOCK_REPEATS)))
		return error_set(editor->error, TEDS_ERR_INVALID,
				 "%s is a container: set a field in it, as in %s.%s", tag, tag,
				 block_schema_next(editor->schema, definition, NULL)->info.tag);
	return existed ? insert(editor, field->parent, definition, &field) : TEDS_OK;
}

enum teds_status block_edit(const struct teds_document *document, const char *path,
			    const char *value, struct teds_document **draft,
			    struct teds_error *error)
{
	struct editor editor = { .schema = document->schema, .error = error };
	struct teds_field *target = NULL;
	const struct teds_field *field;
	enum teds_status status = document_get_in_any_state(document, path, &field, error);

	if (status == TEDS_ERR_AMBIGUOUS && text_same(value, APPEND)) {
		field = teds_document_find(document, path, NULL);
		status = field->info->kind == TEDS_FIELD_GROUP && !field->parent ? TEDS_OK : status;
	}
	if (status && status != TEDS_ERR_NOT_FOUND)
		return status;
	status = document_draft(document, draft, field, &target, error);
	editor.draft = *draft;
	if (!status && !field)
		status = make_path(&editor, path, &target);
	return status ? status : assign(&editor, target, value, target->bits.data);
}
