// SPDX-License-Identifier: MIT
/* Comparing two documents. Fields pair up by name and by their place among that name. */
#include <string.h>
#include <teds/edit.h>

#include "document/name-index.h"
#include "document/value.h"

struct differ {
	teds_diff_handler *handler;
	void *user_data;
	size_t count;
};

static void compare_lists(struct differ *differ, const struct teds_field *before,
			  const struct teds_field *after);

static bool is_same(const struct teds_field *before, const struct teds_field *after)
{
	return before && after && value_equal(&before->value, &after->value) &&
	       strcmp(teds_field_unit(before), teds_field_unit(after)) == 0;
}

static bool has_value(const struct teds_field *field)
{
	return field && field->value.type != TEDS_VALUE_NONE;
}

static void compare_fields(struct differ *differ, const struct teds_field *before,
			   const struct teds_field *after)
{
	enum teds_field_kind kind = (before ? before : after)->info->kind;

	if (kind != TEDS_FIELD_ROW &&
	    (kind != TEDS_FIELD_GROUP || has_value(before) || has_value(after)) &&
	    !is_same(before, after)) {
		differ->count++;
		if (differ->handler)
			differ->handler(before, after, differ->user_data);
	}
	compare_lists(differ, before ? before->children.first : NULL,
		      after ? after->children.first : NULL);
}

/* The field with the name and the occurrence of @field, in the list that @other is in. */
static const struct teds_field *field_counterpart(const struct teds_field *field,
						  const struct teds_field *other)
{
	return other ? field_named(other, field->info, field_occurrence(field)) : NULL;
}

static void compare_lists(struct differ *differ, const struct teds_field *before,
			  const struct teds_field *after)
{
	/* In step for as long as the lists have the same shape, which is nearly always. */
	for (; before && after && field_info_same_name(before->info, after->info);
	     before = before->next, after = after->next)
		compare_fields(differ, before, after);
	for (const struct teds_field *field = before; field; field = field->next)
		compare_fields(differ, field, field_counterpart(field, after));
	for (const struct teds_field *field = after; field; field = field->next) {
		if (!field_counterpart(field, before))
			compare_fields(differ, NULL, field);
	}
}

size_t teds_document_diff(const struct teds_document *before, const struct teds_document *after,
			  teds_diff_handler *handler, void *user_data)
{
	struct differ differ = { .handler = handler, .user_data = user_data };
	const struct teds_section *section;

	for (section = before->first_section; section; section = section->next) {
		const struct teds_section *other = section_counterpart(section, after);

		compare_lists(&differ, section->fields.first, other ? other->fields.first : NULL);
	}
	for (section = after->first_section; section; section = section->next) {
		if (!section_counterpart(section, before))
			compare_lists(&differ, NULL, section->fields.first);
	}
	return differ.count;
}
