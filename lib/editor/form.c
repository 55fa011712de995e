// SPDX-License-Identifier: MIT
/* The form of a whole document, and the catalogue of new ones. */
#include <string.h>

#include "editor/editor.h"
#include "digital/digital.h"
#include "dot0/dot0.h"
#include "dot2/dot2.h"
#include "dot4/dot4.h"
#include "dot4/pages.h"
#include "io/edit-chain.h"

#define USE_NAME_SIZE (TEMPLATE_NAME_SIZE + 24)

/* "40#2" for the second use of template 40. */
static void name_use(const struct teds_section *section, char name[USE_NAME_SIZE])
{
	const struct teds_section *other = section->document->first_section;
	char template[TEMPLATE_NAME_SIZE];
	size_t number = 1;

	for (; other != section; other = other->next)
		number += other->template == section->template;
	text_print(name, USE_NAME_SIZE, "%s#%zu",
		   template_name(section->manufacturer_id, section->id, template), number);
}

static void put_sections(struct tree_builder *builder, struct tree *root,
			 const struct teds_document *document)
{
	struct tree *list = tree_add(builder, root, "sections", TREE_ARRAY);
	bool chains = editor_may_edit(document) && !document_is_block(document);
	char last[USE_NAME_SIZE] = "";

	for (const struct teds_section *section = document->first_section; section;
	     section = section->next) {
		struct tree *object = tree_add(builder, list, NULL, TREE_OBJECT);
		char name[TEMPLATE_NAME_SIZE];

		put_text(builder, object, "title", teds_section_title(section));
		if (section->template) {
			name_use(section, last);
			put_text(builder, object, "template",
				 template_name(section->manufacturer_id, section->id, name));
			put_text(builder, object, "abstract",
				 teds_template_abstract(section->template));
		}
		if (section->template && chains)
			editor_put_edit(builder, object, "remove", last, CHAIN_ABSENT);
		editor_put_fields(builder, object, section, NULL);
	}
	if (chains)
		editor_printf(builder, root, "append", "%s%s", *last ? CHAIN_AFTER : CHAIN_PRESENT,
			      last);
}

static void put_chips(struct tree_builder *builder, struct tree *root,
		      const struct teds_document *document)
{
	struct tree *list = tree_add(builder, root, "chips", TREE_ARRAY);
	bool open_register = document->storage.open_register ||
			     document->standard == TEDS_STANDARD_1451_4_LEGACY;

	if (document_is_block(document) || dot4_check_whole(document, NULL))
		return;
	for (enum teds_chip chip = TEDS_CHIP_DS2430A; teds_chip_size(chip); chip++) {
		struct tree *object = tree_add(builder, list, NULL, TREE_OBJECT);
		size_t size = chip == TEDS_CHIP_DS2430A && open_register ? TEDS_PAGE_SIZE :
									   teds_chip_size(chip);

		put_text(builder, object, "name", teds_chip_name(chip));
		tree_add_integer(builder, object, "used", (int64_t)document->essential_bits);
		tree_add_integer(builder, object, "capacity", (int64_t)pages_capacity(size));
	}
}

enum teds_status teds_editor_describe(const struct teds_document *document, char **json,
				      struct teds_error *error)
{
	struct tree_builder builder = { 0 };
	struct tree *warnings;
	struct tree *root;

	*json = NULL;
	if (!HAVE_EDITOR)
		return editor_missing(error);
	if (document->field_count > TEDS_EDITOR_MAX_FIELDS)
		return error_set(error, TEDS_ERR_LIMIT,
				 "the TEDS has %zu values, and a form holds at most %d",
				 document->field_count, TEDS_EDITOR_MAX_FIELDS);
	root = tree_add(&builder, NULL, NULL, TREE_OBJECT);
	put_text(&builder, root, "standard", teds_standard_name(document->standard));
	put_text(&builder, root, "fault", document->fault ? document->fault->message : NULL);
	put_flag(&builder, root, "damaged", dot4_check_whole(document, NULL));
	warnings = tree_add(&builder, root, "warnings", TREE_ARRAY);
	for (size_t i = 0; i < document->warnings.count; i++)
		put_text(&builder, warnings, NULL, document->warnings.messages[i]);
	put_sections(&builder, root, document);
	put_chips(&builder, root, document);
	return editor_finish(&builder, root, TEDS_OK, json, error);
}

static void put_kinds(struct tree_builder *builder, struct tree *list,
		      const struct block_standard *standard)
{
	const char *name = teds_standard_name(standard->id);

	for (enum teds_kind kind = TEDS_KIND_META; kind < TEDS_KIND_OTHER; kind++) {
		if (standard->kinds & KIND_BIT(kind))
			editor_printf(builder, list, NULL, "%s/%s", name + strcspn(name, "1"),
				      teds_kind_name(kind));
	}
}

enum teds_status teds_editor_catalogue(struct teds_context *context, char **json,
				       struct teds_error *error)
{
	const struct teds_template *template;
	struct tree_builder builder = { 0 };
	struct tree *root, *list;
	enum teds_status status;

	*json = NULL;
	if (!HAVE_EDITOR)
		return editor_missing(error);
	root = tree_add(&builder, NULL, NULL, TREE_OBJECT);
	list = tree_add(&builder, root, "blocks", TREE_ARRAY);
	put_kinds(&builder, list, &dot0_standard);
	put_kinds(&builder, list, &dot2_standard);
	list = tree_add(&builder, root, "templates", TREE_ARRAY);
	for (size_t i = 0;
	     !(status = teds_context_template(context, i, &template, error)) && template; i++) {
		char name[TEMPLATE_NAME_SIZE];
		struct tree *object;

		if (template_is_legacy(template->manufacturer_id, template->id))
			continue;
		object = tree_add(&builder, list, NULL, TREE_OBJECT);
		put_text(&builder, object, "name",
			 template_name(template->manufacturer_id, template->id, name));
		put_text(&builder, object, "title", template->title);
	}
	return editor_finish(&builder, root, status, json, error);
}
