// SPDX-License-Identifier: MIT
/* The helper's three calls: for a port, for a node, and to run hooks. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "helper.h"

#define EXIT_USAGE 2

static int usage(void)
{
	fputs("Usage: teds-hotplug port PORT GROUP\n"
	      "       teds-hotplug node PORT:URN GROUP\n"
	      "       teds-hotplug hooks PORT[-ANYTHING]\n"
	      "This is for udev and systemd to run; see teds-hotplug(8).\n",
	      stderr);
	return EXIT_USAGE;
}

static bool variable_is(const char *name, const char *value)
{
	const char *actual = getenv(name);

	return actual && strcmp(actual, value) == 0;
}

/* A broken template must not keep the other sensors from being announced. */
static struct teds_context *load_templates(void)
{
	struct teds_context *context = teds_context_new();
	struct teds_error error;

	if (!context) {
		complain("cannot load the templates");
		return NULL;
	}
	teds_context_set_allow_incomplete(context, variable_is("MMI_ALLOW_INCOMPLETE", "1"));
	if (teds_context_add_system_directories(context, &error))
		fprintf(stderr, "teds-hotplug: %s\n", error.message);
	return context;
}

/* A write is a uevent for each row, and only the last of those that have piled up needs work. */
static bool is_superseded(const char *name)
{
	const char *text = getenv("MMI_GENERATION");
	struct teds_port *port = NULL;
	uint64_t sent, latest;
	bool superseded = variable_is("MMI_EVENT", "write") && text &&
			  text_read_unsigned(&text, &sent) && !port_new(NULL, name, &port, NULL) &&
			  !teds_port_get_counter(port, "generation", &latest, NULL) &&
			  latest > sent;

	teds_port_close(port);
	return superseded;
}

static bool handle_port(const char *port, const char *group)
{
	/* Sent by 'udevadm trigger', as at boot, and not by the driver. */
	bool again = variable_is("ACTION", "add") && getenv("SYNTH_UUID");
	struct teds_context *context = load_templates();
	bool done;

	share_port(port, group);
	done = context && update_port(context, port, again);
	teds_context_free(context);
	return done;
}

static bool handle_node(const char *port, const char *node, const char *group)
{
	struct teds_context *context = load_templates();
	bool done;

	share_node(node, group);
	done = context && print_node_properties(context, port, node + strlen(port) + 1);
	teds_context_free(context);
	return done;
}

int main(int argc, char **argv)
{
	char port[PORT_NAME_SIZE];
	size_t length;
	bool done;

	if (argc < 3)
		return usage();
	length = strcspn(argv[2], ":-");
	text_print(port, sizeof(port), "%.*s", (int)length, argv[2]);
	if (length >= sizeof(port) || !sysfs_is_port_name(port))
		return usage();

	umask(022);
	if (argc == 4 && strcmp(argv[1], "port") == 0 && !argv[2][length])
		done = is_superseded(port) || handle_port(port, argv[3]);
	else if (argc == 4 && strcmp(argv[1], "node") == 0 && source_urn(argv[2]))
		done = handle_node(port, argv[2], argv[3]);
	else if (argc == 3 && strcmp(argv[1], "hooks") == 0)
		done = run_queues(port);
	else
		return usage();
	return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
