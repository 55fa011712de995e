// SPDX-License-Identifier: MIT
/* Setting a sensor's functions, and keeping to one active transducer on a line (4.2.4). */
#include <teds/sensor.h>

#include "port/node.h"
#include "sensor/switches.h"
#include "base/error.h"
#include "base/text.h"
#include "dot4/control.h"

struct request {
	const struct teds_choice *choices;
	size_t count;
	unsigned int flags;
};

/* A change to one transducer, worked out and ready to be made. */
struct change {
	struct teds_control *control;
	struct switches switches;
};

static enum teds_status change_prepare(const struct teds_sensor *sensor,
				       const struct request *request, struct change *change,
				       struct teds_error *error)
{
	const struct teds_document *document;
	enum teds_status status = teds_sensor_document(sensor, &document, error);

	change->control = NULL;
	if (status)
		return status;
	status = teds_control_new(document, &change->control, error);
	if (!status && request->flags & TEDS_CONTROL_DEFAULTS)
		status = teds_control_reset(change->control, error);
	if (!status)
		status = teds_control_set(change->control, request->choices, request->count, error);
	if (!status) {
		switches_find(teds_sensor_port(sensor), document, change->control->reg.width,
			      &change->switches);
		if (change->control->writable & ~change->switches.present)
			status = error_set(
				error, TEDS_ERR_UNSUPPORTED,
				"the TEDS needs %zu switches, and its Node-List has %d that are known; nothing can be set",
				change->control->reg.width,
				__builtin_popcountll(change->switches.present));
	}
	if (status)
		error_prefix(error, "%s", teds_sensor_name(sensor));
	return status;
}

static enum teds_status change_make(const struct change *change, struct teds_error *error)
{
	const struct teds_control *control = change->control;
	struct switch_memory memory = switches_recall(&change->switches);

	memory.last_active = control->reg.last_active;
	return switches_set(&change->switches, memory,
			    pattern_within(control->reg.bits, control->writable), error);
}

/* A node without a TEDS is no transducer. */
static bool is_transducer(const struct teds_sensor *sensor)
{
	const struct teds_document *document;
	enum teds_status status = teds_sensor_document(sensor, &document, NULL);

	return status != TEDS_ERR_UNSUPPORTED && status != TEDS_ERR_BLANK;
}

static bool selects_by_name(const struct request *request)
{
	for (size_t i = 0; i < request->count; i++) {
		if (text_same(request->choices[i].function, "Passive"))
			return true;
	}
	return false;
}

enum pass {
	PASS_CHECK,
	PASS_MAKE_WITH_WARNINGS,
};

static enum teds_status make_others_passive(const struct teds_sensor_list *list,
					    const struct teds_sensor *chosen, enum pass pass,
					    struct teds_document *result, struct teds_error *error)
{
	static const struct teds_choice passive_on = { "Passive", "on" };
	static const struct request request = { &passive_on, 1, 0 };
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; !status && i < teds_sensor_list_count(list); i++) {
		const struct teds_sensor *other = teds_sensor_list_get(list, i);
		struct teds_error cause;
		struct change change;

		if (other == chosen || !is_transducer(other))
			continue;
		if (!change_prepare(other, &request, &change, &cause)) {
			if (pass != PASS_CHECK)
				status = change_make(&change, error);
		} else if (pass == PASS_CHECK) {
			status = error_set(
				error, TEDS_ERR_UNSUPPORTED,
				"another transducer on the line cannot be made passive, so nothing was changed; unplug it (%s)",
				cause.message);
		} else {
			document_warn(
				result,
				"another transducer on the line cannot be made passive, so their signals may mix (%s)",
				cause.message);
		}
		teds_control_free(change.control);
	}
	return status;
}

static enum teds_status control_one(const struct teds_sensor_list *list, struct teds_sensor *sensor,
				    const struct request *request, struct teds_document **after,
				    struct teds_error *error)
{
	struct change change;
	enum teds_status status = change_prepare(sensor, request, &change, error);
	bool active = !status && change.control->passive && !control_is_passive(change.control);

	*after = teds_sensor_take_document(sensor);
	if (active && selects_by_name(request))
		status = make_others_passive(list, sensor, PASS_CHECK, *after, error);
	/* The others first, so that two never drive the line at once. */
	if (active && !status)
		status = make_others_passive(list, sensor, PASS_MAKE_WITH_WARNINGS, *after, error);
	if (!status)
		status = change_make(&change, error);
	if (!status) {
		(*after)->function_register = change.control->reg;
		(*after)->function_register.source = TEDS_REGISTER_REMEMBERED;
	}
	teds_control_free(change.control);
	return status;
}

static struct teds_sensor *same_sensor(const struct teds_sensor_list *list,
				       const struct teds_sensor *sensor)
{
	struct teds_sensor *other;

	for (size_t i = 0; (other = teds_sensor_list_get(list, i)); i++) {
		if (urn_same(teds_sensor_node(other, 0), teds_sensor_node(sensor, 0)))
			break;
	}
	return other;
}

enum teds_status teds_sensor_control(const struct teds_sensor *sensor,
				     const struct teds_choice *choices, size_t count,
				     unsigned int flags, struct teds_document **after,
				     struct teds_error *error)
{
	const struct request request = { choices, count, flags };
	struct teds_port *port = teds_sensor_port(sensor);
	enum teds_status status = port_acquire_to_change(port, error);
	struct teds_sensor_list *list = NULL;
	struct teds_sensor *fresh;

	*after = NULL;
	if (status)
		return status;
	/* Another program may have had its turn since @sensor was read. */
	status = teds_port_read(port, 0, &list, error);
	fresh = status ? NULL : same_sensor(list, sensor);
	if (fresh)
		status = control_one(list, fresh, &request, after, error);
	else if (!status)
		status = error_set(error, TEDS_ERR_DISCONNECTED,
				   "%s: the sensor has been unplugged", teds_sensor_name(sensor));
	teds_sensor_list_free(list);
	teds_port_release(port);
	if (status) {
		teds_document_free(*after);
		*after = NULL;
	}
	return status;
}
