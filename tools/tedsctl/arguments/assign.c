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

enum exit_status apply_assignments(const struct invocation *invocation,
				   const struct teds_document *document, char *const *words,
				   size_t count, struct teds_document **edited)
{
	struct teds_assignment *assignments;
	struct teds_error error;
	enum teds_status status;
	size_t size = 0;
	char *path;

	*edited = NULL;
	for (size_t i = 0; i < count; i++) {
		if (!strchr(words[i], '=') || words[i][0] == '=')
			return print_usage_error(invocation, "\"%s\" is not TAG=VALUE", words[i]);
		size += sizeof(*assignments) + strcspn(words[i], "=") + 1;
	}
	if (!count)
		return EXIT_DONE;
	/* The paths follow the array. */
	assignments = calloc(1, size);
	if (!assignments)
		return print_failure("out of memory");
	path = (char *)(assignments + count);
	for (size_t i = 0; i < count; i++) {
		size_t length = strcspn(words[i], "=");

		assignments[i].path = memcpy(path, words[i], length);
		assignments[i].value = words[i] + length + 1;
		path += length + 1;
	}
	status = teds_document_set_many(document, assignments, count, edited, &error);
	free(assignments);
	if (status)
		return print_error(NULL, &error);
	print_new_warnings(document, *edited);
	return EXIT_DONE;
}
