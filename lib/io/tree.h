/* SPDX-License-Identifier: MIT */
/*
 * A document as objects, arrays and scalars. JSON and XML are two spellings of this tree, so they
 * cannot drift apart. XML has no types: every scalar read from it is text.
 */
#pragma once

#include "document/document.h"

#define DOCUMENT_SCHEMA 1

/* An array of a TEDS takes three levels: the field, its rows, and one row. */
#define TREE_MAX_DEPTH (3 * TEDS_MAX_DEPTH + 8)

enum tree_type {
	TREE_NULL,
	TREE_BOOLEAN,
	TREE_INTEGER,
	TREE_REAL,
	TREE_TEXT,
	TREE_OBJECT,
	TREE_ARRAY,
};

struct tree {
	enum tree_type type;
	bool paired; /* with an item of the tree that remarks are carried from */
	const char *key; /* NULL in an array */
	struct tree *next;
	struct tree *last;
	union {
		struct tree *first;
		int64_t integer;
		double real;
		const char *text;
	};
};

/* Running out of memory sticks in @failed; what is added then goes to @sink, and is lost. */
struct tree_builder {
	struct arena arena;
	bool failed;
	struct tree sink;
};

/* @parent is NULL for the root. Keys and texts are borrowed, unless tree_keep() copied them. */
struct tree *tree_add(struct tree_builder *builder, struct tree *parent, const char *key,
		      enum tree_type type);
void tree_add_integer(struct tree_builder *builder, struct tree *parent, const char *key,
		      int64_t integer);

/* A NULL @text adds null. */
void tree_add_text(struct tree_builder *builder, struct tree *parent, const char *key,
		   const char *text);
const char *tree_keep(struct tree_builder *builder, const char *text);

/* Keys are in any letter case. NULL if @object is none, or lacks the key. */
const struct tree *tree_get(const struct tree *object, const char *key);

/* The first member or item; NULL for a scalar, and for NULL. */
const struct tree *tree_first(const struct tree *tree);

/* export.c */
struct tree *tree_export(struct tree_builder *builder, const struct teds_document *document);
void tree_add_value(struct tree_builder *builder, struct tree *parent, const char *key,
		    const struct teds_field *field);

/* import.c: *@draft borrows from the tree, and is the caller's to free even after a failure. */
enum teds_status tree_import(struct teds_context *context, const struct tree *root,
			     struct teds_document **draft, struct teds_error *error);

/* remarks.c: JSON has no comments, so people keep their notes under keys of their own. */
bool is_remark_key(const char *key);

/* Add those of @old, which they borrow from, to the same places of @new. */
void tree_carry_remarks(struct tree_builder *builder, const struct tree *old, struct tree *new,
			bool portable_only);

/* tree-json.c */
enum teds_status json_to_tree(const char *text, struct tree_builder *builder, struct tree **root,
			      struct teds_error *error);
void tree_to_json(const struct tree *root, bool one_line, struct buffer *text);

/* tree-xml.c */
enum teds_status xml_to_tree(const char *text, struct tree_builder *builder, struct tree **root,
			     struct teds_error *error);
void tree_to_xml(const struct tree *root, struct buffer *text);
