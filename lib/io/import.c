// SPDX-License-Identifier: MIT
/* The outer levels of a tree. Unknown keys at the top are left alone: other programs add them. */
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "dot4/dot4.h"
#include "dot4/pages.h"
#include "io/digital.h"
#include "io/import.h"

static void import_basic(struct importer *importer, const struct tree *basic)
{
	static const char *const keys[] = { "manufacturer_id", "manufacturer",
					    "model",	       "model_name",
					    "version_letter",  "version_number",
					    "serial",	       NULL };

	import_check_keys(importer, basic, keys);
	if (!basic || basic->type == TREE_NULL || !import_section(importer, TEDS_SECTION_BASIC))
		return;
	importer->draft->has_basic = true;
	for (const struct tdl_node *node = basic_commands(importer->draft->standard); node;
	     node = node->next) {
		const struct tree *value = tree_get(basic, node->info.tag);

		if (value)
			import_field(importer, NULL, &node->info, value);
	}
}

static void import_template(struct importer *importer, const struct tree *object)
{
	static const char *const keys[] = {
		"id", "manufacturer_id", "selector", "origin", "title", "ugid", "fields", NULL
	};
	const char *origin = import_text(importer, object, "origin");
	struct teds_section *section;

	import_check_keys(importer, object, keys);
	if (origin && text_same(origin, "appended"))
		return;
	if (origin ? !text_same(origin, "embedded") : !tree_get(object, "id"))
		import_fail(importer, TEDS_ERR_INVALID, "each template needs its \"id\"");
	section = import_section(importer, origin ? TEDS_SECTION_EMBEDDED : TEDS_SECTION_TEMPLATE);
	if (!section)
		return;
	section->id = (uint32_t)import_unsigned(importer, object, "id", UINT32_MAX);
	section->manufacturer_id = (uint32_t)import_unsigned(importer, object, "manufacturer_id",
							     TEDS_MANUFACTURER_USER);
	section->names_manufacturer = import_unsigned(importer, object, "selector",
						      SELECTOR_OTHER_MAKER) == SELECTOR_OTHER_MAKER;
	import_fields(importer, NULL, import_items(importer, object, "fields"), 0);
}

static void import_storage(struct importer *importer, const struct tree *object)
{
	static const char *const keys[] = {
		"form", "size", "open_register", "tail", "beyond", NULL
	};
	struct storage *storage = &importer->draft->storage;
	const char *form = import_text(importer, object, "form");
	struct bit_span beyond = import_bits(importer, object, "beyond");

	import_check_keys(importer, object, keys);
	if (form && (teds_form_parse(form, &storage->form, NULL) ||
		     storage->form == TEDS_FORM_JSON || storage->form == TEDS_FORM_XML))
		import_fail(importer, TEDS_ERR_INVALID,
			    "\"form\" must be stream, pages, ds2430a, ted, block or tuples");
	storage->size = (size_t)import_unsigned(importer, object, "size", TEDS_MAX_INPUT_SIZE);
	storage->open_register = import_flag(importer, object, "open_register");
	storage->beyond = beyond.data;
	storage->beyond_size = beyond.count / 8;
	if (storage->beyond_size > storage->size || storage->beyond_size % TEDS_PAGE_SIZE ||
	    (storage->form == TEDS_FORM_PAGES && storage->size % TEDS_PAGE_SIZE))
		import_fail(
			importer, TEDS_ERR_INVALID,
			"\"size\" and \"beyond\" must be whole pages, the second no more than the first");
	importer->draft->tail = import_bits(importer, object, "tail");
}

static void import_dot4(struct importer *importer, const struct tree *root)
{
	const struct tree *user_text = tree_get(root, "user_text");

	import_basic(importer, tree_get(root, "basic"));
	for (const struct tree *item = import_items(importer, root, "templates");
	     item && !importer->status; item = item->next)
		import_template(importer, item);
	if (user_text && import_section(importer, TEDS_SECTION_END))
		import_field(importer, NULL, &user_text_info, user_text);
	import_storage(importer, tree_get(root, "storage"));
}

static void import_block(struct importer *importer, const struct tree *root)
{
	const char *kind = import_text(importer, root, "kind");

	if (kind)
		importer->status = teds_kind_parse(kind, &importer->draft->kind, importer->error);
	if (!tree_get(root, "fields"))
		import_fail(importer, TEDS_ERR_INVALID, "the document needs its \"fields\"");
	if (import_section(importer, TEDS_SECTION_BLOCK))
		import_fields(importer, NULL, import_items(importer, root, "fields"), 0);
	import_storage(importer, tree_get(root, "storage"));
}

static enum teds_standard import_standard(struct importer *importer, const struct tree *root)
{
	const char *name = import_text(importer, root, "standard");

	for (enum teds_standard standard = TEDS_STANDARD_1451_4;
	     name && teds_standard_name(standard); standard++) {
		if (text_is(text_skip_space(name),
			    text_trimmed_length(text_skip_space(name),
						strlen(text_skip_space(name))),
			    teds_standard_name(standard)))
			return standard;
	}
	if (name)
		import_fail(importer, TEDS_ERR_UNSUPPORTED, "unknown standard \"%.60s\"", name);
	else if (tree_get(root, "fields") && !tree_get(root, "basic"))
		import_fail(importer, TEDS_ERR_INVALID,
			    "a block needs its \"standard\": \"IEEE 1451.0\" or \"IEEE 1451.2\"");
	return TEDS_STANDARD_1451_4;
}

/* A key that is nearly one of ours is a typing error, and what it holds would be lost. */
static void check_near_misses(struct importer *importer, const struct tree *root)
{
	static const char *const keys[] = { "templates", "user_text", "storage", "standard" };

	for (const struct tree *member = tree_first(root); member; member = member->next) {
		struct suggestion suggestion = { .wanted = member->key };

		for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
			suggestion_consider(&suggestion, keys[i]);
		if (suggestion.distance <= 1 && !tree_get(root, suggestion.nearest))
			import_fail(importer, TEDS_ERR_INVALID,
				    "unknown key \"%.60s\"; the nearest is \"%s\"", member->key,
				    suggestion.nearest);
	}
}

enum teds_status tree_import(struct teds_context *context, const struct tree *root,
			     struct teds_document **draft, struct teds_error *error)
{
	struct importer importer = { .bits_left = 8 * TEDS_MAX_INPUT_SIZE, .error = error };
	const struct tree *fault = tree_get(root, "fault");

	*draft = document_new(context, TEDS_STANDARD_1451_4);
	if (!*draft)
		return error_no_memory(error);
	importer.draft = *draft;
	if (root->type != TREE_OBJECT)
		import_fail(&importer, TEDS_ERR_INVALID,
			    "a document is one object, not a list or a value");
	if (import_unsigned(&importer, root, "schema", UINT32_MAX) > DOCUMENT_SCHEMA)
		import_fail(&importer, TEDS_ERR_UNSUPPORTED,
			    "the document's schema is newer than %d: it needs a newer libteds",
			    DOCUMENT_SCHEMA);
	if (import_flag(&importer, fault, "damaged"))
		import_fail(
			&importer, TEDS_ERR_DAMAGED,
			"the document holds only the sound part of a damaged TEDS; to use it anyway, complete it and remove its \"fault\" and \"storage\"");
	if (!importer.status)
		check_near_misses(&importer, root);
	(*draft)->standard = import_standard(&importer, root);
	if (!HAVE_EXTRAS && (*draft)->standard > TEDS_STANDARD_1451_4_LEGACY)
		return block_refuse(error);
	(document_is_block(*draft) ? import_block : import_dot4)(&importer, root);
	return importer.status;
}
