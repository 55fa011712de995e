// SPDX-License-Identifier: MIT
/* TAG=VALUE words. */
#include <stdlib.h>
#include <string.h>

#include "tedsctl.h"

static bool has_warning(const struct teds_document *document, const char *warning)
{
	const char *known;

	for (size_t i = 0; (known = teds_document_warning(document, i)); i++) {
		if (strcmp(known, warning) == 0)
			return true;
	}
	return false;
}

static void print_new_warnings(const struct teds_document *before,
			       const struct teds_document *after)
{
	const char *warning;

	for (size_t i = 0; (warning = teds_document_warning(after, i)); i++) {
		if (!has_warning(before, warning))
			print_warning("%s", warning);
	}
}

static enum exit_status assign(const struct teds_document *document, const char *word,
			       struct teds_document **edited)
{
	size_t length = strcspn(word, "=");
	char *path = strndup(word, length);
	struct teds_error error;
	enum teds_status status;

	*edited = NULL;
	if (!path)
		return print_failure("out of memory");
	status = teds_document_set(document, path, word + length + 1, edited, &error);
	free(path);
	if (status)
		return print_error(NULL, &error);
	if (!teds_document_kind(document))
		print_new_warnings(document, *edited);
	return EXIT_DONE;
}

enum exit_status apply_assignments(const struct invocation *invocation,
				   const struct teds_document *document, char *const *words,
				   size_t count, struct teds_document **edited)
{
	enum exit_status status = EXIT_DONE;

	*edited = NULL;
	for (size_t i = 0; i < count; i++) {
		if (!strchr(words[i], '=') || words[i][0] == '=')
			return print_usage_error(invocation, "\"%s\" is not TAG=VALUE", words[i]);
	}
	for (size_t i = 0; i < count && !status; i++) {
		struct teds_document *previous = *edited;

		status = assign(previous ? previous : document, words[i], edited);
		teds_document_free(previous);
	}
	/* A block passes through states that contradict themselves; only the last one counts. */
	if (*edited && teds_document_kind(document))
		print_new_warnings(document, *edited);
	return status;
}
