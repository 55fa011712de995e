// SPDX-License-Identifier: MIT
/* The tree as JSON, through Jansson. */
#include <errno.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "io/tree.h"

#define SCALAR_FLAGS (JSON_ENCODE_ANY | JSON_REAL_PRECISION(15))

static bool add_json(struct tree_builder *builder, struct tree *node, json_t *json,
		     unsigned int depth);

static bool add_child(struct tree_builder *builder, struct tree *parent, const char *key,
		      json_t *json, unsigned int depth)
{
	return add_json(builder,
			tree_add(builder, parent, key ? tree_keep(builder, key) : NULL, TREE_NULL),
			json, depth + 1);
}

/* False if it is nested too deeply. */
static bool add_json(struct tree_builder *builder, struct tree *node, json_t *json,
		     unsigned int depth)
{
	bool fits = depth <= TREE_MAX_DEPTH;

	if (json_is_object(json)) {
		node->type = TREE_OBJECT;
		for (void *member = json_object_iter(json); member && fits;
		     member = json_object_iter_next(json, member))
			fits = add_child(builder, node, json_object_iter_key(member),
					 json_object_iter_value(member), depth);
	} else if (json_is_array(json)) {
		node->type = TREE_ARRAY;
		for (size_t i = 0; i < json_array_size(json) && fits; i++)
			fits = add_child(builder, node, NULL, json_array_get(json, i), depth);
	} else if (json_is_string(json)) {
		node->type = TREE_TEXT;
		node->text = tree_keep(builder, json_string_value(json));
	} else if (json_is_real(json)) {
		node->type = TREE_REAL;
		node->real = json_real_value(json);
	} else if (!json_is_null(json)) {
		node->type = json_is_integer(json) ? TREE_INTEGER : TREE_BOOLEAN;
		node->integer =
			json_is_integer(json) ? json_integer_value(json) : json_is_true(json);
	}
	return fits;
}

static enum teds_status too_deep(struct teds_error *error)
{
	return error_set(error, TEDS_ERR_LIMIT, "nested deeper than the limit of %d levels",
			 TEDS_MAX_DEPTH);
}

static enum teds_status report(const json_error_t *problem, struct teds_error *error)
{
	enum json_error_code code = json_error_code(problem);

	if (code == json_error_out_of_memory)
		return error_no_memory(error);
	if (code == json_error_stack_overflow)
		return too_deep(error);
	if (code == json_error_null_character)
		return error_set(error, TEDS_ERR_SYNTAX, "line %d: text cannot hold a NUL",
				 problem->line);
	error_format(error, TEDS_ERR_SYNTAX, "bad JSON: %s%s", problem->text,
		     code == json_error_end_of_input_expected ? " (a file holds one document)" :
								"");
	error_locate(error, (size_t)MAX_OF(problem->line, 1), (size_t)MAX_OF(problem->column, 1));
	return TEDS_ERR_SYNTAX;
}

struct source {
	const char *next;
	bool short_of_memory;
};

/* A byte at a time, because Jansson clears errno at each number. */
static size_t feed(void *buffer, size_t size, void *user_data)
{
	struct source *source = user_data;

	(void)size;
	source->short_of_memory |= errno == ENOMEM;
	if (!*source->next)
		return 0;
	*(char *)buffer = *source->next++;
	return 1;
}

static json_t *load(const char *text, json_error_t *problem, bool *short_of_memory)
{
	struct source source = { .next = text };
	json_t *json;

	errno = 0;
	json = json_load_callback(feed, &source, JSON_REJECT_DUPLICATES, problem);
	*short_of_memory = source.short_of_memory || errno == ENOMEM;
	return json;
}

/*
 * Without memory Jansson reports bad syntax, or drops a character and carries on. Only errno tells,
 * but a malloc() that succeeds may set it too: a suspect result is made again.
 */
static enum teds_status parse(const char *text, json_t **json, struct teds_error *error)
{
	json_error_t problem = { 0 };
	bool suspect;

	*json = load(text, &problem, &suspect);
	if (suspect) {
		json_decref(*json);
		*json = load(text, &problem, &suspect);
	}
	if (suspect) {
		json_decref(*json);
		return error_no_memory(error);
	}
	return *json ? TEDS_OK : report(&problem, error);
}

enum teds_status json_to_tree(const char *text, struct tree_builder *builder, struct tree **root,
			      struct teds_error *error)
{
	json_t *json;
	enum teds_status status = parse(text, &json, error);
	bool fits;

	if (status)
		return status;
	*root = tree_add(builder, NULL, NULL, TREE_NULL);
	fits = add_json(builder, *root, json, 0);
	json_decref(json);
	return fits ? TEDS_OK : too_deep(error);
}

/* JSON allows DEL, the C1 controls and direction overrides in a string, but a terminal does not. */
static void put_harmless(struct buffer *text, const char *json)
{
	while (*json) {
		const char *start = json;
		uint32_t c;

		utf8_next(&json, &c);
		if (is_unprintable(c))
			buffer_printf(text, "\\u%04x", (unsigned int)c);
		else
			buffer_append(text, start, (size_t)(json - start));
	}
}

/* Takes over @json. */
static void put_scalar(struct buffer *text, json_t *json)
{
	char *dumped = json ? json_dumps(json, SCALAR_FLAGS) : NULL;

	if (dumped)
		put_harmless(text, dumped);
	text->failed |= !dumped;
	free(dumped);
	json_decref(json);
}

/* Jansson refuses broken UTF-8, as in a file name inside a message. */
static void put_string(struct buffer *text, const char *string)
{
	struct buffer valid = { 0 };
	uint32_t c;

	while (*string)
		buffer_put_utf8(&valid, utf8_next(&string, &c) ? c : REPLACEMENT_CHARACTER);
	put_scalar(text, valid.failed ? NULL : json_string(buffer_text(&valid)));
	buffer_release(&valid);
}

/* Our own keys need no escapes, and are many. */
static void put_key(struct buffer *text, const char *key)
{
	if (key[strspn(key, "abcdefghijklmnopqrstuvwxyz_ABCDEFGHIJKLMNOPQRSTUVWXYZ")])
		put_string(text, key);
	else
		buffer_printf(text, "\"%s\"", key);
	buffer_put_text(text, ": ");
}

static bool is_flat(const struct tree *node)
{
	for (const struct tree *child = tree_first(node); child; child = child->next) {
		if (child->key && strcmp(child->key, "value") == 0)
			continue;
		if (tree_first(child) || (node->type == TREE_ARRAY && child->type == TREE_TEXT))
			return false;
	}
	return true;
}

static void put_line_break(struct buffer *text, int depth)
{
	buffer_printf(text, "\n%*s", 2 * depth, "");
}

/* Jansson's own layout spreads a field over six lines; this gives each one. @depth -1: none. */
static void put_node(struct buffer *text, const struct tree *node, int depth);

static void put_container(struct buffer *text, const struct tree *node, int depth)
{
	bool broken = depth >= 0 && !is_flat(node);

	buffer_put_byte(text, node->type == TREE_OBJECT ? '{' : '[');
	for (const struct tree *child = node->first; child; child = child->next) {
		if (broken)
			put_line_break(text, depth + 1);
		if (child->key)
			put_key(text, child->key);
		put_node(text, child, broken ? depth + 1 : -1);
		if (child->next)
			buffer_put_text(text, broken ? "," : ", ");
	}
	if (broken)
		put_line_break(text, depth);
	buffer_put_byte(text, node->type == TREE_OBJECT ? '}' : ']');
}

static void put_node(struct buffer *text, const struct tree *node, int depth)
{
	switch (node->type) {
	case TREE_NULL:
		put_scalar(text, json_null());
		break;
	case TREE_BOOLEAN:
		put_scalar(text, json_boolean(node->integer));
		break;
	case TREE_INTEGER:
		put_scalar(text, json_integer(node->integer));
		break;
	case TREE_REAL:
		put_scalar(text, json_real(node->real));
		break;
	case TREE_TEXT:
		put_string(text, node->text);
		break;
	default:
		put_container(text, node, depth);
	}
}

void tree_to_json(const struct tree *root, bool one_line, struct buffer *text)
{
	put_node(text, root, one_line ? -1 : 0);
	buffer_put_byte(text, '\n');
}
