/* SPDX-License-Identifier: MIT */
/* The words of a data sheet, turned into what a TEDS stores. */
#pragma once

#include "document/document.h"

/* teds_context_find_template(), and also by a word such as "accelerometer". */
enum teds_status template_from_words(struct teds_context *context, const char *name,
				     const struct teds_template **found, struct teds_error *error);

/* Mark @field of a draft as edited to @text, and with it any others that @text speaks of. */
enum teds_status field_from_words(struct teds_field *field, const char *text,
				  struct teds_error *error);
