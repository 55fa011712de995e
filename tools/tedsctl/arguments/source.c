// SPDX-License-Identifier: MIT
/* From a SOURCE operand to a document. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "arguments/sensors.h"

bool source_is_file(const char *source)
{
	struct stat file;

	return source && (strcmp(source, "-") == 0 || strchr(source, '/') ||
			  (!stat(source, &file) && !S_ISDIR(file.st_mode)));
}

const struct teds_channel_list *invocation_channels(const struct invocation *invocation,
						    struct teds_error *error)
{
	if (!*invocation->channels)
		teds_channel_list_new(invocation->context, invocation->channels, error);
	return *invocation->channels;
}

/* No channel can have such a name, so a fault in their file cannot be in the way. */
static bool is_port_or_node(const char *source)
{
	uint64_t urn;

	return (strncmp(source, "mmi", 3) == 0 && isdigit((unsigned char)source[3])) ||
	       teds_urn_parse(source, &urn, NULL) == TEDS_OK;
}

const struct teds_channel_config *source_channel(const struct invocation *invocation,
						 const char *source)
{
	static bool warned;
	const struct teds_channel_config *config;
	const struct teds_channel_list *list;
	struct teds_error error;

	if (!HAVE_EXTRAS || !source || warned || source_is_file(source) || is_port_or_node(source))
		return NULL;
	list = invocation_channels(invocation, &error);
	if (!list) {
		print_warning("%s", error.message);
		warned = true;
		return NULL;
	}
	for (size_t i = 0; (config = teds_channel_list_get(list, i)); i++) {
		if (strcmp(config->name, source) == 0)
			break;
	}
	return config;
}

const char *source_resolve(const struct invocation *invocation, const char *source)
{
	const struct teds_channel_config *config = source_channel(invocation, source);

	if (!config)
		return source;
	return config->file ? config->file : config->port;
}

enum teds_status source_read_bytes(const char *path, uint8_t **data, size_t *size,
				   struct teds_error *error)
{
	if (strcmp(path, "-") == 0)
		return teds_file_read_fd(STDIN_FILENO, "standard input", data, size, error);
	return teds_file_read(path, data, size, error);
}

bool source_is_whole(const struct teds_document *document)
{
	const struct teds_error *fault = document ? teds_document_fault(document) : NULL;

	return document && (!fault || fault->code == TEDS_ERR_UNKNOWN_TEMPLATE);
}

enum exit_status source_load_file(const struct invocation *invocation, const char *path,
				  struct teds_document **document)
{
	const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
	struct teds_error error;
	enum teds_status status;
	uint8_t *data;
	size_t size;

	*document = NULL;
	if (source_read_bytes(source_resolve(invocation, path), &data, &size, &error))
		return print_error(NULL, &error);
	status = teds_decode_spelled(invocation->context, data, size, invocation->input,
				     invocation->kind, invocation->spelling, document, &error);
	free(data);
	if (*document)
		print_document_warnings(name, *document);
	return status ? print_error(name, &error) : EXIT_DONE;
}

static void print_finding(size_t index, const char *message, void *names)
{
	print_warning("%s: %s", ((char **)names)[index], message);
}

void source_check_module(struct teds_document *const *documents, char **names, size_t count)
{
	if (count > 1)
		teds_module_check(documents, count, print_finding, names);
}

enum exit_status source_load(const struct invocation *invocation, const char *source,
			     struct teds_document **document)
{
	teds_context_set_allow_incomplete(invocation->context,
					  option_value(invocation, "allow-incomplete"));
	source = source_resolve(invocation, source);
	if (source_is_file(source))
		return source_load_file(invocation, source, document);
	return source_load_sensor(invocation, source, 0, document);
}
