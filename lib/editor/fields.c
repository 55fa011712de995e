// SPDX-License-Identifier: MIT
/* What the fields of every standard have in common in a form. */
#include <stdlib.h>
#include <string.h>

#include "editor/editor.h"
#include "digital/digital.h"
#include "document/path.h"
#include "document/value.h"
#include "dot4/dot4.h"

#define MOST_BITS_SHOWN 1024

bool editor_may_edit(const struct teds_document *document)
{
	return document->standard != TEDS_STANDARD_1451_4_LEGACY &&
	       !dot4_check_whole(document, NULL);
}

void widget_put_kind(const struct widget *widget, const char *kind)
{
	tree_add_text(widget->builder, widget->object, "control", kind);
}

static bool is_editable(const struct teds_field *field)
{
	const struct teds_document *document = field->section->document;
	const char *tag = teds_field_tag(field);
	const struct tdl_node *node;

	if (!editor_may_edit(document))
		return false;
	/* Another family or class would have other fields: that is a new document. */
	if (document->standard == TEDS_STANDARD_1451_0 &&
	    (strcmp(tag, "Family") == 0 || strcmp(tag, "Class") == 0))
		return document->kind == TEDS_KIND_OTHER;
	if (document_is_block(document))
		return !(block_field_of(field)->row.flags & BLOCK_COMPUTED);
	node = template_node_of(field);
	if (!node)
		return field->info == &user_text_info;
	return !field->info->constant && node->command != TDL_ALIGN && node->role != TDL_CHECKSUM;
}

/* A block's bytes in hex, the first on the left; else a binary number, the first on the right. */
static void put_bits(const struct widget *widget)
{
	const struct teds_document *document = widget->field->section->document;
	struct bit_span bits = widget->field->bits;
	struct tree *object = tree_add(widget->builder, widget->object, "bits", TREE_OBJECT);
	size_t shown = MIN_OF(bits.count, MOST_BITS_SHOWN);
	char digits[MOST_BITS_SHOWN + 1] = "";

	tree_add_integer(widget->builder, object, "offset", (int64_t)bits.offset);
	tree_add_integer(widget->builder, object, "count", (int64_t)bits.count);
	if (document_is_block(document)) {
		put_hex(widget->builder, object, "digits", bits.data + bits.offset / 8, shown / 8);
		return;
	}
	for (size_t i = 0; i < shown; i++)
		digits[shown - 1 - i] = teds_document_bit(document, bits.offset + i) ? '1' : '0';
	put_text(widget->builder, object, "digits", digits);
}

/* The document's warnings that start with the field's path. */
static void put_warnings(const struct widget *widget, const char *path)
{
	const struct message_list *warnings = &widget->field->section->document->warnings;
	struct tree *list = tree_add(widget->builder, widget->object, "warnings", TREE_ARRAY);
	size_t length = strlen(path);

	for (size_t i = 0; i < warnings->count; i++) {
		const char *message = warnings->messages[i];

		if (strncmp(message, path, length) == 0 &&
		    (message[length] == ':' || message[length] == ' '))
			tree_add_text(widget->builder, list, NULL, message);
	}
}

static void put_value(const struct widget *widget, bool editable)
{
	char *text =
		teds_field_format(widget->field, editable ? TEDS_STYLE_BARE : TEDS_STYLE_DISPLAY);

	widget->builder->failed |= !text;
	put_text(widget->builder, widget->object, "value", text);
	free(text);
}

static struct tree *put_field(struct tree_builder *builder, struct tree *list,
			      const struct teds_field *field, const char *path)
{
	struct widget widget = { builder, tree_add(builder, list, NULL, TREE_OBJECT), field };
	const char *description = teds_field_description(field);
	enum teds_field_kind kind = field->info->kind;
	bool editable = is_editable(field);

	put_text(builder, widget.object, "path", path);
	put_text(builder, widget.object, "label",
		 *description ? description : teds_field_tag(field));
	put_text(builder, widget.object, "access", teds_access_name(field->info->access));
	put_flag(builder, widget.object, "editable", editable);
	put_flag(builder, widget.object, "spaced", field->info->spaced);
	put_flag(builder, widget.object, "unverified", field->info->unverified);
	put_value(&widget, editable);
	put_warnings(&widget, path);
	if (field->bits.data && field->bits.count && kind != TEDS_FIELD_GROUP)
		put_bits(&widget);
	if (field->section->document->standard == TEDS_STANDARD_1451_0)
		tree_add_integer(builder, widget.object, "code", block_field_of(field)->row.id);
	if (!editable && kind != TEDS_FIELD_ARRAY && kind != TEDS_FIELD_GROUP)
		widget_put_kind(&widget, "fixed");
	else if (document_is_block(field->section->document))
		block_put_widget(&widget);
	else
		template_put_widget(&widget);
	return widget.object;
}

/* An IEEE 1451.0 TEDS may lack any field but those of its header. */
static bool is_optional(const struct teds_document *document, const struct teds_field *parent,
			const struct block_field *definition)
{
	bool in_header =
		strcmp(parent ? teds_field_tag(parent) : definition->info.tag, "TEDSID") == 0;

	if (!editor_may_edit(document) || definition->row.flags & BLOCK_COMPUTED)
		return false;
	return definition->row.flags & BLOCK_REPEATS ||
	       (document->standard == TEDS_STANDARD_1451_0 && !in_header);
}

static void put_absent(struct tree_builder *builder, struct tree *object,
		       const struct teds_section *section, const struct teds_field *parent)
{
	const struct teds_field *first = parent ? parent->children.first : section->fields.first;
	struct tree *list = tree_add(builder, object, "absent", TREE_ARRAY);
	const struct teds_document *document = section->document;
	const struct block_field *definition = NULL;
	char prefix[EDITOR_PATH_SIZE] = "";

	if (parent)
		teds_field_path(parent, prefix, sizeof(prefix));
	while ((definition = block_schema_next(
			document->schema, parent ? block_field_of(parent) : NULL, definition))) {
		struct teds_field stand_in = { .info = &definition->info,
					       .section = document->first_section };
		size_t count = block_count(first, definition->row.id);
		bool repeats = definition->row.flags & BLOCK_REPEATS;
		char path[2 * EDITOR_PATH_SIZE];
		char number[24] = "";

		if ((count && !repeats) || definition->row.flags & BLOCK_TOLERATED ||
		    !is_optional(document, parent, definition))
			continue;
		if (repeats)
			text_print(number, sizeof(number), "#%zu", count + 1);
		text_print(path, sizeof(path), "%s%s%s%s", prefix, parent ? "." : "",
			   definition->info.tag, number);
		put_flag(builder, put_field(builder, list, &stand_in, path), "needed",
			 !count && definition->row.flags & BLOCK_NEEDED);
	}
}

/* It defines the states of a control function, and means nothing on its own. */
static bool is_state_constant(const struct teds_field *field)
{
	const char *sub = teds_field_sub(field);

	return field->info->constant && *sub && !is_register_mask(sub);
}

void editor_put_fields(struct tree_builder *builder, struct tree *object,
		       const struct teds_section *section, const struct teds_field *parent)
{
	const struct teds_field *field = parent ? parent->children.first : section->fields.first;
	struct tree *list = tree_add(builder, object, "fields", TREE_ARRAY);
	const struct teds_document *document = section->document;
	bool is_block = document_is_block(document);

	for (; field; field = field->next) {
		char path[EDITOR_PATH_SIZE];
		struct tree *member;

		if (is_state_constant(field))
			continue;
		member =
			put_field(builder, list, field, teds_field_path(field, path, sizeof(path)));
		if (is_block && is_optional(document, parent, block_field_of(field)))
			editor_put_edit(builder, member, "remove", path, EDITOR_ABSENT);
		if (is_block && (field->children.first || field->info->kind == TEDS_FIELD_GROUP))
			editor_put_fields(builder, member, section, field);
	}
	if (is_block)
		put_absent(builder, object, section, parent);
}
