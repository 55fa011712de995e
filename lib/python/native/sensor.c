// SPDX-License-Identifier: MIT
/* Ports, sensors, writes and the monitor. */
#include "native.h"

static PyObject *port_names(struct call *call)
{
	const struct teds_port *port;
	struct teds_port_list *ports;
	PyObject *list;

	if (WAIT(call, teds_port_list_new(call->in[0].pointer, &ports, &call->error)))
		return NULL;
	list = PyList_New(0);
	for (size_t i = 0; list && (port = teds_port_list_get(ports, i)); i++)
		append(&list, text_value(teds_port_name(port)));
	teds_port_list_free(ports);
	return list;
}

static PyObject *port_open(struct call *call)
{
	struct teds_port *port;

	if (WAIT(call, teds_port_open(call->in[0].pointer, call->in[1].text, &port, &call->error)))
		return NULL;
	return handle_new(HANDLE_PORT, port, call->handles[0]);
}

static PyObject *port_facts(struct call *call)
{
	const struct teds_port *port = call->in[0].pointer;

	return Py_BuildValue("NNI", text_value(teds_port_name(port)),
			     text_value(teds_port_label(port)), teds_port_class(port));
}

static PyObject *port_line(struct call *call)
{
	enum teds_line line;

	if (WAIT(call, teds_port_get_line(call->in[0].pointer, &line, &call->error)))
		return NULL;
	return PyLong_FromLong(line);
}

static PyObject *port_mode(struct call *call)
{
	enum teds_mode mode;

	if (WAIT(call, teds_port_get_mode(call->in[0].pointer, &mode, &call->error)))
		return NULL;
	return PyLong_FromLong(mode);
}

static PyObject *port_locked(struct call *call)
{
	bool locked;

	if (WAIT(call, teds_port_get_locked(call->in[0].pointer, &locked, &call->error)))
		return NULL;
	return PyBool_FromLong(locked);
}

static PyObject *port_set_mode(struct call *call)
{
	enum teds_mode mode = (enum teds_mode)call->in[1].integer;

	return done(WAIT(call, teds_port_set_mode(call->in[0].pointer, mode, &call->error)));
}

static PyObject *port_set_locked(struct call *call)
{
	bool locked = call->in[1].integer;

	return done(WAIT(call, teds_port_set_locked(call->in[0].pointer, locked, &call->error)));
}

static PyObject *port_rescan(struct call *call)
{
	return done(WAIT(call, teds_port_rescan(call->in[0].pointer, &call->error)));
}

static PyObject *port_acquire(struct call *call)
{
	return done(WAIT(call, teds_port_acquire(call->in[0].pointer, &call->error)));
}

static PyObject *port_release(struct call *call)
{
	call_pause(call);
	teds_port_release(call->in[0].pointer);
	return done(call_resume(call, TEDS_OK));
}

/* A sensor that the caller may change is @mine too, and gives up its document. */
static PyObject *sensor_value(const struct teds_sensor *sensor, struct teds_sensor *mine,
			      struct handle *owner)
{
	const struct teds_document *document;
	PyObject *warnings = PyList_New(0);
	PyObject *nodes = PyList_New(0);
	struct teds_error error;
	bool failed = teds_sensor_document(sensor, &document, &error);

	for (size_t i = 0; warnings && teds_sensor_warning(sensor, i); i++)
		append(&warnings, text_value(teds_sensor_warning(sensor, i)));
	for (size_t i = 0; nodes && teds_sensor_node(sensor, i); i++) {
		const struct teds_node_image *image = teds_sensor_image(sensor, i);

		append(&nodes, Py_BuildValue("NNy#", urn_value(teds_sensor_node(sensor, i)),
					     text_value(teds_sensor_chip(sensor, i)),
					     image && image->size ? (const char *)image->data : "",
					     (Py_ssize_t)(image ? image->size : 0)));
	}
	return Py_BuildValue(
		"NNNNN", text_value(teds_sensor_name(sensor)), nodes, warnings,
		error_value(failed ? &error : NULL),
		mine ? handle_new(HANDLE_DOCUMENT, teds_sensor_take_document(mine), owner) :
		       handle_borrow(HANDLE_DOCUMENT, document, owner));
}

static unsigned int read_flags(const struct call *call, size_t first)
{
	return (call->in[first].integer ? TEDS_READ_CACHED : 0U) |
	       (call->in[first + 1].integer ? TEDS_READ_WHOLE : 0U);
}

static PyObject *port_read(struct call *call)
{
	struct teds_sensor_list *sensors;
	struct teds_sensor *sensor;
	PyObject *list;

	if (WAIT(call,
		 teds_port_read(call->in[0].pointer, read_flags(call, 1), &sensors, &call->error)))
		return NULL;
	list = PyList_New(0);
	for (size_t i = 0; list && (sensor = teds_sensor_list_get(sensors, i)); i++)
		append(&list, sensor_value(sensor, sensor, call->handles[0]->root));
	teds_sensor_list_free(sensors);
	return list;
}

static PyObject *sensor_read(struct call *call)
{
	struct teds_sensor_list *sensors;
	struct teds_sensor *sensor;
	PyObject *result = NULL;

	if (WAIT(call, teds_sensor_find(call->in[0].pointer, call->in[1].text, read_flags(call, 2),
					&sensors, &call->error)))
		return NULL;
	if (!teds_sensor_list_only(sensors, &sensor, &call->error))
		result = sensor_value(sensor, sensor, call->handles[0]);
	teds_sensor_list_free(sensors);
	return result;
}

/* Leaves *@after NULL if the port has no such sensor. */
static enum teds_status control(struct call *call, const struct teds_choice *choices, size_t count,
				struct teds_document **after)
{
	struct teds_sensor_list *sensors = NULL;
	const struct teds_sensor *sensor;
	enum teds_status status = teds_port_read(call->in[0].pointer, 0, &sensors, &call->error);

	for (size_t i = 0; !status && (sensor = teds_sensor_list_get(sensors, i)); i++) {
		if (strcmp(teds_sensor_name(sensor), call->in[1].text) == 0)
			status = teds_sensor_control(sensor, choices, count,
						     call->in[3].integer ? TEDS_CONTROL_DEFAULTS :
									   0U,
						     after, &call->error);
	}
	teds_sensor_list_free(sensors);
	return status;
}

static PyObject *sensor_control(struct call *call)
{
	struct teds_document *after = NULL;
	size_t count;
	void *pairs = words_new(call->in[2].object, &count);
	bool set = pairs && !WAIT(call, control(call, pairs, count / 2, &after));

	PyMem_Free(pairs);
	return set ? handle_new(HANDLE_DOCUMENT, after, call->handles[0]->root) : NULL;
}

static PyObject *write_begin(struct call *call)
{
	struct teds_write *write;

	if (WAIT(call,
		 teds_write_begin(call->in[0].pointer, call->in[1].text, &write, &call->error)))
		return NULL;
	teds_write_set_access(write, (enum teds_access)call->in[2].integer);
	teds_write_set_lock_otp(write, call->in[3].integer);
	return handle_new(HANDLE_WRITE, write, call->handles[0]);
}

static PyObject *write_sensor(struct call *call)
{
	const struct teds_sensor *sensor = teds_write_sensor(call->in[0].pointer);

	return Py_BuildValue(
		"NN", sensor_value(sensor, NULL, call->handles[0]),
		handle_borrow(HANDLE_PORT, teds_sensor_port(sensor), call->handles[0]));
}

/* Without a document, plans to put back the backup at a path, or with "" the newest. */
static PyObject *write_prepare(struct call *call)
{
	struct teds_write *write = call->in[0].pointer;
	const char *path = *call->in[2].text ? call->in[2].text : NULL;

	if (WAIT(call, call->in[1].pointer ?
			       teds_write_prepare(write, call->in[1].pointer, &call->error) :
			       teds_write_prepare_restore(write, path, &call->error)))
		return NULL;
	return Py_BuildValue("NnN",
			     changes_value(teds_write_before(write), teds_write_after(write)),
			     (Py_ssize_t)teds_write_copies(write),
			     PyBool_FromLong(teds_write_is_doubtful(write)));
}

static PyObject *write_commit(struct call *call)
{
	if (WAIT(call, teds_write_commit(call->in[0].pointer, &call->error)))
		return NULL;
	return text_value(teds_write_backup_path(call->in[0].pointer));
}

static PyObject *monitor_new(struct call *call)
{
	unsigned int flags = call->in[1].integer ? TEDS_MONITOR_PRESENT : 0U;
	struct teds_monitor *monitor;
	int fd;

	if (WAIT(call, teds_monitor_new(call->in[0].pointer, flags, &monitor, &call->error)))
		return NULL;
	fd = teds_monitor_fd(monitor);
	return Py_BuildValue("Ni", handle_new(HANDLE_MONITOR, monitor, call->handles[0]), fd);
}

static PyObject *monitor_next(struct call *call)
{
	const struct teds_document *document = NULL;
	const struct teds_event *event;

	if (WAIT(call, teds_monitor_next(call->in[0].pointer, &event, &call->error)))
		return NULL;
	if (!event)
		Py_RETURN_NONE;
	if (event->sensor)
		teds_sensor_document(event->sensor, &document, NULL);
	return Py_BuildValue("iNNNzN", event->kind, text_value(event->port), urn_value(event->urn),
			     basic_value(document),
			     event->status ? teds_status_name(event->status) : NULL,
			     text_value(event->message));
}

struct function sensor_functions[] = {
	FUNCTION(port_names, "C"),	FUNCTION(port_open, "Cz"),
	FUNCTION(port_facts, "P"),	FUNCTION(port_line, "P"),
	FUNCTION(port_mode, "P"),	FUNCTION(port_locked, "P"),
	FUNCTION(port_set_mode, "Pi"),	FUNCTION(port_set_locked, "Pp"),
	FUNCTION(port_rescan, "P"),	FUNCTION(port_acquire, "P"),
	FUNCTION(port_release, "P"),	FUNCTION(port_read, "Ppp"),
	FUNCTION(sensor_read, "Czpp"),	FUNCTION(sensor_control, "Psop"),
	FUNCTION(write_begin, "Czip"),	FUNCTION(write_sensor, "W"),
	FUNCTION(write_prepare, "W?y"), FUNCTION(write_commit, "W"),
	FUNCTION(monitor_new, "Cp"),	FUNCTION(monitor_next, "M"),
	{ { 0 }, NULL, NULL },
};
