// SPDX-License-Identifier: MIT
/* tedsctl set: change fields of a file or a sensor. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

static enum exit_status save(const struct invocation *invocation,
			     const struct teds_document *before, const struct teds_document *after)
{
	const char *path = option_value(invocation, "output");
	bool dry_run = option_value(invocation, "dry-run");
	unsigned int flags = teds_document_input_was_hex(before) ? TEDS_ENCODE_HEX : 0;
	enum teds_form form = teds_document_input_form(before);
	struct teds_error error;
	enum teds_status status;
	struct output output;
	bool to_stdout;
	uint8_t *data;
	size_t size;

	if (!output_prepare(invocation, NULL, &output) && output.by_name) {
		form = output_form(&output, after);
		flags = output.flags;
	}
	if (!path && !dry_run && teds_document_input_was_source(before))
		return print_failure(
			"%s is source code, which hex would replace: name a copy with -o",
			invocation->operands[0]);
	if (!path)
		path = invocation->operands[0];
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

static enum exit_status set_file(const struct invocation *invocation)
{
	struct teds_document *after = NULL;
	struct teds_document *before;
	enum exit_status status = source_load_file(invocation, invocation->operands[0], &before);

	if (source_is_whole(before))
		status = apply_assignments(invocation, before, invocation->operands + 1,
					   invocation->operand_count - 1, &after);
	if (!status)
		status = check_access(invocation, before, after);
	if (!status)
		status = save(invocation, before, after);
	teds_document_free(after);
	teds_document_free(before);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	const char *first = invocation->operands[0];
	bool is_file = source_is_file(first) && (!strchr(first, '=') || !access(first, F_OK));
	bool has_source = is_file || !strchr(first, '=');

	if (invocation->operand_count == has_source)
		return print_usage_error(invocation, "there is no TAG=VALUE to set");
	if (is_file)
		return set_file(invocation);
	if (option_value(invocation, "output"))
		return print_usage_error(invocation, "--output goes with a file, not a sensor");
	return set_sensor(invocation, has_source ? first : NULL, invocation->operands + has_source,
			  invocation->operand_count - has_source);
}

static const struct command_option options[] = {
	{ "output", 'o', "FILE",
	  "write a file's edited copy to FILE, in the form that its name says" },
	{ 0 },
};

const struct command set_command = {
	.name = "set",
	.operands = "[SOURCE] TAG=VALUE...",
	.summary = "change values in a sensor or a file",
	.min_operands = 1,
	.max_operands = ANY_NUMBER,
	.options = options,
	.shared_options = write_options,
	.run = run,
};
