// SPDX-License-Identifier: MIT
/* The "fields" lists of a tree. */
#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "io/import.h"

static const struct field_info align_info = { .kind = TEDS_FIELD_PADDING, .tag = "Align" };

struct teds_section *import_section(struct importer *importer, enum teds_section_kind kind)
{
	if (importer->status)
		return NULL;
	importer->section = document_add_section(importer->draft, kind, NULL);
	if (!importer->section)
		importer->status = error_no_memory(importer->error);
	return importer->section;
}

/* As the text that XML and people write. */
static struct value import_list(struct importer *importer, const struct tree *item, const char *tag)
{
	struct value value = { .type = TEDS_VALUE_TEXT };
	struct buffer text = { 0 };

	for (; item; item = item->next) {
		if (item->type == TREE_INTEGER)
			buffer_printf(&text, "%" PRId64 ";", item->integer);
		else if (item->type == TREE_REAL)
			buffer_printf(&text, "%.17g;", item->real);
		else if (item->type == TREE_NULL || (item->type == TREE_TEXT && *item->text))
			buffer_printf(&text, "%s;", item->type == TREE_NULL ? "nan" : item->text);
		else
			import_fail(importer, TEDS_ERR_INVALID,
				    "the list of %.60s must hold numbers", tag);
	}
	value.text = arena_string(&importer->draft->arena, buffer_text(&text));
	if (!importer->status && (text.failed || !value.text))
		importer->status = error_no_memory(importer->error);
	buffer_release(&text);
	return value;
}

static struct value import_value(struct importer *importer, const struct tree *value,
				 const char *tag)
{
	if (value->type == TREE_ARRAY && document_is_block(importer->draft))
		return import_list(importer, tree_first(value), tag);
	switch (value->type) {
	case TREE_NULL:
		break;
	case TREE_BOOLEAN:
	case TREE_INTEGER:
		if (value->integer < 0)
			return (struct value){ .type = TEDS_VALUE_REAL,
					       .real = (double)value->integer };
		return (struct value){ .type = TEDS_VALUE_INTEGER,
				       .integer = (uint64_t)value->integer };
	case TREE_REAL:
		return (struct value){ .type = TEDS_VALUE_REAL, .real = value->real };
	case TREE_TEXT:
		return (struct value){ .type = TEDS_VALUE_TEXT, .text = value->text };
	default:
		import_fail(importer, TEDS_ERR_INVALID,
			    "the value of %.60s must be a number, text or null", tag);
	}
	return (struct value){ .type = TEDS_VALUE_NONE };
}

struct teds_field *import_field(struct importer *importer, struct teds_field *parent,
				const struct field_info *info, const struct tree *value)
{
	struct teds_field *field = NULL;

	if (!importer->status && !info)
		importer->status = error_no_memory(importer->error);
	if (!importer->status)
		importer->status =
			section_add_field(importer->section, parent, info, &field, importer->error);
	if (!importer->status && value)
		field->value = import_value(importer, value, info->tag);
	return importer->status ? NULL : field;
}

static void import_raw(struct importer *importer, const struct tree *object,
		       struct teds_field *field)
{
	const struct tree *raw = tree_get(object, "raw");

	if (raw && raw->type == TREE_TEXT && strchr(raw->text, ':')) {
		field->bits = import_bits(importer, object, "raw");
	} else if (raw && raw->type != TREE_NULL) {
		field->code = import_unsigned(importer, object, "raw", UINT64_MAX);
		field->has_code = true;
	}
}

static const struct field_info *import_info(struct importer *importer, const struct tree *object)
{
	struct field_info info = { .sub = import_text(importer, object, "sub"),
				   .unit = import_text(importer, object, "unit") };
	const char *select = import_text(importer, object, "select");
	const char *array = import_text(importer, object, "array");
	const char *tag = import_text(importer, object, "tag");

	if (tree_get(object, "align"))
		return &align_info;
	if (!!select + !!array + !!tag != 1)
		import_fail(importer, TEDS_ERR_INVALID,
			    "each field needs one of \"tag\", \"select\" and \"array\"");
	info.tag = select ? select : array ? array : tag;
	info.kind = select		       ? TEDS_FIELD_SELECT :
		    array		       ? TEDS_FIELD_ARRAY :
		    tree_get(object, "fields") ? TEDS_FIELD_GROUP :
						 TEDS_FIELD_PROPERTY;
	/* XML cannot tell an empty container from a field without a value. */
	if (tag && document_is_block(importer->draft) && !tree_get(object, "value"))
		info.kind = TEDS_FIELD_GROUP;
	if ((info.kind == TEDS_FIELD_PROPERTY || select) && !tree_get(object, "value"))
		import_fail(importer, TEDS_ERR_INVALID,
			    "%.60s has no \"value\": give null for \"not specified\"", info.tag);
	return arena_copy(&importer->draft->arena, &info, sizeof(info));
}

static void import_rows(struct importer *importer, struct teds_field *array, const struct tree *row,
			unsigned int depth)
{
	for (; row && !importer->status; row = row->next) {
		if (row->type != TREE_ARRAY)
			import_fail(importer, TEDS_ERR_INVALID,
				    "each row of %.60s must be a list of fields", array->info->tag);
		import_fields(importer, import_field(importer, array, &row_info, NULL),
			      tree_first(row), depth);
	}
}

void import_fields(struct importer *importer, struct teds_field *parent, const struct tree *item,
		   unsigned int depth)
{
	static const char *const keys[] = { "tag",    "sub",	    "value",  "unit",  "raw",
					    "access", "unverified", "select", "array", "rows",
					    "fields", "align",	    NULL };

	if (item && depth > TEDS_MAX_DEPTH)
		import_fail(importer, TEDS_ERR_LIMIT, "nested deeper than the limit of %d levels",
			    TEDS_MAX_DEPTH);
	for (; item && !importer->status; item = item->next) {
		struct teds_field *field;

		import_check_keys(importer, item, keys);
		field = import_field(importer, parent, import_info(importer, item),
				     tree_get(item, "value"));
		if (!field)
			return;
		import_raw(importer, item, field);
		if (field->info->kind == TEDS_FIELD_PADDING)
			field->bits = import_bits(importer, item, "align");
		else if (field->info->kind == TEDS_FIELD_ARRAY)
			import_rows(importer, field, import_items(importer, item, "rows"),
				    depth + 1);
		else if (field->info->kind == TEDS_FIELD_GROUP)
			import_fields(importer, field, import_items(importer, item, "fields"),
				      depth + 1);
	}
}
