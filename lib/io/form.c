// SPDX-License-Identifier: MIT
/* The names of the file forms. */
#include <teds/codec.h>

#include "base/error.h"
#include "base/text.h"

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
