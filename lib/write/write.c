// SPDX-License-Identifier: MIT
/* A write from its beginning to its end: which nodes it is about, and what they hold. */
#include "write/write.h"

#include <errno.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/text.h"

/* Leaves the count at 0 unless @device is URNs joined by commas. */
static enum teds_status parse_urns(struct teds_write *write, const char *device,
				   struct teds_error *error)
{
	char *text = arena_string(&write->arena, device);
	uint64_t *urns = arena_array(&write->arena, strlen(device) + 1, sizeof(*urns));
	size_t count = 0;

	if (!text || !urns)
		return error_no_memory(error);
	for (const char *word; (word = strsep(&text, ",")); count++) {
		urns[count] = source_urn(text_skip_space(word));
		if (!urns[count] && !count)
			return TEDS_OK;
		if (!urns[count])
			return error_set(error, TEDS_ERR_INVALID, "'%s' is not a URN", word);
		for (size_t i = 0; i < count; i++) {
			if (urn_same(urns[i], urns[count]))
				return error_set(error, TEDS_ERR_INVALID, "%s is named twice",
						 word);
		}
	}
	write->urns = urns;
	write->urn_count = count > 1 ? count : 0;
	return TEDS_OK;
}

static enum teds_status open_port(struct teds_write *write, struct teds_context *context,
				  const char *device, struct teds_error *error)
{
	enum teds_status status = device ? parse_urns(write, device, error) : TEDS_OK;
	char first[TEDS_URN_TEXT_SIZE];

	if (status)
		return status;
	if (write->urn_count)
		device = teds_urn_format(write->urns[0], first);
	return source_open_port(context, device, &write->port, error);
}

static enum teds_status choose_sensor(struct teds_write *write, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	if (write->urns) {
		write->sensor = sensor_list_owner(write->sensors, write->urns[0]);
		if (!write->sensor)
			return port_failure(write->port, write->urns[0], ENODEV, "write", error);
	} else {
		status = sensor_list_only_writable(write->sensors, &write->sensor, error);
	}
	if (!status && !write->urn_count) {
		write->urns = write->sensor->urns;
		write->urn_count = write->sensor->node_count;
	}
	return status;
}

enum teds_status teds_write_begin(struct teds_context *context, const char *device,
				  struct teds_write **result, struct teds_error *error)
{
	struct teds_write *write = calloc(1, sizeof(*write));
	enum teds_status status;

	*result = NULL;
	if (!write)
		return error_no_memory(error);
	status = open_port(write, context, device, error);
	if (!status)
		status = teds_port_acquire(write->port, error);
	if (!status)
		status = teds_port_read(write->port, TEDS_READ_WHOLE | READ_NO_SUBSTITUTE,
					&write->sensors, error);
	if (!status)
		status = choose_sensor(write, error);
	if (status)
		teds_write_end(write);
	*result = status ? NULL : write;
	return status;
}

static void forget_preparation(struct preparation *prepared)
{
	teds_document_free(prepared->before.document);
	teds_document_free(prepared->after.document);
	plan_release(&prepared->plan);
	*prepared = (struct preparation){ 0 };
}

void teds_write_end(struct teds_write *write)
{
	if (!write)
		return;
	if (write->port)
		teds_port_release(write->port);
	forget_preparation(&write->prepared);
	teds_sensor_list_free(write->sensors);
	teds_port_close(write->port);
	arena_release(&write->arena);
	free(write);
}

enum teds_status snapshot_decode(struct teds_context *context, struct snapshot *snapshot,
				 size_t count, struct teds_error *error)
{
	struct teds_assembly *assembly;
	enum teds_status status = teds_assemble(context, snapshot->images, count, &assembly, error);
	size_t found = 0;

	if (status)
		return status;
	error_format(&snapshot->result, TEDS_ERR_BLANK, "the memory is blank");
	for (size_t i = 0; !status && i < teds_assembly_count(assembly); i++) {
		struct teds_document *document;
		struct teds_error result = { 0 };

		if (teds_assembly_take(assembly, i, &document, &result) == TEDS_ERR_BLANK)
			continue;
		if (result.code == TEDS_ERR_NO_MEMORY)
			status = error_no_memory(error);
		teds_document_free(snapshot->document);
		snapshot->document = document;
		snapshot->result = result;
		found++;
	}
	teds_assembly_free(assembly);
	if (found > 1) {
		teds_document_free(snapshot->document);
		snapshot->document = NULL;
		error_format(&snapshot->result, TEDS_ERR_AMBIGUOUS,
			     "the nodes hold more than one TEDS");
	}
	return status;
}

bool snapshot_is_whole(const struct snapshot *snapshot)
{
	return snapshot->document &&
	       (!snapshot->result.code || snapshot->result.code == TEDS_ERR_UNKNOWN_TEMPLATE);
}

/* Whether the pages are as somebody meant to write them, decodable or not. */
static bool is_intact(enum teds_status status)
{
	return !teds_status_is_damage(status) || status == TEDS_ERR_UNKNOWN_TEMPLATE ||
	       status == TEDS_ERR_DUPLICATE;
}

static bool is_among(uint64_t urn, const uint64_t *urns, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (urn_same(urns[i], urn))
			return true;
	}
	return false;
}

static enum teds_status check_whole(const struct teds_write *write, const struct teds_sensor *owner,
				    const uint64_t *urns, size_t count, struct teds_error *error)
{
	char text[TEDS_URN_TEXT_SIZE];

	for (size_t i = 0; i < owner->node_count; i++) {
		uint64_t urn = owner->urns[i];

		if (sensor_list_fetched(write->sensors, urn) && !is_among(urn, urns, count))
			return error_set(error, TEDS_ERR_INVALID,
					 "%s: a transducer is written whole, and this would leave "
					 "out its node %s",
					 owner->name, teds_urn_format(urn, text));
	}
	return TEDS_OK;
}

static enum teds_status choose_node(struct teds_write *write, size_t index, uint64_t urn,
				    struct teds_error *error)
{
	const struct fetched_memory *fetched = sensor_list_fetched(write->sensors, urn);
	struct preparation *prepared = &write->prepared;
	char text[TEDS_URN_TEXT_SIZE];
	uint8_t *copy;

	if (!fetched)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "%s: a transducer is written whole, and its node %s is missing "
				 "from the port",
				 write->sensor->name, teds_urn_format(urn, text));
	copy = arena_copy(&write->arena, fetched->image.data,
			  NODE_REGISTER_SIZE + fetched->node->size);
	if (!copy)
		return error_no_memory(error);
	prepared->nodes[index] = fetched->node;
	prepared->before.images[index] = fetched->image;
	prepared->after.images[index] = fetched->image;
	prepared->after.images[index].data = copy;
	return TEDS_OK;
}

enum teds_status write_choose_nodes(struct teds_write *write, const uint64_t *urns, size_t count,
				    struct teds_error *error)
{
	struct preparation *prepared = &write->prepared;
	struct arena *arena = &write->arena;
	enum teds_status status = TEDS_OK;

	if (write->committed)
		return error_set(error, TEDS_ERR_INVALID, "the write has been committed already");
	forget_preparation(prepared);
	prepared->count = count;
	prepared->nodes = arena_array(arena, count, sizeof(const struct node *));
	prepared->layout = arena_array(arena, count, sizeof(*prepared->layout));
	prepared->before.images = arena_array(arena, count, sizeof(struct teds_node_image));
	prepared->after.images = arena_array(arena, count, sizeof(struct teds_node_image));
	if (!prepared->nodes || !prepared->layout || !prepared->before.images ||
	    !prepared->after.images)
		return error_no_memory(error);
	for (size_t i = 0; !status && i < count; i++) {
		const struct teds_sensor *owner = sensor_list_owner(write->sensors, urns[i]);

		status = choose_node(write, i, urns[i], error);
		if (status || !owner)
			continue;
		if (!is_intact(owner->result.code))
			prepared->backup_kind = BACKUP_DAMAGED;
		status = check_whole(write, owner, urns, count, error);
	}
	if (status)
		return status;
	return snapshot_decode(write->port->context, &prepared->before, count, error);
}

enum teds_status write_warn(struct teds_write *write, struct teds_error *error, const char *format,
			    ...)
{
	struct teds_error warning;
	va_list arguments;

	va_start(arguments, format);
	error_vformat(&warning, TEDS_OK, format, arguments);
	va_end(arguments);
	if (!message_list_add(&write->prepared.warnings, &write->arena, warning.message))
		return error_no_memory(error);
	return TEDS_OK;
}

const struct teds_sensor *teds_write_sensor(const struct teds_write *write)
{
	return write->sensor;
}

void teds_write_set_access(struct teds_write *write, enum teds_access access)
{
	write->access = access;
}

void teds_write_set_lock_otp(struct teds_write *write, bool allowed)
{
	write->lock_otp = allowed;
}

const struct teds_document *teds_write_before(const struct teds_write *write)
{
	return write->prepared.before.document;
}

const struct teds_document *teds_write_after(const struct teds_write *write)
{
	return write->prepared.after.document;
}

size_t teds_write_copies(const struct teds_write *write)
{
	return write->prepared.plan.count;
}

const char *teds_write_warning(const struct teds_write *write, size_t index)
{
	const struct message_list *warnings = &write->prepared.warnings;

	return index < warnings->count ? warnings->messages[index] : NULL;
}

const char *teds_write_backup_path(const struct teds_write *write)
{
	return write->backup_path;
}

const char *teds_write_restore_path(const struct teds_write *write)
{
	return write->prepared.restore_path;
}
