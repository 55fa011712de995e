// SPDX-License-Identifier: MIT
/*
 * Changing properties. A change is first tried on the cached TEDS, so that a bad one never touches
 * a line, and is then made anew on what the sensor holds once it is our turn.
 */
#include <string.h>
#include <teds/write.h>

#include "tblock/call.h"

static enum teds_status plan(struct call *call, const struct property_list *list,
			     const struct change *change, struct edit **edit)
{
	enum teds_status status = TEDS_OK;
	const char *name;
	size_t index = 0;

	*edit = arena_alloc(&call->builder->arena, sizeof(**edit));
	if (!*edit)
		return error_no_memory(call->error);
	(*edit)->builder = call->builder;
	(*edit)->access = TEDS_ACCESS_CAL;
	if (change->name)
		return edit_add(*edit, list, change->name, change->given, call->error);
	for (const struct tree *item = change->given->first; !status && item; item = item->next) {
		status = edit_name_of(item, index++, &name, call->error);
		if (!status)
			status = edit_add(*edit, list, name, item, call->error);
	}
	return status;
}

enum teds_status change_try(struct call *call, const struct xdcr *xdcr,
			    const struct property_list *list, struct change *change,
			    struct property_list **edited)
{
	enum teds_status status;
	struct edit *edit;

	*edited = NULL;
	if (!xdcr->interface)
		return error_set(call->error, TEDS_ERR_ACCESS,
				 "%s is a virtual TEDS, which is changed by editing its file",
				 xdcr->name);
	if (xdcr->left)
		return error_set(call->error, TEDS_ERR_DISCONNECTED, "%s has gone", xdcr->name);
	status = plan(call, list, change, &edit);
	if (!status)
		status = edit_apply(edit, list, edited, call->error);
	if (status)
		return status;
	call_warn_of(call, (*edited)->document);
	change->interface = xdcr->interface;
	change->source = tree_keep(call->builder, xdcr->source);
	change->basic_id = basic_id_of(list->document);
	change->names_fields = edit->names_fields;
	return call->builder->failed ? error_no_memory(call->error) : TEDS_OK;
}

/* Plan the change anew for @sensor, if it is still the one that was meant. */
static enum teds_status replan(struct call *call, const struct teds_sensor *sensor,
			       const struct change *change, struct edit **edit)
{
	struct teds_document *copy = NULL;
	struct property_list *list = NULL;
	const struct teds_document *fresh;
	enum teds_status status = teds_sensor_document(sensor, &fresh, call->error);

	if (!status && basic_id_of(fresh) != change->basic_id)
		status = error_set(call->error, TEDS_ERR_DISCONNECTED,
				   "%s has another Basic TEDS now", change->source);
	if (!status)
		status = edit_copy(fresh, &copy, call->error);
	if (!status)
		status = property_list_new(copy, &list, call->error);
	if (!status)
		status = plan(call, list, change, edit);
	property_list_free(list);
	return !status && call->builder->failed ? error_no_memory(call->error) : status;
}

static enum teds_status commit(struct call *call, struct teds_write *write, const struct edit *edit)
{
	struct teds_document *edited = NULL;
	const struct teds_document *fresh;
	enum teds_status status =
		teds_sensor_document(teds_write_sensor(write), &fresh, call->error);

	teds_write_set_access(write, edit->access);
	if (!status)
		status = teds_document_set_many(fresh, edit->assignments, edit->assignment_count,
						&edited, call->error);
	if (!status)
		status = teds_write_prepare(write, edited, call->error);
	if (!status)
		status = teds_write_commit(write, call->error);
	for (size_t i = 0; teds_write_warning(write, i); i++)
		call_warn(call, teds_write_warning(write, i));
	teds_document_free(edited);
	return status;
}

static enum teds_status control(struct call *call, const struct teds_sensor *sensor,
				const struct edit *edit)
{
	struct teds_document *after;
	enum teds_status status = teds_sensor_control(sensor, edit->choices, edit->choice_count, 0,
						      &after, call->error);

	if (!status)
		call_warn_of(call, after);
	teds_document_free(after);
	return status;
}

static enum teds_status make(struct call *call, struct teds_port *port, struct wire_job *job)
{
	const struct change *change = job->data;
	struct teds_sensor_list *sensors = NULL;
	struct teds_write *write = NULL;
	const struct teds_sensor *sensor;
	enum teds_status status;
	struct edit *edit;

	/* Switches alone are not worth a read of all the memory. */
	if (change->names_fields)
		status = teds_write_begin(port->context, change->source, &write, call->error);
	else
		status = teds_sensor_find(port->context, change->source, TEDS_READ_CACHED, &sensors,
					  call->error);
	if (status)
		return status == TEDS_ERR_NOT_FOUND ? TEDS_ERR_DISCONNECTED : status;
	sensor = write ? teds_write_sensor(write) : teds_sensor_list_get(sensors, 0);
	status = replan(call, sensor, change, &edit);
	if (!status && write && edit->assignment_count)
		status = commit(call, write, edit);
	if (!status && edit->choice_count)
		status = control(call, sensor, edit);
	teds_write_end(write);
	teds_sensor_list_free(sensors);
	return status;
}

enum teds_status change_make_all(struct call *call, const struct change *changes, size_t count)
{
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; !status && i < count; i++)
		status = call_check_free(call, changes[i].interface, false);
	for (size_t i = 0; !status && i < count; i++) {
		struct wire_job job = { .work = make, .data = &changes[i] };

		status = call_use_wire(call, changes[i].interface, &job);
		if (status && i)
			error_prefix(call->error, "only the first %zu of %zu members were written",
				     i, count);
	}
	return status;
}
