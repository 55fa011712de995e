// SPDX-License-Identifier: MIT
/*
 * The tree as XML, read by libxml2. An object is an element, with its scalars as attributes; a
 * list is a run of elements named in the singular. XML cannot hold control characters at all, so
 * text spells them \uHHHH.
 */
#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "io/tree.h"
#include "base/parse-xml.h"

#define ROOT "teds"
#define ROW "row"
#define NULL_VALUE "unspecified"

static const struct list_name {
	const char *list;
	const char *item;
	enum tree_type type;
} list_names[] = {
	{ "templates", "template", TREE_OBJECT },
	{ "fields", "field", TREE_OBJECT },
	{ "rows", ROW, TREE_ARRAY },
	{ "warnings", "warning", TREE_TEXT },
	{ "nodes", "node", TREE_TEXT },
};

static const struct list_name *find_list(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(list_names); i++) {
		if (text_same(name, list_names[i].list) || text_same(name, list_names[i].item))
			return &list_names[i];
	}
	return NULL;
}

/* The character that @text starts with as \uHHHH, or 0. */
static uint32_t escaped_character(const char *text)
{
	uint32_t c = 0;

	if (text[0] != '\\' || text[1] != 'u')
		return 0;
	for (size_t i = 2; i < 6; i++) {
		if (hex_digit(text[i]) < 0)
			return 0;
		c = 16 * c + (uint32_t)hex_digit(text[i]);
	}
	return c;
}

static void add_text(struct tree_builder *builder, struct tree *parent, const char *key,
		     const xmlNode *content)
{
	struct buffer plain = { 0 };

	for (; content; content = content->next) {
		const char *text = content->type == XML_TEXT_NODE && content->content ?
					   (const char *)content->content :
					   "";

		while (*text) {
			uint32_t c = escaped_character(text);

			if (c)
				buffer_put_utf8(&plain, c);
			else
				buffer_put_byte(&plain, (uint8_t)*text);
			text += c ? 6 : 1;
		}
	}
	builder->failed |= plain.failed;
	tree_add_text(builder, parent, key, tree_keep(builder, buffer_text(&plain)));
	buffer_release(&plain);
}

static void add_attributes(struct tree_builder *builder, struct tree *object,
			   const xmlNode *element)
{
	bool is_null = false;

	for (const xmlAttr *attribute = element->properties; attribute;
	     attribute = attribute->next) {
		const char *name = (const char *)attribute->name;

		if (text_same(name, NULL_VALUE))
			is_null = true;
		else if (!attribute->ns)
			add_text(builder, object, tree_keep(builder, name), attribute->children);
	}
	if (is_null && !tree_get(object, "value"))
		tree_add(builder, object, "value", TREE_NULL);
}

static enum teds_status add_element(struct tree_builder *builder, struct tree *node,
				    const xmlNode *element, unsigned int depth,
				    struct teds_error *error)
{
	struct tree *lists[ARRAY_SIZE(list_names)] = { 0 };
	enum teds_status status = TEDS_OK;

	if (depth > TREE_MAX_DEPTH)
		return error_set(error, TEDS_ERR_LIMIT, "nested deeper than the limit of %d levels",
				 TEDS_MAX_DEPTH);
	if (node->type == TREE_OBJECT)
		add_attributes(builder, node, element);
	for (const xmlNode *child = element->children; child && !status && !builder->failed;
	     child = child->next) {
		const struct list_name *list = child->type == XML_ELEMENT_NODE ?
						       find_list((const char *)child->name) :
						       NULL;
		struct tree **items = list ? &lists[list - list_names] : NULL;

		if (child->type == XML_TEXT_NODE && !xml_is_blank(child))
			return error_set(
				error, TEDS_ERR_SYNTAX,
				"line %ld: <%.40s> holds text, but values go in attributes",
				xml_line(child), (const char *)element->name);
		if (child->type != XML_ELEMENT_NODE)
			continue;
		if (items && !*items)
			*items = node->type == TREE_ARRAY ?
					 node :
					 tree_add(builder, node, list->list, TREE_ARRAY);
		if (!list)
			status = add_element(builder,
					     tree_add(builder, node,
						      tree_keep(builder, (const char *)child->name),
						      TREE_OBJECT),
					     child, depth + 1, error);
		else if (list->type == TREE_TEXT)
			add_text(builder, *items, NULL, child->children);
		else
			status = add_element(builder, tree_add(builder, *items, NULL, list->type),
					     child, depth + 1, error);
	}
	return status;
}

enum teds_status xml_to_tree(const char *text, struct tree_builder *builder, struct tree **root,
			     struct teds_error *error)
{
	const xmlNode *element;
	xmlDoc *xml;
	enum teds_status status = xml_parse(text, strlen(text), &xml, error);

	if (status)
		return status;
	element = xml_root(xml);
	*root = tree_add(builder, NULL, NULL, TREE_OBJECT);
	if (text_same((const char *)element->name, ROOT))
		status = add_element(builder, *root, element, 0, error);
	else
		status = error_set(error, TEDS_ERR_INVALID,
				   "the root element is <%.40s>, where a TEDS document has <" ROOT
				   ">",
				   (const char *)element->name);
	xml_free(xml);
	return status;
}

static const char *entity_name(uint32_t c)
{
	if (c == '<' || c == '>')
		return c == '<' ? "lt" : "gt";
	return c == '&' ? "amp" : "quot";
}

static void put_scalar(struct buffer *scalar, const struct tree *node)
{
	if (node->type == TREE_NULL)
		buffer_put_text(scalar, "nan");
	if (node->type == TREE_BOOLEAN)
		buffer_put_text(scalar, node->integer ? "true" : "false");
	if (node->type == TREE_INTEGER)
		buffer_printf(scalar, "%" PRId64, node->integer);
	if (node->type == TREE_REAL)
		buffer_printf(scalar, "%.15g", node->real);
	for (const char *text = node->type == TREE_TEXT ? node->text : ""; *text;) {
		bool seems_escaped = escaped_character(text);
		uint32_t c;

		if (!utf8_next(&text, &c))
			c = REPLACEMENT_CHARACTER;
		if (seems_escaped || is_unprintable(c) || c == 0xfffe || c == 0xffff)
			buffer_printf(scalar, "\\u%04" PRIx32, c);
		else if (c == '&' || c == '<' || c == '>' || c == '"')
			buffer_printf(scalar, "&%s;", entity_name(c));
		else
			buffer_put_utf8(scalar, c);
	}
}

/* A list of numbers has blanks between them. */
static void put_value(struct buffer *text, const struct tree *node)
{
	put_scalar(text, node);
	for (const struct tree *item = tree_first(node); item; item = item->next) {
		put_scalar(text, item);
		buffer_put_text(text, item->next ? " " : "");
	}
}

static void put_attribute(struct buffer *text, const struct tree *member)
{
	bool is_value = strcmp(member->key, "value") == 0;

	if (member->type == TREE_NULL && is_value) {
		buffer_put_text(text, " " NULL_VALUE "=\"true\"");
	} else if (member->type != TREE_NULL && member->type != TREE_OBJECT &&
		   (member->type != TREE_ARRAY || is_value)) {
		buffer_printf(text, " %s=\"", member->key);
		put_value(text, member);
		buffer_put_byte(text, '"');
	}
}

static void put_element(struct buffer *text, const char *name, const struct tree *node, int depth);

static void put_children(struct buffer *text, const struct tree *node, int depth)
{
	for (const struct tree *child = tree_first(node); child; child = child->next) {
		const struct list_name *list = child->key ? find_list(child->key) : NULL;

		if (child->type == TREE_OBJECT)
			put_element(text, child->key ? child->key : "field", child, depth);
		for (const struct tree *item = list ? tree_first(child) : NULL; item;
		     item = item->next)
			put_element(text, list->item, item, depth);
	}
}

static void put_element(struct buffer *text, const char *name, const struct tree *node, int depth)
{
	size_t content;

	buffer_printf(text, "\n%*s<%s", depth, "", name);
	for (const struct tree *member = tree_first(node); member && member->key;
	     member = member->next)
		put_attribute(text, member);
	buffer_put_byte(text, '>');
	content = text->size;
	if (node->type != TREE_OBJECT && node->type != TREE_ARRAY) {
		put_value(text, node);
		buffer_printf(text, "</%s>", name);
		return;
	}
	put_children(text, node, depth + 1);
	if (text->size > content) {
		buffer_printf(text, "\n%*s</%s>", depth, "", name);
	} else if (!text->failed) {
		buffer_truncate(text, content - 1);
		buffer_put_text(text, "/>");
	}
}

/* Not through libxml2's writer, which leaves text out without a word when memory is short. */
void tree_to_xml(const struct tree *root, struct buffer *text)
{
	buffer_put_text(text, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
	put_element(text, ROOT, root, 0);
	buffer_put_byte(text, '\n');
}
