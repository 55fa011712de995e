/* SPDX-License-Identifier: MIT */
/* A document as the properties of 9.2.5. */
#pragma once

#include <teds/control.h>
#include <teds/edit.h>

#include "io/tree.h"

#define PROPERTY_NAME_SIZE 256

struct element {
	struct element *next;
	const struct teds_field *field;
};

/* A field, the repeats of a field (7.4.13), or a control function. */
struct property {
	struct property *next;
	const char *name;
	const struct teds_function *function; /* NULL unless it is a control property */
	struct element first;
	struct element *last;
	size_t count;
	bool hidden; /* not exposed */
};

struct property_list {
	struct teds_document *document; /* a sound one, whose arena holds the list */
	struct teds_control *control; /* NULL without functions that make sense */
	struct property *first;
};

/* properties.c */

/* Takes over @document, also on failure. */
enum teds_status property_list_new(struct teds_document *document, struct property_list **list,
				   struct teds_error *error);
void property_list_free(struct property_list *list);

/* By its very name, in any letter case; else NULL. */
struct property *property_named(const struct property_list *list, const char *name);

/* Or by a path: "Sens@Ref" is the one that is in force. */
enum teds_status property_find(const struct property_list *list, const char *name,
			       struct property **property, struct teds_error *error);
bool property_is_series(const struct property *property);
bool property_follows_switch(const struct property *property);
enum teds_access property_access(const struct property *property);

/* describe.c: all text is copied, so a reply outlives what it tells of. */

void put_text(struct tree_builder *builder, struct tree *parent, const char *key, const char *text);
void put_flag(struct tree_builder *builder, struct tree *parent, const char *key, bool flag);
void put_hex(struct tree_builder *builder, struct tree *parent, const char *key,
	     const uint8_t *data, size_t size);

/* Another place for a @node of the same builder; null for NULL. */
void put_again(struct tree_builder *builder, struct tree *parent, const char *key,
	       const struct tree *node);
struct tree *put_property(struct tree_builder *builder, struct tree *parent, const char *key,
			  const struct property *property);

/* @list may be NULL. */
void put_property_list(struct tree_builder *builder, struct tree *parent, const char *key,
		       const struct property_list *list);
void put_basic_id(struct tree_builder *builder, struct tree *parent,
		  const struct property_list *list);
void put_teds(struct tree_builder *builder, struct tree *parent, const struct property_list *list);

/* edit.c */

#define EDIT_MAX_VALUES 512

/* What a client asks of a document, in the terms of teds_document_set_many() and the control. */
struct edit {
	struct tree_builder *builder; /* keeps the texts */
	enum teds_access access; /* the highest that may change */
	bool names_fields; /* even if they have their values already */
	size_t assignment_count;
	size_t choice_count;
	struct teds_assignment assignments[EDIT_MAX_VALUES];
	struct teds_choice choices[TEDS_MAX_REGISTER_BITS];
};

/* @given is a value, or an object with "Value" and perhaps "Units". */
enum teds_status edit_add(struct edit *edit, const struct property_list *list, const char *name,
			  const struct tree *given, struct teds_error *error);

/* The "Name" of an item of a PropertyList. */
enum teds_status edit_name_of(const struct tree *item, size_t index, const char **name,
			      struct teds_error *error);

enum teds_status edit_copy(const struct teds_document *document, struct teds_document **copy,
			   struct teds_error *error);

/* Make *@edited, as @list would be afterwards. No sensor is touched. */
enum teds_status edit_apply(const struct edit *edit, const struct property_list *list,
			    struct property_list **edited, struct teds_error *error);
