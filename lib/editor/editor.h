/* SPDX-License-Identifier: MIT */
/* What the parts of a form's description share. */
#pragma once

#include <teds/editor.h>

#include "base/error.h"
#include "base/text.h"
#include "tblock/properties.h"

/* Each public call starts with this test, so that the compiler drops the rest from a small build.
 */
#define HAVE_EDITOR (HAVE_EXTRAS && HAVE_JSON)

#define EDITOR_PATH_SIZE 512
#define EDITOR_ABSENT "absent"

/* The JSON object of one control. */
struct widget {
	struct tree_builder *builder;
	struct tree *object;
	const struct teds_field *field; /* a stand-in, without a value, for one that is absent */
};

/* What a number can hold, in the field's own unit. NaN and 0 for what is not known. */
struct limits {
	double low;
	double high;
	double step;
	double relative_step;
};

/* reply.c */

enum teds_status editor_missing(struct teds_error *error);

/* Spell @root unless @status is a failure, and release @builder. */
enum teds_status editor_finish(struct tree_builder *builder, const struct tree *root,
			       enum teds_status status, char **json, struct teds_error *error);
void editor_printf(struct tree_builder *builder, struct tree *parent, const char *key,
		   const char *format, ...) PRINTF_LIKE(4, 5);

/* An assignment for teds_editor_set(). */
void editor_put_edit(struct tree_builder *builder, struct tree *parent, const char *key,
		     const char *path, const char *value);

/* fields.c */

/* "fields", and for a block "absent". @parent is NULL at the top of @section. */
void editor_put_fields(struct tree_builder *builder, struct tree *object,
		       const struct teds_section *section, const struct teds_field *parent);
bool editor_may_edit(const struct teds_document *document);
void widget_put_kind(const struct widget *widget, const char *kind);

/* template-widgets.c and block-widgets.c: the kind of control, and what goes with it. */

/* NULL for a row, and for what follows the last template. */
const struct tdl_node *template_node_of(const struct teds_field *field);
void template_put_widget(const struct widget *widget);
void block_put_widget(const struct widget *widget);

/* units.c: the value, the range and the step, in each unit on offer. */
void widget_put_number(const struct widget *widget, struct limits limits);
