// SPDX-License-Identifier: MIT
/* tedsctl encode: write a TEDS in another form. */
#include "tedsctl.h"

static enum exit_status run(const struct invocation *invocation)
{
	struct teds_document *document;
	struct output output;
	enum exit_status status = output_prepare(invocation, NULL, &output);

	if (status)
		return status;
	status = source_load_file(invocation, invocation->operands[0], &document);
	if (source_is_whole(document))
		status = output_document(&output, invocation->operands[0], document);
	teds_document_free(document);
	return status;
}

const struct command encode_command = {
	.name = "encode",
	.operands = "FILE",
	.summary = "turn a JSON or XML document, or a TEDS of any form, into a binary form",
	.min_operands = 1,
	.max_operands = 1,
	.shared_options = output_options,
	.run = run,
};
