// SPDX-License-Identifier: MIT
/* JSON and XML, as far as this build has them. */
#include "base/error.h"
#include "io/forms.h"
#include "io/tree.h"

/* Lets the compiler drop the tree where nothing can spell it. */
#define HAVE_MARKUP (HAVE_JSON || HAVE_XML)

static enum teds_status check_built(enum teds_form form, struct teds_error *error)
{
	if ((HAVE_JSON && form == TEDS_FORM_JSON) || (HAVE_XML && form == TEDS_FORM_XML))
		return TEDS_OK;
	return error_set(error, TEDS_ERR_UNSUPPORTED,
			 "this libteds was built without %s: use another form, or a full build",
			 form == TEDS_FORM_JSON ? "JSON" : "XML");
}

/* udev's document of a programmable sensor says what state that is in. */
static void take_state(const struct tree *root, const struct teds_document *document)
{
	const struct tree *state = tree_get(root, "state_in_force");
	struct function_register *reg;
	struct pattern bits;
	const char *text;

	if (!state || !document || !*teds_document_register(document))
		return;
	reg = document_register(document);
	text = state->type == TREE_TEXT ? state->text : "";
	if (pattern_read(&text, &bits) != reg->width || *text)
		bits = (struct pattern){ 0 };
	reg->source = TEDS_REGISTER_REMEMBERED;
	reg->doubt = "the document's \"state_in_force\" does not give it";
	register_assign(reg, bits);
}

static enum teds_status parse(const char *text, enum teds_form form, struct tree_builder *builder,
			      struct tree **root, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	if (HAVE_JSON && form == TEDS_FORM_JSON)
		status = json_to_tree(text, builder, root, error);
	if (HAVE_XML && form == TEDS_FORM_XML)
		status = xml_to_tree(text, builder, root, error);
	return builder->failed ? error_no_memory(error) : status;
}

static enum teds_status keep_text(const char *text, struct teds_document **document,
				  struct teds_error *error)
{
	(*document)->input_text = arena_string(&(*document)->arena, text);
	if ((*document)->input_text)
		return TEDS_OK;
	teds_document_free(*document);
	*document = NULL;
	return error_no_memory(error);
}

enum teds_status markup_decode(struct teds_context *context, const char *text, enum teds_form form,
			       struct teds_document **document, struct teds_error *error)
{
	enum teds_status status = check_built(form, error);
	struct tree_builder builder = { 0 };
	struct teds_document *draft = NULL;
	struct tree *root = NULL;

	if (status || !HAVE_MARKUP)
		return status;
	status = parse(text, form, &builder, &root, error);
	if (!status)
		status = tree_import(context, root, &draft, error);
	if (!status) {
		draft->input_form = form;
		status = build_document(draft, DRAFT_COMPLETE, document, error);
		take_state(root, *document);
		if (*document && keep_text(text, document, error))
			status = TEDS_ERR_NO_MEMORY;
	}
	teds_document_free(draft);
	arena_release(&builder.arena);
	return status;
}

enum teds_status markup_encode(const struct teds_document *document,
			       const struct teds_document *original, enum teds_form form,
			       unsigned int flags, struct buffer *text, struct teds_error *error)
{
	enum teds_status status = check_built(form, error);
	struct tree_builder builder = { 0 };
	struct tree *old = NULL;
	struct tree *root;

	if (HAVE_JSON && form == TEDS_FORM_JSON)
		status = json_require(error);
	if (status || !HAVE_MARKUP)
		return status;
	root = tree_export(&builder, document);
	/* The text parsed once, so only memory can be short. */
	if (original && original->input_text)
		text->failed |= parse(original->input_text, original->input_form, &builder, &old,
				      error) != TEDS_OK;
	if (old && !text->failed)
		tree_carry_remarks(&builder, old, root, original->input_form != form);
	text->failed |= builder.failed;
	if (HAVE_JSON && form == TEDS_FORM_JSON && !text->failed)
		tree_to_json(root, flags & TEDS_ENCODE_ONE_LINE, text);
	if (HAVE_XML && form == TEDS_FORM_XML && !text->failed)
		tree_to_xml(root, text);
	arena_release(&builder.arena);
	return buffer_status(text, error);
}
