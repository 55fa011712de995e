// SPDX-License-Identifier: MIT
/* The table of commands, and the program's start and end. */
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "tedsctl.h"

#if HAVE_EXTRAS
#define EXTRA(entry) entry
#else
#define EXTRA(entry)
#endif

/* In the order of the help. Each is defined as NAME_command, here or in a program of its own. */
#define COMMANDS(X)         \
	X(list)             \
	X(read)             \
	X(write)            \
	X(restore)          \
	X(mode)             \
	X(monitor)          \
	X(doctor)           \
	EXTRA(X(measure))   \
	EXTRA(X(record))    \
	X(decode)           \
	X(get)              \
	X(set)              \
	EXTRA(X(calibrate)) \
	EXTRA(X(batch))     \
	X(new)              \
	X(encode)           \
	X(diff)             \
	X(control)          \
	EXTRA(X(chip))      \
	X(config)           \
	X(scale)            \
	X(response)         \
	EXTRA(X(report))    \
	X(template)

#define DECLARE(name) extern const struct command name##_command;
#define ENTER(name) &name##_command,

COMMANDS(DECLARE)

/* A command that needs a further library is the program tedsctl-NAME, and has no @run here. */
#define PROGRAM(word, text, built, libraries)                      \
	const struct command word##_command = {                    \
		.name = #word,                                     \
		.summary = (text),                                 \
		.missing_libraries = (built) ? NULL : (libraries), \
	}

PROGRAM(measure, MEASURE_SUMMARY, HAVE_IIO, "libiio");
PROGRAM(record, RECORD_SUMMARY, (HAVE_IIO && HAVE_SNDFILE && HAVE_JSON),
	"libiio, libsndfile, KISS FFT and Jansson");
#if HAVE_SNDFILE
PROGRAM(scale, SCALE_SUMMARY, true, NULL);
#endif

static const struct command *const commands[] = { COMMANDS(ENTER) NULL };

static enum exit_status start_program(const struct command *command, char **arguments)
{
	/* From this program's folder: where they are built, and where they are installed. */
	static const char *const folders[] = { ".", "../libexec/teds" };
	char self[PATH_MAX] = "";
	char path[PATH_MAX + 64];
	const char *home;

	if (command->missing_libraries)
		return print_failure("this tedsctl was built without %s, which needs %s",
				     command->name, command->missing_libraries);
	if (readlink("/proc/self/exe", self, sizeof(self) - 1) < 0)
		return print_failure("cannot find tedsctl-%s without /proc/self/exe: %s",
				     command->name, strerror(errno));
	home = dirname(self);
	errno = ENOENT;
	for (size_t i = 0; i < ARRAY_SIZE(folders) && errno == ENOENT; i++) {
		snprintf(path, sizeof(path), "%s/%s/tedsctl-%s", home, folders[i], command->name);
		arguments[0] = path;
		execv(path, arguments);
	}
	return print_failure("cannot start %s: %s", path, strerror(errno));
}

static enum exit_status start(const struct command *command, bool wants_help, int argc, char **argv)
{
	char help[] = "--help";

	if ((HAVE_EXTRAS || HAVE_SNDFILE) && !command->run)
		return start_program(command, wants_help ? (char *[]){ NULL, help, NULL } : argv);
	return wants_help ? command_print_help(command) : command_invoke(command, argc, argv);
}

static void print_overview(FILE *stream)
{
	fputs("Usage: tedsctl COMMAND [OPTION...] [OPERAND...]\n"
	      "Read, write and use the data sheets (TEDS) of IEEE 1451 sensors.\n\n",
	      stream);
	for (const struct command *const *command = commands; *command; command++)
		fprintf(stream, "  %-12s %s\n", (*command)->name, (*command)->summary);
	fputs("\nA SOURCE is a file, - for standard input, a channel, a port or its label, or a URN.\n"
	      "Exit status: 0 done, 1 failed, 2 bad usage, 3 damaged or only partly decodable.\n"
	      "See 'tedsctl COMMAND --help' and tedsctl(1).\n",
	      stream);
}

static enum exit_status dispatch(int argc, char **argv)
{
	static const char *const extras[] = { "measure", "record",    "chip",
					      "report",	 "calibrate", "batch" };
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
			return start(*command, wants_help, argc - 1, argv + 1);
	}
	for (size_t i = 0; !HAVE_EXTRAS && i < ARRAY_SIZE(extras); i++) {
		if (strcmp(name, extras[i]) == 0)
			return print_missing_extra(name);
	}
	print_failure("unknown command \"%s\"%s; see 'tedsctl --help'", name,
		      name[0] == '-' ? " (options go after the command)" : "");
	return EXIT_USAGE;
}

int main(int argc, char **argv)
{
	return (int)finish_output(dispatch(argc, argv));
}
