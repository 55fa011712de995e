// SPDX-License-Identifier: MIT
/* A sensor as JSON: what 'tedsctl read' gives, with more keys at the top. */
#include <math.h>
#include <string.h>

#include "sensor/sensor.h"
#include "helper.h"
#include "io/tree.h"

static void add_copy(struct tree_builder *builder, struct tree *parent, const char *key,
		     const char *text)
{
	tree_add_text(builder, parent, key, tree_keep(builder, text));
}

static void add_boolean(struct tree_builder *builder, struct tree *parent, const char *key,
			bool value)
{
	tree_add(builder, parent, key, TREE_BOOLEAN)->integer = value;
}

/* With no TEDS to show, the fault keeps this from being taken for an empty one. */
static struct tree *without_document(struct tree_builder *builder, const struct teds_error *result)
{
	struct tree *root = tree_add(builder, NULL, NULL, TREE_OBJECT);
	struct tree *fault;

	tree_add_integer(builder, root, "schema", DOCUMENT_SCHEMA);
	fault = tree_add(builder, root, "fault", TREE_OBJECT);
	tree_add_text(builder, fault, "code", teds_status_name(result->code));
	tree_add_text(builder, fault, "message", result->message);
	if (teds_status_is_damage(result->code))
		add_boolean(builder, fault, "damaged", true);
	return root;
}

static void add_settings(struct tree_builder *builder, struct tree *root,
			 const struct report *report)
{
	struct tree *settings = tree_add(builder, root, "settings", TREE_OBJECT);
	const struct teds_setting *setting;

	for (size_t i = 0; (setting = report_setting(report, i)); i++) {
		struct tree *object =
			tree_add(builder, settings, tree_keep(builder, setting->name), TREE_OBJECT);

		if (isnan(setting->number))
			add_copy(builder, object, "value", setting->value);
		else /* rounded as in the variables */
			tree_add(builder, object, "value", TREE_REAL)->real =
				text_to_double(setting->value, &(const char *){ NULL });
		if (*setting->unit)
			add_copy(builder, object, "unit", setting->unit);
	}
}

static void add_channel(struct tree_builder *builder, struct tree *channels,
			const struct channel_report *entry)
{
	struct tree *object = tree_add(builder, channels, NULL, TREE_OBJECT);
	const struct teds_channel *channel = entry->channel;
	struct tree *warnings;

	tree_add_text(builder, object, "channel", entry->name);
	if (!channel) {
		tree_add_text(builder, object, "message", entry->error.message);
		return;
	}
	tree_add_text(builder, object, "device", channel->info.device);
	tree_add_text(builder, object, "input", channel->info.input);
	tree_add_text(builder, object, "unit", channel->info.unit);
	if (!isnan(channel->info.line.scale)) {
		tree_add(builder, object, "scale", TREE_REAL)->real = channel->info.line.scale;
		tree_add(builder, object, "offset", TREE_REAL)->real = channel->info.line.offset;
	}
	warnings = tree_add(builder, object, "warnings", TREE_ARRAY);
	for (size_t i = 0; i < channel->warnings.count; i++)
		tree_add_text(builder, warnings, NULL, channel->warnings.messages[i]);
}

/* The report's warnings include the document's own, so they take their place. */
static void set_warnings(struct tree_builder *builder, struct tree *root,
			 const struct report *report)
{
	struct tree *list = root->first;

	while (list && strcmp(list->key, "warnings") != 0)
		list = list->next;
	if (!list)
		list = tree_add(builder, root, "warnings", TREE_ARRAY);
	list->first = list->last = NULL;
	for (size_t i = 0; i < report->warnings.count; i++)
		add_copy(builder, list, NULL, report->warnings.messages[i]);
}

static struct tree *describe(struct tree_builder *builder, const struct report *report)
{
	const struct teds_sensor *sensor = report->sensor;
	const struct teds_port *port = teds_sensor_port(sensor);
	struct tree *root = sensor->document ? tree_export(builder, sensor->document) :
					       without_document(builder, &sensor->result);
	char urn[TEDS_URN_TEXT_SIZE];
	struct tree *channels;

	if (builder->failed)
		return root;
	set_warnings(builder, root, report);
	tree_add_text(builder, root, "port", port->name);
	tree_add_text(builder, root, "label", *port->label ? port->label : NULL);
	tree_add_text(builder, root, "line", teds_line_name(report->inventory->line));
	add_copy(builder, root, "urn", teds_urn_format(sensor->urns[0], urn));
	tree_add_text(builder, root, "state", teds_sensor_state_name(sensor->result.code));
	if (sensor->document && *teds_document_register(sensor->document))
		tree_add_text(builder, root, "state_in_force",
			      teds_document_register(sensor->document));
	add_boolean(builder, root, "passive", report->passive);
	add_settings(builder, root, report);
	channels = tree_add(builder, root, "channels", TREE_ARRAY);
	for (const struct channel_report *entry = report->channels; entry; entry = entry->next)
		add_channel(builder, channels, entry);
	builder->failed |= report->failed;
	return root;
}

static void finish(struct buffer *json, struct tree_builder *builder, const struct tree *root)
{
	json->failed |= builder->failed;
	if (!json->failed)
		tree_to_json(root, false, json);
	arena_release(&builder->arena);
}

void put_sensor_document(struct buffer *json, const struct report *report)
{
	struct tree_builder builder = { 0 };

	finish(json, &builder, describe(&builder, report));
}

void put_port_document(struct buffer *json, const struct report *reports, size_t count)
{
	struct tree_builder builder = { 0 };
	struct tree *root, *others;
	const struct teds_sensor_list *sensors = reports->inventory->sensors;
	size_t first = (size_t)(sensor_list_foremost(sensors) - sensors->sensors);

	root = describe(&builder, &reports[first]);
	others = tree_add(&builder, root, "others", TREE_ARRAY);
	for (size_t i = 0; i < count; i++) {
		if (i != first) {
			const struct tree *other = describe(&builder, &reports[i]);

			*tree_add(&builder, others, NULL, TREE_OBJECT) = *other;
		}
	}
	finish(json, &builder, root);
}
