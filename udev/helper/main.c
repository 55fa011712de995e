// SPDX-License-Identifier: MIT
/* The helper's calls: for a port, a node or a converter, and to run hooks. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "helper.h"
#include "io/tree.h"

#define EXIT_USAGE 2

static int usage(void)
{
	fputs("Usage: teds-hotplug port PORT GROUP\n"
	      "       teds-hotplug node PORT:URN GROUP\n"
	      "       teds-hotplug converter DEVICE GROUP\n"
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

static bool has_json(void)
{
	struct teds_error error;

	if (!json_require(&error))
		return true;
	fprintf(stderr, "teds-hotplug: %s\n", error.message);
	return false;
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

static bool handle_port(struct teds_context *context, const struct teds_channel_list *channels,
			const char *port, const char *group)
{
	/* Sent by 'udevadm trigger', as at boot, and not by the driver. */
	bool again = variable_is("ACTION", "add") && getenv("SYNTH_UUID");

	share_port(port, group);
	/* Any range of the converter may have had to wait for that measurement. */
	if (variable_is("MMI_EVENT", "release"))
		set_ranges(channels, NULL);
	return update_port(context, channels, port, again);
}

/* A converter may come after the ports, and a virtual TEDS has no other event. */
static void handle_converter(const struct teds_channel_list *channels, const char *device,
			     const char *group)
{
	const struct teds_channel_config *config;
	struct converter_input input;
	bool shared = false;

	set_ranges(channels, NULL);
	for (size_t i = 0; channels && (config = teds_channel_list_get(channels, i)); i++) {
		enum teds_status status = input_find(channels, config, &input, NULL);

		if (!status && strcmp(input.device, device) != 0)
			continue;
		if (!status && !shared)
			share_converter(&input, group);
		shared |= !status;
		channel_announce(channels, config);
	}
}

/* @port: NULL for a converter's event. */
static bool handle(char *const *words, const char *port)
{
	struct teds_context *context = has_json() ? load_templates() : NULL;
	struct teds_channel_list *channels = context ? load_channels(context) : NULL;
	bool done = context;

	if (done && !port) {
		handle_converter(channels, words[1], words[2]);
	} else if (done && strcmp(words[0], "port") == 0) {
		done = handle_port(context, channels, port, words[2]);
	} else if (done) {
		share_node(words[1], words[2]);
		done = print_node_properties(context, channels, port, words[1] + strlen(port) + 1);
	}
	teds_channel_list_free(channels);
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
	umask(022);
	if (argc == 4 && strcmp(argv[1], "converter") == 0)
		return handle(argv + 1, NULL) ? EXIT_SUCCESS : EXIT_FAILURE;
	length = strcspn(argv[2], ":-");
	text_print(port, sizeof(port), "%.*s", (int)length, argv[2]);
	if (length >= sizeof(port) || !sysfs_is_port_name(port))
		return usage();

	if (argc == 4 && strcmp(argv[1], "port") == 0 && !argv[2][length])
		done = is_superseded(port) || handle(argv + 1, port);
	else if (argc == 4 && strcmp(argv[1], "node") == 0 && source_urn(argv[2]))
		done = handle(argv + 1, port);
	else if (argc == 3 && strcmp(argv[1], "hooks") == 0)
		done = run_queues(port);
	else
		return usage();
	return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
