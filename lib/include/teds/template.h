/* SPDX-License-Identifier: MIT */
/* Templates, and the files in the Template Description Language (TDL) that define them. */
#ifndef TEDS_TEMPLATE_H
#define TEDS_TEMPLATE_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

#define TEDS_MANUFACTURER_IEEE 0
#define TEDS_MANUFACTURER_USER 16382

/* The largest size of a template that takes the rest of the TEDS, or more than 64 bits count. */
#define TEDS_UNBOUNDED UINT64_MAX

/* @name is "25", or "17/3" for a maker's. Templates live as long as their context. */
TEDS_API enum teds_status teds_context_find_template(struct teds_context *context, const char *name,
						     const struct teds_template **found,
						     struct teds_error *error);

/* The templates in force, the built-in ones first. *@found is NULL past the last. */
TEDS_API enum teds_status teds_context_template(struct teds_context *context, size_t index,
						const struct teds_template **found,
						struct teds_error *error);

TEDS_API uint32_t teds_template_manufacturer_id(const struct teds_template *tpl);
TEDS_API uint32_t teds_template_id(const struct teds_template *tpl);
TEDS_API const char *teds_template_title(const struct teds_template *tpl);
TEDS_API const char *teds_template_abstract(const struct teds_template *tpl);

/* The file that defines it; NULL for a built-in template. */
TEDS_API const char *teds_template_path(const struct teds_template *tpl);

/* Its TDL, from "Template" to "EndTemplate". */
TEDS_API const char *teds_template_source(const struct teds_template *tpl);

/* Its smallest and largest size in bits, the template ID included. */
TEDS_API uint64_t teds_template_min_bits(const struct teds_template *tpl);
TEDS_API uint64_t teds_template_max_bits(const struct teds_template *tpl);

/* A TDL file on its own, outside any context, as for checking it. */
struct teds_tdl;

/* Messages start with "@name:line:column: ". */
TEDS_API enum teds_status teds_tdl_parse(const char *name, const void *data, size_t size,
					 struct teds_tdl **tdl, struct teds_error *error);
TEDS_API void teds_tdl_free(struct teds_tdl *tdl);

/* NULL past the last. */
TEDS_API const struct teds_template *teds_tdl_template(const struct teds_tdl *tdl, size_t index);
TEDS_API const struct teds_error *teds_tdl_warning(const struct teds_tdl *tdl, size_t index);

/* Make *@sealed, for the caller to free(): @data ending in its right Validation_Keycode. */
TEDS_API enum teds_status teds_tdl_seal(const char *name, const void *data, size_t size,
					uint8_t **sealed, size_t *sealed_size,
					struct teds_error *error);

/* Add the templates of a TDL file that is in memory. Its warnings become the context's. */
TEDS_API enum teds_status teds_context_add_tdl(struct teds_context *context, const char *name,
					       const void *data, size_t size,
					       struct teds_error *error);

TEDS_END_DECLS

#endif
