// SPDX-License-Identifier: MIT
/* Holding replies to Documentation/openapi.json, strictly: a key that it lacks is a failure. */
#include <limits.h>
#include <stdio.h>

#include "bench.h"

static const struct tree *api;

void schema_load(void)
{
	char path[PATH_MAX];
	uint8_t *data;
	size_t size;

	snprintf(path, sizeof(path), "%s/Documentation/openapi.json", getenv("TOP"));
	assert_ok(teds_file_read(path, &data, &size, &error));
	api = parse_json((char *)data);
	free(data);
}

const struct tree *schema_paths(void)
{
	return at(api, "paths");
}

const struct tree *schema_operation(const char *name)
{
	char path[128];

	snprintf(path, sizeof(path), "/api/v1/operations/%s.post", name);
	return at(schema_paths(), path);
}

/* What its "$ref" names, or NULL. */
static const struct tree *base_of(const struct tree *schema)
{
	const struct tree *reference = tree_get(schema, "$ref"), *found = api;
	char path[128], *rest = path;

	if (!reference)
		return NULL;
	snprintf(path, sizeof(path), "%s", reference->text + strlen("#/"));
	while (rest)
		found = tree_get(found, strsep(&rest, "/"));
	ck_assert_msg(found, "there is no %s", reference->text);
	return found;
}

static const struct tree *member(const struct tree *object, const char *key)
{
	const struct tree *found = tree_get(object, key);

	return found && strcmp(found->key, key) == 0 ? found : NULL;
}

static bool lists(const struct tree *words, const char *word)
{
	if (words->type != TREE_ARRAY)
		return words->type == TREE_TEXT && strcmp(words->text, word) == 0;
	for (const struct tree *each = words->first; each; each = each->next) {
		if (lists(each, word))
			return true;
	}
	return false;
}

static void check(const struct tree *schema, const struct tree *value)
{
	static const char *const types[] = { "null",   "boolean", "integer", "number",
					     "string", "object",  "array" };
	const struct tree *base = base_of(schema) ?: schema;
	const struct tree *type = member(base, "type"), *words = member(base, "enum");
	const char *name = value->key ?: "an item";

	if (!type)
		return;
	if (!lists(type, types[value->type]) &&
	    !(value->type == TREE_INTEGER && lists(type, "number")))
		ck_abort_msg("%s is a %s", name, types[value->type]);
	if (words && value->type == TREE_TEXT && !lists(words, value->text))
		ck_abort_msg("%s is %s", name, value->text);
	for (const struct tree *key = tree_first(member(base, "required"));
	     key && value->type == TREE_OBJECT; key = key->next) {
		if (!member(value, key->text))
			ck_abort_msg("%s lacks %s", name, key->text);
	}
	for (const struct tree *each = tree_first(value); each; each = each->next) {
		const struct tree *own = !each->key ? member(base, "items") :
					 member(member(schema, "properties"), each->key) ?:
						      member(member(base, "properties"), each->key);

		if (!own)
			ck_abort_msg("openapi.json lacks %s in %s", each->key ?: "items", name);
		check(own, each);
	}
}

void schema_check_reply(const char *operation, const struct tree *reply, bool complete)
{
	const struct tree *response = at(schema_operation(operation), "responses.200");
	const struct tree *schema =
		at(base_of(response) ?: response, "content.application/json.schema");

	check(complete ? schema : at(api, "components.schemas.Reply"), reply);
	for (const struct tree *result = tree_first(member(schema, "properties"));
	     complete && result; result = result->next)
		ck_assert_msg(member(reply, result->key), "%s lacks %s", operation, result->key);
	ck_assert(!member(reply, "message") == complete && (schema || !complete));
}

void schema_check_event(const struct tree *event)
{
	check(at(api, "components.schemas.Event"), event);
}
