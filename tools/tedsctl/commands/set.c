// SPDX-License-Identifier: MIT
/* tedsctl set: change fields of a file or a sensor. */
#include <string.h>
#include <unistd.h>

#include "arguments/sensors.h"

static enum exit_status set_file(const struct invocation *invocation)
{
	struct teds_document *after = NULL;
	struct teds_document *before;
	enum exit_status status = source_load_file(invocation, invocation->operands[0], &before);

	if (source_is_whole(before))
		status = apply_assignments(invocation, before, invocation->operands + 1,
					   invocation->operand_count - 1, &after);
	if (!status)
		status = save_edited(invocation, before, after);
	teds_document_free(after);
	teds_document_free(before);
	return status;
}

/* Read and written in one turn. */
static enum exit_status set_sensor(const struct invocation *invocation, const char *device,
				   char *const *words, size_t count)
{
	const struct teds_document *document;
	struct teds_document *edited = NULL;
	struct teds_write *write;
	enum exit_status status = write_begin_edit(invocation, device, &write, &document);

	if (!status)
		status = apply_assignments(invocation, document, words, count, &edited);
	if (!status)
		status = write_document(invocation, write, edited);
	teds_document_free(edited);
	teds_write_end(write);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	const char *first = source_resolve(invocation, invocation->operands[0]);
	bool is_file = source_is_file(first) && (!strchr(first, '=') || !access(first, F_OK));
	bool has_source = is_file || !strchr(first, '=');

	if (invocation->operand_count == has_source)
		return print_usage_error(invocation, "there is no TAG=VALUE to set");
	if (is_file)
		return set_file(invocation);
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
