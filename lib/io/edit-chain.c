// SPDX-License-Identifier: MIT
/* Adding templates to a draft, and removing them. */
#include "io/edit-chain.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "dot4/dot4.h"
#include "io/edit-words.h"

#define RTD_TEMPLATE 37

/* That of IEC 60751, which is not the template's first case. */
static enum teds_status add_usual_curve(struct teds_section *section, struct teds_error *error)
{
	static const struct field_info info = { .kind = TEDS_FIELD_SELECT, .tag = "Curve" };
	struct teds_field *curve;
	enum teds_status status = section_add_field(section, NULL, &info, &curve, error);

	if (!status)
		curve->value = (struct value){ .type = TEDS_VALUE_TEXT, .text = "Alpha 0.003851" };
	return status;
}

enum teds_status chain_append(struct teds_document *draft, const struct teds_template *template,
			      struct teds_error *error)
{
	struct teds_section *section =
		document_add_section(draft, TEDS_SECTION_TEMPLATE, template->title);

	if (!section)
		return error_no_memory(error);
	section->manufacturer_id = template->manufacturer_id;
	section->id = template->id;
	if (!section->manufacturer_id && section->id == RTD_TEMPLATE)
		return add_usual_curve(section, error);
	return TEDS_OK;
}

/* What a name such as "40" or "40#2" means in a draft. */
struct use {
	const struct teds_template *template;
	struct teds_section *section; /* NULL if it is not there */
	uint64_t number; /* from 1; 0 if the name has none */
	uint64_t count; /* of the template's uses */
};

static enum teds_status find_use(struct teds_document *draft, const char *name, struct use *use,
				 struct teds_error *error)
{
	const char *mark = strchr(name, '#');
	const char *digits = mark ? mark + 1 : NULL;
	const char *words = mark ? arena_copy(&draft->arena, name, (size_t)(mark - name)) : name;
	enum teds_status status;

	*use = (struct use){ 0 };
	if (!words)
		return error_no_memory(error);
	if (digits && (!text_read_unsigned(&digits, &use->number) || *digits || !use->number))
		return error_set(error, TEDS_ERR_INVALID,
				 "%.60s: a template's uses count from 1, as in 40#2", name);
	status = template_from_words(draft->context, words, &use->template, error);
	for (struct teds_section *section = draft->first_section; section && !status;
	     section = section->next) {
		if (section->template == use->template && ++use->count == MAX_OF(use->number, 1))
			use->section = section;
	}
	return status;
}

static enum teds_status find_section(struct teds_document *draft, const char *name,
				     struct teds_section **section, struct teds_error *error)
{
	struct use use;
	enum teds_status status = find_use(draft, name, &use, error);

	*section = use.section;
	if (status)
		return status;
	if (!use.section)
		return error_set(error, TEDS_ERR_NOT_FOUND, "this TEDS has no template %.60s",
				 name);
	if (!use.number && use.count > 1)
		return error_set(error, TEDS_ERR_AMBIGUOUS,
				 "this TEDS has template %.60s %" PRIu64
				 " times: name one, as in %.60s#2",
				 name, use.count, name);
	return TEDS_OK;
}

/* The Basic TEDS comes first, so every template has a section before it. */
static void unlink_section(struct teds_document *draft, const struct teds_section *section)
{
	struct teds_section *before = draft->first_section;

	while (before->next != section)
		before = before->next;
	before->next = section->next;
	if (!before->next)
		draft->last_section = before;
}

/* At the end of the chain, unless there is a section to come @after. */
static enum teds_status insert(struct teds_document *draft, const struct teds_template *template,
			       struct teds_section *after, struct teds_error *error)
{
	enum teds_status status = chain_append(draft, template, error);
	struct teds_section *added = draft->last_section;

	if (status || !after)
		return status;
	unlink_section(draft, added);
	added->next = after->next;
	after->next = added;
	if (!added->next)
		draft->last_section = added;
	return TEDS_OK;
}

enum teds_status chain_edit(struct teds_document *draft, const struct teds_assignment *assignment,
			    struct teds_error *error)
{
	const char *value = assignment->value;
	struct teds_section *section = NULL;
	enum teds_status status;
	struct use use;

	if (draft->standard == TEDS_STANDARD_1451_4_LEGACY)
		return dot4_refuse_legacy(error);
	if (text_same(value, CHAIN_ABSENT)) {
		status = find_section(draft, assignment->path, &section, error);
		if (!status)
			unlink_section(draft, section);
		return status;
	}
	status = find_use(draft, assignment->path, &use, error);
	if (!status && text_starts_with(value, CHAIN_AFTER))
		status = find_section(draft, text_skip_space(value + strlen(CHAIN_AFTER)), &section,
				      error);
	if (status || (use.section && !section))
		return status;
	if (use.number > use.count + 1)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "%.60s: the template's next use is #%" PRIu64, assignment->path,
				 use.count + 1);
	return insert(draft, use.template, section, error);
}
