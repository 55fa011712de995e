// SPDX-License-Identifier: MIT
/* tedsctl control: show and set the functions of a programmable sensor. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "arguments/sensors.h"
#include "print/show-control.h"

struct request {
	const char *source;
	struct teds_choice *choices;
	size_t count;
	bool defaults;
	bool changes;
	bool json;
};

/* Show @document, or with a request that changes something, what it would become. */
static enum exit_status show(const struct request *request, const char *name,
			     const struct teds_document *document)
{
	struct teds_control *control;
	struct teds_error error;
	enum teds_status status = teds_control_new(document, &control, &error);

	if (!status && request->defaults)
		status = teds_control_reset(control, &error);
	if (!status && request->changes)
		status = teds_control_set(control, request->choices, request->count, &error);
	if (!status) {
		const char *origin = request->changes ? "planned" : register_origin(document);

		(request->json ? show_control_json : show_control_text)(name, origin, control);
	}
	teds_control_free(control);
	return status ? print_error(name, &error) : EXIT_DONE;
}

static enum exit_status control_file(const struct invocation *invocation,
				     const struct request *request)
{
	struct teds_document *document = NULL;
	enum exit_status status;

	if (request->changes && !option_value(invocation, "dry-run"))
		return print_failure(
			"%s: a file has no switches; try the setting with --dry-run, or change DefaultFR with 'tedsctl set'",
			request->source);
	status = source_load_file(invocation, request->source, &document);
	if (document)
		status = worse_status(status, show(request, request->source, document));
	teds_document_free(document);
	return status;
}

static enum exit_status show_sensor(const struct request *request, const struct teds_sensor *sensor)
{
	const struct teds_document *document;
	enum exit_status status = sensor_report(sensor, &document);

	if (document)
		status = worse_status(status, show(request, teds_sensor_name(sensor), document));
	return status;
}

static enum exit_status set_functions(const struct request *request,
				      const struct teds_sensor *sensor)
{
	const struct request just_show = { .json = request->json };
	struct teds_document *after;
	enum exit_status status;
	struct teds_error error;

	if (teds_sensor_control(sensor, request->choices, request->count,
				request->defaults ? TEDS_CONTROL_DEFAULTS : 0, &after, &error))
		return print_error(NULL, &error);
	print_document_warnings(teds_sensor_name(sensor), after);
	status = show(&just_show, teds_sensor_name(sensor), after);
	teds_document_free(after);
	return status;
}

static enum exit_status control_sensors(const struct invocation *invocation,
					const struct request *request)
{
	bool sets = request->changes && !option_value(invocation, "dry-run");
	enum exit_status status = EXIT_DONE;
	struct teds_sensor_list *list = NULL;
	struct teds_sensor *sensor;
	struct teds_error error;

	if (sets && option_value(invocation, "cached"))
		return print_usage_error(invocation, "setting needs the line; leave --cached out");
	/* Setting reads the sensor afresh, so finding it need not borrow the line a second time. */
	if (!sets ||
	    teds_sensor_find(invocation->context, request->source, TEDS_READ_CACHED, &list, NULL))
		status = source_find(invocation, request->source, 0, &list);
	if (status)
		return status;

	if (request->changes && teds_sensor_list_only(list, &sensor, &error))
		status = print_error(NULL, &error);
	else if (sets)
		status = set_functions(request, sensor);
	else
		for (size_t i = 0; (sensor = teds_sensor_list_get(list, i)); i++)
			status = worse_status(status, show_sensor(request, sensor));
	teds_sensor_list_free(list);
	return status;
}

static enum exit_status parse_operands(const struct invocation *invocation, struct request *request)
{
	for (size_t i = 0; i < invocation->operand_count; i++) {
		char *word = invocation->operands[i], *equals = strchr(word, '=');

		if (i == 0 && (!equals || access(word, F_OK) == 0)) {
			request->source = word;
			continue;
		}
		if (!equals)
			return print_usage_error(invocation, "'%s' is not FUNCTION=STATE", word);
		*equals = '\0';
		request->choices[request->count++] = (struct teds_choice){ word, equals + 1 };
	}
	request->defaults = option_value(invocation, "defaults");
	request->changes =
		request->count || request->defaults || option_value(invocation, "initialize");
	return EXIT_DONE;
}

static enum exit_status run(const struct invocation *invocation)
{
	static const char *const formats[] = { "text", "json", NULL };
	struct request request = { 0 };
	size_t format;
	enum exit_status status = option_choice(invocation, "format", formats, &format);

	if (status)
		return status;
	request.json = format == 1;
	request.choices = calloc(invocation->operand_count + 1, sizeof(*request.choices));
	if (!request.choices)
		return print_failure("out of memory");
	status = parse_operands(invocation, &request);
	request.source = source_resolve(invocation, request.source);
	if (!status && source_is_file(request.source))
		status = control_file(invocation, &request);
	else if (!status)
		status = control_sensors(invocation, &request);
	free(request.choices);
	return status;
}

static const struct command_option options[] = {
	{ "format", 'f', "FORMAT", "text or json" },
	{ "defaults", 0, NULL, "first give every function its default" },
	{ "initialize", 0, NULL, "give defaults to the functions that have no state yet" },
	{ "dry-run", 'n', NULL, "show the result, and set nothing" },
	{ 0 },
};

const struct command control_command = {
	.name = "control",
	.operands = "[SOURCE] [FUNCTION=STATE...]",
	.summary = "show or set gain, sensitivity, filter and passive mode",
	.max_operands = ANY_NUMBER,
	.options = options,
	.shared_options = source_options,
	.run = run,
};
