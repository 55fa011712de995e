// SPDX-License-Identifier: MIT
/* The differences between two documents, a line each. */
#include <stdlib.h>
#include <string.h>

#include "tedsctl.h"

/* A field that was assigned a number with a unit. */
struct typed_unit {
	const struct teds_field *field;
	const char *unit;
};

struct changes {
	FILE *stream;
	struct typed_unit *typed;
	size_t count;
};

/* The last that was typed for @field, else for its tag, as on another axis; NULL if none. */
static const char *unit_for(const struct changes *changes, const struct teds_field *field)
{
	const char *unit = NULL;

	for (size_t i = changes->count; field && i--;) {
		const struct typed_unit *typed = &changes->typed[i];

		if (typed->field == field)
			return typed->unit;
		if (!unit && strcmp(teds_field_tag(typed->field), teds_field_tag(field)) == 0)
			unit = typed->unit;
	}
	return unit;
}

/* With every digit, since a display format could make two values look the same. */
void show_exact_value(FILE *stream, const struct teds_field *field, const char *unit)
{
	enum teds_value_type type = field ? teds_field_type(field) : TEDS_VALUE_NONE;
	const char *quote = type == TEDS_VALUE_TEXT ? "\"" : "";
	double number;
	char *text;

	if (type == TEDS_VALUE_NONE) {
		fputs(field ? "not specified" : "(absent)", stream);
		return;
	}
	if (type != TEDS_VALUE_REAL || !unit || teds_field_number(field, unit, &number, NULL))
		unit = teds_field_unit(field);
	if (type == TEDS_VALUE_REAL && !teds_field_number(field, unit, &number, NULL)) {
		fprintf(stream, "%.9g", number);
	} else {
		text = teds_field_format(field, TEDS_STYLE_BARE);
		fputs(quote, stream);
		put_escaped(stream, text ? text : "(out of memory)");
		fputs(quote, stream);
		free(text);
	}
	if (*unit) {
		fputc(' ', stream);
		put_escaped(stream, unit);
	}
}

static void put_change(const struct teds_field *before, const struct teds_field *after,
		       void *user_data)
{
	const struct changes *changes = user_data;
	const char *unit = unit_for(changes, after);
	FILE *stream = changes->stream;
	char path[256];

	put_escaped(stream, teds_field_path(after ? after : before, path, sizeof(path)));
	fputs(": ", stream);
	show_exact_value(stream, before, unit);
	fputs(" -> ", stream);
	show_exact_value(stream, after, unit);
	fputc('\n', stream);
}

size_t show_diff(FILE *stream, const struct teds_document *before,
		 const struct teds_document *after)
{
	struct changes changes = { .stream = stream };

	return teds_document_diff(before, after, put_change, &changes);
}

static void note_unit(struct changes *changes, const struct teds_document *document,
		      const char *word)
{
	const char *value = strchr(word, '=');
	struct typed_unit typed;
	char path[256];
	double number;

	if (!value || teds_number_parse(value + 1, &number, &typed.unit, NULL))
		return;
	typed.unit += strspn(typed.unit, " ");
	snprintf(path, sizeof(path), "%.*s", (int)(value - word), word);
	typed.field = teds_document_find(document, path, NULL);
	if (typed.field && *typed.unit)
		changes->typed[changes->count++] = typed;
}

size_t show_changes(FILE *stream, const struct invocation *invocation,
		    const struct teds_document *before, const struct teds_document *after)
{
	/* Without memory, the fields' own units are as true. */
	struct changes changes = {
		.stream = stream,
		.typed = calloc(invocation->operand_count + 1, sizeof(*changes.typed)),
	};
	size_t count;

	for (size_t i = 0; changes.typed && i < invocation->operand_count; i++)
		note_unit(&changes, after, invocation->operands[i]);
	count = teds_document_diff(before, after, put_change, &changes);
	free(changes.typed);
	return count;
}
