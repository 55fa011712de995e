// SPDX-License-Identifier: MIT
/* tedsctl template: list, show, check and seal templates. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "tedsctl.h"

#define NAME_WIDTH 11
#define LONGEST_EXCERPT 400

static int put_size(const struct teds_template *template)
{
	if (teds_template_max_bits(template) == TEDS_UNBOUNDED)
		return printf("%" PRIu64 " bits or more", teds_template_min_bits(template));
	return printf("%" PRIu64 " to %" PRIu64 " bits", teds_template_min_bits(template),
		      teds_template_max_bits(template));
}

static enum exit_status list(const struct invocation *invocation)
{
	for (size_t i = 0;; i++) {
		const struct teds_template *template;
		struct teds_error error;
		size_t length;

		if (teds_context_template(invocation->context, i, &template, &error))
			return print_error(NULL, &error);
		if (!template)
			return EXIT_DONE;
		length = show_template_name(template);
		printf("%*s", length < NAME_WIDTH ? (int)(NAME_WIDTH - length) : 1, "");
		put_column(stdout, teds_template_title(template), 42);
		put_size(template);
		if (teds_template_path(template)) {
			fputs(", from ", stdout);
			put_escaped(stdout, teds_template_path(template));
		}
		putchar('\n');
	}
}

/* Line by line, so that line ends and tabs stay while other controls are escaped. */
static void put_source(FILE *stream, char *text)
{
	while (*text) {
		size_t length = strcspn(text, "\t\n");
		char separator = text[length];

		text[length] = '\0';
		put_escaped(stream, text);
		if (separator)
			fputc(separator, stream);
		text += length + (separator != '\0');
	}
}

/* Sealed, so that the output is a template file to start one's own from. */
static enum exit_status show(const struct invocation *invocation, const char *name)
{
	const struct teds_template *template;
	struct teds_error error;
	enum teds_status status;
	uint8_t *sealed;
	char *text;
	size_t size;

	if (teds_context_find_template(invocation->context, name, &template, &error))
		return print_error(NULL, &error);
	if (asprintf(&text,
		     teds_template_max_bits(template) == TEDS_UNBOUNDED ?
			     "%s\n// %" PRIu64 " bits or more\n" :
			     "%s\n// %" PRIu64 " to %" PRIu64 " bits\n",
		     teds_template_source(template), teds_template_min_bits(template),
		     teds_template_max_bits(template)) < 0)
		return print_failure("out of memory");
	status = teds_tdl_seal(name, text, strlen(text), &sealed, &size, &error);
	free(text);
	if (status)
		return print_error(NULL, &error);
	put_source(stdout, (char *)sealed);
	free(sealed);
	return EXIT_DONE;
}

static void put_excerpt(char *line, uint32_t column)
{
	size_t length = strcspn(line, "\n");
	char *position = line;
	size_t indent;
	char saved;

	if (length > LONGEST_EXCERPT)
		return;
	line[length] = '\0';
	for (char *c = line; *c; c++)
		*c = (char)(*c == '\t' ? ' ' : *c);
	for (uint32_t i = 1; *position && i < column; i++)
		do
			position++;
		while ((*position & 0xc0) == 0x80);
	saved = *position;
	*position = '\0';
	fputs("    ", stderr);
	indent = put_escaped(stderr, line);
	*position = saved;
	put_escaped(stderr, position);
	fprintf(stderr, "\n    %*s^\n", (int)indent, "");
}

/* As a compiler would, so that an editor can jump to the place. */
static void print_diagnostic(const struct teds_error *problem, const char *severity,
			     const uint8_t *data, size_t size)
{
	char *text = NULL;
	char place[32];
	const char *cause;
	char *line;

	snprintf(place, sizeof(place), ":%" PRIu32 ":%" PRIu32 ": ", problem->line,
		 problem->column);
	cause = strstr(problem->message, place);
	cause = cause ? cause + strlen(place) : problem->message;
	fflush(stdout);
	fprintf(stderr, "%.*s%s: %s\n", (int)(cause - problem->message), problem->message, severity,
		cause);
	if (!problem->line || teds_text_decode(data, size, &text, NULL))
		return;
	line = text;
	for (uint32_t i = 1; i < problem->line && strchr(line, '\n'); i++)
		line = strchr(line, '\n') + 1;
	put_excerpt(line, problem->column);
	free(text);
}

static enum exit_status check(const char *path, const uint8_t *data, size_t size)
{
	const struct teds_template *template;
	const struct teds_error *warning;
	struct teds_error error;
	struct teds_tdl *tdl;

	if (teds_tdl_parse(path, data, size, &tdl, &error)) {
		print_diagnostic(&error, "error", data, size);
		return EXIT_FAILED;
	}
	for (size_t i = 0; (warning = teds_tdl_warning(tdl, i)); i++)
		print_diagnostic(warning, "warning", data, size);
	for (size_t i = 0; (template = teds_tdl_template(tdl, i)); i++) {
		fputs("Template ", stdout);
		show_template_name(template);
		fputs(" \"", stdout);
		put_escaped(stdout, teds_template_title(template));
		fputs("\": ", stdout);
		put_size(template);
		putchar('\n');
	}
	teds_tdl_free(tdl);
	return EXIT_DONE;
}

static enum exit_status seal(const char *path, const uint8_t *data, size_t size, const char *output)
{
	enum teds_status status = TEDS_OK;
	struct teds_error error;
	size_t sealed_size;
	uint8_t *sealed;

	if (teds_tdl_seal(path, data, size, &sealed, &sealed_size, &error)) {
		print_diagnostic(&error, "error", data, size);
		return EXIT_FAILED;
	}
	if (strcmp(output, "-") == 0)
		fwrite(sealed, 1, sealed_size, stdout);
	else
		status = teds_file_write(output, sealed, sealed_size, &error);
	free(sealed);
	return status ? print_error(NULL, &error) : EXIT_DONE;
}

static enum exit_status run_on(const struct invocation *invocation, const char *verb,
			       const char *operand)
{
	const char *output = option_value(invocation, "output");
	enum exit_status status;
	struct teds_error error;
	uint8_t *data;
	size_t size;

	if (strcmp(verb, "show") == 0)
		return show(invocation, operand);
	if (source_read_bytes(operand, &data, &size, &error))
		return print_error(NULL, &error);
	status = strcmp(verb, "check") == 0 ? check(operand, data, size) :
					      seal(operand, data, size, output ? output : operand);
	free(data);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	const char *verb = invocation->operands[0];
	size_t count = invocation->operand_count - 1;
	enum exit_status status = EXIT_DONE;

	if (option_value(invocation, "output") && (strcmp(verb, "seal") != 0 || count != 1))
		return print_usage_error(invocation, "--output goes with seal and one file");
	if (strcmp(verb, "list") == 0 && !count)
		return list(invocation);
	if (!count ||
	    (strcmp(verb, "show") != 0 && strcmp(verb, "check") != 0 && strcmp(verb, "seal") != 0))
		return print_usage_error(invocation, "template needs %s",
					 invocation->command->operands);
	for (size_t i = 1; i <= count; i++)
		status = worse_status(status, run_on(invocation, verb, invocation->operands[i]));
	return status;
}

static const struct command_option options[] = {
	{ "output", 'o', "FILE", "write the sealed file to FILE, not in place" },
	{ 0 },
};

const struct command template_command = {
	.name = "template",
	.operands = "list | show ID... | check FILE... | seal FILE...",
	.summary = "list, show, check and seal templates",
	.min_operands = 1,
	.max_operands = ANY_NUMBER,
	.options = options,
	.run = run,
};
