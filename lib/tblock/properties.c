// SPDX-License-Identifier: MIT
/* Sorting a document's fields into properties, and finding one. */
#include "tblock/properties.h"

#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "document/path.h"
#include "dot4/control.h"

struct property *property_named(const struct property_list *list, const char *name)
{
	struct property *property = list->first;

	while (property && !text_same(property->name, name))
		property = property->next;
	return property;
}

/* The path without rows and repeats, which names them all: "CalTable.CalPoint_RangeValue". */
static void name_series(char *path)
{
	char *repeat = strrchr(path, '#');
	char *end;

	if (repeat && !strpbrk(repeat, ":."))
		*repeat = '\0';
	while ((end = strstr(path, "]."))) {
		char *start = memrchr(path, '[', (size_t)(end - path));

		if (!start)
			break;
		memmove(start, end + 1, strlen(end));
	}
}

static bool add(struct property_list *list, const char *name, const struct teds_field *field,
		const struct teds_function *function)
{
	struct arena *arena = &list->document->arena;
	struct property **link = &list->first;

	while (*link)
		link = &(*link)->next;
	*link = arena_alloc(arena, sizeof(**link));
	if (!*link)
		return false;
	**link = (struct property){ .name = arena_string(arena, name),
				    .function = function,
				    .first.field = field,
				    .last = &(*link)->first,
				    .count = 1 };
	return (*link)->name;
}

static bool add_field(struct property_list *list, const struct teds_field *field)
{
	char name[PROPERTY_NAME_SIZE];
	struct property *namesake;
	struct element *element;

	name_series(teds_field_path(field, name, sizeof(name)));
	namesake = property_named(list, name);
	if (!namesake)
		return add(list, name, field, NULL);
	if (namesake->function || field->info->kind == TEDS_FIELD_SELECT ||
	    strcmp(teds_field_unit(field), teds_field_unit(namesake->first.field)) != 0) {
		if (text_same(teds_field_path(field, name, sizeof(name) - 2), namesake->name))
			memcpy(name + strlen(name), "#1", sizeof("#1"));
		return add(list, name, field, NULL);
	}
	element = arena_alloc(&list->document->arena, sizeof(*element));
	if (!element)
		return false;
	element->field = field;
	namesake->last = namesake->last->next = element;
	namesake->count++;
	return true;
}

/* The subproperties of a function are shown as its states. */
static bool is_property(const struct property_list *list, const struct teds_field *field)
{
	const char *sub = teds_field_sub(field);
	const struct property *owner;

	if (field->info->kind != TEDS_FIELD_PROPERTY)
		return field->info->kind == TEDS_FIELD_SELECT;
	owner = *sub && !is_register_mask(sub) ? property_named(list, field->info->tag) : NULL;
	return !owner || !owner->function;
}

static bool fill(struct property_list *list)
{
	const struct teds_field *field = NULL;
	bool fits = teds_control_new(list->document, &list->control, NULL) != TEDS_ERR_NO_MEMORY;

	for (const struct teds_function *function = list->control ? list->control->functions : NULL;
	     fits && function; function = function->next)
		fits = add(list, function->name, function->first_field, function);
	while (fits && (field = teds_document_next_field(list->document, field)))
		fits = !is_property(list, field) || add_field(list, field);
	return fits;
}

enum teds_status property_list_new(struct teds_document *document, struct property_list **list,
				   struct teds_error *error)
{
	*list = arena_alloc(&document->arena, sizeof(**list));
	if (*list) {
		(*list)->document = document;
		if (fill(*list))
			return TEDS_OK;
		teds_control_free((*list)->control);
	}
	*list = NULL;
	teds_document_free(document);
	return error_no_memory(error);
}

void property_list_free(struct property_list *list)
{
	if (!list)
		return;
	teds_control_free(list->control);
	teds_document_free(list->document);
}

enum teds_status property_find(const struct property_list *list, const char *name,
			       struct property **property, struct teds_error *error)
{
	const struct teds_field *field;
	enum teds_status status;

	*property = property_named(list, name);
	if (*property)
		return TEDS_OK;
	status = teds_document_get(list->document, name, &field, error);
	if (status)
		return status;
	for (*property = list->first; *property; *property = (*property)->next) {
		if ((*property)->first.field == field && (*property)->count == 1)
			return TEDS_OK;
	}
	return error_set(error, TEDS_ERR_NOT_FOUND,
			 "%.80s is not a whole property; GetPropertyList has their names", name);
}

bool property_is_series(const struct property *property)
{
	return property->count > 1 || property->first.field->parent;
}

bool property_follows_switch(const struct property *property)
{
	return !property->function && is_register_mask(teds_field_sub(property->first.field));
}

enum teds_access property_access(const struct property *property)
{
	const struct teds_function *function = property->function;
	const struct field_info *info = property->first.field->info;

	if (!function)
		return info->constant ? TEDS_ACCESS_ID : info->access;
	return function->mask & function->control->writable ? TEDS_ACCESS_USR : TEDS_ACCESS_ID;
}
