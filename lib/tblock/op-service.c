// SPDX-License-Identifier: MIT
/* The TEDS Service (9.4), with the templates and Appended TEDS of the block's context. */
#include <inttypes.h>
#include <stdlib.h>
#include <teds/template.h>

#include "io/forms.h"
#include "tblock/call.h"
#include "base/text.h"

#define MAX_TEMPLATES 16
#define MAX_VALUES 1024
#define TEMPLATE_TEXT_SIZE 48

/* Here a TEDS that does not decode is the caller's, and no fault of a line. */
static enum teds_status blame(struct call *call, const char *argument, enum teds_status status)
{
	if (!status || status == TEDS_ERR_NO_MEMORY)
		return status;
	error_prefix(call->error, "%s", argument);
	return TEDS_ERR_INVALID;
}

static enum teds_status decode(struct call *call, const char *hex, struct property_list **list)
{
	struct teds_document *document = NULL;
	struct buffer bytes = { 0 };
	enum teds_status status = call_read_hex(call, "BTEDS", hex, &bytes);

	if (!status)
		status = blame(call, "BTEDS",
			       decode_binary(call->block->context, bytes.data, bytes.size,
					     TEDS_FORM_STREAM, &document, call->error));
	buffer_release(&bytes);
	if (!status)
		return property_list_new(document, list, call->error);
	teds_document_free(document);
	return status;
}

enum teds_status op_parse(struct call *call)
{
	struct tree *object = tree_add(call->builder, call->reply, call->key, TREE_OBJECT);
	struct property_list *list;
	enum teds_status status = decode(call, call->arguments[ARG_BTEDS]->text, &list);

	if (status)
		return status;
	put_basic_id(call->builder, object, list);
	put_teds(call->builder, object, list);
	put_property_list(call->builder, object, "PropertyList", list);
	call_warn_of(call, list->document);
	property_list_free(list);
	return TEDS_OK;
}

static char *name_template(int64_t maker, int64_t id, char name[TEMPLATE_TEXT_SIZE])
{
	text_print(name, TEMPLATE_TEXT_SIZE, "%" PRId64 "/%" PRId64, maker, id);
	return name;
}

static enum teds_status start_blank(struct call *call, const struct tree *templates,
				    struct property_list **list)
{
	char texts[MAX_TEMPLATES][TEMPLATE_TEXT_SIZE];
	const char *names[MAX_TEMPLATES];
	struct teds_document *document;
	enum teds_status status;
	size_t count = 0;

	for (const struct tree *each = templates->first; each; each = each->next, count++) {
		const struct tree *maker = tree_get(each, "ManufacturerID");
		const struct tree *id = tree_get(each, "TemplateID");

		if (count == MAX_TEMPLATES || !id || id->type != TREE_INTEGER ||
		    (maker && maker->type != TREE_INTEGER))
			return error_set(
				call->error, TEDS_ERR_INVALID,
				"TemplateList must be at most %d objects, whose TemplateID and ManufacturerID are whole numbers",
				MAX_TEMPLATES);
		names[count] = name_template(maker ? maker->integer : 0, id->integer, texts[count]);
	}
	status = blame(
		call, "TemplateList",
		teds_document_new(call->block->context, names, count, &document, call->error));
	return status ? status : property_list_new(document, list, call->error);
}

/* One at a time, since a select or a table changes which properties there are. */
static enum teds_status set_all(struct call *call, const struct tree *item,
				struct property_list **list)
{
	struct edit *edit = arena_alloc(&call->builder->arena, sizeof(*edit));
	enum teds_status status = edit ? TEDS_OK : error_no_memory(call->error);
	size_t index = 0, total = 0;

	for (; !status && item; item = item->next) {
		struct property_list *edited;
		const char *name;

		*edit = (struct edit){ .builder = call->builder, .access = TEDS_ACCESS_ID };
		status = edit_name_of(item, index++, &name, call->error);
		if (!status)
			status = edit_add(edit, *list, name, item, call->error);
		if (status || !edit->assignment_count)
			continue;
		total += edit->assignment_count;
		if (total > MAX_VALUES)
			return error_set(call->error, TEDS_ERR_LIMIT, "more than %d values change",
					 MAX_VALUES);
		status = edit_apply(edit, *list, &edited, call->error);
		if (status)
			break;
		call_warn_of(call, edited->document);
		property_list_free(*list);
		*list = edited;
	}
	return status;
}

enum teds_status op_encode(struct call *call)
{
	const struct tree *teds = tree_get(call->arguments[ARG_MMXDCR], "TEDS");
	const struct tree *properties = tree_get(call->arguments[ARG_MMXDCR], "PropertyList");
	const struct tree *start = tree_get(teds, "BTEDS");
	enum tree_type type = start ? TREE_TEXT : TREE_ARRAY;
	struct property_list *list = NULL;
	enum teds_status status;
	uint8_t *data = NULL;
	size_t size = 0;

	start = start ? start : tree_get(teds, "TemplateList");
	if (!start || start->type != type || !properties || properties->type != TREE_ARRAY)
		return call_refuse(call, ARG_MMXDCR);
	status = type == TREE_TEXT ? decode(call, start->text, &list) :
				     start_blank(call, start, &list);
	if (!status)
		status = blame(call, "PropertyList", set_all(call, properties->first, &list));
	if (!status)
		status = teds_encode(list->document, TEDS_FORM_STREAM, TEDS_CHIP_NONE, 0, &data,
				     &size, call->error);
	put_hex(call->builder, call->reply, call->key, data, size);
	free(data);
	property_list_free(list);
	return status;
}

enum teds_status op_template(struct call *call)
{
	struct tree_builder *builder = call->builder;
	struct tree *object = tree_add(builder, call->reply, call->key, TREE_OBJECT);
	const struct teds_template *found;
	char name[TEMPLATE_TEXT_SIZE];
	enum teds_status status;

	name_template(call->arguments[ARG_MANUFACTURER]->integer,
		      call->arguments[ARG_TEMPLATE]->integer, name);
	status = teds_context_find_template(call->block->context, name, &found, call->error);
	if (status)
		return blame(call, "ManufacturerID and TemplateID", status);
	tree_add_integer(builder, object, "ManufacturerID", teds_template_manufacturer_id(found));
	tree_add_integer(builder, object, "TemplateID", teds_template_id(found));
	tree_add_text(builder, object, "Title", teds_template_title(found));
	tree_add_text(builder, object, "TDL", teds_template_source(found));
	return TEDS_OK;
}
