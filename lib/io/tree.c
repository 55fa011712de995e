// SPDX-License-Identifier: MIT
/* Building the tree. */
#include "base/text.h"
#include "io/tree.h"

struct tree *tree_add(struct tree_builder *builder, struct tree *parent, const char *key,
		      enum tree_type type)
{
	struct tree *node = builder->failed ? NULL : arena_alloc(&builder->arena, sizeof(*node));

	if (!node) {
		builder->failed = true;
		builder->sink = (struct tree){ .type = TREE_NULL };
		return &builder->sink;
	}
	node->type = type;
	node->key = key;
	if (parent) {
		*(parent->last ? &parent->last->next : &parent->first) = node;
		parent->last = node;
	}
	return node;
}

void tree_add_integer(struct tree_builder *builder, struct tree *parent, const char *key,
		      int64_t integer)
{
	tree_add(builder, parent, key, TREE_INTEGER)->integer = integer;
}

void tree_add_text(struct tree_builder *builder, struct tree *parent, const char *key,
		   const char *text)
{
	tree_add(builder, parent, key, text ? TREE_TEXT : TREE_NULL)->text = text;
}

const char *tree_keep(struct tree_builder *builder, const char *text)
{
	const char *copy = arena_string(&builder->arena, text);

	builder->failed |= !copy;
	return copy ? copy : "";
}

const struct tree *tree_first(const struct tree *tree)
{
	return tree && (tree->type == TREE_OBJECT || tree->type == TREE_ARRAY) ? tree->first : NULL;
}

const struct tree *tree_get(const struct tree *object, const char *key)
{
	const struct tree *member = object && object->type == TREE_OBJECT ? object->first : NULL;

	while (member && !text_same(member->key, key))
		member = member->next;
	return member;
}
