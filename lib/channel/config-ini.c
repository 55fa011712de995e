// SPDX-License-Identifier: MIT
/* channels.conf, parsed by inih. */
#include <ini.h>
#include <math.h>
#include <string.h>

#include "channel/channel.h"
#include "base/error.h"
#include "base/library.h"
#include "base/text.h"

#define MAX_NAME_BYTES 48 /* inih cuts a longer one without a word */

#define INIH_FUNCTIONS(X) X(ini_parse_stream)

DEFINE_LIBRARY(inih, SONAME_INIH, INIH_FUNCTIONS)

enum key_type {
	KEY_TEXT,
	KEY_PATH,
	KEY_INPUT,
	KEY_AXIS,
	KEY_NOT_ZERO,
	KEY_POSITIVE,
	KEY_SECONDS,
	KEY_CELSIUS,
};

#define KEY(name, member, type)                                          \
	{                                                                \
		name, offsetof(struct teds_channel_config, member), type \
	}

static const struct key {
	const char *name;
	size_t offset;
	enum key_type type;
} keys[] = {
	KEY("port", port, KEY_TEXT),
	KEY("teds", file, KEY_PATH),
	KEY("input", input, KEY_INPUT),
	KEY("gain", gain, KEY_NOT_ZERO),
	KEY("unit", unit, KEY_TEXT),
	KEY("peak", peak, KEY_POSITIVE),
	KEY("axis", axis, KEY_AXIS),
	KEY("cold_junction", cold_junction, KEY_CELSIUS),
	KEY("settling", settling, KEY_SECONDS),
	KEY("counts", counts, KEY_POSITIVE),
};

struct parser {
	struct teds_channel_list *list;
	const char *path;
	const char *rest;
	size_t line;
	struct teds_channel_config *config; /* of the section in hand */
	unsigned int given; /* a bit for each of its keys */
	enum teds_status status;
	struct teds_error *error;
};

static enum teds_status finish_section(const struct parser *parser)
{
	const struct teds_channel_config *config = parser->config;

	if (config && !config->port == !config->file)
		return error_set(parser->error, TEDS_ERR_INVALID,
				 "[%s] needs either a port or a teds", config->name);
	if (config && config->file && !config->input)
		return error_set(parser->error, TEDS_ERR_INVALID, "[%s] needs an input",
				 config->name);
	return TEDS_OK;
}

/* Here, since inih tells neither of a section that is empty nor of one that is repeated. */
static enum teds_status start_section(struct parser *parser, const char *line)
{
	const char *start = text_skip_space(line + 1);
	size_t length = text_trimmed_length(start, strcspn(start, "]"));
	char name[MAX_NAME_BYTES + 1];
	char escaped[sizeof(name)];
	enum teds_status status = finish_section(parser);

	if (status)
		return status;
	text_print(name, sizeof(name), "%.*s", (int)length, start);
	if (!length || length > MAX_NAME_BYTES || strpbrk(name, "/=") || *name == '-' ||
	    teds_text_escape(name, escaped, sizeof(escaped)) != length ||
	    sysfs_is_port_name(name) || source_urn(name))
		return error_set(parser->error, TEDS_ERR_INVALID,
				 "%s cannot name a channel: use up to %d bytes, without / or =, "
				 "and neither a port's name nor a URN",
				 line, MAX_NAME_BYTES);
	parser->given = 0;
	return channel_list_add(parser->list, name, &parser->config, parser->error);
}

/* A comment starts at a # or a ; that starts a word. */
static size_t length_without_comment(const char *line, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		if ((line[i] == '#' || line[i] == ';') && (!i || is_space(line[i - 1])))
			return text_trimmed_length(line, i);
	}
	return text_trimmed_length(line, length);
}

/* Without indentation, which inih would take for the last value going on. */
static char *next_line(char *line, int size, void *stream)
{
	struct parser *parser = stream;
	const char *start = parser->rest + strspn(parser->rest, " \t");
	size_t length = strcspn(start, "\n");

	if (!*parser->rest || parser->status)
		return NULL;
	parser->rest = start + length + (start[length] != '\0');
	parser->line++;
	length = length_without_comment(start, length);
	if (length + 3 > (size_t)size) {
		parser->status = error_set(parser->error, TEDS_ERR_LIMIT,
					   "a line may have %d bytes before its comment", size - 3);
		return NULL;
	}
	text_print(line, (size_t)size, "%.*s", (int)length, start);
	if (*line == '[' && strchr(line, ']'))
		parser->status = start_section(parser, line);
	return parser->status ? NULL : line;
}

static enum teds_status store_text(struct parser *parser, enum key_type type, const char *value,
				   const char **member)
{
	const char *slash = strrchr(parser->path, '/');
	struct buffer text = { 0 };

	if (type == KEY_INPUT && (!text_starts_with(value, INPUT_PREFIX) || !strchr(value, '/')))
		return error_set(parser->error, TEDS_ERR_INVALID,
				 "'%s' is not of the form iio:DEVICE/voltage0", value);
	if (type == KEY_PATH && *value != '/')
		buffer_printf(&text, "%.*s/", slash ? (int)(slash - parser->path) : 1,
			      slash ? parser->path : ".");
	buffer_put_text(&text, value);
	*member = text.failed ? NULL : arena_string(&parser->list->arena, buffer_text(&text));
	buffer_release(&text);
	return *member ? TEDS_OK : error_no_memory(parser->error);
}

static enum teds_status store_number(enum key_type type, const char *value, void *member,
				     struct teds_error *error)
{
	const char *unit = type == KEY_CELSIUS ? "°C" : type == KEY_SECONDS ? "s" : NULL;
	struct teds_conversion conversion = { .scale = 1 };
	const char *rest = "";
	double number;
	enum teds_status status = teds_number_parse(value, &number, unit ? &rest : NULL, error);

	if (!status && *text_skip_space(rest))
		status = teds_unit_conversion(text_skip_space(rest), unit, &conversion, error);
	if (status)
		return status;
	number = number * conversion.scale + conversion.offset;
	if (type == KEY_AXIS && (number < 1 || number > UINT16_MAX || number != floor(number)))
		return error_set(error, TEDS_ERR_RANGE, "'%s' is not a whole number from 1", value);
	if ((type == KEY_NOT_ZERO && number == 0) || (type == KEY_POSITIVE && number <= 0) ||
	    (type == KEY_SECONDS && number < 0))
		return error_set(error, TEDS_ERR_RANGE, "it cannot be %s", value);
	if (type == KEY_AXIS)
		*(size_t *)member = (size_t)number;
	else
		*(double *)member = number;
	return TEDS_OK;
}

static enum teds_status store(struct parser *parser, const struct key *key, const char *value)
{
	void *member = (char *)parser->config + key->offset;
	unsigned int bit = 1U << (key - keys);

	if (parser->given & bit)
		return error_set(parser->error, TEDS_ERR_INVALID, "it is given twice");
	parser->given |= bit;
	if (!*value)
		return error_set(parser->error, TEDS_ERR_INVALID, "it has no value");
	return key->type <= KEY_INPUT ? store_text(parser, key->type, value, member) :
					store_number(key->type, value, member, parser->error);
}

static enum teds_status take_setting(struct parser *parser, const char *name, const char *value)
{
	struct suggestion suggestion = { .wanted = name };
	enum teds_status status;

	if (!parser->config)
		return error_set(parser->error, TEDS_ERR_SYNTAX, "%s comes before any [channel]",
				 name);
	for (const struct key *key = keys; key < keys + ARRAY_SIZE(keys); key++) {
		suggestion_consider(&suggestion, key->name);
		if (!text_same(name, key->name))
			continue;
		status = store(parser, key, value);
		if (status)
			error_prefix(parser->error, "%s", key->name);
		return status;
	}
	if (suggestion.nearest)
		return error_set(parser->error, TEDS_ERR_SYNTAX,
				 "unknown key '%s'; did you mean '%s'?", name, suggestion.nearest);
	return error_set(parser->error, TEDS_ERR_SYNTAX, "unknown key '%s'", name);
}

static int handle_setting(void *user, const char *section, const char *name, const char *value)
{
	struct parser *parser = user;
	size_t length = strlen(value);

	(void)section;
	if (length > 1 && (*value == '"' || *value == '\'') && value[length - 1] == *value)
		value = arena_copy(&parser->list->arena, value + 1, length - 2);
	parser->status = value ? take_setting(parser, name, value) : error_no_memory(parser->error);
	return !parser->status;
}

enum teds_status channel_list_parse(struct teds_channel_list *list, const char *path,
				    const char *text, struct teds_error *error)
{
	struct parser parser = { .list = list, .path = path, .rest = text, .error = error };
	enum teds_status status = load_inih(error);
	int bad_line;

	if (status)
		return status;
	bad_line = inih.ini_parse_stream(next_line, &parser, handle_setting, &parser);
	if (bad_line < 0)
		return error_no_memory(error);
	if (bad_line && (!parser.status || (size_t)bad_line < parser.line)) {
		parser.line = (size_t)bad_line;
		parser.status =
			error_set(error, TEDS_ERR_SYNTAX, "expected [channel] or KEY = VALUE");
	}
	if (!parser.status)
		parser.status = finish_section(&parser);
	if (parser.status)
		error_locate(error, parser.line, 1);
	return parser.status;
}
