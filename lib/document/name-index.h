/* SPDX-License-Identifier: MIT */
/*
 * Finding a field or a section by its name and its occurrence, which is its place among those of
 * that name in its list, from 1. The first call indexes the whole document; none can fail. Rows
 * have no name, and are not for these calls.
 */
#pragma once

#include "document/document.h"

uint32_t field_occurrence(const struct teds_field *field);
uint32_t section_occurrence(const struct teds_section *section);

bool field_has_namesake(const struct teds_field *field);
bool section_has_namesake(const struct teds_section *section);
/* Whether the list of another section has the name of @field, which has no parent. */
bool field_has_namesake_elsewhere(const struct teds_field *field);

/* In the list that @member is in. NULL if there is no such one, or no @member. */
const struct teds_field *field_named(const struct teds_field *member, const struct field_info *info,
				     uint32_t occurrence);
/* The section of @document with the name and the occurrence of @section, or NULL. */
const struct teds_section *section_counterpart(const struct teds_section *section,
					       const struct teds_document *document);
