// SPDX-License-Identifier: MIT
/* The names of the file forms and of the spellings. */
#include "base/error.h"
#include "base/text.h"
#include "io/forms.h"

static const char names[][8] = {
	[TEDS_FORM_AUTO] = "auto",     [TEDS_FORM_STREAM] = "stream",
	[TEDS_FORM_PAGES] = "pages",   [TEDS_FORM_DS2430A] = "ds2430a",
	[TEDS_FORM_TED] = "ted",       [TEDS_FORM_JSON] = "json",
	[TEDS_FORM_XML] = "xml",       [TEDS_FORM_BLOCK] = "block",
	[TEDS_FORM_TUPLES] = "tuples",
};

const char *teds_form_name(enum teds_form form)
{
	return (size_t)form < ARRAY_SIZE(names) ? names[form] : NULL;
}

enum teds_status teds_form_parse(const char *name, enum teds_form *form, struct teds_error *error)
{
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (text_same(name, names[i])) {
			*form = (enum teds_form)i;
			return TEDS_OK;
		}
	}
	return error_set(
		error, TEDS_ERR_INVALID,
		"unknown form \"%.60s\": choose stream, pages, ds2430a, ted, block, tuples, json or xml",
		name);
}

/* In the order of their flags. */
static const char spellings[][14] = { "hex",	 "decimal",   "octal",	       "binary",
				      "bits",	 "string",    "little-endian", "big-endian",
				      "offsets", "no-offsets" };

const char *spelling_name(unsigned int flag)
{
	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++) {
		if (flag == 1U << i)
			return spellings[i];
	}
	return NULL;
}

unsigned int teds_spelling_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++) {
		if (text_same(name, spellings[i]))
			return 1U << i;
	}
	return 0;
}
