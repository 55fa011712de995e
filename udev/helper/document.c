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

/* The first is the most likely to be the one whose signal is on the line. */
enum rank {
	RANK_ACTIVE,
	RANK_UNSOUND,
	RANK_PASSIVE,
	RANK_BLANK,
	RANK_NO_MEMORY,
};

static enum rank rank(const struct report *report)
{
	switch (report->sensor->result.code) {
	case TEDS_OK:
		return report->passive ? RANK_PASSIVE : RANK_ACTIVE;
	case TEDS_ERR_BLANK:
		return RANK_BLANK;
	case TEDS_ERR_UNSUPPORTED:
		return RANK_NO_MEMORY;
	default:
		return RANK_UNSOUND;
	}
}

void put_port_document(struct buffer *json, const struct report *reports, size_t count)
{
	struct tree_builder builder = { 0 };
	struct tree *root, *others;
	size_t first = 0;

	for (size_t i = 1; i < count; i++) {
		if (rank(&reports[i]) < rank(&reports[first]))
			first = i;
	}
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
