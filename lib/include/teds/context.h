/* SPDX-License-Identifier: MIT */
/* A context holds the templates and name lists. It must outlive every document made from it. */
#ifndef TEDS_CONTEXT_H
#define TEDS_CONTEXT_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

/* Knows the standard's templates and manufacturers, and reads no file. NULL without memory. */
TEDS_API struct teds_context *teds_context_new(void);
TEDS_API void teds_context_free(struct teds_context *context);

/*
 * Load the templates (*.tdl), name lists (*.xdl, manid.csv) and device descriptions (*.xml) in
 * @path, and look for Appended TEDS there. What was added first wins. A file that does not parse is
 * skipped with a warning.
 */
TEDS_API enum teds_status teds_context_add_directory(struct teds_context *context, const char *path,
						     struct teds_error *error);

/* Add /etc/teds/templates and PREFIX/share/teds/templates, where they exist. */
TEDS_API enum teds_status teds_context_add_system_directories(struct teds_context *context,
							      struct teds_error *error);

/*
 * From now on, let a TEDS in which an unknown template follows complete ones decode without a
 * fault, and with a warning. The rest is kept as its field "undecoded". Damage stays a fault.
 */
TEDS_API void teds_context_set_allow_incomplete(struct teds_context *context, bool allow);

/* The warnings from loading files; NULL past the last. */
TEDS_API const char *teds_context_warning(const struct teds_context *context, size_t index);

/* NULL where no list has the name. */
TEDS_API const char *teds_context_manufacturer_name(const struct teds_context *context,
						    uint32_t manufacturer_id);
TEDS_API const char *teds_context_model_name(const struct teds_context *context,
					     uint32_t manufacturer_id, uint32_t model);

TEDS_END_DECLS

#endif
