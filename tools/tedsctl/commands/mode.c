// SPDX-License-Identifier: MIT
/* tedsctl mode: switch or lock a port. */
#include <strings.h>

#include "arguments/sensors.h"

enum request {
	REQUEST_ANALOG,
	REQUEST_DIGITAL,
	REQUEST_LOCK,
	REQUEST_UNLOCK,
	REQUEST_NONE,
};

static enum request parse_request(const char *word)
{
	static const char *const words[REQUEST_NONE] = {
		[REQUEST_ANALOG] = "analog",
		[REQUEST_DIGITAL] = "digital",
		[REQUEST_LOCK] = "lock",
		[REQUEST_UNLOCK] = "unlock",
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (strcasecmp(word, words[i]) == 0)
			return (enum request)i;
	}
	return REQUEST_NONE;
}

static enum teds_status apply(struct teds_port *port, enum request request,
			      struct teds_error *error)
{
	switch (request) {
	case REQUEST_ANALOG:
		return teds_port_set_mode(port, TEDS_MODE_ANALOG, error);
	case REQUEST_DIGITAL:
		return teds_port_set_mode(port, TEDS_MODE_DIGITAL, error);
	case REQUEST_LOCK:
	case REQUEST_UNLOCK:
		return teds_port_set_locked(port, request == REQUEST_LOCK, error);
	default:
		return TEDS_OK;
	}
}

static enum exit_status change_and_show(struct teds_port *port, enum request request)
{
	struct teds_error error;
	enum teds_mode mode;
	bool locked;

	if (apply(port, request, &error) || teds_port_get_mode(port, &mode, &error) ||
	    teds_port_get_locked(port, &locked, &error))
		return print_error(NULL, &error);
	if (request != REQUEST_NONE && mode == TEDS_MODE_BOTH)
		print_warning("%s is a Class 2 port, whose data never disturbs its signal",
			      teds_port_name(port));
	if (request == REQUEST_UNLOCK && locked)
		print_warning("%s stays locked until the measurement that holds it has ended",
			      teds_port_name(port));
	printf("%s%s\n", teds_mode_name(mode), locked ? " locked" : "");
	return EXIT_DONE;
}

static enum exit_status run(const struct invocation *invocation)
{
	size_t count = invocation->operand_count;
	enum request request =
		count ? parse_request(invocation->operands[count - 1]) : REQUEST_NONE;
	bool has_port = count > (request == REQUEST_NONE ? 0U : 1U);
	struct teds_error error;
	enum exit_status status;
	struct teds_port *port;

	if (count == 2 && request == REQUEST_NONE)
		return print_usage_error(invocation, "'%s' is not analog, digital, lock or unlock",
					 invocation->operands[1]);
	if (teds_port_open(invocation->context,
			   has_port ? source_resolve(invocation, invocation->operands[0]) : NULL,
			   &port, &error))
		return print_error(NULL, &error);
	status = change_and_show(port, request);
	teds_port_close(port);
	return status;
}

const struct command mode_command = {
	.name = "mode",
	.operands = "[PORT] [analog|digital|lock|unlock]",
	.summary = "show or switch a port's mode, or lock it for a measurement",
	.max_operands = 2,
	.run = run,
};
