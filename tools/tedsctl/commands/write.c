// SPDX-License-Identifier: MIT
/* tedsctl write: store a TEDS in a sensor. */
#include "arguments/sensors.h"

static enum exit_status run(const struct invocation *invocation)
{
	bool has_device = invocation->operand_count == 2;
	const char *source = invocation->operands[has_device];
	struct teds_document *document = NULL;
	struct teds_write *write = NULL;
	enum exit_status status;

	if (!has_device && !source_is_file(source))
		return print_usage_error(invocation, "'%s' is not a file", source);
	status = source_load(invocation, source, &document);
	if (source_is_whole(document))
		status = write_begin(invocation, has_device ? invocation->operands[0] : NULL,
				     &write);
	else if (status == EXIT_DAMAGED)
		print_failure("%s is damaged, so nothing was written", source);
	if (!status)
		status = write_document(invocation, write, document);
	teds_write_end(write);
	teds_document_free(document);
	return status;
}

const struct command write_command = {
	.name = "write",
	.operands = "[DEVICE] FILE",
	.summary = "store a TEDS in a sensor, with a backup before and a check after",
	.min_operands = 1,
	.max_operands = 2,
	.shared_options = write_options,
	.run = run,
};
