// SPDX-License-Identifier: MIT
#include <string.h>
#include <strings.h>

#include "tedsctl.h"

static const char *default_format(const char *path)
{
	const char *extension = path ? strrchr(path, '.') : NULL;

	if (extension && (strcasecmp(extension, ".xml") == 0 || strcasecmp(extension, ".ted") == 0))
		return extension + 1;
	return "json";
}

static enum exit_status run(const struct invocation *invocation)
{
	struct teds_document *filled = NULL;
	struct teds_document *blank;
	struct teds_error error;
	struct output output;
	size_t count = 0;
	enum exit_status status = output_prepare(
		invocation, default_format(option_value(invocation, "output")), &output);

	if (status)
		return status;
	while (count < invocation->operand_count && !strchr(invocation->operands[count], '='))
		count++;
	if (teds_document_new(invocation->context, (const char *const *)invocation->operands, count,
			      &blank, &error))
		return print_error(NULL, &error);
	status = apply_assignments(invocation, blank, invocation->operands + count,
				   invocation->operand_count - count, &filled);
	if (!status)
		status = output_document(&output, NULL, filled ? filled : blank);
	teds_document_free(filled);
	teds_document_free(blank);
	return status;
}

const struct command new_command = {
	.name = "new",
	.operands = "TEMPLATE... [TAG=VALUE...]",
	.summary = "print a document to fill in",
	.min_operands = 1,
	.max_operands = ANY_NUMBER,
	.shared_options = output_options,
	.run = run,
};
