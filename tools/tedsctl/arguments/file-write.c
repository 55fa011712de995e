// SPDX-License-Identifier: MIT
/* Saving the edited copy of a file, in place or where -o says. */
#include <stdlib.h>
#include <string.h>

#include "arguments/sensors.h"

struct access_check {
	enum teds_access allowed;
	const struct teds_field *refused;
};

static void check_change(const struct teds_field *before, const struct teds_field *after,
			 void *user_data)
{
	struct access_check *check = user_data;
	const struct teds_field *field = after ? after : before;

	if (!check->refused && teds_field_access(field) > check->allowed)
		check->refused = field;
}

/* A file is its owner's to edit, so the levels hold only when one is named. */
static enum exit_status check_access(const struct invocation *invocation,
				     const struct teds_document *before,
				     const struct teds_document *after)
{
	struct access_check check = { .refused = NULL };
	size_t level;
	enum exit_status status = option_choice(invocation, "access", access_words, &level);

	if (status || !option_value(invocation, "access"))
		return status;
	check.allowed = (enum teds_access)level;
	teds_document_diff(before, after, check_change, &check);
	if (!check.refused)
		return EXIT_DONE;
	return print_failure("changing %s needs --access %s", teds_field_tag(check.refused),
			     access_words[teds_field_access(check.refused)]);
}

enum teds_form edited_form(const struct invocation *invocation, const struct teds_document *before,
			   unsigned int *flags)
{
	struct output output = { .path = option_value(invocation, "output") };

	output.by_name = output_follow_name(&output);
	if (output.by_name) {
		*flags = path_has_extension(output.path, "hex") ? TEDS_ENCODE_HEX : 0;
		return output_form(&output, before);
	}
	*flags = teds_document_input_was_hex(before) ? TEDS_ENCODE_HEX : 0;
	return teds_document_input_form(before);
}

static enum exit_status save(const struct invocation *invocation,
			     const struct teds_document *before, const struct teds_document *after)
{
	const char *path = option_value(invocation, "output");
	bool dry_run = option_value(invocation, "dry-run");
	unsigned int flags;
	enum teds_form form = edited_form(invocation, before, &flags);
	struct teds_error error;
	enum teds_status status;
	bool to_stdout;
	uint8_t *data;
	size_t size;

	if (!path && !dry_run && teds_document_input_was_source(before))
		return print_failure(
			"%s is source code, which hex would replace: name a copy with -o",
			invocation->operands[0]);
	if (!path)
		path = source_resolve(invocation, invocation->operands[0]);
	to_stdout = strcmp(path, "-") == 0 && !dry_run;
	if (to_stdout)
		flags |= stdout_flags();
	if (teds_encode_edited(after, before, form, flags, &data, &size, &error))
		return print_error(invocation->operands[0], &error);
	status = dry_run || to_stdout ? TEDS_OK : teds_file_write(path, data, size, &error);
	if (to_stdout)
		fwrite(data, 1, size, stdout);
	free(data);
	if (status)
		return print_error(NULL, &error);
	if (!show_changes(to_stdout ? stderr : stdout, invocation, before, after))
		fputs("No value changes.\n", to_stdout ? stderr : stdout);
	return EXIT_DONE;
}

enum exit_status save_edited(const struct invocation *invocation,
			     const struct teds_document *before, const struct teds_document *after)
{
	enum exit_status status = check_access(invocation, before, after);

	return status ? status : save(invocation, before, after);
}
