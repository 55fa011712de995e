// SPDX-License-Identifier: MIT
/* Checking a request's arguments against the table, and finding the objects that they name. */
#include <inttypes.h>
#include <string.h>

#include "tblock/call.h"
#include "base/text.h"

#define MAX_HEX_BYTES 16384

enum teds_status call_refuse(struct call *call, enum argument argument)
{
	return error_set(call->error, TEDS_ERR_INVALID, "%s must be %s",
			 argument_rules[argument].name, argument_rules[argument].expected);
}

static enum teds_status parse(struct call *call, const char *text, size_t size, struct tree **root)
{
	enum teds_status status = TEDS_OK;

	if (size > TEDS_TBLOCK_MAX_ARGUMENTS)
		return error_set(call->error, TEDS_ERR_LIMIT,
				 "the arguments are larger than the limit of 1 MiB");
	if (size && memchr(text, '\0', size))
		return error_set(call->error, TEDS_ERR_SYNTAX,
				 "the arguments must be JSON in UTF-8, which has no NUL");
	text = arena_copy(&call->builder->arena, text, size);
	if (!text)
		return error_no_memory(call->error);
	if (text_starts_with(text, "\xef\xbb\xbf"))
		text += 3;
	if (HAVE_JSON && *text_skip_space(text))
		status = json_to_tree(text, call->builder, root, call->error);
	if (call->builder->failed)
		return error_no_memory(call->error);
	if (!status && *root && (*root)->type != TREE_OBJECT)
		return error_set(call->error, TEDS_ERR_SYNTAX,
				 "the arguments must be a JSON object");
	return status;
}

static enum teds_status take(struct call *call, const struct tree *given)
{
	const struct operation *operation = call->operation;

	for (size_t i = 0; i < ARRAY_SIZE(operation->arguments) && operation->arguments[i]; i++) {
		enum argument argument = operation->arguments[i];

		if (!text_same(given->key, argument_rules[argument].name))
			continue;
		if (call->arguments[argument])
			return error_set(call->error, TEDS_ERR_INVALID, "%s is given twice",
					 argument_rules[argument].name);
		if (!(argument_rules[argument].types & 1U << given->type) ||
		    (argument == ARG_LOCATION && given->type == TREE_TEXT && *given->text))
			return call_refuse(call, argument);
		call->arguments[argument] = given;
		return TEDS_OK;
	}
	return error_set(call->error, TEDS_ERR_INVALID, "%s has no argument '%.80s'",
			 operation->public.name, given->key);
}

enum teds_status call_take_arguments(struct call *call, const char *text, size_t size)
{
	const struct operation *operation = call->operation;
	struct tree *root = NULL;
	enum teds_status status = parse(call, text, size, &root);

	for (const struct tree *given = status ? NULL : tree_first(root); !status && given;
	     given = given->next)
		status = take(call, given);
	for (size_t i = 0; !status && i < ARRAY_SIZE(operation->arguments); i++) {
		enum argument argument = operation->arguments[i];
		const struct argument_rule *rule = &argument_rules[argument];

		if (argument && !call->arguments[argument] && !rule->optional)
			status = error_set(call->error, TEDS_ERR_INVALID,
					   "%s is missing; it must be %s", rule->name,
					   rule->expected);
	}
	return status;
}

/* -1 for a name. Digits in quotes are a number too. */
static int64_t number_of(const struct tree *id)
{
	const char *text = id->type == TREE_TEXT ? id->text : NULL;
	uint64_t number;

	if (!text)
		return id->integer;
	return text_read_unsigned(&text, &number) && !*text && number <= INT64_MAX ?
		       (int64_t)number :
		       -1;
}

static bool names_port(const struct tree *id, const struct interface *interface)
{
	return id->type == TREE_TEXT && *id->text && interface && interface->port &&
	       (strcmp(id->text, interface->name) == 0 ||
		strcmp(id->text, interface->port->label) == 0);
}

/* A name means what is there now. */
static bool names_channel(const struct tree *id, const struct xdcr *xdcr)
{
	return id->type == TREE_TEXT && !xdcr->left &&
	       (strcmp(id->text, xdcr->name) == 0 || names_port(id, xdcr->interface) ||
		(xdcr->interface && strcmp(id->text, xdcr->source) == 0));
}

static enum teds_status check_one(struct call *call, enum argument argument, size_t count)
{
	const struct tree *id = call->arguments[argument];
	const char *name = argument_rules[argument].name;

	if (count == 1)
		return TEDS_OK;
	if (id->type != TREE_TEXT)
		return error_set(call->error, TEDS_ERR_NOT_FOUND, "there is no %s %" PRId64, name,
				 id->integer);
	return error_set(call->error, TEDS_ERR_NOT_FOUND, "there is %s %s '%.80s'",
			 count ? "more than one" : "no", name, id->text);
}

static enum teds_status find_interface(struct call *call)
{
	const struct tree *id = call->arguments[ARG_MMIID];
	int64_t number = number_of(id);
	struct interface *found = NULL;
	size_t count = 0;

	for (struct interface *each = call->block->interfaces; each; each = each->next) {
		if (names_port(id, each) || (each->port && each->id == number)) {
			found = each;
			count++;
		}
	}
	call->interface = count == 1 ? found : NULL;
	return check_one(call, ARG_MMIID, count);
}

static enum teds_status find_channel(struct call *call, enum argument argument)
{
	const struct tree *id = call->arguments[argument];
	bool is_public = argument == ARG_PUBLIC;
	int64_t number = number_of(id);
	size_t count = 0;

	for (struct xdcr *each = call->block->xdcrs; each; each = each->next) {
		int64_t own = is_public ? each->public_id : each->purged ? 0 : each->id;

		if (!own || (own != number && !names_channel(id, each)))
			continue;
		count += !count || !is_public || own != call->xdcr->public_id;
		call->xdcr = each;
	}
	if (count && is_public)
		model_public(call->block, call->xdcr->public_id, &call->public);
	return check_one(call, argument, count);
}

enum teds_status call_find_objects(struct call *call)
{
	if (call->arguments[ARG_MMIID])
		return find_interface(call);
	if (call->arguments[ARG_CHANNEL])
		return find_channel(call, ARG_CHANNEL);
	return call->arguments[ARG_PUBLIC] ? find_channel(call, ARG_PUBLIC) : TEDS_OK;
}

enum teds_status call_read_hex(struct call *call, const char *name, const char *text,
			       struct buffer *bytes)
{
	for (; *(text = text_skip_space(text)); text += 2) {
		if (hex_digit(text[0]) < 0 || hex_digit(text[1]) < 0 ||
		    bytes->size == MAX_HEX_BYTES)
			break;
		buffer_put_byte(bytes, (uint8_t)(hex_digit(text[0]) << 4 | hex_digit(text[1])));
	}
	if (!bytes->failed && (*text || !bytes->size))
		return error_set(call->error, TEDS_ERR_INVALID,
				 "%s must be 1 to %d bytes, each as two hex digits", name,
				 MAX_HEX_BYTES);
	return buffer_status(bytes, call->error);
}
