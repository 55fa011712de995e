// SPDX-License-Identifier: MIT
/* tedsctl chip: use a chip through its device description. */
#include <stdlib.h>
#include <string.h>

#include "tedsctl.h"

#define DUMP_LINE ((size_t)32)

struct request {
	struct teds_device *device;
	size_t index;
	const char *state; /* to set a switch to; else NULL */
	struct teds_error error;
};

static enum teds_status show_temperature(struct request *request)
{
	double celsius = 0;
	enum teds_status status = teds_device_read_temperature(request->device, request->index,
							       &celsius, &request->error);

	if (!status)
		printf("%.9g\n", celsius);
	return status;
}

static enum teds_status dump_bank(struct request *request)
{
	size_t size = teds_device_bank_size(request->device, request->index);
	uint8_t *data = malloc(size + 1);
	enum teds_status status = TEDS_ERR_NO_MEMORY;

	request->error = (struct teds_error){ .code = status, .message = "out of memory" };
	if (data)
		status = teds_device_read_bank(request->device, request->index, 0, data, size,
					       &request->error);
	for (size_t i = 0; !status && i < size; i++)
		printf("%02x%c", data[i], (i + 1) % DUMP_LINE && i + 1 < size ? ' ' : '\n');
	free(data);
	return status;
}

static enum teds_status use_switch(struct request *request)
{
	static const char *const lines[][2] = {
		[TEDS_SWITCH_LATCH] = { "latch off", "latch on" },
		[TEDS_SWITCH_LEVEL] = { "level low", "level high" },
		[TEDS_SWITCH_ACTIVITY] = { "activity no", "activity yes" },
	};

	if (request->state)
		return teds_device_set_switch(request->device, request->index,
					      strcmp(request->state, "on") == 0, &request->error);
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		bool on;
		enum teds_status status =
			teds_device_read_switch(request->device, request->index,
						(enum teds_switch_reading)i, &on, &request->error);

		if (!status)
			puts(lines[i][on]);
		else if (status != TEDS_ERR_NOT_FOUND || i == TEDS_SWITCH_LATCH)
			return status;
	}
	return TEDS_OK;
}

/* What can be done with each kind of part. */
static const struct {
	const char *word;
	enum teds_status (*run)(struct request *request);
} actions[] = {
	[TEDS_PART_BANK] = { "memory", dump_bank },
	[TEDS_PART_SWITCH] = { "switch", use_switch },
	[TEDS_PART_THERMOMETER] = { "temperature", show_temperature },
};

static void show_parts(const struct teds_device *device)
{
	char urn[TEDS_URN_TEXT_SIZE];
	const char *title;

	printf("%s ", teds_urn_format(teds_device_urn(device), urn));
	put_escaped(stdout, teds_device_title(device));
	for (size_t kind = 0; kind < ARRAY_SIZE(actions); kind++) {
		for (size_t i = 0;
		     (title = teds_device_part_title(device, (enum teds_part)kind, i)); i++) {
			printf("\n  %s %zu%s", actions[kind].word, i, *title ? ": " : "");
			put_escaped(stdout, title);
			if (kind == TEDS_PART_BANK)
				printf(", %zu bytes", teds_device_bank_size(device, i));
		}
	}
	putchar('\n');
}

static enum exit_status list_families(struct teds_context *context)
{
	for (unsigned int family = 0; family <= UINT8_MAX; family++) {
		const char *title = teds_context_family_title(context, (uint8_t)family);

		if (!title)
			continue;
		printf("%02x ", family);
		put_escaped(stdout, title);
		putchar('\n');
	}
	return EXIT_DONE;
}

static size_t action_named(const char *word)
{
	size_t action = 0;

	while (action < ARRAY_SIZE(actions) && strcmp(word, actions[action].word) != 0)
		action++;
	return action;
}

static enum exit_status run(const struct invocation *invocation)
{
	char *const *word = invocation->operands, *const *end = word + invocation->operand_count;
	size_t action = ARRAY_SIZE(actions);
	struct request request = { 0 };
	const char *source = NULL;
	enum teds_status status;

	if (option_value(invocation, "list"))
		return list_families(invocation->context);
	if (word < end && action_named(*word) == ARRAY_SIZE(actions))
		source = source_resolve(invocation, *word++);
	if (word < end && (action = action_named(*word)) < ARRAY_SIZE(actions)) {
		if (++word < end && **word && !(*word)[strspn(*word, "0123456789")])
			request.index = strtoul(*word++, NULL, 10);
		if (word < end && action == TEDS_PART_SWITCH &&
		    (strcmp(*word, "on") == 0 || strcmp(*word, "off") == 0))
			request.state = *word++;
	}
	if (word < end)
		return print_usage_error(invocation, "cannot understand '%s'", *word);

	status = teds_device_open(invocation->context, source, &request.device, &request.error);
	if (!status && action < ARRAY_SIZE(actions))
		status = actions[action].run(&request);
	else if (!status)
		show_parts(request.device);
	teds_device_close(request.device);
	return status ? print_error(NULL, &request.error) : EXIT_DONE;
}

static const struct command_option options[] = {
	{ "list", 0, NULL, "list the families that have a description" },
	{ 0 },
};

const struct command chip_command = {
	.name = "chip",
	.operands = "[NODE] [temperature [N] | memory [N] | switch [N] [on|off]]",
	.summary = "use a chip through its device description",
	.max_operands = 4,
	.options = options,
	.run = run,
};
