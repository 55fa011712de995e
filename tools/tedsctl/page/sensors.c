// SPDX-License-Identifier: MIT
/* The actions on the box's ports. All but those that change look only at the driver's cache. */
#include <string.h>

#include "page/page.h"

static json_t *describe_sensor(const struct teds_sensor *sensor)
{
	const struct teds_document *document;
	struct teds_error result = { 0 };
	enum teds_status status = teds_sensor_document(sensor, &document, &result);
	char urn[TEDS_URN_TEXT_SIZE];

	return json_pack(
		"{ss ss so ss so so so so}", "name", teds_sensor_name(sensor), "urn",
		teds_urn_format(teds_sensor_node(sensor, 0), urn), "chip",
		shown_text(teds_sensor_chip(sensor, 0)), "state", teds_sensor_state_name(status),
		"message", shown_text(result.message), "warning",
		shown_text(teds_sensor_warning(sensor, 0)), "fingerprint",
		fingerprint_text(teds_editor_fingerprint(sensor)), "summary",
		summary_of(document, teds_status_is_damage(status) && !source_is_whole(document)));
}

static bool is_on(const struct teds_channel_config *config, const struct teds_port *port,
		  const struct teds_sensor_list *sensors)
{
	const struct teds_sensor *sensor;
	uint64_t urn;

	if (!config->port)
		return false;
	if (teds_urn_parse(config->port, &urn, NULL))
		return strcmp(config->port, teds_port_name(port)) == 0 ||
		       strcmp(config->port, teds_port_label(port)) == 0;
	for (size_t i = 0; sensors && (sensor = teds_sensor_list_get(sensors, i)); i++) {
		if (teds_sensor_node(sensor, 0) == urn)
			return true;
	}
	return false;
}

/* A port that fails is listed with the cause, so that it hides no other. */
static enum teds_status put_port(struct job *job, struct teds_port *port,
				 const struct teds_channel_list *channels)
{
	struct teds_sensor_list *sensors = NULL;
	const struct teds_channel_config *config;
	enum teds_mode mode = TEDS_MODE_BOTH;
	enum teds_line line = TEDS_LINE_ERROR;
	const struct teds_sensor *sensor;
	struct teds_error fault = { 0 };
	enum teds_status status;
	bool locked = false;
	json_t *object;

	if (!teds_port_get_mode(port, &mode, &fault) && !teds_port_get_line(port, &line, &fault) &&
	    !teds_port_get_locked(port, &locked, &fault))
		teds_port_read(port, TEDS_READ_CACHED, &sensors, &fault);
	object = json_pack("{ss so si ss ss sb so s[] s[]}", "name", teds_port_name(port), "label",
			   shown_text(teds_port_label(port)), "class", (int)teds_port_class(port),
			   "mode", teds_mode_name(mode), "line", teds_line_name(line), "locked",
			   locked, "message", shown_text(fault.message), "sensors", "channels");
	status = job_append(job, json_object_get(job->reply, "ports"), object);
	for (size_t i = 0; !status && sensors && (sensor = teds_sensor_list_get(sensors, i)); i++)
		status = job_append(job, json_object_get(object, "sensors"),
				    describe_sensor(sensor));
	for (size_t i = 0; !status && channels && (config = teds_channel_list_get(channels, i));
	     i++) {
		if (is_on(config, port, sensors))
			status = job_append(job, json_object_get(object, "channels"),
					    shown_text(config->name));
	}
	teds_sensor_list_free(sensors);
	return status;
}

/* No driver, or a fault in the list of channels, is a "message" beside what there is. */
static enum teds_status act_ports(struct job *job)
{
	struct teds_channel_list *channels = NULL;
	struct teds_port_list *ports = NULL;
	enum teds_status status = job_put(job, "ports", json_array());
	struct teds_error fault = { 0 };
	struct teds_port *port;

	if (!status && !teds_port_list_new(job->context, &ports, &fault))
		teds_channel_list_new(job->context, &channels, &fault);
	for (size_t i = 0; !status && ports && (port = teds_port_list_get(ports, i)); i++)
		status = put_port(job, port, channels);
	teds_channel_list_free(channels);
	teds_port_list_free(ports);
	return status ? status : job_put(job, "message", shown_text(fault.message));
}

static enum teds_status put_loaded(struct job *job, const struct teds_sensor *sensor)
{
	const struct teds_document *document;
	struct teds_error result = { 0 };
	enum teds_status status =
		job_put(job, "fingerprint", fingerprint_text(teds_editor_fingerprint(sensor)));

	teds_sensor_document(sensor, &document, &result);
	if (!status)
		status = job_put(job, "message", shown_text(result.message));
	return status || !document ? status : job_put_sheet(job, document, NULL);
}

static enum teds_status act_load(struct job *job)
{
	struct teds_sensor_list *list = NULL;
	struct teds_sensor *sensor;
	enum teds_status status = teds_sensor_find(job->context, job_text(job, "sensor"),
						   TEDS_READ_CACHED, &list, &job->error);

	if (!status)
		status = teds_sensor_list_only(list, &sensor, &job->error);
	if (!status)
		status = put_loaded(job, sensor);
	teds_sensor_list_free(list);
	return status;
}

static enum teds_status act_scan(struct job *job)
{
	struct teds_port *port = NULL;
	enum teds_status status =
		teds_port_open(job->context, job_text(job, "port"), &port, &job->error);

	if (!status)
		status = teds_port_rescan(port, &job->error);
	teds_port_close(port);
	return status;
}

static enum teds_status act_backups(struct job *job)
{
	uint64_t urn;
	char *json;

	if (teds_urn_parse(job_text(job, "urn"), &urn, &job->error) ||
	    teds_editor_backups(job->context, urn, &json, &job->error))
		return job->error.code;
	return job_put_json(job, "list", json);
}

static enum teds_status act_glance(struct job *job)
{
	const struct teds_channel_config *config;
	struct teds_channel_list *list = NULL;
	enum teds_status status = teds_channel_list_new(job->context, &list, &job->error);
	char *json;

	if (!status)
		status = teds_channel_list_find(list, job_text(job, "channel"), &config,
						&job->error);
	if (!status)
		status = teds_editor_glance(list, config, &json, &job->error);
	if (!status)
		status = job_put_json(job, "reading", json);
	teds_channel_list_free(list);
	return status;
}

const struct page_action sensor_actions[] = {
	{ "ports", act_ports, false },	   { "load", act_load, false },
	{ "backups", act_backups, false }, { "glance", act_glance, false },
	{ "scan", act_scan, true },	   { "plan", act_plan, true },
	{ "write", act_write, true },	   { 0 },
};
