// SPDX-License-Identifier: MIT
/* The operations on an interface (Table 33) that switch, lock or scan its line. */
#include <errno.h>
#include <teds/health.h>

#include "sensor/sensor.h"
#include "tblock/call.h"
#include "base/text.h"

/* Digital mode is only lent: the kernel takes it back, whatever becomes of the client or of us. */
#define DIGITAL_LEASE_MS "10000"

static enum teds_status take_mode(struct call *call, enum argument argument, enum teds_mode *mode)
{
	const struct tree *given = call->arguments[argument];

	for (*mode = TEDS_MODE_ANALOG; given && !text_same(given->text, mmi_mode_names[*mode]) &&
				       !text_same(given->text, teds_mode_name(*mode));
	     ++*mode) {
		if (*mode == TEDS_MODE_BOTH)
			return call_refuse(call, argument);
	}
	if (call->interface->port->interface_class != 1 || *mode == TEDS_MODE_ANALOG ||
	    (*mode == TEDS_MODE_DIGITAL && argument == ARG_MODE))
		return TEDS_OK;
	return error_set(call->error, TEDS_ERR_INVALID, "%s must be Analog%s on a Class 1 port",
			 argument_rules[argument].name,
			 argument == ARG_MODE ? " or Digital" : " for a lock");
}

/* In its turn, since ending a lease would cut another program's write short. */
static enum teds_status switch_mode(struct call *call, struct teds_port *port, struct wire_job *job)
{
	const enum teds_mode *mode = job->data;
	enum teds_status status = port_take_turn(port, call->error);
	int number;

	if (status || port->interface_class != 1)
		return status;
	if (*mode == TEDS_MODE_ANALOG)
		return teds_port_set_mode(port, *mode, call->error);
	number = sysfs_write_text(port, PORT_ITSELF, "lease_ms", DIGITAL_LEASE_MS);
	return number ? port_failure(port, PORT_ITSELF, number, "borrow the line", call->error) :
			TEDS_OK;
}

enum teds_status op_set_mode(struct call *call)
{
	enum teds_mode mode;
	enum teds_status status = take_mode(call, ARG_MODE, &mode);
	struct wire_job job = { .work = switch_mode, .data = &mode };

	if (status || (mode != TEDS_MODE_DIGITAL && port_number(call->interface->port, "locked")))
		return status;
	return call_use_wire(call, call->interface, &job);
}

static enum teds_status lock(struct call *call, struct teds_port *port, struct wire_job *job)
{
	enum teds_status status = port_take_turn(port, call->error);

	(void)job;
	if (!status)
		status = teds_port_set_locked(port, true, call->error);
	put_mode(call, call->reply, call->key, port);
	return status;
}

enum teds_status op_lock(struct call *call)
{
	struct wire_job job = { .work = lock, .despite_lock = true };
	enum teds_mode mode;
	enum teds_status status = take_mode(call, ARG_LOCK_MODE, &mode);

	return status ? status : call_use_wire(call, call->interface, &job);
}

static enum teds_status unlock(struct call *call, struct teds_port *port, struct wire_job *job)
{
	(void)job;
	if (port_number(port, "holds"))
		return port_failure(port, PORT_ITSELF, EBUSY, "unlock it", call->error);
	return teds_port_set_locked(port, false, call->error);
}

enum teds_status op_unlock(struct call *call)
{
	struct wire_job job = { .work = unlock, .despite_lock = true };

	return call_use_wire(call, call->interface, &job);
}

/* 9.2.10.1.2 */
static void restore_defaults(struct call *call, const struct teds_sensor *sensor)
{
	struct teds_document *after = NULL;
	struct teds_error cause;

	if (sensor->result.code || !*teds_document_register(sensor->document))
		return;
	if (teds_sensor_control(sensor, NULL, 0, TEDS_CONTROL_DEFAULTS, &after, &cause))
		call_warn(call, cause.message);
	teds_document_free(after);
}

static enum teds_status rediscover(struct call *call, struct teds_port *port, struct wire_job *job)
{
	struct teds_sensor_list *sensors = NULL;
	enum teds_status status =
		job->data ? switch_mode(call, port, job) : port_take_turn(port, call->error);

	if (!status)
		status = teds_port_rescan(port, call->error);
	if (!status)
		status = teds_port_read(port, TEDS_READ_CACHED, &sensors, call->error);
	for (size_t i = 0; !status && i < sensors->count; i++)
		restore_defaults(call, &sensors->sensors[i]);
	teds_sensor_list_free(sensors);
	return status;
}

enum teds_status op_refresh(struct call *call)
{
	struct wire_job job = { .work = rediscover };
	enum teds_status status = call_use_wire(call, call->interface, &job);

	if (!status)
		interface_raise(call->block, call->interface, TEDS_EVENT_ID_REFRESH, "refresh", 0,
				"");
	return status;
}

enum teds_status op_reset(struct call *call)
{
	static const enum teds_mode analog = TEDS_MODE_ANALOG;
	struct interface *interface = call->interface;
	struct wire_job job = { .work = rediscover, .data = &analog };
	enum teds_status status = call_use_wire(call, interface, &job);

	if (status)
		return status;
	for (struct xdcr *xdcr = call->block->xdcrs; xdcr; xdcr = xdcr->next) {
		if (xdcr->interface != interface)
			continue;
		xdcr->purged = xdcr->left;
		for (struct property *each = xdcr->properties ? xdcr->properties->first : NULL;
		     each; each = each->next)
			each->hidden = false;
	}
	interface->flags = 0;
	interface->mask = interface->possible;
	interface_raise(call->block, interface, EVENT_ID_RESET, "reset", 0, "");
	return TEDS_OK;
}

static uint64_t count_errors(const struct teds_port *port)
{
	return port_number(port, "read_errors") + port_number(port, "search_errors") +
	       port_number(port, "shorts");
}

/* An empty port passes. */
static enum teds_status examine(struct teds_port *port, struct teds_error *error)
{
	struct teds_sensor_list *sensors = NULL;
	uint64_t errors = count_errors(port);
	enum teds_status status = teds_port_rescan(port, error);

	if (!status)
		status = teds_port_check_line(port, error);
	if (!status)
		status = teds_port_read(port, TEDS_READ_CACHED, &sensors, error);
	for (size_t i = 0; !status && i < sensors->nodes.count; i++) {
		uint64_t urn = sensors->nodes.nodes[i].urn;
		int number = sysfs_write_text(port, urn, "check", "1");

		if (number)
			status = port_failure(port, urn, number, "check the node", error);
	}
	teds_sensor_list_free(sensors);
	if (status && status != TEDS_ERR_EMPTY)
		return status;
	if (count_errors(port) != errors)
		return error_set(error, TEDS_ERR_NOISE, "%s: the line had errors during the test",
				 port->name);
	return TEDS_OK;
}

static enum teds_status self_test(struct call *call, struct teds_port *port, struct wire_job *job)
{
	enum teds_status status = port_acquire_to_change(port, call->error);

	(void)job;
	if (!status)
		status = examine(port, call->error);
	if (status && status != TEDS_ERR_SHORT && status != TEDS_ERR_NOISE &&
	    status != TEDS_ERR_SLOW_LINE && status != TEDS_ERR_DISCONNECTED)
		return status;
	if (status)
		call_warn(call, call->error->message);
	tree_add_integer(call->builder, call->reply, call->key, !status);
	return TEDS_OK;
}

enum teds_status op_self_test(struct call *call)
{
	struct wire_job job = { .work = self_test };

	return call_use_wire(call, call->interface, &job);
}
