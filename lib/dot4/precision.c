// SPDX-License-Identifier: MIT
/* Choosing the case of a precision that holds the values. */
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "document/value.h"
#include "dot4/codec.h"
#include "dot4/precision.h"

/* Of the largest value. Any less, and an ordinary load cell would outgrow a DS2430A. */
#define HELD 2e-5
#define MOST_MEMBERS 8

const struct tdl_node *field_command(const struct teds_field *field)
{
	const char *info = (const char *)field->info;

	if (field->section->kind != TEDS_SECTION_TEMPLATE || field->info->kind == TEDS_FIELD_ROW)
		return NULL;
	return (const void *)(info - offsetof(struct tdl_node, info));
}

/* The command that gives field number @count from @node on; NULL past the last. */
static const struct tdl_node *skip(const struct tdl_node *node, size_t count)
{
	while (node && (node->command == TDL_UGID || node->command == TDL_WARNING || count--))
		node = node->next;
	return node;
}

static bool is_real(const struct tdl_node *node)
{
	enum tdl_type type = node->codec.type;

	if (node->command != TDL_PROPERTY || node->info.constant)
		return node->command == TDL_PROPERTY && node->constant.type == TEDS_VALUE_REAL;
	return type == TDL_CONRES || type == TDL_CONRELRES || type == TDL_SINGLE;
}

static bool says_precision(const char *name)
{
	while (*name && !text_starts_with(name, "precision"))
		name++;
	return *name;
}

/* Cases that look alike may differ in meaning, so a maker's select must say what it is. */
static size_t count_members(const struct teds_template *template, const struct tdl_node *select)
{
	struct teds_conversion conversion;
	size_t count = 0;

	if (select->command != TDL_SELECT ||
	    (template->manufacturer_id && !says_precision(select->info.tag)))
		return 0;
	for (size_t i = 0; i < select->case_count; i++) {
		const struct tdl_node *first = skip(select->cases[0].body, 0);
		const struct tdl_node *node = skip(select->cases[i].body, 0);

		for (count = 0; first && node; first = skip(first, 1), node = skip(node, 1)) {
			if (++count > MOST_MEMBERS || !is_real(node) ||
			    !field_info_same_name(&first->info, &node->info) ||
			    unit_conversion(node->info.units, node->info.unit, first->info.unit,
					    &conversion, NULL))
				return 0;
		}
		if (first || node)
			return 0;
	}
	return count;
}

size_t precision_members(const struct teds_field *field)
{
	const struct tdl_node *node = field_command(field);

	return node ? count_members(field->section->template, node) : 0;
}

/* What @node makes of @draft, and how far that is off; infinitely, if it cannot store it. */
static double store(const struct tdl_node *node, const struct teds_field *draft,
		    struct value *stored)
{
	struct teds_field field = { .value = node->constant };
	double wanted;

	*stored = (struct value){ .type = TEDS_VALUE_NONE };
	if (draft_is_unspecified(draft))
		return node->info.constant ? HUGE_VAL : 0;
	if (draft_number(draft, &node->info, &wanted, NULL))
		return HUGE_VAL;
	if (!node->info.constant) {
		if (number_to_code(&node->codec, &node->info, draft, &field.code, NULL))
			return HUGE_VAL;
		number_decode(&node->codec, &field);
	}
	*stored = field.value;
	if (stored->type != TEDS_VALUE_REAL ||
	    (node->info.constant && fabs(stored->real - wanted) > 1e-8 * fabs(wanted)))
		return HUGE_VAL;
	return fabs(stored->real - wanted);
}

/* The size against which @node's error counts: the largest of the @members in its unit. */
static double span_of(const struct tdl_node *node, const struct teds_field *members, size_t count)
{
	double span = 0;
	double number;

	for (; count--; members = members->next) {
		if (!draft_number(members, &node->info, &number, NULL))
			span = fmax(span, fabs(number));
	}
	return span;
}

/* The worst relative error of the @count commands from @list on; 0 if they hold the @members. */
static double error_of(const struct tdl_node *list, const struct teds_field *members, size_t count)
{
	const struct teds_field *member = members;
	struct value stored;
	double worst = 0;

	for (size_t i = 0; i < count; i++, member = member->next) {
		const struct tdl_node *node = skip(list, i);
		double off = store(node, member, &stored);
		double span = span_of(node, members, count);

		if (off > HELD * span + 1e-9 * fabs(node->codec.step))
			worst = fmax(worst, span > 0 ? off / span : HUGE_VAL);
	}
	return worst;
}

/* For the @count members from number @first on. NULL if no case can store them at all. */
static const struct tdl_case *best_case(const struct tdl_node *select, size_t first,
					const struct teds_field *members, size_t count)
{
	const struct tdl_case *best = NULL;
	double least = HUGE_VAL;

	for (size_t i = 0; i < select->case_count; i++) {
		const struct tdl_case *choice = &select->cases[i];
		double error = error_of(skip(choice->body, first), members, count);

		if (error < least ||
		    (best && error == least &&
		     tdl_size_of(choice->body).max < tdl_size_of(best->body).max)) {
			best = choice;
			least = error;
		}
	}
	return best;
}

void precision_choose(struct teds_field *select, bool prefer_present)
{
	const struct tdl_node *command = field_command(select);
	const struct tdl_case *chosen = tdl_find_case(command, select->code);
	size_t count = precision_members(select);
	struct teds_field *member = select->next;

	if (!chosen)
		return;
	if (!prefer_present || error_of(chosen->body, member, count) > 0)
		chosen = best_case(command, 0, member, count);
	/* The last is the widest, so its refusal is the one to hear. */
	if (!chosen)
		chosen = &command->cases[command->case_count - 1];
	select->code = chosen->code;
	select->value.text = chosen->label;
	if (error_of(chosen->body, member, count) > 0)
		return;
	/* Rounded here, since the encoder would weigh a small offset against itself, and warn. */
	for (const struct tdl_node *node = skip(chosen->body, 0); node; node = skip(node, 1)) {
		struct value stored;

		store(node, member, &stored);
		member->value = stored;
		member->info = &node->info;
		member = member->next;
	}
}

/* The innermost select in @list that has @member, and the place of that in its case. */
static const struct tdl_node *find_select(const struct tdl_node *list,
					  const struct tdl_node *member, size_t *place)
{
	const struct tdl_node *found = NULL;

	for (; list && !found; list = list->next) {
		for (size_t i = 0; i < list->case_count && !found; i++) {
			const struct tdl_node *node = skip(list->cases[i].body, 0);

			for (*place = 0; node && node != member; node = skip(node, 1))
				++*place;
			found = node ? list : find_select(list->cases[i].body, member, place);
		}
	}
	return found;
}

/* Where the cases differ in unit, as the measurands do: the first that takes what was typed. */
static const struct tdl_case *case_for_unit(const struct tdl_node *select, size_t place,
					    const struct tdl_node *member,
					    const struct teds_field *draft)
{
	double number;

	if (!draft->edited || draft_number(draft, &member->info, &number, NULL) != TEDS_ERR_UNIT)
		return NULL;
	for (size_t i = 0; i < select->case_count; i++) {
		const struct tdl_node *node = skip(select->cases[i].body, place);

		if (node && field_info_same_name(&node->info, &member->info) &&
		    !draft_number(draft, &node->info, &number, NULL))
			return &select->cases[i];
	}
	return NULL;
}

bool precision_put_remedy(struct buffer *text, const struct teds_template *template,
			  const struct tdl_node *member, const struct teds_field *draft)
{
	size_t place = 0;
	const struct tdl_node *select =
		template ? find_select(template->body, member, &place) : NULL;
	const struct tdl_case *best;

	if (!select)
		return false;
	best = count_members(template, select) ? best_case(select, place, draft, 1) :
						 case_for_unit(select, place, member, draft);
	if (!best || skip(best->body, place) == member)
		return false;
	buffer_printf(text, "; to keep it, set '%s=%s' first", select->info.tag, best->label);
	return true;
}
