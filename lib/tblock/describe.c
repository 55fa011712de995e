// SPDX-License-Identifier: MIT
/* Properties and TEDS as they stand in a reply. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "tblock/group.h"
#include "tblock/properties.h"
#include "base/text.h"
#include "dot4/codec.h"
#include "dot4/control.h"

void put_text(struct tree_builder *builder, struct tree *parent, const char *key, const char *text)
{
	tree_add_text(builder, parent, key, text ? tree_keep(builder, text) : NULL);
}

void put_flag(struct tree_builder *builder, struct tree *parent, const char *key, bool flag)
{
	tree_add(builder, parent, key, TREE_BOOLEAN)->integer = flag;
}

void put_hex(struct tree_builder *builder, struct tree *parent, const char *key,
	     const uint8_t *data, size_t size)
{
	struct buffer text = { 0 };

	buffer_put_hex(&text, data, size);
	builder->failed |= text.failed;
	put_text(builder, parent, key, buffer_text(&text));
	buffer_release(&text);
}

void put_again(struct tree_builder *builder, struct tree *parent, const char *key,
	       const struct tree *node)
{
	struct tree *copy = tree_add(builder, parent, key, TREE_NULL);

	if (!node || builder->failed)
		return;
	*copy = *node;
	copy->key = key;
	copy->next = NULL;
}

static void put_value(struct tree_builder *builder, struct tree *parent, const char *key,
		      const struct teds_field *field)
{
	if (teds_field_text(field))
		put_text(builder, parent, key, teds_field_text(field));
	else
		tree_add_value(builder, parent, key, field);
}

static void put_number(struct tree_builder *builder, struct tree *parent, const char *key,
		       double number)
{
	tree_add(builder, parent, key, isfinite(number) ? TREE_REAL : TREE_NULL)->real = number;
}

/* Up to the end of the templates, a decoded field's info lies within its command. */
static const struct tdl_node *command_of(const struct teds_field *field)
{
	if (field->section->kind == TEDS_SECTION_END)
		return NULL;
	return (const void *)((const char *)field->info - offsetof(struct tdl_node, info));
}

static void put_codes(struct tree_builder *builder, struct tree *object,
		      const struct teds_field *field, const struct tdl_codec *codec)
{
	struct teds_field ends[] = { { .info = field->info }, { .info = field->info } };
	bool falls;

	ends[1].code = bits_all_ones(codec->width) - number_may_be_unspecified(codec);
	number_decode(codec, &ends[0]);
	number_decode(codec, &ends[1]);
	falls = ends[1].value.type == TEDS_VALUE_REAL && ends[1].value.real < ends[0].value.real;
	put_value(builder, object, "MinValue", &ends[falls]);
	put_value(builder, object, "MaxValue", &ends[!falls]);
}

/* Of a ConRelRes, that at its value. */
static double step_of(const struct teds_field *field, const struct tdl_codec *codec)
{
	if (codec->type == TDL_CONRELRES && field->value.type == TEDS_VALUE_REAL)
		return fabs(field->value.real * (codec->step - 1));
	if (codec->type == TDL_CONRES)
		return fabs(codec->step / codec->divisor);
	return codec->type == TDL_UNINT || codec->type == TDL_DATE ? 1 : (double)NAN;
}

static void put_enumerants(struct tree_builder *builder, struct tree *object,
			   const struct tdl_node *command)
{
	const struct tdl_enum *enumeration = command->codec.enumeration;
	struct tree *list = tree_add(builder, object, "EnumerantList", TREE_ARRAY);

	for (size_t i = 0; i < command->case_count; i++)
		put_text(builder, list, NULL, command->cases[i].label);
	for (size_t i = 0;
	     enumeration && i < enumeration->count && i <= bits_all_ones(command->codec.width); i++)
		put_value(builder, list, NULL,
			  &(struct teds_field){ .value = enumeration->items[i] });
}

/* Those of a text are its lengths. */
static void put_limits(struct tree_builder *builder, struct tree *object,
		       const struct teds_field *field)
{
	const struct tdl_node *command = command_of(field);
	const struct tdl_codec *codec = command ? &command->codec : NULL;
	uint32_t character = codec ? tdl_character_bits(codec->type) : 0;

	if (!codec || field->info->constant || codec->extent == TDL_REST)
		return;
	if (command->command == TDL_SELECT || codec->type == TDL_ENUM) {
		put_enumerants(builder, object, command);
	} else if (character) {
		tree_add_integer(builder, object, "MinValue", 0);
		tree_add_integer(builder, object, "MaxValue",
				 codec->extent == TDL_FIXED ? codec->width / character :
							      (int64_t)bits_all_ones(codec->width));
	} else if (codec->type == TDL_SINGLE) {
		put_number(builder, object, "MinValue", -(double)FLT_MAX);
		put_number(builder, object, "MaxValue", (double)FLT_MAX);
	} else {
		put_codes(builder, object, field, codec);
		put_number(builder, object, "QuantizationStep", step_of(field, codec));
	}
}

static void put_information(struct tree_builder *builder, struct tree *object,
			    const struct property *property)
{
	const struct teds_field *field = property->first.field;
	struct tree *series = property_is_series(property) ?
				      tree_add(builder, object, "Value", TREE_ARRAY) :
				      NULL;

	for (const struct element *element = &property->first; element; element = element->next)
		put_value(builder, series ? series : object, series ? NULL : "Value",
			  element->field);
	put_text(builder, object, "Units", teds_field_unit(field));
	put_text(builder, object, "Description", teds_field_description(field));
	put_flag(builder, object, "Disabled", !teds_field_in_force(field));
	if (field->info->format && *field->info->format)
		put_text(builder, object, "Formatting", field->info->format);
	put_limits(builder, object, field);
	if (field->info->unverified)
		put_flag(builder, object, "Unverified", true);
	if (property_follows_switch(property))
		put_text(builder, tree_add(builder, object, "ExtendedFN_MetaData", TREE_OBJECT),
			 "PropertyType", "Associated");
}

static void put_selection(struct tree_builder *builder, struct tree *object, const char *key,
			  const struct teds_function *function,
			  const char *(*text_of)(const struct teds_state *state))
{
	struct buffer text = { 0 };

	for (const struct teds_state *state = function->states; state; state = state->next) {
		if (teds_state_is_selected(state))
			buffer_printf(&text, "%s%s", text.size ? "+" : "", text_of(state));
	}
	builder->failed |= text.failed;
	put_text(builder, object, key, text.size ? buffer_text(&text) : NULL);
	buffer_release(&text);
}

static void put_control(struct tree_builder *builder, struct tree *object,
			const struct teds_function *function)
{
	struct tree *list;

	put_selection(builder, object, "Value", function, teds_state_pattern);
	put_text(builder, object, "Units", "");
	put_selection(builder, object, "Description", function, teds_state_description);
	put_flag(builder, object, "Disabled", !teds_function_is_enabled(function));
	object = tree_add(builder, object, "ExtendedFN_MetaData", TREE_OBJECT);
	put_text(builder, object, "PropertyType", "Control");
	list = tree_add(builder, object, "FunctionalStateList", TREE_ARRAY);
	for (const struct teds_state *state = function->states; state; state = state->next) {
		object = tree_add(builder, list, NULL, TREE_OBJECT);
		put_text(builder, object, "PropertyValue", teds_state_pattern(state));
		put_text(builder, object, "Description", teds_state_description(state));
		put_flag(builder, object, "Default", teds_state_is_default(state));
		put_flag(builder, object, "Active", teds_state_is_enabled(state));
	}
}

struct tree *put_property(struct tree_builder *builder, struct tree *parent, const char *key,
			  const struct property *property)
{
	struct tree *object = tree_add(builder, parent, key, TREE_OBJECT);

	put_text(builder, object, "Name", property->name);
	if (property->function)
		put_control(builder, object, property->function);
	else
		put_information(builder, object, property);
	put_text(builder, object, "AccessLevel", teds_access_name(property_access(property)));
	put_flag(builder, object, "Exposed", !property->hidden);
	return object;
}

void put_property_list(struct tree_builder *builder, struct tree *parent, const char *key,
		       const struct property_list *list)
{
	struct tree *array = tree_add(builder, parent, key, TREE_ARRAY);

	for (const struct property *each = list ? list->first : NULL; each; each = each->next)
		put_property(builder, array, NULL, each);
}

void put_basic_id(struct tree_builder *builder, struct tree *parent,
		  const struct property_list *list)
{
	uint64_t id = list ? basic_id_of(list->document) : 0;
	uint8_t bytes[sizeof(id)];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = (uint8_t)(id >> 8 * i);
	if (list)
		put_hex(builder, parent, "BasicTEDSID", bytes, sizeof(bytes));
	else
		put_text(builder, parent, "BasicTEDSID", NULL);
}

void put_teds(struct tree_builder *builder, struct tree *parent, const struct property_list *list)
{
	struct tree *teds = tree_add(builder, parent, "TEDS", list ? TREE_OBJECT : TREE_NULL);
	struct tree *templates;
	uint8_t *data = NULL;
	size_t size = 0;

	if (!list)
		return;
	builder->failed |= teds_encode(list->document, TEDS_FORM_STREAM, TEDS_CHIP_NONE, 0, &data,
				       &size, NULL) != TEDS_OK;
	put_hex(builder, teds, "BTEDS", data, size);
	free(data);
	templates = tree_add(builder, teds, "TemplateList", TREE_ARRAY);
	for (const struct teds_section *section = list->document->first_section; section;
	     section = section->next) {
		struct tree *template;

		if (section->kind != TEDS_SECTION_TEMPLATE)
			continue;
		template = tree_add(builder, templates, NULL, TREE_OBJECT);
		tree_add_integer(builder, template, "ManufacturerID", section->manufacturer_id);
		tree_add_integer(builder, template, "TemplateID", section->id);
		put_text(builder, template, "Title", teds_section_title(section));
	}
}
