// SPDX-License-Identifier: MIT
/* tedsctl config: the settings of a channel, for people and for programs. */
#include <math.h>

#include "arguments/measurement.h"

enum format {
	FORMAT_TEXT,
	FORMAT_JSON,
	FORMAT_SHELL,
};

static void show_for_people(const struct teds_settings *settings)
{
	const struct teds_setting *setting;
	char text[SETTING_TEXT_SIZE];

	for (size_t i = 0; (setting = teds_settings_get(settings, i)); i++) {
		printf("%-38s ", setting->label);
		put_escaped(stdout, setting_text(setting, text));
		putchar('\n');
	}
}

static void show_json(const struct teds_settings *settings)
{
	fputs("{\"schema\": 1, \"settings\": ", stdout);
	put_json_settings(stdout, settings);
	fputs(",\n \"warnings\": [", stdout);
	for (size_t i = 0; teds_settings_warning(settings, i); i++) {
		fputs(i ? ", " : "", stdout);
		put_json_string(stdout, HINTED(teds_settings_warning(settings, i)));
	}
	puts("]}");
}

/* Control characters are spelt out. */
static void put_shell_word(const char *text)
{
	char escaped[TEDS_MESSAGE_SIZE];

	teds_text_escape(text, escaped, sizeof(escaped));
	putchar('\'');
	for (const char *c = escaped; *c; c++) {
		if (*c == '\'')
			fputs("'\\'", stdout);
		putchar(*c);
	}
	putchar('\'');
}

static void put_variable(const char *name, const char *suffix, const char *value)
{
	fputs("TEDS_", stdout);
	for (; *name; name++)
		putchar(*name == '_' ? '_' : *name - 'a' + 'A');
	printf("%s=", suffix);
	put_shell_word(value);
	putchar('\n');
}

static void show_shell(const struct teds_settings *settings)
{
	const struct teds_setting *setting;

	for (size_t i = 0; (setting = teds_settings_get(settings, i)); i++) {
		put_variable(setting->name, "", setting->value);
		if (*setting->unit)
			put_variable(setting->name, "_UNIT", setting->unit);
	}
}

static enum exit_status show_settings(const struct measurement *measurement, enum format format)
{
	struct teds_settings *settings;
	enum exit_status status = EXIT_DONE;
	struct teds_error error;

	if (teds_settings_new(measurement->document, measurement->options, &settings, &error))
		return print_error(measurement->source, &error);
	for (size_t i = 0; teds_settings_warning(settings, i); i++)
		print_warning("%s", teds_settings_warning(settings, i));
	if (!teds_settings_get(settings, 0))
		status = print_failure(
			"this %s TEDS gives no channel settings: see it with tedsctl read",
			teds_standard_name(teds_document_standard(measurement->document)));
	else if (format == FORMAT_JSON)
		show_json(settings);
	else if (format == FORMAT_SHELL)
		show_shell(settings);
	else
		show_for_people(settings);
	teds_settings_free(settings);
	return status;
}

static enum exit_status run_config(const struct invocation *invocation)
{
	static const char *const formats[] = { "text", "json", "shell", NULL };
	struct measurement measurement;
	enum exit_status status;
	size_t format;

	status = option_choice(invocation, "format", formats, &format);
	if (status)
		return status;
	status = measurement_load(invocation, invocation->operands[0], &measurement);
	if (!status)
		status = show_settings(&measurement, (enum format)format);
	measurement_release(&measurement);
	return status;
}

static const struct command_option options[] = {
	{ "format", 'f', "text|json|shell", "for people, for programs, or for eval" },
	UNIT_OPTION,
	TEMPERATURE_OPTION,
	CURVE_OPTION,
	NOMINAL_OPTION,
	{ 0 },
};

const struct command config_command = {
	.name = "config",
	.operands = "[SOURCE]",
	.summary = "show the settings that a front end needs for a sensor",
	.max_operands = 1,
	.options = options,
	.shared_options = measure_options,
	.run = run_config,
};
