// SPDX-License-Identifier: MIT
/* A document as the tree that JSON and XML spell. */
#include <inttypes.h>
#include <math.h>

#include "base/text.h"
#include "dot4/dot4.h"
#include "io/tree.h"

/* Many JSON readers keep every number in a double. */
#define EXACT_BITS 53

static void export_fields(struct tree_builder *builder, struct tree *list,
			  const struct teds_field *field);

static void add_buffer(struct tree_builder *builder, struct tree *parent, const char *key,
		       struct buffer *text)
{
	builder->failed |= text->failed;
	tree_add_text(builder, parent, key, tree_keep(builder, buffer_text(text)));
	buffer_release(text);
}

static void add_unless_empty(struct tree_builder *builder, struct tree *parent, const char *key,
			     const char *text)
{
	if (text && *text)
		tree_add_text(builder, parent, key, text);
}

static void add_true(struct tree_builder *builder, struct tree *parent, const char *key)
{
	tree_add(builder, parent, key, TREE_BOOLEAN)->integer = 1;
}

/* As "COUNT:HEX", packed like a stream, without the zero bytes at its end. */
static void add_bits(struct tree_builder *builder, struct tree *parent, const char *key,
		     struct bit_span bits)
{
	size_t length = bits_length_without(bits, false);
	struct buffer text = { 0 };

	buffer_printf(&text, "%zu:", bits.count);
	for (size_t position = 0; position < length; position += 8) {
		uint8_t byte = (uint8_t)bits_peek(bits, position, 8);

		buffer_put_hex(&text, &byte, 1);
	}
	add_buffer(builder, parent, key, &text);
}

/* JSON has no number for the infinities, nor for NaN. */
static void add_real(struct tree_builder *builder, struct tree *parent, const char *key,
		     double real)
{
	if (isfinite(real))
		tree_add(builder, parent, key, TREE_REAL)->real = real;
	else
		tree_add_text(builder, parent, key, isnan(real) ? NULL : real < 0 ? "-inf" : "inf");
}

static void add_list(struct tree_builder *builder, struct tree *list,
		     const struct teds_field *field)
{
	for (size_t i = 0; i < field->value.list->count; i++) {
		double number = field->value.list->numbers[i];

		if (field->info->single)
			add_real(builder, list, NULL, number);
		else
			tree_add_integer(builder, list, NULL, (int64_t)number);
	}
}

void tree_add_value(struct tree_builder *builder, struct tree *parent, const char *key,
		    const struct teds_field *field)
{
	const struct value *value = &field->value;
	char text[TEDS_DATE_TEXT_SIZE];

	if (value->type == TEDS_VALUE_REAL) {
		add_real(builder, parent, key, value->real);
	} else if (value->type == TEDS_VALUE_LIST) {
		add_list(builder, tree_add(builder, parent, key, TREE_ARRAY), field);
	} else if (value->type == TEDS_VALUE_DATE) {
		tree_add_text(builder, parent, key,
			      tree_keep(builder, teds_date_format((int64_t)value->integer, text)));
	} else if (value->type != TEDS_VALUE_INTEGER) {
		tree_add_text(builder, parent, key, teds_field_text(field));
	} else if (value->integer >> EXACT_BITS) {
		text_print(text, sizeof(text), "%" PRIu64, value->integer);
		tree_add_text(builder, parent, key, tree_keep(builder, text));
	} else {
		tree_add_integer(builder, parent, key, (int64_t)value->integer);
	}
}

static void add_raw(struct tree_builder *builder, struct tree *object,
		    const struct teds_field *field)
{
	if (field->has_code && !(field->code >> EXACT_BITS))
		tree_add_integer(builder, object, "raw", (int64_t)field->code);
	else if (field->bits.data)
		add_bits(builder, object, "raw", field->bits);
}

static void export_property(struct tree_builder *builder, struct tree *object,
			    const struct teds_field *field)
{
	const struct field_info *info = field->info;

	tree_add_text(builder, object, info->kind == TEDS_FIELD_SELECT ? "select" : "tag",
		      info->tag);
	add_unless_empty(builder, object, "sub", info->sub);
	tree_add_value(builder, object, "value", field);
	add_unless_empty(builder, object, "unit", info->unit);
	add_raw(builder, object, field);
	if (info->kind == TEDS_FIELD_PROPERTY && !info->constant &&
	    field->section->kind == TEDS_SECTION_TEMPLATE)
		tree_add_text(builder, object, "access", teds_access_name(info->access));
	if (info->unverified)
		add_true(builder, object, "unverified");
}

static void export_field(struct tree_builder *builder, struct tree *list,
			 const struct teds_field *field)
{
	enum teds_field_kind kind = field->info->kind;
	struct tree *node =
		tree_add(builder, list, NULL, kind == TEDS_FIELD_ROW ? TREE_ARRAY : TREE_OBJECT);

	if (kind == TEDS_FIELD_ROW) {
		export_fields(builder, node, field->children.first);
	} else if (kind == TEDS_FIELD_ARRAY || kind == TEDS_FIELD_GROUP) {
		tree_add_text(builder, node, kind == TEDS_FIELD_ARRAY ? "array" : "tag",
			      field->info->tag);
		if (kind == TEDS_FIELD_GROUP && field->value.type != TEDS_VALUE_NONE)
			tree_add_value(builder, node, "value", field);
		export_fields(builder,
			      tree_add(builder, node, kind == TEDS_FIELD_ARRAY ? "rows" : "fields",
				       TREE_ARRAY),
			      field->children.first);
	} else if (kind == TEDS_FIELD_PADDING) {
		add_bits(builder, node, "align", field->bits);
	} else {
		export_property(builder, node, field);
	}
}

static void export_fields(struct tree_builder *builder, struct tree *list,
			  const struct teds_field *field)
{
	for (; field; field = field->next)
		export_field(builder, list, field);
}

static void export_basic(struct tree_builder *builder, struct tree *root,
			 const struct teds_document *document)
{
	const struct teds_section *section = document_section(document, TEDS_SECTION_BASIC);
	struct tree *basic = tree_add(builder, root, "basic", section ? TREE_OBJECT : TREE_NULL);

	for (const struct teds_field *field = section ? section->fields.first : NULL; field;
	     field = field->next) {
		tree_add_value(builder, basic, field->info->tag, field);
		if (field->row == 0)
			tree_add_text(builder, basic, "manufacturer", document->manufacturer);
		if (field->row == 1)
			add_unless_empty(builder, basic, "model_name", document->model_name);
	}
}

static void export_template(struct tree_builder *builder, struct tree *list,
			    const struct teds_section *section)
{
	struct tree *object = tree_add(builder, list, NULL, TREE_OBJECT);

	if (section->kind == TEDS_SECTION_TEMPLATE) {
		tree_add_integer(builder, object, "manufacturer_id", section->manufacturer_id);
		tree_add_integer(builder, object, "id", section->id);
	} else {
		tree_add_text(builder, object, "origin",
			      section->kind == TEDS_SECTION_EMBEDDED ? "embedded" : "appended");
	}
	if (section->names_manufacturer)
		tree_add_integer(builder, object, "selector", SELECTOR_OTHER_MAKER);
	tree_add_text(builder, object, "title", teds_section_title(section));
	add_unless_empty(builder, object, "ugid", section->ugid);
	export_fields(builder, tree_add(builder, object, "fields", TREE_ARRAY),
		      section->fields.first);
}

static void export_storage(struct tree_builder *builder, struct tree *root,
			   const struct teds_document *document)
{
	const struct storage *storage = &document->storage;
	struct buffer beyond = { 0 };
	struct tree *object;

	/* A new document has nothing to keep, and is easier to fill in without. */
	if (storage->form == TEDS_FORM_AUTO && document->has_basic && !document->fault &&
	    document->tail.count <= USER_TEXT_MARK_BITS)
		return;
	object = tree_add(builder, root, "storage", TREE_OBJECT);
	if (storage->form != TEDS_FORM_AUTO)
		tree_add_text(builder, object, "form", teds_form_name(storage->form));
	if (storage->size)
		tree_add_integer(builder, object, "size", (int64_t)storage->size);
	if (storage->open_register)
		add_true(builder, object, "open_register");
	add_bits(builder, object, "tail", document->tail);
	if (storage->beyond_size) {
		buffer_put_hex(&beyond, storage->beyond, storage->beyond_size);
		add_buffer(builder, object, "beyond", &beyond);
	}
}

static void export_due(struct tree_builder *builder, struct tree *root,
		       const struct teds_document *document)
{
	char text[TEDS_DATE_TEXT_SIZE];
	int64_t due;

	if (teds_document_calibration_due(document, &due))
		tree_add_text(builder, root, "calibration_due",
			      tree_keep(builder, teds_date_format(due, text)));
}

static void export_block(struct tree_builder *builder, struct tree *root,
			 const struct teds_document *document)
{
	tree_add_text(builder, root, "kind", teds_kind_name(document->kind));
	export_fields(builder, tree_add(builder, root, "fields", TREE_ARRAY),
		      document->first_section->fields.first);
	export_due(builder, root, document);
	if (document->storage.form != TEDS_FORM_BLOCK)
		tree_add_text(builder, tree_add(builder, root, "storage", TREE_OBJECT), "form",
			      teds_form_name(document->storage.form));
}

static void export_dot4(struct tree_builder *builder, struct tree *root,
			const struct teds_document *document)
{
	struct tree *list;
	char text[TEDS_DATE_TEXT_SIZE];

	tree_add_text(builder, root, "udid", teds_document_udid(document));
	export_basic(builder, root, document);
	list = tree_add(builder, root, "templates", TREE_ARRAY);
	for (const struct teds_section *section = document->first_section; section;
	     section = section->next) {
		if (section->kind != TEDS_SECTION_BASIC && section->kind != TEDS_SECTION_END)
			export_template(builder, list, section);
	}
	tree_add_text(builder, root, "user_text", teds_document_user_text(document));
	export_due(builder, root, document);
	list = document->node_count ? tree_add(builder, root, "nodes", TREE_ARRAY) : NULL;
	for (size_t i = 0; i < document->node_count; i++)
		tree_add_text(builder, list, NULL,
			      tree_keep(builder, teds_urn_format(document->nodes[i], text)));
	export_storage(builder, root, document);
}

static void export_fault(struct tree_builder *builder, struct tree *root,
			 const struct teds_document *document)
{
	struct tree *object = tree_add(builder, root, "fault", TREE_OBJECT);

	tree_add_text(builder, object, "code", teds_status_name(document->fault->code));
	tree_add_text(builder, object, "message", document->fault->message);
	if (dot4_check_whole(document, NULL))
		add_true(builder, object, "damaged");
}

struct tree *tree_export(struct tree_builder *builder, const struct teds_document *document)
{
	struct tree *root = tree_add(builder, NULL, NULL, TREE_OBJECT);
	struct tree *warnings;

	tree_add_integer(builder, root, "schema", DOCUMENT_SCHEMA);
	tree_add_text(builder, root, "standard", teds_standard_name(document->standard));
	(document_is_block(document) ? export_block : export_dot4)(builder, root, document);
	if (document->fault)
		export_fault(builder, root, document);
	warnings = tree_add(builder, root, "warnings", TREE_ARRAY);
	for (size_t i = 0; i < document->warnings.count; i++)
		tree_add_text(builder, warnings, NULL, document->warnings.messages[i]);
	return root;
}
