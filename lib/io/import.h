/* SPDX-License-Identifier: MIT */
/* Reading a draft out of a tree. The first failure sticks, and later steps then do nothing. */
#pragma once

#include "io/tree.h"

struct importer {
	struct teds_document *draft;
	struct teds_section *section;
	size_t bits_left; /* that raw bits may still add up to */
	enum teds_status status;
	struct teds_error *error;
};

void import_fail(struct importer *importer, enum teds_status status, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Refuse a member of @object that @keys, which NULL ends, does not have. */
void import_check_keys(struct importer *importer, const struct tree *object,
		       const char *const *keys);

/* Each gives NULL, 0 or false for a member that is absent or null. */
const char *import_text(struct importer *importer, const struct tree *object, const char *key);
uint64_t import_unsigned(struct importer *importer, const struct tree *object, const char *key,
			 uint64_t max);
bool import_flag(struct importer *importer, const struct tree *object, const char *key);
const struct tree *import_items(struct importer *importer, const struct tree *object,
				const char *key);

/* From "COUNT:HEX", or from hex alone. */
struct bit_span import_bits(struct importer *importer, const struct tree *object, const char *key);

/* These give NULL after a failure. */
struct teds_section *import_section(struct importer *importer, enum teds_section_kind kind);
struct teds_field *import_field(struct importer *importer, struct teds_field *parent,
				const struct field_info *info, const struct tree *value);

/* The fields from @item on, into the importer's section. */
void import_fields(struct importer *importer, struct teds_field *parent, const struct tree *item,
		   unsigned int depth);
