// SPDX-License-Identifier: MIT
/* Warnings and errors, and the exit status that goes with each. */
#include <errno.h>
#include <stdarg.h>
#include <string.h>

#include "tedsctl.h"

static char message[2 * TEDS_MESSAGE_SIZE];

const char *latest_message(void)
{
	return message;
}

static void print_line(const char *label, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

static void print_line(const char *label, const char *format, va_list arguments)
{
	char escaped[4 * TEDS_MESSAGE_SIZE];

	vsnprintf(message, sizeof(message), format, arguments);
	teds_text_escape(HINTED(message), escaped, sizeof(escaped));
	/* Keeps the order where both streams go to one place. */
	fflush(stdout);
	fprintf(stderr, "tedsctl: %s%s\n", label, escaped);
}

void print_note(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_line("", format, arguments);
	va_end(arguments);
}

void print_warning(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_line("warning: ", format, arguments);
	va_end(arguments);
}

enum exit_status print_failure(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_line("", format, arguments);
	va_end(arguments);
	return EXIT_FAILED;
}

enum exit_status print_usage_error(const struct invocation *invocation, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_line("", format, arguments);
	va_end(arguments);
	fprintf(stderr, "See 'tedsctl %s --help'.\n", invocation->command->name);
	return EXIT_USAGE;
}

enum exit_status print_missing_extra(const char *feature)
{
	return print_failure("this tedsctl was built without %s: build it with EXTRAS=1", feature);
}

enum exit_status print_error(const char *subject, const struct teds_error *error)
{
	print_failure("%s%s%s", subject ? subject : "", subject ? ": " : "", error->message);
	return teds_status_is_damage(error->code) ? EXIT_DAMAGED : EXIT_FAILED;
}

void print_document_warnings(const char *subject, const struct teds_document *document)
{
	const char *warning;

	for (size_t i = 0; (warning = teds_document_warning(document, i)); i++)
		print_warning("%s%s%s", subject ? subject : "", subject ? ": " : "", warning);
}

enum exit_status finish_output(enum exit_status status)
{
	if (fflush(stdout) || ferror(stdout))
		return print_failure("cannot write to standard output: %s", strerror(errno));
	return status;
}

enum exit_status worse_status(enum exit_status a, enum exit_status b)
{
	return a == EXIT_DONE || (a == EXIT_DAMAGED && b != EXIT_DONE) ? b : a;
}
