// SPDX-License-Identifier: MIT
/* From the values in a request to assignments and choices. */
#include <inttypes.h>
#include <string.h>

#include "tblock/properties.h"
#include "base/error.h"
#include "base/text.h"
#include "dot4/control.h"
#include "io/forms.h"

/* As a person would type it; NULL for an object or an array. @unit goes with a number. */
static const char *text_of(struct edit *edit, const struct tree *value, const char *unit)
{
	char text[PROPERTY_NAME_SIZE];

	if (value->type == TREE_TEXT)
		return value->text;
	if (value->type == TREE_NULL)
		return "";
	if (value->type == TREE_OBJECT || value->type == TREE_ARRAY)
		return NULL;
	if (value->type == TREE_REAL)
		text_print(text, sizeof(text), "%.15g%s%s", value->real, *unit ? " " : "", unit);
	else
		text_print(text, sizeof(text), "%" PRId64 "%s%s", value->integer, *unit ? " " : "",
			   unit);
	return tree_keep(edit->builder, text);
}

static enum teds_status assign(struct edit *edit, const char *path, const char *value,
			       struct teds_error *error)
{
	if (!value)
		return error_set(error, TEDS_ERR_INVALID,
				 "the Value of %.80s must be a number, a text or null", path);
	if (edit->assignment_count == ARRAY_SIZE(edit->assignments))
		return error_set(error, TEDS_ERR_LIMIT, "more than %d values change at once",
				 EDIT_MAX_VALUES);
	edit->assignments[edit->assignment_count++] =
		(struct teds_assignment){ tree_keep(edit->builder, path), value };
	return TEDS_OK;
}

static enum teds_status refuse_access(const struct property *property, struct teds_error *error)
{
	return error_set(error, TEDS_ERR_ACCESS, "%s cannot be changed: its AccessLevel is ID",
			 property->name);
}

/* A value that is there already is left alone, so a whole list can be sent back. */
static enum teds_status add_fields(struct edit *edit, const struct property *property,
				   const struct tree *value, const struct tree *old,
				   const char *unit, struct teds_error *error)
{
	bool is_series = property_is_series(property);
	const struct element *element = &property->first;
	enum teds_status status = TEDS_OK;
	char path[PROPERTY_NAME_SIZE];

	edit->names_fields = true;
	if (strcmp(unit, teds_field_unit(element->field)) == 0)
		unit = "";
	if (is_series) {
		value = value->type == TREE_ARRAY ? value->first : NULL;
		old = old->first;
	}
	for (; !status && element && value; element = element->next) {
		const char *text = text_of(edit, value, unit);
		bool differs = !text || strcmp(text, text_of(edit, old, "")) != 0;

		if (differs && property_access(property) > edit->access)
			return refuse_access(property, error);
		if (differs)
			status = assign(edit, teds_field_path(element->field, path, sizeof(path)),
					text, error);
		value = value->next;
		old = old->next;
	}
	if (!status && is_series && (element || value))
		return error_set(error, TEDS_ERR_INVALID, "the Value of %s must be an array of %zu",
				 property->name, property->count);
	return status;
}

static enum teds_status add_choice(struct edit *edit, const struct property *property,
				   const struct tree *value, const struct tree *old,
				   struct teds_error *error)
{
	const char *text = text_of(edit, value, "");
	bool is_fixed = property_access(property) == TEDS_ACCESS_ID;

	if (!text || edit->choice_count == ARRAY_SIZE(edit->choices))
		return error_set(error, TEDS_ERR_INVALID, "the Value of %s must name one state",
				 property->name);
	if ((is_fixed || !*text) && strcmp(text, text_of(edit, old, "")) == 0)
		return TEDS_OK;
	if (is_fixed)
		return refuse_access(property, error);
	edit->choices[edit->choice_count++] =
		(struct teds_choice){ tree_keep(edit->builder, property->name), text };
	return TEDS_OK;
}

/* A table without rows has no properties yet: "CalTable.CalPoint_RangeValue" makes them. */
static enum teds_status add_column(struct edit *edit, const char *name, const struct tree *values,
				   const char *unit, struct teds_error *error)
{
	int length = (int)strcspn(name, ".");
	char path[PROPERTY_NAME_SIZE];
	enum teds_status status;
	struct tree rows = { .type = TREE_INTEGER };

	for (const struct tree *value = values->first; value; value = value->next)
		rows.integer++;
	text_print(path, sizeof(path), "%.*s", length, name);
	status = assign(edit, path, text_of(edit, &rows, ""), error);
	rows.integer = 0;
	for (const struct tree *value = values->first; !status && value; value = value->next) {
		text_print(path, sizeof(path), "%.*s[%" PRId64 "]%s", length, name, rows.integer++,
			   name + length);
		status = assign(edit, path, text_of(edit, value, unit), error);
	}
	return status;
}

enum teds_status edit_add(struct edit *edit, const struct property_list *list, const char *name,
			  const struct tree *given, struct teds_error *error)
{
	const struct tree *value = given->type == TREE_OBJECT ? tree_get(given, "Value") : given;
	const struct tree *units = tree_get(given, "Units");
	const char *unit = units && units->type == TREE_TEXT ? units->text : "";
	struct property *property;
	const struct tree *old;
	enum teds_status status = property_find(list, name, &property, error);

	if (!value || (units && units->type != TREE_TEXT))
		return error_set(error, TEDS_ERR_INVALID, "%.80s needs %s", name,
				 value ? "its Units as text" : "a Value");
	if (status == TEDS_ERR_NOT_FOUND && edit->access == TEDS_ACCESS_ID &&
	    value->type == TREE_ARRAY && strchr(name, '.'))
		return add_column(edit, name, value, unit, error);
	if (status)
		return status;
	old = tree_get(put_property(edit->builder, NULL, NULL, property), "Value");
	if (edit->builder->failed)
		return error_no_memory(error);
	if (property->function)
		return add_choice(edit, property, value, old, error);
	return add_fields(edit, property, value, old, unit, error);
}

enum teds_status edit_name_of(const struct tree *item, size_t index, const char **name,
			      struct teds_error *error)
{
	const struct tree *found = tree_get(item, "Name");

	if (index == EDIT_MAX_VALUES)
		return error_set(error, TEDS_ERR_LIMIT, "PropertyList has more than %d items",
				 EDIT_MAX_VALUES);
	if (!found || found->type != TREE_TEXT)
		return error_set(error, TEDS_ERR_INVALID,
				 "each item of PropertyList needs a Name and a Value");
	*name = found->text;
	return TEDS_OK;
}

enum teds_status edit_copy(const struct teds_document *document, struct teds_document **copy,
			   struct teds_error *error)
{
	struct teds_document *draft;
	enum teds_status status = document_draft(document, &draft, NULL, NULL, error);

	*copy = NULL;
	if (status)
		return status;
	status = build_document(draft, DRAFT_RESHAPE, copy, error);
	teds_document_free(draft);
	if (!status) {
		(*copy)->function_register = *document_register(document);
		return TEDS_OK;
	}
	teds_document_free(*copy);
	*copy = NULL;
	return status;
}

enum teds_status edit_apply(const struct edit *edit, const struct property_list *list,
			    struct property_list **edited, struct teds_error *error)
{
	struct teds_document *document = NULL;
	struct teds_control *control = NULL;
	enum teds_status status = edit->builder->failed ? error_no_memory(error) : TEDS_OK;

	*edited = NULL;
	if (!status && list->control)
		status = teds_control_new(list->document, &control, error);
	if (!status && edit->choice_count)
		status = teds_control_set(control, edit->choices, edit->choice_count, error);
	if (!status && edit->assignment_count)
		status = teds_document_set_many(list->document, edit->assignments,
						edit->assignment_count, &document, error);
	else if (!status)
		status = edit_copy(list->document, &document, error);
	if (!status && control && control->reg.width == document_register(document)->width)
		document->function_register = control->reg;
	teds_control_free(control);
	if (!status)
		return property_list_new(document, edited, error);
	teds_document_free(document);
	return status;
}
