// SPDX-License-Identifier: MIT
/* From a command line to an invocation. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tedsctl.h"

#define MOST_OPTIONS 48
#define FIRST_LONG_CODE 256

static const struct command_option common_options[] = {
	{ "input", 0, "FORM",
	  "a file's form or spelling: stream, pages, ds2430a, ted, block, tuples, json, xml, hex, "
	  "decimal, octal, binary, bits, string, little-endian, big-endian, offsets, no-offsets" },
	{ "kind", 0, "KIND", "what an IEEE 1451.2 block is, such as calibration-id or end-user" },
	{ "templates", 0, "DIR", "also load templates and name lists from DIR; may be repeated" },
	{ "devices", 0, "FILE", "also load XML descriptions of chips; may be repeated" },
	{ "help", 'h', NULL, "show this help" },
	{ 0 },
};

struct option_table {
	const struct command_option *options[MOST_OPTIONS];
	size_t count;
};

static void add_options(struct option_table *table, const struct command_option *option)
{
	for (; option && option->name && table->count < MOST_OPTIONS; option++)
		table->options[table->count++] = option;
}

static struct option_table options_of(const struct command *command)
{
	struct option_table table = { .count = 0 };

	add_options(&table, command->options);
	add_options(&table, command->shared_options);
	add_options(&table, common_options);
	return table;
}

enum exit_status command_print_help(const struct command *command)
{
	struct option_table table = options_of(command);

	printf("Usage: tedsctl %s [OPTION...] %s\n  %s\n\n", command->name,
	       command->operands ? command->operands : "", command->summary);
	for (size_t i = 0; i < table.count; i++) {
		const struct command_option *option = table.options[i];
		int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");

		width += printf("--%s %s", option->name, option->argument ? option->argument : "");
		printf("%*s %s\n", width < 26 ? 26 - width : 0, "", option->help);
	}
	return EXIT_DONE;
}

static enum exit_status parse(struct invocation *invocation, struct given_option *given, int argc,
			      char **argv)
{
	struct option_table table = options_of(invocation->command);
	struct option long_options[MOST_OPTIONS + 1] = { 0 };
	char letters[2 * MOST_OPTIONS + 2] = ":";
	size_t length = 1;
	int code;

	for (size_t i = 0; i < table.count; i++) {
		const struct command_option *option = table.options[i];

		long_options[i] = (struct option){
			option->name, option->argument ? required_argument : no_argument, NULL,
			option->letter ? option->letter : FIRST_LONG_CODE + (int)i
		};
		if (option->letter)
			letters[length++] = option->letter;
		if (option->letter && option->argument)
			letters[length++] = ':';
	}
	while ((code = getopt_long(argc, argv, letters, long_options, NULL)) != -1) {
		const struct option *option = long_options;

		while (option->name && option->val != code)
			option++;
		if (!HAVE_SNDFILE && code == '?' && invocation->command->missing_libraries)
			return print_usage_error(invocation, "unknown option %s (built without %s)",
						 argv[optind - 1],
						 invocation->command->missing_libraries);
		if (!option->name)
			return print_usage_error(
				invocation, code == ':' ? "%s needs a value" : "unknown option %s",
				argv[optind - 1]);
		given[invocation->option_count++] =
			(struct given_option){ option->name, option->has_arg ? optarg : "" };
	}
	invocation->operands = argv + optind;
	invocation->operand_count = (size_t)(argc - optind);
	return EXIT_DONE;
}

/* Words with commas between them: a form, and any that say how a dump is spelled. */
static enum exit_status parse_input(struct invocation *invocation, const char *words)
{
	do {
		size_t length = strcspn(words, ",");
		char word[32];

		snprintf(word, sizeof(word), "%.*s", (int)length, words);
		invocation->spelling |= teds_spelling_find(word);
		if (!teds_spelling_find(word) && teds_form_parse(word, &invocation->input, NULL))
			return print_usage_error(
				invocation,
				"--input: unknown form \"%s\": choose stream, pages, ds2430a, ted, block, tuples, json or xml; for a dump, hex, decimal, octal, binary, bits, string, little-endian, big-endian, offsets or no-offsets",
				word);
		words += length;
	} while (*words++);
	return EXIT_DONE;
}

static enum exit_status check(struct invocation *invocation)
{
	const struct command *command = invocation->command;
	const char *kind = option_value(invocation, "kind");
	struct teds_error error;

	if (invocation->operand_count < command->min_operands)
		return print_usage_error(invocation, "%s needs %s", command->name,
					 command->operands);
	if (invocation->operand_count > command->max_operands)
		return print_usage_error(invocation, "\"%s\" is one operand too many",
					 invocation->operands[command->max_operands]);
	for (size_t i = 0; i < invocation->option_count; i++) {
		if (strcmp(invocation->options[i].name, "input") == 0 &&
		    parse_input(invocation, invocation->options[i].value))
			return EXIT_USAGE;
	}
	if (kind && teds_kind_parse(kind, &invocation->kind, &error))
		return print_usage_error(invocation, "--kind: %s", error.message);
	return EXIT_DONE;
}

static enum teds_status load_descriptions(struct teds_context *context, const char *path,
					  struct teds_error *error)
{
	uint8_t *data;
	size_t size;
	enum teds_status status = teds_file_read(path, &data, &size, error);

	if (status)
		return status;
	status = teds_context_add_descriptions(context, path, data, size, error);
	free(data);
	return status;
}

static enum exit_status load_templates(struct invocation *invocation)
{
	enum teds_status status = TEDS_OK;
	struct teds_error error;
	const char *warning;

	invocation->context = teds_context_new();
	if (!invocation->context)
		return print_failure("out of memory");
	for (size_t i = 0; i < invocation->option_count && !status; i++) {
		if (strcmp(invocation->options[i].name, "devices") == 0)
			status = load_descriptions(invocation->context,
						   invocation->options[i].value, &error);
	}
	for (size_t i = 0; i < invocation->option_count && !status; i++) {
		if (strcmp(invocation->options[i].name, "templates") == 0)
			status = teds_context_add_directory(invocation->context,
							    invocation->options[i].value, &error);
	}
	if (!status)
		status = teds_context_add_system_directories(invocation->context, &error);
	for (size_t i = 0; (warning = teds_context_warning(invocation->context, i)); i++)
		print_warning("%s", warning);
	return status ? print_error(NULL, &error) : EXIT_DONE;
}

static enum exit_status run(struct invocation *invocation)
{
	enum exit_status status;

	if (option_value(invocation, "help"))
		return command_print_help(invocation->command);
	status = check(invocation);
	if (!status)
		status = load_templates(invocation);
	return status ? status : invocation->command->run(invocation);
}

enum exit_status command_invoke(const struct command *command, int argc, char **argv)
{
	struct teds_channel_list *channels = NULL;
	struct invocation invocation = { .command = command, .channels = &channels };
	struct given_option *given;
	enum exit_status status;
	size_t most = 1;

	/* A word such as -hh holds an option for each letter. */
	for (int i = 0; i < argc; i++)
		most += argv[i][0] == '-' ? strlen(argv[i]) : 0;
	given = calloc(most, sizeof(*given));
	if (!given)
		return print_failure("out of memory");
	invocation.options = given;
	status = parse(&invocation, given, argc, argv);
	if (!status)
		status = run(&invocation);
	if (HAVE_EXTRAS)
		teds_channel_list_free(channels);
	teds_context_free(invocation.context);
	free(given);
	return status;
}

const char *option_value(const struct invocation *invocation, const char *name)
{
	for (size_t i = invocation->option_count; i-- > 0;) {
		if (strcmp(invocation->options[i].name, name) == 0)
			return invocation->options[i].value;
	}
	return NULL;
}

enum exit_status option_choice(const struct invocation *invocation, const char *name,
			       const char *const *choices, size_t *index)
{
	const char *value = option_value(invocation, name);
	char list[256] = "";

	*index = 0;
	if (!value)
		return EXIT_DONE;
	for (size_t i = 0; choices[i]; i++) {
		size_t length = strlen(list);

		if (strcasecmp(value, choices[i]) == 0) {
			*index = i;
			return EXIT_DONE;
		}
		snprintf(list + length, sizeof(list) - length, "%s%s",
			 !i		? "" :
			 choices[i + 1] ? ", " :
					  " or ",
			 choices[i]);
	}
	return print_usage_error(invocation, "--%s cannot be \"%s\": choose %s", name, value, list);
}
