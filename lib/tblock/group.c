// SPDX-License-Identifier: MIT
/* Which channels form one vector. */
#include "tblock/group.h"

#include <teds/tblock.h>

#include "document/document.h"
#include "base/text.h"

#define ABSENT UINT64_MAX
#define GROUP_VECTOR 1
#define CC_CARTESIAN 1

/* Tables B.2 and B.3. */
static const char *const group_types[] = { "SCALAR", "VECTOR", "NULL", NULL };
static const char *const coordinate_systems[] = {
	"CC_ARBITRARY",	  "CC_CARTESIAN", "CC_CYLINDRICAL", "CC_SPHERICAL", "CC_PLANETARY",
	"CC_ORIENTATION", NULL,
};

/* As teds_document_get(), which would index the names of every TEDS in a list. */
static const struct teds_field *find_tag(const struct teds_document *document, const char *tag)
{
	const struct teds_field *found = NULL;

	for (const struct teds_section *each = document->first_section; each; each = each->next) {
		for (const struct teds_field *field = each->fields.first; field;
		     field = field->next) {
			if (!text_same(field->info->tag, tag))
				continue;
			if (found)
				return teds_document_get(document, tag, &found, NULL) ? NULL :
											found;
			found = field;
		}
	}
	return found;
}

/* A maker's enumeration may have the standard's @labels in another order. */
static uint64_t code_of(const struct teds_document *document, const char *tag,
			const char *const *labels)
{
	const struct teds_field *field = find_tag(document, tag);

	if (!field || field->value.type == TEDS_VALUE_NONE)
		return ABSENT;
	for (size_t i = 0; labels && labels[i] && teds_field_text(field); i++) {
		if (text_same(teds_field_text(field), labels[i]))
			return i;
	}
	if (field->value.type == TEDS_VALUE_REAL && field->value.real >= 0 &&
	    field->value.real <= UINT32_MAX)
		return (uint64_t)field->value.real;
	return teds_field_integer(field);
}

uint64_t basic_id_of(const struct teds_document *document)
{
	const struct teds_section *basic = document_section(document, TEDS_SECTION_BASIC);
	unsigned int shift = 0;
	uint64_t id = 0;

	for (const struct teds_field *field = basic ? basic->fields.first : NULL; field;
	     field = field->next) {
		id |= field->code << shift;
		shift += (unsigned int)field->bits.count;
	}
	return id;
}

struct membership membership_of(const struct teds_document *document)
{
	struct membership member = { .grouping = GROUPING_NONE };
	uint64_t type, system;

	if (!document || document->fault || !document->has_basic)
		return member;
	type = code_of(document, "GroupType", group_types);
	system = code_of(document, "CoordinateSystem", coordinate_systems);
	if (type != GROUP_VECTOR && type != ABSENT)
		return member;
	member.basic_id = basic_id_of(document);
	member.index = code_of(document, "MemberIndex", NULL);
	if (member.index != ABSENT) {
		member.grouping = GROUPING_STATED;
	} else if (document->basic.serial) {
		/* No template of the standard has a MemberIndex; triaxial sensors have this. */
		member.index = code_of(document, "Direction", NULL);
		member.grouping = member.index == ABSENT ? GROUPING_NONE : GROUPING_BY_AXIS;
		system = system == ABSENT ? CC_CARTESIAN : system;
	}
	member.coordinate_system =
		coordinate_systems[system < ARRAY_SIZE(coordinate_systems) - 1 ? system : 0];
	return member;
}

bool membership_is_shared(const struct membership *a, const struct membership *b)
{
	return a->grouping && a->grouping == b->grouping && a->basic_id == b->basic_id;
}

bool membership_makes_vector(const struct membership *first, size_t count)
{
	return first->grouping == GROUPING_STATED || count > 1;
}

bool teds_vector_find(const struct teds_document *const *documents, size_t count, size_t index,
		      struct teds_vector *vector)
{
	struct membership found[TEDS_MAX_VECTOR_MEMBERS];
	struct membership own;
	bool has_own = false;
	size_t size = 0;

	if (!HAVE_EXTRAS)
		return false;
	own = membership_of(documents[index]);
	for (size_t i = 0; own.grouping && i < count && size < ARRAY_SIZE(found); i++) {
		struct membership other;
		size_t at = 0;

		/* A list asks about each channel in turn, so most must be passed over cheaply. */
		if (!documents[i] || documents[i]->basic.serial != documents[index]->basic.serial)
			continue;
		other = membership_of(documents[i]);
		if (!membership_is_shared(&own, &other))
			continue;
		if (i < index && other.index == own.index)
			return false;
		while (at < size && found[at].index < other.index)
			at++;
		if (at < size && found[at].index == other.index)
			continue;
		for (size_t later = size++; later > at; later--) {
			found[later] = found[later - 1];
			vector->members[later] = vector->members[later - 1];
		}
		found[at] = other;
		vector->members[at] = i;
		has_own |= i == index;
	}
	if (!has_own)
		return false;
	vector->count = size;
	vector->coordinate_system = found[0].coordinate_system;
	return membership_makes_vector(found, size);
}
