// SPDX-License-Identifier: MIT
/* Making the JSON that the editor's calls give. */
#include "editor/editor.h"
#include "tblock/model.h"

enum teds_status editor_missing(struct teds_error *error)
{
	return error_set(error, TEDS_ERR_UNSUPPORTED, "this libteds was built without the editor");
}

enum teds_status editor_finish(struct tree_builder *builder, const struct tree *root,
			       enum teds_status status, char **json, struct teds_error *error)
{
	if (HAVE_JSON && !status)
		status = json_require(error);
	*json = status ? NULL : json_line(builder, root);
	arena_release(&builder->arena);
	return status || *json ? status : error_no_memory(error);
}

void editor_printf(struct tree_builder *builder, struct tree *parent, const char *key,
		   const char *format, ...)
{
	char text[EDITOR_PATH_SIZE];
	va_list arguments;

	va_start(arguments, format);
	text_vprint(text, sizeof(text), format, arguments);
	va_end(arguments);
	put_text(builder, parent, key, text);
}

void editor_put_edit(struct tree_builder *builder, struct tree *parent, const char *key,
		     const char *path, const char *value)
{
	struct tree *edit = tree_add(builder, parent, key, TREE_OBJECT);

	put_text(builder, edit, "path", path);
	put_text(builder, edit, "value", value);
}
