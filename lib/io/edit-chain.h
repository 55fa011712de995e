/* SPDX-License-Identifier: MIT */
/* Adding templates to a draft, and removing them. */
#pragma once

#include <teds/edit.h>

#include "base/text.h"
#include "document/document.h"

#define CHAIN_PRESENT "present"
#define CHAIN_ABSENT "absent"
#define CHAIN_AFTER "after "

/* The encoder gives the new section its fields. */
enum teds_status chain_append(struct teds_document *draft, const struct teds_template *template,
			      struct teds_error *error);

/* Selects have cases called "Present" and "Absent", so a field comes first. */
static inline bool chain_is_meant(const struct teds_document *document,
				  const struct teds_assignment *assignment)
{
	const char *value = assignment->value;

	return HAVE_EXTRAS &&
	       (text_same(value, CHAIN_PRESENT) || text_same(value, CHAIN_ABSENT) ||
		text_starts_with(value, CHAIN_AFTER)) &&
	       !teds_document_find(document, assignment->path, NULL);
}

enum teds_status chain_edit(struct teds_document *draft, const struct teds_assignment *assignment,
			    struct teds_error *error);
