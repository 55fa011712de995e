// SPDX-License-Identifier: MIT
/* People's own keys in a document: telling them from ours, and carrying them over an edit. */
#include <string.h>

#include "base/text.h"
#include "io/tree.h"

bool is_remark_key(const char *key)
{
	return *key == '_' || *key == '/' || text_starts_with(key, "comment") ||
	       text_starts_with(key, "remark") || text_starts_with(key, "note") ||
	       text_same(key, "description");
}

/* At the top any key is allowed, so all are remarks but those that we write at times. */
static bool is_ours(const char *key)
{
	static const char *const keys[] = { "basic",   "templates", "user_text",       "udid",
					    "kind",    "fields",    "calibration_due", "nodes",
					    "storage", "fault",	    "state_in_force" };

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		if (text_same(key, keys[i]))
			return true;
	}
	return false;
}

/* What JSON and XML can both spell. */
static bool is_portable(const struct tree *member)
{
	const char *key = member->key;

	if (member->type == TREE_OBJECT || member->type == TREE_ARRAY ||
	    text_starts_with(key, "xml") || (!is_letter(*key) && *key != '_'))
		return false;
	while (is_letter(*key) || is_digit(*key) || (*key && strchr("_-.", *key)))
		key++;
	return !*key;
}

/* XML has numbers as text. */
static const char *member_text(const struct tree *object, const char *key, char number[24])
{
	const struct tree *member = tree_get(object, key);

	if (member && member->type == TREE_INTEGER) {
		text_print(number, 24, "%lld", (long long)member->integer);
		return number;
	}
	return member && member->type == TREE_TEXT && *member->text ? member->text : NULL;
}

/* Whether two items of a list stand for the same template or field. Rows are all alike. */
static bool same_item(const struct tree *old, const struct tree *new)
{
	static const char *const keys[] = { "tag", "select", "array",	       "sub",
					    "id",  "origin", "manufacturer_id" };

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		char numbers[2][24];
		const char *a = member_text(old, keys[i], numbers[0]);
		const char *b = member_text(new, keys[i], numbers[1]);

		if (!text_same(a ? a : "0", b ? b : "0"))
			return false;
	}
	return true;
}

struct carrier {
	struct tree_builder *builder;
	const struct tree *root;
	bool portable_only;
};

static void carry(const struct carrier *carrier, const struct tree *old, struct tree *new);

static void carry_items(const struct carrier *carrier, const struct tree *old, struct tree *new)
{
	struct tree *unpaired = new->first;

	for (const struct tree *item = old->first; item; item = item->next) {
		struct tree *twin = unpaired;

		while (twin && (twin->paired || !same_item(item, twin)))
			twin = twin->next;
		if (!twin)
			continue;
		twin->paired = true;
		carry(carrier, item, twin);
		while (unpaired && unpaired->paired)
			unpaired = unpaired->next;
	}
}

static void carry_members(const struct carrier *carrier, const struct tree *old, struct tree *new)
{
	const struct tree *last = new->last;

	for (const struct tree *member = old->first; member; member = member->next) {
		struct tree *twin = new->first;

		/* Only up to the remarks that were added: XML may have several of one name. */
		while (twin && !text_same(twin->key, member->key))
			twin = twin == last ? NULL : twin->next;
		if (twin) {
			carry(carrier, member, twin);
		} else if ((old == carrier->root ? !is_ours(member->key) :
						   is_remark_key(member->key)) &&
			   (!carrier->portable_only || is_portable(member))) {
			twin = tree_add(carrier->builder, new, NULL, TREE_NULL);
			*twin = *member;
			twin->next = NULL;
		}
	}
}

static void carry(const struct carrier *carrier, const struct tree *old, struct tree *new)
{
	if (old->type == TREE_ARRAY && new->type == TREE_ARRAY)
		carry_items(carrier, old, new);
	if (old->type == TREE_OBJECT && new->type == TREE_OBJECT)
		carry_members(carrier, old, new);
}

void tree_carry_remarks(struct tree_builder *builder, const struct tree *old, struct tree *new,
			bool portable_only)
{
	carry(&(struct carrier){ builder, old, portable_only }, old, new);
}
