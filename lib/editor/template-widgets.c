// SPDX-License-Identifier: MIT
/* The controls for the commands of an IEEE 1451.4 template. */
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <teds/text.h>

#include "editor/editor.h"
#include "document/value.h"
#include "dot4/codec.h"
#include "dot4/dot4.h"
#include "dot4/precision.h"

const struct tdl_node *template_node_of(const struct teds_field *field)
{
	if (field->section->kind == TEDS_SECTION_BASIC)
		return basic_commands(field->section->document->standard) + field->row;
	return field_command(field);
}

static struct value value_at(const struct tdl_codec *codec, uint64_t code)
{
	struct teds_field probe = { .code = code };

	number_decode(codec, &probe);
	return probe.value;
}

static uint64_t last_code(const struct tdl_codec *codec)
{
	return bits_all_ones(codec->width) - !codec->always_specified;
}

static void put_choices(const struct widget *widget, const struct tdl_node *node)
{
	struct tree *list = tree_add(widget->builder, widget->object, "choices", TREE_ARRAY);
	const struct tdl_enum *items = node->command == TDL_SELECT ? NULL : node->codec.enumeration;
	struct buffer text = { 0 };

	widget_put_kind(widget, "choice");
	put_text(widget->builder, widget->object, "hint", teds_field_unit(widget->field));
	for (size_t i = 0; i < node->case_count; i++)
		put_text(widget->builder, list, NULL, node->cases[i].label);
	if (items && number_may_be_unspecified(&node->codec))
		put_text(widget->builder, list, NULL, "");
	for (size_t i = 0; items && i < items->count && i <= bits_all_ones(node->codec.width);
	     i++) {
		buffer_truncate(&text, 0);
		value_put_bare(&text, &items->items[i], &node->info);
		put_text(widget->builder, list, NULL, buffer_text(&text));
	}
	widget->builder->failed |= text.failed;
	buffer_release(&text);
}

static void put_rows(const struct widget *widget, const struct tdl_node *node)
{
	const struct teds_field *array = widget->field;
	struct tree_builder *builder = widget->builder;
	struct tree *list = tree_add(builder, widget->object, "rows", TREE_ARRAY);
	bool editable = editor_may_edit(array->section->document);
	uint64_t most = bits_all_ones(node->codec.width);
	char path[EDITOR_PATH_SIZE];
	char count[24];

	widget_put_kind(widget, "table");
	editor_printf(builder, widget->object, "hint", "%" PRIu64 " of %" PRIu64 " rows",
		      array->code, most);
	text_print(count, sizeof(count), "%" PRIu64, array->code + 1);
	if (editable && array->code < most)
		editor_put_edit(builder, widget->object, "add",
				teds_field_path(array, path, sizeof(path)), count);
	for (const struct teds_field *row = array->children.first; row; row = row->next) {
		struct tree *object = tree_add(builder, list, NULL, TREE_OBJECT);

		if (editable)
			editor_put_edit(builder, object, "remove",
					teds_field_path(row, path, sizeof(path)), EDITOR_ABSENT);
		editor_put_fields(builder, object, row->section, row);
	}
}

static void put_text_widget(const struct widget *widget, const struct tdl_codec *codec)
{
	uint32_t bits = tdl_character_bits(codec->type);
	uint64_t most = codec->extent == TDL_COUNTED ? bits_all_ones(codec->width) :
						       codec->width / MAX_OF(bits, 1);

	widget_put_kind(widget, codec->extent == TDL_REST ? "lines" : "text");
	if (bits && codec->extent != TDL_REST)
		editor_printf(widget->builder, widget->object, "hint", "up to %" PRIu64 " %s%s",
			      most, codec->type == TDL_CHR5 ? "letter" : "character",
			      most == 1 ? "" : "s");
}

static struct limits limits_of(const struct tdl_codec *codec)
{
	struct limits limits = { (double)NAN, (double)NAN, 0, 0 };
	struct value first = value_at(codec, 0);
	struct value last = value_at(codec, last_code(codec));

	if (codec->type == TDL_UNINT)
		return (struct limits){ 0, (double)last_code(codec), 0, 0 };
	if (codec->type == TDL_SINGLE)
		return limits;
	if (first.type && last.type) {
		limits.low = fmin(first.real, last.real);
		limits.high = fmax(first.real, last.real);
	}
	if (codec->type == TDL_CONRES)
		limits.step = fabs(codec->step / codec->divisor);
	else
		limits.relative_step = fabs(codec->step - 1);
	return limits;
}

/* The maker's and the model's, where a list has them. */
static void put_name(const struct widget *widget)
{
	const struct teds_field *field = widget->field;
	const struct teds_document *document = field->section->document;
	const char *maker = document->manufacturer;

	if (field->section->kind != TEDS_SECTION_BASIC || field->row > 1)
		return;
	put_text(widget->builder, widget->object, "hint",
		 field->row ? document->model_name :
		 maker	    ? maker :
			      "17 to 16381, or a name");
}

static void put_property_widget(const struct widget *widget, const struct tdl_node *node)
{
	const struct tdl_codec *codec = &node->codec;
	char last[TEDS_DATE_TEXT_SIZE];

	switch (codec->type) {
	case TDL_ENUM:
		put_choices(widget, node);
		break;
	case TDL_DATE:
		teds_date_format((int64_t)value_at(codec, last_code(codec)).integer, last);
		widget_put_kind(widget, "text");
		editor_printf(widget->builder, widget->object, "hint", "1998-01-01 to %s", last);
		break;
	case TDL_UNINT:
	case TDL_CONRES:
	case TDL_CONRELRES:
	case TDL_SINGLE:
		widget_put_number(widget, limits_of(codec));
		put_name(widget);
		break;
	default:
		put_text_widget(widget, codec);
	}
}

void template_put_widget(const struct widget *widget)
{
	const struct tdl_node *node = template_node_of(widget->field);

	if (!node)
		widget_put_kind(widget, "lines");
	else if (node->command == TDL_SELECT)
		put_choices(widget, node);
	else if (node->command == TDL_ARRAY)
		put_rows(widget, node);
	else
		put_property_widget(widget, node);
}
