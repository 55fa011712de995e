// SPDX-License-Identifier: MIT
/* All the channels: those of the file, then those of the device tree. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <teds/file.h>

#include "channel/channel.h"
#include "base/error.h"
#include "base/text.h"

static const char *chosen_path(void)
{
	const char *path = secure_getenv("TEDS_CHANNELS");

	return path && *path ? path : NULL;
}

const char *teds_channels_path(void)
{
	return chosen_path() ? chosen_path() : SYSCONFDIR "/teds/channels.conf";
}

static const struct teds_channel_config *named(const struct teds_channel_list *list,
					       const char *name)
{
	for (size_t i = 0; i < list->count; i++) {
		if (strcmp(list->configs[i].name, name) == 0)
			return &list->configs[i];
	}
	return NULL;
}

enum teds_status channel_list_add(struct teds_channel_list *list, const char *name,
				  struct teds_channel_config **config, struct teds_error *error)
{
	const double none = (double)NAN;
	struct teds_channel_config *configs;

	if (named(list, name))
		return error_set(error, TEDS_ERR_INVALID, "there are two channels called %s", name);
	if (list->count == TEDS_MAX_CHANNELS)
		return error_set(error, TEDS_ERR_LIMIT, "there are more than %d channels",
				 TEDS_MAX_CHANNELS);
	name = arena_string(&list->arena, name);
	configs = name ? reallocarray(list->configs, list->count + 1, sizeof(*configs)) : NULL;
	if (!configs)
		return error_no_memory(error);
	list->configs = configs;
	*config = &configs[list->count++];
	**config = (struct teds_channel_config){ .name = name,
						 .gain = none,
						 .peak = none,
						 .cold_junction = none,
						 .settling = none,
						 .counts = none };
	return TEDS_OK;
}

static enum teds_status parse(struct teds_channel_list *list, const char *path, const char *text,
			      struct teds_error *error)
{
#if HAVE_INI
	return channel_list_parse(list, path, text, error);
#else
	(void)list, (void)path, (void)text;
	return error_set(error, TEDS_ERR_UNSUPPORTED, "this libteds was built without inih");
#endif
}

static enum teds_status add_file(struct teds_channel_list *list, struct teds_error *error)
{
	const char *path = teds_channels_path();
	struct teds_error cause;
	enum teds_status status;
	char *text = NULL;
	uint8_t *data;
	size_t size;

	if (teds_file_read(path, &data, &size, &cause))
		return cause.system_errno == ENOENT && !chosen_path() ? TEDS_OK :
									error_copy(error, &cause);
	status = teds_text_decode(data, size, &text, error);
	if (!status)
		status = parse(list, path, text, error);
	if (status)
		error_prefix(error, "%s", path);
	free(text);
	free(data);
	return status;
}

bool channel_is_on(const struct teds_channel_config *config, const struct teds_port *port)
{
	return config->port && port_is_called(port, config->port);
}

static enum teds_status add_port(struct teds_channel_list *list, const struct teds_port *port,
				 struct teds_error *error)
{
	const char *name = *port->label && !named(list, port->label) ? port->label : port->name;
	struct teds_channel_config *config;
	char input[2 * INPUT_NAME_SIZE];
	enum teds_status status;

	/* With ENODEV the port has an input, whose driver is not there yet. */
	if (sysfs_read_text(port, PORT_ITSELF, "input", input, sizeof(input)) != ENODEV && !*input)
		return TEDS_OK;
	for (size_t i = 0; i < list->count; i++) {
		if (channel_is_on(&list->configs[i], port))
			return TEDS_OK;
	}
	status = channel_list_add(list, name, &config, error);
	if (status)
		return status;
	config->port = arena_string(&list->arena, port->name);
	return config->port ? TEDS_OK : error_no_memory(error);
}

/* Else a SOURCE would mean one sensor to a command, and another to a program. */
static enum teds_status check_label(const struct teds_channel_list *list,
				    const struct teds_port *port, struct teds_error *error)
{
	const struct teds_channel_config *config = named(list, port->label);

	if (!config || channel_is_on(config, port) || (config->port && source_urn(config->port)))
		return TEDS_OK;
	return error_set(error, TEDS_ERR_AMBIGUOUS,
			 "%s: the channel %s is not on %s, which has that label; rename it",
			 teds_channels_path(), config->name, port->name);
}

static enum teds_status add_ports(struct teds_channel_list *list, struct teds_error *error)
{
	struct teds_port_list *ports;
	const struct teds_port *port;
	struct teds_error cause;
	enum teds_status status = teds_port_list_new(list->context, &ports, &cause);

	if (status)
		return status == TEDS_ERR_NO_DRIVER ? TEDS_OK : error_copy(error, &cause);
	for (size_t i = 0; !status && (port = teds_port_list_get(ports, i)); i++)
		status = check_label(list, port, error);
	for (size_t i = 0; !status && (port = teds_port_list_get(ports, i)); i++)
		status = add_port(list, port, error);
	teds_port_list_free(ports);
	return status;
}

enum teds_status teds_channel_list_new(struct teds_context *context,
				       struct teds_channel_list **list, struct teds_error *error)
{
	enum teds_status status;

	*list = NULL;
	if (!HAVE_EXTRAS)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "this libteds was built without channels");
	*list = calloc(1, sizeof(**list));
	if (!*list)
		return error_no_memory(error);
	(*list)->context = context;
	status = add_file(*list, error);
	if (!status)
		status = add_ports(*list, error);
	if (status) {
		teds_channel_list_free(*list);
		*list = NULL;
	}
	return status;
}

void teds_channel_list_free(struct teds_channel_list *list)
{
	if (!list)
		return;
	arena_release(&list->arena);
	free(list->configs);
	free(list);
}

const struct teds_channel_config *teds_channel_list_get(const struct teds_channel_list *list,
							size_t index)
{
	return index < list->count ? &list->configs[index] : NULL;
}

static enum teds_status not_found(const struct teds_channel_list *list, const char *name,
				  struct teds_error *error)
{
	struct suggestion suggestion = { .wanted = name };

	for (size_t i = 0; i < list->count; i++)
		suggestion_consider(&suggestion, list->configs[i].name);
	if (suggestion.nearest)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "%s: no such channel; did you mean '%s'?", name,
				 suggestion.nearest);
	return error_set(error, TEDS_ERR_NOT_FOUND, "%s: no such channel in %s or the device tree",
			 name, teds_channels_path());
}

enum teds_status teds_channel_list_find(const struct teds_channel_list *list, const char *name,
					const struct teds_channel_config **config,
					struct teds_error *error)
{
	struct teds_port *port;
	size_t count = 0;

	*config = named(list, name);
	if (*config)
		return TEDS_OK;
	if (teds_port_open(list->context, name, &port, NULL))
		return not_found(list, name, error);
	for (size_t i = 0; i < list->count; i++) {
		if (channel_is_on(&list->configs[i], port))
			*config = count++ ? NULL : &list->configs[i];
	}
	teds_port_close(port);
	if (count > 1)
		return error_set(error, TEDS_ERR_AMBIGUOUS, "%s has %zu channels; name one", name,
				 count);
	return count ? TEDS_OK : not_found(list, name, error);
}

enum teds_status teds_measure_options_set_config(struct teds_measure_options *options,
						 const struct teds_channel_config *config,
						 struct teds_error *error)
{
	if (!options->channel)
		options->channel = config->axis;
	if (isnan(options->cold_junction))
		options->cold_junction = config->cold_junction;
	return options->unit ? TEDS_OK :
			       teds_measure_options_set_unit(options, config->unit, error);
}
