/* SPDX-License-Identifier: MIT */
/* Reading a draft's values, which may be numbers or whatever text a person typed. */
#pragma once

#include "document/document.h"

/* The same value, as far as the 15 digits of JSON and XML can tell. */
bool number_agrees(double a, double b);

/* Whether two decoded values are the same. */
bool value_equal(const struct value *a, const struct value *b);

/* Null, or "", "none", "null", "n/a", "not specified". Not for text fields. */
bool draft_is_unspecified(const struct teds_field *draft);

/* The unit in its text, else its own. */
const char *draft_unit(const struct teds_field *draft);

/* In the unit of @target; from the unit in the text, else from the draft's. */
enum teds_status draft_number(const struct teds_field *draft, const struct field_info *target,
			      double *number, struct teds_error *error);

/* A whole number from 0 to @max, in decimal, or as 0x or 0b. Months give whole days. */
enum teds_status draft_integer(const struct teds_field *draft, const struct field_info *target,
			       uint64_t max, uint64_t *integer, struct teds_error *error);

/* In days since 1970-01-01. */
enum teds_status draft_date(const struct teds_field *draft, int64_t *day, struct teds_error *error);

/* The value as TEDS_STYLE_BARE gives it. */
void value_put_bare(struct buffer *buffer, const struct value *value,
		    const struct field_info *info);
