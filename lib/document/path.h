/* SPDX-License-Identifier: MIT */
/* What paths need beyond the public API. */
#pragma once

#include "document/document.h"

/* Whether @sub is a register mask such as "10x", rather than a subproperty's name. */
bool is_register_mask(const char *sub);

/* Whether @path starts with "all:", and so means the field in every template. */
bool path_says_all(const char *path);

/*
 * teds_document_get() for editing: a tag with several masks is ambiguous, whichever is in force.
 * Of the fields that "all:" names, one in each template, it gives the first.
 */
enum teds_status document_get_in_any_state(const struct teds_document *document, const char *path,
					   const struct teds_field **field,
					   struct teds_error *error);
