// SPDX-License-Identifier: MIT
/* tedsctl diff: the fields in which two TEDS differ. */
#include "arguments/scans.h"
#include "arguments/sensors.h"

static enum exit_status run(const struct invocation *invocation)
{
	struct scans scans = scans_run_operands(invocation);
	struct teds_document *before;
	struct teds_document *after;
	enum exit_status status = scans_load_operand(&scans, invocation, 0, &before);

	status = worse_status(status, scans_load_operand(&scans, invocation, 1, &after));
	scans_release(&scans);
	if (before && after && show_diff(stdout, before, after) && !status &&
	    option_value(invocation, "exit-code"))
		status = EXIT_FAILED;
	teds_document_free(before);
	teds_document_free(after);
	return status;
}

static const struct command_option options[] = {
	{ "exit-code", 0, NULL, "exit with 1 if they differ" },
	{ 0 },
};

const struct command diff_command = {
	.name = "diff",
	.operands = "SOURCE SOURCE",
	.summary = "compare two TEDS field by field",
	.min_operands = 2,
	.max_operands = 2,
	.options = options,
	.shared_options = source_options,
	.run = run,
};
