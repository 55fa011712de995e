// SPDX-License-Identifier: MIT
/* A transducer's functions and their states, as text and JSON. */
#include "print/show-control.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *const access_names[] = {
	[TEDS_FUNCTION_READ_WRITE] = "read-write",
	[TEDS_FUNCTION_MANUAL] = "manual",
	[TEDS_FUNCTION_READ_ONLY] = "read-only",
	[TEDS_FUNCTION_WRITE_ONLY] = "write-only",
};

static const char *const type_names[] = {
	[TEDS_FUNCTION_AT_MOST_ONE] = "at-most-one",
	[TEDS_FUNCTION_EXACTLY_ONE] = "exactly-one",
	[TEDS_FUNCTION_ANY] = "any",
	[TEDS_FUNCTION_AT_LEAST_ONE] = "at-least-one",
};

const char *register_origin(const struct teds_document *document)
{
	static const char *const names[] = {
		[TEDS_REGISTER_DEFAULT] = "default",
		[TEDS_REGISTER_REMEMBERED] = "remembered",
		[TEDS_REGISTER_READ] = "read",
	};

	return names[teds_document_register_source(document)];
}

static void put_state_text(const struct teds_state *state)
{
	const struct teds_field *field = teds_state_field(state);
	char *value = field ? teds_field_format(field, TEDS_STYLE_DISPLAY) : NULL;

	printf("  %c [%s] ", teds_state_is_selected(state) ? '*' : ' ', teds_state_pattern(state));
	put_escaped(stdout, teds_state_description(state));
	if (value) {
		fputs(": ", stdout);
		put_escaped(stdout, value);
	}
	printf("%s%s\n", teds_state_is_default(state) ? " (default)" : "",
	       teds_state_is_enabled(state) ? "" : " (disabled)");
	free(value);
}

void show_control_text(const char *name, const char *origin, const struct teds_control *control)
{
	const char *bits = teds_control_register(control);
	const struct teds_function *function;
	const struct teds_state *state;

	put_escaped(stdout, name);
	if (teds_control_function(control, 0))
		printf(": switches %s (%s)\n", bits, strchr(bits, 'x') ? "x is unknown" : origin);
	else
		puts(": not programmable");
	for (size_t i = 0; (function = teds_control_function(control, i)); i++) {
		put_escaped(stdout, teds_function_name(function));
		printf(" (%s%s)\n", access_names[teds_function_access(function)],
		       teds_function_is_enabled(function) ? "" : ", disabled");
		for (size_t j = 0; (state = teds_function_state(function, j)); j++)
			put_state_text(state);
	}
}

static void put_text_member(const char *before, const char *key, const char *text)
{
	printf("%s\"%s\": ", before, key);
	put_json_string(stdout, text);
}

static void put_flag_member(const char *key, bool flag)
{
	printf(", \"%s\": %s", key, flag ? "true" : "false");
}

static void put_field_json(const struct teds_field *field)
{
	char *value = teds_field_format(field, TEDS_STYLE_BARE);
	double number;

	put_text_member(", ", "tag", teds_field_tag(field));
	if (!value || teds_field_type(field) == TEDS_VALUE_NONE)
		fputs(", \"value\": null", stdout);
	else if (teds_field_number(field, NULL, &number, NULL) || !isfinite(number))
		put_text_member(", ", "value", value);
	else
		printf(", \"value\": %s", value);
	put_text_member(", ", "unit", teds_field_unit(field));
	free(value);
}

static void put_function_json(const struct teds_function *function)
{
	const struct teds_state *state;

	put_text_member("{", "name", teds_function_name(function));
	put_text_member(", ", "access", access_names[teds_function_access(function)]);
	put_text_member(", ", "type", type_names[teds_function_type(function)]);
	put_flag_member("initialize", teds_function_needs_initializing(function));
	put_flag_member("enabled", teds_function_is_enabled(function));
	fputs(", \"states\": [", stdout);
	for (size_t i = 0; (state = teds_function_state(function, i)); i++) {
		put_text_member(i ? ", {" : "{", "pattern", teds_state_pattern(state));
		put_text_member(", ", "description", teds_state_description(state));
		if (teds_state_field(state))
			put_field_json(teds_state_field(state));
		put_flag_member("selected", teds_state_is_selected(state));
		put_flag_member("default", teds_state_is_default(state));
		put_flag_member("enabled", teds_state_is_enabled(state));
		putchar('}');
	}
	fputs("]}", stdout);
}

void show_control_json(const char *name, const char *origin, const struct teds_control *control)
{
	const struct teds_function *function;

	put_text_member("{\"schema\": 1, ", "source", name);
	put_text_member(", ", "register", teds_control_register(control));
	put_text_member(", ", "origin", origin);
	fputs(", \"functions\": [", stdout);
	for (size_t i = 0; (function = teds_control_function(control, i)); i++) {
		fputs(i ? ", " : "", stdout);
		put_function_json(function);
	}
	puts("]}");
}
