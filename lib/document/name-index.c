// SPDX-License-Identifier: MIT
/*
 * Each list is also a binary tree, with its first member as the root, that is walked by the bits
 * of a hash. It needs no balancing, and no memory but the links in its members.
 */
#include "document/name-index.h"

#include <stddef.h>

#include "base/text.h"

#define GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)

_Static_assert(!offsetof(struct teds_field, link) && !offsetof(struct teds_section, link),
	       "a link has the address of its owner");

struct name {
	uint64_t number;
	const char *tag;
	const char *sub;
};

typedef struct name name_getter(const struct name_link *link);

static struct name info_name(const struct field_info *info)
{
	return (struct name){ info->kind, info->tag ? info->tag : "", info->sub ? info->sub : "" };
}

static struct name field_name(const struct name_link *link)
{
	return info_name(((const struct teds_field *)link)->info);
}

static struct name section_name(const struct name_link *link)
{
	const struct teds_section *section = (const struct teds_section *)link;
	uint64_t owner = (uint64_t)section->kind << 16 | section->manufacturer_id;

	return (struct name){ owner << 32 | section->id, "", "" };
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
	for (; *text; text++)
		hash = (hash ^ (uint8_t)to_lower(*text)) * GOLDEN_RATIO;
	return hash;
}

static uint32_t hash_member(const struct name *name, uint32_t occurrence)
{
	uint64_t hash = hash_text(hash_text(name->number * GOLDEN_RATIO, name->tag), name->sub);

	return (uint32_t)((hash ^ occurrence) * GOLDEN_RATIO >> 32);
}

static bool same_name(struct name a, const struct name *b)
{
	return a.number == b->number && text_same(a.tag, b->tag) && text_same(a.sub, b->sub);
}

bool field_info_same_name(const struct field_info *a, const struct field_info *b)
{
	const struct name name = info_name(b);

	return a == b || same_name(info_name(a), &name);
}

/* Where that member is in the tree at @slot, or belongs. */
static struct name_link **locate(struct name_link **slot, name_getter *name_of,
				 const struct name *name, uint32_t occurrence)
{
	const uint32_t hash = hash_member(name, occurrence);

	for (uint32_t way = hash; *slot; way <<= 1) {
		if ((*slot)->hash == hash && (*slot)->occurrence == occurrence &&
		    same_name(name_of(*slot), name))
			break;
		slot = &(*slot)->branches[way >> 31];
	}
	return slot;
}

/* Returns the first member of the same name. */
static struct name_link *enter(struct name_link **root, name_getter *name_of,
			       struct name_link *link)
{
	const struct name name = name_of(link);
	struct name_link **slot = locate(root, name_of, &name, 1);
	struct name_link *first = *slot ? *slot : link;

	link->branches[0] = link->branches[1] = NULL;
	link->count = 0;
	link->occurrence = ++first->count;
	link->hash = hash_member(&name, link->occurrence);
	*(first == link ? slot : locate(root, name_of, &name, link->occurrence)) = link;
	return first;
}

static struct teds_field *enter_field(struct name_link **root, struct teds_field *field)
{
	return (struct teds_field *)enter(root, field_name, &field->link);
}

/* Borrows the links for one tree over all sections, and so comes before index_fields(). */
static void mark_shared_names(struct teds_section *section)
{
	struct name_link *root = NULL;

	for (; section; section = section->next) {
		for (struct teds_field *field = section->fields.first; field; field = field->next) {
			struct teds_field *first = enter_field(&root, field);

			if (first->section != section)
				first->name_is_shared = field->name_is_shared = true;
		}
	}
}

static void index_fields(struct teds_field *field)
{
	struct name_link *root = NULL;

	for (; field; field = field->next) {
		if (field->info->kind != TEDS_FIELD_ROW)
			field->name_is_shared = enter_field(&root, field)->name_is_shared;
		index_fields(field->children.first);
	}
}

static void ensure_index(struct teds_document *document)
{
	struct name_link *root = NULL;

	if (document->indexed)
		return;
	document->indexed = true;
	mark_shared_names(document->first_section);
	for (struct teds_section *section = document->first_section; section;
	     section = section->next) {
		enter(&root, section_name, &section->link);
		index_fields(section->fields.first);
	}
}

uint32_t field_occurrence(const struct teds_field *field)
{
	ensure_index(field->section->document);
	return field->link.occurrence;
}

uint32_t section_occurrence(const struct teds_section *section)
{
	ensure_index(section->document);
	return section->link.occurrence;
}

bool field_has_namesake(const struct teds_field *field)
{
	return field_occurrence(field) > 1 || field->link.count > 1;
}

bool section_has_namesake(const struct teds_section *section)
{
	return section_occurrence(section) > 1 || section->link.count > 1;
}

bool field_has_namesake_elsewhere(const struct teds_field *field)
{
	ensure_index(field->section->document);
	return field->name_is_shared;
}

const struct teds_field *field_named(const struct teds_field *member, const struct field_info *info,
				     uint32_t occurrence)
{
	const struct name name = info_name(info);
	struct name_link *root;

	if (!member)
		return NULL;
	ensure_index(member->section->document);
	root = &(member->parent ? member->parent->children : member->section->fields).first->link;
	return (const struct teds_field *)*locate(&root, field_name, &name, occurrence);
}

const struct teds_section *section_counterpart(const struct teds_section *section,
					       const struct teds_document *document)
{
	const struct name name = section_name(&section->link);
	struct name_link *root;

	if (!document->first_section)
		return NULL;
	ensure_index(document->first_section->document);
	root = &document->first_section->link;
	return (const struct teds_section *)*locate(&root, section_name, &name,
						    section_occurrence(section));
}
