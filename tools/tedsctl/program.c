// SPDX-License-Identifier: MIT
/* The start of tedsctl-NAME, a command that is a program of its own. The build defines COMMAND. */
#include "tedsctl.h"

extern const struct command COMMAND;

int main(int argc, char **argv)
{
	return (int)finish_output(command_invoke(&COMMAND, argc, argv));
}
