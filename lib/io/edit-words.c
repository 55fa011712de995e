// SPDX-License-Identifier: MIT
/* Templates, makers, models and cases by the names that data sheets give them. */
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <teds/context.h>

#include "base/error.h"
#include "base/text.h"
#include "document/value.h"
#include "dot4/codec.h"
#include "dot4/dot4.h"
#include "dot4/precision.h"
#include "io/edit-words.h"

#define CANDIDATES_SHOWN 6

enum likeness {
	UNLIKE,
	WITHIN,
	AT_START,
	WHOLE,
};

/* The candidates that are most like what was typed. */
struct search {
	const char *typed;
	enum likeness best;
	size_t count;
	char names[TEDS_MESSAGE_SIZE / 2];
};

/* Returns whether this is the best so far. */
static bool consider(struct search *search, enum likeness likeness, const char *name,
		     const char *id)
{
	size_t used;

	if (!likeness || likeness < search->best)
		return false;
	if (likeness > search->best)
		*search = (struct search){ .typed = search->typed, .best = likeness };
	used = strlen(search->names);
	if (search->count++ < CANDIDATES_SHOWN)
		text_print(search->names + used, sizeof(search->names) - used, "%s%s%s%s",
			   used ? " | " : "", id, *id ? " for " : "", name);
	return true;
}

static enum teds_status refuse_doubt(const struct search *search, struct teds_error *error)
{
	return error_set(error, TEDS_ERR_AMBIGUOUS,
			 "\"%.60s\" could mean several; write one of %s%s", search->typed,
			 search->names, search->count > CANDIDATES_SHOWN ? " | ..." : "");
}

static bool is_in_word(char c)
{
	return is_letter(c) || is_digit(c) || (c & 0x80);
}

static const char *skip_punctuation(const char *text)
{
	while (*text && !is_in_word(*text))
		text++;
	return text;
}

/* Past the whole words of @name that @typed spells, whatever the punctuation; else NULL. */
static const char *match_words(const char *name, const char *typed)
{
	for (; *(typed = skip_punctuation(typed)); typed++, name++) {
		name = skip_punctuation(name);
		if (to_lower(*name) != to_lower(*typed))
			return NULL;
	}
	return is_in_word(*name) ? NULL : name;
}

static enum likeness compare_words(const char *name, const char *typed)
{
	const char *rest = match_words(name, typed);

	if (!*skip_punctuation(typed))
		return UNLIKE;
	if (rest)
		return *skip_punctuation(rest) ? AT_START : WHOLE;
	for (; *name; name++) {
		if (!is_in_word(*name) && match_words(name, typed))
			return WITHIN;
	}
	return UNLIKE;
}

struct alias {
	char word[16];
	char meaning[24];
};

static const char *resolve(const char *typed, const struct alias *aliases, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (compare_words(aliases[i].word, typed) == WHOLE)
			return aliases[i].meaning;
	}
	return typed;
}

enum teds_status template_from_words(struct teds_context *context, const char *name,
				     const struct teds_template **found, struct teds_error *error)
{
	/* Where the titles do not have the word, or have it too often. */
	static const struct alias aliases[] = {
		{ "microphone", "27" },	  { "voltage", "30" }, { "load cell", "33" },
		{ "strain gauge", "35" }, { "Pt100", "37" },   { "potentiometer", "39" },
	};
	struct search search = { .typed = resolve(name, aliases, ARRAY_SIZE(aliases)) };

	for (size_t i = 0; is_letter(*search.typed); i++) {
		const struct teds_template *template;
		char id[TEMPLATE_NAME_SIZE];
		enum teds_status status = teds_context_template(context, i, &template, error);

		if (status)
			return status;
		if (!template)
			break;
		if (consider(&search, compare_words(template->title, name), template->title,
			     template_name(template->manufacturer_id, template->id, id)))
			*found = template;
	}
	if (!search.count)
		return teds_context_find_template(context, search.typed, found, error);
	return search.count > 1 ? refuse_doubt(&search, error) : TEDS_OK;
}

static void edit(struct teds_field *field, struct value value)
{
	field->value = value;
	field->edited = true;
}

static void edit_text(struct teds_field *field, const char *text)
{
	edit(field, (struct value){ .type = TEDS_VALUE_TEXT, .text = text });
}

static void edit_integer(struct teds_field *field, uint64_t integer)
{
	edit(field, (struct value){ .type = TEDS_VALUE_INTEGER, .integer = integer });
}

static enum teds_status read_manufacturer(struct teds_field *field, const char *text,
					  struct teds_error *error)
{
	static const struct alias aliases[] = {
		{ "B&K", "Bruel" },
		{ "Br\u00fcel & Kj\u00e6r", "Bruel" },
		{ "Br\u00fcel & Kjaer", "Bruel" },
		{ "NI", "National Instruments" },
	};
	const char *words = resolve(text, aliases, ARRAY_SIZE(aliases));
	struct search search = { .typed = text };

	for (uint32_t id = FIRST_MANUFACTURER; id < SPECIAL_SKIP; id++) {
		const char *name =
			teds_context_manufacturer_name(field->section->document->context, id);
		char number[12];

		if (!name)
			continue;
		text_print(number, sizeof(number), "%" PRIu32, id);
		if (consider(&search, compare_words(name, words), name, number))
			edit_integer(field, id);
	}
	if (!search.count)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "no listed manufacturer is called \"%.60s\": give its number",
				 text);
	return search.count > 1 ? refuse_doubt(&search, error) : TEDS_OK;
}

/* 352C33 and 4507-B-004 are a model, a version letter and a version number. */
static enum teds_status read_model(struct teds_field *field, const char *text,
				   struct teds_error *error)
{
	const char *rest = text_skip_space(text);
	uint64_t model, number, version;
	const char *letter;
	bool has_version;

	if (!text_read_unsigned(&rest, &model) || !model)
		return TEDS_OK;
	letter = rest + strspn(rest, " -");
	if (!is_letter(*letter))
		return TEDS_OK;
	rest = letter + 1 + strspn(letter + 1, " -");
	has_version = text_read_unsigned(&rest, &version);
	if (*text_skip_space(rest))
		return error_set(
			error, TEDS_ERR_RANGE,
			"\"%.60s\" is more than a number, a letter and a number, as in 352C33: put the rest in user_text",
			text);
	if (!draft_integer(field, field->info, bits_all_ones(field->bits.count), &number, NULL)) {
		if (*letter >= 'a')
			return TEDS_OK;
		return error_set(error, TEDS_ERR_AMBIGUOUS,
				 "\"%.60s\" could be model %" PRIu64 ", or model %" PRIu64
				 " with version_letter %c: write one of those",
				 text, number, model, *letter);
	}
	letter = arena_copy(&field->section->document->arena, letter, 1);
	if (!letter)
		return error_no_memory(error);
	edit_integer(field, model);
	edit_text(field->next, letter);
	if (has_version)
		edit_integer(field->next->next, version);
	return TEDS_OK;
}

/* An RTD's curve goes by the digits of its alpha: 385, 3850, 3851 and 0.00385 are one. */
static enum likeness compare_alpha(const char *label, const char *text)
{
	double alpha, typed;

	if (!text_starts_with(label, "Alpha ") ||
	    teds_number_parse(label + strlen("Alpha "), &alpha, NULL, NULL) ||
	    teds_number_parse(text + (text_starts_with(text, "Alpha") ? strlen("Alpha") : 0),
			      &typed, NULL, NULL) ||
	    typed <= 0)
		return UNLIKE;
	typed *= pow(10, 2 - floor(log10(typed)));
	alpha *= 1e5;
	if (fabs(typed - round(typed)) > 1e-6)
		return fabs(typed - alpha) < 0.06 ? WHOLE : UNLIKE;
	/* 3920 has the digit that 392 leaves open. */
	if (fabs(typed - alpha) < 1e-6 && text[strlen(text) - 1] == '0')
		return WHOLE;
	return fabs(typed - alpha) < 0.5 ? WITHIN : UNLIKE;
}

/* A case that is named after its unit goes by any spelling of that. */
static enum likeness compare_unit(const struct tdl_case *choice, const char *text)
{
	const struct tdl_node *first = choice->body;
	struct teds_conversion conversion;

	if (!first || first->command != TDL_PROPERTY ||
	    strcmp(first->info.unit, choice->label) != 0 || !*text_skip_space(text) ||
	    unit_conversion(first->info.units, choice->label, text, &conversion, NULL))
		return UNLIKE;
	return fabs(conversion.scale - 1) < 1e-9 && fabs(conversion.offset) < 1e-9 ? WHOLE : UNLIKE;
}

static enum teds_status read_case(struct teds_field *field, const char *text,
				  struct teds_error *error)
{
	const struct tdl_node *select = field_command(field);
	struct search search = { .typed = text };
	const char *label = text;
	uint64_t code;
	double number;

	if (!draft_integer(field, field->info, UINT64_MAX, &code, NULL) &&
	    tdl_find_case(select, code))
		return TEDS_OK;
	for (size_t i = 0; i < select->case_count; i++) {
		const struct tdl_case *choice = &select->cases[i];
		enum likeness likeness = compare_alpha(choice->label, text);

		if (draft_has_label(field, choice->label, false))
			return TEDS_OK;
		if (consider(&search, likeness ? likeness : compare_unit(choice, text),
			     choice->label, ""))
			label = choice->label;
	}
	if (search.count > 1)
		return refuse_doubt(&search, error);
	edit_text(field, label);
	/* R0=500 and R0=Pt500 give the one value that the select is about. */
	text += text_starts_with(text, "Pt") ? strlen("Pt") : 0;
	if (!search.count && precision_members(field) == 1 &&
	    !teds_number_parse(text, &number, &label, NULL)) {
		edit_text(field->next, text);
		field->value.text = field->has_code && tdl_find_case(select, field->code) ?
					    tdl_find_case(select, field->code)->label :
					    text;
		precision_choose(field, false);
	}
	return TEDS_OK;
}

enum teds_status field_from_words(struct teds_field *field, const char *text,
				  struct teds_error *error)
{
	bool is_basic = field->section->kind == TEDS_SECTION_BASIC;
	const char *tag = teds_field_tag(field);
	enum teds_status status = TEDS_OK;
	double number;

	edit_text(field, text);
	if (field->info->kind == TEDS_FIELD_SELECT)
		status = read_case(field, text, error);
	else if (is_basic && strcmp(tag, "model") == 0)
		status = read_model(field, text, error);
	else if (is_basic && strcmp(tag, "manufacturer_id") == 0 && !draft_is_unspecified(field) &&
		 draft_number(field, field->info, &number, NULL) &&
		 !text_starts_with(text_skip_space(text), "0"))
		status = read_manufacturer(field, text, error);
	if (status)
		error_prefix(error, "%s", tag);
	return status;
}
