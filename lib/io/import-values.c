// SPDX-License-Identifier: MIT
/* The typed members of a tree's objects. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "io/import.h"

void import_fail(struct importer *importer, enum teds_status status, const char *format, ...)
{
	va_list arguments;

	if (importer->status)
		return;
	importer->status = status;
	va_start(arguments, format);
	error_vformat(importer->error, status, format, arguments);
	va_end(arguments);
}

void import_check_keys(struct importer *importer, const struct tree *object,
		       const char *const *keys)
{
	if (object && object->type != TREE_OBJECT && object->type != TREE_NULL)
		import_fail(importer, TEDS_ERR_INVALID,
			    "an object with keys such as \"%s\" is expected", keys[0]);
	for (const struct tree *member = tree_first(object); member && !importer->status;
	     member = member->next) {
		struct suggestion suggestion = { .wanted = member->key };
		const char *const *key = keys;

		while (*key && !text_same(*key, member->key))
			key++;
		if (*key && tree_get(object, *key) != member)
			import_fail(importer, TEDS_ERR_INVALID, "\"%s\" is given twice", *key);
		if (*key || is_remark_key(member->key))
			continue;
		for (key = keys; *key; key++)
			suggestion_consider(&suggestion, *key);
		import_fail(importer, TEDS_ERR_INVALID,
			    "unknown key \"%.60s\"; the nearest is \"%s\"", member->key,
			    suggestion.nearest);
	}
}

static const struct tree *present(const struct importer *importer, const struct tree *object,
				  const char *key)
{
	const struct tree *member = tree_get(object, key);

	return member && member->type != TREE_NULL && !importer->status ? member : NULL;
}

const char *import_text(struct importer *importer, const struct tree *object, const char *key)
{
	const struct tree *member = present(importer, object, key);

	if (member && member->type == TREE_TEXT)
		return member->text;
	if (member)
		import_fail(importer, TEDS_ERR_INVALID, "\"%s\" must be text", key);
	return NULL;
}

uint64_t import_unsigned(struct importer *importer, const struct tree *object, const char *key,
			 uint64_t max)
{
	const struct tree *member = present(importer, object, key);
	const char *text = member && member->type == TREE_TEXT ? text_skip_space(member->text) : "";
	uint64_t number = 0;
	bool valid;

	if (!member)
		return 0;
	if (member->type == TREE_INTEGER) {
		number = (uint64_t)member->integer;
		valid = member->integer >= 0;
	} else if (member->type == TREE_REAL) {
		valid = member->real >= 0 && member->real <= 0x1p53 &&
			member->real == floor(member->real);
		number = valid ? (uint64_t)member->real : 0;
	} else {
		valid = text_read_unsigned(&text, &number) && !*text_skip_space(text);
	}
	if (valid && number <= max)
		return number;
	import_fail(importer, TEDS_ERR_INVALID, "\"%s\" must be a whole number from 0 to %" PRIu64,
		    key, max);
	return 0;
}

bool import_flag(struct importer *importer, const struct tree *object, const char *key)
{
	const struct tree *member = present(importer, object, key);

	if (member && member->type == TREE_BOOLEAN)
		return member->integer;
	if (member && member->type == TREE_TEXT &&
	    (text_same(member->text, "true") || text_same(member->text, "false")))
		return text_same(member->text, "true");
	return import_unsigned(importer, object, key, 1);
}

const struct tree *import_items(struct importer *importer, const struct tree *object,
				const char *key)
{
	const struct tree *member = present(importer, object, key);

	if (member && member->type != TREE_ARRAY)
		import_fail(importer, TEDS_ERR_INVALID, "\"%s\" must be a list", key);
	return importer->status ? NULL : tree_first(member);
}

struct bit_span import_bits(struct importer *importer, const struct tree *object, const char *key)
{
	const char *text = import_text(importer, object, key);
	struct bit_span bits = { 0 };
	bool valid = true;
	uint64_t count;
	uint8_t *data;
	size_t size;

	if (!text)
		return bits;
	text = text_skip_space(text);
	count = 4 * (uint64_t)text_trimmed_length(text, strlen(text));
	if (strchr(text, ':'))
		valid = text_read_unsigned(&text, &count) && *text++ == ':';
	if (valid && count > importer->bits_left) {
		import_fail(importer, TEDS_ERR_LIMIT,
			    "\"%s\" takes the TEDS past the limit of 16 MiB", key);
		return bits;
	}
	size = valid ? (size_t)DIV_ROUND_UP(count, 8) : 0;
	data = arena_alloc(&importer->draft->arena, size);
	if (!data) {
		importer->status = error_no_memory(importer->error);
		return bits;
	}
	for (size_t i = 0; i < size && hex_digit(text[0]) >= 0 && hex_digit(text[1]) >= 0;
	     i++, text += 2)
		data[i] = (uint8_t)(16 * hex_digit(text[0]) + hex_digit(text[1]));
	if (!valid || *text_skip_space(text)) {
		import_fail(importer, TEDS_ERR_INVALID, "\"%s\" must be bits as COUNT:HEX", key);
		return bits;
	}
	importer->bits_left -= (size_t)count;
	return (struct bit_span){ .data = data, .count = (size_t)count };
}
