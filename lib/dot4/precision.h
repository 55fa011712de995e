/* SPDX-License-Identifier: MIT */
/* Selects that only choose how finely the same properties, their members, are stored. */
#pragma once

#include "tdl/template.h"

/* The first two take the fields of a decoded document, or of a draft copied from one. */

/* The template's command behind @field, or NULL. */
const struct tdl_node *field_command(const struct teds_field *field);

/* The number of members, which follow @field in its list; 0 if it is no precision. */
size_t precision_members(const struct teds_field *field);

/*
 * Give the draft's @select the smallest case that holds its members; failing that, the nearest.
 * With @prefer_present, the case that it has will do if it holds them.
 */
void precision_choose(struct teds_field *select, bool prefer_present);

/* Append what to set so that @member, a command of @template, holds @draft; false if nothing. */
bool precision_put_remedy(struct buffer *text, const struct teds_template *template,
			  const struct tdl_node *member, const struct teds_field *draft);
