// SPDX-License-Identifier: MIT
/* The controls for the fields of IEEE 1451.0 and IEEE 1451.2. */
#include <math.h>
#include <string.h>

#include "editor/editor.h"
#include "digital/digital.h"

#define UUID_SEPARATOR ", "

/* A value that is open to manufacturers goes by its number. */
static void put_labels(const struct widget *widget, const struct block_field *definition)
{
	struct tree *list = tree_add(widget->builder, widget->object, "choices", TREE_ARRAY);
	const char *label = definition->labels;

	widget_put_kind(widget, "choice");
	for (unsigned int i = 0; i <= UINT8_MAX; i++) {
		int length = (int)strcspn(label, "|");

		if (length)
			editor_printf(widget->builder, list, NULL, "%.*s", length, label);
		else if (block_allows(definition, i))
			editor_printf(widget->builder, list, NULL, "%u", i);
		label += length + (label[length] == '|');
	}
}

/* As uuid_format() spells them. That of the 2024 edition is no place and time. */
static void put_uuid(const struct widget *widget)
{
	static const struct {
		char label[24], prefix[16], example[24];
	} parts[] = {
		{ "Latitude", "", "48.137 N" },
		{ "Longitude", "", "11.575 E" },
		{ "Time", "", "2024-05-17T09:30:00Z" },
		{ "Manufacturer's field", "manufacturer ", "0 to 15" },
	};
	const char *text = widget->field->value.type ? teds_field_text(widget->field) : "";
	struct tree_builder *builder = widget->builder;
	struct tree *list;

	if (widget->field->bits.count != (size_t)8 * UUID_SIZE) {
		widget_put_kind(widget, "text");
		return;
	}
	widget_put_kind(widget, "parts");
	tree_add_text(builder, widget->object, "separator", UUID_SEPARATOR);
	list = tree_add(builder, widget->object, "parts", TREE_ARRAY);
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		struct tree *part = tree_add(builder, list, NULL, TREE_OBJECT);
		size_t length;

		text += text_starts_with(text, parts[i].prefix) ? strlen(parts[i].prefix) : 0;
		length = strcspn(text, ",");
		tree_add_text(builder, part, "label", parts[i].label);
		tree_add_text(builder, part, "prefix", parts[i].prefix);
		tree_add_text(builder, part, "example", parts[i].example);
		editor_printf(builder, part, "value", "%.*s", (int)length, text);
		text += length + strspn(text + length, UUID_SEPARATOR);
	}
}

static struct limits limits_of(const struct block_row *row)
{
	double most = ldexp(1, 8 * (int)block_type_size(row->type)) - 1;

	if (row->type == BLOCK_EXPONENT)
		return (struct limits){ -64, 63.5, 0.5, 0 };
	if (!block_type_is_integer(row->type) || row->type == BLOCK_CELL)
		return (struct limits){ (double)NAN, (double)NAN, 0, 0 };
	return (struct limits){ row->flags & BLOCK_OR_ZERO ? 0 : row->low,
				row->high ? row->high : most, 0, 0 };
}

static void put_hinted(const struct widget *widget, const char *kind, const char *hint)
{
	const char *unit = teds_field_unit(widget->field);

	widget_put_kind(widget, kind);
	editor_printf(widget->builder, widget->object, "hint", "%s%s%s", hint, *unit ? ", in " : "",
		      unit);
}

void block_put_widget(const struct widget *widget)
{
	const struct block_field *definition = block_field_of(widget->field);
	enum block_type type = definition->row.type;

	if (type == BLOCK_GROUP)
		widget_put_kind(widget, "group");
	else if (*definition->labels)
		put_labels(widget, definition);
	else if (type == BLOCK_UUID)
		put_uuid(widget);
	else if (type == BLOCK_UNITS)
		put_hinted(widget, "text", "such as Pa or m/s^2");
	else if (type == BLOCK_INSTANT || type == BLOCK_POSIX_TIME)
		put_hinted(widget, "text", "such as 2026-03-01T09:30:00Z");
	else if (block_type_is_list(type))
		put_hinted(widget, "lines", "numbers with blanks between them");
	else if (type == BLOCK_BYTES)
		put_hinted(widget, "lines", "bytes in hex");
	else if (type == BLOCK_TEXT)
		widget_put_kind(widget, "lines");
	else
		widget_put_number(widget, limits_of(&definition->row));
}
