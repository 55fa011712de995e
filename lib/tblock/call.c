// SPDX-License-Identifier: MIT
/* Running an operation: its turn on the model and on the wire, and its return code. */
#include "tblock/call.h"

#include <string.h>

#include "base/text.h"

static const char *const code_names[] = {
	[TEDS_MJ_COMPLETE] = "MJ_COMPLETE",
	[TEDS_MJ_NOP_OPERATION] = "MJ_NOP_OPERATION",
	[TEDS_MJ_BUSY] = "MJ_BUSY",
	[TEDS_MJ_COMMUNICATION_ERROR] = "MJ_COMMUNICATION_ERROR",
	[TEDS_MJ_FAILED_INPUT_ARGUMENT] = "MJ_FAILED_INPUT_ARGUMENT",
	[TEDS_MJ_SERVICE_UNAVAILABLE] = "MJ_SERVICE_UNAVAILABLE",
};

static enum teds_tblock_code code_for(enum teds_status status)
{
	switch (status) {
	case TEDS_OK:
		return TEDS_MJ_COMPLETE;
	case TEDS_ERR_LOCKED:
	case TEDS_ERR_NOT_CACHED:
		return TEDS_MJ_BUSY;
	case TEDS_ERR_INVALID:
	case TEDS_ERR_SYNTAX:
	case TEDS_ERR_LIMIT:
	case TEDS_ERR_NOT_FOUND:
	case TEDS_ERR_AMBIGUOUS:
	case TEDS_ERR_UNSPECIFIED:
	case TEDS_ERR_RANGE:
	case TEDS_ERR_UNIT:
	case TEDS_ERR_TOO_BIG:
	case TEDS_ERR_ACCESS:
		return TEDS_MJ_FAILED_INPUT_ARGUMENT;
	case TEDS_ERR_NO_MEMORY:
	case TEDS_ERR_SYSTEM:
	case TEDS_ERR_UNSUPPORTED:
	case TEDS_ERR_NO_DRIVER:
	case TEDS_ERR_PERMISSION:
	case TEDS_ERR_PROTECTED:
	case TEDS_ERR_BACKUP:
		return TEDS_MJ_SERVICE_UNAVAILABLE;
	default:
		return TEDS_MJ_COMMUNICATION_ERROR;
	}
}

void call_warn(struct call *call, const char *message)
{
	if (!call->warnings)
		call->warnings = tree_add(call->builder, NULL, NULL, TREE_ARRAY);
	for (const struct tree *old = tree_first(call->warnings); old; old = old->next) {
		if (strcmp(old->text, message) == 0)
			return;
	}
	put_text(call->builder, call->warnings, NULL, message);
}

void call_warn_of(struct call *call, const struct teds_document *document)
{
	for (size_t i = 0; teds_document_warning(document, i); i++)
		call_warn(call, teds_document_warning(document, i));
}

enum teds_status call_check_free(struct call *call, const struct interface *interface,
				 bool despite_lock)
{
	if (!interface->port)
		return error_set(call->error, TEDS_ERR_DISCONNECTED, "%s: the port is gone",
				 interface->name);
	if (interface->busy)
		return error_set(call->error, TEDS_ERR_LOCKED,
				 "%s: another operation is under way; try again", interface->name);
	if (!despite_lock && port_number(interface->port, "locked"))
		return error_set(call->error, TEDS_ERR_LOCKED,
				 "%s: the port is locked for a measurement", interface->name);
	return TEDS_OK;
}

/* Bring the model up to date with a job that began after so much @news. */
static enum teds_status finish(struct teds_tblock *block, struct interface *interface,
			       const struct wire_job *job, uint64_t news, struct teds_error *error)
{
	enum teds_status status = model_receive(block, error);

	interface->news++;
	if (!status)
		status = model_look(block, interface, error);
	/* A fresh read knows more than the cache, of switches, but must not undo later news. */
	if (!status && job->sensors && interface->news == news + 1)
		status = model_take_sensors(block, interface, job->sensors, error);
	return status;
}

enum teds_status call_use_wire(struct call *call, struct interface *interface, struct wire_job *job)
{
	struct teds_tblock *block = call->block;
	enum teds_status status = call_check_free(call, interface, job->despite_lock);
	uint64_t news = interface->news;
	struct teds_error cause;
	struct teds_port *port;

	if (status)
		return status;
	interface->busy = true;
	model_unlock(block);
	status = port_new(block->context, interface->name, &port, call->error);
	if (!status)
		status = job->work(call, port, job);
	while (port && port->holds)
		teds_port_release(port);
	pthread_mutex_lock(&block->mutex);
	if (finish(block, interface, job, news, &cause) && !status)
		status = error_copy(call->error, &cause);
	interface->busy = false;
	if (status)
		interface->flags |= INVALID_COMMAND;
	teds_sensor_list_free(job->sensors);
	job->sensors = NULL;
	teds_port_close(port);
	return status;
}

/* The one interface whose news can change the answer, or NULL for any. */
static const struct interface *scope_of(struct call *call)
{
	if (call->arguments[ARG_PUBLIC] || call_find_objects(call))
		return NULL;
	return call->xdcr ? call->xdcr->interface : call->interface;
}

static enum teds_status run_on_model(struct call *call)
{
	enum teds_status status;

	pthread_mutex_lock(&call->block->mutex);
	status = model_receive(call->block, call->error);
	if (!status)
		status = model_catch_up(call->block, scope_of(call), call->error);
	if (!status)
		status = call_find_objects(call);
	if (!status)
		status = call->operation->run(call);
	if (status && call->interface)
		call->interface->flags |= INVALID_COMMAND;
	model_unlock(call->block);
	return status;
}

static void count_result(struct tree *list)
{
	int64_t count = 0;

	for (const struct tree *item = list->first; item; item = item->next)
		count++;
	list->type = TREE_INTEGER;
	list->integer = count;
}

static enum teds_tblock_code run(struct call *call, const char *name, const char *arguments,
				 size_t size)
{
	struct suggestion suggestion = { .wanted = name };
	const struct operation *operation;
	enum teds_status status;
	size_t index = 0;

	while ((operation = operation_at(index)) && !text_same(operation->public.name, name))
		index++;
	if (!operation) {
		while (index--)
			suggestion_consider(&suggestion, operation_at(index)->public.name);
		error_format(call->error, TEDS_ERR_NOT_FOUND, "there is no operation '%.80s'%s%s",
			     name, suggestion.nearest ? "; the nearest is " : "",
			     suggestion.nearest ? suggestion.nearest : "");
		return TEDS_MJ_FAILED_INPUT_ARGUMENT;
	}
	if (!operation->run) {
		error_format(call->error, TEDS_ERR_UNSUPPORTED, "%s is not implemented", name);
		return TEDS_MJ_NOP_OPERATION;
	}
	if (operation->public.changes && !(call->block->flags & TEDS_TBLOCK_ALLOW_WRITE))
		return code_for(error_set(
			call->error, TEDS_ERR_PERMISSION,
			"%s changes something or may switch a line, and this block may only look",
			operation->public.name));
	call->operation = operation;
	call->key = operation->result;
	status = call_take_arguments(call, arguments, size);
	if (!status)
		status = operation->traits & STATELESS ? operation->run(call) : run_on_model(call);
	if (!status && operation->traits & COUNTS && !call->builder->failed)
		count_result(call->reply->last);
	return code_for(status);
}

enum teds_tblock_code teds_tblock_invoke(struct teds_tblock *block, const char *operation,
					 const char *arguments, size_t size, char **reply)
{
	struct tree_builder builder = { 0 };
	struct teds_error error = { 0 };
	struct call call = { .block = block, .builder = &builder, .error = &error };
	enum teds_tblock_code code;

	*reply = NULL;
	if (!HAVE_JSON)
		return TEDS_MJ_SERVICE_UNAVAILABLE;
	call.reply = tree_add(&builder, NULL, NULL, TREE_OBJECT);
	tree_add_text(&builder, call.reply, "code", code_names[TEDS_MJ_COMPLETE]);
	code = run(&call, operation, arguments, size);
	if (code) {
		call.reply = tree_add(&builder, NULL, NULL, TREE_OBJECT);
		tree_add_text(&builder, call.reply, "code", code_names[code]);
		tree_add_text(&builder, call.reply, "message", error.message);
	}
	if (call.warnings)
		put_again(&builder, call.reply, "warnings", call.warnings);
	*reply = json_line(&builder, call.reply);
	arena_release(&builder.arena);
	return *reply ? code : TEDS_MJ_SERVICE_UNAVAILABLE;
}
