/* SPDX-License-Identifier: MIT */
/* The templates of a context: those from files, then the built-in ones. */
#pragma once

#include "document/context.h"
#include "tdl/template.h"

/* *@found is NULL if there is no such template, which is not a failure. */
enum teds_status registry_find(struct teds_context *context, uint32_t manufacturer_id, uint32_t id,
			       const struct teds_template **found, struct teds_error *error);

/* How wide a manufacturer's template IDs are; false if none of its templates is loaded. */
bool registry_id_bits(const struct teds_context *context, uint32_t manufacturer_id,
		      uint32_t *id_bits);

/* builtin.c: the IEEE templates, then the makers', by rising ID. All have IEEE_ID_BITS. */
size_t builtin_count(void);
uint32_t builtin_manufacturer_id(size_t index);
uint32_t builtin_id(size_t index);
enum teds_status builtin_parse(struct teds_context *context, size_t index,
			       struct teds_error *error);

/* The Enumerate commands that they share, as TDL. */
extern const char builtin_enumerations[];
