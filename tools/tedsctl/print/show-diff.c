// SPDX-License-Identifier: MIT
/* The differences between two documents, a line each. */
#include <stdlib.h>

#include "tedsctl.h"

/* With every digit, since a display format could make two values look the same. */
static void put_value(FILE *stream, const struct teds_field *field)
{
	enum teds_value_type type = field ? teds_field_type(field) : TEDS_VALUE_NONE;
	const char *quote = type == TEDS_VALUE_TEXT ? "\"" : "";
	double number;
	char *text;

	if (type == TEDS_VALUE_NONE) {
		fputs(field ? "not specified" : "(absent)", stream);
		return;
	}
	if (type == TEDS_VALUE_REAL && !teds_field_number(field, NULL, &number, NULL)) {
		fprintf(stream, "%.9g", number);
	} else {
		text = teds_field_format(field, TEDS_STYLE_BARE);
		fputs(quote, stream);
		put_escaped(stream, text ? text : "(out of memory)");
		fputs(quote, stream);
		free(text);
	}
	if (*teds_field_unit(field)) {
		fputc(' ', stream);
		put_escaped(stream, teds_field_unit(field));
	}
}

static void put_change(const struct teds_field *before, const struct teds_field *after,
		       void *stream)
{
	char path[256];

	put_escaped(stream, teds_field_path(after ? after : before, path, sizeof(path)));
	fputs(": ", stream);
	put_value(stream, before);
	fputs(" -> ", stream);
	put_value(stream, after);
	fputc('\n', stream);
}

size_t show_diff(FILE *stream, const struct teds_document *before,
		 const struct teds_document *after)
{
	return teds_document_diff(before, after, put_change, stream);
}
