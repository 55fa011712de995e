// SPDX-License-Identifier: MIT
/* tedsctl restore: put a backup back. */
#include "arguments/sensors.h"

static enum exit_status run(const struct invocation *invocation)
{
	size_t count = invocation->operand_count;
	const char *device = count ? invocation->operands[0] : NULL;
	const char *backup = count == 2 ? invocation->operands[1] : NULL;
	struct teds_write *write;
	struct teds_error error;
	enum exit_status status = write_begin(invocation, device, &write);

	if (status)
		return status;
	if (teds_write_prepare_restore(write, backup, &error))
		status = print_error(NULL, &error);
	else
		status = write_finish(invocation, write);
	teds_write_end(write);
	return status;
}

const struct command restore_command = {
	.name = "restore",
	.operands = "[DEVICE [BACKUP]]",
	.summary = "put back a sensor's newest sound backup, or a named one",
	.max_operands = 2,
	.shared_options = write_options,
	.run = run,
};
