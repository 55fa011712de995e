// SPDX-License-Identifier: MIT
/* What udevd's sandbox and time limit rule out is left to a service. */
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "helper.h"

bool ask_systemd(const char *const *arguments)
{
	/* posix_spawnp() changes none of them, whatever its prototype says. */
	union {
		const char *const *given;
		char *const *passed;
	} words = { arguments };
	pid_t child;
	int status;

	return access("/run/systemd/system", F_OK) == 0 &&
	       posix_spawnp(&child, *arguments, NULL, NULL, words.passed, environ) == 0 &&
	       waitpid(child, &status, 0) == child && status == 0;
}
