// SPDX-License-Identifier: MIT
/* The table of commands, and the program's start and end. */
#include <errno.h>
#include <string.h>

#include "tedsctl.h"

#if HAVE_EXTRAS
#define EXTRA(entry) entry
#else
#define EXTRA(entry)
#endif

/* In the order of the help. Each is defined as NAME_command, in commands/NAME.c. */
#define COMMANDS(X)      \
	X(list)          \
	X(read)          \
	X(write)         \
	X(restore)       \
	X(mode)          \
	X(monitor)       \
	X(doctor)        \
	X(decode)        \
	X(get)           \
	X(set)           \
	X(new)           \
	X(encode)        \
	X(diff)          \
	X(control)       \
	EXTRA(X(chip))   \
	X(config)        \
	X(scale)         \
	X(response)      \
	EXTRA(X(report)) \
	X(template)

#define DECLARE(name) extern const struct command name##_command;
#define ENTER(name) &name##_command,

COMMANDS(DECLARE)

static const struct command *const commands[] = { COMMANDS(ENTER) NULL };

static void print_overview(FILE *stream)
{
	fputs("Usage: tedsctl COMMAND [OPTION...] [OPERAND...]\n"
	      "Read, write and use the data sheets (TEDS) of IEEE 1451 sensors.\n\n",
	      stream);
	for (const struct command *const *command = commands; *command; command++)
		fprintf(stream, "  %-12s %s\n", (*command)->name, (*command)->summary);
	fputs("\nA SOURCE is a file, - for standard input, a port's name or label, or a URN.\n"
	      "Exit status: 0 done, 1 failed, 2 bad usage, 3 damaged or only partly decodable.\n"
	      "See 'tedsctl COMMAND --help' and tedsctl(1).\n",
	      stream);
}

static enum exit_status dispatch(int argc, char **argv)
{
	bool wants_help =
		argc > 1 && (strcmp(argv[1], "help") == 0 || strcmp(argv[1], "--help") == 0 ||
			     strcmp(argv[1], "-h") == 0);
	const char *name;

	if (argc < 2 + wants_help) {
		print_overview(wants_help ? stdout : stderr);
		return wants_help ? EXIT_DONE : EXIT_USAGE;
	}
	name = argv[1 + wants_help];
	if (strcmp(name, "--version") == 0 || strcmp(name, "version") == 0) {
		printf("tedsctl %s\n", teds_version());
		return EXIT_DONE;
	}
	for (const struct command *const *command = commands; *command; command++) {
		if (strcmp(name, (*command)->name) == 0)
			return wants_help ? command_print_help(*command) :
					    command_invoke(*command, argc - 1, argv + 1);
	}
	if (!HAVE_EXTRAS && (strcmp(name, "chip") == 0 || strcmp(name, "report") == 0))
		return print_missing_extra(name);
	print_failure("unknown command \"%s\"%s; see 'tedsctl --help'", name,
		      name[0] == '-' ? " (options go after the command)" : "");
	return EXIT_USAGE;
}

int main(int argc, char **argv)
{
	enum exit_status status = dispatch(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		status = print_failure("cannot write to standard output: %s", strerror(errno));
	return (int)status;
}
