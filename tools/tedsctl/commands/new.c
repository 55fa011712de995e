// SPDX-License-Identifier: MIT
/* tedsctl new: make a TEDS from a template. */
#include <string.h>

#include "tedsctl.h"

static const char *default_format(const char *path)
{
	return path_has_extension(path, "teds") ? NULL : "json";
}

/* "1451.0/meta", "1451.0 --kind meta" and "--kind 1451.0/meta" are the same. */
static enum exit_status make_blank(const struct invocation *invocation, size_t count,
				   struct teds_document **blank)
{
	const char *const *names = (const char *const *)invocation->operands;
	const char *kind = option_value(invocation, "kind");
	const char *block[] = { count ? names[0] : kind, kind };
	struct teds_error error;

	if (kind ? count > 1 : !count)
		return print_usage_error(
			invocation,
			"new needs templates, such as 25 or accelerometer, or one kind of block, such as 1451.0/meta");
	if (teds_document_new(invocation->context, kind ? block : names, count + !!kind, blank,
			      &error))
		return print_error(NULL, &error);
	return EXIT_DONE;
}

static enum exit_status run(const struct invocation *invocation)
{
	struct teds_document *filled = NULL;
	struct teds_document *blank = NULL;
	struct output output;
	size_t count = 0;
	enum exit_status status = output_prepare(
		invocation, default_format(option_value(invocation, "output")), &output);

	if (status)
		return status;
	while (count < invocation->operand_count && !strchr(invocation->operands[count], '='))
		count++;
	status = make_blank(invocation, count, &blank);
	if (status)
		return status;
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
	.operands = "TEMPLATE...|STANDARD/KIND [TAG=VALUE...]",
	.summary = "print a document to fill in",
	.max_operands = ANY_NUMBER,
	.shared_options = output_options,
	.run = run,
};
